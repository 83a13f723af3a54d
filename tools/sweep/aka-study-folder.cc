// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-study-folder.h"

#include "ns3/aka-run-store.h"
#include "ns3/aka-study.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"
#include "ns3/aka-workers.h"

#include <algorithm>
#include <iostream>
#include <map>
#include <set>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

constexpr const char* POINTS_FILE = "points.csv";
constexpr const char* BUILD_FILE = "build";
constexpr double SECONDS_FOR_BUILD_CHECK = 5;

/// Returns true if the folder is empty, apart from what a sweep leaves if it is killed at start-up.
bool
IsUnused(const fs::path& path)
{
    return std::all_of(fs::directory_iterator(path), {}, [](const fs::directory_entry& entry) {
        const fs::path name = entry.path().filename();
        return name == FolderLock::FILE_NAME || name == std::string(STUDY_FILE) + ".tmp" ||
               (name == STORE_FOLDER && fs::is_empty(entry));
    });
}

fs::path
Prepare(const fs::path& path)
{
    try
    {
        fs::create_directories(path);
        if (StudyFolder::IsAt(path) || IsUnused(path))
        {
            return path;
        }
    }
    catch (const fs::filesystem_error& error)
    {
        throw InputError("--out: cannot use " + Quoted(path.string()) + ": " +
                         error.code().message() + "; write a folder such as --out=results/mine");
    }
    throw InputError("--out: " + path.string() +
                     " holds files that no sweep wrote; write a new or empty folder, such as "
                     "--out=results/mine");
}

/// Says how a stored point differs from the plan's points.
std::string
ExplainDifference(const Plan& plan, const std::map<std::string, std::string>& stored)
{
    std::map<std::string, std::set<std::string>> planned;
    for (const SweepPoint& point : plan.GetPoints())
    {
        for (const auto& [name, value] : plan.Identify(point))
        {
            planned[name].insert(value);
        }
    }
    // Report the most informative difference: versions first, then the options that the user gave,
    // and last the values that follow from them.
    std::vector<std::string> names{"aka_version", "ns3_version"};
    for (const auto& given : plan.GetPoints().front().given)
    {
        names.push_back(given.first);
    }
    names.insert(names.end(), plan.GetColumns().begin(), plan.GetColumns().end());
    for (const auto& cell : stored)
    {
        names.push_back(cell.first);
    }
    for (const std::string& name : names)
    {
        const auto cell = stored.find(name);
        if (cell != stored.end() && planned[name].count(cell->second) == 0)
        {
            return StartsWith(cell->second, "content ") ? "with other contents for " + name
                                                        : "with " + name + "=" + cell->second;
        }
    }
    return "with other options";
}

/// Whether a stored point differs from a planned one only in the groups' values of an option that
/// the stored study left at auto, and that the plan now sets.
bool
IsOnlyPinnedByPlan(const Plan& plan,
                   const Study& storedStudy,
                   const std::map<std::string, std::string>& stored)
{
    const auto agrees = [&](const std::pair<std::string, std::string>& cell) {
        const auto grouped = GroupedName::Parse(cell.first);
        const auto found = stored.find(cell.first);
        const bool isPinned = grouped && plan.GetStudy().Find(grouped->member) &&
                              !storedStudy.Find(grouped->member) && !storedStudy.Find(cell.first) &&
                              !plan.GetStudy().Find(cell.first);
        return found != stored.end() && (found->second == cell.second || isPinned);
    };
    return std::any_of(plan.GetPoints().begin(),
                       plan.GetPoints().end(),
                       [&](const SweepPoint& point) {
                           const NamedValues identity = plan.Identify(point);
                           return identity.size() == stored.size() &&
                                  std::all_of(identity.begin(), identity.end(), agrees);
                       });
}

void
WritePoints(const Plan& plan, const fs::path& path)
{
    // All points have the same names in the same order, so the first one supplies the header.
    AtomicFile file(path);
    for (const SweepPoint& point : plan.GetPoints())
    {
        std::vector<std::string> names{"key"};
        std::vector<std::string> cells{point.key};
        for (const auto& [name, value] : plan.Identify(point))
        {
            names.push_back(name);
            cells.push_back(value);
        }
        if (&point == &plan.GetPoints().front())
        {
            file.Write(FormatCsvRow(names));
        }
        file.Write(FormatCsvRow(cells));
    }
    file.Commit();
}

/// Chooses the stored runs to repeat in a build check: the cheapest one of each protocol, and then
/// others from across the plan until SECONDS_FOR_BUILD_CHECK is used up.
std::vector<SweepRun>
PickSample(const Plan& plan, const RunStore& store)
{
    std::map<std::string, SweepRun> byKey; // The keys are hashes, so this order is pseudo-random
    std::map<std::string, SweepRun> cheapest;
    const size_t protocol = FindIndex(plan.GetColumns(), "protocol").value();
    for (const SweepPoint& point : plan.GetPoints())
    {
        const auto runs = plan.ListRuns(point);
        const auto run = std::find_if(runs.begin(), runs.end(), [&](const SweepRun& candidate) {
            return store.Get(candidate).has_value();
        });
        if (run != runs.end())
        {
            byKey.emplace(point.key, *run);
            SweepRun& best = cheapest.emplace(point.cells.at(protocol), *run).first->second;
            if (point.cost.seconds < best.point->cost.seconds)
            {
                best = *run;
            }
        }
    }
    std::vector<SweepRun> sample;
    for (const auto& entry : cheapest)
    {
        sample.push_back(entry.second);
        byKey.erase(entry.second.point->key);
    }
    double seconds = 0;
    for (const auto& entry : byKey)
    {
        if (seconds + entry.second.point->cost.seconds <= SECONDS_FOR_BUILD_CHECK)
        {
            seconds += entry.second.point->cost.seconds;
            sample.push_back(entry.second);
        }
    }
    return sample;
}

} // namespace

bool
StudyFolder::IsAt(const fs::path& path)
{
    // A study.ini without a store or a table may be a copy that the user made.
    return (fs::exists(path / STORE_FOLDER) || fs::exists(path / RUNS_FILE)) &&
           ReadFile(path / STUDY_FILE).value_or("").find("formatVersion") != std::string::npos &&
           ReadStudy(TextReader((path / STUDY_FILE).string())).formatVersion > 0;
}

void
StudyFolder::Check(const fs::path& path, const Plan& plan)
{
    if (std::error_code ignored; fs::exists(path, ignored))
    {
        StudyFolder(path, false).RequireSameStudy(plan, false);
    }
}

StudyFolder::StudyFolder(const fs::path& path)
    : StudyFolder(path, true)
{
}

StudyFolder::StudyFolder(const fs::path& path, bool isLocked)
    : m_path(Prepare(path)),
      m_store(path / STORE_FOLDER)
{
    if (isLocked)
    {
        m_lock.emplace(path);
    }
}

void
StudyFolder::Adopt(const Plan& plan, bool areRunsQueued) const
{
    RequireSameStudy(plan, areRunsQueued);
    fs::create_directories(m_store.GetFolder());
    // Existing tables must stay next to the study file that produced them, so in that case
    // Publish() replaces both together.
    if (!fs::exists(m_path / RUNS_FILE))
    {
        WriteFile(m_path / STUDY_FILE, FormatStudy(plan.GetStudyFor(m_path)));
    }
    WritePoints(plan, m_store.GetFolder() / POINTS_FILE);
}

void
StudyFolder::RequireSameStudy(const Plan& plan, bool areRunsQueued) const
{
    const fs::path points = m_store.GetFolder() / POINTS_FILE;
    if (!fs::exists(points))
    {
        if (fs::exists(m_path / RUNS_FILE))
        {
            throw Refuse("results without their store/, which no sweep can add to");
        }
        return;
    }
    std::set<std::string> keys;
    for (const SweepPoint& point : plan.GetPoints())
    {
        keys.insert(point.key);
    }
    const Study study = ReadStudy(TextReader((m_path / STUDY_FILE).string()));
    std::optional<std::string> leftOut;
    bool hasResults = false;
    TableReader table(TextReader(points.string(), LARGE_TEXT), "key");
    for (TableRow row; table.Next(row);)
    {
        const bool isInUse = areRunsQueued || m_store.HasAnyRunOf(row.cells[0]);
        hasResults = hasResults || isInUse;
        if (isInUse && keys.count(row.cells[0]) == 0)
        {
            std::map<std::string, std::string> stored;
            for (size_t i = 1; i < row.cells.size(); ++i)
            {
                stored[table.GetHeader().cells[i]] = row.cells[i];
            }
            if (areRunsQueued || !IsOnlyPinnedByPlan(plan, study, stored))
            {
                throw Refuse("another study, " + ExplainDifference(plan, stored));
            }
            leftOut = leftOut ? leftOut : ExplainDifference(plan, stored);
        }
    }

    const StudyOption* rngRun = study.Find("RngRun");
    const uint64_t first = rngRun != nullptr ? ParseCount(rngRun->items[0], 0, UINT64_MAX) : 1;
    if (hasResults && first != plan.GetFirstRngRun())
    {
        throw Refuse("another study, which starts at RngRun=" + std::to_string(first));
    }
    if (leftOut)
    {
        std::cerr << "aka: warning: the tables will leave out the stored runs " << *leftOut
                  << "; add auto to that option's values to have them back\n";
    }
}

void
StudyFolder::CheckBuild(const Plan& plan, unsigned jobs) const
{
    const fs::path stamp = m_store.GetFolder() / BUILD_FILE;
    const std::string build = FingerprintBuild() + '\n';
    if (ReadFile(stamp) == build)
    {
        return;
    }
    const auto sample = PickSample(plan, m_store);
    if (!sample.empty())
    {
        std::cerr << "aka: the stored runs are from another build; repeating " << sample.size()
                  << " of them as a check\n";
    }
    RunOnWorkers(sample, jobs, [&](const SweepRun& run, const Ending& ending) {
        if (!ending.IsSuccess())
        {
            throw std::runtime_error("a stored run now fails: " + ending.Explain());
        }
        if (ending.output != ReadFile(m_store.GetPath(run)))
        {
            throw Refuse("runs that this build of the program no longer reproduces");
        }
    });
    WriteFile(stamp, build);
}

void
StudyFolder::Publish(const Plan& plan,
                     const std::vector<std::string>& missing,
                     const DerivedFileUpdater& updateDerivedFiles) const
{
    const auto fingerprintRuns = [this] {
        return fs::exists(m_path / RUNS_FILE) ? FingerprintFile(m_path / RUNS_FILE) : "";
    };
    const std::string before = fs::exists(m_path / UNFINISHED_FILE) ? "" : fingerprintRuns();
    WriteFile(m_path / UNFINISHED_FILE, "");
    WriteFile(m_path / STUDY_FILE, FormatStudy(plan.GetStudyFor(m_path)));
    WriteRunTables(plan, m_store, m_path);
    fs::remove(m_path / MISSING_FILE);
    if (!missing.empty())
    {
        WriteFile(m_path / MISSING_FILE, Join(missing, "\n") + '\n');
    }
    updateDerivedFiles(m_path, fingerprintRuns() != before);
    fs::remove(m_path / UNFINISHED_FILE);
}

const RunStore&
StudyFolder::GetStore() const
{
    return m_store;
}

InputError
StudyFolder::Refuse(const std::string& cause) const
{
    return InputError("--out: " + m_path.string() + " holds " + cause +
                      "; write another folder, such as --out=results/mine, or remove that one");
}

} // namespace ns3::aka::sweep
