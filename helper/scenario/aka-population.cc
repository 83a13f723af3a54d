// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-population.h"

namespace ns3::aka
{

namespace
{

constexpr uint64_t DESYNC_LEAD = 1000;
constexpr size_t IMSI_DIGITS = 15;

std::string
Pad(uint64_t number, size_t digits)
{
    const std::string text = std::to_string(number);
    return std::string(digits - text.size(), '0') + text;
}

/// Adds the networks that follow the first in its country, until there are `count`.
std::vector<Plmn>
Extend(std::vector<Plmn> networks, size_t count)
{
    const std::string mcc = networks.front().GetMcc();
    const std::string mnc = networks.front().GetMnc();
    for (uint64_t next = std::stoul(mnc) + 1; networks.size() < count; ++next)
    {
        const Plmn plmn =
            Plmn::Parse(mcc + '-' + Pad(next % (mnc.size() == 2 ? 100 : 1000), mnc.size())).value();
        // By name, which is the same for 001-01 and 001-001.
        if (std::none_of(networks.begin(), networks.end(), [&](const Plmn& known) {
                return known.GetName() == plmn.GetName();
            }))
        {
            networks.push_back(plmn);
        }
    }
    networks.resize(count);
    return networks;
}

Subscriber
MakeSubscriber(const Plmn& home, uint64_t number, Crypto& crypto)
{
    const std::string prefix = home.GetMcc() + home.GetMnc();
    return {Supi::Parse(prefix + Pad(number, IMSI_DIGITS - prefix.size()), home).value(),
            {crypto.Random<SubscriberKey>(Draw::HN_RANDOM), crypto.Random<Opc>(Draw::HN_RANDOM)}};
}

/// Exactly that share, rounded, with every choice equally likely (Knuth, algorithm 3.4.2 S).
std::vector<bool>
Pick(double share, uint32_t among, KeyedRandom random)
{
    std::vector<bool> isPicked(among);
    double wanted = std::round(share * among);
    for (uint32_t i = 0; i < among && wanted > 0; ++i)
    {
        isPicked[i] = random.Uniform() * (among - i) < wanted;
        wanted -= isPicked[i] ? 1 : 0;
    }
    return isPicked;
}

} // namespace

Population::Population(const Settings& settings, Crypto& crypto, KeyedRandom random)
    : m_isAhead(Pick(settings.desync, settings.ues, random.Fork(0))),
      m_hasWrongKey(Pick(settings.wrongKey, settings.ues, random.Fork(1)))
{
    const auto& file = settings.subscribers;
    const std::vector<Plmn> plmns = file ? file->homes : Extend({settings.home}, settings.hns);
    serving = Extend(plmns, settings.radio.sns);
    for (const Plmn& plmn : plmns)
    {
        const PrivateKey key = settings.hnKey.value_or(crypto.Random<PrivateKey>(Draw::HN_RANDOM));
        const auto unused = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
        homes.push_back({plmn,
                         settings.profile == Profile::B ? HomePrivateKeys{unused, key}
                                                        : HomePrivateKeys{key, unused}});
        m_publicKeys.push_back(std::make_shared<HomePublicKey>(
            HomePublicKey{settings.profile, crypto.GetPublicKey(GetCurve(settings.profile), key)}));
    }

    const auto subscribers = std::make_shared<SubscriberDirectory>();
    subscribers->Reserve(settings.ues);
    for (uint32_t ue = 0; ue < settings.ues; ++ue)
    {
        subscribers->Add(
            file ? file->subscribers.at(ue)
                 : MakeSubscriber(plmns[ue % plmns.size()], ue / plmns.size() + 1, crypto));
    }
    directory = subscribers;
}

Subscriber
Population::GetCard(uint32_t ue) const
{
    Subscriber card = directory->Get(ue);
    if (m_isAhead[ue])
    {
        card.sqn.seq = std::min(card.sqn.seq + DESYNC_LEAD, Sqn::MAX_SEQ);
    }
    if (m_hasWrongKey[ue])
    {
        card.credentials.k[0] ^= 1;
    }
    return card;
}

std::shared_ptr<const HomePublicKey>
Population::GetPublicKey(const Plmn& home) const
{
    const auto found = std::find_if(homes.begin(), homes.end(), [&](const HomeNetwork& network) {
        return network.plmn == home;
    });
    return m_publicKeys.at(found - homes.begin());
}

} // namespace ns3::aka
