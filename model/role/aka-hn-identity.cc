// SPDX-License-Identifier: GPL-2.0-only

// The part of HnRole that gives subscribers their first aliases, and finds the subscriber of a
// request.

#include "ns3/aka-hn-role.h"
#include "ns3/aka-profiles.h"

namespace ns3::aka
{

namespace
{

bool
AreAlike(const SuciFormat& a, const SuciFormat& b)
{
    return a.isProprietary == b.isProprietary && a.hiddenSize == b.hiddenSize &&
           a.trailerSize == b.trailerSize;
}

} // namespace

Bytes
HnRole::Provision(Crypto& crypto, SubscriberDirectory& directory, uint32_t subscriber) const
{
    AKA_ASSERT(&directory == &GetDirectory());
    const SessionProtocol& protocol = directory.GetProtocol(subscriber);
    if (!protocol.GetTraits().hasMemory)
    {
        return {};
    }
    HomeRecords records(m_store, m_network, protocol);
    Bytes state;
    Bytes ofUsim = protocol.Provision({crypto, directory.Get(subscriber), {}, state, &records});
    directory.provisioned.Set(subscriber,
                              directory.MakeEntry(subscriber, std::move(records.memory)));
    return ofUsim;
}

std::optional<HnRole::Requester>
HnRole::Identify(Step& step, const Origin& origin, const VectorRequest& request) const
{
    const Suci& suci = request.suci;
    const size_t protocols =
        suci.home == m_network.plmn ? GetDirectory().GetProtocols()->size() : 0;
    RefusalCause cause = RefusalCause::IDENTITY;
    for (size_t number = 0; number < protocols; ++number)
    {
        HomeRecords records(m_store, m_network, GetProtocol(number));
        Bytes state;
        const session::Lookup lookup =
            GetProtocol(number).Identify({step.crypto, m_nobody, request.snn, state, &records},
                                         suci,
                                         {});
        const auto found = lookup == session::Lookup::FOUND ? records.selected : std::nullopt;
        if (found || lookup == session::Lookup::LATER)
        {
            const uint8_t protocol = found ? GetDirectory().GetProtocolNumber(*found) : number;
            const Supi& supi = (found ? GetDirectory().Get(*found) : m_nobody).supi;
            step.protocol = &GetProtocol(protocol);
            return Requester{{supi, Profile::NULL_SCHEME, {}, {}, {}, suci.output},
                             found,
                             protocol,
                             std::move(state)};
        }
        // An unknown pseudonym may really be a SUCI with the null scheme, so the search goes on.
        cause = lookup == session::Lookup::OTHER ? cause : RefusalCause::ALIAS;
    }
    auto requester = OpenSuci(step, suci);
    if (!requester)
    {
        Refuse(step, origin, cause);
    }
    return requester;
}

bool
HnRole::AwaitsIdentity(Peer sn, ByteView bytes) const
{
    const auto message = DecodeCore(bytes);
    const auto found =
        message ? m_contexts.find(Origin{sn, message->context}.GetKey()) : m_contexts.end();
    return found != m_contexts.end() && !found->second.subscriber;
}

bool
HnRole::IdentifyLater(Step& step, const Origin& origin, Context& context, ByteView message) const
{
    const SessionProtocol& protocol = GetProtocol(context.protocol);
    HomeRecords records(m_store, m_network, protocol);
    const session::Lookup lookup =
        protocol.Identify({step.crypto, m_nobody, context.request.snn, context.session, &records},
                          context.request.suci,
                          message);
    if (lookup == session::Lookup::FOUND && records.selected)
    {
        context.subscriber = records.selected;
        context.protocol = GetDirectory().GetProtocolNumber(*records.selected);
    }
    else if (lookup != session::Lookup::LATER)
    {
        Refuse(step,
               origin,
               lookup == session::Lookup::OTHER ? RefusalCause::IDENTITY : RefusalCause::ALIAS);
        return false;
    }
    return true;
}

std::optional<HnRole::Requester>
HnRole::OpenSuci(Step& step, const Suci& suci) const
{
    // Only the subscriber's record says which protocol made the SUCI, so each format is tried.
    const auto& protocols = GetDirectory().GetProtocols();
    for (auto protocol = protocols->begin(); protocol != protocols->end(); ++protocol)
    {
        const SuciFormat& format = (*protocol)->GetTraits().suciFormat;
        const bool wasTried = std::any_of(protocols->begin(), protocol, [&](const auto& earlier) {
            return AreAlike(earlier->GetTraits().suciFormat, format);
        });
        if (wasTried || !FindProfile(suci, format))
        {
            continue;
        }
        if (step.protocol)
        {
            // A real HN would tell formats apart by their scheme, so the operations of a failed try
            // are not charged.
            step.crypto.TakeCounts();
        }
        step.protocol = protocol->get();
        if (auto requester = RevealAs(step.crypto, format, suci))
        {
            step.protocol = &GetProtocol(requester->protocol);
            return requester;
        }
    }
    return std::nullopt;
}

std::optional<HnRole::Requester>
HnRole::RevealAs(Crypto& crypto, const SuciFormat& format, const Suci& suci) const
{
    auto revealed =
        suci.home == m_network.plmn ? Reveal(crypto, format, suci, m_network.keys) : std::nullopt;
    const auto subscriber = revealed ? GetDirectory().Find(revealed->supi) : std::nullopt;
    if (!subscriber || !GetDirectory().IsReady(*subscriber))
    {
        return std::nullopt;
    }
    const ProtocolTraits& traits = GetDirectory().GetProtocol(*subscriber).GetTraits();
    if (!AreAlike(traits.suciFormat, format) ||
        ChooseProfile(traits, revealed->profile) != revealed->profile ||
        FindProfileConflict(traits, revealed->profile))
    {
        return std::nullopt;
    }
    return Requester{std::move(*revealed),
                     subscriber,
                     GetDirectory().GetProtocolNumber(*subscriber)};
}

} // namespace ns3::aka
