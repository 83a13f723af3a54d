// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-population.h"

#include "ns3/aka-subscriber-file.h"

#include <algorithm>
#include <cmath>

namespace ns3::aka
{

namespace
{

/// Returns exactly `count` networks. Any that have to be added have the MCC of the first network
/// and the MNCs that follow its MNC.
std::vector<Plmn>
Extend(std::vector<Plmn> networks, size_t count)
{
    const std::string mcc = networks.front().GetMcc();
    const std::string mnc = networks.front().GetMnc();
    for (uint64_t next = std::stoul(mnc) + 1; networks.size() < count; ++next)
    {
        const std::string digits = std::to_string(next % (mnc.size() == 2 ? 100 : 1000));
        const Plmn plmn =
            Plmn::Parse(mcc + '-' + std::string(mnc.size() - digits.size(), '0') + digits).value();
        // The serving network's name is compared, since it is the same for 001-01 and 001-001.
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

/// Shuffles the UEs and deals them to the groups in turn. So a group is spread over the cells and
/// the networks, and the first group keeps its members when its share grows.
std::vector<uint8_t>
DealGroups(const Settings& settings, const KeyedRandom& random)
{
    if (settings.groups.empty())
    {
        return {};
    }
    std::vector<std::pair<double, uint32_t>> order;
    for (uint32_t ue = 0; ue < settings.load.ues; ++ue)
    {
        order.emplace_back(random.Fork(ue).Uniform(), ue);
    }
    std::sort(order.begin(), order.end());
    std::vector<uint8_t> groupOf(order.size());
    auto next = order.begin();
    for (size_t group = 0; group < settings.groups.size(); ++group)
    {
        for (const auto end = next + settings.groups[group].size; next != end; ++next)
        {
            groupOf[next->second] = group;
        }
    }
    return groupOf;
}

} // namespace

Population::Population(const Settings& settings, const KeyedRandom& random)
    : homes(settings.home.subscribers ? settings.home.subscribers->homes
                                      : Extend({settings.home.first}, settings.home.networks)),
      serving(Extend(homes, settings.radio.sns)),
      groupOf(DealGroups(settings, random.Fork(2))),
      m_settings(settings)
{
    isOutOfStep = Pick(&UsimSettings::desync, random.Fork(0));
    hasWrongKey = Pick(&UsimSettings::wrongKey, random.Fork(1));
    isUnknown = Pick(&UsimSettings::unknown, random.Fork(3));
}

const Settings&
Population::GetSettings(uint32_t ue) const
{
    return groupOf.empty() ? m_settings : m_settings.groups[groupOf.at(ue)].settings;
}

size_t
Population::GetHome(uint32_t ue) const
{
    if (const auto& file = m_settings.home.subscribers)
    {
        return std::find(homes.begin(), homes.end(), file->subscribers.at(ue).supi.GetHome()) -
               homes.begin();
    }
    return ue % homes.size();
}

std::vector<bool>
Population::Pick(double UsimSettings::*share, const KeyedRandom& random) const
{
    std::map<double, std::vector<uint32_t>> uesByShare;
    for (uint32_t ue = 0; ue < m_settings.load.ues; ++ue)
    {
        if (const double own = GetSettings(ue).usim.*share; own > 0)
        {
            uesByShare[own].push_back(ue);
        }
    }
    std::vector<bool> isPicked(m_settings.load.ues);
    for (const auto& [own, ues] : uesByShare)
    {
        // Selection sampling makes every subset of the wanted size equally likely (Knuth, algorithm
        // 3.4.2 S).
        KeyedRandom draws = random;
        double wanted = std::round(own * static_cast<double>(ues.size()));
        for (size_t i = 0; i < ues.size() && wanted > 0; ++i)
        {
            if (draws.Uniform() * static_cast<double>(ues.size() - i) < wanted)
            {
                isPicked[ues[i]] = true;
                --wanted;
            }
        }
    }
    return isPicked;
}

} // namespace ns3::aka
