// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-radio-rig.h"
#include "support/aka-test.h"

namespace ns3::aka::test
{
namespace
{

RadioSettings
MakeSettings(const std::string& name)
{
    auto settings = MakeRadioSettings(RadioKind::CELLS);
    settings.trace = SharedFile("inputs/" + name);
    return settings;
}

AKA_TEST(ANodeIsAtEachWaypointWhenBonnMotionSaysItPauses)
{
    RadioRig rig(MakeSettings("bonnmotion.ns_movements"), 1);
    RadioRig::RunUntil(91.8774599 / 2);
    AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(0), {354.09985, 55.82651, 0}), 0, 1e-4);
    RadioRig::RunUntil(219.4711836);
    AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(0), {286.68726, 142.51632, 0}), 0, 1e-4);
    RadioRig::RunUntil(874.8806115);
    AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(0), {241.01934, 42.45159, 0}), 0, 1e-4);
}

AKA_TEST(NodesMoveInThreeDimensions)
{
    RadioRig rig(MakeSettings("bonnmotion-3d.ns_movements"), 2);
    AKA_EXPECT_EQ(rig.access->GetUe(1).enters, Seconds(0));
    RadioRig::RunUntil(55);
    const double part = 50 * 15 / std::hypot(3000, 40);
    const Vector climber(3010 - 3000 * part, 40, 80 + 40 * part);
    AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(0), {10 + 55 * 30, 10, 1.5}), 0, 1e-6);
    AKA_EXPECT_NEAR(CalculateDistance(rig.GetPosition(1), climber), 0, 1e-6);
}

} // namespace
} // namespace ns3::aka::test
