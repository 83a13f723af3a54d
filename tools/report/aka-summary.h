// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUMMARY_H
#define AKA_SUMMARY_H

#include "ns3/aka-stored-results.h"

namespace ns3::aka::sweep
{

/// Writes summary.csv, which has a row of estimates for each point.
void WriteSummary(const StoredResults& results, const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_SUMMARY_H
