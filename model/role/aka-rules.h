// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RULES_H
#define AKA_RULES_H

#include "ns3/aka-enum-tables.h"
#include "ns3/aka-session-protocol.h"

#include <memory>

namespace ns3::aka
{

/// A choice of defaults for the Rules; doc/protocols.md compares them.
enum class RuleSet : uint8_t
{
    PAPER,
    OPEN5GS,
    THREE_GPP,
    FREE5GC,
};

/// Whose behaviour the UE follows.
enum class UeRules : uint8_t
{
    STANDARD, ///< TS 24.501
    UERANSIM, ///< UERANSIM 3.3.0; doc/protocols.md lists the differences
};

/// What Open5GS 2.7.7 or free5GC does differently from the standard. Only a rule set chooses these.
struct CoreQuirks
{
    /// A valid AUTS always resets the counter, so that the next vector has SQN_MS + 33.
    bool autsAlwaysResets{false};

    /// Under SqnAdvance::CONFIRMATION, each confirmation adds 1 to SEQ, whichever vector it is for.
    /// So does the vector that answers an AUTS.
    bool countsConfirmations{false};

    /// Under SqnIndex::CYCLIC, SEQ moves only when IND wraps round.
    bool countsWholeSqn{false};

    /// A SECURITY MODE COMMAND or an ACCEPT is repeated with the NAS COUNT that it had.
    bool repeatsWithSameCount{false};

    /// The ngKSI rises with the vector after a #21, and not only after a #71.
    bool raisesNgKsiAtResync{false};

    /// The UE gets REGISTRATION REJECT #7 if the HN refuses its SUCI, and #90 if the HN is silent.
    bool sendsRegistrationRejects{false};
};

/// What follows a valid AUTS.
enum class ResyncFlow : uint8_t
{
    RECHALLENGE, ///< A new vector on the same connection
    RESTART,     ///< A new attempt
};

/// When the SN sends a SECURITY MODE COMMAND.
enum class SecurityMode : uint8_t
{
    AS_NEEDED, ///< Only if the protocol does not confirm its key by itself
    ALWAYS,
};

/// How a UE that has registered before names itself.
enum class Identity : uint8_t
{
    SUCI,
    GUTI, ///< Each REGISTRATION ACCEPT assigns a GUTI
};

/// Everything that the roles do the same way whatever the protocol.
struct Rules
{
    /// This limit lets the UE work out a NAS COUNT from the one byte that is sent of it.
    static constexpr unsigned MAX_RETRANSMISSIONS = 100;

    explicit Rules(RuleSet set = RuleSet::PAPER);

    Duration& operator[](Timer timer)
    {
        return timers[static_cast<size_t>(timer)];
    }

    Duration operator[](Timer timer) const
    {
        return timers[static_cast<size_t>(timer)];
    }

    /// Whether the HN adds 1 to the whole SQN with each vector, so that vectors share a SEQ.
    [[nodiscard]] bool CountsWholeSqn() const
    {
        return quirks.countsWholeSqn && sqn.index == SqnIndex::CYCLIC;
    }

    SqnRules sqn;
    CoreQuirks quirks;
    UeRules ue{UeRules::STANDARD};
    unsigned maxRetransmissions{0};
    unsigned maxAttempts{5};
    bool reuseSuci{false};
    bool responseCache{true};
    ResyncFlow resync{ResyncFlow::RECHALLENGE};
    SecurityMode securityMode{SecurityMode::AS_NEEDED};
    Identity identity{Identity::SUCI};
    double reauthenticate{1}; ///< The share of requests with a known GUTI that are authenticated
    std::array<Duration, TIMERS> timers{};
};

/// Whether the protocol takes something from the SUCI besides the subscriber's identity. If it does
/// not, an SN that knows the subscriber can ask the HN by SUPI.
[[nodiscard]] bool NeedsFreshSuci(const SessionProtocol& protocol);

/// The protocol and the rules of a UE. Where there is only one protocol, SN and HN share them.
struct RoleConfig
{
    std::shared_ptr<const SessionProtocol> protocol;
    Rules rules;
    Profile profile{Profile::A}; ///< As the user has set it; see ChooseProfile()
};

} // namespace ns3::aka

#endif // AKA_RULES_H
