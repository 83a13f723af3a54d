// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-crypto.h"

#include "ns3/aka-group.h"
#include "ns3/aka-kem.h"

#include <cryptopp/aes.h>
#include <cryptopp/cmac.h>
#include <cryptopp/sha.h>
#include <utility>

namespace ns3::aka
{

/// The Crypto++ objects. They are kept between calls, because constructing one takes longer than
/// using it.
struct Crypto::Primitives
{
    const Group& GetGroup(Curve curve)
    {
        auto& group = groups[static_cast<size_t>(curve)];
        if (!group)
        {
            group = arithmetic == Arithmetic::REAL ? MakeRealGroup(curve) : MakeFastGroup(curve);
        }
        return *group;
    }

    /// Adds to the input of the next hash. One call for the whole input is faster than one per
    /// part.
    void Gather(Parts parts)
    {
        for (const ByteView part : parts)
        {
            if (inputSize + part.size() > input.size())
            {
                input.resize(inputSize + part.size());
            }
            std::copy(part.begin(), part.end(), input.data() + inputSize);
            inputSize += part.size();
        }
    }

    /// Hashes the input and then wipes it.
    template <typename Result>
    Result Finish(CryptoPP::HashTransformation& hash)
    {
        Result result{};
        hash.Update(input.data(), inputSize);
        hash.TruncatedFinal(result.data(), result.size());
        Wipe(input.data(), std::exchange(inputSize, 0));
        return result;
    }

    Digest Sha256(Parts parts)
    {
        Gather(parts);
        return Finish<Digest>(sha);
    }

    /// Computes the HMAC of RFC 2104 over what `gatherText` gathers. Nearly every call has a new
    /// key, and the HMAC class of Crypto++ takes longer to set one than to hash the text.
    template <typename GatherText>
    Digest Hmac(ByteView key, GatherText gatherText)
    {
        constexpr uint8_t INNER_PAD = 0x36;
        constexpr uint8_t OUTER_PAD = 0x5c;
        std::array<uint8_t, CryptoPP::SHA256::BLOCKSIZE> block{};
        const Digest shortened = key.size() > block.size() ? Sha256({key}) : Digest{};
        key = key.size() > block.size() ? shortened : key;
        std::copy(key.begin(), key.end(), block.begin());
        const auto mask = [&block](uint8_t pad) {
            std::for_each(block.begin(), block.end(), [pad](uint8_t& byte) { byte ^= pad; });
        };
        mask(INNER_PAD);
        Gather({block});
        gatherText();
        const auto inner = Finish<Digest>(sha);
        mask(INNER_PAD ^ OUTER_PAD);
        const Digest outer = Sha256({block, inner});
        Wipe(block);
        return outer;
    }

    Bytes input;
    size_t inputSize{0};
    Arithmetic arithmetic{};
    std::array<std::unique_ptr<Group>, 2> groups;
    CryptoPP::SHA256 sha;
    CryptoPP::CMAC<CryptoPP::AES> cmac;
    std::optional<NasKey> cmacKey;
    CryptoPP::AES::Decryption decryption;
    CryptoPP::AES::Encryption encryption;
    std::optional<AesKey> encryptionKey;
};

Crypto::Crypto(const Seed& seed, Arithmetic arithmetic)
    : m_primitives(std::make_unique<Primitives>()),
      m_generator(seed)
{
    m_primitives->arithmetic = arithmetic;
}

Crypto::~Crypto() = default;

Digest
Crypto::Sha256(Parts parts)
{
    Count(Operation::SHA256);
    return m_primitives->Sha256(parts);
}

Digest
Crypto::Hmac(ByteView key, Parts parts)
{
    Count(Operation::HMAC);
    return m_primitives->Hmac(key, [&] { m_primitives->Gather(parts); });
}

Digest
Crypto::Kdf(ByteView key, uint8_t fc, Parts parameters, Operation as)
{
    Count(as);
    return m_primitives->Hmac(key, [&] {
        m_primitives->Gather({ByteView(&fc, 1)});
        for (const ByteView parameter : parameters)
        {
            m_primitives->Gather({parameter, BigEndian16(parameter.size())});
        }
    });
}

std::array<uint8_t, 64>
Crypto::X963Kdf(ByteView secret, ByteView info)
{
    Count(Operation::ECIES_KDF);
    std::array<uint8_t, 64> key{};
    for (uint32_t block = 0; block < 2; ++block)
    {
        const Digest digest = m_primitives->Sha256({secret, BigEndian32(block + 1), info});
        std::copy(digest.begin(), digest.end(), &key[block * Digest::SIZE]);
    }
    return key;
}

Block
Crypto::EncryptUncounted(ByteView key, Block block)
{
    auto& primitives = *m_primitives;
    if (const auto wanted = AesKey::From(key); primitives.encryptionKey != wanted)
    {
        primitives.encryption.SetKey(wanted.data(), wanted.size());
        primitives.encryptionKey = wanted;
    }
    primitives.encryption.ProcessBlock(block.data());
    return block;
}

Block
Crypto::Encrypt(const AesKey& key, const Block& block)
{
    Count(Operation::ENCRYPT);
    return EncryptUncounted(key, block);
}

Block
Crypto::Decrypt(const AesKey& key, const Block& block)
{
    Count(Operation::DECRYPT);
    Block plain{};
    m_primitives->decryption.SetKey(key.data(), key.size());
    m_primitives->decryption.ProcessBlock(block.data(), plain.data());
    return plain;
}

// Only the low 32 bits of the counter may change (TS 33.501 C.3.4, SP 800-38A B.1). The CTR mode of
// Crypto++ would carry into the upper 96 bits, so the loop is written out here.
Bytes
Crypto::Ctr(const AesKey& key, Block counter, ByteView text, Operation as)
{
    constexpr size_t COUNTER_BYTES = 4;
    Count(as);
    Bytes result = text.Copy();
    for (size_t at = 0; at < result.size(); at += Block::SIZE)
    {
        const Block stream = EncryptUncounted(key, counter);
        CryptoPP::xorbuf(&result[at], stream.data(), std::min(Block::SIZE, result.size() - at));
        CryptoPP::IncrementCounterByOne(&counter[Block::SIZE - COUNTER_BYTES], COUNTER_BYTES);
    }
    return result;
}

NasMac
Crypto::Nia2(const NasKey& key,
             uint32_t count,
             uint8_t bearer,
             Direction direction,
             ByteView message)
{
    Count(Operation::NAS_MAC);
    const std::array<uint8_t, 4> bearerAndDirection{
        static_cast<uint8_t>(bearer << 3 | static_cast<uint8_t>(direction) << 2)};
    auto& cmac = m_primitives->cmac;
    if (std::exchange(m_primitives->cmacKey, key) != key)
    {
        cmac.SetKey(key.data(), key.size());
    }
    m_primitives->Gather({BigEndian32(count), bearerAndDirection, message});
    return m_primitives->Finish<NasMac>(cmac);
}

Bytes
Crypto::GetPublicKey(Curve curve, const PrivateKey& key)
{
    Count(curve == Curve::X25519 ? Operation::X25519_KEYGEN : Operation::P256_KEYGEN);
    if (m_tappedKeys)
    {
        m_tappedKeys->push_back(key);
    }
    return m_primitives->GetGroup(curve).GetPublicKey(key);
}

std::optional<SharedSecret>
Crypto::Agree(Curve curve, const PrivateKey& key, ByteView point)
{
    if (point.size() != GetPointSize(curve))
    {
        return std::nullopt;
    }
    Count(curve == Curve::X25519 ? Operation::X25519_AGREE : Operation::P256_AGREE);
    const auto secret = m_primitives->GetGroup(curve).Agree(key, point);
    return secret == SharedSecret{} ? std::nullopt : secret;
}

KemKeys
Crypto::MakeKemKeys(const KemSeed& seed)
{
    Count(Operation::ML_KEM_KEYGEN);
    return GetKem(m_primitives->arithmetic).MakeKeys(seed);
}

std::optional<Encapsulated>
Crypto::Encapsulate(ByteView publicKey, const KemRandom& random)
{
    if (publicKey.size() != KEM_PUBLIC_KEY_SIZE)
    {
        return std::nullopt;
    }
    Count(Operation::ML_KEM_ENCAPS);
    return GetKem(m_primitives->arithmetic).Encapsulate(publicKey, random);
}

std::optional<SharedSecret>
Crypto::Decapsulate(ByteView privateKey, ByteView ciphertext)
{
    if (privateKey.size() != KEM_PRIVATE_KEY_SIZE || ciphertext.size() != KEM_CIPHERTEXT_SIZE)
    {
        return std::nullopt;
    }
    Count(Operation::ML_KEM_DECAPS);
    return GetKem(m_primitives->arithmetic).Decapsulate(privateKey, ciphertext);
}

void
Crypto::Preset(Draw purpose, Bytes value)
{
    m_presets[static_cast<size_t>(purpose)] = std::move(value);
}

void
Crypto::SelectStream(uint64_t stream)
{
    m_stream = stream;
    m_position = 0;
}

OperationCounts
Crypto::TakeCounts()
{
    return std::exchange(m_counts, {});
}

void
Crypto::Fill(Draw purpose, uint8_t* data, size_t size)
{
    Count(Operation::RANDOM);
    if (const Bytes preset = std::exchange(m_presets[static_cast<size_t>(purpose)], {});
        !preset.empty())
    {
        if (preset.size() != size)
        {
            throw std::length_error("this protocol draws " + std::to_string(size) + " bytes there");
        }
        std::copy(preset.begin(), preset.end(), data);
        return;
    }
    for (size_t at = 0; at < size; at += Block::SIZE)
    {
        const Block block = m_generator.GetBlock(m_stream, m_position++);
        std::copy_n(block.begin(), std::min(Block::SIZE, size - at), data + at);
    }
}

} // namespace ns3::aka
