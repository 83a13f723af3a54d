// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_AGREEMENT_H
#define AKA_AGREEMENT_H

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// The properties that the model checker verifies.
enum class Property : uint8_t
{
    KEY_AGREEMENT,
    INJECTIVITY,
    SUPI_AGREEMENT,
    NETWORK_AGREEMENT,
    NO_STRANDED_CONTEXT,
    /// At least one run registers both UEs; otherwise the other properties would hold vacuously.
    COMPLETION,
    /// Whenever a run has come to rest, each UE could register again if there were no further
    /// fault.
    NO_LOCK_OUT,
    /// Repeating a step gives the same result. The search is valid only if this holds.
    REPEATABILITY,
};

[[nodiscard]] std::string GetPropertyName(Property property);

struct Violation
{
    Property property;
    std::string cause;
};

/// The key, SUPI and serving network that a party has committed to at one stage of a registration.
/// An honest authentication passes through the stages from UE_ANSWERS on, in the order listed.
/// Under Judge::SN, however, the SN accepts straight after the UE has answered, and the HN confirms
/// after that.
///
/// The first two stages form a separate chain, with the GUTI in place of the key. The three stages
/// of a service request form another, in which only the SUPI is compared.
struct Belief
{
    enum class Stage : uint8_t
    {
        SN_ASSIGNS_GUTI,
        UE_TAKES_GUTI,
        UE_REQUESTS_SERVICE,
        SN_GRANTS_SERVICE,
        UE_IS_SERVED,
        UE_ANSWERS,
        HN_CONFIRMS,
        SN_ACCEPTS,
        UE_REGISTERS,
    };

    Stage stage;
    AnchorKey key;
    std::string imsi;
    uint32_t network; ///< The serving network, as GetNetworkNumber() gives it

    bool operator<(const Belief& other) const;
};

/// Checks injective agreement: each belief must have its own matching belief at the previous stage,
/// with the same key, SUPI and serving network. Returns the first violation found.
[[nodiscard]] std::optional<Violation> FindDisagreement(const std::vector<Belief>& beliefs,
                                                        Judge judge);

} // namespace ns3::aka

#endif // AKA_AGREEMENT_H
