// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CONCEALMENT_H
#define AKA_CONCEALMENT_H

#include "ns3/aka-ecies.h"
#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

/// How a protocol lays its SUCI out. The default is the standard's.
struct SuciFormat
{
    bool isProprietary{false}; ///< Schemes 0c and 0d in place of 1 and 2, and no null scheme
    size_t hiddenSize{0};      ///< Bytes that are encrypted after the MSIN
    size_t trailerSize{0};     ///< Bytes in clear after the tag
};

/// What a UE keeps from message 1 until the challenge.
struct UeSecrets
{
    Profile profile{};
    PrivateKey ephemeralKey{}; ///< r
    EciesKey eciesKey{};       ///< k_UE
    Bytes hidden;              ///< What was encrypted after the MSIN

    void Wipe();
};

struct Concealed
{
    Suci suci;
    UeSecrets secrets;
};

/// What the home network finds in a SUCI.
struct Revealed
{
    Supi supi;
    Profile profile;
    Bytes uePublicKey; ///< C0
    EciesKey eciesKey;
    Bytes hidden;
    Bytes trailer;
};

/// Draws an ephemeral key and encrypts the MSIN, then `hidden`. The caller appends any trailer.
[[nodiscard]] Concealed Conceal(Crypto& crypto,
                                const SuciFormat& format,
                                const Supi& supi,
                                const HomePublicKey& key,
                                Bytes hidden = {});

/// Gives nothing for another scheme or key id, a bad point, a bad tag or a malformed MSIN.
[[nodiscard]] std::optional<Revealed> Reveal(Crypto& crypto,
                                             const SuciFormat& format,
                                             const Suci& suci,
                                             const HomePrivateKeys& keys);

/// What has fallen into an attacker's hands.
struct Leak
{
    Credentials credentials;
    HomePublicKey homeKey;
    std::vector<PrivateKey> privateKeys; ///< Anything that may be one

    /// The Diffie-Hellman secret of two public keys, if the private key of either is here.
    [[nodiscard]] std::optional<SharedSecret> Agree(Crypto& crypto, ByteView a, ByteView b) const;

    /// Opens a SUCI, if the private key of either end is here.
    [[nodiscard]] std::optional<Revealed> Reveal(Crypto& crypto,
                                                 const SuciFormat& format,
                                                 const Suci& suci) const;
};

} // namespace ns3::aka

#endif // AKA_CONCEALMENT_H
