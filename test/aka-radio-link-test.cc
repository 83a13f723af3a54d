// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-radio-rig.h"
#include "support/aka-test.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aka::test
{
namespace
{

constexpr auto UP = RadioDirection::UPLINK;
constexpr auto DOWN = RadioDirection::DOWNLINK;

/// For each UE and direction, whether each of its evenly spaced packets was lost.
using Losses = std::vector<std::array<std::vector<bool>, 2>>;

Losses
Probe(RadioSettings settings, uint32_t ues, uint32_t packets, double spacing)
{
    settings.rate = DataRate("100Gbps");
    RadioRig rig(settings, ues);
    Losses losses(ues, {std::vector<bool>(packets, true), std::vector<bool>(packets, true)});
    for (uint32_t i = 0; i < packets; ++i)
    {
        for (uint32_t ue = 0; ue < ues; ++ue)
        {
            rig.Send(i * spacing, ue, UP);
            rig.Send(i * spacing, ue, DOWN);
        }
        RadioRig::RunUntil((i + 0.5) * spacing);
    }
    Simulator::Run();
    for (const auto& arrival : rig.arrivals)
    {
        losses[arrival.ue][arrival.direction == DOWN][arrival.number / (2 * ues)] = false;
    }
    AKA_EXPECT_EQ(rig.sent, rig.dropped + rig.arrivals.size());
    Simulator::Destroy();
    return losses;
}

double
GetShare(const Losses& losses, RadioDirection direction)
{
    double share = 0;
    for (const auto& ue : losses)
    {
        const auto& lost = ue[direction == DOWN];
        share += std::count(lost.begin(), lost.end(), true) / static_cast<double>(lost.size());
    }
    return share / losses.size();
}

RadioSettings
MakeLossy(double uplink, double downlink, double burst)
{
    auto settings = MakeRadioSettings(RadioKind::LINK);
    settings.uplinkLoss = uplink;
    settings.downlinkLoss = downlink;
    settings.burst = Seconds(burst);
    return settings;
}

AKA_TEST(UesOfACellShareItsRateEachWay)
{
    auto settings = MakeRadioSettings(RadioKind::LINK);
    settings.rate = DataRate("800kbps"); // 1 ms for 100 bytes
    settings.sns = 2;
    RadioRig rig(settings, 6);
    for (uint32_t ue = 0; ue < 6; ++ue)
    {
        AKA_EXPECT_EQ(rig.access->GetUe(ue).sn, ue / 3);
        rig.Send(1, ue, UP, ue / 3);
        rig.Send(1, ue, DOWN, ue / 3);
    }
    Simulator::Run();
    AKA_EXPECT_EQ(rig.arrivals.size(), 12);
    for (const auto& arrival : rig.arrivals)
    {
        AKA_EXPECT_EQ(arrival.ue, arrival.number / 2);
        AKA_EXPECT_EQ(arrival.sn, arrival.ue / 3);
        AKA_EXPECT_NEAR(arrival.time, 1.010 + 0.001 * (arrival.ue % 3 + 1), 1e-9);
    }
}

AKA_TEST(JitterIsUniformAndKeepsAUesOrder)
{
    auto settings = MakeRadioSettings(RadioKind::LINK);
    settings.jitter = MilliSeconds(100);
    RadioRig rig(settings, 1);
    constexpr uint32_t SPACED = 3000;
    for (uint32_t i = 0; i < SPACED + 100; ++i)
    {
        rig.Send(std::min(i, SPACED), 0, UP);
    }
    Simulator::Run();
    double mean = 0;
    for (uint32_t i = 0; i < SPACED + 100; ++i)
    {
        AKA_EXPECT_EQ(rig.arrivals.at(i).number, i);
        if (i < SPACED)
        {
            const double jitter = rig.arrivals[i].time - i - 0.01008;
            AKA_EXPECT_NEAR(jitter, 0.05, 0.05 + 1e-9);
            mean += jitter / SPACED;
        }
    }
    AKA_EXPECT_NEAR(mean, 0.05, 0.002);
}

AKA_TEST(EachDirectionHasItsLongRunLoss)
{
    for (const double burst : {0.0, 1e-9, 0.5})
    {
        const Trying trying("burst " + Show(burst));
        const auto losses = Probe(MakeLossy(0.3, 0.1, burst), 20, 1000, 1);
        AKA_EXPECT_NEAR(GetShare(losses, UP), 0.3, 0.013);
        AKA_EXPECT_NEAR(GetShare(losses, DOWN), 0.1, 0.009);
        const auto extremes = Probe(MakeLossy(0, 1, burst), 2, 50, 1);
        AKA_EXPECT_EQ(GetShare(extremes, UP), 0.0);
        AKA_EXPECT_EQ(GetShare(extremes, DOWN), 1.0);
    }
}

AKA_TEST(DirectionsFollowLossUnlessSet)
{
    RadioRig rig(MakeRadioSettings(RadioKind::LINK), 1);
    rig.access->GetChannel()->SetAttribute("Loss", DoubleValue(1));
    rig.access->GetChannel()->SetAttribute("DownlinkLoss", DoubleValue(0));
    rig.Send(0, 0, UP);
    rig.Send(0, 0, DOWN);
    Simulator::Run();
    AKA_EXPECT_EQ(rig.arrivals.size(), 1);
    AKA_EXPECT_EQ(rig.arrivals.at(0).direction, DOWN);
}

AKA_TEST(OutagesHaveTheirMeanLengthAndHitBothDirections)
{
    constexpr double SHARE = 0.4;
    constexpr double BURST = 2;
    constexpr double SPACING = 0.2;
    double lost = 0;
    double ended = 0;
    const auto losses = Probe(MakeLossy(SHARE, SHARE, BURST), 50, 2000, SPACING);
    for (const auto& [up, down] : losses)
    {
        AKA_EXPECT(up == down);
        for (size_t i = 1; i < up.size(); ++i)
        {
            lost += up[i - 1];
            ended += up[i - 1] && !up[i];
        }
    }
    AKA_EXPECT(losses[0] != losses[1]);
    AKA_EXPECT_NEAR(GetShare(losses, UP), SHARE, 0.02);
    // The chain's transition probability over one spacing, solved for the mean outage.
    const double burst = -SPACING / (1 - SHARE) / std::log(1 - ended / lost / (1 - SHARE));
    AKA_EXPECT_NEAR(burst, BURST, 0.12);
}

AKA_TEST(OutagesDoNotDependOnTraffic)
{
    const auto dense = Probe(MakeLossy(0.3, 0.3, 2), 2, 300, 0.5);
    const auto sparse = Probe(MakeLossy(0.3, 0.3, 2), 5, 100, 1.5);
    for (size_t i = 0; i < 100; ++i)
    {
        AKA_EXPECT(sparse[1][0][i] == dense[1][0][3 * i]);
    }
}

AKA_TEST(AnAdversarySwallowsAndInjects)
{
    RadioRig rig(MakeRadioSettings(RadioKind::LINK), 2);
    const auto channel = rig.access->GetChannel();
    const uint32_t rogue = channel->AddUe(rig.ues.Get(0), 0);
    uint32_t seen = 0;
    channel->SetInterceptor([&](const RadioTransmission& transmission) {
        ++seen;
        channel->Inject(transmission.direction == UP ? rogue : 1,
                        transmission.direction,
                        transmission.packet);
        return transmission.direction == UP;
    });
    rig.Send(0, 0, UP);
    rig.Send(1, 0, DOWN);
    Simulator::Run();
    AKA_EXPECT_EQ(seen, 2);
    AKA_EXPECT_EQ(rig.dropped, 1);
    AKA_EXPECT_EQ(rig.arrivals.size(), 3);
    AKA_EXPECT_EQ(rig.arrivals.at(0).ue, rogue);
    AKA_EXPECT_EQ(rig.arrivals.at(1).ue, 1);
    AKA_EXPECT_EQ(rig.arrivals.at(2).ue, 0);
}

AKA_TEST(ASocketRefusesAddressesThatAreNoPeer)
{
    RadioRig rig(MakeRadioSettings(RadioKind::LINK), 1);
    const auto socket = rig.access->GetUe(0).socket;
    Address own;
    socket->GetSockName(own);
    for (const Address& to :
         {own, RadioChannel::GetSnAddress(1), Address(InetSocketAddress(80)), Address()})
    {
        AKA_EXPECT_EQ(socket->SendTo(Create<Packet>(4), 0, to), -1);
        AKA_EXPECT_EQ(socket->GetErrno(), Socket::ERROR_NOROUTETOHOST);
    }
    AKA_EXPECT_EQ(socket->Send(Create<Packet>(4)), 4);
    socket->Close();
    AKA_EXPECT_EQ(socket->Send(Create<Packet>(4)), -1);
    AKA_EXPECT_EQ(rig.sent, 1);
}

} // namespace
} // namespace ns3::aka::test
