// SPDX-License-Identifier: GPL-2.0-only

// Declares the options of a run, except for those of the protocol and the radio.

#include "ns3/aka-known-protocols.h"
#include "ns3/aka-option-table.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"

namespace ns3::aka
{

namespace
{

using Text = OptionTable::Text;

constexpr uint64_t MAX_UES = MAX_SUBSCRIBERS;

OptionSpec&
NeedsCpu(OptionSpec& spec)
{
    return spec.NoEffectIf(
        [](const Settings& s) { return s.cpuName == NONE && s.home.requestTime.IsZero(); },
        "with --cpu=none and no --hnRequestTime");
}

OptionSpec&
NeedsPlan(OptionSpec& spec)
{
    return spec.NoEffectIf([](const Settings& s) { return s.load.arrivalRate.has_value(); },
                           "together with --arrivalRate");
}

void
AddLoadOptions(OptionTable& table)
{
    table.BeginSection("Load");
    table.AddCount({"ues",
                    AUTO,
                    "UEs",
                    "The number of UEs; auto is as many as a subscriber file or a trace holds, and "
                    "otherwise 100"},
                   AKA_FIELD(load.ues),
                   1,
                   MAX_UES);
    NeedsPlan(table.AddCount(Text::Of("registrationsPerUe",
                                      "Registrations for each UE",
                                      "UeApplication::Registrations"),
                             AKA_FIELD(load.registrationsPerUe),
                             1,
                             1'000'000))
        .ForEachGroup();
    NeedsPlan(table.AddTime(Text::Of("startWindow", "Start window", "UeApplication::StartWindow"),
                            AKA_FIELD(load.startWindow)))
        .ForEachGroup();
    NeedsPlan(table.AddTime(Text::Of("interval", "Mean pause", "UeApplication::Interval"),
                            AKA_FIELD(load.interval)))
        .NoEffectIf([](const Settings& s) { return s.load.registrationsPerUe == 1; },
                    "with one registration for each UE")
        .ForEachGroup();
    table
        .AddTime({"duration",
                  NONE,
                  "Duration",
                  "When all UEs switch off; with none, each switches off after its last planned "
                  "registration"},
                 AKA_FIELD(load.duration))
        .ForEachGroup();
    table.Add(
        OptionKind::NUMBER,
        {"arrivalRate",
         NONE,
         "Offered registrations (1/s)",
         "Replaces the planned registrations with a Poisson stream of this many a second, each "
         "given to an idle UE, until duration"},
        AKA_FIELD(load.arrivalRate),
        [](const std::string& value) { return ParseNumber(value, 1e-6, 1e6); },
        FormatNumber);
}

void
AddCoreOptions(OptionTable& table)
{
    table.BeginSection("Core");
    OptionSpec& delay = table.AddTime({"coreDelay",
                                       "20ms",
                                       "Core delay",
                                       "The one-way delay between an SN and its own operator's HN"},
                                      AKA_FIELD(core.delay));
    delay.parse = [](Settings& s, const std::string& value) {
        s.core.delay = s.core.roamingDelay = ParseTime(value);
    };
    table
        .AddTime({"roamingDelay",
                  AUTO,
                  "Roaming delay",
                  "The one-way delay between an SN and another operator's HN; auto is the same as "
                  "coreDelay"},
                 AKA_FIELD(core.roamingDelay))
        .NoEffectIf([](const Settings& s) { return s.radio.sns == 1 && s.home.networks == 1; },
                    "with one SN and one HN");
    table.AddTime({"coreJitter",
                   "0s",
                   "Core jitter",
                   "A uniform time from zero to this is added to each core packet's delay"},
                  AKA_FIELD(core.jitter));
    table.AddShare({"coreLoss",
                    "0",
                    "Core loss",
                    "The share of core packets that are lost, in each direction"},
                   AKA_FIELD(core.loss));
    table.AddRate(
        {"coreRate", "1Gbps", "Core rate", "The data rate of each core link, in each direction"},
        AKA_FIELD(core.rate));
    table.AddChoice(Text::Of("coreTransport", "Core transport", "HnApplication::Transport"),
                    AKA_FIELD(core.transport),
                    TRANSPORT_NAMES);
}

void
AddCpuOption(OptionTable& table)
{
    Text text = Text::Of("cpu", "Processing time", "RoleApplication::Cpu");
    text.help = "The processing times, as the path of a table or as a keyword";
    OptionSpec& cpu = table.AddPath(OptionKind::INPUT, text, AKA_FIELD(cpuName));
    cpu.choices = {"measured", "paper", NONE};
    cpu.parse = [parsePath = cpu.parse, words = cpu.choices](Settings& s,
                                                             const std::string& value) {
        parsePath(s, value);
        if (const auto word = FindIndex(words, ToLower(Trim(value))))
        {
            s.cpuName = words[*word];
        }
    };
    cpu.formatAttribute = [](Settings& s) { return s.cpuTimes; };
}

void
AddUsimDelayOption(OptionTable& table)
{
    Text text = Text::Of("usimDelay", "USIM delay", "UeApplication::UsimDelay");
    text.help += ", or an ns-3 random variable from which each UE draws that time once, in seconds";
    OptionSpec& spec = table.Add(OptionKind::TIME, text).ForEachGroup();
    spec.parse = [](Settings& s, const std::string& value) {
        if (StartsWith(Trim(value), "ns3::"))
        {
            s.usim.delayVariable = Trim(value);
            return;
        }
        s.usim.delay = ParseTime(value);
        if (s.usim.delay.GetSeconds() > UsimSettings::MAX_DELAY_SECONDS)
        {
            throw InputError("a USIM may take 1h at most; write, for instance, 200ms");
        }
    };
    spec.formatAttribute = [](Settings& s) { return FormatTime(s.usim.delay); };
    spec.format = [](Settings& s) {
        return s.usim.delayVariable.empty() ? FormatTime(s.usim.delay) : s.usim.delayVariable;
    };
}

void
AddProcessingOptions(OptionTable& table)
{
    table.BeginSection("Processing");
    AddCpuOption(table);
    NeedsCpu(table.AddCount(Text::Of("hnWorkers", "HN workers", "HnApplication::Workers"),
                            AKA_FIELD(home.workers),
                            1,
                            1'000'000));
    NeedsCpu(table.AddCount(Text::Of("hnQueue", "HN queue limit", "HnApplication::QueueLimit"),
                            AKA_FIELD(home.queueLimit),
                            0,
                            100'000'000));
    table.AddTime(Text::Of("hnRequestTime", "HN time for a request", "HnApplication::RequestTime"),
                  AKA_FIELD(home.requestTime));
    AddUsimDelayOption(table);
    table.AddChoice(Text::Of("crypto", "Curve arithmetic", "HnApplication::Crypto"),
                    AKA_FIELD(arithmetic),
                    ARITHMETIC_NAMES);
}

void
AddFaultOptions(OptionTable& table)
{
    table.BeginSection("Faults");
    NeedsSqn(table.AddShare({"desync",
                             "0",
                             "USIMs out of step",
                             "The share of USIMs whose SEQ starts 1000 ahead of the HN's"},
                            AKA_FIELD(usim.desync)))
        .ForEachGroup();
    table
        .AddShare({"wrongKey",
                   "0",
                   "USIMs with a wrong key",
                   "The share of USIMs whose key differs from the HN's"},
                  AKA_FIELD(usim.wrongKey))
        .ForEachGroup();
    table
        .AddShare(
            {"unknownUes", "0", "Unknown UEs", "The share of UEs that the HN has no record of"},
            AKA_FIELD(usim.unknown))
        .ForEachGroup();
    NeedsSqn(
        table.AddTime({"hnRollback",
                       NONE,
                       "Time of the restore",
                       "The time at which the HNs' SQN counters are reset to their initial values"},
                      AKA_FIELD(faults.rollback)))
        .NoEffectIf(
            [](const Settings& s) {
                return s.load.duration && s.faults.rollback >= s.load.duration;
            },
            "after the duration");
    table
        .AddTime({"hnOutage", "0s", "HN outage", "How long the HNs are down"},
                 AKA_FIELD(faults.outage))
        .NoEffectIf(
            [](const Settings& s) {
                return s.load.duration && s.faults.outageAt >= *s.load.duration;
            },
            "when it begins after the duration");
    table
        .AddTime({"hnOutageAt", "30s", "Start of the HN outage", "When the HNs' outage begins"},
                 AKA_FIELD(faults.outageAt))
        .NoEffectIf([](const Settings& s) { return s.faults.outage.IsZero(); },
                    "without --hnOutage");
    table.AddCount(
        {"hnReplicas",
         "1",
         "HN replicas",
         "The number of replicas of each HN, each with its own workers, queue and counters"},
        AKA_FIELD(home.replicas),
        1,
        Sqn::SLOTS);
    NeedsSqn(table.AddTime(
                 Text::Of("replicationLag", "Replication lag", "HnApplication::ReplicationLag"),
                 AKA_FIELD(home.replicationLag)))
        .NoEffectIf([](const Settings& s) { return s.home.replicas == 1; }, "without --hnReplicas");
    table.AddNumber({"floodRate",
                     "0",
                     "Replayed requests (1/s)",
                     "How many recorded REGISTRATION REQUESTs an attacker replays each second"},
                    AKA_FIELD(faults.floodRate),
                    0,
                    1e6);
}

void
AddSubscriberOptions(OptionTable& table)
{
    table.AddPath(OptionKind::INPUT,
                  {"subscribers",
                   NONE,
                   "Subscribers",
                   "A file of IMSIs and keys, as a table, JSON or YAML; with none, the keys are "
                   "drawn from the seed"},
                  AKA_FIELD(home.subscriberFile));
    Text home = Text::Of("home", "Home network", "HnApplication::Plmn");
    home.help += "; with several, the others take the following numbers";
    table.Add(OptionKind::TEXT,
              home,
              AKA_FIELD(home.first),
              ParsePlmn,
              std::mem_fn(&Plmn::ToString));

    OptionSpec& key = table.Add(OptionKind::SECRET,
                                {"hnKey",
                                 AUTO,
                                 "Home network key",
                                 "The home network's private key on the curve, in hex or as a PEM "
                                 "or DER file; auto draws it from the seed"});
    key.NoEffectIf(
        [](const Settings& s) {
            return !HasCurve(ChooseProfile(s.protocol->GetTraits(), s.profile));
        },
        "where the SUCI has no key on a curve");
    key.parse = [](Settings& s, const std::string& value) { s.home.key = ReadHomeKey(value); };
}

void
AddOutputOptions(OptionTable& table)
{
    table.AddPath(
        OptionKind::OUTPUT,
        {"pcap", NONE, "Capture", "A file in which to capture the radio messages for Wireshark"},
        AKA_FIELD(output.pcap));
    table.AddPath(OptionKind::OUTPUT,
                  {"out", NONE, "Output folder", "A folder for run.csv and registrations.csv"},
                  AKA_FIELD(output.folder));
    table
        .AddTime({"timeSeries",
                  NONE,
                  "Time series step",
                  "Writes series.csv into the output folder, with a row for each interval of this "
                  "length"},
                 AKA_FIELD(output.timeSeries))
        .kind = OptionKind::OUTPUT;
    table
        .AddBool({"events",
                  "false",
                  "Events",
                  "Writes events.csv into the output folder, with a row for each message, expired "
                  "timer and verdict"},
                 AKA_FIELD(output.events))
        .kind = OptionKind::OUTPUT;
    table
        .AddCount({"chartUe",
                   NONE,
                   "Charted UE",
                   "Writes chart.svg into the output folder, with the messages of this UE, counted "
                   "from 0"},
                  AKA_FIELD(output.chartUe),
                  0,
                  MAX_UES - 1)
        .kind = OptionKind::OUTPUT;
    table
        .AddChoice({"format", "text", "Format", "How the results are printed"},
                   AKA_FIELD(output.format),
                   std::array{"text", "csv"})
        .kind = OptionKind::OUTPUT;
}

OptionTable
MakeTable()
{
    OptionTable table;
    AddProtocolOptions(table);
    AddLoadOptions(table);
    AddRadioOptions(table);
    AddAccessOptions(table);
    AddCoreOptions(table);
    AddPlaceOptions(table);
    AddProcessingOptions(table);
    AddFaultOptions(table);
    table.BeginSection("Files");
    AddSubscriberOptions(table);
    AddOutputOptions(table);
    return table;
}

} // namespace

const OptionTable&
GetOptionTable()
{
    // The table lists the protocols, so it is made again when a program has registered another.
    static OptionTable table;
    static size_t registrations = 0;
    if (registrations != GetKnownProtocols().registrations)
    {
        table = MakeTable();
        registrations = GetKnownProtocols().registrations;
    }
    return table;
}

} // namespace ns3::aka
