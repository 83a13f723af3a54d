// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_WORKERS_H
#define AKA_WORKERS_H

#include "ns3/aka-plan.h"
#include "ns3/aka-process.h"

#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// Orders runs from longest to shortest, while keeping those in progress within a memory budget.
class RunQueue
{
  public:
    RunQueue(const std::vector<SweepRun>& runs, uint64_t memoryBytes);

    /// Returns the longest run that fits in the remaining memory, or nothing if none does. A run
    /// that exceeds the whole budget is returned only when no other is in progress.
    [[nodiscard]] std::optional<SweepRun> PopNext();

    /// Returns the memory of a finished run to the budget.
    void Release(const SweepRun& run);

  private:
    std::list<std::deque<SweepRun>> m_points;
    uint64_t m_memoryBytes;
    uint64_t m_usedBytes = 0;
};

/// Is called when a run's worker has ended. On success, Ending::output is the encoded record.
using RunHandler = std::function<void(const SweepRun&, const Ending&)>;

/// Executes each run in its own forked process, with at most `jobs` of them at a time.
void RunOnWorkers(const std::vector<SweepRun>& runs, unsigned jobs, const RunHandler& onEnd);

/// Returns the number of cores that this process may use, given its CPU affinity and cgroup quota.
[[nodiscard]] unsigned CountCores();

/// Returns the bytes of memory available for workers, within any cgroup limit.
[[nodiscard]] uint64_t MeasureFreeMemory();

/// Throws an InputError, with the number of UEs that would fit, if the run cannot fit in memory.
/// Warns if it fits only while few of its UEs are in an attempt at once.
void RequireMemory(const RunCost& cost);

/// Returns a fingerprint that changes whenever the program or a loaded ns-3 library is rebuilt.
[[nodiscard]] std::string FingerprintBuild();

} // namespace ns3::aka::sweep

#endif // AKA_WORKERS_H
