// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STRINGS_H
#define AKA_STRINGS_H

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Small operations on UTF-8 text. None depends on the locale.

namespace ns3::aka
{

/// Removes white space from both ends, including no-break and zero-width spaces.
[[nodiscard]] std::string_view Trim(std::string_view text);

/// Removes all white space, including no-break and zero-width spaces.
[[nodiscard]] std::string WithoutSpaces(std::string_view text);

/// Converts A to Z to lower case, and leaves all other characters alone.
[[nodiscard]] std::string ToLower(std::string_view text);

/// Normalises a name for comparison, by lowering its case and removing spaces, - and _.
[[nodiscard]] std::string FoldName(std::string_view name);

[[nodiscard]] bool StartsWith(std::string_view text, std::string_view start);

[[nodiscard]] std::string Join(const std::vector<std::string>& parts, std::string_view separator);

[[nodiscard]] std::vector<std::string> Concatenate(
    std::initializer_list<std::vector<std::string>> lists);

[[nodiscard]] std::optional<size_t> FindIndex(const std::vector<std::string>& names,
                                              std::string_view name);

/// Formats a user's text for an error message: in single quotes, on one line, and shortened if it
/// is long.
[[nodiscard]] std::string Quoted(std::string_view text);

/// Escapes text for HTML or SVG. The result is also safe in a double-quoted attribute.
[[nodiscard]] std::string EscapeMarkup(std::string_view text);

/// Formats a number with that many decimals. A number that rounds to zero has no sign.
[[nodiscard]] std::string FormatDecimals(double value, int decimals);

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

#endif // AKA_STRINGS_H
