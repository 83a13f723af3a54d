// SPDX-License-Identifier: GPL-2.0-only

// The part of SnRole that runs the protocol's exchange with the UE and the HN.

#include "ns3/aka-eap.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-sn-role.h"

namespace ns3::aka
{

VectorRequest
SnRole::StartExchange(Step& step, Context& context) const
{
    context.round = 0;
    context.session.clear();
    // Only the HN knows the subscriber's protocol, so each may look for its own kind of SUCI.
    for (auto protocol = m_protocols->begin();
         protocol != m_protocols->end() && context.session.empty();
         ++protocol)
    {
        context.session = (*protocol)->StartSn(step.crypto, context.suci);
    }
    return {context.suci, m_name, context.session};
}

void
SnRole::RequestVector(Step& step, Context& context)
{
    AskHome(step, context, Phase::VECTOR, MessageKind::REQUEST, StartExchange(step, context));
}

void
SnRole::OnVector(Step& step, Context& context, VectorReply& reply)
{
    context.protocol = m_protocols->at(reply.protocol).get();
    context.mayUseOldKeys = false;
    const bool keepsKey = reply.round > 0 && !reply.anchorKey;
    context.GetHeld().vector = {std::move(reply.vector),
                                keepsKey ? context.GetHeld().vector.anchorKey : reply.anchorKey,
                                m_plmn};
    step.events.emplace_back(
        event::ChallengeSent{{GetNetworkNumber(m_name), context.id}, context.connection});
    Follow(step,
           context,
           context.protocol->ContinueSnFromHn(
               {step.crypto, context.GetHeld().vector, context.session}),
           MessageKind::RESPONSE);
}

void
SnRole::OnResponse(Step& step, Context& context, const AuthenticationResponse& response)
{
    // RFC 3748 4.1: the answer to another request is dropped in silence.
    const bool isStale = std::holds_alternative<EapFields>(response.response) &&
                         response.eapIdentifier != context.eapIdentifier;
    if (context.phase != Phase::RESPONSE || isStale)
    {
        step.Discard("the challenge that it answers is no longer open");
        return;
    }
    step.protocol = context.protocol;
    step.events.emplace_back(event::ResponseChecked{});
    // An EAP response that reports a failure is passed on like any response. For the statistics and
    // the loss draws it counts as MessageKind::FAILURE, like a failure of 5G-AKA.
    const auto failure = FindEapFailure(response.response);
    const Peer ue = context.ue;
    Follow(
        step,
        context,
        context.protocol->ContinueSnFromUe({step.crypto, context.GetHeld().vector, context.session},
                                           response),
        failure ? MessageKind::FAILURE : MessageKind::RESPONSE);
    if (failure && failure->auts && m_rules.resync == ResyncFlow::RESTART)
    {
        if (Context* open = FindContext(ue))
        {
            Close(step, *open);
        }
    }
}

void
SnRole::Follow(Step& step, Context& context, session::SnMove move, MessageKind kind)
{
    std::visit(Overloaded{[&](session::AskUe& m) {
                              context.eapIdentifier =
                                  m.eapIdentifier ? *m.eapIdentifier : ++m_challenges;
                              context.GetHeld().challenge =
                                  EncodeNasPdu({AuthenticationRequest{std::move(m.challenge),
                                                                      context.eapIdentifier,
                                                                      context.ngKsi}});
                              AskUe(step, context, Phase::RESPONSE);
                          },
                          [&](session::AskHn& m) {
                              AskHome(step,
                                      context,
                                      Phase::CONFIRMATION,
                                      kind,
                                      ConfirmRequest{std::move(m.message), context.round++});
                          },
                          [&](session::Admit& m) {
                              TellHome(step,
                                       context,
                                       kind,
                                       ConfirmRequest{std::move(m.report), context.round, true});
                              OnAuthenticated(step, context, m.supi, m.anchorKey);
                          },
                          [&](session::Reject& m) {
                              Reject(step, context, AuthenticationReject{std::move(m.eapResult)});
                          }},
               move);
}

void
SnRole::OnNgKsiInUse(Step& step, Context& context)
{
    if (context.phase != Phase::RESPONSE)
    {
        step.Discard("the SN is not waiting for the answer to a challenge");
        return;
    }
    context.ngKsi = NextNgKsi(context.ngKsi); // TS 24.501 5.4.1.3.7 e
    // After a #71 the UE restarts the exchange, so only a first-round challenge can be sent again.
    if (m_rules.quirks.keepsChallengeAtNgKsiFailure && context.round == 0)
    {
        auto request =
            std::get<AuthenticationRequest>(DecodeNasPdu(context.GetHeld().challenge).value().body);
        request.ngKsi = context.ngKsi;
        context.GetHeld().challenge = EncodeNasPdu({request});
        AskUe(step, context, Phase::RESPONSE);
        return;
    }
    // The HN makes one vector for a context, so a new vector takes a new context.
    Context renewed = context;
    Close(step, context);
    RequestVector(step, Open(std::move(renewed)));
}

void
SnRole::OnFailure(Step& step, Context& context, const AuthenticationFailure& failure)
{
    if (failure.cause == Cause::NGKSI_ALREADY_IN_USE)
    {
        OnNgKsiInUse(step, context);
        return;
    }
    const bool awaitsSecondVector = context.phase == Phase::VECTOR && context.hasResynced;
    if (context.phase != Phase::RESPONSE && !awaitsSecondVector)
    {
        step.Discard("the SN is not waiting for the answer to a challenge");
        return;
    }
    AKA_ASSERT(context.protocol);
    const SessionProtocol& protocol = *context.protocol;
    const bool isSynchFailure = failure.cause == Cause::SYNCH_FAILURE;
    if ((failure.opaque.empty() && (!isSynchFailure || !failure.auts)) || context.hasResynced ||
        context.hadResynced || !protocol.GetTraits().usesSqn)
    {
        Reject(step, context);
        return;
    }
    context.hasResynced = true;
    if (m_rules.quirks.raisesNgKsiAtResync)
    {
        context.ngKsi = NextNgKsi(context.ngKsi);
    }
    AskHome(step,
            context,
            Phase::VECTOR,
            MessageKind::FAILURE,
            ResyncRequest{StartExchange(step, context),
                          protocol.GetResyncRand(context.GetHeld().vector),
                          failure.auts.value_or(Auts{}),
                          failure.opaque});
    // If the protocol hides the failure's cause, the context stays open, because the HN may still
    // refuse.
    if (m_rules.resync == ResyncFlow::RESTART && isSynchFailure)
    {
        Close(step, context);
    }
}

void
SnRole::OnRefusal(Step& step, Context& context, Refusal& refusal)
{
    if (refusal.cause == RefusalCause::CONGESTION)
    {
        RejectForCongestion(step, context);
    }
    else if (refusal.cause == RefusalCause::ALIAS)
    {
        Reject(step,
               context,
               RegistrationReject{m_rules.aliasReject == AliasReject::CAUSE_9
                                      ? Cause::IDENTITY_NOT_DERIVED
                                      : Cause::SERVICES_NOT_ALLOWED});
    }
    else if (context.phase == Phase::VECTOR && !context.hasResynced)
    {
        // The reject is the same for every cause, so that it does not tell an attacker who is a
        // subscriber.
        RejectIdentity(step, context);
    }
    else
    {
        Reject(step, context, AuthenticationReject{std::move(refusal.eapResult)});
    }
}

void
SnRole::OnConfirmed(Step& step, Context& context, ConfirmReply& reply)
{
    const auto* suci = std::get_if<Suci>(&reply.binding);
    const auto key = suci ? context.GetHeld().vector.anchorKey : std::get<AnchorKey>(reply.binding);
    if (!key || (suci && suci->Encode() != context.suci.Encode()))
    {
        Reject(step, context);
        return;
    }
    context.GetHeld().eapResult = std::move(reply.eapResult);
    OnAuthenticated(step, context, reply.supi, *key);
}

void
SnRole::OnAuthenticated(Step& step, Context& context, const Supi& supi, const AnchorKey& key)
{
    step.events.emplace_back(
        event::ServingAuthenticated{context.ue, context.connection, supi, key});
    context.GetHeld().security.emplace(step.crypto, key, supi, Direction::DOWNLINK);
    context.GetHeld().supi = supi;
    if (context.protocol->GetTraits().confirmsKey &&
        m_rules.securityMode == SecurityMode::AS_NEEDED)
    {
        Subscribe(step, context);
    }
    else
    {
        AskUe(step, context, Phase::SECURITY_MODE_COMPLETE);
    }
}

} // namespace ns3::aka
