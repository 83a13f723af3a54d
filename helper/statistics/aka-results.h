// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESULTS_H
#define AKA_RESULTS_H

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka
{

/// Registrations whose latencies agree to four significant digits.
struct LatencyBin
{
    double milliseconds; ///< The mean of their latencies
    uint64_t count;
};

/// What a run measured. ListColumns() says what each member counts.
struct Results
{
    uint64_t registrations{0};
    uint64_t succeeded{0};
    uint64_t failed{0};
    uint64_t unfinished{0};
    uint64_t attempts{0};
    uint64_t timeouts{0};
    uint64_t syncFailures{0};
    uint64_t macFailures{0};

    uint64_t resyncs{0};
    uint64_t resyncsChallengeLost{0};
    uint64_t resyncsChallengeLate{0};
    uint64_t resyncsCounterNotAdvanced{0};
    uint64_t resyncsSnChange{0};
    uint64_t resyncsRestore{0};
    uint64_t resyncsReplicaLag{0};
    uint64_t resyncsOutOfStep{0};
    uint64_t resyncsChallengeRepeated{0};
    uint64_t resyncsReplay{0};

    uint64_t congestionRejects{0};
    uint64_t identityRejects{0};

    uint64_t authMessages{0};
    uint64_t closingMessages{0};
    uint64_t retransmissions{0};
    uint64_t requestMessages{0};
    uint64_t challengeMessages{0};
    uint64_t responseMessages{0};
    uint64_t failureMessages{0};
    uint64_t confirmationMessages{0};
    uint64_t radioMessages{0};
    uint64_t coreMessages{0};
    uint64_t radioBytes{0};
    uint64_t coreBytes{0};
    uint64_t dropped{0};
    uint64_t replays{0};

    std::optional<double> latencyMeanMs;
    std::optional<double> latencyP50Ms;
    std::optional<double> latencyP95Ms;
    std::optional<double> latencyP99Ms;
    std::optional<double> hnWaitMeanMs;

    uint64_t handovers{0};
    uint64_t snChanges{0};
    uint64_t keyMismatches{0};
    uint64_t openContexts{0};

    std::vector<LatencyBin> latencies; ///< In rising order

    uint64_t ksiFailures{0};
    std::string name{}; ///< The group's name, if these are the results of one group of UEs
    /// The results of each group, in the order of their names and with `rest` last. It is empty
    /// if no group was defined.
    std::vector<Results> groups{};

    uint64_t authentications{0};
    uint64_t linkFailures{0};
    uint64_t accessFailures{0};
    uint64_t missedArrivals{0};
    uint64_t uplinkBytes{0};
    uint64_t downlinkBytes{0};
    std::optional<double> radioWaitMeanMs{};
    double hnBusyMs{0};
    std::optional<double> ueEnergyMj{};

    uint64_t cellBars{0};
    uint64_t barredAccesses{0};
    uint64_t serviceRequests{0};
    std::optional<double> availability{};
    std::optional<double> recoveryP50S{};
    std::optional<double> recoveryP99S{};

    uint64_t aliasRejects{0};
    uint64_t strandedUes{0};

    uint64_t sbiCalls{0};
    std::optional<double> amfBusyMs{};
    std::optional<double> ausfBusyMs{};
    std::optional<double> udmBusyMs{};
    std::optional<double> udrBusyMs{};
};

/// One result column of a run's row.
struct Column
{
    std::string name;
    std::string label; ///< The name for a table or an axis
    std::string help;
    /// True if the column is a count. The name of any other column ends in its unit (_ms, _s or
    /// _mj), unless the column is a share.
    bool isCount;
    std::optional<double> (*get)(const Results&);

    /// Gives the column's cell, which is empty if there is no value.
    [[nodiscard]] std::string Format(const Results& results) const;
};

/// Gives the result columns, in the order of a row.
[[nodiscard]] const std::vector<Column>& ListColumns();

/// Prints the results as a short table, followed by a table for each group that began a
/// registration.
std::ostream& operator<<(std::ostream& out, const Results& results);

} // namespace ns3::aka

#endif // AKA_RESULTS_H
