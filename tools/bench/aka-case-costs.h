// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CASE_COSTS_H
#define AKA_CASE_COSTS_H

#include "ns3/aka-operation.h"
#include "ns3/aka-protocol-list.h"

namespace ns3::aka
{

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

} // namespace ns3::aka

#endif // AKA_CASE_COSTS_H
