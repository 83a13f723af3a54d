// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-comparison.h"
#include "ns3/aka-strings.h"

#include <random>
#include <sstream>

namespace ns3::aka::test
{
namespace
{

using namespace sweep;

const Metric FIRST_COLUMN{"a", "A", "", false, [](const StoredPoint&, const StoredRun& run) {
                              return run.values[0];
                          }};

StoredPoint
MakePoint(const std::vector<double>& values, uint64_t firstRun = 1)
{
    StoredPoint point;
    for (const double value : values)
    {
        point.runs.push_back({firstRun++, {value}});
    }
    return point;
}

AKA_TEST(APairedDifferenceIsThatOfStudentsSleepData)
{
    // Student (1908), whose interval is 0.70 to 2.46 hours.
    const StoredPoint first = MakePoint({0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0});
    const StoredPoint second = MakePoint({1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4});
    const Estimate difference = PointPair{&second, &first}.Compare(FIRST_COLUMN);
    AKA_EXPECT_NEAR(difference.interval.value_or(Interval{}).low, 0.7001, 1e-4);
    AKA_EXPECT_NEAR(difference.interval.value_or(Interval{}).high, 2.4599, 1e-4);
    AKA_EXPECT(ExcludesZero(difference));
    AKA_EXPECT_EQ(FormatWithInterval(difference, FIRST_COLUMN), "1.58 ± 0.88");
}

AKA_TEST(ARateBelowOneIsNeverShownAsAHundredPercent)
{
    Metric rate = FIRST_COLUMN;
    rate.unit = "%";
    AKA_EXPECT_EQ(FormatWithInterval({1, 0.9999, std::nullopt}, rate), "99.99");
    AKA_EXPECT_EQ(FormatWithInterval({1, 1, std::nullopt}, rate), "100");
}

AKA_TEST(NoZeroHasASignAndNoTinyValueARowOfZeros)
{
    AKA_EXPECT_EQ(FormatDecimals(-0.004, 2), "0.00");
    AKA_EXPECT_EQ(FormatDecimals(-0.0, 0), "0");
    AKA_EXPECT_EQ(FormatDecimals(-0.006, 2), "-0.01");
    AKA_EXPECT_EQ(FormatWithInterval({2, -0.3, Interval{-120.3, 119.7}}, FIRST_COLUMN), "0 ± 120");
    Metric seconds = FIRST_COLUMN;
    seconds.unit = "s";
    // A latency is stored in milliseconds, so these are 0.2 microseconds and 20 ms.
    AKA_EXPECT_EQ(FormatWithInterval({2, -2e-4, Interval{-2e-4, -2e-4}}, seconds), "≈ 0");
    AKA_EXPECT_EQ(FormatWithInterval({2, -20, Interval{-20, -20}}, seconds), "-0.0200 ± 0");
    // One event in 100,000 registrations is still a result.
    AKA_EXPECT_EQ(FormatWithInterval({1, 1e-5, std::nullopt}, FIRST_COLUMN), "0.0000100");
}

AKA_TEST(DifferencesThatCancelGiveExactlyZero)
{
    const StoredPoint first = MakePoint({0.1, 0.3, 0.9});
    const StoredPoint second = MakePoint({0.2, 0.5, 0.6});
    const Estimate difference = PointPair{&second, &first}.Compare(FIRST_COLUMN);
    AKA_EXPECT_EQ(difference.value.value_or(1), 0.0);
}

AKA_TEST(OnlyRunsWithAPartnerAndAValueCount)
{
    const StoredPoint first = MakePoint({100, 1, NAN, 3});
    const StoredPoint second = MakePoint({2, 50, 6, 70}, 2);
    const Estimate difference = PointPair{&second, &first}.Compare(FIRST_COLUMN);
    AKA_EXPECT_EQ(difference.runs, 2);
    AKA_EXPECT_NEAR(difference.value.value_or(0), 2, 1e-12);
    AKA_EXPECT(!ExcludesZero(difference));
}

AKA_TEST(TheIntervalCoversAKnownDifference19TimesIn20)
{
    constexpr int TRIALS = 4000;
    std::mt19937 random(1);
    std::normal_distribution<double> noise;
    int covered = 0;
    for (int trial = 0; trial < TRIALS; ++trial)
    {
        StoredPoint first;
        StoredPoint second;
        for (uint64_t run = 0; run < 5; ++run)
        {
            const double shared = 30 * noise(random);
            first.runs.push_back({run, {shared + noise(random)}});
            second.runs.push_back({run, {shared + 3 + noise(random)}});
        }
        const Interval interval =
            PointPair{&second, &first}.Compare(FIRST_COLUMN).interval.value_or(Interval{});
        covered += interval.low <= 3 && 3 <= interval.high;
    }
    AKA_EXPECT_NEAR(covered, 0.95 * TRIALS, 0.012 * TRIALS);
}

/// A curve at x = 0, 1, 2 and so on, whose intervals all have that half-width.
std::vector<CurvePoint>
MakeCurve(const std::vector<double>& heights, double half)
{
    std::vector<CurvePoint> curve;
    for (const double y : heights)
    {
        curve.push_back({static_cast<double>(curve.size()), {5, y, Interval{y - half, y + half}}});
    }
    return curve;
}

AKA_TEST(AStraightLineCrossesWhereItsIntervalSays)
{
    for (const double half : {1.0, 12.0})
    {
        for (const auto& heights :
             {std::vector<double>{50, 40, 30, 20, 10, 0}, {4, 14, 24, 34, 44, 54}})
        {
            const Crossing crossing = FindCrossing(MakeCurve(heights, half), 27);
            AKA_EXPECT_NEAR(crossing.x.value_or(0), 2.3, 1e-9);
            AKA_EXPECT_NEAR(crossing.low.value_or(0), 2.3 - half / 10, 1e-9);
            AKA_EXPECT_NEAR(crossing.high.value_or(0), 2.3 + half / 10, 1e-9);
        }
    }
}

AKA_TEST(ACurveMayCrossNeverOrOftenOrWithAnOpenEnd)
{
    const Crossing never = FindCrossing(MakeCurve({3, 2, 1}, 0), 1);
    AKA_EXPECT(!never.x && never.startsAbove);
    AKA_EXPECT_EQ(FindCrossing(MakeCurve({0, 2, 0, 2}, 0), 1).count, 3);
    const Crossing open = FindCrossing(MakeCurve({10, 0.5}, 1), 1);
    AKA_EXPECT(open.x && open.low && !open.high);
}

AKA_TEST(ACrossingClaimsNothingWhereTheCurveHasNoValue)
{
    const auto describe = [](const std::vector<double>& heights) {
        StoredResults results{{}, {"ues"}, {"a"}, {}, {}};
        results.study.Set("ues", "1,2,3");
        for (const double height : heights)
        {
            results.points.push_back(MakePoint({height}));
            results.points.back().cells = {std::to_string(results.points.size())};
        }
        return TabulateCrossings(results, FIRST_COLUMN, 5, MakeAxis(results, 0), TableFormat::TEXT)
            .rows.at(1)
            .back();
    };
    AKA_EXPECT_EQ(describe({1, 2, 3}), "never reaches it");
    AKA_EXPECT_EQ(describe({1, 2, NAN}), "is below it up to 2 and has no values beyond");
    AKA_EXPECT_EQ(describe({9, NAN, NAN}), "is at or above it up to 1 and has no values beyond");
    AKA_EXPECT_EQ(describe({NAN, 2, 3}), "is below it where it has values but has no value at 1");
    AKA_EXPECT_EQ(describe({1, NAN, 9}), "reaches it but has no value at 2");
    AKA_EXPECT_EQ(describe({1, 9, NAN}), "reaches it");
}

AKA_TEST(UsersTextStaysTextInATable)
{
    const Rows rows{{"name"}, {"[a]_b|<i>\n50% \\input"}};
    std::ostringstream latex;
    PrintRows(latex, rows, TableFormat::LATEX);
    AKA_EXPECT(
        latex.str().find(
            R"({[}a]\_b\textbar{}\textless{}i\textgreater{} 50\% \textbackslash{}input \\)") !=
        std::string::npos);
    std::ostringstream markdown;
    PrintRows(markdown, rows, TableFormat::MARKDOWN);
    AKA_EXPECT_EQ(markdown.str(),
                  "| name |\n| --- |\n"
                  R"(| \[a\]\_b\|&lt;i&gt; 50% \\input |)"
                  "\n");
}

} // namespace
} // namespace ns3::aka::test
