// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-scenario.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-population.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-radio-install.h"
#include "ns3/aka-replay-flood.h"
#include "ns3/aka-role-installer.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

namespace
{

void
Release(std::shared_ptr<Scenario> /* scenario */)
{
}

/// How many REGISTRATION REQUESTs the attacker records for its flood.
constexpr size_t RECORDINGS = 1000;

void
InstallFlood(Scenario& scenario, int64_t stream)
{
    const Ptr<RadioChannel> channel = scenario.GetRadio().GetChannel();
    if (!channel)
    {
        throw InputError("--floodRate: a flood needs this module's radio; write --floodRate=0");
    }
    const auto flood = std::make_shared<ReplayFlood>(channel,
                                                     scenario.GetSettings().faults.floodRate,
                                                     RECORDINGS,
                                                     KeyedRandom::FromStream(stream));
    flood->onReplay = [&scenario](uint32_t sn, ByteView request) {
        scenario.GetTally()->CountReplay();
        if (scenario.onReplay)
        {
            scenario.onReplay(sn, request);
        }
    };
    flood->onAnswer = [&scenario] { scenario.GetTally()->CountArrivalAtAttacker(); };
    scenario.GetMonitor().onDone = [flood] { flood->Stop(); };
}

/// Schedules the HNs' backup, restore and outage and the SNs' restart, and starts the flood, as the
/// scenario's settings ask.
void
InstallFaults(Scenario& scenario, int64_t floodStream)
{
    const FaultSettings& faults = scenario.GetSettings().faults;
    for (const auto& hn : scenario.GetApplications().hns)
    {
        const auto schedule = [&hn](const Time& time, void (HnApplication::*member)()) {
            Simulator::ScheduleWithContext(hn->GetNode()->GetId(), time, member, hn);
        };
        if (faults.rollback && !faults.backupAt.IsZero())
        {
            schedule(faults.backupAt, &HnApplication::BackUpCounters);
        }
        if (faults.rollback)
        {
            schedule(*faults.rollback, &HnApplication::RestoreCounters);
        }
        if (!faults.outage.IsZero())
        {
            schedule(faults.outageAt, &HnApplication::BeginOutage);
            schedule(faults.outageAt + faults.outage, &HnApplication::EndOutage);
        }
    }
    for (const auto& sn : scenario.GetApplications().sns)
    {
        if (faults.snRestart)
        {
            Simulator::ScheduleWithContext(sn->GetNode()->GetId(),
                                           *faults.snRestart,
                                           &SnApplication::Restart,
                                           sn);
        }
    }
    if (faults.floodRate > 0)
    {
        InstallFlood(scenario, floodStream);
    }
}

} // namespace

void
Scenario::ApplyGlobals(const Settings& settings)
{
    RngSeedManager::SetSeed(settings.rngSeed);
    RngSeedManager::SetRun(settings.rngRun);
    for (const auto& [name, value] : settings.attributes)
    {
        SetAttributeDefault(name, value);
    }
}

Scenario&
Scenario::Install(const Settings& settings,
                  const NodeContainer& ues,
                  int64_t firstStream,
                  const RadioInstaller& installRadio)
{
    const std::shared_ptr<Scenario> owner(new Scenario(settings, firstStream));
    Simulator::ScheduleDestroy(&Release, owner);
    Scenario& scenario = *owner;

    const NodeContainer sns(settings.radio.sns);
    scenario.BuildRadio(ues, sns, firstStream + stream::RADIO, installRadio);
    RoleInstaller roles(scenario.m_settings, scenario.m_population, *scenario.m_radio, firstStream);
    scenario.m_applications = roles.Install(ues, sns);
    scenario.m_snOfUe = std::move(roles.firstSns);
    for (uint32_t ue = 0; ue < ues.GetN(); ++ue)
    {
        scenario.PlaceUe(ue);
    }
    scenario.m_monitor = std::make_unique<RunMonitor>(scenario.m_settings,
                                                      scenario.m_applications,
                                                      *scenario.m_radio);
    scenario.m_tally = Tally::Attach(scenario.m_applications,
                                     ListGroupNames(settings),
                                     scenario.m_population.groupOf);
    InstallFaults(scenario,
                  firstStream + stream::USIM_DELAY_OR_FLOOD + (roles.HasDrawnUsimDelays() ? 1 : 0));
    if (const LoadSettings& load = settings.load; load.arrivalRate && load.duration)
    {
        scenario.m_arrivals =
            std::make_unique<Arrivals>(scenario.m_applications,
                                       *scenario.m_radio,
                                       *scenario.m_tally,
                                       *load.arrivalRate,
                                       *load.duration,
                                       KeyedRandom::FromStream(firstStream + stream::ARRIVALS));
    }
    return scenario;
}

Scenario::Scenario(Settings settings, int64_t firstStream)
    : m_settings(std::move(settings)),
      m_population(m_settings, KeyedRandom::FromStream(firstStream + stream::POPULATION))
{
}

void
Scenario::BuildRadio(const NodeContainer& ues,
                     const NodeContainer& sns,
                     int64_t stream,
                     const RadioInstaller& installRadio)
{
    SettingsOfUe ofUe;
    if (!m_settings.groups.empty())
    {
        ofUe = [this](uint32_t ue) -> const Settings& { return m_population.GetSettings(ue); };
    }
    m_radio = installRadio ? installRadio(ues, sns, stream)
                           : InstallRadio(m_settings, ues, sns, stream, ofUe);
    m_radio->onHandover = [this](uint32_t ue, uint32_t sn) { OnHandover(ue, sn); };
}

void
Scenario::PlaceUe(uint32_t ue)
{
    const RadioSettings& radio = m_settings.radio;
    // A script's own radio has no cell numbers, so each handover is taken to enter a new cell.
    const Ptr<RadioChannel> channel = radio.isReplaced ? nullptr : m_radio->GetChannel();
    const uint32_t cell = channel ? channel->GetServingCell(ue) : m_handovers;
    const uint32_t area = radio.trackingArea && channel ? cell / *radio.trackingArea : 0;
    const uint32_t sn = m_snOfUe[ue];
    m_applications.ues[ue]->EnterCell(m_population.serving.at(sn),
                                      m_radio->GetSnAddress(sn),
                                      area,
                                      cell);
}

void
Scenario::OnHandover(uint32_t ue, uint32_t sn)
{
    ++m_handovers;
    m_tally->CountHandover(ue, std::exchange(m_snOfUe[ue], sn) != sn);
    PlaceUe(ue);
}

} // namespace ns3::aka
