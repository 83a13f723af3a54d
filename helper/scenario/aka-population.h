// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_POPULATION_H
#define AKA_POPULATION_H

#include "ns3/aka-hn-role.h"
#include "ns3/aka-keyed-random.h"
#include "ns3/aka-settings.h"

namespace ns3::aka
{

/// The networks, subscribers and cards of a scenario.
class Population
{
  public:
    /// `crypto` draws the keys, and `random` picks the faulty cards.
    Population(const Settings& settings, Crypto& crypto, KeyedRandom random);

    /// UE i's card: subscriber i, unless desync or wrongKey has picked it.
    [[nodiscard]] Subscriber GetCard(uint32_t ue) const;

    [[nodiscard]] std::shared_ptr<const HomePublicKey> GetPublicKey(const Plmn& home) const;

    std::vector<HomeNetwork> homes;
    std::vector<Plmn> serving; ///< The homes' own networks first
    std::shared_ptr<const SubscriberDirectory> directory;

  private:
    std::vector<std::shared_ptr<const HomePublicKey>> m_publicKeys;
    std::vector<bool> m_isAhead;
    std::vector<bool> m_hasWrongKey;
};

} // namespace ns3::aka

#endif // AKA_POPULATION_H
