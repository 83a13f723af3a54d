// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_WORK_QUEUE_H
#define AKA_WORK_QUEUE_H

#include "ns3/aka-invariant.h"
#include "ns3/aka-traces.h"

#include "ns3/simulator.h"

#include <deque>
#include <functional>

namespace ns3::aka
{

/// The workers of a network function, and the requests that wait for them in order of arrival.
class WorkQueue
{
  public:
    struct Limits
    {
        uint32_t workers;
        uint32_t waiting;
    };

    /// Serves a request that has waited for that long, and returns how long its worker is busy.
    using Server = std::function<Time(const Arrival& request, const Time& wait)>;

    /// \param getLimits is asked each time, because a script may change the limits
    /// \param onLength is told how many new requests wait, whenever that may have changed
    WorkQueue(std::function<Limits()> getLimits, Server serve, std::function<void(size_t)> onLength)
        : m_getLimits(std::move(getLimits)),
          m_serve(std::move(serve)),
          m_onLength(std::move(onLength))
    {
    }

    /// Serves the request now or later. Returns false if it finds the queue full.
    /// \param isLaterStep marks a step of an exchange that is under way. It goes before all new
    ///        requests and is never refused, since that would waste the work already done.
    [[nodiscard]] bool Offer(const Arrival& request, bool isLaterStep)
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

    /// Drops the requests that wait. The workers finish what they have begun.
    void Clear()
    {
        m_new.clear();
        m_laterSteps.clear();
        m_onLength(0);
    }

    [[nodiscard]] size_t GetLength() const
    {
        return m_new.size();
    }

    [[nodiscard]] bool IsIdle() const
    {
        return m_busyWorkers == 0;
    }

  private:
    struct Waiting
    {
        Arrival request; ///< Without its bytes, which it would not own
        Bytes bytes;
        Time since;
    };

    void Serve(const Arrival& request, const Time& wait)
    {
        const Time busy = m_serve(request, wait);
        AKA_ASSERT(!wait.IsStrictlyNegative() && !busy.IsStrictlyNegative());
        if (!busy.IsZero())
        {
            ++m_busyWorkers;
            Simulator::Schedule(busy, &WorkQueue::ReleaseWorker, this);
        }
    }

    void ReleaseWorker()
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

    std::function<Limits()> m_getLimits;
    Server m_serve;
    std::function<void(size_t)> m_onLength;
    std::deque<Waiting> m_new;
    std::deque<Waiting> m_laterSteps;
    uint32_t m_busyWorkers{0};
};

} // namespace ns3::aka

#endif // AKA_WORK_QUEUE_H
