// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-subscriber-store.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"

namespace ns3::aka
{

SubscriberStore::SubscriberStore(std::shared_ptr<const SubscriberDirectory> directory,
                                 bool countsWholeSqn)
    : m_directory(std::move(directory)),
      m_countsWholeSqn(countsWholeSqn)
{
}

SqnCounter
SubscriberStore::GetCounter(uint32_t subscriber) const
{
    if (const auto moved = m_counters.find(subscriber); moved != m_counters.end())
    {
        return moved->second;
    }
    const Sqn& start = m_directory->Get(subscriber).sqn;
    return {start.seq, start.ind};
}

void
SubscriberStore::SetCounter(uint32_t subscriber, const SqnCounter& counter)
{
    AKA_ASSERT(subscriber < m_directory->GetSize());
    AKA_ASSERT(counter.seq <= Sqn::MAX_SEQ && counter.cyclicIndex < Sqn::SLOTS);
    m_counters[subscriber] = counter;
}

ByteView
SubscriberStore::GetProtocolState(uint32_t subscriber) const
{
    const auto found = m_protocolStates.find(subscriber);
    return found == m_protocolStates.end() ? ByteView() : found->second;
}

void
SubscriberStore::SetProtocolState(uint32_t subscriber, ByteView state)
{
    if (state.size() == 0)
    {
        m_protocolStates.erase(subscriber);
    }
    else
    {
        m_protocolStates[subscriber] = state.Copy();
    }
}

SubscriberStore::Update
SubscriberStore::MakeUpdate(const event::CounterChanged& change,
                            const SubscriberStore& receiver) const
{
    return {change, GetProtocolState(change.subscriber).Copy(), receiver.m_restores};
}

void
SubscriberStore::Replicate(const Update& update)
{
    const auto& [subscriber, counter, isReset] = update.change;
    const SqnCounter own = GetCounter(subscriber);
    const bool isBehind = counter.seq < own.seq || (m_countsWholeSqn && counter.seq == own.seq &&
                                                    counter.cyclicIndex < own.cyclicIndex);
    if (update.restores == m_restores && (isReset || !isBehind))
    {
        SetCounter(subscriber, counter);
        SetProtocolState(subscriber, update.protocolState);
    }
}

void
SubscriberStore::Restore()
{
    m_counters.clear();
    m_protocolStates.clear();
    ++m_restores;
}

void
SubscriberStore::AppendState(Bytes& out) const
{
    StateWriter write(out);
    write(m_counters.size(), m_protocolStates.size());
    for (const uint32_t subscriber : SortKeys(m_counters))
    {
        write(subscriber, m_counters.at(subscriber).seq, m_counters.at(subscriber).cyclicIndex);
    }
    for (const uint32_t subscriber : SortKeys(m_protocolStates))
    {
        write(subscriber, m_protocolStates.at(subscriber));
    }
}

} // namespace ns3::aka
