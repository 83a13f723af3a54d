// SPDX-License-Identifier: GPL-2.0-only

// Declares the options that choose the protocol, its rules and its timers.

#include "ns3/aka-known-protocols.h"
#include "ns3/aka-option-table.h"
#include "ns3/aka-strings.h"

#include <algorithm>

namespace ns3::aka
{

namespace
{

using Text = OptionTable::Text;

OptionSpec&
NeedsStandardUe(OptionSpec& spec)
{
    return spec.NoEffectIf([](const Settings& s) { return s.rules.ue == UeRules::UERANSIM; },
                           "with --ueRules=ueransim");
}

OptionSpec&
NeedsSeveralChallenges(OptionSpec& spec)
{
    return spec.NoEffectIf(
        [](const Settings& s) { return !s.protocol->GetTraits().checksSeveralChallenges; },
        "on a protocol whose UE checks only one challenge");
}

OptionSpec&
NeedsArray(OptionSpec& spec)
{
    return NeedsSqn(spec).NoEffectIf(
        [](const Settings& s) { return s.rules.sqn.policy != SqnPolicy::ARRAY; },
        "without --sqnPolicy=array");
}

void
AddProtocolChoice(OptionTable& table)
{
    const KnownProtocols& known = GetKnownProtocols();
    OptionSpec& protocol = table.Add(
        OptionKind::CHOICE,
        Text::Of("protocol", "Protocol", "UeApplication::Protocol"),
        AKA_FIELD(protocol),
        [&known](const std::string& value) {
            return known.protocols.at(ParseChoice(value, known.names));
        },
        [](const auto& chosen) { return chosen->GetTraits().name; });
    protocol.ForEachGroup().choices = known.names;
    protocol.newerChoices = known.newer;

    OptionSpec& profile =
        table.AddChoice(Text::Of("profile", "SUCI profile", "UeApplication::Profile"),
                        AKA_FIELD(profile),
                        PROFILE_NAMES);
    profile.ForEachGroup().NoEffectIf(
        [](const Settings& s) { return s.protocol->GetTraits().fixedProfile.has_value(); },
        "on a protocol that has a profile of its own");
    // The null scheme comes after A and B, in the help and in the keyword "all".
    std::rotate(profile.choices.begin(), profile.choices.begin() + 1, profile.choices.begin() + 3);
    profile.newerChoices = {"ml-kem", "hybrid"};
}

void
AddRuleSets(OptionTable& table)
{
    OptionSpec& rules = table.AddChoice(Text::Of("rules", "Rules", "RoleApplication::Rules"),
                                        AKA_FIELD(ruleSet),
                                        RULE_SET_NAMES);
    rules.newerChoices = {"free5gc"};
    rules.parse = [parseSet = rules.parse](Settings& s, const std::string& value) {
        parseSet(s, value);
        s.rules = Rules(s.ruleSet);
    };
    table
        .AddChoice(Text::Of("ueRules", "UE rules", "UeApplication::UeRules"),
                   AKA_FIELD(rules.ue),
                   UE_RULES_NAMES)
        .ForEachGroup();
}

void
AddSqnOptions(OptionTable& table)
{
    NeedsSqn(table.AddChoice(Text::Of("sqnPolicy", "SQN policy", "UeApplication::SqnPolicy"),
                             AKA_FIELD(rules.sqn.policy),
                             SQN_POLICY_NAMES))
        .ForEachGroup();
    NeedsSqn(table.AddChoice(Text::Of("sqnAdvance", "SQN advance", "HnApplication::SqnAdvance"),
                             AKA_FIELD(rules.sqn.advance),
                             SQN_ADVANCE_NAMES));
    NeedsArray(table.AddChoice(Text::Of("sqnIndex", "SQN index", "HnApplication::SqnIndex"),
                               AKA_FIELD(rules.sqn.index),
                               SQN_INDEX_NAMES));
    NeedsSqn(table.AddCount(Text::Of("sqnDelta", "SQN delta", "UeApplication::SqnDelta"),
                            AKA_FIELD(rules.sqn.delta),
                            1,
                            Sqn::MAX_SEQ))
        .NoEffectIf([](const Settings& s) { return s.rules.sqn.policy == SqnPolicy::STRICT; },
                    "under the strict policy")
        .ForEachGroup();

    const Text age = Text::Of("sqnAge", "SQN age limit", "UeApplication::SqnAge");
    NeedsArray(table.AddCount(age.WithDefault(NONE, "sets no limit"),
                              AKA_FIELD(rules.sqn.age),
                              1,
                              Sqn::MAX_SEQ))
        .ForEachGroup()
        .formatAttribute = [](Settings& s) { return std::to_string(s.rules.sqn.age.value_or(0)); };
}

void
AddRetryOptions(OptionTable& table)
{
    const Text retransmissions = Text::Of("maxRetransmissions",
                                          "Retransmissions allowed",
                                          "SnApplication::MaxRetransmissions");
    table.AddCount(retransmissions.WithDefault(AUTO, "follows rules"),
                   AKA_FIELD(rules.maxRetransmissions),
                   0,
                   Rules::MAX_RETRANSMISSIONS);
    table
        .AddBool(Text::Of("reuseSuci", "SUCI reuse", "UeApplication::ReuseSuci"),
                 AKA_FIELD(rules.reuseSuci))
        .NoEffectIf([](const Settings& s) { return !s.protocol->GetTraits().mayReuseSuci; },
                    "on a protocol that needs a new SUCI for every attempt")
        .ForEachGroup();

    const Text cache = Text::Of("responseCache", "Response cache", "UeApplication::ResponseCache");
    NeedsStandardUe(NeedsSeveralChallenges(table.AddBool(cache, AKA_FIELD(rules.responseCache))))
        .NoEffectIf([](const Settings& s) { return s.rules.maxRetransmissions == 0; },
                    "without retransmissions")
        .ForEachGroup();
    NeedsSqn(table.AddChoice(Text::Of("resync", "Resync flow", "RoleApplication::Resync"),
                             AKA_FIELD(rules.resync),
                             RESYNC_FLOW_NAMES));
    table
        .AddChoice(Text::Of("securityMode", "Security mode", "SnApplication::SecurityMode"),
                   AKA_FIELD(rules.securityMode),
                   SECURITY_MODE_NAMES)
        .NoEffectIf([](const Settings& s) { return !s.protocol->GetTraits().confirmsKey; },
                    "on a protocol that always needs it");
    table
        .AddCount(Text::Of("maxAttempts", "Attempts allowed", "UeApplication::MaxAttempts"),
                  AKA_FIELD(rules.maxAttempts),
                  1,
                  1000)
        .ForEachGroup();
}

void
AddIdentityOptions(OptionTable& table)
{
    table.AddChoice(Text::Of("identity", "Identity", "SnApplication::Identity"),
                    AKA_FIELD(rules.identity),
                    IDENTITY_NAMES);
    table
        .AddShare(
            Text::Of("reauthenticate", "Known UEs authenticated", "SnApplication::Reauthenticate"),
            AKA_FIELD(rules.reauthenticate))
        .NoEffectIf([](const Settings& s) { return s.rules.identity != Identity::GUTI; },
                    "without --identity=guti");
}

OptionSpec&
AddTimer(OptionTable& table, Timer timer, Text text)
{
    OptionSpec& spec = table.Add(OptionKind::TIME, std::move(text));
    spec.parse = [=](Settings& s, const std::string& value) {
        s.rules[timer] = Duration(ParseTime(value).GetNanoSeconds());
    };
    spec.format = [=](Settings& s) { return FormatTime(NanoSeconds(s.rules[timer].count())); };
    return spec;
}

void
AddUeTimers(OptionTable& table)
{
    const auto add = [&table](Timer timer, const std::string& name) -> OptionSpec& {
        return AddTimer(table, timer, Text::Of(ToLower(name), name, "UeApplication::" + name))
            .ForEachGroup();
    };
    add(Timer::T3510, "T3510").FollowAccess();
    add(Timer::T3511, "T3511")
        .NoEffectIf([](const Settings& s) { return s.rules.maxAttempts == 1; }, "with one attempt");
    NeedsStandardUe(add(Timer::T3516, "T3516")).FollowAccess();
    add(Timer::T3519, "T3519")
        .FollowAccess()
        .NoEffectIf(
            [](const Settings& s) {
                return !s.rules.reuseSuci || !s.protocol->GetTraits().mayReuseSuci;
            },
            "where no SUCI is reused");
    NeedsStandardUe(NeedsSeveralChallenges(add(Timer::T3520, "T3520"))).FollowAccess();
}

void
AddNetworkTimers(OptionTable& table)
{
    AddTimer(table, Timer::T3550, Text::Of("t3550", "T3550", "SnApplication::T3550"))
        .FollowAccess();
    AddTimer(table, Timer::T3560, Text::Of("t3560", "T3560", "SnApplication::T3560"))
        .FollowAccess();
    OptionSpec& guard =
        AddTimer(table, Timer::GUARD, Text::Of("guard", "Guard timer", "HnApplication::Guard"))
            .FollowAccess();
    guard.parse = [parseGuard = guard.parse](Settings& s, const std::string& value) {
        parseGuard(s, value);
        if (s.ruleSet != RuleSet::OPEN5GS)
        {
            s.rules[Timer::HOME_WAIT] = s.rules[Timer::GUARD];
        }
    };
    AddTimer(table,
             Timer::HOME_WAIT,
             Text::Of("homeWait", "Wait for the HN", "SnApplication::HomeWait")
                 .WithDefault(AUTO, "is 10s under open5gs rules, and otherwise the same as guard"));
}

} // namespace

void
AddProtocolOptions(OptionTable& table)
{
    table.BeginSection("Protocol");
    AddProtocolChoice(table);
    AddRuleSets(table);
    AddSqnOptions(table);
    AddRetryOptions(table);
    AddIdentityOptions(table);
    AddUeTimers(table);
    AddNetworkTimers(table);
}

} // namespace ns3::aka
