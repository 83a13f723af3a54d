// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SBI_ROUTES_H
#define AKA_SBI_ROUTES_H

#include "ns3/aka-observer.h"
#include "ns3/aka-step.h"
#include "ns3/aka-subscription-call.h"

#include <boost/container/static_vector.hpp>

namespace ns3::aka
{

// The routes that requests take through the HN's network functions, as TS 29.509, TS 29.503 and
// TS 29.504 define them and as Open5GS and free5GC use them.

/// The hops from the function that has run the role's step to the one that answers the AMF.
using SbiRoute = boost::container::static_vector<Hop, 5>;

/// Gives the function to which the AMF sends that message, and which answers it.
[[nodiscard]] inline CoreFunction
FindGateway(ByteView message)
{
    const auto call = SubscriptionCall::Decode(message);
    return !call                                         ? CoreFunction::AUSF
           : call->number + 1 == SubscriptionCall::COUNT ? CoreFunction::PCF
                                                         : CoreFunction::UDM;
}

/// Adds a call to the UDR, and its answer.
inline void
AskUdr(SbiRoute& route, CoreFunction caller, const char* call)
{
    route.push_back({caller, CoreFunction::UDR, call});
    route.push_back({CoreFunction::UDR, caller, nullptr});
}

template <typename E>
[[nodiscard]] bool
HasEvent(const Step& step)
{
    return std::any_of(step.events.begin(), step.events.end(), [](const Event& e) {
        return std::holds_alternative<E>(e);
    });
}

/// Gives the remaining hops after the UDM has handled a request for a vector or a resync in `step`.
[[nodiscard]] inline SbiRoute
RouteVector(const Step& step, RequestKind kind, const Rules& rules)
{
    const bool sparesUdr = rules.quirks.sparesUdr;
    const bool storesCounter =
        HasEvent<event::CounterChanged>(step) &&
        (!sparesUdr || kind == RequestKind::RESYNC || rules.sqn.advance == SqnAdvance::VECTOR);
    SbiRoute route;
    // The step has no such event if it has discarded the request, or knows no subscriber yet.
    const bool needsKeys = HasEvent<event::VectorMade>(step) ||
                           HasEvent<event::RequestRefused>(step) ||
                           HasEvent<event::Resynchronised>(step);
    if (needsKeys && !(sparesUdr && kind == RequestKind::RESYNC))
    {
        AskUdr(route, CoreFunction::UDM, "read keys");
    }
    if (storesCounter || HasEvent<event::MemoryChanged>(step))
    {
        AskUdr(route, CoreFunction::UDM, storesCounter ? "store SQN" : "store memory");
    }
    route.push_back({CoreFunction::UDM, CoreFunction::AUSF, nullptr});
    return route;
}

/// Gives the remaining hops after the AUSF has handled a response. Any record that the step has
/// changed is written together with the authentication result, which the UDR gets in any case.
/// \param hasEnded true if the step has ended an exchange, with success or failure
[[nodiscard]] inline SbiRoute
RouteResponse(const Step& step, bool hasEnded)
{
    SbiRoute route;
    if (hasEnded || HasEvent<event::MemoryChanged>(step))
    {
        route.push_back(
            {CoreFunction::AUSF, CoreFunction::UDM, hasEnded ? "report result" : "store memory"});
        AskUdr(route, CoreFunction::UDM, hasEnded ? "store result" : "store memory");
        route.push_back({CoreFunction::UDM, CoreFunction::AUSF, nullptr});
    }
    return route;
}

/// Gives the remaining hops after the UDM has handled a response that names the subscriber.
[[nodiscard]] inline SbiRoute
RouteLateIdentity(const Step& step)
{
    SbiRoute route;
    AskUdr(route, CoreFunction::UDM, "read keys");
    if (HasEvent<event::HomeAuthenticated>(step) || HasEvent<event::MemoryChanged>(step))
    {
        AskUdr(route, CoreFunction::UDM, "store result");
    }
    route.push_back({CoreFunction::UDM, CoreFunction::AUSF, nullptr});
    return route;
}

/// Gives the remaining hops after the UDM or the PCF has received a subscription call. The UDM
/// answers two of the calls without asking the UDR.
[[nodiscard]] inline SbiRoute
RouteSubscription(CoreFunction gateway, const SubscriptionCall& call)
{
    constexpr std::array<const char*, SubscriptionCall::COUNT> OF_UDR{"store AMF",
                                                                      "read data",
                                                                      "read data",
                                                                      nullptr,
                                                                      nullptr,
                                                                      "read policy"};
    SbiRoute route;
    if (const char* name = OF_UDR.at(call.number))
    {
        AskUdr(route, gateway, name);
    }
    return route;
}

} // namespace ns3::aka

#endif // AKA_SBI_ROUTES_H
