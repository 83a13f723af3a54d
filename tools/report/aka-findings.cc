// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-comparison.h"
#include "ns3/aka-report.h"
#include "ns3/aka-scale.h"
#include "ns3/aka-strings.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::aka::sweep
{

namespace
{

/// The points at which a protocol is clearly above the baseline, or clearly below it.
struct Side
{
    const char* word;
    size_t count{0};
    Estimate largest{};
    const StoredPoint* where{nullptr};
};

std::string
DescribePlace(const StoredPoint& point, const std::vector<Axis>& axes)
{
    std::vector<std::string> parts;
    for (const Axis& axis : axes)
    {
        parts.push_back(WithinSentence(axis.Describe(axis.values[axis.IndexOf(point)])));
    }
    return parts.empty() ? "" : " (" + Join(parts, ", ") + ")";
}

std::string
DescribeSize(Estimate difference, Metric metric)
{
    const double size = std::abs(difference.value.value_or(0));
    difference.value = size;
    if (!metric.isInSeconds && (metric.unit == "ms" || metric.unit == "s"))
    {
        metric.unit = size > LONG_MILLISECONDS ? "s" : "ms";
    }
    return FormatWithInterval(difference, metric) + (metric.unit == "%"    ? " percentage points"
                                                     : metric.unit.empty() ? ""
                                                                           : ' ' + metric.unit);
}

std::string
DescribeMetric(const std::vector<PointPair>& pairs,
               const Metric& metric,
               const std::vector<Axis>& others)
{
    std::array<Side, 2> sides{{{"higher"}, {"lower"}}};
    size_t measured = 0;
    for (const PointPair& pair : pairs)
    {
        const Estimate difference = pair.Compare(metric);
        measured += difference.interval.has_value();
        if (!ExcludesZero(difference))
        {
            continue;
        }
        Side& side = sides[difference.value < 0 ? 1 : 0];
        ++side.count;
        if (std::abs(difference.value.value_or(0)) > std::abs(side.largest.value.value_or(0)))
        {
            side.largest = difference;
            side.where = pair.point;
        }
    }
    std::vector<std::string> clauses;
    for (const Side& side : sides)
    {
        if (side.where)
        {
            const std::string points = pairs.size() == 1
                                           ? ""
                                           : " at " + std::to_string(side.count) + " of " +
                                                 std::to_string(pairs.size()) + " points";
            clauses.push_back(side.word + points + (side.count > 1 ? ", by up to " : ", by ") +
                              DescribeSize(side.largest, metric) +
                              DescribePlace(*side.where, others));
        }
    }
    const std::string subject =
        metric.isLatency       ? "the " + WithinSentence(metric.label) + " of successes"
        : !metric.unit.empty() ? "the " + WithinSentence(metric.label)
                               : "the number of " + WithinSentence(metric.label);
    if (measured == 0)
    {
        return "Too few runs have a value to compare " + subject + ".";
    }
    return clauses.empty() ? "The runs show no clear difference in " + subject + "."
                           : 'T' + subject.substr(1) + " is " + Join(clauses, ", and ") + ".";
}

} // namespace

std::vector<std::string>
DescribeFindings(const StoredResults& results)
{
    const std::vector<Axis> swept = ListSweptAxes(results);
    const std::vector<Axis> others = Without(swept, "protocol");
    if (others.size() == swept.size())
    {
        return {};
    }
    const Baseline baseline = FindBaseline(results, "");
    const std::vector<PointPair> all = PairPoints(results, baseline);
    const std::vector<Metric> metrics = ListMetrics(results);
    std::vector<std::string> paragraphs;
    for (const AxisValue& protocol : baseline.axis.values)
    {
        std::vector<PointPair> pairs;
        std::copy_if(all.begin(), all.end(), std::back_inserter(pairs), [&](const PointPair& pair) {
            return pair.point->cells[baseline.axis.column] == protocol.cell;
        });
        if (pairs.empty())
        {
            continue;
        }
        std::string& text =
            paragraphs.emplace_back(protocol.text + " beside " + baseline.value.text + ":");
        for (const std::string& name : ListKeyResults(results))
        {
            const Metric* metric = FindMetric(metrics, name);
            text += metric ? ' ' + DescribeMetric(pairs, *metric, others) : "";
        }
    }
    return paragraphs;
}

} // namespace ns3::aka::sweep
