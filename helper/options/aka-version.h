// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_VERSION_H
#define AKA_VERSION_H

#include <string>

namespace ns3::aka
{

[[nodiscard]] std::string GetModuleVersion();
[[nodiscard]] std::string GetNs3Version();

} // namespace ns3::aka

#endif // AKA_VERSION_H
