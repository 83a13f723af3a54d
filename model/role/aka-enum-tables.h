// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ENUM_TABLES_H
#define AKA_ENUM_TABLES_H

#include "ns3/aka-events.h"
#include "ns3/aka-message.h"

#include <chrono>
#include <string_view>

namespace ns3::aka
{

// Each overload of Describe() is the only table of facts about its enumeration. It is a switch
// without a default, so the compiler warns of any missing value.

using Duration = std::chrono::nanoseconds;

enum class RoleKind : uint8_t
{
    UE,
    SN,
    HN,
};

/// The timers of TS 24.501 10.2, and the other times for which a role waits. Those of the UE come
/// first.
enum class Timer : uint8_t
{
    T3510,
    T3511,
    T3516,
    T3519,
    T3520,
    T3502,
    T3247,
    T3346,
    T390,     ///< The wait after unified access control has barred an access (TS 38.331 5.3.14)
    CELL_BAR, ///< The time for which the UE avoids a cell (TS 38.304 5.3.1)
    T3512,
    T3517,
    T3525,
    PAUSE, ///< The time until the UE's next SERVICE REQUEST
    T3550,
    T3560,
    T3570,
    GUARD,     ///< The HN's wait for the SN
    HOME_WAIT, ///< The SN's wait for the HN
};

struct TimerInfo
{
    std::string_view name; ///< Spelled as the timer's option, if it has one
    RoleKind role;
    std::chrono::seconds standard; ///< The default length, or the mean if the length is random
    bool isDrawn{false};
};

constexpr TimerInfo
Describe(Timer timer)
{
    using namespace std::chrono_literals;
    // clang-format off
    switch (timer)
    {
    case Timer::T3510:     return {"t3510",    RoleKind::UE, 15s};
    case Timer::T3511:     return {"t3511",    RoleKind::UE, 10s};
    case Timer::T3516:     return {"t3516",    RoleKind::UE, 30s};
    case Timer::T3519:     return {"t3519",    RoleKind::UE, 60s};
    case Timer::T3520:     return {"t3520",    RoleKind::UE, 15s};
    case Timer::T3502:     return {"t3502",    RoleKind::UE, 12min};
    case Timer::T3247:     return {"t3247",    RoleKind::UE, 45min, true};
    case Timer::T3346:     return {"t3346",    RoleKind::UE, 1350s, true};
    case Timer::T390:      return {"t390",     RoleKind::UE, 4s,    true};
    case Timer::CELL_BAR:  return {"cellBar",  RoleKind::UE, 300s};
    case Timer::T3512:     return {"t3512",    RoleKind::UE, 54min};
    case Timer::T3517:     return {"t3517",    RoleKind::UE, 15s};
    case Timer::T3525:     return {"t3525",    RoleKind::UE, 60s};
    case Timer::PAUSE:     return {"pause",    RoleKind::UE, 60s,   true};
    case Timer::T3550:     return {"t3550",    RoleKind::SN, 6s};
    case Timer::T3560:     return {"t3560",    RoleKind::SN, 6s};
    case Timer::T3570:     return {"t3570",    RoleKind::SN, 6s};
    case Timer::GUARD:     return {"guard",    RoleKind::HN, 60s};
    case Timer::HOME_WAIT: return {"homeWait", RoleKind::SN, 60s};
    }
    // clang-format on
    return {};
}

struct OutcomeInfo
{
    std::string_view name; ///< For registrations.csv, unless the event names a timer or a cause
    std::string_view nameWithCause; ///< For registrations.csv, where the cause's number follows it
    std::string_view clause;        ///< For the logs, where it follows "ends the attempt, "
    std::string_view note;          ///< For the message chart
};

constexpr OutcomeInfo
Describe(AttemptOutcome outcome)
{
    switch (outcome)
    {
    case AttemptOutcome::SUCCEEDED:
        return {"succeeded", "", "which succeeded", "Registered"};
    case AttemptOutcome::TIMED_OUT:
        return {"timeout", "", "which timed out", "Attempt timed out"};
    case AttemptOutcome::REJECTED:
        return {"authentication_reject",
                "registration_reject_",
                "which was rejected",
                "Attempt rejected"};
    case AttemptOutcome::BAD_CHALLENGE:
        return {"challenge_refused",
                "challenge_refused_",
                "because the network failed the authentication check",
                "Attempt given up"};
    case AttemptOutcome::RESTARTED:
        return {"restarted",
                "challenge_refused_",
                "because the UE starts again after a synch failure",
                "Attempt restarts"};
    case AttemptOutcome::CHANGED_NETWORK:
        return {"moved",
                "",
                "because the UE entered another network or tracking area",
                "Entered another SN or area"};
    case AttemptOutcome::SWITCHED_OFF:
        return {"switched_off", "", "because the UE switched off", "Switched off"};
    case AttemptOutcome::LINK_FAILED:
        return {"link_failure", "", "because the radio link failed", "Radio link failed"};
    case AttemptOutcome::ACCESS_FAILED:
        return {"access_failure", "", "because random access failed", "Random access failed"};
    }
    return {};
}

struct RegistrationOutcomeInfo
{
    std::string_view name;
    std::string_view clause; ///< For the logs, where it follows "ends the registration, "
};

constexpr RegistrationOutcomeInfo
Describe(RegistrationOutcome outcome)
{
    // clang-format off
    switch (outcome)
    {
    case RegistrationOutcome::SUCCEEDED:  return {"succeeded",  "which succeeded"};
    case RegistrationOutcome::FAILED:     return {"failed",     "which failed"};
    case RegistrationOutcome::UNFINISHED: return {"unfinished", "which is unfinished"};
    }
    // clang-format on
    return {};
}

struct MessageKindInfo
{
    std::string_view name;
    MessageKind countsAs; ///< The kind in whose column of the results it counts
};

constexpr MessageKindInfo
Describe(MessageKind kind)
{
    // clang-format off
    switch (kind)
    {
    case MessageKind::REQUEST:      return {"request",      kind};
    case MessageKind::CHALLENGE:    return {"challenge",    kind};
    case MessageKind::RESPONSE:     return {"response",     kind};
    case MessageKind::FAILURE:      return {"failure",      kind};
    case MessageKind::CONFIRMATION: return {"confirmation", kind};
    case MessageKind::CLOSING:      return {"closing",      kind};
    case MessageKind::IDENTITY:     return {"identity",     MessageKind::REQUEST};
    case MessageKind::SERVICE:      return {"service",      kind};
    case MessageKind::SUBSCRIPTION: return {"subscription", kind};
    }
    // clang-format on
    return {};
}

/// The network functions of a service-based core. The first is the SN, and the rest form the HN.
enum class CoreFunction : uint8_t
{
    AMF,
    AUSF,
    UDM,
    UDR,
    PCF,
};

struct CoreFunctionInfo
{
    std::string_view name;
    std::string_view option; ///< The option that sets the function's time for each message
    std::string_view attribute;
    /// The mean time for one message of a registration in Open5GS 2.7.7, built without
    /// optimisation.
    std::chrono::microseconds standard;
};

constexpr CoreFunctionInfo
Describe(CoreFunction function)
{
    using Us = std::chrono::microseconds;
    // clang-format off
    switch (function)
    {
    case CoreFunction::AMF:  return {"AMF",  "amfTime",  "AmfTime",  Us(220)};
    case CoreFunction::AUSF: return {"AUSF", "ausfTime", "AusfTime", Us(230)};
    case CoreFunction::UDM:  return {"UDM",  "udmTime",  "UdmTime",  Us(310)};
    case CoreFunction::UDR:  return {"UDR",  "udrTime",  "UdrTime",  Us(580)};
    case CoreFunction::PCF:  return {"PCF",  "pcfTime",  "PcfTime",  Us(330)};
    }
    // clang-format on
    return {};
}

/// Counts the values of an enumeration that has a table above.
template <typename Enum>
constexpr size_t
CountValues()
{
    size_t count = 0;
    while (!Describe(static_cast<Enum>(count)).name.empty())
    {
        ++count;
    }
    return count;
}

constexpr size_t TIMERS = CountValues<Timer>();
constexpr size_t MESSAGE_KINDS = CountValues<MessageKind>();
constexpr size_t CORE_FUNCTIONS = CountValues<CoreFunction>();

/// The number of timers up to the last one that runs at a UE.
constexpr size_t UE_TIMERS = [] {
    size_t count = TIMERS;
    while (Describe(static_cast<Timer>(count - 1)).role != RoleKind::UE)
    {
        --count;
    }
    return count;
}();

} // namespace ns3::aka

#endif // AKA_ENUM_TABLES_H
