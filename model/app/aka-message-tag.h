// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MESSAGE_TAG_H
#define AKA_MESSAGE_TAG_H

#include "ns3/aka-keyed-random.h"
#include "ns3/aka-message.h"

#include "ns3/packet.h"

namespace ns3::aka
{

// A packet carries its MessageId in an ns-3 packet tag, which takes no room on any link.

/// Makes a packet of those bytes, tagged with the id.
[[nodiscard]] Ptr<Packet> MakeTaggedPacket(ByteView bytes, const MessageId& id);

/// Tags the packet's bytes with the id. Unlike a packet tag, a byte tag survives a stack such as
/// TCP or LTE, which segments and reassembles packets.
void TagBytes(const Packet& packet, const MessageId& id);

/// Lists the ids in the packet's byte tags, each paired with the offset at which its bytes end.
[[nodiscard]] std::vector<std::pair<uint32_t, MessageId>> ListByteTags(const Packet& packet);

/// Finds the id in either kind of tag. An attacker's packet has none.
[[nodiscard]] std::optional<MessageId> FindMessageId(const Packet& packet);

/// The random sequences from which a link draws the loss and jitter of its packets.
class PacketDraws
{
  public:
    explicit PacketDraws(const KeyedRandom& root);

    /// Returns a random sequence that depends only on the packet's MessageId and direction, and so
    /// not on any other traffic. A packet without a packet tag, such as a TCP segment, gets Next().
    [[nodiscard]] KeyedRandom For(const Packet& packet, bool isUplink);

    [[nodiscard]] KeyedRandom For(const MessageId& id, bool isUplink) const;

    /// Returns a new random sequence, which no earlier packet has used.
    [[nodiscard]] KeyedRandom Next();

  private:
    KeyedRandom m_uplink;
    KeyedRandom m_downlink;
    KeyedRandom m_untagged;
    uint64_t m_untaggedCount{0};
};

} // namespace ns3::aka

#endif // AKA_MESSAGE_TAG_H
