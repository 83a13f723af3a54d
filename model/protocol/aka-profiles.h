// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROFILES_H
#define AKA_PROFILES_H

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// The names of the profiles in options and attributes, in the order of Profile.
inline constexpr std::array PROFILE_NAMES{"null", "A", "B", "ml-kem", "hybrid"};

constexpr bool
HasCurve(Profile profile)
{
    return profile != Profile::NULL_SCHEME && profile != Profile::ML_KEM;
}

constexpr bool
HasKem(Profile profile)
{
    return profile == Profile::ML_KEM || profile == Profile::HYBRID;
}

/// Returns the profile that a UE of the protocol uses if it is set to `wanted`.
[[nodiscard]] Profile ChooseProfile(const ProtocolTraits& traits, Profile wanted);

/// Returns true if a UE of the protocol needs ML-KEM for its SUCI.
[[nodiscard]] bool NeedsKem(const ProtocolTraits& traits, Profile wanted);

/// Says why the protocol cannot run with a profile, or returns nothing if it can.
[[nodiscard]] std::optional<std::string> FindProfileConflict(const ProtocolTraits& traits,
                                                             Profile profile);

/// Makes a home network's ML-KEM key from its seed. It takes a random stream of its own, so that
/// the other random values do not depend on it. The key is empty if ML-KEM is not available.
[[nodiscard]] Bytes MakeHomeKemKey(const Seed& seed, Arithmetic arithmetic);

/// Makes HomePrivateKeys::secret from a home network's seed, likewise in a stream of its own.
[[nodiscard]] inline Block
MakeHomeSecret(const Seed& seed)
{
    return Generator(seed).GetBlock(UINT64_MAX - 1, 0);
}

/// Returns the key that a UE with this profile is provisioned with. Throws std::runtime_error if
/// that needs an ML-KEM key and `keys` has none.
[[nodiscard]] HomePublicKey MakeHomePublicKey(Crypto& crypto,
                                              const HomePrivateKeys& keys,
                                              Profile profile);

/// Returns the profile of a SUCI, or nothing if its scheme and key identifier do not fit the
/// format.
[[nodiscard]] std::optional<Profile> FindProfile(const Suci& suci, const SuciFormat& format);

/// Returns a SUCI with the scheme and key identifier for a profile and format, and no scheme
/// output.
[[nodiscard]] Suci MakeEmptySuci(const Plmn& home, Profile profile, const SuciFormat& format);

// The next two functions are defined in aka-concealment.cc. The profile must not be the null
// scheme.

/// Encrypts arbitrary bytes in the same way as a SUCI, with a new ephemeral key.
[[nodiscard]] Bytes EncryptForHome(Crypto& crypto, const HomePublicKey& key, ByteView plaintext);

[[nodiscard]] std::optional<Opened> DecryptAtHome(Crypto& crypto,
                                                  const HomePrivateKeys& keys,
                                                  Profile profile,
                                                  ByteView sealed);

} // namespace ns3::aka

#endif // AKA_PROFILES_H
