// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ue-application.h"

#include "ns3/aka-home-network.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-lazy-trace.h"
#include "ns3/aka-log-text.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-sockets.h"
#include "ns3/aka-ue-state.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

NS_LOG_COMPONENT_DEFINE("AkaUeApplication");

void
UeApplication::Register()
{
    if (!IsInOwnContext())
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(), Time(), &UeApplication::Register, this);
        return;
    }
    if (m_power == Power::STANDBY)
    {
        m_power = Power::ON;
        ++m_runtime->uesOn;
        ReportSwitch(true);
    }
    if (m_running)
    {
        Enqueue({Input::Begin{false}});
    }
    else
    {
        m_registersAtStart = true;
    }
}

void
UeApplication::Camp(const Plmn& serving, const Address& sn)
{
    if (m_running)
    {
        EnqueueInOwnContext({Input::NewSn{serving, sn}});
    }
    else
    {
        EnterCell(serving, sn, 0, 0);
    }
}

void
UeApplication::EnterTrackingArea()
{
    EnqueueInOwnContext({Input::NewArea{}});
}

void
UeApplication::EnterCell(const Plmn& serving, const Address& sn, uint32_t area, uint32_t cell)
{
    if (m_running)
    {
        EnqueueInOwnContext({Input::NewCell{{serving, NumberSn(sn), area, cell}, sn}});
        return;
    }
    m_campedOn = serving;
    m_remote = sn;
    m_firstArea = area;
    m_firstCell = cell;
}

void
UeApplication::EnqueueInOwnContext(const Input& input)
{
    if (!IsInOwnContext())
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(),
                                       Time(),
                                       &UeApplication::EnqueueInOwnContext,
                                       this,
                                       input);
    }
    else if (m_running)
    {
        Enqueue(input);
    }
}

void
UeApplication::Move(Step& step, const UePlace& place, const Address& sn)
{
    if (const UePlace& old = m_running->role->GetMobility().GetPlace();
        place.sn != old.sn || place.serving != old.serving)
    {
        NS_LOG_INFO("UE " << m_index << " enters network " << place.serving.ToString());
        m_remote = sn;
        CompareWithSn(place.serving);
    }
    m_running->role->Camp(step, place);
}

void
UeApplication::SwitchOff()
{
    if (!IsInOwnContext())
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(), Time(), &UeApplication::SwitchOff, this);
    }
    else if (m_running && m_power == Power::ON)
    {
        Enqueue({Input::Off{}});
    }
    else
    {
        PowerDown(Power::OFF);
    }
}

void
UeApplication::SetAway(bool isAway)
{
    m_isAway = isAway;
    if (m_running)
    {
        Enqueue(isAway ? Input{Input::Off{false}} : Input{Input::Back{}});
    }
}

void
UeApplication::ReportPresence(bool isPresent)
{
    if (std::exchange(m_running->isPresent, isPresent) != isPresent)
    {
        for (RoleObserver* observer : *m_observers)
        {
            observer->OnPresence(m_index, isPresent);
        }
    }
}

void
UeApplication::ReportSwitch(bool isOn)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnSwitched(m_index, isOn);
    }
    Fire(m_traces, isOn ? &Traces::switchOn : &Traces::switchOff, m_index);
}

void
UeApplication::PowerDown(Power power)
{
    const Power before = std::exchange(m_power, power);
    if (m_running && power == Power::OFF)
    {
        ReportPresence(false);
        // A UE without planned registrations keeps its role, because an attack's referee reads it.
        if (!m_running->step && GetSettings().load.registrationsPerUe > 0)
        {
            m_running->role.reset();
        }
    }
    if (before == Power::ON)
    {
        NS_LOG_INFO("UE " << m_index << " switches off");
        AKA_ASSERT(!m_home || m_runtime->uesOn > 0);
        m_runtime->uesOn -= m_home != nullptr;
        ReportSwitch(false);
    }
}

void
UeApplication::StopApplication()
{
    // If the UE is in the middle of a step, it switches off after that, but sends nothing more.
    if (m_socket)
    {
        std::exchange(m_socket, nullptr)->Close();
    }
    SwitchOff();
}

void
UeApplication::DoDispose()
{
    m_socket = nullptr;
    if (m_running)
    {
        m_running->step.reset();
    }
    RoleApplication::DoDispose();
}

void
UeApplication::OnRadio(Arrival& arrival, const Address& from)
{
    arrival.from = PeerTable().Pack(from);
    NS_LOG_DEBUG("UE " << m_index << " receives " << DescribeForLog(arrival));
    ReportArrival(arrival);
    if (m_power == Power::OFF)
    {
        NS_LOG_WARN("UE " << m_index << " discards " << DescribeForLog(arrival)
                          << ": the UE is off");
    }
    Enqueue({Input::Received{arrival.connection, arrival.bytes.Copy()}});
}

void
UeApplication::OnLinkFailure(const Address& /* sn */, Connection connection)
{
    Enqueue({Input::LinkLost{connection, AttemptOutcome::LINK_FAILED}});
}

void
UeApplication::OnExpiry(uint64_t id)
{
    NS_LOG_INFO("UE " << m_index << ": " << DescribeForLog(static_cast<Timer>(id)) << " expires");
    ReportExpiry(m_index, static_cast<Timer>(id));
    Enqueue({static_cast<Timer>(id)});
}

void
UeApplication::PlanRegistration(const Time& scale, double factor)
{
    m_running->isPlanPending = true;
    Simulator::Schedule(TimeStep(std::llround(scale.GetDouble() * factor)),
                        &UeApplication::BeginPlanned,
                        this);
}

void
UeApplication::BeginPlanned()
{
    m_running->isPlanPending = false;
    Enqueue({Input::Begin{true}});
}

void
UeApplication::Enqueue(Input input)
{
    if (m_power == Power::OFF)
    {
        return;
    }
    if (m_running->step || !m_running->waiting.empty())
    {
        m_running->Queue(std::move(input));
    }
    else
    {
        Handle(input);
    }
    ProcessInputs();
}

void
UeApplication::ProcessInputs()
{
    Running& ue = *m_running;
    while (!ue.step && !ue.waiting.empty() && m_power != Power::OFF)
    {
        const Input next = std::move(ue.waiting.front());
        ue.waiting.pop_front();
        Handle(next);
    }
}

void
UeApplication::Handle(const Input& input)
{
    Running& ue = *m_running;
    ue.step = m_home->steps.Begin();
    Step& step = *ue.step;
    step.protocol = GetSettings().protocol.get();
    Dispatch(step, input);
    const OperationCounts counts = step.crypto.TakeCounts();
    const UsimSettings& usim = GetSettings().usim;
    const Time cost = ToTime(GetSettings().cpu.Charge(counts, step)) +
                      (usim.delay.variable.empty() ? usim.delay.fixed : GetDrawnTime()) *
                          int64_t{counts[Operation::CARD_CALL]};
    ue.computingTime += cost.GetTimeStep();

    // The timers that the step affects are stopped now. FinishStep() starts them when the
    // processing time has passed and the messages leave.
    for (const TimerRequest& request : step.timers)
    {
        StopTimer(request.timer);
    }
    // The start of a registration is reported now, so that its latency includes the processing time
    // of its first step.
    auto& events = step.events;
    const auto started = std::find_if(events.begin(), events.end(), [](const Event& e) {
        return std::holds_alternative<event::RegistrationStarted>(e);
    });
    if (started != events.end())
    {
        std::for_each(events.begin(), started + 1, [this](const Event& e) { Report(e); });
        ue.registrationStart = Simulator::Now();
        events.erase(events.begin(), started + 1);
    }
    if (cost.IsZero())
    {
        FinishStep();
    }
    else
    {
        Simulator::Schedule(cost, &UeApplication::FinishStepAndGoOn, this);
    }
}

void
UeApplication::Dispatch(Step& step, const Input& input)
{
    Running& ue = *m_running;
    UeRole& role = ProvideRole();
    Draws draws(*this);
    step.chance = &draws;
    const auto begin = [&](const Input::Begin& request) {
        if (m_isAway)
        {
            return;
        }
        if (role.IsRegistering())
        {
            ue.isPlanDue |= request.isPlanned;
            return;
        }
        ue.isPlanned = request.isPlanned;
        ue.plannedBegun += request.isPlanned ? 1 : 0;
        role.Register(step);
    };
    const auto receive = [&](const Input::Received& message) {
        role.Receive(step, message.connection, message.bytes);
        if (step.discardReason)
        {
            NS_LOG_WARN("UE " << m_index << " discards "
                              << DescribeForLog(Arrival{Link::RADIO, 0, 0, message.bytes}) << ": "
                              << step.discardReason);
        }
    };
    const UePlace here = role.GetMobility().GetPlace();
    const auto enterSn = [&](const Input::NewSn& to) {
        // A change of SN counts as a move even within one network, because the new SN does not know
        // the UE.
        if (const uint32_t sn = NumberSn(to.sn); sn != here.sn || to.serving != here.serving)
        {
            Move(step, {to.serving, sn}, to.sn);
        }
    };
    const auto enterArea = [&](Input::NewArea) {
        role.Camp(step, {here.serving, here.sn, here.area + 1, here.cell + 1});
    };
    const auto comeBack = [&](Input::Back) {
        ReportPresence(true);
        const LoadSettings& load = GetSettings().load;
        const bool hasMore =
            load.registrationsPerUe > 0 &&
            (GetSettings().rules.staysRegistered || ue.plannedBegun < load.registrationsPerUe);
        if (hasMore && !ue.isPlanPending && m_random)
        {
            PlanRegistration(load.startWindow, m_random->Uniform());
        }
    };
    std::visit(Overloaded{begin,
                          comeBack,
                          receive,
                          [&](Timer timer) { role.Expire(step, timer); },
                          enterSn,
                          enterArea,
                          [&](const Input::NewCell& to) { Move(step, to.place, to.sn); },
                          [&](Input::LinkLost lost) {
                              role.LoseLink(step, lost.connection, lost.outcome);
                          },
                          [&](Input::Off off) {
                              ue.isSwitchingOff = off.isForGood;
                              role.SwitchOff(step);
                          }},
               input.what);
    step.chance = &Chance::GetFixed();
}

void
UeApplication::FinishStep()
{
    Running& ue = *m_running;
    AKA_ASSERT(ue.step);
    for (const TimerRequest& request : ue.step->timers)
    {
        if (request.duration)
        {
            StartTimer(request.timer, ToTime(*request.duration));
        }
        else
        {
            StopTimer(request.timer);
        }
    }
    for (const Event& happened : ue.step->events)
    {
        Report(happened);
    }
    for (const Message& message : ue.step->messages)
    {
        const bool opensConnection =
            message.kind == MessageKind::REQUEST || message.kind == MessageKind::SERVICE;
        if (opensConnection && ue.link && ue.link->NeedsAccess())
        {
            SendAfterAccess(message);
        }
        else
        {
            Send(message);
        }
    }
    ue.step.reset();
    if (ue.isSwitchingOff)
    {
        PowerDown(Power::OFF);
    }
    else if (m_isAway)
    {
        ReportPresence(false);
    }
}

void
UeApplication::SendAfterAccess(const Message& request)
{
    m_running->link->RequestAccess(request.id, [this, request](bool isGranted) {
        if (isGranted)
        {
            Send(request);
        }
        else
        {
            Enqueue({Input::LinkLost{request.flow, AttemptOutcome::ACCESS_FAILED}});
        }
    });
}

void
UeApplication::Send(const Message& message)
{
    if (m_socket)
    {
        NS_LOG_DEBUG("UE " << m_index << " sends " << DescribeForLog(message));
        m_running->requestsSent += message.kind == MessageKind::REQUEST;
        SendRadio(*m_socket, WithDefaultPort(m_remote, DEFAULT_SN_PORT), message);
    }
}

void
UeApplication::FinishStepAndGoOn()
{
    FinishStep();
    ProcessInputs();
}

void
UeApplication::StartTimer(Timer timer, const Time& length)
{
    const auto id = static_cast<uint64_t>(timer);
    auto& timers = m_running->timers;
    const auto known = std::find_if(timers.begin(), timers.end(), [id](const auto& entry) {
        return entry.id == id;
    });
    TimerQueue::Entry& entry = known == timers.end() ? timers.emplace_front() : *known;
    if (Describe(timer).isDrawn)
    {
        TimerQueue::StartAlone(entry, *this, id, length);
    }
    else
    {
        m_runtime->timers.Start(entry, *this, id, length);
    }
}

void
UeApplication::StopTimer(Timer timer)
{
    m_running->timers.remove_if([timer](TimerQueue::Entry& entry) {
        if (entry.id == static_cast<uint64_t>(timer))
        {
            entry.Stop();
        }
        // The entry of a drawn timer stays, because an ns-3 event may still refer to it.
        return entry.deadline == TimerQueue::NEVER &&
               !Describe(static_cast<Timer>(entry.id)).isDrawn;
    });
    m_running->waiting.remove_if([timer](const Input& input) {
        const auto* expired = std::get_if<Timer>(&input.what);
        return expired && *expired == timer;
    });
}

void
UeApplication::Report(const Event& happened)
{
    NS_LOG_INFO("UE " << m_index << ' ' << DescribeForLog(happened));
    ReportEvent(m_index, happened);
    const auto connect = [this] { m_running->connectedSince = Simulator::Now().GetTimeStep(); };
    std::visit(Overloaded{[&](const event::AttemptStarted&) { connect(); },
                          [&](const event::ServiceStarted&) { connect(); },
                          [&](const event::AttemptEnded& e) {
                              OnConnectionEnded(e.connection, e.outcome);
                              Fire(m_traces, &Traces::attempt, m_index, e.outcome);
                          },
                          [&](const event::ServiceEnded& e) {
                              OnConnectionEnded(e.connection, e.outcome);
                          },
                          [&](const event::ChallengeRefused& e) {
                              Fire(m_traces, &Traces::refusal, m_index, e.cause);
                          },
                          [&](const event::RegistrationEnded& e) { OnRegistrationEnded(e); },
                          [](const auto&) {}},
               happened);
}

void
UeApplication::OnConnectionEnded(Connection connection, AttemptOutcome outcome)
{
    Running& ue = *m_running;
    ue.connectedTime += Simulator::Now().GetTimeStep() - ue.connectedSince;
    if (!ue.link)
    {
        return;
    }
    ue.link->CancelAccess();
    // After these outcomes the UE still sends a last message, which the cell must carry.
    if (outcome != AttemptOutcome::SUCCEEDED && outcome != AttemptOutcome::BAD_CHALLENGE &&
        outcome != AttemptOutcome::RESTARTED)
    {
        ue.link->abandoned = connection;
    }
}

void
UeApplication::OnRegistrationEnded(const event::RegistrationEnded& ended)
{
    Running& ue = *m_running;
    const bool wasPlanned = std::exchange(ue.isPlanned, false);
    const RegistrationRecord record{ue.registrationStart,
                                    Simulator::Now(),
                                    ended.outcome,
                                    std::exchange(ue.requestsSent, 0),
                                    wasPlanned};
    AKA_ASSERT(record.start <= record.end && record.attempts <= ended.attempts);
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnRegistrationEnded(m_index, record);
    }
    Fire(m_traces, &Traces::registration, m_index, record);
    if (GetSettings().rules.staysRegistered)
    {
        return; // The role begins the further registrations itself, and the UE stays on.
    }
    const bool isPlanDue = std::exchange(ue.isPlanDue, false);
    const bool plansMore = ue.plannedBegun < GetSettings().load.registrationsPerUe;
    if (ue.role->HasGivenUp() || (wasPlanned && !plansMore && !m_staysOn))
    {
        ue.waiting.clear();
        ue.Queue({Input::Off{}});
    }
    else if (isPlanDue)
    {
        ue.Queue({Input::Begin{true}});
    }
    else if (wasPlanned && plansMore && m_random)
    {
        PlanRegistration(GetSettings().load.interval, m_random->Exponential());
    }
}

} // namespace ns3::aka
