// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RULES_H
#define AKA_RULES_H

#include "ns3/aka-session-protocol.h"

#include <chrono>
#include <memory>

namespace ns3::aka
{

using Duration = std::chrono::nanoseconds;

/// The timers of TS 24.501 10.2, and the two with which SN and HN wait for each other.
enum class Timer : uint8_t
{
    T3510,
    T3511,
    T3516,
    T3519,
    T3520,
    T3550,
    T3560,
    GUARD,     ///< The HN's wait for the SN
    HOME_WAIT, ///< The SN's wait for the HN
};

constexpr size_t UE_TIMERS = static_cast<size_t>(Timer::T3550); ///< The UE's timers come first

struct TimerInfo
{
    std::string_view name;
    std::chrono::seconds standard;
};

/// In the order of Timer.
constexpr std::array<TimerInfo, 9> TIMERS{{
    {"t3510", std::chrono::seconds(15)},
    {"t3511", std::chrono::seconds(10)},
    {"t3516", std::chrono::seconds(30)},
    {"t3519", std::chrono::seconds(60)},
    {"t3520", std::chrono::seconds(15)},
    {"t3550", std::chrono::seconds(6)},
    {"t3560", std::chrono::seconds(6)},
    {"guard", std::chrono::seconds(60)},
    {"homeWait", std::chrono::seconds(60)},
}};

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

// The names of these choices in options and attributes, each list in the order of its enumeration.
inline constexpr std::array RULE_SET_NAMES{"paper", "open5gs", "3gpp", "free5gc"};
inline constexpr std::array UE_RULES_NAMES{"standard", "ueransim"};
inline constexpr std::array SQN_POLICY_NAMES{"strict", "window", "array"};
inline constexpr std::array SQN_ADVANCE_NAMES{"vector", "confirmation"};
inline constexpr std::array SQN_INDEX_NAMES{"fixed", "cyclic", "per-sn", "per-replica"};
inline constexpr std::array RESYNC_FLOW_NAMES{"rechallenge", "restart"};
inline constexpr std::array SECURITY_MODE_NAMES{"needed", "always"};
inline constexpr std::array IDENTITY_NAMES{"suci", "guti"};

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
    std::array<Duration, TIMERS.size()> timers{};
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
