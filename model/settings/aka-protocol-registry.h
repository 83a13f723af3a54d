// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_REGISTRY_H
#define AKA_PROTOCOL_REGISTRY_H

#include "ns3/aka-protocol.h"

#include <memory>

namespace ns3::aka
{

/// Makes a protocol available to every option and command of this program. If a built-in protocol
/// that was added after release 1.0 has the same name, the new protocol replaces it. Throws
/// std::invalid_argument if the name is otherwise taken, if it does not consist of lower-case
/// letters, digits and hyphens, or if a parameter is badly declared.
void RegisterProtocol(const std::shared_ptr<const SessionProtocol>& protocol);

/// Returns the four protocols of Sultan et al., followed by each registered one that derives from
/// Protocol, in order of registration.
[[nodiscard]] const std::vector<std::shared_ptr<const Protocol>>& GetProtocols();

} // namespace ns3::aka

#endif // AKA_PROTOCOL_REGISTRY_H
