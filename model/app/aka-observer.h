// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_OBSERVER_H
#define AKA_OBSERVER_H

#include "ns3/aka-enum-tables.h"
#include "ns3/aka-traces.h"

#include <optional>

namespace ns3::aka
{

/// The application at which something happens, and the UE for which it happens.
struct Actor
{
    RoleKind role;
    uint32_t index; ///< RoleApplication::GetIndex()
    /// Is empty for an attacker's exchange, and for what concerns all UEs.
    std::optional<uint32_t> ue;
};

/// Gives the UE to whose exchange a message belongs. An attacker's exchange belongs to none.
[[nodiscard]] inline std::optional<uint32_t>
FindUe(const MessageId& id)
{
    return id.registration > 0 ? std::optional(id.ue) : std::nullopt;
}

/// Is told every fact about the exchanges of the applications that it observes, just before their
/// trace sources fire. The statistics and the output files are observers.
class RoleObserver
{
  public:
    virtual ~RoleObserver() = default;

    virtual void OnSend(const Actor& /* actor */, const Message& /* message */)
    {
    }

    virtual void OnReceive(const Actor& /* actor */, const Arrival& /* arrival */)
    {
    }

    virtual void OnEvent(const Actor& /* actor */, const Event& /* happened */)
    {
    }

    /// The timers of an attacker's contexts at an SN are left out.
    virtual void OnExpiry(const Actor& /* actor */, Timer /* timer */)
    {
    }

    virtual void OnRegistrationEnded(uint32_t /* ue */, const RegistrationRecord& /* record */)
    {
    }

    /// A UE's application has started, or a UE that had started has switched off for good.
    virtual void OnPresence(uint32_t /* ue */, bool /* isPresent */)
    {
    }

    /// A worker has taken a request, which will keep it busy for that long.
    /// \param wait is empty for a later step of an exchange, which does not wait in the queue
    virtual void OnService(const Actor& /* actor */,
                           const std::optional<Time>& /* wait */,
                           const Time& /* busy */)
    {
    }
};

} // namespace ns3::aka

#endif // AKA_OBSERVER_H
