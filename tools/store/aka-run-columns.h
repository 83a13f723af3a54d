// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RUN_COLUMNS_H
#define AKA_RUN_COLUMNS_H

#include <string>
#include <vector>

namespace ns3::aka::sweep
{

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

#endif // AKA_RUN_COLUMNS_H
