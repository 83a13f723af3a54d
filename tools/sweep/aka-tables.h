// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TABLES_H
#define AKA_TABLES_H

#include "ns3/aka-run-store.h"

namespace ns3::aka::sweep
{

/// Writes runs.csv and the tables of latencies from the stored runs, in the order of the plan.
void WriteRunTables(const Plan& plan, const RunStore& store, const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_TABLES_H
