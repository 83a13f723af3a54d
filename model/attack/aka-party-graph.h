// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PARTY_GRAPH_H
#define AKA_PARTY_GRAPH_H

#include "ns3/aka-agreement.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-party.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-state-writer.h"

#include <boost/container_hash/hash.hpp>
#include <deque>
#include <utility>

namespace ns3::aka
{

/// Modifies the actions of a party in one step, in order to plant a deliberate bug.
using Tamper = std::function<void(PartyId party, Actions& actions)>;

/// Numbers the states of the individual parties and the stimuli, and caches the transitions.
/// Millions of global states are combinations of a few thousand party states, so the roles and
/// their cryptography need to run only once for each transition.
class PartyGraph
{
  public:
    using StateId = uint32_t;
    using StimulusId = uint32_t;

    /// A party's state, together with what the checker has observed of it.
    struct State
    {
        Party party;
        std::vector<StimulusId> expiries{}; ///< The expiries of the running timers, sorted
        std::vector<Belief> beliefs{};      ///< Sorted
        /// The stimuli at which the party drew random bytes, sorted.
        std::vector<StimulusId> drewAt{};

        // These members are used only for a UE.
        unsigned registrations{0};
        unsigned services{0};
        bool isOff{false};
        Connection connection{0};
        std::optional<Belief> lastAnswer{};
    };

    struct Edge
    {
        StateId next;
        std::vector<StimulusId> sent;
        bool addsBelief;
    };

    /// Creates the parties. The initial state of each has its PartyId as its StateId.
    /// \param registrations a UE switches off where it would begin more registrations than this, or
    /// more service requests
    PartyGraph(const RoleConfig& config, unsigned registrations, Tamper tamper)
        : m_crypto(Seed{}, ChooseArithmetic(*config.protocol)),
          m_mostRegistrations(registrations),
          m_tamper(std::move(tamper))
    {
        const Cast cast(m_crypto, config, Profile::A);
        m_supis = cast.supis;
        for (const PartyId party : {FIRST_UE, SECOND_UE, THE_SN, THE_HN})
        {
            Number(party, {cast.parties[party]});
        }
    }

    [[nodiscard]] StimulusId Number(const Stimulus& stimulus)
    {
        Bytes key;
        StateWriter write(key);
        write(stimulus.kind,
              stimulus.to,
              stimulus.from,
              stimulus.flow,
              stimulus.timer,
              stimulus.bytes);
        write(stimulus.drawsHigh);
        const auto [entry, isNew] = m_stimulusIds.try_emplace(std::move(key), m_stimuli.size());
        if (isNew)
        {
            m_stimuli.push_back(stimulus);
        }
        return entry->second;
    }

    // The references that these functions return stay valid as the graph grows.
    [[nodiscard]] const Stimulus& GetStimulus(StimulusId id) const
    {
        return m_stimuli[id];
    }

    [[nodiscard]] const State& GetState(StateId id) const
    {
        return m_states[id];
    }

    [[nodiscard]] const Edge& Follow(StateId from, StimulusId stimulus)
    {
        const uint64_t key = uint64_t{from} << 32 | stimulus;
        if (const auto known = m_edges.find(key); known != m_edges.end())
        {
            return known->second;
        }
        const PartyId party = m_stimuli[stimulus].to;
        State state = m_states[from];
        if (const Stimulus& expiry = m_stimuli[stimulus]; expiry.kind == Stimulus::Kind::EXPIRY)
        {
            SetTimer(party, state, {expiry.timer, expiry.flow, std::nullopt});
        }
        const Actions actions = Run(state, stimulus);

        Edge edge{};
        for (const Message& message : actions.messages)
        {
            edge.sent.push_back(Number(Stimulus::Of(party, message)));
            if (party == THE_SN && message.link == Link::RADIO)
            {
                ObserveSn(state, message);
            }
        }
        for (const TimerRequest& request : actions.timers)
        {
            SetTimer(party, state, request);
        }
        for (const Event& event : actions.events)
        {
            Observe(party, state, event);
        }
        if (std::max(state.registrations, state.services) > m_mostRegistrations)
        {
            return m_edges[key] = Follow(from, Number({Stimulus::Kind::SWITCH_OFF, party}));
        }
        state.isOff |= m_stimuli[stimulus].kind == Stimulus::Kind::SWITCH_OFF;
        edge.addsBelief = state.beliefs.size() > m_states[from].beliefs.size();
        edge.next = Number(party, std::move(state));
        if (m_firstEdges.size() < REPEATED_EDGES)
        {
            m_firstEdges.push_back(key);
        }
        return m_edges.emplace(key, std::move(edge)).first->second;
    }

    /// The checker forges no messages, so the insecure stand-in for ML-KEM is good enough in a
    /// build without the real one.
    static Arithmetic ChooseArithmetic(const SessionProtocol& protocol)
    {
        return NeedsKem(protocol.GetTraits(), Profile::A) && !IsKemAvailable(Arithmetic::REAL)
                   ? Arithmetic::FAST
                   : Arithmetic::REAL;
    }

    /// Repeats the first transitions, and returns true if each leads to the same state as before.
    /// This fails if the protocol keeps state in its object, which the search can neither copy nor
    /// compare.
    [[nodiscard]] bool IsRepeatable()
    {
        for (const uint64_t key : std::exchange(m_firstEdges, {}))
        {
            const Edge before = m_edges.extract(key).mapped();
            const Edge& again = Follow(key >> 32, static_cast<StimulusId>(key));
            if (again.next != before.next || again.sent != before.sent)
            {
                return false;
            }
        }
        return true;
    }

  private:
    static constexpr size_t REPEATED_EDGES = 500;

    template <typename T>
    static void InsertSorted(std::vector<T>& values, const T& value)
    {
        values.insert(std::upper_bound(values.begin(), values.end(), value), value);
    }

    template <typename T, typename Predicate>
    static void EraseIf(std::vector<T>& values, Predicate predicate)
    {
        values.erase(std::remove_if(values.begin(), values.end(), predicate), values.end());
    }

    static Belief BelieveInGuti(Belief::Stage stage, const Guti& guti, const std::string& imsi)
    {
        Belief belief{stage, {}, imsi, GetNetworkNumber(guti.network.GetName())};
        const Bytes bytes = guti.Encode();
        std::copy(bytes.begin(), bytes.end(), belief.key.begin());
        return belief;
    }

    StateId Number(PartyId party, State state)
    {
        Bytes key;
        StateWriter write(key);
        const auto writeBelief = [&](const Belief& b) { write(b.stage, b.key, b.imsi, b.network); };
        write(party, state.registrations, state.connection, state.lastAnswer.has_value());
        write(state.services, state.isOff);
        write(state.expiries.size(), state.drewAt.size(), state.beliefs.size());
        std::for_each(state.expiries.begin(), state.expiries.end(), write);
        std::for_each(state.drewAt.begin(), state.drewAt.end(), write);
        std::for_each(state.beliefs.begin(), state.beliefs.end(), writeBelief);
        if (state.lastAnswer)
        {
            writeBelief(*state.lastAnswer);
        }
        state.party.AppendState(key);
        const auto [entry, isNew] = m_stateIds.try_emplace(std::move(key), m_states.size());
        if (isNew)
        {
            m_states.push_back(std::move(state));
        }
        return entry->second;
    }

    /// Applies a stimulus to a party. The random bytes depend only on the stimulus and on how often
    /// it has caused a draw before. They are therefore fresh within a run, yet the same steps in a
    /// different order lead to the same state.
    Actions Run(State& state, StimulusId stimulus)
    {
        const auto earlier = std::count(state.drewAt.begin(), state.drewAt.end(), stimulus);
        m_crypto.SelectStream((uint64_t{stimulus} + 1) << 32 | earlier);
        m_crypto.TakeCounts();
        Actions actions = state.party.Handle(m_crypto, m_stimuli[stimulus]);
        if (m_crypto.TakeCounts()[Operation::RANDOM] > 0)
        {
            InsertSorted(state.drewAt, stimulus);
        }
        if (m_tamper)
        {
            m_tamper(m_stimuli[stimulus].to, actions);
        }
        return actions;
    }

    void SetTimer(PartyId party, State& state, const TimerRequest& request)
    {
        EraseIf(state.expiries, [&](StimulusId id) {
            const Stimulus& running = m_stimuli[id];
            return party < THE_SN ? running.timer == request.timer
                                  : running.flow == request.context;
        });
        if (request.duration)
        {
            InsertSorted(
                state.expiries,
                Number({Stimulus::Kind::EXPIRY, party, {}, request.context, request.timer}));
        }
    }

    void Observe(PartyId party, State& state, const Event& event) const
    {
        using Stage = Belief::Stage;
        const auto number = [](const Plmn& plmn) { return GetNetworkNumber(plmn.GetName()); };
        const auto believe =
            [&](Stage stage, const AnchorKey& key, const Supi& supi, uint32_t network) {
                Belief belief{stage, key, supi.GetImsi(), network};
                InsertSorted(state.beliefs, belief);
                return belief;
            };
        std::visit(
            Overloaded{
                [&](const event::RegistrationStarted&) { ++state.registrations; },
                [&](const event::AttemptStarted& e) {
                    state.connection = e.connection;
                    state.lastAnswer.reset();
                },
                [&](const event::ServiceStarted& e) {
                    ++state.services;
                    state.connection = e.connection;
                    believe(Stage::UE_REQUESTS_SERVICE, {}, m_supis[party], 0);
                },
                [&](const event::ServiceGranted& e) {
                    believe(Stage::SN_GRANTS_SERVICE, {}, e.supi, 0);
                },
                [&](const event::ServiceEnded& e) {
                    if (e.outcome == AttemptOutcome::SUCCEEDED)
                    {
                        believe(Stage::UE_IS_SERVED, {}, m_supis[party], 0);
                    }
                },
                [&](const event::ChallengeAccepted& e) {
                    state.lastAnswer =
                        believe(Stage::UE_ANSWERS, e.anchorKey, m_supis[party], number(e.serving));
                },
                [&](const event::HomeAuthenticated& e) {
                    believe(Stage::HN_CONFIRMS,
                            e.anchorKey,
                            m_supis.at(e.subscriber),
                            e.name.network);
                },
                [&](const event::ServingAuthenticated& e) {
                    believe(Stage::SN_ACCEPTS, e.anchorKey, e.supi, number(Plmn()));
                },
                [&](const event::RegistrationEnded& e) {
                    if (const auto& guti = state.party.Get<UeRole>().GetMobility().guti;
                        guti && e.outcome == RegistrationOutcome::SUCCEEDED)
                    {
                        InsertSorted(
                            state.beliefs,
                            BelieveInGuti(Stage::UE_TAKES_GUTI, *guti, m_supis[party].GetImsi()));
                    }
                    if (e.wasAuthenticated)
                    {
                        const Belief answer = state.lastAnswer.value_or(Belief{});
                        believe(Stage::UE_REGISTERS, answer.key, m_supis[party], answer.network);
                    }
                },
                [](const auto&) {}},
            event);
    }

    /// Records a belief for each ACCEPT that the SN sends, including retransmissions. An attacker
    /// can hold a retransmission back, and the UE cannot tell it from the answer to its next
    /// request, since both have a fresh NAS COUNT.
    static void ObserveSn(State& state, const Message& message)
    {
        const auto outer = DecodeNas(message.bytes);
        const auto* wrapper = outer ? std::get_if<ProtectedMessage>(&*outer) : nullptr;
        const auto inner = wrapper ? DecodeNas(wrapper->message) : std::nullopt;
        const auto* accept = inner ? std::get_if<RegistrationAccept>(&*inner) : nullptr;
        if (accept && accept->guti)
        {
            const auto supi = state.party.Get<SnRole>().FindSubscriber(accept->guti->tmsi);
            InsertSorted(state.beliefs,
                         BelieveInGuti(Belief::Stage::SN_ASSIGNS_GUTI,
                                       *accept->guti,
                                       supi ? supi->GetImsi() : ""));
        }
    }

    Crypto m_crypto;
    unsigned m_mostRegistrations;
    Tamper m_tamper;
    std::vector<Supi> m_supis;
    std::deque<Stimulus> m_stimuli;
    std::deque<State> m_states;
    std::unordered_map<Bytes, StimulusId, boost::hash<Bytes>> m_stimulusIds;
    std::unordered_map<Bytes, StateId, boost::hash<Bytes>> m_stateIds;
    std::unordered_map<uint64_t, Edge> m_edges;
    std::vector<uint64_t> m_firstEdges; ///< The keys of the edges that IsRepeatable() repeats
};

} // namespace ns3::aka

#endif // AKA_PARTY_GRAPH_H
