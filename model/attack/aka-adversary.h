// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ADVERSARY_H
#define AKA_ADVERSARY_H

#include "ns3/aka-crypto.h"
#include "ns3/aka-radio-channel.h"

namespace ns3::aka
{

class Adversary;

/// One signalling connection, to send on. It tells nothing of the UE at its end.
class Contact
{
  private:
    friend class Adversary;

    Contact(uint32_t ue, uint32_t connection)
        : m_ue(ue),
          m_connection(connection)
    {
    }

    uint32_t m_ue;
    uint32_t m_connection;
};

/// All that the adversary learns of a transmission.
struct Heard
{
    Contact contact;
    Direction direction;
    Bytes bytes; ///< The NAS message
    Time time;
};

enum class Fate : uint8_t
{
    PASS,
    DROP,
};

/// What an adversary does with each message. To change one, it drops it and sends another.
class Strategy
{
  public:
    virtual ~Strategy() = default;

    [[nodiscard]] virtual Fate Intercept(Adversary& adversary, const Heard& heard) = 0;
};

/// A node on the simulated radio. It hears every message as it is sent; what it sends or lets pass
/// meets the channel's delay and loss. A channel has one adversary at a time.
class Adversary
{
  public:
    explicit Adversary(Ptr<RadioChannel> channel);
    ~Adversary();
    Adversary(const Adversary&) = delete;
    Adversary& operator=(const Adversary&) = delete;

    /// The strategy must live for as long as it is in use. With none, everything passes.
    void SetStrategy(Strategy* strategy);

    /// Sends as the UE on the uplink, and as its cell on the downlink.
    void Send(const Contact& contact, Direction direction, ByteView message);

    /// Opens a connection as a UE of its own, in the cell that now serves `near`.
    [[nodiscard]] Contact Connect(const Contact& near);

    /// The index of the SN whose cell carries the connection. A cell broadcasts its network.
    [[nodiscard]] uint32_t GetSn(const Contact& contact) const;

    /// Called for each message that reaches one of its own UEs. Its strategy has heard it already.
    std::function<void()> onArrival;

  private:
    void Drain(Ptr<Socket> socket) const;
    bool Intercept(const RadioTransmission& transmission);

    Ptr<RadioChannel> m_channel;
    Ptr<Node> m_node;
    Strategy* m_strategy{nullptr};
    std::vector<Contact> m_own; ///< The last connection of each UE that it poses as
    uint64_t m_connections{0};
};

} // namespace ns3::aka

#endif // AKA_ADVERSARY_H
