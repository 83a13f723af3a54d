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
#include <numeric>

namespace ns3::aka
{

/// Carries a RadioChannel's packets as blocks, and sends the lost blocks again. It stands for HARQ
/// and RLC together.
///
/// All blocks of a packet go at once, and all that were lost go again RetryDelay after the end of
/// that try. Without retries, a packet that lacks a block is lost in silence. With them, a block
/// that runs out of tries is a radio link failure, which ends its connection.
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
        Try(queue.back());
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

    /// Gives the number that decides whether one try of one block is lost. For the first try of the
    /// first block, it is the one that decides the fate of a whole packet on a link without blocks.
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
        std::vector<uint32_t> missing{}; ///< The blocks that the last try has lost
        uint32_t blockSize{0};
        uint32_t tries{0};
        RadioChannel::Steps lastTryEnd{0};
        bool isDropped{false};
    };

    /// The packets of one UE and direction, which are handed on in order. An event refers to each
    /// one that still misses a block, so it stays until that event has run.
    using Queue = std::list<Pending>;

    struct Link
    {
        std::array<Queue, 2> queues; ///< By direction
        Connection failed{0};        ///< Connections up to this one carry nothing any more
    };

    [[nodiscard]] bool HasFailed(uint32_t ue, Connection connection) const
    {
        return connection > 0 && connection <= m_links[ue].failed;
    }

    /// Makes one try, and schedules what follows if a block is still missing.
    void Try(Pending& packet)
    {
        const RadioTransmission& transmission = packet.transmission;
        if (HasFailed(transmission.ue, packet.connection) ||
            transmission.sn != m_channel.GetServingSn(transmission.ue))
        {
            packet.isDropped = true;
            m_channel.Drop(transmission, "its connection has failed, or the UE has left that SN");
        }
        else
        {
            SendBlocks(packet);
        }
        if (packet.isDropped || packet.missing.empty())
        {
            Release(transmission.ue, transmission.direction);
            return;
        }
        const RadioSettings& link = m_channel.GetLink(transmission.ue);
        const Time untilEnd = TimeStep(packet.lastTryEnd) - Simulator::Now();
        if (packet.tries <= link.blockRetries)
        {
            Simulator::Schedule(untilEnd + link.retryDelay,
                                &BlockSender::Try,
                                this,
                                std::ref(packet));
        }
        else
        {
            Simulator::Schedule(untilEnd, &BlockSender::GiveUp, this, std::ref(packet));
        }
    }

    void SendBlocks(Pending& packet)
    {
        const RadioTransmission& transmission = packet.transmission;
        const uint32_t size = std::max(transmission.packet->GetSize(), 1U);
        if (packet.tries == 0)
        {
            const uint32_t blockSize = m_channel.GetLink(transmission.ue).blockSize;
            packet.blockSize = blockSize > 0 ? blockSize : size;
            packet.missing.resize((size - 1) / packet.blockSize + 1);
            std::iota(packet.missing.begin(), packet.missing.end(), 0);
        }
        uint64_t bytes = 0;
        for (const uint32_t block : packet.missing)
        {
            bytes += std::min(packet.blockSize, size - block * packet.blockSize);
        }
        packet.lastTryEnd = m_channel.TakeAirTime(transmission, bytes);

        const double arrives = m_channel.GetDeliveryProbability(transmission);
        const auto getsThrough = [&](uint32_t block) {
            return DrawForTry(packet.random, packet.tries, block) < arrives;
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
    std::deque<Link> m_links; ///< By UE; a deque, so that growing it moves no queue
};

} // namespace ns3::aka

#endif // AKA_BLOCK_SENDER_H
