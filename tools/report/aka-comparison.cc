// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-comparison.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-result-choice.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::aka::sweep
{

namespace
{

/// Gives the x at which the straight line between two points has that level.
double
Interpolate(double fromX, double fromY, double toX, double toY, double level)
{
    return fromX + (toX - fromX) * (level - fromY) / (toY - fromY);
}

/// Finds one end of a crossing's interval. It walks away from the crossing to the first point whose
/// interval excludes the level, and gives the x at which the interval's edge passes the level.
/// \param inner the index of the point next to the crossing, on the side opposite to the walk
/// \param step 1 to walk towards higher x, or -1 towards lower x
std::optional<double>
FindEnd(const std::vector<CurvePoint>& curve, size_t inner, int step, double level)
{
    for (size_t outer = inner + step; outer < curve.size(); inner = outer, outer += step)
    {
        const auto& near = curve[inner].y.interval;
        const auto& far = curve[outer].y.interval;
        if (!near || !far)
        {
            break;
        }
        if (far->low > level || far->high < level)
        {
            const auto edge = far->low > level ? &Interval::low : &Interval::high;
            return Interpolate(curve[inner].x, (*near).*edge, curve[outer].x, (*far).*edge, level);
        }
    }
    return std::nullopt;
}

} // namespace

Baseline
FindBaseline(const StoredResults& results, const std::string& text)
{
    const std::vector<Axis> swept = ListSweptAxes(results);
    const auto find = [&swept](const std::string& name) {
        return std::find_if(swept.begin(), swept.end(), [&name](const Axis& axis) {
            return axis.name == name;
        });
    };
    if (swept.empty())
    {
        throw InputError(
            "these results have only one point; sweep --protocol=all, or give a second folder");
    }
    const std::string example =
        "--baseline=" + swept.back().name + "=" + swept.back().values[0].cell;
    if (!text.empty())
    {
        const auto [name, value] = SplitCondition(text, example);
        const Axis axis = FindAxis(results, name);
        if (find(axis.name) == swept.end())
        {
            throw InputError(axis.name + " is not swept; write, for instance, " + example);
        }
        return {axis, FindValue(axis, value)};
    }
    if (const auto protocols = find("protocol"); protocols != swept.end())
    {
        return {*protocols, protocols->values[0]};
    }
    // The options that are not numbers come last.
    if (swept.size() > 1 && (swept.back().isNumeric || !swept[swept.size() - 2].isNumeric))
    {
        throw InputError("several options could give the baseline; write, for instance, " +
                         example);
    }
    return {swept.back(), swept.back().values[0]};
}

size_t
PointPair::CountRuns() const
{
    return Compare({"", "", "", false, [](const StoredPoint&, const StoredRun&) { return 0.0; }})
        .runs;
}

Estimate
PointPair::Compare(const Metric& metric) const
{
    std::map<uint64_t, double> partners;
    for (const StoredRun& run : baseline->runs)
    {
        partners[run.rngRun] = metric.get(*baseline, run);
    }
    std::vector<WeightedValue> differences;
    double largest = 0;
    for (const StoredRun& run : point->runs)
    {
        const auto partner = partners.find(run.rngRun);
        const double difference =
            partner == partners.end() ? NAN : metric.get(*point, run) - partner->second;
        if (!std::isnan(difference))
        {
            differences.push_back({difference});
            largest = std::max(largest, std::abs(partner->second) + std::abs(difference));
        }
    }
    if (metric.needsAllRuns && differences.size() < CountRuns())
    {
        return {differences.size(), std::nullopt, std::nullopt};
    }
    // Differences that cancel leave a rounding error, which must not be printed as a result.
    const auto clean = [largest](double value) {
        return std::abs(value) < 1e-13 * largest ? 0 : value;
    };
    Estimate estimate = EstimateMean(differences);
    if (estimate.value && estimate.interval)
    {
        const double mean = clean(*estimate.value);
        const double half = clean(estimate.interval->GetHalfWidth());
        estimate = {estimate.runs, mean, Interval{mean - half, mean + half}};
    }
    return estimate;
}

std::vector<PointPair>
PairPoints(const StoredResults& results, const Baseline& baseline)
{
    const std::vector<Axis> others = Without(ListSweptAxes(results), baseline.axis.name);
    const auto placeOf = [&others](const StoredPoint& point) {
        std::vector<std::string> place;
        for (const Axis& axis : others)
        {
            place.push_back(point.cells[axis.column]);
        }
        return place;
    };
    const auto isBaseline = [&baseline](const StoredPoint& point) {
        return point.cells[baseline.axis.column] == baseline.value.cell;
    };
    std::map<std::vector<std::string>, const StoredPoint*> partners;
    for (const StoredPoint& point : results.points)
    {
        if (isBaseline(point))
        {
            partners[placeOf(point)] = &point;
        }
    }
    std::vector<PointPair> pairs;
    for (const StoredPoint& point : results.points)
    {
        if (const auto partner = partners.find(placeOf(point));
            !isBaseline(point) && partner != partners.end())
        {
            pairs.push_back({&point, partner->second});
        }
    }
    return pairs;
}

bool
ExcludesZero(const Estimate& difference)
{
    return difference.interval && (difference.interval->low > 0 || difference.interval->high < 0);
}

Crossing
FindCrossing(const std::vector<CurvePoint>& curve, double level)
{
    const auto heightAt = [&curve](size_t i) { return curve[i].y.value.value_or(NAN); };
    Crossing crossing;
    crossing.startsAbove = !curve.empty() && heightAt(0) >= level;
    for (size_t i = 1; i < curve.size(); ++i)
    {
        if ((heightAt(i) >= level) != (heightAt(i - 1) >= level) && ++crossing.count == 1)
        {
            crossing.x =
                Interpolate(curve[i - 1].x, heightAt(i - 1), curve[i].x, heightAt(i), level);
            crossing.low = FindEnd(curve, i, -1, level);
            crossing.high = FindEnd(curve, i - 1, 1, level);
        }
    }
    return crossing;
}

} // namespace ns3::aka::sweep
