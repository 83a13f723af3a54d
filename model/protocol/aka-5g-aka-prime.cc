// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-5g-aka-prime.h"

namespace ns3::aka
{

namespace
{

ProtocolTraits
MakePrimeTraits()
{
    ProtocolTraits traits{"5g-aka-prime", "5G-AKA′"};
    traits.usesSqn = true;
    traits.allowsMlKemProfile = true;
    return traits;
}

} // namespace

FiveGAkaPrime::FiveGAkaPrime()
    : FiveGAka(MakePrimeTraits())
{
}

// RAND is encrypted as a single AES block. Counter mode would reuse the keystream that has already
// encrypted the MSIN.
Rand
FiveGAkaPrime::ConcealRand(Crypto& crypto, const EciesKey& key, const Rand& rand) const
{
    return Rand::From(crypto.Encrypt(GetCipherKey(key), Block::From(rand)));
}

Rand
FiveGAkaPrime::RevealRand(Crypto& crypto, const EciesKey& key, const Rand& sent) const
{
    return Rand::From(crypto.Decrypt(GetCipherKey(key), Block::From(sent)));
}

} // namespace ns3::aka
