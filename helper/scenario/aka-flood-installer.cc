// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-flood-installer.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-replay-flood.h"
#include "ns3/aka-scenario.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

namespace
{

constexpr size_t RECORDINGS = 1000;

void
OnSwitchedOff(const Scenario* scenario, ReplayFlood* flood, uint32_t /* ue */)
{
    if (!scenario->IsAnyUeOn())
    {
        flood->Stop();
    }
}

void
Release(std::shared_ptr<ReplayFlood> /* flood */)
{
}

} // namespace

void
InstallFlood(Scenario& scenario, int64_t stream)
{
    const Ptr<RadioChannel> channel = scenario.GetRadio().GetChannel();
    if (!channel)
    {
        throw InputError("--floodRate: a flood needs this module's radio; write --floodRate=0");
    }
    const auto flood = std::make_shared<ReplayFlood>(channel,
                                                     scenario.GetSettings().floodRate,
                                                     RECORDINGS,
                                                     KeyedRandom::FromStream(stream));
    flood->onReplay = [&scenario](uint32_t sn, ByteView request) {
        for (const auto& listener : scenario.onReplay)
        {
            listener(sn, request);
        }
    };
    flood->onAnswer = scenario.onAttackerRx;
    // ns-3.37 casts the callback to the bound types as they are, so they must match exactly.
    Connect(scenario.GetUes(),
            "SwitchedOff",
            MakeBoundCallback(&OnSwitchedOff, &std::as_const(scenario), flood.get()));
    Simulator::ScheduleDestroy(&Release, flood);
}

} // namespace ns3::aka
