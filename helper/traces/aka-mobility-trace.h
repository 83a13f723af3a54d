// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MOBILITY_TRACE_H
#define AKA_MOBILITY_TRACE_H

#include "ns3/aka-movement.h"
#include "ns3/aka-text.h"

#include <optional>
#include <vector>

namespace ns3::aka
{

/// The ways in which a trace can describe a node.
enum class TraceForm : uint8_t
{
    COMMANDS,     ///< As in ns-2, each line gives the next destination. The node is always present
    SUMO_EXPORT,  ///< Each line gives the position at its time. This form is detected heuristically
    SWITCHED,     ///< As COMMANDS, but the node is present from `switch ON` to `switch OFF`
    FLOATING_CAR, ///< SUMO's own XML
};

/// One node of a trace. Times are in seconds.
struct TraceNode
{
    uint32_t id{};
    std::vector<Leg> legs; ///< The legs cover all times from 0 without gaps; the last never ends
    double enters{};
    std::optional<double> leaves;
    TraceForm form{};
    /// The periods between entering and leaving in which the node is away. Each is a pair of a
    /// start and an end time, and they are in order.
    std::vector<std::pair<double, double>> absences{};

    [[nodiscard]] Vector GetPosition(double time) const;

    /// Returns the length of the node's shortest stay, which is infinite if it enters and never
    /// leaves.
    [[nodiscard]] double FindShortestStay() const;
};

/// The movement of some nodes, from a file in ns-2's format or from SUMO's FCD output.
struct MobilityTrace
{
    /// Says how many nodes were read in which way, as in "2 nodes as SUMO's export, ...".
    [[nodiscard]] std::string Describe() const;

    std::vector<TraceNode> nodes; ///< At least one, in the order of their ids
    Area area;                    ///< The bounding rectangle of the nodes while they are present
    bool hasActivityFile{false};

    /// Warnings about parts of the file that may have been misread or were ignored. Each text
    /// completes a sentence that begins "The trace".
    std::vector<std::string> doubts;
};

/// Reads a trace, whose format it detects from the contents. Throws an InputError that names the
/// file and line for anything that it cannot use.
[[nodiscard]] MobilityTrace ReadTrace(TextReader text);

/// Sets when each node enters and leaves, from SUMO's activity file.
void ReadNs2Activity(TextReader text, MobilityTrace& trace);

} // namespace ns3::aka

#endif // AKA_MOBILITY_TRACE_H
