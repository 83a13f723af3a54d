// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-replay-flood.h"

#include "ns3/aka-nas-message.h"

#include "ns3/simulator.h"

namespace ns3::aka
{

ReplayFlood::ReplayFlood(Ptr<RadioChannel> channel,
                         double rate,
                         size_t recordings,
                         KeyedRandom random)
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

ReplayFlood::~ReplayFlood()
{
    Stop();
}

void
ReplayFlood::Stop()
{
    m_adversary.SetStrategy(nullptr);
    m_next.Remove(); // a cancelled event would still move the clock
}

Fate
ReplayFlood::Intercept(Adversary& adversary, const Heard& heard)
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

void
ReplayFlood::ScheduleReplay()
{
    constexpr double NEVER = 1e9; // seconds; more would overflow the clock
    const double pause = m_random.Exponential() / m_rate;
    if (Simulator::Now().GetSeconds() + pause < NEVER)
    {
        m_next = Simulator::Schedule(Seconds(pause), &ReplayFlood::Replay, this);
    }
}

void
ReplayFlood::Replay()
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

} // namespace ns3::aka
