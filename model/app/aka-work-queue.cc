// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-work-queue.h"

#include "ns3/aka-invariant.h"

#include "ns3/simulator.h"

namespace ns3::aka
{

WorkQueue::WorkQueue(std::function<Limits()> getLimits,
                     Server serve,
                     std::function<void(size_t)> onLength)
    : m_getLimits(std::move(getLimits)),
      m_serve(std::move(serve)),
      m_onLength(std::move(onLength))
{
}

bool
WorkQueue::Offer(const Arrival& request, bool isLaterStep)
{
    const Limits limits = m_getLimits();
    if (m_busyWorkers < limits.workers)
    {
        Serve(request, Time());
        return true;
    }
    // Only a busy worker ever takes a request out of the queue.
    AKA_ASSERT(m_busyWorkers > 0);
    if (!isLaterStep && m_new.size() >= limits.waiting)
    {
        return false;
    }
    (isLaterStep ? m_laterSteps : m_new)
        .push_back({{request.link, request.from, request.connection, {}, request.id},
                    request.bytes.Copy(),
                    Simulator::Now()});
    if (!isLaterStep)
    {
        m_onLength(m_new.size());
    }
    return true;
}

void
WorkQueue::Clear()
{
    m_new.clear();
    m_laterSteps.clear();
    m_onLength(0);
}

void
WorkQueue::Serve(const Arrival& request, const Time& wait)
{
    const Time busy = m_serve(request, wait);
    AKA_ASSERT(!wait.IsStrictlyNegative() && !busy.IsStrictlyNegative());
    if (!busy.IsZero())
    {
        ++m_busyWorkers;
        Simulator::Schedule(busy, &WorkQueue::ReleaseWorker, this);
    }
}

void
WorkQueue::ReleaseWorker()
{
    AKA_ASSERT(m_busyWorkers > 0);
    --m_busyWorkers;
    while (m_busyWorkers < m_getLimits().workers && !(m_new.empty() && m_laterSteps.empty()))
    {
        auto& queue = m_laterSteps.empty() ? m_new : m_laterSteps;
        Waiting next = std::move(queue.front());
        queue.pop_front();
        m_onLength(m_new.size());
        next.request.bytes = next.bytes;
        Serve(next.request, Simulator::Now() - next.since);
    }
    AKA_ASSERT(m_busyWorkers > 0 || (m_new.empty() && m_laterSteps.empty()));
}

} // namespace ns3::aka
