// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-run-store.h"

#include "ns3/aka-files.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <sstream>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

/// Reads a record, whose lines are the columns' names, their cells, one line for each latency bin,
/// and the fingerprint. A bin's line begins with its list's place in RunRecord::latencies.
std::optional<RunRecord>
Decode(const std::string& encoded, const std::vector<std::string>& groups)
{
    const std::vector<std::string> names = ListResultNames(groups);
    const std::string header = Join(names, ",") + '\n';
    if (!StartsWith(encoded, header))
    {
        return std::nullopt;
    }
    const size_t end = encoded.rfind('\n', encoded.size() - 2) + 1;
    if (encoded.substr(end) != Fingerprint(std::string_view(encoded).substr(0, end)) + '\n')
    {
        return std::nullopt;
    }
    std::istringstream body(encoded.substr(header.size(), end - header.size()));
    RunRecord record;
    record.cells.resize(names.size());
    for (std::string& cell : record.cells)
    {
        std::getline(body, cell, &cell == &record.cells.back() ? '\n' : ',');
    }
    record.latencies.resize(1 + groups.size());
    for (std::string list, time, count; std::getline(body, list, ',') &&
                                        std::getline(body, time, ',') && std::getline(body, count);)
    {
        record.latencies[ParseCount(list, 0, groups.size())].push_back(
            {ParseNumber(time), ParseCount(count, 0, UINT64_MAX)});
    }
    return record;
}

} // namespace

std::string
EncodeRecord(const Results& results)
{
    std::string text = Join(ListResultNames(ListGroupNames(results)), ",") + '\n' +
                       Join(ListResultCells(results), ",") + '\n';
    for (size_t list = 0; list <= results.groups.size(); ++list)
    {
        for (const LatencyBin& bin :
             list == 0 ? results.latencies : results.groups[list - 1].latencies)
        {
            text += std::to_string(list) + ',' + FormatNumber(bin.milliseconds) + ',' +
                    std::to_string(bin.count) + '\n';
        }
    }
    return text + Fingerprint(text) + '\n';
}

RunStore::RunStore(fs::path folder)
    : m_folder(std::move(folder))
{
}

void
RunStore::Put(const SweepRun& run, const std::string& encoded) const
{
    const fs::path path = GetPath(run);
    std::error_code reportedByWrite;
    fs::create_directories(path.parent_path(), reportedByWrite);
    WriteFile(path, encoded);
}

std::optional<RunRecord>
RunStore::Get(const SweepRun& run) const
{
    return Decode(ReadFile(GetPath(run)).value_or(""), run.point->groups);
}

bool
RunStore::HasAnyRunOf(const std::string& key) const
{
    std::error_code absent;
    const fs::directory_iterator files(m_folder / key, absent);
    return std::any_of(begin(files), end(files), [](const fs::directory_entry& file) {
        return file.path().extension() == ".run";
    });
}

std::vector<SweepRun>
RunStore::ListMissing(const Plan& plan) const
{
    std::vector<SweepRun> missing;
    for (const SweepPoint& point : plan.GetPoints())
    {
        for (const SweepRun& run : plan.ListRuns(point))
        {
            if (!Get(run))
            {
                missing.push_back(run);
            }
        }
    }
    return missing;
}

void
RunStore::Refresh() const
{
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(m_folder, ignored))
    {
        const fs::directory_iterator opened(entry.path(), ignored);
    }
}

fs::path
RunStore::GetPath(const SweepRun& run) const
{
    return m_folder / run.point->key / (std::to_string(run.rngRun) + ".run");
}

const fs::path&
RunStore::GetFolder() const
{
    return m_folder;
}

} // namespace ns3::aka::sweep
