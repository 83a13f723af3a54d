// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-agreement.h"

#include <tuple>

namespace ns3::aka
{

namespace
{

constexpr std::array<const char*, 9> STAGE_DESCRIPTIONS{"the SN sent an ACCEPT",
                                                        "a UE registered",
                                                        "a UE asked",
                                                        "the SN granted service",
                                                        "a UE was served",
                                                        "a UE answered",
                                                        "the HN confirmed",
                                                        "the SN accepted",
                                                        "a UE registered"};

/// Returns the stage that must come before this one, if there is one.
std::optional<Belief::Stage>
FindEarlierStage(Belief::Stage stage, Judge judge)
{
    using Stage = Belief::Stage;
    switch (stage)
    {
    case Stage::UE_TAKES_GUTI:
        return Stage::SN_ASSIGNS_GUTI;
    case Stage::SN_GRANTS_SERVICE:
        return Stage::UE_REQUESTS_SERVICE;
    case Stage::UE_IS_SERVED:
        return Stage::SN_GRANTS_SERVICE;
    case Stage::HN_CONFIRMS:
        return judge == Judge::HN ? Stage::UE_ANSWERS : Stage::SN_ACCEPTS;
    case Stage::SN_ACCEPTS:
        return judge == Judge::HN ? Stage::HN_CONFIRMS : Stage::UE_ANSWERS;
    case Stage::UE_REGISTERS:
        return Stage::SN_ACCEPTS;
    default:
        return std::nullopt;
    }
}

std::string
DescribeStage(Belief::Stage stage)
{
    return STAGE_DESCRIPTIONS.at(static_cast<size_t>(stage));
}

std::optional<Violation>
FindDisagreement(const std::vector<Belief>& beliefs, const Belief& belief, Belief::Stage before)
{
    size_t alike = 0;
    size_t sameKey = 0;
    size_t sameSupi = 0;
    size_t partners = 0;
    for (const Belief& other : beliefs)
    {
        const bool isBefore = other.stage == before;
        const bool hasKey = other.key == belief.key;
        const bool hasSupi = hasKey && other.imsi == belief.imsi;
        const bool hasAll = hasSupi && other.network == belief.network;
        alike += other.stage == belief.stage && hasAll;
        sameKey += isBefore && hasKey;
        sameSupi += isBefore && hasSupi;
        partners += isBefore && hasAll;
    }
    if (partners >= alike)
    {
        return std::nullopt;
    }
    const std::string deed =
        DescribeStage(belief.stage) +
        (belief.stage < Belief::Stage::UE_ANSWERS ? " with a GUTI" : " with a key");
    const std::string earlier = DescribeStage(before) + " with it";
    if (sameKey == 0)
    {
        return Violation{Property::KEY_AGREEMENT, deed + " before " + earlier};
    }
    if (sameSupi == 0)
    {
        return Violation{Property::SUPI_AGREEMENT,
                         deed + " for " + belief.imsi + ", but " + earlier + " for another SUPI"};
    }
    if (partners == 0)
    {
        return Violation{Property::NETWORK_AGREEMENT,
                         deed + " for one serving network, but " + earlier + " for another"};
    }
    return Violation{Property::INJECTIVITY, deed + " more often than " + earlier};
}

} // namespace

std::string
GetPropertyName(Property property)
{
    constexpr std::array<const char*, 8> NAMES{"key-agreement",
                                               "injectivity",
                                               "supi-agreement",
                                               "network-agreement",
                                               "no-stranded-context",
                                               "completion",
                                               "no-lock-out",
                                               "repeatability"};
    return NAMES.at(static_cast<size_t>(property));
}

bool
Belief::operator<(const Belief& other) const
{
    return std::tie(stage, key, imsi, network) <
           std::tie(other.stage, other.key, other.imsi, other.network);
}

std::optional<Violation>
FindDisagreement(const std::vector<Belief>& beliefs, Judge judge)
{
    for (const Belief& belief : beliefs)
    {
        const auto before = FindEarlierStage(belief.stage, judge);
        if (auto violation = before ? FindDisagreement(beliefs, belief, *before) : std::nullopt)
        {
            return violation;
        }
    }
    return std::nullopt;
}

} // namespace ns3::aka
