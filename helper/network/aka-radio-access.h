// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_ACCESS_H
#define AKA_RADIO_ACCESS_H

#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/socket.h"

#include <functional>
#include <memory>
#include <optional>

namespace ns3::aka
{

class RadioChannel;

/// Whatever carries datagrams between UEs and serving networks. Both go by their index.
class RadioAccess
{
  public:
    struct Ue
    {
        Ptr<Socket> socket; ///< Bound
        uint32_t sn;        ///< Where it is camped when it enters
        Time enters;        ///< When it can first send
        std::optional<Time> leaves;
    };

    virtual ~RadioAccess() = default;

    [[nodiscard]] virtual Ue GetUe(uint32_t ue) const = 0;
    [[nodiscard]] virtual Ptr<Socket> GetSnSocket(uint32_t sn) const = 0;
    [[nodiscard]] virtual Address GetSnAddress(uint32_t sn) const = 0;

    /// The UE sends no more, and its cell need not be followed any longer.
    virtual void SwitchOff(uint32_t ue) = 0;

    /// Whether it makes events for ever, so that someone has to stop the simulator.
    [[nodiscard]] virtual bool IsEndless() const = 0;

    /// Null for a radio that is not this module's.
    [[nodiscard]] virtual Ptr<RadioChannel> GetChannel() const = 0;

    /// Called for each change of cell, with the SN that the new cell belongs to.
    std::function<void(uint32_t ue, uint32_t sn)> onHandover;
};

/// Builds a radio between those nodes. Takes random streams from `stream` on, and advances it.
using RadioInstaller = std::function<std::unique_ptr<RadioAccess>(const NodeContainer& ues,
                                                                  const NodeContainer& sns,
                                                                  int64_t& stream)>;

} // namespace ns3::aka

#endif // AKA_RADIO_ACCESS_H
