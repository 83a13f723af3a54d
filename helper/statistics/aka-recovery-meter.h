// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RECOVERY_METER_H
#define AKA_RECOVERY_METER_H

#include "ns3/aka-results.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <array>

namespace ns3::aka
{

/// Follows how many UEs of a set are registered, and gives their availability and their times of
/// recovery.
class RecoveryMeter
{
  public:
    /// How many UEs are in each state. A UE that is counted in one member is also counted in the
    /// members above it.
    struct Census
    {
        int64_t present{0}; ///< UEs whose applications have started, and that have not switched off
        int64_t on{0};      ///< UEs that have begun their first registration
        int64_t registered{0};
    };

    /// Adds the change to the census, at the present time.
    void Change(const Census& change)
    {
        const double now = GetNow();
        m_onSeconds += static_cast<double>(m_census.on) * (now - m_lastChange);
        m_registeredSeconds += static_cast<double>(m_census.registered) * (now - m_lastChange);
        m_lastChange = now;
        m_census = {m_census.present + change.present,
                    m_census.on + change.on,
                    m_census.registered + change.registered};
        m_mostPresent = std::max(m_mostPresent, m_census.present);
        // The registered share can also rise as UEs switch off, but that is not a recovery.
        if (change.registered > 0)
        {
            NoteRecovery();
        }
    }

    /// Restarts the measurement of the recovery time from now, unless all UEs have left already.
    /// \param outages the change in the number of outages that are under way
    void Disturb(int outages)
    {
        m_outages += outages;
        if (m_census.present > 0 || m_mostPresent == 0)
        {
            m_disturbedAt = GetNow();
            m_recovery = {};
            NoteRecovery();
        }
    }

    /// Changes the number of stranded UEs, which have failed a registration and have not registered
    /// since.
    void ChangeStranded(int change)
    {
        m_stranded += change;
    }

    [[nodiscard]] const Census& GetCensus() const
    {
        return m_census;
    }

    /// \param end in seconds; the census counts as unchanged until then
    void Summarise(Results& results, double end) const
    {
        const double rest = std::max(end - m_lastChange, 0.0);
        const double on = m_onSeconds + static_cast<double>(m_census.on) * rest;
        if (on > 0)
        {
            results.availability =
                (m_registeredSeconds + static_cast<double>(m_census.registered) * rest) / on;
        }
        // Right after a restore of the HN, even the UEs that it has locked out are still
        // registered. So a recovery time of 0 is dropped if too many UEs end up stranded.
        const auto get = [this](size_t i) {
            const bool leftLater =
                m_recovery[i] == 0.0 && 100 * m_stranded > (100 - PERCENTS[i]) * m_mostPresent;
            return leftLater ? std::nullopt : m_recovery[i];
        };
        results.recoveryP50S = get(0);
        results.recoveryP99S = get(1);
    }

    /// Gives the time in seconds, which is quicker than Time::GetSeconds().
    [[nodiscard]] static double GetNow()
    {
        return static_cast<double>(Simulator::Now().GetNanoSeconds()) / 1e9;
    }

  private:
    static constexpr std::array PERCENTS{50, 99};

    void NoteRecovery()
    {
        for (size_t i = 0; i < PERCENTS.size() && m_outages <= 0 && m_census.present > 0; ++i)
        {
            if (!m_recovery[i] && 100 * m_census.registered >= PERCENTS[i] * m_census.present)
            {
                m_recovery[i] = GetNow() - m_disturbedAt;
            }
        }
    }

    Census m_census;
    double m_lastChange{0};
    double m_onSeconds{0};
    double m_registeredSeconds{0};
    double m_disturbedAt{0};
    std::array<std::optional<double>, 2> m_recovery;
    int m_outages{0};
    int64_t m_mostPresent{0};
    int64_t m_stranded{0};
};

} // namespace ns3::aka

#endif // AKA_RECOVERY_METER_H
