// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_AGREEMENT_H
#define AKA_AGREEMENT_H

#include "ns3/aka-key-types.h"

namespace ns3::aka
{

enum class Property : uint8_t
{
    KEY_AGREEMENT,
    INJECTIVITY,
    SUPI_AGREEMENT,
    NETWORK_AGREEMENT,
    NO_STRANDED_CONTEXT,
    COMPLETION, ///< Some run registers both UEs, without which the others mean little
};

[[nodiscard]] std::string GetPropertyName(Property property);

struct Violation
{
    Property property;
    std::string cause;
};

/// What a party believes at one of the stages that an honest run passes, in this order.
struct Belief
{
    enum class Stage : uint8_t
    {
        UE_ANSWERS,
        HN_CONFIRMS,
        SN_ACCEPTS,
        UE_REGISTERS,
    };

    Stage stage;
    AnchorKey key;
    std::string imsi;
    uint32_t network; ///< GetNetworkNumber()

    bool operator<(const Belief& other) const;
};

/// Each belief needs one of its own at the stage before, with the same key, SUPI and network.
[[nodiscard]] std::optional<Violation> FindDisagreement(const std::vector<Belief>& beliefs);

} // namespace ns3::aka

#endif // AKA_AGREEMENT_H
