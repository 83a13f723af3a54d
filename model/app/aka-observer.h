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
    /// Empty for an attacker's exchange, and for an event that concerns all UEs.
    std::optional<uint32_t> ue;
};

/// Gives the UE to whose exchange a message belongs. An attacker's exchange belongs to none.
[[nodiscard]] inline std::optional<uint32_t>
FindUe(const MessageId& id)
{
    return id.registration > 0 ? std::optional(id.ue) : std::nullopt;
}

/// A message between two of the HN's network functions under CoreKind::SBI.
struct Hop
{
    CoreFunction from;
    CoreFunction to;
    const char* call; ///< The name of the call in a request, or null in an answer
};

/// Receives the messages, events and timer expiries of the applications that it observes, just
/// before their trace sources fire. The statistics and the output files are observers.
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

    /// A UE's application has started or is back, or it has switched off or gone away.
    virtual void OnPresence(uint32_t /* ue */, bool /* isPresent */)
    {
    }

    /// A UE has switched off, or Register() has switched it on again.
    virtual void OnSwitched(uint32_t /* ue */, bool /* isOn */)
    {
    }

    /// A request for a vector or a resync has spent a total of `wait` in the HN's queues.
    virtual void OnWait(const Actor& /* actor */, const Time& /* wait */)
    {
    }

    /// A worker has taken a message, and will be busy with it for the time `busy`.
    /// \param function is empty at the HN of the simple core
    virtual void OnWork(const Actor& /* actor */,
                        std::optional<CoreFunction> /* function */,
                        const Time& /* busy */)
    {
    }

    /// One of the HN's network functions calls another, or answers it.
    virtual void OnHop(const Actor& /* actor */, const Hop& /* hop */)
    {
    }
};

} // namespace ns3::aka

#endif // AKA_OBSERVER_H
