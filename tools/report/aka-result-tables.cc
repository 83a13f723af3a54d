// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-comparison.h"
#include "ns3/aka-options.h"
#include "ns3/aka-scale.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::aka::sweep
{

namespace
{

using Cells = std::vector<std::string>;

constexpr const char* ABSENT = "–";

/// A table for readers shows a value as NEARLY_ZERO if its whole interval is smaller than this, in
/// the unit of its column. Times have a limit of their own, since one event in a large run makes a
/// rate that is tiny and still worth reading.
constexpr double SMALLEST_SHOWN = 1e-6;
constexpr double SMALLEST_TIME_SHOWN = 1e-3;

std::string
FormatCell(std::optional<double> value)
{
    return value ? FormatNumber(RoundToDigits(*value, 10)) : "";
}

std::string
FormatHalfWidth(const Estimate& estimate)
{
    return estimate.interval ? FormatCell(estimate.interval->GetHalfWidth()) : "";
}

/// Gives the number of decimals that shows `digits` significant digits of a value.
int
CountDecimals(double value, int digits)
{
    return value == 0
               ? 0
               : std::clamp(digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value)))),
                            0,
                            9);
}

/// The columns with which a table says to which point a row belongs.
class OptionColumns
{
  public:
    OptionColumns(const StoredResults& results, std::vector<Axis> axes, TableFormat format)
        : m_results(results),
          m_axes(std::move(axes)),
          m_isCsv(format == TableFormat::CSV)
    {
        // The option that would be the x axis comes last, and so varies fastest.
        std::reverse(m_axes.begin(), m_axes.end());
        for (const Axis& axis : m_axes)
        {
            m_names.push_back(axis.name);
        }
    }

    [[nodiscard]] Cells GetHeader() const
    {
        Cells headings;
        for (const Axis& axis : m_axes)
        {
            headings.push_back(axis.GetHeading());
        }
        return m_isCsv ? Concatenate({m_names, ListNumericNames(m_names)}) : headings;
    }

    [[nodiscard]] Cells GetCells(const StoredPoint& point) const
    {
        Cells cells;
        for (const Axis& axis : m_axes)
        {
            const AxisValue& value = axis.values[axis.IndexOf(point)];
            cells.push_back(m_isCsv          ? value.cell
                            : axis.isNumeric ? FormatNumber(value.position)
                                             : value.text);
        }
        return m_isCsv ? Concatenate({cells, ListNumericCells(m_names, cells)}) : cells;
    }

    /// Gives a key that sorts points by these options.
    [[nodiscard]] std::vector<size_t> GetPlace(const StoredPoint& point) const
    {
        std::vector<size_t> place;
        for (const Axis& axis : m_axes)
        {
            place.push_back(axis.IndexOf(point));
        }
        return place;
    }

    /// Gives the points that agree in these options, group by group in the order of the rows.
    [[nodiscard]] std::map<std::vector<size_t>, std::vector<const StoredPoint*>> GroupPoints() const
    {
        std::map<std::vector<size_t>, std::vector<const StoredPoint*>> groups;
        for (const StoredPoint& point : m_results.points)
        {
            groups[GetPlace(point)].push_back(&point);
        }
        return groups;
    }

  private:
    const StoredResults& m_results;
    std::vector<Axis> m_axes;
    Cells m_names;
    bool m_isCsv;
};

/// Says how many runs a table rests on, for its caption.
/// \param counts the fewest and the most runs that a row has
std::string
DescribeRuns(const Extent& counts)
{
    const std::string fewest =
        counts.least < counts.greatest ? FormatNumber(counts.least) + " to " : "";
    return counts.greatest == 1
               ? "one run"
               : fewest + FormatNumber(counts.greatest) + " runs, ± half the 95% interval";
}

std::string
DescribeRuns(const StoredResults& results)
{
    Extent counts;
    for (const StoredPoint& point : results.points)
    {
        counts.Add(static_cast<double>(point.runs.size()));
    }
    return DescribeRuns(counts);
}

/// Returns a sentence for the caption if a cell is NEARLY_ZERO, and otherwise nothing.
std::string
ExplainNearlyZero(const Rows& rows)
{
    for (const Cells& row : rows)
    {
        for (const std::string& cell : row)
        {
            if (StartsWith(cell, NEARLY_ZERO))
            {
                return std::string(" The entry ") + NEARLY_ZERO + " is a time below " +
                       FormatNumber(SMALLEST_TIME_SHOWN) + " or another value below " +
                       FormatNumber(SMALLEST_SHOWN) + ", in its column's unit.";
            }
        }
    }
    return "";
}

ResultTable
TabulateSideBySide(const StoredResults& results,
                   const Metric& metric,
                   const Axis& curves,
                   TableFormat format)
{
    const OptionColumns options(results, Without(ListSweptAxes(results), curves.name), format);
    Rows rows{options.GetHeader()};
    for (const AxisValue& value : curves.values)
    {
        rows[0].push_back(curves.Describe(value));
    }
    for (const auto& [place, points] : options.GroupPoints())
    {
        Cells cells(curves.values.size(), ABSENT);
        for (const StoredPoint* point : points)
        {
            cells[curves.IndexOf(*point)] = FormatWithInterval(metric.Measure(*point), metric);
        }
        rows.push_back(Concatenate({options.GetCells(*points[0]), cells}));
    }
    return {rows,
            LabelMetric(metric, results) + ", from " + DescribeRuns(results) + "." +
                ExplainNearlyZero(rows)};
}

/// Says what a curve does at the level, and claims nothing about the values of `x` that it lacks.
std::string
DescribeCrossing(const Crossing& crossing, const std::vector<CurvePoint>& curve, const Axis& x)
{
    if (curve.empty())
    {
        return "has no values";
    }
    size_t gap = 0; // The index of the first value of x at which the curve has no point.
    while (gap < curve.size() && curve[gap].x == x.values[gap].position)
    {
        ++gap;
    }
    const bool isWhole = gap == x.values.size();
    const std::string lack = isWhole ? "" : " but has no value at " + x.values[gap].text;
    if (crossing.x)
    {
        const bool isAfterGap = gap == 0 || *crossing.x > curve[gap - 1].x;
        return (crossing.startsAbove ? "falls below it" : "reaches it") + (isAfterGap ? lack : "") +
               (crossing.count > 1 ? ", first of " + std::to_string(crossing.count) + " crossings"
                                   : "");
    }
    if (isWhole)
    {
        return crossing.startsAbove ? "never falls below it" : "never reaches it";
    }
    const std::string side = crossing.startsAbove ? "is at or above it" : "is below it";
    return gap == curve.size()
               ? side + " up to " + x.values[gap - 1].text + " and has no values beyond"
               : side + " where it has values" + lack;
}

} // namespace

std::vector<std::string>
ListRecoveryResults(const StoredResults& results)
{
    if (results.Sum("availability") == 0)
    {
        return {};
    }
    return {"availability", "recovery_p50_s", "recovery_p99_s"};
}

std::vector<std::string>
ListKeyResults(const StoredResults& results)
{
    return Concatenate({ListRecoveryResults(results),
                        {"success_rate", "latency_mean_ms", "resyncs_per_registration"}});
}

std::string
FormatWithInterval(const Estimate& estimate, const Metric& metric)
{
    if (!estimate.value)
    {
        return ABSENT;
    }
    const double value = *estimate.value * metric.GetScale();
    const double half =
        estimate.interval ? estimate.interval->GetHalfWidth() * metric.GetScale() : 0;
    const double reach = std::abs(value) + half;
    if (reach > 0 && reach < (metric.IsTime() ? SMALLEST_TIME_SHOWN : SMALLEST_SHOWN))
    {
        return NEARLY_ZERO;
    }
    // Two digits of the interval are shown, unless that takes more than four of the value.
    int decimals = half == 0    ? CountDecimals(value, 3)
                   : value == 0 ? CountDecimals(half, 2)
                                : std::min(CountDecimals(half, 2), CountDecimals(value, 4));
    decimals = metric.unit == "%" ? KeepBelowHundred(value, decimals) : decimals;
    return FormatDecimals(value, decimals) +
           (estimate.interval
                ? " ± " + FormatDecimals(half, half < std::pow(10, -decimals) / 2 ? 0 : decimals)
                : "");
}

ResultTable
TabulatePoints(const StoredResults& results,
               const std::vector<Metric>& metrics,
               const std::string& curves,
               TableFormat format)
{
    const bool isCsv = format == TableFormat::CSV;
    const std::vector<Axis> swept = ListSweptAxes(results);
    for (const Axis& axis : swept)
    {
        if (axis.name == (curves.empty() ? "protocol" : curves) && metrics.size() == 1 && !isCsv)
        {
            return TabulateSideBySide(results, metrics[0], axis, format);
        }
    }
    const OptionColumns options(results, swept, format);
    Rows rows{options.GetHeader()};
    for (const Metric& metric : metrics)
    {
        rows[0] = Concatenate({rows[0],
                               isCsv ? Cells{metric.name, metric.name + "_ci95"}
                                     : Cells{LabelMetric(metric, results)}});
    }
    for (const auto& [place, points] : options.GroupPoints())
    {
        Cells& row = rows.emplace_back(options.GetCells(*points[0]));
        for (const Metric& metric : metrics)
        {
            const Estimate estimate = metric.Measure(*points[0]);
            row = Concatenate({row,
                               isCsv ? Cells{FormatCell(estimate.value), FormatHalfWidth(estimate)}
                                     : Cells{FormatWithInterval(estimate, metric)}});
        }
    }
    return {rows, "From " + DescribeRuns(results) + "." + ExplainNearlyZero(rows)};
}

ResultTable
TabulateDifferences(const StoredResults& results,
                    std::vector<Metric> metrics,
                    const Baseline& baseline,
                    TableFormat format)
{
    const bool isCsv = format == TableFormat::CSV;
    const OptionColumns options(results, ListSweptAxes(results), format);
    std::vector<PointPair> pairs = PairPoints(results, baseline);
    std::sort(pairs.begin(), pairs.end(), [&options](const PointPair& a, const PointPair& b) {
        return options.GetPlace(*a.point) < options.GetPlace(*b.point);
    });
    // A latency's unit suits the differences, which may be far smaller than the values.
    for (Metric& metric : metrics)
    {
        const auto isLong = [&metric](const PointPair& pair) {
            return std::abs(pair.Compare(metric).value.value_or(0)) > LONG_MILLISECONDS;
        };
        if (metric.IsTime() && !metric.isInSeconds)
        {
            metric.unit = std::any_of(pairs.begin(), pairs.end(), isLong) ? "s" : "ms";
        }
    }
    Cells headings;
    for (Metric metric : metrics)
    {
        metric.unit = metric.unit == "%" ? "percentage points" : metric.unit;
        headings.push_back(LabelMetric(metric, results));
    }
    Rows rows{Concatenate(
        {options.GetHeader(),
         isCsv ? Cells{"quantity", "difference", "difference_ci95", "excludes_zero", "pairs"}
               : headings})};
    Extent counts;
    for (const PointPair& pair : pairs)
    {
        counts.Add(static_cast<double>(pair.CountRuns()));
        Cells row = options.GetCells(*pair.point);
        for (const Metric& metric : metrics)
        {
            const Estimate difference = pair.Compare(metric);
            const bool isClear = ExcludesZero(difference);
            if (isCsv)
            {
                rows.push_back(Concatenate({row,
                                            {metric.name,
                                             FormatCell(difference.value),
                                             FormatHalfWidth(difference),
                                             !difference.interval ? ""
                                             : isClear            ? "true"
                                                                  : "false",
                                             std::to_string(difference.runs)}}));
            }
            else
            {
                row.push_back(FormatWithInterval(difference, metric) + (isClear ? "*" : ""));
            }
        }
        if (!isCsv)
        {
            rows.push_back(row);
        }
    }
    return {rows,
            "Paired differences from " + baseline.axis.Describe(baseline.value) + ", over " +
                DescribeRuns(counts) + ". A star marks an interval that excludes 0." +
                ExplainNearlyZero(rows)};
}

ResultTable
TabulateCrossings(const StoredResults& results,
                  const Metric& metric,
                  double level,
                  const Axis& x,
                  TableFormat format)
{
    const bool isCsv = format == TableFormat::CSV;
    const OptionColumns options(results, Without(ListSweptAxes(results), x.name), format);
    Rows rows{Concatenate(
        {options.GetHeader(),
         isCsv ? Cells{"quantity", "x", "crossing", "crossing_low", "crossing_high", "verdict"}
               : Cells{x.GetHeading(), "95% interval", "The curve"}})};
    const auto inBaseUnit = [&x](std::optional<double> at) {
        return at ? FormatCell(*at / x.scale) : "";
    };
    const auto forReader = [](std::optional<double> at, const char* otherwise) {
        return at ? FormatNumber(RoundToDigits(*at, 3)) : otherwise;
    };
    for (const auto& [place, points] : options.GroupPoints())
    {
        std::vector<CurvePoint> curve;
        for (const StoredPoint* point : points)
        {
            if (const Estimate y = metric.Measure(*point); y.value)
            {
                curve.push_back({x.values[x.IndexOf(*point)].position, y});
            }
        }
        std::sort(curve.begin(), curve.end(), [](const auto& a, const auto& b) {
            return a.x < b.x;
        });
        const Crossing at = FindCrossing(curve, RoundToDigits(level / metric.GetScale(), 12));
        const std::string verdict = DescribeCrossing(at, curve, x);
        const std::string interval = at.x && curve[0].y.interval
                                         ? forReader(at.low, "?") + " to " + forReader(at.high, "?")
                                         : ABSENT;
        rows.push_back(Concatenate({options.GetCells(*points[0]),
                                    isCsv ? Cells{metric.name,
                                                  x.name,
                                                  inBaseUnit(at.x),
                                                  inBaseUnit(at.low),
                                                  inBaseUnit(at.high),
                                                  verdict}
                                          : Cells{forReader(at.x, ABSENT), interval, verdict}}));
    }
    const std::string unit =
        metric.unit.empty() || metric.unit == "%" ? metric.unit : ' ' + metric.unit;
    return {rows,
            "Where " + WithinSentence(metric.label) + " crosses " + FormatCell(level) + unit +
                ", for " + WithinSentence(x.label) + " from " + x.values.front().text + " to " +
                x.values.back().text +
                ", by straight lines between the points. A question mark stands for an end of the "
                "interval that lies outside the points."};
}

} // namespace ns3::aka::sweep
