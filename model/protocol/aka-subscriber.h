// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_H
#define AKA_SUBSCRIBER_H

#include "ns3/aka-identity.h"
#include "ns3/aka-sqn.h"

namespace ns3::aka
{

/// The AMF field with only its separation bit, which marks a vector as made for 5G.
constexpr Amf AMF_5G{{0x80, 0x00}};

/// What is put on a card, and into the home network's records.
struct Subscriber
{
    Supi supi;
    Credentials credentials;
    Amf amf{AMF_5G};
    Sqn sqn{}; ///< Where the counter starts
};

/// The SUCI's protection (TS 33.501 Annex C). Its number is both the scheme and the key id.
enum class Profile : uint8_t
{
    NULL_SCHEME = 0,
    A = 1,
    B = 2,
};

constexpr Curve
GetCurve(Profile profile)
{
    return profile == Profile::B ? Curve::P256 : Curve::X25519;
}

struct HomePublicKey
{
    Profile profile;
    Bytes point;
};

struct HomePrivateKeys
{
    PrivateKey a;
    PrivateKey b;

    [[nodiscard]] const PrivateKey& Get(Profile profile) const
    {
        return profile == Profile::B ? b : a;
    }
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_H
