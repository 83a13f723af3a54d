// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-registry.h"

#include "ns3/aka-known-protocols.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <tuple>

namespace ns3::aka
{

namespace
{

/// Adds a parameter to the list, unless it is there already. Throws std::invalid_argument if it
/// cannot become an option.
void
AddParameter(std::vector<ProtocolParameter>& known, ProtocolParameter added)
{
    using Kind = ProtocolParameter::Kind;
    const auto require = [&added](bool holds, const char* need) {
        if (!holds)
        {
            throw std::invalid_argument("the parameter '" + added.name + "' needs " + need);
        }
    };
    const auto isCount = [](double value) {
        return value >= 0 && value <= 0x1p53 && value == std::floor(value);
    };
    const auto define = [](const ProtocolParameter& p) {
        return std::tie(p.name, p.kind, p.initial, p.min, p.max);
    };
    require(!added.name.empty() && boost::all(added.name, boost::is_alnum(std::locale::classic())),
            "a name of letters and digits");
    require(added.min <= added.initial && added.initial <= added.max, "a default within its range");
    require(added.kind != Kind::SHARE || (added.min == 0 && added.max == 1),
            "the range 0 to 1, since it is a share");
    require(added.kind != Kind::COUNT ||
                (isCount(added.min) && isCount(added.initial) && isCount(added.max)),
            "whole numbers from 0 up, since it is a count");
    const auto same = std::find_if(known.begin(), known.end(), [&](const ProtocolParameter& other) {
        return boost::iequals(other.name, added.name);
    });
    require(same == known.end() || define(*same) == define(added),
            "another name, or the kind, default and range that another protocol has given it");
    if (same == known.end())
    {
        known.push_back(std::move(added));
    }
}

void
AddProtocol(KnownProtocols& known,
            const std::shared_ptr<const SessionProtocol>& protocol,
            bool isNewer)
{
    auto parameters = known.parameters;
    for (const ProtocolParameter& parameter : protocol->GetTraits().parameters)
    {
        AddParameter(parameters, parameter);
    }
    known.parameters = std::move(parameters);
    known.protocols.push_back(protocol);
    known.names.push_back(protocol->GetTraits().name);
    ++known.registrations;
    if (isNewer)
    {
        known.newer.push_back(known.names.back());
    }
    else if (auto oneRound = std::dynamic_pointer_cast<const Protocol>(protocol))
    {
        known.oneRound.push_back(std::move(oneRound));
    }
}

KnownProtocols&
GetRegistry()
{
    static KnownProtocols registry = [] {
        KnownProtocols known;
        for (const auto& protocol : MakeBuiltInProtocols())
        {
            AddProtocol(known, protocol, known.protocols.size() >= PAPER_PROTOCOLS);
        }
        return known;
    }();
    return registry;
}

/// Removes the built-in protocol of that name, if it was added after release 1.0. A program that
/// was written for release 1.0 may have given its own protocol the same name.
void
RemoveNewerProtocol(KnownProtocols& known, const std::string& name)
{
    if (const auto newer = std::find(known.newer.begin(), known.newer.end(), name);
        newer != known.newer.end())
    {
        const auto place = std::find(known.names.begin(), known.names.end(), name);
        known.protocols.erase(known.protocols.begin() + (place - known.names.begin()));
        known.names.erase(place);
        known.variants.clear();
        known.newer.erase(newer);
    }
}

} // namespace

std::shared_ptr<const SessionProtocol>
KnownProtocols::Find(const std::string& name) const
{
    const auto place = std::find(names.begin(), names.end(), name);
    return place == names.end() ? nullptr : protocols.at(place - names.begin());
}

std::shared_ptr<const SessionProtocol>
KnownProtocols::Find(const std::string& name, const ParameterValues& values) const
{
    const auto protocol = Find(name);
    ParameterValues own;
    for (const ProtocolParameter& parameter : protocol->GetTraits().parameters)
    {
        const auto given = values.find(parameter.name);
        own[parameter.name] = given == values.end() ? parameter.initial : given->second;
    }
    if (own.empty())
    {
        return protocol;
    }
    auto& variant = variants[{protocol.get(), own}];
    if (!variant)
    {
        variant = protocol->WithParameters(own);
    }
    if (!variant || variant->GetTraits().name != name)
    {
        throw std::logic_error("WithParameters() of " + name +
                               " must give a protocol of that name");
    }
    return variant;
}

const KnownProtocols&
GetKnownProtocols()
{
    return GetRegistry();
}

void
RegisterProtocol(const std::shared_ptr<const SessionProtocol>& protocol)
{
    const std::string& name = protocol->GetTraits().name;
    RemoveNewerProtocol(GetRegistry(), name);
    if (name.empty() || name == "all" || GetRegistry().Find(name) ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos)
    {
        throw std::invalid_argument(
            "a protocol needs a new name of lower-case letters, digits and hyphens, not '" + name +
            "'");
    }
    AddProtocol(GetRegistry(), protocol, false);
}

const std::vector<std::shared_ptr<const Protocol>>&
GetProtocols()
{
    return GetRegistry().oneRound;
}

} // namespace ns3::aka
