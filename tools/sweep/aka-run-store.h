// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RUN_STORE_H
#define AKA_RUN_STORE_H

#include "ns3/aka-plan.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// What is kept of a finished run.
struct RunRecord
{
    std::vector<std::string> cells; ///< One for each result column
    /// The latencies of all UEs, and then those of each group.
    std::vector<std::vector<LatencyBin>> latencies;
};

/// Gives the text of a record, with a fingerprint that shows any damage.
[[nodiscard]] std::string EncodeRecord(const Results& results);

/// Keeps each finished run in a file of its own, so that tasks on many machines can add to them
/// without a lock.
class RunStore
{
  public:
    explicit RunStore(std::filesystem::path folder);

    void Put(const SweepRun& run, const std::string& encoded) const;

    /// Gives nothing if the run is absent, or is damaged and must be made again.
    [[nodiscard]] std::optional<RunRecord> Get(const SweepRun& run) const;

    [[nodiscard]] bool HasAnyRunOf(const std::string& key) const;
    [[nodiscard]] std::vector<SweepRun> ListMissing(const Plan& plan) const;
    [[nodiscard]] std::filesystem::path GetPath(const SweepRun& run) const;
    [[nodiscard]] const std::filesystem::path& GetFolder() const;

    /// Makes the files that other machines have written visible. NFS remembers for a while that a
    /// name was not there, but checks that again when its folder is opened.
    void Refresh() const;

  private:
    std::filesystem::path m_folder;
};

/// Writes runs.csv and the tables of latencies from the stored runs, in the order of the plan.
void WriteRunTables(const Plan& plan, const RunStore& store, const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_RUN_STORE_H
