// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CORE_ENDPOINT_H
#define AKA_CORE_ENDPOINT_H

#include "ns3/aka-message.h"

#include "ns3/address.h"
#include "ns3/node.h"
#include "ns3/nstime.h"

#include <functional>
#include <memory>

namespace ns3::aka
{

/// One end of the path between SNs and an HN. An SN's end is a client, which identifies each
/// replica of the HN by its index in the list of servers. The HN's end is a server, which numbers
/// the SNs in the order in which they first contact it.
class CoreEndpoint
{
  public:
    virtual ~CoreEndpoint() = default;

    /// Sends a message, which is lost if the endpoint is not open.
    virtual void Send(Peer to, const Message& message) = 0;

    virtual void Open() = 0;
    virtual void Close() = 0;

    /// Loses every message, in and out, until the next Open().
    virtual void Suspend()
    {
        Close();
    }

    std::function<void(Peer from, ByteView message, const MessageId& id)> onReceive;
};

// Over UDP, each message is a datagram.
[[nodiscard]] std::unique_ptr<CoreEndpoint> MakeUdpServer(Ptr<Node> node, uint16_t port);
[[nodiscard]] std::unique_ptr<CoreEndpoint> MakeUdpClient(Ptr<Node> node,
                                                          const std::vector<Address>& servers);

/// Makes a server that answers each IP address on the newest connection from it.
[[nodiscard]] std::unique_ptr<CoreEndpoint> MakeTcpServer(Ptr<Node> node, uint16_t port);

/// Makes a client that keeps a connection to each server. While a connection is down, messages for
/// it wait. Each time the client reconnects, it drops those that have waited for `maxWait` or
/// longer.
[[nodiscard]] std::unique_ptr<CoreEndpoint> MakeTcpClient(Ptr<Node> node,
                                                          const std::vector<Address>& servers,
                                                          const Time& maxWait);

} // namespace ns3::aka

#endif // AKA_CORE_ENDPOINT_H
