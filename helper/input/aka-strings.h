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

/// Without the white space at either end, no-break and zero-width spaces included.
[[nodiscard]] std::string_view Trim(std::string_view text);

/// Without any of the white space that Trim knows.
[[nodiscard]] std::string WithoutSpaces(std::string_view text);

/// Changes A to Z only.
[[nodiscard]] std::string ToLower(std::string_view text);

/// What is left to compare of a name that was typed in any case, with or without spaces, - or _.
[[nodiscard]] std::string FoldName(std::string_view name);

[[nodiscard]] bool StartsWith(std::string_view text, std::string_view start);

[[nodiscard]] std::string Join(const std::vector<std::string>& parts, std::string_view separator);

[[nodiscard]] std::optional<size_t> FindIndex(const std::vector<std::string>& names,
                                              std::string_view name);

/// A user's text as a message shows it: in single quotes, on one line, and cut if it is long.
[[nodiscard]] std::string Quoted(std::string_view text);

/// Text that stays text in HTML or SVG, also as an attribute in double quotes.
[[nodiscard]] std::string EscapeMarkup(std::string_view text);

[[nodiscard]] std::string FormatDecimals(double value, int decimals);

} // namespace ns3::aka

#endif // AKA_STRINGS_H
