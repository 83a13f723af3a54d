// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DETAIL_FIGURES_H
#define AKA_DETAIL_FIGURES_H

#include "ns3/aka-axis.h"
#include "ns3/aka-figure.h"
#include "ns3/aka-metric.h"

namespace ns3::aka::sweep
{

/// Makes the figures of messages by kind, resyncs by cause and the latency distribution, leaving
/// out any that would be empty. `axes[0]` is the report's main axis.
[[nodiscard]] std::vector<Figure> MakeDetailFigures(const StoredResults& results,
                                                    const Axis& protocols,
                                                    const std::vector<Axis>& axes);

/// Makes a heat map of a metric over two numeric options, with a panel for each combination of the
/// other swept options. The caller must give the figure its name.
[[nodiscard]] Figure MakeHeatMap(const StoredResults& results,
                                 const Metric& metric,
                                 const Axis& across,
                                 const Axis& up);

} // namespace ns3::aka::sweep

#endif // AKA_DETAIL_FIGURES_H
