// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-process.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

namespace ns3::aka::test
{
namespace
{

std::string
Warnings(const std::string& line)
{
    return Join(ListWarnings(ReadOptions(line).Resolve()), "\n");
}

void
Resolve(const std::string& line)
{
    std::ignore = ReadOptions(line).Resolve();
}

AKA_TEST(AnOptionOverridesItsRuleSet)
{
    AKA_EXPECT_EQ(ValueOf("rules=open5gs", "sqnAdvance"), "confirmation");
    AKA_EXPECT_EQ(ValueOf("rules=3gpp", "maxRetransmissions"), "4");
    AKA_EXPECT_EQ(ValueOf("maxRetransmissions=0 rules=3gpp", "maxRetransmissions"), "0");
    AKA_EXPECT_EQ(ValueOf("maxRetransmissions=0 rules=3gpp", "sqnIndex"), "cyclic");
}

AKA_TEST(ARowHoldsTheValuesInEffect)
{
    AKA_EXPECT_EQ(ValueOf("loss=10%", "downlinkLoss"), "0.1");
    AKA_EXPECT_EQ(ValueOf("coreDelay=0.25s", "roamingDelay"), "250ms");
    AKA_EXPECT_EQ(ValueOf("profile=b", "profile"), "B");
    AKA_EXPECT_EQ(ValueOf("", "ues"), "100");
    AKA_EXPECT_EQ(ValueOf("ns3::aka::RadioChannel::Loss=0.3", "loss"), "0.3");
    AKA_EXPECT_EQ(ValueOf("ns3::TcpSocket::SegmentSize=1400", "ns3::TcpSocket::SegmentSize"),
                  "1400");
}

AKA_TEST(ARowHoldsNoKeyAndNoOutputPath)
{
    const std::string key(64, '7');
    for (const auto& [name, value] :
         Describe(ReadOptions("out=here pcap=there hnKey=" + key).Resolve()))
    {
        AKA_EXPECT(value != key && value != "here" && value != "there");
    }
}

/// SEM turns a number into a Python float, and a Boolean into Python's spelling.
std::string
AlterAsSemDoes(const std::string& value)
{
    if (value == "true" || value == "false")
    {
        return value == "true" ? "True" : "False";
    }
    return TryParseNumber(value) && value.find('.') == std::string::npos ? value + ".0" : value;
}

AKA_TEST(DefaultsThatSemPassesBackChangeNothing)
{
    std::string defaults;
    for (const OptionInfo& option : ListOptions())
    {
        AKA_EXPECT(!option.defaultValue.empty() &&
                   option.help.find_first_of("[]\n") == std::string::npos &&
                   option.help.find("--") == std::string::npos);
        defaults += option.name + "=" + AlterAsSemDoes(option.defaultValue) + " ";
    }
    for (const std::string chosen :
         {"", "rules=3gpp loss=0.2", "protocol=protocol-1 coreDelay=1s", "radio=cells sns=3"})
    {
        AKA_EXPECT(Describe(ReadOptions(defaults + chosen).Resolve()) ==
                   Describe(ReadOptions(chosen).Resolve()));
        AKA_EXPECT_EQ(Warnings(defaults + chosen), "");
    }
}

AKA_TEST(AMistakeIsNamed)
{
    AKA_EXPECT_ERROR(Resolve("los=0.1"), "the nearest is --loss");
    AKA_EXPECT_ERROR(Resolve("protocol=protocol-1 profile=null"), "--profile");
    AKA_EXPECT_ERROR(Resolve("crypto=fast pcap=x"), "--crypto=real");
    AKA_EXPECT_ERROR(Resolve("cpu=papr"), "write measured, paper, none");
    AKA_EXPECT_ERROR(Resolve("ues=10000001"), "--ues");
    AKA_EXPECT_ERROR(Resolve("profile=B hnKey=" + std::string(64, 'f')), "--hnKey");
    AKA_EXPECT_ERROR(Resolve("chartUe=1"), "--out");
    AKA_EXPECT_ERROR(Resolve("RngSeed=0"), "--RngSeed");
    AKA_EXPECT_ERROR(Resolve("registrationsPerUe=1e6 interval=2400h"), "292 years");
    AKA_EXPECT_ERROR(Resolve("loss=0.1 ns3::aka::RadioChannel::Loss=0.2"), "the same option");
}

AKA_TEST(AFloodMayNotFillTheMemory)
{
    // A request of 5G-AKA has 67 bytes on the radio, so 10 Mbps carries 18,700 a second. With 300
    // bytes of overhead, 2 GB hold 5.4 million, which is 54,000 more for each of 100 s.
    AKA_EXPECT_EQ(ValueOf("floodRate=70000 duration=100s guard=1s", "floodRate"), "70000");
    AKA_EXPECT_ERROR(Resolve("floodRate=75000 duration=100s guard=1s"),
                     "--floodRate=68000 or less");
    AKA_EXPECT_ERROR(Resolve("floodRate=1e6 radioRate=1Gbps coreRate=1Mbps"), "--coreRate");
    AKA_EXPECT_EQ(ValueOf("floodRate=1e6 radioRate=1Gbps coreRate=10Gbps", "floodRate"), "1000000");
    AKA_EXPECT_ERROR(Resolve("floodRate=17000 duration=1h cpu=paper hnQueue=1e8"), "--floodRate");
    // A request of Beyond-5G has over 2,300 bytes, and UEs that get no answer keep trying for
    // hours.
    const std::string flood = "crypto=fast ues=3 access=nb-iot floodRate=400 ";
    AKA_EXPECT_EQ(ValueOf(flood, "floodRate"), "400");
    AKA_EXPECT_ERROR(Resolve(flood + "protocol=beyond-5g"), "--floodRate");
    AKA_EXPECT_ERROR(Resolve(flood + "group.a.share=0.4 group.a.protocol=beyond-5g"),
                     "--floodRate");
}

AKA_TEST(WhatWouldAbortNs3IsRefused)
{
    AKA_EXPECT_ERROR(Resolve("ns3::TcpSocket::SegmentSiz=1"), "ns3::TcpSocket::SegmentSize");
    AKA_EXPECT_ERROR(Resolve("ns3::TcpSocket::DelAckTimeout=20"), "unit");
    AKA_EXPECT_ERROR(Resolve("ns3::TcpSocket::TcpNoDelay=perhaps"), "does not take");
    AKA_EXPECT_ERROR(Resolve("SchedulerType=ns3::Node"), "does not take");
    AKA_EXPECT_ERROR(Resolve("usimDelay=ns3::Node"), "--usimDelay");
    AKA_EXPECT_ERROR(Resolve("usimDelay=ns3::UniformRandomVariable[Mx=1]"), "--usimDelay");
    AKA_EXPECT_ERROR(Resolve("usimDelay=ns3::NormalRandomVariable"), "--usimDelay");
}

AKA_TEST(EveryOptionRefusesNonsense)
{
    for (const OptionInfo& option : ListOptions())
    {
        const bool isPath =
            option.kind == OptionKind::INPUT || option.name == "pcap" || option.name == "out";
        for (const char* value : {"", "nan", "inf", "-1", "1e999", "1x", "0x10", "1,5"})
        {
            const Trying trying(option.name + "=" + value);
            if (!isPath)
            {
                AKA_EXPECT_ERROR(Options(sweep::TryInChild).Set(option.name, value),
                                 "--" + option.name + ": ");
            }
        }
    }
}

AKA_TEST(AnOptionWithoutEffectGetsAWarning)
{
    AKA_EXPECT_EQ(Warnings("replicationLag=1s"),
                  "--replicationLag has no effect without --hnReplicas");
    AKA_EXPECT_EQ(Warnings("replicationLag=1s hnReplicas=2"), "");
    AKA_EXPECT_EQ(Warnings("protocol=protocol-1 desync=1"),
                  "--desync has no effect on a protocol without sequence numbers");
}

AKA_TEST(ASubscriberFileSetsTheUesAndTheHomes)
{
    const std::string keys = "," + std::string(32, '1') + "," + std::string(32, '2');
    const std::string file =
        "subscribers=" + TemporaryFile("s.csv",
                                       "mcc,mnc,imsi,k,opc\n999,70,999700001" + keys +
                                           "\n208,093,2080931234" + keys + "\n");
    AKA_EXPECT_EQ(ValueOf(file, "ues"), "2");
    AKA_EXPECT_EQ(ValueOf(file, "hns"), "2");
    AKA_EXPECT_EQ(Run(file).succeeded, 10);
    AKA_EXPECT_ERROR(Resolve(file + " ues=3"), "--ues=2");
}

AKA_TEST(ACpuTableNeedsEachOperationOnce)
{
    const auto read = [](const std::string& rows) {
        Resolve("cpu=" + TemporaryFile("cpu.csv", "operation,microseconds\n" + rows));
    };
    AKA_EXPECT_ERROR(read("sha256,1\n"), "hmac has no row");
    AKA_EXPECT_ERROR(read("sha256,1\nsha256,2\n"), "line 3");
    AKA_EXPECT_ERROR(read("sha256,-1\n"), "line 2");
}

} // namespace
} // namespace ns3::aka::test
