// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SPLIT_SCHEDULER_H
#define AKA_SPLIT_SCHEDULER_H

#include "ns3/scheduler.h"

#include <vector>

namespace ns3::aka
{

/// Two heaps of events: those due soon, and the rest. Every idle UE waits for something far off,
/// and nearly all other events are due within milliseconds. In one queue each of those would pay
/// for the number of UEs. The order is that of every ns-3 scheduler.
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
    [[nodiscard]] bool IsNextSoon() const;

    std::vector<Event> m_soon;
    std::vector<Event> m_later;
    uint64_t m_now{0};
};

} // namespace ns3::aka

#endif // AKA_SPLIT_SCHEDULER_H
