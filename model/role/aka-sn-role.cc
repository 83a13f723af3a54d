// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-sn-role.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"

namespace ns3::aka
{

SnRole::SnRole(const Rules& rules,
               std::shared_ptr<const ProtocolList> protocols,
               const Plmn& plmn,
               std::vector<Plmn> homes,
               ContextId lastContext)
    : m_rules(rules),
      m_protocols(std::move(protocols)),
      m_plmn(plmn),
      m_name(plmn.GetName()),
      m_homes(std::move(homes)),
      m_lastContext(lastContext)
{
}

void
SnRole::ReceiveRadio(Step& step,
                     Peer ue,
                     Connection connection,
                     ByteView bytes,
                     const RequestTerms& terms)
{
    const auto message = DecodeNasPdu(bytes);
    if (!message)
    {
        step.Discard("it is malformed");
        return;
    }
    Context* context = FindContext(ue);
    const auto* wrapper = FindBody<ProtectedMessage>(message);
    const auto inner = wrapper && wrapper->header == SecurityHeader::INTEGRITY
                           ? DecodeNasPdu(wrapper->message)
                           : std::nullopt;
    if (const auto* request = FindBody<RegistrationRequest>(inner ? inner : message))
    {
        if (context && connection <= context->connection)
        {
            step.Discard("the UE has this connection or a newer one open already");
            return;
        }
        Context opened = MakeContext(*request, context);
        if (context)
        {
            Close(step, *context);
        }
        opened.ue = ue;
        opened.connection = connection;
        opened.timers = terms.timers;
        opened.sent = MessageCounter(terms.id);
        OnRequest(step, Open(std::move(opened)), *request, wrapper, terms.draw);
    }
    else if (const auto* service = FindBody<ServiceRequest>(inner ? inner : message))
    {
        const MessageId id = MessageCounter(terms.id).Next(MessageKind::SERVICE);
        OnServiceRequest(step,
                         {Link::RADIO, id.kind, ue, connection, {}, false, id},
                         *service,
                         wrapper);
    }
    else if (context && connection == context->connection)
    {
        std::visit(
            Overloaded{
                [&](const IdentityResponse& m) { OnIdentity(step, *context, m); },
                [&](const AuthenticationResponse& m) { OnResponse(step, *context, m); },
                [&](const AuthenticationFailure& m) { OnFailure(step, *context, m); },
                [&](const ProtectedMessage& m) { OnProtected(step, *context, m); },
                [&](const auto&) { step.Discard("the SN does not handle this type of message"); }},
            message->body);
    }
    else
    {
        step.Discard("its connection has no open context");
    }
}

void
SnRole::ReceiveCore(Step& step, ByteView bytes)
{
    if (const auto call = SubscriptionCall::Decode(bytes))
    {
        OnSubscriptionAnswer(step, *call);
        return;
    }
    auto message = DecodeCore(bytes);
    if (!message)
    {
        step.Discard("it is malformed");
        return;
    }
    const auto found = m_contexts.find(message->context);
    const auto waitsFor = [&](Phase phase) {
        return found != m_contexts.end() && found->second.phase == phase;
    };
    const bool waitsForHome = waitsFor(Phase::VECTOR) || waitsFor(Phase::CONFIRMATION);
    if (auto* vector = std::get_if<VectorReply>(&message->body))
    {
        if (vector->protocol >= m_protocols->size())
        {
            step.Discard("it names an unknown protocol");
        }
        else if (waitsForHome && vector->round == found->second.round)
        {
            OnVector(step, found->second, *vector);
        }
        else
        {
            step.Discard("no context waits for this vector any longer");
            step.events.emplace_back(
                event::LateVector{{GetNetworkNumber(m_name), message->context}});
        }
    }
    else if (auto* reply = std::get_if<ConfirmReply>(&message->body);
             reply && waitsFor(Phase::CONFIRMATION))
    {
        OnConfirmed(step, found->second, *reply);
    }
    else if (auto* refusal = std::get_if<Refusal>(&message->body); refusal && waitsForHome)
    {
        OnRefusal(step, found->second, *refusal);
    }
    else
    {
        step.Discard("no context waits for it");
    }
}

void
SnRole::Expire(Step& step, uint64_t context)
{
    const auto found = m_contexts.find(static_cast<ContextId>(context));
    if (found == m_contexts.end())
    {
        return;
    }
    Context& expired = found->second;
    const bool waitedForHome = GetTimer(expired.phase) == Timer::HOME_WAIT;
    NasSecurity* security = FindSecurity(expired);
    const bool isReplaced = expired.phase == Phase::REGISTRATION_COMPLETE && !security;
    if (waitedForHome || isReplaced || expired.retransmissions == m_rules.maxRetransmissions)
    {
        GiveUp(step, expired);
    }
    else
    {
        ++expired.retransmissions;
        if (security && m_rules.quirks.repeatsWithSameCount)
        {
            security->ReuseLastCount();
        }
        Transmit(step, expired);
    }
}

void
SnRole::LoseLink(Step& step, Peer ue, Connection connection)
{
    if (Context* context = FindContext(ue); context && context->connection == connection)
    {
        Close(step, *context);
    }
}

void
SnRole::Restart(Step& step)
{
    for (const ContextId id : SortKeys(m_contexts))
    {
        Close(step, m_contexts.at(id));
    }
    m_gutis = {};
    step.events.emplace_back(event::GutisLost{true});
}

void
SnRole::OnProtected(Step& step, Context& context, const ProtectedMessage& message)
{
    NasSecurity* security = FindSecurity(context);
    if (!security || !security->Verify(step.crypto, message))
    {
        step.Discard("it fails the integrity check, or repeats a NAS COUNT");
        return;
    }
    const auto inner = DecodeNasPdu(message.message);
    if (FindBody<SecurityModeComplete>(inner) && context.phase == Phase::SECURITY_MODE_COMPLETE)
    {
        Subscribe(step, context);
    }
    else if (FindBody<RegistrationComplete>(inner) && context.phase == Phase::REGISTRATION_COMPLETE)
    {
        m_gutis.Acknowledge(context.id);
        Close(step, context);
    }
    else
    {
        step.Discard("its context waits for another message");
    }
}

SnRole::Context*
SnRole::FindContext(Peer ue)
{
    const auto known = m_contextOfUe.Find(ue);
    return known ? &m_contexts.at(*known) : nullptr;
}

SnRole::Context&
SnRole::Open(Context&& context)
{
    const ContextId id = ++m_lastContext;
    context.id = id;
    const bool isOnlyOneOfUe = m_contextOfUe.Set(context.ue, id);
    const auto [opened, isIdFree] = m_contexts.emplace(id, std::move(context));
    AKA_ASSERT(isOnlyOneOfUe && isIdFree);
    return opened->second;
}

void
SnRole::AskUe(Step& step, Context& context, Phase phase)
{
    context.phase = phase;
    context.retransmissions = 0;
    Transmit(step, context);
}

void
SnRole::Transmit(Step& step, Context& context)
{
    AKA_ASSERT(GetTimer(context.phase) != Timer::HOME_WAIT);
    AKA_ASSERT(context.retransmissions <= m_rules.maxRetransmissions);
    Message message{Link::RADIO,
                    MessageKind::CHALLENGE,
                    context.ue,
                    context.connection,
                    {},
                    context.retransmissions > 0};
    if (context.phase == Phase::IDENTITY)
    {
        message.kind = MessageKind::IDENTITY;
        message.bytes = EncodeNasPdu({IdentityRequest{}});
    }
    else if (context.phase == Phase::RESPONSE)
    {
        message.bytes = context.GetHeld().challenge;
    }
    else if (context.phase == Phase::SECURITY_MODE_COMPLETE)
    {
        AKA_ASSERT(context.GetHeld().security);
        message.kind = MessageKind::CONFIRMATION;
        SecurityModeCommand command;
        command.ngKsi = context.ngKsi;
        command.eapResult = context.GetHeld().eapResult;
        message.bytes = FindSecurity(context)->Protect(step.crypto, command);
    }
    else
    {
        AKA_ASSERT(FindSecurity(context));
        message.kind = MessageKind::CLOSING;
        message.bytes = FindSecurity(context)->Protect(step.crypto, MakeAccept(context));
    }
    message.id = context.sent.Next(message.kind);
    step.messages.push_back(std::move(message));
    StartTimer(step, context);
}

void
SnRole::AskHome(Step& step, Context& context, Phase phase, MessageKind kind, CoreMessage::Body body)
{
    context.phase = phase;
    TellHome(step, context, kind, std::move(body));
    StartTimer(step, context);
}

void
SnRole::TellHome(Step& step, Context& context, MessageKind kind, CoreMessage::Body body)
{
    AKA_ASSERT(GetTimer(context.phase) == Timer::HOME_WAIT || context.phase == Phase::RESPONSE);
    step.messages.push_back({Link::CORE,
                             kind,
                             context.home,
                             context.id,
                             EncodeCore({context.id, std::move(body)}),
                             false,
                             context.sent.Next(kind)});
}

void
SnRole::Reject(Step& step, Context& context, const NasBody& reject, NasSecurity* security)
{
    step.messages.push_back(
        {Link::RADIO,
         MessageKind::CLOSING,
         context.ue,
         context.connection,
         security ? security->Protect(step.crypto, reject) : EncodeNasPdu({reject}),
         false,
         context.sent.Next(MessageKind::CLOSING)});
    Close(step, context);
}

void
SnRole::RejectIdentity(Step& step, Context& context)
{
    const auto cause =
        m_rules.ImposesBackOff() ? Cause::SERVICES_NOT_ALLOWED : m_rules.quirks.causeIfRefused;
    Reject(step, context, cause ? NasBody(RegistrationReject{*cause}) : AuthenticationReject{});
}

void
SnRole::RejectForCongestion(Step& step, Context& context)
{
    RegistrationReject reject{Cause::CONGESTION};
    GutiRegistry::Record* known = nullptr;
    if (m_rules.ImposesBackOff())
    {
        reject.t3346 = EncodeGprsTimer(step.chance->Draw(Timer::T3346));
        known = context.mayUseOldKeys && context.oldTmsi ? m_gutis.Find(*context.oldTmsi) : nullptr;
    }
    Reject(step, context, reject, known ? &known->security : nullptr);
}

void
SnRole::GiveUp(Step& step, Context& context)
{
    const CoreQuirks& quirks = m_rules.quirks;
    if (GetTimer(context.phase) == Timer::HOME_WAIT && quirks.causeIfHomeIsSilent)
    {
        Reject(step,
               context,
               RegistrationReject{*quirks.causeIfHomeIsSilent},
               context.GetHeld().security ? &*context.GetHeld().security : nullptr);
    }
    else if (context.phase == Phase::RESPONSE && quirks.rejectsSilentUe)
    {
        Reject(step, context);
    }
    else if (context.phase == Phase::SECURITY_MODE_COMPLETE && quirks.rejectsSilentUe)
    {
        Reject(step, context, RegistrationReject{Cause::SECURITY_MODE_REJECTED});
    }
    else
    {
        Close(step, context);
    }
}

void
SnRole::Close(Step& step, Context& context)
{
    const ContextId id = context.id;
    step.timers.push_back({GetTimer(context.phase), id, std::nullopt});
    m_contextOfUe.Erase(context.ue);
    m_contexts.erase(id);
    AKA_ASSERT(m_contexts.size() == m_contextOfUe.GetSize());
}

void
SnRole::StartTimer(Step& step, const Context& context) const
{
    const Timer timer = GetTimer(context.phase);
    const Rules& rules = context.timers && timer != Timer::HOME_WAIT ? *context.timers : m_rules;
    // T3570 has no setting of its own, and follows T3560.
    const Duration length = timer == Timer::T3570
                                ? rules[Timer::T3560] / (m_rules.quirks.halvesT3570 ? 2 : 1)
                                : rules[timer];
    step.timers.push_back({timer, context.id, length});
}

uint8_t
SnRole::NextNgKsi(uint8_t ngKsi)
{
    return ngKsi == NO_NG_KSI ? 0 : (ngKsi + 1) % NO_NG_KSI;
}

Timer
SnRole::GetTimer(Phase phase)
{
    if (phase == Phase::VECTOR || phase == Phase::CONFIRMATION || phase == Phase::SUBSCRIPTION)
    {
        return Timer::HOME_WAIT;
    }
    if (phase == Phase::IDENTITY)
    {
        return Timer::T3570;
    }
    return phase == Phase::REGISTRATION_COMPLETE ? Timer::T3550 : Timer::T3560;
}

MessageId
SnRole::FindAttempt(uint64_t context) const
{
    const auto found = m_contexts.find(static_cast<ContextId>(context));
    return found == m_contexts.end() ? MessageId() : found->second.sent.GetLast();
}

std::vector<MessageId>
SnRole::ListOpenContexts() const
{
    std::vector<MessageId> attempts;
    for (const auto& [id, context] : m_contexts)
    {
        attempts.push_back(context.sent.GetLast());
    }
    return attempts;
}

void
SnRole::AppendState(Bytes& out) const
{
    StateWriter write(out);
    write(m_lastContext, m_challenges, m_contexts.size());
    for (const ContextId id : SortKeys(m_contexts))
    {
        const Context& c = m_contexts.at(id);
        write(id, c.ue, c.connection, c.suci.Encode(), c.phase, c.hasResynced, c.eapIdentifier);
        write(c.ngKsi,
              c.retransmissions,
              c.GetHeld().vector.bytes,
              c.GetHeld().vector.anchorKey,
              c.GetHeld().security);
        write(c.oldTmsi, c.round, c.session, c.GetHeld().challenge, c.GetHeld().eapResult);
        write(c.hadResynced, c.mayUseOldKeys, c.calls);
    }
    m_gutis.AppendState(out);
}

} // namespace ns3::aka
