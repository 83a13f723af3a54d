// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FIGURE_GRID_H
#define AKA_FIGURE_GRID_H

#include "ns3/aka-axis.h"
#include "ns3/aka-figure.h"

namespace ns3::aka::sweep
{

/// How the options that are not on the horizontal axis are shown.
struct Grid
{
    Axis series;
    std::vector<Selection> panels;
};

/// Gives a panel for each combination of the axes' values, and drops values if there are too many.
/// Sets the figure's columns, and says in its caption which values were dropped.
[[nodiscard]] std::vector<Selection> ArrangePanels(std::vector<Axis> axes, Figure& figure);

/// Arranges a figure with a curve for each protocol, and a panel for each combination of the other
/// options. With only one protocol, another option may get the curves. Also sets the figure's key.
[[nodiscard]] Grid ArrangeCurves(const Axis& protocols, std::vector<Axis> others, Figure& figure);

/// Arranges a figure with a curve for each value of that option, and a panel for each combination
/// of the others. Also sets the figure's key.
[[nodiscard]] Grid ArrangeValues(const Axis& curves,
                                 const std::vector<Axis>& others,
                                 Figure& figure);

/// Arranges a figure with a curve for each group of UEs, and a panel for each combination of the
/// options. Also sets the figure's key. The returned series is not a column of the results: its
/// cells are the groups' names.
[[nodiscard]] Grid ArrangeGroups(const StoredResults& results,
                                 const std::vector<Axis>& others,
                                 Figure& figure);

} // namespace ns3::aka::sweep

#endif // AKA_FIGURE_GRID_H
