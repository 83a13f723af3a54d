// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-block-sender.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-radio-settings.h"
#include "ns3/aka-radio-socket.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ns3::aka
{

namespace
{

/// Reads the connection number with which the module's applications begin each packet.
Connection
ReadConnection(const Packet& packet)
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
double
DrawForTry(KeyedRandom random, uint32_t earlierTries, uint32_t block)
{
    const uint64_t key = uint64_t{earlierTries} << 32 | block;
    return (key == 0 ? random : random.Fork(key)).Uniform();
}

double
DrawForJitter(KeyedRandom random)
{
    random.Uniform();
    return random.Uniform();
}

} // namespace

BlockSender::BlockSender(RadioChannel& channel)
    : m_channel(channel)
{
}

void
BlockSender::Send(const RadioTransmission& transmission, KeyedRandom random)
{
    if (transmission.ue >= m_links.size())
    {
        m_links.resize(m_channel.GetNUes());
    }
    Queue& queue = m_links[transmission.ue].queues.at(static_cast<size_t>(transmission.direction));
    queue.push_back({transmission, random, ReadConnection(*transmission.packet)});
    Try(queue.back());
}

bool
BlockSender::HasFailed(uint32_t ue, Connection connection) const
{
    return connection > 0 && connection <= m_links[ue].failed;
}

void
BlockSender::Try(Pending& packet)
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
        Simulator::Schedule(untilEnd + link.retryDelay, &BlockSender::Try, this, std::ref(packet));
    }
    else
    {
        Simulator::Schedule(untilEnd, &BlockSender::GiveUp, this, std::ref(packet));
    }
}

void
BlockSender::SendBlocks(Pending& packet)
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

void
BlockSender::GiveUp(Pending& packet)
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

void
BlockSender::Release(uint32_t ue, RadioDirection direction)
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

void
BlockSender::Arrive(const RadioTransmission& transmission, Connection connection)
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

} // namespace ns3::aka
