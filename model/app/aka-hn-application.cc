// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-hn-application.h"

#include "ns3/aka-hn-role.h"
#include "ns3/aka-home-network.h"
#include "ns3/aka-log-text.h"
#include "ns3/aka-role-setup.h"

#include "ns3/log.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::aka
{

NS_LOG_COMPONENT_DEFINE("AkaHnApplication");
NS_OBJECT_ENSURE_REGISTERED(HnApplication);

TypeId
HnApplication::GetTypeId()
{
    static TypeId tid =
        WithHnSetup(
            TypeId("ns3::aka::HnApplication").SetParent<NetworkApplication>().SetGroupName("Aka"))
            .AddConstructor<HnApplication>()
            .AddAttribute("Workers",
                          "How many requests the HN serves at the same time",
                          UintegerValue(1),
                          MakeUintegerAccessor(&HnApplication::m_workers),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute("QueueLimit",
                          "How many requests may wait for a worker; further ones are refused",
                          UintegerValue(10000),
                          MakeUintegerAccessor(&HnApplication::m_queueLimit),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("RequestTime",
                          "The time that a worker spends on each vector or resync, on top of its "
                          "cryptography",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&HnApplication::m_requestTime),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ReplicationLag",
                          "The time until the other replicas learn that an SQN counter has changed",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&HnApplication::m_replicationLag),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Resynchronised",
                            "A valid AUTS has been handled",
                            MakeTraceSourceAccessor(&HnApplication::m_resyncTrace),
                            "ns3::aka::ResyncCallback")
            .AddTraceSource("Refused",
                            "A request has been refused",
                            MakeTraceSourceAccessor(&HnApplication::m_refusalTrace),
                            "ns3::aka::RefusalCallback")
            .AddTraceSource("QueueLength",
                            "The number of waiting requests has changed",
                            MakeTraceSourceAccessor(&HnApplication::m_queueTrace),
                            "ns3::aka::QueueCallback")
            .AddTraceSource("Wait",
                            "A worker takes a request, which has waited for this long",
                            MakeTraceSourceAccessor(&HnApplication::m_waitTrace),
                            "ns3::aka::WaitCallback")
            .AddTraceSource("Busy",
                            "A worker takes a request, which will keep it busy for this long",
                            MakeTraceSourceAccessor(&HnApplication::m_busyTrace),
                            "ns3::aka::WaitCallback");
    return tid;
}

HnApplication::HnApplication()
{
    m_index = m_runtime->numbering->hns++;
}

HnApplication::~HnApplication()
{
    if (m_home)
    {
        // Leave a null in the list, because a replica's index in it is its number.
        std::replace(m_home->replicas.begin(),
                     m_home->replicas.end(),
                     this,
                     static_cast<HnApplication*>(nullptr));
    }
}

const std::shared_ptr<HomeNetwork>&
HnApplication::GetHome()
{
    if (!m_home)
    {
        m_home = std::make_shared<HomeNetwork>(PeekSetup().plmn.value_or(Plmn()),
                                               PeekSetup().arithmetic);
        m_home->replicas.push_back(this);
    }
    return m_home;
}

HnRole&
HnApplication::GetRole()
{
    if (!m_role)
    {
        FixSetup();
        HomeNetwork& home = *GetHome();
        if (m_setup->plmn != home.plmn || m_setup->arithmetic != home.arithmetic)
        {
            throw std::logic_error("an HN's Plmn and Crypto must be set before it gets "
                                   "subscribers, and be the same for all its replicas");
        }
        if (const HnApplication* first = home.replicas.front();
            first && first->PeekSetup().transport != m_setup->transport)
        {
            throw std::logic_error("all replicas of an HN must have the same Transport");
        }
        const auto replica = static_cast<unsigned>(
            std::find(home.replicas.begin(), home.replicas.end(), this) - home.replicas.begin());
        m_role = std::make_unique<HnRole>(m_setup->rules,
                                          home.directory,
                                          HomeIdentity{home.plmn, home.GetPrivateKeys(), replica});
    }
    return *m_role;
}

void
HnApplication::Replicate(Ptr<HnApplication> original)
{
    if (m_home)
    {
        throw std::logic_error("an HN that is in use cannot become a replica of another");
    }
    m_home = original->GetHome();
    m_home->replicas.push_back(this);
}

void
HnApplication::AddSubscriber(const Subscriber& subscriber)
{
    if (subscriber.supi.GetHome() != GetHome()->plmn)
    {
        throw std::invalid_argument("IMSI " + subscriber.supi.GetImsi() +
                                    " does not belong to the HN's Plmn, " +
                                    m_home->plmn.ToString());
    }
    m_home->waiting.push_back(subscriber);
}

void
HnApplication::SetPrivateKey(Profile profile, const PrivateKey& key)
{
    if (m_role || !IsPrivateKey(GetCurve(profile), key))
    {
        throw std::invalid_argument("an HN needs a key of the profile's curve, before it starts");
    }
    GetHome()->SetPrivateKey(profile, key);
}

int64_t
HnApplication::AssignStreams(int64_t stream)
{
    GetHome()->steps.crypto.SelectStream(static_cast<uint64_t>(stream) + 1);
    return 1;
}

bool
HnApplication::DeferToOwnContext(void (HnApplication::*member)())
{
    if (IsInOwnContext())
    {
        return false;
    }
    Simulator::ScheduleWithContext(GetNode()->GetId(), Time(), member, this);
    return true;
}

void
HnApplication::BeginOutage()
{
    if (DeferToOwnContext(&HnApplication::BeginOutage))
    {
        return;
    }
    NS_LOG_WARN("HN " << m_index << " goes down, and loses " << m_queue.size()
                      << " waiting requests");
    m_isDown = true;
    if (m_isRunning)
    {
        m_core->Suspend();
    }
    ClearQueue();
}

void
HnApplication::EndOutage()
{
    if (!DeferToOwnContext(&HnApplication::EndOutage) && std::exchange(m_isDown, false) &&
        m_isRunning)
    {
        NS_LOG_INFO("HN " << m_index << " is up again");
        m_core->Open();
    }
}

void
HnApplication::RestoreCounters()
{
    if (!DeferToOwnContext(&HnApplication::RestoreCounters))
    {
        ++m_restores;
        HnRole& role = GetRole();
        const auto step = m_home->steps.Begin();
        role.Restore(*step);
        Apply(*step);
    }
}

void
HnApplication::StartApplication()
{
    if (m_isStopped)
    {
        return;
    }
    std::ignore = GetRole();
    if (!m_core)
    {
        m_core = m_setup->transport == CoreTransport::TCP ? MakeTcpServer(GetNode(), m_setup->port)
                                                          : MakeUdpServer(GetNode(), m_setup->port);
    }
    m_core->onReceive = [this](Peer from, ByteView bytes, const MessageId& id) {
        OnCore(from, bytes, id);
    };
    m_isRunning = true;
    if (!m_isDown)
    {
        m_core->Open();
    }
}

void
HnApplication::StopApplication()
{
    NS_LOG_INFO("HN " << m_index << " stops");
    if (m_isRunning)
    {
        m_core->Close();
        ClearQueue();
        m_role->DropContexts();
    }
    NetworkApplication::StopApplication();
}

void
HnApplication::DoDispose()
{
    m_core.reset();
    NetworkApplication::DoDispose();
}

void
HnApplication::ClearQueue()
{
    m_queue.clear();
    m_laterSteps.clear();
    m_queueTrace(m_index, 0);
}

void
HnApplication::OnCore(Peer from, ByteView bytes, const MessageId& id)
{
    const Arrival request{Link::CORE, from, 0, bytes, id};
    NS_LOG_DEBUG("HN " << m_index << " receives " << DescribeForLog(request));
    m_rxTrace(m_index, request);
    const auto work = m_role->FindWork(from, bytes);
    if (!work)
    {
        // In a real core the AUSF checks the response, so that does not wait for the UDM's workers.
        const auto step = m_home->steps.Begin();
        m_role->Receive(*step, from, bytes);
        Answer(*step, request);
    }
    else if (m_busyWorkers < m_workers)
    {
        Serve(request, Time());
    }
    else if (work == RequestKind::OTHER)
    {
        // Refusing or delaying the later step of an exchange would waste the work already done.
        m_laterSteps.push_back({from, bytes.Copy(), id, Simulator::Now()});
    }
    else if (m_queue.size() < m_queueLimit)
    {
        m_queue.push_back({from, bytes.Copy(), id, Simulator::Now()});
        NS_LOG_DEBUG("HN " << m_index << " queues it at place " << m_queue.size());
        m_queueTrace(m_index, m_queue.size());
    }
    else
    {
        const auto step = m_home->steps.Begin();
        HnRole::RefuseForCongestion(*step, from, bytes);
        Answer(*step, request);
    }
}

void
HnApplication::Serve(const Arrival& request, const Time& wait)
{
    m_handled = request.id;
    const RequestKind kind =
        m_role->FindWork(request.from, request.bytes).value_or(RequestKind::OTHER);
    if (kind != RequestKind::OTHER)
    {
        m_waitTrace(m_index, wait);
    }
    const auto step = m_home->steps.Begin();
    m_role->Receive(*step, request.from, request.bytes);
    Time extra = kind == RequestKind::OTHER ? Time() : m_requestTime;
    if (step->protocol)
    {
        extra += ToTime(m_setup->cpu.ChargeRequest(kind, *step->protocol, m_setup->rules.resync));
    }
    if (const Time cost = Answer(*step, request, extra); !cost.IsZero())
    {
        ++m_busyWorkers;
        m_busyTrace(m_index, cost);
        Simulator::Schedule(cost, &HnApplication::ReleaseWorker, this);
    }
}

void
HnApplication::ReleaseWorker()
{
    --m_busyWorkers;
    while (m_busyWorkers < m_workers && !(m_queue.empty() && m_laterSteps.empty()))
    {
        auto& queue = m_laterSteps.empty() ? m_queue : m_laterSteps;
        const Request request = std::move(queue.front());
        queue.pop_front();
        m_queueTrace(m_index, m_queue.size());
        Serve({Link::CORE, request.from, 0, request.bytes, request.id},
              Simulator::Now() - request.arrival);
    }
}

Time
HnApplication::Answer(Step& step, const Arrival& request, const Time& extra)
{
    if (step.discardReason)
    {
        NS_LOG_WARN("HN " << m_index << " discards " << DescribeForLog(request) << ": "
                          << step.discardReason);
    }
    m_handled = request.id;
    for (Message& reply : step.messages)
    {
        reply.id = request.id;
    }
    return Apply(step, extra);
}

void
HnApplication::Expire(Timer timer, uint64_t context)
{
    NS_LOG_INFO("HN " << m_index << ": " << DescribeForLog(timer) << " expires for context "
                      << static_cast<ContextId>(context));
    if (const auto subscriber = m_role->FindSubscriber(context))
    {
        m_expiryTrace(m_index, *subscriber, timer);
    }
    const auto step = m_home->steps.Begin();
    m_role->Expire(*step, context);
    Apply(*step);
}

void
HnApplication::OnEvent(const Event& happened)
{
    NS_LOG_INFO("HN " << m_index << ' ' << DescribeForLog(happened));
    const auto tellReplicas = [&](const event::CounterChanged& change) {
        for (HnApplication* replica : m_home->replicas)
        {
            if (replica == this || !replica)
            {
                continue;
            }
            if (m_replicationLag.IsZero())
            {
                replica->AdoptCounter(change, replica->m_restores);
            }
            else
            {
                Simulator::ScheduleWithContext(replica->GetNode()->GetId(),
                                               m_replicationLag,
                                               &HnApplication::AdoptCounter,
                                               replica,
                                               change,
                                               replica->m_restores);
            }
        }
    };
    std::visit(
        Overloaded{tellReplicas,
                   [&](const event::Resynchronised& e) { m_resyncTrace(m_index, e.subscriber); },
                   [&](const event::RequestRefused& e) { m_refusalTrace(m_index, e.cause); },
                   [](const auto&) {}},
        happened);
}

void
HnApplication::Send(const Message& message)
{
    NS_LOG_DEBUG("HN " << m_index << " sends " << DescribeForLog(message));
    m_txTrace(m_index, message);
    m_core->Send(message.to, message);
}

void
HnApplication::AdoptCounter(const event::CounterChanged& change, uint32_t restores)
{
    // Ignore a change that was made before this replica's last restore, since the restore undoes
    // it.
    if (restores == m_restores)
    {
        GetRole().Replicate(change);
    }
}

} // namespace ns3::aka
