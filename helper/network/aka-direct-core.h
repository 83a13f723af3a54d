// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DIRECT_CORE_H
#define AKA_DIRECT_CORE_H

#include "ns3/aka-core-endpoint.h"
#include "ns3/aka-core-network.h"
#include "ns3/aka-keyed-random.h"

namespace ns3::aka
{

/// Carries datagrams between SNs and HNs without ns-3's IP stack, which takes over a third of the
/// time of a run with crypto=fast. Its delays, losses and order of events are those of CoreNetwork
/// under UDP, so no result tells the two apart.
class DirectCore
{
  public:
    /// Whether the core can do without IP. It cannot under TCP, or if the default of an attribute
    /// of ns-3's stack has been changed.
    [[nodiscard]] static bool CanServe(const CoreSettings& settings);

    /// Takes one random stream, and advances `stream` past it.
    DirectCore(const CoreSettings& settings, int64_t& stream);

    [[nodiscard]] static std::unique_ptr<CoreEndpoint> MakeEndpoint();

    /// Links two endpoints from MakeEndpoint(). Each knows its peers by the order of these calls.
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

#endif // AKA_DIRECT_CORE_H
