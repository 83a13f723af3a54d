// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-metric.h"

#include <algorithm>
#include <cmath>

namespace ns3::aka::sweep
{
namespace
{

Metric
ToMetric(const std::string& name, size_t index)
{
    // By its name, for a later release may have dropped the column or not know it yet.
    const bool isTime = name.size() > 3 && name.substr(name.size() - 3) == "_ms";
    std::string label = name;
    for (const Column& column : ListColumns())
    {
        label = column.name == name ? column.label.substr(0, column.label.find(" (ms)")) : label;
    }
    return {name, label, isTime ? "ms" : "", !isTime, [index](const auto&, const StoredRun& run) {
                return run.values[index];
            }};
}

Metric
ToRate(const Metric& count, size_t registrations)
{
    const auto rate = [get = count.get, registrations](const auto& point, const StoredRun& run) {
        return run.values[registrations] > 0 ? get(point, run) / run.values[registrations] : NAN;
    };
    if (count.name == "succeeded")
    {
        return {"success_rate", "Success rate", "%", false, rate};
    }
    return {count.name + "_per_registration", count.label + " per registration", "", false, rate};
}

} // namespace

Estimate
Metric::Measure(const StoredPoint& point) const
{
    std::vector<double> values;
    for (const StoredRun& run : point.runs)
    {
        if (const double value = get(point, run); !std::isnan(value))
        {
            values.push_back(value);
        }
    }
    return EstimateMean(values);
}

double
Metric::GetScale() const
{
    return unit == "%" ? 100 : unit == "s" ? 1e-3 : 1;
}

std::vector<Metric>
ListMetrics(const StoredResults& results)
{
    std::vector<Metric> metrics;
    for (size_t i = 0; i < results.resultNames.size(); ++i)
    {
        metrics.push_back(ToMetric(results.resultNames[i], i));
    }
    if (const auto registrations = results.FindResultColumn("registrations"))
    {
        for (size_t i = 0; i < results.resultNames.size(); ++i)
        {
            if (metrics[i].isTotal && i != *registrations)
            {
                metrics.push_back(ToRate(metrics[i], *registrations));
            }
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

std::string
WithUnit(const std::string& label, const std::string& unit)
{
    return unit.empty() ? label : label + " (" + unit + ")";
}

} // namespace ns3::aka::sweep
