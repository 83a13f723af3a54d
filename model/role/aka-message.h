// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MESSAGE_H
#define AKA_MESSAGE_H

#include "ns3/aka-events.h"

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

} // namespace ns3::aka

#endif // AKA_MESSAGE_H
