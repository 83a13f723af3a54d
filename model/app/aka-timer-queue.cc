// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-timer-queue.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-role-application.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aka
{

void
TimerQueue::Start(Entry& entry,
                  RoleApplication& owner,
                  uint64_t id,
                  const Time& length,
                  const Time& after)
{
    const int64_t steps = length.GetTimeStep();
    AKA_ASSERT(steps >= 0 && after.GetTimeStep() >= 0);
    auto lane = std::find_if(m_lanes.begin(), m_lanes.end(), [&](const Lane& l) {
        return l.length == steps;
    });
    if (lane == m_lanes.end())
    {
        lane = m_lanes.emplace(lane);
        lane->length = steps;
    }
    entry.Stop();
    entry.deadline = Simulator::Now().GetTimeStep() + after.GetTimeStep() + steps;
    entry.owner = &owner;
    entry.id = id;
    const auto earlier =
        std::find_if(lane->entries.rbegin(), lane->entries.rend(), [&](const Entry& other) {
            return other.deadline <= entry.deadline;
        });
    lane->entries.insert(earlier.base(), entry);
    ScheduleWake(*lane);
}

bool
TimerQueue::IsEmpty() const
{
    return std::all_of(m_lanes.begin(), m_lanes.end(), [](const Lane& lane) {
        return lane.entries.empty();
    });
}

void
TimerQueue::ScheduleWake(Lane& lane)
{
    if (!lane.entries.empty() && lane.entries.front().deadline < lane.wakesAt)
    {
        lane.wakesAt = lane.entries.front().deadline;
        Simulator::ScheduleWithContext(lane.entries.front().owner->GetNode()->GetId(),
                                       TimeStep(lane.wakesAt) - Simulator::Now(),
                                       &TimerQueue::Wake,
                                       this,
                                       &lane);
    }
}

void
TimerQueue::Wake(Lane* lane)
{
    const int64_t now = Simulator::Now().GetTimeStep();
    if (now != lane->wakesAt)
    {
        return; // This event was superseded when an earlier timer was started
    }
    while (!lane->entries.empty() && lane->entries.front().deadline <= now)
    {
        Entry& entry = lane->entries.front();
        if (entry.owner->GetNode()->GetId() != Simulator::GetContext())
        {
            break; // This timer gets an event of its own, in the context of its node
        }
        AKA_ASSERT(entry.deadline == now);
        entry.Stop();
        entry.owner->OnExpiry(entry.id);
    }
    lane->wakesAt = NEVER;
    ScheduleWake(*lane);
}

} // namespace ns3::aka
