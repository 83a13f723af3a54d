// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-arguments.h"
#include "ns3/aka-benchmarks.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-options.h"
#include "ns3/aka-process.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-strings.h"

#include "ns3/simulator.h"

#include <iostream>

namespace ns3::aka
{

namespace
{

using Words = std::vector<std::string>;

int
RunBaseline(const Words& arguments)
{
    Options options(sweep::TryInChild);
    for (const auto& [name, value] : SplitArguments(arguments).options)
    {
        options.Set(name, value);
    }
    const Settings settings = options.Resolve();
    const NodeContainer ues(settings.load.ues);
    const Scenario* const scenario = &Scenario::Install(settings, ues, 0, InstallIpStar);
    Simulator::Run();
    std::cout << FormatRunCsv(Describe(settings), scenario->GetTally()->GetSummary());
    return 0;
}

Rows
Tabulate(const std::vector<Measure>& measures)
{
    Rows rows{{"measure", "value", "reference", "unit", "against", "ratio", "target"}};
    for (const Measure& m : measures)
    {
        rows.push_back({m.name,
                        FormatDecimals(m.value, 1),
                        FormatDecimals(m.reference, 1),
                        m.unit,
                        m.against,
                        FormatDecimals(m.value / m.reference, 2),
                        m.target});
    }
    return rows;
}

} // namespace

int
BenchCommand(const Invocation& invocation)
{
    if (const Words& words = invocation.arguments; words.size() > 2 && words[0] == BENCH_CHILD)
    {
        const Invocation child{words[1], {words.begin() + 2, words.end()}, false};
        if (child.command == "baseline")
        {
            return RunBaseline(child.arguments);
        }
        if (child.command == "capture")
        {
            return CaptureCommand(child);
        }
        return child.command == "sweep" ? SweepCommand(child) : RunCommand(child);
    }
    CommandOptions options("aka bench [options]",
                           "Measures whole processes of 5G-AKA on profile A without loss. It takes "
                           "about 25 minutes and 15 GB.");
    options.Add("scale", "1", "Multiplies every number of UEs; the targets are for 1");
    AddFormatOption(options);
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    const TableFormat format = GetFormatOption(options);
    const double scale = options.Get("scale", ParseNumber, 0.001, 10.0);
    PrintRows(std::cout, Tabulate(RunBenchmarks(invocation.isSubcommand, scale)), format);
    return 0;
}

} // namespace ns3::aka
