// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TRACES_H
#define AKA_TRACES_H

#include "ns3/aka-message.h"

#include "ns3/nstime.h"

namespace ns3::aka
{

/// A message that has reached an application.
struct Arrival
{
    Link link;
    Peer from;
    Connection connection; ///< The UE's signalling connection; 0 in the core
    ByteView bytes;        ///< Valid only during the call
    MessageId id{};        ///< The id that the sender gave it; `registration` is 0 if it has none
};

/// How one registration went.
struct RegistrationRecord
{
    Time start;
    Time end;
    RegistrationOutcome outcome;
    /// The number of REGISTRATION REQUESTs; a failed random access does not count.
    unsigned attempts;
    /// False if a change of network or tracking area, or a call of Register(), caused the
    /// registration. If the UE stays registered, only its first registration is planned.
    bool isPlanned;
};

/// \name The signatures of the applications' trace sources
/// Each first passes RoleApplication::GetIndex(). The reference lists the sources that use them.
/// @{
using TxCallback = void (*)(uint32_t index, const Message& message);
using RxCallback = void (*)(uint32_t index, const Arrival& arrival);
using EventCallback = void (*)(uint32_t index, const Event& event);
using RegistrationCallback = void (*)(uint32_t ue, const RegistrationRecord& record);
using AttemptCallback = void (*)(uint32_t ue, AttemptOutcome outcome);
using FailureCallback = void (*)(uint32_t ue, Cause cause);
using SwitchOffCallback = void (*)(uint32_t ue);
using AuthenticatedCallback = void (*)(uint32_t sn, const Supi& supi);
using ResyncCallback = void (*)(uint32_t hn, uint32_t ue);
using RefusalCallback = void (*)(uint32_t hn, RefusalCause cause);
using QueueCallback = void (*)(uint32_t hn, uint32_t length);
using WaitCallback = void (*)(uint32_t hn, Time wait);
/// @}

} // namespace ns3::aka

#endif // AKA_TRACES_H
