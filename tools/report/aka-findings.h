// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FINDINGS_H
#define AKA_FINDINGS_H

#include "ns3/aka-stored-results.h"

#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// How one protocol, or several with equal results, differ from the first protocol.
struct ProtocolFindings
{
    std::string heading;                ///< As in "Protocol I and Protocol II against 5G-AKA"
    std::vector<std::string> sentences; ///< One item for each finding, the largest first
};

/// Compares each protocol with the first, and lists the one with the largest difference first.
/// Gives nothing unless the results compare protocols.
[[nodiscard]] std::vector<ProtocolFindings> DescribeFindings(const StoredResults& results);

/// States the thresholds of practical size, and how the findings use them.
[[nodiscard]] std::string ExplainFindings(const StoredResults& results);

} // namespace ns3::aka::sweep

#endif // AKA_FINDINGS_H
