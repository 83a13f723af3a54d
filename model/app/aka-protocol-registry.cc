// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-registry.h"

#include "ns3/aka-protocol-list.h"

namespace ns3::aka
{

namespace
{

ProtocolList&
GetRegistry()
{
    static ProtocolList protocols = MakeBuiltInProtocols();
    return protocols;
}

} // namespace

void
RegisterProtocol(std::shared_ptr<const Protocol> protocol)
{
    const std::string& name = protocol->GetTraits().name;
    const bool isTaken =
        name == "all" ||
        std::any_of(GetRegistry().begin(), GetRegistry().end(), [&](const auto& known) {
            return known->GetTraits().name == name;
        });
    if (isTaken || name.empty() ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos)
    {
        throw std::invalid_argument(
            "a protocol needs a new name of lower-case letters, digits and hyphens, not '" + name +
            "'");
    }
    GetRegistry().push_back(std::move(protocol));
}

const ProtocolList&
GetProtocols()
{
    return GetRegistry();
}

} // namespace ns3::aka
