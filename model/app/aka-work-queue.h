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

/// A message that has arrived, with a copy of its bytes, so that it can wait.
struct HeldArrival
{
    explicit HeldArrival(const Arrival& arrival)
        : bytes(arrival.bytes.Copy()),
          from(arrival.from),
          id(arrival.id),
          connection(arrival.connection),
          link(arrival.link)
    {
    }

    [[nodiscard]] Arrival View() const
    {
        return {link, from, connection, bytes, id};
    }

    Bytes bytes;
    Peer from;
    MessageId id;
    Connection connection;
    Link link;
};

/// The workers of a network function, and the jobs that wait for them in order of arrival.
template <typename Job>
class WorkQueue
{
  public:
    /// Serves a job that has waited for the time `wait`, and returns how long its worker is busy.
    using Server = std::function<Time(const Job& job, const Time& wait)>;

    /// \param getWorkers gives the number of workers. It is called each time, because a script may
    ///     change that number.
    WorkQueue(std::function<uint32_t()> getWorkers, Server serve)
        : m_getWorkers(std::move(getWorkers)),
          m_serve(std::move(serve))
    {
    }

    /// Serves the job now or later. Returns false, and drops the job, if `limit` are waiting.
    bool Offer(Job job, size_t limit = SIZE_MAX)
    {
        if (!ServeIfIdle(job))
        {
            if (m_waiting.size() >= limit)
            {
                return false;
            }
            m_waiting.push_back({std::move(job), Simulator::Now()});
            TellLength();
        }
        return true;
    }

    /// Queues the job ahead of all the jobs from Offer().
    void OfferFirst(Job job)
    {
        if (!ServeIfIdle(job))
        {
            m_first.push_back({std::move(job), Simulator::Now()});
        }
    }

    /// Drops the jobs that wait. The workers finish what they have begun.
    void Clear()
    {
        m_waiting.clear();
        m_first.clear();
        TellLength();
    }

    [[nodiscard]] bool IsIdle() const
    {
        return m_busyWorkers == 0;
    }

    /// If set, this is called with the number of waiting jobs from Offer(), whenever that number
    /// may have changed.
    std::function<void(size_t)> onLength;

  private:
    struct Waiting
    {
        Job job;
        Time since;
    };

    bool ServeIfIdle(const Job& job)
    {
        const bool isFree = m_busyWorkers < m_getWorkers();
        if (isFree)
        {
            Serve(job, Time());
        }
        return isFree;
    }

    void Serve(const Job& job, const Time& wait)
    {
        const Time busy = m_serve(job, wait);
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
        while (!(m_waiting.empty() && m_first.empty()) && m_busyWorkers < m_getWorkers())
        {
            auto& queue = m_first.empty() ? m_waiting : m_first;
            const Waiting next = std::move(queue.front());
            queue.pop_front();
            TellLength();
            Serve(next.job, Simulator::Now() - next.since);
        }
        // Only a busy worker ever takes a job out of the queue.
        AKA_ASSERT(m_busyWorkers > 0 || (m_waiting.empty() && m_first.empty()));
    }

    void TellLength() const
    {
        if (onLength)
        {
            onLength(m_waiting.size());
        }
    }

    std::function<uint32_t()> m_getWorkers;
    Server m_serve;
    std::deque<Waiting> m_waiting;
    std::deque<Waiting> m_first;
    uint32_t m_busyWorkers{0};
};

} // namespace ns3::aka

#endif // AKA_WORK_QUEUE_H
