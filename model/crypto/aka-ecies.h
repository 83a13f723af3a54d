// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ECIES_H
#define AKA_ECIES_H

#include "ns3/aka-crypto.h"

namespace ns3::aka
{

// TS 33.501 C.3. A scheme output is C0 || C1 || tag.

/// The key that both ends derive: the cipher key s1, the counter block, and the MAC key s2.
using EciesKey = Octets<64, struct EciesKeyTag>;
using EciesTag = Octets<8, struct EciesTagTag>;

[[nodiscard]] inline AesKey
GetCipherKey(const EciesKey& key)
{
    return AesKey::From(key);
}

struct Sealed
{
    Bytes output;
    EciesKey key;
};

struct Opened
{
    Bytes plaintext;
    EciesKey key;
};

/// Throws std::invalid_argument where the recipient's key is not on the curve.
[[nodiscard]] Sealed EciesSeal(Crypto& crypto,
                               Curve curve,
                               ByteView recipient,
                               const PrivateKey& ephemeralKey,
                               ByteView plaintext);

/// Gives nothing for a bad point or tag.
[[nodiscard]] std::optional<Opened> EciesOpen(Crypto& crypto,
                                              Curve curve,
                                              const PrivateKey& key,
                                              ByteView output);

/// For whoever has come by the shared secret in another way.
[[nodiscard]] std::optional<Opened> EciesOpen(Crypto& crypto,
                                              Curve curve,
                                              const SharedSecret& secret,
                                              ByteView output);

} // namespace ns3::aka

#endif // AKA_ECIES_H
