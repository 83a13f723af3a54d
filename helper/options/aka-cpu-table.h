// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CPU_TABLE_H
#define AKA_CPU_TABLE_H

#include "ns3/aka-cpu-model.h"
#include "ns3/aka-text.h"

namespace ns3::aka
{

/// Reads a table with the columns operation and microseconds, and a row for every operation. The
/// rows of ML-KEM, which the tables of release 1.0 lack, may be missing unless `needsKem` is set.
[[nodiscard]] CpuCosts ReadCpuTable(TextReader text, bool needsKem = false);

/// Formats the costs as a CSV table that ReadCpuTable() can read. It leaves out ML-KEM if that
/// was not timed.
[[nodiscard]] std::string FormatCpuTable(const CpuCosts& costs);

} // namespace ns3::aka

#endif // AKA_CPU_TABLE_H
