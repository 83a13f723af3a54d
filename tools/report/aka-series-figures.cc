// SPDX-License-Identifier: GPL-2.0-only

// Draws the series.csv of single runs against time.

#include "ns3/aka-figure-grid.h"
#include "ns3/aka-figure-request.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-settings-note.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

namespace ns3::aka::sweep
{

namespace
{

namespace fs = std::filesystem;

struct SeriesColumn
{
    const char* name;
    const char* label;
    bool isRate; ///< Whether the column holds a count per interval, which is drawn per second
    double scale;
};

constexpr std::array<SeriesColumn, 5> SERIES_COLUMNS{
    {{"registered", "UEs registered (%)", false, 100},
     {"attempts", "Attempts (1/s)", true, 1},
     {"successes", "Successes (1/s)", true, 1},
     {"resyncs", "Resyncs (1/s)", true, 1},
     {"hn_queue_max", "Longest queue at the HN", false, 1}}};

TableReader
OpenRunFile(const fs::path& folder, const char* name, const char* keyColumn)
{
    if (std::error_code ignored; !fs::exists(folder / name, ignored))
    {
        throw InputError(Quoted(folder.string()) + " has no " + name +
                         "; make it with ./aka run --out=FOLDER --timeSeries=10s");
    }
    return {TextReader((folder / name).string()), keyColumn};
}

/// Gives each run as a point, with its options and then its folder as the cells. The study lists
/// the options that were set for any of the runs.
StoredResults
ReadRunOptions(const std::vector<fs::path>& folders)
{
    StoredResults runs;
    runs.optionNames = {"protocol"};
    std::vector<std::map<std::string, std::string>> rows;
    for (const fs::path& folder : folders)
    {
        TableReader table = OpenRunFile(folder, "run.csv", "protocol");
        TableRow row;
        if (!table.Next(row))
        {
            throw InputError((folder / "run.csv").string() + " holds no run; make the run again");
        }
        const std::vector<std::string>& names = table.GetHeader().cells;
        auto& cells = rows.emplace_back();
        cells[FOLDER_COLUMN] = folder.string();
        for (size_t column = 0; column < names.size(); ++column)
        {
            cells[names[column]] = row.cells[column];
        }
        for (const size_t column : RunColumns(names).options)
        {
            if (!FindIndex(runs.optionNames, names[column]))
            {
                runs.optionNames.push_back(names[column]);
            }
        }
        for (const std::string& name : ListChangedOptions(names, row.cells))
        {
            runs.study.Set(name, "fixed"); // Any single item marks the option as fixed.
        }
    }
    runs.optionNames.insert(runs.optionNames.end(), {"RngRun", FOLDER_COLUMN});
    for (const auto& row : rows)
    {
        auto& cells = runs.points.emplace_back().cells;
        for (const std::string& name : runs.optionNames)
        {
            cells.push_back(row.count(name) > 0 ? row.at(name) : "none");
        }
    }
    return runs;
}

/// Gives the options that tell the runs apart, except those that earlier options determine.
std::vector<Axis>
ListDistinctions(const StoredResults& runs)
{
    std::vector<Axis> axes;
    std::vector<std::vector<std::string>> places(runs.points.size());
    size_t distinct = 1;
    for (size_t column = 0; column < runs.optionNames.size(); ++column)
    {
        for (size_t run = 0; run < places.size(); ++run)
        {
            places[run].push_back(runs.points[run].cells[column]);
        }
        const size_t now = std::set(places.begin(), places.end()).size();
        if (std::exchange(distinct, now) < now)
        {
            axes.push_back(MakeAxis(runs, column));
        }
    }
    return axes;
}

/// Gives a sample for each row, at the start of its interval in seconds.
std::vector<Sample>
ReadSeries(const fs::path& folder, const SeriesColumn& wanted)
{
    TableReader table = OpenRunFile(folder, "series.csv", "time_s");
    const size_t time = table.RequireColumn("time_s");
    const auto column = table.FindColumn(wanted.name);
    std::vector<Sample> samples;
    for (TableRow row; table.Next(row);)
    {
        const auto read = [&](size_t at) {
            return WithContext((folder / "series.csv").string() + ", line " +
                                   std::to_string(row.line),
                               [&] { return ParseNumber(table.WithDecimalPoint(row.cells[at])); });
        };
        const bool hasValue = column && !row.cells[*column].empty();
        samples.push_back({read(time), hasValue ? read(*column) * wanted.scale : NAN, NAN, NAN});
    }
    std::sort(samples.begin(), samples.end(), [](const auto& a, const auto& b) {
        return a.x < b.x;
    });
    const double step = samples.size() < 2 ? 0 : samples[1].x - samples[0].x;
    if (step <= 0)
    {
        throw InputError(
            (folder / "series.csv").string() +
            " does not hold two different times; run again with a shorter --timeSeries");
    }
    for (Sample& sample : samples)
    {
        sample.y /= wanted.isRate ? step : 1;
    }
    return samples;
}

Grid
ArrangeRuns(const StoredResults& runs, const std::string& curves, Figure& figure)
{
    const std::vector<Axis> axes = ListDistinctions(runs);
    if (curves.empty() || curves == "protocol")
    {
        return ArrangeCurves(MakeAxis(runs, 0), axes, figure);
    }
    const auto chosen = std::find_if(axes.begin(), axes.end(), [&](const Axis& axis) {
        return axis.name == curves;
    });
    if (chosen == axes.end())
    {
        throw InputError("--curves: the runs are not told apart by " + Quoted(curves) +
                         "; write an option in which they differ, or leave --curves out");
    }
    return ArrangeValues(*chosen, axes, figure);
}

/// Makes the figure of one column, or nothing if no run has a value in it.
std::optional<Figure>
MakeSeriesFigure(const std::vector<fs::path>& folders,
                 const StoredResults& runs,
                 const SeriesColumn& column,
                 const std::string& curves)
{
    constexpr double LONG_SECONDS = 1200;
    Figure figure;
    figure.name = std::string(column.name) + "-by-time";
    figure.heading = column.label;
    figure.settings = DescribeSettings(runs);
    figure.mark = Mark::LINES;
    const Grid grid = ArrangeRuns(runs, curves, figure);
    Extent times;
    Extent values;
    size_t drawn = 0;
    for (const Selection& selection : grid.panels)
    {
        Panel panel{selection.title, std::vector<std::vector<Sample>>(figure.key.size())};
        const size_t before = drawn;
        for (size_t run = 0; run < folders.size(); ++run)
        {
            if (selection.Matches(runs.points[run]))
            {
                ++drawn;
                for (const Sample& sample : panel.series[grid.series.IndexOf(runs.points[run])] =
                                                ReadSeries(folders[run], column))
                {
                    times.Add(sample.x);
                    values.Add(sample.y);
                }
            }
        }
        if (drawn > before)
        {
            figure.panels.push_back(std::move(panel));
        }
    }
    if (drawn < folders.size())
    {
        figure.warnings.push_back("only " + std::to_string(drawn) + " of the runs fit");
    }
    if (values.least > values.greatest)
    {
        return std::nullopt;
    }
    figure.columns = std::min(figure.columns, figure.panels.size());
    const double unit = times.greatest > LONG_SECONDS ? 60 : 1;
    for (Panel& panel : figure.panels)
    {
        for (auto& samples : panel.series)
        {
            std::for_each(samples.begin(), samples.end(), [unit](Sample& s) { s.x /= unit; });
        }
    }
    figure.x =
        MakeExactScale(unit > 1 ? "Time (min)" : "Time (s)", 0, times.greatest / unit, false);
    figure.x.unit = unit > 1 ? "minutes" : "seconds";
    figure.y = Padded(MakeLinearScale(column.label, 0, column.scale > 1 ? 100 : values.greatest));
    figure.y.unit = column.scale > 1 ? "%" : "";
    return figure;
}

} // namespace

std::vector<Figure>
MakeSeriesFigures(const FigureRequest& request, const std::vector<fs::path>& folders)
{
    StoredResults runs = ReadRunOptions(folders);
    for (const Axis& axis : ListDistinctions(runs))
    {
        runs.study.Set(axis.name, "1,2"); // Any list marks the option as swept.
    }
    std::vector<std::string> known;
    for (const SeriesColumn& column : SERIES_COLUMNS)
    {
        known.emplace_back(column.name);
    }
    std::vector<Figure> figures;
    for (const std::string& name : request.y.empty() ? known : SplitList(request.y))
    {
        const size_t column = WithContext("--y", [&] { return ParseChoice(name, known); });
        if (auto figure =
                MakeSeriesFigure(folders, runs, SERIES_COLUMNS.at(column), request.curves))
        {
            Restyle(figures.emplace_back(std::move(*figure)), request);
        }
        else if (!request.y.empty())
        {
            throw InputError("--y: the runs have no values of " + name +
                             "; make them with --stayRegistered=true");
        }
    }
    return figures;
}

} // namespace ns3::aka::sweep
