// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CRYPTO_H
#define AKA_CRYPTO_H

#include "ns3/aka-generator.h"
#include "ns3/aka-operation.h"

#include <functional>
#include <memory>

namespace ns3::aka
{

enum class Arithmetic : uint8_t
{
    REAL,
    FAST, ///< Swaps the curves for a cheap group with the same sizes
};

/// What a random value is for, so that a known answer can stand in for it.
enum class Draw : uint8_t
{
    EPHEMERAL_KEY,
    UE_RANDOM,
    HN_RANDOM,
};

enum class Direction : uint8_t
{
    UPLINK = 0,
    DOWNLINK = 1,
};

/// Byte strings that are hashed one after another.
using Parts = std::initializer_list<ByteView>;

/// Every primitive that a role may use. Counts each use, so that it can be charged for.
class Crypto
{
  public:
    explicit Crypto(const Seed& seed, Arithmetic arithmetic = Arithmetic::REAL);
    ~Crypto();
    Crypto(const Crypto&) = delete;
    Crypto& operator=(const Crypto&) = delete;

    [[nodiscard]] Digest Sha256(Parts parts);
    [[nodiscard]] Digest Hmac(ByteView key, Parts parts);

    /// TS 33.220 B.2.
    [[nodiscard]] Digest Kdf(ByteView key,
                             uint8_t fc,
                             Parts parameters,
                             Operation as = Operation::HMAC);

    /// The first two blocks of the ANSI X9.63 KDF with SHA-256.
    [[nodiscard]] std::array<uint8_t, 64> X963Kdf(const SharedSecret& secret, ByteView info);

    [[nodiscard]] Block Encrypt(const AesKey& key, const Block& block);
    [[nodiscard]] Block Decrypt(const AesKey& key, const Block& block);

    /// AES-CTR in which only the counter's low 32 bits move. `as` is ENCRYPT or DECRYPT.
    [[nodiscard]] Bytes Ctr(const AesKey& key, Block counter, ByteView text, Operation as);

    /// 128-NIA2 (TS 33.401 B.2.3).
    [[nodiscard]] NasMac Nia2(const NasKey& key,
                              uint32_t count,
                              uint8_t bearer,
                              Direction direction,
                              ByteView message);

    [[nodiscard]] Bytes GetPublicKey(Curve curve, const PrivateKey& key);

    /// Refuses a point that is not on the curve, and a secret that is all zero.
    [[nodiscard]] std::optional<SharedSecret> Agree(Curve curve,
                                                    const PrivateKey& key,
                                                    ByteView point);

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

    template <typename T>
    [[nodiscard]] T Random(Draw purpose)
    {
        T value{};
        Fill(purpose, value.data(), value.size());
        return value;
    }

    /// The next draw for that purpose gives `value`, or throws std::length_error for its size.
    void Preset(Draw purpose, Bytes value);

    /// Draws from the start of another of the seed's streams.
    void SelectStream(uint64_t stream);

    void Count(Operation operation)
    {
        ++m_counts[operation];
    }

    /// What has been done since the last call.
    OperationCounts TakeCounts();

    /// Names a value for `aka explain`.
    void Note(std::string_view name, ByteView value) const
    {
        if (onNote)
        {
            onNote(name, value);
        }
    }

    std::function<void(std::string_view name, ByteView value)> onNote;

  private:
    friend class Milenage;
    struct Primitives;

    Block EncryptUncounted(ByteView key, Block block);
    void Fill(Draw purpose, uint8_t* data, size_t size);

    std::unique_ptr<Primitives> m_primitives;
    Generator m_generator;
    uint64_t m_stream{0};
    uint64_t m_position{0};
    std::array<Bytes, 3> m_presets; ///< By Draw
    OperationCounts m_counts;
};

/// Whether the bytes are in the curve's range for a private key.
[[nodiscard]] bool IsPrivateKey(Curve curve, const PrivateKey& key);

} // namespace ns3::aka

#endif // AKA_CRYPTO_H
