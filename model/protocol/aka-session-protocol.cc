// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

SessionProtocol::SessionProtocol(ProtocolTraits traits)
    : m_traits(std::move(traits))
{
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
