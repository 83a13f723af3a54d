// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-tally.h"

#include "ns3/aka-home-network.h"
#include "ns3/aka-inspector.h"
#include "ns3/aka-role-setup.h"
#include "ns3/aka-ue-role.h"

#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

namespace
{

/// The counter for each MessageKind, in the order of that enumeration.
constexpr std::array<uint64_t Results::*, 7> KIND_COUNTERS{&Results::requestMessages,
                                                           &Results::challengeMessages,
                                                           &Results::responseMessages,
                                                           &Results::failureMessages,
                                                           &Results::confirmationMessages,
                                                           &Results::closingMessages,
                                                           &Results::requestMessages};

void
Release(Ptr<Tally> /* tally */)
{
}

} // namespace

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
        m_directory = Inspector::GetHome(*applications.ues.front())->directory;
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

    Connect(applications.ues, "Tx", MakeCallback(&Tally::OnUeTx, this));
    Connect(applications.sns, "Tx", MakeCallback(&Tally::OnSnTx, this));
    Connect(applications.hns, "Tx", MakeCallback(&Tally::OnTx, this));
    applications.ConnectAll("Rx", MakeCallback(&Tally::OnRx, this));
    applications.ConnectAll("Event", MakeCallback(&Tally::OnEvent, this));
    Connect(applications.ues, "RegistrationEnded", MakeCallback(&Tally::OnRegistrationEnded, this));
    Connect(applications.hns, "Wait", MakeCallback(&Tally::OnWait, this));
    Connect(applications.hns, "Busy", MakeCallback(&Tally::OnBusy, this));
}

uint32_t
Tally::GetUe(const MessageId& id)
{
    return id.registration > 0 ? id.ue : NO_UE;
}

bool
Tally::Covers(uint32_t ue) const
{
    return ue < m_ues.size() && m_ues[ue].application;
}

template <typename Change>
void
Tally::Count(uint32_t ue, Change change)
{
    if (ue == NO_UE || Covers(ue))
    {
        change(m_total);
    }
    if (!m_groups.empty() && Covers(ue))
    {
        change(m_groups[m_ues[ue].group]);
    }
}

void
Tally::Add(uint32_t ue, uint64_t Results::*counter, int64_t amount)
{
    Count(ue, [=](Counts& counts) { counts.results.*counter += amount; });
}

Results
Tally::Counts::Summarise() const
{
    Results summary = results;
    summary.unfinished = summary.registrations - summary.succeeded - summary.failed;
    const uint64_t messages = summary.radioMessages + summary.coreMessages;
    summary.authMessages = messages - summary.closingMessages;
    // More messages may arrive than were counted as sent, since those that an attacker injects
    // arrive too.
    const uint64_t sent = messages + summary.replays;
    summary.dropped = sent - std::min(arrived, sent);
    if (served > 0)
    {
        summary.hnWaitMeanMs = waitedMs / static_cast<double>(served);
    }
    if (transmissions > 0)
    {
        summary.radioWaitMeanMs = radioWaitedMs / static_cast<double>(transmissions);
    }
    summary.downlinkBytes = summary.radioBytes - summary.uplinkBytes;
    latencies.Summarise(summary);
    return summary;
}

void
Tally::Counts::AddUsage(const UeApplication& ue)
{
    if (const SignallingLink* link = Inspector::GetLink(ue))
    {
        results.linkFailures += link->usage.failures;
        transmissions += link->usage.transmissions;
        radioWaitedMs += link->usage.waited / MilliSeconds(1).GetDouble();
    }
    if (const auto energy = Inspector::GetEnergy(ue))
    {
        results.ueEnergyMj = results.ueEnergyMj.value_or(0) + *energy;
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
    Results summary = total.Summarise();
    for (const Counts& group : groups)
    {
        summary.groups.push_back(group.Summarise());
    }
    const auto countOpenContext = [&](uint32_t ue) {
        summary.openContexts += ue == NO_UE || Covers(ue);
        if (!m_groups.empty() && Covers(ue))
        {
            ++summary.groups[m_ues[ue].group].openContexts;
        }
    };
    for (const auto& [index, sn] : m_sns)
    {
        for (const MessageId& id : Inspector::ListOpenContexts(*sn))
        {
            countOpenContext(GetUe(id));
        }
    }
    for (const auto& [index, hn] : m_hns)
    {
        for (const uint32_t subscriber : Inspector::ListOpenContexts(*hn))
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
Tally::OnTx(uint32_t /* index */, const Message& message)
{
    Count(GetUe(message.id), [&message](Counts& counts) {
        Results& results = counts.results;
        const bool isRadio = message.link == Link::RADIO;
        ++(results.*KIND_COUNTERS.at(static_cast<size_t>(message.kind)));
        ++(isRadio ? results.radioMessages : results.coreMessages);
        (isRadio ? results.radioBytes : results.coreBytes) += message.bytes.size();
        results.retransmissions += message.isRetransmission;
    });
}

void
Tally::OnUeTx(uint32_t ue, const Message& message)
{
    OnTx(ue, message);
    Count(ue, [&message](Counts& counts) {
        counts.results.attempts += message.kind == MessageKind::REQUEST;
        counts.results.uplinkBytes += message.bytes.size();
    });
}

void
Tally::OnSnTx(uint32_t sn, const Message& message)
{
    OnTx(sn, message);
    // A replay is recognised by its MessageId. The SUCI would not do, since an honest retry may
    // reuse it.
    if (message.kind == MessageKind::REQUEST && GetUe(message.id) == NO_UE)
    {
        const Plmn serving = m_sns.at(sn)->GetPlmn();
        m_causes.NoteReplay({GetNetworkNumber(serving.GetName()), message.flow});
    }
}

void
Tally::OnRx(uint32_t /* index */, const Arrival& arrival)
{
    Count(GetUe(arrival.id), [](Counts& counts) { ++counts.arrived; });
}

void
Tally::OnEvent(uint32_t index, const Event& happened)
{
    std::visit(
        Overloaded{
            [&](const event::RegistrationStarted&) { OnRegistrationStarted(index); },
            [&](const event::RegistrationEnded& e) {
                if (e.wasAuthenticated)
                {
                    OnAuthenticated(index);
                }
            },
            [&](const event::AttemptEnded& e) {
                Add(index, &Results::timeouts, e.outcome == AttemptOutcome::TIMED_OUT);
                Add(index, &Results::accessFailures, e.outcome == AttemptOutcome::ACCESS_FAILED);
            },
            [&](const event::BadNasMac&) { Add(index, &Results::macFailures); },
            [&](const event::Resynchronised& e) { Add(e.subscriber, &Results::resyncs); },
            [&](const event::ChallengeRefused& e) { OnChallengeRefused(index, e.cause); },
            [&](const event::RequestRefused& e) { OnRequestRefused(index, e.cause); },
            [&](const event::ChallengeAccepted& e) {
                Ue& ue = m_ues[index];
                ue.key = e.anchorKey;
                ue.hasSnTheKey = ue.hasHnTheKey = false;
            },
            [&](const event::HomeAuthenticated& e) {
                if (Covers(e.subscriber))
                {
                    m_ues[e.subscriber].hasHnTheKey |= e.anchorKey == m_ues[e.subscriber].key;
                }
            },
            [&](const event::ServingAuthenticated& e) {
                const auto ue = m_directory ? m_directory->Find(e.supi) : std::nullopt;
                if (ue && Covers(*ue))
                {
                    m_ues[*ue].hasSnTheKey |= e.anchorKey == m_ues[*ue].key;
                }
            },
            [](const auto&) {}},
        happened);
    m_causes.Observe(index, happened);
}

void
Tally::OnRegistrationStarted(uint32_t ue)
{
    Add(ue, &Results::registrations);
    if (std::exchange(m_ues[ue].hasBegun, true))
    {
        return;
    }
    // Start following the UE's SQN only now, because a script can change its protocol and its USIM
    // until it starts.
    const UeApplication& application = *m_ues[ue].application;
    if (Inspector::GetSetup(application).protocol->GetTraits().usesSqn)
    {
        const RoleSetup& hn =
            Inspector::GetSetup(*Inspector::GetHome(application)->replicas.front());
        m_causes.Follow(m_directory,
                        ue,
                        Inspector::GetInitialUsim(application).sqn,
                        hn.rules.CountsWholeSqn());
    }
}

void
Tally::OnRegistrationEnded(uint32_t ue, const RegistrationRecord& record)
{
    Add(ue, &Results::failed, record.outcome == RegistrationOutcome::FAILED);
    if (record.outcome == RegistrationOutcome::SUCCEEDED)
    {
        Count(ue, [&](Counts& counts) {
            ++counts.results.succeeded;
            counts.latencies.Add((record.end - record.start).GetNanoSeconds());
        });
    }
}

void
Tally::OnAuthenticated(uint32_t ue)
{
    Add(ue, &Results::authentications);
    // Where the SN judges, the UE may register before its response has reached the HN.
    const Ue& own = m_ues[ue];
    const bool isHnAsked =
        Inspector::GetSetup(*own.application).protocol->GetTraits().judge == Judge::HN;
    Add(ue, &Results::keyMismatches, !own.hasSnTheKey || (isHnAsked && !own.hasHnTheKey));
}

void
Tally::OnChallengeRefused(uint32_t ue, Cause cause)
{
    Add(ue, &Results::syncFailures, cause == Cause::SYNCH_FAILURE);
    Add(ue, &Results::ksiFailures, cause == Cause::NGKSI_ALREADY_IN_USE);
    Add(ue, &Results::macFailures, cause == Cause::MAC_FAILURE);
}

void
Tally::OnRequestRefused(uint32_t hn, RefusalCause cause)
{
    const uint32_t ue = GetUe(Inspector::GetHandledRequest(*m_hns.at(hn)));
    Add(ue, &Results::identityRejects, cause == RefusalCause::IDENTITY);
    Add(ue, &Results::macFailures, cause == RefusalCause::MAC);
    Add(ue, &Results::congestionRejects, cause == RefusalCause::CONGESTION);
}

void
Tally::OnWait(uint32_t hn, Time wait)
{
    Count(GetUe(Inspector::GetHandledRequest(*m_hns.at(hn))), [&wait](Counts& counts) {
        ++counts.served;
        counts.waitedMs += static_cast<double>(wait.GetNanoSeconds()) / 1e6;
    });
}

void
Tally::OnBusy(uint32_t hn, Time busy)
{
    Count(GetUe(Inspector::GetHandledRequest(*m_hns.at(hn))), [&busy](Counts& counts) {
        counts.results.hnBusyMs += static_cast<double>(busy.GetNanoSeconds()) / 1e6;
    });
}

} // namespace ns3::aka
