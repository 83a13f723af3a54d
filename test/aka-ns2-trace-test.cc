// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-radio-rig.h"
#include "support/aka-test.h"

#include "ns3/aka-mobility-trace.h"

#include "ns3/simulator.h"

namespace ns3::aka::test
{
namespace
{

const std::string START = "$node_(0) set X_ 0\n$node_(0) set Y_ 0\n";

MobilityTrace
Read(const std::string& text)
{
    return ReadTrace(TextReader::FromBytes("t.tcl", text));
}

/// How far from there the first node of a trace is at that time.
double
Miss(const MobilityTrace& trace, double time, const Vector& expected)
{
    return CalculateDistance(trace.nodes.at(0).GetPosition(time), expected);
}

AKA_TEST(ANodeHaltsOnArrivalAndTurnsWhenTold)
{
    // Out of time order, with a jump.
    const auto trace = Read(START + "$ns_ at 40 \"$node_(0) set X_ -7\"\n"
                                    "$ns at 25 \"$node_(0) setdest 30 0 10\"\n"
                                    "$god_ set-dist 0 1 2\n"
                                    "$ns_ at 2 \"$node_(0) setdest 30 40 5\" # a comment\n"
                                    "$ns_ at 20 \"$node_(0) setdest 30 1000 2\"\n"
                                    "$ns_ at 28 \"$node_(0) setdest 500 500 0\"\n");
    AKA_EXPECT_NEAR(Miss(trace, 1, {0, 0, 0}), 0, 1e-9);
    AKA_EXPECT_NEAR(Miss(trace, 7, {15, 20, 0}), 0, 1e-9);
    AKA_EXPECT_NEAR(Miss(trace, 19, {30, 40, 0}), 0, 1e-9);
    AKA_EXPECT_NEAR(Miss(trace, 25, {30, 50, 0}), 0, 1e-9);
    AKA_EXPECT_NEAR(Miss(trace, 39, {30, 20, 0}), 0, 1e-9);
    AKA_EXPECT_NEAR(Miss(trace, 1000, {-7, 20, 0}), 0, 1e-9);
    AKA_EXPECT_EQ(trace.area.high.y, 50.0);
    AKA_EXPECT_EQ(trace.nodes[0].enters, 0.0);
    AKA_EXPECT(!trace.nodes[0].leaves);
}

AKA_TEST(AFourthNumberIsAHeightOrADisasterAreaStatus)
{
    const auto rising =
        Read(START + "$node_(0) set Z_ 0\n$ns_ at 1 \"$node_(0) setdest 30 0 40 5\"\n");
    AKA_EXPECT_NEAR(Miss(rising, 6, {15, 0, 20}), 0, 1e-9);

    const auto disaster = Read(START + "$ns_ at 10.0 \"$node_(0) setdest 20.0 0.0 2.0 0.0\"\n"
                                       "$ns_ at 30.0 \"$node_(0) setdest 20.0 20.0 1.0 2.0\"\n"
                                       "set RoutingAgent [$node_(0) agent 255]\n"
                                       "$ns_ at 30.0 \"$RoutingAgent deactivate\"\n");
    AKA_EXPECT_NEAR(Miss(disaster, 5, {10, 0, 0}), 0, 1e-9);
    AKA_EXPECT_NEAR(Miss(disaster, 20, {20, 10, 0}), 0, 1e-9);
    AKA_EXPECT(StartsWith(disaster.doubts.at(0), "switches nodes on and off"));
}

AKA_TEST(NodesComeInTheOrderOfTheirIds)
{
    const auto trace = Read("$node_(900) set X_ 1\n$node_(900) set Y_ 2\n" + START);
    AKA_EXPECT_EQ(trace.nodes.size(), 2);
    AKA_EXPECT_EQ(trace.nodes.at(1).id, 900);
}

AKA_TEST(AnUnusableLineIsAnErrorWithItsNumber)
{
    for (const std::string line : {"$node_(0) set Z_ 1,5",
                                   "$node_(0) set X_ 3",
                                   "$node_(0) set W_ 3",
                                   "$node_(car) set X_ 1",
                                   "$node_( set X_ 1",
                                   "$node_(1) set X_ 1",
                                   "$node_(0) setdest 1 2 3",
                                   "$ns_ at -1 \"$node_(0) setdest 1 2 3\"",
                                   "$ns_ at 1 \"$node_(0) setdest 1 2 -3\"",
                                   "$ns_ at 1 \"$node_(0) setdest nan 2 3\"",
                                   "$ns_ at 1 \"$node_(0) setdest 1 2\"",
                                   "$ns_ at 1 \"$node_(0) setdest 1 2 3 40\"",
                                   "$ns_ at 1 \"$node_(0) setdest 1 2 3",
                                   "$ns_ at 1 \"$g(0) start\"",
                                   "<fcd-export>"})
    {
        const Trying trying(line);
        AKA_EXPECT_ERROR(Read(START + line), "t.tcl, line 3: ");
    }
    AKA_EXPECT_ERROR(Read("# nothing\n"), "holds no node");
}

AKA_TEST(PositionsInDegreesAreRefused)
{
    AKA_EXPECT_ERROR(Read(START + "$node_(0) set Z_ 0\n"
                                  "$ns_ at 0 \"$node_(0) setdest 0 0 20\"\n"
                                  "$ns_ at 1 \"$node_(0) setdest 0.00018 0 20\"\n"
                                  "$ns_ at 2 \"$node_(0) setdest 0.00036 0 20\"\n"),
                     "in degrees");
}

AKA_TEST(AnActivityFileMustFitItsTrace)
{
    auto trace = Read(START);
    const auto read = [&](const std::string& text) {
        ReadNs2Activity(TextReader::FromBytes("a.tcl", text), trace);
    };
    const std::string start = "$ns_ at 5 \"$g(0) start\"\n";
    AKA_EXPECT_ERROR(read(START), "a.tcl, line 1: this is not");
    AKA_EXPECT_ERROR(read(""), "$g(0) start");
    AKA_EXPECT_ERROR(read(start + start), "line 2: this is the vehicle's second start");
    AKA_EXPECT_ERROR(read(start + "$ns_ at 6 \"$g(1) start\""), "line 2: '$g(1)' is not in");
    AKA_EXPECT_ERROR(read(start + "$ns_ at 4 \"$g(0) stop\""), "line 2: the vehicle stops before");
    read(start);
    AKA_EXPECT_EQ(trace.nodes[0].enters, 5.0);
    AKA_EXPECT(!trace.nodes[0].leaves);
}

AKA_TEST(SumosVehiclesComeGoAndMoveAsInItsOwnOutput)
{
    auto settings = MakeRadioSettings(RadioKind::CELLS);
    settings.trace = DataFile("sumo-mobility.tcl");
    settings.cells = 4;
    settings.cellDistance = 150;
    AKA_EXPECT_ERROR(RadioRig(settings, 4), "holds 3 nodes");
    for (const auto& activity : {std::string(), DataFile("sumo-activity.tcl")})
    {
        const Trying trying("activity " + activity);
        settings.traceActivity = activity;
        RadioRig rig(settings, 3);
        // All these figures are from the floating car data that the files were exported from.
        const std::array<std::array<double, 2>, 3> presence{{{0, 12}, {4, 41}, {20, 28}}};
        for (uint32_t ue = 0; ue < 3; ++ue)
        {
            AKA_EXPECT_EQ(rig.access->GetUe(ue).enters, Seconds(presence[ue][0]));
            AKA_EXPECT(rig.access->GetUe(ue).leaves == Seconds(presence[ue][1]));
        }
        RadioRig::RunUntil(5);
        AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(0), {134.53, -1.6, 0}), 0, 1e-6);
        RadioRig::RunUntil(27);
        AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(1), {301.6, 2.02, 0}), 0, 1e-6);
        AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(2), {301.6, 176.47, 0}), 0, 1e-6);
        Simulator::Run();
        AKA_EXPECT(rig.handovers.size() >= 3);
        for (const auto& [time, ue, sn] : rig.handovers)
        {
            AKA_EXPECT(time > presence[ue][0] && time < presence[ue][1]);
        }
        Simulator::Destroy();
    }
}

} // namespace
} // namespace ns3::aka::test
