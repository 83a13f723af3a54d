// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include "ns3/pointer.h"
#include "ns3/string.h"

#include <algorithm>
#include <map>
#include <regex>

namespace ns3::aka
{

namespace
{

/// Splits "a=1|b=X[c=2|d=3]" at the bars that are outside all brackets.
std::vector<std::string>
SplitAtBars(const std::string& text)
{
    std::vector<std::string> parts(1);
    int depth = 0;
    for (const char c : text)
    {
        depth += (c == '[') - (c == ']');
        if (c == '|' && depth == 0)
        {
            parts.emplace_back();
        }
        else
        {
            parts.back() += c;
        }
    }
    return parts;
}

/// Whether the text describes an object, as "ns3::UniformRandomVariable[Min=1|Max=2]" does.
bool
DescribesObject(const std::string& text, const TypeId& base)
{
    const size_t open = text.find('[');
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(text.substr(0, open), &type) || !type.HasConstructor() ||
        !(type == base || type.IsChildOf(base)))
    {
        return false;
    }
    if (open == std::string::npos || text.substr(open) == "[]")
    {
        return true;
    }
    const auto isValid = [&type](const std::string& setting) {
        const size_t equals = setting.find('=');
        TypeId::AttributeInformation attribute;
        return equals != std::string::npos &&
               type.LookupAttributeByName(setting.substr(0, equals), &attribute) &&
               IsValidAttributeValue(*attribute.checker, StringValue(setting.substr(equals + 1)));
    };
    const auto settings = SplitAtBars(text.substr(open + 1, text.size() - open - 2));
    return text.back() == ']' && std::all_of(settings.begin(), settings.end(), isValid);
}

/// Whether ns-3 can try to read the text as a value of that type without ending the program.
bool
IsWellFormed(const std::string& type, const std::string& text)
{
    constexpr size_t LONGEST_NUMBER = 100;
    static const std::string number = R"([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)";
    static const std::map<std::string, std::string> patterns{
        {"DataRateValue", R"([\d.]+[A-Za-z/]*)"},
        {"DoubleValue", number},
        {"IntegerValue", R"([-+]?\d+)"},
        {"TimeValue", number + "([munpf]?s|min|h|d|y)?"},
        {"UintegerValue", R"(\+?\d+)"},
    };
    const auto pattern = patterns.find(type);
    if (pattern == patterns.end())
    {
        return text.find_first_of(" \t\n") == std::string::npos;
    }
    // Compiling a pattern takes longer than a small run, so each is compiled only once.
    static std::map<std::string, std::regex> compiled;
    const std::regex& expression =
        compiled.try_emplace(pattern->first, pattern->second).first->second;
    return text.size() <= LONGEST_NUMBER && std::regex_match(text, expression);
}

} // namespace

bool
IsValidAttributeValue(const AttributeChecker& checker, const AttributeValue& value)
{
    const auto* string = dynamic_cast<const StringValue*>(&value);
    // Some checkers name their type with its namespace, and others without.
    std::string type = checker.GetValueTypeName();
    type.erase(0, StartsWith(type, "ns3::") ? 5 : 0);
    if (string == nullptr || type == "StringValue")
    {
        return checker.Check(value);
    }
    const std::string text = string->Get();
    if (const auto* pointer = dynamic_cast<const PointerChecker*>(&checker))
    {
        return DescribesObject(text, pointer->GetPointeeTypeId());
    }
    if (type == "ObjectFactoryValue")
    {
        return DescribesObject(text, Object::GetTypeId());
    }
    if (StartsWith(type, "EnumValue"))
    {
        return FindIndex(SplitAtBars(checker.GetUnderlyingTypeInformation()), text).has_value();
    }
    return IsWellFormed(type, text) && PeekPointer(checker.CreateValidValue(value)) != nullptr;
}

} // namespace ns3::aka
