// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-sn-application.h"

#include "ns3/aka-core-endpoint.h"
#include "ns3/aka-home-network.h"
#include "ns3/aka-log-text.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-sn-role.h"
#include "ns3/aka-sockets.h"
#include "ns3/aka-work-queue.h"

#include "ns3/log.h"
#include "ns3/simulator.h"
#include "ns3/udp-socket-factory.h"

namespace ns3::aka
{

NS_LOG_COMPONENT_DEFINE("AkaSnApplication");
NS_OBJECT_ENSURE_REGISTERED(SnApplication);

namespace
{

bool
DrawsReauthentication(const Rules& rules)
{
    return rules.identity == Identity::GUTI && rules.reauthenticate > 0 && rules.reauthenticate < 1;
}

} // namespace

/// Draws the T3346 for one attempt.
struct SnApplication::Draws : Chance
{
    Draws(const SnApplication& application, const MessageId& attempt)
        : sn(application),
          id(attempt)
    {
    }

    Duration Draw(Timer /* timer */) override
    {
        KeyedRandom random = sn.m_runtime->GetSnRandom()
                                 .Fork(uint64_t{id.ue} << 32 | id.registration)
                                 .Fork(id.attempt);
        return sn.m_runtime->DrawT3346(sn.GetSettings().t3346, random.Uniform());
    }

    const SnApplication& sn;
    MessageId id;
};

TypeId
SnApplication::GetTypeId()
{
    static TypeId tid =
        WithSettings(
            TypeId("ns3::aka::SnApplication").SetParent<NetworkApplication>().SetGroupName("Aka"))
            .AddConstructor<SnApplication>()
            .AddTraceSource("Authenticated",
                            "The HN has confirmed that a UE is this subscriber",
                            MakeTraceSourceAccessor(&SnApplication::m_authenticatedTrace),
                            "ns3::aka::AuthenticatedCallback");
    return tid;
}

SnApplication::SnApplication()
    : NetworkApplication(RoleKind::SN),
      m_ues(std::make_unique<PeerTable>())
{
    m_index = m_runtime->numbering->sns++;
}

SnApplication::~SnApplication()
{
    ForgetRoutes();
}

void
SnApplication::ForgetRoutes()
{
    for (const Route& route : m_routes)
    {
        route.hn->GetHome()->servingNetworks.erase(this);
    }
    m_routes.clear();
}

void
SnApplication::AddHomeNetwork(Ptr<HnApplication> hn, const Address& address)
{
    if (m_hasFixedSettings || !IsIpEndpoint(WithDefaultPort(address, 1)))
    {
        throw std::invalid_argument("an SN needs the IP address of each HN, before it starts");
    }
    const auto& home = hn->GetHome();
    for (Route& route : m_routes)
    {
        const auto& known = route.hn->GetHome();
        if (known == home)
        {
            route.replicas.push_back(address);
            return;
        }
        if (known->plmn == home->plmn)
        {
            throw std::invalid_argument("two home networks of one SN are both " +
                                        home->plmn.ToString() + "; give one of them another Plmn");
        }
        if (known->directory != home->directory)
        {
            throw std::invalid_argument(
                "an SN cannot serve a ScenarioHelper's HN together with another");
        }
    }
    m_routes.push_back({hn, {address}, nullptr});
    home->servingNetworks.insert(this);
}

void
SnApplication::SetSocket(Ptr<Socket> socket)
{
    m_sockets = {socket};
}

Plmn
SnApplication::GetPlmn() const
{
    return GetSettings().serving.own.value_or(
        m_routes.empty() ? Plmn() : m_routes.front().hn->GetHome()->plmn);
}

void
SnApplication::Restart()
{
    if (!IsInOwnContext())
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(), Time(), &SnApplication::Restart, this);
    }
    else if (m_isRunning)
    {
        DropUnsent();
        if (m_queue)
        {
            m_queue->Clear();
        }
        const auto step = m_firstHome->steps.Begin();
        m_role->Restart(*step);
        Apply(*step);
    }
}

int64_t
SnApplication::AssignStreams(int64_t stream)
{
    if (!DrawsReauthentication(GetSettings().rules))
    {
        return 0;
    }
    m_random = KeyedRandom::FromStream(stream);
    return 1;
}

const SubscriberDirectory*
SnApplication::GetDirectory() const
{
    return m_routes.empty() ? nullptr : m_routes.front().hn->GetHome()->directory.get();
}

std::unique_ptr<CoreEndpoint>&
SnApplication::GetCoreEndpoint(size_t home)
{
    return m_routes.at(home).endpoint;
}

void
SnApplication::SetTimersOfUe(std::function<const Rules*(uint32_t ue)> find)
{
    m_findTimers = std::move(find);
}

std::vector<MessageId>
SnApplication::ListOpenContexts() const
{
    return m_role ? m_role->ListOpenContexts() : std::vector<MessageId>();
}

bool
SnApplication::IsIdle() const
{
    return !m_queue || m_queue->IsIdle();
}

void
SnApplication::StartApplication()
{
    if (m_isStopped)
    {
        return;
    }
    if (m_routes.empty())
    {
        m_runtime->WarnOnce(
            "no home",
            "an SN has no home network, so it does not start; call AddHomeNetwork()");
        return;
    }
    m_hasFixedSettings = true;
    m_firstHome = m_routes.front().hn->GetHome();
    std::vector<Plmn> homes;
    for (Route& route : m_routes)
    {
        homes.push_back(route.hn->GetHome()->plmn);
        CompareRulesWith(*route.hn);
        if (GetSettings().rules.core != route.hn->GetSettings().rules.core)
        {
            m_runtime->WarnOnce("mixed cores",
                                "the attribute Core of an SN differs from its HN's, so only one of "
                                "them queues as a real core does");
        }
        OpenRoute(route);
    }
    // The statistics identify a context by its network and its number, so each SN of one network
    // numbers its contexts in a separate range.
    constexpr unsigned CONTEXT_BITS = 24;
    const ContextId lastContext = m_runtime->startedSns[GetPlmn().GetName()]++ << CONTEXT_BITS;
    m_role = std::make_unique<SnRole>(GetSettings().rules,
                                      m_firstHome->directory->GetProtocols(),
                                      GetPlmn(),
                                      homes,
                                      lastContext);
    if (GetSettings().rules.HasSbi())
    {
        m_queue = std::make_unique<WorkQueue<HeldArrival>>(
            [this] { return GetSettings().core.snWorkers; },
            [this](const HeldArrival& held, const Time& /* wait */) { return Serve(held.View()); });
    }
    if (m_sockets.empty())
    {
        m_sockets =
            OpenServerSockets(GetNode(), UdpSocketFactory::GetTypeId(), GetSettings().serving.port);
    }
    for (const auto& socket : m_sockets)
    {
        ListenOnRadio(socket);
    }
    if (!m_random && DrawsReauthentication(GetSettings().rules))
    {
        m_random = KeyedRandom::FromStream(-1);
    }
    m_isRunning = true;
}

void
SnApplication::OpenRoute(Route& route)
{
    const CoreSettings& hn = route.hn->GetSettings().core;
    const auto& replicas = route.hn->GetHome()->replicas;
    const bool doPortsDiffer =
        std::any_of(replicas.begin(), replicas.end(), [&hn](const HnApplication* replica) {
            return replica && replica->GetSettings().core.port != hn.port;
        });
    for (Address& address : route.replicas)
    {
        if (doPortsDiffer && !IsIpEndpoint(address))
        {
            throw std::invalid_argument("the HN's replicas have different ports, so give "
                                        "AddHomeNetwork() each address with its port");
        }
        address = WithDefaultPort(address, hn.port);
    }
    if (hn.transport == CoreTransport::TCP)
    {
        for (uint32_t i = 0; i < GetNode()->GetNApplications(); ++i)
        {
            const auto other = DynamicCast<SnApplication>(GetNode()->GetApplication(i));
            if (other && other->m_isRunning)
            {
                throw std::runtime_error("over TCP an HN knows an SN by its address, so two SNs "
                                         "cannot share a node");
            }
        }
        route.endpoint =
            MakeTcpClient(GetNode(), route.replicas, ToTime(GetSettings().rules[Timer::HOME_WAIT]));
    }
    else if (!route.endpoint)
    {
        route.endpoint = MakeUdpClient(GetNode(), route.replicas);
    }
    route.endpoint->onReceive = [this](Peer from, ByteView bytes, const MessageId& id) {
        Receive({Link::CORE, from, 0, bytes, id});
    };
    route.endpoint->Open();
}

void
SnApplication::StopApplication()
{
    NS_LOG_INFO("SN " << m_index << " stops");
    if (m_isRunning)
    {
        for (const Route& route : m_routes)
        {
            route.endpoint->Close();
        }
        for (const auto& socket : m_sockets)
        {
            socket->Close();
        }
        if (m_queue)
        {
            m_queue->Clear();
        }
        m_role.reset();
        ReportEvent(std::nullopt, event::GutisLost{false});
    }
    NetworkApplication::StopApplication();
}

void
SnApplication::DoDispose()
{
    m_sockets.clear();
    ForgetRoutes();
    NetworkApplication::DoDispose();
}

void
SnApplication::OnRadio(Arrival& arrival, const Address& from)
{
    arrival.from = m_ues->Pack(from);
    Receive(arrival);
}

void
SnApplication::Receive(const Arrival& arrival)
{
    NS_LOG_DEBUG("SN " << m_index << " receives " << DescribeForLog(arrival));
    ReportArrival(arrival);
    if (m_queue)
    {
        m_queue->Offer(HeldArrival(arrival));
    }
    else
    {
        Handle(arrival);
    }
}

Time
SnApplication::Serve(const Arrival& arrival)
{
    Time busy = Handle(arrival, ToTime(GetSettings().core.GetTime(CoreFunction::AMF)));
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnWork({RoleKind::SN, m_index, FindUe(arrival.id)}, CoreFunction::AMF, busy);
    }
    return busy;
}

Time
SnApplication::Handle(const Arrival& arrival, const Time& extra)
{
    const auto step = m_firstHome->steps.Begin();
    Draws draws(*this, arrival.id);
    step->chance = &draws;
    if (arrival.link == Link::CORE)
    {
        m_role->ReceiveCore(*step, arrival.bytes);
    }
    else
    {
        const RequestTerms terms = FindTerms(arrival);
        draws.id = terms.id;
        m_role->ReceiveRadio(*step, arrival.from, arrival.connection, arrival.bytes, terms);
    }
    if (step->discardReason)
    {
        NS_LOG_WARN("SN " << m_index << " discards " << DescribeForLog(arrival) << ": "
                          << step->discardReason);
    }
    return Apply(*step, arrival.id, extra);
}

RequestTerms
SnApplication::FindTerms(const Arrival& arrival) const
{
    MessageId id = arrival.id;
    if (id.registration == 0)
    {
        // An attacker's request has no MessageId. Make one from its sender and connection, so that
        // the answers to different requests are lost independently.
        id = {static_cast<uint32_t>(arrival.from ^ (arrival.from >> 32 & 0xffffff)),
              0,
              arrival.connection};
    }
    RequestTerms terms{id};
    if (m_random)
    {
        // All attempts of a registration get the same draw, or else retries would favour the
        // shorter exchange.
        terms.draw = m_random->Fork(uint64_t{id.ue} << 32 | id.registration).Uniform();
    }
    if (m_findTimers && id.registration > 0)
    {
        terms.timers = m_findTimers(id.ue);
    }
    return terms;
}

void
SnApplication::OnLinkFailure(const Address& ue, Connection connection)
{
    NS_LOG_INFO("SN " << m_index << " learns that connection " << connection
                      << " of a UE has failed");
    const auto step = m_firstHome->steps.Begin();
    m_role->LoseLink(*step, m_ues->Pack(ue), connection);
    Apply(*step);
}

void
SnApplication::Expire(Timer timer, uint64_t context)
{
    NS_LOG_INFO("SN " << m_index << ": " << DescribeForLog(timer) << " expires for context "
                      << context);
    if (const MessageId attempt = m_role->FindAttempt(context); attempt.registration > 0)
    {
        ReportExpiry(attempt.ue, timer);
    }
    const auto step = m_firstHome->steps.Begin();
    m_role->Expire(*step, context);
    Apply(*step);
}

void
SnApplication::OnEvent(const Event& happened)
{
    NS_LOG_INFO("SN " << m_index << ' ' << DescribeForLog(happened));
    if (const auto* authenticated = std::get_if<event::ServingAuthenticated>(&happened))
    {
        m_authenticatedTrace(m_index, authenticated->supi);
    }
}

void
SnApplication::Send(const Message& message)
{
    NS_LOG_DEBUG("SN " << m_index << " sends " << DescribeForLog(message));
    if (message.link == Link::RADIO)
    {
        const Address ue = m_ues->GetAddress(message.to);
        SendRadio(ChooseSocket(m_sockets, ue), ue, message);
        return;
    }
    ReportSend(message);
    const Route& route = m_routes.at(message.to);
    route.endpoint->Send(message.flow % route.replicas.size(), message);
}

} // namespace ns3::aka
