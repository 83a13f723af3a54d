// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ARRIVALS_H
#define AKA_ARRIVALS_H

#include "ns3/aka-radio-access.h"
#include "ns3/aka-tally.h"
#include "ns3/aka-ue-role.h"

#include "ns3/simulator.h"

namespace ns3::aka
{

/// Begins registrations as a Poisson stream, each at a UE that is on, is not registering and waits
/// for no back-off. Unlike planned registrations, these do not slow down when the network does.
class Arrivals : private RoleObserver
{
  public:
    /// Starts the stream. The applications and the tally must outlive this object.
    /// \param rate in registrations a second
    Arrivals(const Applications& applications,
             const RadioAccess& radio,
             Tally& tally,
             double rate,
             Time end,
             KeyedRandom random)
        : m_applications(applications),
          m_tally(tally),
          m_rate(rate),
          m_end(std::move(end)),
          m_random(random),
          m_placeInIdle(applications.ues.size(), NOT_IDLE),
          m_isOff(applications.ues.size()),
          m_isAway(applications.ues.size())
    {
        for (uint32_t ue = 0; ue < applications.ues.size(); ++ue)
        {
            const RadioAccess::Ue access = radio.GetUe(ue);
            Simulator::Schedule(access.enters, &Arrivals::AddIdle, this, ue);
            for (const auto& [from, to] : access.absences)
            {
                Simulator::Schedule(from, &Arrivals::SetAway, this, ue, true);
                Simulator::Schedule(to, &Arrivals::SetAway, this, ue, false);
            }
        }
        AddObserver(applications.ues, *this);
        PlanNext();
    }

    Arrivals(const Arrivals&) = delete;
    Arrivals& operator=(const Arrivals&) = delete;

  private:
    static constexpr uint32_t NOT_IDLE = UINT32_MAX;

    void PlanNext()
    {
        const double seconds = m_random.Exponential() / m_rate;
        if (seconds < (m_end - Simulator::Now()).GetSeconds())
        {
            Simulator::Schedule(Seconds(seconds), &Arrivals::Arrive, this);
        }
    }

    void Arrive()
    {
        // The first choice of a UE does not depend on which UEs are busy, so that protocols under
        // comparison mostly get the same UEs.
        const auto pick = [this](size_t count) {
            return static_cast<uint32_t>(m_random.Uniform() * static_cast<double>(count));
        };
        const uint32_t first = pick(m_placeInIdle.size());
        const uint32_t second = pick(m_idle.size());
        if (m_idle.empty())
        {
            m_tally.CountMissedArrival();
        }
        else
        {
            const uint32_t ue = m_placeInIdle[first] != NOT_IDLE ? first : m_idle[second];
            RemoveIdle(ue);
            m_applications.ues[ue]->Register();
        }
        PlanNext();
    }

    void OnEvent(const Actor& actor, const Event& happened) override
    {
        const uint32_t ue = actor.index;
        if (std::holds_alternative<event::RegistrationStarted>(happened))
        {
            RemoveIdle(ue);
        }
        else if ((std::holds_alternative<event::RegistrationEnded>(happened) ||
                  std::holds_alternative<event::BackOffEnded>(happened)) &&
                 !m_applications.ues[ue]->GetRole()->GetMobility().IsHeldBack())
        {
            AddIdle(ue);
        }
    }

    void OnSwitched(uint32_t ue, bool isOn) override
    {
        if (!isOn)
        {
            m_isOff[ue] = true;
            RemoveIdle(ue);
        }
    }

    void SetAway(uint32_t ue, bool isAway)
    {
        m_isAway[ue] = isAway;
        RemoveIdle(ue);
        AddIdle(ue);
    }

    void AddIdle(uint32_t ue)
    {
        if (!m_isOff[ue] && !m_isAway[ue] && m_placeInIdle[ue] == NOT_IDLE)
        {
            m_placeInIdle[ue] = m_idle.size();
            m_idle.push_back(ue);
        }
    }

    void RemoveIdle(uint32_t ue)
    {
        if (const uint32_t place = m_placeInIdle[ue]; place != NOT_IDLE)
        {
            m_idle[place] = m_idle.back();
            m_placeInIdle[m_idle[place]] = place;
            m_idle.pop_back();
            m_placeInIdle[ue] = NOT_IDLE;
        }
    }

    const Applications& m_applications;
    Tally& m_tally;
    double m_rate;
    Time m_end;
    KeyedRandom m_random;
    std::vector<uint32_t> m_idle;
    std::vector<uint32_t> m_placeInIdle; ///< By UE
    std::vector<bool> m_isOff;           ///< By UE
    std::vector<bool> m_isAway;          ///< By UE
};

} // namespace ns3::aka

#endif // AKA_ARRIVALS_H
