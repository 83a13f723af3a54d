// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_REPLAY_FLOOD_H
#define AKA_REPLAY_FLOOD_H

#include "ns3/aka-adversary.h"
#include "ns3/aka-keyed-random.h"

#include "ns3/event-id.h"

namespace ns3::aka
{

/// An adversary that records the first messages of honest UEs and, from the first on, sends them
/// again as a Poisson stream. Each replay is one of them at random, on a connection of its own in
/// the cell of the UE that made it. It answers no challenge and drops nothing.
class ReplayFlood : private Strategy
{
  public:
    /// \param rate replays a second, above 0
    /// \param recordings how many first messages it keeps; their senders are its victims
    ReplayFlood(Ptr<RadioChannel> channel, double rate, size_t recordings, KeyedRandom random);
    ~ReplayFlood() override;

    /// For good. Until then the simulator does not run out of events.
    void Stop();

    /// Called for each replay, with the index of the SN that it goes to.
    std::function<void(uint32_t sn, ByteView request)> onReplay;

    /// Called for each answer to a replay that arrives.
    std::function<void()> onAnswer;

  private:
    Fate Intercept(Adversary& adversary, const Heard& heard) override;
    void ScheduleReplay();
    void Replay();

    Adversary m_adversary;
    double m_rate;
    size_t m_mostRecordings;
    KeyedRandom m_random;
    std::vector<Heard> m_recordings;
    EventId m_next;
};

} // namespace ns3::aka

#endif // AKA_REPLAY_FLOOD_H
