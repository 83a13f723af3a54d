// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-subscriber-directory.h"

#include <numeric>

namespace ns3::aka
{

namespace
{

/// The digits after a 1, which keeps leading zeros apart.
uint64_t
ToKey(const Supi& supi)
{
    const std::string& imsi = supi.GetImsi();
    return std::accumulate(imsi.begin(), imsi.end(), uint64_t{1}, [](uint64_t key, char digit) {
        return key * 10 + (digit - '0');
    });
}

} // namespace

uint32_t
SubscriberDirectory::Add(const Subscriber& subscriber)
{
    const auto index = static_cast<uint32_t>(m_subscribers.size());
    if (!m_indexOfImsi.emplace(ToKey(subscriber.supi), index).second)
    {
        throw std::invalid_argument("IMSI " + subscriber.supi.GetImsi() + " is there twice");
    }
    m_subscribers.push_back(subscriber);
    return index;
}

std::optional<uint32_t>
SubscriberDirectory::Find(const Supi& supi) const
{
    const auto found = m_indexOfImsi.find(ToKey(supi));
    if (found == m_indexOfImsi.end() || m_subscribers[found->second].supi != supi)
    {
        return std::nullopt;
    }
    return found->second;
}

void
SubscriberDirectory::Reserve(size_t size)
{
    m_subscribers.reserve(size);
    m_indexOfImsi.reserve(size);
}

} // namespace ns3::aka
