// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CRYPTO_H
#define AKA_CRYPTO_H

#include "ns3/aka-generator.h"
#include "ns3/aka-operation.h"

#include <functional>
#include <memory>

namespace ns3::aka
{

/// Selects how public-key operations are computed.
enum class Arithmetic : uint8_t
{
    REAL, ///< X25519, P-256 and ML-KEM-768
    FAST, ///< Cheap, insecure stand-ins whose keys and ciphertexts have the same sizes
};

/// The purpose of a random value. Crypto::Preset() uses it to substitute a test vector's value.
enum class Draw : uint8_t
{
    EPHEMERAL_KEY, ///< The UE's private key for one SUCI
    UE_RANDOM,     ///< The UE's nonce, such as R in Protocols I and II
    HN_RANDOM,     ///< RAND, or the HN's contribution to the key in Protocols I and II
    SN_RANDOM,     ///< A nonce of the SN
    ALIAS,         ///< A new alias, or a secret that is provisioned with the first one
};

/// The direction of a NAS message. The values are those of the DIRECTION input of 128-NIA2.
enum class Direction : uint8_t
{
    UPLINK = 0,
    DOWNLINK = 1,
};

/// Byte strings that are passed to a hash function or a KDF in order.
using Parts = std::initializer_list<ByteView>;

/// Provides the cryptographic primitives and random values that a role may use. It counts each
/// operation, so that the simulation can charge processing time for it.
class Crypto
{
  public:
    /// Creates an instance whose random values all follow from `seed`.
    explicit Crypto(const Seed& seed, Arithmetic arithmetic = Arithmetic::REAL);
    ~Crypto();
    Crypto(const Crypto&) = delete;
    Crypto& operator=(const Crypto&) = delete;

    /// Returns the SHA-256 hash of the concatenated parts.
    [[nodiscard]] Digest Sha256(Parts parts);
    /// Returns the HMAC-SHA-256 of the concatenated parts.
    [[nodiscard]] Digest Hmac(ByteView key, Parts parts);

    /// Computes the generic KDF of TS 33.220 B.2, which appends each parameter's length to it.
    /// \param key the input key
    /// \param fc the function code that distinguishes one derivation from another
    /// \param parameters P0, P1 and so on
    /// \param as the operation under which the call is counted
    [[nodiscard]] Digest Kdf(ByteView key,
                             uint8_t fc,
                             Parts parameters,
                             Operation as = Operation::HMAC);

    /// Returns the first two output blocks of the ANSI X9.63 KDF with SHA-256.
    [[nodiscard]] std::array<uint8_t, 64> X963Kdf(ByteView secret, ByteView info);

    /// Encrypts one block with AES-128.
    [[nodiscard]] Block Encrypt(const AesKey& key, const Block& block);
    /// Decrypts one block with AES-128.
    [[nodiscard]] Block Decrypt(const AesKey& key, const Block& block);

    /// Applies AES-128 in counter mode, incrementing only the low 32 bits of the counter block. The
    /// call is counted as `as`, which should be Operation::ENCRYPT or Operation::DECRYPT.
    [[nodiscard]] Bytes Ctr(const AesKey& key, Block counter, ByteView text, Operation as);

    /// Computes the MAC of a NAS message with 128-NIA2 (TS 33.401 B.2.3).
    [[nodiscard]] NasMac Nia2(const NasKey& key,
                              uint32_t count,
                              uint8_t bearer,
                              Direction direction,
                              ByteView message);

    /// Computes the public key of a private key. A P-256 point is returned in compressed form.
    [[nodiscard]] Bytes GetPublicKey(Curve curve, const PrivateKey& key);

    /// Computes a Diffie-Hellman shared secret. Returns nothing if `point` is not a valid public
    /// key, or if the secret is all zeros.
    [[nodiscard]] std::optional<SharedSecret> Agree(Curve curve,
                                                    const PrivateKey& key,
                                                    ByteView point);

    /// Makes a key pair of ML-KEM-768. With Arithmetic::REAL, this and the next two functions throw
    /// std::runtime_error if the module was built without libsodium.
    [[nodiscard]] KemKeys MakeKemKeys(const KemSeed& seed);

    /// Makes a secret for the holder of an ML-KEM-768 key. Returns nothing if the key is invalid.
    [[nodiscard]] std::optional<Encapsulated> Encapsulate(ByteView publicKey,
                                                          const KemRandom& random);

    /// Recovers the secret from an ML-KEM-768 ciphertext. Returns nothing if an argument has the
    /// wrong size. A ciphertext for another key gives an unrelated secret, and no error.
    [[nodiscard]] std::optional<SharedSecret> Decapsulate(ByteView privateKey, ByteView ciphertext);

    /// Returns `value` XORed with the first bytes of `mask`, which must be at least as long.
    template <typename T>
    [[nodiscard]] T Xor(T value, ByteView mask)
    {
        Count(Operation::XOR);
        std::transform(value.begin(),
                       value.end(),
                       mask.Slice(0, T::SIZE).begin(),
                       value.begin(),
                       std::bit_xor<>());
        return value;
    }

    /// Draws a random value of an Octets type, unless Preset() has supplied one for this purpose.
    template <typename T>
    [[nodiscard]] T Random(Draw purpose)
    {
        T value{};
        Fill(purpose, value.data(), value.size());
        return value;
    }

    /// Makes the next Random() call for `purpose` return `value`. That call throws
    /// std::length_error if it asks for a different size.
    void Preset(Draw purpose, Bytes value);

    /// Makes Random() continue from the start of the given stream. Each seed has 2^64 streams.
    void SelectStream(uint64_t stream);

    /// Records one operation that is not done through this class, such as incrementing an SQN.
    void Count(Operation operation)
    {
        ++m_counts[operation];
    }

    /// Returns the operations counted since the last call, and resets the counts.
    OperationCounts TakeCounts();

    /// Reports an intermediate value to `onNote`, so that `aka explain` can print it by name.
    void Note(std::string_view name, ByteView value) const
    {
        if (onNote)
        {
            onNote(name, value);
        }
    }

    /// If set, this receives each value that is passed to Note().
    std::function<void(std::string_view name, ByteView value)> onNote;

  private:
    friend class Milenage;
    friend class CurveKeyTap;
    struct Primitives;

    Block EncryptUncounted(ByteView key, Block block);
    void Fill(Draw purpose, uint8_t* data, size_t size);

    std::unique_ptr<Primitives> m_primitives;
    Generator m_generator;
    uint64_t m_stream{0};
    uint64_t m_position{0};
    std::array<Bytes, 5> m_presets; ///< Indexed by Draw
    std::vector<PrivateKey>* m_tappedKeys{nullptr};
    OperationCounts m_counts;
};

/// Returns true if `key` is in the valid range for a private key on the curve.
[[nodiscard]] bool IsPrivateKey(Curve curve, const PrivateKey& key);

} // namespace ns3::aka

#endif // AKA_CRYPTO_H
