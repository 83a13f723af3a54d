// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-radio-channel.h"

#include "ns3/aka-block-sender.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-radio-socket.h"
#include "ns3/aka-random-access.h"
#include "ns3/aka-setting.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::aka
{

NS_LOG_COMPONENT_DEFINE("AkaRadioChannel");
NS_OBJECT_ENSURE_REGISTERED(RadioChannel);

namespace
{

/// The latest time until which a cell can be busy. It is half the range of Time, so that adding a
/// delay to a long backlog cannot overflow.
constexpr int64_t LAST_BUSY_STEP = int64_t{1} << 62;

/// The index at which the packets' random sequences are forked from the channel's stream. Each UE's
/// outages are forked at the UE's index, so the two never collide.
constexpr uint64_t PACKET_DRAWS = UINT64_MAX;

/// Returns true if a UE is in an outage at `now`. Outages follow a two-state Markov process, in
/// which they fill `share` of the time and have the mean length `burst`.
///
/// Such a process draws its state afresh at the points of a Poisson process with mean spacing burst
/// * (1 - share), so only the last point before now matters. Time is cut into slots of that
/// spacing, each with its own random sequence. Thus the answer needs no events and no stored state,
/// and does not depend on earlier calls.
bool
IsOut(const KeyedRandom& process, double share, const Time& burst, const Time& now)
{
    const double position = now.GetDouble() / std::max(burst.GetDouble() * (1 - share), 1.0);
    auto slot = static_cast<uint64_t>(position);
    double latest = position - std::floor(position);
    for (;; --slot, latest = 1)
    {
        KeyedRandom random = process.Fork(slot);
        double point = 1 - random.Exponential();
        while (point >= 0)
        {
            const bool out = random.Uniform() < share;
            if (point <= latest)
            {
                return out;
            }
            point -= random.Exponential();
        }
    }
}

} // namespace

TypeId
RadioChannel::GetTypeId()
{
    static TypeId tid =
        WithSettings(TypeId("ns3::aka::RadioChannel").SetParent<Object>().SetGroupName("Aka"))
            .AddConstructor<RadioChannel>()
            .AddTraceSource("Tx",
                            "A packet is sent, whether or not it will arrive",
                            MakeTraceSourceAccessor(&RadioChannel::m_txTrace),
                            "ns3::aka::RadioChannel::TransmissionCallback")
            .AddTraceSource("Drop",
                            "A packet that was sent will not arrive",
                            MakeTraceSourceAccessor(&RadioChannel::m_dropTrace),
                            "ns3::aka::RadioChannel::TransmissionCallback");
    return tid;
}

RadioChannel::RadioChannel()
    : m_outages(KeyedRandom::FromStream(-1)),
      m_draws(std::make_unique<PacketDraws>(m_outages.Fork(PACKET_DRAWS))),
      m_blocks(std::make_unique<BlockSender>(*this)),
      m_access(std::make_unique<RandomAccess>(*this))
{
}

RadioChannel::~RadioChannel() = default;

void
RadioChannel::DoDispose()
{
    for (const auto& ue : m_ues)
    {
        ue.socket->Dispose();
    }
    for (const auto& socket : m_sns)
    {
        socket->Dispose();
    }
    m_ues.clear();
    m_sns.clear();
    m_signalLoss = nullptr;
    m_carrier = nullptr;
    m_interceptor = nullptr;
    Object::DoDispose();
}

int64_t
RadioChannel::AssignStreams(int64_t stream)
{
    m_outages = KeyedRandom::FromStream(stream);
    *m_draws = PacketDraws(m_outages.Fork(PACKET_DRAWS));
    return 1;
}

uint32_t
RadioChannel::AddSn(Ptr<Node> node)
{
    m_sns.push_back(CreateObject<RadioSocket>(this, node, RadioDirection::DOWNLINK, GetNSns()));
    return GetNSns() - 1;
}

uint32_t
RadioChannel::AddCell(uint32_t sn)
{
    NS_ABORT_MSG_IF(sn >= m_sns.size(), "Add an SN before its cells");
    m_cells.push_back({sn, {}});
    return m_cells.size() - 1;
}

uint32_t
RadioChannel::AddUe(Ptr<Node> node, uint32_t cell)
{
    NS_ABORT_MSG_IF(cell >= m_cells.size(), "Add a cell before its UEs");
    auto socket = CreateObject<RadioSocket>(this, node, RadioDirection::UPLINK, GetNUes());
    m_ues.push_back({socket, nullptr, cell, 0, 0, {}});
    return GetNUes() - 1;
}

uint32_t
RadioChannel::GetNSns() const
{
    return m_sns.size();
}

uint32_t
RadioChannel::GetNUes() const
{
    return m_ues.size();
}

Ptr<Socket>
RadioChannel::GetSnSocket(uint32_t sn) const
{
    return m_sns.at(sn);
}

Ptr<Socket>
RadioChannel::GetUeSocket(uint32_t ue) const
{
    return m_ues.at(ue).socket;
}

Address
RadioChannel::GetSnAddress(uint32_t sn)
{
    return RadioSocket::MakeAddress(RadioDirection::DOWNLINK, sn);
}

uint32_t
RadioChannel::GetServingCell(uint32_t ue) const
{
    return m_ues.at(ue).cell;
}

uint32_t
RadioChannel::GetServingSn(uint32_t ue) const
{
    return m_cells[GetServingCell(ue)].sn;
}

void
RadioChannel::Handover(uint32_t ue, uint32_t cell, const Time& interruption)
{
    NS_ABORT_MSG_IF(cell >= m_cells.size(), "No such cell");
    NS_LOG_INFO("UE " << ue << " is handed over to cell " << cell);
    m_ues.at(ue).cell = cell;
    m_ues[ue].interruptedUntil = (Simulator::Now() + interruption).GetTimeStep();
}

void
RadioChannel::SetLinkAttributes(uint32_t ue, Ptr<const RadioChannel> holder)
{
    m_ues.at(ue).link = holder;
}

void
RadioChannel::SetBand(uint32_t ue, Ptr<const RadioChannel> holder)
{
    const size_t index = std::find(m_bands.begin(), m_bands.end(), holder) - m_bands.begin();
    if (index == m_bands.size())
    {
        m_bands.push_back(holder);
    }
    m_ues.at(ue).band = index + 1;
}

const RadioChannel&
RadioChannel::GetBandHolder(uint32_t ue) const
{
    return m_ues[ue].band > 0 ? *m_bands[m_ues[ue].band - 1] : *this;
}

const RadioChannel&
RadioChannel::GetLinkHolder(uint32_t ue) const
{
    return m_ues[ue].link ? *m_ues[ue].link : *this;
}

const RadioSettings&
RadioChannel::GetLink(uint32_t ue) const
{
    return GetLinkHolder(ue).GetSettings().radio;
}

const RadioSettings&
RadioChannel::GetBand(uint32_t ue) const
{
    return GetBandHolder(ue).GetSettings().radio;
}

void
RadioChannel::SetSignalLoss(SignalLoss signalLoss)
{
    m_signalLoss = std::move(signalLoss);
}

void
RadioChannel::SetCarrier(Carrier carrier)
{
    m_carrier = std::move(carrier);
}

void
RadioChannel::SetInterceptor(Interceptor interceptor)
{
    m_interceptor = std::move(interceptor);
}

void
RadioChannel::Inject(uint32_t ue, RadioDirection direction, Ptr<const Packet> packet)
{
    const RadioTransmission transmission{ue, GetServingSn(ue), direction, packet};
    m_txTrace(transmission);
    Transmit(transmission, m_draws->Next());
}

void
RadioChannel::Send(const RadioTransmission& transmission)
{
    m_txTrace(transmission);
    if (transmission.sn != GetServingSn(transmission.ue))
    {
        Drop(transmission, "the UE is in another serving network");
        return;
    }
    if (m_interceptor && m_interceptor(transmission))
    {
        Drop(transmission, "an adversary has taken it");
        return;
    }
    Transmit(transmission,
             m_draws->For(*transmission.packet, transmission.direction == RadioDirection::UPLINK));
}

void
RadioChannel::Drop(const RadioTransmission& transmission, [[maybe_unused]] const char* reason)
{
    NS_LOG_WARN("The radio drops a packet "
                << (transmission.direction == RadioDirection::UPLINK ? "from" : "to") << " UE "
                << transmission.ue << ": " << reason);
    m_dropTrace(transmission);
}

void
RadioChannel::Transmit(const RadioTransmission& transmission, KeyedRandom random)
{
    const RadioSettings& link = GetLink(transmission.ue);
    if (!m_carrier &&
        (link.blockSize > 0 || link.blockRetries > 0 || m_blocks->MustWait(transmission)))
    {
        m_blocks->Send(transmission, random);
        return;
    }
    const Steps sent = m_carrier ? 0
                                 : TakeAirTime(transmission,
                                               transmission.packet->GetSize(),
                                               TakeTicket(transmission.ue));
    if (random.Uniform() >= GetDeliveryProbability(transmission))
    {
        Drop(transmission, "it is lost");
        return;
    }
    if (m_carrier)
    {
        m_carrier(transmission);
        return;
    }
    const auto& [ue, sn, direction, packet] = transmission;
    Simulator::ScheduleWithContext(
        GetReceivingNode(transmission),
        QueueArrival(transmission, sent + GetFlightTime(ue, random.Uniform())),
        &RadioChannel::Receive,
        this,
        ue,
        sn,
        direction,
        packet->Copy());
}

RadioChannel::Steps
RadioChannel::GetFlightTime(uint32_t ue, double uniform) const
{
    const RadioSettings& link = GetLink(ue);
    return link.delay.GetTimeStep() +
           (link.jitter.IsZero() ? 0 : std::llround(uniform * link.jitter.GetDouble()));
}

Time
RadioChannel::QueueArrival(const RadioTransmission& transmission, Steps arrival)
{
    const Steps now = Simulator::Now().GetTimeStep();
    Steps& last = m_ues[transmission.ue].lastArrival[static_cast<size_t>(transmission.direction)];
    last = std::max({last, arrival, now});
    return TimeStep(last - now);
}

uint32_t
RadioChannel::GetReceivingNode(const RadioTransmission& transmission) const
{
    const bool isUplink = transmission.direction == RadioDirection::UPLINK;
    return (isUplink ? m_sns[transmission.sn] : m_ues[transmission.ue].socket)->GetContext();
}

RadioChannel::Ticket
RadioChannel::TakeTicket(uint32_t ue) const
{
    return {m_ues[ue].cell, Simulator::Now().GetTimeStep(), m_ues[ue].interruptedUntil};
}

RadioChannel::Steps&
RadioChannel::GetBusyUntil(const RadioTransmission& transmission, uint32_t cell)
{
    const uint32_t band = m_ues[transmission.ue].band;
    auto& bands = m_cells[cell].busyUntil;
    if (band >= bands.size())
    {
        bands.resize(band + 1);
    }
    return bands[band][static_cast<size_t>(transmission.direction)];
}

/// Reserves the cell for that many bytes, and returns the time at which their last bit has been
/// sent. A packet that waits for a handover to end does not delay the packets of other UEs.
RadioChannel::Steps
RadioChannel::TakeAirTime(const RadioTransmission& transmission,
                          uint64_t bytes,
                          const Ticket& ticket)
{
    const Ue& ue = m_ues[transmission.ue];
    const double bits = 8.0 * static_cast<double>(bytes);
    const auto rate = static_cast<double>(GetBand(transmission.ue).rate.GetBitRate());
    const Steps airTime =
        rate > 0 ? std::llround(bits * Time::FromInteger(1, Time::S).GetDouble() / rate) : 0;

    const auto direction = static_cast<size_t>(transmission.direction);
    const Steps now = Simulator::Now().GetTimeStep();
    Steps& busyUntil = GetBusyUntil(transmission, ticket.cell);
    busyUntil = std::min(std::max(busyUntil, now) + airTime, LAST_BUSY_STEP);
    const Steps end = std::max(busyUntil, ticket.interruptedUntil + airTime);

    AKA_ASSERT(airTime >= 0 && end >= now);
    LinkUsage& usage = ue.socket->usage;
    usage.airTime.at(direction) += airTime;
    usage.waited += static_cast<double>(end - airTime - ticket.since);
    ++usage.transmissions;
    return end;
}

double
RadioChannel::GetDeliveryProbability(const RadioTransmission& transmission) const
{
    double arrives = 1 - GetLossProbability(transmission.ue, transmission.direction);
    if (m_signalLoss)
    {
        arrives *= 1 - m_signalLoss(transmission.ue, m_ues[transmission.ue].cell);
    }
    return arrives;
}

double
RadioChannel::GetLossProbability(uint32_t ue, RadioDirection direction) const
{
    const RadioSettings& link = GetLink(ue);
    const double loss = direction == RadioDirection::UPLINK ? link.uplinkLoss : link.downlinkLoss;
    if (loss == 0 || link.burst.IsZero())
    {
        return loss;
    }
    // During an outage, the direction with the higher loss loses every packet. The other direction
    // loses just enough of them to reach its own long-run loss.
    const double share = std::max(link.uplinkLoss, link.downlinkLoss);
    return IsOut(m_outages.Fork(ue), share, link.burst, Simulator::Now()) ? loss / share : 0;
}

void
RadioChannel::Receive(uint32_t ue, uint32_t sn, RadioDirection direction, Ptr<Packet> packet)
{
    if (sn != GetServingSn(ue))
    {
        Drop({ue, sn, direction, packet}, "the UE has left that serving network");
    }
    else if (direction == RadioDirection::UPLINK)
    {
        m_sns[sn]->Deliver(packet, ue);
    }
    else
    {
        m_ues[ue].socket->Deliver(packet, sn);
    }
}

} // namespace ns3::aka
