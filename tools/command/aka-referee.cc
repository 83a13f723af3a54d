// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-referee.h"

#include "ns3/aka-blocking.h"
#include "ns3/aka-curve-key-tap.h"
#include "ns3/aka-home-network.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-population.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-scenario.h"
#include "ns3/aka-strategies.h"
#include "ns3/aka-ue-role.h"

#include "ns3/simulator.h"

// With long double, Boost's initialisers throw at start-up under Valgrind, which lacks its range.
#define BOOST_MATH_PROMOTE_DOUBLE_POLICY false
#include <boost/math/special_functions/beta.hpp>

namespace ns3::aka
{

namespace
{

constexpr uint32_t TRIALS_IN_A_SIMULATION = 1000;
/// The most registrations that the target makes between the two probes of sqn-inference.
constexpr unsigned MAX_ACTIVITY = 4;
/// A UE makes at most this many registrations, until one has succeeded.
constexpr unsigned MAX_TRIES = 50;
/// blocked-link blocks this many registrations of each UE, of two attempts each.
constexpr unsigned BLOCKED_REGISTRATIONS = 4;
/// The adversary of blocked-link is told which UE made this many attempts. A single attempt would
/// seldom show the pseudonym of a UE that sends it only now and then.
constexpr size_t KNOWN_ATTEMPTS = 5;
constexpr double TAIL = 0.025;

/// Whether the attacker is to tell two UEs apart, and so wins half the trials by guessing.
bool
IsGuess(Attack attack)
{
    return attack == Attack::FAILURE_LINK || attack == Attack::SUCI_REPLAY ||
           attack == Attack::BLOCKED_LINK;
}

/// Makes the UEs register, and scores the adversary's answers against the truth, which only the
/// referee knows. A strategy learns nothing from it except when to act and, in a leak attack, the
/// leaked secrets.
class Referee
{
  public:
    Referee(Scenario& scenario, KeyedRandom coins)
        : m_scenario(scenario),
          m_adversary(scenario.GetRadio().GetChannel()),
          m_coins(coins)
    {
        Connect(scenario.GetApplications().ues, "Event", MakeCallback(&Referee::OnEvent, this));
        Simulator::Run(); // This starts the applications.
    }

    /// Plays one trial. The target is UE 2 * trial, and the other subscriber is UE 2 * trial + 1.
    void Play(uint32_t trial, AttackScore& score)
    {
        m_target = 2 * trial;
        // A UE that has registered may behave differently from one that has not.
        if (IsGuess(score.attack))
        {
            RegisterUntilDone(m_target + 1, nullptr);
        }
        Eavesdropping eavesdropping;
        RegisterUntilDone(m_target, &eavesdropping);
        ++score.trials;
        score.unprepared += !m_hasRegistered;
        score.successes += Wins(score.attack, eavesdropping.GetExchange());
    }

  private:
    [[nodiscard]] const UeApplication& GetTarget() const
    {
        return *m_scenario.GetApplications().ues.at(m_target);
    }

    bool Wins(Attack attack, const Exchange& recorded)
    {
        switch (attack)
        {
        case Attack::FAILURE_LINK:
            return IdentifiesUe(ChallengeReplay(recorded));
        case Attack::SUCI_REPLAY:
            return IdentifiesUe(RequestReplay(recorded));
        case Attack::SQN_INFERENCE:
            return InfersSqn(recorded);
        case Attack::BLOCKED_LINK:
            return LinksIdentities();
        case Attack::LEAK_K:
        case Attack::LEAK_K_AND_HN_KEY:
        case Attack::QUANTUM:
            break;
        }
        return RecoversKey(recorded, attack);
    }

    bool IdentifiesUe(Probe&& probe)
    {
        const bool isTarget = m_coins.Uniform() < 0.5;
        Register(isTarget ? m_target : m_target + 1, &probe);
        return probe.HasFoundTarget() == isTarget;
    }

    /// Plays blocked-link. Both UEs are blocked equally often, so that the adversary cannot tell
    /// them apart merely because one has failed its last attempt.
    bool LinksIdentities()
    {
        std::array<Blocking, 2> heard;
        for (unsigned count = 0; count < BLOCKED_REGISTRATIONS; ++count)
        {
            Register(m_target, &heard[0]);
            Register(m_target + 1, &heard[1]);
        }
        const bool isTarget = m_coins.Uniform() < 0.5;
        // The suspect's identities come from two further attempts: a retry, and the first attempt
        // of the next registration.
        const std::vector<Bytes>& own = heard[isTarget ? 0 : 1].identities;
        std::vector<Bytes> suspect;
        for (size_t at = KNOWN_ATTEMPTS; at < std::min(own.size(), KNOWN_ATTEMPTS + 2); ++at)
        {
            suspect.push_back(own[at]);
        }
        for (Blocking& ue : heard)
        {
            ue.identities.resize(KNOWN_ATTEMPTS);
        }
        return (MeasureLikeness(suspect, heard[0].identities) >
                MeasureLikeness(suspect, heard[1].identities)) == isTarget;
    }

    bool InfersSqn(const Exchange& recorded)
    {
        const Usim& usim = GetTarget().GetRole()->GetUsim();
        ChallengeReplay before(recorded);
        Register(m_target, &before);
        SqnBytes truth = usim.GetHighestSqn().Encode();

        for (unsigned left = 1 + m_coins.Uniform() * MAX_ACTIVITY; left > 0; --left)
        {
            Register(m_target, nullptr);
        }
        ChallengeReplay after(recorded);
        Register(m_target, &after);
        const SqnBytes later = usim.GetHighestSqn().Encode();
        std::transform(truth.begin(), truth.end(), later.begin(), truth.begin(), std::bit_xor<>());
        return InferSqnXor(before, after) == truth;
    }

    bool RecoversKey(const Exchange& recorded, Attack attack)
    {
        const Settings& settings = m_scenario.GetSettings();
        HomeNetwork& home = *GetTarget().GetHome();
        const Profile profile = ChooseProfile(settings.protocol->GetTraits(), settings.profile);
        const Subscriber& target = home.directory->Get(m_target);
        Leak leak{target.credentials, *home.GetPublicKey(profile), {}, {}, target.supi};
        leak.memory = GetTarget().GetRole()->GetUsim().memory;
        if (attack == Attack::LEAK_K_AND_HN_KEY)
        {
            leak.homeSecret = home.GetPrivateKeys().secret;
        }
        if (attack == Attack::QUANTUM)
        {
            leak.privateKeys = m_ephemeralKeys;
        }
        if (attack != Attack::LEAK_K)
        {
            leak.privateKeys.push_back(home.GetPrivateKeys().Get(profile));
        }
        if (attack == Attack::LEAK_K_AND_HN_KEY && HasKem(profile))
        {
            leak.kemKeys.push_back(home.GetPrivateKeys().kem);
        }
        const Plmn& serving = GetTarget().GetRole()->GetMobility().GetPlace().serving;
        const auto recording = DecodeExchange(recorded, serving);
        return m_hasRegistered && recording &&
               settings.protocol->RecoverKey(m_attackerCrypto, *recording, leak) == m_anchorKey;
    }

    /// Without these retries, a protocol that fails more often under loss would look safer.
    void RegisterUntilDone(uint32_t ue, Strategy* strategy)
    {
        m_hasRegistered = false;
        for (unsigned tries = 0; tries < MAX_TRIES && !m_hasRegistered; ++tries)
        {
            m_ephemeralKeys.clear();
            const CurveKeyTap tap(GetTarget().GetHome()->steps.crypto, m_ephemeralKeys);
            Register(ue, strategy);
        }
    }

    /// Runs one registration, and all that follows from it, to the end.
    void Register(uint32_t ue, Strategy* strategy)
    {
        m_adversary.SetStrategy(strategy);
        m_scenario.GetApplications().ues.at(ue)->Register();
        Simulator::Run();
        m_adversary.SetStrategy(nullptr);
    }

    void OnEvent(uint32_t /* ue */, const Event& happened)
    {
        if (const auto* accepted = std::get_if<event::ChallengeAccepted>(&happened))
        {
            m_anchorKey = accepted->anchorKey;
        }
        else if (const auto* ended = std::get_if<event::RegistrationEnded>(&happened))
        {
            m_hasRegistered = ended->outcome == RegistrationOutcome::SUCCEEDED;
        }
    }

    Scenario& m_scenario;
    Adversary m_adversary;
    Crypto m_attackerCrypto{Seed{}};
    KeyedRandom m_coins;
    uint32_t m_target{0};

    /// The elliptic-curve keys of the recorded registration.
    std::vector<PrivateKey> m_ephemeralKeys;

    // These two describe the last registration.
    bool m_hasRegistered{false};
    AnchorKey m_anchorKey{};
};

/// Gives each pair of an attack and a protocol its own random sequence, so that its result does not
/// depend on which other pairs are played.
KeyedRandom
DrawCoins(int64_t stream, Attack attack, const std::string& protocol)
{
    KeyedRandom coins = KeyedRandom::FromStream(stream).Fork(static_cast<uint64_t>(attack));
    for (const unsigned char letter : protocol)
    {
        coins = coins.Fork(letter);
    }
    return coins;
}

/// Calls Simulator::Destroy() at the end of a scope, even if an exception is thrown.
struct SimulationGuard
{
    ~SimulationGuard()
    {
        Simulator::Destroy();
    }
};

} // namespace

std::vector<std::string>
ListAttackNames()
{
    return {"failure-link",
            "suci-replay",
            "sqn-inference",
            "leak-k",
            "leak-k-and-hn-key",
            "quantum",
            "blocked-link"};
}

double
AttackScore::GetLowRate() const
{
    return successes == 0 ? 0 : boost::math::ibeta_inv(successes, trials - successes + 1, TAIL);
}

double
AttackScore::GetHighRate() const
{
    return 1 - AttackScore{attack, trials, trials - successes}.GetLowRate();
}

double
AttackScore::GetThreshold() const
{
    constexpr double MARGIN = 0.1;
    return (IsGuess(attack) ? 0.5 : 0) + MARGIN;
}

std::string
AttackScore::GetVerdict() const
{
    if (GetLowRate() > GetThreshold() || (IsGuess(attack) && 1 - GetHighRate() > GetThreshold()))
    {
        return "vulnerable";
    }
    return GetHighRate() > GetThreshold() ? "inconclusive" : "resists";
}

AttackScore
PlayAttack(Attack attack, Settings settings, uint32_t trials)
{
    if (settings.arithmetic != Arithmetic::REAL)
    {
        throw InputError("--crypto: the fast group has no security to attack; write --crypto=real");
    }
    settings.load.registrationsPerUe = 0;
    settings.load.duration.reset();
    settings.faults.floodRate = 0;
    if (attack == Attack::BLOCKED_LINK)
    {
        settings.rules.maxAttempts = 2;
    }

    AttackScore score{attack};
    for (int64_t first = 0; score.trials < trials; first += stream::COUNT + 1)
    {
        const uint32_t batch = std::min(trials - score.trials, TRIALS_IN_A_SIMULATION);
        settings.load.ues = 2 * batch;
        const SimulationGuard guard;
        Scenario::ApplyGlobals(settings);
        Referee referee(Scenario::Install(settings, NodeContainer(settings.load.ues), first + 1),
                        DrawCoins(first, attack, settings.protocol->GetTraits().name));
        for (uint32_t trial = 0; trial < batch; ++trial)
        {
            referee.Play(trial, score);
        }
    }
    return score;
}

} // namespace ns3::aka
