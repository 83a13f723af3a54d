// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_WORK_QUEUE_H
#define AKA_WORK_QUEUE_H

#include "ns3/aka-traces.h"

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
    WorkQueue(std::function<Limits()> getLimits,
              Server serve,
              std::function<void(size_t)> onLength);

    /// Serves the request now or later. Returns false if it finds the queue full.
    /// \param isLaterStep marks a step of an exchange that is under way. It goes before all new
    ///        requests and is never refused, since that would waste the work already done.
    [[nodiscard]] bool Offer(const Arrival& request, bool isLaterStep);

    /// Drops the requests that wait. The workers finish what they have begun.
    void Clear();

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

    void Serve(const Arrival& request, const Time& wait);
    void ReleaseWorker();

    std::function<Limits()> m_getLimits;
    Server m_serve;
    std::function<void(size_t)> m_onLength;
    std::deque<Waiting> m_new;
    std::deque<Waiting> m_laterSteps;
    uint32_t m_busyWorkers{0};
};

} // namespace ns3::aka

#endif // AKA_WORK_QUEUE_H
