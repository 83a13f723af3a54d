// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-core-endpoint.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-sockets.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/packet.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/tcp-cubic.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-socket-base.h"
#include "ns3/tcp-socket-factory.h"

#include <deque>
#include <map>

namespace ns3::aka
{

namespace
{

/// Gives an accepted socket a new TcpCubic object, if it uses CUBIC. The socket starts with a copy
/// of the listener's object. In ns-3.43 to 3.48 that copy has an uninitialised member, so two runs
/// with the same seed could differ.
void
RenewCubic(Ptr<Socket> socket)
{
    TypeIdValue algorithm;
    socket->GetNode()->GetObject<TcpL4Protocol>()->GetAttribute("SocketType", algorithm);
    if (const auto tcp = DynamicCast<TcpSocketBase>(socket);
        tcp && algorithm.Get() == TcpCubic::GetTypeId())
    {
        tcp->SetCongestionControlAlgorithm(CreateObject<TcpCubic>());
    }
}

constexpr int64_t RECONNECT_SECONDS = 1;

/// Carries length-prefixed messages to and from one peer. It outlives a TCP connection, and
/// continues on the next one that is attached.
class Stream
{
  public:
    Stream(CoreEndpoint& endpoint, Peer peer)
        : m_endpoint(endpoint),
          m_peer(peer)
    {
    }

    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    void Attach(Ptr<Socket> socket, bool isEstablished)
    {
        Detach();
        m_socket = socket;
        m_isEstablished = isEstablished;
        const auto broken = MakeCallback(&Stream::OnBroken, this);
        socket->SetConnectCallback(MakeCallback(&Stream::OnEstablished, this), broken);
        socket->SetCloseCallbacks(broken, broken);
        socket->SetRecvCallback(MakeCallback(&Stream::Read, this));
        socket->SetSendCallback(MakeCallback(&Stream::OnRoom, this));
    }

    /// Gives the connection up. Whatever TCP has accepted and not yet delivered is lost.
    void Detach()
    {
        if (m_socket)
        {
            m_socket->SetConnectCallback({}, {});
            m_socket->SetCloseCallbacks({}, {});
            m_socket->SetRecvCallback({});
            m_socket->SetSendCallback({});
            // The socket may be calling us just now, so it is closed in a later event.
            Simulator::ScheduleNow(&Stream::Abandon, m_socket, m_isEstablished);
        }
        m_socket = nullptr;
        m_isEstablished = false;
        m_deframer = {};
        m_idByEnd.clear();
        m_received = 0;
        m_delivered = 0;
    }

    void Send(const Message& message)
    {
        m_unsent.push_back({Simulator::Now(), Frame(message.bytes), message.id});
        Flush();
    }

    void DropUnsentUntil(const Time& time)
    {
        while (!m_unsent.empty() && m_unsent.front().since <= time)
        {
            m_unsent.pop_front();
        }
    }

    [[nodiscard]] bool IsAttached() const
    {
        return PeekPointer(m_socket) != nullptr;
    }

    [[nodiscard]] bool HasUnsent() const
    {
        return !m_unsent.empty();
    }

    std::function<void()> onBroken;

  private:
    struct Unsent
    {
        Time since;
        Bytes frame;
        MessageId id;
    };

    static void Abandon(Ptr<Socket> socket, bool wasEstablished)
    {
        // Send one byte before closing. If the path is dead, ns-3 retransmits a bare FIN for ever,
        // but it gives up on a FIN that carries data. One byte is too short for a frame, so the
        // peer ignores it. If the socket has failed already, Send() fails and no FIN is sent
        // either.
        if (wasEstablished)
        {
            std::ignore = socket->Send(Create<Packet>(1));
        }
        socket->Close();
    }

    void OnEstablished(Ptr<Socket> /* socket */)
    {
        m_isEstablished = true;
        Flush();
    }

    void OnBroken(Ptr<Socket> /* socket */)
    {
        Detach();
        if (onBroken)
        {
            onBroken();
        }
    }

    void OnRoom(Ptr<Socket> /* socket */, uint32_t /* room */)
    {
        Flush();
    }

    void Flush()
    {
        while (m_isEstablished && HasUnsent() &&
               m_socket->GetTxAvailable() >= m_unsent.front().frame.size())
        {
            const Bytes& frame = m_unsent.front().frame;
            const auto packet = Create<Packet>(frame.data(), frame.size());
            TagBytes(*packet, m_unsent.front().id);
            if (m_socket->Send(packet) < 0)
            {
                OnBroken(m_socket);
                return;
            }
            m_unsent.pop_front();
        }
    }

    void Read(Ptr<Socket> socket)
    {
        for (auto packet = socket->Recv(); packet && packet->GetSize() > 0; packet = socket->Recv())
        {
            Bytes bytes(packet->GetSize());
            packet->CopyData(bytes.data(), bytes.size());
            m_deframer.Feed(bytes);
            for (const auto& [end, id] : ListByteTags(*packet))
            {
                m_idByEnd[m_received + end] = id;
            }
            m_received += bytes.size();
        }
        while (const auto message = m_deframer.Next())
        {
            m_delivered += Frame({}).size() + message->size();
            const MessageId id = m_idByEnd[m_delivered];
            m_idByEnd.erase(m_idByEnd.begin(), m_idByEnd.upper_bound(m_delivered));
            m_endpoint.onReceive(m_peer, *message, id);
        }
    }

    CoreEndpoint& m_endpoint;
    Peer m_peer;
    Ptr<Socket> m_socket;
    bool m_isEstablished{false};
    Deframer m_deframer;
    uint64_t m_received{0};                  ///< The bytes received on this connection
    uint64_t m_delivered{0};                 ///< The bytes passed on as complete messages
    std::map<uint64_t, MessageId> m_idByEnd; ///< Keyed by the stream offset at which a tag ends
    std::deque<Unsent> m_unsent;
};

class TcpServer : public CoreEndpoint
{
  public:
    TcpServer(Ptr<Node> node, uint16_t port)
        : m_node(node),
          m_port(port)
    {
    }

    void Send(Peer to, const Message& message) override
    {
        if (const auto found = m_streams.find(to);
            found != m_streams.end() && found->second.IsAttached())
        {
            found->second.Send(message);
        }
    }

    void Open() override
    {
        m_listeners = OpenServerSockets(m_node, TcpSocketFactory::GetTypeId(), m_port);
        for (const auto& listener : m_listeners)
        {
            listener->Listen();
            listener->SetAcceptCallback({}, MakeCallback(&TcpServer::OnAccept, this));
        }
    }

    void Close() override
    {
        for (const auto& listener : m_listeners)
        {
            listener->Close();
        }
        m_listeners.clear();
        for (auto& [peer, stream] : m_streams)
        {
            stream.Detach();
            stream.DropUnsentUntil(Simulator::Now());
        }
    }

  private:
    void OnAccept(Ptr<Socket> socket, const Address& from)
    {
        RenewCubic(socket);
        // A client that connects again comes from another port.
        const Peer peer =
            m_clients.Enumerate(InetSocketAddress::IsMatchingType(from)
                                    ? Address(InetSocketAddress::ConvertFrom(from).GetIpv4())
                                    : Address(Inet6SocketAddress::ConvertFrom(from).GetIpv6()));
        Stream& stream = m_streams.try_emplace(peer, *this, peer).first->second;
        stream.Attach(socket, true);
        if (m_listeners.empty())
        {
            stream.Detach(); // The handshake began before the endpoint closed
        }
    }

    Ptr<Node> m_node;
    uint16_t m_port;
    std::vector<Ptr<Socket>> m_listeners;
    PeerTable m_clients;
    std::map<Peer, Stream> m_streams;
};

class TcpClient : public CoreEndpoint
{
  public:
    TcpClient(Ptr<Node> node, const std::vector<Address>& servers, const Time& maxWait)
        : m_node(node),
          m_addresses(servers),
          m_maxWait(maxWait)
    {
        for (Peer peer = 0; peer < servers.size(); ++peer)
        {
            Server& server = m_servers.try_emplace(peer, *this, peer).first->second;
            server.stream.onBroken = [this, peer, &server] {
                server.retry = Simulator::Schedule(Seconds(RECONNECT_SECONDS),
                                                   &TcpClient::Reconnect,
                                                   this,
                                                   peer);
            };
        }
    }

    void Send(Peer to, const Message& message) override
    {
        if (!m_isOpen)
        {
            return;
        }
        Server& server = m_servers.at(to);
        server.stream.Send(message);
        if (!server.stream.IsAttached() && server.retry.IsExpired())
        {
            Reconnect(to);
        }
    }

    void Open() override
    {
        m_isOpen = true;
        for (const auto& entry : m_servers)
        {
            Connect(entry.first);
        }
    }

    void Close() override
    {
        m_isOpen = false;
        for (auto& [peer, server] : m_servers)
        {
            server.retry.Cancel();
            server.stream.Detach();
        }
    }

  private:
    struct Server
    {
        Server(CoreEndpoint& endpoint, Peer peer)
            : stream(endpoint, peer)
        {
        }

        Stream stream;
        EventId retry;
    };

    void Connect(Peer peer)
    {
        // ns-3 delivers a packet to its sender's own address within the call that sends it, which
        // breaks its TCP. The loopback device does not.
        const Address& given = m_addresses.at(peer);
        const Address address = HasAddress(m_node, given) ? ToLoopback(given) : given;
        const auto socket = OpenClientSocket(m_node, TcpSocketFactory::GetTypeId(), address);
        Stream& stream = m_servers.at(peer).stream;
        stream.Attach(socket, false);
        if (socket->Connect(address) != 0)
        {
            ReportSendFailure(*socket, address);
            stream.Detach();
        }
    }

    void Reconnect(Peer peer)
    {
        Stream& stream = m_servers.at(peer).stream;
        stream.DropUnsentUntil(Simulator::Now() - m_maxWait);
        if (stream.HasUnsent() && !stream.IsAttached())
        {
            Connect(peer);
        }
    }

    Ptr<Node> m_node;
    std::vector<Address> m_addresses;
    Time m_maxWait;
    std::map<Peer, Server> m_servers;
    bool m_isOpen{false};
};

} // namespace

std::unique_ptr<CoreEndpoint>
MakeTcpServer(Ptr<Node> node, uint16_t port)
{
    return std::make_unique<TcpServer>(node, port);
}

std::unique_ptr<CoreEndpoint>
MakeTcpClient(Ptr<Node> node, const std::vector<Address>& servers, const Time& maxWait)
{
    return std::make_unique<TcpClient>(node, servers, maxWait);
}

} // namespace ns3::aka
