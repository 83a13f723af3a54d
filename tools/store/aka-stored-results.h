// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STORED_RESULTS_H
#define AKA_STORED_RESULTS_H

#include "ns3/aka-results.h"
#include "ns3/aka-study.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

struct StoredRun
{
    uint64_t rngRun;
    std::vector<double> values; ///< One for each result column; NaN for an empty cell
    /// The latencies of each group, and those of all UEs under an empty name, each in rising order.
    /// A folder of format 1 has none.
    std::map<std::string, std::vector<LatencyBin>> latencies{};
    uint64_t line{0}; ///< Its line in runs.csv
};

/// The rows of runs.csv that differ only in RngRun.
struct StoredPoint
{
    std::vector<std::string> cells; ///< One for each option column
    std::vector<StoredRun> runs;
    std::vector<LatencyBin> latencies; ///< The latencies of all its runs together, in rising order
};

/// A sweep's folder as it was stored, whichever release or program wrote it.
struct StoredResults
{
    Study study;
    std::vector<std::string> optionNames; ///< Without RngRun
    std::vector<std::string> resultNames;
    std::vector<StoredPoint> points;
    std::vector<std::string> missing; ///< A line for each run that could not be made

    [[nodiscard]] std::optional<size_t> FindOptionColumn(const std::string& name) const;
    [[nodiscard]] std::optional<size_t> FindResultColumn(const std::string& name) const;

    /// Whether an option column belongs to a group, and does not merely repeat the ungrouped
    /// option's column.
    [[nodiscard]] bool IsOwnOfGroup(size_t column) const;

    /// Gives the names of the groups of UEs that have result columns.
    [[nodiscard]] std::vector<std::string> ListGroups() const;

    /// Gives a warning for each reason why the results could mislead.
    [[nodiscard]] std::vector<std::string> ListCaveats() const;

    /// Adds up a result column over all runs. Gives 0 if there is no such column.
    [[nodiscard]] double Sum(const std::string& resultName) const;
};

/// Reads a sweep's folder. Throws an InputError that names the file and line.
[[nodiscard]] StoredResults ReadStoredResults(const std::filesystem::path& folder);

/// Gives the same results with each run as a point, and RngRun as a swept option.
[[nodiscard]] StoredResults SeparateRuns(const StoredResults& results);

/// Shows a swept option as auto at the points where auto gives the groups different values. No
/// single value would be true for such a point, and it could coincide with another point's value.
void ShowAutoWhereGroupsDiffer(StoredResults& results);

/// Says what each column of runs.csv holds. The columns may stand in any order, and are listed here
/// in the order in which a sweep writes them. RngRun and the numeric forms of options are in
/// neither list.
struct RunColumns
{
    /// \param names the header, with the names that this release knows in their standard spelling
    explicit RunColumns(const std::vector<std::string>& names);

    std::vector<size_t> options;
    std::vector<size_t> results;
};

} // namespace ns3::aka::sweep

#endif // AKA_STORED_RESULTS_H
