// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_CHANNEL_H
#define AKA_RADIO_CHANNEL_H

#include "ns3/aka-configurable.h"
#include "ns3/aka-keyed-random.h"

#include "ns3/data-rate.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/socket.h"
#include "ns3/traced-callback.h"

#include <array>
#include <functional>
#include <memory>
#include <vector>

namespace ns3::aka
{

class BlockSender;
class PacketDraws;
class RadioSocket;
class RandomAccess;
struct RadioSettings;

enum class RadioDirection : uint8_t
{
    UPLINK,
    DOWNLINK,
};

/// One packet on the air.
struct RadioTransmission
{
    uint32_t ue;
    uint32_t sn;
    RadioDirection direction;
    Ptr<const Packet> packet;
};

/// Carries datagrams between UEs and serving networks. The cost of simulating a packet does not
/// grow with the number of UEs. UEs, cells and SNs are each identified by an index, in the order in
/// which they were added.
///
/// A packet waits for the earlier packets of its cell and direction. It then occupies the cell for
/// its size divided by DataRate, even if it is lost. It arrives after Delay plus a random jitter,
/// but never before an earlier packet of the same UE and direction. The loss and jitter of a
/// message from one of this module's applications depend on its MessageId, and not on any other
/// traffic. If a UeApplication gives up a connection, the packets of it that still wait for the
/// cell are dropped.
///
/// BlockSize and BlockRetries add retransmission below NAS, and RachPreambles makes each attempt of
/// a UeApplication begin with random access. doc/radio.md describes both.
class RadioChannel : public Object, public Configurable
{
  public:
    /// The signature of the Tx and Drop trace sources.
    using TransmissionCallback = void (*)(const RadioTransmission&);

    /// Inspects a transmission, and returns true to remove it. It then counts as dropped.
    using Interceptor = std::function<bool(const RadioTransmission&)>;

    /// Returns the probability that a packet between the UE and the cell is lost to a weak signal.
    using SignalLoss = std::function<double(uint32_t ue, uint32_t cell)>;

    /// Takes a packet to the other end by some other means, and calls Receive() there.
    using Carrier = std::function<void(const RadioTransmission&)>;

    static TypeId GetTypeId();

    RadioChannel();
    ~RadioChannel() override;

    /// Fixes the random stream, and returns the number of streams used.
    int64_t AssignStreams(int64_t stream);

    /// Adds a serving network on the node, and returns its index. SNs, cells and UEs may also be
    /// added while the simulation runs.
    uint32_t AddSn(Ptr<Node> node);

    /// Adds a cell that belongs to the SN, and returns the cell's index.
    uint32_t AddCell(uint32_t sn);

    /// Adds a UE that starts in the cell, and returns the UE's index. Several UEs may share a node.
    uint32_t AddUe(Ptr<Node> node, uint32_t cell);

    [[nodiscard]] uint32_t GetNSns() const;
    [[nodiscard]] uint32_t GetNUes() const;

    /// Returns the SN's bound datagram socket, as SnHelper::Install() takes it.
    [[nodiscard]] Ptr<Socket> GetSnSocket(uint32_t sn) const;

    /// Returns the UE's bound datagram socket, as UeHelper::Install() takes it.
    [[nodiscard]] Ptr<Socket> GetUeSocket(uint32_t ue) const;

    /// Returns the address to which UEs send in order to reach the SN.
    [[nodiscard]] static Address GetSnAddress(uint32_t sn);

    [[nodiscard]] uint32_t GetServingCell(uint32_t ue) const;
    [[nodiscard]] uint32_t GetServingSn(uint32_t ue) const;

    /// Moves a UE to another cell. Packets that are sent to or by the UE during the interruption
    /// wait until it ends. Packets between the UE and an SN that it has left are lost, including
    /// those in flight.
    void Handover(uint32_t ue, uint32_t cell, const Time& interruption);

    /// Gives one UE the link attributes of `holder`, a channel that serves only to hold them. The
    /// UE still shares its cell's DataRate, RachPreambles and RachPeriod.
    void SetLinkAttributes(uint32_t ue, Ptr<const RadioChannel> holder);

    /// Moves one UE to a separate frequency band, with the DataRate, RachPreambles and RachPeriod
    /// of `holder`. In each cell, it then competes only with the UEs that were given the same
    /// holder.
    void SetBand(uint32_t ue, Ptr<const RadioChannel> holder);

    /// Adds a loss that depends on the UE and its cell. It applies on top of the loss that the
    /// attributes specify.
    void SetSignalLoss(SignalLoss signalLoss);

    /// Makes `carrier`, such as an LTE stack, deliver the packets. The channel still applies its
    /// loss, but not its queue, delay, jitter, blocks, random access or handover interruption.
    void SetCarrier(Carrier carrier);

    /// Hands a packet that has crossed the link to its socket, unless the UE has left that SN.
    void Receive(uint32_t ue, uint32_t sn, RadioDirection direction, Ptr<Packet> packet);

    /// Shows an adversary every packet that the sockets send within the UE's serving network,
    /// before any loss. The interceptor may call Inject().
    void SetInterceptor(Interceptor interceptor);

    /// Sends a packet as if from that UE, or from its cell to it. The packet meets the same queue,
    /// delay, loss and trace sources as any other, but not the interceptor.
    void Inject(uint32_t ue, RadioDirection direction, Ptr<const Packet> packet);

    /// \internal Gives the channel whose attributes the UE's link has.
    [[nodiscard]] const RadioChannel& GetLinkHolder(uint32_t ue) const;
    /// \internal Gives the channel whose attributes the UE's band has.
    [[nodiscard]] const RadioChannel& GetBandHolder(uint32_t ue) const;

  private:
    // These classes implement parts of the channel, in files of their own.
    friend class BlockSender;
    friend class RadioSocket;
    friend class RandomAccess;

    /// A time in ns-3's time steps. Using Time would be slow, because ns-3 records every Time in a
    /// global set until the simulator runs.
    using Steps = int64_t;

    struct Ue
    {
        Ptr<RadioSocket> socket;
        Ptr<const RadioChannel> link; ///< If not null, this supplies the UE's link attributes
        uint32_t cell;
        uint32_t band; ///< 0 for the channel's own band, otherwise an index into m_bands plus 1
        Steps interruptedUntil;
        std::array<Steps, 2> lastArrival; ///< By direction
    };

    struct Cell
    {
        uint32_t sn;
        std::vector<std::array<Steps, 2>> busyUntil; ///< By band and direction
    };

    /// The state of a UE's link at the moment when a transmission begins to wait for the cell.
    struct Ticket
    {
        uint32_t cell;
        Steps since;
        Steps interruptedUntil;
    };

    void DoDispose() override;
    [[nodiscard]] const RadioSettings& GetLink(uint32_t ue) const;
    [[nodiscard]] const RadioSettings& GetBand(uint32_t ue) const;
    void Send(const RadioTransmission& transmission);
    void Drop(const RadioTransmission& transmission, const char* reason);
    void Transmit(const RadioTransmission& transmission, KeyedRandom random);
    [[nodiscard]] Ticket TakeTicket(uint32_t ue) const;

    /// Gives the time until which the cell is reserved, in the transmission's band and direction.
    [[nodiscard]] Steps& GetBusyUntil(const RadioTransmission& transmission, uint32_t cell);

    [[nodiscard]] Steps TakeAirTime(const RadioTransmission& transmission,
                                    uint64_t bytes,
                                    const Ticket& ticket);

    /// Gives the delay and jitter of a packet, given a uniform number from [0, 1).
    [[nodiscard]] Steps GetFlightTime(uint32_t ue, double uniform) const;

    /// Gives the time from now until a packet is received. A packet never arrives before an earlier
    /// packet of the same UE and direction.
    [[nodiscard]] Time QueueArrival(const RadioTransmission& transmission, Steps arrival);
    [[nodiscard]] uint32_t GetReceivingNode(const RadioTransmission& transmission) const;
    [[nodiscard]] double GetDeliveryProbability(const RadioTransmission& transmission) const;
    [[nodiscard]] double GetLossProbability(uint32_t ue, RadioDirection direction) const;

    /// Each UE's outage sequence is forked from this; it is never drawn from directly.
    KeyedRandom m_outages;
    std::unique_ptr<PacketDraws> m_draws;
    std::unique_ptr<BlockSender> m_blocks;
    std::unique_ptr<RandomAccess> m_access;
    std::vector<Ptr<const RadioChannel>> m_bands;
    std::vector<Ue> m_ues;
    std::vector<Cell> m_cells;
    std::vector<Ptr<RadioSocket>> m_sns;
    SignalLoss m_signalLoss;
    Carrier m_carrier;
    Interceptor m_interceptor;
    TracedCallback<const RadioTransmission&> m_txTrace;
    TracedCallback<const RadioTransmission&> m_dropTrace;
};

} // namespace ns3::aka

#endif // AKA_RADIO_CHANNEL_H
