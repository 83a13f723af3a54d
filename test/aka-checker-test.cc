// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-checker.h"
#include "ns3/aka-eap-aka-prime.h"
#include "ns3/aka-protocol-1.h"
#include "ns3/aka-protocol-list.h"

#include <set>

namespace ns3::aka::test
{
namespace
{

template <typename P>
CheckResult
CheckFaulty(unsigned faults, const Tamper& tamper = {})
{
    RoleConfig config{std::make_shared<P>(), Rules()};
    config.rules.maxAttempts = 1;
    return CheckExhaustively(config, {faults}, tamper);
}

std::string
GetBroken(const CheckResult& result)
{
    return result.violation ? GetPropertyName(result.violation->property) : "none";
}

AKA_TEST(EveryProtocolPassesWithOneFault)
{
    for (const auto& protocol : MakeBuiltInProtocols())
    {
        const Trying trying(protocol->GetTraits().name);
        RoleConfig config{protocol, Rules()};
        config.rules.maxAttempts = 2;
        const CheckResult result = CheckExhaustively(config, {});
        AKA_EXPECT_EQ(GetBroken(result), "none");
        AKA_EXPECT(result.isExhaustive);
    }
}

CheckResult
CheckWithGuti(std::shared_ptr<const SessionProtocol> protocol,
              double reauthenticate,
              unsigned faults,
              const Tamper& tamper = {})
{
    RoleConfig config{std::move(protocol), Rules()};
    config.rules.maxAttempts = 1;
    config.rules.identity = Identity::GUTI;
    config.rules.reauthenticate = reauthenticate;
    return CheckExhaustively(config, {faults, 2}, tamper);
}

AKA_TEST(EveryProtocolPassesWithAGutiAndBothChoicesOfTheSn)
{
    for (const auto& protocol : MakeBuiltInProtocols())
    {
        const Trying trying(protocol->GetTraits().name);
        const CheckResult both = CheckWithGuti(protocol, 0.5, 0);
        AKA_EXPECT_EQ(GetBroken(both), "none");
        AKA_EXPECT(both.isExhaustive);
        AKA_EXPECT(both.states > CheckWithGuti(protocol, 0, 0).states);
        AKA_EXPECT(both.states > CheckWithGuti(protocol, 1, 0).states);
    }
    const CheckResult faulty = CheckWithGuti(std::make_shared<FiveGAka>(), 0, 1);
    AKA_EXPECT(faulty.isExhaustive && !faulty.violation);
}

AKA_TEST(AUeThatRegistersWithoutAnAcceptBreaksAgreementOnTheGuti)
{
    const auto acceptItself = [](PartyId party, Actions& actions) {
        const auto sent =
            actions.messages.empty() ? std::nullopt : DecodeNas(actions.messages[0].bytes);
        if (party == FIRST_UE && sent && actions.messages[0].kind == MessageKind::REQUEST &&
            std::holds_alternative<ProtectedMessage>(*sent))
        {
            actions.events.emplace_back(
                event::RegistrationEnded{RegistrationOutcome::SUCCEEDED, 1});
        }
    };
    AKA_EXPECT_EQ(GetBroken(CheckWithGuti(std::make_shared<FiveGAka>(), 0, 0, acceptItself)),
                  "injectivity");
}

CheckResult
CheckStaying(const Tamper& tamper = {})
{
    RoleConfig config{std::make_shared<FiveGAka>(), OneAttempt()};
    config.rules.maxRetransmissions = 0;
    config.rules.identity = Identity::GUTI;
    config.rules.reauthenticate = 0;
    config.rules.staysRegistered = true;
    config.rules.snLimit = 1;
    config.rules.barringFactor = 0.5;
    return CheckExhaustively(config, {1, 2}, tamper);
}

AKA_TEST(TheCheckReachesEachTimerOfAUeThatStaysRegistered)
{
    std::set<Timer> started;
    const auto note = [&](PartyId, Actions& actions) {
        for (const TimerRequest& request : actions.timers)
        {
            started.insert(request.timer);
        }
    };
    const CheckResult result = CheckStaying(note);
    // It takes two faults to bar a cell: a replayed challenge, and the loss of the reject.
    RoleConfig planned{std::make_shared<FiveGAka>(), OneAttempt()};
    planned.rules.maxRetransmissions = 0;
    AKA_EXPECT_EQ(GetBroken(CheckExhaustively(planned, {2}, note)), "none");
    AKA_EXPECT(result.isExhaustive && !result.violation);
    for (const Timer timer : {Timer::T3502,
                              Timer::T3247,
                              Timer::T3346,
                              Timer::T390,
                              Timer::CELL_BAR,
                              Timer::T3512,
                              Timer::T3517})
    {
        const Trying trying(std::string(Describe(timer).name));
        AKA_EXPECT(started.count(timer) > 0);
    }
}

AKA_TEST(AWaitThatNeverEndsStrandsAUe)
{
    for (const Timer timer : {Timer::T3502, Timer::T3346, Timer::T390, Timer::T3517})
    {
        const Trying trying(std::string(Describe(timer).name));
        const auto forget = [timer](PartyId, Actions& actions) {
            for (TimerRequest& request : actions.timers)
            {
                request.duration = request.timer == timer ? std::nullopt : request.duration;
            }
        };
        AKA_EXPECT_EQ(GetBroken(CheckStaying(forget)), "no-stranded-context");
    }
}

AKA_TEST(ServiceThatIsGrantedTwiceBreaksInjectivity)
{
    const auto grantTwice = [](PartyId, Actions& actions) {
        if (!actions.events.empty() &&
            std::holds_alternative<event::ServiceGranted>(actions.events[0]))
        {
            actions.events.push_back(actions.events[0]);
        }
    };
    AKA_EXPECT_EQ(GetBroken(CheckStaying(grantTwice)), "injectivity");
}

AKA_TEST(ASearchThatIsCutShortSaysSo)
{
    const auto result = CheckExhaustively({std::make_shared<FiveGAka>(), Rules()}, {1, 1, 100});
    AKA_EXPECT(!result.isExhaustive);
    AKA_EXPECT_EQ(GetBroken(result), "none");
}

/// Neither network looks at RES*.
struct AnyResponse : FiveGAka
{
    std::optional<Bytes> CheckResponse(Crypto&,
                                       const ServingVector&,
                                       const Response&) const override
    {
        return Bytes();
    }

    bool Confirm(Crypto&, const HomeVector&, ByteView) const override
    {
        return true;
    }
};

AKA_TEST(AnUncheckedResponseBreaksKeyAgreement)
{
    AKA_EXPECT_EQ(GetBroken(CheckFaulty<AnyResponse>(0)), "none");
    AKA_EXPECT_EQ(GetBroken(CheckFaulty<AnyResponse>(1)), "key-agreement");
}

/// R_HN is always the same.
struct StaleShare : ProtocolOne
{
    std::optional<Share> MakeShare(Crypto&, const Revealed&) const override
    {
        return Share{Bytes(Rand::SIZE), Bytes(Rand::SIZE)};
    }
};

AKA_TEST(AStaleRandomValueBreaksInjectivity)
{
    // Messages 2 and 6 must both come again.
    AKA_EXPECT_EQ(GetBroken(CheckFaulty<StaleShare>(1)), "none");
    AKA_EXPECT_EQ(GetBroken(CheckFaulty<StaleShare>(2)), "injectivity");
}

/// The UE's keys do not depend on where it is camped.
struct UnboundNetwork : FiveGAka
{
    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& /* serving */) const override
    {
        return FiveGAka::Answer(crypto, usim, secrets, challenge, Plmn());
    }
};

AKA_TEST(AKeyWithoutTheNetworkBreaksAgreementOnIt)
{
    const CheckResult result = CheckFaulty<UnboundNetwork>(1);
    AKA_EXPECT_EQ(GetBroken(result), "network-agreement");
    AKA_EXPECT_EQ(result.trace.size(), 1 + 6); // the start, and messages 1 to 6
}

/// The SN takes any response as proof that the UE is the first subscriber.
struct AdmitsAnybody : EapAkaPrime
{
    AdmitsAnybody()
        : EapAkaPrime(Variant::STANDARD)
    {
        const_cast<ProtocolTraits&>(GetTraits()).judge = Judge::SN;
    }

    session::SnMove ContinueSnFromUe(const session::Sn&,
                                     const AuthenticationResponse&) const override
    {
        return session::Admit{Require(Supi::Parse("001010000000001", Plmn())), {}, {}};
    }
};

AKA_TEST(AnSnThatJudgesIsHeldToTheUesKey)
{
    const CheckResult result = CheckFaulty<AdmitsAnybody>(0);
    AKA_EXPECT_EQ(Require(result.violation).cause,
                  "the SN accepted with a key before a UE answered with it");
}

AKA_TEST(AWrongSupiInMessageSevenIsFound)
{
    const CheckResult result = CheckFaulty<ProtocolOne>(0, NameWrongSupi);
    AKA_EXPECT_EQ(GetBroken(result), "supi-agreement");
    AKA_EXPECT_EQ(result.trace.size(), 1 + 7);
}

AKA_TEST(AForgottenTimerStrandsAContext)
{
    const CheckResult result = CheckFaulty<FiveGAka>(1, ForgetGuardTimer);
    AKA_EXPECT_EQ(GetBroken(result), "no-stranded-context");
    const std::vector<std::string> shortest{
        "UE 1 starts to register",
        "SN receives REGISTRATION REQUEST on connection 1 of UE 1",
        "lost on its way to HN: vector request of context 1",
        "UE 1's timer t3510 expires"};
    AKA_EXPECT(result.trace == shortest);
}

AKA_TEST(ATimerThatNeverEndsIsFound)
{
    const auto keepGuard = [](PartyId party, Actions& actions) {
        if (party == THE_HN)
        {
            actions.timers.push_back({Timer::GUARD, 1, Duration(1)});
        }
    };
    const CheckResult result = CheckFaulty<FiveGAka>(0, keepGuard);
    AKA_EXPECT_EQ(GetBroken(result), "no-stranded-context");
    AKA_EXPECT(result.isExhaustive);
}

AKA_TEST(AProtocolThatNeverFinishesDoesNotPass)
{
    const auto silence = [](PartyId, Actions& actions) { actions.messages.clear(); };
    AKA_EXPECT_EQ(GetBroken(CheckFaulty<FiveGAka>(0, silence)), "completion");
}

} // namespace
} // namespace ns3::aka::test
