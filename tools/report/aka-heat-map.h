// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HEAT_MAP_H
#define AKA_HEAT_MAP_H

#include "ns3/aka-axis.h"
#include "ns3/aka-figure.h"
#include "ns3/aka-metric.h"

namespace ns3::aka::sweep
{

/// Makes a heat map of a metric over two numeric options, with a panel for each combination of the
/// other swept options. It has no name yet.
[[nodiscard]] Figure MakeHeatMap(const StoredResults& results,
                                 const Metric& metric,
                                 const Axis& across,
                                 const Axis& up);

} // namespace ns3::aka::sweep

#endif // AKA_HEAT_MAP_H
