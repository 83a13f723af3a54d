// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-commands.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-result-options.h"
#include "ns3/aka-strings.h"

#include <algorithm>
#include <iostream>

namespace ns3::aka
{

namespace
{

using namespace sweep;

ResultTable
CompareWithBaseline(const CommandOptions& options, const ChosenResults& chosen, TableFormat format)
{
    const StoredResults& results = chosen.results;
    const std::vector<Metric> metrics = chosen.GetMetrics(options);
    const Baseline baseline = options.Get("baseline", [&](const std::string& text) {
        return FindBaseline(results, text);
    });
    const std::vector<PointPair> pairs = PairPoints(results, baseline);
    if (pairs.empty())
    {
        throw InputError("--baseline: no other point has the same options as one of the "
                         "baseline's; sweep the same values for each");
    }
    const size_t others =
        std::count_if(results.points.begin(), results.points.end(), [&](const StoredPoint& point) {
            return point.cells[baseline.axis.column] != baseline.value.cell;
        });
    if (pairs.size() < others)
    {
        std::cerr << "aka: warning: " << others - pairs.size() << " of " << others
                  << " points have no partner in the baseline, and are left out\n";
    }
    if (std::all_of(pairs.begin(), pairs.end(), [](const PointPair& pair) {
            return pair.CountRuns() == 0;
        }))
    {
        throw InputError("no run has the same RngRun as one of the baseline's; sweep both with the "
                         "same --RngRun");
    }
    const auto lacksPartner = [](const PointPair& pair) {
        return pair.CountRuns() < std::max(pair.point->runs.size(), pair.baseline->runs.size());
    };
    if (std::any_of(pairs.begin(), pairs.end(), lacksPartner))
    {
        std::cerr
            << "aka: warning: some runs have no partner with the same RngRun, and are left out\n";
    }
    return TabulateDifferences(results, metrics, baseline, format);
}

Axis
FindNumericAxis(const StoredResults& results, const std::string& name)
{
    const std::string wanted = name.empty() ? "" : FindAxis(results, name).name;
    for (const Axis& axis : ListSweptAxes(results))
    {
        if (axis.isNumeric && (wanted.empty() || axis.name == wanted))
        {
            return axis;
        }
    }
    throw InputError(
        "a crossing needs a swept option with numbers as its values, such as --loss=0:0.3:0.05");
}

ResultTable
FindCrossings(const CommandOptions& options, const StoredResults& results, TableFormat format)
{
    const Axis x =
        options.Get("x", [&](const std::string& name) { return FindNumericAxis(results, name); });
    return options.Get("crossing", [&](const std::string& text) {
        const auto [name, level] = SplitCondition(text, "--crossing=success_rate=0.99");
        const Metric metric = RequireMetrics(results, {name})[0];
        return TabulateCrossings(results,
                                 metric,
                                 ParseInUnit(level, metric.GetTypedUnit()),
                                 x,
                                 format);
    });
}

} // namespace

int
CompareCommand(const Invocation& invocation)
{
    CommandOptions options(
        "aka compare DIR [DIR...] [options]",
        "Gives each point's difference from a baseline, between runs with the same RngRun, with "
        "its 95% interval.\n"
        "With --crossing, it gives the x at which each curve passes a value instead.");
    options.Add("baseline",
                "",
                "What to compare with, as in protocol=5g-aka or folder=NAME; by default the first "
                "protocol");
    options.Add("y",
                "",
                "A list of columns or rates; by default success, mean latency and resyncs, and "
                "recovery if it was measured");
    options.Add("where", "", "Keeps only the points with these values, as in ues=200,rules=3gpp");
    options.Add("crossing", "", "A result and the value that it passes, as in success_rate=0.99");
    options.Add("x", "", "The swept option along which to look for a crossing");
    options.Add("format", "text", "The output format: text, csv, markdown or latex");
    options.Add("width", "", "The width of a LaTeX table in columns of a paper: 1 or 2");
    if (!options.Parse(invocation.arguments, SIZE_MAX))
    {
        return 0;
    }
    const TableFormat format = GetResultFormat(options);
    const bool isCrossing = options.WasGiven("crossing");
    for (const std::string name : {"baseline", "y", "x"})
    {
        if (options.WasGiven(name) && isCrossing != (name == "x"))
        {
            std::cerr << "aka: warning: --" << name << " has no effect "
                      << (isCrossing ? "with" : "without") << " --crossing\n";
        }
    }
    const ChosenResults chosen(options,
                               "compare",
                               StartsWith(options.Get("baseline"), FOLDER_COLUMN));
    chosen.Print(isCrossing ? FindCrossings(options, chosen.results, format)
                            : CompareWithBaseline(options, chosen, format),
                 options,
                 {"baseline", "y", "crossing", "x", "where"});
    return 0;
}

} // namespace ns3::aka
