// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TIMER_QUEUE_H
#define AKA_TIMER_QUEUE_H

#include "ns3/nstime.h"

#include <boost/intrusive/list.hpp>
#include <list>

namespace ns3::aka
{

/// Runs protocol timers, nearly all of which are stopped early. ns-3 would keep each cancelled
/// event until its time. Here timers of one length stand in one list, which is in order of expiry
/// by itself, and only its head has an event.
class TimerQueue
{
  public:
    class Owner
    {
      public:
        virtual void OnExpiry(uint64_t id) = 0;

      protected:
        ~Owner() = default;
    };

    /// One timer. Destroying it stops it.
    class Entry : public boost::intrusive::list_base_hook<
                      boost::intrusive::link_mode<boost::intrusive::auto_unlink>>
    {
      public:
        void Stop()
        {
            unlink();
        }

      private:
        friend class TimerQueue;
        int64_t m_deadline{0};
        Owner* m_owner{nullptr};
        uint64_t m_id{0};
    };

    /// Starts the timer afresh, `after` from now.
    void Start(Entry& entry,
               Owner& owner,
               uint64_t id,
               const Time& length,
               const Time& after = Time());

    [[nodiscard]] bool IsEmpty() const;

  private:
    static constexpr int64_t NEVER = INT64_MAX;

    struct Lane
    {
        int64_t length{0};
        int64_t wakesAt{NEVER};
        boost::intrusive::list<Entry, boost::intrusive::constant_time_size<false>> entries;
    };

    void Arm(Lane& lane);
    void Wake(Lane* lane);

    std::list<Lane> m_lanes;
};

} // namespace ns3::aka

#endif // AKA_TIMER_QUEUE_H
