// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-values.h"

#include "ns3/aka-strings.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ns3::aka
{
namespace
{

constexpr double MAX_EXACT = 9007199254740992.0;  // 2^53
constexpr double MAX_NANOSECONDS = 2400 * 3600e9; // below 2^53, so every time is exact
constexpr double MAX_BIT_RATE = 1e13;
constexpr double MAX_OPTION_SPEED = 1e4;

[[noreturn]] void
Refuse(std::string_view text, const std::string& cause, const std::string& example)
{
    text = Trim(text);
    if (text.empty())
    {
        throw InputError("the value is empty; write " + example);
    }
    throw InputError(Quoted(text) + " " + cause + "; write " + example);
}

/// A parsed number, the text that it was parsed from, and the unit after it.
struct Quantity
{
    double number;
    std::string_view digits;
    std::string_view unit;
};

std::optional<Quantity>
TrySplit(std::string_view text)
{
    text = Trim(text);
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    {
        text.remove_prefix(1);
    }
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || !std::isfinite(number))
    {
        return std::nullopt;
    }
    const auto length = static_cast<size_t>(end - text.data());
    // Adding 0.0 turns -0 into 0.
    return Quantity{number + 0.0, text.substr(0, length), Trim(text.substr(length))};
}

Quantity
Split(std::string_view text, const std::string& kind, const std::string& example)
{
    const auto quantity = TrySplit(text);
    if (!quantity)
    {
        Refuse(text, "is not " + kind, example);
    }
    if (StartsWith(quantity->unit, ","))
    {
        Refuse(text, "has a comma, and only a decimal point is read", example);
    }
    return *quantity;
}

/// Multiplies by 10^places by changing the exponent in the text. This avoids a rounding error, so
/// that 0.7% gives exactly the same double as 0.007.
double
Shift(const Quantity& quantity, int places)
{
    const size_t mark = quantity.digits.find_first_of("eE");
    const double exponent = mark == std::string_view::npos
                                ? 0
                                : TryParseNumber(quantity.digits.substr(mark + 1)).value_or(0);
    const std::string shifted =
        std::string(quantity.digits.substr(0, mark)) + "e" + FormatNumber(exponent + places);
    return TryParseNumber(shifted).value_or(quantity.number * std::pow(10.0, places));
}

/// One of this unit is factor * 10^places of the base unit.
struct Unit
{
    std::string_view name;
    int places;
    double factor;
};

template <size_t N>
std::optional<double>
Convert(const Quantity& quantity, std::string_view name, const std::array<Unit, N>& units)
{
    for (const Unit& unit : units)
    {
        if (unit.name == name)
        {
            return Shift(quantity, unit.places) * unit.factor;
        }
    }
    return std::nullopt;
}

/// Formats a count of units[0] in the largest unit in which it is a whole number. Each unit is 1000
/// times the one before.
std::string
FormatInThousands(int64_t count, const std::array<const char*, 4>& units)
{
    size_t unit = 0;
    for (; unit + 1 < units.size() && count % 1000 == 0; ++unit)
    {
        count /= 1000;
    }
    return std::to_string(count) + units[unit];
}

} // namespace

std::optional<double>
TryParseNumber(std::string_view text)
{
    const auto quantity = TrySplit(text);
    if (!quantity || !quantity->unit.empty())
    {
        return std::nullopt;
    }
    return quantity->number;
}

double
ParseNumber(std::string_view text, double min, double max)
{
    if (const auto number = TryParseNumber(text); number && *number >= min && *number <= max)
    {
        return *number;
    }
    std::string example = "a number";
    if (min > std::numeric_limits<double>::lowest())
    {
        example += " from " + FormatNumber(min);
    }
    if (max < std::numeric_limits<double>::max())
    {
        example += " up to " + FormatNumber(max);
    }
    example += ", such as " + FormatNumber(std::clamp(2.5, min, max));
    const bool isBare = Split(text, "a number", example).unit.empty();
    Refuse(text, isBare ? "is out of range" : "has text after the number", example);
}

uint64_t
ParseCount(std::string_view text, uint64_t min, uint64_t max)
{
    const std::string example =
        "a whole number from " + std::to_string(min) + " to " + std::to_string(max);
    const Quantity quantity = Split(text, "a number", example);
    if (!quantity.unit.empty())
    {
        Refuse(text, "has text after the number", example);
    }
    if (quantity.number != std::floor(quantity.number))
    {
        Refuse(text, "is not a whole number", example);
    }
    if (const size_t point = quantity.digits.find('.');
        point <= 3 && quantity.digits.substr(point) == ".000" && quantity.number > 0)
    {
        Refuse(text, "may or may not mean thousands", example + ", in digits alone");
    }

    // Parse the digits as an integer where possible, because a double would round a large count.
    uint64_t count = 0;
    const char* last = quantity.digits.data() + quantity.digits.size();
    const auto [end, error] = std::from_chars(quantity.digits.data(), last, count);
    const std::string_view rest(end, last - end);
    if (error != std::errc() || rest.find_first_not_of(".0") != std::string_view::npos)
    {
        if (quantity.number < 0 || quantity.number >= MAX_EXACT)
        {
            Refuse(text, "is out of range", example);
        }
        count = static_cast<uint64_t>(quantity.number);
    }
    if (count < min || count > max)
    {
        Refuse(text, "is out of range", example);
    }
    return count;
}

double
ParseShare(std::string_view text)
{
    const std::string example = "a share from 0 to 1, such as 0.1 or 10%";
    const Quantity quantity = Split(text, "a share", example);
    if (!quantity.unit.empty() && quantity.unit != "%")
    {
        Refuse(text, "has text after the number", example);
    }
    const double share = quantity.unit.empty() ? quantity.number : Shift(quantity, -2);
    if (quantity.unit.empty() && share > 1 && share <= 100)
    {
        Refuse(text,
               "is more than 1",
               FormatNumber(share) + "% or " + FormatNumber(Shift(quantity, -2)));
    }
    if (share < 0 || share > 1)
    {
        Refuse(text, "is out of range", example);
    }
    return share;
}

Time
ParseTime(std::string_view text)
{
    static constexpr std::array<Unit, 8> UNITS{{{"ns", 0, 1},
                                                {"us", 3, 1},
                                                {"\xc2\xb5s", 3, 1}, // the micro sign
                                                {"\xce\xbcs", 3, 1}, // mu
                                                {"ms", 6, 1},
                                                {"s", 9, 1},
                                                {"min", 9, 60},
                                                {"h", 9, 3600}}};
    const std::string example = "a time in ns, us, ms, s, min or h, such as 20ms";
    const Quantity quantity = Split(text, "a time", example);
    if (quantity.number < 0)
    {
        Refuse(text, "is negative", example);
    }
    if (quantity.unit.empty() && quantity.number > 0)
    {
        const std::string number = FormatNumber(quantity.number);
        Refuse(text, "has no unit", number + "ms or " + number + "s");
    }
    const auto nanoseconds =
        Convert(quantity, quantity.unit.empty() ? "s" : ToLower(quantity.unit), UNITS);
    if (!nanoseconds)
    {
        Refuse(text, "has an unknown unit", example);
    }
    if (*nanoseconds > MAX_NANOSECONDS || (*nanoseconds < 1 && quantity.number > 0))
    {
        Refuse(text, "is out of range", "0s or a time from 1ns to 2400h");
    }
    return NanoSeconds(static_cast<uint64_t>(std::llround(*nanoseconds)));
}

DataRate
ParseRate(std::string_view text)
{
    // As in ns-3, a capital B is a byte.
    static constexpr std::array<Unit, 5> UNITS{
        {{"bps", 0, 1}, {"b/s", 0, 1}, {"bit/s", 0, 1}, {"Bps", 0, 8}, {"B/s", 0, 8}}};
    const std::string example = "a rate in bps, kbps, Mbps or Gbps, such as 10Mbps";
    const Quantity quantity = Split(text, "a rate", example);
    if (quantity.unit.empty())
    {
        Refuse(text, "has no unit", example);
    }
    const size_t prefix = std::string_view("kKmMgGtT").find(quantity.unit[0]);
    const size_t thousands = prefix == std::string_view::npos ? 0 : prefix / 2 + 1;
    const auto unscaled = Convert(quantity, quantity.unit.substr(thousands > 0 ? 1 : 0), UNITS);
    if (!unscaled)
    {
        Refuse(text, "has an unknown unit", example);
    }
    const double rate = std::round(*unscaled * std::pow(1000.0, thousands));
    if (rate < 1 || rate > MAX_BIT_RATE)
    {
        Refuse(text, "is out of range", "a rate from 1bps to 10000Gbps");
    }
    return {static_cast<uint64_t>(rate)};
}

double
ParseSpeed(std::string_view text)
{
    static constexpr std::array<Unit, 6> UNITS{{{"", 0, 3600},
                                                {"m/s", 0, 3600},
                                                {"km/h", 3, 1},
                                                {"kmh", 3, 1},
                                                {"kph", 3, 1},
                                                {"mph", 0, 1609.344}}};
    const std::string example = "a speed from 0 to 10000m/s, such as 30m/s or 120km/h";
    const Quantity quantity = Split(text, "a speed", example);
    const std::string unit = ToLower(quantity.unit);
    const auto metresAnHour = Convert(quantity, unit, UNITS);
    if (!metresAnHour)
    {
        Refuse(text, "has an unknown unit", example);
    }
    const double speed = unit.empty() || unit == "m/s" ? quantity.number : *metresAnHour / 3600;
    if (speed < 0 || speed > MAX_OPTION_SPEED)
    {
        Refuse(text, "is out of range", example);
    }
    return speed;
}

bool
ParseBool(std::string_view text)
{
    const std::string word = ToLower(Trim(text));
    const auto number = TryParseNumber(text);
    if (word == "true" || word == "yes" || word == "on" || number == 1.0)
    {
        return true;
    }
    if (word == "false" || word == "no" || word == "off" || number == 0.0)
    {
        return false;
    }
    Refuse(text, "is neither true nor false", "true or false");
}

size_t
ParseChoice(std::string_view text, const std::vector<std::string>& choices)
{
    auto choice = std::find(choices.begin(), choices.end(), Trim(text));
    if (choice == choices.end())
    {
        choice = std::find_if(choices.begin(), choices.end(), [&](const std::string& name) {
            return ToLower(name) == ToLower(Trim(text));
        });
    }
    if (choice == choices.end())
    {
        const auto meant = FindMeantName(text, choices);
        Refuse(text,
               meant ? "is unknown (the nearest is " + *meant + ")" : "is unknown",
               "one of " + Join(choices, ", "));
    }
    return choice - choices.begin();
}

std::vector<uint8_t>
ParseHex(std::string_view text, size_t size)
{
    const auto refuse = [size](const std::string& cause) {
        return InputError(cause + "; write " + std::to_string(2 * size) +
                          " hex digits (0-9 and a-f)");
    };
    std::string digits = WithoutSpaces(text);
    if (StartsWith(digits, "0x") || StartsWith(digits, "0X"))
    {
        digits.erase(0, 2);
    }
    // A separator is allowed only between bytes.
    for (size_t i = 2; i < digits.size() && i < 2 * size; i += 2)
    {
        if (digits[i] == ':' || digits[i] == '-')
        {
            digits.erase(i, 1);
        }
    }
    if (const size_t bad = digits.find_first_not_of("0123456789abcdefABCDEF");
        bad != std::string::npos)
    {
        throw refuse("digit " + std::to_string(bad + 1) + " is not hex");
    }
    if (digits.size() != 2 * size)
    {
        throw refuse("the value has " + std::to_string(digits.size()) +
                     (digits.size() == 1 ? " digit" : " digits"));
    }
    std::vector<uint8_t> bytes(size);
    for (size_t i = 0; i < size; ++i)
    {
        std::from_chars(&digits[2 * i], &digits[2 * i] + 2, bytes[i], 16);
    }
    return bytes;
}

double
RoundToDigits(double value, int significantDigits)
{
    // Rounding through text gives exactly the double that is nearest to the short decimal.
    std::array<char, 40> text{};
    const auto written = std::to_chars(text.data(),
                                       text.data() + text.size(),
                                       value,
                                       std::chars_format::scientific,
                                       significantDigits - 1);
    std::from_chars(text.data(), written.ptr, value);
    return value;
}

std::string
FormatNumber(double value)
{
    const double size = std::abs(value);
    const bool isPlain = size == 0 || (size >= 1e-6 && size < 1e16);
    std::array<char, 32> text{};
    const auto result =
        std::to_chars(text.data(),
                      text.data() + text.size(),
                      value + 0.0,
                      isPlain ? std::chars_format::fixed : std::chars_format::scientific);
    return {text.data(), result.ptr};
}

std::string
FormatTime(const Time& time)
{
    return FormatInThousands(time.GetNanoSeconds(), {"ns", "us", "ms", "s"});
}

std::string
FormatRate(const DataRate& rate)
{
    return FormatInThousands(static_cast<int64_t>(rate.GetBitRate()),
                             {"bps", "kbps", "Mbps", "Gbps"});
}

} // namespace ns3::aka
