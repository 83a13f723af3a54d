// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_OPTION_TEXT_H
#define AKA_OPTION_TEXT_H

#include "ns3/aka-setting.h"

namespace ns3::aka
{

// Settings as the text of options. Each parser throws an InputError, and gives nothing for auto.

[[nodiscard]] std::optional<SettingValue> ParseOption(const Setting& setting,
                                                      const std::string& text);

/// Parses a value that is given under the attribute's name. It may be written as for the option,
/// or as ns-3 writes the attribute.
[[nodiscard]] std::optional<SettingValue> ParseAttribute(const Setting& setting,
                                                         const std::string& text);

/// Writes a value so that ParseOption() reads it back exactly.
[[nodiscard]] std::string FormatOption(const Setting& setting, const SettingValue& value);

/// Whether the value is that keyword, in upper or lower case.
[[nodiscard]] bool IsKeyword(const std::string& value, const char* keyword);

} // namespace ns3::aka

#endif // AKA_OPTION_TEXT_H
