// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SIGNALLING_LINK_H
#define AKA_SIGNALLING_LINK_H

#include "ns3/aka-message.h"

#include "ns3/address.h"

#include <functional>
#include <optional>

namespace ns3::aka
{

class RoleApplication;

/// A UE's use of its radio link. The times are in ns-3's time steps.
struct LinkUsage
{
    std::array<int64_t, 2> airTime{}; ///< For the uplink, and then for the downlink
    double waited{0};                 ///< The total time that transmissions waited for the cell
    uint64_t transmissions{0};        ///< Includes retransmissions
    uint64_t failures{0};             ///< Radio link failures
};

struct UeUsage
{
    LinkUsage link;
    std::optional<double> energyMj; ///< Is empty if the link does not measure air time
};

/// The interface through which the layers below NAS give an application random access and report
/// radio link failures. A RadioChannel's sockets implement it. Any other socket is treated as a
/// link that needs no random access and reports no failure.
class SignallingLink
{
  public:
    using AccessCallback = std::function<void(bool isGranted)>;

    /// Whether a UE must go through random access before it opens a connection.
    [[nodiscard]] virtual bool NeedsAccess() const = 0;

    /// Begins random access for the request, and abandons any random access that is under way.
    virtual void RequestAccess(const MessageId& request, AccessCallback onEnd) = 0;

    /// Ends random access, if it is under way, without a call of its callback.
    virtual void CancelAccess() = 0;

    /// Whether `usage` holds the air time, which is unknown if another stack carries the packets.
    [[nodiscard]] virtual bool MeasuresAirTime() const = 0;

    /// Tells the application, from now on, of packets and of radio link failures.
    virtual void Serve(RoleApplication& application) = 0;

    // `usage` and `abandoned` are kept only at the UE's end.
    LinkUsage usage;
    /// The highest connection that the UE has given up. The cell need not carry the packets of this
    /// or any earlier connection.
    Connection abandoned{0};

  protected:
    ~SignallingLink() = default;
};

} // namespace ns3::aka

#endif // AKA_SIGNALLING_LINK_H
