// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-key-derivation.h"

namespace ns3::aka
{

ResStar
DeriveResStar(Crypto& crypto, const CardKeys& keys, const std::string& snn, ByteView challenge)
{
    return ResStar::Low(crypto.Kdf(keys.ckIk, 0x6b, {snn, challenge, keys.res}));
}

HresStar
HashResStar(Crypto& crypto, ByteView challenge, const ResStar& resStar)
{
    return HresStar::Low(crypto.Sha256({challenge, resStar}));
}

AusfKey
DeriveAusfKey(Crypto& crypto, const CardKeys& keys, const std::string& snn, const Autn& autn)
{
    return AusfKey::From(crypto.Kdf(keys.ckIk, 0x6a, {snn, SqnBytes::From(autn)}));
}

AnchorKey
DeriveAnchorKey(Crypto& crypto, const AusfKey& key, const std::string& snn)
{
    return AnchorKey::From(crypto.Kdf(key, 0x6c, {snn}));
}

AmfKey
DeriveAmfKey(Crypto& crypto, const AnchorKey& key, const std::string& imsi)
{
    constexpr std::array<uint8_t, 2> ABBA{};
    return AmfKey::From(crypto.Kdf(key, 0x6d, {imsi, ABBA}, Operation::NAS_KDF));
}

NasKey
DeriveNasKey(Crypto& crypto, const AmfKey& key)
{
    constexpr std::array<uint8_t, 1> NAS_INTEGRITY{0x02};
    constexpr std::array<uint8_t, 1> NIA2{0x02};
    return NasKey::Low(crypto.Kdf(key, 0x69, {NAS_INTEGRITY, NIA2}, Operation::NAS_KDF));
}

} // namespace ns3::aka
