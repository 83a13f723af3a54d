// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RANDOM_ACCESS_H
#define AKA_RANDOM_ACCESS_H

#include "ns3/aka-invariant.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-radio-socket.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-signalling-link.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace ns3::aka
{

/// Contention for the cells of a RadioChannel, after TR 37.868. At each opportunity, a UE picks a
/// preamble at random. It fails if another UE of its cell and band has picked the same one.
/// Otherwise its n-th try is heard with probability 1 - e^-n, which stands for power ramping.
///
/// An opportunity that no UE uses costs nothing.
class RandomAccess
{
  public:
    explicit RandomAccess(RadioChannel& channel)
        : m_channel(channel)
    {
    }

    // These implement the functions of SignallingLink for one UE.
    void Request(uint32_t ue, const MessageId& request, SignallingLink::AccessCallback onEnd)
    {
        m_ues.resize(m_channel.GetNUes());
        m_ues[ue].onEnd = std::move(onEnd);
        Enter({ue, ++m_ues[ue].ticket, m_channel.m_draws->For(request, true).Fork(ACCESS_DRAWS)},
              Simulator::Now().GetTimeStep());
    }

    void Cancel(uint32_t ue)
    {
        if (ue < m_ues.size())
        {
            ++m_ues[ue].ticket;
            m_ues[ue].onEnd = nullptr;
        }
    }

  private:
    /// The index at which random access forks its sequence from the request's sequence. No block of
    /// the request uses this index.
    static constexpr uint64_t ACCESS_DRAWS = UINT64_MAX;

    using Steps = RadioChannel::Steps;

    /// An opportunity is identified by its band and its time, and covers all cells.
    using Opportunity = std::pair<uint32_t, Steps>;

    struct Contender
    {
        uint32_t ue;
        /// If this differs from Ue::ticket, the UE has withdrawn from this contention.
        uint32_t ticket;
        KeyedRandom random;
        uint32_t tries{0};
        uint64_t choice{0}; ///< The cell and the preamble of the current try
    };

    struct Ue
    {
        uint32_t ticket{0};
        SignallingLink::AccessCallback onEnd;
    };

    /// Enters the contender for the first opportunity from that time on.
    void Enter(const Contender& contender, Steps earliest)
    {
        const uint32_t band = m_channel.m_ues[contender.ue].band;
        if (const auto last = m_lastResolved.find(band); last != m_lastResolved.end())
        {
            earliest = std::max(earliest, last->second + 1);
        }
        const Steps period =
            std::max<Steps>(m_channel.GetBand(contender.ue).rachPeriod.GetTimeStep(), 1);
        const Opportunity opportunity{band, (earliest + period - 1) / period * period};
        AKA_ASSERT(opportunity.second >= Simulator::Now().GetTimeStep());
        std::vector<Contender>& contenders = m_contenders[opportunity];
        if (contenders.empty())
        {
            Simulator::Schedule(TimeStep(opportunity.second) - Simulator::Now(),
                                &RandomAccess::Resolve,
                                this,
                                opportunity);
        }
        contenders.push_back(contender);
    }

    void Resolve(Opportunity opportunity)
    {
        std::vector<Contender> all = std::move(m_contenders.extract(opportunity).mapped());
        m_lastResolved[opportunity.first] = opportunity.second;
        const auto hasWithdrawn = [this](const Contender& c) {
            return c.ticket != m_ues[c.ue].ticket;
        };
        all.erase(std::remove_if(all.begin(), all.end(), hasWithdrawn), all.end());
        for (Contender& contender : all)
        {
            const double preamble =
                contender.random.Uniform() * m_channel.GetBand(contender.ue).rachPreambles;
            contender.choice = uint64_t{m_channel.GetServingCell(contender.ue)} << 32 |
                               static_cast<uint32_t>(preamble);
        }
        std::sort(all.begin(), all.end(), [](const Contender& a, const Contender& b) {
            return std::tie(a.choice, a.ue) < std::tie(b.choice, b.ue);
        });
        for (size_t i = 0; i < all.size(); ++i)
        {
            const bool collides = (i > 0 && all[i - 1].choice == all[i].choice) ||
                                  (i + 1 < all.size() && all[i + 1].choice == all[i].choice);
            Conclude(all[i], !collides);
        }
    }

    void Conclude(Contender& contender, bool isAlone)
    {
        const RadioSettings& link = m_channel.GetLink(contender.ue);
        const bool isHeard = contender.random.Uniform() < 1 - std::exp(-1.0 * ++contender.tries);
        const bool isGranted = isAlone && isHeard;
        if (isGranted || contender.tries >= link.rachTries)
        {
            Simulator::ScheduleWithContext(m_channel.m_ues[contender.ue].socket->GetNode()->GetId(),
                                           link.rachWait,
                                           &RandomAccess::End,
                                           this,
                                           contender.ue,
                                           contender.ticket,
                                           isGranted);
            return;
        }
        const Steps backoff =
            std::llround(contender.random.Uniform() * link.rachBackoff.GetDouble());
        Enter(contender, (Simulator::Now() + link.rachWait).GetTimeStep() + backoff);
    }

    void End(uint32_t ue, uint32_t ticket, bool isGranted)
    {
        if (ticket == m_ues[ue].ticket)
        {
            std::exchange(m_ues[ue].onEnd, nullptr)(isGranted);
        }
    }

    RadioChannel& m_channel;
    std::vector<Ue> m_ues;
    std::map<Opportunity, std::vector<Contender>> m_contenders;
    std::map<uint32_t, Steps> m_lastResolved; ///< By band
};

} // namespace ns3::aka

#endif // AKA_RANDOM_ACCESS_H
