// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-figure-maker.h"

#include "ns3/aka-protocol-list.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::aka::sweep
{
namespace
{

constexpr size_t MAX_PANELS = 12;
constexpr size_t MAX_VALUES_IN_KEY = 6;
constexpr size_t MAX_BARS = 10;

/// Times that span more than this go on a logarithmic scale.
constexpr double WIDE_RATIO = 40;

/// Past this, times are drawn in seconds.
constexpr double LONG_MILLISECONDS = 5000;

const std::vector<std::string> USUAL{"success_rate",
                                     "resyncs_per_registration",
                                     "latency_mean_ms",
                                     "latency_p95_ms",
                                     "auth_messages_per_registration",
                                     "radio_bytes_per_registration",
                                     "core_bytes_per_registration"};

struct Extent
{
    double least = INFINITY;
    double greatest = -INFINITY;

    void Add(double value)
    {
        least = std::fmin(least, value);
        greatest = std::fmax(greatest, value);
    }
};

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

/// A built-in protocol always has its own style. Others take the next ones as they appear, so that
/// they look the same in a program that does not know them.
std::vector<KeyEntry>
MakeProtocolKey(const Axis& axis)
{
    std::vector<KeyEntry> key;
    size_t next = MakeBuiltInProtocols().size();
    for (const AxisValue& value : axis.values)
    {
        const auto builtIn = FindBuiltInProtocol(value.cell);
        key.push_back({value.text, builtIn ? *builtIn : next++});
    }
    return key;
}

size_t
CountColumns(const std::vector<Axis>& axes, size_t panels)
{
    const size_t across = axes.empty() ? 1 : axes.back().values.size();
    if (across > 1 && across <= 4 && panels % across == 0)
    {
        return panels == 4 ? 2 : across;
    }
    return panels == 4 ? 2 : std::min<size_t>(panels, 3);
}

std::string
ToFileName(std::string name)
{
    const auto isOdd = [](unsigned char c) {
        return c >= 128 || (std::isalnum(c) == 0 && c != '_');
    };
    std::replace_if(name.begin(), name.end(), isOdd, '-');
    return name;
}

/// Lowers the first letter, unless it starts a name such as "HN".
std::string
WithinSentence(const std::string& label)
{
    const bool isWord = label.size() > 1 && ToLower(label.substr(1, 1)) == label.substr(1, 1) &&
                        std::isalpha(static_cast<unsigned char>(label[1])) != 0;
    return isWord ? ToLower(label.substr(0, 1)) + label.substr(1) : label;
}

std::vector<std::string>
ListTexts(const Axis& axis)
{
    std::vector<std::string> texts;
    for (const AxisValue& value : axis.values)
    {
        texts.push_back(value.text);
    }
    return texts;
}

Scale
ScaleOption(const Axis& axis)
{
    if (!axis.isNumeric)
    {
        return MakeCategoryScale(axis.label, ListTexts(axis));
    }
    std::vector<double> positions;
    for (const AxisValue& value : axis.values)
    {
        positions.push_back(value.position);
    }
    return Padded(MakeOptionScale(WithUnit(axis.label, axis.unit), positions));
}

/// From zero, but for shares near 100% and, if allowed, times of very different sizes.
Scale
ScaleMetric(const Metric& metric, const Extent& means, const Extent& whole, bool mayBeLog)
{
    const std::string label = WithUnit(metric.label, metric.unit);
    const bool isTime = metric.unit == "ms" || metric.unit == "s";
    if (mayBeLog && isTime && means.least > 0 && means.greatest > WIDE_RATIO * means.least)
    {
        return Padded(MakeLogScale(label, std::max(whole.least, means.least / 2), whole.greatest));
    }
    if (metric.name == "success_rate")
    {
        return Padded(
            MakeLinearScale(label, whole.least < 50 ? 0 : std::min(whole.least, 90.0), 100));
    }
    return Padded(
        MakeLinearScale(label, std::min(whole.least, 0.0), std::max(whole.greatest, 0.0)));
}

/// The interval stops at what the quantity can be.
Sample
MakeSample(double x, const Metric& metric, const StoredPoint& point)
{
    const Estimate estimate = metric.Measure(point);
    const double mean = estimate.mean.value_or(NAN) * metric.GetScale();
    if (!estimate.halfWidth)
    {
        return {x, mean, NAN, NAN};
    }
    const double half = *estimate.halfWidth * metric.GetScale();
    const double most = metric.unit == "%" ? 100 : INFINITY;
    return {x, mean, std::max(mean - half, std::min(mean, 0.0)), std::min(mean + half, most)};
}

/// Says what the marks are, and where they rest on fewer runs than the study has.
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
    std::string text = most == 1
                           ? "One run a point, so there are no intervals."
                           : "Means of " + std::to_string(most) + " runs, with 95% intervals.";
    text += StartsWith(metric.name, "latency_") ? " Only registrations that succeeded count." : "";
    return text + (hasGaps ? " Runs that have no value are left out." : "");
}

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

InputError
HoldsWords(const std::string& name)
{
    return InputError("--y: " + Quoted(name) + " holds words; write --x=" + name +
                      " and a number for --y, such as --y=success_rate");
}

InputError
NoSuchColumn(const std::string& option, const std::string& name, const StoredResults& results)
{
    std::vector<std::string> names = results.optionNames;
    for (const Metric& metric : ListMetrics(results))
    {
        names.push_back(metric.name);
    }
    return InputError(option + ": " + Quoted(name) + " is not a column; the nearest is " + option +
                      "=" + NearestName(name, names));
}

} // namespace

FigureMaker::FigureMaker(const StoredResults& results)
    : m_results(results),
      m_metrics(ListMetrics(results)),
      m_protocols(MakeProtocolAxis(results)),
      m_axes(ListSweptAxes(results))
{
    if (m_axes.empty())
    {
        m_axes.push_back(m_protocols);
    }
}

std::vector<Figure>
FigureMaker::MakeAll() const
{
    std::vector<std::string> y;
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
    for (const auto& figure : {MakeMessageKinds(), MakeResyncCauses(), MakeDistribution()})
    {
        if (figure)
        {
            figures.push_back(*figure);
        }
    }
    return figures;
}

std::vector<Figure>
FigureMaker::MakeCurves(const std::string& x, std::vector<std::string> y) const
{
    if (x == "RngRun" && !m_results.FindOptionColumn(x))
    {
        const StoredResults runs = SeparateRuns(m_results);
        return FigureMaker(runs).MakeCurves(x, y);
    }
    std::vector<std::string> xs{x.empty() ? m_axes[0].name : x};
    for (size_t i = 1; x.empty() && i < m_axes.size(); ++i)
    {
        // Those two stand side by side in every figure already.
        if (m_axes[i].name != "protocol" && m_axes[i].name != "rules")
        {
            xs.push_back(m_axes[i].name);
        }
    }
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

Metric
FigureMaker::GetMetric(const std::string& name) const
{
    if (const Metric* metric = FindMetric(m_metrics, name))
    {
        Metric labelled = *metric;
        labelled.label += metric->isTotal ? " per run" : "";
        const auto isLong = [metric](const StoredPoint& point) {
            return metric->Measure(point).mean > LONG_MILLISECONDS;
        };
        if (metric->unit == "ms" &&
            std::any_of(m_results.points.begin(), m_results.points.end(), isLong))
        {
            labelled.unit = "s";
        }
        return labelled;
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
        throw HoldsWords(name);
    }
    const std::string label = WithUnit(axis.label, axis.unit);
    return {name, label, "", false, [axis](const StoredPoint& point, const StoredRun&) {
                return axis.values[axis.IndexOf(point)].position;
            }};
}

/// The swept option that this one is or follows, as uplinkLoss follows loss.
const Axis&
FigureMaker::FindAxisBehind(const Axis& option) const
{
    const auto decides = [&](const Axis& axis) {
        std::map<std::string, std::string> follows;
        return std::all_of(
            m_results.points.begin(),
            m_results.points.end(),
            [&](const auto& point) {
                const std::string& cell = point.cells[option.column];
                return follows.emplace(point.cells[axis.column], cell).first->second == cell;
            });
    };
    auto axis = std::find_if(m_axes.begin(), m_axes.end(), [&](const Axis& candidate) {
        return candidate.name == option.name;
    });
    axis = axis != m_axes.end() ? axis : std::find_if(m_axes.begin(), m_axes.end(), decides);
    return axis != m_axes.end() ? *axis : m_axes[0];
}

FigureMaker::Grid
FigureMaker::Arrange(std::vector<Axis> others, Figure& figure) const
{
    Grid grid{m_protocols, {}};
    figure.key = MakeProtocolKey(m_protocols);
    others = Without(others, "protocol");
    // With one protocol, curves are free for another option.
    if (m_protocols.values.size() == 1 && !others.empty() && others[0].name != "rules" &&
        others[0].values.size() <= MAX_VALUES_IN_KEY)
    {
        grid.series = others[0];
        others.erase(others.begin());
        figure.palette = Palette::VALUES;
        figure.caption += " The protocol is " + m_protocols.values[0].text + ".";
        figure.key.clear();
        for (const AxisValue& value : grid.series.values)
        {
            figure.key.push_back({grid.series.Describe(value), figure.key.size()});
        }
    }
    figure.caption += ThinToFit(others, MAX_PANELS);
    grid.panels = Combine(others);
    figure.columns = CountColumns(others, grid.panels.size());
    return grid;
}

Figure
FigureMaker::MakeCurve(const std::string& x, const Metric& y) const
{
    const auto column = m_results.FindOptionColumn(x);
    if (!column && FindMetric(m_metrics, x) == nullptr)
    {
        throw NoSuchColumn("--x", x, m_results);
    }
    // Against a result, a curve still runs along the leading option.
    const Axis option = column ? MakeAxis(m_results, *column) : m_axes[0];
    const std::optional<Metric> result = column ? std::nullopt : std::optional(GetMetric(x));
    const Axis& along = FindAxisBehind(option);

    Figure figure;
    figure.name = ToFileName(y.name) + "-by-" + ToFileName(x);
    figure.section = "Against " + WithinSentence(result ? result->label : option.label);
    figure.heading = y.label;
    figure.caption = ExplainMarks(m_results, y);
    figure.caption += result ? " Each mark is one value of " + along.name + "." : "";
    figure.mark = result || option.isNumeric ? Mark::CURVES : Mark::MARKERS;
    const Grid grid = Arrange(Without(m_axes, along.name), figure);
    const double spacing = option.isNumeric || along.name == "protocol"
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
                curves[grid.series.IndexOf(point)][along.IndexOf(point)] = &point;
            }
        }
        Panel& panel = figure.panels.emplace_back(Panel{selection.title, {}});
        for (size_t series = 0; series < figure.key.size(); ++series)
        {
            auto& samples = panel.series.emplace_back();
            for (const auto& entry : curves[series])
            {
                const StoredPoint& point = *entry.second;
                const double at = result ? MakeSample(0, *result, point).y
                                         : option.values[option.IndexOf(point)].position +
                                               spacing * (static_cast<double>(series) - middle);
                const Sample& sample = samples.emplace_back(MakeSample(at, y, point));
                across.Add(at);
                means.Add(sample.y);
                whole.Add(std::fmin(sample.y, sample.low));
                whole.Add(std::fmax(sample.y, sample.high));
            }
        }
    }
    figure.x = result ? ScaleMetric(*result, across, across, false) : ScaleOption(option);
    // Against a linear option, a logarithm would make a straight rise look like a jump.
    figure.y = ScaleMetric(y, means, whole, figure.x.isLog);
    return figure;
}

std::optional<Figure>
FigureMaker::MakeDistribution() const
{
    const auto registrations = m_results.FindResultColumn("registrations");
    Figure figure;
    figure.name = "latency-distribution";
    figure.section = "In detail";
    figure.heading = "Latency distribution";
    figure.caption = "The share of all registrations, over all runs, that succeeded within a given "
                     "time. A curve ends at the success rate.";
    figure.mark = Mark::STEPS;
    std::vector<Axis> axes = m_axes;
    axes[0] = axes[0].isNumeric ? axes[0].Thinned(2) : axes[0];
    const Grid grid = Arrange(axes, figure);
    Extent times;
    for (const Selection& selection : grid.panels)
    {
        Panel& panel = figure.panels.emplace_back(Panel{selection.title, {}});
        for (const AxisValue& value : grid.series.values)
        {
            auto& samples = panel.series.emplace_back();
            const StoredPoint* point = selection.With(grid.series, value).Find(m_results);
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
    figure.x = Padded(times.least > 0 && times.greatest > WIDE_RATIO * times.least
                          ? MakeLogScale(label, times.least, times.greatest)
                          : MakeLinearScale(label, 0, times.greatest));
    figure.y = Padded(MakeLinearScale("Registrations done (%)", 0, 100));
    return figure;
}

std::optional<Figure>
FigureMaker::MakeMessageKinds() const
{
    Figure figure;
    figure.name = "messages-by-kind";
    figure.heading = "Messages by kind";
    figure.caption = "Messages sent on the radio and in the core, repeats included.";
    figure.x.label = "Messages per registration";
    std::vector<Axis> axes = m_axes;
    axes[0] = axes[0].isNumeric ? axes[0].Thinned(2) : axes[0];
    return MakeBars(figure,
                    {"request_messages",
                     "challenge_messages",
                     "response_messages",
                     "failure_messages",
                     "confirmation_messages",
                     "closing_messages"},
                    m_protocols,
                    Without(axes, "protocol"));
}

std::optional<Figure>
FigureMaker::MakeResyncCauses() const
{
    Figure figure;
    figure.name = "resyncs-by-cause";
    figure.heading = "Why resyncs happened";
    figure.caption = "Causes, protocols and settings without any resync are left out.";
    figure.x.label = "Resyncs per registration";
    std::vector<std::string> causes;
    std::copy_if(m_results.resultNames.begin(),
                 m_results.resultNames.end(),
                 std::back_inserter(causes),
                 [this](const std::string& name) {
                     return StartsWith(name, "resyncs_") && m_results.Sum(name) > 0;
                 });

    // Protocols that never resync would only use up panels.
    const Metric* resyncs = FindMetric(m_metrics, "resyncs");
    std::vector<Axis> axes = Without(m_axes, m_axes[0].name);
    for (Axis& axis : axes)
    {
        const auto isFree = [&](const AxisValue& value) {
            return std::none_of(m_results.points.begin(), m_results.points.end(), [&](auto& point) {
                return point.cells[axis.column] == value.cell && resyncs != nullptr &&
                       resyncs->Measure(point).mean > 0;
            });
        };
        auto& values = axis.values;
        values.erase(std::remove_if(values.begin(), values.end(), isFree), values.end());
    }
    std::vector<Axis> rows{m_axes[0]};
    figure.caption += ThinToFit(rows, MAX_BARS);
    figure.y.label = rows[0].name == "protocol" ? "" : rows[0].label;
    return MakeBars(figure, causes, rows[0], axes);
}

std::optional<Figure>
FigureMaker::MakeBars(Figure figure,
                      const std::vector<std::string>& parts,
                      const Axis& rows,
                      std::vector<Axis> panels) const
{
    std::vector<const Metric*> rates;
    for (size_t style = 0; style < parts.size(); ++style)
    {
        const Metric* rate = FindMetric(m_metrics, parts[style] + "_per_registration");
        if (rate != nullptr && m_results.Sum(parts[style]) > 0)
        {
            rates.push_back(rate);
            figure.key.push_back({FindMetric(m_metrics, parts[style])->label, style});
        }
    }
    figure.caption += ThinToFit(panels, MAX_PANELS);
    double longest = 0;
    for (const Selection& selection : Combine(panels))
    {
        Panel panel{selection.title, std::vector<std::vector<Sample>>(rates.size())};
        for (size_t row = 0; row < rows.values.size(); ++row)
        {
            const StoredPoint* point = selection.With(rows, rows.values[row]).Find(m_results);
            double end = 0;
            for (size_t part = 0; point != nullptr && part < rates.size(); ++part)
            {
                if (const double mean = rates[part]->Measure(*point).mean.value_or(0); mean > 0)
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
    figure.section = "In detail";
    figure.mark = Mark::BARS;
    figure.palette = Palette::PARTS;
    figure.columns = CountColumns(panels, figure.panels.size());
    figure.x = MakeLinearScale(figure.x.label, 0, longest);
    figure.y = MakeCategoryScale(figure.y.label, ListTexts(rows));
    std::swap(figure.y.min, figure.y.max); // the first row on top
    return figure;
}

void
CheckChosenColumns(const Study& study, const std::vector<std::string>& optionNames)
{
    StoredResults shape{{}, optionNames, {}, {}, {}};
    for (const Column& column : ListColumns())
    {
        shape.resultNames.push_back(column.name);
    }
    const auto metrics = ListMetrics(shape);
    const auto check = [&](const std::string& option, const std::string& name) {
        if (!name.empty() && !shape.FindOptionColumn(name) && FindMetric(metrics, name) == nullptr)
        {
            throw NoSuchColumn(option, name, shape);
        }
    };
    check("--x", study.x);
    for (const std::string& name : study.y)
    {
        check("--y", name);
        if (const auto option = LookUpOption(name); option && !IsAmount(option->kind))
        {
            throw HoldsWords(name);
        }
    }
}

} // namespace ns3::aka::sweep
