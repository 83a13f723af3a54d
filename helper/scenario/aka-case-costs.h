// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CASE_COSTS_H
#define AKA_CASE_COSTS_H

#include "ns3/aka-operation.h"
#include "ns3/aka-protocol-list.h"

namespace ns3::aka
{

/// The three cases of the paper's tables. The two failures are counted until they are reached.
enum class CostCase : uint8_t
{
    SUCCESS,
    SYNC_FAILURE, ///< The card is ahead. Ends when the HN has taken the AUTS
    MAC_FAILURE,  ///< The UE gets a challenge that was made for another. Ends with the reject
};

struct RoleCost
{
    OperationCounts operations;
    double microseconds{0};    ///< The least of the repetitions
    double nasMicroseconds{0}; ///< The same, of the steps that derive or use the NAS key
};

/// What the real roles do in one case.
struct CaseCost
{
    std::shared_ptr<const Protocol> protocol;
    CostCase which;
    unsigned messages{0}; ///< Until the attempt ends, a resync included, without closing messages
    std::array<RoleCost, 3> roles{}; ///< UE, SN and HN
};

/// Runs each case that each protocol has, under the paper's rules and with profile B. Throws
/// std::runtime_error if a run does not end as its case says.
[[nodiscard]] std::vector<CaseCost> MeasureCases(const ProtocolList& protocols,
                                                 unsigned repetitions);

[[nodiscard]] std::string GetCaseName(CostCase which);

} // namespace ns3::aka

#endif // AKA_CASE_COSTS_H
