// SPDX-License-Identifier: GPL-2.0-only

// Declares the attributes that an application reads once, when it starts.

#include "ns3/aka-known-protocols.h"
#include "ns3/aka-role-setup.h"
#include "ns3/aka-runtime.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::aka
{

namespace
{

/// Declares an attribute whose value `apply` writes into the RoleSetup.
template <typename Value, typename Apply>
void
Add(TypeId type,
    const char* name,
    const char* help,
    const Value& initial,
    Ptr<const AttributeChecker> checker,
    Apply apply)
{
    const auto applyValue = [apply](RoleSetup& setup, const AttributeValue& value) {
        apply(setup, static_cast<const Value&>(value).Get());
    };
    type.AddAttribute(name, help, initial, SetupValues::MakeAccessor(applyValue, checker), checker);
}

/// Declares an attribute whose value is the name of an enumerator. If its default is AUTO, then
/// AUTO is a valid value too, and keeps what the rule set has chosen.
template <typename Enum, size_t COUNT, typename Apply>
void
AddChoice(TypeId type,
          const char* name,
          const char* help,
          const std::array<const char*, COUNT>& names,
          const std::string& initial,
          Apply apply)
{
    std::vector<std::string> choices(names.begin(), names.end());
    if (initial == AUTO)
    {
        choices.emplace_back(AUTO);
    }
    const auto find = [choices](const std::string& text) -> size_t {
        return std::find(choices.begin(), choices.end(), text) - choices.begin();
    };
    Add(type,
        name,
        help,
        StringValue(initial),
        MakeTextChecker([=](const std::string& text) { return find(text) < choices.size(); },
                        [=] { return boost::algorithm::join(choices, "|"); }),
        [=](RoleSetup& setup, const std::string& text) {
            if (text != AUTO)
            {
                apply(setup, static_cast<Enum>(find(text)));
            }
        });
}

void
AddTimer(TypeId type, const char* name, Timer timer, const char* help)
{
    Add(type,
        name,
        help,
        TimeValue(ToTime(Rules()[timer])),
        MakeTimeChecker(Seconds(0)),
        [timer](RoleSetup& setup, const Time& time) {
            setup.rules[timer] = Duration(time.GetNanoSeconds());
        });
}

void
AddPower(TypeId type, const char* name, double UePowers::*power, double initial, const char* help)
{
    Add(type,
        name,
        help,
        DoubleValue(initial),
        MakeDoubleChecker<double>(0, UePowers::MAX),
        [power](RoleSetup& setup, double milliwatts) { setup.powers.*power = milliwatts; });
}

void
AddPlmn(TypeId type, const char* name, const char* help, const std::string& initial)
{
    const auto isValid = [initial](const std::string& text) {
        return text == initial || Plmn::Parse(text);
    };
    Add(type,
        name,
        help,
        StringValue(initial),
        MakeTextChecker(isValid, [] { return "MCC-MNC, as in 208-93"; }),
        [](RoleSetup& setup, const std::string& text) { setup.plmn = Plmn::Parse(text); });
}

void
AddPort(TypeId type, const char* help, uint16_t initial)
{
    Add(type,
        "Port",
        help,
        UintegerValue(initial),
        MakeUintegerChecker<uint16_t>(1),
        [](RoleSetup& setup, uint64_t port) { setup.port = port; });
}

} // namespace

TypeId
WithCommonSetup(TypeId type)
{
    AddChoice<RuleSet>(type,
                       "Rules",
                       "The rule set, which decides each setting that is left at auto",
                       RULE_SET_NAMES,
                       RULE_SET_NAMES[0],
                       [](RoleSetup& setup, RuleSet set) {
                           setup.ruleSet = set;
                           setup.rules = Rules(set);
                       });
    AddChoice<ResyncFlow>(
        type,
        "Resync",
        "Whether a valid AUTS is followed by a new challenge at once, or by a new attempt",
        RESYNC_FLOW_NAMES,
        RESYNC_FLOW_NAMES[0],
        [](RoleSetup& setup, ResyncFlow flow) { setup.rules.resync = flow; });
    Add(type,
        "Cpu",
        "The processing times: measured, paper, none, or microseconds for each operation, as in "
        "'hmac=0.5 x25519_agree=40'",
        StringValue("measured"),
        MakeTextChecker([](const std::string& text) { return CpuModel::Parse(text).has_value(); },
                        [] { return "measured|paper|none|OPERATION=MICROSECONDS ..."; }),
        [](RoleSetup& setup, const std::string& text) {
            setup.cpu = CpuModel::Parse(text).value_or(CpuModel());
        });
    return type;
}

TypeId
WithUeSetup(TypeId type)
{
    const Rules standard;
    Add(type,
        "Protocol",
        "The authentication protocol",
        StringValue("5g-aka"),
        MakeTextChecker(
            [](const std::string& name) { return GetKnownProtocols().Find(name) != nullptr; },
            [] { return boost::algorithm::join(GetKnownProtocols().names, "|"); }),
        [](RoleSetup& setup, const std::string& name) {
            setup.protocol = GetKnownProtocols().Find(name);
        });
    AddChoice<Profile>(type,
                       "Profile",
                       "How the SUCI is encrypted: with X25519 (A), P-256 (B), ML-KEM-768, both "
                       "X25519 and ML-KEM-768 (hybrid), or not at all",
                       PROFILE_NAMES,
                       "A",
                       [](RoleSetup& setup, Profile profile) { setup.profile = profile; });
    AddPlmn(type,
            "ServingNetwork",
            "The Plmn of the SN at Remote; auto is the UE's home network",
            AUTO);
    AddChoice<UeRules>(type,
                       "UeRules",
                       "Whether the UE follows TS 24.501 or behaves as UERANSIM does",
                       UE_RULES_NAMES,
                       UE_RULES_NAMES[0],
                       [](RoleSetup& setup, UeRules rules) { setup.rules.ue = rules; });
    AddChoice<SqnPolicy>(
        type,
        "SqnPolicy",
        "Which sequence numbers the USIM accepts",
        SQN_POLICY_NAMES,
        AUTO,
        [](RoleSetup& setup, SqnPolicy policy) { setup.rules.sqn.policy = policy; });
    Add(type,
        "SqnDelta",
        "How far a SEQ may lie above the highest that the USIM has accepted",
        UintegerValue(standard.sqn.delta),
        MakeUintegerChecker<uint64_t>(1, Sqn::MAX_SEQ),
        [](RoleSetup& setup, uint64_t delta) { setup.rules.sqn.delta = delta; });
    Add(type,
        "SqnAge",
        "The USIM refuses a SEQ that lies this far below its highest; 0 sets no limit",
        UintegerValue(0),
        MakeUintegerChecker<uint64_t>(0, Sqn::MAX_SEQ),
        [](RoleSetup& setup, uint64_t age) {
            setup.rules.sqn.age = age > 0 ? std::optional(age) : std::nullopt;
        });
    AddChoice<bool>(type,
                    "ReuseSuci",
                    "Whether a 5G-AKA UE sends the same SUCI again while T3519 runs",
                    std::array{"false", "true"},
                    AUTO,
                    [](RoleSetup& setup, bool reuses) { setup.rules.reuseSuci = reuses; });
    Add(type,
        "ResponseCache",
        "Whether the UE answers a repeated challenge with its stored response, without asking the "
        "USIM",
        BooleanValue(standard.responseCache),
        MakeBooleanChecker(),
        [](RoleSetup& setup, bool caches) { setup.rules.responseCache = caches; });
    Add(type,
        "MaxAttempts",
        "The number of failed attempts after which a registration has failed",
        UintegerValue(standard.maxAttempts),
        MakeUintegerChecker<uint32_t>(1),
        [](RoleSetup& setup, uint64_t attempts) { setup.rules.maxAttempts = attempts; });
    AddTimer(type,
             "T3510",
             Timer::T3510,
             "How long the UE waits for REGISTRATION ACCEPT after its request");
    AddTimer(type, "T3511", Timer::T3511, "How long the UE pauses after a failed attempt");
    AddTimer(type, "T3516", Timer::T3516, "How long the UE stores a challenge and its response");
    AddTimer(type, "T3519", Timer::T3519, "How long the UE stores a SUCI");
    AddTimer(type,
             "T3520",
             Timer::T3520,
             "How long the UE waits for a new challenge after AUTHENTICATION FAILURE");
    // doc/access.md says where these values come from.
    AddPower(type,
             "PowerWait",
             &UePowers::wait,
             1060,
             "The power that the UE draws throughout an attempt, in mW");
    AddPower(type,
             "PowerTransmit",
             &UePowers::transmit,
             1000,
             "The further power that the UE draws while it transmits, in mW");
    AddPower(type,
             "PowerReceive",
             &UePowers::receive,
             300,
             "The further power that the UE draws while it receives, in mW");
    AddPower(type,
             "PowerCompute",
             &UePowers::compute,
             1000,
             "The further power that the UE draws while it or its USIM computes, in mW");
    return type;
}

TypeId
WithSnSetup(TypeId type)
{
    AddPlmn(type,
            "Plmn",
            "The SN's network, as MCC-MNC; auto is that of its first home network",
            AUTO);
    AddPort(type, "The UDP port on which the SN listens to UEs", DEFAULT_SN_PORT);
    Add(type,
        "MaxRetransmissions",
        "How often the SN repeats an unanswered message; -1 follows Rules",
        IntegerValue(-1),
        MakeIntegerChecker<int32_t>(-1, Rules::MAX_RETRANSMISSIONS),
        [](RoleSetup& setup, int64_t count) {
            if (count >= 0)
            {
                setup.rules.maxRetransmissions = count;
            }
        });
    AddChoice<SecurityMode>(
        type,
        "SecurityMode",
        "Whether the SN sends SECURITY MODE COMMAND even in a protocol that confirms its own key",
        SECURITY_MODE_NAMES,
        SECURITY_MODE_NAMES[0],
        [](RoleSetup& setup, SecurityMode mode) { setup.rules.securityMode = mode; });
    AddChoice<Identity>(
        type,
        "Identity",
        "With guti, the SN assigns a GUTI, which the UE's next request carries in place of a SUCI",
        IDENTITY_NAMES,
        IDENTITY_NAMES[0],
        [](RoleSetup& setup, Identity identity) { setup.rules.identity = identity; });
    Add(type,
        "Reauthenticate",
        "The share of the requests with a known GUTI that the SN authenticates anyway",
        DoubleValue(1),
        MakeDoubleChecker<double>(0, 1),
        [](RoleSetup& setup, double share) { setup.rules.reauthenticate = share; });
    AddTimer(type, "T3550", Timer::T3550, "How long the SN waits for REGISTRATION COMPLETE");
    AddTimer(type,
             "T3560",
             Timer::T3560,
             "How long the SN waits for the answer to AUTHENTICATION REQUEST, SECURITY MODE "
             "COMMAND or IDENTITY REQUEST");
    Add(type,
        "HomeWait",
        "How long the SN waits for the HN; a negative time follows Rules",
        TimeValue(Seconds(-1)),
        MakeTimeChecker(),
        [](RoleSetup& setup, const Time& time) {
            if (!time.IsStrictlyNegative())
            {
                setup.rules[Timer::HOME_WAIT] = Duration(time.GetNanoSeconds());
            }
        });
    return type;
}

TypeId
WithHnSetup(TypeId type)
{
    AddPlmn(type, "Plmn", "The home network, as MCC-MNC", Plmn().ToString());
    AddPort(type, "The port on which the HN listens to SNs", 7777);
    AddChoice<CoreTransport>(
        type,
        "Transport",
        "What carries the messages between SNs and the HN",
        TRANSPORT_NAMES,
        TRANSPORT_NAMES[0],
        [](RoleSetup& setup, CoreTransport transport) { setup.transport = transport; });
    AddChoice<Arithmetic>(
        type,
        "Crypto",
        "With fast, the HN and its UEs use a cheap group in place of the curve, which changes no "
        "result",
        ARITHMETIC_NAMES,
        ARITHMETIC_NAMES[0],
        [](RoleSetup& setup, Arithmetic arithmetic) { setup.arithmetic = arithmetic; });
    AddChoice<SqnAdvance>(
        type,
        "SqnAdvance",
        "Whether the HN stores a new SEQ when it makes the vector, or when the SN confirms it",
        SQN_ADVANCE_NAMES,
        AUTO,
        [](RoleSetup& setup, SqnAdvance advance) { setup.rules.sqn.advance = advance; });
    AddChoice<SqnIndex>(type,
                        "SqnIndex",
                        "How the HN picks the IND part of a sequence number",
                        SQN_INDEX_NAMES,
                        AUTO,
                        [](RoleSetup& setup, SqnIndex index) { setup.rules.sqn.index = index; });
    AddTimer(type, "Guard", Timer::GUARD, "How long the HN waits for the SN to confirm a vector");
    return type;
}

} // namespace ns3::aka
