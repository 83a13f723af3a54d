// SPDX-License-Identifier: GPL-2.0-only

// A setting is the same as an option, as an attribute and as a default.

#include "support/aka-rows.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-options.h"
#include "ns3/aka-process.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-scenario-helper.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-ue-application.h"

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::aka::test
{

namespace
{

std::string
Warnings(const std::string& line)
{
    return Join(ListWarnings(ReadOptions(line).Resolve()), "\n");
}

std::map<std::string, std::string>
GetRow(const Options& options)
{
    const NamedValues row = Describe(options.Resolve());
    return {row.begin(), row.end()};
}

AKA_TEST(ARowHasEachGroupsValuesInEffect)
{
    // 270.73 ms is the delay to a geostationary satellite, and 11 s its T3560 (doc/radio.md).
    const std::string geo = "group.a.share=50% group.a.access=geo";
    AKA_EXPECT_EQ(ValueOf(geo, "group.a.radioDelay"), "270730us");
    AKA_EXPECT_EQ(ValueOf(geo, "group.a.t3560"), "11s");
    AKA_EXPECT_EQ(ValueOf(geo + " radioDelay=10ms", "group.a.radioDelay"), "10ms");
    AKA_EXPECT_EQ(ValueOf(geo + " radioDelay=10ms group.a.radioDelay=auto", "group.a.radioDelay"),
                  "270730us");
}

AKA_TEST(ADefaultThatIsSetToTheBuiltInValueCountsAsSet)
{
    for (const int delay : {9, 10, 11})
    {
        Config::SetDefault("ns3::aka::RadioChannel::Delay", TimeValue(MilliSeconds(delay)));
        // 5G-AKA crosses the radio six times and the core four times.
        const Results results = Run("access=geo ues=1 rachPreambles=none radioRate=none cpu=none");
        AKA_EXPECT_NEAR(results.latencyMeanMs.value_or(0), 6 * delay + 4 * 20, 0.01);
    }
}

AKA_TEST(EveryAttributeTakesItsOwnDefaultAsAnOption)
{
    unsigned tried = 0;
    for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
    {
        const TypeId type = TypeId::GetRegistered(index);
        for (size_t i = 0; StartsWith(type.GetName(), "ns3::aka::") && i < type.GetAttributeN();
             ++i, ++tried)
        {
            const auto attribute = type.GetAttribute(i);
            const std::string name = type.GetAttributeFullName(i);
            const Trying trying(name);
            for (const Trial trial : {Trial(sweep::TryInChild), Trial(nullptr)})
            {
                Options options(trial);
                options.Set(name, attribute.initialValue->SerializeToString(attribute.checker));
                auto row = GetRow(options);
                row.erase(name);
                AKA_EXPECT(row == GetRow(Options(nullptr)));
            }
        }
    }
    AKA_EXPECT(tried > 60);
}

AKA_TEST(AnAttributesSpecialValuesMeanTheSameByEveryRoute)
{
    for (const auto& [attribute, text, option, cell] : std::vector<std::array<std::string, 4>>{
             {"SnApplication::MaxRetransmissions", "-1", "maxRetransmissions", "4"},
             {"SnApplication::HomeWait", "-1s", "homeWait", "60s"},
             {"RadioChannel::UplinkLoss", "-0.5", "uplinkLoss", "0.25"},
             {"RadioChannel::BlockSize", "0", "blockSize", "none"},
             {"RadioChannel::RachPreambles", "0", "rachPreambles", "none"},
             {"RadioChannel::DataRate", "0bps", "radioRate", "none"},
             {"UeApplication::SqnAge", "0", "sqnAge", "none"},
             {"UeApplication::Registrations", "0", "registrationsPerUe", "none"},
             {"UeApplication::MaxAttempts", "2000", "maxAttempts", "2000"},
             {"UeApplication::T3511", "1d", "t3511", "86400s"},
             {"RoleApplication::Cpu", "hmac=0.5", "cpu", "hmac=0.5"}})
    {
        const std::string name = "ns3::aka::" + attribute;
        const std::string others = "rules=3gpp loss=0.25 access=nr ";
        const Trying trying(name);
        AKA_EXPECT_EQ(ValueOf(others + name + '=' + text, option), cell);
        AKA_EXPECT_EQ(ValueOf(others + option + '=' + cell, option), cell);
        Config::SetDefault(name, StringValue(text));
        AKA_EXPECT_EQ(ValueOf(others, option), cell);
        Config::Reset();
    }
    AKA_EXPECT_ERROR(std::ignore = ReadOptions("ns3::aka::UeApplication::T3510=20"), "no unit");
}

AKA_TEST(TheRowShowsADefaultThatHasNoOption)
{
    Config::SetDefault("ns3::aka::CellModel::TxPower", DoubleValue(10.125));
    AKA_EXPECT_EQ(ValueOf("radio=cells", "ns3::aka::CellModel::TxPower"), "10.125");
}

AKA_TEST(AnOptionWithAnEffectGetsNoWarning)
{
    AKA_EXPECT_EQ(Warnings("rules=free5gc sqnPolicy=window sqnIndex=fixed"), "");
    AKA_EXPECT_EQ(Warnings("loss=0.1 floodRate=5 group.a.share=1 group.a.loss=0"), "");
    AKA_EXPECT_EQ(Warnings("arrivalRate=1 duration=9s group.a.share=1 group.a.duration=20s"), "");
    AKA_EXPECT_EQ(Warnings("cpu=none powerCompute=5 usimDelay=1ms"), "");
}

AKA_TEST(AnOptionWithoutAnEffectGetsOne)
{
    for (const auto& [line, start] : std::vector<std::pair<std::string, std::string>>{
             {"loss=0.1 group.a.share=1 group.a.loss=0", "--loss has no effect"},
             {"cpu=none powerCompute=5", "--powerCompute has no effect"},
             {"cpu=hmac=0 hnWorkers=5", "--hnWorkers has no effect"},
             {"t3516=1s", "--t3516 has no effect"},
             {"ues=4 unknownUes=0.1", "--unknownUes picks no UE"},
             {"ues=8 group.a.share=0.5 group.a.desync=0.1", "--group.a.desync picks no UE"},
             {"radio=cells group.a.share=0.5 group.a.mobility=static trace=" +
                  DataFile("sumo-mobility.tcl"),
              "--group.a.mobility has no effect together with --trace"}})
    {
        AKA_EXPECT_EQ(Warnings(line).substr(0, start.size()), start);
    }
}

AKA_TEST(AGroupHasNoCountOfWhatBelongsToNoUe)
{
    const Results results = Run("ues=2 group.a.share=0.5 arrivalRate=100 duration=2s floodRate=5");
    AKA_EXPECT(results.missedArrivals > 0 && results.replays > 0);
    for (const char* column : {" missed_arrivals= ", " replays= "})
    {
        AKA_EXPECT(FormatResults(results.groups.at(0)).find(column) != std::string::npos);
        AKA_EXPECT(FormatResults(results).find(column) == std::string::npos);
    }
}

AKA_TEST(UesWithTheSameAttributesShareTheirSettings)
{
    // Memory, and the time for run.csv, grow with the number of different settings.
    ScenarioHelper scenario;
    scenario.Set("usimDelay", "ns3::ConstantRandomVariable[Constant=0.25]");
    scenario.Install(NodeContainer(3));
    std::set<const Settings*> different;
    for (uint32_t index = 0; index < 3; ++index)
    {
        const auto ue = StaticCast<UeApplication>(scenario.GetUes().Get(index));
        ue->SetAttribute("T3511", TimeValue(Seconds(1)));
        ue->SetAttribute("Registrations", UintegerValue(2));
        different.insert(&ue->GetSettings());
        TimeValue delay;
        ue->GetAttribute("UsimDelay", delay);
        AKA_EXPECT_EQ(delay.Get(), MilliSeconds(250));
    }
    AKA_EXPECT_EQ(different.size(), 1);
}

AKA_TEST(AnAttributeThatIsSetAfterInstallShowsOnlyInTheGroupsThatItReaches)
{
    ScenarioHelper scenario;
    const std::string folder = TemporaryPath("run");
    scenario.Set("out", folder);
    scenario.Set("group.far.share", "0.25");
    scenario.Set("group.far.access", "geo");
    scenario.Set("group.near.share", "0.25");
    scenario.Install(NodeContainer(4));
    scenario.GetRadioChannel()->SetAttribute("Delay", TimeValue(MilliSeconds(3)));
    scenario.GetSns().Get(0)->SetAttribute("T3560", TimeValue(Seconds(7)));
    Simulator::Run();
    Simulator::Destroy();

    Row row = ReadRows(folder + "/run.csv", "radioDelay").at(0);
    AKA_EXPECT_EQ(
        Join({row["radioDelay"], row["group.near.radioDelay"], row["group.far.radioDelay"]}, " "),
        "3ms 3ms 270730us");
    AKA_EXPECT_EQ(Join({row["t3560"], row["group.near.t3560"], row["group.far.t3560"]}, " "),
                  "7s 7s 11s");
    AKA_EXPECT_NEAR(std::stod(row["group.near.latency_mean_ms"]), 6 * 3 + 4 * 20, 1);
}

} // namespace

} // namespace ns3::aka::test
