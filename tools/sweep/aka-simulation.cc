// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-simulation.h"

#include "ns3/aka-core-network.h"
#include "ns3/aka-draft-remover.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-split-scheduler.h"

#include "ns3/simulator.h"

namespace ns3::aka
{

namespace
{

/// Whether the first requests come so fast that most UEs must be in an attempt at once.
bool
IsStorm(const Settings& settings)
{
    constexpr double REGISTRATION_BITS = 1500; // Of 5G-AKA, on the uplink
    const double window = settings.load.startWindow.GetSeconds();
    const double rate = static_cast<double>(settings.radio.rate.GetBitRate());
    const bool isOneCell = settings.radio.kind == RadioKind::LINK;
    return !settings.load.arrivalRate && !settings.radio.traceContent &&
           (window <= 1 ||
            (isOneCell && rate > 0 && settings.load.ues * REGISTRATION_BITS > 2 * rate * window));
}

} // namespace

Results
Simulate(const Settings& settings, RoleObserver* watcher)
{
    Scenario::ApplyGlobals(settings);
    if (settings.attributes.count("SchedulerType") == 0)
    {
        Simulator::SetScheduler(ObjectFactory(SplitScheduler::GetTypeId().GetName()));
    }
    // Until Simulator::Run() is first called, ns-3 records every Time in a global set, in case the
    // resolution changes. That is slow, so an empty run ends it before the scenario is built.
    Simulator::Run();

    // No script can look at the core's nodes here, so they need no IP stack.
    Settings own = settings;
    own.core.isDirect = own.core.isDirect ||
                        (own.core.transport == CoreTransport::UDP && DirectCore::HasDefaultStack());
    Scenario& scenario = Scenario::Install(own, NodeContainer(settings.load.ues));
    const Recorders recorders = MakeRecorders(scenario);
    const DraftRemover remover(recorders);
    if (watcher)
    {
        AddObserver(scenario.GetApplications().ues, *watcher);
    }
    Simulator::Run();
    CloseAll(recorders);
    return scenario.GetTally()->GetSummary();
}

RunCost
EstimateCost(const Settings& settings)
{
    const bool isLte = settings.radio.kind == RadioKind::LTE;
    const auto populated = ListPopulated(settings);
    const bool anyStays = std::any_of(populated.begin(), populated.end(), [](const Settings* own) {
        return own->rules.staysRegistered;
    });
    // These are the bytes for a UE that doc/performance.md gives, rounded up.
    constexpr uint64_t ATTEMPT_BYTES = 1'000;
    const uint64_t stormBytes = settings.UsesKem() ? 14'400 : 4'600;
    const bool staysOn = settings.load.registrationsPerUe > 1 || settings.load.duration;
    const bool isDisturbed = settings.faults.snRestart || !settings.faults.outage.IsZero();
    const uint64_t idleBytes = (isLte ? 400'000 : 1'600) + (staysOn ? 300 : 0) +
                               (settings.rules.identity == Identity::GUTI ? 200 : 0) +
                               (anyStays ? 400 : 0) + (anyStays && isDisturbed ? 400 : 0) +
                               (settings.radio.kind == RadioKind::CELLS ? 500 : 0);

    const double publicKeySeconds = settings.UsesKem()               ? 3e-4
                                    : settings.profile == Profile::B ? 1.2e-3
                                                                     : 1.2e-4;
    const double attemptSeconds = (settings.rules.HasSbi() ? 1e-4 : 5e-5) +
                                  (settings.arithmetic == Arithmetic::REAL ? publicKeySeconds : 0);
    const double delivered =
        std::pow((1 - settings.radio.uplinkLoss) * (1 - settings.radio.downlinkLoss), 2);
    const double attempts = 1 / std::max(delivered, 1.0 / settings.rules.maxAttempts);
    const double length = settings.load.duration ? settings.load.duration->GetSeconds()
                                                 : settings.load.startWindow.GetSeconds() +
                                                       2 * settings.load.registrationsPerUe *
                                                           settings.load.interval.GetSeconds();
    const double requests =
        settings.load.CountRegistrations() * attempts + settings.faults.floodRate * length;
    const Duration pause =
        std::min(Duration(settings.load.interval.GetNanoSeconds()), settings.rules[Timer::T3512]);
    const double idleRequests =
        anyStays ? settings.load.ues * length /
                       std::max(std::chrono::duration<double>(pause).count(), 0.01)
                 : 0;
    constexpr double IDLE_REQUEST_SECONDS = 1e-5;
    return {requests * attemptSeconds + idleRequests * IDLE_REQUEST_SECONDS +
                (isLte ? 0.02 * settings.load.ues * length : 0),
            PROCESS_BYTES + (idleBytes + stormBytes) * settings.load.ues,
            PROCESS_BYTES +
                (idleBytes + (IsStorm(settings) ? ATTEMPT_BYTES : 0)) * settings.load.ues,
            settings.load.ues};
}

} // namespace ns3::aka
