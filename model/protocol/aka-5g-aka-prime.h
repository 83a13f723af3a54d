// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_5G_AKA_PRIME_H
#define AKA_5G_AKA_PRIME_H

#include "ns3/aka-5g-aka.h"

namespace ns3::aka
{

/// 5G-AKA' of Wang, Zhang and Xie (USENIX Security 2021). RAND is sent encrypted under the ECIES
/// key of the SUCI, which binds each challenge to the request that it answers.
class FiveGAkaPrime : public FiveGAka
{
  public:
    FiveGAkaPrime()
        : FiveGAka(MakePrimeTraits())
    {
    }

    Rand RevealRand(Crypto& crypto, const EciesKey& key, const Rand& sent) const override
    {
        return Rand::From(crypto.Decrypt(GetCipherKey(key), Block::From(sent)));
    }

  protected:
    // RAND is encrypted as a single AES block. Counter mode would reuse the keystream that has
    // already encrypted the MSIN.
    Rand ConcealRand(Crypto& crypto, const EciesKey& key, const Rand& rand) const override
    {
        return Rand::From(crypto.Encrypt(GetCipherKey(key), Block::From(rand)));
    }

  private:
    static ProtocolTraits MakePrimeTraits()
    {
        ProtocolTraits traits{"5g-aka-prime", "5G-AKA′"};
        traits.usesSqn = true;
        traits.allowsMlKemProfile = true;
        return traits;
    }
};

} // namespace ns3::aka

#endif // AKA_5G_AKA_PRIME_H
