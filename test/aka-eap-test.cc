// SPDX-License-Identifier: GPL-2.0-only

// EAP-AKA' against packets from elsewhere, and its place in NAS.

#include "support/aka-eap-rig.h"
#include "support/aka-rows.h"
#include "support/aka-test.h"

#include "ns3/aka-message-names.h"

namespace ns3::aka::test
{
namespace
{

using Variant = EapAkaPrime::Variant;
using Notes = std::map<std::string, std::string, std::less<>>;

Supi
ParseIdentity(const std::string& imsi)
{
    return Require(Supi::Parse(imsi, Require(Plmn::Parse("208-93"))));
}

void
KeepNotes(Crypto& crypto, Notes& notes)
{
    crypto.onNote = [&notes](std::string_view name, ByteView value) {
        notes[std::string(name)] = ToHex(value);
    };
}

ByteView
FindAttribute(const EapPacket& packet, EapAttribute type)
{
    return Require(EapAkaMessage::Parse(packet.fields)).Find(type);
}

AKA_TEST(TheFirstCaseOfRfc9048)
{
    Crypto crypto(Seed{});
    const EapKeys keys =
        EapKeys::Derive(crypto,
                        Hex("5349fbe098649f948f5d2e973a81c00f9744871ad32bf9bbd1dd5ce54e3e2e5a"),
                        std::string("WLAN"),
                        Hex<Autn>("bb52e91c747ac3ab2a5c23d15ee351d5"),
                        "0555444333222111",
                        EapKeys::FULL_MK_SIZE);
    AKA_EXPECT_EQ(ToHex(keys.ikCk),
                  "ccfc230ca74fcc96c0a5d61164f5a76c0093962d0dd84aa5684b045c9edffa04");
    AKA_EXPECT_EQ(ToHex(keys.GetMacKey()),
                  "0842ea722ff6835bfa2032499fc3ec23c2f0e388b4f07543ffc677f1696d71ea");
    AKA_EXPECT_EQ(ToHex(keys.GetEmsk()).substr(0, 32), "f861703cd775590e16c7679ea3874ada");
}

/// Lets our HN make a recorded challenge again, from its RAND, SQN and AMF.
Bytes
Remake(EapRig& rig, const EapPacket& challenge)
{
    const auto rand = Rand::Low(FindAttribute(challenge, EapAttribute::RAND));
    const auto autn = Autn::Low(FindAttribute(challenge, EapAttribute::AUTN));
    const Ak ak = Milenage(rig.crypto, rig.record.credentials, rand).F5();
    rig.record.amf = Amf::From(autn, SqnBytes::SIZE);
    rig.crypto.Preset(Draw::HN_RANDOM, Join({rand}));
    return rig.Challenge(Sqn::Decode(rig.crypto.Xor(SqnBytes::From(autn), ak)),
                         challenge.identifier > 1);
}

/// Our UE must answer as hostap did, and our HN must judge hostap's answer as the recording does.
void
ReplayRound(EapRig& rig, const std::string& name, const Bytes& request, const Bytes& response)
{
    // Three of the challenges were changed on purpose, so no HN would make them.
    const Bytes ours = Remake(rig, Require(DecodeEap(EapCode::REQUEST, request)));
    AKA_EXPECT_EQ(ours == request,
                  name != "bad-autn" && name != "bad-at-mac" && name != "fs-offered");
    const Bytes answer = rig.Answer(request);
    if (!rig.ueKey)
    {
        AKA_EXPECT_EQ(ToHex(answer), ToHex(response));
        return;
    }
    // hostap adds an empty AT_CHECKCODE, so its MAC differs from ours.
    AKA_EXPECT_EQ(
        ToHex(FindAttribute(Require(DecodeEap(EapCode::RESPONSE, answer)), EapAttribute::RES)),
        ToHex(FindAttribute(Require(DecodeEap(EapCode::RESPONSE, response)), EapAttribute::RES)));
    std::ignore = rig.Judge(answer);
    AKA_EXPECT(rig.hnKey == rig.ueKey);
}

AKA_TEST(TheSixExchangesWithHostap)
{
    const auto rows = ReadRows(DataFile("eap-aka-prime-hostap.csv"), "case");
    AKA_EXPECT_EQ(rows.size(), 6);
    for (Row row : rows)
    {
        const Trying trying(row["case"]);
        EapRig rig(Variant::STANDARD,
                   {ParseIdentity(row["identity"]),
                    {Hex<SubscriberKey>(row["k"]), Hex<Opc>(row["opc"])},
                    AMF_5G,
                    {std::stoull(row["card_seq"]), 0}});
        Notes notes;
        KeepNotes(rig.crypto, notes);
        std::vector<Bytes> packets;
        std::istringstream words(row["eap_packets"]);
        for (std::string word; words >> word;)
        {
            packets.push_back(Hex(word));
        }
        for (size_t at = 0; at + 1 < packets.size(); at += 2)
        {
            ReplayRound(rig, row["case"], packets[at], packets[at + 1]);
            AKA_EXPECT_EQ(rig.protocol.FindResync(rig.hnState, packets[at + 1]).has_value(),
                          at + 3 < packets.size());
        }
        AKA_EXPECT_EQ(ToHex(rig.Judge(packets[packets.size() - 2])), ToHex(packets.back()));
        AKA_EXPECT(rig.hnKey == rig.ueKey);
        AKA_EXPECT_EQ(notes["emsk"], row["emsk"]);
    }
}

AKA_TEST(ForwardSecrecyOnBothCurves)
{
    const auto rows = ReadRows(DataFile("eap-aka-prime-fs.csv"), "kdf_fs");
    AKA_EXPECT_EQ(rows.size(), 2);
    for (Row row : rows)
    {
        const Trying trying("curve " + row["kdf_fs"]);
        // The keys, AMF and SQN are those of MILENAGE test set 19 (TS 35.208).
        const Sqn sqn = Sqn::Decode(Hex<SqnBytes>("16f3b3f70fc2"));
        EapRig rig(Variant::FORWARD_SECRET,
                   {ParseIdentity(row["identity"]),
                    {Hex<SubscriberKey>("5122250214c33e723a5dd523fc145fc0"),
                     Hex<Opc>("981d464c7c52eb6e5036234984ad0bcf")},
                    Hex<Amf>("c3ab"),
                    {sqn.seq - 1, 0}});
        rig.crypto.Preset(Draw::HN_RANDOM, Hex(row["rand"]));
        rig.crypto.Preset(Draw::UE_RANDOM, Hex(row["peer_priv"]));
        rig.crypto.onNote = [&](std::string_view name, ByteView) {
            if (name == "autn") // The HN draws its private key next.
            {
                rig.crypto.Preset(Draw::HN_RANDOM, Hex(row["server_priv"]));
            }
        };
        const Bytes request =
            rig.Challenge(sqn, false, row["kdf_fs"] == "1" ? Profile::A : Profile::B);
        Notes notes;
        KeepNotes(rig.crypto, notes);
        const Bytes response = rig.Answer(request);
        AKA_EXPECT_EQ(ToHex(request), row["eap_request"]);
        AKA_EXPECT_EQ(ToHex(response), row["eap_response"]);
        AKA_EXPECT_EQ(ToHex(rig.Judge(response)), "03010004");
        AKA_EXPECT_EQ(notes["k_aut"], row["k_aut"]);
        AKA_EXPECT_EQ(notes["emsk"], row["emsk"]);
        AKA_EXPECT_EQ(ToHex(Require(rig.ueKey)), row["k_seaf"]);
        AKA_EXPECT(rig.hnKey == rig.ueKey);
    }
}

AKA_TEST(NeitherEndGivesForwardSecrecyUp)
{
    EapRig standard(Variant::STANDARD, MakeSubscriber());
    EapRig secret(Variant::FORWARD_SECRET, MakeSubscriber());
    AKA_EXPECT_EQ(ToHex(secret.Answer(standard.Challenge({1, 0}))), "0201000832020000");
    const Bytes withoutKey = standard.Answer(secret.Challenge({1, 0}));
    AKA_EXPECT(standard.ueKey);
    AKA_EXPECT_EQ(ToHex(secret.Judge(withoutKey)), "04010004");
}

AKA_TEST(AnotherNetworksNameIsRefusedBeforeTheUsimIsAsked)
{
    EapRig rig(Variant::STANDARD, MakeSubscriber());
    rig.serving = Require(Plmn::Parse("999-99"));
    AKA_EXPECT_EQ(ToHex(rig.Answer(rig.Challenge({1, 0}))), "0201000832020000");
    AKA_EXPECT_EQ(rig.usim.GetHighestSqn().seq, 0);
}

AKA_TEST(OnlySkippableAttributesMayBeUnknown)
{
    const auto isValid = [](const std::string& attributes) {
        const EapFields fields = MakeEapAka(EapSubtype::CHALLENGE, {Hex(attributes)});
        return EapAkaMessage::Parse(fields).has_value();
    };
    AKA_EXPECT(isValid("80010000") && isValid("1801000118010002"));
    AKA_EXPECT(!isValid("7f010000"));
    AKA_EXPECT(!isValid("80000000"));         // A length of zero
    AKA_EXPECT(!isValid("80020000"));         // Truncated
    AKA_EXPECT(!isValid("0301000003010000")); // AT_RES twice
}

AKA_TEST(TheVerdictReachesTheUeInNas)
{
    MemoryNetwork network("eap-aka-prime", OneAttempt());
    network.AddUe(MakeSubscriber(1000));
    Subscriber impostor = MakeSubscriber(0, 2);
    impostor.credentials.k[0] ^= 1;
    network.AddUe(impostor, MakeSubscriber(0, 2));
    network.Run();
    const auto failures = network.GetSent(Party::UE, MessageKind::FAILURE);
    AKA_EXPECT_EQ(NameNasMessage(failures.at(0).bytes), "AUTHENTICATION RESPONSE (synch failure)");
    AKA_EXPECT_EQ(ToHex(failures.at(1).bytes), "7e00577800080201000832020000");
    AKA_EXPECT_EQ(ToHex(network.GetSent(Party::SN, MessageKind::CLOSING).at(0).bytes),
                  "7e005878000404010004");
    // TS 24.501 8.2.25: the EAP-Success and ABBA follow the mandatory elements.
    const Bytes command = network.GetSent(Party::SN, MessageKind::CONFIRMATION).at(0).bytes;
    AKA_EXPECT_EQ(ToHex(command).substr(14), "7e005d020002f0f07800040302000438020000");
}

AKA_TEST(ASecondSynchFailureIsRejected)
{
    MemoryNetwork network("eap-aka-prime", OneAttempt());
    network.fate = [&](Transit& m) {
        if (m.number == 9) // The response to the second challenge
        {
            m.bytes = network.GetSent().at(4).bytes;
            m.bytes.at(7) = 2; // The EAP identifier
        }
        return DELIVER;
    };
    network.AddUe(MakeSubscriber(1000));
    network.Run();
    AKA_EXPECT_EQ(network.GetEvents<event::Resynchronised>().size(), 1);
    AKA_EXPECT_EQ(ToHex(network.GetSent().back().bytes), "7e005878000404020004");
}

} // namespace
} // namespace ns3::aka::test
