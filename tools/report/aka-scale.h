// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SCALE_H
#define AKA_SCALE_H

#include <cmath>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// If a time axis extends beyond this many milliseconds, it is drawn in seconds.
constexpr double LONG_MILLISECONDS = 5000;

/// The smallest and largest of the values added so far. NaN values are ignored.
struct Extent
{
    double least = INFINITY;
    double greatest = -INFINITY;

    void Add(double value)
    {
        least = std::fmin(least, value);
        greatest = std::fmax(greatest, value);
    }

    /// Returns true if the range is wide enough to need a logarithmic time axis.
    [[nodiscard]] bool IsWide() const
    {
        return least > 0 && greatest > 40 * least;
    }
};

/// Gives the number of decimals for a percentage, which is at least `decimals`, and enough that a
/// value below 100 is not rounded up to 100.
[[nodiscard]] int KeepBelowHundred(double value, int decimals);

struct Tick
{
    double position;
    std::string text;
};

/// The range and ticks of a figure's x or y axis, which all its panels share.
struct Scale
{
    std::string label;
    double min = 0;
    double max = 1;
    bool isLog = false;
    std::vector<Tick> ticks;
    std::string unit{}; ///< The unit of the positions, where a user may choose their range

    /// Returns how far along the axis a position lies, from 0 at `min` to 1 at `max`.
    [[nodiscard]] double ShareOf(double position) const;
};

/// Makes a linear scale that covers the range, and starts and ends at round ticks.
[[nodiscard]] Scale MakeLinearScale(std::string label, double least, double greatest);

/// Makes a logarithmic scale that covers the range. Both limits must be greater than 0.
[[nodiscard]] Scale MakeLogScale(std::string label, double least, double greatest);

/// Makes a scale for the values of a swept option, which must be in rising order. The scale is
/// logarithmic if the values are spaced roughly geometrically.
[[nodiscard]] Scale MakeOptionScale(std::string label, const std::vector<double>& values);

/// Makes a scale from exactly `least` to `greatest`, with the round ticks that lie between them.
[[nodiscard]] Scale MakeExactScale(std::string label, double least, double greatest, bool isLog);

/// Makes a scale with the names at positions 0, 1, 2 and so on.
[[nodiscard]] Scale MakeCategoryScale(std::string label, const std::vector<std::string>& names);

/// Returns the scale with a margin at both ends, so that no marker lies on the frame.
[[nodiscard]] Scale Padded(Scale scale);

} // namespace ns3::aka::sweep

#endif // AKA_SCALE_H
