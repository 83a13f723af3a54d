// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-role-application.h"

#include "ns3/aka-lazy-trace.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-runtime.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-signalling-link.h"
#include "ns3/aka-sockets.h"

#include "ns3/simulator.h"

#include <boost/container/small_vector.hpp>

namespace ns3::aka
{

namespace
{

/// Holds all but the longest messages without an allocation.
using RadioBytes = boost::container::small_vector<uint8_t, 256>;

} // namespace

NS_OBJECT_ENSURE_REGISTERED(RoleApplication);

TypeId
RoleApplication::GetTypeId()
{
    static TypeId tid =
        WithSettings(
            TypeId("ns3::aka::RoleApplication").SetParent<Application>().SetGroupName("Aka"))
            .AddTraceSource("Tx",
                            "A message is sent, whether or not it will arrive",
                            MakeLazyAccessor(&RoleApplication::m_traces, &Traces::tx),
                            "ns3::aka::TxCallback")
            .AddTraceSource("Rx",
                            "A message has arrived",
                            MakeLazyAccessor(&RoleApplication::m_traces, &Traces::rx),
                            "ns3::aka::RxCallback")
            .AddTraceSource("Event",
                            "One of the events in aka-events.h has happened",
                            MakeLazyAccessor(&RoleApplication::m_traces, &Traces::event),
                            "ns3::aka::EventCallback");
    return tid;
}

RoleApplication::RoleApplication(RoleKind role)
    : m_runtime(Runtime::Get()),
      m_observers(m_runtime->ShareObservers({})),
      m_roleKind(role)
{
}

RoleApplication::RoleApplication(const RoleApplication& other) = default;

RoleApplication::~RoleApplication() = default;

int64_t
RoleApplication::AssignStreams(int64_t /* stream */)
{
    return 0;
}

void
RoleApplication::AddObserver(RoleObserver& observer)
{
    std::vector<RoleObserver*> observers = *m_observers;
    observers.push_back(&observer);
    m_observers = m_runtime->ShareObservers(observers);
}

bool
RoleApplication::HasFixedSettings() const
{
    return m_hasFixedSettings;
}

void
RoleApplication::ReportSend(const Message& message)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnSend({m_roleKind, m_index, FindUe(message.id)}, message);
    }
    Fire(m_traces, &Traces::tx, m_index, message);
}

void
RoleApplication::ReportArrival(const Arrival& arrival)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnReceive({m_roleKind, m_index, FindUe(arrival.id)}, arrival);
    }
    Fire(m_traces, &Traces::rx, m_index, arrival);
}

void
RoleApplication::ReportEvent(std::optional<uint32_t> ue, const Event& happened)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnEvent({m_roleKind, m_index, ue}, happened);
    }
    Fire(m_traces, &Traces::event, m_index, happened);
}

void
RoleApplication::ReportExpiry(uint32_t ue, Timer timer)
{
    for (RoleObserver* observer : *m_observers)
    {
        observer->OnExpiry({m_roleKind, m_index, ue}, timer);
    }
}

void
RoleApplication::CompareRulesWith(const RoleApplication& hn) const
{
    const Settings& own = GetSettings();
    const Settings& other = hn.GetSettings();
    if (own.ruleSet != other.ruleSet || own.rules.resync != other.rules.resync)
    {
        m_runtime->WarnOnce(
            "mixed rules",
            "the attribute Rules or Resync of a UE or an SN differs from its HN's; "
            "to set one for all three, use Config::SetDefault on ns3::aka::RoleApplication");
    }
}

bool
RoleApplication::IsInOwnContext() const
{
    return Simulator::GetContext() == GetNode()->GetId();
}

void
RoleApplication::SendRadio(Socket& socket, const Address& to, const Message& message)
{
    ReportSend(message);
    const auto flow = BigEndian32(message.flow);
    RadioBytes bytes(flow.begin(), flow.end());
    bytes.insert(bytes.end(), message.bytes.begin(), message.bytes.end());
    const auto packet = MakeTaggedPacket({bytes.data(), bytes.size()}, message.id);
    if (IsIpEndpoint(to))
    {
        TagBytes(*packet, message.id);
    }
    if (socket.SendTo(packet, 0, to) < 0)
    {
        ReportSendFailure(socket, to);
    }
}

void
RoleApplication::ListenOnRadio(Ptr<Socket> socket)
{
    // A socket that the script has supplied may hold packets from before the application started.
    while (socket->Recv())
    {
    }
    if (auto* link = dynamic_cast<SignallingLink*>(PeekPointer(socket)))
    {
        link->Serve(*this);
    }
    else
    {
        socket->SetRecvCallback(MakeCallback(&RoleApplication::ReadRadio, this));
    }
}

void
RoleApplication::ReadRadio(Ptr<Socket> socket)
{
    Address from;
    while (const Ptr<Packet> packet = socket->RecvFrom(from))
    {
        RadioBytes bytes(packet->GetSize());
        packet->CopyData(bytes.data(), bytes.size());
        ByteReader reader({bytes.data(), bytes.size()});
        Arrival arrival{Link::RADIO,
                        0,
                        reader.TakeU32(),
                        reader.TakeRest(),
                        FindMessageId(*packet).value_or(MessageId{})};
        OnRadio(arrival, from);
    }
}

void
RoleApplication::OnRadio(Arrival& /* arrival */, const Address& /* from */)
{
}

void
RoleApplication::OnLinkFailure(const Address& /* peer */, Connection /* connection */)
{
}

} // namespace ns3::aka
