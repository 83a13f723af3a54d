// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ATTRIBUTE_VALUES_H
#define AKA_ATTRIBUTE_VALUES_H

#include "ns3/random-variable-stream.h"

#include <optional>
#include <string>

namespace ns3::aka
{

// ns-3 aborts on many a bad value. These check first, and throw an InputError.

/// Whether the name is that of a global value, such as SchedulerType.
[[nodiscard]] bool IsGlobalValue(const std::string& name);

/// Checks a value for a global or for ns3::Class::Attribute, and changes nothing.
void CheckAttribute(const std::string& name, const std::string& value);

/// Sets a global, or an attribute's default, to a checked value.
void SetAttributeDefault(const std::string& name, const std::string& value);

/// A time, a number, a rate or a string as an option's value. ns-3's own text has only six digits.
[[nodiscard]] std::string FormatAttribute(const AttributeValue& value);

/// The default of ns3::Class::Attribute as an option's value, if a script has changed it.
[[nodiscard]] std::optional<std::string> FindChangedDefault(const std::string& name);

/// Checks that a text such as ns3::UniformRandomVariable[Max=0.2] gives delays in seconds.
void CheckDelayVariable(const std::string& text);

/// Makes the variable that a checked text describes.
[[nodiscard]] Ptr<RandomVariableStream> MakeVariable(const std::string& text);

/// The name of a variable in the environment from which ns-3 takes defaults, if one is set.
[[nodiscard]] std::optional<std::string> FindNs3Variable();

} // namespace ns3::aka

#endif // AKA_ATTRIBUTE_VALUES_H
