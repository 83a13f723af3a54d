// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_PLACE_H
#define AKA_RADIO_PLACE_H

#include "ns3/aka-movement.h"
#include "ns3/aka-ns2-trace.h"
#include "ns3/aka-radio-settings.h"

// What the Place options mean on the ground.

namespace ns3::aka
{

/// Reads the trace and its activity file, unless the settings hold them. Null without a trace.
/// Throws an InputError.
[[nodiscard]] std::shared_ptr<const Ns2Trace> LoadTrace(const RadioSettings& settings);

/// Over the trace if there is one, a line for the highway, else a grid.
[[nodiscard]] CellLayout MakeLayout(const RadioSettings& settings, const Ns2Trace* trace);

[[nodiscard]] std::unique_ptr<Movement> MakeMovement(const RadioSettings& settings,
                                                     std::shared_ptr<const Ns2Trace> trace,
                                                     const CellLayout& layout,
                                                     KeyedRandom random);

} // namespace ns3::aka

#endif // AKA_RADIO_PLACE_H
