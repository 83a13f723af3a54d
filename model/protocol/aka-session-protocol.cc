// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

SessionProtocol::SessionProtocol(ProtocolTraits traits)
    : m_traits(std::move(traits))
{
}

std::shared_ptr<const SessionProtocol>
SessionProtocol::WithParameters(const ParameterValues& /* values */) const
{
    throw std::logic_error(m_traits.name + " has parameters, so it must override WithParameters()");
}

Bytes
SessionProtocol::Provision(const session::Hn& /* hn */) const
{
    return {};
}

std::vector<Bytes>
SessionProtocol::ListAliases(ByteView /* homeMemory */) const
{
    return {};
}

Concealed
SessionProtocol::MakeIdentity(const session::Start& ue) const
{
    return StartUe(ue.crypto, ue.usim, ue.homeKey, ue.serving);
}

session::Lookup
SessionProtocol::Identify(const session::Hn& /* hn */,
                          const Suci& /* suci */,
                          ByteView /* message */) const
{
    return session::Lookup::OTHER;
}

Concealed
SessionProtocol::StartUe(Crypto& crypto,
                         const Usim& usim,
                         const HomePublicKey& key,
                         const Plmn& /* serving */) const
{
    return Conceal(crypto, m_traits.suciFormat, usim.GetSupi(), key);
}

Bytes
SessionProtocol::StartSn(Crypto& /* crypto */, const Suci& /* suci */) const
{
    return {};
}

bool
SessionProtocol::FinishUe(const session::Ue& /* ue */, ByteView /* lastWord */) const
{
    return true;
}

std::optional<Sqn>
SessionProtocol::OpenFailure(const session::Hn& /* hn */,
                             const session::Request& /* request */,
                             const Rand& /* rand */,
                             ByteView /* opaque */) const
{
    return std::nullopt;
}

Rand
SessionProtocol::GetResyncRand(const ServingVector& vector) const
{
    return ByteReader(vector.bytes).Take<Rand>();
}

std::optional<session::Resync>
SessionProtocol::FindResync(ByteView /* hnState */, ByteView /* message */) const
{
    return std::nullopt;
}

Rand
SessionProtocol::RevealRand(Crypto& /* crypto */, const EciesKey& /* key */, const Rand& sent) const
{
    return sent;
}

} // namespace ns3::aka
