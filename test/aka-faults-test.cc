// SPDX-License-Identifier: GPL-2.0-only

// Faults at the card and the HN, and the cause that each resync is given.

#include "support/aka-rows.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-hn-role.h"
#include "ns3/aka-protocol-list.h"

namespace ns3::aka::test
{
namespace
{

const std::vector<std::string> RULES{" rules=paper",
                                     " rules=open5gs",
                                     " rules=3gpp",
                                     " rules=free5gc"};

void
ExpectOnlyCause(const std::string& options, uint64_t Results::*cause)
{
    const Trying trying(options);
    const Results r = Run(options);
    AKA_EXPECT(r.resyncs > 0);
    AKA_EXPECT_EQ(r.*cause, r.resyncs);
}

AKA_TEST(AfterARestoreEachSqnUeResyncsOnce)
{
    // Every UE registers before the restore, and goes on long after it.
    const std::string restore =
        " ues=40 startWindow=1s interval=100s registrationsPerUe=12 hnRollback=30s";
    for (const auto& rules : RULES)
    {
        for (const auto& protocol : ALL_PROTOCOLS)
        {
            const Results r = Run("protocol=" + protocol + rules + restore);
            const uint64_t expected = protocol.rfind("5g", 0) == 0 ? 40 : 0;
            AKA_EXPECT_EQ(r.resyncs, expected);
            AKA_EXPECT_EQ(r.resyncsRestore, expected);
            AKA_EXPECT_EQ(r.succeeded, 480);
        }
    }
}

AKA_TEST(DesyncPicksThatShareOfCards)
{
    for (const auto& rules : RULES)
    {
        const Results r = Run("desync=25%" + rules);
        AKA_EXPECT_EQ(r.resyncs, 25);
        AKA_EXPECT_EQ(r.resyncsOutOfStep, 25);
    }
}

AKA_TEST(AWrongKeyFailsEveryAttemptOnAMac)
{
    for (const auto& protocol : ALL_PROTOCOLS)
    {
        const Results r = Run("ues=20 wrongKey=0.1 protocol=" + protocol);
        AKA_EXPECT_EQ(r.failed, 2 * 5);
        AKA_EXPECT_EQ(r.macFailures, 2 * 5 * 5);
        AKA_EXPECT_EQ(r.resyncs, 0);
    }
}

AKA_TEST(EachFaultAloneGivesItsOwnCause)
{
    ExpectOnlyCause("downlinkLoss=0.2", &Results::resyncsChallengeLost);
    ExpectOnlyCause("coreLoss=0.1", &Results::resyncsChallengeLost);
    ExpectOnlyCause("coreJitter=20s", &Results::resyncsChallengeLate);
    ExpectOnlyCause("rules=open5gs coreLoss=0.1", &Results::resyncsCounterNotAdvanced);
    ExpectOnlyCause("rules=3gpp uplinkLoss=0.2 responseCache=false",
                    &Results::resyncsChallengeRepeated);
    ExpectOnlyCause("hnReplicas=2 replicationLag=30s", &Results::resyncsReplicaLag);
    ExpectOnlyCause("rules=free5gc hnReplicas=2 replicationLag=30s", &Results::resyncsReplicaLag);
    ExpectOnlyCause("rules=open5gs ueRules=ueransim uplinkLoss=0.2",
                    &Results::resyncsCounterNotAdvanced);
}

AKA_TEST(AnHonestRetryWithTheSameSuciIsNoReplay)
{
    const std::string options =
        "ues=1 registrationsPerUe=1 startWindow=0s t3519=10h maxAttempts=200 downlinkLoss=0.75 "
        "floodRate=0.003 cpu=none RngRun=";
    uint64_t blamed = 0;
    for (int run = 1; run <= 10; ++run)
    {
        // One replay can cost one resync, and reusing the SUCI changes no message's fate.
        const Results reused = Run(options + Show(run) + " reuseSuci=true");
        AKA_EXPECT(reused.resyncsReplay <= reused.replays);
        AKA_EXPECT_EQ(reused.resyncsReplay, Run(options + Show(run)).resyncsReplay);
        blamed += reused.resyncsReplay;
    }
    AKA_EXPECT(blamed > 0);
}

const std::string HIGHWAY = "radio=cells cells=4 sns=4 cellDistance=100 mobility=highway speed=40 "
                            "coreDelay=300ms ues=30 duration=60s";

AKA_TEST(AChangeOfSnCutsAnExchangeShort)
{
    ExpectOnlyCause(HIGHWAY, &Results::resyncsSnChange);
    ExpectOnlyCause(HIGHWAY + " rules=open5gs", &Results::resyncsSnChange);
}

AKA_TEST(LossAndMovementCauseNoResyncUnder3gppRules)
{
    const Results r = Run(HIGHWAY + " rules=3gpp loss=0.2 hns=2 ues=100");
    AKA_EXPECT(r.snChanges > 1000 && r.dropped > 1000);
    AKA_EXPECT_EQ(r.syncFailures, 0);
}

AKA_TEST(ARegisteredUeAuthenticatesInEachNewSn)
{
    const Results r =
        Run(HIGHWAY + " speed=10 coreDelay=0s radioDelay=0s registrationsPerUe=1 startWindow=0s");
    AKA_EXPECT(r.snChanges > 50);
    AKA_EXPECT_EQ(r.registrations, 30 + r.snChanges);
}

AKA_TEST(ReplicasWithoutLagActAsOne)
{
    AKA_EXPECT_EQ(Run("hnReplicas=3").resyncs, 0);
}

/// Counts the #21 of one card that two replicas, at SEQ 200 and 100, challenge in turn.
unsigned
CountRefusals(SqnIndex index)
{
    Crypto crypto(Seed{});
    const auto config = std::make_shared<RoleConfig>(
        RoleConfig{MakeBuiltInProtocols().front(), Rules(RuleSet::THREE_GPP)});
    config->rules.sqn.index = index;
    const Subscriber subscriber{Supi::Parse("001010000000001", Plmn()).value(), {}, AMF_5G, {100}};
    const auto directory = std::make_shared<SubscriberDirectory>();
    directory->Add(subscriber, config.get());
    std::array replicas{HnRole(config->rules, directory, {Plmn(), {}, 0}),
                        HnRole(config->rules, directory, {Plmn(), {}, 1})};
    replicas[0].GetStore().Replicate({event::CounterChanged{0, {200}, false}});

    Usim card(subscriber, config->rules.sqn);
    const Suci suci{Plmn(), 0, 0, subscriber.supi.EncodeMsin()};
    unsigned refusals = 0;
    for (ContextId context = 0; context < 6; ++context)
    {
        Step step(crypto);
        replicas.at(context % 2)
            .Receive(step, 0, EncodeCore({context, VectorRequest{suci, Plmn().GetName()}}));
        const Bytes vector =
            std::get<VectorReply>(DecodeCore(step.messages.at(0).bytes).value().body).vector;
        const auto verdict =
            card.Authenticate(crypto, {Rand::From(vector), Autn::From(vector, Rand::SIZE)});
        refusals += std::holds_alternative<Refused>(verdict) && std::get<Refused>(verdict).auts;
    }
    return refusals;
}

AKA_TEST(TwoCountersForOneCardNeedAnIndEach)
{
    AKA_EXPECT_EQ(CountRefusals(SqnIndex::FIXED), 3);
    AKA_EXPECT_EQ(CountRefusals(SqnIndex::PER_REPLICA), 0);

    const std::string lagging = "rules=3gpp hnReplicas=2 replicationLag=1h ";
    ExpectOnlyCause(lagging + "sqnIndex=fixed", &Results::resyncsReplicaLag);
    AKA_EXPECT_EQ(Run(lagging + "sqnIndex=per-replica").resyncs, 0);
}

AKA_TEST(AnOutageLosesRequestsOverUdp)
{
    // Attempts begin at 0, 25 and 50 s.
    const Results r = Run("ues=10 registrationsPerUe=1 startWindow=0s hnOutageAt=0s hnOutage=40s");
    AKA_EXPECT_EQ(r.attempts, 30);
    AKA_EXPECT_EQ(r.dropped, 20);
    AKA_EXPECT_NEAR(r.latencyMeanMs.value_or(0), 50'140, 2);
}

AKA_TEST(TcpReconnectsAfterAnOutage)
{
    // A request waits for the connection, so only an exchange that is cut needs a second attempt.
    const std::string folder = TemporaryPath("run");
    const Results r = Run(
        "ues=300 registrationsPerUe=1 coreTransport=tcp hnOutageAt=20s hnOutage=8s out=" + folder);
    AKA_EXPECT_EQ(r.succeeded, 300);
    AKA_EXPECT(r.attempts < 305);

    // The SN hears of the end after 20 ms, and connects a second later. TCP repeats the SYN after
    // 3 s and 6 s more, and the handshake takes 40 ms. The rest of an exchange takes 130 ms.
    constexpr double BACK = 20.02 + 1 + 3 + 6 + 0.04;
    std::vector<double> seconds;
    for (Row& row : ReadRows(folder + "/registrations.csv", "ue"))
    {
        const double start = std::stod(row["start_s"]);
        const double wait = start > 20 ? std::max(BACK - start, 0.0) : 0;
        seconds.push_back(row["attempts"] == "1" ? wait + 0.13 : 25.14);
    }
    std::sort(seconds.begin(), seconds.end());
    AKA_EXPECT_NEAR(r.latencyP95Ms.value_or(0), 1000 * seconds.at(285 - 1), 100);
}

AKA_TEST(AnUnknownUeIsRejectedAtEachAttempt)
{
    for (const auto& protocol : ALL_PROTOCOLS)
    {
        const Results results =
            Run("ues=40 registrationsPerUe=2 unknownUes=0.25 protocol=" + protocol);
        AKA_EXPECT_EQ(results.succeeded, 30 * 2);
        AKA_EXPECT_EQ(results.failed, 10 * 2);
        AKA_EXPECT_EQ(results.identityRejects, 10 * 2 * 5);
    }
    const Results groups = Run("ues=10 group.a.share=0.5 group.a.unknownUes=1");
    AKA_EXPECT_EQ(groups.groups.at(0).succeeded, 0);
    AKA_EXPECT_EQ(groups.groups.at(1).failed, 0);
}

} // namespace
} // namespace ns3::aka::test
