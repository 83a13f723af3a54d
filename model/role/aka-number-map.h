// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NUMBER_MAP_H
#define AKA_NUMBER_MAP_H

#include "ns3/aka-identity.h"
#include "ns3/aka-invariant.h"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::aka
{

/// A hash table from numbers to numbers, for tables with an entry for each UE. Its entries stand in
/// one array, so it takes half the memory of std::unordered_map, and a look-up reads one place in
/// memory instead of three. Boost has such a table only from release 1.81 on.
template <typename Key, typename Value>
class NumberMap
{
  public:
    /// A value that no entry can have.
    static constexpr Value NONE = std::numeric_limits<Value>::max();

    [[nodiscard]] std::optional<Value> Find(Key key) const
    {
        const Value value = m_slots[Locate(key)].second;
        return value == NONE ? std::nullopt : std::optional(value);
    }

    /// Adds or replaces an entry. Returns true if the key is new.
    bool Set(Key key, Value value)
    {
        AKA_ASSERT(value != NONE);
        if (4 * (m_size + 1) > 3 * m_slots.size())
        {
            Reserve(m_size + m_size / 2 + 1);
        }
        auto& slot = m_slots[Locate(key)];
        const bool isNew = slot.second == NONE;
        m_size += isNew;
        slot = {key, value};
        return isNew;
    }

    void Erase(Key key)
    {
        size_t gap = Locate(key);
        if (m_slots[gap].second == NONE)
        {
            return;
        }
        // Each later entry moves into the gap, unless it would then come before the slot that it
        // hashes to (Knuth, algorithm 6.4 R).
        for (size_t at = GetNext(gap); m_slots[at].second != NONE; at = GetNext(at))
        {
            // The differences wrap round, which keeps their order in the ring of slots.
            if (at - Hash(m_slots[at].first) >= at - gap)
            {
                m_slots[std::exchange(gap, at)] = m_slots[at];
            }
        }
        m_slots[gap].second = NONE;
        --m_size;
    }

    /// Makes room for that many entries.
    void Reserve(size_t size)
    {
        const size_t slots = std::max(size + size / 3 + 2, m_slots.size());
        for (const auto& slot : std::exchange(m_slots, Slots(slots, {0, NONE})))
        {
            if (slot.second != NONE)
            {
                m_slots[Locate(slot.first)] = slot;
            }
        }
    }

    [[nodiscard]] size_t GetSize() const
    {
        return m_size;
    }

    /// Lists the entries in the order of their keys.
    [[nodiscard]] std::vector<std::pair<Key, Value>> List() const
    {
        Slots entries;
        std::copy_if(m_slots.begin(), m_slots.end(), std::back_inserter(entries), [](auto slot) {
            return slot.second != NONE;
        });
        std::sort(entries.begin(), entries.end());
        return entries;
    }

  private:
    using Slots = std::vector<std::pair<Key, Value>>;

    /// Gives the slot at which the search for a key begins, by Fibonacci hashing.
    [[nodiscard]] size_t Hash(Key key) const
    {
        return (key * uint64_t{0x9e3779b97f4a7c15} >> 32) * m_slots.size() >> 32;
    }

    [[nodiscard]] size_t GetNext(size_t at) const
    {
        return at + 1 == m_slots.size() ? 0 : at + 1;
    }

    /// Gives the slot that holds the key, or else the empty one that would take it.
    [[nodiscard]] size_t Locate(Key key) const
    {
        size_t at = Hash(key);
        while (m_slots[at].second != NONE && m_slots[at].first != key)
        {
            at = GetNext(at);
        }
        return at;
    }

    Slots m_slots = Slots(1, {0, NONE}); ///< At least one is always empty
    size_t m_size{0};
};

/// Gives a subscriber's key in a NumberMap: the IMSI with a 1 in front, so that leading zeros
/// count.
[[nodiscard]] inline uint64_t
ToKey(const Supi& supi)
{
    const std::string& imsi = supi.GetImsi();
    return std::accumulate(imsi.begin(), imsi.end(), uint64_t{1}, [](uint64_t key, char digit) {
        return key * 10 + (digit - '0');
    });
}

} // namespace ns3::aka

#endif // AKA_NUMBER_MAP_H
