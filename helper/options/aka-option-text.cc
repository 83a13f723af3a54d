// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-options.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-values.h"

#include "ns3/string.h"

namespace ns3::aka
{

namespace
{

SettingValue
ParseTimeOption(const Setting& setting, const std::string& text)
{
    if (setting.mayBeVariable && StartsWith(Trim(text), "ns3::"))
    {
        return std::string(Trim(text));
    }
    const SettingValue time = Duration(ParseTime(text).GetNanoSeconds());
    if (time < setting.min || time > setting.max)
    {
        throw InputError(Quoted(text) + " is out of range; write a time from " +
                         FormatOption(setting, setting.min) + " to " +
                         FormatOption(setting, setting.max));
    }
    return time;
}

std::string
ParseChoiceOption(const Setting& setting, const std::string& text)
{
    const std::vector<std::string> choices = setting.listChoices();
    return choices.front() == "true" ? choices.at(ParseBool(text) ? 0 : 1)
                                     : choices.at(ParseChoice(text, choices));
}

std::string
ParsePathOption(const Setting& setting, const std::string& text)
{
    if (text.empty())
    {
        throw InputError("the value is empty; write a path, or none");
    }
    const std::string word = ToLower(Trim(text));
    return setting.listChoices && FindIndex(setting.listChoices(), word) ? word : text;
}

} // namespace

std::optional<SettingValue>
ParseOption(const Setting& setting, const std::string& text)
{
    if (!setting.autoMeaning.empty() && IsKeyword(text, AUTO))
    {
        return std::nullopt;
    }
    if (setting.mayBeNone && IsKeyword(text, NONE))
    {
        return SettingValue();
    }
    switch (setting.kind)
    {
    case OptionKind::COUNT:
        return ParseCount(text, std::get<uint64_t>(setting.min), std::get<uint64_t>(setting.max));
    case OptionKind::NUMBER:
        return ParseNumber(text, std::get<double>(setting.min), std::get<double>(setting.max));
    case OptionKind::SHARE:
        return ParseShare(text);
    case OptionKind::TIME:
        return ParseTimeOption(setting, text);
    case OptionKind::RATE:
        return ParseRate(text).GetBitRate();
    case OptionKind::SPEED:
        return ParseSpeed(text);
    case OptionKind::CHOICE:
        return ParseChoiceOption(setting, text);
    case OptionKind::PLMN:
        return ParsePlmn(text).ToString();
    case OptionKind::SECRET:
        std::ignore = ReadHomeKey(text);
        return text;
    case OptionKind::INPUT:
    case OptionKind::OUTPUT:
        break;
    }
    return ParsePathOption(setting, text);
}

std::optional<SettingValue>
ParseAttribute(const Setting& setting, const std::string& text)
{
    try
    {
        return ParseOption(setting, text);
    }
    catch (const InputError&)
    {
        // ns-3 would take a bare number for seconds, which a user seldom means.
        const auto checker = FindAttribute(setting.attribute).checker;
        if ((setting.kind == OptionKind::TIME && TryParseNumber(text) > 0) ||
            !IsValidAttributeValue(*checker, StringValue(text)))
        {
            throw;
        }
        return FromAttribute(setting, *checker->CreateValidValue(StringValue(text)));
    }
}

std::string
FormatOption(const Setting& setting, const SettingValue& value)
{
    return std::visit(
        Overloaded{[](std::monostate) { return std::string(NONE); },
                   [&setting](uint64_t count) {
                       return setting.kind == OptionKind::RATE ? FormatRate(DataRate(count))
                                                               : std::to_string(count);
                   },
                   [](double number) { return FormatNumber(number); },
                   [](Duration time) { return FormatTime(NanoSeconds(time.count())); },
                   [](const std::string& text) { return text; }},
        value);
}

bool
IsKeyword(const std::string& value, const char* keyword)
{
    return ToLower(Trim(value)) == keyword;
}

} // namespace ns3::aka
