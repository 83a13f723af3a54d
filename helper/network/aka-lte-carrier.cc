// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-lte-carrier.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-sockets.h"

#ifdef AKA_HAVE_LTE
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/lte-enb-net-device.h"
#include "ns3/lte-enb-rrc.h"
#include "ns3/lte-helper.h"
#include "ns3/lte-spectrum-phy.h"
#include "ns3/lte-ue-net-device.h"
#include "ns3/lte-ue-phy.h"
#include "ns3/lte-ue-rrc.h"
#include "ns3/point-to-point-epc-helper.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-channel.h"
#include "ns3/string.h"
#include "ns3/udp-socket-factory.h"

#include <algorithm>
#include <map>
#endif

namespace ns3::aka
{

#ifdef AKA_HAVE_LTE

namespace
{

constexpr uint16_t UE_PORT = 5000;
constexpr uint16_t FIRST_SN_PORT = 6000;

/// The UEs of one cell attach this many milliseconds apart, since ns-3 has no back-off after a
/// random access collision.
constexpr int64_t ATTACH_SPACING = 10;
constexpr int64_t ATTACH_TIME = 100;

/// The number of milliseconds between checks of whether a handover has finished.
constexpr int64_t SETTLE_INTERVAL = 10;

InputError
CellIsFull(uint32_t cell, uint32_t capacity)
{
    return InputError("--radio: cell " + std::to_string(cell) + " would hold more than the " +
                      std::to_string(capacity) +
                      " UEs that its LTE eNB can take; write fewer --ues, or --radio=cells");
}

/// Returns the shortest SRS periodicity that has room for this many UEs and is not below the
/// attribute SrsPeriodicity. An eNB holds one UE for each millisecond of the period.
uint32_t
ChooseSrsPeriod(uint32_t ues)
{
    constexpr std::array<uint32_t, 8> PERIODS{2, 5, 10, 20, 40, 80, 160, 320};
    TypeId::AttributeInformation attribute;
    LteEnbRrc::GetTypeId().LookupAttributeByName("SrsPeriodicity", &attribute);
    const uint64_t least =
        std::stoull(attribute.initialValue->SerializeToString(attribute.checker));
    const auto given = std::find(PERIODS.begin(), PERIODS.end(), least);
    if (given == PERIODS.end())
    {
        throw InputError(
            "--ns3::LteEnbRrc::SrsPeriodicity: LTE has no such period; write 2, 5, 10, "
            "20, 40, 80, 160 or 320");
    }
    return *std::lower_bound(given, PERIODS.end(), ues);
}

/// Wraps a loss model for a SpectrumChannel. Adding the model itself would overwrite its link to
/// the next model in its chain.
class BorrowedLossModel : public PropagationLossModel
{
  public:
    explicit BorrowedLossModel(Ptr<PropagationLossModel> model)
        : m_model(model)
    {
    }

  private:
    double DoCalcRxPower(double txPower, Ptr<MobilityModel> a, Ptr<MobilityModel> b) const override
    {
        return m_model->CalcRxPower(txPower, a, b);
    }

    int64_t DoAssignStreams(int64_t /* stream */) override
    {
        return 0;
    }

    Ptr<PropagationLossModel> m_model;
};

class EpcCarrier : public LteCarrier
{
  public:
    EpcCarrier(Ptr<RadioChannel> channel, Listener onHandover)
        : m_channel(channel),
          m_onHandover(std::move(onHandover)),
          m_lte(CreateObject<LteHelper>()),
          m_epc(CreateObject<PointToPointEpcHelper>())
    {
        m_lte->SetEpcHelper(m_epc);
    }

    void InstallPathLoss(Ptr<PropagationLossModel> model)
    {
        // LteHelper always creates a path loss model of its own, so that one is set to have no
        // loss.
        m_lte->SetPathlossModelType(LogDistancePropagationLossModel::GetTypeId());
        m_lte->SetPathlossModelAttribute("Exponent", DoubleValue(0));
        m_lte->SetPathlossModelAttribute("ReferenceLoss", DoubleValue(0));
        m_lte->Initialize();
        for (const auto& air :
             {m_lte->GetUplinkSpectrumChannel(), m_lte->GetDownlinkSpectrumChannel()})
        {
            air->AddPropagationLossModel(CreateObject<BorrowedLossModel>(model));
        }
    }

    void InstallEnbs(const NodeContainer& sites, uint32_t ues)
    {
        // Every eNB is sized for all UEs, since they may all move into one cell.
        m_capacity = ChooseSrsPeriod(std::min(ues, MAX_UES_PER_CELL));
        m_enbs = m_lte->InstallEnbDevice(sites);
        m_lte->AddX2Interface(sites);
        m_contexts.resize(sites.GetN());
        for (uint32_t cell = 0; cell < sites.GetN(); ++cell)
        {
            const auto rrc = GetEnbRrc(cell);
            rrc->SetSrsPeriodicity(m_capacity);
            rrc->SetAttribute("SystemInformationPeriodicity",
                              TimeValue(MilliSeconds(ATTACH_SPACING)));
            // Use RLC acknowledged mode, like the signalling bearers that carry NAS in a real
            // network.
            rrc->SetAttribute("EpsBearerToRlcMapping", StringValue("RlcAmAlways"));
        }
    }

    void InstallUes(const NodeContainer& nodes)
    {
        m_devices = m_lte->InstallUeDevice(nodes);
        InternetStackHelper internet;
        internet.SetIpv6StackInstall(false);
        internet.SetRoutingHelper(Ipv4StaticRoutingHelper());
        for (uint32_t ue = 0; ue < nodes.GetN(); ++ue)
        {
            if (!nodes.Get(ue)->GetObject<Ipv4>())
            {
                internet.Install(nodes.Get(ue));
            }
            AddUe(ue);
        }
    }

    /// Opens a socket for each SN. The sockets are on the PGW, so that the SNs' own IP stacks and
    /// routes stay unchanged.
    void InstallSockets()
    {
        for (uint32_t sn = 0; sn < m_channel->GetNSns(); ++sn)
        {
            m_snSockets.push_back(OpenSocket(m_epc->GetPgwNode(), FIRST_SN_PORT + sn));
            m_snSockets.back()->SetRecvCallback(MakeBoundCallback(&OnUplink, this, sn));
        }
        m_channel->SetCarrier([this](const RadioTransmission& sent) { Carry(sent); });
    }

    int64_t AssignStreams(int64_t stream)
    {
        return m_lte->AssignStreams(NetDeviceContainer(m_enbs, m_devices), stream);
    }

    Time GetReadyTime() const override
    {
        return MilliSeconds(m_lastAttach + ATTACH_TIME);
    }

    void MoveTo(uint32_t ue, uint32_t cell) override
    {
        m_ues[ue].wanted = cell;
        if (!m_ues[ue].isSettling)
        {
            Settle(ue);
        }
    }

  private:
    struct Ue
    {
        Ptr<LteUeRrc> rrc;
        Ptr<Socket> socket;
        Ipv4Address address;
        uint32_t cell;   ///< The serving cell, or the target cell once a handover has started
        uint32_t source; ///< The cell that the UE is leaving; equals `cell` outside a handover
        uint32_t wanted;
        bool isSettling;
    };

    static Ptr<Socket> OpenSocket(Ptr<Node> node, uint16_t port)
    {
        auto socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
        if (socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), port)) != 0)
        {
            throw std::runtime_error("radio=lte needs UDP port " + std::to_string(port) +
                                     ", which is taken on node " + std::to_string(node->GetId()));
        }
        return socket;
    }

    Ptr<LteEnbRrc> GetEnbRrc(uint32_t cell) const
    {
        return DynamicCast<LteEnbNetDevice>(m_enbs.Get(cell))->GetRrc();
    }

    void AddUe(uint32_t ue)
    {
        const auto device = DynamicCast<LteUeNetDevice>(m_devices.Get(ue));
        // ns-3 aborts on many control-plane failures, so radio link failures and errors on the
        // control channels are switched off. A weak signal still affects data.
        device->GetPhy()->SetAttribute("EnableRlfDetection", BooleanValue(false));
        device->GetPhy()->GetDlSpectrumPhy()->SetAttribute("CtrlErrorModelEnabled",
                                                           BooleanValue(false));
        device->GetRrc()->TraceConnectWithoutContext("HandoverEndOk",
                                                     MakeBoundCallback(&OnHandoverEnd, this, ue));

        const auto interfaces = m_epc->AssignUeIpv4Address(NetDeviceContainer(device));
        const auto [ipv4, interface] = interfaces.Get(0);
        Ipv4StaticRoutingHelper().GetStaticRouting(ipv4)->AddHostRouteTo(
            m_epc->GetUeDefaultGatewayAddress(),
            interface);
        const auto socket = OpenSocket(device->GetNode(), UE_PORT);
        socket->SetRecvCallback(MakeBoundCallback(&OnDownlink, this, ue));

        const uint32_t cell = m_channel->GetServingCell(ue);
        m_ues.push_back(
            {device->GetRrc(), socket, interfaces.GetAddress(0), cell, cell, cell, false});
        m_ueByAddress[interfaces.GetAddress(0).Get()] = ue;
        const int64_t attach = ATTACH_SPACING * (m_contexts[cell] + 2);
        m_lastAttach = std::max(m_lastAttach, attach);
        TakeContext(cell);
        Simulator::ScheduleWithContext(device->GetNode()->GetId(),
                                       MilliSeconds(attach),
                                       &EpcCarrier::Attach,
                                       this,
                                       ue);
    }

    void Attach(uint32_t ue)
    {
        m_lte->Attach(m_devices.Get(ue), m_enbs.Get(m_ues[ue].cell));
    }

    void TakeContext(uint32_t cell)
    {
        if (++m_contexts[cell] > m_capacity)
        {
            throw CellIsFull(cell, m_capacity);
        }
    }

    /// Returns true if both the UE and its eNB are in the state CONNECTED_NORMALLY. ns-3 aborts if
    /// a handover is requested in any other state.
    bool IsConnected(const Ue& ue) const
    {
        const auto enb = GetEnbRrc(ue.cell);
        const uint16_t rnti = ue.rrc->GetRnti();
        return Simulator::Now() >= GetReadyTime() &&
               ue.rrc->GetState() == LteUeRrc::CONNECTED_NORMALLY &&
               ue.rrc->GetCellId() == GetCellId(ue.cell) && enb->HasUeManager(rnti) &&
               enb->GetUeManager(rnti)->GetState() == UeManager::CONNECTED_NORMALLY;
    }

    uint16_t GetCellId(uint32_t cell) const
    {
        return DynamicCast<LteEnbNetDevice>(m_enbs.Get(cell))->GetCellId();
    }

    /// Takes the next step in handing the UE over to its wanted cell, and repeats itself until the
    /// UE is connected there.
    void Settle(uint32_t index)
    {
        Ue& ue = m_ues[index];
        if (IsConnected(ue))
        {
            if (ue.source != ue.cell)
            {
                // The handover is complete. Wait for one more interval before the next, so that the
                // source eNB can release the UE's context.
                --m_contexts[ue.source];
                ue.source = ue.cell;
            }
            else if (ue.wanted != ue.cell)
            {
                TakeContext(ue.wanted);
                ue.cell = ue.wanted;
                GetEnbRrc(ue.source)->SendHandoverRequest(ue.rrc->GetRnti(), GetCellId(ue.cell));
            }
            else
            {
                ue.isSettling = false;
                return;
            }
        }
        ue.isSettling = true;
        Simulator::Schedule(MilliSeconds(SETTLE_INTERVAL), &EpcCarrier::Settle, this, index);
    }

    static void OnHandoverEnd(EpcCarrier* self,
                              uint32_t ue,
                              uint64_t /* imsi */,
                              uint16_t /* cellId */,
                              uint16_t /* rnti */)
    {
        // Report the handover in a separate event, because the RRC is still changing state.
        Simulator::ScheduleNow(&EpcCarrier::Report, self, ue, self->m_ues[ue].cell);
    }

    void Report(uint32_t ue, uint32_t cell)
    {
        m_onHandover(ue, cell);
    }

    void Carry(const RadioTransmission& sent)
    {
        if (sent.ue >= m_ues.size())
        {
            throw InputError("--radio: LTE takes no UE that is added later, as a flood's are; "
                             "write --radio=cells");
        }
        const Ue& ue = m_ues[sent.ue];
        if (sent.direction == RadioDirection::UPLINK)
        {
            const InetSocketAddress to(m_epc->GetUeDefaultGatewayAddress(),
                                       FIRST_SN_PORT + sent.sn);
            Send(*ue.socket, *sent.packet, to);
        }
        else
        {
            const InetSocketAddress to(ue.address, UE_PORT);
            Send(*m_snSockets[sent.sn], *sent.packet, to);
        }
    }

    static void Send(Socket& socket, const Packet& packet, const Address& to)
    {
        // LTE's RLC drops packet tags, and keeps byte tags.
        const auto copy = packet.Copy();
        if (const auto id = FindMessageId(packet))
        {
            TagBytes(*copy, *id);
        }
        if (socket.SendTo(copy, 0, to) < 0)
        {
            ReportSendFailure(socket, to);
        }
    }

    static void OnUplink(EpcCarrier* self, uint32_t sn, Ptr<Socket> socket)
    {
        Address from;
        while (const auto packet = socket->RecvFrom(from))
        {
            const uint32_t address = InetSocketAddress::ConvertFrom(from).GetIpv4().Get();
            const uint32_t ue = self->m_ueByAddress.at(address);
            self->m_channel->Receive(ue, sn, RadioDirection::UPLINK, packet);
        }
    }

    static void OnDownlink(EpcCarrier* self, uint32_t ue, Ptr<Socket> socket)
    {
        Address from;
        while (const auto packet = socket->RecvFrom(from))
        {
            const uint32_t sn = InetSocketAddress::ConvertFrom(from).GetPort() - FIRST_SN_PORT;
            self->m_channel->Receive(ue, sn, RadioDirection::DOWNLINK, packet);
        }
    }

    Ptr<RadioChannel> m_channel;
    Listener m_onHandover;
    Ptr<LteHelper> m_lte;
    Ptr<PointToPointEpcHelper> m_epc;
    NetDeviceContainer m_enbs;
    NetDeviceContainer m_devices;
    std::vector<Ue> m_ues;
    std::map<uint32_t, uint32_t> m_ueByAddress;
    std::vector<Ptr<Socket>> m_snSockets;
    std::vector<uint32_t> m_contexts; ///< For each cell, the UEs in it or on their way in or out
    uint32_t m_capacity{};
    int64_t m_lastAttach{}; ///< When the last UE attaches, in milliseconds
};

} // namespace

void
LteCarrier::Check(uint64_t ues, uint64_t cells)
{
    if (cells > MAX_CELLS)
    {
        throw InputError("--cells: LTE takes at most " + std::to_string(MAX_CELLS) + ", not " +
                         std::to_string(cells) + "; write --cells=4, or --radio=cells");
    }
    if (ues > cells * MAX_UES_PER_CELL)
    {
        throw InputError("--ues: an LTE eNB takes at most " + std::to_string(MAX_UES_PER_CELL) +
                         " UEs, and " + std::to_string(ues) + " do not fit in " +
                         std::to_string(cells) + "; write --ues=20, or --radio=cells");
    }
}

std::unique_ptr<LteCarrier>
LteCarrier::Install(Ptr<RadioChannel> channel,
                    const NodeContainer& ues,
                    const NodeContainer& sites,
                    CellModel& model,
                    Listener onHandover,
                    int64_t& stream)
{
    Check(ues.GetN(), sites.GetN());
    auto carrier = std::make_unique<EpcCarrier>(channel, std::move(onHandover));
    carrier->InstallPathLoss(model.GetPropagationLossModel());
    carrier->InstallEnbs(sites, ues.GetN());
    carrier->InstallUes(ues);
    carrier->InstallSockets();
    stream += carrier->AssignStreams(stream);
    return carrier;
}

#else

void
LteCarrier::Check(uint64_t /* ues */, uint64_t /* cells */)
{
    throw InputError("--radio: this ns-3 was built without its lte module; enable that and "
                     "rebuild, or write --radio=cells");
}

std::unique_ptr<LteCarrier>
LteCarrier::Install(Ptr<RadioChannel> /* channel */,
                    const NodeContainer& ues,
                    const NodeContainer& sites,
                    CellModel& /* model */,
                    Listener /* onHandover */,
                    int64_t& /* stream */)
{
    Check(ues.GetN(), sites.GetN());
    return nullptr;
}

#endif

} // namespace ns3::aka
