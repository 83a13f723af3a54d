// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-strings.h"

#include <algorithm>
#include <array>
#include <iomanip>
#include <sstream>

namespace ns3::aka
{
namespace
{

// No-break, thin, narrow no-break, zero-width and ideographic spaces, and the byte-order mark.
constexpr std::array<std::string_view, 6> WIDE_SPACES{"\xc2\xa0",
                                                      "\xe2\x80\x89",
                                                      "\xe2\x80\xaf",
                                                      "\xe2\x80\x8b",
                                                      "\xe3\x80\x80",
                                                      "\xef\xbb\xbf"};

enum class End
{
    FRONT,
    BACK,
};

/// The length in bytes of the space at one end of the text, or 0.
size_t
MeasureSpace(std::string_view text, End end)
{
    if (text.empty())
    {
        return 0;
    }
    const auto c = static_cast<unsigned char>(end == End::FRONT ? text.front() : text.back());
    if (c < 0x80)
    {
        return c == ' ' || (c >= '\t' && c <= '\r') ? 1 : 0;
    }
    for (const std::string_view space : WIDE_SPACES)
    {
        if (text.size() >= space.size() &&
            text.substr(end == End::FRONT ? 0 : text.size() - space.size(), space.size()) == space)
        {
            return space.size();
        }
    }
    return 0;
}

} // namespace

std::string_view
Trim(std::string_view text)
{
    while (const size_t length = MeasureSpace(text, End::FRONT))
    {
        text.remove_prefix(length);
    }
    while (const size_t length = MeasureSpace(text, End::BACK))
    {
        text.remove_suffix(length);
    }
    return text;
}

std::string
WithoutSpaces(std::string_view text)
{
    std::string result;
    result.reserve(text.size());
    while (!text.empty())
    {
        const size_t length = MeasureSpace(text, End::FRONT);
        if (length == 0)
        {
            result += text.front();
        }
        text.remove_prefix(std::max<size_t>(length, 1));
    }
    return result;
}

std::string
ToLower(std::string_view text)
{
    std::string result(text);
    for (char& c : result)
    {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

std::string
FoldName(std::string_view name)
{
    std::string result = ToLower(WithoutSpaces(name));
    const auto isSeparator = [](char c) { return c == '-' || c == '_'; };
    result.erase(std::remove_if(result.begin(), result.end(), isSeparator), result.end());
    return result;
}

bool
StartsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

std::string
Join(const std::vector<std::string>& parts, std::string_view separator)
{
    std::string result;
    for (size_t i = 0; i < parts.size(); ++i)
    {
        result.append(i > 0 ? separator : "").append(parts[i]);
    }
    return result;
}

std::vector<std::string>
Concatenate(std::initializer_list<std::vector<std::string>> lists)
{
    std::vector<std::string> all;
    for (const auto& list : lists)
    {
        all.insert(all.end(), list.begin(), list.end());
    }
    return all;
}

std::optional<size_t>
FindIndex(const std::vector<std::string>& names, std::string_view name)
{
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? std::nullopt : std::optional<size_t>(found - names.begin());
}

std::string
Quoted(std::string_view text)
{
    constexpr size_t MAX_BYTES = 60;
    size_t length = std::min(text.size(), MAX_BYTES);
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80)
    {
        --length; // Do not cut in the middle of a UTF-8 character
    }
    std::string result = "'";
    for (const char c : text.substr(0, length))
    {
        result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    return result + (length < text.size() ? "...'" : "'");
}

std::string
EscapeMarkup(std::string_view text)
{
    std::string markup;
    for (const char c : text)
    {
        markup += c == '&'   ? "&amp;"
                  : c == '<' ? "&lt;"
                  : c == '>' ? "&gt;"
                  : c == '"' ? "&quot;"
                             : std::string(1, c);
    }
    return markup;
}

std::string
FormatDecimals(double value, int decimals)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << std::fixed << std::setprecision(decimals) << value;
    const std::string digits = text.str();
    const bool isZero = digits.find_first_not_of("-0.") == std::string::npos;
    return isZero && digits[0] == '-' ? digits.substr(1) : digits;
}

} // namespace ns3::aka
