// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEM_H
#define AKA_KEM_H

#include "ns3/aka-crypto.h"

namespace ns3::aka
{

/// A key encapsulation mechanism with the sizes of ML-KEM-768. The caller must have checked the
/// size of each key and ciphertext, because libsodium does not.
class Kem
{
  public:
    virtual ~Kem() = default;
    [[nodiscard]] virtual KemKeys MakeKeys(const KemSeed& seed) const = 0;
    [[nodiscard]] virtual std::optional<Encapsulated> Encapsulate(
        ByteView publicKey,
        const KemRandom& random) const = 0;
    [[nodiscard]] virtual std::optional<SharedSecret> Decapsulate(ByteView privateKey,
                                                                  ByteView ciphertext) const = 0;
};

/// Tells a user how to get real ML-KEM. cmake/libsodium.cmake looks in the folder that it names.
constexpr const char* KEM_ADVICE =
    "real ML-KEM needs libsodium 1.0.22 or later, which this build lacks; get it with \"micromamba "
    "create -y -p ~/.local/share/aka-libsodium -c conda-forge 'libsodium>=1.0.22'\" and build "
    "again";

/// Returns false only for Arithmetic::REAL in a build without libsodium.
[[nodiscard]] bool IsKemAvailable(Arithmetic arithmetic);

/// Returns ML-KEM-768, or its insecure stand-in. Throws std::runtime_error if it is not available.
[[nodiscard]] const Kem& GetKem(Arithmetic arithmetic);

/// Returns the public key, which is a part of the private key (FIPS 203, algorithm 16).
[[nodiscard]] ByteView GetKemPublicKey(ByteView privateKey);

} // namespace ns3::aka

#endif // AKA_KEM_H
