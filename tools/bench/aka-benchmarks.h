// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BENCHMARKS_H
#define AKA_BENCHMARKS_H

#include "ns3/aka-cpu-model.h"
#include "ns3/aka-operation.h"
#include "ns3/aka-protocol-list.h"
#include "ns3/aka-radio-access.h"

#include <string>
#include <vector>

namespace ns3::aka
{

/// The first argument with which the benchmarks start this program, to measure a whole process.
constexpr const char* BENCH_CHILD = "--child";

/// One benchmark, beside what it is compared with.
struct Measure
{
    std::string name;
    double value;
    double reference;
    std::string unit;
    std::string against;
    std::string target;
};

/// \param isSubcommand whether this program needs "bench" as its first argument
/// \param scale multiplies every number of UEs
[[nodiscard]] std::vector<Measure> RunBenchmarks(bool isSubcommand, double scale);

/// The three cases in the cost tables of Sultan et al. The operations and times of a failure do not
/// include the recovery that follows it.
enum class CostCase : uint8_t
{
    SUCCESS,
    /// The USIM's SQN is ahead of the HN's. The case ends when the HN has processed the AUTS.
    SYNC_FAILURE,
    /// The UE gets a challenge made for another UE. The case ends with the AUTHENTICATION REJECT.
    MAC_FAILURE,
};

struct RoleCost
{
    OperationCounts operations;
    /// The time of the steps without NAS security, in the fastest repetition.
    double microseconds{0};
    /// The time of the steps that derive or use the NAS key, in the fastest repetition.
    double nasMicroseconds{0};
};

/// The measured cost of one protocol in one case.
struct CaseCost
{
    std::shared_ptr<const SessionProtocol> protocol;
    CostCase which;
    /// The messages until the attempt ends, including those of a resync but not those of
    /// MessageKind::CLOSING.
    unsigned messages{0};
    std::array<RoleCost, 3> roles{}; ///< UE, SN and HN
};

/// Measures every case that applies to each protocol, under the paper's rules and with profile B.
/// Throws std::runtime_error if a run does not have the outcome of its case.
[[nodiscard]] std::vector<CaseCost> MeasureCases(const ProtocolList& protocols,
                                                 unsigned repetitions);

[[nodiscard]] std::string GetCaseName(CostCase which);

/// Times each operation on this machine, to three digits. Takes about a second.
[[nodiscard]] CpuCosts MeasureCpuCosts();

/// A RadioInstaller that uses no radio. It gives each UE an IP stack and a point-to-point link of
/// 10 ms and 10 Mbps to the first SN. The benchmarks use it as their baseline.
[[nodiscard]] std::unique_ptr<RadioAccess> InstallIpStar(const NodeContainer& ues,
                                                         const NodeContainer& sns,
                                                         int64_t& stream);

} // namespace ns3::aka

#endif // AKA_BENCHMARKS_H
