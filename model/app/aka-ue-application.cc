// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ue-application.h"

#include "ns3/aka-home-network.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-log-text.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-signalling-link.h"
#include "ns3/aka-sockets.h"
#include "ns3/aka-ue-role.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

NS_LOG_COMPONENT_DEFINE("AkaUeApplication");

/// Something that waits for the UE to handle it.
struct UeApplication::Input // NOLINT(bugprone-exception-escape): std::variant may throw
{
    struct Begin
    {
        bool isPlanned;
    };

    struct Received
    {
        Connection connection;
        Bytes bytes;
    };

    struct Move
    {
        Plmn serving;
        Address sn;
    };

    struct NewArea
    {
    };

    struct LinkLost
    {
        Connection connection;
        AttemptOutcome outcome;
    };

    struct Off
    {
    };

    std::variant<Begin, Received, Timer, Move, NewArea, LinkLost, Off> what;
};

/// The state of a UE that has started.
struct UeApplication::Running
{
    explicit Running(UeRole ueRole)
        : role(std::move(ueRole))
    {
    }

    UeRole role;
    std::array<TimerQueue::Entry, UE_TIMERS> timers;
    StepPool::PooledStep step; ///< The step whose processing time is passing
    std::vector<Input> waiting;
    Ptr<Socket> socket;            ///< Keeps `link` alive after the UE has stopped
    SignallingLink* link{nullptr}; ///< The same socket, if it is of that kind
    Time registrationStart;
    int64_t attemptStart{0}; ///< This and the next two are in time steps
    int64_t connectedTime{0};
    int64_t computingTime{0};
    unsigned requestsSent{0}; ///< In the current registration
    uint32_t plannedBegun{0};
    bool isPlanned{false}; ///< The registration under way is a planned one
    bool isPlanDue{false}; ///< A planned registration is waiting for the current one to end
    bool isSwitchingOff{false};
};

const UeRole*
UeApplication::GetRole() const
{
    return m_running ? &m_running->role : nullptr;
}

bool
UeApplication::IsOnStandby() const
{
    return m_power == Power::STANDBY;
}

UeUsage
UeApplication::GetUsage() const
{
    const SignallingLink* link = m_running ? m_running->link : nullptr;
    UeUsage usage{link ? link->usage : LinkUsage(), std::nullopt};
    if (link && link->MeasuresAirTime())
    {
        const auto seconds = [](int64_t steps) { return TimeStep(steps).GetSeconds(); };
        const UePowers& powers = GetSettings().powers;
        usage.energyMj = powers.transmit * seconds(usage.link.airTime[0]) +
                         powers.receive * seconds(usage.link.airTime[1]) +
                         powers.wait * seconds(m_running->connectedTime) +
                         powers.compute * seconds(m_running->computingTime);
    }
    return usage;
}

UeApplication::UeApplication()
    : RoleApplication(RoleKind::UE)
{
}

UeApplication::UeApplication(const UeApplication& other)
    : RoleApplication(other),
      m_remote(other.m_remote),

      m_sqnLead(other.m_sqnLead),

      m_hasWrongKey(other.m_hasWrongKey),
      m_staysOn(other.m_staysOn)
{
}

UeApplication::~UeApplication() = default;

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
        m_switchOnTrace(m_index);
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
    if (!m_running)
    {
        m_campedOn = serving;
        m_remote = sn;
    }
    else if (IsInOwnContext())
    {
        Enqueue({Input::Move{serving, sn}});
    }
    else
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(),
                                       Time(),
                                       &UeApplication::Camp,
                                       this,
                                       serving,
                                       sn);
    }
}

void
UeApplication::EnterTrackingArea()
{
    if (!IsInOwnContext())
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(),
                                       Time(),
                                       &UeApplication::EnterTrackingArea,
                                       this);
    }
    else if (m_running)
    {
        Enqueue({Input::NewArea{}});
    }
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
UeApplication::PowerDown(Power power)
{
    if (std::exchange(m_power, power) == Power::ON)
    {
        NS_LOG_INFO("UE " << m_index << " switches off");
        AKA_ASSERT(!m_home || m_runtime->uesOn > 0);
        m_runtime->uesOn -= m_home != nullptr;
        m_switchOffTrace(m_index);
    }
}

void
UeApplication::StartApplication()
{
    if (!m_home)
    {
        m_runtime->WarnOnce("no subscriber",
                            "a UE has no home network, so it stays off; install it with UeHelper, "
                            "or call Subscribe()");
        PowerDown(Power::OFF);
    }
    if (m_power == Power::OFF)
    {
        return;
    }
    m_hasFixedSettings = true;
    const Settings& settings = GetSettings();
    const ProtocolTraits& traits = settings.protocol->GetTraits();
    if (const auto conflict = FindProfileConflict(traits, settings.profile))
    {
        throw std::invalid_argument(*conflict + "; set Profile to A");
    }
    if (const HnApplication* hn = m_home->replicas.front())
    {
        CompareRulesWith(*hn);
    }
    m_home->directory->Configure(m_index, settings);
    const Plmn serving = m_campedOn.value_or(settings.serving.ofUe.value_or(m_home->plmn));
    m_running = std::make_unique<Running>(
        UeRole(ShareSettings(),
               MakeUsim(),
               m_home->GetPublicKey(ChooseProfile(traits, settings.profile)),
               serving,
               m_index));
    OpenSocket();
    if (auto* link = dynamic_cast<SignallingLink*>(PeekPointer(m_socket)))
    {
        m_running->socket = m_socket;
        m_running->link = link;
        link->onFailure = [this](const Address& /* sn */, Connection connection) {
            Enqueue({Input::LinkLost{connection, AttemptOutcome::LINK_FAILED}});
        };
    }
    CompareWithSn(serving);
    if (!m_random)
    {
        m_random = m_runtime->GetDefaultRandom(m_index);
    }
    if (settings.load.registrationsPerUe > 0)
    {
        PlanRegistration(settings.load.startWindow, m_random->Uniform());
    }
    if (m_registersAtStart)
    {
        Register();
    }
    else if (settings.load.registrationsPerUe == 0 && !m_staysOn)
    {
        PowerDown(Power::STANDBY);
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
UeApplication::OnExpiry(uint64_t id)
{
    NS_LOG_INFO("UE " << m_index << ": " << DescribeForLog(static_cast<Timer>(id)) << " expires");
    ReportExpiry(m_index, static_cast<Timer>(id));
    Enqueue({static_cast<Timer>(id)});
}

void
UeApplication::PlanRegistration(const Time& scale, double factor)
{
    Simulator::Schedule(TimeStep(std::llround(scale.GetDouble() * factor)),
                        &UeApplication::BeginPlanned,
                        this);
}

void
UeApplication::BeginPlanned()
{
    Enqueue({Input::Begin{true}});
}

void
UeApplication::Enqueue(Input input)
{
    if (m_power != Power::OFF)
    {
        m_running->waiting.push_back(std::move(input));
        ProcessInputs();
    }
}

void
UeApplication::ProcessInputs()
{
    Running& ue = *m_running;
    while (!ue.step && !ue.waiting.empty() && m_power != Power::OFF)
    {
        ue.step = m_home->steps.Begin();
        Step& step = *ue.step;
        step.protocol = GetSettings().protocol.get();
        Dispatch(step, ue.waiting.front());
        ue.waiting.erase(ue.waiting.begin());
        const OperationCounts counts = step.crypto.TakeCounts();
        const UsimSettings& usim = GetSettings().usim;
        const Time cost = ToTime(GetSettings().cpu.Charge(counts, step)) +
                          (usim.delayVariable.empty() ? usim.delay : GetDrawnTime()) *
                              int64_t{counts[Operation::CARD_CALL]};
        ue.computingTime += cost.GetTimeStep();

        // The timers that the step affects are stopped now. FinishStep() starts them when the
        // processing time has passed and the messages leave.
        for (const TimerRequest& request : step.timers)
        {
            StopTimer(request.timer);
        }
        if (auto& events = step.events;
            !events.empty() && std::holds_alternative<event::RegistrationStarted>(events.front()))
        {
            ue.registrationStart = Simulator::Now();
            Report(events.front());
            events.erase(events.begin());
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
}

void
UeApplication::Dispatch(Step& step, const Input& input)
{
    Running& ue = *m_running;
    const auto begin = [&](const Input::Begin& request) {
        if (ue.role.IsRegistering())
        {
            ue.isPlanDue |= request.isPlanned;
            return;
        }
        ue.isPlanned = request.isPlanned;
        ue.plannedBegun += request.isPlanned ? 1 : 0;
        ue.role.Register(step);
    };
    const auto receive = [&](const Input::Received& message) {
        ue.role.Receive(step, message.connection, message.bytes);
        if (step.discardReason)
        {
            NS_LOG_WARN("UE " << m_index << " discards "
                              << DescribeForLog(Arrival{Link::RADIO, 0, 0, message.bytes}) << ": "
                              << step.discardReason);
        }
    };
    const auto move = [&](const Input::Move& to) {
        // Another SN of the same network knows nothing of the UE either.
        const bool isOtherSn =
            WithDefaultPort(to.sn, DEFAULT_SN_PORT) != WithDefaultPort(m_remote, DEFAULT_SN_PORT);
        if (isOtherSn || to.serving != ue.role.GetServingNetwork())
        {
            NS_LOG_INFO("UE " << m_index << " enters network " << to.serving.ToString());
            m_remote = to.sn;
            CompareWithSn(to.serving);
            ue.role.Camp(step, to.serving);
        }
    };
    std::visit(Overloaded{begin,
                          receive,
                          [&](Timer timer) { ue.role.Expire(step, timer); },
                          move,
                          [&](Input::NewArea) { ue.role.Camp(step, ue.role.GetServingNetwork()); },
                          [&](Input::LinkLost lost) {
                              ue.role.LoseLink(step, lost.connection, lost.outcome);
                          },
                          [&](Input::Off) {
                              ue.isSwitchingOff = true;
                              ue.role.SwitchOff(step);
                          }},
               input.what);
}

void
UeApplication::FinishStep()
{
    Running& ue = *m_running;
    AKA_ASSERT(ue.step);
    for (const TimerRequest& request : ue.step->timers)
    {
        const auto id = static_cast<size_t>(request.timer);
        if (request.duration)
        {
            m_runtime->timers.Start(ue.timers.at(id), *this, id, ToTime(*request.duration));
        }
        else
        {
            ue.timers.at(id).Stop();
        }
    }
    for (const Event& happened : ue.step->events)
    {
        Report(happened);
    }
    for (const Message& message : ue.step->messages)
    {
        if (message.kind == MessageKind::REQUEST && ue.link && ue.link->NeedsAccess())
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
UeApplication::StopTimer(Timer timer)
{
    m_running->timers.at(static_cast<size_t>(timer)).Stop();
    const auto isItsExpiry = [&](const Input& input) {
        const auto* expired = std::get_if<Timer>(&input.what);
        return expired && *expired == timer;
    };
    auto& waiting = m_running->waiting;
    waiting.erase(std::remove_if(waiting.begin(), waiting.end(), isItsExpiry), waiting.end());
}

void
UeApplication::Report(const Event& happened)
{
    NS_LOG_INFO("UE " << m_index << ' ' << DescribeForLog(happened));
    ReportEvent(m_index, happened);
    std::visit(
        Overloaded{[&](const event::AttemptStarted&) {
                       m_running->attemptStart = Simulator::Now().GetTimeStep();
                   },
                   [&](const event::AttemptEnded& e) { OnAttemptEnded(e.outcome); },
                   [&](const event::ChallengeRefused& e) { m_refusalTrace(m_index, e.cause); },
                   [&](const event::RegistrationEnded& e) { OnRegistrationEnded(e); },
                   [](const auto&) {}},
        happened);
}

void
UeApplication::OnAttemptEnded(AttemptOutcome outcome)
{
    Running& ue = *m_running;
    ue.connectedTime += Simulator::Now().GetTimeStep() - ue.attemptStart;
    if (ue.link)
    {
        ue.link->CancelAccess();
    }
    m_attemptTrace(m_index, outcome);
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
    for (RoleObserver* observer : m_observers)
    {
        observer->OnRegistrationEnded(m_index, record);
    }
    m_registrationTrace(m_index, record);
    const bool isPlanDue = std::exchange(ue.isPlanDue, false);
    const bool plansMore = ue.plannedBegun < GetSettings().load.registrationsPerUe;
    if (ue.role.HasGivenUp() || (wasPlanned && !plansMore && !m_staysOn))
    {
        ue.waiting.clear();
        ue.waiting.push_back({Input::Off{}});
    }
    else if (isPlanDue)
    {
        ue.waiting.push_back({Input::Begin{true}});
    }
    else if (wasPlanned && plansMore && m_random)
    {
        PlanRegistration(GetSettings().load.interval, m_random->Exponential());
    }
}

} // namespace ns3::aka
