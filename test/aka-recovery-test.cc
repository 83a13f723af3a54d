// SPDX-License-Identifier: GPL-2.0-only

// UEs that stay registered, and how their recovery is measured.

#include "support/aka-memory-network.h"
#include "support/aka-rows.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

namespace ns3::aka::test
{
namespace
{

const std::string STAYING = "stayRegistered=true rules=3gpp ";

AKA_TEST(AllUesComeBackFromAnOutageOfFiveMinutes)
{
    // A UE starts within 60 s, fails five times, and tries again after 835 s.
    const std::string outage =
        "ues=2000 registrationsPerUe=1 rules=3gpp hnOutageAt=0s hnOutage=5min duration=1h ";
    AKA_EXPECT_EQ(Run(outage).succeeded, 0);
    const Results r = Run(outage + "stayRegistered=true");
    AKA_EXPECT(r.succeeded == 2000 && r.failed == 2000);
    AKA_EXPECT_NEAR(Require(r.recoveryP50S), 835 + 30 - 300, 3);
    AKA_EXPECT_NEAR(Require(r.recoveryP99S), 835 + 59.4 - 300, 1);
    AKA_EXPECT_NEAR(Require(r.availability), 1 - 835.14 / 3570, 1e-3);
}

AKA_TEST(AfterARestartTheMedianRecoveryIsTheIntervalTimesLn2)
{
    for (const std::string protocol : EVERY_PROTOCOL)
    {
        const Trying trying(protocol);
        const Results r =
            Run(STAYING +
                "ues=2000 interval=100s snRestartAt=100s duration=1100s protocol=" + protocol);
        // The errors of these quantiles are 100 s / sqrt(n), and ten times that.
        AKA_EXPECT_NEAR(Require(r.recoveryP50S), 100 * std::log(2), 4 * 2.24);
        AKA_EXPECT_NEAR(Require(r.recoveryP99S), 100 * std::log(100), 4 * 22.3);
        AKA_EXPECT_NEAR(Require(r.availability), 1 - 100.3 / 1070, 4 * 2.24 / 1070);
        AKA_EXPECT_NEAR(r.serviceRequests, 2000 * 10.7, 4 * std::sqrt(2000 * 10.7));
    }
}

AKA_TEST(RecoveryIsEmptyUnlessItIsMeasuredAndReached)
{
    const Results planned = Run("duration=10min");
    AKA_EXPECT(!planned.availability && !planned.recoveryP50S && !planned.recoveryP99S);
    const Results some = Run(STAYING + "duration=10min wrongKey=0.2 ueRules=ueransim");
    AKA_EXPECT(some.recoveryP50S && !some.recoveryP99S);
    AKA_EXPECT_NEAR(Require(some.availability), 0.8, 0.01);
    AKA_EXPECT(!Run(STAYING + "duration=10min hnOutageAt=9min hnOutage=5min").recoveryP50S);
    // Nobody notices this outage, and the restore comes after the run.
    AKA_EXPECT_EQ(
        Require(Run(STAYING + "duration=10min hnOutageAt=5min hnOutage=1min hnRollback=1h")
                    .recoveryP99S),
        0.0);
}

AKA_TEST(EachGroupHasItsOwnRecovery)
{
    const std::string options =
        "rules=3gpp ues=300 duration=1h hnOutageAt=0s hnOutage=5min startWindow=0s "
        "group.a.share=30% group.a.stayRegistered=true group.b.share=30% "
        "group.b.stayRegistered=true group.b.backOff=none";
    AKA_EXPECT_EQ(ValueOf(options, "identity") + ValueOf(options, "reauthenticate"), "guti0");
    const Results r = Run(options);
    AKA_EXPECT_NEAR(Require(r.groups.at(0).recoveryP99S), 835 - 300, 1);
    AKA_EXPECT_NEAR(Require(r.groups.at(1).recoveryP99S), 0, 1);
    AKA_EXPECT(!r.groups.at(2).availability && r.groups.at(2).serviceRequests == 0);
    AKA_EXPECT_NEAR(Require(r.availability), 1 - (835 + 300) / 2.0 / 3600, 1e-3);
}

AKA_TEST(AMovingUeIsAwayUntilItsNewSnKnowsIt)
{
    // Each registration is with an SN that must ask for the SUCI, or that knows the UE from before.
    const Results r =
        Run(STAYING + "ues=50 duration=20min startWindow=0s radio=cells cells=6 sns=3 "
                      "cellDistance=500 mobility=highway speed=30 cpu=none");
    AKA_EXPECT(r.snChanges > 1000 && r.failed == 0);
    const double awaySeconds = Require(r.latencyMeanMs) / 1e3 * static_cast<double>(r.succeeded);
    AKA_EXPECT_NEAR(Require(r.availability), 1 - awaySeconds / (50 * 1200), 2e-5);
}

AKA_TEST(ARestoreGoesBackToTheBackup)
{
    // The UEs authenticate in the first minute, and again after the restart.
    const std::string restore =
        STAYING + "duration=1h snRestartAt=10min hnRollback=10min hnBackupAt=";
    AKA_EXPECT_EQ(Run(restore + "0s").resyncsRestore, 100);
    AKA_EXPECT_EQ(Run(restore + "2min").resyncs, 0);
    const Results half = Run(restore + "30s ues=1000");
    AKA_EXPECT_NEAR(half.resyncsRestore, 500, 4 * std::sqrt(250));
    AKA_EXPECT_EQ(half.resyncs, half.resyncsRestore);
}

AKA_TEST(TheSeriesHasTheShareThatIsRegistered)
{
    const std::string out = TemporaryPath("run");
    std::ignore = Run(
        STAYING +
        "ues=4000 startWindow=0s interval=100s snRestartAt=100s duration=400s timeSeries=50s out=" +
        out);
    auto rows = ReadRows(out + "/series.csv", "time_s");
    AKA_EXPECT_EQ(rows.size(), 8);
    AKA_EXPECT_EQ(std::stod(rows.at(1)["registered"]), 1.0);
    for (size_t row = 2; row < rows.size(); ++row)
    {
        // The mean of 1 - exp(-t / 100 s) over the row's 50 s
        const double from = (std::stod(rows[row]["time_s"]) - 100) / 100;
        AKA_EXPECT_NEAR(std::stod(rows[row]["registered"]),
                        1 - 2 * (std::exp(-from) - std::exp(-from - 0.5)),
                        0.03);
    }
}

AKA_TEST(AnAbandonedAttemptLeavesTheCellsQueue)
{
    // The 67 bytes of a request take 1 s. The cell carries those that it has begun when T3510
    // expires, and then has room for the second attempts at once.
    for (const std::string blocks : {"", " blockSize=100 blockRetries=3"})
    {
        const Results r = Run(
            "ues=100 registrationsPerUe=1 startWindow=0s cpu=none radioRate=536bps maxAttempts=2 "
            "t3510=15500ms coreLoss=1 powerTransmit=1 powerWait=0" +
            blocks);
        AKA_EXPECT_EQ(r.attempts, 200);
        AKA_EXPECT_EQ(r.coreMessages, 2 * 16);
        AKA_EXPECT_NEAR(Require(r.ueEnergyMj), 2 * 16, 1e-6);
        AKA_EXPECT_NEAR(Require(r.radioWaitMeanMs), 7500, 1e-3);
    }
}

AKA_TEST(ARunThatCouldNotEndIsRefused)
{
    for (const auto& [options, error] :
         {std::pair{"stayRegistered=true", "--duration=1h"},
          {"group.a.share=50% group.a.stayRegistered=true", "in group a"},
          {"stayRegistered=true duration=1h arrivalRate=1", "write only one"},
          {"stayRegistered=true duration=1h interval=0s", "--interval"},
          {"stayRegistered=true duration=1h t3512=0s", "--t3512"},
          {"stayRegistered=true duration=1h rules=3gpp t3502=0s", "--t3502"},
          {"barringFactor=0", "--duration=1h"},
          {"hnRollback=1s hnBackupAt=2s", "before the restore"},
          {"t3346=4h", "out of range"},
          {"t3346Default=ns3::ConstantRandomVariable[Constant=1e9]", "from 0 to 11160 s"}})
    {
        const std::string line = options;
        AKA_EXPECT_ERROR(std::ignore = ReadOptions(line).Resolve(), error);
    }
}

} // namespace
} // namespace ns3::aka::test
