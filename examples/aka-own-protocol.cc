// SPDX-License-Identifier: GPL-2.0-only

// A protocol, added from outside the library: 5G-AKA with an ephemeral Diffie-Hellman share
// mixed into K_SEAF. doc/tutorial.md goes through it.
//
//     ./aka example own-protocol run --protocol=5g-aka-dh --loss=0.1

#include "ns3/aka-key-derivation.h"
#include "ns3/aka-main.h"
#include "ns3/aka-protocol-registry.h"

using namespace ns3::aka;

namespace
{

/// Message 4: RAND, AUTN, and the HN's public share N.
struct Fields
{
    explicit Fields(ByteReader reader)
        : rand(reader.Take<Rand>()),
          autn(reader.Take<Autn>()),
          share(reader.TakeRest())
    {
    }

    Rand rand;
    Autn autn;
    ByteView share;
};

/// The USIM sees a hash of RAND and N, so the MAC in AUTN covers the share too.
Rand
BindShare(Crypto& crypto, const Rand& rand, ByteView share)
{
    return Rand::Low(crypto.Sha256({rand, share}));
}

AnchorKey
DeriveKey(Crypto& crypto,
          const CardKeys& keys,
          const std::string& snn,
          const Autn& autn,
          const SharedSecret& secret)
{
    return AnchorKey::From(crypto.Kdf(DeriveAusfKey(crypto, keys, snn, autn), 0x6c, {snn, secret}));
}

/// The UE's share is the ephemeral key of its SUCI, so message 1 stays as it is.
class DhAka : public Protocol
{
  public:
    DhAka()
        : Protocol(Describe())
    {
    }

    // HN. Message 3 holds the RAND that the USIM sees, HXRES*, and the Fields of message 4. That
    // RAND comes first, because the SN sends the first 16 bytes back to the HN with an AUTS.
    std::optional<HomeVector> MakeVector(Crypto& crypto, const VectorInput& input) const override
    {
        const Curve curve = GetCurve(input.request.profile);
        auto key = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
        const Bytes share = crypto.GetPublicKey(curve, key);
        const auto secret = crypto.Agree(curve, key, input.request.uePublicKey);
        Wipe(key);
        if (!secret)
        {
            return std::nullopt;
        }
        const auto rand = crypto.Random<Rand>(Draw::HN_RANDOM);
        const Rand bound = BindShare(crypto, rand, share);
        const Milenage milenage(crypto, input.subscriber.credentials, bound);
        const Autn autn = MakeAutn(crypto, milenage, input.sqn, input.subscriber.amf);
        const CardKeys keys(milenage);
        const ResStar expected = DeriveResStar(crypto, keys, input.snn, bound);
        return HomeVector{Join({bound, HashResStar(crypto, bound, expected), rand, autn, share}),
                          Join({expected}),
                          DeriveKey(crypto, keys, input.snn, autn, *secret)};
    }

    // SN
    Challenge MakeChallenge(const ServingVector& vector) const override
    {
        ByteReader reader(vector.bytes);
        reader.Take(Rand::SIZE + HresStar::SIZE);
        return EapFields{reader.TakeRest().Copy()};
    }

    // UE
    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override
    {
        const auto* eap = std::get_if<EapFields>(&challenge);
        const Fields fields{ByteReader(eap ? ByteView(eap->bytes) : ByteView())};
        const auto secret =
            crypto.Agree(GetCurve(secrets.profile), secrets.ephemeralKey, fields.share);
        if (!secret)
        {
            return Refused{Cause::MAC_FAILURE};
        }
        const Rand bound = BindShare(crypto, fields.rand, fields.share);
        const auto verdict = usim.Authenticate(crypto, {bound, fields.autn});
        if (const auto* refused = std::get_if<Refused>(&verdict))
        {
            return *refused;
        }
        const auto& keys = std::get<CardKeys>(verdict);
        const std::string snn = serving.GetName();
        return Accepted{EapFields{Join({DeriveResStar(crypto, keys, snn, bound)})},
                        DeriveKey(crypto, keys, snn, fields.autn, *secret)};
    }

    // SN
    std::optional<Bytes> CheckResponse(Crypto& crypto,
                                       const ServingVector& vector,
                                       const Response& response) const override
    {
        const auto* eap = std::get_if<EapFields>(&response);
        ByteReader reader(vector.bytes);
        const auto bound = reader.Take<Rand>();
        if (!eap || eap->bytes.size() != ResStar::SIZE ||
            !AreEqual(HashResStar(crypto, bound, ResStar::From(eap->bytes)),
                      reader.Take<HresStar>()))
        {
            return std::nullopt;
        }
        return eap->bytes;
    }

    // Attacker: repeats the key derivation, if the leaked keys are enough for it.
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        const Fields fields{ByteReader(std::get<EapFields>(recording.challenge).bytes)};
        const ByteView ueShare = ByteReader(recording.suci.output).Take(fields.share.size());
        const auto secret = leak.Agree(crypto, ueShare, fields.share);
        if (!secret)
        {
            return std::nullopt;
        }
        const Milenage milenage(crypto,
                                leak.credentials,
                                BindShare(crypto, fields.rand, fields.share));
        return DeriveKey(crypto,
                         CardKeys(milenage),
                         recording.serving.GetName(),
                         fields.autn,
                         *secret);
    }

  private:
    static ProtocolTraits Describe()
    {
        ProtocolTraits traits{"5g-aka-dh", "5G-AKA + DH"};
        traits.usesSqn = true;
        return traits;
    }
};

} // namespace

int
main(int argc, char* argv[])
{
    RegisterProtocol(std::make_shared<DhAka>());
    return Main(argc, argv);
}
