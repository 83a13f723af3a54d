// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LAB_KEYS_H
#define AKA_LAB_KEYS_H

#include "ns3/aka-key-checks.h"
#include "ns3/aka-subscriber-file.h"
#include "ns3/aka-subscriber-values.h"

#include <set>
#include <unordered_map>

namespace ns3::aka::capture
{

/// What the user has said about the lab that a capture comes from. Each part is optional.
class LabKeys
{
  public:
    /// A subscriber's keys as the file has them, and with OP and OPc swapped.
    struct Keys
    {
        Credentials given;
        Credentials swapped;
    };

    void SetSubscribers(SubscriberList list)
    {
        m_list = std::move(list);
        std::set<std::pair<SubscriberKey, Opc>> seen;
        for (size_t index = 0; index < m_list.subscribers.size(); ++index)
        {
            const Subscriber& subscriber = m_list.subscribers[index];
            m_indexOfImsi.emplace(subscriber.supi.GetImsi(), index);
            if (seen.size() < MAX_TRIED &&
                seen.emplace(subscriber.credentials.k, subscriber.credentials.opc).second)
            {
                m_distinct.push_back(index);
            }
        }
    }

    [[nodiscard]] bool HasSubscribers() const
    {
        return !m_list.subscribers.empty();
    }

    [[nodiscard]] std::optional<Keys> FindKeys(const std::string& imsi) const
    {
        const auto found = m_indexOfImsi.find(imsi);
        return found == m_indexOfImsi.end() ? std::nullopt : std::optional(GetKeys(found->second));
    }

    /// Finds the keys under which the challenge of a UE without a known IMSI is valid. They do not
    /// tell the IMSI, since the subscribers of a lab often share their keys.
    [[nodiscard]] std::optional<Keys> FindKeys(const RandAndAutn& challenge)
    {
        for (const size_t index : m_distinct)
        {
            const Milenage milenage(crypto, m_list.subscribers[index].credentials, challenge.rand);
            if (OpenAutn(crypto, milenage, challenge.autn))
            {
                return GetKeys(index);
            }
        }
        return std::nullopt;
    }

    /// Finds the network with whose name RES* was derived. A search takes up to a second, so after
    /// a few of those only the networks that were found before are tried.
    [[nodiscard]] std::optional<Plmn> FindNetwork(const CardKeys& keys,
                                                  const Rand& rand,
                                                  const ResStar& resStar)
    {
        for (const Plmn& network : m_networks)
        {
            if (DeriveResStar(crypto, keys, network.GetName(), rand) == resStar)
            {
                return network;
            }
        }
        const auto found =
            MaySearch() ? SearchServingNetwork(crypto, keys, rand, resStar) : std::nullopt;
        if (found)
        {
            m_networks.push_back(*found);
        }
        ++m_searches;
        return found;
    }

    [[nodiscard]] bool MaySearch() const
    {
        constexpr size_t MAX_SEARCHES = 5;
        return m_searches < MAX_SEARCHES;
    }

    std::optional<HomeKey> homeKey;
    std::optional<Plmn> serving;
    Crypto crypto{Seed{}};

  private:
    static constexpr size_t MAX_TRIED = 1000;

    [[nodiscard]] Keys GetKeys(size_t index) const
    {
        const Credentials& given = m_list.subscribers[index].credentials;
        return {given, SwapOperatorCode(given, m_list.operatorCodes[index])};
    }

    SubscriberList m_list;
    std::unordered_map<std::string, size_t> m_indexOfImsi;
    std::vector<size_t> m_distinct; ///< The first subscribers whose keys differ from each other's
    std::vector<Plmn> m_networks;
    size_t m_searches{0};
};

} // namespace ns3::aka::capture

#endif // AKA_LAB_KEYS_H
