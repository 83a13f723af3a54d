// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-hn-role.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"
#include "ns3/aka-subscription-call.h"

#include <utility>

namespace ns3::aka
{

template <typename Part>
auto
HnRole::AskProtocol(Step& step, Context& context, Part part)
{
    const SessionProtocol& protocol = GetProtocol(context.protocol);
    const auto subscriber = context.subscriber;
    const ByteView before =
        subscriber && protocol.GetTraits().hasMemory ? m_store.GetMemory(*subscriber) : ByteView();
    HomeRecords records(m_store, m_network, protocol);
    records.memory = before.Copy();
    auto result = part(protocol,
                       {step.crypto,
                        subscriber ? GetDirectory().Get(*subscriber) : m_nobody,
                        context.request.snn,
                        context.session,
                        &records});
    if (subscriber &&
        !std::equal(before.begin(), before.end(), records.memory.begin(), records.memory.end()))
    {
        RequireMemory(protocol);
        m_store.SetMemory(*subscriber, records.memory, m_rules.forgetsOldAliases);
        step.events.emplace_back(event::MemoryChanged{*subscriber, std::move(records.memory)});
    }
    return result;
}

HnRole::HnRole(const Rules& rules,
               std::shared_ptr<const SubscriberDirectory> directory,
               const HomeIdentity& network)
    : m_rules(rules),
      m_store(std::move(directory), rules.CountsWholeSqn()),
      m_network(network),
      // NOLINTNEXTLINE(bugprone-unchecked-optional-access): a zero byte is a valid MSIN
      m_nobody{*Supi::DecodeMsin(Bytes{0}, network.plmn), {}}
{
}

void
HnRole::Receive(Step& step, Peer sn, ByteView bytes)
{
    AKA_ASSERT(sn <= UINT32_MAX);
    if (const auto call = SubscriptionCall::Decode(bytes); call && !call->IsAnswer())
    {
        step.messages.push_back({Link::CORE,
                                 MessageKind::SUBSCRIPTION,
                                 sn,
                                 call->context,
                                 SubscriptionCall{call->context, call->number}.Encode()});
    }
    else if (auto message = DecodeCore(bytes))
    {
        const Origin origin{sn, message->context};
        std::visit(Overloaded{[&](VectorRequest& m) { OnRequest(step, origin, m); },
                              [&](ResyncRequest& m) { OnResync(step, origin, m, 0); },
                              [&](ConfirmRequest& m) {
                                  m.isReport ? OnReport(step, origin, m)
                                             : OnConfirm(step, origin, m);
                              },
                              [&](auto&) { step.Discard("it is not a request"); }},
                   message->body);
    }
    else
    {
        step.Discard("it is malformed");
    }
}

std::optional<RequestKind>
HnRole::FindWork(Peer sn, ByteView bytes) const
{
    if (const RequestKind kind = ClassifyRequest(bytes); kind != RequestKind::OTHER)
    {
        return kind;
    }
    const auto message = DecodeCore(bytes);
    const auto* request = message ? std::get_if<ConfirmRequest>(&message->body) : nullptr;
    const auto found =
        request ? m_contexts.find(Origin{sn, message->context}.GetKey()) : m_contexts.end();
    if (found == m_contexts.end())
    {
        return std::nullopt;
    }
    if (FindResync(found->second, *request))
    {
        return RequestKind::RESYNC;
    }
    const bool needsWorker = GetProtocol(found->second.protocol).GetTraits().continuesInWorker;
    return needsWorker ? std::optional(RequestKind::OTHER) : std::nullopt;
}

void
HnRole::RefuseForCongestion(Step& step, Peer sn, ByteView bytes)
{
    if (const auto message = DecodeCore(bytes))
    {
        Refuse(step, {sn, message->context}, RefusalCause::CONGESTION);
    }
}

void
HnRole::Expire(Step& /* step */, uint64_t context)
{
    m_contexts.erase(context);
}

void
HnRole::BackUp(Step& step)
{
    m_store.BackUp();
    step.events.emplace_back(event::CountersBackedUp{m_network.plmn});
}

void
HnRole::Restore(Step& step)
{
    m_store.Restore();
    step.events.emplace_back(event::CountersRestored{m_network.plmn});
}

void
HnRole::OnRequest(Step& step, const Origin& origin, VectorRequest& request)
{
    if (m_contexts.count(origin.GetKey()) > 0)
    {
        // The SN uses the first vector, so a second one must not replace it.
        step.Discard("its context has a vector already");
        return;
    }
    if (const auto requester = Identify(step, origin, request))
    {
        SendVector(step,
                   origin,
                   *requester,
                   {requester->subscriber, requester->protocol, false, std::move(request)});
    }
}

void
HnRole::OnResync(Step& step, const Origin& origin, ResyncRequest& resync, uint8_t round)
{
    const auto open = m_contexts.find(origin.GetKey());
    if (open != m_contexts.end() &&
        (open->second.followsResync || !GetProtocol(open->second.protocol).GetTraits().usesSqn))
    {
        step.Discard("its context has been resynchronised already, or its protocol has no SQN");
        return;
    }
    Close(step, origin);
    const auto requester = Identify(step, origin, resync.request);
    if (!requester)
    {
        return;
    }
    if (!requester->subscriber || !GetProtocol(requester->protocol).GetTraits().usesSqn)
    {
        step.Discard("the subscriber's protocol has no sequence numbers");
        return;
    }
    const uint32_t subscriber = *requester->subscriber;
    Context context{subscriber, requester->protocol, true, std::move(resync.request), round};
    const auto usimSqn = OpenFailure(step, origin, *requester, context, resync);
    if (!usimSqn)
    {
        return;
    }
    step.events.emplace_back(event::Resynchronised{subscriber});
    const SqnCounter counter = m_store.GetCounter(subscriber);
    if (m_rules.quirks.autsAlwaysResets)
    {
        // The counter becomes SQN_MS + 1. The next vector adds 1 to SEQ, which adds 32 to the SQN.
        const auto index = static_cast<uint8_t>((usimSqn->ind + 1) % Sqn::SLOTS);
        Store(step,
              subscriber,
              {(usimSqn->seq + (index == 0 ? 1 : 0)) & Sqn::MAX_SEQ, index},
              true);
    }
    else if (!GetDirectory()
                  .GetUsimRules(subscriber)
                  .MayFollow(counter.seq + 1, usimSqn->seq)) // TS 33.102 6.3.5
    {
        Store(step, subscriber, {usimSqn->seq, counter.cyclicIndex}, true);
    }
    if (m_rules.resync == ResyncFlow::RECHALLENGE)
    {
        SendVector(step, origin, *requester, std::move(context));
    }
}

std::optional<Sqn>
HnRole::OpenFailure(Step& step,
                    const Origin& origin,
                    const Requester& requester,
                    Context& context,
                    const ResyncRequest& resync)
{
    context.session = requester.session;
    const auto sqn =
        AskProtocol(step, context, [&](const SessionProtocol& protocol, const session::Hn& hn) {
            const Rand rand =
                protocol.RevealRand(hn.crypto, requester.revealed.eciesKey, resync.rand);
            if (resync.opaque.empty())
            {
                return OpenAuts(hn.crypto,
                                Milenage(hn.crypto, hn.subscriber.credentials, rand),
                                resync.auts);
            }
            return protocol.OpenFailure(
                hn,
                {requester.revealed, context.request.addition, GetProfile(requester), {}, true},
                rand,
                resync.opaque);
        });
    if (!sqn)
    {
        // An opaque failure may report a wrong MAC, which has already been counted at the UE.
        Refuse(step, origin, resync.opaque.empty() ? RefusalCause::MAC : RefusalCause::FAILURE);
    }
    return sqn;
}

void
HnRole::OnConfirm(Step& step, const Origin& origin, const ConfirmRequest& request)
{
    const auto found = m_contexts.find(origin.GetKey());
    if (found == m_contexts.end())
    {
        Refuse(step, origin, RefusalCause::RESPONSE);
        return;
    }
    Context& context = found->second;
    if (request.round != context.round)
    {
        step.Discard("it belongs to another round");
        return;
    }
    const auto nextRound = static_cast<uint8_t>(context.round + 1);
    if (const auto resync = FindResync(context, request))
    {
        ResyncRequest whole{context.request, resync->rand, resync->auts};
        OnResync(step, origin, whole, nextRound);
        return;
    }
    if (!context.subscriber && !IdentifyLater(step, origin, context, request.proof))
    {
        Close(step, origin);
        return;
    }
    session::HnMove move =
        AskProtocol(step, context, [&](const SessionProtocol& protocol, const session::Hn& hn) {
            return protocol.ContinueHn(hn, request.proof);
        });
    if (auto* next = std::get_if<session::AskSn>(&move))
    {
        context.round = nextRound;
        AskSn(step, origin, context, *next);
        return;
    }
    if (auto* confirmed = std::get_if<session::Confirm>(&move))
    {
        OnAuthenticated(step, origin, context, *confirmed);
    }
    else
    {
        auto& reject = std::get<session::Reject>(move);
        Refuse(step,
               origin,
               reject.isMacFailure ? RefusalCause::MAC : RefusalCause::RESPONSE,
               std::move(reject.eapResult));
    }
    Close(step, origin);
}

void
HnRole::OnReport(Step& step, const Origin& origin, const ConfirmRequest& report)
{
    // The HN checks a report like any other ConfirmRequest, but sends no reply.
    const size_t earlierMessages = step.messages.size();
    OnConfirm(step, origin, report);
    step.messages.resize(earlierMessages);
}

void
HnRole::OnAuthenticated(Step& step,
                        const Origin& origin,
                        Context& context,
                        session::Confirm& verdict)
{
    if (!context.subscriber)
    {
        Refuse(step, origin, RefusalCause::IDENTITY);
        return;
    }
    const uint32_t subscriber = *context.subscriber;
    const ProtocolTraits& traits = GetProtocol(context.protocol).GetTraits();
    if (traits.usesSqn && m_rules.sqn.advance == SqnAdvance::CONFIRMATION)
    {
        SqnCounter counter = m_store.GetCounter(subscriber);
        counter.seq = m_rules.quirks.countsConfirmations ? (counter.seq + 1) & Sqn::MAX_SEQ
                                                         : std::max(counter.seq, context.seq);
        Store(step, subscriber, counter);
    }
    step.events.emplace_back(
        event::HomeAuthenticated{subscriber,
                                 {GetNetworkNumber(context.request.snn), origin.context},
                                 verdict.anchorKey});
    ConfirmReply reply{GetDirectory().Get(subscriber).supi,
                       verdict.anchorKey,
                       std::move(verdict.eapResult)};
    if (context.keySentAhead == verdict.anchorKey)
    {
        reply.binding = std::move(context.request.suci);
    }
    Reply(step, origin, MessageKind::RESPONSE, std::move(reply));
}

std::optional<session::Resync>
HnRole::FindResync(const Context& context, const ConfirmRequest& request) const
{
    if (context.followsResync)
    {
        return std::nullopt;
    }
    return GetProtocol(context.protocol).FindResync(context.session, request.proof);
}

Profile
HnRole::GetProfile(const Requester& requester) const
{
    return requester.revealed.profile == Profile::NULL_SCHEME && requester.subscriber
               ? GetDirectory().GetProfile(*requester.subscriber)
               : requester.revealed.profile;
}

void
HnRole::SendVector(Step& step, const Origin& origin, const Requester& requester, Context context)
{
    const auto subscriber = requester.subscriber;
    const VectorRequest& request = context.request;
    const uint32_t network = GetNetworkNumber(request.snn);
    const SqnCounter counter = subscriber ? m_store.GetCounter(*subscriber) : SqnCounter{};
    const Sqn sqn{(counter.seq + 1) & Sqn::MAX_SEQ, ChooseIndex(counter, network)};

    context.session = requester.session;
    auto move =
        AskProtocol(step, context, [&](const SessionProtocol& protocol, const session::Hn& hn) {
            return protocol.StartHn(hn,
                                    {requester.revealed,
                                     request.addition,
                                     GetProfile(requester),
                                     sqn,
                                     context.followsResync});
        });
    if (!move)
    {
        Refuse(step, origin, RefusalCause::MAC);
        return;
    }
    if (subscriber)
    {
        step.events.emplace_back(
            event::VectorMade{*subscriber, {network, origin.context}, sqn, request.suci.GetHash()});
    }
    if (subscriber && GetProtocol(context.protocol).GetTraits().usesSqn)
    {
        step.crypto.Count(Operation::ADD);
        Store(step, *subscriber, AdvanceForVector(counter, context.followsResync));
    }
    context.seq = sqn.seq;
    AskSn(step, origin, context, *move);
    const bool isNew = m_contexts.emplace(origin.GetKey(), std::move(context)).second;
    AKA_ASSERT(isNew);
}

void
HnRole::AskSn(Step& step, const Origin& origin, Context& context, session::AskSn& move)
{
    if (move.anchorKey)
    {
        context.keySentAhead = move.anchorKey;
    }
    Reply(step,
          origin,
          MessageKind::CHALLENGE,
          VectorReply{std::move(move.message), move.anchorKey, context.protocol, context.round});
    step.timers.push_back({Timer::GUARD, origin.GetKey(), m_rules[Timer::GUARD]});
}

uint8_t
HnRole::ChooseIndex(const SqnCounter& counter, uint32_t network) const
{
    switch (m_rules.sqn.index)
    {
    case SqnIndex::CYCLIC:
        return counter.cyclicIndex;
    case SqnIndex::PER_SN:
        return network % Sqn::SLOTS;
    case SqnIndex::PER_REPLICA:
        return m_network.replica % Sqn::SLOTS;
    case SqnIndex::FIXED:
        break;
    }
    // Where a reset sets IND, it stays there until the next reset.
    return m_rules.quirks.autsAlwaysResets ? counter.cyclicIndex : 0;
}

SqnCounter
HnRole::AdvanceForVector(SqnCounter counter, bool followsResync) const
{
    if (m_rules.sqn.index == SqnIndex::CYCLIC)
    {
        counter.cyclicIndex = (counter.cyclicIndex + 1) % Sqn::SLOTS;
    }
    const bool storesNow = m_rules.sqn.advance == SqnAdvance::VECTOR ||
                           (followsResync && m_rules.quirks.countsConfirmations);
    if (storesNow && (!m_rules.CountsWholeSqn() || counter.cyclicIndex == 0))
    {
        counter.seq = (counter.seq + 1) & Sqn::MAX_SEQ;
    }
    return counter;
}

void
HnRole::Store(Step& step, uint32_t subscriber, const SqnCounter& counter, bool isReset)
{
    m_store.SetCounter(subscriber, counter);
    step.events.emplace_back(event::CounterChanged{subscriber, counter, isReset});
}

void
HnRole::Close(Step& step, const Origin& origin)
{
    if (m_contexts.erase(origin.GetKey()) > 0)
    {
        step.timers.push_back({Timer::GUARD, origin.GetKey(), std::nullopt});
    }
}

void
HnRole::Refuse(Step& step, const Origin& origin, RefusalCause cause, Bytes eapResult)
{
    step.events.emplace_back(event::RequestRefused{cause});
    Reply(step,
          origin,
          cause == RefusalCause::RESPONSE ? MessageKind::RESPONSE : MessageKind::CHALLENGE,
          Refusal{cause, std::move(eapResult)});
}

void
HnRole::Reply(Step& step, const Origin& origin, MessageKind kind, CoreMessage::Body body)
{
    step.messages.push_back({Link::CORE,
                             kind,
                             origin.sn,
                             origin.context,
                             EncodeCore({origin.context, std::move(body)})});
}

std::optional<uint32_t>
HnRole::FindSubscriber(uint64_t context) const
{
    const auto found = m_contexts.find(context);
    return found == m_contexts.end() ? std::nullopt : found->second.subscriber;
}

std::vector<std::optional<uint32_t>>
HnRole::ListOpenContexts() const
{
    std::vector<std::optional<uint32_t>> subscribers;
    for (const auto& [key, context] : m_contexts)
    {
        subscribers.push_back(context.subscriber);
    }
    return subscribers;
}

void
HnRole::AppendState(Bytes& out) const
{
    m_store.AppendState(out);
    StateWriter write(out);
    write(m_contexts.size());
    for (const uint64_t key : SortKeys(m_contexts))
    {
        const Context& c = m_contexts.at(key);
        write(key,
              c.subscriber,
              c.protocol,
              c.seq,
              c.followsResync,
              c.round,
              c.session,
              c.keySentAhead);
        write(c.request.suci.Encode(), c.request.snn, c.request.addition);
    }
}

} // namespace ns3::aka
