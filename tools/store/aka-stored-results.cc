// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-stored-results.h"

#include "ns3/aka-group-names.h"
#include "ns3/aka-study.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

using Cells = std::vector<std::string>;

constexpr const char* REMEDY = "; the sweep's own command writes the tables again";
constexpr const char* EDITED_COUNT = "one of the two was edited";

/// Parses a cell, and names its line and column in an error.
template <typename Parse>
auto
ReadCell(const TableReader& table, const TableRow& row, size_t column, Parse parse)
{
    try
    {
        return parse(table.WithDecimalPoint(row.cells[column]));
    }
    catch (const InputError& error)
    {
        throw table.GetText().Error(row.line,
                                    table.GetHeader().cells[column] + ": " + error.what());
    }
}

uint64_t
ParseWhole(const std::string& cell)
{
    return ParseCount(cell, 0, UINT64_MAX);
}

double
ParseMeasured(const std::string& cell)
{
    return ParseNumber(cell, 0, 1e30);
}

/// Gives the column names of the table. Names that this release knows are converted to their
/// standard spelling.
Cells
ReadNames(const TableReader& table)
{
    Cells known{"RngRun", "RngSeed", "aka_version", LAST_OPTION_COLUMN};
    for (const OptionInfo& option : ListOptions())
    {
        known.push_back(option.name);
    }
    for (const Column& column : ListColumns())
    {
        known.push_back(column.name);
    }
    Cells names = table.GetHeader().cells;
    for (const std::string& name : known)
    {
        if (const auto column = table.FindColumn(name))
        {
            names[*column] = name;
        }
    }
    return names;
}

std::string
RespellNumber(const std::string& cell)
{
    const auto number = TryParseNumber(cell);
    return number ? FormatNumber(*number) : cell;
}

/// Reads the cells of the options in a row, and normalises their numbers, since a spreadsheet may
/// have turned 0.1 into 0,10.
class OptionCells
{
  public:
    OptionCells(const TableReader& table, const std::vector<size_t>& columns)
        : m_table(table)
    {
        for (const size_t column : columns)
        {
            const auto option = LookUpOption(table.GetHeader().cells[column]);
            m_columns.emplace_back(column, option && IsAmount(option->kind));
        }
    }

    [[nodiscard]] Cells Read(const TableRow& row) const
    {
        Cells cells;
        for (const auto& [column, isAmount] : m_columns)
        {
            cells.push_back(isAmount ? ReadCell(m_table, row, column, RespellNumber)
                                     : row.cells[column]);
        }
        return cells;
    }

  private:
    const TableReader& m_table;
    std::vector<std::pair<size_t, bool>> m_columns;
};

void
ReadRuns(const fs::path& path, StoredResults& results)
{
    TableReader table(TextReader(path.string(), LARGE_TEXT), "RngRun");
    const size_t rngRun = table.RequireColumn("RngRun");
    for (const char* name : {LAST_OPTION_COLUMN, "registrations", "succeeded", "latency_mean_ms"})
    {
        if (!table.FindColumn(name))
        {
            throw table.GetText().Error(table.GetHeader().line,
                                        "the column " + std::string(name) + " has been taken out" +
                                            REMEDY);
        }
    }
    const Cells names = ReadNames(table);
    const RunColumns columns(names);
    for (const size_t column : columns.options)
    {
        results.optionNames.push_back(names[column]);
    }
    for (const size_t column : columns.results)
    {
        results.resultNames.push_back(names[column]);
    }

    const OptionCells options(table, columns.options);
    std::map<Cells, size_t> indices;
    std::set<std::pair<size_t, uint64_t>> seen;
    for (TableRow row; table.Next(row);)
    {
        const auto [entry, isNew] = indices.emplace(options.Read(row), indices.size());
        if (isNew)
        {
            results.points.push_back({entry->first, {}, {}});
        }
        StoredRun run{ReadCell(table, row, rngRun, ParseWhole), {}};
        run.line = row.line;
        if (!seen.emplace(entry->second, run.rngRun).second)
        {
            throw table.GetText().Error(row.line,
                                        "this run has a row already; remove one of them, or put "
                                        "back the column that told them apart");
        }
        for (const size_t i : columns.results)
        {
            run.values.push_back(row.cells[i].empty() ? NAN
                                                      : ReadCell(table, row, i, ParseMeasured));
        }
        results.points[entry->second].runs.push_back(std::move(run));
    }
}

/// Returns the error for two points that differ only in an option that the sweep did not vary.
InputError
MakeTwinError(const fs::path& folder,
              const StoredResults& results,
              const StoredPoint& a,
              const StoredPoint& b)
{
    const size_t column =
        std::mismatch(a.cells.begin(), a.cells.end(), b.cells.begin()).first - a.cells.begin();
    return InputError{
        (folder / RUNS_FILE).string() + ", lines " + std::to_string(a.runs.front().line) + " and " +
        std::to_string(b.runs.front().line) + ": " + results.optionNames.at(column) +
        " differs, though the sweep did not vary it, so a row was edited or added" + REMEDY};
}

/// Reads a table of latencies, whose options say which point a row belongs to. Calls `take` with
/// that point, the row and its bin.
template <typename Take>
void
ReadBins(TableReader& table, StoredResults& results, Take take)
{
    const size_t latency = table.RequireColumn("latency_ms");
    const size_t count = table.RequireColumn("registrations");
    const fs::path folder = fs::path(table.GetText().GetName()).parent_path();
    const Cells names = ReadNames(table);
    std::vector<size_t> own;
    std::vector<size_t> inRuns;
    for (size_t i = 0; i < names.size(); ++i)
    {
        if (const auto column = results.FindOptionColumn(names[i]))
        {
            own.push_back(i);
            inRuns.push_back(*column);
        }
        else if (LookUpOption(names[i]) || names[i].find("::") != std::string::npos)
        {
            throw InputError((folder / RUNS_FILE).string() + ": the column " + names[i] +
                             " has been taken out" + REMEDY);
        }
    }
    std::map<Cells, StoredPoint*> points;
    for (StoredPoint& point : results.points)
    {
        Cells cells;
        for (const size_t column : inRuns)
        {
            cells.push_back(point.cells[column]);
        }
        if (const auto [twin, isNew] = points.emplace(cells, &point); !isNew)
        {
            throw MakeTwinError(folder, results, *twin->second, point);
        }
    }
    const OptionCells options(table, own);
    for (TableRow row; table.Next(row);)
    {
        // A user may have taken a point's rows out of runs.csv.
        if (const auto point = points.find(options.Read(row)); point != points.end())
        {
            take(*point->second,
                 row,
                 LatencyBin{ReadCell(table, row, latency, ParseMeasured),
                            ReadCell(table, row, count, ParseWhole)});
        }
    }
}

/// Removes empty bins and sorts the others by latency. Throws unless their counts add up to
/// `successes`.
/// \param run the first or only run that the bins belong to
/// \param ifMore the likeliest cause if there are too many latencies
void
CompleteBins(std::vector<LatencyBin>& bins,
             double successes,
             const fs::path& path,
             const StoredRun& run,
             const std::string& ifMore)
{
    bins.erase(std::remove_if(bins.begin(), bins.end(), [](auto bin) { return bin.count == 0; }),
               bins.end());
    double latencies = 0;
    for (const LatencyBin& bin : bins)
    {
        latencies += static_cast<double>(bin.count);
    }
    if (latencies != successes)
    {
        const std::string cause = latencies == 0
                                      ? "an option or RngRun was edited, or the row was added"
                                  : latencies > successes ? ifMore
                                                          : EDITED_COUNT;
        throw InputError((path.parent_path() / RUNS_FILE).string() + ", line " +
                         std::to_string(run.line) + ": succeeded comes to " +
                         (std::isnan(successes) ? "nothing" : FormatNumber(successes)) + ", but " +
                         path.filename().string() + " has " + FormatNumber(latencies) +
                         " latencies for it, so " + cause + REMEDY);
    }
    std::stable_sort(bins.begin(), bins.end(), [](auto a, auto b) {
        return a.milliseconds < b.milliseconds;
    });
}

double
CountSuccesses(const StoredRun& run, const StoredResults& results, const std::string& group = "")
{
    const auto succeeded = results.FindResultColumn(GroupedName{group, "succeeded"}.Format());
    return succeeded ? run.values[*succeeded] : 0;
}

void
ReadPointLatencies(const fs::path& path, StoredResults& results)
{
    TableReader table(TextReader(path.string(), LARGE_TEXT), "latency_ms");
    ReadBins(table, results, [](StoredPoint& point, const TableRow&, const LatencyBin& bin) {
        point.latencies.push_back(bin);
    });
    for (StoredPoint& point : results.points)
    {
        double successes = 0;
        for (const StoredRun& run : point.runs)
        {
            successes += CountSuccesses(run, results);
        }
        const bool lacksRuns = point.runs.size() < results.study.runs;
        CompleteBins(point.latencies,
                     successes,
                     path,
                     point.runs.front(),
                     lacksRuns ? "a single run of this point was taken out" : EDITED_COUNT);
    }
}

/// Reads the latencies of each run, for those groups. An empty name stands for all UEs, whose table
/// has no column for the group.
void
ReadRunLatencies(const fs::path& path, const Cells& groups, StoredResults& results)
{
    TableReader table(TextReader(path.string(), LARGE_TEXT), "latency_ms");
    const size_t rngRun = table.RequireColumn("RngRun");
    const bool isOfAll = groups.front().empty();
    const size_t groupColumn = isOfAll ? 0 : table.RequireColumn("group");
    std::map<std::tuple<const StoredPoint*, uint64_t, std::string>, std::vector<LatencyBin>> bins;
    ReadBins(table,
             results,
             [&](const StoredPoint& point, const TableRow& row, const LatencyBin& bin) {
                 const std::string group = isOfAll ? "" : row.cells[groupColumn];
                 bins[{&point, ReadCell(table, row, rngRun, ParseWhole), group}].push_back(bin);
             });
    for (StoredPoint& point : results.points)
    {
        for (StoredRun& run : point.runs)
        {
            for (const std::string& group : groups)
            {
                auto& latencies = run.latencies[group] =
                    std::move(bins[{&point, run.rngRun, group}]);
                CompleteBins(latencies,
                             CountSuccesses(run, results, group),
                             path,
                             run,
                             EDITED_COUNT);
            }
        }
    }
}

} // namespace

std::optional<size_t>
StoredResults::FindOptionColumn(const std::string& name) const
{
    return FindIndex(optionNames, name);
}

std::optional<size_t>
StoredResults::FindResultColumn(const std::string& name) const
{
    return FindIndex(resultNames, name);
}

bool
StoredResults::IsOwnOfGroup(size_t column) const
{
    const auto grouped = GroupedName::Parse(optionNames[column]);
    const auto plain = grouped ? FindOptionColumn(grouped->member) : std::nullopt;
    return grouped && (!plain || study.Find(optionNames[column]) ||
                       std::any_of(points.begin(), points.end(), [&](const StoredPoint& point) {
                           return !point.cells[column].empty() &&
                                  point.cells[column] != point.cells[*plain];
                       }));
}

std::vector<std::string>
StoredResults::ListGroups() const
{
    std::vector<std::string> groups;
    for (const std::string& name : resultNames)
    {
        if (const auto grouped = GroupedName::Parse(name);
            grouped && grouped->member == "registrations")
        {
            groups.push_back(grouped->group);
        }
    }
    return groups;
}

std::vector<std::string>
StoredResults::ListCaveats() const
{
    const auto count = [this](const char* column) { return static_cast<uint64_t>(Sum(column)); };
    return aka::ListCaveats(count("registrations"), count("unfinished"), count("missed_arrivals"));
}

double
StoredResults::Sum(const std::string& resultName) const
{
    const auto column = FindResultColumn(resultName);
    double sum = 0;
    for (const StoredPoint& point : points)
    {
        for (const StoredRun& run : point.runs)
        {
            sum += column && !std::isnan(run.values[*column]) ? run.values[*column] : 0;
        }
    }
    return sum;
}

StoredResults
ReadStoredResults(const fs::path& folder)
{
    StoredResults results;
    results.study = ReadStudy(TextReader((folder / STUDY_FILE).string()));
    ReadRuns(folder / RUNS_FILE, results);
    // The latencies of each run are checked before the pooled ones, so that an error names the
    // exact row that was edited.
    if (results.study.formatVersion > 1)
    {
        ReadRunLatencies(folder / RUN_LATENCIES_FILE, {""}, results);
    }
    ReadPointLatencies(folder / LATENCIES_FILE, results);
    if (const Cells groups = results.ListGroups(); !groups.empty())
    {
        ReadRunLatencies(folder / GROUP_LATENCIES_FILE, groups, results);
    }
    ShowAutoWhereGroupsDiffer(results);
    if (fs::exists(folder / MISSING_FILE))
    {
        TextReader text((folder / MISSING_FILE).string(), LARGE_TEXT);
        for (Line line; text.Next(line);)
        {
            results.missing.push_back(line.text);
        }
    }
    return results;
}

void
ShowAutoWhereGroupsDiffer(StoredResults& results)
{
    for (size_t column = 0; column < results.optionNames.size(); ++column)
    {
        const auto grouped = GroupedName::Parse(results.optionNames[column]);
        const auto plain = grouped && results.study.MayLeaveAtAuto(*grouped)
                               ? results.FindOptionColumn(grouped->member)
                               : std::nullopt;
        for (StoredPoint& point : results.points)
        {
            if (plain && point.cells[*plain] != point.cells[column])
            {
                point.cells[*plain] = AUTO;
            }
        }
    }
}

StoredResults
SeparateRuns(const StoredResults& results)
{
    StoredResults separate{results.study, results.optionNames, results.resultNames, {}, {}};
    separate.optionNames.emplace_back("RngRun");
    separate.study.Set("RngRun", "1,2"); // Any list of values marks RngRun as swept.
    for (const StoredPoint& point : results.points)
    {
        for (const StoredRun& run : point.runs)
        {
            separate.points.push_back({point.cells, {run}, {}});
            separate.points.back().cells.push_back(std::to_string(run.rngRun));
        }
    }
    return separate;
}

} // namespace ns3::aka::sweep
