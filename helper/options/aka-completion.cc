// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-completion.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-cpu-table.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-mobility-trace.h"
#include "ns3/aka-nas-codec.h"
#include "ns3/aka-paper-figures.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-file.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-values.h"

#include <cmath>
#include <filesystem>
#include <numeric>

namespace ns3::aka
{

namespace
{

constexpr uint64_t MAX_CORE_LINKS = 4096;
constexpr double MAX_SERIES_ROWS = 1e7;

void
Require(bool holds, const std::string& message)
{
    if (!holds)
    {
        throw InputError(message);
    }
}

void
ReadCpuTimes(Settings& s)
{
    if (CpuModel::Parse(s.cpuName))
    {
        return;
    }
    std::error_code ignored;
    Require(std::filesystem::exists(s.cpuName, ignored),
            "--cpu: there is no file " + Quoted(s.cpuName) +
                "; write measured, paper, none or a file's path");
    const auto populated = ListPopulated(s);
    s.cpu = CpuModel(ReadCpuTable(
        TextReader(s.cpuName),
        std::any_of(populated.begin(), populated.end(), std::mem_fn(&Settings::UsesKem))));
    for (UeGroup& group : s.groups)
    {
        group.settings.cpu = s.cpu;
    }
}

/// Warns about attributes that were given but have no effect, because the scenario sets them
/// itself.
void
AddOverriddenNotices(Settings& s)
{
    const auto defaults = ListDefaultsThatWereSet();
    for (const std::string name : {"UeApplication::Remote",
                                   "UeApplication::ServingNetwork",
                                   "UeApplication::StayOn",
                                   "SnApplication::Plmn",
                                   "SnApplication::Port"})
    {
        const std::string attribute = "ns3::aka::" + name;
        if (s.attributes.count(attribute) > 0 || defaults.count(attribute) > 0)
        {
            s.notices.push_back("--" + attribute +
                                " has no effect, since the scenario decides that");
        }
    }
}

void
ReadSubscriberFile(Settings& s)
{
    if (!s.home.subscribers)
    {
        s.home.subscribers = std::make_shared<SubscriberList>(
            ReadSubscribers(s.home.subscriberFile,
                            s.WasChanged("home") ? std::optional(s.home.first) : std::nullopt));
    }
    const auto& homes = s.home.subscribers->homes;
    const std::string count = std::to_string(homes.size());
    Require(!s.WasChanged("hns") || s.home.networks == homes.size(),
            "--hns: the subscribers of " + Quoted(s.home.subscriberFile) +
                " decide that; write --hns=" + count);
    s.notices.insert(s.notices.end(),
                     s.home.subscribers->warnings.begin(),
                     s.home.subscribers->warnings.end());
    for (const FieldWarning& wish : s.home.subscribers->wishes)
    {
        const Setting* setting = FindSetting(wish.option);
        if (FormatOption(*setting, setting->get(s)) != wish.choice)
        {
            s.notices.push_back(wish.text);
        }
    }
    s.home.networks = homes.size();
    s.home.first = s.WasChanged("home") ? s.home.first : homes.front();
}

void
CountUes(Settings& s)
{
    const auto& trace = s.radio.traceContent;
    const auto& list = s.home.subscribers;
    if (!trace && !list)
    {
        return;
    }
    const bool isListShorter = list && (!trace || list->subscribers.size() < trace->nodes.size());
    const size_t most = isListShorter ? list->subscribers.size() : trace->nodes.size();
    if (!s.WasChanged("ues"))
    {
        s.load.ues = most;
    }
    else if (s.load.ues > most)
    {
        const std::string source = isListShorter ? s.home.subscriberFile : s.radio.trace;
        const std::string count = std::to_string(most);
        throw InputError("--ues: " + Quoted(source) + " holds only " + count +
                         "; write --ues=" + count + " or fewer");
    }
}

void
CheckProtocol(const Settings& s)
{
    const ProtocolTraits& traits = s.protocol->GetTraits();
    if (const auto conflict = FindProfileConflict(traits, s.profile))
    {
        throw InputError("--profile: " + *conflict +
                         "; write --profile=" + (HasKem(s.profile) ? "hybrid" : "A"));
    }
    Require(!s.UsesKem() || IsKemAvailable(s.arithmetic),
            std::string(KEM_ADVICE) + "; a run or sweep can do without it, with --crypto=fast");
    if (const auto& key = s.home.key)
    {
        WithContext("--hnKey", [&] { key->RequireFit(ChooseProfile(traits, s.profile)); });
    }
    Require(s.cpuName != "paper" || FindPaperFigures(traits.name),
            "--cpu: the paper did not time " + traits.name + "; write --cpu=measured");
    Require(s.cpuName != "paper" || !HasKem(s.profile),
            "--cpu: the paper did not time ML-KEM; write --cpu=measured");
}

void
CheckIdentity(const Settings& s, Notices& notices)
{
    if (s.rules.identity != Identity::GUTI)
    {
        return;
    }
    const bool mayMove = s.radio.mobility != MobilityKind::STATIC || !s.radio.trace.empty();
    if (s.load.registrationsPerUe == 1 && !s.load.arrivalRate && !s.rules.staysRegistered &&
        !mayMove)
    {
        notices.emplace_back("--identity=guti: each UE registers only once, so none uses its "
                             "GUTI; raise --registrationsPerUe");
    }
    if (s.cpuName == "paper")
    {
        notices.emplace_back("--cpu=paper: the paper timed no registration with a GUTI, so these "
                             "are charged as if they had a SUCI");
    }
}

void
RequireEndOfArrivals(const Settings& s)
{
    Require(!s.load.arrivalRate || s.load.duration,
            "--arrivalRate: the arrivals need an end; add, for instance, --duration=60s");
}

/// Refuses settings under which a UE would try for ever, or simulated time would not advance.
void
RequireEndOfTrying(const Settings& s)
{
    Require(
        s.rules.barringFactor >= 0.01 || s.load.duration,
        "--barringFactor: below 1%, the barring needs an end; add, for instance, --duration=1h");
    if (!s.rules.staysRegistered)
    {
        return;
    }
    Require(!s.load.arrivalRate,
            "--stayRegistered and --arrivalRate both say when UEs register; write only one");
    Require(s.load.duration.has_value(),
            "--stayRegistered: the run needs an end; add, for instance, --duration=1h");
    for (const std::string name : {"interval", "t3512", s.rules.BacksOff() ? "t3502" : "t3511"})
    {
        Require(std::get<Duration>(FindSetting(name)->get(s)) >= std::chrono::milliseconds(10),
                "--" + name + ": a UE that stays registered would never rest; write 10ms or more");
    }
}

void
CheckBackOff(Settings& s)
{
    Require(!s.faults.rollback || s.faults.backupAt <= *s.faults.rollback,
            "--hnBackupAt: the backup must come before the restore; write a time up to " +
                FormatTime(s.faults.rollback.value_or(Time())));
    const Duration asked(s.t3346.fixed.GetNanoSeconds());
    if (const Duration sent = DecodeGprsTimer(EncodeGprsTimer(asked)); sent != asked)
    {
        s.notices.push_back("--t3346: a reject cannot carry " + FormatTime(s.t3346.fixed) +
                            ", so the SN sends " + FormatTime(NanoSeconds(sent.count())));
    }
}

/// Gives the lower of the radio's and the core's rate, in bits a second.
double
GetSlowestRate(const Settings& s)
{
    const bool isRadioSlower = s.radio.rate.GetBitRate() > 0 && s.radio.rate < s.core.rate;
    return static_cast<double>((isRadioSlower ? s.radio.rate : s.core.rate).GetBitRate());
}

/// Gives the longest time in seconds that back-off adds to a registration.
double
BoundBackOff(const Settings& s)
{
    const bool mayCongest = s.rules.snLimit > 0 ||
                            s.load.ues * 1.0 * s.rules.maxAttempts > s.home.queueLimit ||
                            s.faults.floodRate > 0;
    using Real = std::chrono::duration<double>;
    const Real t3346 = s.WasChanged("t3346") || s.WasChanged("t3346Default")
                           ? MAX_T3346
                           : std::chrono::minutes(30);
    const unsigned deferrals =
        mayCongest && s.rules.quirks.imposesBackOff ? s.rules.maxDeferrals : 0;
    const Real longest = s.rules[Timer::T3502] +
                         s.rules.maxAttempts * Real(s.rules[Timer::CELL_BAR]) + deferrals * t3346;
    return s.rules.BacksOff() ? longest.count() : 0;
}

/// Gives the most seconds that the network functions spend on one attempt.
double
BoundCoreWork(const Settings& s)
{
    constexpr int MOST_MESSAGES = 20;
    const auto& times = s.core.times;
    const Duration all = std::accumulate(times.begin(), times.end(), Duration::zero());
    return s.rules.HasSbi() ? MOST_MESSAGES * std::chrono::duration<double>(all).count() : 0;
}

/// Gives a time in seconds that a run exceeds with a probability of less than 1 in 10^15.
double
BoundLength(const Settings& s)
{
    const double bitsInAnExchange = s.UsesKem() ? 80'000 : 4000;
    const auto seconds = [&](Timer timer) {
        return std::chrono::duration<double>(s.rules[timer]).count();
    };
    const double barring =
        s.rules.barringFactor < 1 ? 50 * seconds(Timer::T390) / s.rules.barringFactor : 0;
    const double attempt = 3 * (seconds(Timer::T3510) + seconds(Timer::T3520)) +
                           seconds(Timer::T3511) + 3 * s.usim.delay.fixed.GetSeconds() + barring;
    const double exchanges = s.load.CountRegistrations() / s.load.ues * s.rules.maxAttempts;
    const double sends = s.rules.maxRetransmissions + 1.0;
    const double tries = s.radio.blockRetries + 1.0;
    const double plan = s.load.startWindow.GetSeconds() +
                        (2.0 * s.load.registrationsPerUe + 70) * s.load.interval.GetSeconds() +
                        exchanges * attempt + s.load.registrationsPerUe * BoundBackOff(s);
    return (s.load.duration ? s.load.duration->GetSeconds() : plan) +
           3 * sends * std::max(seconds(Timer::T3550), seconds(Timer::T3560)) +
           s.load.ues * exchanges * sends * tries * bitsInAnExchange / GetSlowestRate(s) +
           std::min(s.home.queueLimit + 1.0,
                    s.faults.floodRate > 0 ? INFINITY : 2 * s.load.ues * exchanges) *
               (s.rules.HasSbi() ? 0 : s.home.requestTime.GetSeconds()) +
           (s.load.ues * exchanges * sends +
            s.faults.floodRate * (s.load.duration ? s.load.duration->GetSeconds() : plan)) *
               BoundCoreWork(s);
}

/// Gives the length of a run in which few attempts fail, in seconds.
double
GetUsualLength(const Settings& s)
{
    return s.load.duration ? s.load.duration->GetSeconds()
                           : s.load.startWindow.GetSeconds() + 60 +
                                 s.load.registrationsPerUe * s.load.interval.GetSeconds();
}

void
CheckOutputs(const Settings& s)
{
    Require(s.output.pcap.empty() || s.arithmetic == Arithmetic::REAL,
            "--pcap: a capture needs real keys; write --crypto=real");
    Require(!s.output.timeSeries || !s.output.folder.empty(),
            "--timeSeries: it is written into the output folder; add --out=results/run");
    Require(!s.output.events || !s.output.folder.empty(),
            "--events: they are written into the output folder; add --out=results/run");
    Require(!s.output.chartUe || !s.output.folder.empty(),
            "--chartUe: the chart is written into the output folder; add --out=results/run");
    Require(!s.output.chartUe || *s.output.chartUe < s.load.ues,
            "--chartUe: UEs are counted from 0; write a number up to " +
                std::to_string(s.load.ues - 1));

    for (const Settings* own : ListPopulated(s))
    {
        Require(
            !s.output.timeSeries ||
                (s.output.timeSeries->IsStrictlyPositive() &&
                 GetUsualLength(*own) <= MAX_SERIES_ROWS * s.output.timeSeries->GetSeconds()),
            "--timeSeries: that would be over ten million rows; write a longer step, such as 1s");
    }
    const std::filesystem::path out = s.output.folder;
    for (const auto& input : {s.home.subscriberFile,
                              s.cpuName,
                              s.radio.trace,
                              s.radio.traceActivity,
                              s.home.key ? s.home.key->file : ""})
    {
        std::error_code absent;
        Require(!std::filesystem::equivalent(s.output.pcap, input, absent),
                "--pcap: " + Quoted(s.output.pcap) +
                    " is an input of this run; write another path, such as run.pcap");
        for (const char* name :
             {"run.csv", "registrations.csv", "series.csv", "events.csv", "chart.svg"})
        {
            Require(out.empty() || !std::filesystem::equivalent(out / name, input, absent),
                    "--out: the run would overwrite its input " + Quoted(input) +
                        "; write another folder");
        }
    }
}

/// Checks the options that can differ between groups, and gives the warnings about them.
Notices
CheckUes(const Settings& s)
{
    constexpr double MAX_SECONDS = 250 * 365.0 * 24 * 3600;
    Notices notices;
    CheckRadioOfUes(s, notices);
    CheckProtocol(s);
    RequireEndOfTrying(s);
    RequireEndOfArrivals(s);
    CheckIdentity(s, notices);
    Require(BoundLength(s) < MAX_SECONDS,
            "the run could outlast ns-3's clock of 292 years; write a smaller "
            "--registrationsPerUe, --interval, processing time or timer, a higher rate, or a "
            "--duration");
    return notices;
}

/// Checks each group that has UEs. A warning names its group, unless it also applies to the group
/// `rest` or to all groups.
void
CheckGroups(Settings& s)
{
    std::vector<std::pair<std::string, Notices>> byGroup;
    if (s.groups.empty() || s.groups.back().size > 0)
    {
        byGroup.emplace_back("", CheckUes(s));
    }
    for (const UeGroup& group : s.groups)
    {
        if (group.size > 0 && group.name != REST)
        {
            const std::string place = "in group " + group.name;
            byGroup.emplace_back(place + ": ",
                                 WithContext(place, [&] { return CheckUes(group.settings); }));
        }
    }
    for (const auto& [place, notices] : byGroup)
    {
        for (const std::string& notice : notices)
        {
            const auto hasIt = [&notice](const auto& other) {
                return FindIndex(other.second, notice).has_value();
            };
            if (!FindIndex(s.notices, notice))
            {
                s.notices.push_back(
                    (std::all_of(byGroup.begin(), byGroup.end(), hasIt) ? "" : place) + notice);
            }
        }
    }
}

} // namespace

void
ReadInputs(Settings& settings, const Settings* sameFiles)
{
    if (sameFiles)
    {
        settings.home.subscribers = sameFiles->home.subscribers;
        settings.radio.traceContent = sameFiles->radio.traceContent;
    }
    if (!settings.home.keyText.empty())
    {
        settings.home.key = std::make_shared<HomeKey>(
            WithContext("--hnKey", [&] { return ReadHomeKey(settings.home.keyText); }));
    }
    if (!settings.home.subscriberFile.empty())
    {
        ReadSubscriberFile(settings);
    }
    ReadRadioInputs(settings);
    CountUes(settings);
}

void
CompleteSettings(Settings& settings)
{
    ReadCpuTimes(settings);
    CheckRadio(settings, settings.notices);
    Require(uint64_t{settings.radio.sns} * settings.home.networks * settings.home.replicas <=
                MAX_CORE_LINKS,
            "--sns, --hns and --hnReplicas: their product may be " +
                std::to_string(MAX_CORE_LINKS) + " at most; write smaller numbers");
    RequireEndOfArrivals(settings);
    Require(!settings.rules.HasSbi() || settings.home.queueLimit > 0,
            "--hnQueue: with --core=sbi it includes the requests that are being served, so 0 would "
            "refuse all; write 1 or more");
    CheckGroups(settings);
    CheckBackOff(settings);
    CheckFlood(settings);
    CheckOutputs(settings);
    AddOverriddenNotices(settings);
    if (const auto variable = FindNs3Variable())
    {
        settings.notices.push_back(
            *variable +
            " is set; options override it, and the results do not show what else it changes");
    }
}

} // namespace ns3::aka
