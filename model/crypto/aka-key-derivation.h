// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEY_DERIVATION_H
#define AKA_KEY_DERIVATION_H

#include "ns3/aka-milenage.h"

namespace ns3::aka
{

// TS 33.501 Annex A. `snn` is the serving network's name.

using AusfKey = Octets<32, struct AusfKeyTag>;
using AmfKey = Octets<32, struct AmfKeyTag>;

/// A.4
[[nodiscard]] ResStar DeriveResStar(Crypto& crypto,
                                    const CardKeys& keys,
                                    const std::string& snn,
                                    ByteView challenge);

/// A.5
[[nodiscard]] HresStar HashResStar(Crypto& crypto, ByteView challenge, const ResStar& resStar);

/// A.2, with SQN xor AK from the AUTN
[[nodiscard]] AusfKey DeriveAusfKey(Crypto& crypto,
                                    const CardKeys& keys,
                                    const std::string& snn,
                                    const Autn& autn);

/// A.6
[[nodiscard]] AnchorKey DeriveAnchorKey(Crypto& crypto, const AusfKey& key, const std::string& snn);

/// A.7, with ABBA 0000
[[nodiscard]] AmfKey DeriveAmfKey(Crypto& crypto, const AnchorKey& key, const std::string& imsi);

/// A.8, for 128-NIA2
[[nodiscard]] NasKey DeriveNasKey(Crypto& crypto, const AmfKey& key);

} // namespace ns3::aka

#endif // AKA_KEY_DERIVATION_H
