// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HOME_RECORDS_H
#define AKA_HOME_RECORDS_H

#include "ns3/aka-subscriber-store.h"

namespace ns3::aka
{

/// Says which home network an HnRole belongs to, and which of its replicas it is.
struct HomeIdentity
{
    Plmn plmn;
    HomePrivateKeys keys;
    unsigned replica{0};
};

/// Shows one replica's store to a protocol, for one step. It changes nothing in the store.
class HomeRecords final : public session::Home
{
  public:
    HomeRecords(const SubscriberStore& store,
                const HomeIdentity& network,
                const SessionProtocol& protocol)
        : m_store(store),
          m_network(network),
          m_protocol(protocol)
    {
    }

    const HomePrivateKeys& GetKeys() const override
    {
        return m_network.keys;
    }

    bool IsFree(ByteView alias) const override
    {
        return m_store.IsFree(m_network.plmn, alias);
    }

    const Subscriber* Select(ByteView alias) override
    {
        const auto owner = m_store.FindOwner(m_network.plmn, alias);
        // The look-up by SUPI is needed because the directory may hide the alias's owner.
        return owner ? Select(m_store.GetDirectory().Get(*owner).supi) : nullptr;
    }

    const Subscriber* Select(const Supi& supi) override
    {
        const SubscriberDirectory& directory = m_store.GetDirectory();
        const auto found = supi.GetHome() == m_network.plmn ? directory.Find(supi) : std::nullopt;
        // Groups with different parameters have different objects for the same protocol.
        if (!found || !directory.IsReady(*found) ||
            directory.GetProtocol(*found).GetTraits().name != m_protocol.GetTraits().name)
        {
            return nullptr;
        }
        selected = found;
        memory = m_store.GetMemory(*found).Copy();
        return &directory.Get(*found);
    }

    std::optional<uint32_t> selected;

  private:
    const SubscriberStore& m_store;
    const HomeIdentity& m_network;
    const SessionProtocol& m_protocol;
};

} // namespace ns3::aka

#endif // AKA_HOME_RECORDS_H
