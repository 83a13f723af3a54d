// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_REFEREE_H
#define AKA_REFEREE_H

#include "ns3/aka-settings.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::aka
{

enum class Attack : uint8_t
{
    FAILURE_LINK,
    SUCI_REPLAY,
    SQN_INFERENCE,
    LEAK_K,
    LEAK_K_AND_HN_KEY,
    QUANTUM,
    BLOCKED_LINK,
};

/// Returns the names of the attacks, in the order of Attack.
[[nodiscard]] std::vector<std::string> ListAttackNames();

struct AttackScore
{
    Attack attack;
    uint32_t trials{0};
    uint32_t successes{0};
    uint32_t unprepared{0}; ///< Trials in which the target never registered while it was watched

    /// These two give the ends of the success rate's exact 95% confidence interval (Clopper and
    /// Pearson).
    [[nodiscard]] double GetLowRate() const;
    [[nodiscard]] double GetHighRate() const;

    /// Returns the success rate of pure guessing, plus a margin of 0.1.
    [[nodiscard]] double GetThreshold() const;

    /// Returns "vulnerable" if the whole confidence interval lies above the threshold, "resists" if
    /// none of it does, and "inconclusive" otherwise. An attack that guesses between two UEs is
    /// also "vulnerable" if its rate of wrong guesses lies above the threshold, since the attacker
    /// could invert the guess.
    [[nodiscard]] std::string GetVerdict() const;
};

/// Plays the trials of an attack, each with two new subscribers. It creates and destroys its own
/// simulations, so no other simulation may exist when it is called. It overrides the number of UEs,
/// their planned registrations, the duration and the flood. Throws an InputError for crypto=fast.
[[nodiscard]] AttackScore PlayAttack(Attack attack, Settings settings, uint32_t trials);

} // namespace ns3::aka

#endif // AKA_REFEREE_H
