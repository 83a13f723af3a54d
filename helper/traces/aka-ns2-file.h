// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NS2_FILE_H
#define AKA_NS2_FILE_H

#include "ns3/aka-mobility-trace.h"

#include <array>
#include <map>

namespace ns3::aka
{

constexpr std::array<double Vector::*, 3> NS2_AXES{&Vector::x, &Vector::y, &Vector::z};

/// A setdest at this many metres a second or more is a jump.
constexpr double JUMP_SPEED = 1e5;

/// Either a setdest with three or four numbers, or a timed set of one axis to one number.
struct Ns2Command
{
    double time;
    uint64_t line;
    std::array<double, 4> numbers;
    uint8_t count;
    uint8_t axis;
};

/// The starting position and the commands that the file gives for one node.
struct Ns2Script
{
    /// Returns true if a setdest ends in the status that BonnMotion's DisasterArea model writes.
    /// Four numbers mean x, y, z and speed if the node has a Z_, and otherwise x, y, speed and
    /// status.
    [[nodiscard]] bool HasStatus(const Ns2Command& command) const
    {
        return command.count == 4 && !isGiven[2];
    }

    Vector start;
    std::array<bool, 3> isGiven{};
    uint64_t firstLine{};
    std::vector<Ns2Command> commands; ///< In order of time
    /// The times at which it is switched on or off, in order.
    std::vector<std::pair<double, bool>> switches;
};

/// The contents of a file in ns-2's format.
struct Ns2File
{
    std::map<uint32_t, Ns2Script> scripts; ///< At least one, by the node's id
    bool switchesAgents{false}; ///< BonnMotion's DisasterArea switches routing agents on and off
};

/// Throws an InputError that names the file and line for anything that it cannot use.
[[nodiscard]] Ns2File ReadNs2File(TextReader& text);

/// Tells which nodes of a file in ns-2's format come from SUMO's export, where a line gives a
/// position at its time and not a destination.
class SumoRecogniser
{
  public:
    explicit SumoRecogniser(const Ns2File& file);

    /// Returns the node's sampling interval, or nothing if the node is not from SUMO's export.
    [[nodiscard]] std::optional<double> FindStep(const Ns2Script& script) const;

  private:
    std::optional<double> m_commonStep;
};

/// Returns true if a node starts late and has some of the marks of SUMO's export.
[[nodiscard]] bool ResemblesSumos(const Ns2Script& script);

} // namespace ns3::aka

#endif // AKA_NS2_FILE_H
