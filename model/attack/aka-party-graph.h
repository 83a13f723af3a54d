// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PARTY_GRAPH_H
#define AKA_PARTY_GRAPH_H

#include "ns3/aka-agreement.h"
#include "ns3/aka-party.h"

#include <deque>
#include <map>

namespace ns3::aka
{

/// Changes what a party does in one step, to plant a fault.
using Tamper = std::function<void(PartyId party, Actions& actions)>;

/// Numbers the states of single parties and the stimuli, and remembers each step between them.
/// Millions of global states are made of a few thousand of these, so the roles and their
/// cryptography run once for each.
class PartyGraph
{
  public:
    using StateId = uint32_t;
    using StimulusId = uint32_t;

    /// A party, with what the checker has seen it do.
    struct State
    {
        Party party;
        std::vector<StimulusId> expiries{}; ///< Of the timers that run, sorted
        std::vector<Belief> beliefs{};      ///< Sorted
        std::vector<StimulusId> drewAt{};   ///< The steps that drew random bytes, sorted

        // Of a UE
        unsigned registrations{0};
        Connection connection{0};
        std::optional<Belief> lastAnswer{};
    };

    struct Edge
    {
        StateId next;
        std::vector<StimulusId> sent;
        bool addsBelief;
    };

    /// At first each party is in the state whose number is its PartyId.
    PartyGraph(const RoleConfig& config, Tamper tamper);

    [[nodiscard]] StimulusId Number(const Stimulus& stimulus);

    // The references stay valid.
    [[nodiscard]] const Stimulus& GetStimulus(StimulusId id) const;
    [[nodiscard]] const State& GetState(StateId id) const;
    [[nodiscard]] const Edge& Follow(StateId from, StimulusId stimulus);

  private:
    StateId Number(PartyId party, State state);
    Actions Run(State& state, StimulusId stimulus);
    void SetTimer(PartyId party, State& state, const TimerRequest& request);
    void Observe(PartyId party, State& state, const Event& event) const;

    Crypto m_crypto;
    Tamper m_tamper;
    std::vector<Supi> m_supis;
    std::deque<Stimulus> m_stimuli;
    std::deque<State> m_states;
    std::map<Bytes, StimulusId> m_stimulusIds;
    std::map<Bytes, StateId> m_stateIds;
    std::unordered_map<uint64_t, Edge> m_edges;
};

} // namespace ns3::aka

#endif // AKA_PARTY_GRAPH_H
