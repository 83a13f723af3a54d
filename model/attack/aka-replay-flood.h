// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_REPLAY_FLOOD_H
#define AKA_REPLAY_FLOOD_H

#include "ns3/aka-adversary.h"
#include "ns3/aka-keyed-random.h"
#include "ns3/aka-nas-message.h"

#include "ns3/event-id.h"
#include "ns3/simulator.h"

namespace ns3::aka
{

/// An adversary that records the first messages of honest UEs, and replays them as a Poisson stream
/// as soon as it has recorded one. Each replay is a recording chosen at random, and is sent on a
/// new connection in the cell of the original UE. The adversary answers no challenge and drops
/// nothing.
class ReplayFlood : private Strategy
{
  public:
    /// \param rate replays a second, above 0
    /// \param recordings how many first messages it keeps; their senders are its victims
    ReplayFlood(Ptr<RadioChannel> channel, double rate, size_t recordings, KeyedRandom random)
        : m_adversary(channel),
          m_rate(rate),
          m_mostRecordings(recordings),
          m_random(random)
    {
        m_adversary.SetStrategy(this);
        m_adversary.onArrival = [this] {
            if (onAnswer)
            {
                onAnswer();
            }
        };
    }

    ~ReplayFlood() override
    {
        Stop();
    }

    /// Stops the flood permanently. The simulator does not run out of events until this is called.
    void Stop()
    {
        m_adversary.SetStrategy(nullptr);
        m_next.Remove(); // a cancelled event would still move the clock
    }

    /// Called for each replay, with the index of the SN that it goes to.
    std::function<void(uint32_t sn, ByteView request)> onReplay;

    /// Called for each answer to a replay that arrives.
    std::function<void()> onAnswer;

  private:
    Fate Intercept(Adversary& adversary, const Heard& heard) override
    {
        const auto message = DecodeNas(heard.bytes);
        if (message && std::holds_alternative<RegistrationRequest>(*message))
        {
            m_recordings.push_back(heard);
            if (m_recordings.size() == 1)
            {
                ScheduleReplay();
            }
            if (m_recordings.size() >= m_mostRecordings)
            {
                adversary.SetStrategy(nullptr);
            }
        }
        return Fate::PASS;
    }

    void ScheduleReplay()
    {
        constexpr double NEVER = 1e9; // seconds; more would overflow the clock
        const double pause = m_random.Exponential() / m_rate;
        if (Simulator::Now().GetSeconds() + pause < NEVER)
        {
            m_next = Simulator::Schedule(Seconds(pause), &ReplayFlood::Replay, this);
        }
    }

    void Replay()
    {
        const auto pick = static_cast<size_t>(m_random.Uniform() * m_recordings.size());
        const Heard& recorded = m_recordings.at(pick);
        m_adversary.Send(m_adversary.Connect(recorded.contact), Direction::UPLINK, recorded.bytes);
        if (onReplay)
        {
            onReplay(m_adversary.GetSn(recorded.contact), recorded.bytes);
        }
        ScheduleReplay();
    }

    Adversary m_adversary;
    double m_rate;
    size_t m_mostRecordings;
    KeyedRandom m_random;
    std::vector<Heard> m_recordings;
    EventId m_next;
};

} // namespace ns3::aka

#endif // AKA_REPLAY_FLOOD_H
