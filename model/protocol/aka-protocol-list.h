// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_LIST_H
#define AKA_PROTOCOL_LIST_H

#include "ns3/aka-protocol.h"

#include <memory>

namespace ns3::aka
{

using ProtocolList = std::vector<std::shared_ptr<const Protocol>>;

/// 5G-AKA, 5G-AKA', Protocol I and Protocol II.
[[nodiscard]] ProtocolList MakeBuiltInProtocols();

} // namespace ns3::aka

#endif // AKA_PROTOCOL_LIST_H
