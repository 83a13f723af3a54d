// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HOME_NETWORK_H
#define AKA_HOME_NETWORK_H

#include "ns3/aka-profiles.h"
#include "ns3/aka-runtime.h"
#include "ns3/aka-step-pool.h"

#include "ns3/rng-seed-manager.h"

#include <boost/endian/conversion.hpp>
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
    HomeNetwork(const Plmn& network, Arithmetic withArithmetic)
        : HomeNetwork(network, withArithmetic, MakeSeed())
    {
    }

    /// Adds the next waiting subscriber to the directory, or else one with a new IMSI and random
    /// keys, and gives its index.
    uint32_t Provision()
    {
        if (waiting.empty())
        {
            return directory->Add({MakeNewSupi(),
                                   {steps.crypto.Random<SubscriberKey>(Draw::HN_RANDOM),
                                    steps.crypto.Random<Opc>(Draw::HN_RANDOM)}});
        }
        const uint32_t index = directory->Add(waiting.front());
        waiting.pop_front();
        return index;
    }

    /// Replaces the private key on one profile's curve, which is otherwise drawn when it is first
    /// needed.
    void SetPrivateKey(Profile profile, const PrivateKey& key)
    {
        HomePrivateKeys keys = GetPrivateKeys();
        (profile == Profile::B ? keys.b : keys.a) = key;
        m_keys = keys;
        m_publicKeys = {};
    }

    [[nodiscard]] const HomePrivateKeys& GetPrivateKeys()
    {
        if (!m_keys)
        {
            m_keys = HomePrivateKeys{steps.crypto.Random<PrivateKey>(Draw::HN_RANDOM),
                                     steps.crypto.Random<PrivateKey>(Draw::HN_RANDOM),
                                     MakeHomeKemKey(m_seed, arithmetic),
                                     MakeHomeSecret(m_seed)};
        }
        return *m_keys;
    }

    [[nodiscard]] std::shared_ptr<const HomePublicKey> GetPublicKey(Profile profile)
    {
        auto& key = m_publicKeys.at(static_cast<size_t>(profile));
        if (!key)
        {
            key = std::make_shared<HomePublicKey>(
                MakeHomePublicKey(steps.crypto, GetPrivateKeys(), profile));
        }
        return key;
    }

    const Plmn plmn;
    const Arithmetic arithmetic;
    const std::shared_ptr<SubscriberDirectory> directory;
    StepPool steps;
    /// Subscribers that a script has added, and that no UE has taken yet.
    std::deque<Subscriber> waiting;
    std::vector<HnApplication*> replicas;
    uint64_t memoryChanges{0}; ///< Numbers the memory changes of all replicas in sequence
    std::set<const SnApplication*> servingNetworks; ///< The SNs that can reach this network

  private:
    /// Makes a seed that differs with RngSeed, with RngRun, and from one home network to the next.
    static Seed MakeSeed()
    {
        Seed seed{};
        boost::endian::store_big_u32(&seed[0], RngSeedManager::GetSeed());
        boost::endian::store_big_u64(&seed[4], RngSeedManager::GetRun());
        boost::endian::store_big_u32(&seed[12], Runtime::Get()->homeNetworks++);
        return seed;
    }

    HomeNetwork(const Plmn& network, Arithmetic withArithmetic, const Seed& seed)
        : plmn(network),
          arithmetic(withArithmetic),
          directory(Runtime::Get()->numbering->directory),
          steps(seed, withArithmetic),
          m_seed(seed)
    {
    }

    [[nodiscard]] Supi MakeNewSupi() const
    {
        constexpr size_t IMSI_DIGITS = 15;
        const std::string prefix = plmn.GetMcc() + plmn.GetMnc();
        uint64_t& lastMsin = Runtime::Get()->lastMsin[prefix];
        for (;;)
        {
            const std::string msin = std::to_string(++lastMsin);
            const std::string zeros(IMSI_DIGITS - prefix.size() - msin.size(), '0');
            const auto supi = Supi::Parse(prefix + zeros + msin, plmn);
            if (supi && !directory->Find(*supi))
            {
                return *supi;
            }
        }
    }

    Seed m_seed;
    std::optional<HomePrivateKeys> m_keys;
    std::array<std::shared_ptr<const HomePublicKey>, 5> m_publicKeys; ///< By Profile
};

} // namespace ns3::aka

#endif // AKA_HOME_NETWORK_H
