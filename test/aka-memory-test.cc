// SPDX-License-Identifier: GPL-2.0-only

// What outlives a registration: restores, replicas and the exhaustive check, and protocols'
// parameters.

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-checker.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-protocol-registry.h"

namespace ns3::aka::test
{
namespace
{

constexpr std::array RECONSTRUCTIONS{"pmsi-like",
                                     "multi-imsi-like",
                                     "ddaip-like",
                                     "sqn-fix-like",
                                     "symmetric-like",
                                     "aka-plus-like",
                                     "tsa-like"};
const std::string RESTORE = "ues=20 registrationsPerUe=30 interval=60s hnRollback=600s ";

AKA_TEST(ARestoreLocksOutTheFirstTwoAndTheOthersHeal)
{
    for (const std::string protocol : {"pmsi-like", "multi-imsi-like"})
    {
        const Results r = Run(RESTORE + "protocol=" + protocol);
        AKA_EXPECT_EQ(r.strandedUes, 20);
        AKA_EXPECT_EQ(r.aliasRejects, 5 * r.failed); // Each attempt of each later registration
        AKA_EXPECT_EQ(r.macFailures + r.identityRejects + r.resyncs, 0);
    }
    // The protocol, and what the restore costs the 20 UEs in resyncs and in refused aliases
    const std::vector<std::tuple<std::string, uint64_t, uint64_t>> healing{
        {"ddaip-like param.downgrade=0", 20, 0},
        {"ddaip-like param.downgrade=1", 20, 20},
        {"sqn-fix-like", 20, 0},
        {"tsa-like", 20, 0},
        {"symmetric-like", 0, 0},
        {"aka-plus-like", 0, 20}};
    for (const auto& [protocol, resyncs, rejects] : healing)
    {
        const Trying trying(protocol);
        const Results r = Run(RESTORE + "protocol=" + protocol);
        AKA_EXPECT_EQ(r.succeeded, 600);
        AKA_EXPECT_EQ(r.resyncsRestore, resyncs);
        AKA_EXPECT_EQ(r.aliasRejects, rejects);
        AKA_EXPECT_EQ(r.macFailures + r.strandedUes, 0);
    }
}

AKA_TEST(UesThatARestoreLocksOutNeverCountAsRecovered)
{
    const std::string line = "ues=20 rules=3gpp stayRegistered=true reauthenticate=1 t3512=200s "
                             "interval=1h hnRollback=1000s duration=3000s";
    AKA_EXPECT(!Run(line + " protocol=pmsi-like").recoveryP50S);
    AKA_EXPECT(Run(line).recoveryP99S == 0.0);
}

AKA_TEST(ABackupKeepsTheAliases)
{
    AKA_EXPECT_EQ(Run(RESTORE + "protocol=pmsi-like hnBackupAt=599.99s").aliasRejects, 0);
}

AKA_TEST(Cause7KeepsAUeAwayWhereCause9CostsOneAttempt)
{
    const std::string line = RESTORE + "protocol=aka-plus-like rules=3gpp aliasReject=";
    const Results retried = Run(line + "cause-9");
    AKA_EXPECT(retried.failed == 0 && retried.attempts == 620);
    AKA_EXPECT_EQ(Run(line + "cause-7").failed, 20);
}

AKA_TEST(LossAloneNeverCausesAnUnknownAlias)
{
    const std::string line = "ues=100 loss=0.2 coreLoss=0.1 cpu=none radioRate=none rules=";
    for (const std::string rules : {"paper", "3gpp", "open5gs"})
    {
        const Results standard = Run(line + rules);
        for (const std::string protocol : {"pmsi-like", "multi-imsi-like", "ddaip-like"})
        {
            const Trying trying(rules + ' ' + protocol);
            const Results r = Run(line + rules + " protocol=" + protocol);
            AKA_EXPECT_EQ(r.aliasRejects, 0);
            // Under the other rules, 5G-AKA sends its SUCI again, which Open5GS recognises.
            AKA_EXPECT(rules == "open5gs" ||
                       (r.succeeded == standard.succeeded && r.resyncs == standard.resyncs));
        }
    }
}

AKA_TEST(AReplicaRefusesANewAliasOnlyWhileItLags)
{
    for (const std::string protocol : {"pmsi-like", "multi-imsi-like", "aka-plus-like"})
    {
        const Trying trying(protocol);
        const std::string line = "ues=30 registrationsPerUe=10 hnReplicas=3 protocol=" + protocol;
        AKA_EXPECT_EQ(Run(line).aliasRejects, 0);
        AKA_EXPECT(Run(line + " replicationLag=20s").aliasRejects > 0);
    }
    AKA_EXPECT_EQ(Run("ues=30 hnReplicas=3 replicationLag=20s protocol=aka-plus-like").failed, 0);
}

AKA_TEST(AllSevenShareACoreWithClearSupisGutisAndTwoHomeNetworks)
{
    std::string line = "ues=90 profile=null identity=guti hns=2 home=310-410 desync=0.5 rules=3gpp";
    unsigned number = 0;
    for (const std::string protocol : RECONSTRUCTIONS)
    {
        const std::string group = " group.g" + std::to_string(++number) + '.';
        line += group + "share=0.1" + group + "profile=B" + group + "protocol=" + protocol;
    }
    const Results r = Run(line);
    AKA_EXPECT(r.succeeded == 450 && r.attempts == 450);
}

AKA_TEST(AWrongKeyIsAMacFailureInEachOfTheSeven)
{
    for (const std::string protocol : RECONSTRUCTIONS)
    {
        const Trying trying(protocol);
        const Results r = Run("ues=1 registrationsPerUe=1 wrongKey=1 protocol=" + protocol);
        // A short request that fits no counter could as well be out of step.
        AKA_EXPECT_EQ(r.aliasRejects, protocol == "symmetric-like" ? 3 : 0);
        AKA_EXPECT_EQ(r.macFailures + r.aliasRejects, 5);
    }
}

AKA_TEST(EachGroupHasItsOwnValueOfAParameter)
{
    const Results r = Run("protocol=sqn-fix-like ues=2 registrationsPerUe=1 desync=1 param.fix=1 "
                          "group.a.share=0.5 group.a.param.fix=2");
    AKA_EXPECT_EQ(r.groups.at(0).uplinkBytes - r.groups.at(1).uplinkBytes, 30 - 16);
    AKA_EXPECT_EQ(ValueOf("param.downgrade=25%", "param.downgrade"), "0.25");
    AKA_EXPECT_EQ(ListWarnings(ReadOptions("param.fix=1").Resolve()).at(0),
                  "--param.fix has no effect on a protocol without that parameter");
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("param.fix=4"), "param.fix");
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("protocol=sqn-fix-like profile=null").Resolve(),
                     "encrypted");
}

struct WithParameter : FiveGAka
{
    WithParameter(const std::string& name, const ProtocolParameter& parameter)
        : FiveGAka(Describe(name, parameter))
    {
    }

    static ProtocolTraits Describe(const std::string& name, const ProtocolParameter& parameter)
    {
        ProtocolTraits traits{name, name};
        traits.parameters = {parameter};
        return traits;
    }
};

AKA_TEST(ABadDeclarationOfAParameterIsRefused)
{
    using Kind = ProtocolParameter::Kind;
    const auto add = [](const ProtocolParameter& parameter) {
        RegisterProtocol(std::make_shared<WithParameter>("declares", parameter));
    };
    AKA_EXPECT_ERROR(add({"a b", "", "", Kind::NUMBER}), "letters and digits");
    AKA_EXPECT_ERROR(add({"x", "", "", Kind::NUMBER, 2}), "within its range");
    AKA_EXPECT_ERROR(add({"x", "", "", Kind::COUNT, 0.5}), "whole numbers");
    AKA_EXPECT_ERROR(add({"Fix", "", "", Kind::COUNT, 3, 1, 3}), "another name");
    AKA_EXPECT(!GetKnownProtocols().Find("declares"));
}

CheckResult
CheckTwice(std::shared_ptr<const SessionProtocol> protocol, unsigned faults, bool isPlanted = false)
{
    RoleConfig config{std::move(protocol), Rules()};
    config.rules.maxAttempts = 1;
    config.rules.forgetsOldAliases = isPlanted;
    return CheckExhaustively(config, {faults, 2});
}

AKA_TEST(TheCheckPassesEachProtocolWithMemoryOverTwoFaultlessRegistrations)
{
    for (const auto& protocol : MakeBuiltInProtocols())
    {
        if (protocol->GetTraits().hasMemory)
        {
            const Trying trying(protocol->GetTraits().name);
            const CheckResult result = CheckTwice(protocol, 0);
            AKA_EXPECT(result.isExhaustive && !result.violation);
        }
    }
}

AKA_TEST(AnHnThatKeepsOnlyTheNewestPseudonymLocksAUeOutAfterOneFault)
{
    const auto protocol = GetKnownProtocols().Find("pmsi-like");
    AKA_EXPECT(!CheckTwice(protocol, 0, true).violation);
    const CheckResult result = CheckTwice(protocol, 1, true);
    AKA_EXPECT(result.violation && result.violation->property == Property::NO_LOCK_OUT);
    AKA_EXPECT_EQ(result.trace.at(0), "UE 1 starts to register");
}

/// Keeps a counter where the check cannot see it.
struct CountsInItsObject : FiveGAka
{
    Rand ChooseRand(Crypto& /* crypto */, const VectorInput& /* input */) const override
    {
        return Rand::Low(Join({Rand{}, BigEndian32(++vectors)}));
    }

    mutable uint32_t vectors{0};
};

struct ForgetsItsTrait : FiveGAka
{
    Rand ChooseRand(Crypto& crypto, const VectorInput& input) const override
    {
        input.home->memory = {1};
        return FiveGAka::ChooseRand(crypto, input);
    }
};

AKA_TEST(StateInTheWrongPlaceIsReported)
{
    const CheckResult result = CheckTwice(std::make_shared<CountsInItsObject>(), 0);
    AKA_EXPECT(result.violation && result.violation->property == Property::REPEATABILITY);
    AKA_EXPECT_ERROR(CheckTwice(std::make_shared<ForgetsItsTrait>(), 0), "hasMemory");
}

} // namespace
} // namespace ns3::aka::test
