// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_5G_AKA_FS_H
#define AKA_5G_AKA_FS_H

#include "ns3/aka-eap.h"
#include "ns3/aka-key-derivation.h"
#include "ns3/aka-protocol.h"

namespace ns3::aka
{

/// 5G-AKA-FS of You et al. (Sensors 24(1):159), as reconstructed in doc/protocols.md. The HN sends
/// an ephemeral public key Y in place of RAND. Its Diffie-Hellman secret with the key of the SUCI
/// goes into the input of MILENAGE and into K_AUSF.
class FiveGAkaFs : public Protocol
{
  public:
    FiveGAkaFs()
        : FiveGAkaFs("5g-aka-fs", "5G-AKA-FS")
    {
    }

    std::optional<HomeVector> MakeVector(Crypto& crypto, const VectorInput& input) const override
    {
        const Curve curve = GetCurve(input.request.profile);
        auto key = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
        crypto.Note("hnRandom", key);
        const Bytes y = crypto.GetPublicKey(curve, key);
        const auto dhk = crypto.Agree(curve, key, input.request.uePublicKey);
        Wipe(key);
        if (!dhk)
        {
            return std::nullopt;
        }
        crypto.Note("challenge", y);
        const Rand x = MixRand(crypto, input.request.uePublicKey, y, *dhk);
        const Milenage milenage(crypto, input.subscriber.credentials, x);
        const Autn autn = MakeAutn(crypto, milenage, input.sqn, input.subscriber.amf);
        const CardKeys keys(milenage);
        const ResStar xresStar = DeriveResStar(crypto, keys, input.snn, y);
        const HresStar hxresStar = HashResStar(crypto, y, xresStar);
        crypto.Note("hres_star", hxresStar);
        const Block sealedX = crypto.Encrypt(GetCipherKey(input.request.eciesKey), Block::From(x));
        return HomeVector{Join({sealedX, hxresStar, y, autn}),
                          Join({xresStar}),
                          DeriveFsKey(crypto, keys, input.snn, autn, *dhk)};
    }

    Challenge MakeChallenge(const ServingVector& vector) const override
    {
        return EapFields{FsVector(ByteReader(vector.bytes)).challenge.Copy()};
    }

    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override
    {
        // The ephemeral key is kept until the attempt ends, since a resync brings another Y.
        const FsChallenge fields(challenge);
        const auto dhk = crypto.Agree(GetCurve(secrets.profile), secrets.ephemeralKey, fields.y);
        if (!dhk)
        {
            return Refused{Cause::MAC_FAILURE};
        }
        const auto verdict =
            usim.Authenticate(crypto,
                              {MixRand(crypto, secrets.hidden, fields.y, *dhk), fields.autn});
        if (const auto* refused = std::get_if<Refused>(&verdict))
        {
            return *refused;
        }
        const auto& keys = std::get<CardKeys>(verdict);
        const std::string snn = serving.GetName();
        const ResStar resStar = DeriveResStar(crypto, keys, snn, fields.y);
        crypto.Note("dhk", *dhk);
        crypto.Note("res_star", resStar);
        const AusfKey ausfKey = DeriveFsAusfKey(crypto, keys, snn, fields.autn, *dhk);
        crypto.Note("k_ausf", ausfKey);
        return Accepted{resStar, DeriveAnchorKey(crypto, ausfKey, snn)};
    }

    std::optional<Bytes> CheckResponse(Crypto& crypto,
                                       const ServingVector& vector,
                                       const Response& response) const override
    {
        const FsVector fields{ByteReader(vector.bytes)};
        const auto* resStar = std::get_if<ResStar>(&response);
        if (!resStar || !AreEqual(HashResStar(crypto, FsChallenge(fields.challenge).y, *resStar),
                                  fields.hxresStar))
        {
            return std::nullopt;
        }
        return Join({*resStar});
    }

    Rand RevealRand(Crypto& crypto, const EciesKey& key, const Rand& sent) const override
    {
        return Rand::From(crypto.Decrypt(GetCipherKey(key), Block::From(sent)));
    }

    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        const FsChallenge fields(recording.challenge);
        const ByteView c0 = ByteReader(recording.suci.output).Take(fields.y.size());
        const auto dhk = leak.Agree(crypto, c0, fields.y);
        if (!dhk)
        {
            return std::nullopt;
        }
        const CardKeys keys(
            Milenage(crypto, leak.credentials, MixRand(crypto, c0, fields.y, *dhk)));
        return DeriveFsKey(crypto, keys, recording.serving.GetName(), fields.autn, *dhk);
    }

  protected:
    FiveGAkaFs(const char* name, const char* label)
        : Protocol(MakeFsTraits(name, label))
    {
    }

    /// Computes X, which takes the place of RAND. The sign byte of a P-256 point is left out.
    /// \param c0 the SUCI's public key. A variant that needs it at the UE keeps it in
    ///     UeSecrets::hidden.
    virtual Rand MixRand(Crypto& crypto,
                         [[maybe_unused]] ByteView c0,
                         ByteView y,
                         const SharedSecret& dhk) const
    {
        return crypto.Xor(Rand::From(y, y.size() - SharedSecret::SIZE), dhk);
    }

  private:
    static ProtocolTraits MakeFsTraits(const char* name, const char* label)
    {
        ProtocolTraits traits{name, label};
        traits.usesSqn = true;
        return traits;
    }

    /// The fields of the AUTHENTICATION REQUEST. Y is empty if there are too few bytes.
    struct FsChallenge
    {
        explicit FsChallenge(ByteView bytes)
        {
            if (bytes.size() > Autn::SIZE)
            {
                y = bytes.Slice(0, bytes.size() - Autn::SIZE);
                autn = Autn::Low(bytes);
            }
        }

        explicit FsChallenge(const Challenge& challenge)
            : FsChallenge(ViewEapFields(challenge))
        {
        }

        ByteView y;
        Autn autn{};
    };

    /// The fields of the vector that the HN sends to the SN.
    struct FsVector
    {
        explicit FsVector(ByteReader reader)
            : sealedX(reader.Take<Rand>()),
              hxresStar(reader.Take<HresStar>()),
              challenge(reader.TakeRest())
        {
        }

        /// The HN needs X to check an AUTS, but X would show the SN half of DHK. So it is encrypted
        /// under the key of the SUCI, and comes back with the AUTS as RAND does in 5G-AKA.
        Rand sealedX;
        HresStar hxresStar;
        ByteView challenge;
    };

    static AusfKey DeriveFsAusfKey(Crypto& crypto,
                                   const CardKeys& keys,
                                   const std::string& snn,
                                   const Autn& autn,
                                   const SharedSecret& dhk)
    {
        return AusfKey::From(crypto.Kdf(keys.ckIk, 0x6a, {snn, SqnBytes::From(autn), dhk}));
    }

    static AnchorKey DeriveFsKey(Crypto& crypto,
                                 const CardKeys& keys,
                                 const std::string& snn,
                                 const Autn& autn,
                                 const SharedSecret& dhk)
    {
        return DeriveAnchorKey(crypto, DeriveFsAusfKey(crypto, keys, snn, autn, dhk), snn);
    }
};

} // namespace ns3::aka

#endif // AKA_5G_AKA_FS_H
