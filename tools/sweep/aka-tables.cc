// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-files.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-options.h"
#include "ns3/aka-run-store.h"
#include "ns3/aka-study.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <map>

namespace ns3::aka::sweep
{
namespace
{

using Cells = std::vector<std::string>;

/// The latencies of a point's runs, merged where they agree to three significant digits.
class LatencyPool
{
  public:
    void Add(const std::vector<LatencyBin>& bins)
    {
        for (const LatencyBin& bin : bins)
        {
            Total& total = m_totals[RoundToDigits(bin.milliseconds, 3)];
            total.milliseconds += bin.milliseconds * static_cast<double>(bin.count);
            total.count += bin.count;
        }
    }

    void Write(const Cells& point, AtomicFile& file) const
    {
        for (const auto& entry : m_totals)
        {
            const Total& total = entry.second;
            const double mean = total.milliseconds / static_cast<double>(total.count);
            file.Write(FormatCsvRow(Concatenate(
                {point, {FormatNumber(RoundToDigits(mean, 6)), std::to_string(total.count)}})));
        }
    }

  private:
    struct Total
    {
        double milliseconds = 0;
        uint64_t count = 0;
    };

    std::map<double, Total> m_totals;
};

void
WriteBins(const Cells& left, const std::vector<LatencyBin>& bins, AtomicFile& file)
{
    for (const LatencyBin& bin : bins)
    {
        file.Write(FormatCsvRow(
            Concatenate({left, {FormatDecimals(bin.milliseconds, 4), std::to_string(bin.count)}})));
    }
}

/// Gives the columns that tell the points apart. If auto is among an option's swept values, two
/// points may differ only in a group's value of it, so those columns are included.
Cells
ListKeyColumns(const Plan& plan)
{
    const Cells swept = plan.ListSwept();
    Cells columns = swept;
    for (const std::string& column : plan.GetColumns())
    {
        if (const auto grouped = GroupedName::Parse(column);
            grouped && FindIndex(swept, grouped->member) &&
            plan.GetStudy().MayLeaveAtAuto(*grouped))
        {
            columns.push_back(column);
        }
    }
    return columns;
}

} // namespace

void
WriteRunTables(const Plan& plan, const RunStore& store, const std::filesystem::path& folder)
{
    const Cells swept = ListKeyColumns(plan);
    const Cells& groups = plan.GetPoints().front().groups;
    const Cells names = Concatenate(
        {plan.GetColumns(), ListResultNames(groups), ListNumericNames(plan.GetColumns())});

    AtomicFile runs(folder / RUNS_FILE);
    AtomicFile latencies(folder / LATENCIES_FILE);
    AtomicFile runLatencies(folder / RUN_LATENCIES_FILE);
    std::optional<AtomicFile> groupLatencies;
    runs.Write(FormatCsvRow(names));
    latencies.Write(FormatCsvRow(Concatenate({swept, {"latency_ms", "registrations"}})));
    runLatencies.Write(
        FormatCsvRow(Concatenate({swept, {"RngRun", "latency_ms", "registrations"}})));
    if (!groups.empty())
    {
        groupLatencies.emplace(folder / GROUP_LATENCIES_FILE);
        groupLatencies->Write(
            FormatCsvRow(Concatenate({swept, {"RngRun", "group", "latency_ms", "registrations"}})));
    }

    for (const SweepPoint& point : plan.GetPoints())
    {
        Cells values;
        for (const std::string& name : swept)
        {
            values.push_back(point.cells.at(FindIndex(names, name).value()));
        }
        const Cells numeric = ListNumericCells(plan.GetColumns(), point.cells);
        LatencyPool pool;
        for (const SweepRun& run : plan.ListRuns(point))
        {
            const auto record = store.Get(run);
            if (!record)
            {
                continue;
            }
            const std::string rngRun = std::to_string(run.rngRun);
            Cells cells = Concatenate({point.cells, record->cells, numeric});
            cells.at(FindIndex(names, "RngRun").value()) = rngRun;
            runs.Write(FormatCsvRow(cells));
            pool.Add(record->latencies.front());
            WriteBins(Concatenate({values, {rngRun}}), record->latencies.front(), runLatencies);
            for (size_t i = 0; groupLatencies && i < groups.size(); ++i)
            {
                WriteBins(Concatenate({values, {rngRun, groups[i]}}),
                          record->latencies[1 + i],
                          *groupLatencies);
            }
        }
        pool.Write(values, latencies);
    }
    runs.Commit();
    latencies.Commit();
    runLatencies.Commit();
    if (groupLatencies)
    {
        groupLatencies->Commit();
    }
}

} // namespace ns3::aka::sweep
