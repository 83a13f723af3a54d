// SPDX-License-Identifier: GPL-2.0-only

// Works out what the lines of a file in ns-2's format mean, which differs with the tool that wrote
// them.

#include "ns3/aka-ns2-file.h"
#include "ns3/aka-trace-formats.h"

#include <algorithm>
#include <utility>

namespace ns3::aka
{

namespace
{

/// Builds the legs of a node whose setdests give its position at their time.
std::vector<Leg>
JoinSamples(const Ns2Script& script, DegreeCheck& degrees)
{
    SampledPath path(script.start);
    for (const Ns2Command& sample : script.commands)
    {
        const Vector place(sample.numbers[0], sample.numbers[1], script.start.z);
        if (&sample != &script.commands.front())
        {
            degrees.Add(path, sample.time, place, sample.numbers[2]);
        }
        path.Add(sample.time, place);
    }
    return path.Finish();
}

/// Builds the legs as ns-2 would: a setdest replaces the one in progress, and the node stops when
/// it arrives.
std::vector<Leg>
FollowCommands(const Ns2Script& script)
{
    std::vector<Leg> legs{{0, Leg::FOR_EVER, script.start, {}}};
    for (const auto& command : script.commands)
    {
        if (legs.back().start > command.time)
        {
            legs.pop_back(); // The node has not reached its previous destination
        }
        legs.back().end = command.time;
        Vector place = legs.back().GetPosition(command.time);
        double time = command.time;
        const auto& numbers = command.numbers;
        const bool hasHeight = command.count == 4 && !script.HasStatus(command);
        const double speed = numbers[hasHeight ? 3 : 2];
        if (command.count == 1)
        {
            place.*NS2_AXES[command.axis] = numbers[0];
        }
        else if (speed > 0)
        {
            const Vector to(numbers[0], numbers[1], hasHeight ? numbers[2] : place.z);
            if (speed < JUMP_SPEED)
            {
                time += CalculateDistance(place, to) / speed;
                legs.push_back(Leg::Between(command.time, place, time, to));
            }
            place = to;
        }
        legs.push_back({time, Leg::FOR_EVER, place, {}});
    }
    legs.erase(std::remove_if(legs.begin(),
                              legs.end(),
                              [](const Leg& leg) { return leg.end <= leg.start; }),
               legs.end());
    return legs;
}

/// Returns true if the node is from BonnMotion's DisasterArea model, which writes a status on each
/// line and stamps it with the time of arrival, which is never 0.
bool
IsDisasterArea(const Ns2Script& script)
{
    const auto& commands = script.commands;
    return !commands.empty() && commands[0].time > 0 &&
           std::all_of(commands.begin(), commands.end(), [&](const Ns2Command& c) {
               return script.HasStatus(c);
           });
}

/// Sets when a node enters, is absent and leaves.
void
FollowSwitches(const Ns2Script& script, TraceNode& node)
{
    // Before its first switch, a node is off if that switch turns it on, and on otherwise.
    const auto& [firstTime, isFirstOn] = script.switches.front();
    bool isOn = !isFirstOn && firstTime > 0;
    bool hasBeenOn = isOn;
    node.leaves = 0;
    for (const auto& [time, isSwitchedOn] : script.switches)
    {
        if (isSwitchedOn && !isOn)
        {
            if (!std::exchange(hasBeenOn, true))
            {
                node.enters = time;
            }
            else if (const double left = node.leaves.value_or(time); left < time)
            {
                node.absences.emplace_back(left, time);
            }
            node.leaves.reset();
        }
        else if (isOn && !isSwitchedOn)
        {
            node.leaves = time;
        }
        isOn = isSwitchedOn;
    }
}

/// Turns each script into a node, and keeps note of what it cannot be sure of.
class Ns2Interpreter
{
  public:
    explicit Ns2Interpreter(const Ns2File& file)
        : m_sumo(file)
    {
    }

    TraceNode MakeNode(uint32_t id, const Ns2Script& script)
    {
        if (const auto step = m_sumo.FindStep(script))
        {
            TraceNode node{id,
                           JoinSamples(script, degrees),
                           script.commands.front().time,
                           script.commands.back().time + *step,
                           TraceForm::SUMO_EXPORT};
            MarkGaps(node, *step);
            return node;
        }
        DegreeCheck unused;
        TraceNode node{id,
                       IsDisasterArea(script) ? JoinSamples(script, unused)
                                              : FollowCommands(script),
                       0,
                       {},
                       TraceForm::COMMANDS};
        if (!script.switches.empty())
        {
            node.form = TraceForm::SWITCHED;
            FollowSwitches(script, node);
            DropLegsWhileAway(node);
        }
        else if (!IsDisasterArea(script) && ResemblesSumos(script))
        {
            ++lookAlikes;
        }
        return node;
    }

    DegreeCheck degrees;
    size_t lookAlikes{0}; ///< The nodes that start late like SUMO's, but are not read as SUMO's

  private:
    SumoRecogniser m_sumo;
};

} // namespace

MobilityTrace
ReadNs2Trace(TextReader& text)
{
    Ns2File file = ReadNs2File(text);
    Ns2Interpreter interpreter(file);
    MobilityTrace trace;
    for (auto& scripts = file.scripts; !scripts.empty(); scripts.erase(scripts.begin()))
    {
        trace.nodes.push_back(
            interpreter.MakeNode(scripts.begin()->first, scripts.begin()->second));
    }
    interpreter.degrees.RequireMetres(text);
    if (file.switchesAgents)
    {
        trace.doubts.emplace_back("switches nodes on and off, which is not followed");
    }
    if (interpreter.lookAlikes > 0)
    {
        trace.doubts.push_back("gives " + std::to_string(interpreter.lookAlikes) +
                               " of its nodes regular lines, but not in the form of SUMO's export; "
                               "if they are SUMO's, give its FCD output instead");
    }
    return trace;
}

} // namespace ns3::aka
