// SPDX-License-Identifier: GPL-2.0-only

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
const std::string KEYS = "," + K + "," + OPC;
const std::string ROW = "001010000000001" + KEYS;

SubscriberList
Read(const std::string& text, const std::optional<Plmn>& home = std::nullopt)
{
    return ReadSubscribers(TextReader::FromBytes("f", text), home);
}

std::string
Describe(const SubscriberList& list)
{
    std::ostringstream text;
    for (const Subscriber& s : list.subscribers)
    {
        text << s.supi << ',' << s.credentials.k << ',' << s.credentials.opc << ' ' << s.amf << ' '
             << s.sqn.Encode() << ' ' << s.supi.GetHome() << ';';
    }
    return text.str() + Join(list.warnings, ";");
}

AKA_TEST(EveryLayoutGivesTheSameSubscriber)
{
    const std::string grouped = "46 5B 5C E8 B1 99 B4 9F AA 5F 0A 2E E2 38 A6 BC";
    for (const std::string& text : {
             "imsi,k,opc,amf,sqn\n" + ROW + ",9001,000000001f60\n",
             "Lab cards\n\nSQN;Name;OP;Ki;IMSI;AMF\n1F60;a;" + OP + ";" + grouped +
                 ";'001010000000001;0x9001",
             "supi,key,op,opc,amf,sqn\nimsi-001010000000001," + K + "," + OP + "," + OPC +
                 ",9001,1f60",
             "imsi,key,op,opType,amf,sqn,mcc,mnc\n" + ROW + ",OPC,9001,1f60,001,01",
             "# srsRAN\nue1,mil,001010000000001," + K + ",op," + OP +
                 ",9001,000000001f60,7,dynamic",
             "Name,Auth,IMSI,Key,OP_Type,OP/OPc,AMF,SQN\nue1,mil,001 01 0000000001," + K + ",opc," +
                 OPC + ",9001,1f60",
         })
    {
        const Trying trying(text);
        AKA_EXPECT_EQ(Describe(Read(text)), ROW + " 9001 000000001f60 001-01;");
    }
    AKA_EXPECT_EQ(Describe(ReadSubscribers(TemporaryFile("f", "imsi,k,opc\n" + ROW), {})),
                  ROW + " 8000 000000000000 001-01;");
}

AKA_TEST(RowsMayNameTheirOwnHomeNetworks)
{
    const auto list = Read("imsi,k,opc,mcc,mnc\n31041012" + KEYS + ",310,410\n9017012" + KEYS +
                               ",,\n31041013" + KEYS + ",310,410\n",
                           Plmn::Parse("901-70"));
    AKA_EXPECT_EQ(list.homes.size(), 2);
    AKA_EXPECT_EQ(list.homes.at(0).ToString() + " " + list.homes.at(1).ToString(),
                  "310-410 901-70");
    AKA_EXPECT_EQ(ToHex(list.subscribers.at(0).supi.EncodeMsin()), "21");
}

AKA_TEST(DoubtfulValuesDrawOneWarningEach)
{
    const auto list =
        Read("imsi,k,opc,amf,sqn\n001011" + KEYS + ",0000,\n001012" + KEYS + ",0,97\n");
    AKA_EXPECT_EQ(list.warnings.size(), 2);
    AKA_EXPECT(StartsWith(list.warnings.at(0), "f, line 2 and 1 more: the AMF field lacks"));
    AKA_EXPECT(StartsWith(list.warnings.at(1), "f, line 3: the SQN is read as hex"));
}

AKA_TEST(AMistakeIsNamedWithoutShowingAKey)
{
    const std::string header = "imsi,k,opc\n";
    const std::string srsran = "a,mil,001011," + K + ",opc," + OPC + ",8000,0,7,dynamic\n";
    const std::vector<std::pair<std::string, std::string>> cases{
        {header, "has no subscribers"},
        {ROW + "\n" + header + ROW, "line 1: no header stands above"},
        {"imsi,pin,opc\n" + ROW, "no column k or ki"},
        {"imsi,k,op/opc\n" + ROW, "no column op or opc"},
        {"imsi,k,opc,ki\n" + ROW + "," + K, "'k' and 'ki' mean the same"},
        {header + ROW + "\n" + ROW, "line 3: IMSI 001010000000001 is on line 2 too"},
        {srsran + srsran, "line 2: IMSI 001011 is on line 1 too"},
        {"a,xor" + srsran.substr(5), "line 1: the algorithm 'xor'"},
        {header + "1.01E+12" + KEYS, "line 2: the IMSI was turned into a number"},
        {header + "1010000000001" + KEYS, "lost its leading zeros"},
        {header + "310410000000001" + KEYS, "--home=310-41 or --home=310-410"},
        {header + K + KEYS, "the IMSI holds more than digits"},
        {header + std::string(32, '1') + KEYS, "the IMSI has 32 digits"},
        {header + "001011," + K.substr(1) + "," + OPC, "K: the value has 31 digits"},
        {header + "001011,1.11E+31," + OPC, "the K was turned into a number"},
        {header + "001011," + K + ",", "neither OP nor OPc"},
        {"imsi,k,op,opc\n" + ROW + "," + OPC, "OPc does not follow from K and OP"},
        {"imsi,k,op,op_type\n" + ROW + ",", "write op or opc"},
        {"imsi,k,opc,op_type\n" + ROW + ",op", "make them agree"},
        {"imsi,k,opc,mcc\n" + ROW + ",001", "only one of mcc and mnc"},
        {"imsi,k,opc,mcc,mnc\n" + ROW + ",1,1", "leading zeros"},
        {"imsi,k,opc,mcc,mnc\n" + ROW + ",001,001", "does not start with its mcc and mnc"},
        {"imsi,k,opc,sqn\n" + ROW + ",ffffffffffff", "no room"},
        {"imsi,k,opc,sqn\n" + ROW + "," + K, "SQN: the value has 32 digits"},
        {"imsi,k,opc,auth\n" + ROW + "," + K, "the algorithm is not MILENAGE"},
    };
    for (const auto& [text, expected] : cases)
    {
        std::string message;
        try
        {
            Read(text);
        }
        catch (const InputError& error)
        {
            message = error.what();
        }
        const Trying trying(expected + " in: " + message);
        AKA_EXPECT(message.find(expected) != std::string::npos);
        for (const std::string& key : {K, OPC, std::string(32, '1')})
        {
            AKA_EXPECT(message.find(key.substr(2, 8)) == std::string::npos);
        }
    }
}

} // namespace
} // namespace ns3::aka::test
