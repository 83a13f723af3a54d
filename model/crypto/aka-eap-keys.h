// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EAP_KEYS_H
#define AKA_EAP_KEYS_H

#include "ns3/aka-crypto.h"

namespace ns3::aka
{

using EapMacKey = Octets<32, struct EapMacKeyTag>; ///< K_aut
using Emsk = Octets<64, struct EmskTag>;           ///< The extended master session key

/// The keys of EAP-AKA' (RFC 9048 3.3) and of its extension for forward secrecy (RFC 9678 6.3).
struct EapKeys
{
    /// Derives CK' and IK', and from them the first `size` bytes of the master key MK.
    /// \param networkName the value of AT_KDF_INPUT, which in 5G is the serving network name
    [[nodiscard]] static EapKeys Derive(Crypto& crypto,
                                        ByteView ckIk,
                                        ByteView networkName,
                                        const Autn& autn,
                                        const std::string& identity,
                                        size_t size);

    /// With forward secrecy, MK is needed only as far as the end of K_aut.
    static constexpr size_t SHORT_MK_SIZE = 48;
    static constexpr size_t FULL_MK_SIZE = 208;

    [[nodiscard]] EapMacKey GetMacKey() const;

    /// Returns the EMSK without forward secrecy, which needs the full MK.
    [[nodiscard]] Emsk GetEmsk() const;

    /// Derives the EMSK with forward secrecy.
    [[nodiscard]] Emsk DeriveEmsk(Crypto& crypto,
                                  const SharedSecret& secret,
                                  const std::string& identity) const;

    Digest ikCk; ///< IK' || CK'
    Bytes masterKey;
};

} // namespace ns3::aka

#endif // AKA_EAP_KEYS_H
