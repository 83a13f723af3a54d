// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-mobility-trace.h"

#include "ns3/aka-trace-formats.h"

#include <algorithm>
#include <array>
#include <utility>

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

double
TraceNode::FindShortestStay() const
{
    double shortest = Leg::FOR_EVER;
    double start = enters;
    for (const auto& [from, to] : absences)
    {
        shortest = std::min(shortest, from - std::exchange(start, to));
    }
    return std::min(shortest, leaves.value_or(Leg::FOR_EVER) - start);
}

void
DropLegsWhileAway(TraceNode& node)
{
    std::vector<Leg> legs;
    auto leg = node.legs.begin();
    double time = 0;
    // Adds the legs of one stay, preceded by the legs in which the node waits for the stay to
    // begin.
    const auto addStay = [&](double from, double to) {
        if (const double middle = (time + from) / 2; !legs.empty() && middle > time)
        {
            legs.push_back({time, middle, legs.back().GetPosition(time), {}});
            time = middle;
        }
        if (from > time)
        {
            legs.push_back({time, from, node.GetPosition(from), {}});
        }
        for (time = from; time < to; leg += leg->end <= to ? 1 : 0)
        {
            if (const double end = std::min(leg->end, to); time < end)
            {
                legs.push_back({time, end, leg->GetPosition(time), leg->velocity});
                time = end;
            }
        }
    };
    double start = node.enters;
    for (const auto& [from, to] : node.absences)
    {
        addStay(std::exchange(start, to), from);
    }
    addStay(start, node.leaves.value_or(Leg::FOR_EVER));
    if (node.leaves)
    {
        const Vector last = legs.empty() ? node.GetPosition(time) : legs.back().GetPosition(time);
        legs.push_back({time, Leg::FOR_EVER, last, {}});
    }
    node.legs = std::move(legs);
}

void
MarkGaps(TraceNode& node, double step)
{
    // SUMO can sample some nodes less often than others. Such a node has long but equal intervals,
    // which are not absences.
    const auto first = std::find_if(node.legs.begin(), node.legs.end(), [&](const Leg& leg) {
        return leg.start >= node.enters;
    });
    const auto last = node.legs.end() - 1;
    double shortest = Leg::FOR_EVER;
    std::for_each(first, last, [&](const Leg& l) {
        shortest = std::min(shortest, l.end - l.start);
    });
    constexpr double SLACK = 1.5;
    const auto isShortest = [&](const Leg& leg) {
        return leg.end - leg.start < shortest + step / 2;
    };
    const double period = std::count_if(first, last, isShortest) > 1 ? shortest : step;
    for (auto leg = first; leg != last; ++leg)
    {
        if (leg->end - leg->start > SLACK * period && leg->start + period > leg->start)
        {
            leg->velocity = {};
            node.absences.emplace_back(leg->start + period, leg->end);
        }
    }
    if (!node.absences.empty())
    {
        DropLegsWhileAway(node);
    }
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
    const auto returning = std::count_if(nodes.begin(), nodes.end(), [](const TraceNode& node) {
        return !node.absences.empty();
    });
    return Join(parts, "; ") + (hasActivityFile ? ", with the times of the activity file" : "") +
           (returning == 0 ? ""
                           : "; " + std::to_string(returning) + (returning == 1 ? " is" : " are") +
                                 " absent for a time in between");
}

MobilityTrace
ReadTrace(TextReader text)
{
    if (text.Peek().find("timestep_time") != std::string_view::npos &&
        !StartsWith(Trim(text.Peek()), "<") && text.Peek().find("$node_") == std::string_view::npos)
    {
        throw InputError(
            text.GetName() +
            ": this is SUMO's floating car data as CSV, as xml2csv writes it, which is "
            "not read; give the XML file from sumo --fcd-output=fcd.xml");
    }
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
