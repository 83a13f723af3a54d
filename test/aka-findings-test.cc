// SPDX-License-Identifier: GPL-2.0-only

// What the report says about protocols whose differences are known by construction.

#include "support/aka-test.h"

#include "ns3/aka-findings.h"
#include "ns3/aka-strings.h"

#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace ns3::aka::test
{
namespace
{

using namespace sweep;

/// Each run has its registrations, its successes and its mean latency in milliseconds.
using Runs = std::vector<std::vector<double>>;

Runs
Twice(double succeeded, double latency, double registrations = 1000)
{
    return Runs(2, {registrations, succeeded, latency});
}

/// Gives the findings of a sweep with one point for each protocol, with a line for each paragraph.
std::string
Find(const std::vector<std::pair<std::string, Runs>>& protocols)
{
    StoredResults results{{},
                          {"protocol"},
                          {"registrations", "succeeded", "latency_mean_ms"},
                          {},
                          {}};
    results.study.Set("protocol", "a,b");
    for (const auto& [name, runs] : protocols)
    {
        StoredPoint& point = results.points.emplace_back(StoredPoint{{name}, {}, {}});
        for (const std::vector<double>& values : runs)
        {
            point.runs.push_back({point.runs.size(), values});
        }
    }
    std::vector<std::string> lines;
    for (const ProtocolFindings& findings : DescribeFindings(results))
    {
        lines.push_back(findings.heading + ": " + Join(findings.sentences, " "));
    }
    return Join(lines, "\n");
}

bool
Holds(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

AKA_TEST(AClearButTinyDifferenceIsNegligible)
{
    AKA_EXPECT_EQ(Find({{"a", Twice(900, 30000)}, {"b", Twice(901, 30000.06)}}),
                  "b against a: The difference is negligible in the success rate and the mean "
                  "latency of successes.");
    // Twice as long is still only 0.2 ms more.
    AKA_EXPECT(!Holds(Find({{"a", Twice(900, 0.2)}, {"b", Twice(900, 0.4)}}), "higher"));
}

AKA_TEST(ADifferenceIsNotNegligibleWhileALargeOneIsPossible)
{
    // The successes differ by -0.1 and 0.1 percentage points. With t = 12.7 that is 0 ± 1.27.
    AKA_EXPECT(Holds(Find({{"a", Twice(900, 100)}, {"b", {{1000, 899, 100}, {1000, 901, 100}}}}),
                     "is uncertain in the success rate."));
    // The latency is higher by 8 ± 3.8 ms, which excludes 0 and includes 1% of 1 s.
    AKA_EXPECT(
        Holds(Find({{"a", Twice(900, 1000)}, {"b", {{1000, 900, 1007.7}, {1000, 900, 1008.3}}}}),
              "is uncertain in the mean latency of successes."));
    // Twenty successes in twenty are likely even if one registration in twenty fails.
    AKA_EXPECT(!Holds(Find({{"a", Twice(10, 100, 10)}, {"b", Twice(10, 100, 10)}}), "negligible"));
}

AKA_TEST(AMissingValueIsNoFinding)
{
    AKA_EXPECT(Holds(Find({{"a", Twice(0, NAN)}, {"b", Twice(900, 100)}}),
                     "latency of successes is unknown because a has no value"));
    AKA_EXPECT(Holds(Find({{"a", Twice(900, 100)}, {"b", Twice(0, NAN)}}),
                     "latency of successes is unknown because only a has a value"));
}

AKA_TEST(TheLargestFindingComesFirstAndEqualProtocolsShareOne)
{
    AKA_EXPECT_EQ(
        Find({{"a", Twice(900, 200)},
              {"b", Twice(900, 200)},
              {"c", Twice(910, 100)},
              {"d", Twice(500, 210)},
              {"e", Twice(910, 100.1)}}),
        "d against a: The success rate is lower, by 40.0 ± 0 percentage points (a has 90.0%). The "
        "mean latency of successes is higher, by 10.0 ± 0 ms (a has 200 ms).\n"
        "c and e against a: The mean latency of successes is lower, by 100 ± 0 ms (a has 200 ms). "
        "The success rate is higher, by 1.00 ± 0 percentage points (a has 90.0%). These sizes are "
        "those of c. e came within the threshold of it at every point.\n"
        "b against a: The difference is negligible in the success rate and the mean latency of "
        "successes.");
}

AKA_TEST(ProtocolsOnEitherSideOfTheThresholdStayApart)
{
    // b and c are 0.3 percentage points apart, but only c is 0.5 or more from a.
    AKA_EXPECT(
        !Holds(Find({{"a", Twice(900, 100)}, {"b", Twice(904, 100)}, {"c", Twice(907, 100)}}),
               "b and c"));
}

} // namespace
} // namespace ns3::aka::test
