// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-run-monitor.h"

#include "ns3/aka-groups.h"
#include "ns3/aka-runtime.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aka
{

RunMonitor::RunMonitor(const Settings& settings,
                       const Applications& applications,
                       RadioAccess& radio)
    : m_applications(applications),
      m_radio(radio),
      m_uesOn(applications.ues.size())
{
    for (const Settings* affected : ListPopulated(settings))
    {
        m_crossingTime = std::max(m_crossingTime, affected->radio.delay + affected->radio.jitter);
    }
    m_crossingTime +=
        std::max(settings.core.delay, settings.core.roamingDelay) + settings.core.jitter;
    Connect(applications.ues, "SwitchedOn", MakeCallback(&RunMonitor::OnSwitchedOn, this));
    Connect(applications.ues, "SwitchedOff", MakeCallback(&RunMonitor::OnSwitchedOff, this));
}

void
RunMonitor::OnSwitchedOn(uint32_t ue)
{
    ++m_uesOn;
    m_radio.SwitchOn(ue);
}

void
RunMonitor::OnSwitchedOff(uint32_t ue)
{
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

// Stops the simulator once two checks in a row find no running timer and no busy HN. The checks are
// far enough apart for any message in flight to arrive.
void
RunMonitor::StopWhenQuiet(bool wasQuiet)
{
    if (m_uesOn > 0 || !stopsSimulator)
    {
        return;
    }
    // The simulation may hold other UEs than this scenario's.
    const auto& hns = m_applications.hns;
    const bool isQuiet =
        Runtime::Get()->uesOn == 0 && Runtime::Get()->timers.IsEmpty() &&
        std::all_of(hns.begin(), hns.end(), [](const auto& hn) { return hn->IsIdle(); });
    if (isQuiet && wasQuiet)
    {
        Simulator::Stop();
        return;
    }
    Simulator::Schedule(Seconds(1) + m_crossingTime, &RunMonitor::StopWhenQuiet, this, isQuiet);
}

} // namespace ns3::aka
