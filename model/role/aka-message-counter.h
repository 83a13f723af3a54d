// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MESSAGE_COUNTER_H
#define AKA_MESSAGE_COUNTER_H

#include "ns3/aka-enum-tables.h"

namespace ns3::aka
{

/// Gives a MessageId to each message that one role sends in one attempt.
class MessageCounter
{
  public:
    /// \param attempt the id of any message of the attempt
    explicit MessageCounter(const MessageId& attempt = {})
        : m_last(attempt)
    {
    }

    [[nodiscard]] MessageId Next(MessageKind kind)
    {
        m_last.kind = kind;
        m_last.repeat = m_sent.at(static_cast<size_t>(kind))++;
        return m_last;
    }

    [[nodiscard]] const MessageId& GetLast() const
    {
        return m_last;
    }

  private:
    MessageId m_last;
    std::array<uint16_t, MESSAGE_KINDS> m_sent{}; ///< By kind
};

} // namespace ns3::aka

#endif // AKA_MESSAGE_COUNTER_H
