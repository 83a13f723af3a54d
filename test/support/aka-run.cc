// SPDX-License-Identifier: GPL-2.0-only

#include "aka-run.h"

#include "aka-test.h"

#include "ns3/aka-process.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-simulation.h"

#include "ns3/config.h"
#include "ns3/simulator.h"

namespace ns3::aka::test
{
namespace
{

void
ExpectSums(const Results& r)
{
    AKA_EXPECT_EQ(r.keyMismatches, 0);
    AKA_EXPECT_EQ(r.openContexts, 0);
    AKA_EXPECT(r.succeeded + r.failed <= r.registrations);
    // A registration that sent no request has failed, or is unfinished.
    AKA_EXPECT(r.registrations <= r.attempts + r.failed + r.unfinished);
    AKA_EXPECT(r.authentications <= r.succeeded &&
               r.linkFailures <= r.attempts + r.serviceRequests);
    // Events and messages are counted apart, and an authentication takes at least six.
    AKA_EXPECT(r.requestMessages >= r.attempts + r.authentications);
    AKA_EXPECT(r.failureMessages >= r.syncFailures + r.ksiFailures + r.resyncs);
    AKA_EXPECT(r.authMessages >= 5 * r.authentications + r.attempts &&
               r.closingMessages >= 2 * r.succeeded);
    AKA_EXPECT(r.retransmissions <= r.radioMessages && r.resyncs <= r.syncFailures);
    AKA_EXPECT_EQ(r.resyncsChallengeLost + r.resyncsChallengeLate + r.resyncsCounterNotAdvanced +
                      r.resyncsSnChange + r.resyncsRestore + r.resyncsReplicaLag +
                      r.resyncsOutOfStep + r.resyncsChallengeRepeated + r.resyncsReplay,
                  r.resyncs);
    uint64_t binned = 0;
    for (const LatencyBin& bin : r.latencies)
    {
        binned += bin.count;
    }
    AKA_EXPECT_EQ(binned, r.succeeded);
    AKA_EXPECT_EQ(r.latencyMeanMs.has_value(), r.succeeded > 0);
}

} // namespace

Options
ReadOptions(const std::string& line)
{
    Options options(sweep::TryInChild);
    std::istringstream words(line);
    for (std::string word; words >> word;)
    {
        options.Set(word.substr(0, word.find('=')), word.substr(word.find('=') + 1));
    }
    return options;
}

Results
Run(const std::string& line)
{
    const Trying trying(line);
    Results results = Simulate(ReadOptions("crypto=fast " + line).Resolve());
    Simulator::Destroy();
    Config::Reset();
    ExpectSums(results);
    std::for_each(results.groups.begin(), results.groups.end(), ExpectSums);
    return results;
}

std::string
ValueOf(const std::string& line, const std::string& name)
{
    const auto row = Describe(ReadOptions(line).Resolve());
    return std::map<std::string, std::string>(row.begin(), row.end()).at(name);
}

double
PerRegistration(const Results& results, uint64_t Results::*count)
{
    return static_cast<double>(results.*count) / static_cast<double>(results.registrations);
}

std::string
FormatResults(const Results& results)
{
    std::string text;
    for (const Column& column : ListColumns())
    {
        text += column.name + '=' + column.Format(results) + ' ';
    }
    return text;
}

} // namespace ns3::aka::test
