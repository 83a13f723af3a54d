// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-option-table.h"

#include "ns3/aka-strings.h"

namespace ns3::aka
{

OptionSpec&
OptionSpec::Attribute(std::string attributeName)
{
    attribute = "ns3::aka::" + std::move(attributeName);
    return *this;
}

OptionSpec&
OptionSpec::IdleIf(std::function<bool(const Settings&)> condition, std::string reason)
{
    idleness.emplace_back(
        [condition = std::move(condition), reason = std::move(reason)](const Settings& settings) {
            return condition(settings) ? reason : std::string();
        });
    return *this;
}

void
OptionTable::BeginGroup(std::string group)
{
    m_group = std::move(group);
}

OptionSpec&
OptionTable::Add(OptionKind kind, Text text)
{
    static_cast<OptionInfo&>(m_specs.emplace_back()) = {std::move(text.name),
                                                        m_group,
                                                        kind,
                                                        std::move(text.defaultValue),
                                                        std::move(text.label),
                                                        std::move(text.help),
                                                        {}};
    return m_specs.back();
}

OptionSpec&
OptionTable::AddBool(Text text, Field<bool> field)
{
    OptionSpec& spec = Add(OptionKind::CHOICE, std::move(text), field, ParseBool, [](bool value) {
        return std::string(value ? "true" : "false");
    });
    spec.choices = {"true", "false"};
    return spec;
}

OptionSpec&
OptionTable::AddShare(Text text, Field<double> field)
{
    return Add(OptionKind::SHARE, std::move(text), field, ParseShare, FormatNumber);
}

OptionSpec&
OptionTable::AddNumber(Text text, Field<double> field, double min, double max)
{
    return Add(
        OptionKind::NUMBER,
        std::move(text),
        field,
        [=](const std::string& value) { return ParseNumber(value, min, max); },
        FormatNumber);
}

OptionSpec&
OptionTable::AddRate(Text text, Field<DataRate> field)
{
    return Add(OptionKind::RATE, std::move(text), field, ParseRate, FormatRate);
}

OptionSpec&
OptionTable::AddPath(OptionKind kind, Text text, Field<std::string> field)
{
    const auto parse = [](const std::string& value) {
        if (value.empty())
        {
            throw InputError("the value is empty; write a path, or none");
        }
        return IsWord(value, NONE) ? std::string() : value;
    };
    return Add(kind, std::move(text), field, parse, [](const std::string& path) {
        return path.empty() ? std::string(NONE) : path;
    });
}

bool
OptionTable::IsWord(const std::string& value, const char* word)
{
    return ToLower(Trim(value)) == word;
}

} // namespace ns3::aka
