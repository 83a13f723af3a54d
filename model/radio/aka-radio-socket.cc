// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-radio-socket.h"

#include "ns3/aka-random-access.h"
#include "ns3/aka-role-application.h"
#include "ns3/aka-settings.h"

#include "ns3/mac48-address.h"
#include "ns3/simulator.h"

#include <array>
#include <boost/endian/conversion.hpp>
#include <limits>
#include <optional>

namespace ns3::aka
{

NS_OBJECT_ENSURE_REGISTERED(RadioSocket);

namespace
{

/// An address consists of this byte, the direction in which its owner sends, and the owner's index.
constexpr uint8_t LOCALLY_ADMINISTERED = 0x02;

std::optional<uint32_t>
ReadIndex(const Address& address, RadioDirection sends)
{
    if (!Mac48Address::IsMatchingType(address))
    {
        return std::nullopt;
    }
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    address.CopyTo(bytes.data());
    if (bytes[0] != LOCALLY_ADMINISTERED || bytes[1] != static_cast<uint8_t>(sends))
    {
        return std::nullopt;
    }
    return boost::endian::load_big_u32(&bytes[2]);
}

} // namespace

TypeId
RadioSocket::GetTypeId()
{
    static TypeId tid = TypeId("ns3::aka::RadioSocket").SetParent<Socket>().SetGroupName("Aka");
    return tid;
}

RadioSocket::RadioSocket(Ptr<RadioChannel> channel,
                         Ptr<Node> node,
                         RadioDirection sends,
                         uint32_t index)
    : m_channel(channel),
      m_node(node),
      m_context(node ? node->GetId() : Simulator::NO_CONTEXT),
      m_index(index),
      m_sends(sends)
{
}

void
RadioSocket::DoDispose()
{
    Close();
    m_hadCarrier = !MeasuresAirTime();
    m_channel = nullptr;
    m_node = nullptr;
    m_received.clear();
    Socket::DoDispose();
}

Address
RadioSocket::MakeAddress(RadioDirection sends, uint32_t index)
{
    std::array<uint8_t, 6> bytes{LOCALLY_ADMINISTERED, static_cast<uint8_t>(sends)};
    boost::endian::store_big_u32(&bytes[2], index);
    Mac48Address address;
    address.CopyFrom(bytes.data());
    return address;
}

RadioDirection
RadioSocket::GetPeerDirection() const
{
    return m_sends == RadioDirection::UPLINK ? RadioDirection::DOWNLINK : RadioDirection::UPLINK;
}

int
RadioSocket::Fail(SocketErrno error) const
{
    m_errno = error;
    return -1;
}

int
RadioSocket::Send(Ptr<Packet> packet, uint32_t flags)
{
    Address peer;
    return GetPeerName(peer) == 0 ? SendTo(packet, flags, peer) : -1;
}

int
RadioSocket::SendTo(Ptr<Packet> packet, uint32_t /* flags */, const Address& to)
{
    if (!m_canSend)
    {
        return Fail(ERROR_SHUTDOWN);
    }
    const bool isUe = m_sends == RadioDirection::UPLINK;
    const auto peer = ReadIndex(to, GetPeerDirection());
    if (!peer || *peer >= (isUe ? m_channel->GetNSns() : m_channel->GetNUes()))
    {
        return Fail(ERROR_NOROUTETOHOST);
    }
    m_channel->Send({isUe ? m_index : *peer, isUe ? *peer : m_index, m_sends, packet});
    return static_cast<int>(packet->GetSize());
}

void
RadioSocket::Deliver(Ptr<Packet> packet, uint32_t sender)
{
    if (m_canReceive)
    {
        m_received.push_back({packet, sender});
        NotifyDataRecv();
    }
}

void
RadioSocket::Serve(RoleApplication& application)
{
    // All sockets share this callback, since one that names an application takes 200 bytes.
    static const auto callback = MakeCallback(&RadioSocket::TellApplication);
    m_application = &application;
    SetRecvCallback(callback);
}

void
RadioSocket::TellApplication(Ptr<Socket> socket)
{
    StaticCast<RadioSocket>(socket)->m_application->ReadRadio(socket);
}

void
RadioSocket::ReportFailure(uint32_t peer, Connection connection)
{
    Simulator::ScheduleWithContext(m_context,
                                   Time(),
                                   &RadioSocket::NotifyFailure,
                                   this,
                                   peer,
                                   connection);
}

void
RadioSocket::NotifyFailure(uint32_t peer, Connection connection)
{
    if (m_canReceive && m_application)
    {
        m_application->OnLinkFailure(MakeAddress(GetPeerDirection(), peer), connection);
    }
}

bool
RadioSocket::NeedsAccess() const
{
    return m_channel && !m_channel->m_carrier && m_channel->GetBand(m_index).rachPreambles > 0;
}

void
RadioSocket::RequestAccess(const MessageId& request, AccessCallback onEnd)
{
    m_channel->m_access->Request(m_index, request, std::move(onEnd));
}

void
RadioSocket::CancelAccess()
{
    if (m_channel)
    {
        m_channel->m_access->Cancel(m_index);
    }
}

bool
RadioSocket::MeasuresAirTime() const
{
    return m_channel ? !m_channel->m_carrier : !m_hadCarrier;
}

Ptr<Packet>
RadioSocket::Recv(uint32_t maxSize, uint32_t flags)
{
    Address ignored;
    return RecvFrom(maxSize, flags, ignored);
}

Ptr<Packet>
RadioSocket::RecvFrom(uint32_t maxSize, uint32_t /* flags */, Address& from)
{
    if (m_received.empty() || m_received.front().packet->GetSize() > maxSize)
    {
        Fail(m_received.empty() ? ERROR_AGAIN : ERROR_MSGSIZE);
        return nullptr;
    }
    Ptr<Packet> packet = m_received.front().packet;
    from = MakeAddress(GetPeerDirection(), m_received.front().sender);
    m_received.pop_front();
    return packet;
}

uint32_t
RadioSocket::GetRxAvailable() const
{
    uint32_t bytes = 0;
    for (const auto& datagram : m_received)
    {
        bytes += datagram.packet->GetSize();
    }
    return bytes;
}

uint32_t
RadioSocket::GetTxAvailable() const
{
    return std::numeric_limits<uint32_t>::max();
}

int
RadioSocket::GetSockName(Address& address) const
{
    address = MakeAddress(m_sends, m_index);
    return 0;
}

int
RadioSocket::GetPeerName(Address& address) const
{
    if (m_sends != RadioDirection::UPLINK || !m_channel)
    {
        return Fail(ERROR_NOTCONN);
    }
    address = RadioChannel::GetSnAddress(m_channel->GetServingSn(m_index));
    return 0;
}

Socket::SocketErrno
RadioSocket::GetErrno() const
{
    return m_errno;
}

Socket::SocketType
RadioSocket::GetSocketType() const
{
    return NS3_SOCK_DGRAM;
}

Ptr<Node>
RadioSocket::GetNode() const
{
    return m_node;
}

int
RadioSocket::Bind(const Address& address)
{
    return address == MakeAddress(m_sends, m_index) ? 0 : Fail(ERROR_ADDRNOTAVAIL);
}

int
RadioSocket::Bind()
{
    return 0;
}

int
RadioSocket::Bind6()
{
    return Fail(ERROR_AFNOSUPPORT);
}

int
RadioSocket::Close()
{
    ShutdownSend();
    return ShutdownRecv();
}

int
RadioSocket::ShutdownSend()
{
    m_canSend = false;
    return 0;
}

int
RadioSocket::ShutdownRecv()
{
    m_canReceive = false;
    return 0;
}

int
RadioSocket::Connect(const Address& /* address */)
{
    return Fail(ERROR_OPNOTSUPP);
}

int
RadioSocket::Listen()
{
    return Fail(ERROR_OPNOTSUPP);
}

bool
RadioSocket::SetAllowBroadcast(bool allowBroadcast)
{
    return !allowBroadcast;
}

bool
RadioSocket::GetAllowBroadcast() const
{
    return false;
}

} // namespace ns3::aka
