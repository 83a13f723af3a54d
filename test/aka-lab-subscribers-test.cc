// SPDX-License-Identifier: GPL-2.0-only

// Subscribers in the forms in which labs keep them.

#include "support/aka-test.h"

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
        SkipWithoutParser([&] { return ReadSubscribers(std::move(text), std::nullopt); });
    std::ostringstream out;
    for (const Subscriber& s : list.subscribers)
    {
        AKA_EXPECT_EQ(ToHex(s.credentials.k) + ToHex(s.credentials.opc), K + OPC);
        out << s.supi << ' ' << s.amf << ' ' << s.sqn.Encode() << ';';
    }
    return out.str() + Join(list.warnings, ";");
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
                         "should be, name it k, op, opc, amf or sqn");
    for (const auto& [text, warning] : {
             std::pair{"{imsi: $I, k: $K, opc: $C, lastSqn: 0x123}", "field 'lastSqn' is not read"},
             {"{imsi: $I, k: $K, opc: $C, sqn: {low: 97, high: 0}}", "field 'sqn.low' is not read"},
             {"{imsi: $I, k: $K, opc: $C, opc:$P: 1}", "field 'opc' is not read"},
             {"{amf: 9001, ues: [{imsi: $I, k: $K, opc: $C}]}", "belongs to no subscriber"},
             {"{imsi: $I, security: {k: $K, opc: $C, sqn: '000000001234'}}", "has it in decimal"},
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
