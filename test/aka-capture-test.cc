// SPDX-License-Identifier: GPL-2.0-only

// Captures of NGAP, made from the messages that Open5GS and UERANSIM exchanged, and public ones.

#include "support/aka-rows.h"
#include "support/aka-test.h"

#include "ns3/aka-capture-analysis.h"
#include "ns3/aka-capture-report.h"
#include "ns3/aka-ngap-writer.h"
#include "ns3/aka-process.h"

namespace ns3::aka::test
{
namespace
{

using namespace capture;
using Messages = std::vector<CapturedMessage>;

// MILENAGE's test set 1, and the key of TS 33.501 C.4.3
const std::string LAB = "imsi,k,opc,count\n001010000000001,465b5ce8b199b49faa5f0a2ee238a6bc,"
                        "cd63cb71954a9f4e48a5994e37a02baf,100";
const std::string HOME_KEY = "c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d";

/// Gives the messages of a recorded scenario that the AMF saw.
Messages
Load(const std::string& scenario, uint32_t association = 0)
{
    Messages messages;
    uint32_t connection = 0;
    for (Row& row : ReadRows(DataFile("open5gs-timelines.csv"), "scenario"))
    {
        const bool isUplink = row["direction"] == "up";
        if (row["scenario"] != scenario || (isUplink && row["lost"] == "1"))
        {
            continue;
        }
        const Bytes nas = FromHex(row["nas"]).value_or(Bytes());
        const bool opens = FindBody<RegistrationRequest>(DecodeThroughProtection(nas)) != nullptr;
        connection += opens ? 1 : 0;
        messages.push_back({0,
                            Nanoseconds(ParseTime(row["time_s"] + "s").GetNanoSeconds()),
                            association,
                            connection,
                            opens      ? Carrier::INITIAL
                            : isUplink ? Carrier::UPLINK
                                       : Carrier::DOWNLINK,
                            nas});
    }
    return messages;
}

std::vector<AttemptRow>
Analyse(const std::string& path,
        const std::string& subscribers,
        const std::string& homeKey = HOME_KEY)
{
    if (!sweep::RunProgram({"tshark", "--version"}).IsSuccess())
    {
        Skip("tshark is not installed");
    }
    LabKeys lab;
    lab.SetSubscribers(ReadSubscribers(TextReader::FromBytes("f", subscribers), HomeHint::Any()));
    lab.homeKey = ReadHomeKey(homeKey);
    std::vector<AttemptRow> rows;
    std::ignore =
        CaptureAnalysis(lab, [&rows](const AttemptRow& row) { rows.push_back(row); }).Read(path);
    return rows;
}

/// Gives each attempt's challenges, outcome and finding.
std::string
Judge(const NgapWriter& writer, const std::string& homeKey = HOME_KEY)
{
    std::vector<std::string> texts;
    for (const AttemptRow& row : Analyse(TemporaryFile("ngap.pcap", writer.file), LAB, homeKey))
    {
        texts.push_back((row.challenges ? Show(*row.challenges) : "?") + " " + row.outcome + " " +
                        std::string(NameFinding(row.finding)));
    }
    return Join(texts, "; ");
}

std::string
Judge(const Messages& messages, const std::string& homeKey = HOME_KEY)
{
    NgapWriter writer;
    for (const CapturedMessage& message : messages)
    {
        writer.Add(message);
    }
    return Judge(writer, homeKey);
}

/// Gives the first messages of a scenario, followed by one from the core.
Messages
EndWith(Messages messages, size_t kept, const NasBody& last)
{
    messages.resize(kept);
    messages.push_back({0, messages.back().time, 0, 1, Carrier::DOWNLINK, EncodeNasPdu({last})});
    return messages;
}

AKA_TEST(EachRecordedFaultIsFound)
{
    for (const auto& [scenario, expected] : {
             // The second request races the release of the connection, and is sent again.
             std::pair{"first-then-guti", "1 accepted ok; 0 unfinished core_silent; 1 accepted ok"},
             {"resync", "2 accepted usim_ahead"},
             {"response-lost-1", "3 accepted sqn_reused"},
             {"wrong-key", "1 rejected key_differs"},
             {"unknown-subscriber", "0 rejected unknown_subscriber"},
             {"challenge-lost-1", "1 accepted ok"},
         })
    {
        const Trying trying(scenario);
        AKA_EXPECT_EQ(Judge(Load(scenario)), expected);
    }
    AKA_EXPECT(StartsWith(Judge(Load("challenge-lost-all")), "1 unfinished ue_silent"));
    AKA_EXPECT_EQ(Judge(Messages{Load("resync").front()}), "0 unfinished core_silent");
    AKA_EXPECT_EQ(Judge(Load("bad-key-id"), std::string(64, '1')), "0 rejected suci_unreadable");
    AKA_EXPECT_EQ(Judge(EndWith(Load("resync"), 1, RegistrationReject{Cause::CONGESTION})),
                  "0 rejected congestion");
}

AKA_TEST(TheCauseNumberIsNotTrusted)
{
    // A UE with another key that checks the SQN first sends an AUTS that is invalid.
    Messages messages = EndWith(Load("resync"), 3, AuthenticationReject{});
    messages[2].nas.back() ^= 1;
    AKA_EXPECT_EQ(Judge(messages), "1 rejected key_differs");

    // After a valid AUTS, a MAC failure cannot come from the key.
    messages = EndWith(Load("resync"), 5, AuthenticationReject{});
    messages[4].nas = EncodeNasPdu({AuthenticationFailure{Cause::MAC_FAILURE, {}}});
    AKA_EXPECT_EQ(Judge(messages), "2 rejected mac_failure");
}

AKA_TEST(TheResponseMustFitTheUserLocation)
{
    Messages messages = EndWith(Load("challenge-lost-1"), 4, AuthenticationReject{});
    AKA_EXPECT_EQ(Judge(messages), "1 rejected unknown");
    for (CapturedMessage& message : messages)
    {
        message.serving = Plmn::Parse("208-93");
    }
    AKA_EXPECT_EQ(Judge(messages), "1 rejected serving_network_differs");
}

AKA_TEST(PacketsAndIdsMayBeSharedBetweenUes)
{
    // Two gNBs use the same ports and UE ids, and the second has two UEs in each of its packets.
    const Messages first = Load("resync", 1);
    const Messages second = Load("wrong-key", 2);
    Messages third = Load("unknown-subscriber", 2);
    // A UEContextReleaseCommand for another UE, whose pair of ids must not be taken for the next
    // one's.
    const Bytes release = FromHex("002900100000020072000400070007000f400140").value_or(Bytes());
    NgapWriter writer;
    for (size_t i = 0; i < first.size(); ++i)
    {
        NgapWriter::Path path = NgapWriter::FindPath(first[i]);
        path.source += i > 2 ? 100 : 0; // The association moves to other addresses.
        writer.AddPacket(Nanoseconds(i), path, {NgapWriter::Encode(first[i])});
        if (i < second.size())
        {
            std::vector<Bytes> chunks(second[i].IsUplink() ? 0 : 1, release);
            chunks.push_back(NgapWriter::Encode(second[i]));
            if (i < third.size())
            {
                third[i].ueId = 9;
                chunks.push_back(NgapWriter::Encode(third[i]));
            }
            writer.AddPacket(Nanoseconds(i), NgapWriter::FindPath(second[i]), chunks);
        }
    }
    AKA_EXPECT_EQ(Judge(writer),
                  "2 accepted usim_ahead; 1 rejected key_differs; 0 rejected unknown_subscriber");
}

AKA_TEST(AnImperfectCaptureTellsOnlyWhatItShows)
{
    Messages messages = Load("resync");
    for (size_t i = 0; i < messages.size(); ++i)
    {
        messages[i].time = std::chrono::milliseconds(i);
    }
    Messages appended = messages;
    appended.insert(appended.end(), messages.begin(), messages.end());
    AKA_EXPECT_EQ(Judge(appended), "2 accepted usim_ahead; 2 accepted usim_ahead");
    std::swap(messages[3], messages[4]);
    messages[0].nas.pop_back(); // Its last optional element is now malformed.
    AKA_EXPECT_EQ(Judge(messages), "2 accepted usim_ahead");

    messages.erase(std::remove_if(messages.begin(),
                                  messages.end(),
                                  [](const auto& m) { return !m.IsUplink(); }),
                   messages.end());
    AKA_EXPECT_EQ(Judge(messages), "? accepted sync_failure");
    messages = {messages[0], messages[2]};
    AKA_EXPECT_EQ(Judge(messages), "?  unknown");

    // The packet was longer than what the capture has kept of it.
    NgapWriter truncated;
    truncated.Add(messages[0]);
    constexpr size_t HEADERS = 24 + 16;
    truncated.file.resize(HEADERS + 60);
    truncated.file[HEADERS - 5] = 60;
    AKA_EXPECT_ERROR(Judge(truncated), "if they were truncated, capture again");

    // Under NEA1 only a context setup shows the ACCEPT.
    messages = Load("first-then-guti");
    messages.resize(6);
    messages[3].nas[10] = 0x12;
    for (const size_t ciphered : {4, 5})
    {
        std::fill(messages[ciphered].nas.begin() + 7, messages[ciphered].nas.end(), 0x5a);
    }
    AKA_EXPECT_EQ(Judge(messages), "1  unknown");
    messages[5].carrier = Carrier::CONTEXT_SETUP;
    AKA_EXPECT_EQ(Judge(messages), "1 accepted ok");
}

// The expected values are tshark's, and the keys are those that the projects publish.
AKA_TEST(PublicCapturesGiveTheirKnownAnswers)
{
    const std::string keys =
        "imsi,k,opc\n"
        "901700000021309,70d49a71dd1a2b806a25abe0ef749f1e,6f1bf53d624b3a43af6592854e2444c7\n"
        "208930000000001,8baf473f2f8fd09487cccbd7097c6862,b9912fce303952b8e4af328992d3d497\n"
        "208950000000031,0c0a34601d4f07677303652c0462535b,63bfa50ee6523365ff14c1f45f88737d\n"
        "001010123456780,00112233445566778899aabbccddeeff,63bfa50ee6523365ff14c1f45f88737d\n";
    const std::string eap = "1,000000000023,0,accepted,133.406,ok\n";
    for (const auto& [name, end] : std::vector<std::pair<std::string, std::string>>{
             {"free5gc-eap.pcap", eap},
             {"sll2.pcap", eap},
             {"sctp-fragments.pcap", eap},
             {"oai-resync.pcap", "2,000000000040 ff9bb4000fad,1,accepted,40.723,usim_ahead\n"},
             {"oai-any-twice.pcap", ",0,accepted,37.324,ok\n"},
             {"srsran-dlt152.pcap", ",0,accepted,47.066,ok\n"}})
    {
        const auto rows = Analyse(SharedFile("inputs/captures/" + name), keys);
        AKA_EXPECT_EQ(rows.size(), 1);
        const std::string text = FormatAttemptRow(rows.at(0));
        AKA_EXPECT_EQ(text.substr(text.size() - end.size()), end);
    }
    std::string otherKey = keys;
    otherKey[otherKey.find(",0c0a") + 1] = '1';
    AKA_EXPECT(Analyse(SharedFile("inputs/captures/oai-resync.pcap"), otherKey).at(0).finding ==
               Finding::KEY_DIFFERS);

    std::map<std::string, size_t> counts;
    for (const AttemptRow& row : Analyse(SharedFile("inputs/captures/open5gs-suite.pcapng"), keys))
    {
        ++counts[row.outcome];
        counts["challenges"] += row.challenges.value_or(0);
        counts["old keys"] += row.challenges == 0U && row.imsi == "901700000021309" ? 1 : 0;
    }
    AKA_EXPECT(
        counts ==
        (decltype(counts){{"accepted", 27}, {"rejected", 2}, {"challenges", 27}, {"old keys", 3}}));
}

} // namespace
} // namespace ns3::aka::test
