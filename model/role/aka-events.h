// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EVENTS_H
#define AKA_EVENTS_H

#include "ns3/aka-core-message.h"
#include "ns3/aka-nas-message.h"
#include "ns3/aka-sqn.h"

#include <chrono>
#include <optional>
#include <string_view>

namespace ns3::aka
{

/// Identifies a signalling connection of one UE. Each attempt and each service request opens a new
/// one, numbered from 1.
using Connection = uint32_t;

/// Identifies the party at the other end of a message. The code that runs the role chooses the
/// numbers.
using Peer = uint64_t;

/// The way in which one attempt at a registration, or a service request, has ended.
enum class AttemptOutcome : uint8_t
{
    SUCCEEDED,
    TIMED_OUT,       ///< A timer expired at the UE
    REJECTED,        ///< The SN sent a reject message
    BAD_CHALLENGE,   ///< The UE gave up after refusing one or more challenges
    RESTARTED,       ///< The UE starts again after a synch failure (#21), under ResyncFlow::RESTART
    CHANGED_NETWORK, ///< The UE moved to another serving network or tracking area
    SWITCHED_OFF,
    LINK_FAILED,   ///< A block ran out of tries, which is a radio link failure
    ACCESS_FAILED, ///< Random access ran out of tries, so the REGISTRATION REQUEST was never sent
};

/// The way in which a registration, with all its attempts, has ended.
enum class RegistrationOutcome : uint8_t
{
    SUCCEEDED,
    FAILED,
    UNFINISHED, ///< The UE was switched off before the registration ended
};

/// Identifies an authentication context uniquely across all serving networks.
struct ContextName
{
    uint32_t network; ///< The serving network, as GetNetworkNumber() gives it
    ContextId context;
};

/// The events that the roles report to an observer, such as the statistics or the model checker.
/// They may contain secrets, and no role sees the events of another.
namespace event
{

// Events at a UE

/// The UE has begun a registration, which may take several attempts.
struct RegistrationStarted
{
    Sqn highest{}; ///< The highest sequence number that the USIM has accepted
};

/// The UE has opened a connection for its REGISTRATION REQUEST.
struct AttemptStarted
{
    Connection connection;
    Plmn serving{};
};

/// The UE has accepted a challenge and derived the anchor key.
struct ChallengeAccepted
{
    Connection connection;
    AnchorKey anchorKey;
    Plmn serving;
    Sqn sqn; ///< The challenge's sequence number, if the protocol uses one
};

/// The UE has refused a challenge with an AUTHENTICATION FAILURE.
struct ChallengeRefused
{
    Cause cause;
    Sqn offered; ///< The challenge's sequence number; meaningful only with Cause::SYNCH_FAILURE
    Sqn highest; ///< The highest sequence number that the USIM has accepted
    bool wasAccepted; ///< True if this is a repeat of the challenge that the UE last accepted
};

/// An AUTHENTICATION REQUEST has arrived on a connection that the UE has already closed.
struct LateChallenge
{
    Connection connection;
};

/// The UE has discarded a protected NAS message because its MAC was wrong.
struct BadNasMac
{
};

/// One attempt has ended. If it failed, the registration may continue with another.
struct AttemptEnded
{
    Connection connection;
    AttemptOutcome outcome;
    /// The cause in the REGISTRATION REJECT, or the cause with which the UE refused the last
    /// challenge.
    std::optional<Cause> cause{};
    std::string_view timer{}; ///< The timer that expired, if any, such as "t3510"
};

/// A registration has ended, after the given number of attempts.
struct RegistrationEnded
{
    RegistrationOutcome outcome;
    unsigned attempts;
    /// False if the registration did not succeed, or if the SN accepted the UE's GUTI and old keys.
    bool wasAuthenticated{false};
};

/// The UE has started a back-off timer. While it runs, the UE may send nothing, except perhaps from
/// another cell or tracking area.
struct BackOffStarted
{
    std::string_view timer; ///< One of "t3502", "t3247", "t3346", "t390" and "cellBar"
    std::chrono::nanoseconds length;
};

/// The UE is free to register again, and has no registration waiting.
struct BackOffEnded
{
};

/// A UE that stays registered has lost its registration, or has left the SN that holds it.
struct RegistrationLost
{
};

/// The UE has opened a connection for a SERVICE REQUEST.
struct ServiceStarted
{
    Connection connection;
};

/// A service request has ended.
struct ServiceEnded
{
    Connection connection;
    AttemptOutcome outcome;
};

// Events at an SN

/// The SN has rejected a registration because it has too many under way.
struct LimitReached
{
};

/// The SN has accepted a SERVICE REQUEST.
struct ServiceGranted
{
    Supi supi;
};

/// The SN has restarted or stopped, and so has lost all its contexts and GUTIs.
struct GutisLost
{
    bool isRestart;
};

/// The SN has received a vector and sends its challenge. Retransmissions are not reported.
struct ChallengeSent
{
    ContextName name;
    Connection connection;
};

/// A vector has arrived for a context that is gone or no longer waits for one.
struct LateVector
{
    ContextName name;
};

/// The SN has checked an AUTHENTICATION RESPONSE, whether or not it was correct.
struct ResponseChecked
{
};

/// The HN has confirmed the authentication, so the SN now has the SUPI and the anchor key.
struct ServingAuthenticated
{
    Peer ue;
    Connection connection;
    Supi supi;
    AnchorKey anchorKey;
};

// Events at an HN. A subscriber is identified by its index in the SubscriberDirectory.

/// The HN has made an authentication vector.
struct VectorMade
{
    uint32_t subscriber;
    ContextName name;
    Sqn sqn;         ///< The vector's sequence number, if the protocol uses one
    size_t suciHash; ///< Suci::GetHash() of the SUCI in the request
};

/// The HN has refused a request from an SN.
struct RequestRefused
{
    RefusalCause cause;
};

/// The HN has received a valid AUTS.
struct Resynchronised
{
    uint32_t subscriber;
};

/// The HN has stored a subscriber's sequence number state.
struct CounterChanged
{
    uint32_t subscriber;
    SqnCounter counter;
    /// True if an AUTS caused the change, in which case the counter may have gone down.
    bool isReset;
};

/// The HN has made a backup of its counters.
struct CountersBackedUp
{
    Plmn home;
};

/// The HN has restored all its counters from its backup, or to their provisioned values if it has
/// no backup.
struct CountersRestored
{
    Plmn home;
};

/// An outage of the HN has begun or ended.
struct OutageChanged
{
    bool isDown;
};

/// The HN has verified the UE's response and confirms the authentication to the SN.
struct HomeAuthenticated
{
    uint32_t subscriber;
    ContextName name;
    AnchorKey anchorKey;
};

// Events at a UE or an HN

/// A protocol has changed what it keeps in the USIM, or in the HN's record of a subscriber.
struct MemoryChanged
{
    uint32_t subscriber;
    Bytes memory;
};

} // namespace event

/// Any event that a role can report.
using Event = std::variant<event::RegistrationStarted,
                           event::AttemptStarted,
                           event::ChallengeAccepted,
                           event::ChallengeRefused,
                           event::LateChallenge,
                           event::BadNasMac,
                           event::AttemptEnded,
                           event::RegistrationEnded,
                           event::ChallengeSent,
                           event::LateVector,
                           event::ResponseChecked,
                           event::ServingAuthenticated,
                           event::VectorMade,
                           event::RequestRefused,
                           event::Resynchronised,
                           event::CounterChanged,
                           event::CountersRestored,
                           event::HomeAuthenticated,
                           event::BackOffStarted,
                           event::BackOffEnded,
                           event::RegistrationLost,
                           event::ServiceStarted,
                           event::ServiceEnded,
                           event::LimitReached,
                           event::ServiceGranted,
                           event::GutisLost,
                           event::CountersBackedUp,
                           event::OutageChanged,
                           event::MemoryChanged>;

/// Combines several lambdas into one visitor for std::visit.
template <typename... Lambdas>
struct Overloaded : Lambdas...
{
    using Lambdas::operator()...;
};

template <typename... Lambdas>
Overloaded(Lambdas...) -> Overloaded<Lambdas...>;

} // namespace ns3::aka

#endif // AKA_EVENTS_H
