// SPDX-License-Identifier: GPL-2.0-only

// Declares the settings that choose the protocol, its rules and its timers.

#include "ns3/aka-known-protocols.h"
#include "ns3/aka-setting-table.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

constexpr NoEffect WITH_UERANSIM{[](const Settings& s) { return s.rules.ue == UeRules::UERANSIM; },
                                 "with --ueRules=ueransim"};
constexpr NoEffect WITH_ONE_CHALLENGE{
    [](const Settings& s) { return !s.protocol->GetTraits().checksSeveralChallenges; },
    "on a protocol whose UE checks only one challenge"};
constexpr NoEffect WITHOUT_RETRANSMISSIONS{
    [](const Settings& s) { return s.rules.maxRetransmissions == 0; },
    "without retransmissions"};

void
DeclareProtocolAndRules(SettingTable& table)
{
    Setting& protocol = table
                            .Add(OptionKind::CHOICE,
                                 {"protocol", "Protocol", "The authentication protocol"},
                                 "5g-aka")
                            .Attribute(Owner::UE, "Protocol")
                            .ForEachGroup();
    protocol.listChoices = [] { return GetKnownProtocols().names; };
    protocol.listNewerChoices = [] { return GetKnownProtocols().newer; };
    protocol.get = [](const Settings& s) { return s.protocol->GetTraits().name; };
    protocol.set = [](Settings& s, const SettingValue& name) {
        s.protocol = GetKnownProtocols().Find(std::get<std::string>(name));
    };

    using Names = std::vector<std::string>;
    Setting& profile =
        table
            .AddChoice({"profile",
                        "SUCI profile",
                        "How the SUCI is encrypted: with X25519 (A), P-256 (B), ML-KEM-768, both "
                        "X25519 and ML-KEM-768 (hybrid), or not at all"},
                       AKA_FIELD(profile),
                       {PROFILE_NAMES.begin(), PROFILE_NAMES.end()},
                       "A")
            .Attribute(Owner::UE, "Profile")
            .ForEachGroup()
            .NoEffectIf(
                {[](const Settings& s) { return s.protocol->GetTraits().fixedProfile.has_value(); },
                 "on a protocol that has a profile of its own"});
    // The null scheme comes after A and B, in the help and in the keyword "all".
    profile.listChoices = [] { return Names{"A", "B", "null", "ml-kem", "hybrid"}; };
    profile.listNewerChoices = [] { return Names{"ml-kem", "hybrid"}; };

    Setting& rules =
        table
            .AddChoice(
                {"rules", "Rules", "The rule set, which decides each setting that is left at auto"},
                AKA_FIELD(ruleSet),
                {"paper", "open5gs", "3gpp", "free5gc"})
            .Attribute(Owner::ROLES, "Rules");
    rules.listNewerChoices = [] { return Names{"free5gc"}; };
    rules.set = [setChoice = rules.set](Settings& s, const SettingValue& name) {
        setChoice(s, name);
        s.rules.quirks = Rules(s.ruleSet).quirks;
    };
    table
        .AddChoice(
            {"ueRules", "UE rules", "Whether the UE follows TS 24.501 or behaves as UERANSIM does"},
            AKA_FIELD(rules.ue),
            {"standard", "ueransim"})
        .Attribute(Owner::UE, "UeRules")
        .ForEachGroup();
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
    table
        .AddChoice({"sqnPolicy", "SQN policy", "Which sequence numbers the USIM accepts"},
                   AKA_FIELD(rules.sqn.policy),
                   {"strict", "window", "array"})
        .Auto("follows rules",
              [](Settings& s) { s.rules.sqn.policy = Rules(s.ruleSet).sqn.policy; })
        .Attribute(Owner::UE, "SqnPolicy")
        .ForEachGroup()
        .NoEffectIf(WITHOUT_SQN);
    table
        .AddChoice({"sqnAdvance",
                    "SQN advance",
                    "Whether the HN stores a new SEQ when it makes the vector, or when the SN "
                    "confirms it"},
                   AKA_FIELD(rules.sqn.advance),
                   {"vector", "confirmation"})
        .Auto("follows rules",
              [](Settings& s) { s.rules.sqn.advance = Rules(s.ruleSet).sqn.advance; })
        .Attribute(Owner::HN, "SqnAdvance")
        .NoEffectIf(WITHOUT_SQN);
    table
        .AddChoice({"sqnIndex", "SQN index", "How the HN picks the IND part of a sequence number"},
                   AKA_FIELD(rules.sqn.index),
                   {"fixed", "cyclic", "per-sn", "per-replica"})
        .Auto("follows rules", [](Settings& s) { s.rules.sqn.index = Rules(s.ruleSet).sqn.index; })
        .Attribute(Owner::HN, "SqnIndex")
        .NoEffectIf(WITHOUT_SQN)
        .NoEffectIf({[](const Settings& s) { return !UsesIndex(s); }, "without --sqnPolicy=array"});
    table
        .AddCount({"sqnDelta",
                   "SQN delta",
                   "How far a SEQ may lie above the highest that the USIM has accepted"},
                  AKA_FIELD(rules.sqn.delta),
                  SqnRules().delta,
                  1,
                  Sqn::MAX_SEQ)
        .Attribute(Owner::UE, "SqnDelta")
        .ForEachGroup()
        .NoEffectIf(WITHOUT_SQN)
        .NoEffectIf({[](const Settings& s) { return s.rules.sqn.policy == SqnPolicy::STRICT; },
                     "under the strict policy"});
    table
        .AddCount({"sqnAge",
                   "SQN age limit",
                   "The USIM refuses a SEQ that lies this far below its highest"},
                  AKA_FIELD(rules.sqn.age),
                  SqnRules().age,
                  1,
                  Sqn::MAX_SEQ)
        .OrNone("sets no limit")
        .Attribute(Owner::UE, "SqnAge")
        .ForEachGroup()
        .NoEffectIf(WITHOUT_SQN)
        .NoEffectIf({[](const Settings& s) { return s.rules.sqn.policy != SqnPolicy::ARRAY; },
                     "without --sqnPolicy=array"});
}

void
DeclareProcedures(SettingTable& table)
{
    const Rules standard;
    table
        .AddCount({"maxRetransmissions",
                   "Retransmissions allowed",
                   "How often the SN repeats an unanswered message"},
                  AKA_FIELD(rules.maxRetransmissions),
                  0,
                  0,
                  Rules::MAX_RETRANSMISSIONS)
        .Auto("follows rules",
              [](Settings& s) { s.rules.maxRetransmissions = Rules(s.ruleSet).maxRetransmissions; })
        .Attribute(Owner::SN, "MaxRetransmissions");
    table
        .AddBool({"reuseSuci",
                  "SUCI reuse",
                  "Whether a 5G-AKA UE sends the same SUCI again while T3519 runs"},
                 AKA_FIELD(rules.reuseSuci),
                 standard.reuseSuci)
        .Auto("follows rules", [](Settings& s) { s.rules.reuseSuci = Rules(s.ruleSet).reuseSuci; })
        .Attribute(Owner::UE, "ReuseSuci")
        .ForEachGroup()
        .NoEffectIf({[](const Settings& s) { return !s.protocol->GetTraits().mayReuseSuci; },
                     "on a protocol that needs a new SUCI for every attempt"});
    table
        .AddBool({"responseCache",
                  "Response cache",
                  "Whether the UE answers a repeated challenge with its stored response, without "
                  "asking the USIM"},
                 AKA_FIELD(rules.responseCache),
                 standard.responseCache)
        .Attribute(Owner::UE, "ResponseCache")
        .ForEachGroup()
        .NoEffectIf(WITH_ONE_CHALLENGE)
        .NoEffectIf(WITH_UERANSIM)
        .NoEffectIf(WITHOUT_RETRANSMISSIONS);
    table
        .AddChoice(
            {"resync",
             "Resync flow",
             "Whether a valid AUTS is followed by a new challenge at once, or by a new attempt"},
            AKA_FIELD(rules.resync),
            {"rechallenge", "restart"})
        .Attribute(Owner::ROLES, "Resync")
        .NoEffectIf(WITHOUT_SQN);
    table
        .AddChoice({"securityMode",
                    "Security mode",
                    "Whether the SN sends SECURITY MODE COMMAND even in a protocol that confirms "
                    "its own key"},
                   AKA_FIELD(rules.securityMode),
                   {"needed", "always"})
        .Attribute(Owner::SN, "SecurityMode")
        .NoEffectIf({[](const Settings& s) { return !s.protocol->GetTraits().confirmsKey; },
                     "on a protocol that always needs it"});
    table
        .AddCount({"maxAttempts",
                   "Attempts allowed",
                   "The number of failed attempts after which a registration has failed"},
                  AKA_FIELD(rules.maxAttempts),
                  standard.maxAttempts,
                  1,
                  UINT32_MAX)
        .Attribute(Owner::UE, "MaxAttempts")
        .ForEachGroup();
    table
        .AddChoice({"identity",
                    "Identity",
                    "With guti, the SN assigns a GUTI, which the UE's next request carries in "
                    "place of a SUCI"},
                   AKA_FIELD(rules.identity),
                   {"suci", "guti"})
        .Attribute(Owner::SN, "Identity");
    table
        .AddShare({"reauthenticate",
                   "Known UEs authenticated",
                   "The share of the requests with a known GUTI that the SN authenticates anyway"},
                  AKA_FIELD(rules.reauthenticate),
                  standard.reauthenticate)
        .Attribute(Owner::SN, "Reauthenticate")
        .NoEffectIf({[](const Settings& s) { return s.rules.identity != Identity::GUTI; },
                     "without --identity=guti"});
}

/// Declares a timer, with the name, the role and the default that its table gives.
Setting&
DeclareTimer(SettingTable& table, Timer timer, const char* help, const char* label = nullptr)
{
    constexpr std::array OWNERS{Owner::UE, Owner::SN, Owner::HN};
    const TimerInfo info = Describe(timer);
    const std::string name(info.name);
    const std::string attribute = static_cast<char>(name[0] - 'a' + 'A') + name.substr(1);
    Setting& setting = table.Add(OptionKind::TIME,
                                 {name, label ? label : attribute, help},
                                 Duration(info.standard));
    setting.min = Duration::zero();
    setting.max = Duration::max();
    setting.get = [timer](const Settings& s) { return s.rules[timer]; };
    setting.set = [timer](Settings& s, const SettingValue& value) {
        s.rules[timer] = std::get<Duration>(value);
    };
    return setting.Attribute(OWNERS.at(static_cast<size_t>(info.role)), attribute);
}

// doc/access.md gives the source of the values for each kind of access.
void
DeclareTimers(SettingTable& table)
{
    DeclareTimer(table,
                 Timer::T3510,
                 "How long the UE waits for REGISTRATION ACCEPT after its request")
        .ByAccess(15s, 255s, 15s, 27s)
        .ForEachGroup();
    DeclareTimer(table, Timer::T3511, "How long the UE pauses after a failed attempt")
        .ForEachGroup()
        .NoEffectIf(
            {[](const Settings& s) { return s.rules.maxAttempts == 1; }, "with one attempt"});
    DeclareTimer(table, Timer::T3516, "How long the UE stores a challenge and its response")
        .ByAccess(30s, 270s, 30s, 35s)
        .ForEachGroup()
        .NoEffectIf(WITH_UERANSIM)
        .NoEffectIf(WITHOUT_RETRANSMISSIONS);
    DeclareTimer(table, Timer::T3519, "How long the UE stores a SUCI")
        .ByAccess(60s, 300s, 60s, 65s)
        .ForEachGroup()
        .NoEffectIf({[](const Settings& s) {
                         return !s.rules.reuseSuci || !s.protocol->GetTraits().mayReuseSuci;
                     },
                     "where no SUCI is reused"});
    DeclareTimer(table,
                 Timer::T3520,
                 "How long the UE waits for a new challenge after AUTHENTICATION FAILURE")
        .ByAccess(15s, 255s, 15s, 20s)
        .ForEachGroup()
        .NoEffectIf(WITH_ONE_CHALLENGE)
        .NoEffectIf(WITH_UERANSIM);
    DeclareTimer(table, Timer::T3550, "How long the SN waits for REGISTRATION COMPLETE")
        .ByAccess(6s, 246s, 6s, 11s)
        .ForEachGroup();
    DeclareTimer(table,
                 Timer::T3560,
                 "How long the SN waits for the answer to AUTHENTICATION REQUEST, SECURITY MODE "
                 "COMMAND or IDENTITY REQUEST")
        .ByAccess(6s, 246s, 6s, 11s)
        .ForEachGroup()
        .PlainValueMattersIf(HasFlood);
    DeclareTimer(table,
                 Timer::GUARD,
                 "How long the HN waits for the SN to confirm a vector",
                 "Guard timer")
        .ByAccess(60s, 300s, 60s, 60s);
    DeclareTimer(table, Timer::HOME_WAIT, "How long the SN waits for the HN", "Wait for the HN")
        .Auto("is 10s under open5gs rules, and otherwise the same as guard", [](Settings& s) {
            s.rules[Timer::HOME_WAIT] = s.ruleSet == RuleSet::OPEN5GS
                                            ? Rules(s.ruleSet)[Timer::HOME_WAIT]
                                            : s.rules[Timer::GUARD];
        });
}

} // namespace

void
DeclareProtocolSettings(SettingTable& table)
{
    table.section = "Protocol";
    DeclareProtocolAndRules(table);
    DeclareSequenceNumbers(table);
    DeclareProcedures(table);
    DeclareTimers(table);
}

} // namespace ns3::aka
