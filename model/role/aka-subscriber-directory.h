// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_DIRECTORY_H
#define AKA_SUBSCRIBER_DIRECTORY_H

#include "ns3/aka-protocol-list.h"
#include "ns3/aka-rules.h"

#include <unordered_map>

namespace ns3::aka
{

/// The records that the home networks keep of their subscribers, apart from the SQN counters.
class SubscriberDirectory
{
  public:
    /// Adds a subscriber and gives its index. Throws std::invalid_argument for an IMSI that is
    /// there already.
    /// \param config see Configure(), which may also be called later
    uint32_t Add(const Subscriber& subscriber, const RoleConfig* config = nullptr);

    /// Records which protocol and profile the subscriber uses, and which sequence numbers its USIM
    /// accepts.
    void Configure(uint32_t index, const RoleConfig& config);

    /// Keeps Find() from finding the subscriber, so that no HN knows it.
    void Hide(uint32_t index);

    [[nodiscard]] std::optional<uint32_t> Find(const Supi& supi) const;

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
    [[nodiscard]] std::shared_ptr<const ProtocolList> GetProtocols() const
    {
        return m_protocols;
    }

    [[nodiscard]] size_t GetSize() const
    {
        return m_subscribers.size();
    }

    void Reserve(size_t size);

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
    std::unordered_map<uint64_t, uint32_t> m_indexOfImsi;
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_DIRECTORY_H
