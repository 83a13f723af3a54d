// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ATTRIBUTE_VALUES_H
#define AKA_ATTRIBUTE_VALUES_H

#include "ns3/random-variable-stream.h"

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace ns3::aka
{

/// A function that calls `attempt` in a child process, where it may abort or hang without harm, and
/// says whether it returned true. ns-3 aborts on many invalid values, so the commands check a value
/// in this way. A user's script must not be forked, so it has no Trial, and only the value's text
/// is examined.
using Trial = bool (*)(const std::function<bool()>& attempt);

/// Whether the name is that of a global value, such as SchedulerType.
[[nodiscard]] bool IsGlobalValue(const std::string& name);

/// Finds ns3::Class::Attribute. Throws an InputError that offers the nearest name if there is none.
[[nodiscard]] TypeId::AttributeInformation FindAttribute(const std::string& name);

/// Checks a value for a global or for ns3::Class::Attribute, and changes nothing. Throws an
/// InputError if it is not valid.
void CheckAttribute(const std::string& name, const std::string& value, Trial trial);

/// Sets a global, or an attribute's default, to a value that has been checked.
void SetAttributeDefault(const std::string& name, const std::string& value);

/// Writes a time, a number, a rate or a string as an option's value. Unlike ns-3's own text, which
/// has only six digits, it is exact.
[[nodiscard]] std::string FormatAttribute(const AttributeValue& value);

/// Gives each default of this module's attributes that a script has set, even to the built-in
/// value.
[[nodiscard]] std::map<std::string, Ptr<const AttributeValue>> ListDefaultsThatWereSet();

/// Checks that a text such as ns3::UniformRandomVariable[Max=0.2] gives times in seconds, up
/// to `most`. Throws an InputError if it does not.
void CheckTimeVariable(const std::string& text, std::chrono::duration<double> most, Trial trial);

/// Gives the name of an environment variable from which ns-3 takes defaults, if one is set.
[[nodiscard]] std::optional<std::string> FindNs3Variable();

} // namespace ns3::aka

#endif // AKA_ATTRIBUTE_VALUES_H
