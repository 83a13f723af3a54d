// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MEMORY_TABLE_H
#define AKA_MEMORY_TABLE_H

#include "ns3/aka-identity.h"
#include "ns3/aka-state-writer.h"

#include <unordered_map>

namespace ns3::aka
{

/// What protocols keep for some subscribers at the HN, with an index of the aliases in it.
class MemoryTable
{
  public:
    struct Entry
    {
        Bytes memory;
        std::vector<std::string> aliases; ///< As MakeKey() gives them
        uint64_t stamp{0};                ///< Orders the changes of all replicas
    };

    /// One table can serve several home networks, so an alias is kept together with its network.
    [[nodiscard]] static std::string MakeKey(const Plmn& home, ByteView alias)
    {
        std::string key(home.Encode().begin(), home.Encode().end());
        return key.append(alias.begin(), alias.end());
    }

    /// Returns null if the table holds nothing for the subscriber.
    [[nodiscard]] const Entry* Find(uint32_t subscriber) const
    {
        const auto found = m_entries.find(subscriber);
        return found == m_entries.end() ? nullptr : &found->second;
    }

    [[nodiscard]] std::optional<uint32_t> FindOwner(const std::string& alias) const
    {
        const auto found = m_owners.find(alias);
        return found == m_owners.end() ? std::nullopt : std::optional(found->second);
    }

    void Set(uint32_t subscriber, Entry entry)
    {
        Entry& kept = m_entries[subscriber];
        for (const std::string& alias : kept.aliases)
        {
            // Two replicas may have drawn the same alias. The subscriber who got it later keeps it.
            if (FindOwner(alias) == subscriber)
            {
                m_owners.erase(alias);
            }
        }
        kept = std::move(entry);
        for (const std::string& alias : kept.aliases)
        {
            m_owners[alias] = subscriber;
        }
    }

    void SetStamp(uint32_t subscriber, uint64_t stamp)
    {
        m_entries.at(subscriber).stamp = stamp;
    }

    void AppendState(Bytes& out) const
    {
        StateWriter write(out);
        write(m_entries.size());
        for (const uint32_t subscriber : SortKeys(m_entries))
        {
            write(subscriber, m_entries.at(subscriber).memory);
        }
    }

  private:
    std::unordered_map<uint32_t, Entry> m_entries;
    std::unordered_map<std::string, uint32_t> m_owners;
};

} // namespace ns3::aka

#endif // AKA_MEMORY_TABLE_H
