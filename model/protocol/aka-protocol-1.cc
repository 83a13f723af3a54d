// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-1.h"

#include "ns3/aka-key-derivation.h"
#include "ns3/aka-key-notes.h"

namespace ns3::aka
{

namespace
{

using MacStar = Octets<16, struct MacStarTag>;
using KcMac = Octets<16, struct KcMacTag>;

ProtocolTraits
MakeTraits(std::string name, std::string label, bool allowsMlKemProfile)
{
    ProtocolTraits traits{std::move(name), std::move(label), {true, Rand::SIZE, Mac::SIZE}};
    traits.confirmsKey = true;
    traits.allowsMlKemProfile = allowsMlKemProfile;
    return traits;
}

/// Computes X = R xor s1, which takes the place of RAND as the input of MILENAGE.
Rand
MakeX(Crypto& crypto, ByteView r, const EciesKey& key)
{
    return crypto.Xor(Rand::From(r), GetCipherKey(key));
}

Mac
MakeMac(const Milenage& milenage)
{
    return milenage.F1({}, AMF_5G);
}

AnchorKey
DeriveKey(Crypto& crypto,
          const CardKeys& keys,
          const std::string& snn,
          const EciesKey& eciesKey,
          ByteView s)
{
    return AnchorKey::From(crypto.Kdf(keys.ckIk, 0x6c, {snn, eciesKey, s}));
}

HresStar
HashResponse(Crypto& crypto, ByteView r, ByteView n, const ResStar& resStar)
{
    return HresStar::Low(crypto.Sha256({r, n, resStar}));
}

MacStar
MakeMacStar(Crypto& crypto, const AnchorKey& key, ByteView n, const std::string& snn)
{
    return MacStar::Low(crypto.Sha256({std::array<uint8_t, 1>{1}, key, n, snn}));
}

KcMac
MakeKcMac(Crypto& crypto, const AnchorKey& key, ByteView n)
{
    return KcMac::Low(crypto.Sha256({std::array<uint8_t, 1>{2}, key, n}));
}

/// The fields of the vector that the HN sends to the SN (message 3).
struct VectorFields
{
    explicit VectorFields(ByteReader reader)
        : hxresStar(reader.Take<HresStar>()),
          macStar(reader.Take<MacStar>()),
          r(reader.Take<Rand>()),
          n(reader.TakeRest())
    {
    }

    HresStar hxresStar;
    MacStar macStar;
    Rand r;
    ByteView n;
};

/// The fields of the AUTHENTICATION REQUEST (message 4).
struct ChallengeFields
{
    MacStar macStar;
    ByteView n;
    PlmnBytes serving;
};

std::optional<ChallengeFields>
ReadChallenge(const Challenge& challenge)
{
    constexpr size_t FIXED_SIZE = MacStar::SIZE + PlmnBytes::SIZE;
    const auto* fields = std::get_if<EapFields>(&challenge);
    if (!fields || fields->bytes.size() <= FIXED_SIZE)
    {
        return std::nullopt;
    }
    ByteReader reader(fields->bytes);
    return ChallengeFields{reader.Take<MacStar>(),
                           reader.Take(fields->bytes.size() - FIXED_SIZE),
                           reader.Take<PlmnBytes>()};
}

} // namespace

ProtocolOne::ProtocolOne()
    : Protocol(MakeTraits("protocol-1", "Protocol I", true))
{
}

ProtocolOne::ProtocolOne(std::string name, std::string label)
    : Protocol(MakeTraits(std::move(name), std::move(label), false))
{
}

Concealed
ProtocolOne::MakeRequest(Crypto& crypto, const Usim& usim, const HomePublicKey& key) const
{
    const auto r = crypto.Random<Rand>(Draw::UE_RANDOM);
    crypto.Note("ueRandom", r);
    Concealed request = Conceal(crypto, GetTraits().suciFormat, usim.GetSupi(), key, Join({r}));
    const Rand x = MakeX(crypto, r, request.secrets.eciesKey);
    request.secrets.hidden.assign(x.begin(), x.end()); // From here on, the UE needs X instead of R
    const Mac mac = MakeMac(usim.Call(crypto, x));
    crypto.Note("mac", mac);
    Append(request.suci.output, mac);
    return request;
}

std::optional<HomeVector>
ProtocolOne::MakeVector(Crypto& crypto, const VectorInput& input) const
{
    const Revealed& request = input.request;
    const Bytes& r = request.hidden;
    const Milenage milenage(crypto,
                            input.subscriber.credentials,
                            MakeX(crypto, r, request.eciesKey));
    if (!AreEqual(MakeMac(milenage), request.trailer))
    {
        return std::nullopt;
    }
    auto share = MakeShare(crypto, request);
    if (!share)
    {
        return std::nullopt;
    }
    const Bytes& n = share->n;
    const CardKeys keys(milenage);
    const AnchorKey key = DeriveKey(crypto, keys, input.snn, request.eciesKey, share->s);
    Wipe(share->s);
    const ResStar xresStar = DeriveResStar(crypto, keys, input.snn, n);
    const HresStar hxresStar = HashResponse(crypto, r, n, xresStar);
    const MacStar macStar = MakeMacStar(crypto, key, n, input.snn);
    crypto.Note("challenge", n);
    crypto.Note("mac_star", macStar);
    crypto.Note("hres_star", hxresStar);
    return HomeVector{Join({hxresStar, macStar, r, n}), Join({xresStar, n}), key, true};
}

Challenge
ProtocolOne::MakeChallenge(const ServingVector& vector) const
{
    const VectorFields fields{ByteReader(vector.bytes)};
    return EapFields{Join({fields.macStar, fields.n, vector.serving.Encode()})};
}

std::variant<Accepted, Refused>
ProtocolOne::Answer(Crypto& crypto,
                    Usim& usim,
                    UeSecrets& secrets,
                    const Challenge& challenge,
                    const Plmn& serving) const
{
    const auto fields = ReadChallenge(challenge);
    auto s = fields && fields->serving == serving.Encode() ? OpenShare(crypto, secrets, fields->n)
                                                           : std::nullopt;
    if (!s)
    {
        return Refused{Cause::MAC_FAILURE};
    }
    const std::string snn = serving.GetName();
    const CardKeys keys(usim.Call(crypto, Rand::From(secrets.hidden)));
    const AnchorKey key = DeriveKey(crypto, keys, snn, secrets.eciesKey, *s);
    Wipe(*s);
    if (!AreEqual(MakeMacStar(crypto, key, fields->n, snn), fields->macStar))
    {
        return Refused{Cause::MAC_FAILURE};
    }
    const ResStar resStar = DeriveResStar(crypto, keys, snn, fields->n);
    const KcMac kcMac = MakeKcMac(crypto, key, fields->n);
    NoteCardKeys(crypto, keys);
    crypto.Note("res_star", resStar);
    crypto.Note("kc_mac", kcMac);
    return Accepted{EapFields{Join({kcMac, resStar, serving.Encode()})}, key};
}

std::optional<Bytes>
ProtocolOne::CheckResponse(Crypto& crypto,
                           const ServingVector& vector,
                           const Response& response) const
{
    const auto* fields = std::get_if<EapFields>(&response);
    if (!fields || !vector.anchorKey)
    {
        return std::nullopt;
    }
    const VectorFields expected{ByteReader(vector.bytes)};
    ByteReader reader(fields->bytes);
    const auto kcMac = reader.Take<KcMac>();
    const auto resStar = reader.Take<ResStar>();
    if (reader.Take<PlmnBytes>() != vector.serving.Encode() || !reader.IsExact() ||
        !AreEqual(HashResponse(crypto, expected.r, expected.n, resStar), expected.hxresStar) ||
        !AreEqual(MakeKcMac(crypto, *vector.anchorKey, expected.n), kcMac))
    {
        return std::nullopt;
    }
    return Join({kcMac, resStar, expected.n});
}

bool
ProtocolOne::Confirm(Crypto& crypto, const HomeVector& vector, ByteView proof) const
{
    ByteReader expected(vector.expected);
    expected.Take<ResStar>();
    return AreEqual(
        Join({MakeKcMac(crypto, vector.anchorKey, expected.TakeRest()), vector.expected}),
        proof);
}

std::optional<AnchorKey>
ProtocolOne::RecoverKey(Crypto& crypto, const Recording& recording, const Leak& leak) const
{
    const auto request = leak.Reveal(crypto, GetTraits().suciFormat, recording.suci);
    const auto fields = ReadChallenge(recording.challenge);
    const auto s =
        request && fields ? RecoverShare(crypto, leak, *request, fields->n) : std::nullopt;
    if (!s)
    {
        return std::nullopt;
    }
    const Milenage milenage(crypto,
                            leak.credentials,
                            MakeX(crypto, request->hidden, request->eciesKey));
    return DeriveKey(crypto,
                     CardKeys(milenage),
                     recording.serving.GetName(),
                     request->eciesKey,
                     *s);
}

std::optional<ProtocolOne::Share>
ProtocolOne::MakeShare(Crypto& crypto, const Revealed& /* request */) const
{
    const auto random = crypto.Random<Rand>(Draw::HN_RANDOM);
    crypto.Note("hnRandom", random);
    return Share{Join({random}), Join({random})};
}

std::optional<Bytes>
ProtocolOne::OpenShare(Crypto& /* crypto */, UeSecrets& /* secrets */, ByteView n) const
{
    return n.size() == Rand::SIZE ? std::optional(n.Copy()) : std::nullopt;
}

std::optional<Bytes>
ProtocolOne::RecoverShare(Crypto& /* crypto */,
                          const Leak& /* leak */,
                          const Revealed& /* request */,
                          ByteView n) const
{
    return n.Copy();
}

} // namespace ns3::aka
