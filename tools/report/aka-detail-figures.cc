// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-detail-figures.h"

#include "ns3/aka-columns.h"
#include "ns3/aka-figure-grid.h"
#include "ns3/aka-metric.h"

#include <algorithm>

namespace ns3::aka::sweep
{
namespace
{

constexpr size_t MAX_BARS = 10;

void
DivideX(Figure& figure, double divisor)
{
    for (Panel& panel : figure.panels)
    {
        for (auto& samples : panel.series)
        {
            for (Sample& sample : samples)
            {
                sample.x /= divisor;
            }
        }
    }
}

std::optional<Figure>
MakeDistribution(const StoredResults& results, const Axis& protocols, const std::vector<Axis>& axes)
{
    const auto registrations = results.FindResultColumn("registrations");
    Figure figure;
    figure.name = "latency-distribution";
    figure.heading = "Latency distribution";
    figure.caption = "The share of all registrations, over all runs, that succeeded within a given "
                     "time. A curve ends at the success rate.";
    figure.mark = Mark::STEPS;
    const Grid grid = ArrangeCurves(protocols, axes, figure);
    Extent times;
    for (const Selection& selection : grid.panels)
    {
        Panel& panel = figure.panels.emplace_back(Panel{selection.title, {}});
        for (const AxisValue& value : grid.series.values)
        {
            auto& samples = panel.series.emplace_back();
            const StoredPoint* point = selection.With(grid.series, value).Find(results);
            if (point == nullptr || !registrations)
            {
                continue;
            }
            double begun = 0;
            for (const StoredRun& run : point->runs)
            {
                begun += run.values[*registrations];
            }
            double done = 0;
            for (const LatencyBin& bin : point->latencies)
            {
                done += static_cast<double>(bin.count);
                samples.push_back({bin.milliseconds, 100 * done / begun, NAN, NAN});
                times.Add(bin.milliseconds);
            }
        }
    }
    if (times.least > times.greatest)
    {
        return std::nullopt;
    }
    std::string label = "Latency (ms)";
    if (times.greatest > LONG_MILLISECONDS)
    {
        label = "Latency (s)";
        times = {times.least / 1000, times.greatest / 1000};
        DivideX(figure, 1000);
    }
    figure.x = Padded(times.IsWide() ? MakeLogScale(label, times.least, times.greatest)
                                     : MakeLinearScale(label, 0, times.greatest));
    figure.y = Padded(MakeLinearScale("Registrations done (%)", 0, 100));
    return figure;
}

/// Makes a stacked bar chart. Each panel has one bar for each value of `rows`, and each bar has one
/// segment for each of the result columns in `parts`.
std::optional<Figure>
MakeBars(const StoredResults& results,
         Figure figure,
         const std::vector<std::string>& parts,
         const Axis& rows,
         const std::vector<Axis>& panels)
{
    const std::vector<Metric> metrics = ListMetrics(results);
    std::vector<const Metric*> rates;
    for (size_t style = 0; style < parts.size(); ++style)
    {
        const Metric* rate = FindMetric(metrics, parts[style] + "_per_registration");
        if (rate != nullptr && results.Sum(parts[style]) > 0)
        {
            rates.push_back(rate);
            figure.key.push_back({FindMetric(metrics, parts[style])->label, style});
        }
    }
    double longest = 0;
    for (const Selection& selection : ArrangePanels(panels, figure))
    {
        Panel panel{selection.title, std::vector<std::vector<Sample>>(rates.size())};
        for (size_t row = 0; row < rows.values.size(); ++row)
        {
            const StoredPoint* point = selection.With(rows, rows.values[row]).Find(results);
            if (point == nullptr)
            {
                panel.absentRows.push_back(row);
                continue;
            }
            double end = 0;
            for (size_t part = 0; part < rates.size(); ++part)
            {
                if (const double mean = rates[part]->Measure(*point).value.value_or(0); mean > 0)
                {
                    panel.series[part].push_back({mean, static_cast<double>(row), end, end + mean});
                    end += mean;
                }
            }
            longest = std::max(longest, end);
        }
        figure.panels.push_back(std::move(panel));
    }
    if (longest == 0)
    {
        return std::nullopt;
    }
    figure.mark = Mark::BARS;
    figure.palette = Palette::PARTS;
    figure.x = MakeLinearScale(figure.x.label, 0, longest);
    figure.y = MakeCategoryScale(figure.y.label, rows.ListTexts());
    std::swap(figure.y.min, figure.y.max); // Puts the first row at the top
    return figure;
}

std::optional<Figure>
MakeMessageKinds(const StoredResults& results, const Axis& protocols, const std::vector<Axis>& axes)
{
    Figure figure;
    figure.name = "messages-by-kind";
    figure.heading = "Messages by kind";
    figure.caption = "Messages sent on the radio and in the core, repeats included.";
    figure.x.label = "Messages per registration";
    return MakeBars(results,
                    figure,
                    {"request_messages",
                     "challenge_messages",
                     "response_messages",
                     "failure_messages",
                     "confirmation_messages",
                     "closing_messages"},
                    protocols,
                    Without(axes, "protocol"));
}

std::optional<Figure>
MakeResyncCauses(const StoredResults& results, const std::vector<Axis>& swept)
{
    Figure figure;
    figure.name = "resyncs-by-cause";
    figure.heading = "Why resyncs happened";
    figure.caption = "Causes, protocols and settings without any resync are left out.";
    figure.x.label = "Resyncs per registration";
    std::vector<std::string> causes;
    std::copy_if(results.resultNames.begin(),
                 results.resultNames.end(),
                 std::back_inserter(causes),
                 [&](const std::string& name) {
                     return FindColumn(name).whole == "resyncs" && results.Sum(name) > 0;
                 });

    // Drop the axis values at which no resync happened, since their panels would be empty.
    const std::vector<Metric> metrics = ListMetrics(results);
    const Metric* resyncs = FindMetric(metrics, "resyncs");
    std::vector<Axis> axes = Without(swept, swept[0].name);
    for (Axis& axis : axes)
    {
        const auto hasNoResyncs = [&](const AxisValue& value) {
            return std::none_of(results.points.begin(), results.points.end(), [&](auto& point) {
                return point.cells[axis.column] == value.cell && resyncs != nullptr &&
                       resyncs->Measure(point).value > 0;
            });
        };
        auto& values = axis.values;
        values.erase(std::remove_if(values.begin(), values.end(), hasNoResyncs), values.end());
    }
    std::vector<Axis> rows{swept[0]};
    figure.caption += ThinToFit(rows, MAX_BARS);
    figure.y.label = rows[0].name == "protocol" ? "" : rows[0].label;
    return MakeBars(results, figure, causes, rows[0], axes);
}

} // namespace

std::vector<Figure>
MakeDetailFigures(const StoredResults& results,
                  const Axis& protocols,
                  const std::vector<Axis>& axes)
{
    std::vector<Axis> extremes = axes;
    extremes[0] = axes[0].isNumeric ? axes[0].Thinned(2) : axes[0];
    std::vector<Figure> figures;
    for (const auto& figure : {MakeMessageKinds(results, protocols, extremes),
                               MakeResyncCauses(results, axes),
                               MakeDistribution(results, protocols, extremes)})
    {
        if (figure)
        {
            figures.emplace_back(*figure).section = "In detail";
        }
    }
    return figures;
}

} // namespace ns3::aka::sweep
