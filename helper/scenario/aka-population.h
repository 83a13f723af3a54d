// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_POPULATION_H
#define AKA_POPULATION_H

#include "ns3/aka-keyed-random.h"
#include "ns3/aka-settings.h"

namespace ns3::aka
{

/// Decides which networks a scenario has, which group each UE is in, and which USIMs are faulty.
class Population
{
  public:
    /// The settings must outlive this object.
    Population(const Settings& settings, const KeyedRandom& random);

    /// Gives the settings of the UE's group, or the plain ones if there are no groups.
    [[nodiscard]] const Settings& GetSettings(uint32_t ue) const;

    /// Gives the index of the UE's home network in `homes`.
    [[nodiscard]] size_t GetHome(uint32_t ue) const;

    std::vector<Plmn> homes;
    std::vector<Plmn> serving; ///< Each SN's PLMN; the first are those of the home networks

    /// For each UE, the index of its group in Settings::groups. It is empty without groups.
    std::vector<uint8_t> groupOf;
    std::vector<bool> isOutOfStep;
    std::vector<bool> hasWrongKey;
    std::vector<bool> isUnknown; ///< The HN has no record of the UE

  private:
    /// Picks UEs at random, as many as the given member of UsimSettings asks for. Groups with equal
    /// values are treated as one pool, so that they get the same faults as in a run without groups.
    [[nodiscard]] std::vector<bool> Pick(double UsimSettings::*share,
                                         const KeyedRandom& random) const;

    const Settings& m_settings;
};

} // namespace ns3::aka

#endif // AKA_POPULATION_H
