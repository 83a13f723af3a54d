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

/// What differs between the kinds of UE. The defaults are those of TS 24.501.
struct UeQuirks
{
    /// The UE answers a repeat of the accepted challenge with cause #71, instead of with the stored
    /// response.
    bool refusesRepeatedChallenge{false};

    /// The UE has no T3520, and so bars no cell. T3510 runs on after a failed challenge, and the
    /// failures add up across attempts.
    bool lacksT3520{false};

    /// The UE has no T3247, so any reject of its identity makes it give up.
    bool lacksT3247{false};

    /// The UE reads the encoded byte of T3346 as a number of seconds.
    bool readsT3346AsSeconds{false};

    /// If set, this is T3346 after an unprotected reject, in place of a time from the default
    /// range.
    std::optional<Duration> plainT3346;

    bool ignoresBarringFactor{false};
};

/// What differs between the cores. Only a rule set chooses these.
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

    /// After a #71, the SN sends the same challenge with a new ngKSI, and fetches no new vector.
    bool keepsChallengeAtNgKsiFailure{false};

    /// A request with the SUCI of an open context takes over its ngKSI and its count of #21.
    bool continuesSameSuci{false};

    /// The SN asks for a known UE's vector by its old SUCI, and not by its SUPI.
    bool asksByOldSuci{false};

    /// T3570 is half as long as T3560, and not equal to it.
    bool halvesT3570{false};

    /// After the last expiry of T3560 the SN sends a reject, whereas the standard only drops the
    /// context.
    bool rejectsSilentUe{false};

    /// Under BackOff::STANDARD, cause #22 comes with T3346, and a refused SUCI gets cause #7.
    bool imposesBackOff{false};

    /// Under CoreKind::SBI, the UDM checks an AUTS against the keys that it has cached, and writes
    /// to the UDR only if the counter moves with the vector.
    bool sparesUdr{false};

    /// The cause of the REGISTRATION REJECT if the HN refuses a SUCI. Without one, the UE gets an
    /// AUTHENTICATION REJECT.
    std::optional<Cause> causeIfRefused;

    /// The cause of the REGISTRATION REJECT if the HN is silent. Without one, the UE gets nothing.
    std::optional<Cause> causeIfHomeIsSilent;

    /// If set, this is the default of the SN's wait for the HN, in place of the HN's guard time.
    std::optional<Duration> homeWait;
};

/// Whether the long waits of TS 24.501 apply: T3502, T3247, T3346 and the bar of a cell.
enum class BackOff : uint8_t
{
    STANDARD,
    NONE,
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

/// The REGISTRATION REJECT with which an SN answers an alias that the HN does not know.
enum class AliasReject : uint8_t
{
    CAUSE_9, ///< The UE's identity cannot be derived, which fails one attempt
    CAUSE_7, ///< 5GS services are not allowed, as for an unknown subscriber
};

/// How much of a real core's work is simulated.
enum class CoreKind : uint8_t
{
    SIMPLE, ///< Only the authentication, with one queue at the HN
    SBI,    ///< The calls of a registration between five network functions, each with its queue
};

/// Everything that the roles do the same way whatever the protocol.
struct Rules
{
    /// With at most this many retransmissions, the UE can still work out a NAS COUNT from its low
    /// byte, which is all that is sent.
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

    [[nodiscard]] const UeQuirks& GetUeQuirks() const;

    [[nodiscard]] bool BacksOff() const
    {
        return backOff == BackOff::STANDARD;
    }

    [[nodiscard]] bool HasSbi() const
    {
        return core == CoreKind::SBI;
    }

    /// See CoreQuirks::imposesBackOff.
    [[nodiscard]] bool ImposesBackOff() const
    {
        return quirks.imposesBackOff && BacksOff();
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
    BackOff backOff{BackOff::NONE};
    unsigned maxDeferrals{100}; ///< A registration fails once T3346 has deferred it this often
    double barringFactor{1};    ///< The probability of passing unified access control
    uint32_t snLimit{0};        ///< The most contexts that an SN has open; 0 sets no limit
    bool staysRegistered{false};
    CoreKind core{CoreKind::SIMPLE};
    AliasReject aliasReject{AliasReject::CAUSE_9};
    bool forgetsOldAliases{false}; ///< A deliberate bug of the HN, for the exhaustive check to find
    std::array<Duration, TIMERS> timers{};
};

/// Whether the protocol takes something from the SUCI besides the subscriber's identity. If it does
/// not, an SN that knows the subscriber can ask the HN by SUPI.
[[nodiscard]] bool NeedsFreshSuci(const SessionProtocol& protocol);

/// Throws std::logic_error unless the protocol, which has changed its memory, says that it has one.
void RequireMemory(const SessionProtocol& protocol);

/// The protocol and the rules of a UE. Where there is only one protocol, SN and HN share them.
struct RoleConfig
{
    std::shared_ptr<const SessionProtocol> protocol;
    Rules rules;
    Profile profile{Profile::A}; ///< As the user has set it; see ChooseProfile()
};

} // namespace ns3::aka

#endif // AKA_RULES_H
