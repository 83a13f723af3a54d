// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-result-options.h"

#include "ns3/aka-figure-maker.h"
#include "ns3/aka-figure-request.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-settings-note.h"
#include "ns3/aka-study.h"

#include <cstring>
#include <iostream>
#include <tuple>

namespace ns3::aka
{

using namespace sweep;

std::vector<std::filesystem::path>
GetFolders(const CommandOptions& options, const std::string& command)
{
    if (options.GetPositionals().empty())
    {
        throw InputError(command + " needs a sweep's folder; write, for instance, ./aka " +
                         command + " results/loss");
    }
    return {options.GetPositionals().begin(), options.GetPositionals().end()};
}

TableFormat
GetResultFormat(const CommandOptions& options)
{
    return static_cast<TableFormat>(
        options.GetChoice("format", {"text", "csv", "markdown", "latex"}));
}

ChosenResults::ChosenResults(const CommandOptions& options,
                             const std::string& command,
                             bool byFolder)
    : results(ReadSweeps(GetFolders(options, command), byFolder)),
      labelStart(command)
{
    for (const std::string& folder : options.GetPositionals())
    {
        labelStart += '-' + std::filesystem::canonical(folder).filename().string();
    }
    WithContext("--where", [&] { KeepWhere(results, options.Get("where")); });
    // A FigureMaker refuses points that the swept options do not tell apart.
    std::ignore = FigureMaker(results);
    std::vector<std::string> caveats = results.ListCaveats();
    if (!results.missing.empty())
    {
        caveats.push_back(std::string("some runs are missing, as ") + MISSING_FILE + " says");
    }
    if (results.study.formatVersion == 1)
    {
        caveats.emplace_back("release 1.0 made some of these results; CHANGELOG.md lists those "
                             "that have been corrected since");
    }
    for (const std::string& caveat : caveats)
    {
        std::cerr << "aka: warning: " << caveat << '\n';
    }
}

std::vector<Metric>
ChosenResults::GetMetrics(const CommandOptions& options) const
{
    return options.Get("y", [this](const std::string& list) {
        return RequireMetrics(results, list.empty() ? ListKeyResults(results) : SplitList(list));
    });
}

void
ChosenResults::Print(ResultTable table,
                     const CommandOptions& options,
                     const std::vector<std::string>& choices) const
{
    const TableFormat format = GetResultFormat(options);
    const uint64_t columns = ParseWidth(options.Get("width"));
    if (columns != 0 && format != TableFormat::LATEX)
    {
        std::cerr << "aka: warning: --width has no effect on a table without --format=latex\n";
    }
    if (format == TableFormat::CSV)
    {
        const std::string settings = ListDecidingSettings(results);
        for (auto& row : table.rows)
        {
            row.push_back(&row == &table.rows[0] ? "settings" : settings);
        }
    }
    std::string label = labelStart;
    for (const std::string& name : choices)
    {
        label += options.WasGiven(name) ? '-' + options.Get(name) : "";
    }
    const std::string& title = results.study.title;
    const bool isSentence = title.empty() || std::strchr(".?!", title.back()) != nullptr;
    const std::string caption = title + (isSentence ? "" : ".") + (title.empty() ? "" : " ") +
                                table.caption + ' ' + DescribeSettings(results);
    std::cout << (format == TableFormat::TEXT ? caption + "\n\n" : "");
    PrintRows(std::cout, table.rows, format, {caption, "tab:" + ToFileName(label), columns});
}

} // namespace ns3::aka
