// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LOG_TEXT_H
#define AKA_LOG_TEXT_H

#include "ns3/aka-rules.h"
#include "ns3/aka-traces.h"

namespace ns3::aka
{

// These functions describe messages, events and timers for NS_LOG. None of them ever shows a key.

[[nodiscard]] std::string NameMessage(Link link, ByteView bytes);

/// Gives a text such as "AUTHENTICATION REQUEST (42 bytes, UE 3)".
[[nodiscard]] std::string DescribeForLog(const Message& message);
[[nodiscard]] std::string DescribeForLog(const Arrival& arrival);

/// Gives a text that can follow the name of the role, such as "starts an attempt".
[[nodiscard]] std::string DescribeForLog(const Event& happened);

[[nodiscard]] std::string DescribeForLog(Timer timer);

} // namespace ns3::aka

#endif // AKA_LOG_TEXT_H
