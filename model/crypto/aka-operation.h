// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_OPERATION_H
#define AKA_OPERATION_H

#include <array>
#include <cstdint>
#include <string_view>

namespace ns3::aka
{

/// The operations that are counted, and for which the simulation charges processing time.
enum class Operation : uint8_t
{
    SHA256,
    HMAC,      ///< One call of the TS 33.220 KDF, or one ECIES tag
    ECIES_KDF, ///< The ANSI X9.63 KDF that ECIES uses
    MILENAGE,  ///< One of the functions f1 to f5*
    ENCRYPT,
    DECRYPT,
    X25519_KEYGEN,
    X25519_AGREE,
    P256_KEYGEN,
    P256_AGREE,
    XOR,
    ADD,     ///< An increment of a sequence number
    RANDOM,  ///< The drawing of one random value
    NAS_KDF, ///< The derivation of K_AMF or K_NASint
    NAS_MAC, ///< The MAC of one NAS message
    ML_KEM_KEYGEN,
    ML_KEM_ENCAPS,
    ML_KEM_DECAPS,
    /// One call to the USIM, whose delay is not in the CPU cost table. It must stay last.
    CARD_CALL,
};

/// The number of operations that run on a CPU, which is all of them except CARD_CALL.
constexpr size_t CPU_OPERATIONS = static_cast<size_t>(Operation::CARD_CALL);

/// The name of each operation in a CPU cost table, in the order of Operation.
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
                                                                       "nas_mac",
                                                                       "mlkem_keygen",
                                                                       "mlkem_encaps",
                                                                       "mlkem_decaps"};

/// Records how many times each operation was done. All counts start at zero.
class OperationCounts
{
  public:
    /// Returns the count of an operation, for updating.
    uint32_t& operator[](Operation operation)
    {
        return m_counts[static_cast<size_t>(operation)];
    }

    /// Returns the count of an operation.
    uint32_t operator[](Operation operation) const
    {
        return m_counts[static_cast<size_t>(operation)];
    }

  private:
    std::array<uint32_t, CPU_OPERATIONS + 1> m_counts{};
};

} // namespace ns3::aka

#endif // AKA_OPERATION_H
