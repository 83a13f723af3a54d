// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CPU_COSTS_H
#define AKA_CPU_COSTS_H

#include "ns3/aka-cpu-model.h"

namespace ns3::aka
{

/// Times each operation on this machine, to three digits. Takes about a second.
[[nodiscard]] CpuCosts MeasureCpuCosts();

} // namespace ns3::aka

#endif // AKA_CPU_COSTS_H
