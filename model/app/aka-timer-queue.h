// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TIMER_QUEUE_H
#define AKA_TIMER_QUEUE_H

#include "ns3/aka-invariant.h"
#include "ns3/aka-role-application.h"

#include "ns3/nstime.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <boost/intrusive/list.hpp>
#include <list>

namespace ns3::aka
{

class RoleApplication;

/// Runs protocol timers, nearly all of which are stopped before they expire. ns-3 would keep each
/// cancelled event in its scheduler until it was due. Here, timers of the same length share a list
/// that is sorted by expiry, and only the first of each list has an ns-3 event.
class TimerQueue
{
  public:
    static constexpr int64_t NEVER = INT64_MAX;

    /// One timer. Destroying it stops it.
    struct Entry : boost::intrusive::list_base_hook<
                       boost::intrusive::link_mode<boost::intrusive::auto_unlink>>
    {
        void Stop()
        {
            unlink();
            deadline = NEVER;
        }

        int64_t deadline{NEVER};
        RoleApplication* owner{nullptr};
        uint64_t id{0};
    };

    /// Starts or restarts a timer. When it expires, the owner is called with `id`, in the context
    /// of the owner's node.
    /// \param after delays the start of the timer
    void Start(Entry& entry,
               RoleApplication& owner,
               uint64_t id,
               const Time& length,
               const Time& after = Time())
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

    /// Starts a timer like Start(), for a length that no other timer is likely to have. Such a
    /// timer has an ns-3 event of its own, so the entry must outlive the simulation. Call it in the
    /// context of the owner's node.
    static void StartAlone(Entry& entry, RoleApplication& owner, uint64_t id, const Time& length)
    {
        entry.Stop();
        entry.deadline = (Simulator::Now() + length).GetTimeStep();
        entry.owner = &owner;
        entry.id = id;
        Simulator::Schedule(length, &TimerQueue::WakeAlone, &entry);
    }

    /// Whether no timer from Start() runs.
    [[nodiscard]] bool IsEmpty() const
    {
        return std::all_of(m_lanes.begin(), m_lanes.end(), [](const Lane& lane) {
            return lane.entries.empty();
        });
    }

  private:
    using Entries = boost::intrusive::list<Entry, boost::intrusive::constant_time_size<false>>;

    /// The running timers of one length.
    struct Lane
    {
        int64_t length{0};
        int64_t wakesAt{NEVER};
        Entries entries;
    };

    static void WakeAlone(Entry* entry)
    {
        if (entry->deadline == Simulator::Now().GetTimeStep())
        {
            entry->Stop();
            entry->owner->OnExpiry(entry->id);
        }
    }

    void ScheduleWake(Lane& lane)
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

    void Wake(Lane* lane)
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

    std::list<Lane> m_lanes;
};

} // namespace ns3::aka

#endif // AKA_TIMER_QUEUE_H
