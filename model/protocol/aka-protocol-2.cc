// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-2.h"

namespace ns3::aka
{

namespace
{

std::optional<Bytes>
ToBytes(const std::optional<SharedSecret>& secret)
{
    return secret ? std::optional(Join({*secret})) : std::nullopt;
}

} // namespace

ProtocolTwo::ProtocolTwo()
    : ProtocolOne("protocol-2", "Protocol II")
{
}

std::optional<ProtocolOne::Share>
ProtocolTwo::MakeShare(Crypto& crypto, const Revealed& request) const
{
    const Curve curve = GetCurve(request.profile);
    auto key = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
    crypto.Note("hnRandom", key);
    Bytes n = crypto.GetPublicKey(curve, key);
    auto s = ToBytes(crypto.Agree(curve, key, request.uePublicKey));
    Wipe(key);
    if (!s)
    {
        return std::nullopt;
    }
    return Share{std::move(n), std::move(*s)};
}

std::optional<Bytes>
ProtocolTwo::OpenShare(Crypto& crypto, UeSecrets& secrets, ByteView n) const
{
    auto s = ToBytes(crypto.Agree(GetCurve(secrets.profile), secrets.ephemeralKey, n));
    Wipe(secrets.ephemeralKey);
    return s;
}

std::optional<Bytes>
ProtocolTwo::RecoverShare(Crypto& crypto,
                          const Leak& leak,
                          const Revealed& request,
                          ByteView n) const
{
    return ToBytes(leak.Agree(crypto, request.uePublicKey, n));
}

} // namespace ns3::aka
