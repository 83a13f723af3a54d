// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_2_H
#define AKA_PROTOCOL_2_H

#include "ns3/aka-protocol-1.h"

namespace ns3::aka
{

/// Protocol II of Sultan et al. It is Protocol I with the HN's random value replaced by an
/// ephemeral Diffie-Hellman public key, which gives forward secrecy. The UE's half of that key
/// exchange is the ephemeral key of its SUCI.
class ProtocolTwo : public ProtocolOne
{
  public:
    ProtocolTwo()
        : ProtocolOne("protocol-2", "Protocol II")
    {
    }

  protected:
    std::optional<Share> MakeShare(Crypto& crypto, const Revealed& request) const override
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

    std::optional<Bytes> OpenShare(Crypto& crypto, UeSecrets& secrets, ByteView n) const override
    {
        auto s = ToBytes(crypto.Agree(GetCurve(secrets.profile), secrets.ephemeralKey, n));
        Wipe(secrets.ephemeralKey);
        return s;
    }

    std::optional<Bytes> RecoverShare(Crypto& crypto,
                                      const Leak& leak,
                                      const Revealed& request,
                                      ByteView n) const override
    {
        return ToBytes(leak.Agree(crypto, request.uePublicKey, n));
    }

  private:
    static std::optional<Bytes> ToBytes(const std::optional<SharedSecret>& secret)
    {
        return secret ? std::optional(Join({*secret})) : std::nullopt;
    }
};

} // namespace ns3::aka

#endif // AKA_PROTOCOL_2_H
