// SPDX-License-Identifier: GPL-2.0-only

// The core with five network functions.

#include "support/aka-memory-network.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

namespace ns3::aka::test
{
namespace
{

const std::string SBI = "core=sbi cpu=none radioRate=none coreRate=1000Gbps registrationsPerUe=1 ";
const std::string IDLE = SBI + "ues=1 radioDelay=7ms coreDelay=3ms ";

AKA_TEST(AnIdleRegistrationMakesOpen5gssCalls)
{
    const Results r = Run(IDLE + "rules=open5gs");
    AKA_EXPECT_EQ(r.sbiCalls, 16);
    AKA_EXPECT_NEAR(Require(r.latencyMeanMs), 6 * 7 + 16 * 3 + 11.2, 0.001);
    // The functions receive 12, 4, 12, 6 and 2 messages.
    AKA_EXPECT_NEAR(Require(r.amfBusyMs), 12 * 0.22, 1e-9);
    AKA_EXPECT_NEAR(Require(r.ausfBusyMs), 4 * 0.23, 1e-9);
    AKA_EXPECT_NEAR(Require(r.udmBusyMs), 12 * 0.31, 1e-9);
    AKA_EXPECT_NEAR(Require(r.udrBusyMs), 6 * 0.58, 1e-9);
    AKA_EXPECT_NEAR(r.hnBusyMs, 4 * 0.23 + 12 * 0.31 + 6 * 0.58 + 2 * 0.33, 1e-9);
    AKA_EXPECT(r.authMessages == 9 && r.coreMessages == 16);
}

AKA_TEST(TheUdrIsWrittenOnlyForWhatAProtocolStores)
{
    const std::vector<std::pair<std::string, uint64_t>> calls{
        {"rules=free5gc", 17},
        {"rules=3gpp", 17},
        {"rules=paper", 17},
        {"rules=open5gs desync=1", 16 + 3},
        {"rules=free5gc desync=1", 17 + 4},
        {"rules=open5gs sqnAdvance=vector", 17},
        {"rules=free5gc protocol=protocol-1", 16},
        {"rules=open5gs protocol=protocol-1", 16},
        {"rules=free5gc protocol=eap-aka-prime desync=1", 17 + 4},
        {"rules=open5gs protocol=tsa-like desync=1", 16 + 3},
        {"rules=free5gc protocol=beyond-5g", 16},
        {"rules=open5gs protocol=symmetric-like", 17},
        // The second request moves the pseudonyms on.
        {"rules=open5gs protocol=pmsi-like registrationsPerUe=2", 16 + 17},
        {"rules=free5gc unknownUes=1 maxAttempts=1", 3},
        {"rules=free5gc identity=guti reauthenticate=0 registrationsPerUe=3", 17},
        {"rules=free5gc identity=guti registrationsPerUe=3", 3 * 17}};
    for (const auto& [options, expected] : calls)
    {
        AKA_EXPECT_EQ(Run(IDLE + options).sbiCalls, expected);
    }
}

AKA_TEST(AServiceRequestUsesTheAmfAlone)
{
    const Results r = Run(IDLE + "rules=open5gs stayRegistered=true startWindow=0s duration=30min");
    AKA_EXPECT(r.serviceRequests > 10 && r.sbiCalls == 16);
    AKA_EXPECT_NEAR(Require(r.amfBusyMs), (12.0 + r.serviceRequests) * 0.22, 1e-9);
}

AKA_TEST(CryptographyIsChargedToTheUdm)
{
    const Results r = Run(IDLE + "rules=open5gs cpu=decrypt=5000");
    AKA_EXPECT_NEAR(Require(r.udmBusyMs), 12 * 0.31 + 5, 1e-9);
    AKA_EXPECT_NEAR(Require(r.latencyMeanMs), 6 * 7 + 16 * 3 + 11.2 + 5, 0.01);
    // This protocol's SUCI comes with the response.
    const Results late = Run(IDLE + "rules=open5gs cpu=decrypt=5000 protocol=aka-plus-like");
    AKA_EXPECT_NEAR(Require(late.udmBusyMs), 12 * 0.31 + 5, 1e-9);
    AKA_EXPECT_EQ(late.sbiCalls, 16);
}

AKA_TEST(BurstsAgreeWithTheSeparateModel)
{
    const std::string other = "amfTime=0.5ms ausfTime=0.1ms udmTime=0.15ms udrTime=0.4ms "
                              "pcfTime=2ms snWorkers=3 hnWorkers=3";
    // The median and the 95th percentile are from test/oracles/expected.py.
    const std::vector<std::tuple<std::string, int, double, double>> bursts{
        {"", 50, 188.1, 200.4},
        {"", 200, 747.2, 797.8},
        {"", 1000, 3728.7, 3985.4},
        {other, 50, 125.0, 140.5},
        {other, 200, 500.0, 560.0},
        {other, 1000, 2500.5, 2800.5}};
    for (const auto& [times, ues, median, tail] : bursts)
    {
        const Results r = Run(SBI + "rules=open5gs radioDelay=0s coreDelay=0s startWindow=0s ues=" +
                              std::to_string(ues) + ' ' + times);
        AKA_EXPECT_NEAR(Require(r.latencyP50Ms), median, 0.01 * median);
        AKA_EXPECT_NEAR(Require(r.latencyP95Ms), tail, 0.01 * tail);
    }
}

AKA_TEST(EachOfTheSixteenMessagesCanBeLostInTheCore)
{
    const Results r = Run(SBI + "ues=10000 startWindow=1h maxAttempts=1 coreLoss=0.05");
    AKA_EXPECT_NEAR(PerRegistration(r, &Results::succeeded), std::pow(0.95, 16), 0.02);
}

AKA_TEST(TheHnTakesOnlyAsManyAuthenticationsAsItsLimit)
{
    const Results r = Run(SBI + "ues=30 startWindow=0s maxAttempts=1 hnQueue=10 udrTime=50ms");
    AKA_EXPECT(r.succeeded == 10 && r.congestionRejects == 20);
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("core=sbi hnQueue=0").Resolve(), "1 or more");
}

AKA_TEST(AnOutageLosesTheCallsUnderWayAndFreesTheirPlaces)
{
    // The UDR reads the keys from 0.03 to 1.03 s, and the HN is up again before it has finished.
    const Results r =
        Run(SBI + "ues=1 startWindow=0s hnQueue=1 udrTime=1s hnOutageAt=0.5s hnOutage=0.1s");
    AKA_EXPECT(r.succeeded == 1 && r.attempts == 2 && r.congestionRejects == 0);
}

AKA_TEST(AnHnThatIsSilentInALaterCallDrawsARejectThatTheUeCanVerify)
{
    for (const std::string protocol : {"5g-aka", "protocol-1"})
    {
        const Results r =
            Run(SBI + "ues=1 rules=open5gs maxAttempts=1 pcfTime=6s protocol=" + protocol);
        AKA_EXPECT(r.failed == 1 && r.timeouts == 0);
    }
}

AKA_TEST(TheAmfBeginsNoFurtherCallForAnAttemptThatItHasGivenUp)
{
    // The outage begins as the first of the later calls sets out.
    const Results r = Run(SBI + "ues=1 rules=open5gs maxAttempts=1 homeWait=1s udrTime=0s "
                                "hnOutageAt=0.14s hnOutage=1s startWindow=0s");
    AKA_EXPECT_EQ(r.sbiCalls, 6 + 1);
}

AKA_TEST(ARestartEmptiesTheAmfsQueue)
{
    const Results r = Run(SBI + "ues=10 startWindow=0s maxAttempts=1 amfTime=1s snRestartAt=0.5s");
    AKA_EXPECT_NEAR(Require(r.amfBusyMs), 1000, 1e-9);
}

AKA_TEST(EveryProtocolWorksWithReplicasTcpAFloodAndLimits)
{
    for (const std::string protocol : EVERY_PROTOCOL)
    {
        const Results r = Run("core=sbi rules=3gpp ues=10 hnReplicas=2 coreTransport=tcp "
                              "coreLoss=0.02 loss=0.05 identity=guti floodRate=0.5 "
                              "snLimit=100 barringFactor=0.8 registrationsPerUe=2 protocol=" +
                              protocol);
        AKA_EXPECT_EQ(r.succeeded, 20);
    }
}

AKA_TEST(EachMessageMayBeDroppedRepeatedOrDelayed)
{
    using namespace std::chrono_literals;
    for (const char* protocol : {"5g-aka", "protocol-1", "beyond-5g", "aka-plus-like"})
    {
        Rules rules(RuleSet::OPEN5GS);
        rules.core = CoreKind::SBI;
        rules.identity = Identity::GUTI;
        for (size_t number = 1; number <= 2 * 23; ++number)
        {
            for (const Fate& fate : {DROP, Fate{0s, 0s}, Fate{0s, 70ms}, Fate{7s}, Fate{16s}})
            {
                const Trying trying(protocol + (", message " + Show(number)));
                MemoryNetwork network(protocol, rules);
                network.fate = [&](const Transit& m) {
                    return m.number == number ? fate : DELIVER;
                };
                network.AddUe();
                network.Run();
                network.Register();
                network.Run();
                AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
                AKA_EXPECT_EQ(network.CountSuccesses(), 2);
            }
        }
    }
}

AKA_TEST(AnOptionOfTheOtherCoreGetsAWarning)
{
    for (const char* line :
         {"snWorkers=2", "amfTime=1ms", "pcfTime=1ms", "core=sbi hnRequestTime=1ms"})
    {
        AKA_EXPECT_EQ(ListWarnings(ReadOptions(line).Resolve()).size(), 1);
    }
    AKA_EXPECT(ListWarnings(ReadOptions(SBI + "hnWorkers=2 hnQueue=5").Resolve()).empty());
    AKA_EXPECT(!Run("ues=1").amfBusyMs);
}

} // namespace
} // namespace ns3::aka::test
