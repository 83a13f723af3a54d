// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-sweep-driver.h"

#include "ns3/aka-commands.h"
#include "ns3/aka-gnuplot.h"
#include "ns3/aka-process.h"
#include "ns3/aka-progress.h"
#include "ns3/aka-report.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-workers.h"

#include <algorithm>
#include <iostream>
#include <map>

namespace ns3::aka::sweep
{
namespace
{

using Lines = std::vector<std::string>;

/// At most this many failures are printed. The sweep's folder lists all of them.
constexpr size_t MAX_SHOWN = 20;

std::string
DescribeFailure(const SweepRun& run, const std::string& cause, const SweepSettings& settings)
{
    std::vector<std::string> words = run.ListArguments();
    words.insert(words.begin(), settings.runCommand.begin(), settings.runCommand.end());
    return "a run failed (" + cause + "); to repeat it: " + FormatCommand(words);
}

Lines
RunHere(const Plan& plan,
        const std::vector<SweepRun>& pending,
        const RunStore& store,
        const SweepSettings& settings)
{
    Lines failures;
    Progress progress(pending, plan.CountRuns());
    RunOnWorkers(pending, settings.jobs, [&](const SweepRun& run, const Ending& ending) {
        if (ending.IsSuccess())
        {
            store.Put(run, ending.output);
        }
        else
        {
            failures.push_back(DescribeFailure(run, ending.Explain(), settings));
            if (failures.size() <= MAX_SHOWN)
            {
                progress.Say(failures.back());
            }
        }
        progress.Count(run);
    });
    return failures;
}

/// Executes the pending runs through Slurm and returns a line for each failure. Returns nothing if
/// the sweep is detached and the job is still in the queue.
std::optional<Lines>
RunOnCluster(const Plan& plan,
             std::vector<SweepRun> pending,
             const RunStore& store,
             const SweepSettings& settings,
             const SlurmSettings& slurm)
{
    const SlurmJob job(store);
    const auto await = [&] {
        if (!settings.isDetached)
        {
            job.Wait(pending, plan.CountRuns());
        }
        else if (const size_t tasks = job.CountTasks(); tasks > 0)
        {
            std::cerr << "aka: tasks of " << job.GetName() << " in the queue: " << tasks
                      << "; the same command collects them later\n";
            return false;
        }
        store.Refresh();
        pending = store.ListMissing(plan);
        return true;
    };
    if (job.WasSubmitted() && !await())
    {
        return std::nullopt;
    }
    // If every pending run crashed in the previous job, report that instead of resubmitting; the
    // next command retries them. The same goes for runs that a detached job left unfinished,
    // because the user has not yet seen how it ended.
    const bool isTried = std::all_of(pending.begin(),
                                     pending.end(),
                                     [&](const SweepRun& run) {
                                         return job.WasSubmitted() && job.GetFailure(run);
                                     }) ||
                         (settings.isDetached && job.WasSubmitted() && job.WasGiven(pending));
    if (!isTried)
    {
        job.Submit(pending, slurm);
        if (!await())
        {
            return std::nullopt;
        }
    }
    Lines failures;
    for (const SweepRun& run : pending)
    {
        const std::string cause = job.GetFailure(run).value_or(
            "its task was cancelled or cut short, see " + job.GetFolder().string());
        failures.push_back(DescribeFailure(run, cause, settings));
        if (failures.size() <= MAX_SHOWN)
        {
            std::cerr << "aka: " + failures.back() + '\n';
        }
    }
    return failures;
}

/// Throws if a run that is still to be made cannot fit in this machine's memory.
void
RequireMemoryFor(const Plan& plan, const RunStore& store)
{
    RunCost most{};
    for (const SweepPoint& point : plan.GetPoints())
    {
        if (point.cost.memoryBytes > most.memoryBytes && !store.HasAnyRunOf(point.key))
        {
            most = point.cost;
        }
    }
    RequireMemory(most);
}

/// Writes summary.csv from the tables. If the runs have changed, it also removes the figures and
/// the report, which are now out of date.
void
UpdateDerivedFiles(const std::filesystem::path& folder, bool haveRunsChanged)
{
    if (haveRunsChanged)
    {
        std::filesystem::remove(folder / REPORT_FILE);
        RemoveFigures(folder / FIGURES_FOLDER);
    }
    const StoredResults results = ReadStoredResults(folder);
    WriteSummary(results, folder);
    for (const std::string& warning : results.ListCaveats())
    {
        Warn(warning);
    }
}

} // namespace

SweepOutcome
RunSweep(const Plan& plan, const StudyFolder& folder, const SweepSettings& settings)
{
    const RunStore& store = folder.GetStore();
    const SlurmJob job(store);
    const bool isQueued = job.CountTasks() > 0;
    if (isQueued && !settings.slurm)
    {
        throw InputError("--out: the folder is in use by a Slurm job; add --engine=slurm to wait "
                         "for it, or end it with: scancel --name=" +
                         job.GetName());
    }
    if (!settings.slurm)
    {
        RequireMemoryFor(plan, store);
    }
    folder.Adopt(plan, isQueued);
    folder.CheckBuild(plan, settings.slurm ? 1 : settings.jobs);
    for (const std::string& warning : plan.GetWarnings())
    {
        Warn(warning);
    }

    const std::vector<SweepRun> pending = store.ListMissing(plan);
    std::cerr << "aka: runs: " << plan.CountRuns() - pending.size() << " stored, " << pending.size()
              << " to make\n";
    auto failures = settings.slurm ? RunOnCluster(plan, pending, store, settings, *settings.slurm)
                                   : RunHere(plan, pending, store, settings);
    if (!failures)
    {
        return SweepOutcome::QUEUED;
    }
    std::sort(failures->begin(), failures->end());
    folder.Publish(plan, *failures, UpdateDerivedFiles);
    job.MarkCollected();
    if (failures->empty())
    {
        return SweepOutcome::COMPLETE;
    }
    std::cerr << "aka: " << failures->size() << " of " << plan.CountRuns()
              << " runs are missing from the results; the same command tries them again\n";
    return SweepOutcome::INCOMPLETE;
}

void
PreviewSweep(const Plan& plan,
             const std::filesystem::path& folder,
             const SweepSettings& settings,
             TableFormat format)
{
    StudyFolder::Check(folder, plan);
    const RunStore store(folder / STORE_FOLDER);
    if (!settings.slurm)
    {
        RequireMemoryFor(plan, store);
    }
    std::for_each(plan.GetWarnings().begin(), plan.GetWarnings().end(), Warn);

    std::map<const SweepPoint*, uint64_t> missing;
    const std::vector<SweepRun> pending = store.ListMissing(plan);
    for (const SweepRun& run : pending)
    {
        ++missing[run.point];
    }
    const std::vector<std::string> swept = plan.ListSwept();
    const uint64_t runs = plan.GetStudy().runs;
    Rows rows{Concatenate({swept, {"runs", "stored"}})};
    for (const SweepPoint& point : plan.GetPoints())
    {
        auto& row = rows.emplace_back();
        for (const auto& [name, value] : point.given)
        {
            if (FindIndex(swept, name))
            {
                row.push_back(value);
            }
        }
        row.insert(row.end(), {std::to_string(runs), std::to_string(runs - missing[&point])});
    }
    PrintRows(std::cout, rows, format);
    std::cout.flush();
    const size_t points = plan.GetPoints().size();
    PrintToStderr("dry run: " + std::to_string(points) + (points == 1 ? " point" : " points") +
                  " from RngRun " + std::to_string(plan.GetFirstRngRun()) + ", for " +
                  folder.string() + "; runs: " + std::to_string(plan.CountRuns() - pending.size()) +
                  " stored, " + std::to_string(pending.size()) + " to make");
}

} // namespace ns3::aka::sweep
