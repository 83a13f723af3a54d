// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-slurm.h"

#include "ns3/aka-files.h"
#include "ns3/aka-process.h"
#include "ns3/aka-progress.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"
#include "ns3/aka-workers.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cstdlib>
#include <iostream>
#include <queue>
#include <set>
#include <sstream>
#include <thread>
#include <unistd.h>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;
using namespace std::chrono_literals;

/// The file that holds the job's name. It is written before sbatch runs, so the job can be found
/// even if the sweep is killed while submitting.
constexpr const char* NAME_FILE = "job-name";

/// Secret options reach a task through environment variables with this prefix, so that no key is
/// written to the sweep's folder.
constexpr const char* SECRET_PREFIX = "AKA_SECRET_";

/// For runs that need no more than this, the cluster's default memory is assumed to be enough.
constexpr uint64_t SMALL_MEMORY = uint64_t{512} << 20;

/// Waiting ends with an error after this many failures of squeue in a row.
constexpr int MAX_SQUEUE_FAILURES = 10;

std::string
AskConfiguration()
{
    const Ending ending = RunProgram({"scontrol", "show", "config"});
    if (ending.status == NOT_STARTED)
    {
        throw InputError("--engine=slurm: " + ending.Explain() +
                         "; run this on a node that has Slurm, or write --engine=local");
    }
    if (!ending.IsSuccess())
    {
        throw std::runtime_error("scontrol failed: " + ending.Explain());
    }
    return ending.output;
}

size_t
AskMaxTasks()
{
    const std::string config = AskConfiguration();
    size_t limit = 1000; // Slurm's default MaxArraySize is 1001
    const auto readAfter = [&](const std::string& name, size_t otherwise) -> size_t {
        const size_t at = config.find(name);
        return at == std::string::npos ? otherwise
                                       : std::stoull(config.substr(config.find('=', at) + 1));
    };
    limit = readAfter("\nMaxArraySize", limit);
    limit = std::min(limit, readAfter("max_array_tasks=", limit));
    // Use at most half of the cluster's job limit, to leave room for other users.
    limit = std::min(limit, (readAfter("\nMaxJobCount", 2 * limit) + 1) / 2);
    if (limit == 0)
    {
        throw std::runtime_error("this cluster allows no job arrays; its MaxArraySize is 0");
    }
    return limit;
}

/// Formats a task's CSV file, with the point key, RngRun and options of each run. Paths are made
/// absolute so that they work on any node, and secrets are withheld.
std::string
FormatTask(const std::vector<SweepRun>& runs)
{
    std::vector<std::string> names{"key", "RngRun"};
    std::vector<std::optional<OptionInfo>> infos;
    for (const auto& given : runs.front().point->given)
    {
        names.push_back(given.first);
        infos.push_back(LookUpOption(given.first));
    }
    std::string text = FormatCsvRow(names);
    for (const SweepRun& run : runs)
    {
        std::vector<std::string> cells{run.point->key, std::to_string(run.rngRun)};
        for (size_t i = 0; i < infos.size(); ++i)
        {
            const auto& info = infos[i];
            const std::string& value = run.point->given[i].second;
            cells.push_back(info && info->kind == OptionKind::SECRET ? WITHHELD
                            : NamesFile(info, value)                 ? fs::absolute(value).string()
                                                                     : value);
        }
        text += FormatCsvRow(cells);
    }
    return text;
}

std::string
TakeSecret(const std::string& name)
{
    const char* value = std::getenv((SECRET_PREFIX + name).c_str());
    if (value == nullptr)
    {
        throw std::runtime_error("--" + name + " did not reach the task; give sbatch --export=ALL");
    }
    return value;
}

/// squeue takes filters from variables such as SQUEUE_PARTITION, with which a live job would look
/// finished.
void
ForgetSqueueDefaults()
{
    std::vector<std::string> names;
    for (char** entry = environ; *entry != nullptr; ++entry)
    {
        if (const std::string_view text = *entry; StartsWith(text, "SQUEUE_"))
        {
            names.emplace_back(text.substr(0, text.find('=')));
        }
    }
    for (const std::string& name : names)
    {
        unsetenv(name.c_str());
    }
}

/// Says where the tasks' logs go.
struct LogSettings
{
    std::vector<std::string> sbatchOptions;
    std::string redirection; ///< Ends the command in the task's script
};

/// Slurm replaces %a in the name of a log, but not if the path has a backslash. Then each task
/// opens its own log, and Slurm's messages about all tasks share one.
LogSettings
ChooseLogs(const std::string& folder)
{
    if (folder.find('\\') == std::string::npos)
    {
        return {{"--output=" + boost::replace_all_copy(folder, "%", "%%") + "/task-%a.log"}, ""};
    }
    return {{"--output=" + boost::replace_all_copy(folder, "\\", "\\\\") + "/slurm.log",
             "--open-mode=append"},
            " >>" + FormatCommand({folder + "/task-"}) + "\"$SLURM_ARRAY_TASK_ID\".log 2>&1"};
}

std::vector<std::string>
ListMemoryOptions(const std::vector<SweepRun>& runs, const SlurmSettings& settings)
{
    uint64_t bytes = 0;
    for (const SweepRun& run : runs)
    {
        bytes = std::max(bytes, run.point->cost.memoryBytes);
    }
    const auto& given = settings.sbatchOptions;
    const bool isGiven = std::any_of(given.begin(), given.end(), [](const std::string& option) {
        return StartsWith(option, "--mem");
    });
    if (isGiven || bytes <= SMALL_MEMORY)
    {
        return {};
    }
    return {"--mem=" + std::to_string((bytes + bytes / 4) >> 20) + "M"};
}

} // namespace

std::vector<std::vector<SweepRun>>
GroupRuns(std::vector<SweepRun> runs, double taskSeconds, size_t maxTasks)
{
    const auto secondsOf = [](const SweepRun& run) { return run.point->cost.seconds; };
    std::stable_sort(runs.begin(), runs.end(), [&](const SweepRun& a, const SweepRun& b) {
        return secondsOf(a) > secondsOf(b);
    });
    // Count how many tasks the runs can fill. A run longer than taskSeconds fills only one.
    double worth = 0;
    for (const SweepRun& run : runs)
    {
        worth += secondsOf(run) < taskSeconds ? secondsOf(run) / taskSeconds : 1;
    }
    const size_t count = std::clamp<size_t>(static_cast<size_t>(worth + 1e-9), 1, maxTasks);

    // Assign the runs from longest to shortest, each to the task with the least work so far.
    std::vector<std::vector<SweepRun>> tasks(count);
    using Load = std::tuple<double, size_t, size_t>; // seconds, runs, task
    std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
    for (size_t task = 0; task < count; ++task)
    {
        loads.emplace(0, 0, task);
    }
    for (const SweepRun& run : runs)
    {
        const auto [seconds, size, task] = loads.top();
        loads.pop();
        tasks[task].push_back(run);
        loads.emplace(seconds + secondsOf(run), size + 1, task);
    }
    return tasks;
}

SlurmJob::SlurmJob(const RunStore& store)
    : m_store(store),
      m_folder(store.GetFolder() / "slurm")
{
}

bool
SlurmJob::WasSubmitted() const
{
    return fs::exists(m_folder / NAME_FILE);
}

size_t
SlurmJob::CountTasks() const
{
    if (!WasSubmitted())
    {
        return 0;
    }
    const Ending ending = RunProgram(
        {"squeue", "--noheader", "--all", "--array", "--name=" + GetName(), "--format=task %i"},
        ".",
        ForgetSqueueDefaults);
    // If squeue is not installed, the folder was copied from a cluster and has no tasks here.
    if (!ending.IsSuccess() && ending.status != NOT_STARTED)
    {
        throw std::runtime_error("squeue failed: " + ending.Explain());
    }
    std::istringstream lines(ending.output);
    size_t tasks = 0;
    for (std::string line; std::getline(lines, line);)
    {
        tasks += StartsWith(line, "task ") ? 1 : 0;
    }
    return tasks;
}

void
SlurmJob::Submit(const std::vector<SweepRun>& runs, const SlurmSettings& settings) const
{
    const auto tasks = GroupRuns(runs, settings.taskSeconds, AskMaxTasks());
    fs::remove_all(m_folder);
    fs::create_directories(m_folder);
    for (size_t task = 0; task < tasks.size(); ++task)
    {
        WriteFile(GetTaskPath(task), FormatTask(tasks[task]));
    }
    for (const auto& [name, value] : runs.front().point->given)
    {
        if (IsSecret(name))
        {
            const std::string passed =
                NamesFile(LookUpOption(name), value) ? fs::absolute(value).string() : value;
            setenv((SECRET_PREFIX + name).c_str(), passed.c_str(), 1);
        }
    }
    const fs::path folder = fs::canonical(m_folder);
    std::vector<std::string> program = settings.program;
    program.push_back("--slurmTask=" + folder.parent_path().string());
    const LogSettings logs = ChooseLogs(folder.string());
    WriteFile(folder / "task.sh",
              "#!/bin/sh\nexec " + FormatCommand(program) + logs.redirection + '\n');

    const std::string name = "aka-" + Fingerprint(folder.string());
    const std::string limit = settings.limit ? "%" + std::to_string(*settings.limit) : "";
    std::vector<std::string> words = Concatenate({{"sbatch"},
                                                  logs.sbatchOptions,
                                                  ListMemoryOptions(runs, settings),
                                                  settings.sbatchOptions});
    words.insert(words.end(),
                 {"--job-name=" + name,
                  "--array=0-" + std::to_string(tasks.size() - 1) + limit,
                  (folder / "task.sh").string()});
    WriteFile(m_folder / NAME_FILE, name);
    const Ending answer = RunProgram(words);
    if (!answer.IsSuccess())
    {
        MarkCollected();
        throw std::runtime_error("sbatch failed: " + answer.Explain());
    }
    std::cerr << "aka: " << answer.Explain() << ", named " << name << ": " << runs.size()
              << " runs in " << tasks.size() << (tasks.size() == 1 ? " task\n" : " tasks\n");
}

void
SlurmJob::Wait(std::vector<SweepRun> pending, uint64_t total) const
{
    Progress progress(pending, total);
    const auto isStored = [&](const SweepRun& run) {
        const bool exists = fs::exists(m_store.GetPath(run));
        if (exists)
        {
            progress.Count(run);
        }
        return exists;
    };
    int failures = 0;
    // Poll less and less often, because the Slurm controller is shared with other users.
    for (auto pause = 250ms;; pause = std::min<std::chrono::milliseconds>(pause * 11 / 10, 30s))
    {
        try
        {
            if (CountTasks() == 0)
            {
                return;
            }
            failures = 0;
        }
        catch (const std::runtime_error&)
        {
            if (++failures == MAX_SQUEUE_FAILURES)
            {
                throw;
            }
        }
        m_store.Refresh();
        pending.erase(std::remove_if(pending.begin(), pending.end(), isStored), pending.end());
        progress.Show();
        std::this_thread::sleep_for(pause);
    }
}

bool
SlurmJob::WasGiven(const std::vector<SweepRun>& runs) const
{
    std::set<std::pair<std::string, std::string>> given;
    for (uint64_t task = 0; fs::exists(GetTaskPath(task)); ++task)
    {
        TableReader table(TextReader(GetTaskPath(task).string(), LARGE_TEXT), "key");
        for (TableRow row; table.Next(row);)
        {
            given.emplace(row.cells[0], row.cells.at(1));
        }
    }
    return std::all_of(runs.begin(), runs.end(), [&](const SweepRun& run) {
        return given.count({run.point->key, std::to_string(run.rngRun)}) > 0;
    });
}

std::optional<std::string>
SlurmJob::GetFailure(const SweepRun& run) const
{
    return ReadFile(GetFailurePath(run));
}

void
SlurmJob::MarkCollected() const
{
    fs::remove(m_folder / NAME_FILE);
}

std::string
SlurmJob::GetName() const
{
    return ReadFile(m_folder / NAME_FILE).value_or("");
}

const fs::path&
SlurmJob::GetFolder() const
{
    return m_folder;
}

bool
SlurmJob::RunTask(uint64_t task) const
{
    std::deque<SweepPoint> points;
    std::vector<SweepRun> runs;
    TableReader table(TextReader(GetTaskPath(task).string(), LARGE_TEXT), "key");
    for (TableRow row; table.Next(row);)
    {
        if (points.empty() || points.back().key != row.cells[0])
        {
            SweepPoint& point = points.emplace_back();
            point.key = row.cells[0];
            for (size_t i = 2; i < row.cells.size(); ++i)
            {
                const std::string& name = table.GetHeader().cells[i];
                point.given.emplace_back(name, IsSecret(name) ? TakeSecret(name) : row.cells[i]);
            }
        }
        // Skip the runs that are already stored, since Slurm may restart a task after a node
        // failure.
        if (const SweepRun run{&points.back(), ParseCount(row.cells.at(1), 0, UINT64_MAX)};
            !m_store.Get(run))
        {
            runs.push_back(run);
        }
    }
    bool allSucceeded = true;
    RunOnWorkers(runs, 1, [&](const SweepRun& run, const Ending& ending) {
        if (ending.IsSuccess())
        {
            m_store.Put(run, ending.output);
        }
        else
        {
            allSucceeded = false;
            WriteFile(GetFailurePath(run), ending.Explain());
        }
    });
    return allSucceeded;
}

fs::path
SlurmJob::GetFailurePath(const SweepRun& run) const
{
    return m_folder / (run.point->key + "-" + std::to_string(run.rngRun) + ".failed");
}

fs::path
SlurmJob::GetTaskPath(uint64_t task) const
{
    return m_folder / ("task-" + std::to_string(task) + ".csv");
}

} // namespace ns3::aka::sweep
