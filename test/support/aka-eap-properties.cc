// SPDX-License-Identifier: GPL-2.0-only

#include "aka-eap-rig.h"
#include "aka-properties.h"

namespace ns3::aka::test
{
namespace
{

constexpr std::array VARIANTS{EapAkaPrime::Variant::STANDARD, EapAkaPrime::Variant::FORWARD_SECRET};
constexpr Sqn FIRST_SQN{1, 0};

/// An exchange that nobody has meddled with. Every rig draws the same random values.
struct HonestExchange
{
    explicit HonestExchange(EapAkaPrime::Variant variant)
    {
        EapRig rig(variant, MakeSubscriber(), Arithmetic::FAST);
        rig.crypto.onNote = [&](std::string_view name, ByteView value) {
            if (name == "k_aut")
            {
                macKey = value.Copy();
            }
        };
        challenge = rig.Challenge(FIRST_SQN);
        response = rig.Answer(challenge);
        syncFailure = rig.Answer(challenge);
    }

    Bytes challenge;
    Bytes response;
    Bytes syncFailure;
    Bytes macKey;
};

/// Repairs a packet's length and MAC, so that the checks behind them are reached.
Bytes
Resign(Crypto& crypto, ByteView macKey, ByteView bytes)
{
    ByteReader reader(bytes);
    const EapCode code{reader.TakeByte()};
    const uint8_t identifier = reader.TakeByte();
    reader.TakeU16();
    const uint8_t type = reader.TakeByte();
    EapFields fields{reader.TakeRest().Copy(), type};
    const auto message = EapAkaMessage::Parse(fields);
    const ByteView value = message ? message->Find(EapAttribute::MAC) : ByteView();
    if (message && value.size() >= Block::SIZE)
    {
        const Digest mac =
            crypto.Hmac(macKey, {EncodeEap(code, identifier, message->WithoutMac())});
        std::copy_n(mac.begin(),
                    Block::SIZE,
                    fields.bytes.begin() + (value.end() - Block::SIZE - fields.bytes.data()));
    }
    return EncodeEap(code, identifier, fields);
}

void
CheckEnds(EapAkaPrime::Variant variant, const HonestExchange& honest, ByteView bytes, bool isSigned)
{
    EapRig rig(variant, MakeSubscriber(), Arithmetic::FAST);
    std::ignore = rig.Challenge(FIRST_SQN);
    if (const auto packet = DecodeEap(EapCode::REQUEST, bytes))
    {
        Ensure(AreEqual(EncodeEap(EapCode::REQUEST, packet->identifier, packet->fields), bytes),
               "an EAP packet does not read back");
        const EapPacket answer = Require(DecodeEap(EapCode::RESPONSE, rig.Answer(bytes)));
        Ensure(EapAkaMessage::Parse(answer.fields).has_value(), "the UE's answer is malformed");
        Ensure(FindEapFailure(answer.fields).has_value() != rig.ueKey.has_value(),
               "the UE's answer differs from its verdict");
        Ensure(isSigned || rig.ueKey.has_value() == AreEqual(bytes, honest.challenge),
               "the UE misjudges a challenge");
    }
    std::ignore = rig.protocol.FindResync(rig.hnState, bytes);
    std::ignore = rig.Judge(bytes);
    Ensure(isSigned || rig.hnKey.has_value() == AreEqual(bytes, honest.response),
           "the HN misjudges a response");
}

void
CheckEapBytes(ByteView bytes)
{
    static const std::array honest{HonestExchange(VARIANTS[0]), HonestExchange(VARIANTS[1])};
    static Crypto crypto(Seed{});
    for (size_t i = 0; i < VARIANTS.size(); ++i)
    {
        // Both variants have the same K_aut, so a packet of the other one may have a valid MAC.
        const Bytes resigned = Resign(crypto, honest[i].macKey, bytes);
        CheckEnds(VARIANTS[i], honest[i], resigned, true);
        const bool isSigned = AreEqual(bytes, resigned) && !AreEqual(bytes, honest[i].challenge) &&
                              !AreEqual(bytes, honest[i].response);
        CheckEnds(VARIANTS[i], honest[i], bytes, isSigned);
    }
}

} // namespace

Property
MakeEapProperty()
{
    Property property{CheckEapBytes, {}};
    for (const auto variant : VARIANTS)
    {
        const HonestExchange honest(variant);
        property.samples.insert(property.samples.end(),
                                {honest.challenge, honest.response, honest.syncFailure});
    }
    return property;
}

} // namespace ns3::aka::test
