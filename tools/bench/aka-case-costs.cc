// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-benchmarks.h"
#include "ns3/aka-party.h"

namespace ns3::aka
{

namespace
{

using Clock = std::chrono::steady_clock;

/// Returns true if the event shows that the run has had the outcome of its case.
bool
IsOutcomeOf(const Event& event, CostCase which)
{
    if (which == CostCase::SYNC_FAILURE)
    {
        return std::holds_alternative<event::Resynchronised>(event);
    }
    if (which == CostCase::MAC_FAILURE)
    {
        const auto* refused = std::get_if<event::ChallengeRefused>(&event);
        return refused && refused->cause == Cause::MAC_FAILURE;
    }
    const auto* ended = std::get_if<event::RegistrationEnded>(&event);
    return ended && ended->outcome == RegistrationOutcome::SUCCEEDED;
}

void
Charge(RoleCost& cost, const OperationCounts& counts, Clock::duration time)
{
    for (size_t index = 0; index < CPU_OPERATIONS; ++index)
    {
        const auto operation = static_cast<Operation>(index);
        cost.operations[operation] += counts[operation];
    }
    // An SN that judges checks the response and starts NAS security in the same step.
    const bool isNas = counts[Operation::NAS_KDF] + counts[Operation::NAS_MAC] > 0 &&
                       counts[Operation::SHA256] + counts[Operation::HMAC] == 0;
    double& total = isNas ? cost.nasMicroseconds : cost.microseconds;
    total += std::chrono::duration<double, std::micro>(time).count();
}

/// Times a step with warm caches, by repeating it on copies of the party. An SN's step is so short
/// that refilling the caches after a curve multiplication would otherwise dominate it.
Clock::duration
TimeWarm(Crypto& crypto, const Party& party, const Stimulus& stimulus)
{
    constexpr int COPIES = 20;
    auto least = Clock::duration::max();
    for (int i = 0; i < COPIES; ++i)
    {
        Party copy = party;
        const auto start = Clock::now();
        const Actions actions = copy.Handle(crypto, stimulus);
        least = std::min(least, Clock::now() - start);
    }
    return least;
}

/// Runs one attempt, in which every message is delivered in order and no timer expires.
CaseCost
RunAttempt(Crypto& crypto, CaseCost cost, ResyncFlow resync)
{
    constexpr uint64_t FAR_AHEAD = 1000;
    RoleConfig config{cost.protocol, Rules()};
    config.rules.resync = resync;
    // The time of a curve multiplication depends on the key, so every case and protocol gets the
    // same keys.
    crypto.SelectStream(0);
    crypto.Preset(Draw::EPHEMERAL_KEY, Join({crypto.Random<PrivateKey>(Draw::HN_RANDOM)}));
    Cast cast(crypto, config, Profile::B, cost.which == CostCase::SYNC_FAILURE ? FAR_AHEAD : 0);

    // A protocol with memory may take another path in its first registration, so each UE registers
    // once beforehand. That is skipped for SYNC_FAILURE, since the USIM would then no longer be
    // ahead.
    if (cost.protocol->GetTraits().hasMemory && cost.which != CostCase::SYNC_FAILURE)
    {
        for (const PartyId ue : {FIRST_UE, SECOND_UE})
        {
            cast.Run([&](Party& party,
                         const Stimulus& stimulus) { return party.Handle(crypto, stimulus); },
                     {Stimulus::Kind::START, ue});
        }
    }

    bool isReached = false;
    cast.Run([&](Party& party, const Stimulus& stimulus) {
        const auto warm =
            stimulus.to == THE_SN ? TimeWarm(crypto, party, stimulus) : Clock::duration::max();
        crypto.TakeCounts();
        const auto start = Clock::now();
        Actions actions = party.Handle(crypto, stimulus);
        const auto time = std::min(warm, Clock::now() - start);
        Charge(cost.roles.at(stimulus.to == FIRST_UE ? 0 : stimulus.to - SECOND_UE),
               crypto.TakeCounts(),
               time);

        if (stimulus.kind == Stimulus::Kind::START && cost.which == CostCase::MAC_FAILURE)
        {
            // Send the other UE's request instead, so that the challenge is made for the wrong
            // USIM.
            actions.messages = cast.parties[SECOND_UE].Handle(crypto, stimulus).messages;
        }
        for (const Message& message : actions.messages)
        {
            cost.messages += message.kind != MessageKind::CLOSING;
        }
        for (const Event& event : actions.events)
        {
            isReached = isReached || IsOutcomeOf(event, cost.which);
        }
        return actions;
    });
    if (!isReached)
    {
        throw std::runtime_error(cost.protocol->GetTraits().name + " does not reach the case " +
                                 GetCaseName(cost.which));
    }
    return cost;
}

void
KeepFastest(RoleCost& best, const RoleCost& run, bool isFirst)
{
    best = isFirst ? run
                   : RoleCost{run.operations,
                              std::min(best.microseconds, run.microseconds),
                              std::min(best.nasMicroseconds, run.nasMicroseconds)};
}

} // namespace

std::string
GetCaseName(CostCase which)
{
    constexpr std::array<const char*, 3> NAMES{"success", "sync-failure", "mac-failure"};
    return NAMES.at(static_cast<size_t>(which));
}

std::vector<CaseCost>
MeasureCases(const ProtocolList& protocols, unsigned repetitions)
{
    Crypto crypto(Seed{});
    std::vector<CaseCost> costs;
    for (const auto& protocol : protocols)
    {
        for (const auto which : {CostCase::SUCCESS, CostCase::SYNC_FAILURE, CostCase::MAC_FAILURE})
        {
            if (which != CostCase::SYNC_FAILURE || protocol->GetTraits().usesSqn)
            {
                costs.push_back(RunAttempt(crypto, {protocol, which}, ResyncFlow::RECHALLENGE));
            }
        }
    }
    // The cases are interleaved, so that other load on the CPU affects them all equally.
    // ResyncFlow::RESTART is used so that the cost of a second vector after the AUTS is left out.
    for (unsigned repetition = 0; repetition < repetitions; ++repetition)
    {
        for (CaseCost& cost : costs)
        {
            const auto run = RunAttempt(crypto, {cost.protocol, cost.which}, ResyncFlow::RESTART);
            for (size_t role = 0; role < cost.roles.size(); ++role)
            {
                KeepFastest(cost.roles[role], run.roles[role], repetition == 0);
            }
        }
    }
    return costs;
}

} // namespace ns3::aka
