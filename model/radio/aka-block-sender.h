// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BLOCK_SENDER_H
#define AKA_BLOCK_SENDER_H

#include "ns3/aka-events.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-radio-socket.h"
#include "ns3/aka-settings.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <list>
#include <map>
#include <numeric>
#include <tuple>

namespace ns3::aka
{

/// Carries a RadioChannel's packets as blocks, and retransmits the lost blocks. It models HARQ and
/// RLC together.
///
/// All blocks of a packet are sent at once, and the lost ones are sent again RetryDelay after the
/// end of that try. Every fourth pause is lengthened until four pauses add up to PollTimer. If
/// retries are off, a packet with a lost block is dropped, and neither end is told. If they are on,
/// a block that runs out of tries causes a radio link failure, which ends its connection.
///
/// This class also holds the backlog of a busy cell, and drops from it the packets of connections
/// that their UE has given up. So even on a link without blocks, it carries the packets that must
/// wait, each as one block.
class BlockSender
{
  public:
    explicit BlockSender(RadioChannel& channel)
        : m_channel(channel)
    {
    }

    /// \param random the packet's own random sequence
    void Send(const RadioTransmission& transmission, KeyedRandom random)
    {
        if (transmission.ue >= m_links.size())
        {
            m_links.resize(m_channel.GetNUes());
        }
        Queue& queue =
            m_links[transmission.ue].queues.at(static_cast<size_t>(transmission.direction));
        queue.push_back({transmission, random, ReadConnection(*transmission.packet)});
        Pending& packet = queue.back();
        const uint32_t size = std::max(transmission.packet->GetSize(), 1U);
        const uint32_t blockSize = m_channel.GetLink(transmission.ue).blockSize;
        packet.blockSize = blockSize > 0 ? blockSize : size;
        packet.missing.resize((size - 1) / packet.blockSize + 1);
        std::iota(packet.missing.begin(), packet.missing.end(), 0);
        Try(packet);
    }

    /// Whether a packet would wait behind the cell's backlog, or behind another packet of its UE.
    [[nodiscard]] bool MustWait(const RadioTransmission& transmission)
    {
        const auto direction = static_cast<size_t>(transmission.direction);
        return HasBacklog(transmission) || (transmission.ue < m_links.size() &&
                                            !m_links[transmission.ue].queues.at(direction).empty());
    }

  private:
    /// Reads the connection number with which the module's applications begin each packet.
    static Connection ReadConnection(const Packet& packet)
    {
        std::array<uint8_t, sizeof(Connection)> bytes{};
        if (FindMessageId(packet))
        {
            packet.CopyData(bytes.data(), bytes.size());
        }
        return ByteReader(bytes).TakeU32();
    }

    /// Gives the uniform number that decides whether one try of one block is lost. The first try of
    /// the first block gets the same number as a whole packet gets on a link without blocks.
    static double DrawForTry(KeyedRandom random, uint32_t earlierTries, uint32_t block)
    {
        const uint64_t key = uint64_t{earlierTries} << 32 | block;
        return (key == 0 ? random : random.Fork(key)).Uniform();
    }

    static double DrawForJitter(KeyedRandom random)
    {
        random.Uniform();
        return random.Uniform();
    }

    /// A packet that has not been handed on yet.
    struct Pending
    {
        RadioTransmission transmission;
        KeyedRandom random;
        Connection connection; ///< Is 0 for a packet that no application of this module sent
        std::vector<uint32_t> missing{}; ///< The blocks that have not got through
        uint32_t blockSize{0};
        uint32_t tries{0};
        RadioChannel::Steps lastTryEnd{0};
        bool isDropped{false};
    };

    /// The packets of one UE and direction, which are delivered in order. An event or a backlog
    /// refers to each packet that still misses a block, so such a packet must stay in the list
    /// until its next try.
    using Queue = std::list<Pending>;

    struct Link
    {
        std::array<Queue, 2> queues; ///< By direction
        Connection failed{0};        ///< Connections up to this one carry nothing any more
    };

    /// One try of a packet, with the state of its link when it began to wait.
    struct Turn
    {
        Pending* packet;
        RadioChannel::Ticket ticket;
        double arrives; ///< The probability that a block gets through
    };

    /// A cell, a band and a direction, which share air time.
    using Lane = std::tuple<uint32_t, uint32_t, RadioDirection>;

    [[nodiscard]] bool HasFailed(uint32_t ue, Connection connection) const
    {
        return connection > 0 && connection <= m_links[ue].failed;
    }

    [[nodiscard]] Lane FindLane(const RadioTransmission& transmission) const
    {
        const RadioChannel::Ue& ue = m_channel.m_ues[transmission.ue];
        return {ue.cell, ue.band, transmission.direction};
    }

    /// Whether the cell is reserved beyond the next radio frame. A packet that fits in that frame
    /// is treated as granted, and does not join the backlog.
    [[nodiscard]] bool IsFull(const RadioTransmission& transmission, uint32_t cell)
    {
        return m_channel.GetBusyUntil(transmission, cell) - Simulator::Now().GetTimeStep() >
               m_frame;
    }

    [[nodiscard]] bool HasBacklog(const RadioTransmission& transmission)
    {
        const Lane lane = FindLane(transmission);
        return m_backlogs.count(lane) > 0 || IsFull(transmission, std::get<0>(lane));
    }

    /// Makes one try, as soon as the cell has room for it.
    void Try(Pending& packet)
    {
        const RadioTransmission& transmission = packet.transmission;
        if (HasFailed(transmission.ue, packet.connection) ||
            transmission.sn != m_channel.GetServingSn(transmission.ue))
        {
            Discard(packet, "its connection has failed, or the UE has left that SN");
            return;
        }
        const Turn turn{&packet,
                        m_channel.TakeTicket(transmission.ue),
                        m_channel.GetDeliveryProbability(transmission)};
        if (!HasBacklog(transmission))
        {
            Transmit(turn);
            return;
        }
        const auto [backlog, isNew] = m_backlogs.try_emplace(FindLane(transmission));
        backlog->second.push_back(turn);
        if (isNew)
        {
            AwaitCell(backlog->first, turn);
        }
    }

    void AwaitCell(const Lane& lane, const Turn& first)
    {
        const auto free = m_channel.GetBusyUntil(first.packet->transmission, first.ticket.cell);
        Simulator::Schedule(TimeStep(free) - Simulator::Now(), &BlockSender::Serve, this, lane);
    }

    /// Gives the cell's next frame to the tries that have waited longest.
    void Serve(Lane lane)
    {
        for (auto& backlog = m_backlogs.at(lane); !backlog.empty(); backlog.pop_front())
        {
            Pending& packet = *backlog.front().packet;
            const RadioSocket& ueEnd = *m_channel.m_ues[packet.transmission.ue].socket;
            if (packet.connection > 0 && packet.connection <= ueEnd.abandoned)
            {
                Discard(packet, "the UE has given up its connection");
            }
            else if (IsFull(packet.transmission, std::get<0>(lane)))
            {
                AwaitCell(lane, backlog.front());
                return;
            }
            else
            {
                Transmit(backlog.front());
            }
        }
        m_backlogs.erase(lane);
    }

    void Discard(Pending& packet, const char* reason)
    {
        packet.isDropped = true;
        m_channel.Drop(packet.transmission, reason);
        Release(packet.transmission.ue, packet.transmission.direction);
    }

    /// Sends the missing blocks, and schedules what follows if one is still missing.
    void Transmit(const Turn& turn)
    {
        Pending& packet = *turn.packet;
        const RadioTransmission& transmission = packet.transmission;
        SendBlocks(turn);
        if (packet.missing.empty())
        {
            Release(transmission.ue, transmission.direction);
            return;
        }
        const RadioSettings& link = m_channel.GetLink(transmission.ue);
        const Time untilEnd = TimeStep(packet.lastTryEnd) - Simulator::Now();
        if (packet.tries <= link.blockRetries)
        {
            // RLC sends a block again only once t-PollRetransmit has expired (TS 38.322 5.3.3.4).
            constexpr uint32_t ROUND = RadioSettings::HARQ_TRIES;
            const Time pause =
                packet.tries % ROUND == 0
                    ? Max(link.retryDelay, link.pollTimer - link.retryDelay * (ROUND - 1))
                    : link.retryDelay;
            Simulator::Schedule(untilEnd + pause, &BlockSender::Try, this, std::ref(packet));
        }
        else
        {
            Simulator::Schedule(untilEnd, &BlockSender::GiveUp, this, std::ref(packet));
        }
    }

    void SendBlocks(const Turn& turn)
    {
        Pending& packet = *turn.packet;
        const RadioTransmission& transmission = packet.transmission;
        const uint32_t size = std::max(transmission.packet->GetSize(), 1U);
        uint64_t bytes = 0;
        for (const uint32_t block : packet.missing)
        {
            bytes += std::min(packet.blockSize, size - block * packet.blockSize);
        }
        packet.lastTryEnd = m_channel.TakeAirTime(transmission, bytes, turn.ticket);

        const auto getsThrough = [&](uint32_t block) {
            return DrawForTry(packet.random, packet.tries, block) < turn.arrives;
        };
        auto& missing = packet.missing;
        missing.erase(std::remove_if(missing.begin(), missing.end(), getsThrough), missing.end());
        ++packet.tries;
        AKA_ASSERT(packet.lastTryEnd >= Simulator::Now().GetTimeStep());
    }

    void GiveUp(Pending& packet)
    {
        const auto [ue, sn, direction, bytes] = packet.transmission;
        packet.isDropped = true;
        m_channel.Drop(packet.transmission, "a block has run out of tries");
        if (packet.tries > 1 && packet.connection > m_links[ue].failed)
        {
            m_links[ue].failed = packet.connection;
            RadioSocket& ueEnd = *m_channel.m_ues[ue].socket;
            ++ueEnd.usage.failures;
            ueEnd.ReportFailure(sn, packet.connection);
            m_channel.m_sns[sn]->ReportFailure(ue, packet.connection);
        }
        Release(ue, direction);
    }

    /// Hands on the packets that are complete, up to the first that is not.
    void Release(uint32_t ue, RadioDirection direction)
    {
        Queue& queue = m_links[ue].queues.at(static_cast<size_t>(direction));
        for (; !queue.empty() && (queue.front().isDropped || queue.front().missing.empty());
             queue.pop_front())
        {
            if (const Pending& packet = queue.front(); !packet.isDropped)
            {
                const auto arrival =
                    packet.lastTryEnd + m_channel.GetFlightTime(ue, DrawForJitter(packet.random));
                Simulator::ScheduleWithContext(m_channel.GetReceivingNode(packet.transmission),
                                               m_channel.QueueArrival(packet.transmission, arrival),
                                               &BlockSender::Arrive,
                                               this,
                                               packet.transmission,
                                               packet.connection);
            }
        }
    }

    void Arrive(const RadioTransmission& transmission, Connection connection)
    {
        const auto& [ue, sn, direction, packet] = transmission;
        if (HasFailed(ue, connection))
        {
            m_channel.Drop(transmission, "its connection has failed");
        }
        else
        {
            m_channel.Receive(ue, sn, direction, packet->Copy());
        }
    }

    RadioChannel& m_channel;
    RadioChannel::Steps m_frame{MilliSeconds(10).GetTimeStep()};
    std::map<Lane, std::deque<Turn>> m_backlogs; ///< Holds only the lanes that have a backlog
    std::deque<Link> m_links; ///< By UE; a deque, so that growing it moves no queue
};

} // namespace ns3::aka

#endif // AKA_BLOCK_SENDER_H
