// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SWEEP_DRIVER_H
#define AKA_SWEEP_DRIVER_H

#include "ns3/aka-plan.h"
#include "ns3/aka-slurm.h"
#include "ns3/aka-study-folder.h"
#include "ns3/aka-table-text.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// The settings that control how a sweep is run. None of them affects the results.
struct SweepSettings
{
    unsigned jobs = 1;
    std::optional<SlurmSettings> slurm;  ///< Empty to run on the local machine
    bool isDetached = false;             ///< If true, return without waiting for the Slurm job
    std::vector<std::string> runCommand; ///< The command line that starts `aka run`, for messages
};

enum class SweepOutcome
{
    COMPLETE,
    INCOMPLETE, ///< Some runs failed; each has been reported and is missing from the tables
    QUEUED,     ///< The Slurm job has not finished, and the tables are unchanged
};

/// Executes those runs of the plan that the folder does not hold yet, and writes the tables.
[[nodiscard]] SweepOutcome RunSweep(const Plan& plan,
                                    const StudyFolder& folder,
                                    const SweepSettings& settings);

/// Prints the plan's points with their runs, and makes the checks that precede a sweep. Runs
/// nothing and writes nothing.
void PreviewSweep(const Plan& plan,
                  const std::filesystem::path& folder,
                  const SweepSettings& settings,
                  TableFormat format);

} // namespace ns3::aka::sweep

#endif // AKA_SWEEP_DRIVER_H
