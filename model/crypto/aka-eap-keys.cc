// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-eap-keys.h"

namespace ns3::aka
{

namespace
{

/// Computes PRF' (RFC 9048 3.4.1).
Bytes
ExpandKey(Crypto& crypto, ByteView key, const std::string& seed, size_t size)
{
    Bytes output;
    for (uint8_t round = 1; output.size() < size; ++round)
    {
        const size_t lastSize = std::min(output.size(), Digest::SIZE);
        const ByteView last = ByteView(output).Slice(output.size() - lastSize, lastSize);
        Append(output, crypto.Hmac(key, {last, seed, ByteView(&round, 1)}));
    }
    output.resize(size);
    return output;
}

} // namespace

EapKeys
EapKeys::Derive(Crypto& crypto,
                ByteView ckIk,
                ByteView networkName,
                const Autn& autn,
                const std::string& identity,
                size_t size)
{
    const Digest prime =
        crypto.Kdf(ckIk, 0x20, {networkName, SqnBytes::From(autn)}); // TS 33.402 A.2
    const auto ikCk = Digest::From(Join({Ik::Low(prime), Ck::From(prime)}));
    return {ikCk, ExpandKey(crypto, ikCk, "EAP-AKA'" + identity, size)};
}

EapMacKey
EapKeys::GetMacKey() const
{
    return EapMacKey::From(masterKey, SHORT_MK_SIZE - EapMacKey::SIZE);
}

Emsk
EapKeys::GetEmsk() const
{
    return Emsk::From(masterKey, FULL_MK_SIZE - Emsk::SIZE);
}

Emsk
EapKeys::DeriveEmsk(Crypto& crypto, const SharedSecret& secret, const std::string& identity) const
{
    constexpr size_t SIZE = 160; // K_re, the MSK and the EMSK
    return Emsk::Low(ExpandKey(crypto, Join({ikCk, secret}), "EAP-AKA' FS" + identity, SIZE));
}

} // namespace ns3::aka
