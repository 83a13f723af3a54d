// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEY_TYPES_H
#define AKA_KEY_TYPES_H

#include "ns3/aka-bytes.h"

namespace ns3::aka
{

using Block = Octets<16, struct BlockTag>;
using AesKey = Octets<16, struct AesKeyTag>;
using Digest = Octets<32, struct DigestTag>;

// TS 33.102 6.3 and TS 35.206
using SubscriberKey = Octets<16, struct SubscriberKeyTag>; ///< K
using Op = Octets<16, struct OpTag>;
using Opc = Octets<16, struct OpcTag>;
using Rand = Octets<16, struct RandTag>;
using SqnBytes = Octets<6, struct SqnTag>;
using Amf = Octets<2, struct AmfTag>;
using Mac = Octets<8, struct MacTag>;
using Res = Octets<8, struct ResTag>;
using Ck = Octets<16, struct CkTag>;
using Ik = Octets<16, struct IkTag>;
using Ak = Octets<6, struct AkTag>;
using Autn = Octets<16, struct AutnTag>;
using Auts = Octets<14, struct AutsTag>;

// TS 33.501 Annex A
using ResStar = Octets<16, struct ResStarTag>;
using HresStar = Octets<16, struct HresStarTag>;
using AnchorKey = Octets<32, struct AnchorKeyTag>; ///< K_SEAF
using NasKey = Octets<16, struct NasKeyTag>;       ///< K_NASint
using NasMac = Octets<4, struct NasMacTag>;

// TS 33.501 Annex C
using PrivateKey = Octets<32, struct PrivateKeyTag>;
using SharedSecret = Octets<32, struct SharedSecretTag>;

enum class Curve : uint8_t
{
    X25519,
    P256,
};

/// The size of a public key, which for P-256 is a compressed point.
constexpr size_t
GetPointSize(Curve curve)
{
    return curve == Curve::X25519 ? 32 : 33;
}

/// What a card and its home network share.
struct Credentials
{
    SubscriberKey k;
    Opc opc;
};

} // namespace ns3::aka

#endif // AKA_KEY_TYPES_H
