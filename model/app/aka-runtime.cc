// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-runtime.h"

namespace ns3::aka
{

Runtime::Runtime(RoleConfig roleConfig,
                 const CpuModel& cpuModel,
                 const Seed& seed,
                 Arithmetic arithmetic)
    : config(std::make_shared<RoleConfig>(std::move(roleConfig))),
      cpu(cpuModel),
      crypto(seed, arithmetic)
{
}

Runtime::PooledStep
Runtime::BeginStep()
{
    crypto.TakeCounts();
    if (m_pool.empty())
    {
        m_pool.push_back(std::make_unique<Step>(crypto));
    }
    PooledStep step(m_pool.back().release(), {this});
    m_pool.pop_back();
    return step;
}

void
Runtime::Recycler::operator()(Step* step) const
{
    step->Clear();
    runtime->m_pool.emplace_back(step);
}

Time
Runtime::Charge(const Step& step, const Time& cardDelay)
{
    const OperationCounts counts = crypto.TakeCounts();
    return ToTime(cpu.Charge(counts, step.events)) +
           cardDelay * int64_t{counts[Operation::CARD_CALL]};
}

} // namespace ns3::aka
