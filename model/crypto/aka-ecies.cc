// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ecies.h"

#include "ns3/aka-data-encapsulation.h"

namespace ns3::aka
{

namespace
{

Bytes
Cipher(Crypto& crypto, const EciesKey& key, ByteView text, Operation as)
{
    return crypto.Ctr(GetCipherKey(key), Block::From(key, AesKey::SIZE), text, as);
}

EciesTag
MakeTag(Crypto& crypto, const EciesKey& key, ByteView c1)
{
    return EciesTag::From(crypto.Hmac(Digest::Low(key), {c1}));
}

} // namespace

Sealed
EciesSeal(Crypto& crypto,
          Curve curve,
          ByteView recipient,
          const PrivateKey& ephemeralKey,
          ByteView plaintext)
{
    const Bytes c0 = crypto.GetPublicKey(curve, ephemeralKey);
    const auto secret = crypto.Agree(curve, ephemeralKey, recipient);
    if (!secret)
    {
        throw std::invalid_argument("the home network's public key is not on the curve");
    }
    return SealData(crypto, *secret, c0, plaintext);
}

Sealed
SealData(Crypto& crypto, ByteView z, ByteView c0, ByteView plaintext)
{
    const EciesKey key{crypto.X963Kdf(z, c0)};
    const Bytes c1 = Cipher(crypto, key, plaintext, Operation::ENCRYPT);
    return {Join({c0, c1, MakeTag(crypto, key, c1)}), key};
}

std::optional<Opened>
EciesOpen(Crypto& crypto, Curve curve, const PrivateKey& key, ByteView output)
{
    const auto secret = crypto.Agree(curve, key, ByteReader(output).Take(GetPointSize(curve)));
    return secret ? EciesOpen(crypto, curve, *secret, output) : std::nullopt;
}

std::optional<Opened>
EciesOpen(Crypto& crypto, Curve curve, const SharedSecret& secret, ByteView output)
{
    return OpenData(crypto, secret, GetPointSize(curve), output);
}

std::optional<Opened>
OpenData(Crypto& crypto, ByteView z, size_t c0Size, ByteView output)
{
    ByteReader reader(output);
    const ByteView c0 = reader.Take(c0Size);
    if (!reader.IsGood() || reader.GetRemaining() <= EciesTag::SIZE)
    {
        return std::nullopt;
    }
    const ByteView c1 = reader.Take(reader.GetRemaining() - EciesTag::SIZE);
    const EciesKey key{crypto.X963Kdf(z, c0)};
    if (!AreEqual(MakeTag(crypto, key, c1), reader.TakeRest()))
    {
        return std::nullopt;
    }
    return Opened{Cipher(crypto, key, c1, Operation::DECRYPT), key};
}

} // namespace ns3::aka
