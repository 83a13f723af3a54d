// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ATTRIBUTE_TEXT_H
#define AKA_ATTRIBUTE_TEXT_H

#include "ns3/type-id.h"

#include <string>

namespace ns3::aka
{

/// Returns true if an attribute with this checker accepts the value. ns-3 aborts on many malformed
/// texts, so the text of a number, time, rate, choice or object is examined here first. No object
/// is created.
[[nodiscard]] bool IsValidAttributeValue(const AttributeChecker& checker,
                                         const AttributeValue& value);

} // namespace ns3::aka

#endif // AKA_ATTRIBUTE_TEXT_H
