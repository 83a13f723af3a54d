// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COMPARISON_H
#define AKA_COMPARISON_H

#include "ns3/aka-axis.h"
#include "ns3/aka-metric.h"
#include "ns3/aka-table-text.h"

namespace ns3::aka::sweep
{

/// The value of one swept option against which the others are compared.
struct Baseline
{
    Axis axis;
    AxisValue value;
};

/// Finds the baseline that a text such as "protocol=5g-aka" names. An empty text takes the first
/// protocol if protocols are swept. Otherwise it takes the first value of the only swept option, or
/// of the only swept option that is not numeric. Throws an InputError if there is no such option.
[[nodiscard]] Baseline FindBaseline(const StoredResults& results, const std::string& text);

/// A point, and the point that differs from it only in having the baseline's value.
struct PointPair
{
    const StoredPoint* point;
    const StoredPoint* baseline;

    /// Counts the values of RngRun that both points have.
    [[nodiscard]] size_t CountRuns() const;

    /// Estimates the mean difference between runs with the same RngRun, with its paired t interval.
    /// A run without a partner, or without a value, is left out.
    [[nodiscard]] Estimate Compare(const Metric& metric) const;
};

/// Pairs each point with its baseline, in the order of the results. A point is left out if the
/// sweep has no baseline with the same other options.
[[nodiscard]] std::vector<PointPair> PairPoints(const StoredResults& results,
                                                const Baseline& baseline);

/// Whether there is an interval, and it lies wholly above or below 0.
[[nodiscard]] bool ExcludesZero(const Estimate& difference);

/// One point of a curve.
struct CurvePoint
{
    double x;
    Estimate y; ///< Must have a value
};

/// Where a curve first passes a level, by straight lines between its points.
struct Crossing
{
    std::optional<double> x; ///< Empty if the curve stays on one side
    /// The ends of the stretch around `x` in which the curve's interval includes the level. An end
    /// is empty if that stretch goes on to the end of the curve, or if there are no intervals.
    std::optional<double> low;
    std::optional<double> high;
    bool startsAbove{false}; ///< A value that equals the level counts as above it
    size_t count{0};         ///< How often the curve passes the level
};

/// Finds where a curve first passes a level.
/// \param curve in rising order of x
[[nodiscard]] Crossing FindCrossing(const std::vector<CurvePoint>& curve, double level);

/// A table for PrintRows(). For CSV it has the names and base units of runs.csv and every digit.
/// For any other format it has words, readable units, and the digits that the intervals justify.
struct ResultTable
{
    Rows rows;
    std::string caption;
};

/// The results that tables and the report's comparison show unless the user chooses others.
[[nodiscard]] std::vector<std::string> ListKeyResults(const StoredResults& results);

/// Gives the names of the results of recovery, or none if no UE stayed registered.
[[nodiscard]] std::vector<std::string> ListRecoveryResults(const StoredResults& results);

/// Makes a table of every point. With one metric, the values of `curves` stand side by side.
/// \param curves a swept option, or empty for the protocol
[[nodiscard]] ResultTable TabulatePoints(const StoredResults& results,
                                         const std::vector<Metric>& metrics,
                                         const std::string& curves,
                                         TableFormat format);

[[nodiscard]] ResultTable TabulateDifferences(const StoredResults& results,
                                              std::vector<Metric> metrics,
                                              const Baseline& baseline,
                                              TableFormat format);

/// Makes a table of where each curve against `x` passes a level, which is in the metric's unit.
[[nodiscard]] ResultTable TabulateCrossings(const StoredResults& results,
                                            const Metric& metric,
                                            double level,
                                            const Axis& x,
                                            TableFormat format);

/// Formats an estimate in the metric's unit, as in "12.3 ± 0.4", or as NEARLY_ZERO if it is tiny.
[[nodiscard]] std::string FormatWithInterval(const Estimate& estimate, const Metric& metric);

} // namespace ns3::aka::sweep

#endif // AKA_COMPARISON_H
