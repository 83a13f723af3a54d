// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-split-scheduler.h"

#include <algorithm>

namespace ns3::aka
{

NS_OBJECT_ENSURE_REGISTERED(SplitScheduler);

namespace
{

// These two are in time steps, and about 0.1 s and 1 s at the default resolution. They affect only
// the speed, and not the order of events.
constexpr uint64_t SOON = uint64_t{1} << 27;
constexpr uint64_t PERIOD = uint64_t{1} << 30;

constexpr auto IS_LATER = [](const Scheduler::Event& a, const Scheduler::Event& b) {
    return b.key < a.key;
};

template <typename Events>
void
EraseEvent(Events& events, const Scheduler::Event& event)
{
    const auto isSame = [&event](const Scheduler::Event& other) {
        return other.impl == event.impl && other.key.m_uid == event.key.m_uid;
    };
    events.erase(std::remove_if(events.begin(), events.end(), isSame), events.end());
}

} // namespace

TypeId
SplitScheduler::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aka::SplitScheduler")
                            .SetParent<Scheduler>()
                            .SetGroupName("Aka")
                            .AddConstructor<SplitScheduler>();
    return tid;
}

void
SplitScheduler::Insert(const Event& event)
{
    const uint64_t time = event.key.m_ts;
    if (time == m_now && (m_atOnce.empty() || IS_LATER(event, m_atOnce.back())))
    {
        m_atOnce.push_back(event);
    }
    else if (time - m_now < SOON || time / PERIOD <= m_duePeriod)
    {
        m_soon.push_back(event);
        std::push_heap(m_soon.begin(), m_soon.end(), IS_LATER);
    }
    else
    {
        m_later[time / PERIOD].push_back(event);
    }
}

bool
SplitScheduler::IsEmpty() const
{
    return m_soon.empty() && m_atOnce.empty() && m_due.empty() && m_later.empty();
}

Scheduler::Event
SplitScheduler::PeekNext() const
{
    return *FindNext();
}

Scheduler::Event
SplitScheduler::RemoveNext()
{
    const Event* found = FindNext();
    const Event next = *found;
    if (found == m_soon.data())
    {
        std::pop_heap(m_soon.begin(), m_soon.end(), IS_LATER);
        m_soon.pop_back();
    }
    else if (!m_due.empty() && found == &m_due.back())
    {
        m_due.pop_back();
    }
    else
    {
        m_atOnce.pop_front();
    }
    m_now = next.key.m_ts;
    return next;
}

// This takes linear time, which is acceptable because models usually cancel events instead of
// removing them.
void
SplitScheduler::Remove(const Event& event)
{
    EraseEvent(m_atOnce, event);
    EraseEvent(m_due, event);
    EraseEvent(m_soon, event);
    std::make_heap(m_soon.begin(), m_soon.end(), IS_LATER);
    if (const auto period = m_later.find(event.key.m_ts / PERIOD); period != m_later.end())
    {
        EraseEvent(period->second, event);
        if (period->second.empty())
        {
            m_later.erase(period);
        }
    }
}

const Scheduler::Event*
SplitScheduler::FindNext() const
{
    const Event* next = m_soon.empty() ? nullptr : &m_soon.front();
    if (!m_atOnce.empty() && (!next || IS_LATER(*next, m_atOnce.front())))
    {
        next = &m_atOnce.front();
    }
    if (m_due.empty() && !m_later.empty() &&
        (!next || m_later.begin()->first <= next->key.m_ts / PERIOD))
    {
        m_duePeriod = m_later.begin()->first;
        m_due.assign(m_later.begin()->second.begin(), m_later.begin()->second.end());
        m_later.erase(m_later.begin());
        std::sort(m_due.begin(), m_due.end(), IS_LATER);
    }
    return !m_due.empty() && (!next || IS_LATER(*next, m_due.back())) ? &m_due.back() : next;
}

} // namespace ns3::aka
