// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-commands.h"
#include "ns3/aka-files.h"
#include "ns3/aka-gnuplot.h"
#include "ns3/aka-report.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-result-options.h"
#include "ns3/aka-study.h"

#include <algorithm>
#include <iostream>

namespace ns3::aka
{

namespace
{

namespace fs = std::filesystem;
using namespace sweep;

void
PrintTable(const CommandOptions& options, TableFormat format)
{
    for (const char* name : {"x", "xRange", "yRange", "xScale", "yScale"})
    {
        if (options.WasGiven(name))
        {
            std::cerr << "aka: warning: --" << name << " has no effect on a table\n";
        }
    }
    const std::string name = options.Get("curves");
    const ChosenResults chosen(options, "plot", name == FOLDER_COLUMN);
    const std::vector<Metric> metrics = chosen.GetMetrics(options);
    const std::string curves =
        name.empty() ? ""
                     : WithContext("--curves", [&] { return FindAxis(chosen.results, name).name; });
    if (!curves.empty() && (metrics.size() > 1 || format == TableFormat::CSV))
    {
        std::cerr << "aka: warning: --curves has no effect on CSV, or on a table of several --y\n";
    }
    chosen.Print(TabulatePoints(chosen.results, metrics, curves, format),
                 options,
                 {"y", "where", "curves"});
}

std::optional<FigureRequest>
MakeRequest(const CommandOptions& options, const std::vector<fs::path>& folders)
{
    FigureRequest request;
    bool isAsked = folders.size() > 1;
    for (const RequestOption& option : ListRequestOptions())
    {
        request.*option.member = options.Get(option.name);
        isAsked |= !(request.*option.member).empty();
    }
    std::vector<std::string> others;
    for (auto folder = folders.begin() + 1; folder != folders.end(); ++folder)
    {
        others.push_back(fs::proximate(*folder, folders[0]).string());
    }
    request.otherFolders = FormatList(others, ",");
    return isAsked ? std::optional(request) : std::nullopt;
}

void
PlotSeries(const CommandOptions& options, const std::vector<fs::path>& folders)
{
    for (const char* name : {"x", "where"})
    {
        if (options.WasGiven(name))
        {
            std::cerr << "aka: warning: --" << name << " has no effect on the series of runs\n";
        }
    }
    const auto figures =
        MakeSeriesFigures(MakeRequest(options, folders).value_or(FigureRequest()), folders);
    DrawFigures(figures, folders[0] / "figures");
    for (const Figure& figure : figures)
    {
        for (const std::string& warning : figure.warnings)
        {
            std::cerr << "aka: warning: in " << figure.name << ", " << warning << '\n';
        }
        std::cout << (folders[0] / "figures" / figure.name).string() << ".svg\n";
    }
}

} // namespace

int
PlotCommand(const Invocation& invocation)
{
    CommandOptions options(
        "aka plot DIR [DIR...] [options]",
        "Draws the figures and writes the report from a sweep's stored results, "
        "or prints them as a table.\n"
        "The figures that you choose go into the first folder, as SVG and PDF, "
        "and are drawn again when its sweep grows.\n"
        "Given the folders of single runs, it draws their series.csv against time.");
    for (const RequestOption& option : ListRequestOptions())
    {
        options.Add(option.name, "", option.help);
    }
    options.Add("format",
                "text",
                "text draws, and prints the paths; csv, markdown and latex print a table of every "
                "point instead");
    if (!options.Parse(invocation.arguments, SIZE_MAX))
    {
        return 0;
    }
    const std::vector<fs::path> folders = GetFolders(options, "plot");
    if (const TableFormat format = GetResultFormat(options); format != TableFormat::TEXT)
    {
        PrintTable(options, format);
        return 0;
    }
    if (std::error_code ignored; !fs::exists(folders[0] / STUDY_FILE, ignored) &&
                                 fs::exists(folders[0] / "run.csv", ignored))
    {
        PlotSeries(options, folders);
        return 0;
    }
    std::for_each(folders.begin(), folders.end(), RequireSweep);
    const FolderLock lock(folders[0]);
    for (const fs::path& figure : Plot(folders[0], MakeRequest(options, folders)))
    {
        std::cout << figure.string() << '\n';
    }
    std::cout << (folders[0] / REPORT_FILE).string() << '\n';
    return 0;
}

} // namespace ns3::aka
