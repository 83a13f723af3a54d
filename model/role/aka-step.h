// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STEP_H
#define AKA_STEP_H

#include "ns3/aka-message.h"
#include "ns3/aka-rules.h"

namespace ns3::aka
{

/// Starts a timer, afresh if it runs, or stops it. A context of an SN or HN has one timer at a
/// time, so there any request replaces the last.
struct TimerRequest
{
    Timer timer;
    uint64_t context;                 ///< To be passed back on expiry; 0 at a UE
    std::optional<Duration> duration; ///< None to stop it
};

/// What a role wants done after one input, each list in order.
struct Actions
{
    std::vector<Message> messages;
    std::vector<TimerRequest> timers;
    std::vector<Event> events;

    void Clear()
    {
        messages.clear();
        timers.clear();
        events.clear();
    }
};

/// All that a role can reach while it handles one input.
struct Step : Actions
{
    explicit Step(Crypto& withCrypto)
        : crypto(withCrypto)
    {
    }

    Crypto& crypto;
};

} // namespace ns3::aka

#endif // AKA_STEP_H
