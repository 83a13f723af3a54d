// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_INSTALL_H
#define AKA_RADIO_INSTALL_H

#include "ns3/aka-mobility-trace.h"
#include "ns3/aka-movement.h"
#include "ns3/aka-radio-access.h"
#include "ns3/aka-settings.h"

#include <functional>

// Turns the Place options into a layout of cells and the movement of UEs.

namespace ns3::aka
{

/// Gives the settings of one UE's group. UEs of one group must get the same object.
using SettingsOfUe = std::function<const Settings&(uint32_t ue)>;

/// Reads the trace and its activity file, unless the settings already hold their contents. Gives
/// null if there is no trace. Throws an InputError for a bad file.
[[nodiscard]] std::shared_ptr<const MobilityTrace> LoadTrace(const RadioSettings& settings);

/// Lays the cells over the trace if there is one, in a line for a highway, and otherwise in a grid.
[[nodiscard]] CellLayout MakeLayout(const RadioSettings& settings, const MobilityTrace* trace);

[[nodiscard]] std::unique_ptr<Movement> MakeMovement(const RadioSettings& settings,
                                                     std::shared_ptr<const MobilityTrace> trace,
                                                     const CellLayout& layout,
                                                     KeyedRandom random);

/// Lets each UE move as the settings of its group say.
[[nodiscard]] std::unique_ptr<Movement> MakeGroupMovement(
    SettingsOfUe ofUe,
    std::shared_ptr<const MobilityTrace> trace,
    const CellLayout& layout,
    KeyedRandom random);

/// Gives the settings for the layout that all groups share, which is a line if any UE is on a
/// highway.
[[nodiscard]] RadioSettings WithMobilityOfAll(RadioSettings settings,
                                              const SettingsOfUe& ofUe,
                                              uint32_t ues);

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
