// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SWEEP_VALUES_H
#define AKA_SWEEP_VALUES_H

#include "ns3/aka-options.h"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// Finds an option of a run by its name, ignoring case, - and _, or by the name of its attribute.
/// Returns nothing for any other ns-3 attribute or global, and for an unknown name.
[[nodiscard]] std::optional<OptionInfo> LookUpOption(const std::string& name);

/// Whether this value of the option is the path of a file, and not a word such as "none".
[[nodiscard]] bool NamesFile(const std::optional<OptionInfo>& option, const std::string& value);

/// Converts a value that was written relative to the folder `from` so that it is valid in the
/// folder `to`. Only a relative path changes.
[[nodiscard]] std::string Rebase(const std::optional<OptionInfo>& option,
                                 const std::string& value,
                                 const std::filesystem::path& from,
                                 const std::filesystem::path& to);

/// Whether values of that kind are numbers, with or without a unit.
[[nodiscard]] bool IsAmount(OptionKind kind);

/// Returns true if a speed, or a range of speeds, is written in km/h.
[[nodiscard]] bool IsInKmh(const std::string& speeds);

/// Returns a warning if a list is valid but may not mean what its writer intended, such as 0,1 for
/// a share.
[[nodiscard]] std::optional<std::string> FindAmbiguity(OptionKind kind,
                                                       const std::vector<std::string>& items);

/// Parses a value into the base unit of its kind: seconds, bits per second, metres per second, or a
/// fraction of 1. Returns nothing if the text is not a value of that kind.
[[nodiscard]] std::optional<double> TryParseAmount(OptionKind kind, const std::string& text);

/// Replaces each range FROM:TO:STEP by its values, and "all" or "every" by the option's choices.
/// Throws an InputError for a range that is empty, endless or too long.
[[nodiscard]] std::vector<std::string> ExpandItems(const std::optional<OptionInfo>& option,
                                                   const std::vector<std::string>& items);

} // namespace ns3::aka::sweep

#endif // AKA_SWEEP_VALUES_H
