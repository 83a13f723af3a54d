// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CONCEALMENT_H
#define AKA_CONCEALMENT_H

#include "ns3/aka-ecies.h"
#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

/// Describes the layout of a protocol's SUCI. The default values give the standard layout.
struct SuciFormat
{
    /// Selects the operator-specific schemes 0x0c and 0x0d instead of 1 and 2, and rules out the
    /// null scheme. With ML-KEM, whose schemes are 0x0e and 0x0f, it sets the key identifier's top
    /// bit.
    bool isProprietary{false};
    size_t hiddenSize{0};  ///< The number of extra bytes that are encrypted after the MSIN
    size_t trailerSize{0}; ///< The number of unencrypted bytes that follow the MAC tag
};

/// The secrets that a UE keeps from its REGISTRATION REQUEST in order to check the challenge.
struct UeSecrets
{
    Profile profile{};
    PrivateKey ephemeralKey{}; ///< The private key r with which the SUCI was made
    EciesKey eciesKey{};       ///< The key k_UE that the UE and the HN derive from the SUCI
    Bytes hidden;              ///< The bytes encrypted after the MSIN, or a value derived from them

    /// Overwrites the keys and `hidden` with zeros.
    void Wipe();
};

/// A new SUCI, together with the secrets that the UE used to make it.
struct Concealed
{
    Suci suci;
    UeSecrets secrets;
};

/// The contents of a SUCI after the home network has decrypted it.
struct Revealed
{
    Supi supi;
    Profile profile;
    Bytes uePublicKey; ///< The UE's ephemeral public key on the curve; empty if there is none
    EciesKey eciesKey; ///< The key k_UE that the UE and the HN derive from the SUCI
    Bytes hidden;      ///< The bytes that were encrypted after the MSIN
    Bytes trailer;     ///< The unencrypted bytes that followed the MAC tag
};

/// Makes a SUCI by encrypting MSIN || `hidden` with a new ephemeral key. The null scheme leaves
/// them unencrypted. If the format has a trailer, the caller must append it.
[[nodiscard]] Concealed Conceal(Crypto& crypto,
                                const SuciFormat& format,
                                const Supi& supi,
                                const HomePublicKey& key,
                                Bytes hidden = {});

/// Decrypts a SUCI with the home network's private key. Returns nothing if the scheme or key
/// identifier is unexpected, the public key or MAC tag is invalid, or the MSIN is malformed.
[[nodiscard]] std::optional<Revealed> Reveal(Crypto& crypto,
                                             const SuciFormat& format,
                                             const Suci& suci,
                                             const HomePrivateKeys& keys);

/// The keys that an attacker has obtained, for testing forward secrecy.
struct Leak
{
    Credentials credentials;
    HomePublicKey homeKey;
    std::vector<PrivateKey> privateKeys; ///< Leaked values, each of which is tried as a private key
    std::vector<Bytes> kemKeys{};        ///< Leaked private keys of ML-KEM
    std::optional<Supi> supi{};          ///< The subscriber to whom the credentials belong
    Bytes memory{};                      ///< Usim::memory, as it is after the recorded exchange
    std::optional<Block> homeSecret{};   ///< HomePrivateKeys::secret

    /// Returns the Diffie-Hellman secret of the public keys `a` and `b`, if the private key of
    /// either has leaked.
    [[nodiscard]] std::optional<SharedSecret> Agree(Crypto& crypto, ByteView a, ByteView b) const;

    /// Decrypts a SUCI, if the HN's private key or the UE's ephemeral key has leaked. For a profile
    /// with ML-KEM, the HN's ML-KEM key must have leaked too.
    [[nodiscard]] std::optional<Revealed> Reveal(Crypto& crypto,
                                                 const SuciFormat& format,
                                                 const Suci& suci) const;
};

} // namespace ns3::aka

#endif // AKA_CONCEALMENT_H
