// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-radio-rig.h"
#include "support/aka-test.h"

#include "ns3/aka-cell-layout.h"

#include "ns3/config.h"
#include "ns3/constant-acceleration-mobility-model.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <utility>

namespace ns3::aka::test
{
namespace
{

constexpr auto UP = RadioDirection::UPLINK;
constexpr auto DOWN = RadioDirection::DOWNLINK;

RadioSettings
MakeCells(uint32_t cells, uint32_t sns, MobilityKind mobility, double speed = 0)
{
    auto settings = MakeRadioSettings(RadioKind::CELLS);
    settings.cells = cells;
    settings.sns = sns;
    settings.mobility = mobility;
    settings.speed = speed;
    return settings;
}

template <typename Model>
Ptr<Model>
AddNodeAt(NodeContainer& nodes, const Vector& position)
{
    auto model = CreateObject<Model>();
    model->SetPosition(position);
    nodes.Create(1);
    nodes.Get(nodes.GetN() - 1)->AggregateObject(model);
    return model;
}

/// By looking at every site.
uint32_t
ReselectSlowly(const CellLayout& layout, uint32_t serving, const Vector& position, double ratio)
{
    uint32_t best = serving;
    double toBeat = CalculateDistance(position, layout.GetSite(serving)) / ratio;
    for (uint32_t cell = 0; cell < layout.GetN(); ++cell)
    {
        const double distance = CalculateDistance(position, layout.GetSite(cell));
        best = distance < toBeat ? cell : best;
        toBeat = std::min(toBeat, distance);
    }
    return best;
}

/// The share of packets that a UE at that distance from its only site loses.
double
MeasureLossAt(double distance)
{
    constexpr uint32_t PACKETS = 10000;
    NodeContainer nodes;
    AddNodeAt<ConstantPositionMobilityModel>(nodes, {distance, 0, 25});
    RadioRig rig(MakeCells(1, 1, MobilityKind::STATIC), nodes);
    for (uint32_t i = 0; i < PACKETS; ++i)
    {
        rig.Send(i, 0, i % 2 ? UP : DOWN);
    }
    Simulator::Run();
    Simulator::Destroy();
    return static_cast<double>(rig.dropped) / PACKETS;
}

AKA_TEST(SuccessiveCellsAreNeighbours)
{
    for (uint32_t cells = 2; cells < 40; ++cells)
    {
        const auto layout = CellLayout::Grid(cells, 500);
        for (uint32_t cell = 1; cell < cells; ++cell)
        {
            AKA_EXPECT_NEAR(CalculateDistance(layout.GetSite(cell - 1), layout.GetSite(cell)),
                            500,
                            1e-6);
        }
    }
}

AKA_TEST(PlacesAreUniformOverTheHexagons)
{
    constexpr int POINTS = 20000;
    const auto layout = CellLayout::Grid(1, 500);
    auto random = KeyedRandom::FromStream(0);
    Vector mean;
    double meanSquare = 0;
    for (int i = 0; i < POINTS; ++i)
    {
        const Vector point = layout.DrawPoint(random);
        mean = mean + Vector(point.x / POINTS, point.y / POINTS, 0);
        meanSquare += point.GetLength() * point.GetLength() / POINTS;
    }
    AKA_EXPECT_NEAR(mean.GetLength(), 0, 4);
    AKA_EXPECT_NEAR(meanSquare / (500 * 500), 5.0 / 36, 0.002); // a hexagon's polar moment
}

AKA_TEST(PredictionsAgreeWithSmallStepsOnAndOffTheGrid)
{
    auto random = KeyedRandom::FromStream(0);
    const auto draw = [&](double low, double high) {
        return low + random.Uniform() * (high - low);
    };
    for (int trial = 0; trial < 1000; ++trial)
    {
        const Trying trying("trial " + Show(trial));
        const auto layout = CellLayout::Grid(1 + trial % 23, 100);
        const double ratio = trial % 3 ? 1.2 : 3;
        const Vector from(draw(-200, 600), draw(-200, 600), 0);
        const Vector velocity(draw(-1, 1), draw(-1, 1), 0);
        const auto at = [&](double t) { return from + Vector(velocity.x * t, velocity.y * t, 0); };
        const uint32_t cell = layout.FindNearest(from);
        AKA_EXPECT_EQ(cell, ReselectSlowly(layout, 0, from, 1));

        const double time = layout.PredictReselection(cell, from, velocity, ratio, 500);
        for (int step = 0; step < 100; ++step)
        {
            AKA_EXPECT_EQ(ReselectSlowly(layout, cell, at(time * step / 100), ratio), cell);
        }
        const uint32_t next = layout.Reselect(cell, at(time + 1e-6), ratio);
        AKA_EXPECT_EQ(next, ReselectSlowly(layout, cell, at(time + 1e-6), ratio));
        AKA_EXPECT_EQ(next != cell, time < 500);
    }
}

AKA_TEST(HysteresisPutsTheHandoverPastTheMiddleEachWay)
{
    NodeContainer nodes;
    const auto model = AddNodeAt<ConstantVelocityMobilityModel>(nodes, {0, 0, 0});
    model->SetVelocity({10, 0, 0});
    RadioRig rig(MakeCells(2, 1, MobilityKind::STATIC), nodes);
    AKA_EXPECT(rig.access->IsEndless());
    RadioRig::RunUntil(27.5);
    model->SetVelocity({-10, 0, 0});
    RadioRig::RunUntil(50);
    // 37.6 log10(x / (500 - x)) = 3 dB at x = 272.90 m
    AKA_EXPECT_EQ(rig.handovers.size(), 2);
    AKA_EXPECT_NEAR(rig.handovers.at(0).time, 27.290, 0.002);
    AKA_EXPECT_NEAR(rig.handovers.at(1).time, 27.5 + (275 - 227.10) / 10, 0.002);
}

AKA_TEST(AUeOnABorderDoesNotBounceWithoutHysteresis)
{
    Config::SetDefault("ns3::aka::CellModel::Hysteresis", DoubleValue(0));
    NodeContainer nodes;
    AddNodeAt<ConstantVelocityMobilityModel>(nodes, {250, -100, 0})->SetVelocity({0, 3, 0});
    RadioRig rig(MakeCells(2, 1, MobilityKind::STATIC), nodes);
    RadioRig::RunUntil(100);
    AKA_EXPECT(rig.handovers.empty());
}

AKA_TEST(ModelsThatSpeedUpUnannouncedOrJumpAreFollowed)
{
    NodeContainer nodes;
    AddNodeAt<ConstantAccelerationMobilityModel>(nodes, {})->SetVelocityAndAcceleration({},
                                                                                        {1, 0, 0});
    const auto jumper = AddNodeAt<ConstantPositionMobilityModel>(nodes, {});
    RadioRig rig(MakeCells(9, 9, MobilityKind::HIGHWAY), nodes);
    RadioRig::RunUntil(25);
    jumper->SetPosition({3600, 0, 0});
    RadioRig::RunUntil(26);
    AKA_EXPECT_EQ(rig.handovers.size(), 2);
    AKA_EXPECT_NEAR(rig.handovers.at(0).time, std::sqrt(2 * 272.90), 0.02);
    AKA_EXPECT_EQ(rig.handovers.at(1).time, 25.0);
    AKA_EXPECT_EQ(rig.handovers.at(1).sn, 7);
}

AKA_TEST(PacketsWaitOutAHandoverAndAreLostToAnSnThatWasLeft)
{
    for (const uint32_t sns : {1, 2})
    {
        NodeContainer nodes;
        const auto model = AddNodeAt<ConstantPositionMobilityModel>(nodes, {});
        RadioRig rig(MakeCells(2, sns, MobilityKind::STATIC), nodes);
        for (const auto direction : {UP, DOWN})
        {
            rig.Send(0.995, 0, direction, 0);
            rig.Send(1.001, 0, direction, sns - 1);
            rig.Send(2, 0, direction, 0);
        }
        RadioRig::RunUntil(1);
        model->SetPosition({500, 0, 0});
        Simulator::Run();
        AKA_EXPECT_EQ(rig.arrivals.size(), sns == 1 ? 6 : 2);
        AKA_EXPECT_EQ(rig.dropped, sns == 1 ? 0 : 4);
        for (const auto& arrival : rig.arrivals)
        {
            const std::array<double, 3> leaves{0.995, 1.0495, 2};
            AKA_EXPECT_NEAR(arrival.time, leaves[arrival.number % 3] + 0.01008, 1e-9);
        }
        Simulator::Destroy();
    }
}

AKA_TEST(LossFollowsTheSignal)
{
    // Where 23 dBm - (128.1 + 37.6 log10 km) + 110 dBm is that SNR.
    const auto distanceAt = [](double snr) { return 1000 * std::pow(10, (4.9 - snr) / 37.6); };
    AKA_EXPECT_EQ(MeasureLossAt(330), 0.0);
    AKA_EXPECT_NEAR(MeasureLossAt(distanceAt(-3.9)), 0.02, 0.005);
    AKA_EXPECT_NEAR(MeasureLossAt(distanceAt(-5)), 0.1, 0.011);
    AKA_EXPECT_EQ(MeasureLossAt(5000), 1.0);
}

AKA_TEST(AnyPropagationLossModelCanBeGiven)
{
    Config::SetDefault("ns3::aka::CellModel::PropagationLossModel",
                       StringValue("ns3::RangePropagationLossModel[MaxRange=100]"));
    AKA_EXPECT_EQ(MeasureLossAt(99), 0.0);
    AKA_EXPECT_EQ(MeasureLossAt(101), 1.0);
}

AKA_TEST(FarSitesLeaveHolesOnTopOfLoss)
{
    constexpr uint32_t UES = 5000;
    auto settings = MakeCells(3, 1, MobilityKind::HIGHWAY);
    settings.cellDistance = 10000;
    settings.loss = settings.uplinkLoss = settings.downlinkLoss = 0.2;
    RadioRig rig(settings, UES);
    for (uint32_t ue = 0; ue < UES; ++ue)
    {
        rig.Send(1, ue, UP);
    }
    Simulator::Run();
    // Half of the packets are lost 2,002 m from a site, and the curve is steep there.
    AKA_EXPECT_NEAR(static_cast<double>(rig.arrivals.size()) / UES, 0.8 * 2 * 2002 / 10000, 0.022);
}

AKA_TEST(SnChangesOnTheHighwayComeAtSpeedOverAreaLength)
{
    constexpr uint32_t UES = 500;
    constexpr double SPEED = 30;
    constexpr double TIME = 1300;
    RadioRig rig(MakeCells(40, 10, MobilityKind::HIGHWAY, SPEED), UES);
    std::vector<uint32_t> serving;
    for (uint32_t ue = 0; ue < UES; ++ue)
    {
        serving.push_back(rig.access->GetUe(ue).sn);
    }
    RadioRig::RunUntil(TIME);
    double changes = 0;
    for (const auto& handover : rig.handovers)
    {
        changes += std::exchange(serving[handover.ue], handover.sn) != handover.sn;
    }
    // The road turns back at its ends, so ten areas have nine borders.
    AKA_EXPECT_NEAR(changes / UES / TIME / (SPEED / 2000), 0.9, 0.005);
    AKA_EXPECT_NEAR(rig.handovers.size() / TIME / UES / (SPEED / 500), 39.0 / 40, 0.005);
}

AKA_TEST(WaypointsCrossBordersAtASteadyRateWithOneEventEach)
{
    constexpr uint32_t UES = 2000;
    constexpr double SPEED = 20;
    Config::SetDefault("ns3::aka::CellModel::Hysteresis", DoubleValue(0));
    RadioRig rig(MakeCells(100, 1, MobilityKind::WAYPOINT, SPEED), UES);
    const auto measureSpread = [&] {
        double spread = 0;
        for (uint32_t ue = 0; ue < UES; ++ue)
        {
            spread += CalculateDistance(rig.GetPosition(ue), {2375, 1949, 1.5}) / UES;
        }
        return spread;
    };
    const double spread = measureSpread();
    RadioRig::RunUntil(600);
    AKA_EXPECT_NEAR(measureSpread() / spread, 1, 0.05);
    // A random line meets 2 / pi times the length of border in a unit of area, which is 2 / 500 m.
    AKA_EXPECT_NEAR(rig.handovers.size() / (UES * 600 * SPEED) * 500, 4 / M_PI, 0.03);
    AKA_EXPECT(Simulator::GetEventCount() < 1.3 * rig.handovers.size());
}

AKA_TEST(TrafficChangesNoHandover)
{
    const auto run = [](uint32_t packets) {
        RadioRig rig(MakeCells(9, 1, MobilityKind::WAYPOINT, 33), 5);
        for (uint32_t i = 0; i < packets; ++i)
        {
            rig.Send(0.137 * i, i % 5, UP);
        }
        RadioRig::RunUntil(300);
        Simulator::Destroy();
        std::vector<double> times;
        for (const auto& handover : rig.handovers)
        {
            times.push_back(handover.time);
        }
        return times;
    };
    const auto quiet = run(0);
    AKA_EXPECT(quiet.size() > 50);
    AKA_EXPECT(run(2000) == quiet);
}

AKA_TEST(TheRunEndsOnceAllAreSwitchedOff)
{
    RadioRig rig(MakeCells(4, 1, MobilityKind::HIGHWAY, 50), 1);
    AKA_EXPECT(!rig.access->IsEndless());
    RadioRig::RunUntil(100);
    rig.access->SwitchOff(0);
    const size_t handovers = rig.handovers.size();
    const Vector place = rig.GetPosition(0);
    Simulator::Run();
    AKA_EXPECT_EQ(rig.handovers.size(), handovers);
    AKA_EXPECT_EQ(CalculateDistance(rig.GetPosition(0), place), 0.0);
}

} // namespace
} // namespace ns3::aka::test
