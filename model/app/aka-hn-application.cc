// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-hn-application.h"

#include "ns3/aka-core-endpoint.h"
#include "ns3/aka-hn-functions.h"
#include "ns3/aka-hn-role.h"
#include "ns3/aka-home-network.h"
#include "ns3/aka-log-text.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-work-queue.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka
{

NS_LOG_COMPONENT_DEFINE("AkaHnApplication");
NS_OBJECT_ENSURE_REGISTERED(HnApplication);

TypeId
HnApplication::GetTypeId()
{
    static TypeId tid =
        WithSettings(
            TypeId("ns3::aka::HnApplication").SetParent<NetworkApplication>().SetGroupName("Aka"))
            .AddConstructor<HnApplication>()
            .AddTraceSource("Resynchronised",
                            "A valid AUTS has been handled",
                            MakeTraceSourceAccessor(&HnApplication::m_resyncTrace),
                            "ns3::aka::ResyncCallback")
            .AddTraceSource("Refused",
                            "A request has been refused",
                            MakeTraceSourceAccessor(&HnApplication::m_refusalTrace),
                            "ns3::aka::RefusalCallback")
            .AddTraceSource("QueueLength",
                            "The number of waiting requests, or with core=sbi of those without "
                            "their vector, has changed",
                            MakeTraceSourceAccessor(&HnApplication::m_queueTrace),
                            "ns3::aka::QueueCallback")
            .AddTraceSource("Wait",
                            "A request for a vector has waited for this long, with core=sbi in all "
                            "queues together",
                            MakeTraceSourceAccessor(&HnApplication::m_waitTrace),
                            "ns3::aka::WaitCallback")
            .AddTraceSource("Busy",
                            "A worker takes a request, which will keep it busy for this long",
                            MakeTraceSourceAccessor(&HnApplication::m_busyTrace),
                            "ns3::aka::WaitCallback");
    return tid;
}

HnApplication::HnApplication()
    : NetworkApplication(RoleKind::HN),
      m_queue(std::make_unique<WorkQueue<HeldArrival>>(
          [this] { return GetSettings().home.workers; },
          [this](const HeldArrival& request, const Time& wait) {
              return Serve(request.View(), wait);
          }))
{
    m_queue->onLength = [this](size_t length) { m_queueTrace(m_index, length); };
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
        m_home = std::make_shared<HomeNetwork>(GetSettings().home.first, GetSettings().arithmetic);
        m_home->replicas.push_back(this);
    }
    return m_home;
}

std::unique_ptr<CoreEndpoint>&
HnApplication::GetCoreEndpoint()
{
    return m_core;
}

Bytes
HnApplication::ProvisionMemory(uint32_t subscriber)
{
    const HnRole& role = GetRole();
    return role.Provision(m_home->steps.crypto, *m_home->directory, subscriber);
}

std::vector<std::optional<uint32_t>>
HnApplication::ListOpenContexts() const
{
    return m_role ? m_role->ListOpenContexts() : std::vector<std::optional<uint32_t>>();
}

bool
HnApplication::IsIdle() const
{
    return m_functions ? m_functions->IsIdle() : m_queue->IsIdle();
}

HnRole&
HnApplication::GetRole()
{
    if (!m_role)
    {
        m_hasFixedSettings = true;
        HomeNetwork& home = *GetHome();
        if (GetSettings().home.first != home.plmn || GetSettings().arithmetic != home.arithmetic)
        {
            throw std::logic_error("an HN's Plmn and Crypto must be set before it gets "
                                   "subscribers, and be the same for all its replicas");
        }
        if (const HnApplication* first = home.replicas.front();
            first && first->GetSettings().core.transport != GetSettings().core.transport)
        {
            throw std::logic_error("all replicas of an HN must have the same Transport");
        }
        const auto replica = static_cast<unsigned>(
            std::find(home.replicas.begin(), home.replicas.end(), this) - home.replicas.begin());
        m_role = std::make_unique<HnRole>(GetSettings().rules,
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
    NS_LOG_WARN("HN " << m_index << " goes down, and loses the requests that wait");
    if (!std::exchange(m_isDown, true))
    {
        ReportEvent(std::nullopt, event::OutageChanged{true});
    }
    if (m_isRunning)
    {
        m_core->Suspend();
    }
    DropRequests();
}

void
HnApplication::DropRequests()
{
    m_functions ? m_functions->Clear() : m_queue->Clear();
}

void
HnApplication::EndOutage()
{
    if (DeferToOwnContext(&HnApplication::EndOutage) || !std::exchange(m_isDown, false))
    {
        return;
    }
    ReportEvent(std::nullopt, event::OutageChanged{false});
    if (m_isRunning)
    {
        NS_LOG_INFO("HN " << m_index << " is up again");
        m_core->Open();
    }
}

void
HnApplication::BackUpCounters()
{
    if (!DeferToOwnContext(&HnApplication::BackUpCounters))
    {
        HnRole& role = GetRole();
        const auto step = m_home->steps.Begin();
        role.BackUp(*step);
        Apply(*step);
    }
}

void
HnApplication::RestoreCounters()
{
    if (!DeferToOwnContext(&HnApplication::RestoreCounters))
    {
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
    if (GetSettings().rules.HasSbi())
    {
        m_functions = std::make_unique<Functions>(*this);
    }
    if (!m_core)
    {
        m_core = GetSettings().core.transport == CoreTransport::TCP
                     ? MakeTcpServer(GetNode(), GetSettings().core.port)
                     : MakeUdpServer(GetNode(), GetSettings().core.port);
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
        DropRequests();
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
HnApplication::OnCore(Peer from, ByteView bytes, const MessageId& id)
{
    const Arrival request{Link::CORE, from, 0, bytes, id};
    NS_LOG_DEBUG("HN " << m_index << " receives " << DescribeForLog(request));
    ReportArrival(request);
    if (m_functions)
    {
        m_functions->Receive(request);
        return;
    }
    const auto work = m_role->FindWork(from, bytes);
    if (!work)
    {
        // In a real core the AUSF checks the response, so that does not wait for the UDM's workers.
        const auto step = m_home->steps.Begin();
        m_role->Receive(*step, from, bytes);
        Answer(*step, request);
    }
    else if (work == RequestKind::OTHER)
    {
        // A later step of an exchange goes first, because refusing or delaying it would waste the
        // work already done.
        m_queue->OfferFirst(HeldArrival(request));
    }
    else if (!m_queue->Offer(HeldArrival(request), GetSettings().home.queueLimit))
    {
        const auto step = m_home->steps.Begin();
        HnRole::RefuseForCongestion(*step, from, bytes);
        Answer(*step, request);
    }
}

Time
HnApplication::Serve(const Arrival& request, const Time& wait)
{
    const RequestKind kind =
        m_role->FindWork(request.from, request.bytes).value_or(RequestKind::OTHER);
    if (kind != RequestKind::OTHER)
    {
        ReportWait(request.id, wait);
    }
    const auto step = m_home->steps.Begin();
    m_role->Receive(*step, request.from, request.bytes);
    const Time extra = kind == RequestKind::OTHER ? Time() : GetSettings().home.requestTime;
    Time busy = Answer(*step, request, extra + ChargeRequest(*step, kind));
    ReportWork(request.id, std::nullopt, busy);
    return busy;
}

Time
HnApplication::ChargeRequest(const Step& step, RequestKind kind) const
{
    const Settings& settings = GetSettings();
    return step.protocol
               ? ToTime(settings.cpu.ChargeRequest(kind, *step.protocol, settings.rules.resync))
               : Time();
}

void
HnApplication::ReportWait(const MessageId& id, const Time& wait)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnWait({RoleKind::HN, m_index, FindUe(id)}, wait);
    }
    m_waitTrace(m_index, wait);
}

void
HnApplication::ReportWork(const MessageId& id,
                          std::optional<CoreFunction> function,
                          const Time& busy)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnWork({RoleKind::HN, m_index, FindUe(id)}, function, busy);
    }
    if (!busy.IsZero())
    {
        m_busyTrace(m_index, busy);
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

    for (Message& reply : step.messages)
    {
        reply.id = request.id;
    }
    return Apply(step, request.id, extra);
}

void
HnApplication::Expire(Timer timer, uint64_t context)
{
    NS_LOG_INFO("HN " << m_index << ": " << DescribeForLog(timer) << " expires for context "
                      << static_cast<ContextId>(context));
    if (const auto subscriber = m_role->FindSubscriber(context))
    {
        ReportExpiry(*subscriber, timer);
    }
    const auto step = m_home->steps.Begin();
    m_role->Expire(*step, context);
    Apply(*step);
}

void
HnApplication::OnEvent(const Event& happened)
{
    NS_LOG_INFO("HN " << m_index << ' ' << DescribeForLog(happened));

    std::visit(
        Overloaded{[&](const event::CounterChanged& e) { TellReplicas(e); },
                   [&](const event::MemoryChanged& e) {
                       m_role->GetStore().StampMemory(e.subscriber, ++m_home->memoryChanges);
                       TellReplicas(e, m_home->memoryChanges);
                   },
                   [&](const event::Resynchronised& e) { m_resyncTrace(m_index, e.subscriber); },
                   [&](const event::RequestRefused& e) { m_refusalTrace(m_index, e.cause); },
                   [](const auto&) {}},
        happened);
}

void
HnApplication::Send(const Message& message)
{
    NS_LOG_DEBUG("HN " << m_index << " sends " << DescribeForLog(message));
    ReportSend(message);
    m_core->Send(message.to, message);
}

template <typename Change>
void
HnApplication::TellReplicas(const Change& change, uint64_t stamp)
{
    const Time& lag = GetSettings().home.replicationLag;
    for (HnApplication* replica : m_home->replicas)
    {
        if (replica == this || !replica)
        {
            continue;
        }
        SubscriberStore& store = replica->GetRole().GetStore();
        const SubscriberStore::Update update{change, stamp, store.CountRestores()};
        if (lag.IsZero())
        {
            store.Replicate(update);
        }
        else
        {
            Simulator::ScheduleWithContext(replica->GetNode()->GetId(),
                                           lag,
                                           &SubscriberStore::Replicate,
                                           &store,
                                           update);
        }
    }
}

} // namespace ns3::aka
