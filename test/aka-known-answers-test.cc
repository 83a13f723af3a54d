// SPDX-License-Identifier: GPL-2.0-only

// Whole sets of reference data, where the optional folder holds them.

#include "support/aka-memory-network.h"
#include "support/aka-rows.h"
#include "support/aka-test.h"

#include "ns3/aka-eap-keys.h"
#include "ns3/aka-ecies.h"
#include "ns3/aka-key-derivation.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-file.h"

namespace ns3::aka::test
{
namespace
{

/// Calls `check` for each row of the set, of which there must be that many.
void
ForEachRow(const std::string& name, size_t count, const std::function<void(Row&)>& check)
{
    std::vector<Row> rows = ReadRows(SharedFile("vectors/" + name), "source");
    AKA_EXPECT_EQ(rows.size(), count);
    for (size_t i = 0; i < rows.size(); ++i)
    {
        const Trying trying("row " + Show(i + 1));
        check(rows[i]);
    }
}

Credentials
GetCredentials(const Row& row)
{
    return {Hex<SubscriberKey>(row.at("k")), Hex<Opc>(row.at("opc"))};
}

AKA_TEST(AllCasesOfRfc9048)
{
    ForEachRow("eap-aka-prime-rfc9048.csv", 4, [](Row& row) {
        Crypto crypto(Seed{});
        const EapKeys keys = EapKeys::Derive(crypto,
                                             Hex(row["ck"] + row["ik"]),
                                             row["network_name"],
                                             Hex<Autn>(row["autn"]),
                                             row["identity"],
                                             EapKeys::FULL_MK_SIZE);
        AKA_EXPECT_EQ(ToHex(keys.ikCk), row["ik_prime"] + row["ck_prime"]);
        AKA_EXPECT_EQ(ToHex(keys.masterKey),
                      row["k_encr"] + row["k_aut"] + row["k_re"] + row["msk"] + row["emsk"]);
        AKA_EXPECT_EQ(ToHex(keys.GetMacKey()), row["k_aut"]);
        AKA_EXPECT_EQ(ToHex(keys.GetEmsk()), row["emsk"]);
    });
}

AKA_TEST(AllMilenageSets)
{
    ForEachRow("milenage.csv", 20, [](Row& row) {
        Crypto crypto(Seed{});
        const Milenage milenage(crypto, GetCredentials(row), Hex<Rand>(row["rand"]));
        const auto sqn = Hex<SqnBytes>(row["sqn"]);
        AKA_EXPECT_EQ(ToHex(Milenage::DeriveOpc(GetCredentials(row).k, Hex<Op>(row["op"]))),
                      row["opc"]);
        AKA_EXPECT_EQ(ToHex(milenage.F1(sqn, Hex<Amf>(row["amf"]))), row["f1"]);
        AKA_EXPECT_EQ(ToHex(milenage.F1Star(sqn, Hex<Amf>(row["amf"]))), row["f1star"]);
        AKA_EXPECT_EQ(ToHex(milenage.F2()), row["f2"]);
        AKA_EXPECT_EQ(ToHex(milenage.F3()), row["f3"]);
        AKA_EXPECT_EQ(ToHex(milenage.F4()), row["f4"]);
        AKA_EXPECT_EQ(ToHex(milenage.F5()), row["f5"]);
        AKA_EXPECT_EQ(ToHex(milenage.F5Star()), row["f5star"]);
    });
}

AKA_TEST(AllEciesSets)
{
    ForEachRow("ecies.csv", 4, [](Row& row) {
        Crypto crypto(Seed{});
        const Curve curve = row["profile"] == "A" ? Curve::X25519 : Curve::P256;
        const auto homeKey = Hex<PrivateKey>(row["hn_priv"]);
        const Sealed sealed = EciesSeal(crypto,
                                        curve,
                                        Hex(row["hn_pub"]),
                                        Hex<PrivateKey>(row["eph_priv"]),
                                        Hex(row["plaintext"]));
        AKA_EXPECT_EQ(ToHex(crypto.GetPublicKey(curve, homeKey)), row["hn_pub"]);
        AKA_EXPECT_EQ(ToHex(Require(crypto.Agree(curve, homeKey, Hex(row["eph_pub"])))),
                      row["shared"]);
        AKA_EXPECT_EQ(ToHex(sealed.key), row["enc_key"] + row["icb"] + row["mac_key"]);
        AKA_EXPECT_EQ(ToHex(sealed.output), row["scheme_output"]);
        AKA_EXPECT_EQ(ToHex(Require(EciesOpen(crypto, curve, homeKey, sealed.output)).plaintext),
                      row["plaintext"]);
    });
}

AKA_TEST(AllNia2SetsOfWholeBytes)
{
    size_t checked = 0;
    ForEachRow("nia2.csv", 14, [&](Row& row) {
        if (row["alg"] != "nia2" || row["byte_aligned"] != "1")
        {
            return;
        }
        Crypto crypto(Seed{});
        const NasMac mac =
            crypto.Nia2(Hex<NasKey>(row["key"]),
                        ByteReader(Hex(row["count"])).TakeU32(),
                        Hex(row["bearer"]).at(0),
                        row["direction"] == "0" ? Direction::UPLINK : Direction::DOWNLINK,
                        Hex(row["input"]));
        AKA_EXPECT_EQ(ToHex(mac), row["output"]);
        ++checked;
    });
    AKA_EXPECT_EQ(checked, 3);
}

AKA_TEST(ACapturedSuciOpens)
{
    ForEachRow("real-suci.csv", 1, [](Row& row) {
        Crypto crypto(Seed{});
        const auto request =
            std::get<RegistrationRequest>(Require(DecodeNas(Hex(row["registration_request"]))));
        const Suci suci = Require(Suci::Decode(request.identity));
        const Revealed revealed =
            Require(Reveal(crypto, {}, suci, {Hex<PrivateKey>(row["hn_priv"]), {}}));
        AKA_EXPECT_EQ(ToHex(suci.output), row["scheme_output"]);
        AKA_EXPECT_EQ(revealed.supi.GetImsi(), row["mcc"] + row["mnc"] + row["msin"]);
    });
}

AKA_TEST(TheKeysOfRealCoresMatch)
{
    ForEachRow("real-keys.csv", 7, [](Row& row) {
        Crypto crypto(Seed{});
        const auto rand = Hex<Rand>(row["rand"]);
        const CardKeys keys(Milenage(crypto, GetCredentials(row), rand));
        const ResStar resStar = DeriveResStar(crypto, keys, row["snn"], rand);
        const auto autn = Hex<Autn>(row["sqn_xor_ak"] + std::string(20, '0'));
        const AusfKey ausfKey = DeriveAusfKey(crypto, keys, row["snn"], autn);
        const AnchorKey anchorKey = DeriveAnchorKey(crypto, ausfKey, row["snn"]);
        const AmfKey amfKey = DeriveAmfKey(crypto, anchorKey, row["supi"]);
        AKA_EXPECT_EQ(ToHex(keys.ckIk) + ToHex(keys.res), row["ck"] + row["ik"] + row["res"]);
        AKA_EXPECT_EQ(ToHex(resStar), row["res_star"]);
        AKA_EXPECT_EQ(ToHex(HashResStar(crypto, rand, resStar)), row["hres_star"]);
        AKA_EXPECT_EQ(ToHex(ausfKey), row["k_ausf"]);
        AKA_EXPECT_EQ(ToHex(anchorKey), row["k_seaf"]);
        AKA_EXPECT_EQ(ToHex(amfKey), row["k_amf"]);
        // The algorithm goes into the key, and ours is always NIA2.
        AKA_EXPECT_EQ(ToHex(DeriveNasKey(crypto, amfKey)) == row["k_nas_int"], row["nia"] == "2");
    });
}

template <typename Expected>
void
ExpectDecoded(const std::string& hex)
{
    if (hex.empty())
    {
        return;
    }
    const Trying trying(hex);
    NasMessage message = Require(DecodeNas(Hex(hex)));
    if (const auto* wrapper = std::get_if<ProtectedMessage>(&message))
    {
        message = Require(DecodeNas(wrapper->message));
    }
    AKA_EXPECT(std::holds_alternative<Expected>(message));
}

AKA_TEST(EveryUncipheredCaptureDecodes)
{
    ForEachRow("real-exchanges.csv", 9, [](Row& row) {
        ExpectDecoded<RegistrationRequest>(row["registration_request"]);
        ExpectDecoded<IdentityResponse>(row["identity_response"]);
        ExpectDecoded<AuthenticationRequest>(row["authentication_request"]);
        ExpectDecoded<AuthenticationResponse>(row["authentication_response"]);
        ExpectDecoded<AuthenticationFailure>(row["authentication_failure"]);
        ExpectDecoded<SecurityModeCommand>(row["security_mode_command"]);
        ExpectDecoded<SecurityModeComplete>(row["nea"] == "0" ? row["security_mode_complete"] : "");
    });
}

AKA_TEST(OurUeAnswersRealCoresAsTheRealUesDid)
{
    ForEachRow("real-exchanges.csv", 9, [](Row& row) {
        const Plmn home = Require(Plmn::Parse(row["imsi"].substr(0, 5).insert(3, "-")));
        const Plmn serving =
            Require(Plmn::Parse(row["snn"].substr(13, 3) + "-" + row["snn"].substr(6, 3)));
        const bool isRefused = !row["auts"].empty();
        Subscriber card{Require(Supi::Parse(row["imsi"], home)), GetCredentials(row)};
        card.sqn = Sqn::Decode(Hex<SqnBytes>(row[isRefused ? "sqn_ms" : "sqn"]));
        card.sqn.seq -= isRefused ? 0 : 1;

        MemoryNetwork network("5g-aka", Rules(RuleSet::THREE_GPP), serving);
        network.fate = [](const Transit&) { return DROP; };
        network.AddUe(card, std::nullopt);
        network.Run(Duration::zero());
        const auto answer = [&](const std::string& hex) {
            network.Act([&](UeRole& ue, Step& step) { ue.Receive(step, 1, Hex(hex)); });
            return ToHex(network.GetSent().back().bytes);
        };
        AKA_EXPECT_EQ(answer(row["authentication_request"]),
                      row[isRefused ? "authentication_failure" : "authentication_response"]);
        if (row["nia"] == "2")
        {
            AKA_EXPECT(StartsWith(answer(row["security_mode_command"]), "7e04"));
            const AnchorKey key = network.GetEvents<event::ChallengeAccepted>().at(0).anchorKey;
            const auto complete = Require(DecodeNas(Hex(row["security_mode_complete"])));
            NasSecurity sn(network.crypto, key, card.supi, Direction::DOWNLINK);
            AKA_EXPECT(sn.Verify(network.crypto, std::get<ProtectedMessage>(complete)));
        }
    });
}

AKA_TEST(SubscriberListsFromLabsRead)
{
    const auto read = [](const std::string& name, const std::optional<Plmn>& home = {}) {
        return ReadSubscribers(SharedFile("inputs/" + name), home).subscribers;
    };
    const auto three = read("subscribers.csv");
    AKA_EXPECT_EQ(three.size(), 3);
    AKA_EXPECT_EQ(three.at(1).credentials.opc, three.at(0).credentials.opc);
    AKA_EXPECT_ERROR(read("subscribers-spreadsheet.csv"),
                     "line 2: the IMSI was turned into a number");
    AKA_EXPECT_ERROR(read("srsran_user_db.csv"), "line 20: the algorithm 'xor'");
    AKA_EXPECT_ERROR(read("pysim_card_keys.csv"), "--home=901-70");
    AKA_EXPECT_EQ(read("pysim_card_keys.csv", Plmn::Parse("901-70")).size(), 3);
}

} // namespace
} // namespace ns3::aka::test
