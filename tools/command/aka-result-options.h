// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESULT_OPTIONS_H
#define AKA_RESULT_OPTIONS_H

#include "ns3/aka-arguments.h"
#include "ns3/aka-comparison.h"

namespace ns3::aka
{

// What `aka plot` and `aka compare` have in common.

/// Gives the folders that are the command's arguments. Throws an InputError if there is none.
[[nodiscard]] std::vector<std::filesystem::path> GetFolders(const CommandOptions& options,
                                                            const std::string& command);

[[nodiscard]] TableFormat GetResultFormat(const CommandOptions& options);

/// The results that the folders and --where choose.
struct ChosenResults
{
    /// Also prints a warning for each reason why the results could mislead.
    /// \param byFolder see ReadSweeps()
    ChosenResults(const CommandOptions& options, const std::string& command, bool byFolder);

    /// Gives the metrics that --y names, or else the usual ones.
    [[nodiscard]] std::vector<sweep::Metric> GetMetrics(const CommandOptions& options) const;

    /// Prints the table, with a caption that also has the title and the conditions.
    void Print(const sweep::ResultTable& table, TableFormat format) const;

    sweep::StoredResults results;
    std::string conditions; ///< --where in words
};

} // namespace ns3::aka

#endif // AKA_RESULT_OPTIONS_H
