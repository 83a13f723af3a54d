// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FLOOD_INSTALLER_H
#define AKA_FLOOD_INSTALLER_H

#include <cstdint>

namespace ns3::aka
{

class Scenario;

/// Floods the scenario at its floodRate until its last UE is off. Takes one random stream.
void InstallFlood(Scenario& scenario, int64_t stream);

} // namespace ns3::aka

#endif // AKA_FLOOD_INSTALLER_H
