// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MESSAGE_NAMES_H
#define AKA_MESSAGE_NAMES_H

#include "ns3/aka-bytes.h"

namespace ns3::aka
{

/// As TS 24.501 calls it, with its cause if it has one. A protected message goes by its content.
[[nodiscard]] std::string NameNasMessage(ByteView bytes);

/// As in "vector request".
[[nodiscard]] std::string NameCoreMessage(ByteView bytes);

} // namespace ns3::aka

#endif // AKA_MESSAGE_NAMES_H
