// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STEP_POOL_H
#define AKA_STEP_POOL_H

#include "ns3/aka-step.h"

namespace ns3::aka
{

/// Hands out the Steps in which roles handle their inputs. Many applications share a pool and its
/// Crypto, so that each of them needs little memory.
class StepPool
{
  public:
    struct Recycler
    {
        void operator()(Step* step) const
        {
            step->Clear();
            pool->m_free.emplace_back(step);
        }

        StepPool* pool;
    };

    /// A Step that returns to the pool, and keeps the memory that its lists have allocated.
    using PooledStep = std::unique_ptr<Step, Recycler>;

    StepPool(const Seed& seed, Arithmetic arithmetic)
        : crypto(seed, arithmetic)
    {
    }

    /// Gives an empty Step, and starts counting operations afresh.
    [[nodiscard]] PooledStep Begin()
    {
        crypto.TakeCounts();
        if (m_free.empty())
        {
            m_free.push_back(std::make_unique<Step>(crypto));
        }
        PooledStep step(m_free.back().release(), {this});
        m_free.pop_back();
        return step;
    }

    Crypto crypto;

  private:
    std::vector<std::unique_ptr<Step>> m_free;
};

} // namespace ns3::aka

#endif // AKA_STEP_POOL_H
