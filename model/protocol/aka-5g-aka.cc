// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-5g-aka.h"

#include "ns3/aka-key-derivation.h"

namespace ns3::aka
{

namespace
{

ProtocolTraits
MakeTraits()
{
    ProtocolTraits traits{"5g-aka", "5G-AKA"};
    traits.usesSqn = true;
    traits.mayReuseSuci = true;
    traits.allowsNullProfile = true;
    traits.allowsMlKemProfile = true;
    return traits;
}

AnchorKey
DeriveKey(Crypto& crypto, const CardKeys& keys, const std::string& snn, const Autn& autn)
{
    return DeriveAnchorKey(crypto, DeriveAusfKey(crypto, keys, snn, autn), snn);
}

} // namespace

FiveGAka::FiveGAka()
    : FiveGAka(MakeTraits())
{
}

FiveGAka::FiveGAka(ProtocolTraits traits)
    : Protocol(std::move(traits))
{
}

std::optional<HomeVector>
FiveGAka::MakeVector(Crypto& crypto, const VectorInput& input) const
{
    const Rand rand = ChooseRand(crypto, input);
    const Rand sent = ConcealRand(crypto, input.request.eciesKey, rand);
    crypto.Note("challenge", sent);

    const Milenage milenage(crypto, input.subscriber.credentials, rand);
    const Autn autn = MakeAutn(crypto, milenage, input.sqn, input.subscriber.amf);
    const CardKeys keys(milenage);
    const ResStar xresStar = DeriveResStar(crypto, keys, input.snn, rand);
    const HresStar hxresStar = HashResStar(crypto, sent, xresStar);
    crypto.Note("hres_star", hxresStar);
    return HomeVector{Join({sent, autn, hxresStar}),
                      Join({xresStar}),
                      DeriveKey(crypto, keys, input.snn, autn)};
}

Challenge
FiveGAka::MakeChallenge(const ServingVector& vector) const
{
    ByteReader reader(vector.bytes);
    return RandAndAutn{reader.Take<Rand>(), reader.Take<Autn>()};
}

std::variant<Accepted, Refused>
FiveGAka::Answer(Crypto& crypto,
                 Usim& usim,
                 UeSecrets& secrets,
                 const Challenge& challenge,
                 const Plmn& serving) const
{
    const auto* sent = std::get_if<RandAndAutn>(&challenge);
    if (!sent)
    {
        return Refused{Cause::MAC_FAILURE};
    }
    const Rand rand = RevealRand(crypto, secrets.eciesKey, sent->rand);
    const auto verdict = usim.Authenticate(crypto, {rand, sent->autn});
    if (const auto* refused = std::get_if<Refused>(&verdict))
    {
        return *refused;
    }
    const auto& keys = std::get<CardKeys>(verdict);
    const std::string snn = serving.GetName();
    const ResStar resStar = DeriveResStar(crypto, keys, snn, rand);
    crypto.Note("res_star", resStar);
    const AusfKey ausfKey = DeriveAusfKey(crypto, keys, snn, sent->autn);
    crypto.Note("k_ausf", ausfKey);
    return Accepted{resStar, DeriveAnchorKey(crypto, ausfKey, snn)};
}

std::optional<Bytes>
FiveGAka::CheckResponse(Crypto& crypto, const ServingVector& vector, const Response& response) const
{
    ByteReader reader(vector.bytes);
    const auto rand = reader.Take<Rand>();
    reader.Take<Autn>();
    const auto* resStar = std::get_if<ResStar>(&response);
    if (!resStar || !AreEqual(HashResStar(crypto, rand, *resStar), reader.Take<HresStar>()))
    {
        return std::nullopt;
    }
    return Join({*resStar});
}

std::optional<AnchorKey>
FiveGAka::RecoverKey(Crypto& crypto, const Recording& recording, const Leak& leak) const
{
    const auto* sent = std::get_if<RandAndAutn>(&recording.challenge);
    if (!sent)
    {
        return std::nullopt;
    }
    // Decrypting the SUCI is needed only for a variant that encrypts RAND under the SUCI's key.
    const auto request = leak.Reveal(crypto, GetTraits().suciFormat, recording.suci);
    const Rand rand = request ? RevealRand(crypto, request->eciesKey, sent->rand) : sent->rand;
    const CardKeys keys(Milenage(crypto, leak.credentials, rand));
    return DeriveKey(crypto, keys, recording.serving.GetName(), sent->autn);
}

Rand
FiveGAka::ChooseRand(Crypto& crypto, const VectorInput& /* input */) const
{
    const auto rand = crypto.Random<Rand>(Draw::HN_RANDOM);
    crypto.Note("hnRandom", rand);
    return rand;
}

Rand
FiveGAka::ConcealRand(Crypto& /* crypto */, const EciesKey& /* key */, const Rand& rand) const
{
    return rand;
}

} // namespace ns3::aka
