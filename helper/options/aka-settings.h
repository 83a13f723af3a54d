// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SETTINGS_H
#define AKA_SETTINGS_H

#include "ns3/aka-core-network.h"
#include "ns3/aka-home-key.h"
#include "ns3/aka-radio-settings.h"
#include "ns3/aka-role-setup.h"
#include "ns3/aka-subscriber-file.h"

#include <map>
#include <set>

namespace ns3::aka
{

/// How many UEs there are, and when they register.
struct LoadSettings
{
    uint32_t ues{};
    uint32_t registrationsPerUe{};
    Time startWindow;
    Time interval;
    std::optional<Time> duration;
    std::optional<double> arrivalRate; ///< In registrations a second
};

/// Gives the number of registrations that are planned, or that are expected to arrive.
[[nodiscard]] double CountRegistrations(const LoadSettings& load);

/// The USIMs' delay, and the shares of them that are out of step or have a wrong key.
struct UsimSettings
{
    static constexpr double MAX_DELAY_SECONDS = 3600;

    Time delay;
    std::string delayVariable; ///< Describes a random variable that replaces the delay, or is empty
    double desync{};
    double wrongKey{};
    double unknown{};
};

/// The home networks and their subscribers.
struct HomeSettings
{
    uint32_t networks{};
    Plmn first;
    std::optional<HomeKey> key;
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

/// The options of one run, checked, with the values in effect. Options::Resolve() makes it.
struct Settings
{
    /// Whether the option was given a value other than its default.
    [[nodiscard]] bool WasChanged(const std::string& option) const
    {
        return changed.count(option) > 0;
    }

    std::shared_ptr<const SessionProtocol> protocol;
    Profile profile{};
    RuleSet ruleSet{};
    Rules rules;

    std::string cpuName;  ///< A keyword, or the path of a table of processing times
    std::string cpuTimes; ///< The processing times, as a value for the attribute Cpu
    Arithmetic arithmetic{};

    LoadSettings load;
    UsimSettings usim;
    RadioSettings radio;
    UePowers powers;
    CoreSettings core;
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
    std::set<std::string> changed;
};

/// A share of the UEs, with options of its own.
struct UeGroup
{
    std::string name;
    double share{};
    uint32_t size{};
    std::set<std::string> ownOptions;
    Settings settings; ///< The ungrouped options, overridden by the group's own
};

} // namespace ns3::aka

#endif // AKA_SETTINGS_H
