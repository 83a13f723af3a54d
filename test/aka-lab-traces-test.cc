// SPDX-License-Identifier: GPL-2.0-only

// Traces in the forms in which labs have them.

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-mobility-trace.h"
#include "ns3/aka-values.h"

#include <cmath>

namespace ns3::aka::test
{
namespace
{

MobilityTrace
ReadSample(const std::string& name)
{
    return SkipWithoutParser([&] { return ReadTrace(TextReader(DataFile("lab/" + name))); });
}

MobilityTrace
Read(const std::string& text)
{
    return SkipWithoutParser([&] { return ReadTrace(TextReader::FromBytes("t", text)); });
}

std::string
ListStays(const MobilityTrace& trace)
{
    std::vector<std::string> stays;
    for (const TraceNode& node : trace.nodes)
    {
        std::string text = FormatNumber(node.enters) + "-";
        for (const auto& [from, to] : node.absences)
        {
            text += FormatNumber(from) + "," + FormatNumber(to) + "-";
        }
        stays.push_back(text + (node.leaves ? FormatNumber(*node.leaves) : ""));
    }
    return Join(stays, " ");
}

/// Gives the lines of a node that starts at (x, 0, 0), and then has each of the statements at its
/// time.
std::string
MakeNode(unsigned id, double x, const std::vector<std::pair<double, std::string>>& statements)
{
    const std::string node = "$node_(" + Show(id) + ") ";
    std::string text =
        node + "set X_ " + FormatNumber(x) + "\n" + node + "set Y_ 0\n" + node + "set Z_ 0\n";
    for (const auto& [time, statement] : statements)
    {
        text += "$ns_ at " + FormatNumber(time) + " \"" + node + statement + "\"\n";
    }
    return text;
}

AKA_TEST(SumosExportIsRecognisedForEachNode)
{
    for (const std::string name : {"sumo-clean.tcl", "sumo-float-start.tcl"})
    {
        AKA_EXPECT_EQ(ListStays(ReadSample(name)), "0-4 100-104");
        AKA_EXPECT_EQ(
            Run("radio=cells startWindow=1s trace=" + DataFile("lab/" + name)).registrations,
            2);
    }
    MobilityTrace trace = ReadSample("sumo-with-rsu.tcl");
    AKA_EXPECT_EQ(ListStays(trace), "0-4 100-104 0-");
    AKA_EXPECT(StartsWith(trace.Describe(),
                          "1 node as ns-2 movement, there throughout; 2 nodes as SUMO's export"));
    ReadNs2Activity(
        TextReader::FromBytes("a", "$ns_ at 1 \"$g(0) start\"\n$ns_ at 2 \"$g(1) start\"\n"),
        trace);
    AKA_EXPECT_EQ(ListStays(trace), "1- 2- 0-");
}

AKA_TEST(OtherNodesBesideSumosKeepTheirMeaning)
{
    // A float has steps of 0.5 m at the size of a UTM northing.
    const MobilityTrace trace =
        Read(MakeNode(0,
                      5400000.5,
                      {{7, "setdest 5400000.3 0 0"},
                       {7.5, "setdest 5400001 0 2"},
                       {8, "setdest 5400002 0 2"}}) +
             MakeNode(1, 5, {{9.5, "setdest 5 0 0"}}) +
             MakeNode(2, 0, {{1, "setdest 100 0 10"}, {20.3, "setdest 0 0 10"}}) +
             MakeNode(3,
                      0,
                      {{1, "setdest 9 0 1"},
                       {2, "setdest 10 0 1"},
                       {3, "setdest 11 0 1"},
                       {4, "setdest 12 0 1"}}));
    AKA_EXPECT_EQ(ListStays(trace), "7-8.5 9.5-10 0- 0-");
    AKA_EXPECT_NEAR(trace.nodes[2].GetPosition(6).x, 50, 1e-9);
    AKA_EXPECT(StartsWith(trace.doubts.at(0), "gives 1 of its nodes regular lines"));
}

AKA_TEST(CommandsThatResembleSamplesStayCommands)
{
    const std::string walker = MakeNode(
        0,
        0,
        {{0, "setdest 0.05 0 0.5"}, {0.1, "setdest 0.1 0 0.5"}, {0.2, "setdest 0.15 0 0.5"}});
    AKA_EXPECT_EQ(ListStays(Read(walker)), "0-");
    const std::string waypoints =
        MakeNode(0, 0, {{0, "setdest 0 0 0"}, {10, "setdest 900 0 5"}, {20, "setdest 0 0 5"}}) +
        MakeNode(1, 0, {{10, "setdest 900 0 5"}});
    AKA_EXPECT_EQ(ListStays(Read(waypoints)), "0- 0-");
    // Two samples show no step, so they cannot be told from commands.
    AKA_EXPECT_EQ(Read(MakeNode(0, 0, {{9, "setdest 0 0 5"}, {10, "setdest 5 0 5"}})).doubts.size(),
                  1);
}

AKA_TEST(ASwitchedNodeIsThereOnlyWhileItIsOn)
{
    const MobilityTrace sample = ReadSample("switch-on-off.mob");
    AKA_EXPECT_EQ(ListStays(sample), "5.01-65.01");
    AKA_EXPECT_EQ(sample.area.low.x, 680000.0);
    AKA_EXPECT_EQ(sample.area.low.y, 247000.0);
    AKA_EXPECT_NEAR(sample.area.high.x, 680900, 1e-6);
    AKA_EXPECT_NEAR(sample.nodes[0].GetPosition(35.01).x, 680450, 1e-6);

    const MobilityTrace trace =
        Read(MakeNode(0, 50, {{3, "switch OFF"}, {4, "setdest 0.01 0.01 1000000001.0"}}) +
             MakeNode(1, 60, {{1, "switch ON"}, {2, "switch OFF"}, {5, "switch ON"}}) +
             MakeNode(2, 0, {{0, "switch OFF"}}));
    AKA_EXPECT_EQ(ListStays(trace), "0-3 1-2,5- 0-0");
    AKA_EXPECT_EQ(trace.area.low.x, 50.0);
    AKA_EXPECT_ERROR(Read(MakeNode(0, 0, {{0, "switch OFF"}})), "no node is ever there");
}

AKA_TEST(FloatingCarDataIsReadDirectly)
{
    const MobilityTrace sample = ReadSample("fcd.xml");
    AKA_EXPECT_EQ(ListStays(sample), "0-3");
    AKA_EXPECT_NEAR(sample.nodes[0].GetPosition(1.5).x, 10 + 1.5 * 20, 1e-9);
    AKA_EXPECT_EQ(ListStays(Read(R"(<fcd-export><timestep time="01:00:00"/>
        <timestep time="01:00:00.50"><vehicle id="1" x="0" y="0"/><person id="1" x="5" y="5"/></timestep>
        <timestep time="01:00:01"><person id="1" x="5" y="6"/></timestep></fcd-export>)")),
                  "3600.5-3601 3600.5-3601.5");
}

AKA_TEST(AVehicleIsAbsentWhileItsSamplesAreMissing)
{
    const MobilityTrace sample = ReadSample("gap-edges.xml");
    AKA_EXPECT_EQ(ListStays(sample), "0-20,200-220");
    for (const auto& [time, x] : {std::pair{5, 50}, {19, 100}, {199, 2000}, {205, 2000}})
    {
        AKA_EXPECT_NEAR(sample.nodes[0].GetPosition(time).x, x, 1e-9);
    }
    AKA_EXPECT_EQ(ListStays(Read(MakeNode(0,
                                          0,
                                          {{0, "setdest 0 0 5"},
                                           {1, "setdest 5 0 5"},
                                           {2, "setdest 10 0 5"},
                                           {50, "setdest 250 0 5"}}))),
                  "0-3,50-51");

    // SUMO can leave out empty steps, and can sample persons less often than vehicles.
    std::string xml = "<fcd-export>";
    for (const int time : {0, 1, 2, 4, 9})
    {
        xml += "<timestep time='" + Show(time) + "'><vehicle id='a' x='0' y='0'/>" +
               (time % 2 == 0 ? "<person id='b' x='0' y='0'/>" : "") + "</timestep>";
    }
    AKA_EXPECT_EQ(ListStays(Read(xml + "</fcd-export>")), "0-3,4-5,9-10 0-5");
    AKA_EXPECT_ERROR(ReadSample("fcd-semicolon.csv"),
                     "as xml2csv writes it, which is not read; give the XML");
}

AKA_TEST(AnAbsentUeNeitherRegistersNorCountsAsUnavailable)
{
    std::ignore = ReadSample("gap-edges.xml");
    for (const std::string radio : {"link", "cells"})
    {
        const std::string van =
            "trace=" + DataFile("lab/gap-edges.xml") + " startWindow=0s radio=" + radio;
        // An attempt takes 15 s and the pause 10 s, so each of the two stays of 20 s has one.
        const Results lost = Run(van + " loss=1 interval=1s");
        AKA_EXPECT_EQ(lost.attempts, 2);
        AKA_EXPECT_EQ(lost.unfinished, 2);

        // The UE registers at the start of each stay, which takes 140 ms of its 40 s twice at most.
        const Results staying = Run(van + " stayRegistered=true duration=1h interval=100h");
        AKA_EXPECT_EQ(staying.succeeded, 2);
        AKA_EXPECT_NEAR(staying.availability.value_or(0), 1 - 0.14 / 40, 0.14 / 40);

        // Of the 220 arrivals that are expected, those of 180 s find no UE.
        const Results offered = Run(van + " arrivalRate=1 duration=220s");
        AKA_EXPECT_NEAR(offered.missedArrivals, 185, 4 * std::sqrt(185));
        AKA_EXPECT_NEAR(offered.registrations, 35, 4 * std::sqrt(35));
    }
}

AKA_TEST(BadXmlIsNamed)
{
    std::ignore = ReadSample("fcd.xml");
    const std::string step =
        R"(<fcd-export><timestep time="0"><vehicle id="a" x="13.4" y="52.5" speed="9"/></timestep>)";
    AKA_EXPECT_ERROR(Read(step), "cut short");
    AKA_EXPECT_ERROR(Read(step + "\n<timestep time='0'/>"), "line 2: this time step is not later");
    AKA_EXPECT_ERROR(Read(step + "<timestep time='1'><vehicle id='a' x='1'/>"), "no attribute y");
    AKA_EXPECT_ERROR(Read(step + "<timestep time='1'><vehicle id='a' x='13.4001' y='52.5' "
                                 "speed='9'/></timestep></fcd-export>"),
                     "in degrees");
    AKA_EXPECT_ERROR(Read("<routes/>"), "holds 'routes'");
    AKA_EXPECT_ERROR(Read("<fcd-export/>"), "holds no vehicle");
    AKA_EXPECT_ERROR(
        Read("<!DOCTYPE a [<!ENTITY b SYSTEM 'secret.txt'>]><fcd-export>&b;</fcd-export>"),
        "DOCTYPE");
    std::string deep = "<fcd-export>";
    for (int level = 0; level < 100'000; ++level)
    {
        deep += "<a>";
    }
    AKA_EXPECT_ERROR(Read(deep), "nesting is deeper");
}

} // namespace
} // namespace ns3::aka::test
