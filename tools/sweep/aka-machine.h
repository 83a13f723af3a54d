// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MACHINE_H
#define AKA_MACHINE_H

#include <cstdint>
#include <string>

namespace ns3::aka::sweep
{

/// Returns the number of cores that this process may use, given its CPU affinity and cgroup quota.
[[nodiscard]] unsigned CountCores();

/// Returns the bytes of memory available for workers, within any cgroup limit.
[[nodiscard]] uint64_t MeasureFreeMemory();

/// Throws an InputError, with both amounts, if a run of that forecast size cannot fit in memory.
void RequireMemory(uint64_t forecastBytes);

/// Returns a fingerprint that changes whenever the program or a loaded ns-3 library is rebuilt.
[[nodiscard]] std::string FingerprintBuild();

} // namespace ns3::aka::sweep

#endif // AKA_MACHINE_H
