// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-metric.h"

#include "ns3/aka-columns.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-latency-histogram.h"
#include "ns3/aka-scale.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>

namespace ns3::aka::sweep
{
namespace
{

GroupedName
Split(const std::string& name)
{
    return GroupedName::Parse(name).value_or(GroupedName{"", name});
}

std::string
WithGroup(const std::string& label, const std::string& group)
{
    return group.empty() ? label : label + " in group " + group;
}

Metric
ToMetric(const StoredResults& results, size_t column)
{
    const std::string& name = results.resultNames[column];
    const auto [group, member] = Split(name);
    const ColumnSpec declared = FindColumn(member);
    Metric metric{
        name,
        WithGroup(declared.label, group),
        declared.unit,
        declared.aggregation == Aggregation::SUM,
        [column](const StoredPoint&, const StoredRun& run) { return run.values[column]; }};
    metric.group = group;
    metric.isLatency = declared.IsLatency();
    metric.countsRuns = !metric.isTotal;
    metric.isInSeconds = declared.unit == "s";
    metric.needsAllRuns = declared.aggregation == Aggregation::MEAN_OF_ALL;
    if (!declared.weight.empty())
    {
        metric.weightColumn =
            results.FindResultColumn(GroupedName{group, declared.weight}.Format());
    }
    if (declared.aggregation == Aggregation::PERCENTILE)
    {
        metric.percent = declared.percent;
    }
    return metric;
}

Metric
ToRate(Metric count, size_t registrations)
{
    const auto [group, member] = Split(count.name);
    const bool isSuccess = member == "succeeded";
    count.name =
        GroupedName{group, isSuccess ? "success_rate" : member + "_per_registration"}.Format();
    count.label =
        WithGroup(isSuccess ? "Success rate" : FindColumn(member).label + " per registration",
                  group);
    count.unit = isSuccess ? "%" : count.unit;
    count.isTotal = false;
    count.get = [get = count.get, registrations](const StoredPoint& point, const StoredRun& run) {
        return run.values[registrations] > 0 ? get(point, run) / run.values[registrations] : NAN;
    };
    return count;
}

Estimate
MeasurePercentile(const StoredPoint& point,
                  const std::string& group,
                  size_t runsWithValue,
                  unsigned percent)
{
    std::vector<const std::vector<LatencyBin>*> runs;
    for (const StoredRun& run : point.runs)
    {
        if (const auto bins = run.latencies.find(group);
            bins != run.latencies.end() && !bins->second.empty())
        {
            runs.push_back(&bins->second);
        }
    }
    // A folder of format 1 has only each point's pooled latencies, so its runs cannot be resampled.
    if (runs.empty() && group.empty() && !point.latencies.empty())
    {
        return {runsWithValue, FindPercentile(point.latencies, percent), std::nullopt};
    }
    return EstimatePercentile(runs, percent);
}

} // namespace

Estimate
Metric::Measure(const StoredPoint& point) const
{
    std::vector<WeightedValue> values;
    for (const StoredRun& run : point.runs)
    {
        const WeightedValue weighted{get(point, run), weightColumn ? run.values[*weightColumn] : 1};
        if (!std::isnan(weighted.value) && weighted.weight > 0)
        {
            values.push_back(weighted);
        }
    }
    if (needsAllRuns && values.size() < point.runs.size())
    {
        return {values.size(), std::nullopt, std::nullopt};
    }
    if (percent && values.size() > 1)
    {
        return MeasurePercentile(point, group, values.size(), *percent);
    }
    return EstimateMean(values);
}

bool
Metric::IsSuccessRate() const
{
    return Split(name).member == "success_rate";
}

bool
Metric::IsTime() const
{
    return unit == "ms" || unit == "s";
}

double
Metric::GetScale() const
{
    return unit == "%" ? 100 : unit == "s" && !isInSeconds ? 1e-3 : 1;
}

std::string
Metric::GetTypedUnit() const
{
    return isInSeconds ? "seconds" : unit;
}

std::vector<Metric>
ListMetrics(const StoredResults& results)
{
    std::vector<Metric> metrics;
    for (size_t i = 0; i < results.resultNames.size(); ++i)
    {
        metrics.push_back(ToMetric(results, i));
    }
    for (size_t i = 0; i < results.resultNames.size(); ++i)
    {
        const auto registrations =
            results.FindResultColumn(GroupedName{metrics[i].group, "registrations"}.Format());
        if (metrics[i].isTotal && registrations && i != *registrations)
        {
            metrics.push_back(ToRate(metrics[i], *registrations));
        }
    }
    return metrics;
}

const Metric*
FindMetric(const std::vector<Metric>& metrics, const std::string& name)
{
    const auto metric = std::find_if(metrics.begin(), metrics.end(), [&](const Metric& candidate) {
        return candidate.name == name;
    });
    return metric == metrics.end() ? nullptr : &*metric;
}

std::vector<Metric>
RequireMetrics(const StoredResults& results, const std::vector<std::string>& names)
{
    const std::vector<Metric> all = ListMetrics(results);
    std::vector<std::string> known;
    for (const Metric& metric : all)
    {
        known.push_back(metric.name);
    }
    std::vector<Metric> chosen;
    for (const std::string& name : names)
    {
        const auto index = FindIndex(known, name);
        if (!index)
        {
            throw InputError(Quoted(name) + " is not a result" +
                             Suggest(name, known, "", "doc/reference.md lists them"));
        }
        chosen.push_back(InReadableUnit(all[*index], results));
    }
    return chosen;
}

Metric
InReadableUnit(Metric metric, const StoredResults& results)
{
    metric.label += metric.isTotal ? " per run" : "";
    const auto isLong = [&metric](const StoredPoint& point) {
        return metric.Measure(point).value > LONG_MILLISECONDS;
    };
    if (metric.unit == "ms" && std::any_of(results.points.begin(), results.points.end(), isLong))
    {
        metric.unit = "s";
    }
    return metric;
}

double
ParseInUnit(const std::string& text, const std::string& unit)
{
    if (unit == "%")
    {
        return 100 * ParseShare(text);
    }
    if ((unit == "seconds" || unit == "minutes") && !TryParseNumber(text))
    {
        return ParseInUnit(text, "s") / (unit == "minutes" ? 60 : 1);
    }
    if (unit == "ms" || unit == "s")
    {
        const auto bare = TryParseNumber(text);
        const double milliseconds =
            bare ? *bare : static_cast<double>(ParseTime(text).GetNanoSeconds()) / 1e6;
        return unit == "s" ? milliseconds / 1000 : milliseconds;
    }
    if (unit == "km/h" || unit == "m/s")
    {
        return ParseSpeed(text) * (unit == "km/h" ? 3.6 : 1);
    }
    if (unit == "kbit/s" || unit == "Mbit/s")
    {
        return static_cast<double>(ParseRate(text).GetBitRate()) / (unit == "kbit/s" ? 1e3 : 1e6);
    }
    return ParseNumber(text);
}

std::string
LabelMetric(const Metric& metric, const StoredResults& results)
{
    const bool leavesSomeOut =
        metric.isLatency && results.Sum("succeeded") < results.Sum("registrations");
    return WithUnit(metric.label, metric.unit) + (leavesSomeOut ? ", successes only" : "");
}

std::string
WithUnit(const std::string& label, const std::string& unit)
{
    return unit.empty() ? label : label + " (" + unit + ")";
}

} // namespace ns3::aka::sweep
