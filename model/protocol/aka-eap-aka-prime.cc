// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-eap-aka-prime.h"

#include "ns3/aka-eap.h"
#include "ns3/aka-key-derivation.h"

namespace ns3::aka
{

namespace
{

using At = EapAttribute;
using EapMac = Octets<16, struct EapMacTag>;

constexpr std::array<uint8_t, 2> RESERVED{};
constexpr std::array<uint8_t, 2> DEFAULT_KDF{0, 1};          // RFC 9048 3.2
constexpr std::array<uint8_t, 2> RES_BITS{0, 8 * Res::SIZE}; // RFC 4187 10.8
constexpr std::array<uint8_t, 2> UNABLE_TO_PROCESS{};        // RFC 4187 10.20

ProtocolTraits
MakeEapTraits(bool isForwardSecret)
{
    ProtocolTraits traits{isForwardSecret ? "eap-aka-prime-fs" : "eap-aka-prime",
                          isForwardSecret ? "EAP-AKA′ FS" : "EAP-AKA′"};
    traits.usesSqn = true;
    traits.checksSeveralChallenges = true;
    traits.mayReuseSuci = true;
    traits.allowsNullProfile = true;
    traits.allowsMlKemProfile = true;
    traits.continuesInWorker = isForwardSecret; // The response costs a multiplication.
    return traits;
}

/// Returns the value of AT_KDF_FS for a curve (RFC 9678 6.2).
std::array<uint8_t, 2>
NumberCurve(Curve curve)
{
    return BigEndian16(curve == Curve::X25519 ? 1 : 2);
}

/// Returns the key in AT_PUB_ECDHE without its padding, or no bytes.
ByteView
FindPoint(const EapAkaMessage& message, Curve curve)
{
    return ByteReader(message.Find(At::PUB_ECDHE)).Take(GetPointSize(curve));
}

/// The attributes of an EAP-Request/AKA'-Challenge.
struct EapChallenge
{
    /// Returns nothing if the message is no challenge, or lacks RAND or AUTN.
    static std::optional<EapChallenge> Read(const Challenge& challenge)
    {
        const auto message = EapAkaMessage::Parse(challenge);
        if (!message || message->GetSubtype() != EapSubtype::CHALLENGE)
        {
            return std::nullopt;
        }
        const auto rand = message->Find<Rand>(At::RAND, RESERVED.size());
        const auto autn = message->Find<Autn>(At::AUTN, RESERVED.size());
        return rand && autn ? std::optional(EapChallenge{*message, {*rand, *autn}}) : std::nullopt;
    }

    [[nodiscard]] bool IsFor(const std::string& snn) const
    {
        ByteReader input(message.Find(At::KDF_INPUT));
        return AreEqual(message.Find(At::KDF), DEFAULT_KDF) &&
               AreEqual(input.Take(input.TakeU16()), snn);
    }

    [[nodiscard]] std::optional<Curve> FindCurve() const
    {
        for (const Curve curve : {Curve::X25519, Curve::P256})
        {
            if (AreEqual(message.Find(At::KDF_FS), NumberCurve(curve)))
            {
                return curve;
            }
        }
        return std::nullopt;
    }

    EapAkaMessage message;
    RandAndAutn aka;
};

/// What the HN keeps from its challenge until the response.
struct EapServerState
{
    [[nodiscard]] Bytes Encode() const
    {
        const std::array<uint8_t, 2> numbers{identifier, static_cast<uint8_t>(curve)};
        return Join({numbers, rand, xres, privateKey, keys.ikCk, keys.masterKey});
    }

    static EapServerState Decode(ByteView bytes)
    {
        ByteReader reader(bytes);
        return {reader.TakeByte(),
                Curve{reader.TakeByte()},
                reader.Take<Rand>(),
                reader.Take<Res>(),
                reader.Take<PrivateKey>(),
                {reader.Take<Digest>(), reader.TakeRest().Copy()}};
    }

    uint8_t identifier;
    Curve curve;
    Rand rand;
    Res xres;
    PrivateKey privateKey; ///< Only with forward secrecy
    EapKeys keys;
};

EapMac
ComputeEapMac(Crypto& crypto,
              const EapKeys& keys,
              EapCode code,
              uint8_t identifier,
              const EapFields& withoutMac)
{
    return EapMac::From(crypto.Hmac(keys.GetMacKey(), {EncodeEap(code, identifier, withoutMac)}));
}

/// Makes a challenge or its response from the attributes, followed by AT_MAC.
EapFields
Sign(Crypto& crypto, const EapKeys& keys, EapCode code, uint8_t identifier, ByteView attributes)
{
    EapFields fields = MakeEapAka(EapSubtype::CHALLENGE,
                                  {attributes, EncodeEapAttribute(At::MAC, {RESERVED, EapMac{}})});
    const EapMac mac = ComputeEapMac(crypto, keys, code, identifier, fields);
    std::copy_backward(mac.begin(), mac.end(), fields.bytes.end());
    return fields;
}

bool
IsSigned(Crypto& crypto,
         const EapKeys& keys,
         EapCode code,
         uint8_t identifier,
         const EapAkaMessage& message)
{
    const auto mac = message.Find<EapMac>(At::MAC, RESERVED.size());
    return mac &&
           AreEqual(*mac, ComputeEapMac(crypto, keys, code, identifier, message.WithoutMac()));
}

/// K_AUSF is the first half of the EMSK (TS 33.501 6.1.3.1).
AnchorKey
DeriveFromEmsk(Crypto& crypto, const Emsk& emsk, const std::string& snn)
{
    return DeriveAnchorKey(crypto, AusfKey::From(emsk), snn);
}

/// Adds the EAP response that reports a refused AUTN (RFC 4187 6.3.1 and RFC 9048 3.2).
Refused
ReportInEap(Refused refused)
{
    refused.response = refused.auts ? MakeEapAka(EapSubtype::SYNCHRONIZATION_FAILURE,
                                                 {EncodeEapAttribute(At::AUTS, {*refused.auts}),
                                                  EncodeEapAttribute(At::KDF, {DEFAULT_KDF})})
                                    : MakeEapAka(EapSubtype::AUTHENTICATION_REJECT, {});
    return refused;
}

Refused
MakeClientError()
{
    return {Cause::MAC_FAILURE,
            std::nullopt,
            MakeEapAka(EapSubtype::CLIENT_ERROR,
                       {EncodeEapAttribute(At::CLIENT_ERROR_CODE, {UNABLE_TO_PROCESS})})};
}

} // namespace

EapAkaPrime::EapAkaPrime(Variant variant)
    : SessionProtocol(MakeEapTraits(variant == Variant::FORWARD_SECRET)),
      m_isForwardSecret(variant == Variant::FORWARD_SECRET)
{
}

std::optional<session::AskSn>
EapAkaPrime::StartHn(const session::Hn& hn, const session::Request& request) const
{
    Crypto& crypto = hn.crypto;
    const auto rand = crypto.Random<Rand>(Draw::HN_RANDOM);
    crypto.Note("hnRandom", rand);
    const Milenage milenage(crypto, hn.subscriber.credentials, rand);
    const Autn autn = MakeAutn(crypto, milenage, request.sqn, hn.subscriber.amf);
    const CardKeys card(milenage);
    EapServerState state{static_cast<uint8_t>(request.followsResync ? 2 : 1),
                         GetCurve(request.profile),
                         rand,
                         card.res,
                         {},
                         DeriveKeys(crypto, card, hn.snn, autn, hn.subscriber.supi)};
    Bytes attributes =
        Join({EncodeEapAttribute(At::RAND, {RESERVED, rand}),
              EncodeEapAttribute(At::AUTN, {RESERVED, autn}),
              EncodeEapAttribute(At::KDF, {DEFAULT_KDF}),
              EncodeEapAttribute(At::KDF_INPUT, {BigEndian16(hn.snn.size()), hn.snn})});
    if (m_isForwardSecret)
    {
        state.privateKey = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
        crypto.Note("hn_ecdhe_key", state.privateKey);
        Append(attributes, EncodeEapAttribute(At::KDF_FS, {NumberCurve(state.curve)}));
        Append(attributes,
               EncodeEapAttribute(At::PUB_ECDHE,
                                  {crypto.GetPublicKey(state.curve, state.privateKey)}));
    }
    hn.state = state.Encode();
    const EapFields fields =
        Sign(crypto, state.keys, EapCode::REQUEST, state.identifier, attributes);
    return session::AskSn{EncodeEap(EapCode::REQUEST, state.identifier, fields)};
}

session::SnMove
EapAkaPrime::ContinueSnFromHn(const session::Sn& sn) const
{
    if (auto packet = DecodeEap(EapCode::REQUEST, sn.vector.bytes))
    {
        return session::AskUe{std::move(packet->fields), packet->identifier};
    }
    return session::Reject{};
}

session::UeMove
EapAkaPrime::ContinueUe(const session::Ue& ue, const AuthenticationRequest& request) const
{
    Crypto& crypto = ue.crypto;
    const auto challenge = EapChallenge::Read(request.challenge);
    if (!challenge)
    {
        return MakeClientError();
    }
    const std::string snn = ue.serving.GetName();
    if (!challenge->IsFor(snn) || (m_isForwardSecret && !challenge->FindCurve()))
    {
        return ReportInEap({Cause::NON_5G_AUTHENTICATION});
    }
    const auto verdict = ue.usim.Authenticate(crypto, challenge->aka);
    if (const auto* refused = std::get_if<Refused>(&verdict))
    {
        return ReportInEap(*refused);
    }
    const auto& card = std::get<CardKeys>(verdict);
    const Supi& supi = ue.usim.GetSupi();
    const EapKeys keys = DeriveKeys(crypto, card, snn, challenge->aka.autn, supi);
    if (!IsSigned(crypto, keys, EapCode::REQUEST, request.eapIdentifier, challenge->message))
    {
        return MakeClientError();
    }
    Bytes attributes = EncodeEapAttribute(At::RES, {RES_BITS, card.res});
    std::optional<SharedSecret> secret;
    if (m_isForwardSecret)
    {
        const Curve curve = challenge->FindCurve().value_or(Curve::X25519);
        auto key = crypto.Random<PrivateKey>(Draw::UE_RANDOM);
        crypto.Note("ueRandom", key);
        Append(attributes, EncodeEapAttribute(At::PUB_ECDHE, {crypto.GetPublicKey(curve, key)}));
        secret = crypto.Agree(curve, key, FindPoint(challenge->message, curve));
        Wipe(key);
        if (!secret)
        {
            return MakeClientError();
        }
    }
    const Emsk emsk = secret ? keys.DeriveEmsk(crypto, *secret, supi.GetImsi()) : keys.GetEmsk();
    crypto.Note("k_aut", keys.GetMacKey());
    crypto.Note("emsk", emsk);
    crypto.Note("k_ausf", AusfKey::From(emsk));
    return Accepted{Sign(crypto, keys, EapCode::RESPONSE, request.eapIdentifier, attributes),
                    DeriveFromEmsk(crypto, emsk, snn)};
}

session::SnMove
EapAkaPrime::ContinueSnFromUe(const session::Sn& /* sn */,
                              const AuthenticationResponse& response) const
{
    if (const auto* fields = std::get_if<EapFields>(&response.response))
    {
        return session::AskHn{EncodeEap(EapCode::RESPONSE, response.eapIdentifier, *fields)};
    }
    return session::Reject{};
}

session::HnMove
EapAkaPrime::ContinueHn(const session::Hn& hn, ByteView message) const
{
    Crypto& crypto = hn.crypto;
    const auto state = EapServerState::Decode(hn.state);
    const session::Reject failure{EncodeEapResult(EapCode::FAILURE, state.identifier)};
    const auto packet = DecodeEap(EapCode::RESPONSE, message);
    const auto response = packet ? EapAkaMessage::Parse(packet->fields) : std::nullopt;
    if (!packet || !response || packet->identifier != state.identifier ||
        response->GetSubtype() != EapSubtype::CHALLENGE ||
        !IsSigned(crypto, state.keys, EapCode::RESPONSE, state.identifier, *response) ||
        !AreEqual(response->Find(At::RES), Join({RES_BITS, state.xres})))
    {
        return failure;
    }
    const auto secret =
        m_isForwardSecret
            ? crypto.Agree(state.curve, state.privateKey, FindPoint(*response, state.curve))
            : std::nullopt;
    if (m_isForwardSecret && !secret)
    {
        return failure;
    }
    const Emsk emsk = secret ? state.keys.DeriveEmsk(crypto, *secret, hn.subscriber.supi.GetImsi())
                             : state.keys.GetEmsk();
    return session::Confirm{DeriveFromEmsk(crypto, emsk, hn.snn),
                            EncodeEapResult(EapCode::SUCCESS, state.identifier)};
}

std::optional<session::Resync>
EapAkaPrime::FindResync(ByteView hnState, ByteView message) const
{
    const auto packet = DecodeEap(EapCode::RESPONSE, message);
    const auto failure = packet ? FindEapFailure(packet->fields) : std::nullopt;
    if (!failure || !failure->auts)
    {
        return std::nullopt;
    }
    return session::Resync{EapServerState::Decode(hnState).rand, *failure->auts};
}

std::optional<AnchorKey>
EapAkaPrime::RecoverKey(Crypto& crypto, const Recording& recording, const Leak& leak) const
{
    const auto challenge = EapChallenge::Read(recording.challenge);
    const auto response = EapAkaMessage::Parse(recording.response);
    if (!challenge || !response || !leak.supi)
    {
        return std::nullopt;
    }
    const std::string snn = recording.serving.GetName();
    const CardKeys card(Milenage(crypto, leak.credentials, challenge->aka.rand));
    const EapKeys keys = DeriveKeys(crypto, card, snn, challenge->aka.autn, *leak.supi);
    if (!m_isForwardSecret)
    {
        return DeriveFromEmsk(crypto, keys.GetEmsk(), snn);
    }
    const Curve curve = GetCurve(leak.homeKey.profile);
    const auto secret =
        leak.Agree(crypto, FindPoint(challenge->message, curve), FindPoint(*response, curve));
    if (!secret)
    {
        return std::nullopt;
    }
    return DeriveFromEmsk(crypto, keys.DeriveEmsk(crypto, *secret, leak.supi->GetImsi()), snn);
}

EapKeys
EapAkaPrime::DeriveKeys(Crypto& crypto,
                        const CardKeys& card,
                        const std::string& snn,
                        const Autn& autn,
                        const Supi& supi) const
{
    return EapKeys::Derive(crypto,
                           card.ckIk,
                           snn,
                           autn,
                           supi.GetImsi(),
                           m_isForwardSecret ? EapKeys::SHORT_MK_SIZE : EapKeys::FULL_MK_SIZE);
}

} // namespace ns3::aka
