// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_POPULATION_H
#define AKA_POPULATION_H

#include "ns3/aka-keyed-random.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-subscriber-file.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace ns3::aka
{

/// Decides which networks a scenario has, which group each UE is in, and which USIMs are faulty.
class Population
{
  public:
    /// The settings must outlive this object.
    Population(const Settings& settings, const KeyedRandom& random)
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

    /// Gives the settings of the UE's group, or the plain ones if there are no groups.
    [[nodiscard]] const Settings& GetSettings(uint32_t ue) const
    {
        return groupOf.empty() ? m_settings : m_settings.groups[groupOf.at(ue)].settings;
    }

    /// Gives the index of the UE's home network in `homes`.
    [[nodiscard]] size_t GetHome(uint32_t ue) const
    {
        if (const auto& file = m_settings.home.subscribers)
        {
            return std::find(homes.begin(), homes.end(), file->subscribers.at(ue).supi.GetHome()) -
                   homes.begin();
        }
        return ue % homes.size();
    }

    std::vector<Plmn> homes;
    std::vector<Plmn> serving; ///< Each SN's PLMN; the first are those of the home networks

    /// For each UE, the index of its group in Settings::groups. It is empty without groups.
    std::vector<uint8_t> groupOf;
    std::vector<bool> isOutOfStep;
    std::vector<bool> hasWrongKey;
    std::vector<bool> isUnknown; ///< The HN has no record of the UE

  private:
    /// Returns exactly `count` networks. Any that have to be added have the MCC of the first
    /// network and the MNCs that follow its MNC.
    static std::vector<Plmn> Extend(std::vector<Plmn> networks, size_t count)
    {
        const std::string mcc = networks.front().GetMcc();
        const std::string mnc = networks.front().GetMnc();
        for (uint64_t next = std::stoul(mnc) + 1; networks.size() < count; ++next)
        {
            const std::string digits = std::to_string(next % (mnc.size() == 2 ? 100 : 1000));
            const Plmn plmn =
                Plmn::Parse(mcc + '-' + std::string(mnc.size() - digits.size(), '0') + digits)
                    .value();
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

    /// Shuffles the UEs, and fills one group after another from that order. So a group is spread
    /// over the cells and the networks, and the first group keeps its members when its share grows.
    static std::vector<uint8_t> DealGroups(const Settings& settings, const KeyedRandom& random)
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

    /// Picks UEs at random, as many as the given member of UsimSettings asks for. Groups with equal
    /// values are treated as one pool, so that they get the same faults as in a run without groups.
    [[nodiscard]] std::vector<bool> Pick(double UsimSettings::*share,
                                         const KeyedRandom& random) const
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
            // Selection sampling makes every subset of the wanted size equally likely (Knuth,
            // algorithm 3.4.2 S).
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

    const Settings& m_settings;
};

/// The random streams of a scenario, counted from its first. The numbers are fixed, since every
/// result depends on them.
namespace stream
{

constexpr int64_t KEYS = 0;
constexpr int64_t POPULATION = 1;
constexpr int64_t CORE = 2;
constexpr int64_t SCHEDULES = 3;
/// The first random variable of USIM delays takes this stream, and the flood takes the one after.
/// If there is no such variable, the flood takes this one.
constexpr int64_t USIM_DELAY_OR_FLOOD = 4;
constexpr int64_t REAUTHENTICATION = 6;
constexpr int64_t ARRIVALS = 7;
/// The base for further variables of USIM delays, one stream each.
constexpr int64_t FURTHER_USIM_DELAYS = 10;
constexpr int64_t RADIO = 100;  ///< The first of as many streams as the radio needs
constexpr int64_t COUNT = 1000; ///< The number of streams reserved for a scenario

} // namespace stream

} // namespace ns3::aka

#endif // AKA_POPULATION_H
