// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_STORE_H
#define AKA_SUBSCRIBER_STORE_H

#include "ns3/aka-events.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"
#include "ns3/aka-subscriber-directory.h"

#include <memory>
#include <unordered_map>

namespace ns3::aka
{

/// What one replica of a home network holds for its subscribers. Their keys never change, so all
/// replicas share those. Each replica has its own counters and its own copy of the protocols'
/// state.
class SubscriberStore
{
  public:
    /// A subscriber's record on its way from one replica to another.
    struct Update
    {
        event::CounterChanged change;
        Bytes protocolState{};
        uint32_t restores{0}; ///< How often the receiver had been restored when the update set out
    };

    /// \param countsWholeSqn see Rules::CountsWholeSqn()
    SubscriberStore(std::shared_ptr<const SubscriberDirectory> directory, bool countsWholeSqn)
        : m_directory(std::move(directory)),
          m_countsWholeSqn(countsWholeSqn)
    {
    }

    /// Gives the subscribers' identities, keys and protocols.
    [[nodiscard]] const SubscriberDirectory& GetDirectory() const
    {
        return *m_directory;
    }

    [[nodiscard]] SqnCounter GetCounter(uint32_t subscriber) const
    {
        if (const auto moved = m_counters.find(subscriber); moved != m_counters.end())
        {
            return moved->second;
        }
        const Sqn& start = m_directory->Get(subscriber).sqn;
        return {start.seq, start.ind};
    }

    void SetCounter(uint32_t subscriber, const SqnCounter& counter)
    {
        AKA_ASSERT(subscriber < m_directory->GetSize());
        AKA_ASSERT(counter.seq <= Sqn::MAX_SEQ && counter.cyclicIndex < Sqn::SLOTS);
        m_counters[subscriber] = counter;
    }

    /// Gives what the subscriber's protocol keeps between authentications, which is at first empty.
    [[nodiscard]] ByteView GetProtocolState(uint32_t subscriber) const
    {
        const auto found = m_protocolStates.find(subscriber);
        return found == m_protocolStates.end() ? ByteView() : found->second;
    }

    void SetProtocolState(uint32_t subscriber, ByteView state)
    {
        if (state.empty())
        {
            m_protocolStates.erase(subscriber);
        }
        else
        {
            m_protocolStates[subscriber] = state.Copy();
        }
    }

    /// Makes the update that tells `receiver` of a change in this store.
    [[nodiscard]] Update MakeUpdate(const event::CounterChanged& change,
                                    const SubscriberStore& receiver) const
    {
        return {change, GetProtocolState(change.subscriber).Copy(), receiver.m_restores};
    }

    /// Takes over another replica's record. It ignores an update that set out before the last
    /// restore, and one that would lower the counter without being a reset.
    void Replicate(const Update& update)
    {
        const auto& [subscriber, counter, isReset] = update.change;
        const SqnCounter own = GetCounter(subscriber);
        const bool isBehind =
            counter.seq < own.seq ||
            (m_countsWholeSqn && counter.seq == own.seq && counter.cyclicIndex < own.cyclicIndex);
        if (update.restores == m_restores && (isReset || !isBehind))
        {
            SetCounter(subscriber, counter);
            SetProtocolState(subscriber, update.protocolState);
        }
    }

    void BackUp()
    {
        m_backedUpCounters = m_counters;
        m_backedUpStates = m_protocolStates;
    }

    /// Puts every record back to that of the last backup, or else to where it started.
    void Restore()
    {
        m_counters = m_backedUpCounters;
        m_protocolStates = m_backedUpStates;
        ++m_restores;
    }

    /// Appends bytes that are equal for two stores only if they hold the same records.
    void AppendState(Bytes& out) const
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

  private:
    std::shared_ptr<const SubscriberDirectory> m_directory;
    // These hold only the subscribers whose record has changed.
    std::unordered_map<uint32_t, SqnCounter> m_counters;
    std::unordered_map<uint32_t, Bytes> m_protocolStates;
    std::unordered_map<uint32_t, SqnCounter> m_backedUpCounters;
    std::unordered_map<uint32_t, Bytes> m_backedUpStates;
    uint32_t m_restores{0};
    bool m_countsWholeSqn;
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_STORE_H
