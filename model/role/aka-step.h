// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STEP_H
#define AKA_STEP_H

#include "ns3/aka-events.h"
#include "ns3/aka-rules.h"

namespace ns3::aka
{

enum class Link : uint8_t
{
    RADIO,
    CORE,
};

enum class MessageKind : uint8_t
{
    REQUEST,      ///< Messages 1 and 2
    CHALLENGE,    ///< 3, also as a refusal, and 4
    RESPONSE,     ///< 5, 6 and 7
    FAILURE,      ///< AUTHENTICATION FAILURE, and the AUTS on its way to the HN
    CONFIRMATION, ///< 8 and 9
    CLOSING,      ///< ACCEPT, COMPLETE and the rejects
};

/// A message that a role sends.
struct Message
{
    Link link;
    MessageKind kind;
    Peer to;       ///< From an SN to the core, the index of the home network; unused from a UE
    uint32_t flow; ///< The Connection on the radio, the ContextId in the core
    Bytes bytes;
    bool isRetransmission{false};
};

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
