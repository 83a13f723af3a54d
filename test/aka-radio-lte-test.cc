// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-radio-rig.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-lte-carrier.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-strings.h"

#include "ns3/constant-velocity-mobility-model.h"

namespace ns3::aka::test
{
namespace
{

constexpr auto UP = RadioDirection::UPLINK;
constexpr auto DOWN = RadioDirection::DOWNLINK;

void
SkipWithoutLte()
{
    try
    {
        LteCarrier::Check(1, 1);
    }
    catch (const InputError& error)
    {
        Skip(error.what());
    }
}

RadioSettings
MakeLte(uint32_t cells, uint32_t sns)
{
    SkipWithoutLte();
    auto settings = MakeRadioSettings(RadioKind::LTE);
    settings.cells = cells;
    settings.sns = sns;
    return settings;
}

AKA_TEST(OptionsThatTheStackDecidesGetAWarning)
{
    SkipWithoutLte();
    const auto warns = [](const std::string& option, const std::string& warning) {
        const auto warnings = ListWarnings(ReadOptions("radio=lte ues=1 " + option).Resolve());
        return Join(warnings, "\n").find(warning) != std::string::npos;
    };
    AKA_EXPECT(warns("blockRetries=3", "--blockRetries has no effect with --radio=lte"));
    AKA_EXPECT(warns("access=nr", "--access sets only the timers"));
}

AKA_TEST(EveryUeCanSendWhenItEnters)
{
    constexpr uint32_t UES = 41; // one more than an eNB takes by default
    RadioRig rig(MakeLte(1, 1), UES);
    AKA_EXPECT(rig.access->IsEndless());
    const double enters = rig.access->GetUe(0).enters.GetSeconds();
    for (uint32_t ue = 0; ue < UES; ++ue)
    {
        rig.Send(enters, ue, UP);
        rig.Send(enters, ue, DOWN);
    }
    RadioRig::RunUntil(enters + 0.2);
    AKA_EXPECT_EQ(rig.arrivals.size(), 2 * UES);
    for (const auto& arrival : rig.arrivals)
    {
        AKA_EXPECT_EQ(arrival.ue, arrival.number / 2);
        AKA_EXPECT(arrival.time > enters + 0.002);
    }
}

AKA_TEST(AUeIsHandedOverAndCutOffFromTheSnThatItLeft)
{
    NodeContainer nodes;
    nodes.Create(1);
    const auto model = CreateObject<ConstantVelocityMobilityModel>();
    model->SetPosition({222.9, 0, 1.5}); // one second short of the handover
    model->SetVelocity({50, 0, 0});
    nodes.Get(0)->AggregateObject(model);
    RadioRig rig(MakeLte(2, 2), nodes);
    for (const double time : {0.5, 1.5})
    {
        for (const uint32_t sn : {0, 1})
        {
            rig.Send(time, 0, UP, sn);
            rig.Send(time, 0, DOWN, sn);
        }
    }
    RadioRig::RunUntil(2);
    AKA_EXPECT_EQ(rig.handovers.size(), 1);
    AKA_EXPECT_NEAR(rig.handovers.at(0).time, 1.01, 0.01);
    AKA_EXPECT_EQ(rig.handovers.at(0).sn, 1);
    AKA_EXPECT_EQ(rig.arrivals.size(), 4);
    for (const auto& arrival : rig.arrivals)
    {
        AKA_EXPECT_EQ(arrival.sn, arrival.time > 1 ? 1 : 0);
    }
}

AKA_TEST(HandoversThatComeFasterThanTheyEndAreSurvived)
{
    auto settings = MakeLte(4, 1);
    settings.mobility = MobilityKind::WAYPOINT;
    settings.cellDistance = 10;
    settings.speed = 1000;
    RadioRig rig(settings, 3);
    RadioRig::RunUntil(1);
    AKA_EXPECT(rig.handovers.size() > 30);
}

AKA_TEST(MoreUesThanAnEnbTakesAreRefused)
{
    const auto settings = MakeLte(1, 1);
    AKA_EXPECT_ERROR(RadioRig(settings, 321), "at most 320");
}

} // namespace
} // namespace ns3::aka::test
