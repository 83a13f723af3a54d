// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-attribute-values.h"

#include "ns3/aka-runtime.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/global-value.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cstdlib>
#include <set>
#include <sstream>

namespace ns3::aka
{

namespace
{

bool
Survives(Trial trial, const std::string& what, const std::function<bool()>& attempt)
{
    static std::set<std::string> survivors; // A sweep checks the same value at every point.
    return survivors.count(what) > 0 || (trial(attempt) && survivors.insert(what).second);
}

bool
TrySetting(const std::string& name, const std::string& value)
{
    return Config::SetGlobalFailSafe(name, StringValue(value)) ||
           Config::SetDefaultFailSafe(name, StringValue(value));
}

Ptr<const AttributeChecker>
FindChecker(const std::string& name)
{
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        if ((*global)->GetName() == name)
        {
            return (*global)->GetChecker();
        }
    }
    return FindAttribute(name).checker;
}

} // namespace

TypeId::AttributeInformation
FindAttribute(const std::string& name)
{
    const size_t split = name.rfind("::");
    TypeId type;
    if (TypeId::LookupByNameFailSafe(name.substr(0, split), &type))
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            if (type.GetAttribute(i).name == name.substr(split + 2))
            {
                return type.GetAttribute(i);
            }
        }
    }
    std::vector<std::string> known;
    for (uint16_t t = 0; t < TypeId::GetRegisteredN(); ++t)
    {
        const TypeId other = TypeId::GetRegistered(t);
        for (size_t i = 0; i < other.GetAttributeN(); ++i)
        {
            known.push_back(other.GetName() + "::" + other.GetAttribute(i).name);
        }
    }
    throw InputError("there is no such attribute" +
                     Suggest(name, known, "--", "--PrintAttributes=CLASS lists those of a class"));
}

bool
IsGlobalValue(const std::string& name)
{
    StringValue ignored;
    return GlobalValue::GetValueByNameFailSafe(name, ignored);
}

void
CheckAttribute(const std::string& name, const std::string& value, Trial trial)
{
    StringValue example;
    const bool isGlobal = GlobalValue::GetValueByNameFailSafe(name, example);
    if (!isGlobal)
    {
        const auto attribute = FindAttribute(name);
        example = attribute.initialValue->SerializeToString(attribute.checker);
        const std::string type = attribute.checker->GetValueTypeName();
        if (value == example.Get())
        {
            return;
        }
        if (type == "ns3::TimeValue" && TryParseNumber(value))
        {
            std::ignore = ParseTime(value); // ns-3 would take a bare number for seconds
        }
        else if (type == "ns3::UintegerValue")
        {
            std::ignore = ParseCount(value, 0, UINT64_MAX); // ns-3 would wrap a negative one
        }
    }
    const auto attempt = [&] {
        Simulator::Destroy();
        const bool isTaken = TrySetting(name, value);
        if (isGlobal)
        {
            Simulator::Now(); // Creates the scheduler and simulator that the globals name
        }
        return isTaken;
    };
    const bool isValid = trial ? Survives(trial, name + "=" + value, attempt)
                               : IsValidAttributeValue(*FindChecker(name), StringValue(value));
    if (!isValid)
    {
        throw InputError("ns-3 does not take " + Quoted(value) + " for it; its default is " +
                         Quoted(example.Get()));
    }
}

void
SetAttributeDefault(const std::string& name, const std::string& value)
{
    if (!TrySetting(name, value))
    {
        throw InputError("--" + name + ": ns-3 does not take " + Quoted(value));
    }
}

std::map<std::string, Ptr<const AttributeValue>>
ListDefaultsThatWereSet()
{
    static const std::vector<TypeId> ownTypes = [] {
        std::vector<TypeId> types;
        for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
        {
            if (StartsWith(TypeId::GetRegistered(index).GetName(), "ns3::aka::"))
            {
                types.push_back(TypeId::GetRegistered(index));
            }
        }
        return types;
    }();
    std::map<std::string, Ptr<const AttributeValue>> defaults;
    for (const TypeId& type : ownTypes)
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            // Config::SetDefault() always stores a new object, so comparing the pointers also finds
            // a default that was set to its built-in value.
            if (const auto attribute = type.GetAttribute(i);
                attribute.initialValue != attribute.originalInitialValue)
            {
                defaults[type.GetAttributeFullName(i)] = attribute.initialValue;
            }
        }
    }
    return defaults;
}

std::string
FormatAttribute(const AttributeValue& value)
{
    if (const auto* time = dynamic_cast<const TimeValue*>(&value))
    {
        return FormatTime(time->Get());
    }
    if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
    {
        return FormatNumber(number->Get());
    }
    if (const auto* rate = dynamic_cast<const DataRateValue*>(&value))
    {
        return FormatRate(rate->Get());
    }
    return value.SerializeToString(nullptr);
}

void
CheckTimeVariable(const std::string& text, std::chrono::duration<double> most, Trial trial)
{
    const auto attempt = [&] {
        const auto variable = MakeVariable(text);
        for (int draw = 0; variable && draw < 1000; ++draw)
        {
            if (const double seconds = variable->GetValue();
                !(seconds >= 0 && seconds <= most.count()))
            {
                return false;
            }
        }
        return PeekPointer(variable) != nullptr;
    };
    const bool isValid = trial ? Survives(trial, text, attempt)
                               : IsValidAttributeValue(*MakePointerChecker<RandomVariableStream>(),
                                                       StringValue(text));
    if (!isValid)
    {
        const bool hasLimit = most < Duration::max() / 2;
        throw InputError(Quoted(text) + " is not a random variable whose values are times from 0" +
                         (hasLimit ? " to " + FormatNumber(most.count()) + " s" : "") +
                         "; write, for "
                         "instance, 'ns3::UniformRandomVariable[Min=0.05|Max=0.2]'");
    }
}

std::optional<std::string>
FindNs3Variable()
{
    for (const char* name : {"NS_ATTRIBUTE_DEFAULT", "NS_GLOBAL_VALUE"})
    {
        if (const char* value = std::getenv(name); value != nullptr && *value != 0)
        {
            return name;
        }
    }
    return std::nullopt;
}

} // namespace ns3::aka
