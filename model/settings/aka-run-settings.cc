// SPDX-License-Identifier: GPL-2.0-only

// Declares the settings of the load, the core, the processing, the faults and the files.

#include "ns3/aka-setting-table.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

constexpr NoEffect WITH_ARRIVALS{[](const Settings& s) { return s.load.arrivalRate.has_value(); },
                                 "together with --arrivalRate"};
constexpr NoEffect WITHOUT_WORK{
    [](const Settings& s) { return s.cpu.IsFree() && s.home.requestTime.IsZero(); },
    "with --cpu=none and no --hnRequestTime"};

void
DeclareProcessing(SettingTable& table)
{
    table.section = "Processing";
    Setting& cpu =
        table
            .Add(OptionKind::INPUT,
                 {"cpu",
                  "Processing time",
                  "The processing times, as a keyword, as microseconds in the form 'hmac=0.5 "
                  "x25519_agree=40', or for the option as the path of a table"},
                 AKA_FIELD(cpuName),
                 "measured")
            .Attribute(Owner::ROLES, "Cpu");
    cpu.listChoices = [] { return std::vector<std::string>{"measured", "paper", NONE}; };
    cpu.set = [](Settings& s, const SettingValue& value) {
        s.cpuName = std::get<std::string>(value);
        s.cpu = CpuModel::Parse(s.cpuName).value_or(CpuModel()); // A table is read later.
    };
    table
        .AddCount({"hnWorkers", "HN workers", "How many requests the HN serves at the same time"},
                  AKA_FIELD(home.workers),
                  1,
                  1,
                  UINT32_MAX)
        .Attribute(Owner::HN, "Workers")
        .Live()
        .NoEffectIf(WITHOUT_WORK);
    table
        .AddCount({"hnQueue",
                   "HN queue limit",
                   "How many requests may wait for a worker; further ones are refused"},
                  AKA_FIELD(home.queueLimit),
                  10000,
                  0,
                  UINT32_MAX)
        .Attribute(Owner::HN, "QueueLimit")
        .Live()
        .NoEffectIf(WITHOUT_WORK);
    table
        .AddTime(
            {"hnRequestTime",
             "HN time for a request",
             "The time that a worker spends on each vector or resync, on top of its cryptography"},
            AKA_FIELD(home.requestTime),
            0s)
        .Attribute(Owner::HN, "RequestTime")
        .Live();

    Setting& delay =
        table
            .AddTime({"usimDelay",
                      "USIM delay",
                      "The time that each call to the USIM takes; the option also takes an ns-3 "
                      "random variable, from which each UE draws that time once, in seconds"},
                     AKA_FIELD(usim.delay),
                     0s)
            .Attribute(Owner::UE, "UsimDelay")
            .Live()
            .ForEachGroup();
    delay.get = [getTime = delay.get](const Settings& s) {
        return s.usim.delayVariable.empty() ? getTime(s) : s.usim.delayVariable;
    };
    delay.set = [setTime = delay.set](Settings& s, const SettingValue& value) {
        const auto* variable = std::get_if<std::string>(&value);
        s.usim.delayVariable = variable ? *variable : "";
        setTime(s, variable ? SettingValue() : value);
    };
    table
        .AddChoice({"crypto",
                    "Curve arithmetic",
                    "With fast, the HN and its UEs use a cheap group in place of the curve, which "
                    "changes no result"},
                   AKA_FIELD(arithmetic),
                   {"real", "fast"})
        .Attribute(Owner::HN, "Crypto");
}

void
DeclareFaults(SettingTable& table)
{
    table.section = "Faults";
    table
        .AddShare({"desync",
                   "USIMs out of step",
                   "The share of USIMs whose SEQ starts 1000 ahead of the HN's"},
                  AKA_FIELD(usim.desync),
                  0)
        .ForEachGroup()
        .NoEffectIf(WITHOUT_SQN);
    table
        .AddShare({"wrongKey",
                   "USIMs with a wrong key",
                   "The share of USIMs whose key differs from the HN's"},
                  AKA_FIELD(usim.wrongKey),
                  0)
        .ForEachGroup();
    table
        .AddShare({"unknownUes", "Unknown UEs", "The share of UEs that the HN has no record of"},
                  AKA_FIELD(usim.unknown),
                  0)
        .ForEachGroup();
    table
        .AddTime({"hnRollback",
                  "Time of the restore",
                  "The time at which the HNs' SQN counters are reset to their initial values"},
                 AKA_FIELD(faults.rollback),
                 std::nullopt)
        .NoEffectIf(WITHOUT_SQN)
        .NoEffectIf({[](const Settings& s) {
                         return s.load.duration && s.faults.rollback >= s.load.duration;
                     },
                     "after the duration"});
    table
        .AddTime({"hnOutage", "HN outage", "How long the HNs are down"},
                 AKA_FIELD(faults.outage),
                 0s)
        .NoEffectIf({[](const Settings& s) {
                         return s.load.duration && s.faults.outageAt >= *s.load.duration;
                     },
                     "when it begins after the duration"});
    table
        .AddTime({"hnOutageAt", "Start of the HN outage", "When the HNs' outage begins"},
                 AKA_FIELD(faults.outageAt),
                 30s)
        .NoEffectIf(
            {[](const Settings& s) { return s.faults.outage.IsZero(); }, "without --hnOutage"});
    table.AddCount(
        {"hnReplicas",
         "HN replicas",
         "The number of replicas of each HN, each with its own workers, queue and counters"},
        AKA_FIELD(home.replicas),
        1,
        1,
        Sqn::SLOTS);
    table
        .AddTime({"replicationLag",
                  "Replication lag",
                  "The time until the other replicas learn that an SQN counter has changed"},
                 AKA_FIELD(home.replicationLag),
                 0s)
        .Attribute(Owner::HN, "ReplicationLag")
        .Live()
        .NoEffectIf(WITHOUT_SQN)
        .NoEffectIf(
            {[](const Settings& s) { return s.home.replicas == 1; }, "without --hnReplicas"});
    table.AddNumber({"floodRate",
                     "Replayed requests (1/s)",
                     "How many recorded REGISTRATION REQUESTs an attacker replays each second"},
                    AKA_FIELD(faults.floodRate),
                    0,
                    0,
                    1e6);
}

void
DeclareFiles(SettingTable& table)
{
    table.section = "Files";
    table.AddPath({"subscribers",
                   "Subscribers",
                   "A file of IMSIs and keys, as a table, JSON or YAML; with none, the keys are "
                   "drawn from the seed"},
                  AKA_FIELD(home.subscriberFile));
    table
        .Add(OptionKind::PLMN,
             {"home",
              "Home network",
              "The home network, as MCC-MNC; with several, the others take the following numbers"},
             AKA_FIELD(home.first),
             Plmn().ToString())
        .Attribute(Owner::HN, "Plmn");
    table
        .Add(OptionKind::SECRET,
             {"hnKey",
              "Home network key",
              "The home network's private key on the curve, in hex or as a PEM or DER file"},
             AKA_FIELD(home.keyText),
             {})
        .Auto("draws it from the seed")
        .NoEffectIf({[](const Settings& s) {
                         return !HasCurve(ChooseProfile(s.protocol->GetTraits(), s.profile));
                     },
                     "where the SUCI has no key on a curve"});

    table
        .AddPath({"pcap", "Capture", "A file in which to capture the radio messages for Wireshark"},
                 AKA_FIELD(output.pcap))
        .isOutput = true;
    table
        .AddPath({"out", "Output folder", "A folder for run.csv and registrations.csv"},
                 AKA_FIELD(output.folder))
        .isOutput = true;
    table
        .AddTime({"timeSeries",
                  "Time series step",
                  "Writes series.csv into the output folder, with a row for each interval of this "
                  "length"},
                 AKA_FIELD(output.timeSeries),
                 std::nullopt)
        .isOutput = true;
    table
        .AddBool({"events",
                  "Events",
                  "Writes events.csv into the output folder, with a row for each message, expired "
                  "timer and verdict"},
                 AKA_FIELD(output.events),
                 false)
        .isOutput = true;
    table
        .AddCount({"chartUe",
                   "Charted UE",
                   "Writes chart.svg into the output folder, with the messages of this UE, counted "
                   "from 0"},
                  AKA_FIELD(output.chartUe),
                  std::nullopt,
                  0,
                  MAX_SUBSCRIBERS - 1)
        .isOutput = true;
    table
        .AddChoice({"format", "Format", "How the results are printed"},
                   AKA_FIELD(output.format),
                   {"text", "csv"})
        .isOutput = true;
}

/// Declares the attributes with which applications on a script's own nodes find each other.
void
DeclareAddresses(SettingTable& table)
{
    table
        .Add(OptionKind::PLMN,
             {"", "", "The Plmn of the SN at Remote"},
             AKA_FIELD(serving.ofUe),
             {})
        .Auto("is the UE's home network")
        .Attribute(Owner::UE, "ServingNetwork");
    table
        .Add(OptionKind::PLMN, {"", "", "The SN's network, as MCC-MNC"}, AKA_FIELD(serving.own), {})
        .Auto("is that of its first home network")
        .Attribute(Owner::SN, "Plmn");
    table
        .AddCount({"", "", "The UDP port on which the SN listens to UEs"},
                  AKA_FIELD(serving.port),
                  DEFAULT_SN_PORT,
                  1,
                  UINT16_MAX)
        .Attribute(Owner::SN, "Port");
    table
        .AddCount({"", "", "The port on which the HN listens to SNs"},
                  AKA_FIELD(core.port),
                  7777,
                  1,
                  UINT16_MAX)
        .Attribute(Owner::HN, "Port");
}

} // namespace

void
DeclareLoadSettings(SettingTable& table)
{
    table.section = "Load";
    table
        .AddCount({"ues", "UEs", "The number of UEs"}, AKA_FIELD(load.ues), 100, 1, MAX_SUBSCRIBERS)
        .Auto("is as many as a subscriber file or a trace holds, and otherwise 100");
    table
        .AddCount({"registrationsPerUe",
                   "Registrations for each UE",
                   "The number of planned registrations for each UE"},
                  AKA_FIELD(load.registrationsPerUe),
                  5,
                  1,
                  UINT32_MAX)
        .OrNone("leaves it to a script to begin them")
        .Attribute(Owner::UE, "Registrations")
        .Live()
        .ForEachGroup()
        .NoEffectIf(WITH_ARRIVALS);
    table
        .AddTime({"startWindow",
                  "Start window",
                  "Each UE's first registration starts at a uniform time within this window"},
                 AKA_FIELD(load.startWindow),
                 60s)
        .Attribute(Owner::UE, "StartWindow")
        .Live()
        .ForEachGroup()
        .NoEffectIf(WITH_ARRIVALS);
    table
        .AddTime({"interval",
                  "Mean pause",
                  "The mean of the exponential pause between a UE's planned registrations"},
                 AKA_FIELD(load.interval),
                 60s)
        .Attribute(Owner::UE, "Interval")
        .Live()
        .ForEachGroup()
        .NoEffectIf(WITH_ARRIVALS)
        .NoEffectIf({[](const Settings& s) { return s.load.registrationsPerUe == 1; },
                     "with one registration for each UE"});
    table
        .AddTime({"duration",
                  "Duration",
                  "When all UEs switch off; with none, each switches off after its last planned "
                  "registration"},
                 AKA_FIELD(load.duration),
                 std::nullopt)
        .ForEachGroup()
        .PlainValueMattersIf(WITH_ARRIVALS.holds);
    table.AddNumber({"arrivalRate",
                     "Offered registrations (1/s)",
                     "Replaces the planned registrations with a Poisson stream of this many a "
                     "second, each given to an idle UE, until duration"},
                    AKA_FIELD(load.arrivalRate),
                    std::nullopt,
                    1e-6,
                    1e6);
}

void
DeclareCoreSettings(SettingTable& table)
{
    table.section = "Core";
    table.AddTime(
        {"coreDelay", "Core delay", "The one-way delay between an SN and its own operator's HN"},
        AKA_FIELD(core.delay),
        20ms);
    table
        .AddTime({"roamingDelay",
                  "Roaming delay",
                  "The one-way delay between an SN and another operator's HN"},
                 AKA_FIELD(core.roamingDelay),
                 0s)
        .Auto("is the same as coreDelay", [](Settings& s) { s.core.roamingDelay = s.core.delay; })
        .NoEffectIf({[](const Settings& s) { return s.radio.sns == 1 && s.home.networks == 1; },
                     "with one SN and one HN"});
    table.AddTime({"coreJitter",
                   "Core jitter",
                   "A uniform time from zero to this is added to each core packet's delay"},
                  AKA_FIELD(core.jitter),
                  0s);
    table.AddShare(
        {"coreLoss", "Core loss", "The share of core packets that are lost, in each direction"},
        AKA_FIELD(core.loss),
        0);
    table.Add(OptionKind::RATE,
              {"coreRate", "Core rate", "The data rate of each core link, in each direction"},
              AKA_FIELD(core.rate),
              uint64_t{1'000'000'000});
    table
        .AddChoice(
            {"coreTransport", "Core transport", "What carries the messages between SNs and the HN"},
            AKA_FIELD(core.transport),
            {"udp", "tcp"})
        .Attribute(Owner::HN, "Transport");
}

void
DeclareRemainingSettings(SettingTable& table)
{
    DeclareProcessing(table);
    DeclareFaults(table);
    DeclareFiles(table);
    DeclareAddresses(table);
}

} // namespace ns3::aka
