// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_VALUES_H
#define AKA_VALUES_H

#include "ns3/aka-input-error.h"

#include "ns3/data-rate.h"
#include "ns3/nstime.h"
#include "ns3/type-id.h"

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Strict parsers for values, independent of the locale. Each throws an InputError that gives the
// cause and a valid example. WithContext() adds where the value came from.

namespace ns3::aka
{

/// Calls `parse`, and prefixes any InputError with a place such as "--loss" or "cpu.csv, line 3".
template <typename Parse>
auto
WithContext(const std::string& place, Parse parse)
{
    try
    {
        return parse();
    }
    catch (const InputError& error)
    {
        throw InputError(place + ": " + error.what());
    }
}

/// Parses a finite decimal number. Returns nothing for any other text.
[[nodiscard]] std::optional<double> TryParseNumber(std::string_view text);

[[nodiscard]] double ParseNumber(std::string_view text,
                                 double min = std::numeric_limits<double>::lowest(),
                                 double max = std::numeric_limits<double>::max());

/// Parses a whole number, which may also be written like 100.0 or 1e6.
[[nodiscard]] uint64_t ParseCount(std::string_view text, uint64_t min, uint64_t max);

/// Parses a fraction from 0 to 1, written like 0.1 or 10%.
[[nodiscard]] double ParseShare(std::string_view text);

/// Parses a time from 0 to 2400h, in ns, us, ms, s, min or h. Only 0 may be given without a unit.
[[nodiscard]] Time ParseTime(std::string_view text);

/// Parses a data rate from 1bps to 10000Gbps.
[[nodiscard]] DataRate ParseRate(std::string_view text);

/// Parses a speed in m/s (the default unit), km/h or mph, and returns it in m/s. The maximum is
/// 10000 m/s.
[[nodiscard]] double ParseSpeed(std::string_view text);

/// Parses true or false, yes or no, on or off, or 1 or 0, ignoring case.
[[nodiscard]] bool ParseBool(std::string_view text);

/// Returns the index of the choice that the text names, ignoring case.
[[nodiscard]] size_t ParseChoice(std::string_view text, const std::vector<std::string>& choices);

/// Parses exactly `size` bytes of hex, with or without 0x and separators. An error never shows the
/// text, because it may be a key.
[[nodiscard]] std::vector<uint8_t> ParseHex(std::string_view text, size_t size);

/// Rounds a value to the given number of significant decimal digits.
[[nodiscard]] double RoundToDigits(double value, int significantDigits);

// These return short text that parses back to the same value, such as 0.1, 20ms or 10Mbps.
[[nodiscard]] std::string FormatNumber(double value);
[[nodiscard]] std::string FormatTime(const Time& time);
[[nodiscard]] std::string FormatRate(const DataRate& rate);

/// Returns true if an attribute with this checker accepts the value. ns-3 aborts on many malformed
/// texts, so the text of a number, time, rate, choice or object is examined here first. No object
/// is created.
[[nodiscard]] bool IsValidAttributeValue(const AttributeChecker& checker,
                                         const AttributeValue& value);

} // namespace ns3::aka

#endif // AKA_VALUES_H
