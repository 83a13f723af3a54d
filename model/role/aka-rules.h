// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RULES_H
#define AKA_RULES_H

#include "ns3/aka-protocol.h"

#include <chrono>
#include <memory>

namespace ns3::aka
{

using Duration = std::chrono::nanoseconds;

/// TS 24.501 10.2, and the guard with which SN and HN wait for each other.
enum class Timer : uint8_t
{
    T3510,
    T3511,
    T3516,
    T3519,
    T3520,
    T3550,
    T3560,
    GUARD,
};

constexpr size_t UE_TIMERS = static_cast<size_t>(Timer::T3550); ///< Those before the SN's

struct TimerInfo
{
    std::string_view name;
    std::chrono::seconds standard;
};

/// In the order of Timer.
constexpr std::array<TimerInfo, 8> TIMERS{{
    {"t3510", std::chrono::seconds(15)},
    {"t3511", std::chrono::seconds(10)},
    {"t3516", std::chrono::seconds(30)},
    {"t3519", std::chrono::seconds(60)},
    {"t3520", std::chrono::seconds(15)},
    {"t3550", std::chrono::seconds(6)},
    {"t3560", std::chrono::seconds(6)},
    {"guard", std::chrono::seconds(60)},
}};

enum class RuleSet : uint8_t
{
    PAPER,
    OPEN5GS,
    THREE_GPP,
};

/// What follows a valid AUTS.
enum class ResyncFlow : uint8_t
{
    RECHALLENGE, ///< A new vector on the same connection
    RESTART,     ///< A new attempt
};

enum class SecurityMode : uint8_t
{
    AS_NEEDED, ///< Where the protocol does not confirm its key
    ALWAYS,
};

/// Everything that the roles do the same way whatever the protocol.
struct Rules
{
    /// Keeps a NAS COUNT within its sequence byte.
    static constexpr unsigned MOST_RETRANSMISSIONS = 100;

    explicit Rules(RuleSet set = RuleSet::PAPER);

    Duration& operator[](Timer timer)
    {
        return timers[static_cast<size_t>(timer)];
    }

    Duration operator[](Timer timer) const
    {
        return timers[static_cast<size_t>(timer)];
    }

    SqnRules sqn;
    unsigned maxRetransmissions{0};
    unsigned maxAttempts{5};
    bool reuseSuci{false};
    bool responseCache{true};
    ResyncFlow resync{ResyncFlow::RECHALLENGE};
    SecurityMode securityMode{SecurityMode::AS_NEEDED};
    std::array<Duration, TIMERS.size()> timers{};
};

/// What all roles of one network share.
struct RoleConfig
{
    std::shared_ptr<const Protocol> protocol;
    Rules rules;
};

} // namespace ns3::aka

#endif // AKA_RULES_H
