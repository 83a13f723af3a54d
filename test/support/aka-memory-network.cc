// SPDX-License-Identifier: GPL-2.0-only

#include "aka-memory-network.h"

#include "ns3/aka-profiles.h"
#include "ns3/aka-protocol-list.h"

namespace ns3::aka::test
{
namespace
{

std::shared_ptr<const RoleConfig>
MakeConfig(const std::string& name, const Rules& rules)
{
    static const ProtocolList protocols = MakeBuiltInProtocols();
    const size_t space = name.find(' ');
    const size_t equals = name.find('=');
    for (auto protocol : protocols)
    {
        if (protocol->GetTraits().name == name.substr(0, space))
        {
            if (space != std::string::npos)
            {
                protocol = protocol->WithParameters({{name.substr(space + 1, equals - space - 1),
                                                      std::stod(name.substr(equals + 1))}});
            }
            return std::make_shared<const RoleConfig>(RoleConfig{protocol, rules});
        }
    }
    throw std::invalid_argument("no protocol " + name);
}

template <typename T, typename Test>
size_t
CountIf(const std::vector<T>& items, Test test)
{
    return std::count_if(items.begin(), items.end(), test);
}

} // namespace

Bytes
Hex(std::string_view text)
{
    return Require(FromHex(text));
}

Subscriber
MakeSubscriber(uint64_t seq, unsigned number)
{
    return {Require(Supi::Parse("00101" + std::to_string(1000000000 + number), Plmn())),
            {Hex<SubscriberKey>("465b5ce8b199b49faa5f0a2ee238a6bc"),
             Hex<Opc>("cd63cb71954a9f4e48a5994e37a02baf")},
            AMF_5G,
            {seq, 0}};
}

Rules
OneAttempt(RuleSet set)
{
    Rules rules(set);
    rules.maxAttempts = 1;
    return rules;
}

MemoryNetwork::MemoryNetwork(const std::string& protocol,
                             const Rules& rules,
                             const Plmn& serving,
                             Arithmetic arithmetic)
    : m_config(MakeConfig(protocol, rules)),
      m_directory(std::make_shared<SubscriberDirectory>()),
      m_homeKeys{{{1, 2, 3, 4, 5, 6, 7, 8, 9}},
                 {{9, 8, 7, 6, 5, 4, 3, 2, 1}},
                 MakeHomeKemKey({}, arithmetic),
                 MakeHomeSecret({})},
      crypto(Seed{}, arithmetic),
      sn(rules, m_directory->GetProtocols(), serving, {Plmn()}),
      hn(rules, m_directory, {Plmn(), m_homeKeys}),
      m_serving(serving)
{
}

void
MemoryNetwork::AddUe(const Subscriber& card,
                     const std::optional<Subscriber>& record,
                     Profile profile)
{
    Bytes memory =
        record ? hn.Provision(crypto, *m_directory, m_directory->Add(*record, m_config.get()))
               : Bytes();
    const HomePublicKey key =
        MakeHomePublicKey(crypto,
                          m_homeKeys,
                          ChooseProfile(m_config->protocol->GetTraits(), profile));
    ues.emplace_back(m_config,
                     card,
                     std::make_shared<const HomePublicKey>(key),
                     UePlace{m_serving});
    ues.back().Provision(std::move(memory));
    m_agenda.emplace(m_now, [this, ue = ues.size() - 1] { Register(ue); });
}

void
MemoryNetwork::Act(const std::function<void(UeRole&, Step&)>& input, size_t ue)
{
    Perform(Party::UE, ue, [&](Step& step) { input(ues.at(ue), step); });
}

void
MemoryNetwork::Register(size_t ue)
{
    Act(&UeRole::Register, ue);
}

void
MemoryNetwork::Deliver(const Transit& message)
{
    const auto kind = message.link == Link::RADIO ? Stimulus::Kind::RADIO : Stimulus::Kind::CORE;
    // The SN knows each UE by its number.
    Stimulate(message.receiver,
              message.ue,
              {kind, {}, static_cast<PartyId>(message.ue), message.flow, {}, message.bytes});
}

void
MemoryNetwork::Stimulate(Party party, size_t ue, const Stimulus& stimulus)
{
    Perform(party, ue, [&](Step& step) {
        party == Party::UE   ? Apply(ues.at(ue), step, stimulus)
        : party == Party::SN ? Apply(sn, step, stimulus)
                             : Apply(hn, step, stimulus);
    });
}

void
MemoryNetwork::Post(const Transit& message, Duration extra)
{
    const Duration delay = message.link == Link::RADIO ? RADIO_DELAY : CORE_DELAY;
    m_agenda.emplace(m_now + delay + extra, [this, message] { Deliver(message); });
}

void
MemoryNetwork::Run(std::optional<Duration> until)
{
    constexpr size_t MAX_STEPS = 100000;
    for (size_t steps = 0; !m_agenda.empty() && !(until && m_agenda.begin()->first > *until);
         ++steps)
    {
        if (steps == MAX_STEPS)
        {
            throw std::logic_error("the roles never come to rest");
        }
        const auto next = m_agenda.extract(m_agenda.begin());
        m_now = next.key();
        next.mapped()();
    }
    m_now = until.value_or(m_now);
}

void
MemoryNetwork::Perform(Party party, size_t ue, const std::function<void(Step&)>& input)
{
    Step step(crypto);
    step.chance = chance;
    input(step);
    for (Event& event : step.events)
    {
        m_events.emplace_back(std::move(event), m_now, ue);
    }
    for (const TimerRequest& request : step.timers)
    {
        SetTimer(party, party == Party::UE ? ue : 0, request);
    }
    for (Message& message : step.messages)
    {
        Send(party, ue, std::move(message));
    }
}

void
MemoryNetwork::Send(Party sender, size_t ue, Message message)
{
    const bool isRadio = message.link == Link::RADIO;
    const Party receiver = sender != Party::SN ? Party::SN : isRadio ? Party::UE : Party::HN;
    ue = receiver == Party::UE ? message.to : ue;
    Transit transit{std::move(message), sender, receiver, ue, m_sent.size() + 1, m_now};
    m_sent.push_back(transit);
    for (const Duration extra : fate ? fate(transit) : DELIVER)
    {
        Post(transit, extra);
    }
}

void
MemoryNetwork::SetTimer(Party party, size_t ue, const TimerRequest& request)
{
    const TimerName name{party,
                         ue,
                         party == Party::UE ? static_cast<uint64_t>(request.timer)
                                            : request.context};
    if (const auto running = m_timers.extract(name))
    {
        m_agenda.erase(running.mapped());
    }
    if (!request.duration)
    {
        return;
    }
    m_timers[name] = m_agenda.emplace(m_now + *request.duration, [this, party, ue, name, request] {
        m_timers.erase(name);
        Stimulate(party, ue, {Stimulus::Kind::EXPIRY, {}, {}, request.context, request.timer});
    });
}

std::vector<Transit>
MemoryNetwork::GetSent(Party sender, MessageKind kind, Link link) const
{
    std::vector<Transit> found;
    std::copy_if(m_sent.begin(), m_sent.end(), std::back_inserter(found), [&](const Transit& m) {
        return m.sender == sender && m.kind == kind && m.link == link;
    });
    return found;
}

size_t
MemoryNetwork::CountAuthMessages() const
{
    return CountIf(m_sent, [](const Transit& m) { return m.kind != MessageKind::CLOSING; });
}

size_t
MemoryNetwork::CountSuccesses() const
{
    return CountIf(GetEvents<event::RegistrationEnded>(),
                   [](const auto& e) { return e.outcome == RegistrationOutcome::SUCCEEDED; });
}

size_t
MemoryNetwork::CountRefusals(Cause cause) const
{
    return CountIf(GetEvents<event::ChallengeRefused>(),
                   [&](const auto& e) { return e.cause == cause; });
}

std::string
MemoryNetwork::FindFault() const
{
    const auto attempts = GetEvents<event::AttemptEnded>();
    if (GetEvents<event::RegistrationStarted>().size() !=
            GetEvents<event::RegistrationEnded>().size() ||
        GetEvents<event::AttemptStarted>().size() != attempts.size())
    {
        return "a registration or an attempt has not ended once";
    }
    if (sn.CountContexts() + hn.CountContexts() > 0)
    {
        return "a context is left";
    }
    const auto accepted = GetEvents<event::ChallengeAccepted>();
    const auto served = GetEvents<event::ServingAuthenticated>();
    for (const auto& attempt : attempts)
    {
        const auto last = std::find_if(accepted.rbegin(), accepted.rend(), [&](const auto& e) {
            return e.actor == attempt.actor && e.connection == attempt.connection;
        });
        const auto agrees = [&](const auto& e) {
            return last != accepted.rend() && e.anchorKey == last->anchorKey &&
                   e.supi.GetImsi() == ues[attempt.actor].GetUsim().GetSupi().GetImsi();
        };
        const bool usedGuti = last == accepted.rend() && m_config->rules.reauthenticate < 1;
        if (attempt.outcome == AttemptOutcome::SUCCEEDED && !usedGuti &&
            std::none_of(served.begin(), served.end(), agrees))
        {
            return "a UE succeeded with a key or an identity that the SN does not have";
        }
    }
    return "";
}

std::string
MemoryNetwork::FindUnfoundedTrust() const
{
    const auto accepted = GetEvents<event::ChallengeAccepted>();
    const auto vouched = GetEvents<event::HomeAuthenticated>();
    for (const auto& served : GetEvents<event::ServingAuthenticated>())
    {
        const auto isAtUe = [&](const auto& e) {
            return e.anchorKey == served.anchorKey &&
                   ues[e.actor].GetUsim().GetSupi() == served.supi;
        };
        const auto isAtHome = [&](const auto& e) {
            return e.anchorKey == served.anchorKey &&
                   m_directory->Get(e.subscriber).supi == served.supi;
        };
        const size_t needed = m_config->protocol->GetTraits().judge == Judge::HN ? 1 : 0;
        const size_t atHome = CountIf(vouched, isAtHome);
        if (CountIf(accepted, isAtUe) == 0 || atHome < needed || atHome > 1)
        {
            return "the SN trusts a key that the UE or the HN does not hold";
        }
    }
    return "";
}

} // namespace ns3::aka::test
