// SPDX-License-Identifier: GPL-2.0-only

// The part of SnRole that finds out who a UE is, fetches its subscription, assigns its GUTI, and
// serves it by that GUTI.

#include "ns3/aka-sn-role.h"

namespace ns3::aka
{

SnRole::Context
SnRole::MakeContext(const RegistrationRequest& request, const Context* open) const
{
    Context context;
    context.ngKsi = NextNgKsi(request.ngKsi);
    if (m_rules.quirks.continuesSameSuci && open && open->suci.Encode() == request.identity)
    {
        // Each vector takes the next ngKSI. An earlier #21 is remembered until an authentication is
        // confirmed.
        context.ngKsi = open->phase == Phase::VECTOR ? open->ngKsi : NextNgKsi(open->ngKsi);
        context.hadResynced = !open->GetHeld().supi && (open->hasResynced || open->hadResynced);
    }
    return context;
}

void
SnRole::OnRequest(Step& step,
                  Context& context,
                  const RegistrationRequest& request,
                  const ProtectedMessage* wrapper,
                  double draw)
{
    const auto guti = Guti::Decode(request.identity);
    GutiRegistry::Record* known =
        guti && guti->network == m_plmn ? m_gutis.Find(guti->tmsi) : nullptr;
    if (known)
    {
        context.oldTmsi = guti->tmsi;
        context.home = known->home;
        context.suci = known->suci;
        // TS 24.501 4.4.4.3: a request that fails the integrity check is served, but authenticated.
        context.mayUseOldKeys = wrapper && known->security.Verify(step.crypto, *wrapper);
    }
    if (m_rules.snLimit > 0 && m_contexts.size() > m_rules.snLimit)
    {
        step.events.emplace_back(event::LimitReached{});
        RejectForCongestion(step, context);
    }
    else if (!guti)
    {
        OnSuci(step, context, request.identity);
    }
    else if (known && context.mayUseOldKeys && draw >= m_rules.reauthenticate)
    {
        context.GetHeld().supi = known->supi;
        context.protocol = known->protocol;
        context.GetHeld().security = known->security;
        Accept(step, context);
    }
    else if (!known || NeedsFreshSuci(*known->protocol))
    {
        AskUe(step, context, Phase::IDENTITY);
    }
    else
    {
        if (!m_rules.quirks.asksByOldSuci)
        {
            // A SUCI with the null scheme is the SUPI in clear, which the HN reads at no cost.
            context.suci = {known->supi.GetHome(), 0, 0, known->supi.EncodeMsin()};
        }
        RequestVector(step, context);
    }
}

void
SnRole::OnServiceRequest(Step& step,
                         Message answer,
                         const ServiceRequest& request,
                         const ProtectedMessage* wrapper)
{
    GutiRegistry::Record* known = m_gutis.Find(request.tmsi);
    if (known && wrapper && known->security.Verify(step.crypto, *wrapper))
    {
        // The request shows that the UE has its GUTI, even if REGISTRATION COMPLETE was lost.
        m_gutis.Acknowledge(request.tmsi);
        if (Context* open = FindContext(answer.to); open && open->connection < answer.flow)
        {
            Close(step, *open);
        }
        step.events.emplace_back(event::ServiceGranted{known->supi});
        answer.bytes = known->security.Protect(step.crypto, ServiceAccept{});
    }
    else
    {
        // TS 24.501 4.4.4.3
        answer.bytes = EncodeNasPdu({ServiceReject{Cause::IDENTITY_NOT_DERIVED}});
    }
    step.messages.push_back(std::move(answer));
}

void
SnRole::OnIdentity(Step& step, Context& context, const IdentityResponse& response)
{
    if (context.phase == Phase::IDENTITY)
    {
        OnSuci(step, context, response.identity);
    }
    else
    {
        step.Discard("its context does not wait for an identity");
    }
}

void
SnRole::OnSuci(Step& step, Context& context, ByteView identity)
{
    auto suci = Suci::Decode(identity);
    const auto home = suci ? std::find(m_homes.begin(), m_homes.end(), suci->home) : m_homes.end();
    if (home == m_homes.end())
    {
        RejectIdentity(step, context);
        return;
    }
    context.home = home - m_homes.begin();
    context.suci = std::move(*suci);
    RequestVector(step, context);
}

void
SnRole::Subscribe(Step& step, Context& context)
{
    if (!m_rules.HasSbi() || context.calls == SubscriptionCall::COUNT || !context.GetHeld().supi)
    {
        Accept(step, context);
        return;
    }
    context.phase = Phase::SUBSCRIPTION;
    step.messages.push_back(
        {Link::CORE,
         MessageKind::SUBSCRIPTION,
         context.home,
         context.id,
         SubscriptionCall{context.id, context.calls, context.GetHeld().supi->GetImsi()}.Encode(),
         false,
         context.sent.Next(MessageKind::SUBSCRIPTION)});
    StartTimer(step, context);
}

void
SnRole::OnSubscriptionAnswer(Step& step, const SubscriptionCall& answer)
{
    const auto found = m_contexts.find(answer.context);
    if (found == m_contexts.end() || found->second.phase != Phase::SUBSCRIPTION ||
        !answer.IsAnswer() || answer.number != found->second.calls)
    {
        step.Discard("no context waits for it");
        return;
    }
    ++found->second.calls;
    Subscribe(step, found->second);
}

void
SnRole::Accept(Step& step, Context& context)
{
    if (m_rules.identity == Identity::GUTI && context.GetHeld().supi && context.GetHeld().security)
    {
        // No two contexts have the same id, so it serves as the new TMSI.
        m_gutis.Store({*context.GetHeld().supi,
                       context.home,
                       context.protocol,
                       *context.GetHeld().security,
                       context.id,
                       context.oldTmsi,
                       m_rules.quirks.asksByOldSuci ? context.suci : Suci()});
        context.GetHeld().security.reset();
    }
    AskUe(step, context, Phase::REGISTRATION_COMPLETE);
}

NasSecurity*
SnRole::FindSecurity(Context& context)
{
    if (context.GetHeld().security)
    {
        return &*context.GetHeld().security;
    }
    GutiRegistry::Record* record = m_gutis.Find(context.id);
    return record && record->tmsi == context.id ? &record->security : nullptr;
}

RegistrationAccept
SnRole::MakeAccept(const Context& context) const
{
    constexpr uint32_t AMF_ID = 0x020040; // Region 2, set 1 and pointer 0
    RegistrationAccept accept;
    if (m_rules.identity == Identity::GUTI)
    {
        accept.guti = {m_plmn, AMF_ID, context.id};
    }
    return accept;
}

std::optional<Supi>
SnRole::FindSubscriber(uint32_t tmsi)
{
    const GutiRegistry::Record* record = m_gutis.Find(tmsi);
    return record ? std::optional(record->supi) : std::nullopt;
}

} // namespace ns3::aka
