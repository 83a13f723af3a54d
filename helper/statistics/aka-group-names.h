// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GROUP_NAMES_H
#define AKA_GROUP_NAMES_H

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka
{

/// The name of the group that holds the UEs which are in no other.
constexpr const char* REST = "rest";

/// The name of an option or a result column that belongs to one group of UEs.
struct GroupedName
{
    /// Splits "group.NAME.MEMBER", and lowers the case of NAME. Gives nothing for a name that is
    /// not of that form.
    [[nodiscard]] static std::optional<GroupedName> Parse(const std::string& name);

    /// Gives "group.NAME.MEMBER", or only the member if the group's name is empty.
    [[nodiscard]] std::string Format() const;

    std::string group;
    std::string member;
};

struct Results;

/// Gives the names of a run's result columns: first the plain ones, then those of each group.
[[nodiscard]] std::vector<std::string> ListResultNames(const std::vector<std::string>& groups);

/// Gives the cells of those columns.
[[nodiscard]] std::vector<std::string> ListResultCells(const Results& results);

[[nodiscard]] std::vector<std::string> ListGroupNames(const Results& results);

/// Gives a warning for each reason why results with these counts could mislead.
[[nodiscard]] std::vector<std::string> ListCaveats(uint64_t registrations,
                                                   uint64_t unfinished,
                                                   uint64_t missedArrivals);

} // namespace ns3::aka

#endif // AKA_GROUP_NAMES_H
