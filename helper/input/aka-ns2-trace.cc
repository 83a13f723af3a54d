// SPDX-License-Identifier: GPL-2.0-only

// Works out what the lines of a file in ns-2's format mean, which differs with the tool that wrote
// them.

#include "ns3/aka-ns2-file.h"
#include "ns3/aka-trace-formats.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ns3::aka
{

namespace
{

/// A setdest at this many metres a second or more is a jump.
constexpr double JUMP_SPEED = 1e5;

/// Times that differ by less than this many seconds count as equal.
constexpr double TIME_TOLERANCE = 1e-3;

/// SUMO writes times in hundredths of a second, so a step of a third is uneven by that much.
constexpr double STEP_TOLERANCE = 0.011;

/// Returns true if the node's first line leads to where it already is, as in SUMO's export. The two
/// positions may have been rounded differently, or may have passed through a float.
bool
StartsInPlace(const Ns2Script& script)
{
    const auto isClose = [](double a, double b) {
        return std::abs(a - b) <= 0.051 + std::numeric_limits<float>::epsilon() * std::abs(a);
    };
    const auto& commands = script.commands;
    const auto& first = commands.front().numbers;
    // A slow walker's first step is as short as a rounding error, but it fits the speed.
    const double stride =
        commands.size() > 1 ? first[2] * (commands[1].time - commands[0].time) : 0;
    const double offset = std::hypot(script.start.x - first[0], script.start.y - first[1]);
    return isClose(script.start.x, first[0]) && isClose(script.start.y, first[1]) &&
           !(stride > 0 && std::abs(offset - stride) < stride / 10);
}

/// Returns true if the speeds on the lines would carry the node about as far as its samples do. A
/// line of ns-2 may name a place that is far out of reach before the next one.
bool
KeepsPace(const Ns2Script& script)
{
    constexpr double SLACK_METRES = 10; // For changes of lane at low speed
    size_t tooFar = 0;
    for (size_t i = 1; i < script.commands.size(); ++i)
    {
        const auto& from = script.commands[i - 1].numbers;
        const auto& to = script.commands[i].numbers;
        const double reach =
            std::max(from[2], to[2]) * (script.commands[i].time - script.commands[i - 1].time);
        tooFar += std::hypot(to[0] - from[0], to[1] - from[1]) > 2 * reach + SLACK_METRES ? 1 : 0;
    }
    return 2 * tooFar + 1 < script.commands.size() || tooFar == 0;
}

/// Returns true if the node has only the kinds of line that SUMO's export has.
bool
HasOnlySamples(const Ns2Script& script)
{
    const auto& commands = script.commands;
    return !commands.empty() && script.isGiven[2] && script.switches.empty() &&
           std::all_of(commands.begin(), commands.end(), [](const Ns2Command& c) {
               return c.count == 3 && c.numbers[2] < JUMP_SPEED;
           });
}

bool
KeepsStep(const Ns2Script& script, double step)
{
    const auto isOffStep = [step](const Ns2Command& a, const Ns2Command& b) {
        return std::abs(std::remainder(b.time - a.time, step)) >=
               std::min(STEP_TOLERANCE, step / 20);
    };
    return std::adjacent_find(script.commands.begin(), script.commands.end(), isOffStep) ==
           script.commands.end();
}

/// Returns the node's shortest interval, if it has several and all are multiples of that.
std::optional<double>
FindOwnStep(const Ns2Script& script)
{
    std::vector<double> gaps;
    for (size_t i = 1; i < script.commands.size(); ++i)
    {
        if (const double gap = script.commands[i].time - script.commands[i - 1].time;
            gap >= TIME_TOLERANCE)
        {
            gaps.push_back(gap);
        }
    }
    if (gaps.size() < 2)
    {
        return std::nullopt;
    }
    const double step = *std::min_element(gaps.begin(), gaps.end());
    return KeepsStep(script, step) ? std::optional(step) : std::nullopt;
}

/// Returns the step that most of the vehicles from SUMO have, if there are any. It serves for those
/// that stay too briefly to show a step of their own.
std::optional<double>
FindCommonStep(const Ns2File& file)
{
    // Among nodes that follow commands, one may start in place and keep a step by chance.
    const bool isWholeFile =
        std::all_of(file.scripts.begin(), file.scripts.end(), [](const auto& entry) {
            const Ns2Script& script = entry.second;
            return script.commands.empty() || (HasOnlySamples(script) && StartsInPlace(script));
        });
    std::map<double, size_t> votes;
    for (const auto& [id, script] : file.scripts)
    {
        const bool hasVote =
            HasOnlySamples(script) && StartsInPlace(script) && (isWholeFile || KeepsPace(script));
        if (const auto step = hasVote ? FindOwnStep(script) : std::nullopt)
        {
            ++votes[RoundToDigits(*step, 6)];
        }
    }
    const auto most =
        std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) {
            return a.second < b.second;
        });
    return most == votes.end() ? std::nullopt : std::optional(most->first);
}

/// Returns the node's sampling interval if it looks like a vehicle from SUMO's export.
std::optional<double>
FindSumoStep(const Ns2Script& script, std::optional<double> commonStep)
{
    if (!commonStep || !HasOnlySamples(script) || !StartsInPlace(script))
    {
        return std::nullopt;
    }
    return KeepsStep(script, *commonStep) ? commonStep : FindOwnStep(script);
}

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

/// DisasterArea stamps each line with the time of arrival, which is never 0.
bool
IsDisasterArea(const Ns2Script& script)
{
    const auto& commands = script.commands;
    return !commands.empty() && commands[0].time > 0 &&
           std::all_of(commands.begin(), commands.end(), [&](const Ns2Command& c) {
               return script.HasStatus(c);
           });
}

/// Sets when a node enters and leaves. Returns the number of times that it comes on.
size_t
FollowSwitches(const Ns2Script& script, TraceNode& node)
{
    // Before its first switch, a node is in the other state.
    const auto& [firstTime, isFirstOn] = script.switches.front();
    bool isOn = !isFirstOn && firstTime > 0;
    size_t stays = isOn ? 1 : 0;
    node.leaves = 0;
    for (const auto& [time, isSwitchedOn] : script.switches)
    {
        if (isSwitchedOn && !isOn)
        {
            node.enters = stays++ == 0 ? time : node.enters;
            node.leaves.reset();
        }
        else if (isOn && !isSwitchedOn)
        {
            node.leaves = time;
        }
        isOn = isSwitchedOn;
    }
    return stays;
}

/// Makes a node wait where it enters, and stay where it leaves, since a trace may park it far away.
void
DropLegsWhileOff(TraceNode& node)
{
    const double leaves = node.leaves.value_or(Leg::FOR_EVER);
    std::vector<Leg> legs;
    if (node.enters > 0)
    {
        legs.push_back({0, node.enters, node.GetPosition(node.enters), {}});
    }
    for (const Leg& leg : node.legs)
    {
        const double start = std::max(leg.start, node.enters);
        if (const double end = std::min(leg.end, leaves); start < end)
        {
            legs.push_back({start, end, leg.GetPosition(start), leg.velocity});
        }
    }
    if (node.leaves)
    {
        const Vector last =
            legs.empty() ? node.GetPosition(leaves) : legs.back().GetPosition(leaves);
        legs.push_back({leaves, Leg::FOR_EVER, last, {}});
    }
    node.legs = std::move(legs);
}

/// Turns each script into a node, and keeps note of what it cannot be sure of.
class Ns2Interpreter
{
  public:
    explicit Ns2Interpreter(const Ns2File& file)
        : m_commonStep(FindCommonStep(file))
    {
    }

    TraceNode MakeNode(uint32_t id, const Ns2Script& script)
    {
        if (const auto step = FindSumoStep(script, m_commonStep))
        {
            return {id,
                    JoinSamples(script, degrees),
                    script.commands.front().time,
                    script.commands.back().time + *step,
                    TraceForm::SUMO_EXPORT};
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
            returning += FollowSwitches(script, node) > 1 ? 1 : 0;
            DropLegsWhileOff(node);
        }
        else if (LooksLikeSumos(script))
        {
            ++lookAlikes;
        }
        return node;
    }

    DegreeCheck degrees;
    size_t returning{0};  ///< The nodes that are switched on more than once
    size_t lookAlikes{0}; ///< The nodes that start late as SUMO's do, but are not taken as such

  private:
    static bool LooksLikeSumos(const Ns2Script& script)
    {
        constexpr size_t MIN_SERIES = 4;
        const auto& commands = script.commands;
        if (commands.size() < 2 || commands[0].time == 0 || IsDisasterArea(script))
        {
            return false;
        }
        return commands.size() < MIN_SERIES ? StartsInPlace(script) && commands[0].numbers[2] > 0
                                            : FindOwnStep(script).has_value();
    }

    std::optional<double> m_commonStep;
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
    if (interpreter.returning > 0)
    {
        trace.doubts.push_back(
            "switches " + std::to_string(interpreter.returning) +
            " of its nodes on more than once; each stays on from its first ON to its last OFF");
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
