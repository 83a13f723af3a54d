// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-5g-aka-fs.h"
#include "ns3/aka-5g-aka-prime.h"
#include "ns3/aka-beyond-5g.h"
#include "ns3/aka-eap-aka-prime.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-options.h"
#include "ns3/aka-process.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-protocol-2.h"
#include "ns3/aka-protocol-registry.h"
#include "ns3/aka-referee.h"
#include "ns3/aka-settings.h"

namespace ns3::aka::test
{
namespace
{

constexpr uint32_t TRIALS = 20;
constexpr PrivateKey GUESS{{1, 2, 3}};
constexpr KemSeed KEM_GUESS{{4, 5, 6}};

Settings
MakeSettings(const std::map<std::string, std::string>& given = {})
{
    Options options(sweep::TryInChild);
    for (const auto& [name, value] : given)
    {
        options.Set(name, value);
    }
    return options.Resolve();
}

template <typename P>
uint32_t
CountWins(Attack attack)
{
    // A weakened copy inherits its protocol's name, and needs another in order to be registered.
    const auto protocol = std::make_shared<P>();
    const std::string name = "weakened-" + std::to_string(GetKnownProtocols().registrations);
    const_cast<ProtocolTraits&>(protocol->GetTraits()).name = name;
    RegisterProtocol(protocol);
    return PlayAttack(attack, MakeSettings({{"protocol", name}}), TRIALS).successes;
}

/// The UE draws R and its ephemeral key once, and then reuses them.
template <typename Base>
struct ReusesItsRequest : Base
{
    Concealed MakeRequest(Crypto& crypto, const Usim& usim, const HomePublicKey& key) const override
    {
        const std::string& imsi = usim.GetSupi().GetImsi();
        return requests.try_emplace(imsi, Base::MakeRequest(crypto, usim, key)).first->second;
    }

    mutable std::map<std::string, Concealed> requests;
};

/// The UE's generator is broken, so that its ephemeral key is one that anybody can guess.
template <typename Base>
struct HasGuessableKey : Base
{
    Concealed MakeRequest(Crypto& crypto, const Usim& usim, const HomePublicKey& key) const override
    {
        crypto.Preset(Draw::EPHEMERAL_KEY, Join({GUESS}));
        return Base::MakeRequest(crypto, usim, key);
    }
};

/// The protocol's own arithmetic, with that guess added to what has leaked.
template <typename Base>
struct TriesTheGuess : Base
{
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        Leak more = leak;
        more.privateKeys.push_back(GUESS);
        if (HasKem(leak.homeKey.profile))
        {
            more.kemKeys.push_back(crypto.MakeKemKeys(KEM_GUESS).privateKey);
        }
        return Base::RecoverKey(crypto, recording, more);
    }
};

/// Protocol II, but N is R_HN itself, and each end works its point out.
struct SendsRhnInClear : ProtocolTwo
{
    std::optional<Share> MakeShare(Crypto& crypto, const Revealed& request) const override
    {
        const auto rHn = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
        crypto.Preset(Draw::HN_RANDOM, Join({rHn}));
        auto share = ProtocolTwo::MakeShare(crypto, request);
        return share ? std::optional(Share{Join({rHn}), share->s}) : std::nullopt;
    }

    std::optional<Bytes> OpenShare(Crypto& crypto, UeSecrets& secrets, ByteView n) const override
    {
        return ProtocolTwo::OpenShare(crypto, secrets, ToPoint(crypto, n));
    }

    std::optional<Bytes> RecoverShare(Crypto& crypto,
                                      const Leak& leak,
                                      const Revealed& request,
                                      ByteView n) const override
    {
        Leak more = leak;
        more.privateKeys.push_back(PrivateKey::From(n));
        return ProtocolTwo::RecoverShare(crypto, more, request, ToPoint(crypto, n));
    }

    static Bytes ToPoint(Crypto& crypto, ByteView n)
    {
        return crypto.GetPublicKey(Curve::X25519, PrivateKey::From(n));
    }
};

template <typename P>
void
ExpectWeakenedOnesToFall()
{
    const Trying trying(P().GetTraits().name);
    AKA_EXPECT_EQ(CountWins<ReusesItsRequest<P>>(Attack::FAILURE_LINK), TRIALS);
    AKA_EXPECT_EQ(CountWins<ReusesItsRequest<P>>(Attack::SUCI_REPLAY), TRIALS);
    AKA_EXPECT_EQ(CountWins<TriesTheGuess<P>>(Attack::LEAK_K), 0);
    AKA_EXPECT_EQ(CountWins<TriesTheGuess<HasGuessableKey<P>>>(Attack::LEAK_K), TRIALS);
}

AKA_TEST(EachResistantProtocolFallsOnceItIsWeakened)
{
    ExpectWeakenedOnesToFall<FiveGAkaPrime>();
    ExpectWeakenedOnesToFall<ProtocolOne>();
    ExpectWeakenedOnesToFall<ProtocolTwo>();
    ExpectWeakenedOnesToFall<FiveGAkaFs>();
}

AKA_TEST(AReusedKeyGivesTheSqnAway)
{
    AKA_EXPECT_EQ(CountWins<FiveGAkaPrime>(Attack::SQN_INFERENCE), 0);
    AKA_EXPECT_EQ(CountWins<ReusesItsRequest<FiveGAkaPrime>>(Attack::SQN_INFERENCE), TRIALS);
    AKA_EXPECT_EQ(CountWins<FiveGAkaFs>(Attack::SQN_INFERENCE), 0);
    AKA_EXPECT_EQ(CountWins<ReusesItsRequest<FiveGAkaFs>>(Attack::SQN_INFERENCE), TRIALS);
}

AKA_TEST(RhnInClearEndsForwardSecrecy)
{
    AKA_EXPECT_EQ(CountWins<ProtocolTwo>(Attack::LEAK_K_AND_HN_KEY), 0);
    AKA_EXPECT_EQ(CountWins<SendsRhnInClear>(Attack::LEAK_K_AND_HN_KEY), TRIALS);
}

struct EapWithForwardSecrecy : EapAkaPrime
{
    EapWithForwardSecrecy()
        : EapAkaPrime(Variant::FORWARD_SECRET)
    {
    }
};

struct HasGuessableEcdheKey : EapWithForwardSecrecy
{
    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override
    {
        ue.crypto.Preset(Draw::UE_RANDOM, Join({GUESS}));
        return EapAkaPrime::ContinueUe(ue, request);
    }
};

AKA_TEST(AGuessableKeyEndsTheForwardSecrecyOfEapAndOf5gAkaFs)
{
    for (const Attack attack : {Attack::LEAK_K, Attack::LEAK_K_AND_HN_KEY})
    {
        AKA_EXPECT_EQ(CountWins<TriesTheGuess<EapWithForwardSecrecy>>(attack), 0);
        AKA_EXPECT_EQ(CountWins<TriesTheGuess<HasGuessableEcdheKey>>(attack), TRIALS);
        AKA_EXPECT_EQ(CountWins<TriesTheGuess<FiveGAkaFs>>(attack), 0);
        AKA_EXPECT_EQ(CountWins<TriesTheGuess<HasGuessableKey<FiveGAkaFs>>>(attack), TRIALS);
    }
}

/// The UE makes the same ML-KEM key pair every time, from a seed that anybody can guess.
struct HasFixedKemKey : BeyondFiveG
{
    Concealed StartUe(Crypto& crypto,
                      const Usim& usim,
                      const HomePublicKey& key,
                      const Plmn& serving) const override
    {
        crypto.Preset(Draw::UE_RANDOM, Join({KEM_GUESS}));
        return BeyondFiveG::StartUe(crypto, usim, key, serving);
    }
};

AKA_TEST(BeyondFiveGFallsWithAFixedKeyPair)
{
    if (!IsKemAvailable(Arithmetic::REAL))
    {
        AKA_EXPECT_ERROR(CountWins<BeyondFiveG>(Attack::QUANTUM), "libsodium");
        return;
    }
    AKA_EXPECT_EQ(CountWins<HasFixedKemKey>(Attack::FAILURE_LINK), TRIALS);
    AKA_EXPECT_EQ(CountWins<HasFixedKemKey>(Attack::SUCI_REPLAY), TRIALS);
    for (const Attack attack : {Attack::LEAK_K, Attack::LEAK_K_AND_HN_KEY, Attack::QUANTUM})
    {
        AKA_EXPECT_EQ(CountWins<TriesTheGuess<BeyondFiveG>>(attack), 0);
        AKA_EXPECT_EQ(CountWins<TriesTheGuess<HasFixedKemKey>>(attack), TRIALS);
    }
}

/// Its AUTS has another mask each time.
struct MasksAuts : FiveGAka
{
    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override
    {
        auto verdict = FiveGAka::Answer(crypto, usim, secrets, challenge, serving);
        if (auto* refused = std::get_if<Refused>(&verdict); refused && refused->auts)
        {
            refused->auts = crypto.Xor(*refused->auts, secrets.eciesKey);
        }
        return verdict;
    }
};

AKA_TEST(AWrongAnswerDoesNotScore)
{
    AKA_EXPECT_EQ(CountWins<MasksAuts>(Attack::SQN_INFERENCE), 0);
    AKA_EXPECT_EQ(CountWins<MasksAuts>(Attack::FAILURE_LINK), TRIALS);
}

AKA_TEST(TheIntervalIsClopperAndPearsons)
{
    const AttackScore some{Attack::LEAK_K, 10, 5};
    AKA_EXPECT_NEAR(some.GetLowRate(), 0.1871, 1e-4);
    AKA_EXPECT_NEAR(some.GetHighRate(), 0.8129, 1e-4);

    const double edge = std::pow(0.025, 1.0 / 100);
    const AttackScore none{Attack::LEAK_K, 100, 0};
    const AttackScore all{Attack::LEAK_K, 100, 100};
    AKA_EXPECT_EQ(none.GetLowRate(), 0);
    AKA_EXPECT_NEAR(none.GetHighRate(), 1 - edge, 1e-12);
    AKA_EXPECT_NEAR(all.GetLowRate(), edge, 1e-12);
    AKA_EXPECT_EQ(all.GetHighRate(), 1);
}

AKA_TEST(TheVerdictNeedsTheWholeIntervalAboveChanceAndItsMargin)
{
    // 0.025^(1/7) = 0.590 and 0.025^(1/8) = 0.631
    AKA_EXPECT_EQ((AttackScore{Attack::FAILURE_LINK, 5, 5}.GetVerdict()), "inconclusive");
    AKA_EXPECT_EQ((AttackScore{Attack::FAILURE_LINK, 7, 7}.GetVerdict()), "inconclusive");
    AKA_EXPECT_EQ((AttackScore{Attack::FAILURE_LINK, 8, 8}.GetVerdict()), "vulnerable");
    AKA_EXPECT_EQ((AttackScore{Attack::SQN_INFERENCE, 1, 1}.GetVerdict()), "inconclusive");
    AKA_EXPECT_EQ((AttackScore{Attack::SQN_INFERENCE, 2, 2}.GetVerdict()), "vulnerable");
    // Without a win the interval ends at 1 - 0.025^(1/n), which falls below 0.1 at 36 trials.
    AKA_EXPECT_EQ((AttackScore{Attack::SQN_INFERENCE, 35, 0}.GetVerdict()), "inconclusive");
    AKA_EXPECT_EQ((AttackScore{Attack::SQN_INFERENCE, 36, 0}.GetVerdict()), "resists");
}

AKA_TEST(WithoutAnExchangeTheAttackerHasNothing)
{
    const auto score = PlayAttack(Attack::LEAK_K, MakeSettings({{"loss", "1"}}), 3);
    AKA_EXPECT_EQ(score.successes, 0);
    AKA_EXPECT_EQ(score.unprepared, 3);
}

AKA_TEST(FailedRegistrationsDoNotPassForSecrecy)
{
    const auto score = PlayAttack(Attack::LEAK_K, MakeSettings({{"loss", "0.3"}}), TRIALS);
    AKA_EXPECT_EQ(score.successes, TRIALS);
}

AKA_TEST(TrialsGoOnOverSeveralSimulations)
{
    const auto score = PlayAttack(Attack::LEAK_K, MakeSettings({{"profile", "null"}}), 1003);
    AKA_EXPECT_EQ(score.trials, 1003);
    AKA_EXPECT_EQ(score.successes, 1003);
}

} // namespace
} // namespace ns3::aka::test
