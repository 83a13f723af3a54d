// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_STORE_H
#define AKA_SUBSCRIBER_STORE_H

#include "ns3/aka-events.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"
#include "ns3/aka-subscriber-directory.h"

#include <memory>

namespace ns3::aka
{

/// What one replica of a home network holds for its subscribers. Their keys never change, so all
/// replicas share those. Each replica has its own counters and its own copy of the protocols'
/// memory.
class SubscriberStore
{
  public:
    /// A change to a subscriber's record on its way from one replica to another.
    struct Update
    {
        std::variant<event::CounterChanged, event::MemoryChanged> change;
        uint64_t stamp{0};    ///< For a change of memory, see StampMemory()
        uint32_t restores{0}; ///< How often the receiver had been restored when the update was sent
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
        if (const auto moved = m_counters.Find(subscriber))
        {
            return {*moved >> Sqn::IND_BITS, static_cast<uint8_t>(*moved % Sqn::SLOTS)};
        }
        const Sqn& start = m_directory->Get(subscriber).sqn;
        return {start.seq, start.ind};
    }

    void SetCounter(uint32_t subscriber, const SqnCounter& counter)
    {
        AKA_ASSERT(subscriber < m_directory->GetSize());
        AKA_ASSERT(counter.seq <= Sqn::MAX_SEQ && counter.cyclicIndex < Sqn::SLOTS);
        m_counters.Set(subscriber, counter.seq << Sqn::IND_BITS | counter.cyclicIndex);
    }

    /// Gives what the subscriber's protocol keeps between attempts.
    [[nodiscard]] ByteView GetMemory(uint32_t subscriber) const
    {
        const MemoryTable::Entry* entry = m_memories.Find(subscriber);
        entry = entry ? entry : m_directory->provisioned.Find(subscriber);
        return entry ? entry->memory : ByteView();
    }

    /// \param forgetsOldAliases see Rules::forgetsOldAliases
    void SetMemory(uint32_t subscriber, Bytes memory, bool forgetsOldAliases = false)
    {
        MemoryTable::Entry entry = m_directory->MakeEntry(subscriber, std::move(memory));
        if (forgetsOldAliases && !entry.aliases.empty())
        {
            entry.aliases = {entry.aliases.back()};
        }
        m_memories.Set(subscriber, std::move(entry));
    }

    /// Stamps the last change to a subscriber's memory. The stamp orders it among the changes of
    /// all replicas.
    void StampMemory(uint32_t subscriber, uint64_t stamp)
    {
        m_memories.SetStamp(subscriber, stamp);
    }

    /// Finds the subscriber who has an alias now.
    [[nodiscard]] std::optional<uint32_t> FindOwner(const Plmn& home, ByteView alias) const
    {
        const std::string key = MemoryTable::MakeKey(home, alias);
        const auto first = m_directory->provisioned.FindOwner(key);
        return first && !m_memories.Find(*first) ? first : m_memories.FindOwner(key);
    }

    /// Whether nobody has the alias, or would have it after a restore to the start.
    [[nodiscard]] bool IsFree(const Plmn& home, ByteView alias) const
    {
        const std::string key = MemoryTable::MakeKey(home, alias);
        const auto supi = Supi::DecodeMsin(alias, home);
        return !m_memories.FindOwner(key) && !m_directory->provisioned.FindOwner(key) &&
               !(supi && m_directory->Find(*supi));
    }

    [[nodiscard]] uint32_t CountRestores() const
    {
        return m_restores;
    }

    /// Applies another replica's change, unless it was sent before this store's last restore. A
    /// counter goes down only by a reset. Of two changes to a memory, the later one wins.
    void Replicate(const Update& update)
    {
        if (update.restores != m_restores)
        {
            return;
        }
        if (const auto* changed = std::get_if<event::MemoryChanged>(&update.change))
        {
            const MemoryTable::Entry* own = m_memories.Find(changed->subscriber);
            if (!own || own->stamp < update.stamp)
            {
                SetMemory(changed->subscriber, changed->memory);
                StampMemory(changed->subscriber, update.stamp);
            }
            return;
        }
        const auto& [subscriber, counter, isReset] = std::get<event::CounterChanged>(update.change);
        const SqnCounter own = GetCounter(subscriber);
        const bool isBehind =
            counter.seq < own.seq ||
            (m_countsWholeSqn && counter.seq == own.seq && counter.cyclicIndex < own.cyclicIndex);
        if (isReset || !isBehind)
        {
            SetCounter(subscriber, counter);
        }
    }

    void BackUp()
    {
        m_backedUpCounters = m_counters;
        m_backedUpMemories = m_memories;
    }

    /// Restores every record from the last backup, or to its initial value if there is no backup.
    void Restore()
    {
        m_counters = m_backedUpCounters;
        m_memories = m_backedUpMemories;
        ++m_restores;
    }

    /// Appends bytes that are equal for two stores only if they hold the same records.
    void AppendState(Bytes& out) const
    {
        StateWriter write(out);
        write(m_counters.GetSize());
        for (const auto& [subscriber, counter] : m_counters.List())
        {
            write(subscriber, counter);
        }
        m_memories.AppendState(out);
    }

  private:
    std::shared_ptr<const SubscriberDirectory> m_directory;
    // These hold only the subscribers whose record has changed. A counter is kept as SEQ || IND.
    NumberMap<uint32_t, uint64_t> m_counters;
    MemoryTable m_memories;
    NumberMap<uint32_t, uint64_t> m_backedUpCounters;
    MemoryTable m_backedUpMemories;
    uint32_t m_restores{0};
    bool m_countsWholeSqn;
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_STORE_H
