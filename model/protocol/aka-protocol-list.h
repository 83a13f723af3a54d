// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_LIST_H
#define AKA_PROTOCOL_LIST_H

#include "ns3/aka-protocol.h"

#include <memory>

namespace ns3::aka
{

using ProtocolList = std::vector<std::shared_ptr<const SessionProtocol>>;

/// The number of protocols that Sultan et al. measure: 5G-AKA, 5G-AKA', Protocol I and Protocol II.
constexpr size_t PAPER_PROTOCOLS = 4;

/// Returns the paper's protocols, followed by their rivals.
[[nodiscard]] ProtocolList MakeBuiltInProtocols();

} // namespace ns3::aka

#endif // AKA_PROTOCOL_LIST_H
