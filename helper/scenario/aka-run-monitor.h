// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RUN_MONITOR_H
#define AKA_RUN_MONITOR_H

#include "ns3/aka-applications.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-radio-access.h"
#include "ns3/aka-runtime.h"
#include "ns3/aka-settings.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aka
{

/// Notices when a scenario's last UE has switched off. It then calls `onDone`, and stops the
/// simulator if the radio would keep it running for ever.
class RunMonitor : private RoleObserver
{
  public:
    /// The arguments must outlive this object.
    RunMonitor(const Settings& settings, const Applications& applications, RadioAccess& radio)
        : m_applications(applications),
          m_radio(radio),
          m_uesOn(applications.ues.size())
    {
        for (const Settings* affected : ListPopulated(settings))
        {
            m_crossingTime =
                std::max(m_crossingTime, affected->radio.delay + affected->radio.jitter);
        }
        m_crossingTime +=
            std::max(settings.core.delay, settings.core.roamingDelay) + settings.core.jitter;
        AddObserver(applications.ues, *this);
    }

    RunMonitor(const RunMonitor&) = delete;
    RunMonitor& operator=(const RunMonitor&) = delete;

    /// Whether to stop the simulator at the end, if the radio would keep it running.
    bool stopsSimulator{true};

    /// Is called when the last UE has switched off.
    std::function<void()> onDone;

  private:
    void OnSwitched(uint32_t ue, bool isOn) override
    {
        if (isOn)
        {
            ++m_uesOn;
            m_radio.SwitchOn(ue);
            return;
        }
        m_radio.SwitchOff(ue);
        // If no UE has any planned registration, the script is going to call Register() itself.
        m_hasAnyFinished |= !m_applications.ues[ue]->IsOnStandby();
        if (--m_uesOn > 0 || !m_hasAnyFinished)
        {
            return;
        }
        if (onDone)
        {
            onDone();
        }
        if (m_radio.IsEndless())
        {
            StopWhenQuiet(false);
        }
    }

    // Stops the simulator once two checks in a row find no running timer and no busy worker. The
    // checks are far enough apart for any message in flight to arrive.
    void StopWhenQuiet(bool wasQuiet)
    {
        if (m_uesOn > 0 || !stopsSimulator)
        {
            return;
        }
        // The simulation may hold other UEs than this scenario's.
        const auto areIdle = [](const auto& all) {
            return std::all_of(all.begin(), all.end(), [](const auto& one) {
                return one->IsIdle();
            });
        };
        const bool isQuiet = Runtime::Get()->uesOn == 0 && Runtime::Get()->timers.IsEmpty() &&
                             areIdle(m_applications.sns) && areIdle(m_applications.hns);
        if (isQuiet && wasQuiet)
        {
            Simulator::Stop();
            return;
        }
        Simulator::Schedule(Seconds(1) + m_crossingTime, &RunMonitor::StopWhenQuiet, this, isQuiet);
    }

    const Applications& m_applications;
    RadioAccess& m_radio;
    Time m_crossingTime; ///< The longest delay across the radio and the core together
    size_t m_uesOn;
    bool m_hasAnyFinished{false};
};

} // namespace ns3::aka

#endif // AKA_RUN_MONITOR_H
