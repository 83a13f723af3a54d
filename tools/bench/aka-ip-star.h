// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_IP_STAR_H
#define AKA_IP_STAR_H

#include "ns3/aka-radio-access.h"

namespace ns3::aka
{

/// A RadioInstaller that uses no radio. It gives each UE an IP stack and a point-to-point link of
/// 10 ms and 10 Mbps to the first SN. The benchmarks use it as their baseline.
[[nodiscard]] std::unique_ptr<RadioAccess> InstallIpStar(const NodeContainer& ues,
                                                         const NodeContainer& sns,
                                                         int64_t& stream);

} // namespace ns3::aka

#endif // AKA_IP_STAR_H
