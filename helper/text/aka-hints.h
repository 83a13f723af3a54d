// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HINTS_H
#define AKA_HINTS_H

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::aka
{

/// Returns the known name that a user probably meant: a synonym, a near spelling, or a name that
/// contains the typed one. Returns nothing where that would be a far-fetched guess.
[[nodiscard]] std::optional<std::string> FindMeantName(std::string_view typed,
                                                       const std::vector<std::string>& known);

/// Returns the end of an error message, such as "; the nearest is --loss".
/// \param prefix goes before the name
/// \param otherwise says where to look if no name is near
[[nodiscard]] std::string Suggest(std::string_view typed,
                                  const std::vector<std::string>& known,
                                  const std::string& prefix,
                                  const std::string& otherwise);

} // namespace ns3::aka

#endif // AKA_HINTS_H
