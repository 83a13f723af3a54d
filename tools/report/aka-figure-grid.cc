// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-figure-grid.h"

#include "ns3/aka-protocol-list.h"

#include <algorithm>

namespace ns3::aka::sweep
{
namespace
{

constexpr size_t MAX_PANELS = 12;
constexpr size_t MAX_VALUES_IN_KEY = 6;

/// Makes the key for curves of protocols. A built-in protocol always has its own style. Any other
/// takes the next free style after those of the paper's four protocols, so that it looks the same
/// whether or not the program that draws it knows the protocol.
std::vector<KeyEntry>
MakeProtocolKey(const Axis& axis)
{
    std::vector<KeyEntry> key;
    const auto isTaken = [&](size_t style) {
        return std::any_of(axis.values.begin(), axis.values.end(), [&](const AxisValue& value) {
            return FindBuiltInProtocol(value.cell) == style;
        });
    };
    size_t next = PAPER_PROTOCOLS;
    for (const AxisValue& value : axis.values)
    {
        while (isTaken(next))
        {
            ++next;
        }
        const auto builtIn = FindBuiltInProtocol(value.cell);
        key.push_back({value.text, builtIn ? *builtIn : next++});
    }
    return key;
}

size_t
CountColumns(const std::vector<Axis>& axes, size_t panels)
{
    const size_t across = axes.empty() ? 1 : axes.back().values.size();
    if (across > 1 && across <= 4 && panels % across == 0)
    {
        return panels == 4 ? 2 : across;
    }
    return panels == 4 ? 2 : std::min<size_t>(panels, 3);
}

} // namespace

std::vector<Selection>
ArrangePanels(std::vector<Axis> axes, Figure& figure)
{
    figure.caption += ThinToFit(axes, MAX_PANELS);
    std::vector<Selection> panels = Combine(axes);
    figure.columns = CountColumns(axes, panels.size());
    figure.isWide = figure.columns > 1;
    return panels;
}

Grid
ArrangeCurves(const Axis& protocols, std::vector<Axis> others, Figure& figure)
{
    Grid grid{protocols, {}};
    figure.key = MakeProtocolKey(protocols);
    others = Without(others, "protocol");
    // With only one protocol, the curves can show the values of another option instead.
    if (protocols.values.size() == 1 && !others.empty() && others[0].name != "rules" &&
        others[0].values.size() <= MAX_VALUES_IN_KEY)
    {
        return ArrangeValues(others[0], others, figure);
    }
    grid.panels = ArrangePanels(others, figure);
    return grid;
}

Grid
ArrangeValues(const Axis& curves, const std::vector<Axis>& others, Figure& figure)
{
    figure.palette = Palette::VALUES;
    figure.key.clear();
    for (const AxisValue& value : curves.values)
    {
        figure.key.push_back({curves.Describe(value), figure.key.size()});
    }
    return {curves, ArrangePanels(Without(others, curves.name), figure)};
}

Grid
ArrangeGroups(const StoredResults& results, const std::vector<Axis>& others, Figure& figure)
{
    Grid grid{{}, ArrangePanels(others, figure)};
    figure.palette = Palette::VALUES;
    for (const std::string& group : results.ListGroups())
    {
        grid.series.values.push_back({group, LabelGroup(results, group), 0});
        figure.key.push_back({grid.series.values.back().text, figure.key.size()});
    }
    return grid;
}

} // namespace ns3::aka::sweep
