// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_REPORT_H
#define AKA_REPORT_H

#include "ns3/aka-figure-request.h"
#include "ns3/aka-stored-results.h"

namespace ns3::aka::sweep
{

/// Draws the figures of a sweep's folder and writes its report. The folder keeps the request, and
/// draws its figures again whenever it is plotted. Returns the paths of the request's figures.
std::vector<std::filesystem::path> Plot(const std::filesystem::path& folder,
                                        const std::optional<FigureRequest>& request = std::nullopt);

/// Returns the report as a page of HTML. The figures must have been drawn into the sweep's folder.
[[nodiscard]] std::string FormatReport(const StoredResults& results,
                                       std::vector<Figure> figures,
                                       const std::filesystem::path& folder);

/// Writes summary.csv, which has a row of estimates for each point.
void WriteSummary(const StoredResults& results, const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_REPORT_H
