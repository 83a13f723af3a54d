// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-result-options.h"

#include "ns3/aka-figure-maker.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-study.h"

#include <iostream>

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
    : results(ReadSweeps(GetFolders(options, command), byFolder))
{
    conditions = WithContext("--where", [&] { return KeepWhere(results, options.Get("where")); });
    std::ignore =
        FigureMaker(results); // It refuses points that the swept options do not tell apart.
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
ChosenResults::Print(const ResultTable& table, TableFormat format) const
{
    const std::string& title = results.study.title;
    const bool isSentence = title.empty() || std::strchr(".?!", title.back()) != nullptr;
    const std::string caption = title + (isSentence ? "" : ".") + (title.empty() ? "" : " ") +
                                (conditions.empty() ? "" : conditions + ". ") + table.caption;
    std::cout << (format == TableFormat::TEXT ? caption + "\n\n" : "");
    PrintRows(std::cout, table.rows, format, caption);
}

} // namespace ns3::aka
