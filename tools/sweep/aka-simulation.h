// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SIMULATION_H
#define AKA_SIMULATION_H

#include "ns3/aka-observer.h"
#include "ns3/aka-results.h"
#include "ns3/aka-settings.h"

#include <cstdint>

namespace ns3::aka
{

/// Builds the scenario, runs it and writes the files that it asks for. The caller ends with
/// Simulator::Destroy(), or saves that time by ending the process.
/// \param watcher observes the UEs, unless it is null
[[nodiscard]] Results Simulate(const Settings& settings, RoleObserver* watcher = nullptr);

/// The memory that a run takes besides that of its UEs.
constexpr uint64_t PROCESS_BYTES = 40 << 20;

/// A rough estimate of a run's time and memory, by which a sweep orders its runs and decides how
/// many fit into memory at once.
struct RunCost
{
    double seconds;
    uint64_t memoryBytes; ///< Enough for a storm, in which all UEs are in an attempt at once
    /// The memory for the load that the settings suggest. Both estimates are nearly linear in the
    /// number of UEs.
    uint64_t likelyBytes{0};
    uint32_t ues{1};
};

[[nodiscard]] RunCost EstimateCost(const Settings& settings);

} // namespace ns3::aka

#endif // AKA_SIMULATION_H
