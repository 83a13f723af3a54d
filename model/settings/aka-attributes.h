// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ATTRIBUTES_H
#define AKA_ATTRIBUTES_H

#include "ns3/aka-setting.h"

#include "ns3/type-id.h"

namespace ns3::aka
{

/// Gives the class each attribute that a Setting declares for it. The class must be a Configurable.
[[nodiscard]] TypeId WithSettings(TypeId type);

/// Converts a value that the setting's attribute has accepted. Gives nothing for the value that
/// stands for auto.
[[nodiscard]] std::optional<SettingValue> FromAttribute(const Setting& setting,
                                                        const AttributeValue& value);

} // namespace ns3::aka

#endif // AKA_ATTRIBUTES_H
