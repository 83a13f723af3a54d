// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-mobility-trace.h"

#include "ns3/aka-trace-formats.h"

#include <algorithm>
#include <array>

namespace ns3::aka
{

namespace
{

bool
IsEverThere(const TraceNode& node)
{
    return !node.leaves || *node.leaves > node.enters;
}

Area
FindArea(const std::vector<TraceNode>& nodes)
{
    Area area{{MAX_TRACE_METRES, MAX_TRACE_METRES}, {-MAX_TRACE_METRES, -MAX_TRACE_METRES}};
    for (const TraceNode& node : nodes)
    {
        if (!IsEverThere(node))
        {
            continue;
        }
        for (const Leg& leg : node.legs)
        {
            area.low = {std::min(area.low.x, leg.from.x), std::min(area.low.y, leg.from.y)};
            area.high = {std::max(area.high.x, leg.from.x), std::max(area.high.y, leg.from.y)};
        }
    }
    return area;
}

} // namespace

Vector
TraceNode::GetPosition(double time) const
{
    return std::partition_point(legs.begin(),
                                legs.end() - 1,
                                [&](const Leg& leg) { return leg.end <= time; })
        ->GetPosition(time);
}

std::string
MobilityTrace::Describe() const
{
    // In the order of TraceForm, each form and when such a node is there.
    constexpr std::array<std::pair<const char*, const char*>, 4> FORMS{
        {{"ns-2 movement", "throughout"},
         {"SUMO's export", "from its first line to one step after its last"},
         {"ns-2 movement with switches", "from switch ON to switch OFF"},
         {"SUMO's FCD output", "from its first sample to one step after its last"}}};
    std::array<size_t, FORMS.size()> counts{};
    for (const TraceNode& node : nodes)
    {
        ++counts.at(static_cast<size_t>(node.form));
    }
    std::vector<std::string> parts;
    for (size_t form = 0; form < FORMS.size(); ++form)
    {
        if (const size_t count = counts[form]; count > 0)
        {
            const auto& [name, presence] = FORMS[form];
            parts.push_back(
                std::to_string(count) + (count == 1 ? " node as " : " nodes as ") + name +
                (hasActivityFile
                     ? ""
                     : std::string(count == 1 ? ", there " : ", each there ") + presence));
        }
    }
    return Join(parts, "; ") + (hasActivityFile ? ", with the times of the activity file" : "");
}

MobilityTrace
ReadTrace(TextReader text)
{
    MobilityTrace trace =
        StartsWith(Trim(text.Peek()), "<") ? ReadFcdTrace(text) : ReadNs2Trace(text);
    if (std::none_of(trace.nodes.begin(), trace.nodes.end(), IsEverThere))
    {
        throw InputError(
            text.GetName() +
            ": no node is ever there; add a line such as $ns_ at 1.0 \"$node_(0) switch ON\"");
    }
    trace.area = FindArea(trace.nodes);
    return trace;
}

} // namespace ns3::aka
