// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-home-network.h"

#include "ns3/aka-profiles.h"

#include "ns3/rng-seed-manager.h"

#include <boost/endian/conversion.hpp>

namespace ns3::aka
{

namespace
{

/// Makes a seed that differs with RngSeed, with RngRun, and from one home network to the next.
Seed
MakeSeed()
{
    Seed seed{};
    boost::endian::store_big_u32(&seed[0], RngSeedManager::GetSeed());
    boost::endian::store_big_u64(&seed[4], RngSeedManager::GetRun());
    boost::endian::store_big_u32(&seed[12], Runtime::Get()->homeNetworks++);
    return seed;
}

} // namespace

HomeNetwork::HomeNetwork(const Plmn& network, Arithmetic withArithmetic)
    : HomeNetwork(network, withArithmetic, MakeSeed())
{
}

HomeNetwork::HomeNetwork(const Plmn& network, Arithmetic withArithmetic, const Seed& seed)
    : plmn(network),
      arithmetic(withArithmetic),
      directory(Runtime::Get()->numbering->directory),
      steps(seed, withArithmetic),
      m_seed(seed)
{
}

uint32_t
HomeNetwork::Provision()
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

Supi
HomeNetwork::MakeNewSupi() const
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

void
HomeNetwork::SetPrivateKey(Profile profile, const PrivateKey& key)
{
    HomePrivateKeys keys = GetPrivateKeys();
    (profile == Profile::B ? keys.b : keys.a) = key;
    m_keys = keys;
    m_publicKeys = {};
}

const HomePrivateKeys&
HomeNetwork::GetPrivateKeys()
{
    if (!m_keys)
    {
        m_keys = HomePrivateKeys{steps.crypto.Random<PrivateKey>(Draw::HN_RANDOM),
                                 steps.crypto.Random<PrivateKey>(Draw::HN_RANDOM),
                                 MakeHomeKemKey(m_seed, arithmetic)};
    }
    return *m_keys;
}

std::shared_ptr<const HomePublicKey>
HomeNetwork::GetPublicKey(Profile profile)
{
    auto& key = m_publicKeys.at(static_cast<size_t>(profile));
    if (!key)
    {
        key = std::make_shared<HomePublicKey>(
            MakeHomePublicKey(steps.crypto, GetPrivateKeys(), profile));
    }
    return key;
}

} // namespace ns3::aka
