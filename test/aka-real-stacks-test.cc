// SPDX-License-Identifier: GPL-2.0-only

// The rules of doc/protocols.md for Open5GS, free5GC and UERANSIM that no recording shows.

#include "support/aka-memory-network.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-message-names.h"

#include <boost/endian/conversion.hpp>

namespace ns3::aka::test
{
namespace
{

using namespace std::chrono_literals;

Rules
WithUeransim(RuleSet set = RuleSet::OPEN5GS)
{
    Rules rules(set);
    rules.ue = UeRules::UERANSIM;
    return rules;
}

/// The SQN of each vector, in decimal.
std::string
ListSqns(const MemoryNetwork& network)
{
    std::string list;
    for (const auto& vector : network.GetEvents<event::VectorMade>())
    {
        list += (list.empty() ? "" : " ") +
                Show(boost::endian::load_big_u48(vector.sqn.Encode().data()));
    }
    return list;
}

void
RegisterAgain(MemoryNetwork& network, int times)
{
    network.Run();
    for (int i = 0; i < times; ++i)
    {
        network.Register();
        network.Run();
    }
}

AKA_TEST(Open5gsStoresTheVectorAfterAnAutsAndCountsItsConfirmationToo)
{
    MemoryNetwork network("5g-aka", Rules(RuleSet::OPEN5GS));
    network.AddUe(MakeSubscriber(1000));
    RegisterAgain(network, 2);
    AKA_EXPECT_EQ(ListSqns(network), "32 32033 32097 32129");
}

AKA_TEST(ARealCoreResetsBackwardsAndCarriesIndIntoSeq)
{
    for (const RuleSet set : {RuleSet::OPEN5GS, RuleSet::FREE5GC})
    {
        Subscriber card = MakeSubscriber(1000);
        card.sqn.ind = 31;
        MemoryNetwork network("5g-aka", Rules(set));
        network.AddUe(card);
        network.Run(80ms);
        network.hn.GetStore().Replicate({event::CounterChanged{0, {2000, 0}, false}});
        network.Run();
        AKA_EXPECT_EQ(ListSqns(network), "32 " + Show(32031 + 33));
    }
}

AKA_TEST(Open5gsAddsOneSeqForEachOfTwoContextsThatSharedAnSqn)
{
    // Two copies of one USIM register at the same time.
    MemoryNetwork network("5g-aka", Rules(RuleSet::OPEN5GS));
    network.AddUe();
    network.AddUe(MakeSubscriber(), std::nullopt);
    RegisterAgain(network, 1);
    AKA_EXPECT_EQ(ListSqns(network), "32 32 96");
}

AKA_TEST(Free5gcCountsTheWholeSqn)
{
    MemoryNetwork network("5g-aka", Rules(RuleSet::FREE5GC));
    network.AddUe();
    RegisterAgain(network, 69);
    std::string expected = "32";
    for (int sqn = 33; sqn < 32 + 70; ++sqn)
    {
        expected += " " + Show(sqn);
    }
    AKA_EXPECT_EQ(ListSqns(network), expected);

    MemoryNetwork ahead("5g-aka", Rules(RuleSet::FREE5GC));
    ahead.AddUe(MakeSubscriber(1000));
    RegisterAgain(ahead, 1);
    AKA_EXPECT_EQ(ListSqns(ahead), "32 32033 32034");
}

AKA_TEST(Free5gcRepeatsAProtectedMessageByteForByte)
{
    MemoryNetwork network("protocol-1", Rules(RuleSet::FREE5GC));
    network.fate = [](const Transit& m) {
        return m.sender == Party::UE && m.kind == MessageKind::CLOSING ? DROP : DELIVER;
    };
    network.AddUe();
    network.Run();
    const auto accepts = network.GetSent(Party::SN, MessageKind::CLOSING);
    AKA_EXPECT(accepts.size() == 5 && accepts.back().bytes == accepts.front().bytes);
    AKA_EXPECT_EQ(network.GetSent(Party::UE, MessageKind::CLOSING).size(), 1);
}

AKA_TEST(AForgedCommandWithAUsedCountGetsNoAnswer)
{
    MemoryNetwork network("5g-aka", Rules(RuleSet::OPEN5GS));
    network.AddUe();
    network.Run(125ms);
    Transit forged = network.GetSent(Party::SN, MessageKind::CONFIRMATION).at(0);
    forged.bytes.at(2) ^= 1;
    network.Deliver(forged);
    AKA_EXPECT_EQ(network.GetSent(Party::UE, MessageKind::CONFIRMATION).size(), 1);
    AKA_EXPECT_EQ(network.GetEvents<event::BadNasMac>().size(), 1);
}

AKA_TEST(Open5gsRejectsWithCause90AfterTenSecondsWithoutTheHn)
{
    for (const size_t lost : {3, 7})
    {
        MemoryNetwork network("5g-aka", OneAttempt(RuleSet::OPEN5GS));
        network.fate = [=](const Transit& m) { return m.number == lost ? DROP : DELIVER; };
        network.AddUe();
        network.Run(59s);
        AKA_EXPECT_EQ(ToHex(network.GetSent().back().bytes), "7e00445a");
        AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::SN, MessageKind::CLOSING)),
                      lost == 3 ? "10.01" : "10.07");
        AKA_EXPECT_EQ(network.hn.CountContexts(), lost == 3 ? 1 : 0);
    }
}

AKA_TEST(HomeWaitDecidesHowManyOfAWaveAreServed)
{
    // The HN serves 50 a second, and 30 ms of the wait go into crossing the core.
    const std::string wave = "ues=1000 registrationsPerUe=1 startWindow=0s maxAttempts=1 cpu=none "
                             "hnRequestTime=20ms radioRate=10000Gbps coreDelay=15ms ";
    AKA_EXPECT_EQ(Run(wave + "rules=open5gs").succeeded, 498);
    AKA_EXPECT_EQ(Run(wave + "rules=open5gs guard=70s").succeeded, 498);
    AKA_EXPECT_EQ(Run(wave + "rules=open5gs homeWait=5s").succeeded, 248);
    AKA_EXPECT_EQ(Run(wave + "rules=3gpp homeWait=5s").succeeded, 248);
    AKA_EXPECT_EQ(Run(wave + "rules=3gpp guard=5s").succeeded, 248);
    AKA_EXPECT_EQ(Run(wave + "rules=open5gs").timeouts, 0);
    AKA_EXPECT_EQ(Run(wave + "rules=3gpp homeWait=10s").timeouts, 502);
}

AKA_TEST(Open5gsRefusesABadMacLikeAnUnknownSubscriber)
{
    Subscriber otherKey = MakeSubscriber();
    otherKey.credentials.k[0] ^= 1;
    for (const auto& record : {std::optional<Subscriber>(), std::optional(otherKey)})
    {
        MemoryNetwork network("protocol-2", OneAttempt(RuleSet::OPEN5GS));
        network.AddUe(MakeSubscriber(), record);
        network.Run();
        AKA_EXPECT_EQ(ToHex(network.GetSent().back().bytes), "7e004407");
    }
}

AKA_TEST(Open5gsCountsSynchFailuresAcrossAttemptsWithOneSuci)
{
    // The first resync never reaches the HN, so the second attempt brings a second #21.
    for (const bool reusesSuci : {true, false})
    {
        Rules rules = WithUeransim();
        rules.reuseSuci = reusesSuci;
        rules[Timer::HOME_WAIT] = 60s;
        MemoryNetwork network("5g-aka", rules);
        network.fate = [](const Transit& m) { return m.number == 6 ? DROP : DELIVER; };
        network.AddUe(MakeSubscriber(1000));
        network.Run();
        AKA_EXPECT_EQ(network.ues[0].HasGivenUp(), reusesSuci);
        AKA_EXPECT_EQ(network.GetSent(Party::SN, MessageKind::CHALLENGE).at(1).bytes.at(3),
                      reusesSuci ? 1 : 0);
    }
}

AKA_TEST(Open5gsAsksForAKnownUesVectorByItsOldSuci)
{
    for (const RuleSet set : {RuleSet::OPEN5GS, RuleSet::THREE_GPP})
    {
        Rules rules(set);
        rules.identity = Identity::GUTI;
        MemoryNetwork network("5g-aka", rules);
        network.AddUe();
        RegisterAgain(network, 2);
        const auto vectors = network.GetEvents<event::VectorMade>();
        AKA_EXPECT_EQ(vectors.at(2).suciHash == vectors.at(0).suciHash, set == RuleSet::OPEN5GS);
    }
}

AKA_TEST(Open5gsRepeatsAnIdentityRequestAfterThreeSeconds)
{
    Rules rules = OneAttempt(RuleSet::OPEN5GS);
    rules.identity = Identity::GUTI;
    MemoryNetwork network("protocol-1", rules);
    network.fate = [](const Transit& m) {
        return m.kind == MessageKind::IDENTITY ? DROP : DELIVER;
    };
    network.AddUe();
    network.Run(10s);
    network.Register();
    network.Run();
    AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::SN, MessageKind::IDENTITY)),
                  "10.01 13.01 16.01 19.01 22.01");
}

AKA_TEST(Open5gsRejectsAtTheFifthExpiryOfT3560)
{
    for (const auto& [kind, reject] : {std::pair{MessageKind::CHALLENGE, "30.05 7e0058"},
                                       {MessageKind::CONFIRMATION, "30.11 7e004418"}})
    {
        MemoryNetwork network("5g-aka", OneAttempt(RuleSet::OPEN5GS));
        network.fate = [lost = kind](const Transit& m) {
            return m.link == Link::RADIO && m.kind == lost ? DROP : DELIVER;
        };
        network.AddUe();
        network.Run();
        const auto rejects = network.GetSent(Party::SN, MessageKind::CLOSING);
        AKA_EXPECT_EQ(ListTimes(rejects) + ' ' + ToHex(rejects.at(0).bytes), reject);
    }
}

AKA_TEST(Free5gcRejectsWithCause22IfTheHnRefusesOrIsSilent)
{
    for (const bool isSilent : {false, true})
    {
        MemoryNetwork network("5g-aka", OneAttempt(RuleSet::FREE5GC));
        network.fate = [=](const Transit& m) { return isSilent && m.number == 2 ? DROP : DELIVER; };
        network.AddUe(MakeSubscriber(), std::nullopt);
        network.Run();
        const auto rejects = network.GetSent(Party::SN, MessageKind::CLOSING);
        AKA_EXPECT_EQ(ListTimes(rejects), isSilent ? "10.01" : "0.05");
        AKA_EXPECT_EQ(ToHex(rejects.at(0).bytes), "7e004416");
    }
}

AKA_TEST(Free5gcAnswersCause71WithTheSameChallenge)
{
    for (const std::string protocol : EVERY_PROTOCOL)
    {
        const Trying trying(protocol);
        MemoryNetwork network(protocol, WithUeransim(RuleSet::FREE5GC));
        network.fate = [](const Transit& m) { return m.number == 5 ? DROP : DELIVER; };
        network.AddUe();
        network.Run();
        const auto challenges = network.GetSent(Party::SN, MessageKind::CHALLENGE);
        Bytes expected = challenges.at(0).bytes;
        expected.at(3) = 1; // The ngKSI
        AKA_EXPECT(challenges.at(2).bytes == expected);
        // A USIM with an SQN has seen it before.
        AKA_EXPECT(network.CountRefusals(Cause::SYNCH_FAILURE) == 0 ||
                   network.GetEvents<event::ChallengeRefused>().back().wasAccepted);
        AKA_EXPECT_EQ(network.CountSuccesses(), 1);
        AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
    }
}

AKA_TEST(UeransimSendsThreeFailuresAndThenNoMore)
{
    MemoryNetwork network("5g-aka", WithUeransim());
    network.fate = [](const Transit& m) { return m.kind == MessageKind::FAILURE ? DROP : DELIVER; };
    network.AddUe(MakeSubscriber(1000));
    network.Run();
    AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::UE, MessageKind::FAILURE)), "0.06 6.06 12.06");
    // T3510 ran on through the failures. Each later attempt ends at its first challenge.
    AKA_EXPECT_EQ(ListTimes(network.GetEvents<event::AttemptEnded>()),
                  "15 25.06 35.12 45.18 55.24");
}

AKA_TEST(UeransimMakesNoRegistrationAfterAReject)
{
    for (const char* more :
         {"", " duration=1000s", " floodRate=1", " protocol=protocol-1", " rules=3gpp"})
    {
        const Results r =
            Run(std::string("rules=open5gs ueRules=ueransim ues=10 wrongKey=0.3") + more);
        AKA_EXPECT_EQ(r.failed, 3);
        AKA_EXPECT_EQ(r.succeeded, 7 * 5);
        AKA_EXPECT_EQ(r.attempts, 3 + 7 * 5);
    }
    // Causes #22 and #90 say nothing about the subscriber.
    AKA_EXPECT_EQ(Run("rules=open5gs ueRules=ueransim ues=1 coreLoss=1").attempts, 5 * 5);
}

AKA_TEST(AfterCause71EachProtocolTakesANewChallenge)
{
    for (const char* protocol : PROTOCOLS)
    {
        const Trying trying(protocol);
        MemoryNetwork network(protocol, WithUeransim(RuleSet::THREE_GPP), {}, Arithmetic::REAL);
        network.fate = [](const Transit& m) { return m.number == 5 ? DROP : DELIVER; };
        network.AddUe();
        network.Run();
        AKA_EXPECT_EQ(NameNasMessage(network.GetSent().at(6).bytes), "AUTHENTICATION FAILURE #71");
        AKA_EXPECT_EQ(ToHex(network.GetSent().at(9).bytes).substr(0, 8), "7e005601");
        AKA_EXPECT_EQ(network.GetEvents<event::AttemptStarted>().size(), 1);
        AKA_EXPECT_EQ(network.CountSuccesses(), 1);
        AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
    }
}

} // namespace
} // namespace ns3::aka::test
