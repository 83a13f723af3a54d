// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TIMER_QUEUE_H
#define AKA_TIMER_QUEUE_H

#include "ns3/nstime.h"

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
    /// One timer. Destroying it stops it.
    struct Entry : boost::intrusive::list_base_hook<
                       boost::intrusive::link_mode<boost::intrusive::auto_unlink>>
    {
        void Stop()
        {
            unlink();
        }

        int64_t deadline{0};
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
               const Time& after = Time());

    [[nodiscard]] bool IsEmpty() const;

  private:
    static constexpr int64_t NEVER = INT64_MAX;

    /// The running timers of one length.
    struct Lane
    {
        int64_t length{0};
        int64_t wakesAt{NEVER};
        boost::intrusive::list<Entry, boost::intrusive::constant_time_size<false>> entries;
    };

    void ScheduleWake(Lane& lane);
    void Wake(Lane* lane);

    std::list<Lane> m_lanes;
};

} // namespace ns3::aka

#endif // AKA_TIMER_QUEUE_H
