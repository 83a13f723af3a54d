// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GROUPS_H
#define AKA_GROUPS_H

#include "ns3/aka-group-names.h"
#include "ns3/aka-options.h"

namespace ns3::aka
{

/// The option that says how large a group is.
constexpr const char* SHARE = "share";

/// Returns the description of the option group.NAME.OPTION. Throws an InputError if NAME is not a
/// valid name for a group, or if a group cannot have that option.
[[nodiscard]] OptionInfo FindGroupOption(const GroupedName& name);

/// Gives each group its number of UEs, and adds the group `rest` for the others. Throws an
/// InputError if the shares add up to more than 100%, or if groups differ in a value that they must
/// have in common.
void CompleteGroups(Settings& settings);

/// Gives the groups' names, `rest` included, or none if there are no groups.
[[nodiscard]] std::vector<std::string> ListGroupNames(const Settings& settings);

/// Gives the settings of each group that has UEs, or `settings` itself if there are no groups.
[[nodiscard]] std::vector<const Settings*> ListPopulated(const Settings& settings);

} // namespace ns3::aka

#endif // AKA_GROUPS_H
