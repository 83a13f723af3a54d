// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-tally.h"

#include "ns3/aka-home-network.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-signalling-link.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

void
Tally::Release(Ptr<Tally> tally)
{
    tally->m_end = RecoveryMeter::GetNow();
}

Ptr<Tally>
Tally::Attach(const Applications& applications,
              const std::vector<std::string>& groups,
              const std::vector<uint8_t>& groupOf)
{
    Ptr<Tally> tally(new Tally(applications, groups, groupOf), false);
    Simulator::ScheduleDestroy(&Release, tally);
    return tally;
}

Tally::Tally(const Applications& applications,
             const std::vector<std::string>& groups,
             const std::vector<uint8_t>& groupOf)
    : m_causes([this](uint32_t ue, uint64_t Results::*cause, int64_t amount) {
          Add(ue, cause, amount);
          if (onResyncCause)
          {
              onResyncCause(ue, cause, amount);
          }
      })
{
    for (const std::string& name : groups)
    {
        m_groups.emplace_back().results.name = name;
    }
    if (!applications.ues.empty())
    {
        m_directory = applications.ues.front()->GetHome()->directory;
        m_ues.resize(m_directory->GetSize());
    }
    for (size_t i = 0; i < applications.ues.size(); ++i)
    {
        Ue& ue = m_ues.at(applications.ues[i]->GetIndex());
        ue.application = applications.ues[i];
        ue.group = groups.empty() ? 0 : groupOf.at(i);
    }
    for (const auto& sn : applications.sns)
    {
        m_sns[sn->GetIndex()] = sn;
    }
    for (const auto& hn : applications.hns)
    {
        m_hns[hn->GetIndex()] = hn;
    }

    for (const ColumnSpec& column : ListColumnSpecs())
    {
        for (const ColumnSpec::EventRule& rule : column.eventRules)
        {
            m_eventRules.at(rule.type).emplace_back(column.counter, &rule);
        }
    }
    applications.AddObserver(*this);
}

bool
Tally::Covers(uint32_t ue) const
{
    return ue < m_ues.size() && m_ues[ue].application;
}

template <typename Change>
void
Tally::Count(OptionalUe ue, Change change)
{
    if (!ue || Covers(*ue))
    {
        change(m_total);
    }
    if (!m_groups.empty() && ue && Covers(*ue))
    {
        change(m_groups[m_ues[*ue].group]);
    }
}

void
Tally::Add(OptionalUe ue, uint64_t Results::*counter, int64_t amount)
{
    Count(ue, [=](Counts& counts) {
        AKA_ASSERT(amount >= 0 || counts.results.*counter >= static_cast<uint64_t>(-amount));
        counts.results.*counter += amount;
    });
}

Results
Tally::Counts::Summarise(double end, bool hasSbi) const
{
    Results summary = results;
    for (const ColumnSpec& column : ListColumnSpecs())
    {
        for (const auto& [traffic, messages, bytes] : sent)
        {
            if (column.countsTraffic && column.countsTraffic(traffic))
            {
                summary.*column.counter += column.countsBytes ? bytes : messages;
            }
        }
    }
    AKA_ASSERT(summary.succeeded + summary.failed <= summary.registrations);
    AKA_ASSERT(summary.authentications <= summary.succeeded);
    summary.unfinished = summary.registrations - summary.succeeded - summary.failed;
    // More messages may arrive than were counted as sent, since those that an attacker injects
    // arrive too.
    const uint64_t all = summary.radioMessages + summary.coreMessages + summary.replays;
    summary.dropped = all - std::min(arrived, all);
    if (served > 0)
    {
        summary.hnWaitMeanMs = waitedMs / static_cast<double>(served);
    }
    if (transmissions > 0)
    {
        summary.radioWaitMeanMs = radioWaitedMs / static_cast<double>(transmissions);
    }

    if (hasSbi)
    {
        const auto busy = [this](CoreFunction function) {
            return static_cast<double>(busySteps.at(static_cast<size_t>(function))) /
                   MilliSeconds(1).GetDouble();
        };
        using F = CoreFunction;
        summary.amfBusyMs = busy(F::AMF);
        summary.ausfBusyMs = busy(F::AUSF);
        summary.udmBusyMs = busy(F::UDM);
        summary.udrBusyMs = busy(F::UDR);
        summary.hnBusyMs += busy(F::AUSF) + busy(F::UDM) + busy(F::UDR) + busy(F::PCF);
        for (const Sent& way : sent)
        {
            summary.sbiCalls += way.traffic.sender == RoleKind::SN && way.traffic.link == Link::CORE
                                    ? way.messages
                                    : 0;
        }
    }

    latencies.Summarise(summary);
    recovery.Summarise(summary, end);
    return summary;
}

void
Tally::Counts::AddUsage(const UeApplication& ue)
{
    const UeUsage usage = ue.GetUsage();
    results.linkFailures += usage.link.failures;
    transmissions += usage.link.transmissions;
    radioWaitedMs += usage.link.waited / MilliSeconds(1).GetDouble();
    if (usage.energyMj)
    {
        results.ueEnergyMj = results.ueEnergyMj.value_or(0) + *usage.energyMj;
    }
}

Results
Tally::GetSummary() const
{
    Counts total = m_total;
    std::vector<Counts> groups = m_groups;
    for (const Ue& ue : m_ues)
    {
        if (ue.application)
        {
            total.AddUsage(*ue.application);
        }
        if (ue.application && !groups.empty())
        {
            groups[ue.group].AddUsage(*ue.application);
        }
    }
    const double end = m_end ? *m_end : RecoveryMeter::GetNow();
    const bool hasSbi = std::any_of(m_sns.begin(), m_sns.end(), [](const auto& sn) {
        return sn.second->GetSettings().rules.HasSbi();
    });
    Results summary = total.Summarise(end, hasSbi);
    for (const Counts& group : groups)
    {
        summary.groups.push_back(group.Summarise(end, hasSbi));
    }
    const auto countOpenContext = [&](OptionalUe ue) {
        summary.openContexts += !ue || Covers(*ue);
        if (!m_groups.empty() && ue && Covers(*ue))
        {
            ++summary.groups[m_ues[*ue].group].openContexts;
        }
    };
    for (const auto& [index, sn] : m_sns)
    {
        for (const MessageId& id : sn->ListOpenContexts())
        {
            countOpenContext(FindUe(id));
        }
    }
    for (const auto& [index, hn] : m_hns)
    {
        for (const OptionalUe subscriber : hn->ListOpenContexts())
        {
            countOpenContext(subscriber);
        }
    }
    return summary;
}

void
Tally::CountHandover(uint32_t ue, bool changesSn)
{
    Add(ue, &Results::handovers);
    Add(ue, &Results::snChanges, changesSn);
}

void
Tally::CountReplay()
{
    ++m_total.results.replays;
}

void
Tally::CountMissedArrival()
{
    ++m_total.results.missedArrivals;
}

void
Tally::CountArrivalAtAttacker()
{
    ++m_total.arrived;
}

void
Tally::OnSend(const Actor& actor, const Message& message)
{
    const Traffic traffic{actor.role, message.link, message.kind, message.isRetransmission};
    const size_t way =
        (static_cast<size_t>(actor.role) * 2 + static_cast<size_t>(message.link)) * 2 +
        message.isRetransmission;
    Count(actor.ue, [&](Counts& counts) {
        Counts::Sent& sent =
            counts.sent.at(way * MESSAGE_KINDS + static_cast<size_t>(message.kind));
        sent = {traffic, sent.messages + 1, sent.bytes + message.bytes.size()};
    });
    if (actor.role == RoleKind::SN && message.kind == MessageKind::CLOSING && actor.ue &&
        Covers(*actor.ue) && !m_ues[*actor.ue].isRegistered)
    {
        m_ues[*actor.ue].sn = actor.index;
    }
    // A replay is recognised by its MessageId. The SUCI would not do, since an honest retry may
    // reuse it.
    if (actor.role == RoleKind::SN && message.kind == MessageKind::REQUEST && !actor.ue)
    {
        const Plmn serving = m_sns.at(actor.index)->GetPlmn();
        m_causes.NoteReplay({GetNetworkNumber(serving.GetName()), message.flow});
    }
}

void
Tally::OnReceive(const Actor& actor, const Arrival& /* arrival */)
{
    Count(actor.ue, [](Counts& counts) { ++counts.arrived; });
}

void
Tally::OnEvent(const Actor& actor, const Event& happened)
{
    // A resync, like its cause, is counted for its subscriber, even if an attacker has sent the
    // AUTS.
    const auto* resync = std::get_if<event::Resynchronised>(&happened);
    for (const auto& [counter, rule] : m_eventRules[happened.index()])
    {
        if (rule->counts(happened))
        {
            Add(resync ? resync->subscriber : actor.ue, counter);
        }
    }
    FollowRecovery(actor.index, happened);
    if (const auto* started = std::get_if<event::RegistrationStarted>(&happened))
    {
        FollowSqn(actor.index, started->highest);
    }
    FollowKeys(actor.index, happened);
    m_causes.Observe(actor.index, happened);
}

void
Tally::OnPresence(uint32_t index, bool isPresent)
{
    Ue& ue = m_ues[index];
    if (ue.application->GetSettings().rules.staysRegistered)
    {
        const int64_t sign = isPresent ? 1 : -1;
        ChangeCensus(index, {sign, sign * ue.hasBegun, sign * ue.isRegistered});
        ue.isPresent = isPresent;
        ue.isRegistered = false;
    }
}

void
Tally::FollowRecovery(uint32_t index, const Event& happened)
{
    std::visit(Overloaded{[&](const event::RegistrationStarted&) {
                              if (m_ues[index].isPresent && !m_ues[index].hasBegun)
                              {
                                  ChangeCensus(index, {0, 1, 0});
                              }
                          },
                          [&](const event::RegistrationEnded& e) {
                              if (e.outcome == RegistrationOutcome::SUCCEEDED)
                              {
                                  SetRegistered(index, m_ues[index].sn.has_value());
                              }
                          },
                          [&](const event::RegistrationLost&) { SetRegistered(index, false); },
                          [&](const event::GutisLost& e) {
                              for (uint32_t ue = 0; ue < m_ues.size(); ++ue)
                              {
                                  if (m_ues[ue].sn == index)
                                  {
                                      m_ues[ue].sn.reset();
                                      SetRegistered(ue, false);
                                  }
                              }
                              if (e.isRestart)
                              {
                                  Disturb(0);
                              }
                          },
                          [&](const event::CountersRestored&) { Disturb(0); },
                          [&](const event::OutageChanged& e) { Disturb(e.isDown ? 1 : -1); },
                          [](const auto&) {}},
               happened);
}

void
Tally::SetRegistered(uint32_t index, bool isRegistered)
{
    Ue& ue = m_ues[index];
    if (ue.isPresent && std::exchange(ue.isRegistered, isRegistered) != isRegistered)
    {
        ChangeCensus(index, {0, 0, isRegistered ? 1 : -1});
    }
}

void
Tally::ChangeCensus(uint32_t ue, const RecoveryMeter::Census& change)
{
    Count(ue, [&](Counts& counts) { counts.recovery.Change(change); });
    if (onCensus)
    {
        onCensus(m_total.recovery.GetCensus());
    }
}

void
Tally::Disturb(int outages)
{
    m_total.recovery.Disturb(outages);
    for (Counts& group : m_groups)
    {
        group.recovery.Disturb(outages);
    }
}

void
Tally::FollowKeys(uint32_t index, const Event& happened)
{
    const auto hash = [](const AnchorKey& key) {
        return std::hash<std::string_view>()(
            {reinterpret_cast<const char*>(key.data()), key.size()});
    };
    std::visit(
        Overloaded{
            [&](const event::ChallengeAccepted& e) {
                Ue& ue = m_ues[index];
                ue.key = hash(e.anchorKey);
                ue.hasSnTheKey = ue.hasHnTheKey = false;
            },
            [&](const event::HomeAuthenticated& e) {
                if (Covers(e.subscriber))
                {
                    m_ues[e.subscriber].hasHnTheKey |= hash(e.anchorKey) == m_ues[e.subscriber].key;
                }
            },
            [&](const event::ServingAuthenticated& e) {
                const auto ue = m_directory ? m_directory->Find(e.supi) : std::nullopt;
                if (ue && Covers(*ue))
                {
                    m_ues[*ue].hasSnTheKey |= hash(e.anchorKey) == m_ues[*ue].key;
                }
            },
            [&](const event::RegistrationEnded& e) {
                // Under Judge::SN, the UE may register before its response has reached the HN.
                const Ue& ue = m_ues[index];
                const bool isHnAsked =
                    ue.application->GetSettings().protocol->GetTraits().judge == Judge::HN;
                Add(index,
                    &Results::keyMismatches,
                    e.wasAuthenticated && (!ue.hasSnTheKey || (isHnAsked && !ue.hasHnTheKey)));
            },
            [](const auto&) {}},
        happened);
}

// This waits for the UE's first registration, because a script can change its protocol and its
// USIM until it starts.
void
Tally::FollowSqn(uint32_t ue, const Sqn& highest)
{
    const UeApplication& application = *m_ues[ue].application;
    if (!std::exchange(m_ues[ue].hasBegun, true) &&
        application.GetSettings().protocol->GetTraits().usesSqn)
    {
        const Settings& hn = application.GetHome()->replicas.front()->GetSettings();
        m_causes.Follow(m_directory, ue, highest, hn.rules.CountsWholeSqn());
    }
}

void
Tally::OnRegistrationEnded(uint32_t ue, const RegistrationRecord& record)
{
    if (const bool hasFailed = record.outcome == RegistrationOutcome::FAILED;
        record.outcome != RegistrationOutcome::UNFINISHED &&
        std::exchange(m_ues[ue].isStranded, hasFailed) != hasFailed)
    {
        Add(ue, &Results::strandedUes, hasFailed ? 1 : -1);
        if (m_ues[ue].isPresent)
        {
            Count(ue, [=](Counts& counts) { counts.recovery.ChangeStranded(hasFailed ? 1 : -1); });
        }
    }
    if (record.outcome == RegistrationOutcome::SUCCEEDED)
    {
        Count(ue, [&](Counts& counts) {
            counts.latencies.Add((record.end - record.start).GetNanoSeconds());
        });
    }
}

void
Tally::OnWait(const Actor& actor, const Time& wait)
{
    Count(actor.ue, [&](Counts& counts) {
        ++counts.served;
        counts.waitedMs += static_cast<double>(wait.GetNanoSeconds()) / 1e6;
    });
}

void
Tally::OnWork(const Actor& actor, std::optional<CoreFunction> function, const Time& busy)
{
    Count(actor.ue, [&](Counts& counts) {
        if (function)
        {
            counts.busySteps.at(static_cast<size_t>(*function)) += busy.GetTimeStep();
        }
        else
        {
            counts.results.hnBusyMs += static_cast<double>(busy.GetNanoSeconds()) / 1e6;
        }
    });
}

void
Tally::OnHop(const Actor& actor, const Hop& hop)
{
    Add(actor.ue, &Results::sbiCalls, hop.call != nullptr);
}

} // namespace ns3::aka
