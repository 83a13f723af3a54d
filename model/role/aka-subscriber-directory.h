// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_DIRECTORY_H
#define AKA_SUBSCRIBER_DIRECTORY_H

#include "ns3/aka-subscriber.h"

#include <unordered_map>

namespace ns3::aka
{

/// What the home networks know of their subscribers, and never change.
class SubscriberDirectory
{
  public:
    /// Gives its index. Throws std::invalid_argument for an IMSI that is there already.
    uint32_t Add(const Subscriber& subscriber);

    [[nodiscard]] std::optional<uint32_t> Find(const Supi& supi) const;

    [[nodiscard]] const Subscriber& Get(uint32_t index) const
    {
        return m_subscribers.at(index);
    }

    [[nodiscard]] size_t GetSize() const
    {
        return m_subscribers.size();
    }

    void Reserve(size_t size);

  private:
    std::vector<Subscriber> m_subscribers;
    std::unordered_map<uint64_t, uint32_t> m_indexOfImsi;
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_DIRECTORY_H
