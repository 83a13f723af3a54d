// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_METRIC_H
#define AKA_METRIC_H

#include "ns3/aka-estimate.h"
#include "ns3/aka-stored-results.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// A quantity that has one value for each run: a result column, or a count divided by the run's
/// registrations.
struct Metric
{
    std::string name;
    std::string label;
    /// The unit for display, which is "ms" or "s" for a time, "mJ" for an energy, "%" for a
    /// fraction, and otherwise empty.
    std::string unit;
    bool isTotal = false; ///< True for a sum that is not divided by the registrations

    /// Gives the run's value, which is NaN if it has none.
    std::function<double(const StoredPoint&, const StoredRun&)> get;

    std::optional<size_t> weightColumn{}; ///< The result that weighs each run in the mean
    std::optional<unsigned> percent{}; ///< Which percentile of the pooled latencies it is, if any
    std::string group{};               ///< The group of UEs that it covers; empty for all UEs
    bool isLatency{false};             ///< Whether it covers only successful registrations
    bool countsRuns{false};            ///< Whether summary.csv counts the runs with a value
    bool isInSeconds{false};           ///< Whether it is stored in seconds, not milliseconds
    bool needsAllRuns{false};          ///< See Aggregation::MEAN_OF_ALL

    /// Estimates the metric from those of the point's runs that have a value.
    [[nodiscard]] Estimate Measure(const StoredPoint& point) const;

    [[nodiscard]] bool IsSuccessRate() const;
    [[nodiscard]] bool IsTime() const;

    /// Gives the factor that turns a value into its unit.
    [[nodiscard]] double GetScale() const;

    /// Gives the unit as ParseInUnit() takes it.
    [[nodiscard]] std::string GetTypedUnit() const;
};

/// Gives every metric, in the order of summary.csv.
[[nodiscard]] std::vector<Metric> ListMetrics(const StoredResults& results);

/// Finds a metric by its name. Gives null if there is none.
[[nodiscard]] const Metric* FindMetric(const std::vector<Metric>& metrics, const std::string& name);

/// Gives the metrics of those names. Throws an InputError that offers the nearest name for one that
/// does not exist.
[[nodiscard]] std::vector<Metric> RequireMetrics(const StoredResults& results,
                                                 const std::vector<std::string>& names);

/// Gives the metric in seconds if it is a time that is long at some point, and otherwise unchanged.
[[nodiscard]] Metric InReadableUnit(Metric metric, const StoredResults& results);

/// Parses a value that a user has typed for a quantity with that unit, and returns it in that unit.
/// As in options, a share may be 0.1 or 10%, and a time, rate or speed may have any unit. A bare
/// number is a number of milliseconds for a time, unless the unit is "seconds" or "minutes".
[[nodiscard]] double ParseInUnit(const std::string& text, const std::string& unit);

/// Labels the metric with its unit. Where some registration in the results did not succeed, the
/// label of a latency says that it counts only the others.
[[nodiscard]] std::string LabelMetric(const Metric& metric, const StoredResults& results);

/// Joins a label and its unit, as in "Mean latency (ms)".
[[nodiscard]] std::string WithUnit(const std::string& label, const std::string& unit);

} // namespace ns3::aka::sweep

#endif // AKA_METRIC_H
