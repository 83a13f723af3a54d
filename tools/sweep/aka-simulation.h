// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SIMULATION_H
#define AKA_SIMULATION_H

#include "ns3/aka-results.h"
#include "ns3/aka-settings.h"

#include <cstdint>

namespace ns3::aka
{

/// Builds the scenario, runs it and writes the files that it asks for. The caller ends with
/// Simulator::Destroy(), or saves that time by ending the process.
[[nodiscard]] Results Simulate(const Settings& settings);

/// A rough estimate of a run's time and memory, by which a sweep orders its runs and decides how
/// many fit into memory at once.
struct RunCost
{
    double seconds;
    uint64_t memoryBytes;
};

[[nodiscard]] RunCost EstimateCost(const Settings& settings);

} // namespace ns3::aka

#endif // AKA_SIMULATION_H
