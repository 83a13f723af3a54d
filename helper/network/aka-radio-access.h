// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_ACCESS_H
#define AKA_RADIO_ACCESS_H

#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/socket.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace ns3::aka
{

class RadioChannel;

/// The interface of a radio that carries datagrams between the UEs and the serving networks of a
/// scenario. UEs and SNs are identified by their indices in the containers from which the radio was
/// built.
class RadioAccess
{
  public:
    /// How one UE is attached.
    struct Ue
    {
        Ptr<Socket> socket;         ///< A bound datagram socket
        uint32_t sn;                ///< The SN that serves the UE when it enters
        Time enters;                ///< The earliest time at which the UE can send
        std::optional<Time> leaves; ///< When the UE must switch off, if ever
        /// The periods between `enters` and `leaves` in which the UE is away. Each is a pair of a
        /// start and an end time, and they are in order.
        std::vector<std::pair<Time, Time>> absences{};
    };

    virtual ~RadioAccess() = default;

    /// Gives the UE's socket, its first SN, and the times at which it enters and leaves.
    [[nodiscard]] virtual Ue GetUe(uint32_t ue) const = 0;

    /// Gives the bound datagram socket through which the SN exchanges messages with its UEs.
    [[nodiscard]] virtual Ptr<Socket> GetSnSocket(uint32_t sn) const = 0;

    /// Gives the address to which UEs send in order to reach the SN.
    [[nodiscard]] virtual Address GetSnAddress(uint32_t sn) const = 0;

    /// Tells the radio that the UE has switched off, so the radio can stop tracking its cell.
    virtual void SwitchOff(uint32_t ue) = 0;

    /// Tells the radio that a UE which had switched off is on again.
    virtual void SwitchOn(uint32_t /* ue */)
    {
    }

    /// Returns true if the radio schedules events for ever, so that the simulation ends only
    /// through Simulator::Stop().
    [[nodiscard]] virtual bool IsEndless() const = 0;

    /// Gives the RadioChannel that the radio uses, or null if it uses none.
    [[nodiscard]] virtual Ptr<RadioChannel> GetChannel() const = 0;

    /// The radio calls this for each change of cell, with the SN that the new cell belongs to.
    std::function<void(uint32_t ue, uint32_t sn)> onHandover;
};

/// Builds a radio between the UEs' and the SNs' nodes. It takes random streams from `stream` on,
/// and advances `stream` past them.
using RadioInstaller = std::function<std::unique_ptr<RadioAccess>(const NodeContainer& ues,
                                                                  const NodeContainer& sns,
                                                                  int64_t& stream)>;

} // namespace ns3::aka

#endif // AKA_RADIO_ACCESS_H
