// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SPLIT_SCHEDULER_H
#define AKA_SPLIT_SCHEDULER_H

#include "ns3/scheduler.h"

#include <deque>
#include <map>
#include <vector>

namespace ns3::aka
{

/// An event scheduler that keeps distant events apart from those that are due soon. Every idle UE
/// has an event far in the future, while nearly all other events are due within milliseconds. With
/// a single heap, each of those would get slower as the number of UEs grows. Events run in the same
/// order as with any other ns-3 scheduler.
class SplitScheduler : public Scheduler
{
  public:
    static TypeId GetTypeId();

    void Insert(const Event& event) override;
    bool IsEmpty() const override;
    Event PeekNext() const override;
    Event RemoveNext() override;
    void Remove(const Event& event) override;

  private:
    /// Gives the earliest event, after moving it out of m_later if it was there.
    [[nodiscard]] const Event* FindNext() const;

    /// Events that were scheduled with zero delay, in order. A run begins with several for each UE.
    std::deque<Event> m_atOnce;
    std::vector<Event> m_soon; ///< A heap
    /// Distant events by period, unsorted until their period has come.
    mutable std::map<uint64_t, std::deque<Event>> m_later;
    /// The remaining events of the period m_duePeriod, with the earliest last.
    mutable std::vector<Event> m_due;
    mutable uint64_t m_duePeriod{0};
    uint64_t m_now{0};
};

} // namespace ns3::aka

#endif // AKA_SPLIT_SCHEDULER_H
