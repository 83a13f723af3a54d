// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-party.h"

#include "ns3/aka-message-names.h"
#include "ns3/aka-profiles.h"

#include <cmath>
#include <deque>

namespace ns3::aka
{

namespace
{

struct HighChance : Chance
{
    double Uniform() override
    {
        return std::nextafter(1.0, 0.0);
    }
};

} // namespace

void
Apply(UeRole& ue, Step& step, const Stimulus& stimulus)
{
    if (stimulus.kind == Stimulus::Kind::RADIO)
    {
        ue.Receive(step, stimulus.flow, stimulus.bytes);
    }
    else if (stimulus.kind == Stimulus::Kind::EXPIRY)
    {
        ue.Expire(step, stimulus.timer);
    }
    else if (stimulus.kind == Stimulus::Kind::SWITCH_OFF)
    {
        ue.SwitchOff(step);
    }
    else
    {
        ue.Register(step);
    }
}

void
Apply(SnRole& sn, Step& step, const Stimulus& stimulus)
{
    if (stimulus.kind == Stimulus::Kind::RADIO)
    {
        sn.ReceiveRadio(step,
                        stimulus.from,
                        stimulus.flow,
                        stimulus.bytes,
                        {{}, step.chance->Uniform()});
    }
    else if (stimulus.kind == Stimulus::Kind::CORE)
    {
        sn.ReceiveCore(step, stimulus.bytes);
    }
    else if (stimulus.kind == Stimulus::Kind::RESTART)
    {
        sn.Restart(step);
    }
    else
    {
        sn.Expire(step, stimulus.flow);
    }
}

void
Apply(HnRole& hn, Step& step, const Stimulus& stimulus)
{
    if (stimulus.kind == Stimulus::Kind::CORE)
    {
        hn.Receive(step, 0, stimulus.bytes);
    }
    else
    {
        hn.Expire(step, stimulus.flow);
    }
}

std::string
GetPartyName(PartyId party)
{
    constexpr std::array<const char*, PARTIES> NAMES{"UE 1", "UE 2", "SN", "HN"};
    return NAMES.at(party);
}

Stimulus
Stimulus::Of(PartyId from, const Message& message)
{
    if (message.link == Link::CORE)
    {
        return {Kind::CORE, from == THE_SN ? THE_HN : THE_SN, from, 0, {}, message.bytes};
    }
    const PartyId to = from == THE_SN ? static_cast<PartyId>(message.to) : THE_SN;
    return {Kind::RADIO, to, from, message.flow, {}, message.bytes};
}

std::string
Stimulus::NameMessage() const
{
    if (kind == Kind::CORE)
    {
        return NameCoreMessage(bytes) + " of context " +
               std::to_string(ByteReader(ByteView(bytes).Slice(1, sizeof(ContextId))).TakeU32());
    }
    return NameNasMessage(bytes) + " on connection " + std::to_string(flow) +
           (to == THE_SN ? " of " + GetPartyName(from) : "");
}

std::string
Stimulus::Describe() const
{
    const std::string party = GetPartyName(to);
    const char* draw = !drawsHigh ? "" : to == THE_SN ? ", and trusts its GUTI" : ", and is barred";
    switch (kind)
    {
    case Kind::START:
        return party + " starts to register" + draw;
    case Kind::START_MISLED:
        return party + " starts to register, misled about the serving network" + draw;
    case Kind::SWITCH_OFF:
        return party + " switches off";
    case Kind::RESTART:
        return party + " restarts";
    case Kind::RADIO:
    case Kind::CORE:
        return party + " receives " + NameMessage() + draw;
    case Kind::EXPIRY:
        break;
    }
    return party + "'s timer " + std::string(aka::Describe(timer).name) + " expires" +
           (to < THE_SN ? draw : " for context " + std::to_string(flow));
}

Party::Party(const UeRole& role)
    : m_role(role),
      m_serving(role.GetMobility().GetPlace().serving)
{
}

Party::Party(const SnRole& role)
    : m_role(role)
{
}

Party::Party(const HnRole& role)
    : m_role(role)
{
}

Actions
Party::Handle(Crypto& crypto, const Stimulus& stimulus)
{
    Step step(crypto);
    HighChance high;
    step.chance = stimulus.drawsHigh ? &high : step.chance;
    if (const bool isMisled = stimulus.kind == Stimulus::Kind::START_MISLED;
        isMisled || stimulus.kind == Stimulus::Kind::START)
    {
        const Plmn serving = isMisled ? Plmn::Parse("999-99").value_or(Plmn()) : m_serving;
        Get<UeRole>().Camp(step, {serving});
    }
    std::visit([&](auto& role) { Apply(role, step, stimulus); }, m_role);
    return {std::move(step.messages), std::move(step.timers), std::move(step.events)};
}

size_t
Party::CountContexts() const
{
    return std::visit(Overloaded{[](const UeRole& ue) -> size_t { return ue.IsActive(); },
                                 [](const auto& network) { return network.CountContexts(); }},
                      m_role);
}

void
Party::AppendState(Bytes& out) const
{
    std::visit([&](const auto& role) { role.AppendState(out); }, m_role);
}

Cast::Cast(Crypto& crypto, const RoleConfig& config, Profile profile, uint64_t cardSeq)
{
    const Plmn plmn;
    const auto shared = std::make_shared<const RoleConfig>(config);
    const auto key = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
    profile = ChooseProfile(config.protocol->GetTraits(), profile);
    const HomePrivateKeys keys{
        key,
        key,
        HasKem(profile) ? crypto.MakeKemKeys(crypto.Random<KemSeed>(Draw::HN_RANDOM)).privateKey
                        : Bytes(),
        MakeHomeSecret(Seed::From(key))};
    const auto publicKey =
        std::make_shared<const HomePublicKey>(MakeHomePublicKey(crypto, keys, profile));
    const auto directory = std::make_shared<SubscriberDirectory>();
    for (const char* imsi : {"001010000000001", "001010000000002"})
    {
        // NOLINTNEXTLINE(bugprone-unchecked-optional-access): both are of that network
        Subscriber subscriber{
            Supi::Parse(imsi, plmn).value(),
            {crypto.Random<SubscriberKey>(Draw::HN_RANDOM), crypto.Random<Opc>(Draw::HN_RANDOM)}};
        directory->Add(subscriber, &config);
        supis.push_back(subscriber.supi);
        subscriber.sqn.seq = cardSeq;
        parties.emplace_back(UeRole(shared, subscriber, publicKey, {plmn}));
    }
    parties.emplace_back(SnRole(config.rules, directory->GetProtocols(), plmn, {plmn}));
    parties.emplace_back(HnRole(config.rules, directory, {plmn, keys}));
    for (const PartyId ue : {FIRST_UE, SECOND_UE})
    {
        parties[ue].Get<UeRole>().Provision(
            parties[THE_HN].Get<HnRole>().Provision(crypto, *directory, ue));
    }
}

Cast::Cast(const UeRole& ue, const SnRole& sn, const HnRole& hn)
    : supis(2, ue.GetUsim().GetSupi()),
      parties{Party(ue), Party(ue), Party(sn), Party(hn)}
{
}

void
Cast::Run(const std::function<Actions(Party&, const Stimulus&)>& handle, const Stimulus& first)
{
    for (std::deque<Stimulus> pending{first}; !pending.empty(); pending.pop_front())
    {
        const Stimulus& stimulus = pending.front();
        for (const Message& message : handle(parties[stimulus.to], stimulus).messages)
        {
            pending.push_back(Stimulus::Of(stimulus.to, message));
        }
    }
}

} // namespace ns3::aka
