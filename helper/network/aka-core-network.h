// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CORE_NETWORK_H
#define AKA_CORE_NETWORK_H

#include "ns3/aka-core-endpoint.h"
#include "ns3/aka-keyed-random.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-settings.h"

#include "ns3/ipv4-address.h"
#include "ns3/node.h"

#include <set>

namespace ns3::aka
{

/// Joins SNs to HNs, each pair by a point-to-point link of its own.
class CoreNetwork
{
  public:
    /// Takes random streams from `stream` on, and advances it.
    CoreNetwork(const CoreSettings& settings, int64_t& stream);

    /// Adds a link between the two nodes, with an IPv4 stack on each that has none, and gives the
    /// HN's address on it.
    Ipv4Address Connect(Ptr<Node> sn, Ptr<Node> hn, bool isRoaming);

  private:
    /// Gives the next /30 in which no node has an address.
    [[nodiscard]] uint32_t TakeSubnet();

    CoreSettings m_settings;
    /// All links share this, so that a message's loss and jitter do not depend on its link.
    std::shared_ptr<PacketDraws> m_draws;
    uint32_t m_nextSubnet;
    std::set<uint32_t> m_usedSubnets;
};

/// Carries datagrams between SNs and HNs without ns-3's IP stack, which takes over a third of the
/// time of a run with crypto=fast. Its delays, losses and order of events are the same as those of
/// CoreNetwork under UDP, so both give the same results.
class DirectCore
{
  public:
    /// Whether no default of an attribute of the IP stack or its links has been changed. Only then,
    /// and over UDP, does this class give the results of a CoreNetwork.
    [[nodiscard]] static bool HasDefaultStack();

    /// Takes one random stream, and advances `stream` past it.
    DirectCore(const CoreSettings& settings, int64_t& stream);

    [[nodiscard]] static std::unique_ptr<CoreEndpoint> MakeEndpoint();

    /// Links two endpoints from MakeEndpoint(). Each endpoint numbers its peers in the order of
    /// these calls.
    void Connect(CoreEndpoint& sn,
                 uint32_t snNode,
                 CoreEndpoint& hn,
                 uint32_t hnNode,
                 bool isRoaming) const;

  private:
    CoreSettings m_settings;
    KeyedRandom m_random;
};

} // namespace ns3::aka

#endif // AKA_CORE_NETWORK_H
