// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_OPERATION_H
#define AKA_OPERATION_H

#include <array>
#include <cstdint>
#include <string_view>

namespace ns3::aka
{

/// The steps that take time.
enum class Operation : uint8_t
{
    SHA256,
    HMAC, ///< A KDF of TS 33.220, or the ECIES tag
    ECIES_KDF,
    MILENAGE, ///< One of f1 to f5*
    ENCRYPT,
    DECRYPT,
    X25519_KEYGEN,
    X25519_AGREE,
    P256_KEYGEN,
    P256_AGREE,
    XOR,
    ADD,
    RANDOM,
    NAS_KDF,
    NAS_MAC,
    CARD_CALL, ///< Costs what the card takes, not what a table says; keep it last
};

/// The operations that a processor does: all but CARD_CALL.
constexpr size_t CPU_OPERATIONS = static_cast<size_t>(Operation::CARD_CALL);

/// Their names in a table of costs, in the same order.
constexpr std::array<std::string_view, CPU_OPERATIONS> OPERATION_NAMES{"sha256",
                                                                       "hmac",
                                                                       "ecies_kdf",
                                                                       "milenage",
                                                                       "encrypt",
                                                                       "decrypt",
                                                                       "x25519_keygen",
                                                                       "x25519_agree",
                                                                       "p256_keygen",
                                                                       "p256_agree",
                                                                       "xor",
                                                                       "add",
                                                                       "random",
                                                                       "nas_kdf",
                                                                       "nas_mac"};

class OperationCounts
{
  public:
    uint32_t& operator[](Operation operation)
    {
        return m_counts[static_cast<size_t>(operation)];
    }

    uint32_t operator[](Operation operation) const
    {
        return m_counts[static_cast<size_t>(operation)];
    }

  private:
    std::array<uint32_t, CPU_OPERATIONS + 1> m_counts{};
};

} // namespace ns3::aka

#endif // AKA_OPERATION_H
