// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-figure-request.h"

#include "ns3/aka-figure-maker.h"
#include "ns3/aka-files.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-settings-note.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <algorithm>

namespace ns3::aka::sweep
{

namespace
{

namespace fs = std::filesystem;
using Cells = std::vector<std::string>;

constexpr const char* OTHER_FOLDERS = "otherFolders";

/// The longest name of a figure, which leaves room for an extension within a file name's 255 bytes.
constexpr size_t MAX_NAME_SIZE = 200;

/// Lists the positions of the figure's marks on one axis.
std::vector<double>
ListPositions(const Figure& figure, double Sample::*coordinate)
{
    std::vector<double> positions;
    for (const Panel& panel : figure.panels)
    {
        for (const auto& samples : panel.series)
        {
            for (const Sample& sample : samples)
            {
                if (!std::isnan(sample.y))
                {
                    positions.push_back(sample.*coordinate);
                }
            }
        }
    }
    return positions;
}

Extent
ParseRange(const std::string& text, const std::string& unit)
{
    const size_t colon = text.find(':');
    if (colon == std::string::npos)
    {
        throw InputError(Quoted(text) + " is not FROM:TO; write, for instance, 97%:100% or 0s:2s");
    }
    const Extent range{ParseInUnit(text.substr(0, colon), unit),
                       ParseInUnit(text.substr(colon + 1), unit)};
    if (range.least >= range.greatest)
    {
        throw InputError("the range is empty; write the lower end first");
    }
    return range;
}

/// Gives one axis of a figure the range and the kind of scale that the user has chosen.
/// \param axis "x" or "y"
void
Rescale(Figure& figure, const std::string& axis, const std::string& range, const std::string& kind)
{
    Scale& scale = axis == "x" ? figure.x : figure.y;
    const bool isLog = kind.empty() ? scale.isLog : WithContext("--" + axis + "Scale", [&] {
        return ParseChoice(kind, {"linear", "log"}) == 1;
    });
    if (range.empty() && isLog == scale.isLog)
    {
        return;
    }
    const std::string option = "--" + axis + (range.empty() ? "Scale" : "Range");
    if (axis == "x" && figure.mark == Mark::MARKERS)
    {
        throw InputError(option + ": the x axis of " + figure.name +
                         " holds words; choose a numeric --x");
    }
    const std::vector<double> positions =
        ListPositions(figure, axis == "x" ? &Sample::x : &Sample::y);
    if (range.empty())
    {
        Extent extent;
        using Coordinates = std::vector<double Sample::*>;
        for (const auto coordinate : axis == "x"
                                         ? Coordinates{&Sample::x}
                                         : Coordinates{&Sample::y, &Sample::low, &Sample::high})
        {
            for (const double position : ListPositions(figure, coordinate))
            {
                extent.Add(isLog && position <= 0 ? NAN : position);
            }
        }
        if (extent.least > extent.greatest)
        {
            throw InputError(option + ": " + figure.name +
                             " has no value that this scale can show; choose another --y");
        }
        scale = Padded(isLog ? MakeLogScale(scale.label, extent.least, extent.greatest)
                             : MakeLinearScale(scale.label, 0, extent.greatest));
    }
    else
    {
        const Extent ends = WithContext(option, [&] { return ParseRange(range, scale.unit); });
        if (isLog && ends.least <= 0 && !kind.empty())
        {
            throw InputError(option +
                             ": a logarithmic scale cannot reach 0; write a higher lower end");
        }
        scale =
            Padded(MakeExactScale(scale.label, ends.least, ends.greatest, isLog && ends.least > 0));
    }
    const auto isOutside = [&scale](double position) {
        return position < scale.min || position > scale.max;
    };
    if (const size_t outside = std::count_if(positions.begin(), positions.end(), isOutside);
        outside > 0)
    {
        const std::string note = std::to_string(outside) + " of " +
                                 std::to_string(positions.size()) + " values lie beyond the " +
                                 axis + " axis";
        figure.caption += ' ' + note + '.';
        figure.warnings.push_back(note);
    }
}

/// Finds the swept option that is to make the curves.
std::string
FindCurves(const StoredResults& results, const FigureRequest& request)
{
    if (request.curves.empty())
    {
        return "";
    }
    const Axis axis = FindAxis(results, request.curves);
    const std::vector<Axis> swept = ListSweptAxes(results);
    if (Without(swept, axis.name).size() == swept.size())
    {
        throw InputError(axis.name +
                         " is not swept, or has only one value here; write an option that varies");
    }
    if (axis.name == request.x || (swept.size() == 1 && request.x.empty()))
    {
        throw InputError(axis.name + " is the x axis; write another option, or leave --curves out");
    }
    return axis.name;
}

auto
Identify(const FigureRequest& request)
{
    return std::tie(request.x, request.y, request.where, request.curves, request.otherFolders);
}

} // namespace

uint64_t
ParseWidth(const std::string& text)
{
    return text.empty() ? 0 : WithContext("--width", [&] { return ParseCount(text, 1, 2); });
}

void
Restyle(Figure& figure, const FigureRequest& request)
{
    if (!request.width.empty())
    {
        figure.isWide = ParseWidth(request.width) == 2;
        figure.columns = figure.isWide ? figure.columns : figure.panels.size() > 3 ? 2 : 1;
    }
    if (figure.mark != Mark::CELLS)
    {
        Rescale(figure, "x", request.xRange, request.xScale);
        Rescale(figure, "y", request.yRange, request.yScale);
    }
}

const std::vector<RequestOption>&
ListRequestOptions()
{
    using R = FigureRequest;
    static const std::vector<RequestOption> options{
        {"x",
         &R::x,
         "The x axis, instead of each swept option: a column of runs.csv or a rate in summary.csv"},
        {"y", &R::y, "A list of columns or rates to draw instead of the default ones"},
        {"where", &R::where, "Keeps only the points with these values, as in ues=200,rules=3gpp"},
        {"curves",
         &R::curves,
         "The swept option whose values are the curves, instead of the protocol"},
        {"width",
         &R::width,
         "The width of a figure or a LaTeX table in columns of a paper: 1 is 3.5 inches, and 2 is "
         "7"},
        {"xRange", &R::xRange, "The ends of the x axis, as in 0:20%"},
        {"yRange", &R::yRange, "The ends of the y axis, as in 97%:100% or 0s:2s"},
        {"xScale", &R::xScale, "The scale of the x axis: linear or log"},
        {"yScale", &R::yScale, "The scale of the y axis: linear or log"}};
    return options;
}

std::vector<Figure>
MakeRequestedFigures(const FigureRequest& request, const StoredResults& own, const fs::path& folder)
{
    std::vector<fs::path> folders{folder};
    Cells slice;
    for (const std::string& other : SplitList(request.otherFolders))
    {
        folders.push_back(folder / other);
        slice.push_back("with-" + folders.back().filename().string());
    }
    const bool byFolder = request.curves == FOLDER_COLUMN || request.x == FOLDER_COLUMN;
    StoredResults results = folders.size() == 1 ? own : ReadSweeps(folders, byFolder);
    const std::string conditions =
        WithContext("--where", [&] { return KeepWhere(results, request.where); });
    const std::string curves =
        WithContext("--curves", [&] { return FindCurves(results, request); });
    slice = Concatenate(
        {slice, SplitList(request.where), curves.empty() ? Cells() : Cells{"for-each-" + curves}});

    const FigureMaker maker(results, curves);
    Study chosen;
    for (const auto& [name, value] : {std::pair{"x", request.x}, {"y", request.y}})
    {
        if (!value.empty())
        {
            chosen.Set(name, value);
        }
    }
    maker.Check(chosen.x, chosen.y);
    std::vector<Figure> figures = maker.MakeCurves(chosen.x, chosen.y);
    for (const Figure& map :
         curves.empty() ? maker.MakeHeatMaps(chosen.x, chosen.y) : std::vector<Figure>())
    {
        figures.push_back(map);
    }
    const std::string settings = DescribeSettings(results);
    for (Figure& figure : figures)
    {
        figure.settings = settings;
        figure.name = ToFileName(Join(Concatenate({{figure.name}, slice}), "-"));
        if (figure.name.size() > MAX_NAME_SIZE)
        {
            figure.name = figure.name.substr(0, MAX_NAME_SIZE / 2) + '-' +
                          Fingerprint(figure.name).substr(0, 12);
        }
        figure.section = "Chosen figures";
        figure.heading += conditions.empty() ? "" : " (" + conditions + ")";
        Restyle(figure, request);
    }
    return figures;
}

std::vector<FigureRequest>
ReadRequests(const fs::path& folder)
{
    std::vector<FigureRequest> requests;
    if (ReadFile(folder / REQUESTS_FILE).value_or("").find_first_not_of(" \r\n") ==
        std::string::npos)
    {
        return requests;
    }
    TableReader table(TextReader((folder / REQUESTS_FILE).string()), "where");
    for (TableRow row; table.Next(row);)
    {
        const auto cell = [&](const char* name) {
            const auto column = table.FindColumn(name);
            return column ? row.cells[*column] : "";
        };
        FigureRequest& request = requests.emplace_back();
        for (const RequestOption& option : ListRequestOptions())
        {
            request.*option.member = cell(option.name);
        }
        request.otherFolders = cell(OTHER_FOLDERS);
    }
    return requests;
}

void
StoreRequest(const FigureRequest& request, const fs::path& folder)
{
    std::vector<FigureRequest> requests{request};
    for (const FigureRequest& earlier : ReadRequests(folder))
    {
        if (Identify(earlier) != Identify(request))
        {
            requests.push_back(earlier);
        }
    }
    Cells names;
    for (const RequestOption& option : ListRequestOptions())
    {
        names.emplace_back(option.name);
    }
    std::string text = FormatCsvRow(Concatenate({names, {OTHER_FOLDERS}}));
    for (const FigureRequest& each : requests)
    {
        Cells cells;
        for (const RequestOption& option : ListRequestOptions())
        {
            cells.push_back(each.*option.member);
        }
        text += FormatCsvRow(Concatenate({cells, {each.otherFolders}}));
    }
    WriteFile(folder / REQUESTS_FILE, text);
}

} // namespace ns3::aka::sweep
