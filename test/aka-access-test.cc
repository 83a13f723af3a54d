// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-settings.h"
#include "ns3/aka-strings.h"

#include <cmath>

namespace ns3::aka::test
{
namespace
{

const std::string ONE_ATTEMPT =
    "registrationsPerUe=1 maxAttempts=1 cpu=none rachPreambles=54 radioRate=10Gbps ";

AKA_TEST(RandomAccessAgreesWithItsOracle)
{
    // The mean and the standard deviation of one run, from test/oracles/expected.py.
    for (const auto& [ues, share, deviation] :
         {std::tuple{3000, 0.9983, 0.001}, {4000, 0.674, 0.032}, {5000, 0.298, 0.016}})
    {
        constexpr int RUNS = 6;
        double through = 0;
        for (int run = 1; run <= RUNS; ++run)
        {
            const Results results =
                Run(ONE_ATTEMPT + "startWindow=1s ues=" + Show(ues) + " RngRun=" + Show(run));
            AKA_EXPECT_EQ(results.attempts + results.accessFailures, ues);
            through += PerRegistration(results, &Results::attempts) / RUNS;
        }
        AKA_EXPECT_NEAR(through, share, 3.5 * deviation / std::sqrt(RUNS));
    }
}

AKA_TEST(ALoneUeIsHeardAsPowerRampingSays)
{
    const std::string options = ONE_ATTEMPT + "ues=1 registrationsPerUe=10000 rachTries=";
    AKA_EXPECT_NEAR(PerRegistration(Run(options + "1"), &Results::accessFailures),
                    std::exp(-1),
                    0.02);
    AKA_EXPECT_NEAR(PerRegistration(Run(options + "2"), &Results::accessFailures),
                    std::exp(-3),
                    0.01);
    // Half a period until the opportunity, the wait for the outcome, and 140 ms for the exchange.
    AKA_EXPECT_NEAR(Run(options + "1 rachPeriod=100ms rachWait=30ms").latencyMeanMs.value_or(0),
                    50 + 30 + 140,
                    1.5);
}

AKA_TEST(UesCollideOnlyWithinTheirCellAndBand)
{
    const std::string options =
        ONE_ATTEMPT +
        "ues=2 startWindow=0s rachPreambles=1 rachBackoff=0s rachWait=8ms rachPeriod=5ms ";
    AKA_EXPECT_EQ(Run(options).accessFailures, 2);
    AKA_EXPECT_EQ(Run(options + "sns=2").succeeded, 2);
    AKA_EXPECT_EQ(Run(options + "group.b.share=0.5 group.b.access=leo").succeeded, 2);
}

AKA_TEST(T3510RunsDuringRandomAccess)
{
    const Results results = Run(ONE_ATTEMPT + "ues=1 startWindow=1s rachPeriod=20s");
    AKA_EXPECT_EQ(results.timeouts, 1);
    AKA_EXPECT_EQ(results.attempts + results.accessFailures + results.radioMessages, 0);
}

AKA_TEST(UnderNrTheNumberOfUesMatters)
{
    const std::string options = "access=nr registrationsPerUe=1 startWindow=1s ues=";
    AKA_EXPECT(Run(options + "5000").latencyMeanMs >
               10 * Run(options + "500").latencyMeanMs.value_or(INFINITY));
}

AKA_TEST(AccessSetsOnlyWhatIsLeftAtAuto)
{
    AKA_EXPECT_EQ(ValueOf("access=nb-iot rules=3gpp", "t3510"), "255s");
    AKA_EXPECT_EQ(ValueOf("access=nb-iot t3510=auto", "t3510"), "255s");
    AKA_EXPECT_EQ(ValueOf("t3510=15s access=nb-iot", "t3510"), "15s");
    AKA_EXPECT_EQ(ValueOf("access=nr rachPreambles=none", "rachPreambles"), "none");
    AKA_EXPECT_EQ(ValueOf("group.m.share=0.5 group.m.access=nb-iot", "guard"), "300s");
}

AKA_TEST(EachGroupMeetsItsOwnKindOfAccess)
{
    const std::string options = "ues=1 registrationsPerUe=50 rules=3gpp loss=0.3 blockRetries=0 ";
    for (const std::string access : {"nr", "nb-iot", "leo", "geo"})
    {
        AKA_EXPECT_EQ(FormatResults(Run(options + "group.g.share=1 group.g.access=" + access)),
                      FormatResults(Run(options + "access=" + access)));
    }
}

AKA_TEST(BadAndIdleCombinationsAreNamed)
{
    for (const auto& [line, warning] : std::map<std::string, std::string>{
             {"blockSize=50", "--blockSize has no effect on a link that loses nothing"},
             {"loss=0.1 retryDelay=1ms", "--retryDelay has no effect without --blockRetries"},
             {"loss=0.1 blockRetries=3 pollTimer=45ms",
              "--pollTimer has no effect with fewer than"},
             {"rachWait=1ms", "--rachWait has no effect without random access"},
             {"reauthenticate=0", "--reauthenticate has no effect without --identity=guti"},
             {"identity=guti registrationsPerUe=1", "none uses its GUTI"},
             {"identity=guti cpu=paper", "the paper timed no registration with a GUTI"},
             {"trackingArea=1", "--trackingArea has no effect on the plain link"},
             {"radio=cells cells=4 trackingArea=1",
              "--trackingArea has no effect without movement"},
             {"radio=cells cells=4 mobility=highway trackingArea=4",
              "one area holds all the cells"},
             {"arrivalRate=1 duration=1s interval=1s", "--interval has no effect together with"}})
    {
        const Trying trying(line);
        AKA_EXPECT(Join(ListWarnings(ReadOptions(line).Resolve()), "\n").find(warning) !=
                   std::string::npos);
    }
    AKA_EXPECT(ListWarnings(ReadOptions("access=nr identity=guti rachTries=3").Resolve()).empty());
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("arrivalRate=5").Resolve(), "--duration=60s");
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("rachPeriod=0s"), "from 1us to 3600s");
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("group.a.share=1 group.a.rachPreambles=3").Resolve(),
                     "all groups share");
}

AKA_TEST(PoissonArrivalsWaitAsInAnMD1Queue)
{
    // One request for each registration, since the HN refuses none and every challenge is lost.
    const Results results = Run("ues=5000 arrivalRate=60 duration=1000s cpu=none "
                                "hnRequestTime=10ms downlinkLoss=1 maxAttempts=1");
    AKA_EXPECT_NEAR(results.registrations, 60000, 4 * std::sqrt(60000));
    AKA_EXPECT_EQ(results.missedArrivals, 0);
    AKA_EXPECT_NEAR(results.hnBusyMs, 10.0 * results.registrations, 0.001);
    AKA_EXPECT_NEAR(results.hnWaitMeanMs.value_or(0), 10 * 0.6 / (2 * (1 - 0.6)), 0.4);
}

AKA_TEST(ArrivalsThatFindNoIdleUeFollowErlangsFormula)
{
    // Two UEs under a load of one erlang, since a registration takes 140 ms.
    const Results results = Run("ues=2 arrivalRate=7.142857 duration=2000s cpu=none");
    const auto offered = static_cast<double>(results.missedArrivals + results.registrations);
    AKA_EXPECT_NEAR(results.missedArrivals / offered, 0.5 / (1 + 1 + 0.5), 0.015);
}

AKA_TEST(TheWaitForTheCellIsThatOfItsQueue)
{
    // Ten requests of equal size leave at once and are lost, and a byte takes 1 ms.
    const Results results =
        Run("ues=10 registrationsPerUe=1 startWindow=0s maxAttempts=1 loss=1 radioRate=8kbps");
    AKA_EXPECT_NEAR(results.radioWaitMeanMs.value_or(0),
                    4.5 * (results.uplinkBytes / 10.0 + 4),
                    0.001);
}

} // namespace
} // namespace ns3::aka::test
