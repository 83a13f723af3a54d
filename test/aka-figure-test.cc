// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-figure-maker.h"
#include "ns3/aka-files.h"
#include "ns3/aka-report.h"

#include <algorithm>

namespace ns3::aka::test
{
namespace
{

using namespace sweep;

/// Two protocols at two losses, the second of which no program knows. One run has no success.
StoredResults
MakeResults()
{
    StoredResults results{{},
                          {"protocol", "loss"},
                          {"registrations", "succeeded", "latency_mean_ms"},
                          {{{"protocol-1", "0"}, {{1, {10, 10, 120}}, {2, {10, 10, 120}}}, {}},
                           {{"protocol-1", "0.5"}, {{1, {10, 5, 900}}, {2, {20, 0, NAN}}}, {}},
                           {{"mine", "0"}, {{1, {10, 10, 140}}, {2, {10, 10, 140}}}, {}},
                           {{"mine", "0.5"}, {{1, {10, 0, NAN}}, {2, {10, 0, NAN}}}, {}}},
                          {}};
    results.points[1].latencies = {{500, 3}, {1500, 2}};
    results.study.Set("protocol", "protocol-1,mine");
    results.study.Set("loss", "0,0.5");
    return results;
}

AKA_TEST(TheSummaryLeavesEmptyWhatIsNotKnown)
{
    const std::filesystem::path path = TemporaryPath("summary.csv");
    WriteSummary(MakeResults(), path.parent_path());
    AKA_EXPECT_EQ(ReadFile(path).value_or(""),
                  "protocol,loss,runs,registrations,registrations_ci95,succeeded,succeeded_ci95,"
                  "latency_mean_ms,latency_mean_ms_ci95,latency_mean_ms_runs,"
                  "success_rate,success_rate_ci95\n"
                  "protocol-1,0,2,10,0,10,0,120,0,2,1,0\n"
                  "protocol-1,0.5,2,15,63.531,2.5,31.7655,900,,1,0.25,3.17655\n"
                  "mine,0,2,10,0,10,0,140,0,2,1,0\n"
                  "mine,0.5,2,10,0,0,0,,,0,0,0\n");
}

AKA_TEST(AProtocolKeepsItsStyleAndAnUnknownOneGetsItsOwn)
{
    const StoredResults results = MakeResults();
    const Figure figure = FigureMaker(results).MakeCurves("", {"success_rate"}).at(0);
    AKA_EXPECT_EQ(figure.key.at(0).style, 2);
    AKA_EXPECT_EQ(figure.key.at(1).style, 4);
    AKA_EXPECT_EQ(figure.key.at(1).label, "mine");
}

AKA_TEST(SharesAreDrawnInPercentAndWithinTheirBounds)
{
    const StoredResults results = MakeResults();
    const Figure figure = FigureMaker(results).MakeCurves("", {"success_rate"}).at(0);
    const Sample sample = figure.panels.at(0).series.at(0).at(1);
    AKA_EXPECT_EQ(sample.x, 50.0);
    AKA_EXPECT_EQ(sample.y, 25.0);
    AKA_EXPECT_EQ(sample.low, 0.0);
    AKA_EXPECT_EQ(sample.high, 100.0);
}

AKA_TEST(APointWithoutSuccessesHasNoLatency)
{
    const StoredResults results = MakeResults();
    const Figure figure = FigureMaker(results).MakeCurves("", {"latency_mean_ms"}).at(0);
    AKA_EXPECT(std::isnan(figure.panels.at(0).series.at(1).at(1).y));
    AKA_EXPECT(figure.caption.find("left out") != std::string::npos);
}

AKA_TEST(ALatencyAxisSaysWhenItLeavesFailuresOut)
{
    StoredResults results = MakeResults();
    const auto label = [&] {
        return FigureMaker(results).MakeCurves("", {"latency_mean_ms"}).at(0).y.label;
    };
    AKA_EXPECT_EQ(label(), "Mean latency (ms), successes only");
    results.points = {results.points[0], results.points[2]};
    AKA_EXPECT_EQ(label(), "Mean latency (ms)");
}

AKA_TEST(TheDistributionEndsAtTheShareThatSucceeded)
{
    const StoredResults results = MakeResults();
    const Figure figure = FigureMaker(results).MakeAll().back();
    const auto& steps = figure.panels.at(1).series.at(0);
    AKA_EXPECT_NEAR(steps.at(0).y, 100.0 * 3 / 30, 1e-9);
    AKA_EXPECT_NEAR(steps.at(1).y, 100.0 * 5 / 30, 1e-9);
}

AKA_TEST(OnlyValuesThatGrowByFactorsGetALogarithmicScale)
{
    AKA_EXPECT(MakeOptionScale("", {10, 100, 1000}).isLog);
    AKA_EXPECT(!MakeOptionScale("", {0, 100, 1000}).isLog);
    AKA_EXPECT(!MakeOptionScale("", {1, 25, 50, 75, 100}).isLog);
}

} // namespace
} // namespace ns3::aka::test
