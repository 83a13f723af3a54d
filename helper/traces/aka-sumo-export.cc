// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ns2-file.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ns3::aka
{

namespace
{

/// Times that differ by less than this many seconds count as equal.
constexpr double TIME_TOLERANCE = 1e-3;

/// SUMO writes times in hundredths of a second, so a step such as 1/3 s varies by one hundredth.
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
    // A slow pedestrian's first step can be as short as a rounding error. It is recognised because
    // its length matches the speed.
    const double stride =
        commands.size() > 1 ? first[2] * (commands[1].time - commands[0].time) : 0;
    const double offset = std::hypot(script.start.x - first[0], script.start.y - first[1]);
    return isClose(script.start.x, first[0]) && isClose(script.start.y, first[1]) &&
           !(stride > 0 && std::abs(offset - stride) < stride / 10);
}

/// Returns true if the speeds on the lines roughly match the distances between the samples. An
/// ordinary ns-2 line may name a destination that the node cannot reach before the next line.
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

/// Returns the most common sampling interval among the vehicles from SUMO, if there are any. It is
/// used for vehicles that stay too briefly to show an interval of their own.
std::optional<double>
FindCommonStep(const Ns2File& file)
{
    // In an ordinary ns-2 file, a single node may look like SUMO's by chance.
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

} // namespace

SumoRecogniser::SumoRecogniser(const Ns2File& file)
    : m_commonStep(FindCommonStep(file))
{
}

std::optional<double>
SumoRecogniser::FindStep(const Ns2Script& script) const
{
    if (!m_commonStep || !HasOnlySamples(script) || !StartsInPlace(script))
    {
        return std::nullopt;
    }
    return KeepsStep(script, *m_commonStep) ? m_commonStep : FindOwnStep(script);
}

bool
ResemblesSumos(const Ns2Script& script)
{
    constexpr size_t MIN_SERIES = 4;
    const auto& commands = script.commands;
    if (commands.size() < 2 || commands[0].time == 0)
    {
        return false;
    }
    return commands.size() < MIN_SERIES ? StartsInPlace(script) && commands[0].numbers[2] > 0
                                        : FindOwnStep(script).has_value();
}

} // namespace ns3::aka
