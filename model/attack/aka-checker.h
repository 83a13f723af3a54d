// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CHECKER_H
#define AKA_CHECKER_H

#include "ns3/aka-party-graph.h"

namespace ns3::aka
{

/// How far a check goes. Rules::maxAttempts bounds it too.
struct CheckBound
{
    /// In one run. A fault is a lost message, any earlier message delivered again (on the radio,
    /// to either UE's connection), a timer that expires while a message is under way, or a UE
    /// that is misled about its serving network.
    unsigned faults{1};
    unsigned registrations{1}; ///< Of each UE
    size_t states{10'000'000};

    /// Called now and then in a long search, with the number of states so far.
    std::function<void(size_t states)> onProgress{};
};

struct CheckResult
{
    size_t states{0};
    bool isExhaustive{false}; ///< Neither a violation nor CheckBound::states cut the search short
    std::optional<Violation> violation;
    std::vector<std::string> trace; ///< A shortest run that leads to the violation
};

/// Runs two UEs, an SN and an HN through every order of events within the bound, breadth first.
[[nodiscard]] CheckResult CheckExhaustively(const RoleConfig& config,
                                            const CheckBound& bound,
                                            const Tamper& tamper = {});

// Faults to plant

/// The SN and the HN never start the timer with which they wait for each other.
void ForgetGuardTimer(PartyId party, Actions& actions);

/// Message 7 names one and the same subscriber, whoever has authenticated.
void NameWrongSupi(PartyId party, Actions& actions);

} // namespace ns3::aka

#endif // AKA_CHECKER_H
