// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EVENTS_H
#define AKA_EVENTS_H

#include "ns3/aka-core-message.h"
#include "ns3/aka-nas-message.h"
#include "ns3/aka-sqn.h"

namespace ns3::aka
{

/// The number of a UE's signalling connection. Each attempt has the next one, from 1.
using Connection = uint32_t;

/// Whom a role talks to, by whatever number its owner has for them.
using Peer = uint64_t;

enum class AttemptOutcome : uint8_t
{
    SUCCEEDED,
    TIMED_OUT,
    REJECTED,
    BAD_CHALLENGE,
    RESTARTED, ///< After #21, under ResyncFlow::RESTART
    CHANGED_NETWORK,
    SWITCHED_OFF,
};

enum class RegistrationOutcome : uint8_t
{
    SUCCEEDED,
    FAILED,
    UNFINISHED,
};

/// Names a context among those of all serving networks.
struct ContextName
{
    uint32_t network; ///< GetNetworkNumber()
    ContextId context;
};

/// What the roles tell an observer who may see everything. No role sees another's events.
namespace event
{

// At a UE

struct RegistrationStarted
{
};

struct AttemptStarted
{
    Connection connection;
};

struct ChallengeAccepted
{
    Connection connection;
    AnchorKey anchorKey;
    Plmn serving;
    Sqn sqn; ///< If the protocol uses one
};

struct ChallengeRefused
{
    Cause cause;
    Sqn offered; ///< With Cause::SYNCH_FAILURE
    Sqn highest;
    bool wasAccepted; ///< It is the very challenge that the UE last accepted
};

/// A challenge came for a connection that is closed.
struct LateChallenge
{
    Connection connection;
};

struct BadNasMac
{
};

struct AttemptEnded
{
    Connection connection;
    AttemptOutcome outcome;
};

struct RegistrationEnded
{
    RegistrationOutcome outcome;
    unsigned attempts;
};

// At an SN

struct ChallengeSent
{
    ContextName name;
    Connection connection;
};

/// A vector came for a context that is gone.
struct LateVector
{
    ContextName name;
};

struct ResponseChecked
{
};

/// The HN has vouched for the UE.
struct ServingAuthenticated
{
    Peer ue;
    Connection connection;
    Supi supi;
    AnchorKey anchorKey;
};

// At an HN. A subscriber goes by its index in the SubscriberDirectory.

struct VectorMade
{
    uint32_t subscriber;
    ContextName name;
    Sqn sqn;         ///< If the protocol uses one
    size_t suciHash; ///< Suci::GetHash()
};

struct RequestRefused
{
    RefusalCause cause;
};

struct Resynchronised
{
    uint32_t subscriber;
};

struct CounterChanged
{
    uint32_t subscriber;
    SqnCounter counter;
    bool isReset; ///< By an AUTS, which may also lower it
};

struct CountersRestored
{
    Plmn home;
};

struct HomeAuthenticated
{
    uint32_t subscriber;
    ContextName name;
    AnchorKey anchorKey;
};

} // namespace event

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
                           event::HomeAuthenticated>;

/// Joins lambdas into one visitor for std::visit.
template <typename... Lambdas>
struct Overloaded : Lambdas...
{
    using Lambdas::operator()...;
};

template <typename... Lambdas>
Overloaded(Lambdas...) -> Overloaded<Lambdas...>;

} // namespace ns3::aka

#endif // AKA_EVENTS_H
