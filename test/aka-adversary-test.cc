// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-replay-flood.h"
#include "ns3/aka-scenario-helper.h"
#include "ns3/aka-strategies.h"

#include "ns3/simulator.h"

namespace ns3::aka::test
{
namespace
{

/// One UE of 5G-AKA that makes one attempt, at once.
struct OneAttempt
{
    OneAttempt()
    {
        scenario.Set("registrationsPerUe", "1");
        scenario.Set("maxAttempts", "1");
        scenario.Set("startWindow", "0s");
        statistics = scenario.Install(NodeContainer(1));
    }

    ~OneAttempt()
    {
        Simulator::Destroy();
    }

    Results Run(Strategy& strategy) const
    {
        Adversary adversary(scenario.GetRadioChannel());
        adversary.SetStrategy(&strategy);
        Simulator::Run();
        return statistics->GetSummary();
    }

    ScenarioHelper scenario;
    Ptr<Statistics> statistics;
};

AKA_TEST(ItHearsTheNasBytesAndNothingBelow)
{
    Eavesdropping eavesdropping;
    AKA_EXPECT_EQ(OneAttempt().Run(eavesdropping).succeeded, 1);
    const Exchange& exchange = eavesdropping.GetExchange();
    AKA_EXPECT_EQ(ToHex(exchange.request).substr(0, 8), "7e004179");
    AKA_EXPECT_EQ(ToHex(exchange.challenge).substr(0, 6), "7e0056");
    AKA_EXPECT_EQ(ToHex(exchange.response).substr(0, 10), "7e00572d10");
}

/// Sends each downlink message on itself, with its last byte changed by a mask.
struct Rewriting : Strategy
{
    Fate Intercept(Adversary& adversary, const Heard& heard) override
    {
        if (heard.direction == Direction::UPLINK)
        {
            return Fate::PASS;
        }
        Bytes bytes = heard.bytes;
        bytes.back() ^= mask;
        adversary.Send(heard.contact, Direction::DOWNLINK, bytes);
        return Fate::DROP;
    }

    uint8_t mask{0};
};

AKA_TEST(ItCanRelayOrChangeAMessage)
{
    Rewriting rewriting;
    AKA_EXPECT_EQ(OneAttempt().Run(rewriting).succeeded, 1);
    rewriting.mask = 1;
    const Results results = OneAttempt().Run(rewriting);
    AKA_EXPECT_EQ(results.succeeded, 0);
    AKA_EXPECT_EQ(results.macFailures, 1);
}

AKA_TEST(TheNetworkAnswersEveryReplayOfAFlood)
{
    const OneAttempt attempt;
    ReplayFlood flood(attempt.scenario.GetRadioChannel(), 100, 1, KeyedRandom::FromStream(5000));
    unsigned replays = 0;
    unsigned answers = 0;
    flood.onReplay = [&](uint32_t, ByteView) { ++replays; };
    flood.onAnswer = [&] { ++answers; };
    Simulator::Schedule(Seconds(1), &ReplayFlood::Stop, &flood);
    Simulator::Run();
    AKA_EXPECT_NEAR(replays, 100, 40);
    AKA_EXPECT_EQ(answers, replays);
    AKA_EXPECT_EQ(attempt.statistics->GetSummary().openContexts, 0);
}

} // namespace
} // namespace ns3::aka::test
