// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-radio-rig.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::aka::test
{
namespace
{

constexpr uint32_t PACKETS = 20000;
constexpr auto UP = RadioDirection::UPLINK;

/// A link with a delay of 10 ms that is so fast that air time does not count.
RadioSettings
MakeLink(double loss, uint32_t retries)
{
    RadioSettings settings = MakeRadioSettings(RadioKind::LINK);
    settings.loss = settings.uplinkLoss = settings.downlinkLoss = loss;
    settings.rate = DataRate("10000Gbps");
    settings.blockSize = 100;
    settings.blockRetries = retries;
    settings.retryDelay = MilliSeconds(8);
    return settings;
}

/// Sends a packet each second.
void
SendMany(RadioRig& rig, uint32_t bytes)
{
    for (uint32_t second = 0; second < PACKETS; ++second)
    {
        rig.Send(second, 0, UP, 0, bytes);
    }
    RadioRig::RunUntil(PACKETS);
}

AKA_TEST(APacketArrivesIfEachOfItsBlocksDoes)
{
    for (const auto& [loss, retries, bytes] :
         {std::tuple{0.1, 0, 100}, {0.1, 0, 101}, {0.05, 0, 2300}, {0.3, 1, 450}, {0.5, 3, 2300}})
    {
        const Trying trying(Show(loss) + " " + Show(retries) + " " + Show(bytes));
        RadioRig rig(MakeLink(loss, retries), 1);
        SendMany(rig, bytes);
        const double share = std::pow(1 - std::pow(loss, retries + 1), std::ceil(bytes / 100.0));
        AKA_EXPECT_NEAR(rig.arrivals.size(),
                        PACKETS * share,
                        4 * std::sqrt(PACKETS * share * (1 - share)));
        AKA_EXPECT_EQ(rig.arrivals.size() + rig.dropped, PACKETS);
        Simulator::Destroy();
    }
}

AKA_TEST(TheDelayOfRetriesFollowsItsClosedForm)
{
    for (const auto& [loss, blocks] : {std::pair{0.1, 1}, {0.3, 5}, {0.5, 23}})
    {
        RadioRig rig(MakeLink(loss, 100), 1);
        SendMany(rig, 100 * blocks);
        double extra = 0;
        for (const RadioRig::Arrival& arrival : rig.arrivals)
        {
            extra += (arrival.time - arrival.number - 0.010) / PACKETS;
        }
        double tries = 0;
        for (int k = 1; k < 100; ++k)
        {
            tries += 1 - std::pow(1 - std::pow(loss, k), blocks);
        }
        AKA_EXPECT_EQ(rig.arrivals.size(), PACKETS);
        AKA_EXPECT_NEAR(extra, 0.008 * tries, 0.008 * 0.04);
        Simulator::Destroy();
    }
}

AKA_TEST(PacketsStayInOrderWhileBlocksAreRepeated)
{
    RadioRig rig(MakeLink(0.5, 3), 1);
    for (uint32_t i = 0; i < 1000; ++i)
    {
        rig.Send(i * 0.001, 0, UP, 0, 200);
    }
    RadioRig::RunUntil(10);
    AKA_EXPECT(rig.dropped > 0 && rig.arrivals.size() + rig.dropped == 1000);
    AKA_EXPECT(std::is_sorted(rig.arrivals.begin(),
                              rig.arrivals.end(),
                              [](const auto& a, const auto& b) { return a.number < b.number; }));
}

AKA_TEST(OneBlockWithoutRetriesIsThePlainLink)
{
    const std::string options = "loss=0.2 radioJitter=5ms rules=3gpp ";
    AKA_EXPECT_EQ(FormatResults(Run(options + "blockSize=1000")), FormatResults(Run(options)));
}

AKA_TEST(ALinkFailureEndsTheAttemptAtBothEnds)
{
    // The challenge is lost four times, 100 ms apart. The SN would repeat it if it kept its
    // context.
    const Results results =
        Run("ues=1 registrationsPerUe=1 maxAttempts=2 rules=3gpp downlinkLoss=1 blockRetries=3 "
            "retryDelay=100ms cpu=none radioRate=10000Gbps coreRate=10000Gbps powerWait=1000");
    AKA_EXPECT_EQ(results.linkFailures, 2);
    AKA_EXPECT_EQ(results.timeouts + results.retransmissions, 0);
    // At 1 W, the energy in millijoules is the attempts' length in milliseconds.
    AKA_EXPECT_NEAR(results.ueEnergyMj.value_or(0), 2 * (10 + 40 + 300), 0.001);
}

AKA_TEST(RlcSendsABlockAgainOnlyAfterItsPollTimer)
{
    // A signalling bearer has a poll timer of 45 ms and eight retransmissions (TS 38.331 9.2.1).
    // The challenge leaves after 44 ms, and its last round of four tries takes 24 ms.
    const auto length = [](const std::string& options) {
        return Run("access=nr rachPreambles=none ues=1 registrationsPerUe=1 maxAttempts=1 "
                   "downlinkLoss=1 "
                   "cpu=none radioRate=10000Gbps coreRate=10000Gbps powerWait=1000 " +
                   options)
            .ueEnergyMj.value_or(0);
    };
    AKA_EXPECT_NEAR(length(""), 44 + 8 * 45 + 24, 0.001);
    AKA_EXPECT_NEAR(length("blockRetries=4"), 44 + 45, 0.001);
    AKA_EXPECT_NEAR(length("pollTimer=0s"), 44 + 35 * 8, 0.001);
    AKA_EXPECT_NEAR(length("retryDelay=20ms"), 44 + 35 * 20, 0.001);
}

AKA_TEST(AResyncAfterALinkFailureGetsItsCause)
{
    const Results challenge = Run("downlinkLoss=0.5 blockRetries=1");
    AKA_EXPECT(challenge.resyncs > 50 && challenge.timeouts == 0);
    AKA_EXPECT_EQ(challenge.resyncsChallengeLost, challenge.resyncs);
    const Results response = Run("uplinkLoss=0.5 blockRetries=1 rules=open5gs");
    AKA_EXPECT(response.resyncs > 50 && response.timeouts == 0);
    AKA_EXPECT_EQ(response.resyncsCounterNotAdvanced, response.resyncs);
}

AKA_TEST(EachTryTakesAirTimeAndEnergy)
{
    // At 8 kbit/s, a byte takes 1 ms. Each packet has 4 bytes for its connection.
    const std::string options =
        "ues=1 registrationsPerUe=2000 radioRate=8kbps cpu=none powerWait=0 powerCompute=0 ";
    const Results up = Run(options + "powerTransmit=1000 powerReceive=0");
    AKA_EXPECT_NEAR(up.ueEnergyMj.value_or(0), up.uplinkBytes + 4 * 4 * 2000, 0.001);
    const Results down = Run(options + "powerTransmit=0 powerReceive=1000");
    AKA_EXPECT_NEAR(down.ueEnergyMj.value_or(0), down.downlinkBytes + 3 * 4 * 2000, 0.001);
    const Results lossy =
        Run(options + "powerTransmit=1000 powerReceive=0 loss=0.5 blockSize=10 blockRetries=100");
    AKA_EXPECT_NEAR(lossy.ueEnergyMj.value_or(0) / up.ueEnergyMj.value_or(1), 2, 0.04);
    AKA_EXPECT_NEAR(Run("ues=1 registrationsPerUe=1 cpu=none usimDelay=200ms powerWait=0 "
                        "powerTransmit=0 powerReceive=0 powerCompute=50")
                        .ueEnergyMj.value_or(0),
                    10,
                    0.001);
}

} // namespace
} // namespace ns3::aka::test
