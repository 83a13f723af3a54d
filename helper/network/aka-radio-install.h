// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_INSTALL_H
#define AKA_RADIO_INSTALL_H

#include "ns3/aka-radio-access.h"
#include "ns3/aka-radio-place.h"

namespace ns3::aka
{

/// Builds the radio, and gives movement to each UE that needs it and has no MobilityModel.
/// Takes random streams from `stream` on, and advances it.
/// \param ofUe is needed only if there are groups of UEs, and must then outlive the run
[[nodiscard]] std::unique_ptr<RadioAccess> InstallRadio(const Settings& settings,
                                                        const NodeContainer& ues,
                                                        const NodeContainer& sns,
                                                        int64_t& stream,
                                                        const SettingsOfUe& ofUe = {});

} // namespace ns3::aka

#endif // AKA_RADIO_INSTALL_H
