// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-detail-figures.h"
#include "ns3/aka-figure-grid.h"
#include "ns3/aka-values.h"

#include <algorithm>

namespace ns3::aka::sweep
{

namespace
{

constexpr size_t MAX_TICKS = 7;

/// Gives each value an equal share of the axis, however the values are spaced.
Scale
ScaleCells(const Axis& axis)
{
    std::vector<std::string> texts;
    const size_t step = (axis.values.size() - 1) / MAX_TICKS + 1;
    for (const AxisValue& value : axis.values)
    {
        texts.push_back(texts.size() % step == 0 ? FormatNumber(value.position) : "");
    }
    return MakeCategoryScale(axis.GetHeading(), texts);
}

/// Gives the limits of the bands of colour, in rising order.
std::vector<Tick>
ChooseBands(const Metric& metric, const Extent& values)
{
    if (values.least > values.greatest)
    {
        return MakeLinearScale("", 0, 1).ticks;
    }
    if (values.IsWide() && !metric.IsSuccessRate())
    {
        // Each limit is 1, 2 or 5 times a power of ten. With too many of those, some are skipped.
        std::vector<Tick> all{MakeLogScale("", values.least, values.least).ticks.front()};
        while (all.back().position < values.greatest)
        {
            const double next = 1.01 * all.back().position;
            all.push_back(MakeLogScale("", next, next).ticks.back());
        }
        const size_t step = (all.size() - 2) / (MAX_LEVEL + 1) + 1;
        std::vector<Tick> limits;
        for (size_t i = 0; i + 1 < all.size(); i += step)
        {
            limits.push_back(all[i]);
        }
        limits.push_back(all.back());
        return limits;
    }
    return metric.IsSuccessRate()
               ? MakeLinearScale("", values.least < 100 ? values.least : 99, 100).ticks
               : MakeLinearScale("", values.least, values.greatest).ticks;
}

} // namespace

Figure
MakeHeatMap(const StoredResults& results, const Metric& metric, const Axis& across, const Axis& up)
{
    Figure figure;
    figure.section = "Against " + WithinSentence(across.label) + " and " + WithinSentence(up.label);
    figure.heading = metric.label;
    figure.keyTitle = LabelMetric(metric, results);
    figure.caption = "Each cell is one point, and all cells have the same size however the values "
                     "are spaced. The figures with curves show the intervals.";
    figure.mark = Mark::CELLS;
    figure.palette = Palette::LEVELS;
    figure.x = ScaleCells(across);
    figure.y = ScaleCells(up);
    const std::vector<Selection> panels =
        ArrangePanels(Without(Without(ListSweptAxes(results), across.name), up.name), figure);

    Extent values;
    std::vector<std::vector<Sample>> cells;
    for (const Selection& selection : panels)
    {
        cells.emplace_back();
        for (const StoredPoint& point : results.points)
        {
            if (const auto value =
                    selection.Matches(point) ? metric.Measure(point).value : std::nullopt)
            {
                cells.back().push_back({static_cast<double>(across.IndexOf(point)),
                                        static_cast<double>(up.IndexOf(point)),
                                        *value * metric.GetScale(),
                                        NAN});
                values.Add(cells.back().back().low);
            }
        }
    }
    const std::vector<Tick> limits = ChooseBands(metric, values);
    const size_t bands = limits.size() - 1;
    for (size_t band = 0; band < bands; ++band)
    {
        // A worse result gets a darker colour, and for the success rate a lower value is worse.
        const size_t rank = metric.IsSuccessRate() ? bands - 1 - band : band;
        figure.key.push_back({limits[band].text + "–" + limits[band + 1].text,
                              rank * MAX_LEVEL / std::max<size_t>(bands - 1, 1)});
    }
    for (size_t i = 0; i < panels.size(); ++i)
    {
        Panel& panel = figure.panels.emplace_back(
            Panel{panels[i].title, std::vector<std::vector<Sample>>(bands)});
        for (const Sample& cell : cells[i])
        {
            const auto isReached = [&cell](const Tick& limit) {
                return limit.position <= cell.low;
            };
            panel.series[std::count_if(limits.begin() + 1, limits.end() - 1, isReached)].push_back(
                cell);
        }
    }
    return figure;
}

} // namespace ns3::aka::sweep
