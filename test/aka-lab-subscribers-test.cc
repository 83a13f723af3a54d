// SPDX-License-Identifier: GPL-2.0-only

// Subscribers in the forms in which labs keep them.

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-milenage.h"
#include "ns3/aka-subscriber-file.h"

namespace ns3::aka::test
{
namespace
{

// TS 35.208 4.3.1, test set 1
const std::string K = "465b5ce8b199b49faa5f0a2ee238a6bc";
const std::string OP = "cdc202d5123e20f62b6d676ac72cb318";
const std::string OPC = "cd63cb71954a9f4e48a5994e37a02baf";
const std::string IMSI = "001010000000001";

/// Gives each subscriber's IMSI, AMF and SQN, and then the warnings. The keys must be those above.
std::string
Describe(TextReader text)
{
    const SubscriberList list =
        SkipWithoutParser([&] { return ReadSubscribers(std::move(text), {}); });
    std::ostringstream out;
    for (const Subscriber& s : list.subscribers)
    {
        AKA_EXPECT_EQ(ToHex(s.credentials.k) + ToHex(s.credentials.opc), K + OPC);
        out << s.supi << ' ' << s.amf << ' ' << s.sqn.Encode() << ';';
    }
    return out.str() + Join(list.warnings, ";");
}

SubscriberList
ReadSample(const std::string& name)
{
    return SkipWithoutParser([&] { return ReadSubscribers(DataFile("lab/" + name), {}); });
}

/// Gives the number of subscribers, the first and last IMSIs, and the warnings.
std::string
DescribeRange(const SubscriberList& list)
{
    return Show(list.subscribers.size()) + " " + list.subscribers.front().supi.GetImsi() + " " +
           list.subscribers.back().supi.GetImsi() + Join(list.warnings, ";");
}

/// In the text, $I, $K, $P and $C stand for the IMSI, K, OP and OPc.
std::string
Read(std::string text, const std::string& name = "f")
{
    for (const auto& [mark, value] : {std::pair{"$I", IMSI}, {"$K", K}, {"$P", OP}, {"$C", OPC}})
    {
        for (size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
        {
            text.replace(at, 2, value);
        }
    }
    return Describe(TextReader::FromBytes(name, text, LARGE_TEXT));
}

AKA_TEST(EachSampleFileGivesItsSubscribers)
{
    const auto read = [](const std::string& name) {
        return Describe(TextReader(DataFile("lab/" + name)));
    };
    AKA_EXPECT_EQ(read("srsran-8col.csv"),
                  IMSI + " 8000 000000000000;001010000000002 8000 000000000000;");
    AKA_EXPECT_EQ(read("cards-spaces.txt"), IMSI + " 8000 000000000000;");
    AKA_EXPECT_EQ(read("open5gs-export.csv"), IMSI + " 8000 000000000061;");
    AKA_EXPECT_ERROR(read("oai.sql"), "is an SQL dump, which is not read; load it, and export");
    AKA_EXPECT_EQ(read("open5gs-export.json"), IMSI + " 8000 000000000061;");
    AKA_EXPECT_EQ(read("free5gc.json"), IMSI + " 8000 000000000020;");
    AKA_EXPECT_EQ(read("ue.yaml"), IMSI + " 8000 000000000000;");
}

AKA_TEST(ACountOrARangeGivesEachOfItsSubscribers)
{
    const SubscriberList helm = ReadSample("count-helm.yaml");
    AKA_EXPECT_EQ(DescribeRange(helm), "40 001010000000200 001010000000239");
    AKA_EXPECT_EQ(ToHex(helm.subscribers.back().credentials.k), "91aa442fa88a55ce0f9afda1d4b9f338");
    AKA_EXPECT_EQ(DescribeRange(ReadSample("helm-nested.yaml")),
                  "1 001010000001001 001010000001001");
    AKA_EXPECT_EQ(DescribeRange(ReadSample("range-simapp.yaml")),
                  "25 001010000000500 001010000000604");

    const std::string two = IMSI + " 8000 000000000000;001010000000002 8000 000000000000;";
    for (
        const char* text : {
            "imsi,k,opc,count\n$I,$K,$C,2",
            "ueId-start;ueId-end;key;op\n$I;001010000000002;$K;$P",
            R"({"count":1,"list":[{"imsi":"$I","ue_count":2,"k":"$K","opc":"$C","pdu":{"count":7}}]})",
            "profiles:\n- ueCount: 2\n  startImsi: $I\n  key: $K\n  opc: $C\n  plmnId: {mcc: 001, "
            "mnc: 01}",
            "ues:\n  initialMSISDN: '0000000001'\n  count: 2\n  key: $K\n  op: $P\nmcc: "
            "'001'\nmnc: '01'",
        })
    {
        const Trying trying(text);
        AKA_EXPECT_EQ(Read(text), two);
    }
    AKA_EXPECT_EQ(Read("mcc: 999\nmnc: 70\nues:\n- supi: imsi-999701\n  key: $K\n  op: $P"),
                  "999701 8000 000000000000;");
    AKA_EXPECT_EQ(
        Read("imsi,k,opc,count\n$I,$K,$C,2\n$I,$K,$C,1"),
        two + "f, line 3: this range repeats subscribers of an earlier one, which count once");
}

AKA_TEST(AmarisoftsSyntaxIsRead)
{
    const SubscriberList sample = ReadSample("amarisoft-comments.cfg");
    AKA_EXPECT_EQ(DescribeRange(sample), "1 001010000000901 001010000000901");
    AKA_EXPECT_EQ(ToHex(sample.subscribers[0].amf), "9001");
    AKA_EXPECT_ERROR(ReadSample("algo-ue_db.cfg"), "the algorithm 'xor' is not MILENAGE");
    AKA_EXPECT_EQ(
        Read("# Lab\n{ log: \"a//b\", gain: 2 * 3 / 4, ue_db: [\n#if 0\n#ifdef A\n#endif\n{ "
             "imsi: \"x\" },\n#else\n"
             "{ sim_algo: \"milenage\", /* imsi: \"1\",\n*/ imsi: \"$I\", // K: \"0\"\n"
             "K: \"$K\", op: \"$P\", amf: 36865, sqn: \"000000001234\" }\n#endif\n] }"),
        IMSI + " 9001 000000001234;");

    // Amarisoft's count raises K along with the IMSI.
    const std::string text = "ue_db: [{ sim_algo: \"milenage\", imsi: \"" + IMSI +
                             "\", count: 0x45, K: \"" + K + "\", op: \"" + OP + "\" }]";
    const SubscriberList list = ReadSubscribers(TextReader::FromBytes("f", text), {});
    AKA_EXPECT_EQ(DescribeRange(list), "69 " + IMSI + " 001010000000069");
    const Credentials& last = list.subscribers.back().credentials;
    AKA_EXPECT_EQ(ToHex(last.k), "465b5ce8b199b49faa5f0a2ee238a700");
    AKA_EXPECT(last.opc == Milenage::DeriveOpc(last.k, Op::From(FromHex(OP).value_or(Bytes()))));
}

AKA_TEST(AMethodIsReportedUntilAnOptionFollowsIt)
{
    std::ignore = ReadSample("method-udr.json");
    const auto warn = [](const std::string& options) {
        return Join(
            ListWarnings(
                ReadOptions("subscribers=" + DataFile("lab/method-udr.json") + options).Resolve()),
            ";");
    };
    AKA_EXPECT(warn("").find("'authenticationMethod' asks for EAP-AKA′") != std::string::npos);
    AKA_EXPECT_EQ(warn(" protocol=eap-aka-prime"), "");
}

AKA_TEST(EveryFormGivesTheSameSubscriber)
{
    for (
        const char* text : {
            // srsRAN through the years
            "a,$I,$K,op,$P,9001,000000001234",
            "a,$I,$K,opc,$C,9001,000000001234,7",
            "a,mil,$I,$K,opc,$C,9001,000000001234,7",
            // PyHSS's file, and its database
            "#IMSI,K,OP,AMF,SQN\n$I,$K,$P,9001,4660,xxxx,internet;ims,",
            "auc_id,ki,opc,amf,sqn,imsi,algo\n1,$K,$C,9001,4660,$I,3",
            // Spaces, under titles that look like other formats
            "[Lab] IMSI list\nNote: old\n IMSI \t KI   OPC AMF SQN\n$I $K  $C 9001 001234\n",
            "Insert into slot 1\nIMSI Ki OPc\nimsi,k,opc,amf,sqn\n$I,$K,$C,9001,001234",
            // The CSV of mongoexport
            "_id,imsi,k,opc,amf,security.sqn\nObjectId(5f),$I,$K,$C,9001,4660",
            // Open5GS, free5GC's console and its database
            R"([{"security":{"k":"$K","op":"$P","opc":null,"amf":"9001","sqn":4660},"imsi":"$I"}])",
            R"({"ueId":"imsi-$I","Sm":[{"ueId":"imsi-$I"}],"plmnID":"00101","AuthenticationSubscription":{"opc":{"opcValue":""},
                 "milenage":{"op":{"opValue":"$P","encryptionKey":0}},"permanentKey":{"permanentKeyValue":"$K"},
                 "authenticationManagementField":"9001","sequenceNumber":"1234"}})",
            R"({"ueId":"imsi-$I","encPermanentKey":"$K","encOpcKey":"$C","authenticationManagementField":"9001",
                 "sequenceNumber":{"sqnScheme":"GENERAL","sqn":"000000001234"}})",
            // PacketRusher
            ("gnodeb:\n  plmnlist: {mcc: '999', mnc: '70'}\n"
             "ue:\n  hplmn:\n    mcc: 001\n    mnc: 01\n  msin: '0000000001'\n"
             "  key: $K # caf\xe9\r\n  opc: $C\n  op: ~\n  amf: 9001\n  sqn: '00001234'\n"),
        })
    {
        const Trying trying(text);
        AKA_EXPECT_EQ(Read(text), IMSI + " 9001 000000001234;");
    }
}

AKA_TEST(NothingIsGuessedOrDroppedInSilence)
{
    AKA_EXPECT(
        StartsWith(Read("a,$I,$K,$P,9001,000000001234"),
                   IMSI + " 9001 000000001234;f, line 1: this is read as an early list of srsRAN"));
    AKA_EXPECT(
        StartsWith(Read("a,$I,$K,$P,9001"), IMSI + " 9001 000000000000;f, line 1: this is read"));
    AKA_EXPECT_EQ(Read("imsi,k,opc,SQN (dec),KIC1\n$I,$K,$C,97,$P"),
                  IMSI + " 8000 000000000000;f, line 1: the column 'SQN (dec)' is not read; if it "
                         "should be, name it k, op, opc, amf, sqn or count");
    for (const auto& [text, warning] : {
             std::pair{"{imsi: $I, k: $K, opc: $C, lastSqn: 0x123}", "field 'lastSqn' is not read"},
             {"{imsi: $I, k: $K, opc: $C, sqn: {low: 97, high: 0}}", "field 'sqn.low' is not read"},
             {"{imsi: $I, k: $K, opc: $C, opc:$P: 1}", "field 'opc' is not read"},
             {"{amf: 9001, ues: [{imsi: $I, k: $K, opc: $C}]}", "belongs to no subscriber"},
             {"{imsi: $I, security: {k: $K, opc: $C, sqn: '000000001234'}}", "has it in decimal"},
             {"{count: 5, ue: {imsi: $I, k: $K, opc: $C}}", "belongs to no subscriber"},
             {"{algo: xor, ues: [{imsi: $I, k: $K, opc: $C}]}", "belongs to no subscriber"},
             {"{imsi: $I, k: $K, opc: $C, numberOfUes: 5}", "field 'numberOfUes' is not read"},
             {"{imsi: $I, k: $K, opc: $C, a: {authenticationMethod: EAP_TLS}}", "is not simulated"},
             {"{imsi: $I, k: $K, opc: $C, enable: false}", "'enable' is false"},
             {"{imsi: $I, k: $K, opc: $C, r: [1, 2]}", "standard constants"},
             {"{imsi: $I, opc: $C, a: {k: $K, encryptionAlgorithm: 1}}", "a key is encrypted"},
         })
    {
        const Trying trying(text);
        AKA_EXPECT(Read(text, "f.yaml").find(warning) != std::string::npos);
    }
}

AKA_TEST(AJsonListMayBeOneLongLineOrOneValueOnEach)
{
    constexpr size_t COUNT = 20000; // More than the limit for a line
    std::vector<std::string> items;
    for (size_t i = 0; i < COUNT; ++i)
    {
        items.push_back(R"({"imsi":"00101)" + std::to_string(i) + R"(","security":{"k":")" + K +
                        R"(","opc":")" + OPC + "\"}}");
    }
    const std::string read = Describe(TextReader::FromBytes("f", "[" + Join(items, ",") + "]"));
    AKA_EXPECT_EQ(std::count(read.begin(), read.end(), ';'), COUNT);
    AKA_EXPECT(Describe(TextReader::FromBytes("f", Join(items, "\n"))) == read);
}

AKA_TEST(AMistakeOrABombIsNamedWithoutShowingAKey)
{
    const std::vector<std::array<std::string, 3>> cases{
        {"f", "$I,$K,$C", "OP cannot be told from OPc"},
        {"f", "$I $K $C", "OP cannot be told from OPc"},
        {"f", "[usim]\nk = $K\nimsi = $I", "the settings of one UE"},
        {"f", R"({"imsi" : "$I", "sqn" : NumberLong(97)})", "mongoexport"},
        {"f",
         "imsi,security.k,security.opc,security.sqn\n$I,$K,$C,1f",
         "this format has it in decimal"},
        {"f", "{\"imsi\":\"$I\",\n\"k\":$K}", "line 2: this is not valid JSON"},
        {"f", R"({"imsi":"$I","k":"$K","opc":"$C")", "cut short"},
        {"f", R"({"imsi":"$I","k":"$K","opc":"$C"} {"imsi":"001012"})", "has no key"},
        {"f", R"({"k":"$K","opc":"$C"})", "belongs to no IMSI"},
        {"f", R"({"imsi":"$I","k":"$K","opc":"$C","k":"$P"})", "another value for this"},
        {"f", R"({"imsi":1010000000001,"k":"$K","opc":"$C"})", "lost its leading zeros"},
        {"f", std::string(1'000'000, '['), "nesting is deeper"},
        {"f", "{\"k\":\"" + std::string(2'000'000, 'a'), "longer than the limit"},
        {"f.yaml", "a: " + std::string(1'000'000, '['), "nesting is deeper"},
        {"f.yaml", "a: &a [$K, $K]\nb: &b [*a, *a]\nc: [*b, *b]", "line 2: aliases"},
        {"f.yaml", "supi: $I\n\tkey: $K", "line 2: this is not valid YAML"},
        {"f.yaml", "supi: $I\nkey: $K\nop: $P\nopType: $C", "write op or opc"},
        {"f.yaml", "supi: $I\nkey: $K\nop: $P\nopType: ''", "write op or opc"},
        {"f.yaml", "ue: |\n  supi: $I\n  key: $K", "a file of its own"},
        {"f", "// lab\n{\"imsi\":\"$I\"}", "line 1: this is not valid JSON"},
        {"f", "open5gs-dbctl add $I $K $C", "commands for open5gs-dbctl"},
        {"f", "imsi,k,opc,sim_algo\n$I,$K,$C,tuak", "'tuak' is not MILENAGE"},
        {"f", "imsi,k,opc,count\n$I,$K,$C,1e9", "count is not a whole number"},
        {"f", "imsi,k,opc,count\n001019999999999,$K,$C,2", "runs past the last IMSI"},
        {"f", "startImsi,endImsi,k,opc\n$I,001010000000000,$K,$C", "in rising order"},
        {"f", "msin: '1'\nkey: $K\nopc: $C", "has no network"},
        {"f", "ue_db: [{ imsi: \"$I\", K: \"$K\"", "cut short"},
        {"f", "ue_db: [{ imsi: \"$I\" K: \"$K\" }]", "a comma is missing"},
        {"f", "#define N 2\nue_db: []", "line 1: of Amarisoft's preprocessor"},
        {"f", "ue_db: [\ninclude \"more.cfg\"]", "line 2: include is not followed"},
        {"f", "ue_db: " + std::string(1000, '['), "nesting is deeper"},
        {"f.yaml", "mcc: '001'", "has no subscribers"},
    };
    for (const auto& [name, text, expected] : cases)
    {
        std::string message;
        try
        {
            Read(text, name);
        }
        catch (const InputError& error)
        {
            message = error.what();
        }
        const Trying trying(expected + " in: " + message);
        AKA_EXPECT(message.find(expected) != std::string::npos);
        for (const std::string& key : {K, OP, OPC})
        {
            AKA_EXPECT(message.find(key.substr(2, 6)) == std::string::npos);
        }
    }
}

} // namespace
} // namespace ns3::aka::test
