// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESULT_TABLES_H
#define AKA_RESULT_TABLES_H

#include "ns3/aka-comparison.h"
#include "ns3/aka-table-text.h"

namespace ns3::aka::sweep
{

/// A table for PrintRows(). For CSV it has the names and base units of runs.csv and every digit.
/// For any other format it has words, readable units, and the digits that the intervals justify.
struct ResultTable
{
    Rows rows;
    std::string caption;
};

/// The results that tables and the report's comparison show unless the user chooses others.
[[nodiscard]] std::vector<std::string> ListKeyResults();

/// Makes a table of every point. With one metric, the values of `curves` stand side by side.
/// \param curves a swept option, or empty for the protocol
[[nodiscard]] ResultTable TabulatePoints(const StoredResults& results,
                                         const std::vector<Metric>& metrics,
                                         const std::string& curves,
                                         TableFormat format);

[[nodiscard]] ResultTable TabulateDifferences(const StoredResults& results,
                                              const std::vector<Metric>& metrics,
                                              const Baseline& baseline,
                                              TableFormat format);

/// Makes a table of where each curve against `x` passes a level, which is in the metric's unit.
[[nodiscard]] ResultTable TabulateCrossings(const StoredResults& results,
                                            const Metric& metric,
                                            double level,
                                            const Axis& x,
                                            TableFormat format);

/// Formats an estimate in the metric's unit, as in "12.3 ± 0.4".
[[nodiscard]] std::string FormatWithInterval(const Estimate& estimate, const Metric& metric);

} // namespace ns3::aka::sweep

#endif // AKA_RESULT_TABLES_H
