// SPDX-License-Identifier: GPL-2.0-only

// Declares the settings of the load, the core, the processing, the faults and the files.

#include "ns3/aka-setting-table.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

constexpr NoEffect WITH_ARRIVALS{AKA_IF(s.load.arrivalRate.has_value()),
                                 "together with --arrivalRate"};
constexpr NoEffect WITHOUT_WORK{
    AKA_IF(s.cpu.IsFree() && s.home.requestTime.IsZero() && !s.rules.HasSbi()),
    "with --cpu=none and no --hnRequestTime"};
/// A restore has an effect even without sequence numbers if UEs stay registered, because recovery
/// is timed from it.
constexpr NoEffect WITH_NOTHING_TO_RESTORE{
    AKA_IF(WITHOUT_STATE.holds(s) && !s.rules.staysRegistered),
    WITHOUT_STATE.reason};

void
DeclareProcessing(SettingTable& table)
{
    table.Begin("Processing");
    Setting& cpu =
        table.Add(OptionKind::INPUT, "cpu", AKA_FIELD(cpuName), "measured")
            .Words("Processing time",
                   "The processing times, as a keyword, as microseconds in the form 'hmac=0.5 "
                   "x25519_agree=40', or for the option as the path of a table")
            .Attribute(Owner::ROLES, "Cpu");
    cpu.listChoices = [] { return std::vector<std::string>{"measured", "paper", NONE}; };
    cpu.set = [](Settings& s, const SettingValue& value) {
        s.cpuName = std::get<std::string>(value);
        s.cpu = CpuModel::Parse(s.cpuName).value_or(CpuModel()); // A table is read later.
    };
    table.AddCount("hnWorkers", AKA_FIELD(home.workers), 1, 1, UINT32_MAX)
        .Words("HN workers",
               "How many requests the HN serves at the same time, or with core=sbi each of its "
               "functions")
        .Attribute(Owner::HN, "Workers")
        .Live()
        .NoEffectIf(WITHOUT_WORK);
    table.AddCount("hnQueue", AKA_FIELD(home.queueLimit), 10000, 0, UINT32_MAX)
        .Words("HN queue limit",
               "How many requests may wait for a worker, or with core=sbi for their vector; "
               "further ones are refused")
        .Attribute(Owner::HN, "QueueLimit")
        .Live()
        .NoEffectIf(WITHOUT_WORK);
    table.AddTime("hnRequestTime", AKA_FIELD(home.requestTime), 0s)
        .Words("HN time for a request",
               "The time that a worker spends on each vector or resync, on top of its cryptography")
        .Attribute(Owner::HN, "RequestTime")
        .Live()
        .NoEffectIf(
            {AKA_IF(s.rules.HasSbi()), "with --core=sbi, whose functions have times of their own"});
    table.AddTime("usimDelay", AKA_FIELD(usim.delay), 0s)
        .Words("USIM delay",
               "The time that each call to the USIM takes; the option also takes an ns-3 "
               "random variable, from which each UE draws that time once, in seconds")
        .Attribute(Owner::UE, "UsimDelay")
        .Live();
    table.AddChoice("crypto", AKA_FIELD(arithmetic), {"real", "fast"})
        .Words("Curve arithmetic",
               "With fast, the HN and its UEs use a cheap group in place of the curve, which "
               "changes no result")
        .Attribute(Owner::HN, "Crypto");
}

void
DeclareFunctions(SettingTable& table)
{
    table.Begin("Network functions");
    table.AddChoice("core", AKA_FIELD(rules.core), {"simple", "sbi"})
        .Words("Core",
               "With sbi, a registration makes a real core's calls between AMF, AUSF, UDM, UDR and "
               "PCF, and queues at each")
        .Attribute(Owner::ROLES, "Core");

    table.Begin("Network functions", {{AKA_IF(!s.rules.HasSbi()), "without --core=sbi"}});
    table.AddCount("snWorkers", AKA_FIELD(core.snWorkers), 1, 1, UINT32_MAX)
        .Words("SN workers", "How many messages the AMF handles at the same time")
        .Attribute(Owner::SN, "Workers")
        .Live();
    for (size_t function = 0; function < CORE_FUNCTIONS; ++function)
    {
        const CoreFunctionInfo info = Describe(static_cast<CoreFunction>(function));
        const std::string name(info.name);
        Setting& setting =
            table.Add(OptionKind::TIME, std::string(info.option), Duration(info.standard))
                .Words(name + " time for a message",
                       "How long each request or answer holds a worker of the " + name +
                           ", on top of any cryptography")
                .Attribute(function == 0 ? Owner::SN : Owner::HN, std::string(info.attribute))
                .Live();
        setting.min = Duration::zero();
        setting.max = Duration(std::chrono::hours(1));
        setting.get = [function](const Settings& s) { return s.core.times.at(function); };
        setting.set = [function](Settings& s, const SettingValue& value) {
            s.core.times.at(function) = std::get<Duration>(value);
        };
    }
}

void
DeclareFaults(SettingTable& table)
{
    table.Begin("Faults");
    table.AddShare("desync", AKA_FIELD(usim.desync), 0)
        .Words("USIMs out of step", "The share of USIMs whose SEQ starts 1000 ahead of the HN's")
        .ForEachGroup()
        .NoEffectIf(WITHOUT_SQN);
    table.AddShare("wrongKey", AKA_FIELD(usim.wrongKey), 0)
        .Words("USIMs with a wrong key", "The share of USIMs whose key differs from the HN's")
        .ForEachGroup();
    table.AddShare("unknownUes", AKA_FIELD(usim.unknown), 0)
        .Words("Unknown UEs", "The share of UEs that the HN has no record of")
        .ForEachGroup();
    table.AddTime("hnRollback", AKA_FIELD(faults.rollback), std::nullopt)
        .Words(
            "Time of the restore",
            "The time at which the HNs' SQN counters and aliases go back to those of their backup")
        .NoEffectIf(WITH_NOTHING_TO_RESTORE)
        .NoEffectIf({AKA_IF(s.load.duration && s.faults.rollback >= s.load.duration),
                     "after the duration"});
    table.AddTime("hnBackupAt", AKA_FIELD(faults.backupAt), 0s)
        .Words("Time of the backup", "The time of the backup that hnRollback restores")
        .NoEffectIf(WITHOUT_STATE)
        .NoEffectIf({AKA_IF(!s.faults.rollback), "without --hnRollback"});
    table.AddTime("snRestartAt", AKA_FIELD(faults.snRestart), std::nullopt)
        .Words("Time of the SNs' restart", "The time at which the SNs lose all contexts and GUTIs")
        .NoEffectIf({AKA_IF(s.load.duration && s.faults.snRestart > s.load.duration),
                     "after the duration"});
    table.AddTime("hnOutage", AKA_FIELD(faults.outage), 0s)
        .Words("HN outage", "How long the HNs are down")
        .NoEffectIf({AKA_IF(s.load.duration && s.faults.outageAt >= *s.load.duration),
                     "when it begins after the duration"});
    table.AddTime("hnOutageAt", AKA_FIELD(faults.outageAt), 30s)
        .Words("Start of the HN outage", "When the HNs' outage begins")
        .NoEffectIf({AKA_IF(s.faults.outage.IsZero()), "without --hnOutage"});
    table.AddCount("hnReplicas", AKA_FIELD(home.replicas), 1, 1, Sqn::SLOTS)
        .Words("HN replicas",
               "The number of replicas of each HN, each with its own workers, queue and counters");
    table.AddTime("replicationLag", AKA_FIELD(home.replicationLag), 0s)
        .Words(
            "Replication lag",
            "The time until the other replicas learn that an SQN counter or an alias has changed")
        .Attribute(Owner::HN, "ReplicationLag")
        .Live()
        .NoEffectIf(WITHOUT_STATE)
        .NoEffectIf({AKA_IF(s.home.replicas == 1), "without --hnReplicas"});
    table.AddNumber("floodRate", AKA_FIELD(faults.floodRate), 0, 0, 1e6)
        .Words("Replayed requests (1/s)",
               "How many recorded REGISTRATION REQUESTs an attacker replays each second");
}

void
DeclareFiles(SettingTable& table)
{
    table.Begin("Files");
    table.AddPath("subscribers", AKA_FIELD(home.subscriberFile))
        .Words("Subscribers",
               "A file of IMSIs and keys, as a table, JSON or YAML; with none, the keys are drawn "
               "from the seed");
    table.Add(OptionKind::PLMN, "home", AKA_FIELD(home.first), Plmn().ToString())
        .Words("Home network",
               "The home network, as MCC-MNC; with several, the others take the following numbers")
        .Attribute(Owner::HN, "Plmn");
    table.Add(OptionKind::SECRET, "hnKey", AKA_FIELD(home.keyText), {})
        .Words("Home network key",
               "The home network's private key on the curve, in hex or base64, or as a file")
        .Auto("draws it from the seed")
        .NoEffectIf({AKA_IF(!HasCurve(ChooseProfile(s.protocol->GetTraits(), s.profile))),
                     "where the SUCI has no key on a curve"});

    table.AddPath("pcap", AKA_FIELD(output.pcap))
        .Words("Capture", "A file in which to capture the radio messages for Wireshark")
        .isOutput = true;
    table.AddPath("out", AKA_FIELD(output.folder))
        .Words("Output folder", "A folder for run.csv and registrations.csv")
        .isOutput = true;
    table.AddTime("timeSeries", AKA_FIELD(output.timeSeries), std::nullopt)
        .Words(
            "Time series step",
            "Writes series.csv into the output folder, with a row for each interval of this length")
        .isOutput = true;
    table.AddBool("events", AKA_FIELD(output.events), false)
        .Words("Events",
               "Writes events.csv into the output folder, with a row for each message, expired "
               "timer and verdict")
        .isOutput = true;
    table.AddCount("chartUe", AKA_FIELD(output.chartUe), std::nullopt, 0, MAX_SUBSCRIBERS - 1)
        .Words(
            "Charted UE",
            "Writes chart.svg into the output folder, with the messages of this UE, counted from 0")
        .isOutput = true;
    table.AddChoice("format", AKA_FIELD(output.format), {"text", "csv"})
        .Words("Format", "How the results are printed")
        .isOutput = true;
}

/// Declares the attributes with which applications on a script's own nodes find each other.
void
DeclareAddresses(SettingTable& table)
{
    table.Add(OptionKind::PLMN, "", AKA_FIELD(serving.ofUe), {})
        .Words("", "The Plmn of the SN at Remote")
        .Auto("is the UE's home network")
        .Attribute(Owner::UE, "ServingNetwork");
    table.Add(OptionKind::PLMN, "", AKA_FIELD(serving.own), {})
        .Words("", "The SN's network, as MCC-MNC")
        .Auto("is that of its first home network")
        .Attribute(Owner::SN, "Plmn");
    table.AddCount("", AKA_FIELD(serving.port), DEFAULT_SN_PORT, 1, UINT16_MAX)
        .Words("", "The UDP port on which the SN listens to UEs")
        .Attribute(Owner::SN, "Port");
    table.AddCount("", AKA_FIELD(core.port), 7777, 1, UINT16_MAX)
        .Words("", "The port on which the HN listens to SNs")
        .Attribute(Owner::HN, "Port");
}

} // namespace

void
DeclareLoadSettings(SettingTable& table)
{
    table.Begin("Load");
    table.AddCount("ues", AKA_FIELD(load.ues), 100, 1, MAX_SUBSCRIBERS)
        .Words("UEs", "The number of UEs")
        .Auto("is as many as a subscriber file or a trace holds, and otherwise 100");
    table.AddCount("registrationsPerUe", AKA_FIELD(load.registrationsPerUe), 5, 1, UINT32_MAX)
        .Words("Registrations for each UE", "The number of planned registrations for each UE")
        .OrNone("leaves it to a script to begin them")
        .Attribute(Owner::UE, "Registrations")
        .Live()
        .NoEffectIf(WITH_ARRIVALS)
        .NoEffectIf({AKA_IF(s.rules.staysRegistered && s.load.registrationsPerUe > 0),
                     "with --stayRegistered=true"});
    table.AddTime("startWindow", AKA_FIELD(load.startWindow), 60s)
        .Words("Start window",
               "Each UE's first registration starts at a uniform time within this window")
        .Attribute(Owner::UE, "StartWindow")
        .Live()
        .NoEffectIf(WITH_ARRIVALS);
    table.AddTime("interval", AKA_FIELD(load.interval), 60s)
        .Words("Mean pause",
               "The mean of the exponential pause between a UE's planned registrations, or with "
               "stayRegistered between its service requests")
        .Attribute(Owner::UE, "Interval")
        .Live()
        .NoEffectIf(WITH_ARRIVALS)
        .NoEffectIf({AKA_IF(!s.rules.staysRegistered && s.load.registrationsPerUe == 1),
                     "with one registration for each UE"})
        .NoEffectIf({AKA_IF(s.rules.staysRegistered && s.rules.identity != Identity::GUTI),
                     "on a UE without a GUTI, which can send no service request"});
    table.AddTime("duration", AKA_FIELD(load.duration), std::nullopt)
        .Words("Duration",
               "When all UEs switch off; with none, each switches off after its last planned "
               "registration")
        .ForEachGroup()
        .PlainValueMattersIf(WITH_ARRIVALS.holds);
    table.AddNumber("arrivalRate", AKA_FIELD(load.arrivalRate), std::nullopt, 1e-6, 1e6)
        .Words("Offered registrations (1/s)",
               "Replaces the planned registrations with a Poisson stream of this many a second, "
               "each given to an idle UE, until duration");
    table.AddBool("stayRegistered", AKA_FIELD(rules.staysRegistered), false)
        .Words("Staying registered",
               "Replaces the planned registrations with a UE that tries to be registered until it "
               "switches off, and sends periodic registrations and service requests")
        .Attribute(Owner::ROLES, "StayRegistered")
        .ForEachGroup();
}

void
DeclareCoreSettings(SettingTable& table)
{
    table.Begin("Core");
    table.AddTime("coreDelay", AKA_FIELD(core.delay), 20ms)
        .Words("Core delay", "The one-way delay between an SN and its own operator's HN");
    table.AddTime("roamingDelay", AKA_FIELD(core.roamingDelay), 0s)
        .Words("Roaming delay", "The one-way delay between an SN and another operator's HN")
        .Auto("is the same as coreDelay", [](Settings& s) { s.core.roamingDelay = s.core.delay; })
        .NoEffectIf({AKA_IF(s.radio.sns == 1 && s.home.networks == 1), "with one SN and one HN"});
    table.AddTime("coreJitter", AKA_FIELD(core.jitter), 0s)
        .Words("Core jitter",
               "A uniform time from zero to this is added to each core packet's delay");
    table.AddShare("coreLoss", AKA_FIELD(core.loss), 0)
        .Words("Core loss", "The share of core packets that are lost, in each direction");
    table.Add(OptionKind::RATE, "coreRate", AKA_FIELD(core.rate), uint64_t{1'000'000'000})
        .Words("Core rate", "The data rate of each core link, in each direction");
    table.AddChoice("coreTransport", AKA_FIELD(core.transport), {"udp", "tcp"})
        .Words("Core transport", "What carries the messages between SNs and the HN")
        .Attribute(Owner::HN, "Transport");
}

void
DeclareRemainingSettings(SettingTable& table)
{
    DeclareProcessing(table);
    DeclareFunctions(table);
    DeclareFaults(table);
    DeclareFiles(table);
    DeclareAddresses(table);
}

} // namespace ns3::aka
