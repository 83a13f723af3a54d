// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STEP_H
#define AKA_STEP_H

#include "ns3/aka-enum-tables.h"
#include "ns3/aka-message.h"
#include "ns3/aka-rules.h"

namespace ns3::aka
{

/// Asks for a timer to be started, restarted or stopped. A context of an SN or HN has only one
/// timer at a time, so each request for it replaces the previous one.
struct TimerRequest
{
    Timer timer;
    uint64_t context;                 ///< Is passed back on expiry, and is 0 at a UE
    std::optional<Duration> duration; ///< Without a duration, the timer is stopped
};

/// What a role wants done after one input, each list in order.
struct Actions
{
    std::vector<Message> messages;
    std::vector<TimerRequest> timers;
    std::vector<Event> events;

    void Clear()
    {
        messages.clear();
        timers.clear();
        events.clear();
    }
};

/// Decides what a role leaves to chance. This base class always decides the same way, for callers
/// without a simulator.
class Chance
{
  public:
    virtual ~Chance() = default;

    /// Gives a uniform number from [0, 1).
    virtual double Uniform()
    {
        return 0;
    }

    /// Gives a length for T3346 or for the pause, whose distributions the user chooses.
    virtual Duration Draw(Timer timer)
    {
        return Describe(timer).standard;
    }

    static Chance& GetFixed()
    {
        static Chance fixed;
        return fixed;
    }
};

/// The only object that a role can use while it handles one input. It also collects the role's
/// actions.
struct Step : Actions
{
    explicit Step(Crypto& withCrypto)
        : crypto(withCrypto)
    {
    }

    void Clear()
    {
        Actions::Clear();
        discardReason = nullptr;
        protocol = nullptr;
        chance = &Chance::GetFixed();
    }

    /// Notes for the log why the message being handled is ignored.
    void Discard(const char* reason)
    {
        discardReason = reason;
    }

    Crypto& crypto;
    Chance* chance{&Chance::GetFixed()};
    const char* discardReason{nullptr};
    /// The subscriber's protocol, once an SN or HN knows it.
    const SessionProtocol* protocol{nullptr};
};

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

#endif // AKA_STEP_H
