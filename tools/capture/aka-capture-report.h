// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CAPTURE_REPORT_H
#define AKA_CAPTURE_REPORT_H

#include "ns3/aka-captured-attempt.h"

#include <iosfwd>

namespace ns3::aka::capture
{

/// Returns the finding's word in the column `finding`.
[[nodiscard]] std::string_view NameFinding(Finding finding);

/// Returns a name such as "UE 3, IMSI 001010000000004".
[[nodiscard]] std::string NameUe(const CapturedUe& ue);

[[nodiscard]] std::string FormatAttemptHeader();
[[nodiscard]] std::string FormatAttemptRow(const AttemptRow& row);

/// Prints the counts, and says what could not be checked.
void PrintCaptureSummary(std::ostream& out,
                         const CaptureTotals& totals,
                         size_t ues,
                         const LabKeys& lab);

/// Prints each finding with its UEs, their evidence, and the remedy.
void PrintFindings(std::ostream& out, const UeDirectory& ues);

/// Prints the command that simulates what the capture shows, and where each value comes from.
void PrintSimulation(std::ostream& out,
                     const CaptureTotals& totals,
                     const UeDirectory& ues,
                     const CaptureFacts& facts);

/// Prints the text in lines of at most 100 columns, each after `indent` spaces.
void PrintWrapped(std::ostream& out, const std::string& text, size_t indent);

/// Prints the text likewise, as an item of a list.
void PrintItem(std::ostream& out, const std::string& text);

} // namespace ns3::aka::capture

#endif // AKA_CAPTURE_REPORT_H
