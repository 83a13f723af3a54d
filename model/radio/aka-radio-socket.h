// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_SOCKET_H
#define AKA_RADIO_SOCKET_H

#include "ns3/aka-radio-channel.h"

#include "ns3/socket.h"

#include <list>

namespace ns3::aka
{

/// A datagram socket straight on a RadioChannel, which makes it. It is bound from the start.
/// A UE's socket sends to SNs, and an SN's to UEs; Send() on a UE's reaches its serving SN.
class RadioSocket : public Socket
{
  public:
    static TypeId GetTypeId();

    /// `index` is that of the UE if it sends on the uplink, else that of the SN.
    RadioSocket(Ptr<RadioChannel> channel, Ptr<Node> node, RadioDirection sends, uint32_t index);

    /// The 6-byte link address of the UE or SN that sends in this direction.
    [[nodiscard]] static Address MakeAddress(RadioDirection sends, uint32_t index);

    void Deliver(Ptr<Packet> packet, uint32_t sender);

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

    void DoDispose() override;
    [[nodiscard]] RadioDirection GetPeerDirection() const;
    int Fail(SocketErrno error) const;

    Ptr<RadioChannel> m_channel;
    Ptr<Node> m_node;
    std::list<Datagram> m_received; ///< A deque would hold half a kilobyte even when empty
    uint32_t m_index;
    mutable SocketErrno m_errno{ERROR_NOTERROR};
    RadioDirection m_sends;
    bool m_canSend{true};
    bool m_canReceive{true};
};

} // namespace ns3::aka

#endif // AKA_RADIO_SOCKET_H
