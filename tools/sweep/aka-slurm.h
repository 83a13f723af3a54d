// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SLURM_H
#define AKA_SLURM_H

#include "ns3/aka-run-store.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

struct SlurmSettings
{
    std::vector<std::string> program; ///< The command line that starts this program's sweep command
    std::vector<std::string> sbatchOptions;
    double taskSeconds = 0;        ///< The minimum estimated duration of a task
    std::optional<unsigned> limit; ///< The maximum number of tasks that run at once
};

/// Divides the runs among at most `maxTasks` tasks of about equal duration. Where possible, each
/// task lasts at least `taskSeconds`.
[[nodiscard]] std::vector<std::vector<SweepRun>> GroupRuns(std::vector<SweepRun> runs,
                                                           double taskSeconds,
                                                           size_t maxTasks);

/// The Slurm job array that executes a sweep's runs. All its state is in the store and in Slurm, so
/// a later command can resume waiting for it.
class SlurmJob
{
  public:
    explicit SlurmJob(const RunStore& store);

    /// Returns true if a job was submitted and its results have not been collected.
    [[nodiscard]] bool WasSubmitted() const;

    /// Returns the number of tasks that are pending or running. Throws if squeue fails.
    [[nodiscard]] size_t CountTasks() const;

    void Submit(const std::vector<SweepRun>& runs, const SlurmSettings& settings) const;

    /// Shows progress until the last task has left the queue.
    void Wait(std::vector<SweepRun> pending, uint64_t total) const;

    /// Returns true if all of these runs were part of the submitted job.
    [[nodiscard]] bool WasGiven(const std::vector<SweepRun>& runs) const;

    /// Returns the reason why the run's worker failed, or nothing if no failure was recorded.
    [[nodiscard]] std::optional<std::string> GetFailure(const SweepRun& run) const;

    void MarkCollected() const;

    [[nodiscard]] std::string GetName() const;
    [[nodiscard]] const std::filesystem::path& GetFolder() const;

    /// Executes the runs of one task on a compute node. Returns true if all of them succeeded.
    [[nodiscard]] bool RunTask(uint64_t task) const;

  private:
    [[nodiscard]] std::filesystem::path GetFailurePath(const SweepRun& run) const;
    [[nodiscard]] std::filesystem::path GetTaskPath(uint64_t task) const;

    RunStore m_store;
    std::filesystem::path m_folder;
};

} // namespace ns3::aka::sweep

#endif // AKA_SLURM_H
