// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_H
#define AKA_SUBSCRIBER_H

#include "ns3/aka-identity.h"
#include "ns3/aka-sqn.h"

namespace ns3::aka
{

/// The authentication management field with only the separation bit set. That bit marks a vector as
/// made for 5G.
constexpr Amf AMF_5G{{0x80, 0x00}};

/// The data that is provisioned both on a USIM and in the home network.
struct Subscriber
{
    Supi supi;
    Credentials credentials;
    Amf amf{AMF_5G}; ///< The authentication management field of this subscriber's AUTNs
    Sqn sqn{};       ///< The initial sequence number
};

/// The protection scheme of a SUCI (TS 33.501 Annex C). The value is the identifier of the home
/// network's public key, and for the first three also the standard scheme identifier.
enum class Profile : uint8_t
{
    NULL_SCHEME = 0, ///< No encryption
    A = 1,           ///< ECIES with X25519
    B = 2,           ///< ECIES with P-256
    ML_KEM = 3,      ///< ML-KEM-768 in place of the curve; not a standard profile
    HYBRID = 4,      ///< X25519 and ML-KEM-768 together; not a standard profile
};

/// Returns the curve of an ECIES profile. It is X25519 for the profiles that have none.
constexpr Curve
GetCurve(Profile profile)
{
    return profile == Profile::B ? Curve::P256 : Curve::X25519;
}

/// The home network's public key, with which a UE conceals its SUPI.
struct HomePublicKey
{
    Profile profile;
    Bytes point;    ///< The key on the profile's curve, if it has one
    Bytes kemKey{}; ///< The ML-KEM key, if the profile has one
};

/// The home network's private keys.
struct HomePrivateKeys
{
    PrivateKey a; ///< For profile A, and for the curve of the hybrid profile
    PrivateKey b;
    Bytes kem{};    ///< The ML-KEM key, or empty
    Block secret{}; ///< A symmetric key of the whole network, which no USIM holds

    /// Returns the key for an ECIES profile.
    [[nodiscard]] const PrivateKey& Get(Profile profile) const
    {
        return profile == Profile::B ? b : a;
    }
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_H
