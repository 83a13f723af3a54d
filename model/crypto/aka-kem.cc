// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-kem.h"

#include <cryptopp/sha.h>

#ifdef AKA_HAVE_ML_KEM
#include <sodium/core.h>
#include <sodium/crypto_kem_mlkem768.h>
#endif

namespace ns3::aka
{

namespace
{

constexpr size_t PUBLIC_KEY_OFFSET = 1152; // Within the private key

/// The public key and the ciphertext show their random bytes in clear, and the secret is a hash of
/// both. So only the matching key and an unchanged ciphertext give the same secret.
class FastKem : public Kem
{
  public:
    KemKeys MakeKeys(const KemSeed& seed) const override
    {
        KemKeys keys{Bytes(KEM_PUBLIC_KEY_SIZE), Bytes(KEM_PRIVATE_KEY_SIZE)};
        std::copy(seed.begin(), seed.end(), keys.publicKey.begin());
        std::copy(seed.begin(), seed.end(), &keys.privateKey[PUBLIC_KEY_OFFSET]);
        return keys;
    }

    std::optional<Encapsulated> Encapsulate(ByteView publicKey,
                                            const KemRandom& random) const override
    {
        Bytes ciphertext(KEM_CIPHERTEXT_SIZE);
        std::copy(random.begin(), random.end(), ciphertext.begin());
        const SharedSecret secret = Hash(publicKey, ciphertext);
        return Encapsulated{std::move(ciphertext), secret};
    }

    std::optional<SharedSecret> Decapsulate(ByteView privateKey, ByteView ciphertext) const override
    {
        return Hash(GetKemPublicKey(privateKey), ciphertext);
    }

  private:
    static SharedSecret Hash(ByteView publicKey, ByteView ciphertext)
    {
        const Bytes input = Join({KemSeed::From(publicKey), ciphertext});
        SharedSecret secret{};
        CryptoPP::SHA256().CalculateDigest(secret.data(), input.data(), input.size());
        return secret;
    }
};

#ifdef AKA_HAVE_ML_KEM

static_assert(KEM_PUBLIC_KEY_SIZE == crypto_kem_mlkem768_PUBLICKEYBYTES &&
              KEM_PRIVATE_KEY_SIZE == crypto_kem_mlkem768_SECRETKEYBYTES &&
              KEM_CIPHERTEXT_SIZE == crypto_kem_mlkem768_CIPHERTEXTBYTES);

class SodiumKem : public Kem
{
  public:
    SodiumKem()
    {
        if (sodium_init() < 0)
        {
            throw std::runtime_error("libsodium cannot be initialised");
        }
    }

    KemKeys MakeKeys(const KemSeed& seed) const override
    {
        KemKeys keys{Bytes(KEM_PUBLIC_KEY_SIZE), Bytes(KEM_PRIVATE_KEY_SIZE)};
        crypto_kem_mlkem768_seed_keypair(keys.publicKey.data(),
                                         keys.privateKey.data(),
                                         seed.data());
        return keys;
    }

    std::optional<Encapsulated> Encapsulate(ByteView publicKey,
                                            const KemRandom& random) const override
    {
        Encapsulated result{Bytes(KEM_CIPHERTEXT_SIZE), {}};
        const int error = crypto_kem_mlkem768_enc_deterministic(result.ciphertext.data(),
                                                                result.secret.data(),
                                                                publicKey.data(),
                                                                random.data());
        return error == 0 ? std::optional(std::move(result)) : std::nullopt;
    }

    std::optional<SharedSecret> Decapsulate(ByteView privateKey, ByteView ciphertext) const override
    {
        SharedSecret secret{};
        const int error =
            crypto_kem_mlkem768_dec(secret.data(), ciphertext.data(), privateKey.data());
        return error == 0 ? std::optional(secret) : std::nullopt;
    }
};

#endif

const Kem*
FindKem(Arithmetic arithmetic)
{
    if (arithmetic == Arithmetic::FAST)
    {
        static const FastKem fast;
        return &fast;
    }
#ifdef AKA_HAVE_ML_KEM
    static const SodiumKem real;
    return &real;
#else
    return nullptr;
#endif
}

} // namespace

bool
IsKemAvailable(Arithmetic arithmetic)
{
    return FindKem(arithmetic) != nullptr;
}

const Kem&
GetKem(Arithmetic arithmetic)
{
    const Kem* kem = FindKem(arithmetic);
    if (!kem)
    {
        throw std::runtime_error(KEM_ADVICE);
    }
    return *kem;
}

ByteView
GetKemPublicKey(ByteView privateKey)
{
    return privateKey.Slice(PUBLIC_KEY_OFFSET, KEM_PUBLIC_KEY_SIZE);
}

} // namespace ns3::aka
