// SPDX-License-Identifier: GPL-2.0-only

// Declares the settings that choose the protocol, its rules and its timers.

#include "ns3/aka-known-protocols.h"
#include "ns3/aka-setting-table.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

constexpr const char* WITH_UERANSIM = "with --ueRules=ueransim";
constexpr NoEffect WITHOUT_STORED_RESPONSE{AKA_IF(s.rules.GetUeQuirks().refusesRepeatedChallenge),
                                           WITH_UERANSIM};
constexpr NoEffect WITHOUT_BACK_OFF{AKA_IF(!s.rules.BacksOff()), "with --backOff=none"};
constexpr NoEffect WITH_ONE_CHALLENGE{AKA_IF(!s.protocol->GetTraits().checksSeveralChallenges),
                                      "on a protocol whose UE checks only one challenge"};
constexpr const char* WITHOUT_RETRANSMISSIONS = "without retransmissions";

void
DeclareProtocolAndRules(SettingTable& table)
{
    Setting& protocol = table.Add(OptionKind::CHOICE, "protocol", "5g-aka")
                            .Words("Protocol", "The authentication protocol")
                            .Attribute(Owner::UE, "Protocol");
    protocol.listChoices = [] { return GetKnownProtocols().names; };
    protocol.listNewerChoices = [] { return GetKnownProtocols().newer; };
    protocol.get = [](const Settings& s) { return s.protocol->GetTraits().name; };
    protocol.set = [](Settings& s, const SettingValue& name) {
        s.protocol = GetKnownProtocols().Find(std::get<std::string>(name));
    };

    using Names = std::vector<std::string>;
    Setting& profile = table
                           .AddChoice("profile",
                                      AKA_FIELD(profile),
                                      {PROFILE_NAMES.begin(), PROFILE_NAMES.end()},
                                      "A")
                           .Words("SUCI profile",
                                  "How the SUCI is encrypted: with X25519 (A), P-256 (B), "
                                  "ML-KEM-768, both X25519 and ML-KEM-768 (hybrid), or not at all")
                           .Attribute(Owner::UE, "Profile")
                           .NoEffectIf({AKA_IF(s.protocol->GetTraits().fixedProfile.has_value()),
                                        "on a protocol that has a profile of its own"});
    // The null scheme comes after A and B, in the help and in the keyword "all".
    profile.listChoices = [] { return Names{"A", "B", "null", "ml-kem", "hybrid"}; };
    profile.listNewerChoices = [] { return Names{"ml-kem", "hybrid"}; };

    Setting& rules =
        table.AddChoice("rules", AKA_FIELD(ruleSet), {"paper", "open5gs", "3gpp", "free5gc"})
            .Words("Rules", "The rule set, which decides each setting that is left at auto")
            .Attribute(Owner::ROLES, "Rules");
    rules.listNewerChoices = [] { return Names{"free5gc"}; };
    rules.set = [setChoice = rules.set](Settings& s, const SettingValue& name) {
        setChoice(s, name);
        s.rules.quirks = Rules(s.ruleSet).quirks;
    };
    table.AddChoice("ueRules", AKA_FIELD(rules.ue), {"standard", "ueransim"})
        .Words("UE rules", "Whether the UE follows TS 24.501 or behaves as UERANSIM does")
        .Attribute(Owner::UE, "UeRules");
}

/// Whether IND decides anything: at the USIM, or at an HN that counts or resets the whole SQN.
bool
UsesIndex(const Settings& s)
{
    return s.rules.sqn.policy == SqnPolicy::ARRAY || s.rules.quirks.countsWholeSqn ||
           s.rules.quirks.autsAlwaysResets;
}

void
DeclareSequenceNumbers(SettingTable& table)
{
    table.Begin("Protocol", {WITHOUT_SQN});
    table.AddChoice("sqnPolicy", AKA_FIELD(rules.sqn.policy), {"strict", "window", "array"})
        .Words("SQN policy", "Which sequence numbers the USIM accepts")
        .FollowRules()
        .Attribute(Owner::UE, "SqnPolicy");
    table.AddChoice("sqnAdvance", AKA_FIELD(rules.sqn.advance), {"vector", "confirmation"})
        .Words(
            "SQN advance",
            "Whether the HN stores a new SEQ when it makes the vector, or when the SN confirms it")
        .FollowRules()
        .Attribute(Owner::HN, "SqnAdvance");
    table
        .AddChoice("sqnIndex",
                   AKA_FIELD(rules.sqn.index),
                   {"fixed", "cyclic", "per-sn", "per-replica"})
        .Words("SQN index", "How the HN picks the IND part of a sequence number")
        .FollowRules()
        .Attribute(Owner::HN, "SqnIndex")
        .NoEffectIf({AKA_IF(!UsesIndex(s)), "without --sqnPolicy=array"});
    table.AddCount("sqnDelta", AKA_FIELD(rules.sqn.delta), SqnRules().delta, 1, Sqn::MAX_SEQ)
        .Words("SQN delta", "How far a SEQ may lie above the highest that the USIM has accepted")
        .Attribute(Owner::UE, "SqnDelta")
        .NoEffectIf({AKA_IF(s.rules.sqn.policy == SqnPolicy::STRICT), "under the strict policy"});
    table.AddCount("sqnAge", AKA_FIELD(rules.sqn.age), SqnRules().age, 1, Sqn::MAX_SEQ)
        .Words("SQN age limit", "The USIM refuses a SEQ that lies this far below its highest")
        .OrNone("sets no limit")
        .Attribute(Owner::UE, "SqnAge")
        .NoEffectIf({AKA_IF(s.rules.sqn.policy != SqnPolicy::ARRAY), "without --sqnPolicy=array"});
}

void
DeclareProcedures(SettingTable& table)
{
    const Rules standard;
    table.Begin("Protocol");
    table
        .AddCount("maxRetransmissions",
                  AKA_FIELD(rules.maxRetransmissions),
                  0,
                  0,
                  Rules::MAX_RETRANSMISSIONS)
        .Words("Retransmissions allowed", "How often the SN repeats an unanswered message")
        .FollowRules()
        .Attribute(Owner::SN, "MaxRetransmissions");
    table.AddBool("reuseSuci", AKA_FIELD(rules.reuseSuci), standard.reuseSuci)
        .Words("SUCI reuse", "Whether a 5G-AKA UE sends the same SUCI again while T3519 runs")
        .FollowRules()
        .Attribute(Owner::UE, "ReuseSuci")
        .NoEffectIf({AKA_IF(!s.protocol->GetTraits().mayReuseSuci),
                     "on a protocol that needs a new SUCI for every attempt"});
    table.AddBool("responseCache", AKA_FIELD(rules.responseCache), standard.responseCache)
        .Words("Response cache",
               "Whether the UE answers a repeated challenge with its stored response, without "
               "asking the USIM")
        .Attribute(Owner::UE, "ResponseCache")
        .NoEffectIf(WITH_ONE_CHALLENGE)
        .NoEffectIf(WITHOUT_STORED_RESPONSE)
        .NoEffectIf({AKA_IF(s.rules.maxRetransmissions == 0), WITHOUT_RETRANSMISSIONS});
    table.AddChoice("resync", AKA_FIELD(rules.resync), {"rechallenge", "restart"})
        .Words("Resync flow",
               "Whether a valid AUTS is followed by a new challenge at once, or by a new attempt")
        .Attribute(Owner::ROLES, "Resync")
        .NoEffectIf(WITHOUT_SQN);
    table.AddChoice("securityMode", AKA_FIELD(rules.securityMode), {"needed", "always"})
        .Words("Security mode",
               "Whether the SN sends SECURITY MODE COMMAND even in a protocol that confirms its "
               "own key")
        .Attribute(Owner::SN, "SecurityMode")
        .NoEffectIf(
            {AKA_IF(!s.protocol->GetTraits().confirmsKey), "on a protocol that always needs it"});
    table.AddCount("maxAttempts", AKA_FIELD(rules.maxAttempts), standard.maxAttempts, 1, UINT32_MAX)
        .Words("Attempts allowed",
               "The number of failed attempts after which a registration has failed")
        .Attribute(Owner::UE, "MaxAttempts");
    table.AddChoice("identity", AKA_FIELD(rules.identity), {"suci", "guti"})
        .Words("Identity",
               "With guti, the SN assigns a GUTI, which the UE's next request carries in place of "
               "a SUCI")
        .Auto("is guti with stayRegistered, and otherwise suci",
              [](Settings& s) {
                  s.rules.identity = s.rules.staysRegistered ? Identity::GUTI : Identity::SUCI;
              })
        .Attribute(Owner::SN, "Identity");
    table.AddShare("reauthenticate", AKA_FIELD(rules.reauthenticate), standard.reauthenticate)
        .Words("Known UEs authenticated",
               "The share of the requests with a known GUTI that the SN authenticates anyway")
        .Auto("is 0 with stayRegistered, and otherwise 1",
              [](Settings& s) { s.rules.reauthenticate = s.rules.staysRegistered ? 0 : 1; })
        .Attribute(Owner::SN, "Reauthenticate")
        .NoEffectIf({AKA_IF(s.rules.identity != Identity::GUTI), "without --identity=guti"});
    table.AddChoice("aliasReject", AKA_FIELD(rules.aliasReject), {"cause-9", "cause-7"})
        .Words("Reject for an unknown alias",
               "The cause with which the SN rejects a pseudonym that the HN does not know; the "
               "first fails one attempt, and the second is that for an unknown subscriber")
        .Attribute(Owner::SN, "AliasReject")
        .NoEffectIf({AKA_IF(!s.protocol->GetTraits().hasMemory), "on a protocol without memory"})
        .NoEffectIf(
            {AKA_IF(!s.rules.BacksOff() && !s.rules.GetUeQuirks().lacksT3247 &&
                    s.rules.identity != Identity::GUTI && !s.protocol->GetTraits().mayReuseSuci),
             "with --backOff=none, where either cause fails one attempt"});
}

/// Declares a timer, with the name, the role and the default that its table gives.
Setting&
DeclareTimer(SettingTable& table, Timer timer, const char* help, const char* label = nullptr)
{
    constexpr std::array OWNERS{Owner::UE, Owner::SN, Owner::HN};
    const TimerInfo info = Describe(timer);
    const std::string name(info.name);
    const std::string attribute = static_cast<char>(name[0] - 'a' + 'A') + name.substr(1);
    Setting& setting = table.Add(OptionKind::TIME, name, Duration(info.standard))
                           .Words(label ? label : attribute, help);
    setting.min = Duration::zero();
    setting.max = Duration::max();
    setting.get = [timer](const Settings& s) { return s.rules[timer]; };
    setting.set = [timer](Settings& s, const SettingValue& value) {
        s.rules[timer] = std::get<Duration>(value);
    };
    return setting.Attribute(OWNERS.at(static_cast<size_t>(info.role)), attribute);
}

// doc/radio.md gives the source of the values for each kind of access.
void
DeclareTimers(SettingTable& table)
{
    DeclareTimer(table,
                 Timer::T3510,
                 "How long the UE waits for the answer to its REGISTRATION REQUEST, and as T3517 "
                 "for that to its SERVICE REQUEST")
        .ByAccess(15s, 255s, 15s, 27s);
    DeclareTimer(table, Timer::T3511, "How long the UE pauses after a failed attempt")
        .NoEffectIf(
            {AKA_IF(s.rules.maxAttempts == 1 && (!s.rules.staysRegistered || s.rules.BacksOff())),
             "with one attempt"});
    DeclareTimer(table, Timer::T3516, "How long the UE stores a challenge and its response")
        .ByAccess(30s, 270s, 30s, 35s)
        .NoEffectIf(WITHOUT_STORED_RESPONSE)
        .NoEffectIf({AKA_IF(s.rules.maxRetransmissions == 0 && !s.rules.BacksOff()),
                     WITHOUT_RETRANSMISSIONS});
    DeclareTimer(table, Timer::T3519, "How long the UE stores a SUCI")
        .ByAccess(60s, 300s, 60s, 65s)
        .NoEffectIf({AKA_IF(!s.rules.reuseSuci || !s.protocol->GetTraits().mayReuseSuci),
                     "where no SUCI is reused"});
    DeclareTimer(table,
                 Timer::T3520,
                 "How long the UE waits for a new challenge after AUTHENTICATION FAILURE")
        .ByAccess(15s, 255s, 15s, 20s)
        .NoEffectIf(WITH_ONE_CHALLENGE)
        .NoEffectIf({AKA_IF(s.rules.GetUeQuirks().lacksT3520), WITH_UERANSIM});
    DeclareTimer(table, Timer::T3550, "How long the SN waits for REGISTRATION COMPLETE")
        .ByAccess(6s, 246s, 6s, 11s)
        .ForEachGroup();
    DeclareTimer(table,
                 Timer::T3560,
                 "How long the SN waits for the answer to AUTHENTICATION REQUEST, SECURITY MODE "
                 "COMMAND or IDENTITY REQUEST")
        .ByAccess(6s, 246s, 6s, 11s)
        .ForEachGroup()
        .PlainValueMattersIf(HAS_FLOOD);
    DeclareTimer(table,
                 Timer::GUARD,
                 "How long the HN waits for the SN to confirm a vector",
                 "Guard timer")
        .ByAccess(60s, 300s, 60s, 60s);
    DeclareTimer(table, Timer::HOME_WAIT, "How long the SN waits for the HN", "Wait for the HN")
        .Auto("is 10s under open5gs and free5gc rules, and otherwise the same as guard",
              [](Settings& s) {
                  s.rules[Timer::HOME_WAIT] =
                      s.rules.quirks.homeWait.value_or(s.rules[Timer::GUARD]);
              });
    DeclareTimer(table, Timer::T3512, "How long an idle UE waits until its periodic registration")
        .NoEffectIf(WITHOUT_STAYING);
}

/// Declares one of the two values of T3346, whose default is uniform between two numbers of
/// seconds.
Setting&
DeclareT3346(SettingTable& table,
             const char* name,
             SettingTable::Field<RandomTime> field,
             int from,
             int to)
{
    const std::string min = std::to_string(from);
    const std::string max = std::to_string(to);
    Setting& setting = table.AddTime(name, field, 0s, 0s, MAX_T3346)
                           .Auto("draws it uniformly from " + min + " to " + max + " s")
                           .NoEffectIf(WITHOUT_BACK_OFF)
                           .NoEffectIf({AKA_IF(!s.rules.quirks.imposesBackOff),
                                        "under rules whose SN sends no T3346"});
    setting.follow = [=, text = "ns3::UniformRandomVariable[Min=" + min + "|Max=" + max + "]"](
                         Settings& s) { field(s).variable = text; };
    return setting;
}

void
DeclareBackOff(SettingTable& table)
{
    table.Begin("Back-off");
    table.AddChoice("backOff", AKA_FIELD(rules.backOff), {"standard", "none"})
        .Words("Back-off",
               "Whether the long waits of TS 24.501 apply, which are T3502, T3247, T3346 and the "
               "bar of a cell")
        .FollowRules()
        .Attribute(Owner::ROLES, "BackOff")
        .ForEachGroup()
        .PlainValueMattersIf(AKA_IF(s.rules.quirks.imposesBackOff));
    DeclareTimer(table, Timer::T3502, "How long the UE waits after a registration has failed")
        .NoEffectIf(WITHOUT_BACK_OFF);
    DeclareT3346(table, "t3346", AKA_FIELD(t3346), 60, 120)
        .Words("T3346",
               "The wait that the SN sends with cause #22; the option also takes an ns-3 random "
               "variable, in seconds")
        .Attribute(Owner::SN, "T3346")
        .NoEffectIf({AKA_IF(s.rules.identity != Identity::GUTI && s.t3346.fixed > Seconds(1)),
                     "without --identity=guti, since a UE trusts it only in a protected reject"});
    DeclareT3346(table, "t3346Default", AKA_FIELD(t3346Default), 900, 1800)
        .Words("Default T3346",
               "How long the UE waits after cause #22 in a plain reject; the option also takes an "
               "ns-3 random variable, in seconds")
        .Attribute(Owner::UE, "T3346Default")
        .NoEffectIf({AKA_IF(s.rules.GetUeQuirks().plainT3346.has_value()), WITH_UERANSIM});
    table.AddCount("snLimit", AKA_FIELD(rules.snLimit), 0, 1, UINT32_MAX)
        .Words(
            "SN limit",
            "An SN that has this many registrations under way rejects further ones with cause #22")
        .OrNone("sets no limit")
        .Attribute(Owner::SN, "RegistrationLimit");

    table.Begin("Back-off", {{AKA_IF(s.rules.GetUeQuirks().ignoresBarringFactor), WITH_UERANSIM}});
    table.AddShare("barringFactor", AKA_FIELD(rules.barringFactor), 1)
        .Words("Barring factor",
               "The probability that unified access control lets a UE begin an attempt")
        .Attribute(Owner::UE, "BarringFactor");
    table
        .AddTime(
            "barringTime",
            +[](Settings& s) -> Duration& { return s.rules[Timer::T390]; },
            Describe(Timer::T390).standard,
            100ms)
        .Words("Barring time", "The mean time until a barred UE checks again")
        .Attribute(Owner::UE, "BarringTime")
        .NoEffectIf({AKA_IF(s.rules.barringFactor == 1),
                     "while --barringFactor is 100%, which bars no UE"});
}

} // namespace

void
DeclareProtocolSettings(SettingTable& table)
{
    table.Begin("Protocol");
    DeclareProtocolAndRules(table);
    DeclareSequenceNumbers(table);
    DeclareProcedures(table);
    DeclareTimers(table);
    DeclareBackOff(table);
}

void
DeclareParameter(SettingTable& table, const ProtocolParameter& parameter)
{
    if (table.settings.size() == Settings().isSet.size())
    {
        throw std::length_error("the protocols have too many parameters");
    }
    constexpr std::array KINDS{OptionKind::COUNT, OptionKind::NUMBER, OptionKind::SHARE};
    const OptionKind kind = KINDS.at(static_cast<size_t>(parameter.kind));
    const auto typed = [kind](double value) {
        return kind == OptionKind::COUNT ? static_cast<uint64_t>(value) : SettingValue(value);
    };
    const std::string& name = parameter.name;
    table.Begin("Parameters of protocols");
    Setting& setting =
        table.Add(kind, std::string(PARAMETER_PREFIX) + name, typed(parameter.initial))
            .Words(parameter.label.empty() ? name : parameter.label, parameter.help)
            .ForEachGroup();
    setting.parameter = name;
    setting.min = typed(parameter.min);
    setting.max = typed(parameter.max);
    setting.get = [=, initial = setting.initial](const Settings& s) {
        const auto own = s.parameters.find(name);
        return own == s.parameters.end() ? initial : typed(own->second);
    };
    setting.set = [name, initial = setting.initial](Settings& s, const SettingValue& value) {
        const auto* count = std::get_if<uint64_t>(&value);
        s.parameters.erase(name);
        if (value != initial)
        {
            s.parameters[name] = count ? static_cast<double>(*count) : std::get<double>(value);
        }
    };
}

} // namespace ns3::aka
