// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TSA_LIKE_H
#define AKA_TSA_LIKE_H

#include "ns3/aka-5g-aka-fs.h"

namespace ns3::aka
{

/// A scheme that was designed to fit the row TSA-5G in Table 1 of Sultan et al. Its verdicts are
/// therefore no evidence about the real TSA-5G of Liu, Peng and Zuo (TrustCom 2018); see
/// doc/protocols.md. It is 5G-AKA-FS with a different input to MILENAGE, and with encrypted
/// failures.
class TsaLike : public FiveGAkaFs
{
  public:
    TsaLike()
        : FiveGAkaFs("tsa-like", "TSA-like")
    {
    }

    Concealed MakeRequest(Crypto& crypto, const Usim& usim, const HomePublicKey& key) const override
    {
        Concealed request = FiveGAkaFs::MakeRequest(crypto, usim, key);
        request.secrets.hidden = ByteView(request.suci.output).Slice(0, key.point.size()).Copy();
        return request;
    }

    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override
    {
        auto verdict = FiveGAkaFs::Answer(crypto, usim, secrets, challenge, serving);
        if (auto* refused = std::get_if<Refused>(&verdict))
        {
            const Auts auts = refused->auts ? *refused->auts : crypto.Random<Auts>(Draw::UE_RANDOM);
            const Bytes plain = Join({Bytes{static_cast<uint8_t>(refused->cause)}, auts, Bytes{0}});
            const Block sealed = crypto.Encrypt(GetCipherKey(secrets.eciesKey), Block::From(plain));
            refused->failure = {Cause::MAC_FAILURE, {}, Join({sealed})};
        }
        return verdict;
    }

    std::optional<Sqn> OpenFailure(const session::Hn& hn,
                                   const session::Request& request,
                                   const Rand& x,
                                   ByteView opaque) const override
    {
        if (opaque.size() != Block::SIZE)
        {
            return std::nullopt;
        }
        const Block plain =
            hn.crypto.Decrypt(GetCipherKey(request.suci.eciesKey), Block::From(opaque));
        if (Cause{plain[0]} != Cause::SYNCH_FAILURE)
        {
            return std::nullopt;
        }
        return OpenAuts(hn.crypto,
                        Milenage(hn.crypto, hn.subscriber.credentials, x),
                        Auts::From(plain, 1));
    }

  private:
    Rand MixRand(Crypto& crypto,
                 ByteView c0,
                 ByteView y,
                 const SharedSecret& /* dhk */) const override
    {
        return Rand::Low(crypto.Sha256({c0, y}));
    }
};

} // namespace ns3::aka

#endif // AKA_TSA_LIKE_H
