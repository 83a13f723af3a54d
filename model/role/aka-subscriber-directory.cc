// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-subscriber-directory.h"

#include "ns3/aka-core-message.h"

#include <numeric>

namespace ns3::aka
{

namespace
{

/// Reads the IMSI as a number with a 1 in front, so that leading zeros still count.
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
SubscriberDirectory::Add(const Subscriber& subscriber, const RoleConfig* config)
{
    const auto index = static_cast<uint32_t>(m_subscribers.size());
    if (!m_indexOfImsi.emplace(ToKey(subscriber.supi), index).second)
    {
        throw std::invalid_argument("IMSI " + subscriber.supi.GetImsi() + " is there twice");
    }
    m_subscribers.push_back(subscriber);
    m_kindOf.push_back(0);
    if (config)
    {
        Configure(index, *config);
    }
    return index;
}

void
SubscriberDirectory::Configure(uint32_t index, const RoleConfig& config)
{
    const size_t protocol =
        std::find(m_protocols->begin(), m_protocols->end(), config.protocol) - m_protocols->begin();
    if (protocol == VectorReply::MAX_PROTOCOLS)
    {
        throw std::invalid_argument("one core can serve " + std::to_string(protocol) +
                                    " protocols at most");
    }
    if (protocol == m_protocols->size())
    {
        m_protocols->push_back(config.protocol);
    }
    const SqnRules& usim = config.rules.sqn;
    const size_t kind =
        std::find_if(m_kinds.begin(),
                     m_kinds.end(),
                     [&](const Kind& known) {
                         return known.protocol == protocol && known.profile == config.profile &&
                                known.usim.policy == usim.policy && known.usim.delta == usim.delta;
                     }) -
        m_kinds.begin();
    if (kind == m_kinds.size())
    {
        m_kinds.push_back({static_cast<uint8_t>(protocol), config.profile, usim});
    }
    m_kindOf.at(index) = kind;
}

void
SubscriberDirectory::Hide(uint32_t index)
{
    m_indexOfImsi.erase(ToKey(Get(index).supi));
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
    m_kindOf.reserve(size);
    m_indexOfImsi.reserve(size);
}

} // namespace ns3::aka
