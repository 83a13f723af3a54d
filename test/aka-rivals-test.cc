// SPDX-License-Identifier: GPL-2.0-only

// The rivals and the post-quantum profiles in whole runs. doc/protocols.md derives the expected
// values.

#include "support/aka-memory-network.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-kem.h"

namespace ns3::aka::test
{
namespace
{

const std::string IDEAL = " ues=1 registrationsPerUe=1 cpu=none radioDelay=10ms coreDelay=200ms "
                          "radioRate=1000Gbps coreRate=1000Gbps ";

AKA_TEST(MessagesAndLatenciesFollowTheirClosedForms)
{
    const auto expect = [](const std::string& line,
                           unsigned messages,
                           int radioHops,
                           int coreHops) {
        const Results results = Run(line + IDEAL);
        const Trying trying(line);
        AKA_EXPECT_EQ(results.authMessages, messages);
        AKA_EXPECT_NEAR(results.latencyMeanMs.value_or(0), 10 * radioHops + 200 * coreHops, 0.01);
    };
    for (const std::string protocol : {"eap-aka-prime", "eap-aka-prime-fs", "5g-aka-fs"})
    {
        expect("protocol=" + protocol, 9, 6, 4);
        expect("desync=1 protocol=" + protocol, 13, 8, 6);
        expect("desync=1 resync=restart protocol=" + protocol, 15, 8, 6);
    }
    expect("protocol=beyond-5g", 6, 4, 2);
    expect("protocol=beyond-5g securityMode=always", 8, 6, 2);
    expect("protocol=protocol-2 profile=hybrid", 7, 4, 4);
}

AKA_TEST(UnderLossTheRivalsWithAnSqnFareExactlyAs5gAka)
{
    for (const std::string rules : {"paper", "3gpp", "open5gs"})
    {
        const std::string line = "loss=0.25 ues=100 reuseSuci=false rules=" + rules;
        const Results expected = Run(line);
        AKA_EXPECT(expected.resyncs > 0 || rules == "3gpp");
        for (const std::string protocol : {"eap-aka-prime", "eap-aka-prime-fs", "5g-aka-fs"})
        {
            const Results results = Run(line + " protocol=" + protocol);
            const Trying trying(protocol + " " + rules);
            for (const auto count : {&Results::succeeded,
                                     &Results::attempts,
                                     &Results::resyncs,
                                     &Results::resyncsChallengeLost,
                                     &Results::failureMessages,
                                     &Results::authMessages})
            {
                AKA_EXPECT_EQ(results.*count, expected.*count);
            }
        }
    }
}

AKA_TEST(EveryProtocolAndProfileSharesOneCore)
{
    const Results results =
        Run("ues=80 loss=0.05 identity=guti rules=3gpp profile=ml-kem "
            "group.a.share=0.125 group.a.protocol=beyond-5g "
            "group.b.share=0.125 group.b.protocol=protocol-1 "
            "group.c.share=0.125 group.c.protocol=protocol-2 group.c.profile=hybrid "
            "group.d.share=0.125 group.d.protocol=5g-aka-fs group.d.profile=hybrid "
            "group.e.share=0.125 group.e.protocol=eap-aka-prime group.e.profile=null "
            "group.f.share=0.125 group.f.protocol=eap-aka-prime-fs group.f.profile=B "
            "group.g.share=0.125 group.g.protocol=5g-aka-prime");
    AKA_EXPECT_EQ(results.groups.size(), 8);
    AKA_EXPECT_EQ(results.succeeded, 400);
    AKA_EXPECT_EQ(results.identityRejects + results.macFailures, 0);
}

AKA_TEST(TheHnsWorkersAreChargedForAResyncAndForAKeyAgreement)
{
    const auto getBusyMs = [](const std::string& line) {
        return Run("ues=1 registrationsPerUe=1 hnRequestTime=100ms " + line).hnBusyMs;
    };
    AKA_EXPECT_NEAR(getBusyMs("cpu=none protocol=eap-aka-prime desync=1"), 200, 1e-6);
    std::string table = "operation,microseconds\n";
    for (const std::string_view name : OPERATION_NAMES)
    {
        table += std::string(name) + (name == "p256_agree" ? ",1000\n" : ",0\n");
    }
    const std::string line =
        "profile=B protocol=eap-aka-prime-fs cpu=" + TemporaryFile("cpu.csv", table);
    AKA_EXPECT_NEAR(getBusyMs(line), 102, 1e-6);
    // Asked by SUPI, the HN opens no SUCI, but still uses the subscriber's curve.
    AKA_EXPECT_NEAR(getBusyMs(line + " identity=guti registrationsPerUe=2"), 102 + 101, 1e-6);
}

AKA_TEST(TheKeyAgreementDoesNotQueueBehindNewRequests)
{
    const std::string line =
        "ues=300 startWindow=1s registrationsPerUe=1 hnRequestTime=10ms protocol=";
    AKA_EXPECT_EQ(Run(line + "eap-aka-prime-fs hnQueue=20").failed, 0);
    // It waits at most for the one request that is being served.
    AKA_EXPECT_NEAR(Run(line + "eap-aka-prime-fs").latencyMeanMs.value_or(0),
                    Run(line + "5g-aka-fs").latencyMeanMs.value_or(0),
                    11);
}

AKA_TEST(TheHnNeverAnswersTheReportOfAnSnThatJudges)
{
    AKA_EXPECT_EQ(Run("protocol=beyond-5g ues=10 guard=45ms homeWait=10s").coreMessages, 3 * 50);
}

AKA_TEST(ThePostQuantumSucisHaveTheirSchemesAndSizes)
{
    const auto describe = [](const char* protocol, Profile profile) {
        MemoryNetwork network(protocol);
        network.AddUe(MakeSubscriber(), MakeSubscriber(), profile);
        network.Run();
        AKA_EXPECT_EQ(network.CountSuccesses(), 1);
        const NasMessage request = Require(DecodeNas(network.GetSent().at(0).bytes));
        const Suci suci = Require(Suci::Decode(std::get<RegistrationRequest>(request).identity));
        return ToHex(Bytes{suci.scheme, suci.keyId}) + " " + Show(suci.output.size());
    };
    AKA_EXPECT_EQ(describe("5g-aka", Profile::ML_KEM), "0e03 1101");
    AKA_EXPECT_EQ(describe("5g-aka", Profile::HYBRID), "0f04 1133");
    AKA_EXPECT_EQ(describe("protocol-1", Profile::ML_KEM), "0e83 " + Show(1101 + 16 + 8));
    AKA_EXPECT_EQ(describe("protocol-2", Profile::HYBRID), "0f84 " + Show(1133 + 16 + 8));
    AKA_EXPECT_EQ(describe("beyond-5g", Profile::A), "0e03 " + Show(1101 + 1184 + 3));
    AKA_EXPECT_ERROR(std::ignore = Run("protocol=protocol-2 profile=ml-kem"),
                     "write --profile=hybrid");
    AKA_EXPECT_ERROR(std::ignore = Run("protocol=5g-aka-fs profile=ml-kem"),
                     "write --profile=hybrid");
}

AKA_TEST(AWrongLengthNeverReachesTheLibrary)
{
    // Without libsodium, a call that got as far as the library would throw.
    Crypto crypto(Seed{});
    for (const int off : {-1, 1})
    {
        AKA_EXPECT(!crypto.Encapsulate(Bytes(KEM_PUBLIC_KEY_SIZE + off), {}));
        AKA_EXPECT(
            !crypto.Decapsulate(Bytes(KEM_PRIVATE_KEY_SIZE + off), Bytes(KEM_CIPHERTEXT_SIZE)));
        AKA_EXPECT(
            !crypto.Decapsulate(Bytes(KEM_PRIVATE_KEY_SIZE), Bytes(KEM_CIPHERTEXT_SIZE + off)));
    }
    const OperationCounts counts = crypto.TakeCounts();
    AKA_EXPECT_EQ(counts[Operation::ML_KEM_ENCAPS] + counts[Operation::ML_KEM_DECAPS], 0);
}

AKA_TEST(RealMlKemGivesTheStandInsResultsOrAClearError)
{
    for (const std::string choice :
         {"protocol=beyond-5g", "profile=ml-kem", "protocol=protocol-2 profile=hybrid"})
    {
        const std::string line = choice + " ues=20 loss=0.1 wrongKey=0.1";
        const std::string fast = FormatResults(Run(line));
        if (IsKemAvailable(Arithmetic::REAL))
        {
            AKA_EXPECT_EQ(FormatResults(Run(line + " crypto=real")), fast);
        }
        else
        {
            AKA_EXPECT_ERROR(std::ignore = Run(line + " crypto=real"), "micromamba create");
        }
    }
}

AKA_TEST(ACpuTableWithoutMlKemServesEveryRunThatHasNone)
{
    std::string table = "operation,microseconds\n";
    for (const char* name : {"sha256",
                             "hmac",
                             "ecies_kdf",
                             "milenage",
                             "encrypt",
                             "decrypt",
                             "x25519_keygen",
                             "x25519_agree",
                             "p256_keygen",
                             "p256_agree",
                             "xor",
                             "add",
                             "random",
                             "nas_kdf",
                             "nas_mac"})
    {
        table += name + std::string(",1\n");
    }
    const std::string line = "ues=2 cpu=" + TemporaryFile("cpu.csv", table);
    AKA_EXPECT_EQ(Run(line + " protocol=eap-aka-prime-fs").succeeded, 10);
    AKA_EXPECT_ERROR(std::ignore = Run("cpu=paper profile=hybrid"), "did not time ML-KEM");
    AKA_EXPECT_ERROR(std::ignore = Run(line + " profile=hybrid"), "mlkem_keygen has no row");
    AKA_EXPECT_ERROR(std::ignore = Run(line + " group.a.share=0.5 group.a.protocol=beyond-5g"),
                     "mlkem_keygen has no row");
}

AKA_TEST(LargeMessagesCrossTheCoreAsTheyWouldOverIp)
{
    // Setting an attribute of ns-3's links makes the scenario build them.
    for (const std::string choice : {"protocol=beyond-5g", "protocol=protocol-2 profile=hybrid"})
    {
        const std::string line = choice + " ues=50 startWindow=100ms coreRate=2Mbps coreLoss=0.05";
        AKA_EXPECT_EQ(FormatResults(Run(line)),
                      FormatResults(Run(line + " ns3::PointToPointNetDevice::Mtu=1500")));
    }
}

} // namespace
} // namespace ns3::aka::test
