// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RUNTIME_H
#define AKA_RUNTIME_H

#include "ns3/aka-cpu-model.h"
#include "ns3/aka-timer-queue.h"

namespace ns3::aka
{

[[nodiscard]] inline Time
ToTime(Duration duration)
{
    return NanoSeconds(duration.count());
}

/// What all applications of one scenario share, so that a UE holds little.
class Runtime
{
  public:
    struct Recycler
    {
        void operator()(Step* step) const;
        Runtime* runtime;
    };

    /// A Step that goes back to the pool, with the room that its lists have grown.
    using PooledStep = std::unique_ptr<Step, Recycler>;

    Runtime(RoleConfig roleConfig,
            const CpuModel& cpuModel,
            const Seed& seed,
            Arithmetic arithmetic);

    [[nodiscard]] PooledStep BeginStep();

    /// The time that the step has taken since it began.
    [[nodiscard]] Time Charge(const Step& step, const Time& cardDelay = Time());

    const std::shared_ptr<const RoleConfig> config;
    const CpuModel cpu;
    Crypto crypto;
    TimerQueue timers;

  private:
    std::vector<std::unique_ptr<Step>> m_pool;
};

} // namespace ns3::aka

#endif // AKA_RUNTIME_H
