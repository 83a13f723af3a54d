// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-core-network.h"
#include "ns3/aka-message-tag.h"

#include "ns3/simulator.h"

#include <deque>
#include <map>
#include <set>

namespace ns3::aka
{

namespace
{

constexpr size_t UDP_HEADER = 8;
constexpr size_t IP_AND_PPP_HEADERS = 22;
constexpr size_t MAX_IP_PAYLOAD = 1480; // Of a point-to-point device's 1500 bytes

/// One direction of a link.
class Wire
{
  public:
    using Receiver = std::function<void(ByteView bytes, const MessageId& id)>;

    Wire(const CoreSettings& settings,
         const KeyedRandom& random,
         bool isRoaming,
         bool isFromSn,
         uint32_t toNode,
         Receiver receive)
        : m_settings(settings),
          m_delay(isRoaming ? settings.roamingDelay : settings.delay),
          m_draws(random),
          m_isFromSn(isFromSn),
          m_toNode(toNode),
          m_receive(std::move(receive))
    {
    }

    void Send(const Message& message)
    {
        m_queue.push_back({message.bytes, message.id});
        if (!m_isBusy)
        {
            TransmitNext();
        }
    }

  private:
    struct Datagram
    {
        Bytes bytes;
        MessageId id;
    };

    void TransmitNext()
    {
        m_isBusy = !m_queue.empty();
        if (!m_isBusy)
        {
            return;
        }
        Datagram datagram = std::move(m_queue.front());
        m_queue.pop_front();
        const Time airTime = GetAirTime(datagram.bytes.size());
        Simulator::Schedule(airTime, &Wire::TransmitNext, this);

        KeyedRandom random = m_draws.For(datagram.id, m_isFromSn);
        if (random.Uniform() >= m_settings.loss)
        {
            const Time jitter =
                TimeStep(std::llround(m_settings.jitter.GetDouble() * random.Uniform()));
            Simulator::ScheduleWithContext(m_toNode,
                                           airTime + m_delay + jitter,
                                           &Wire::Arrive,
                                           this,
                                           std::make_shared<Datagram>(std::move(datagram)));
        }
    }

    /// Keeps the time for each size, because ns-3 needs a long division to compute it.
    Time GetAirTime(size_t size)
    {
        const auto [known, isNew] = m_airTimes.try_emplace(size);
        for (size_t left = isNew ? UDP_HEADER + size : 0; left > 0;
             left -= std::min(left, MAX_IP_PAYLOAD))
        {
            known->second += m_settings.rate.CalculateBytesTxTime(IP_AND_PPP_HEADERS +
                                                                  std::min(left, MAX_IP_PAYLOAD));
        }
        return known->second;
    }

    /// The datagram is shared, because ns-3 copies an event's arguments.
    void Arrive(const std::shared_ptr<Datagram>& datagram)
    {
        m_receive(datagram->bytes, datagram->id);
    }

    CoreSettings m_settings;
    Time m_delay;
    PacketDraws m_draws;
    bool m_isFromSn;
    uint32_t m_toNode;
    Receiver m_receive;
    std::deque<Datagram> m_queue;
    std::map<size_t, Time> m_airTimes;
    bool m_isBusy{false};
};

class DirectEndpoint : public CoreEndpoint
{
  public:
    void Send(Peer to, const Message& message) override
    {
        if (m_isOpen)
        {
            wires.at(to).Send(message);
        }
    }

    void Open() override
    {
        m_isOpen = true;
    }

    void Close() override
    {
        m_isOpen = false;
    }

    /// Gives the receiver for the peer that gets the next wire.
    Wire::Receiver MakeReceiver()
    {
        return [this, from = wires.size()](ByteView bytes, const MessageId& id) {
            if (m_isOpen)
            {
                onReceive(from, bytes, id);
            }
        };
    }

    std::deque<Wire> wires; ///< By peer

  private:
    bool m_isOpen{false};
};

} // namespace

bool
DirectCore::HasDefaultStack()
{
    const std::set<std::string> stack{"Internet", "Network", "PointToPoint", "TrafficControl"};
    for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
    {
        const TypeId type = TypeId::GetRegistered(index);
        for (size_t i = stack.count(type.GetGroupName()) > 0 ? type.GetAttributeN() : 0; i-- > 0;)
        {
            if (const auto attribute = type.GetAttribute(i);
                attribute.initialValue != attribute.originalInitialValue)
            {
                return false;
            }
        }
    }
    return true;
}

DirectCore::DirectCore(const CoreSettings& settings, int64_t& stream)
    : m_settings(settings),
      m_random(KeyedRandom::FromStream(stream++))
{
}

std::unique_ptr<CoreEndpoint>
DirectCore::MakeEndpoint()
{
    return std::make_unique<DirectEndpoint>();
}

void
DirectCore::Connect(CoreEndpoint& sn,
                    uint32_t snNode,
                    CoreEndpoint& hn,
                    uint32_t hnNode,
                    bool isRoaming) const
{
    auto& snEnd = dynamic_cast<DirectEndpoint&>(sn);
    auto& hnEnd = dynamic_cast<DirectEndpoint&>(hn);
    Wire::Receiver atSn = snEnd.MakeReceiver();
    snEnd.wires.emplace_back(m_settings, m_random, isRoaming, true, hnNode, hnEnd.MakeReceiver());
    hnEnd.wires.emplace_back(m_settings, m_random, isRoaming, false, snNode, std::move(atSn));
}

} // namespace ns3::aka
