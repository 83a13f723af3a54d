// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

Protocol::Protocol(ProtocolTraits traits)
    : m_traits(std::move(traits))
{
}

Concealed
Protocol::MakeRequest(Crypto& crypto, const Usim& usim, const HomePublicKey& key) const
{
    return Conceal(crypto, m_traits.suciFormat, usim.GetSupi(), key);
}

bool
Protocol::Confirm(Crypto& /* crypto */, const HomeVector& vector, ByteView proof) const
{
    return AreEqual(vector.expected, proof);
}

Rand
Protocol::GetResyncRand(const ServingVector& vector) const
{
    return ByteReader(vector.bytes).Take<Rand>();
}

Rand
Protocol::RevealRand(Crypto& /* crypto */, const EciesKey& /* key */, const Rand& sent) const
{
    return sent;
}

} // namespace ns3::aka
