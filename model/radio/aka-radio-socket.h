// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_SOCKET_H
#define AKA_RADIO_SOCKET_H

#include "ns3/aka-radio-channel.h"
#include "ns3/aka-signalling-link.h"

#include "ns3/socket.h"

#include <list>

namespace ns3::aka
{

/// A datagram socket that sends directly on a RadioChannel, without an IP stack. The channel
/// creates it, already bound. A UE's socket sends to SNs, and an SN's socket sends to UEs. On a
/// UE's socket, Send() goes to the serving SN.
class RadioSocket : public Socket, public SignallingLink
{
  public:
    static TypeId GetTypeId();

    /// `index` identifies the owner, which is a UE if `sends` is the uplink and an SN otherwise.
    RadioSocket(Ptr<RadioChannel> channel, Ptr<Node> node, RadioDirection sends, uint32_t index);

    /// Returns the 6-byte link address of a UE (uplink) or an SN (downlink).
    [[nodiscard]] static Address MakeAddress(RadioDirection sends, uint32_t index);

    void Deliver(Ptr<Packet> packet, uint32_t sender);

    /// Tells the application, in its own node's context, that a connection to that peer has failed.
    void ReportFailure(uint32_t peer, Connection connection);

    bool NeedsAccess() const override;
    void RequestAccess(const MessageId& request, AccessCallback onEnd) override;
    void CancelAccess() override;
    bool MeasuresAirTime() const override;
    void Serve(RoleApplication& application) override;

    /// Gives the id of the socket's node, without reading the node.
    [[nodiscard]] uint32_t GetContext() const
    {
        return m_context;
    }

    using Socket::Recv;
    using Socket::RecvFrom;
    using Socket::Send;
    using Socket::SendTo;

    SocketErrno GetErrno() const override;
    SocketType GetSocketType() const override;
    Ptr<Node> GetNode() const override;
    int Bind(const Address& address) override;
    int Bind() override;
    int Bind6() override;
    int Close() override;
    int ShutdownSend() override;
    int ShutdownRecv() override;
    int Connect(const Address& address) override;
    int Listen() override;
    uint32_t GetTxAvailable() const override;
    int Send(Ptr<Packet> packet, uint32_t flags) override;
    int SendTo(Ptr<Packet> packet, uint32_t flags, const Address& to) override;
    uint32_t GetRxAvailable() const override;
    Ptr<Packet> Recv(uint32_t maxSize, uint32_t flags) override;
    Ptr<Packet> RecvFrom(uint32_t maxSize, uint32_t flags, Address& from) override;
    int GetSockName(Address& address) const override;
    int GetPeerName(Address& address) const override;
    bool SetAllowBroadcast(bool allowBroadcast) override;
    bool GetAllowBroadcast() const override;

  private:
    struct Datagram
    {
        Ptr<Packet> packet;
        uint32_t sender;
    };

    static void TellApplication(Ptr<Socket> socket);

    void DoDispose() override;
    void NotifyFailure(uint32_t peer, Connection connection);
    [[nodiscard]] RadioDirection GetPeerDirection() const;
    int Fail(SocketErrno error) const;

    Ptr<RadioChannel> m_channel;
    Ptr<Node> m_node;
    std::list<Datagram> m_received; ///< A list, because even an empty deque allocates 512 bytes
    RoleApplication* m_application{nullptr};
    uint32_t m_context;
    uint32_t m_index;
    mutable SocketErrno m_errno{ERROR_NOTERROR};
    RadioDirection m_sends;
    bool m_canSend{true};
    bool m_canReceive{true};
    /// Remembers whether the channel had a carrier, for use after disposal.
    bool m_hadCarrier{false};
};

} // namespace ns3::aka

#endif // AKA_RADIO_SOCKET_H
