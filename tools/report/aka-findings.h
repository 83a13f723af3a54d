// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FINDINGS_H
#define AKA_FINDINGS_H

#include "ns3/aka-stored-results.h"

namespace ns3::aka::sweep
{

/// Says in plain sentences how each protocol differs from the first, with a paragraph for each.
/// Gives nothing unless the results compare protocols.
[[nodiscard]] std::vector<std::string> DescribeFindings(const StoredResults& results);

} // namespace ns3::aka::sweep

#endif // AKA_FINDINGS_H
