// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HOME_NETWORK_H
#define AKA_HOME_NETWORK_H

#include "ns3/aka-runtime.h"
#include "ns3/aka-step-pool.h"

#include <deque>
#include <set>

namespace ns3::aka
{

class HnApplication;
class SnApplication;

/// What the replicas of one home network share with each other and with their subscribers' UEs.
class HomeNetwork
{
  public:
    HomeNetwork(const Plmn& network, Arithmetic withArithmetic);

    /// Adds the next waiting subscriber to the directory, or else one with a new IMSI and random
    /// keys, and gives its index.
    uint32_t Provision();

    /// Replaces the private key on one profile's curve, which is otherwise drawn when it is first
    /// needed.
    void SetPrivateKey(Profile profile, const PrivateKey& key);

    [[nodiscard]] const HomePrivateKeys& GetPrivateKeys();
    [[nodiscard]] std::shared_ptr<const HomePublicKey> GetPublicKey(Profile profile);

    const Plmn plmn;
    const Arithmetic arithmetic;
    const std::shared_ptr<SubscriberDirectory> directory;
    StepPool steps;
    /// Subscribers that a script has added, and that no UE has taken yet.
    std::deque<Subscriber> waiting;
    std::vector<HnApplication*> replicas;
    std::set<const SnApplication*> servingNetworks; ///< The SNs that can reach this network

  private:
    HomeNetwork(const Plmn& network, Arithmetic withArithmetic, const Seed& seed);

    [[nodiscard]] Supi MakeNewSupi() const;

    Seed m_seed;
    std::optional<HomePrivateKeys> m_keys;
    std::array<std::shared_ptr<const HomePublicKey>, 5> m_publicKeys; ///< By Profile
};

} // namespace ns3::aka

#endif // AKA_HOME_NETWORK_H
