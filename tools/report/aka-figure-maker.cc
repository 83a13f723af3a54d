// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-figure-maker.h"

#include "ns3/aka-comparison.h"
#include "ns3/aka-detail-figures.h"
#include "ns3/aka-figure-grid.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-settings-note.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

namespace ns3::aka::sweep
{
namespace
{

const std::vector<std::string> USUAL{"success_rate",
                                     "resyncs_per_registration",
                                     "latency_mean_ms",
                                     "latency_p95_ms",
                                     "auth_messages_per_registration",
                                     "radio_bytes_per_registration",
                                     "core_bytes_per_registration"};

Axis
MakeProtocolAxis(const StoredResults& results)
{
    const auto column = results.FindOptionColumn("protocol");
    if (!column)
    {
        throw InputError("runs.csv has no column 'protocol'; the sweep's command writes it again");
    }
    return MakeAxis(results, *column);
}

Scale
ScaleOption(const Axis& axis)
{
    if (!axis.isNumeric)
    {
        return MakeCategoryScale(axis.label, axis.ListTexts());
    }
    std::vector<double> positions;
    for (const AxisValue& value : axis.values)
    {
        positions.push_back(value.position);
    }
    return Padded(MakeOptionScale(WithUnit(axis.label, axis.unit), positions));
}

/// Makes a scale that starts at zero, except for shares near 100%. Times of very different sizes
/// get a logarithmic scale if that is allowed.
Scale
ScaleMetric(const Metric& metric,
            const std::string& label,
            const Extent& means,
            const Extent& whole,
            bool mayBeLog)
{
    if (mayBeLog && metric.IsTime() && means.IsWide())
    {
        return Padded(MakeLogScale(label, std::max(whole.least, means.least / 2), whole.greatest));
    }
    if (metric.unit == "%")
    {
        return Padded(
            MakeLinearScale(label, whole.least < 50 ? 0 : std::min(whole.least, 99.0), 100));
    }
    return Padded(
        MakeLinearScale(label, std::min(whole.least, 0.0), std::max(whole.greatest, 0.0)));
}

/// Makes a sample whose interval is cut off at the values that the quantity can take.
Sample
MakeSample(double x, const Metric& metric, const StoredPoint& point)
{
    const Estimate estimate = metric.Measure(point);
    const double scale = metric.GetScale();
    const double value = estimate.value.value_or(NAN) * scale;
    if (!estimate.interval)
    {
        return {x, value, NAN, NAN};
    }
    const double most = metric.unit == "%" ? 100 : INFINITY;
    return {x,
            value,
            std::max(estimate.interval->low * scale, std::min(value, 0.0)),
            std::min(estimate.interval->high * scale, most)};
}

/// Gives the same metric for one group of UEs, in the same unit.
Metric
ForGroup(const Metric& metric, const std::vector<Metric>& all, const std::string& group)
{
    Metric own = *FindMetric(all, GroupedName{group, metric.name}.Format());
    own.unit = metric.unit;
    return own;
}

/// Returns the part of a caption that says what the marks and intervals show, and whether runs
/// without a value were left out.
std::string
ExplainMarks(const StoredResults& results, const Metric& metric)
{
    size_t most = 0;
    bool hasGaps = false;
    for (const StoredPoint& point : results.points)
    {
        most = std::max(most, point.runs.size());
        hasGaps = hasGaps || metric.Measure(point).runs < point.runs.size();
    }
    const std::string runs = std::to_string(most) + " runs";
    std::string text = "Means of " + runs + ", with 95% intervals.";
    if (most == 1)
    {
        text = "One run a point, so there are no intervals.";
    }
    else if (metric.percent)
    {
        text = "Percentiles of " + runs + " together" +
               (results.study.formatVersion == 1
                    ? ". Release 1.0 stored too little to give them intervals."
                    : ", with 95% bootstrap intervals.");
    }
    text += metric.isLatency ? " Only registrations that succeeded count." : "";
    const char* gaps = metric.needsAllRuns ? " A point is left out if any of its runs has no value."
                                           : " Runs that have no value are left out.";
    return text + (hasGaps ? gaps : "");
}

bool
Varies(const Metric& metric, const StoredResults& results)
{
    const auto first = metric.Measure(results.points.front()).value;
    return std::any_of(results.points.begin(), results.points.end(), [&](const StoredPoint& point) {
        return metric.Measure(point).value != first;
    });
}

InputError
NoSuchColumn(const std::string& option, const std::string& name, const StoredResults& results)
{
    if (name == "registered")
    {
        return InputError(option +
                          ": 'registered' is a series over time, which a sweep does not keep; plot "
                          "the folder of ./aka run STUDY.ini --timeSeries=20s --out=DIR");
    }
    std::vector<std::string> names = results.optionNames;
    for (const Metric& metric : ListMetrics(results))
    {
        names.push_back(metric.name);
    }
    return InputError(option + ": " + Quoted(name) + " is not a column" +
                      Suggest(name, names, option + "=", "the header of summary.csv names them"));
}

} // namespace

std::string
ToFileName(std::string name)
{
    const auto isOdd = [](unsigned char c) {
        return c >= 128 || (std::isalnum(c) == 0 && c != '_');
    };
    std::replace_if(name.begin(), name.end(), isOdd, '-');
    return name;
}

FigureMaker::FigureMaker(const StoredResults& results, std::string curves)
    : m_results(results),
      m_curves(std::move(curves)),
      m_metrics(ListMetrics(results)),
      m_protocols(MakeProtocolAxis(results)),
      m_axes(ListSweptAxes(results))
{
    if (m_axes.empty())
    {
        m_axes.push_back(m_protocols);
    }
    // The option that makes the curves is the last choice for the x axis.
    std::stable_partition(m_axes.begin(), m_axes.end(), [this](const Axis& axis) {
        return axis.name != m_curves;
    });
    std::set<std::vector<std::string>> places;
    for (const StoredPoint& point : results.points)
    {
        std::vector<std::string> place;
        for (const Axis& axis : m_axes)
        {
            place.push_back(point.cells[axis.column]);
        }
        if (!places.insert(place).second)
        {
            throw InputError("study.ini does not list all that runs.csv varies; the sweep's own "
                             "command writes both again");
        }
    }
}

void
FigureMaker::Check(const std::string& x, const std::vector<std::string>& y) const
{
    const auto column = m_results.FindOptionColumn(x);
    if (!x.empty() && x != "RngRun" && !column && FindMetric(m_metrics, x) == nullptr)
    {
        throw NoSuchColumn("--x", x, m_results);
    }
    if (column && m_results.points.size() > 1 && MakeAxis(m_results, *column).values.size() == 1)
    {
        throw InputError(
            "--x: " + x +
            " is the same in every run; write one that varies, such as --x=" + m_axes[0].name);
    }
    for (const std::string& name : y)
    {
        std::ignore = GetMetric(name);
    }
}

std::vector<Figure>
FigureMaker::MakeAll() const
{
    std::vector<std::string> y = ListRecoveryResults(m_results);
    std::copy_if(USUAL.begin(), USUAL.end(), std::back_inserter(y), [this](const auto& name) {
        return FindMetric(m_metrics, name) != nullptr;
    });
    for (const std::string& name : m_results.study.y)
    {
        if (std::count(y.begin(), y.end(), name) == 0)
        {
            y.push_back(name);
        }
    }
    std::vector<Figure> figures = MakeCurves("", y);
    const std::string& x = m_results.study.x;
    if (!x.empty() && x != m_axes[0].name)
    {
        const auto chosen = MakeCurves(x, y);
        figures.insert(figures.begin(), chosen.begin(), chosen.end());
    }
    std::vector<std::string> mapped;
    for (const std::string& name : Concatenate({ListKeyResults(m_results), m_results.study.y}))
    {
        if (const Metric* metric = FindMetric(m_metrics, name);
            metric && Varies(*metric, m_results))
        {
            mapped.push_back(name);
        }
    }
    const auto maps = mapped.empty() ? std::vector<Figure>() : MakeHeatMaps("", mapped);
    figures.insert(figures.begin(), maps.begin(), maps.end());
    const auto groups = MakeGroupFigures(y);
    figures.insert(figures.begin(), groups.begin(), groups.end());
    const auto details = MakeDetailFigures(m_results, m_protocols, m_axes);
    figures.insert(figures.end(), details.begin(), details.end());
    const std::string settings = DescribeSettings(m_results);
    for (Figure& figure : figures)
    {
        figure.settings = settings;
    }
    return figures;
}

std::vector<Figure>
FigureMaker::MakeHeatMaps(const std::string& x, const std::vector<std::string>& y) const
{
    std::vector<Axis> numeric;
    std::copy_if(m_axes.begin(), m_axes.end(), std::back_inserter(numeric), [](const Axis& axis) {
        return axis.isNumeric;
    });
    std::stable_partition(numeric.begin(), numeric.end(), [&x](const Axis& axis) {
        return axis.name == x;
    });
    std::vector<Figure> figures;
    if (numeric.size() < 2 || (!x.empty() && numeric[0].name != x))
    {
        return figures;
    }
    for (const std::string& name : y.empty() ? USUAL : y)
    {
        figures.emplace_back(MakeHeatMap(m_results, GetMetric(name), numeric[0], numeric[1])).name =
            ToFileName(name + "-by-" + numeric[0].name + "-and-" + numeric[1].name);
    }
    return figures;
}

std::vector<Figure>
FigureMaker::MakeCurves(const std::string& x, std::vector<std::string> y) const
{
    if (x == "RngRun" && !m_results.FindOptionColumn(x))
    {
        const StoredResults runs = SeparateRuns(m_results);
        return FigureMaker(runs, m_curves).MakeCurves(x, y);
    }
    const std::vector<std::string> xs = x.empty() ? ListAxesAcross() : std::vector{x};
    y = y.empty() ? USUAL : y;
    std::vector<Figure> figures;
    for (const std::string& across : xs)
    {
        for (const std::string& name : y)
        {
            figures.push_back(MakeCurve(across, GetMetric(name)));
        }
    }
    return figures;
}

std::vector<std::string>
FigureMaker::ListAxesAcross() const
{
    std::vector<std::string> names{m_axes[0].name};
    for (size_t i = 1; i < m_axes.size(); ++i)
    {
        // Protocols and rule sets stand side by side in every figure already.
        if (m_axes[i].name != "protocol" && m_axes[i].name != "rules" &&
            m_axes[i].name != m_curves && m_axes[i].name != FOLDER_COLUMN)
        {
            names.push_back(m_axes[i].name);
        }
    }
    return names;
}

std::vector<Figure>
FigureMaker::MakeGroupFigures(const std::vector<std::string>& y) const
{
    std::vector<Figure> figures;
    const std::vector<std::string> groups = m_results.ListGroups();
    for (const std::string& name : y)
    {
        const auto hasIt = [&](const std::string& group) {
            return FindMetric(m_metrics, GroupedName{group, name}.Format()) != nullptr;
        };
        if (!groups.empty() && std::all_of(groups.begin(), groups.end(), hasIt))
        {
            Figure& figure = figures.emplace_back(MakeCurve(m_axes[0].name, GetMetric(name), true));
            figure.name = "groups-" + figure.name;
            figure.section = "The groups side by side";
        }
    }
    return figures;
}

Metric
FigureMaker::GetMetric(const std::string& name) const
{
    if (const Metric* metric = FindMetric(m_metrics, name))
    {
        return InReadableUnit(*metric, m_results);
    }
    if (name == "RngRun")
    {
        return {name, name, "", false, [](const StoredPoint&, const StoredRun& run) {
                    return static_cast<double>(run.rngRun);
                }};
    }
    const auto column = m_results.FindOptionColumn(name);
    if (!column)
    {
        throw NoSuchColumn("--y", name, m_results);
    }
    const Axis axis = MakeAxis(m_results, *column);
    if (!axis.isNumeric)
    {
        throw InputError("--y: " + Quoted(name) + " holds words; write --x=" + name +
                         " and a number for --y, such as --y=success_rate");
    }
    const std::string label = WithUnit(axis.label, axis.unit);
    return {name, label, "", false, [axis](const StoredPoint& point, const StoredRun&) {
                return axis.values[axis.IndexOf(point)].position;
            }};
}

/// Returns the axis of the option if it is swept. Otherwise it returns the swept axis that
/// determines the option, as loss determines uplinkLoss.
const Axis&
FigureMaker::FindDeterminingAxis(const Axis& option) const
{
    const auto decides = [&](const Axis& axis) { return axis.Determines(option, m_results); };
    auto axis = std::find_if(m_axes.begin(), m_axes.end(), [&](const Axis& candidate) {
        return candidate.name == option.name;
    });
    if (axis == m_axes.end())
    {
        axis = std::find_if(m_axes.begin(), m_axes.end(), decides);
    }
    return axis != m_axes.end() ? *axis : m_axes[0];
}

Figure
FigureMaker::MakeCurve(const std::string& x, const Metric& y, bool byGroup) const
{
    const auto column = m_results.FindOptionColumn(x);
    // If x is a result column, the points of a curve are still the values of the main swept option.
    const Axis option = column ? MakeAxis(m_results, *column) : m_axes[0];
    const std::optional<Metric> result = column ? std::nullopt : std::optional(GetMetric(x));
    const Axis& along = FindDeterminingAxis(option);

    Figure figure;
    figure.name = ToFileName(y.name) + "-by-" + ToFileName(x);
    figure.section = "Against " + WithinSentence(result ? result->label : option.label);
    figure.heading = y.label;
    figure.caption = ExplainMarks(m_results, y);
    figure.caption += along.name != x ? " Each mark is one value of " + along.name + "." : "";
    figure.mark = along.isNumeric && (result || option.isNumeric) ? Mark::CURVES : Mark::MARKERS;
    const std::vector<Axis> others = Without(m_axes, along.name);
    const bool hasOwnCurves = !m_curves.empty() && m_curves != "protocol";
    const Grid grid = byGroup        ? ArrangeGroups(m_results, others, figure)
                      : hasOwnCurves ? ArrangeValues(FindAxis(m_results, m_curves), others, figure)
                                     : ArrangeCurves(m_protocols, others, figure);
    const double spacing = option.isNumeric || (along.name == "protocol" && !byGroup)
                               ? 0
                               : 0.7 / static_cast<double>(figure.key.size());
    const double middle = static_cast<double>(figure.key.size() - 1) / 2;

    Extent across;
    Extent means;
    Extent whole;
    for (const Selection& selection : grid.panels)
    {
        std::map<size_t, std::map<size_t, const StoredPoint*>> curves;
        for (const StoredPoint& point : m_results.points)
        {
            if (selection.Matches(point))
            {
                curves[byGroup ? 0 : grid.series.IndexOf(point)][along.IndexOf(point)] = &point;
            }
        }
        Panel& panel = figure.panels.emplace_back(Panel{selection.title, {}});
        for (size_t series = 0; series < figure.key.size(); ++series)
        {
            auto& samples = panel.series.emplace_back();
            const Metric metric =
                byGroup ? ForGroup(y, m_metrics, grid.series.values[series].cell) : y;
            for (const auto& entry : curves[byGroup ? 0 : series])
            {
                const StoredPoint& point = *entry.second;
                const double at = result ? MakeSample(0, *result, point).y
                                         : option.values[option.IndexOf(point)].position +
                                               spacing * (static_cast<double>(series) - middle);
                const Sample& sample = samples.emplace_back(MakeSample(at, metric, point));
                across.Add(at);
                means.Add(sample.y);
                whole.Add(std::fmin(sample.y, sample.low));
                whole.Add(std::fmax(sample.y, sample.high));
            }
        }
    }
    figure.x = result ? ScaleMetric(*result, LabelMetric(*result, m_results), across, across, false)
                      : ScaleOption(option);
    // If x only follows another option, say so on the axis, since a figure may be copied without
    // its caption.
    figure.x.label += !result && along.name != x ? ", set by " + along.name : "";
    // Allow a logarithmic y axis only with a logarithmic x axis. Otherwise a linear rise would look
    // like a jump.
    figure.y = ScaleMetric(y, LabelMetric(y, m_results), means, whole, figure.x.isLog);
    figure.x.unit = result ? result->GetTypedUnit() : option.unit;
    figure.y.unit = y.GetTypedUnit();
    return figure;
}

} // namespace ns3::aka::sweep
