// SPDX-License-Identifier: GPL-2.0-only

// A run is what its row says, over seeded random options and groups.

#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-group-names.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-plan.h"
#include "ns3/aka-strings.h"

#include <random>

namespace ns3::aka::test
{

namespace
{

using Given = std::map<std::string, std::string>;

/// Values that are likely to change a small run. Every option that needs no file has some.
const std::map<std::string, std::vector<std::string>> VALUES{
    {"protocol",
     {"5g-aka-prime",
      "protocol-1",
      "protocol-2",
      "eap-aka-prime",
      "5g-aka-fs",
      "beyond-5g",
      "pmsi-like",
      "ddaip-like",
      "sqn-fix-like",
      "symmetric-like",
      "aka-plus-like"}},
    {"param.downgrade", {"0", "1"}},
    {"param.fix", {"1", "2"}},
    {"aliasReject", {"cause-7"}},
    {"profile", {"B", "null", "hybrid"}},
    {"rules", {"open5gs", "3gpp", "free5gc"}},
    {"ueRules", {"ueransim"}},
    {"sqnPolicy", {"strict", "window", "array"}},
    {"sqnAdvance", {"vector", "confirmation"}},
    {"sqnIndex", {"fixed", "cyclic", "per-sn", "per-replica"}},
    {"sqnDelta", {"2", "500"}},
    {"sqnAge", {"1"}},
    {"maxRetransmissions", {"0", "2"}},
    {"reuseSuci", {"true", "false"}},
    {"responseCache", {"false"}},
    {"resync", {"restart"}},
    {"securityMode", {"always"}},
    {"maxAttempts", {"1", "3"}},
    {"identity", {"guti"}},
    {"reauthenticate", {"0", "0.5"}},
    {"t3510", {"1s", "15s", "200s"}},
    {"t3511", {"1s"}},
    {"t3516", {"1s", "30s"}},
    {"t3519", {"1s", "60s"}},
    {"t3520", {"50ms", "15s"}},
    {"t3550", {"15ms", "6s"}},
    {"t3560", {"15ms", "6s"}},
    {"guard", {"50ms", "60s"}},
    {"homeWait", {"30ms", "60s"}},
    {"t3512", {"5s"}},
    {"backOff", {"standard", "none"}},
    {"t3502", {"3s"}},
    {"t3346", {"0s", "10s", "ns3::UniformRandomVariable[Max=4]"}},
    {"t3346Default", {"2s", "ns3::UniformRandomVariable[Max=4]"}},
    {"snLimit", {"1"}},
    {"barringFactor", {"0.5"}},
    {"barringTime", {"1s"}},
    {"stayRegistered", {"true", "false"}},
    {"snRestartAt", {"8s", "200s"}},
    {"hnBackupAt", {"5s"}},
    {"ues", {"5", "9"}},
    {"registrationsPerUe", {"1", "4", "none"}},
    {"startWindow", {"0s", "1s"}},
    {"interval", {"1s"}},
    {"duration", {"20s", "100s"}},
    {"arrivalRate", {"0.5"}},
    {"loss", {"0.1", "0.3"}},
    {"uplinkLoss", {"0", "0.2"}},
    {"downlinkLoss", {"0", "0.2"}},
    {"burst", {"2s"}},
    {"radioDelay", {"10ms", "300ms"}},
    {"radioJitter", {"50ms"}},
    {"radioRate", {"20kbps", "10Mbps", "none"}},
    {"access", {"nr", "nb-iot", "leo", "geo"}},
    {"blockSize", {"none", "20"}},
    {"blockRetries", {"0", "1", "5"}},
    {"retryDelay", {"8ms", "1s"}},
    {"pollTimer", {"0s", "5s"}},
    {"rachPreambles", {"none", "1"}},
    {"rachPeriod", {"5ms", "1s"}},
    {"rachWait", {"8ms", "1s"}},
    {"rachBackoff", {"20ms", "1s"}},
    {"rachTries", {"1"}},
    {"powerWait", {"1", "1060"}},
    {"powerTransmit", {"1", "1000"}},
    {"powerReceive", {"1", "300"}},
    {"powerCompute", {"1", "1000"}},
    {"coreDelay", {"1ms", "40s"}},
    {"roamingDelay", {"1s"}},
    {"coreJitter", {"30ms"}},
    {"coreLoss", {"0.2"}},
    {"coreRate", {"100kbps"}},
    {"coreTransport", {"tcp"}},
    {"radio", {"cells"}},
    {"cells", {"4"}},
    {"cellDistance", {"200", "4000"}},
    {"trackingArea", {"1"}},
    {"sns", {"2"}},
    {"hns", {"2"}},
    {"mobility", {"waypoint", "highway"}},
    {"speed", {"120km/h"}},
    {"cpu", {"none", "paper", "hmac=900"}},
    {"core", {"sbi"}},
    {"snWorkers", {"2"}},
    {"amfTime", {"0s", "300ms"}},
    {"ausfTime", {"0s", "300ms"}},
    {"udmTime", {"0s", "300ms"}},
    {"udrTime", {"0s", "300ms"}},
    {"pcfTime", {"0s", "300ms"}},
    {"hnWorkers", {"2"}},
    {"hnQueue", {"0"}},
    {"hnRequestTime", {"500ms"}},
    {"usimDelay", {"200ms", "ns3::UniformRandomVariable[Max=0.5]"}},
    {"crypto", {"fast"}},
    {"desync", {"0.5"}},
    {"wrongKey", {"0.3"}},
    {"unknownUes", {"0.3"}},
    {"hnRollback", {"10s"}},
    {"hnOutage", {"20s"}},
    {"hnOutageAt", {"1s"}},
    {"hnReplicas", {"2"}},
    {"replicationLag", {"30s"}},
    {"floodRate", {"0.2"}},
    {"home", {"208-93"}},
};

std::string
ToLine(const Given& given)
{
    std::string line;
    for (const auto& [name, value] : given)
    {
        line += name + '=' + value + ' ';
    }
    return line;
}

std::vector<std::string>
RunFresh(const Given& given)
{
    return ListResultCells(Run(ToLine(given)));
}

Given
GetRow(const Given& given)
{
    const NamedValues row = Describe(ReadOptions(ToLine(given)).Resolve());
    Given options(row.begin(), row.end());
    options.erase("aka_version");
    options.erase("ns3_version");
    return options;
}

bool
IsValid(const Given& given)
{
    try
    {
        return !GetRow(given).empty();
    }
    catch (const InputError&)
    {
        return false;
    }
}

/// Draws options that can run. Only the generator's own numbers are used, which every library has
/// alike.
Given
DrawOptions(std::mt19937& random)
{
    const auto pick = [&random](const std::vector<std::string>& values) {
        return values[random() % values.size()];
    };
    for (;;)
    {
        Given given{{"ues", "8"},
                    {"registrationsPerUe", "3"},
                    {"crypto", "fast"},
                    {"loss", pick({"0", "0.2"})},
                    {"RngRun", std::to_string(random() % 100)}};
        if (random() % 3 == 0)
        {
            given.insert({{"stayRegistered", "true"},
                          {"duration", "100s"},
                          {"rules", "3gpp"},
                          {"startWindow", "5s"}});
        }
        std::vector<std::string> groups{"group.a.", "group.b."};
        groups.resize(random() % 3);
        for (const std::string& group : groups)
        {
            given[group + "share"] = pick({"0", "0.25", "0.5", "0.5", "1"});
            given[group + "access"] = pick({"ideal", "nr", "nb-iot", "geo"});
        }
        for (const auto& [name, values] : VALUES)
        {
            for (size_t group = 0; group <= groups.size(); ++group)
            {
                const bool isPlain = group == groups.size();
                if (random() % (isPlain ? 8 : 16) == 0 &&
                    (isPlain || FindSetting(name)->isForEachGroup))
                {
                    given[(isPlain ? "" : groups[group]) + name] = pick(values);
                }
            }
        }
        if (IsValid(given))
        {
            return given;
        }
    }
}

/// Gives the key under which a sweep would store the runs.
std::string
GetKey(const Given& given)
{
    sweep::Study study;
    for (const auto& [name, value] : given)
    {
        study.Set(name, value);
    }
    return sweep::Plan(study).GetPoints().front().key;
}

AKA_TEST(EveryOptionIsAmongThoseDrawn)
{
    for (const OptionInfo& option : ListOptions())
    {
        const Trying trying(option.name);
        AKA_EXPECT(VALUES.count(option.name) > 0 || option.kind == OptionKind::INPUT ||
                   option.kind == OptionKind::SECRET || option.kind == OptionKind::OUTPUT);
    }
}

AKA_TEST(ARowsOwnOptionsRepeatItsRun)
{
    std::mt19937 random(1);
    for (int trial = 0; trial < 300; ++trial)
    {
        const Given given = DrawOptions(random);
        const Trying trying(ToLine(given));
        const Given row = GetRow(given);
        AKA_EXPECT(GetRow(row) == row);
        AKA_EXPECT(RunFresh(row) == RunFresh(given));
    }
}

AKA_TEST(TwoPointsShareStoredRunsOnlyIfFreshRunsAreEqual)
{
    std::mt19937 random(2);
    unsigned shared = 0;
    unsigned different = 0;
    for (int trial = 0; trial < 300; ++trial)
    {
        // The second point is as near to the first as can be: it gives some options the values that
        // they had anyway.
        const Given first = DrawOptions(random);
        Given second = first;
        for (const auto& [name, value] : GetRow(first))
        {
            if (random() % (GroupedName::Parse(name) ? 20 : 4) == 0)
            {
                second[name] = value;
            }
        }
        const Trying trying(ToLine(first) + "and " + ToLine(second));
        if (IsValid(second))
        {
            const bool sharesRuns = GetKey(first) == GetKey(second);
            const bool areEqual = RunFresh(first) == RunFresh(second);
            AKA_EXPECT(areEqual || !sharesRuns);
            shared += sharesRuns;
            different += !areEqual;
        }
    }
    const Trying counts(std::to_string(shared) + " share, and " + std::to_string(different) +
                        " differ");
    AKA_EXPECT(shared > 50 && different > 50);
}

AKA_TEST(AnOptionThatIsSaidToHaveNoEffectHasNone)
{
    std::mt19937 random(3);
    unsigned warned = 0;
    for (int trial = 0; trial < 200; ++trial)
    {
        const Given given = DrawOptions(random);
        const auto results = RunFresh(given);
        for (const std::string& warning : ListWarnings(ReadOptions(ToLine(given)).Resolve()))
        {
            Given without = given;
            const std::string name = warning.substr(2, warning.find(" has no effect ") - 2);
            if (warning.find("on handovers") == std::string::npos && without.erase(name) > 0 &&
                IsValid(without))
            {
                const Trying trying(warning + ", with " + ToLine(given));
                AKA_EXPECT(RunFresh(without) == results);
                ++warned;
            }
        }
    }
    AKA_EXPECT(warned > 200);
}

AKA_TEST(AGroupWithoutUesChangesNothing)
{
    std::mt19937 random(4);
    for (int trial = 0; trial < 100; ++trial)
    {
        const Given given = DrawOptions(random);
        Given with = given;
        with.insert({{"group.z.share", "0"},
                     {"group.z.access", "nb-iot"},
                     {"group.z.protocol", "beyond-5g"},
                     {"group.z.mobility", "highway"}});
        AKA_EXPECT_EQ(FormatResults(Run(ToLine(with))), FormatResults(Run(ToLine(given))));
    }
    // The HN's guard of 60 s is shorter than two crossings of this core, and NB-IoT's 300 s is not.
    const std::string slow =
        "ues=4 coreDelay=40s t3510=200s group.a.access=nb-iot group.a.t3510=200s group.a.share=";
    AKA_EXPECT_EQ(Run(slow + "0").succeeded, 0);
    AKA_EXPECT_EQ(Run(slow + "0.5").succeeded, 20);
}

} // namespace

} // namespace ns3::aka::test
