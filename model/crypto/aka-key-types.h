// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEY_TYPES_H
#define AKA_KEY_TYPES_H

#include "ns3/aka-bytes.h"

namespace ns3::aka
{

using Block = Octets<16, struct BlockTag>;   ///< One AES block
using AesKey = Octets<16, struct AesKeyTag>; ///< An AES-128 key
using Digest = Octets<32, struct DigestTag>; ///< The output of SHA-256

// The inputs and outputs of the authentication functions (TS 33.102 6.3 and TS 35.206).
using SubscriberKey = Octets<16, struct SubscriberKeyTag>; ///< The long-term key K
using Op = Octets<16, struct OpTag>;                       ///< The operator code OP
using Opc = Octets<16, struct OpcTag>;                     ///< OPc, derived from OP and K
using Rand = Octets<16, struct RandTag>;                   ///< The random challenge RAND
using SqnBytes = Octets<6, struct SqnTag>;                 ///< An encoded sequence number SQN
using Amf = Octets<2, struct AmfTag>;                      ///< The authentication management field
using Mac = Octets<8, struct MacTag>;                      ///< MAC-A or MAC-S, from f1 or f1*
using Res = Octets<8, struct ResTag>;                      ///< The response RES, from f2
using Ck = Octets<16, struct CkTag>;                       ///< The cipher key CK, from f3
using Ik = Octets<16, struct IkTag>;                       ///< The integrity key IK, from f4
using Ak = Octets<6, struct AkTag>;                        ///< The anonymity key AK, from f5 or f5*
using Autn = Octets<16, struct AutnTag>;                   ///< (SQN xor AK) || AMF || MAC-A
using Auts = Octets<14, struct AutsTag>;                   ///< (SQN_MS xor AK) || MAC-S

// The 5G responses and keys (TS 33.501 Annex A).
using ResStar = Octets<16, struct ResStarTag>;     ///< RES* or XRES*
using HresStar = Octets<16, struct HresStarTag>;   ///< HRES* or HXRES*
using AnchorKey = Octets<32, struct AnchorKeyTag>; ///< K_SEAF
using NasKey = Octets<16, struct NasKeyTag>;       ///< K_NASint
using NasMac = Octets<4, struct NasMacTag>;        ///< The MAC of a protected NAS message

// The keys of SUCI concealment (TS 33.501 Annex C).
using PrivateKey = Octets<32, struct PrivateKeyTag>;     ///< A private key on either curve
using SharedSecret = Octets<32, struct SharedSecretTag>; ///< From Diffie-Hellman or ML-KEM

/// The elliptic curves of the ECIES profiles.
enum class Curve : uint8_t
{
    X25519, ///< Used by profile A
    P256,   ///< Used by profile B
};

/// Returns the size of a public key in bytes. A P-256 key is a compressed point.
constexpr size_t
GetPointSize(Curve curve)
{
    return curve == Curve::X25519 ? 32 : 33;
}

// ML-KEM-768 (FIPS 203).
using KemSeed = Octets<64, struct KemSeedTag>;     ///< d || z, from which a key pair is made
using KemRandom = Octets<32, struct KemRandomTag>; ///< m, the random input of an encapsulation
constexpr size_t KEM_PUBLIC_KEY_SIZE = 1184;       ///< The size of an encapsulation key
constexpr size_t KEM_PRIVATE_KEY_SIZE = 2400;      ///< The size of a decapsulation key
constexpr size_t KEM_CIPHERTEXT_SIZE = 1088;       ///< The size of a ciphertext

/// A key pair of ML-KEM-768.
struct KemKeys
{
    Bytes publicKey;
    Bytes privateKey;
};

/// A new shared secret, and the ML-KEM-768 ciphertext that carries it.
struct Encapsulated
{
    Bytes ciphertext;
    SharedSecret secret;
};

/// The long-term secrets that a USIM shares with its home network.
struct Credentials
{
    SubscriberKey k;
    Opc opc;
};

} // namespace ns3::aka

#endif // AKA_KEY_TYPES_H
