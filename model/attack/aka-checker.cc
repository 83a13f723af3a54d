// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-checker.h"

#include "ns3/aka-lock-out-probe.h"
#include "ns3/aka-nas-codec.h"

#include <boost/container_hash/hash.hpp>

namespace ns3::aka
{

namespace
{

using StimulusId = PartyGraph::StimulusId;
using Kind = Stimulus::Kind;

constexpr uint32_t PROGRESS_STEP = 1'000'000;

/// Gives each distinct value a number, in the order of first appearance.
template <typename T>
class Numbering
{
  public:
    uint32_t Number(const T& value)
    {
        const auto [entry, isNew] = m_numbers.try_emplace(value, m_values.size());
        if (isNew)
        {
            m_values.push_back(&entry->first);
        }
        return entry->second;
    }

    const T& operator[](uint32_t number) const
    {
        return *m_values[number];
    }

    [[nodiscard]] size_t GetSize() const
    {
        return m_values.size();
    }

  private:
    std::unordered_map<T, uint32_t, boost::hash<T>> m_numbers;
    std::vector<const T*> m_values;
};

/// A multiset of stimuli, kept sorted so that equal sets compare equal.
using Bag = std::vector<StimulusId>;

/// A global state. It holds the state number of each party, indexed by PartyId, followed by the
/// three entries below.
using World = std::array<uint32_t, PARTIES + 3>;
constexpr size_t IN_FLIGHT = PARTIES; // The number of the Bag of messages in flight
// The number of the Bag of messages that can be replayed, which is empty once no fault is left.
constexpr size_t EVER_SENT = PARTIES + 1;
constexpr size_t FAULTS_LEFT = PARTIES + 2;

/// A transition from one global state to the next.
enum class Move : uint8_t
{
    LOCAL_EVENT, ///< A UE starts a registration, or a timer expires with no message in flight
    DELIVER,
    // Each of the remaining moves uses up one fault.
    MISLEAD,      ///< A UE starts in a cell that broadcasts the wrong PLMN
    EXPIRE_EARLY, ///< A timer expires while a message is in flight
    LOSE,
    REPLAY,
    RESTART, ///< The SN restarts
};

/// The move by which a global state was first reached, for reconstructing a trace.
struct Origin
{
    uint32_t world;
    StimulusId stimulus;
    Move move;
    PartyId owner; ///< For a replay on the radio, the UE that sent or received the original message
};

PartyId
GetUe(const Stimulus& radio)
{
    return radio.to == THE_SN ? radio.from : radio.to;
}

bool
IsGutiRequest(const Stimulus& stimulus)
{
    const auto message = stimulus.kind == Kind::RADIO && stimulus.to == THE_SN
                             ? DecodeNas(stimulus.bytes)
                             : std::nullopt;
    const auto* wrapper = message ? std::get_if<ProtectedMessage>(&*message) : nullptr;
    return wrapper && wrapper->header == SecurityHeader::INTEGRITY &&
           FindBody<RegistrationRequest>(DecodeNasPdu(wrapper->message));
}

class Search
{
  public:
    Search(const RoleConfig& config, const CheckBound& bound, const Tamper& tamper)
        : m_graph(config, bound.registrations, tamper),
          m_bound(bound),
          m_judge(config.protocol->GetTraits().judge),
          m_maySnChoose(config.rules.reauthenticate > 0 && config.rules.reauthenticate < 1),
          m_mayBar(config.rules.barringFactor < 1),
          m_mayRestart(config.rules.staysRegistered)
    {
        const uint32_t empty = m_bags.Number({});
        m_worlds.Number({FIRST_UE, SECOND_UE, THE_SN, THE_HN, empty, empty, bound.faults});
        m_origins.emplace_back();
        if (config.protocol->GetTraits().hasMemory)
        {
            m_lockOut.emplace(config, PartyGraph::ChooseArithmetic(*config.protocol));
        }
    }

    CheckResult Run()
    {
        Explore();
        m_result.states = m_worlds.GetSize();
        if (!m_graph.IsRepeatable())
        {
            return {m_result.states,
                    false,
                    Violation{Property::REPEATABILITY,
                              "a step gave another result when it was repeated, so no verdict "
                              "holds; keep nothing in the protocol's object, and put what must "
                              "last into Usim::memory and session::Home::memory"},
                    {}};
        }
        return m_result;
    }

  private:
    void Explore()
    {
        for (; m_current < m_worlds.GetSize() && !m_result.violation; ++m_current)
        {
            if (m_worlds.GetSize() > m_bound.states)
            {
                return;
            }
            if (m_bound.onProgress && (m_current + 1) % PROGRESS_STEP == 0)
            {
                m_bound.onProgress(m_current + 1);
            }
            m_firstSuccessor.push_back(m_successors.size());
            Expand();
        }
        m_firstSuccessor.push_back(m_successors.size());
        m_result.isExhaustive = !m_result.violation;
        if (m_result.isExhaustive)
        {
            CheckProgress();
        }
    }

    [[nodiscard]] const World& GetWorld() const
    {
        return m_worlds[m_current];
    }

    [[nodiscard]] const PartyGraph::State& GetState(PartyId party) const
    {
        return m_graph.GetState(GetWorld()[party]);
    }

    void Expand()
    {
        const Bag& inFlight = m_bags[GetWorld()[IN_FLIGHT]];
        for (const StimulusId message : inFlight)
        {
            Try(Move::DELIVER, message);
            Try(Move::LOSE, message);
        }
        for (const PartyId party : {FIRST_UE, SECOND_UE, THE_SN, THE_HN})
        {
            for (const StimulusId expiry : GetState(party).expiries)
            {
                Try(inFlight.empty() ? Move::LOCAL_EVENT : Move::EXPIRE_EARLY, expiry);
            }
        }
        if (m_mayRestart)
        {
            Try(Move::RESTART, m_graph.Number({Kind::RESTART, THE_SN}));
        }
        TryStart(FIRST_UE);
        // The UEs are symmetric, so only runs in which the first UE starts first are explored.
        if (GetState(FIRST_UE).registrations > 0)
        {
            TryStart(SECOND_UE);
        }
        for (const StimulusId message : m_bags[GetWorld()[EVER_SENT]])
        {
            TryReplays(message);
        }
    }

    void TryStart(PartyId ue)
    {
        if (GetState(ue).registrations < m_bound.registrations && !GetState(ue).isOff &&
            GetState(ue).party.CountContexts() == 0)
        {
            Try(Move::LOCAL_EVENT, m_graph.Number({Kind::START, ue}));
            Try(Move::MISLEAD, m_graph.Number({Kind::START_MISLED, ue}));
        }
    }

    void TryReplays(StimulusId message)
    {
        const Stimulus& original = m_graph.GetStimulus(message);
        if (original.kind == Kind::CORE)
        {
            Try(Move::REPLAY, message);
            return;
        }
        for (const PartyId ue : {FIRST_UE, SECOND_UE})
        {
            Stimulus copy = original;
            PartyId& ueEnd = copy.to == THE_SN ? copy.from : copy.to;
            ueEnd = ue;
            copy.flow = GetState(ue).connection;
            const StimulusId moved = m_graph.Number(copy);
            Try(Move::REPLAY, moved, GetUe(original));
            if (ue == GetUe(original) && moved != message)
            {
                Try(Move::REPLAY, message, ue);
            }
        }
    }

    /// Tries a move with a low random draw, and also with a high one if that can change the result.
    void Try(Move move, StimulusId stimulus, PartyId owner = {})
    {
        TryAs(move, stimulus, stimulus, owner);
        const Stimulus& low = m_graph.GetStimulus(stimulus);
        if (move != Move::LOSE &&
            (low.to < THE_SN ? m_mayBar : m_maySnChoose && IsGutiRequest(low)))
        {
            Stimulus high = low;
            high.drawsHigh = true;
            TryAs(move, stimulus, m_graph.Number(high), owner);
        }
    }

    /// \param sent the stimulus as it is stored among the messages in flight, without a high draw
    void TryAs(Move move, StimulusId sent, StimulusId stimulus, PartyId owner)
    {
        const PartyId party = m_graph.GetStimulus(stimulus).to;
        const bool isBarred = party < THE_SN && stimulus != sent;
        const unsigned faults = (move >= Move::MISLEAD ? 1 : 0) + (isBarred ? 1 : 0);
        if (m_result.violation || faults > GetWorld()[FAULTS_LEFT])
        {
            return;
        }
        World next = GetWorld();
        next[FAULTS_LEFT] -= faults;
        m_inFlight = m_bags[next[IN_FLIGHT]];
        if (move == Move::DELIVER || move == Move::LOSE)
        {
            m_inFlight.erase(std::find(m_inFlight.begin(), m_inFlight.end(), sent));
        }
        const PartyGraph::Edge unchanged{next[party], {}, false};
        const auto& edge = move == Move::LOSE ? unchanged : m_graph.Follow(next[party], stimulus);
        if ((move >= Move::REPLAY && edge.next == next[party] && edge.sent.empty()) ||
            (isBarred && edge.next == m_graph.Follow(next[party], sent).next))
        {
            return; // The fault has no effect other than being used up
        }
        next[party] = edge.next;
        StoreMessages(next, edge.sent);

        const uint32_t number = m_worlds.Number(next);
        if (faults == 0)
        {
            m_successors.push_back(number);
        }
        if (number == m_origins.size())
        {
            m_origins.push_back({m_current, stimulus, move, owner});
            Inspect(number, edge.addsBelief);
        }
    }

    /// Updates the message sets of `world` from m_inFlight and the messages that were just sent.
    void StoreMessages(World& world, const std::vector<StimulusId>& sent)
    {
        m_inFlight.insert(m_inFlight.end(), sent.begin(), sent.end());
        std::sort(m_inFlight.begin(), m_inFlight.end());
        world[IN_FLIGHT] = m_bags.Number(m_inFlight);
        if (world[FAULTS_LEFT] == 0)
        {
            world[EVER_SENT] = m_worlds[0][EVER_SENT];
        }
        else if (!sent.empty())
        {
            Bag all = m_bags[world[EVER_SENT]];
            all.insert(all.end(), sent.begin(), sent.end());
            std::sort(all.begin(), all.end());
            all.erase(std::unique(all.begin(), all.end()), all.end());
            world[EVER_SENT] = m_bags.Number(all);
        }
    }

    void Inspect(uint32_t number, bool hasNewBelief)
    {
        const World& world = m_worlds[number];
        if (hasNewBelief)
        {
            InspectBeliefs(number);
        }
        if (!IsAtRest(world))
        {
            return;
        }
        for (const PartyId party : {FIRST_UE, SECOND_UE, THE_SN, THE_HN})
        {
            if (m_graph.GetState(world[party]).party.CountContexts() > 0)
            {
                Report(number,
                       {Property::NO_STRANDED_CONTEXT,
                        GetPartyName(party) +
                            " keeps a context, with no timer running and no message under way"});
            }
        }
        for (const PartyId ue : {FIRST_UE, SECOND_UE})
        {
            if (m_lockOut &&
                m_lockOut->IsLockedOut(ue,
                                       m_graph.GetState(world[ue]).party.Get<UeRole>().GetUsim(),
                                       m_graph.GetState(world[THE_HN]).party))
            {
                Report(number,
                       {Property::NO_LOCK_OUT,
                        GetPartyName(ue) +
                            " is locked out, since from here it cannot register in " +
                            std::to_string(LockOutProbe::ATTEMPTS) + " attempts without a fault"});
            }
        }
    }

    void InspectBeliefs(uint32_t number)
    {
        std::vector<Belief> beliefs;
        size_t registeredUes = 0;
        for (const PartyId party : {FIRST_UE, SECOND_UE, THE_SN, THE_HN})
        {
            const auto& own = m_graph.GetState(m_worlds[number][party]).beliefs;
            beliefs.insert(beliefs.end(), own.begin(), own.end());
            registeredUes += !own.empty() && own.back().stage == Belief::Stage::UE_REGISTERS;
        }
        m_hasCompleted = m_hasCompleted || registeredUes == 2;
        if (const auto violation = FindDisagreement(beliefs, m_judge))
        {
            Report(number, *violation);
        }
    }

    [[nodiscard]] bool IsAtRest(const World& world) const
    {
        return m_bags[world[IN_FLIGHT]].empty() &&
               std::all_of(world.begin(), world.begin() + PARTIES, [&](uint32_t state) {
                   return m_graph.GetState(state).expiries.empty();
               });
    }

    /// Checks that every state can come to rest without further faults, since a timer that restarts
    /// for ever also strands a context. Then checks that some run registers both UEs.
    void CheckProgress()
    {
        std::vector<bool> canRest(m_worlds.GetSize());
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            for (size_t world = canRest.size(); world-- > 0;)
            {
                if (!canRest[world] &&
                    (std::any_of(m_successors.begin() + m_firstSuccessor[world],
                                 m_successors.begin() + m_firstSuccessor[world + 1],
                                 [&](uint32_t next) -> bool { return canRest[next]; }) ||
                     IsAtRest(m_worlds[world])))
                {
                    canRest[world] = true;
                    hasChanged = true;
                }
            }
        }
        const auto restless = std::find(canRest.begin(), canRest.end(), false);
        if (restless != canRest.end())
        {
            Report(restless - canRest.begin(),
                   {Property::NO_STRANDED_CONTEXT, "from here on, timers or messages never end"});
        }
        if (!m_hasCompleted)
        {
            Report(0, {Property::COMPLETION, "no run registers both UEs"});
        }
    }

    void Report(uint32_t world, const Violation& violation)
    {
        if (m_result.violation)
        {
            return;
        }
        m_result.violation = violation;
        for (; world != 0; world = m_origins[world].world)
        {
            m_result.trace.insert(m_result.trace.begin(), Describe(m_origins[world]));
        }
    }

    [[nodiscard]] std::string Describe(const Origin& origin) const
    {
        const Stimulus& stimulus = m_graph.GetStimulus(origin.stimulus);
        if (origin.move == Move::LOSE)
        {
            return "lost on its way to " + GetPartyName(stimulus.to) + ": " +
                   stimulus.NameMessage();
        }
        std::string text = stimulus.Describe();
        if (origin.move == Move::REPLAY)
        {
            const bool isCrossed = stimulus.kind == Kind::RADIO && origin.owner != GetUe(stimulus);
            text += isCrossed ? " (a copy from " + GetPartyName(origin.owner) + "'s link)"
                              : " (a copy)";
        }
        return origin.move == Move::EXPIRE_EARLY ? text + " early" : text;
    }

    PartyGraph m_graph;
    std::optional<LockOutProbe> m_lockOut; ///< Only for a protocol with memory
    CheckBound m_bound;
    Judge m_judge;
    bool m_maySnChoose;
    bool m_mayBar;
    bool m_mayRestart;
    Numbering<Bag> m_bags;
    Numbering<World> m_worlds; ///< Also the breadth-first queue, whose head is m_current
    uint32_t m_current{0};
    std::vector<Origin> m_origins;
    /// The fault-free successors of all the worlds, concatenated.
    std::vector<uint32_t> m_successors;
    /// For each world, where its entries in m_successors begin.
    std::vector<size_t> m_firstSuccessor;
    Bag m_inFlight; ///< The messages in flight in the world that Try() is building
    bool m_hasCompleted{false};
    CheckResult m_result;
};

} // namespace

CheckResult
CheckExhaustively(const RoleConfig& config, const CheckBound& bound, const Tamper& tamper)
{
    // A congested SN could otherwise put one registration off a hundred times.
    RoleConfig bounded = config;
    bounded.rules.maxDeferrals = std::min(config.rules.maxDeferrals, config.rules.maxAttempts);
    return Search(bounded, bound, tamper).Run();
}

void
ForgetGuardTimer(PartyId /* party */, Actions& actions)
{
    for (TimerRequest& request : actions.timers)
    {
        if (request.timer == Timer::GUARD || request.timer == Timer::HOME_WAIT)
        {
            request.duration.reset();
        }
    }
}

void
NameWrongSupi(PartyId party, Actions& actions)
{
    for (Message& message : actions.messages)
    {
        auto decoded = party == THE_HN ? DecodeCore(message.bytes) : std::nullopt;
        if (auto* reply = decoded ? std::get_if<ConfirmReply>(&decoded->body) : nullptr)
        {
            reply->supi = Supi::Parse("001010000000002", Plmn()).value_or(reply->supi);
            message.bytes = EncodeCore(*decoded);
        }
    }
}

} // namespace ns3::aka
