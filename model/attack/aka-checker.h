// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CHECKER_H
#define AKA_CHECKER_H

#include "ns3/aka-party-graph.h"

namespace ns3::aka
{

/// The limits of an exhaustive check. Rules::maxAttempts limits it as well.
struct CheckBound
{
    /// The maximum number of faults in one run. A fault is a lost message, a replay of any earlier
    /// message (on the radio, to either UE's connection), a timer that expires while a message is
    /// in flight, a UE that is misled about its serving network, an access that is barred, or a
    /// restart of the SN while UEs stay registered.
    unsigned faults{1};
    /// The maximum number of registrations of each UE, and also of its service requests.
    unsigned registrations{1};
    size_t states{10'000'000};

    /// Called periodically during a long search, with the number of states explored so far.
    std::function<void(size_t states)> onProgress{};
};

struct CheckResult
{
    size_t states{0};
    /// True if neither a violation nor CheckBound::states stopped the search.
    bool isExhaustive{false};
    std::optional<Violation> violation;
    std::vector<std::string> trace; ///< A shortest run that leads to the violation
};

/// Runs two UEs, an SN and an HN through every order of events within the bound, breadth first.
[[nodiscard]] CheckResult CheckExhaustively(const RoleConfig& config,
                                            const CheckBound& bound,
                                            const Tamper& tamper = {});

// Deliberate bugs, which show that the checker can find a violation.

/// Keeps the SN and the HN from starting the timers with which they wait for each other.
void ForgetGuardTimer(PartyId party, Actions& actions);

/// Makes the HN's confirmation (message 7) always name the same SUPI, whoever has authenticated.
void NameWrongSupi(PartyId party, Actions& actions);

} // namespace ns3::aka

#endif // AKA_CHECKER_H
