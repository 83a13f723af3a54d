// SPDX-License-Identifier: GPL-2.0-only

// What holds for whole runs: the same results, common random numbers, and the helper.

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-benchmarks.h"
#include "ns3/aka-scenario-helper.h"
#include "ns3/aka-traces.h"

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

#include <map>
#include <random>

namespace ns3::aka::test
{
namespace
{

AKA_TEST(FastArithmeticChangesNoColumn)
{
    for (const auto& protocol : ALL_PROTOCOLS)
    {
        for (const char* profile : {" profile=A", " profile=B"})
        {
            const std::string options = "ues=10 registrationsPerUe=2 loss=0.15 desync=0.3 "
                                        "wrongKey=0.1 radioJitter=3ms protocol=" +
                                        protocol + profile;
            AKA_EXPECT_EQ(FormatResults(Run(options + " crypto=fast")),
                          FormatResults(Run(options + " crypto=real")));
        }
    }
}

AKA_TEST(OnlyTheSeedAndTheRunDecide)
{
    const std::string first = FormatResults(Run("loss=0.2"));
    AKA_EXPECT(FormatResults(Run("loss=0.2 RngRun=2")) != first);
    AKA_EXPECT(FormatResults(Run("loss=0.2 RngSeed=2")) != first);
    AKA_EXPECT_EQ(FormatResults(Run("loss=0.2")), first);
}

AKA_TEST(TheSchedulerChangesNoColumn)
{
    const std::string options = "loss=0.2 coreLoss=0.05 coreTransport=tcp radioJitter=200ms";
    AKA_EXPECT_EQ(FormatResults(Run(options)),
                  FormatResults(Run(options + " SchedulerType=ns3::MapScheduler")));
}

/// For each UE its start time, and then its pauses.
struct Pauses
{
    void Add(uint32_t ue, const RegistrationRecord& record)
    {
        times[ue].push_back(record.start - lastEnd[ue]);
        lastEnd[ue] = record.end;
    }

    std::map<uint32_t, std::vector<Time>> times;
    std::map<uint32_t, Time> lastEnd;
};

Pauses
RecordPauses(const std::string& protocol, int64_t stream)
{
    ScenarioHelper scenario;
    scenario.SetProtocol(protocol);
    scenario.Set("crypto", "fast");
    scenario.Set("interval", "200s");
    scenario.SetRadioAttribute("Loss", DoubleValue(0.2));
    scenario.AssignStreams(stream);
    scenario.Install(NodeContainer(400));
    Pauses pauses;
    Config::ConnectWithoutContext(
        "/NodeList/*/ApplicationList/*/$ns3::aka::UeApplication/RegistrationEnded",
        MakeCallback(&Pauses::Add, &pauses));
    Simulator::Run();
    Simulator::Destroy();
    return pauses;
}

AKA_TEST(ProtocolsSeeTheSameStartsAndPauses)
{
    const Pauses pauses = RecordPauses("5g-aka", 0);
    AKA_EXPECT(pauses.times == RecordPauses("protocol-2", 0).times);
    AKA_EXPECT(pauses.times != RecordPauses("5g-aka", 5000).times);

    double start = 0;
    double pause = 0;
    for (const auto& [ue, times] : pauses.times)
    {
        start += times.at(0).GetSeconds() / 400;
        pause += (times.at(1) + times.at(2) + times.at(3) + times.at(4)).GetSeconds() / 1600;
    }
    AKA_EXPECT_NEAR(start, 30, 3);
    AKA_EXPECT_NEAR(pause, 200, 16);
}

AKA_TEST(TheHelperGivesWhatTheCommandGives)
{
    const std::string expected = FormatResults(Run("ues=30 loss=0.123456789"));
    Config::SetDefault("ns3::aka::RadioChannel::Loss", DoubleValue(0.123456789));
    ScenarioHelper scenario;
    const auto statistics = scenario.Install(NodeContainer(30));
    AKA_EXPECT_EQ(scenario.GetUes().GetN(), 30);
    AKA_EXPECT_ERROR(scenario.AssignStreams(1), "after Install");
    Simulator::Run();
    AKA_EXPECT_EQ(FormatResults(statistics->GetSummary()), expected);
}

AKA_TEST(TheApplicationsRunOverIp)
{
    ScenarioHelper scenario;
    scenario.SetRadio(InstallIpStar);
    const auto statistics = scenario.Install(NodeContainer(3));
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().authMessages, 3 * 5 * 9);
    AKA_EXPECT_NEAR(statistics->GetSummary().latencyMeanMs.value_or(0), 6 * 10 + 4 * 20, 1);
}

AKA_TEST(ADurationLeavesRegistrationsUnfinished)
{
    const Results r = Run("ues=7 startWindow=0s duration=100ms");
    AKA_EXPECT_EQ(r.registrations, 7);
    AKA_EXPECT_EQ(r.unfinished, 7);
}

AKA_TEST(RandomScenariosKeepTheSums)
{
    const std::vector<std::pair<std::string, std::vector<std::string>>> choices{
        {"protocol", ALL_PROTOCOLS},
        {"profile", {"B"}},
        {"rules", {"open5gs", "3gpp", "free5gc", "open5gs ueRules=ueransim"}},
        {"sqnPolicy", {"strict", "window", "array"}},
        {"sqnAdvance", {"vector", "confirmation"}},
        {"sqnIndex", {"cyclic", "per-sn", "per-replica"}},
        {"sqnDelta", {"1", "3"}},
        {"sqnAge", {"1"}},
        {"responseCache", {"false"}},
        {"resync", {"restart"}},
        {"securityMode", {"always"}},
        {"maxAttempts", {"1", "9"}},
        {"t3510", {"0s", "100ms", "1s"}},
        {"t3511", {"0s"}},
        {"t3516", {"0s"}},
        {"t3519", {"20ms"}},
        {"t3560", {"0s", "15ms"}},
        {"t3550", {"0s", "15ms"}},
        {"guard", {"30ms"}},
        {"homeWait", {"30ms"}},
        {"hnRequestTime", {"2s"}},
        {"startWindow", {"0s"}},
        {"interval", {"0s", "1s"}},
        {"duration", {"0s", "40s"}},
        {"loss", {"0.05", "0.5"}},
        {"burst", {"5s"}},
        {"radioJitter", {"50ms", "9s"}},
        {"radioRate", {"2kbps"}},
        {"coreDelay", {"0s", "4s"}},
        {"coreJitter", {"100ms"}},
        {"coreLoss", {"0.05", "0.4"}},
        {"coreTransport", {"tcp"}},
        {"radio", {"cells cells=4 mobility=highway", "cells cells=7 mobility=waypoint"}},
        {"sns", {"3"}},
        {"hns", {"2"}},
        {"cpu", {"paper", "none"}},
        {"hnQueue", {"0", "2"}},
        {"usimDelay", {"1s"}},
        {"desync", {"0.5"}},
        {"wrongKey", {"0.2"}},
        {"hnRollback", {"35s"}},
        {"hnOutage", {"1ms", "20s"}},
        {"hnReplicas", {"2"}},
        {"replicationLag", {"20s"}},
        {"floodRate", {"0.2"}},
        {"identity", {"guti", "guti reauthenticate=0", "guti reauthenticate=0.5"}},
        {"access", {"nr", "nb-iot", "leo", "geo"}},
        {"blockSize", {"1", "30"}},
        {"blockRetries", {"1", "3 retryDelay=4s", "2 retryDelay=0s"}},
        {"rachPreambles",
         {"1", "2 rachTries=1", "1 rachPeriod=20s", "3 rachWait=0s rachBackoff=0s"}},
        {"trackingArea", {"1", "2"}},
        {"arrivalRate", {"2 duration=30s"}},
        {"group.a.share",
         {"0.5 group.a.protocol=protocol-2",
          "0.5 group.a.access=nb-iot",
          "0.3 group.a.loss=0.3 group.a.profile=B"}}};
    std::mt19937 random(1);
    uint64_t succeeded = 0;
    for (int scenario = 0; scenario < 400; ++scenario)
    {
        std::string options = "ues=8 RngRun=" + std::to_string(scenario);
        for (const auto& [name, values] : choices)
        {
            options += random() % 4 == 0 ? " " + name + "=" + values[random() % values.size()] : "";
        }
        const Results r = Run(options);
        const Trying trying(options);
        // Setting an attribute of the stack, even to its default, makes the core use real IP links.
        AKA_EXPECT_EQ(FormatResults(Run(options + " ns3::PointToPointNetDevice::Mtu=1500")),
                      FormatResults(r));
        AKA_EXPECT(options.find("duration") != std::string::npos ||
                   options.find("ueransim") != std::string::npos ||
                   r.succeeded + r.failed >= 8 * 5);
        succeeded += r.succeeded;
    }
    AKA_EXPECT(succeeded > 1000);
}

} // namespace
} // namespace ns3::aka::test
