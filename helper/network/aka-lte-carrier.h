// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LTE_CARRIER_H
#define AKA_LTE_CARRIER_H

#include "ns3/aka-cell-model.h"
#include "ns3/aka-radio-channel.h"

#include "ns3/node-container.h"

#include <memory>

namespace ns3::aka
{

/// Carries a RadioChannel's packets as UDP over ns-3's LTE and EPC. It must outlive the run.
class LteCarrier
{
  public:
    /// What an eNB holds at the longest SRS period.
    static constexpr uint32_t MAX_UES_PER_CELL = 320;

    /// Every two eNBs have an X2 link.
    static constexpr uint32_t MAX_CELLS = 64;

    using Listener = std::function<void(uint32_t ue, uint32_t cell)>;

    /// Throws an InputError if this ns-3 has no LTE, or if the eNBs cannot hold so many UEs.
    static void Check(uint64_t ues, uint64_t cells);

    /// Makes an eNB of each site, and attaches each UE to its cell in the channel. All these nodes
    /// need a MobilityModel. The listener hears of each completed handover.
    [[nodiscard]] static std::unique_ptr<LteCarrier> Install(Ptr<RadioChannel> channel,
                                                             const NodeContainer& ues,
                                                             const NodeContainer& sites,
                                                             CellModel& model,
                                                             Listener onHandover,
                                                             int64_t& stream);

    virtual ~LteCarrier() = default;

    /// By when every UE has its bearer.
    [[nodiscard]] virtual Time GetReadyTime() const = 0;

    /// Starts an X2 handover as soon as the UE's last one is over. Throws an InputError, also out
    /// of Simulator::Run(), if that cell is full.
    virtual void MoveTo(uint32_t ue, uint32_t cell) = 0;
};

} // namespace ns3::aka

#endif // AKA_LTE_CARRIER_H
