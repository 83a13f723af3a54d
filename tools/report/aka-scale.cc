// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-scale.h"

#include "ns3/aka-values.h"

namespace ns3::aka::sweep
{
namespace
{

constexpr double SLACK = 1e-9;
constexpr int MAX_STEPS = 6;

Tick
MakeTick(double position, double largest)
{
    const bool isHuge = largest >= 1e7 && std::abs(position) >= 1e6;
    const bool isLarge = largest >= 1e4 && std::abs(position) >= 1e3;
    const double shown = position / (isHuge ? 1e6 : isLarge ? 1e3 : 1);
    return {RoundToDigits(position, 12),
            FormatNumber(RoundToDigits(shown, 12)) + (isHuge    ? "M"
                                                      : isLarge ? "k"
                                                                : "")};
}

double
ChooseStep(double span)
{
    const double decade = std::pow(10, std::floor(std::log10(span / MAX_STEPS)));
    for (const double factor : {1, 2, 5})
    {
        if (span / (factor * decade) <= MAX_STEPS + SLACK)
        {
            return factor * decade;
        }
    }
    return 10 * decade;
}

/// Adds a tick at each multiple of `step` within the scale's range.
void
AddLinearTicks(Scale& scale, double step)
{
    const double first = std::ceil(scale.min / step - SLACK);
    for (int i = 0; i <= MAX_STEPS + 2 && first + i <= scale.max / step + SLACK; ++i)
    {
        scale.ticks.push_back(MakeTick((first + i) * step, scale.max));
    }
}

} // namespace

int
KeepBelowHundred(double value, int decimals)
{
    while (value < 100 - SLACK && 100 - value <= std::pow(10, -decimals) / 2 + SLACK)
    {
        ++decimals;
    }
    return decimals;
}

double
Scale::ShareOf(double position) const
{
    return isLog ? std::log(position / min) / std::log(max / min) : (position - min) / (max - min);
}

Scale
MakeLinearScale(std::string label, double least, double greatest)
{
    greatest = greatest > least ? greatest : least + std::max(1.0, std::abs(least));
    const double step = ChooseStep(greatest - least);
    Scale scale{std::move(label),
                std::floor(least / step + SLACK) * step,
                std::ceil(greatest / step - SLACK) * step,
                false,
                {}};
    AddLinearTicks(scale, step);
    return scale;
}

Scale
MakeLogScale(std::string label, double least, double greatest)
{
    // Extend the range outwards to 1, 2 or 5 times a power of ten.
    Scale scale{std::move(label), least, greatest, true, {}};
    const int first = static_cast<int>(std::floor(std::log10(least) + SLACK));
    const int last = static_cast<int>(std::ceil(std::log10(greatest) - SLACK));
    std::vector<std::pair<double, bool>> marks;
    for (int exponent = first; exponent <= last; ++exponent)
    {
        for (const double factor : {1, 2, 5})
        {
            const double mark = factor * std::pow(10, exponent);
            if (mark <= least * (1 + SLACK))
            {
                marks.clear();
            }
            if (marks.empty() || marks.back().first < greatest * (1 - SLACK))
            {
                marks.emplace_back(mark, factor == 1);
            }
        }
    }
    scale.min = marks.front().first;
    scale.max = marks.back().first;
    for (const auto& [mark, isDecade] : marks)
    {
        if (isDecade || marks.size() <= MAX_STEPS + 1)
        {
            scale.ticks.push_back(MakeTick(mark, scale.max));
        }
    }
    return scale;
}

Scale
MakeOptionScale(std::string label, const std::vector<double>& values)
{
    const double least = values.front();
    const double greatest = values.back();
    const double median = values[(values.size() - 1) / 2];
    if (least > 0 && greatest >= 30 * least && median < greatest / 4)
    {
        return MakeLogScale(std::move(label), least, greatest);
    }
    if (greatest == least)
    {
        return MakeLinearScale(std::move(label), std::min(least, 0.0), greatest);
    }
    Scale scale{std::move(label), least, greatest, false, {}};
    scale.min = least > 0 && least <= greatest / 8 ? 0 : least;
    if (values.size() > 3)
    {
        AddLinearTicks(scale, ChooseStep(scale.max - scale.min));
        return scale;
    }
    for (const double value : values)
    {
        scale.ticks.push_back(MakeTick(value, greatest));
    }
    return scale;
}

Scale
MakeExactScale(std::string label, double least, double greatest, bool isLog)
{
    Scale scale{std::move(label), least, greatest, isLog, {}};
    for (const Tick& tick : isLog ? MakeLogScale("", least, greatest).ticks : std::vector<Tick>())
    {
        if (tick.position >= least * (1 - SLACK) && tick.position <= greatest * (1 + SLACK))
        {
            scale.ticks.push_back(tick);
        }
    }
    if (scale.ticks.size() < 2)
    {
        scale.ticks.clear();
        AddLinearTicks(scale, ChooseStep(greatest - least));
    }
    return scale;
}

Scale
MakeCategoryScale(std::string label, const std::vector<std::string>& names)
{
    Scale scale{std::move(label), -0.5, static_cast<double>(names.size()) - 0.5, false, {}};
    for (const std::string& name : names)
    {
        scale.ticks.push_back({static_cast<double>(scale.ticks.size()), name});
    }
    return scale;
}

Scale
Padded(Scale scale)
{
    constexpr double SHARE = 0.05;
    if (scale.isLog)
    {
        const double factor = std::pow(std::max(scale.max / scale.min, 2.0), SHARE);
        scale.min /= factor;
        scale.max *= factor;
    }
    else
    {
        const double margin = (scale.max - scale.min) * SHARE;
        scale.min -= margin;
        scale.max += margin;
    }
    return scale;
}

} // namespace ns3::aka::sweep
