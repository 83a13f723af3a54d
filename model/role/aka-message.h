// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MESSAGE_H
#define AKA_MESSAGE_H

#include "ns3/aka-events.h"

namespace ns3::aka
{

/// The link over which a message travels.
enum class Link : uint8_t
{
    RADIO, ///< Between a UE and an SN
    CORE,  ///< Between an SN and an HN
};

/// The step of a registration to which a message belongs. The message numbers are those of the
/// table in doc/protocols.md.
enum class MessageKind : uint8_t
{
    REQUEST,      ///< REGISTRATION REQUEST, and the SN's request for a vector (1 and 2)
    CHALLENGE,    ///< The HN's vector or refusal, and AUTHENTICATION REQUEST (3 and 4)
    RESPONSE,     ///< AUTHENTICATION RESPONSE, and its confirmation with the HN (5 to 7)
    FAILURE,      ///< AUTHENTICATION FAILURE, and the SN's resync request to the HN
    CONFIRMATION, ///< SECURITY MODE COMMAND and COMPLETE (8 and 9)
    CLOSING,      ///< REGISTRATION ACCEPT and COMPLETE, and the reject messages
    IDENTITY,     ///< IDENTITY REQUEST and RESPONSE
    SERVICE,      ///< SERVICE REQUEST, ACCEPT and REJECT
    SUBSCRIPTION, ///< Under core=sbi, the AMF's six calls before the ACCEPT, and their answers
};

/// Identifies a message by its place in a UE's history, in a way that is the same for every
/// protocol. The simulated links derive a message's loss and jitter from it, so protocols under
/// comparison meet the same conditions. It is not sent on the wire, and no role acts on it.
struct MessageId
{
    uint32_t ue{0};
    /// Counts the UE's registrations from 1; it is 0 for an attacker's attempt.
    uint32_t registration{0};
    /// Counts the attempts of the registration from 1. For a service request it is the connection.
    uint32_t attempt{0};
    MessageKind kind{};
    /// The number of messages of this kind that the sender has already sent in this attempt.
    uint16_t repeat{0};
};

/// A message that a role sends.
struct Message
{
    Link link;
    MessageKind kind;
    /// The recipient. For an SN's message to the core it is the index of the home network, and a UE
    /// does not use it.
    Peer to;
    uint32_t flow; ///< The Connection of a radio message, or the ContextId of a core message
    Bytes bytes;
    bool isRetransmission{false};
    MessageId id{}; ///< A reply from the HN carries the id of the request
};

} // namespace ns3::aka

#endif // AKA_MESSAGE_H
