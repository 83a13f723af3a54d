// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SETTINGS_H
#define AKA_SETTINGS_H

#include "ns3/aka-cpu-model.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-rules.h"

#include "ns3/data-rate.h"
#include "ns3/nstime.h"

#include <bitset>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string_view>

namespace ns3::aka
{

struct HomeKey;
struct MobilityTrace;
struct SubscriberList;

constexpr size_t MAX_SUBSCRIBERS = 10'000'000;
constexpr uint16_t DEFAULT_SN_PORT = 9000;
/// The longest T3346 that a REGISTRATION REJECT can carry.
constexpr std::chrono::minutes MAX_T3346{186};

enum class RadioKind
{
    LINK,
    CELLS,
    LTE,
};

enum class MobilityKind
{
    STATIC,
    WAYPOINT,
    HIGHWAY,
};

enum class AccessKind
{
    IDEAL,
    NR,
    NB_IOT,
    LEO,
    GEO,
};

/// A time that is either fixed, or drawn in seconds from an ns-3 random variable.
struct RandomTime
{
    Time fixed;
    std::string variable; ///< Describes the variable, or is empty if the time is fixed
};

/// The Radio and Place options, with the values in effect.
struct RadioSettings
{
    static constexpr uint32_t MAX_CELLS = 10000;

    /// Whether the UEs move by the options mobility and speed.
    [[nodiscard]] bool MovesAtSpeed() const
    {
        return kind != RadioKind::LINK && trace.empty() && mobility != MobilityKind::STATIC;
    }

    double loss{};
    double uplinkLoss{};
    double downlinkLoss{};
    Time burst;
    Time delay;
    Time jitter;
    DataRate rate; ///< With 0, sending takes no time

    /// HARQ is assumed to try a block this often before RLC sends it again.
    static constexpr uint32_t HARQ_TRIES = 4;

    AccessKind access{};
    uint32_t blockSize{}; ///< With 0, a packet is one block
    uint32_t blockRetries{};
    Time retryDelay;
    Time pollTimer;
    uint32_t rachPreambles{}; ///< With 0, there is no random access
    Time rachPeriod;
    Time rachWait;
    Time rachBackoff;
    uint32_t rachTries{};

    bool isReplaced{false}; ///< A script has supplied a radio of its own
    RadioKind kind{};
    uint32_t cells{};
    double cellDistance{}; ///< In metres
    uint32_t sns{};
    std::optional<uint32_t> trackingArea; ///< In cells
    MobilityKind mobility{};
    double speed{};            ///< In metres a second
    std::string trace;         ///< Is empty if there is none
    std::string traceActivity; ///< Is empty if there is none

    /// The contents of the trace and its activity file, or null if they have not been read.
    std::shared_ptr<const MobilityTrace> traceContent;
};

/// How many UEs there are, and when they register.
struct LoadSettings
{
    /// Gives the number of registrations that are planned, or that are expected to arrive.
    [[nodiscard]] double CountRegistrations() const
    {
        return arrivalRate && duration ? *arrivalRate * duration->GetSeconds()
                                       : static_cast<double>(ues) * registrationsPerUe;
    }

    uint32_t ues{};
    uint32_t registrationsPerUe{};
    Time startWindow;
    Time interval;
    std::optional<Time> duration;
    std::optional<double> arrivalRate; ///< In registrations a second
};

/// The power in milliwatts that a UE draws for each activity. Where they overlap, they add up.
struct UePowers
{
    double transmit{};
    double receive{};
    double wait{};
    double compute{};
};

enum class CoreTransport : uint8_t
{
    UDP,
    TCP,
};

/// The links between SNs and HNs, and the network functions at their ends.
struct CoreSettings
{
    [[nodiscard]] Duration GetTime(CoreFunction function) const
    {
        return times[static_cast<size_t>(function)];
    }

    Time delay;
    Time roamingDelay;
    Time jitter;
    double loss{};
    DataRate rate;
    CoreTransport transport{};
    uint16_t port{};
    /// Under CoreKind::SBI, the time of each CoreFunction for one message.
    std::array<Duration, CORE_FUNCTIONS> times{};
    uint32_t snWorkers{};
    bool isDirect{false}; ///< A DirectCore takes the place of the IP links
};

/// The serving network, as an application on a script's own nodes is told of it.
struct ServingSettings
{
    std::optional<Plmn> own;  ///< An SN's own network
    std::optional<Plmn> ofUe; ///< The network in which a UE starts
    uint16_t port{};
};

/// The USIMs' delay, and the shares of them that are out of step or have a wrong key.
struct UsimSettings
{
    RandomTime delay;
    double desync{};
    double wrongKey{};
    double unknown{};
};

/// The home networks and their subscribers.
struct HomeSettings
{
    uint32_t networks{};
    Plmn first;
    std::string keyText; ///< The key in hex, or its file; is empty if the key is drawn
    std::shared_ptr<const HomeKey> key;
    std::string subscriberFile; ///< Is empty if there is none
    std::shared_ptr<const SubscriberList> subscribers;
    uint32_t workers{};
    uint32_t queueLimit{};
    Time requestTime;
    uint32_t replicas{};
    Time replicationLag;
};

/// What goes wrong in the network during the run.
struct FaultSettings
{
    std::optional<Time> rollback;
    Time backupAt;
    std::optional<Time> snRestart;
    Time outage;
    Time outageAt;
    double floodRate{};
};

enum class OutputFormat : uint8_t
{
    TEXT,
    CSV,
};

/// What a run writes. A path is empty if nothing is to be written there.
struct OutputSettings
{
    std::string pcap;
    std::string folder;
    std::optional<Time> timeSeries;
    std::optional<uint32_t> chartUe;
    bool events{};
    OutputFormat format{};
};

struct UeGroup;

namespace internal
{

/// The values in effect for a run, for one of its groups, or for one application. Each Setting
/// declares one of them. For a run, Options::Resolve() fills in the members that come from files.
struct Settings : RoleConfig
{
    /// Whether the option was given a value other than its default. SEM passes every default
    /// explicitly, so such a value must not count.
    [[nodiscard]] bool WasChanged(std::string_view option) const;

    [[nodiscard]] bool UsesKem() const
    {
        return NeedsKem(protocol->GetTraits(), profile);
    }

    /// Gives a copy for an application or a channel, without the groups and the files' contents.
    [[nodiscard]] Settings WithoutRun() const;

    /// Says by Setting::index which settings were set explicitly, and so are not derived from
    /// others.
    std::bitset<256> isSet;
    RuleSet ruleSet{};
    ParameterValues parameters; ///< The protocols' parameters that are not at their defaults

    std::string cpuName; ///< A keyword, a list of processing times, or the path of a table of them
    CpuModel cpu;
    Arithmetic arithmetic{};

    RandomTime t3346;        ///< The T3346 that the SN sends
    RandomTime t3346Default; ///< The T3346 that the UE uses after an unprotected reject

    LoadSettings load;
    UsimSettings usim;
    RadioSettings radio;
    UePowers powers;
    CoreSettings core;
    ServingSettings serving;
    HomeSettings home;
    FaultSettings faults;
    OutputSettings output;

    /// The groups of UEs in the order of their names, and then `rest`. It is empty if no group is
    /// defined.
    std::vector<UeGroup> groups;

    uint32_t rngSeed{};
    uint64_t rngRun{};
    /// The ns-3 globals and attribute defaults that were given and have no equivalent option.
    std::map<std::string, std::string> attributes;

    std::vector<std::string> notices; ///< Warnings that came up while the options were checked
};

} // namespace internal

using internal::Settings;

/// A share of the UEs, with options of its own.
struct UeGroup
{
    std::string name;
    double share{};
    uint32_t size{};
    std::set<std::string> ownOptions; ///< The options that were given for this group
    Settings settings;                ///< The ungrouped options, overridden by the group's own
};

/// Gives the settings with every value at its default.
[[nodiscard]] const std::shared_ptr<const Settings>& GetDefaultSettings();

} // namespace ns3::aka

#endif // AKA_SETTINGS_H
