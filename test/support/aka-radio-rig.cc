// SPDX-License-Identifier: GPL-2.0-only

#include "aka-radio-rig.h"

#include "ns3/aka-setting.h"

#include "ns3/mobility-model.h"
#include "ns3/simulator.h"

#include <boost/endian/conversion.hpp>
#include <cstdlib>
#include <filesystem>

namespace ns3::aka::test
{

namespace
{

/// The last four bytes of a link address.
uint32_t
GetIndex(const Address& address)
{
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    return boost::endian::load_big_u32(&bytes[address.CopyTo(bytes.data()) - 4]);
}

} // namespace

RadioSettings
MakeRadioSettings(RadioKind kind)
{
    RadioSettings settings;
    settings.kind = kind;
    settings.delay = MilliSeconds(10);
    settings.rate = DataRate("10Mbps");
    settings.rachPeriod = MilliSeconds(5);
    settings.rachTries = 10;
    settings.cells = 1;
    settings.cellDistance = 500;
    settings.sns = 1;
    return settings;
}

RadioRig::RadioRig(const RadioSettings& settings, uint32_t count)
    : RadioRig(settings, [count] {
          NodeContainer nodes;
          nodes.Create(count);
          return nodes;
      }())
{
}

RadioRig::RadioRig(const RadioSettings& settings, const NodeContainer& nodes)
    : ues(nodes)
{
    NodeContainer sns;
    sns.Create(settings.sns);
    int64_t stream = 0;
    Settings all = *GetDefaultSettings();
    all.radio = settings;
    all.isSet.set();
    all.isSet.set(FindSetting("uplinkLoss")->index, settings.uplinkLoss != settings.loss);
    all.isSet.set(FindSetting("downlinkLoss")->index, settings.downlinkLoss != settings.loss);
    access = InstallRadio(all, ues, sns, stream);
    access->onHandover = [this](uint32_t ue, uint32_t sn) {
        handovers.push_back({Simulator::Now().GetSeconds(), ue, sn});
    };
    for (uint32_t ue = 0; ue < ues.GetN(); ++ue)
    {
        access->GetUe(ue).socket->SetRecvCallback(MakeCallback(&RadioRig::Receive, this));
    }
    for (uint32_t sn = 0; sn < sns.GetN(); ++sn)
    {
        access->GetSnSocket(sn)->SetRecvCallback(MakeCallback(&RadioRig::Receive, this));
    }
    const auto channel = access->GetChannel();
    channel->TraceConnectWithoutContext("Tx", MakeCallback(&RadioRig::CountSent, this));
    channel->TraceConnectWithoutContext("Drop", MakeCallback(&RadioRig::CountDropped, this));
}

uint32_t
RadioRig::Send(double time, uint32_t ue, RadioDirection direction, uint32_t sn, uint32_t bytes)
{
    Simulator::Schedule(Seconds(time) - Simulator::Now(),
                        &RadioRig::Transmit,
                        this,
                        m_planned,
                        ue,
                        direction,
                        sn,
                        bytes);
    return m_planned++;
}

void
RadioRig::RunUntil(double time)
{
    Simulator::Stop(Seconds(time) - Simulator::Now());
    Simulator::Run();
}

Vector
RadioRig::GetPosition(uint32_t ue) const
{
    return ues.Get(ue)->GetObject<MobilityModel>()->GetPosition();
}

void
RadioRig::Transmit(uint32_t number,
                   uint32_t ue,
                   RadioDirection direction,
                   uint32_t sn,
                   uint32_t size)
{
    std::vector<uint8_t> bytes(size);
    boost::endian::store_big_u32(bytes.data(), number);
    const auto packet = Create<Packet>(bytes.data(), size);
    const auto socket = access->GetUe(ue).socket;
    if (direction == RadioDirection::UPLINK)
    {
        socket->SendTo(packet, 0, access->GetSnAddress(sn));
        return;
    }
    Address address;
    socket->GetSockName(address);
    access->GetSnSocket(sn)->SendTo(packet, 0, address);
}

void
RadioRig::Receive(Ptr<Socket> socket)
{
    Address from;
    Address to;
    socket->GetSockName(to);
    std::array<uint8_t, 4> number{};
    socket->RecvFrom(from)->CopyData(number.data(), number.size());
    const bool isUplink = to == access->GetSnAddress(GetIndex(to));
    arrivals.push_back({Simulator::Now().GetSeconds(),
                        GetIndex(isUplink ? from : to),
                        GetIndex(isUplink ? to : from),
                        isUplink ? RadioDirection::UPLINK : RadioDirection::DOWNLINK,
                        boost::endian::load_big_u32(number.data())});
}

void
RadioRig::CountSent(const RadioTransmission& /* transmission */)
{
    ++sent;
}

void
RadioRig::CountDropped(const RadioTransmission& /* transmission */)
{
    ++dropped;
}

} // namespace ns3::aka::test
