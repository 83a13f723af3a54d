// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESULT_OPTIONS_H
#define AKA_RESULT_OPTIONS_H

#include "ns3/aka-arguments.h"
#include "ns3/aka-comparison.h"

namespace ns3::aka
{

// This file holds what `aka plot` and `aka compare` have in common.

/// Gives the folders that are the command's arguments. Throws an InputError if there is none.
[[nodiscard]] std::vector<std::filesystem::path> GetFolders(const CommandOptions& options,
                                                            const std::string& command);

[[nodiscard]] TableFormat GetResultFormat(const CommandOptions& options);

/// The results that the folders and --where choose.
struct ChosenResults
{
    /// Reads the results, and prints a warning for each reason why they could mislead.
    /// \param byFolder see ReadSweeps()
    ChosenResults(const CommandOptions& options, const std::string& command, bool byFolder);

    /// Gives the metrics that --y names, or else the usual ones.
    [[nodiscard]] std::vector<sweep::Metric> GetMetrics(const CommandOptions& options) const;

    /// Prints the table in the format and width that the options give. Its caption gains the
    /// study's title and the settings, and a CSV table gains the settings as its last column.
    /// \param choices the options that chose the table's contents, whose values go into its label
    void Print(sweep::ResultTable table,
               const CommandOptions& options,
               const std::vector<std::string>& choices) const;

    sweep::StoredResults results;
    std::string labelStart; ///< The command and the folders, with which a LaTeX label begins
};

} // namespace ns3::aka

#endif // AKA_RESULT_OPTIONS_H
