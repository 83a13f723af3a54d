// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-sweep-values.h"

#include "ns3/aka-groups.h"
#include "ns3/aka-study.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>

namespace ns3::aka::sweep
{
namespace
{

double
ParseAmount(OptionKind kind, const std::string& text)
{
    switch (kind)
    {
    case OptionKind::COUNT:
        // Leave text with a point to ParseCount, which refuses an ambiguous one such as 1.000.
        return text.find('.') == std::string::npos
                   ? ParseNumber(text)
                   : static_cast<double>(ParseCount(text, 0, UINT64_MAX));
    case OptionKind::SHARE:
        return ParseShare(text);
    case OptionKind::TIME:
        return static_cast<double>(ParseTime(text).GetNanoSeconds()) / 1e9;
    case OptionKind::RATE:
        return static_cast<double>(ParseRate(text).GetBitRate());
    case OptionKind::SPEED:
        return ParseSpeed(text);
    default:
        return ParseNumber(text);
    }
}

std::string
FormatAmount(OptionKind kind, double amount, const std::string& range)
{
    if (kind == OptionKind::SPEED && IsInKmh(range))
    {
        // Keeps the unit of the range.
        return FormatNumber(RoundToDigits(amount * 3.6, 12)) + "km/h";
    }
    switch (kind)
    {
    case OptionKind::TIME:
        return FormatTime(NanoSeconds(std::llround(amount * 1e9)));
    case OptionKind::RATE:
        return FormatRate(DataRate(std::llround(amount)));
    default:
        // Fifteen digits drop the error of binary steps: 0.15, not 0.15000000000000002.
        return FormatNumber(RoundToDigits(amount, 15));
    }
}

std::string
ExampleRange(OptionKind kind)
{
    switch (kind)
    {
    case OptionKind::SHARE:
        return "0:0.3:0.05";
    case OptionKind::TIME:
        return "10ms:50ms:10ms";
    case OptionKind::RATE:
        return "1Mbps:5Mbps:1Mbps";
    default:
        return "10:50:10";
    }
}

std::vector<std::string>
SplitAtColons(const std::string& item)
{
    std::vector<std::string> parts;
    for (size_t start = 0; start <= item.size();)
    {
        const size_t end = std::min(item.find(':', start), item.size());
        parts.emplace_back(Trim(std::string_view(item).substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

/// Returns the kind of value that the item is a range of, or nothing if it is not a range. For an
/// ns-3 attribute, the kind is inferred from the item itself.
std::optional<OptionKind>
FindRangeKind(const std::optional<OptionInfo>& option, const std::string& item)
{
    if (item.find(':') == std::string::npos || StartsWith(item, "ns3::"))
    {
        return std::nullopt;
    }
    if (option)
    {
        return IsAmount(option->kind) ? std::optional(option->kind) : std::nullopt;
    }
    const auto parts = SplitAtColons(item);
    for (const OptionKind kind : {OptionKind::NUMBER, OptionKind::TIME, OptionKind::RATE})
    {
        if (std::all_of(parts.begin(), parts.end(), [kind](const std::string& part) {
                return TryParseAmount(kind, part).has_value();
            }))
        {
            return kind;
        }
    }
    return std::nullopt;
}

void
AppendRange(OptionKind kind, const std::string& range, std::vector<std::string>& values)
{
    const auto refuse = [&](const std::string& cause) {
        return InputError("the range " + Quoted(range) + " " + cause +
                          "; write FROM:TO:STEP, such as " + ExampleRange(kind));
    };
    const auto parts = SplitAtColons(range);
    if (parts.size() != 3)
    {
        throw refuse("does not have three parts");
    }
    const double from = ParseAmount(kind, parts[0]);
    const double to = ParseAmount(kind, parts[1]);
    const double step = ParseAmount(kind, parts[2]);
    if (to < from)
    {
        throw refuse("is empty, for it ends below its start");
    }
    if (step <= 0)
    {
        throw refuse("never ends, for its step is not above 0");
    }
    const double steps = std::floor((to - from) / step + 1e-9);
    if (steps == 0 && to > from)
    {
        // The user probably wrote FROM:STEP:TO, which is the order of MATLAB and seq.
        throw refuse("has a step that is longer than the range");
    }
    if (steps + static_cast<double>(values.size()) >= MAX_SWEEP_POINTS)
    {
        throw refuse("passes the limit of " + std::to_string(MAX_SWEEP_POINTS) + " points");
    }
    for (int i = 0; i <= static_cast<int>(steps); ++i)
    {
        const double value = std::min(from + i * step, to);
        values.push_back(
            FormatAmount(kind, i > 0 && std::abs(value) < step * 1e-9 ? 0 : value, range));
    }
}

/// Catches 0,05 and 1,000, which would pass as lists of two numbers.
void
RefuseSplitNumber(const std::string& before, const std::string& item)
{
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    if (isDigit(before.back()) && item.size() > 1 && item[0] == '0' && isDigit(item[1]))
    {
        throw InputError(Quoted(before + "," + item) +
                         " looks like one number, but a comma separates values; write numbers "
                         "as 0.05 or 1000");
    }
}

} // namespace

std::optional<OptionInfo>
LookUpOption(const std::string& name)
{
    GroupedName spelled = GroupedName::Parse(name).value_or(GroupedName{"", name});
    const std::string folded = FoldName(spelled.member);
    for (const OptionInfo& option : ListOptions())
    {
        if (FoldName(option.name) == folded)
        {
            spelled.member = option.name;
        }
    }
    if (!spelled.group.empty() && folded == SHARE)
    {
        spelled.member = SHARE;
    }
    try
    {
        return FindOption(spelled.Format());
    }
    catch (const InputError&)
    {
        return std::nullopt;
    }
}

bool
NamesFile(const std::optional<OptionInfo>& option, const std::string& value)
{
    const auto isValue = [&](const std::string& word) { return word == ToLower(value); };
    const bool isKeyFile =
        option && option->kind == OptionKind::SECRET && IsKeyPath(value) && value != WITHHELD;
    return option && (option->kind == OptionKind::INPUT || isKeyFile) &&
           !isValue(option->defaultValue) && !(option->name == "cpu" && CpuModel::Parse(value)) &&
           std::none_of(option->choices.begin(), option->choices.end(), isValue);
}

std::string
Rebase(const std::optional<OptionInfo>& option,
       const std::string& value,
       const std::filesystem::path& from,
       const std::filesystem::path& to)
{
    if (!NamesFile(option, value) || std::filesystem::path(value).is_absolute())
    {
        return value;
    }
    const std::string path = std::filesystem::proximate(std::filesystem::absolute(from / value),
                                                        std::filesystem::absolute(to));
    return NamesFile(option, path) ? path : "./" + path; // a file may be named "none"
}

bool
IsAmount(OptionKind kind)
{
    return kind == OptionKind::COUNT || kind == OptionKind::NUMBER || kind == OptionKind::SHARE ||
           kind == OptionKind::TIME || kind == OptionKind::RATE || kind == OptionKind::SPEED;
}

bool
IsInKmh(const std::string& speeds)
{
    return ToLower(speeds).find('k') != std::string::npos;
}

std::optional<std::string>
FindAmbiguity(OptionKind kind, const std::vector<std::string>& items)
{
    if (kind == OptionKind::SHARE && items == std::vector<std::string>{"0", "1"})
    {
        return "has the two values 0 and 1; a tenth is 0.1";
    }
    const auto parts = SplitAtColons(Join(items, ":"));
    const auto bare = std::find_if(parts.begin(), parts.end(), [](const std::string& part) {
        return TryParseNumber(part).value_or(0) != 0;
    });
    if ((kind == OptionKind::SHARE || kind == OptionKind::SPEED) && bare != parts.end() &&
        !TryParseNumber(parts.back()))
    {
        return "takes " + *bare + (kind == OptionKind::SHARE ? " as a share of 1" : " as m/s") +
               ", for a unit holds only for the number that it follows";
    }
    return std::nullopt;
}

std::optional<double>
TryParseAmount(OptionKind kind, const std::string& text)
{
    try
    {
        return ParseAmount(kind, text);
    }
    catch (const InputError&)
    {
        return std::nullopt;
    }
}

std::vector<std::string>
ExpandItems(const std::optional<OptionInfo>& option, const std::vector<std::string>& items)
{
    std::vector<std::string> values;
    for (const std::string& item : items)
    {
        if (option && (IsAmount(option->kind) || option->kind == OptionKind::CHOICE) &&
            item.find(',') != std::string::npos)
        {
            throw InputError(Quoted(item) + " is one value, for it is in quotes; write a list "
                                            "without them, and a decimal as 0.5");
        }
        if (option && IsAmount(option->kind) && !values.empty())
        {
            RefuseSplitNumber(values.back(), item);
        }
        const bool isChoice = option && option->kind == OptionKind::CHOICE;
        if (const auto choices =
                isChoice ? option->ExpandKeyword(item) : std::vector<std::string>();
            !choices.empty())
        {
            values.insert(values.end(), choices.begin(), choices.end());
        }
        else if (const auto kind = FindRangeKind(option, item))
        {
            AppendRange(*kind, item, values);
        }
        else
        {
            values.push_back(item);
        }
    }
    return values;
}

} // namespace ns3::aka::sweep
