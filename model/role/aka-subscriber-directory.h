// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_DIRECTORY_H
#define AKA_SUBSCRIBER_DIRECTORY_H

#include "ns3/aka-core-message.h"
#include "ns3/aka-memory-table.h"
#include "ns3/aka-number-map.h"
#include "ns3/aka-protocol-list.h"
#include "ns3/aka-rules.h"

namespace ns3::aka
{

/// The records that the home networks keep of their subscribers, apart from what changes in a run.
class SubscriberDirectory
{
  public:
    /// Adds a subscriber and gives its index. Throws std::invalid_argument for an IMSI that is
    /// there already.
    /// \param config see Configure(), which may also be called later
    uint32_t Add(const Subscriber& subscriber, const RoleConfig* config = nullptr)
    {
        const auto index = static_cast<uint32_t>(m_subscribers.size());
        if (m_indexOfImsi.Find(ToKey(subscriber.supi)))
        {
            throw std::invalid_argument("IMSI " + subscriber.supi.GetImsi() + " is there twice");
        }
        m_indexOfImsi.Set(ToKey(subscriber.supi), index);
        m_subscribers.push_back(subscriber);
        m_kindOf.push_back(0);
        if (config)
        {
            Configure(index, *config);
        }
        return index;
    }

    /// Records which protocol and profile the subscriber uses, and which sequence numbers its USIM
    /// accepts.
    void Configure(uint32_t index, const RoleConfig& config)
    {
        const size_t protocol =
            std::find(m_protocols->begin(), m_protocols->end(), config.protocol) -
            m_protocols->begin();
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
        const size_t kind = std::find_if(m_kinds.begin(),
                                         m_kinds.end(),
                                         [&](const Kind& known) {
                                             return known.protocol == protocol &&
                                                    known.profile == config.profile &&
                                                    known.usim.policy == usim.policy &&
                                                    known.usim.delta == usim.delta;
                                         }) -
                            m_kinds.begin();
        if (kind == m_kinds.size())
        {
            m_kinds.push_back({static_cast<uint8_t>(protocol), config.profile, usim});
        }
        m_kindOf.at(index) = kind;
    }

    /// Keeps Find() from finding the subscriber, so that no HN knows it.
    void Hide(uint32_t index)
    {
        m_indexOfImsi.Erase(ToKey(Get(index).supi));
    }

    [[nodiscard]] std::optional<uint32_t> Find(const Supi& supi) const
    {
        const auto found = m_indexOfImsi.Find(ToKey(supi));
        return found && m_subscribers[*found].supi == supi ? found : std::nullopt;
    }

    /// Whether the subscriber can be served. If its protocol has a memory, that must have been
    /// provisioned first.
    [[nodiscard]] bool IsReady(uint32_t index) const
    {
        return !GetProtocol(index).GetTraits().hasMemory || provisioned.Find(index);
    }

    [[nodiscard]] const Subscriber& Get(uint32_t index) const
    {
        return m_subscribers.at(index);
    }

    /// Gives the place of the subscriber's protocol in GetProtocols().
    [[nodiscard]] uint8_t GetProtocolNumber(uint32_t index) const
    {
        return m_kinds.at(m_kindOf.at(index)).protocol;
    }

    [[nodiscard]] const SessionProtocol& GetProtocol(uint32_t index) const
    {
        return *m_protocols->at(GetProtocolNumber(index));
    }

    [[nodiscard]] Profile GetProfile(uint32_t index) const
    {
        return m_kinds.at(m_kindOf.at(index)).profile;
    }

    [[nodiscard]] const SqnRules& GetUsimRules(uint32_t index) const
    {
        return m_kinds.at(m_kindOf.at(index)).usim;
    }

    /// Gives the protocols in use. The list grows as subscribers are configured.
    [[nodiscard]] const std::shared_ptr<ProtocolList>& GetProtocols() const
    {
        return m_protocols;
    }

    /// Gives an entry for a MemoryTable, with the aliases that the subscriber's protocol lists.
    [[nodiscard]] MemoryTable::Entry MakeEntry(uint32_t index, Bytes memory) const
    {
        MemoryTable::Entry entry{std::move(memory), {}};
        for (const Bytes& alias : GetProtocol(index).ListAliases(entry.memory))
        {
            entry.aliases.push_back(MemoryTable::MakeKey(Get(index).supi.GetHome(), alias));
        }
        return entry;
    }

    [[nodiscard]] size_t GetSize() const
    {
        return m_subscribers.size();
    }

    void Reserve(size_t size)
    {
        m_subscribers.reserve(size);
        m_kindOf.reserve(size);
        m_indexOfImsi.Reserve(size);
    }

    /// The memory with which each subscriber starts, if its protocol has one.
    MemoryTable provisioned;

  private:
    /// What many subscribers have in common.
    struct Kind
    {
        uint8_t protocol;
        Profile profile;
        SqnRules usim;
    };

    std::vector<Subscriber> m_subscribers;
    std::vector<uint32_t> m_kindOf;
    std::vector<Kind> m_kinds;
    std::shared_ptr<ProtocolList> m_protocols{std::make_shared<ProtocolList>()};
    NumberMap<uint64_t, uint32_t> m_indexOfImsi;
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_DIRECTORY_H
