// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-registry.h"

#include "ns3/aka-known-protocols.h"

namespace ns3::aka
{

namespace
{

void
AddProtocol(KnownProtocols& known,
            const std::shared_ptr<const SessionProtocol>& protocol,
            bool isNewer)
{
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

/// A program that was written for release 1.0 may have given its own protocol such a name.
void
RemoveNewerProtocol(KnownProtocols& known, const std::string& name)
{
    if (const auto newer = std::find(known.newer.begin(), known.newer.end(), name);
        newer != known.newer.end())
    {
        const auto place = std::find(known.names.begin(), known.names.end(), name);
        known.protocols.erase(known.protocols.begin() + (place - known.names.begin()));
        known.names.erase(place);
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
