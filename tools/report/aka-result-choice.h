// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESULT_CHOICE_H
#define AKA_RESULT_CHOICE_H

#include "ns3/aka-axis.h"

namespace ns3::aka::sweep
{

/// The option column that says from which folder a point comes, when there are several.
constexpr const char* FOLDER_COLUMN = "folder";

/// Throws an InputError unless a sweep has made that folder.
void RequireSweep(const std::filesystem::path& folder);

/// Reads a finished sweep. Throws an InputError if the folder holds none.
[[nodiscard]] StoredResults ReadFinishedSweep(const std::filesystem::path& folder);

/// Reads one or more sweeps as if they were one, with one more swept option that tells the folders
/// apart. If their studies differ in only one option, it is that option, and otherwise
/// FOLDER_COLUMN. \param byFolder whether to use FOLDER_COLUMN in either case
[[nodiscard]] StoredResults ReadSweeps(const std::vector<std::filesystem::path>& folders,
                                       bool byFolder);

/// Splits NAME=VALUE, and throws an InputError that shows the example for any other text.
[[nodiscard]] std::pair<std::string, std::string> SplitCondition(const std::string& text,
                                                                 const std::string& example);

/// Finds an option column by a name that a user has typed. Throws an InputError if there is none.
[[nodiscard]] Axis FindAxis(const StoredResults& results, const std::string& name);

/// Finds the value that a user has typed, in any spelling: 10% is 0.1. Throws an InputError that
/// lists the axis's values if it is not among them.
[[nodiscard]] AxisValue FindValue(const Axis& axis, const std::string& text);

/// Keeps the points that meet a list of conditions such as "ues=200,rules=3gpp". Several conditions
/// on one option are alternatives. Returns the conditions in words.
std::string KeepWhere(StoredResults& results, const std::string& conditions);

} // namespace ns3::aka::sweep

#endif // AKA_RESULT_CHOICE_H
