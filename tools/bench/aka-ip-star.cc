// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-benchmarks.h"
#include "ns3/aka-radio-channel.h"

#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/string.h"
#include "ns3/udp-socket-factory.h"

namespace ns3::aka
{

namespace
{

constexpr uint16_t PORT = 9000;

Ptr<Socket>
Bind(Ptr<Node> node, Ipv4Address address)
{
    const auto socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
    if (socket->Bind(InetSocketAddress(address, PORT)) != 0)
    {
        throw std::runtime_error("UDP port " + std::to_string(PORT) +
                                 " is taken on a node of the star");
    }
    return socket;
}

class IpStar : public RadioAccess
{
  public:
    IpStar(const NodeContainer& ues, Ptr<Node> sn)
    {
        InternetStackHelper stack;
        stack.Install(sn);
        stack.Install(ues);
        PointToPointHelper link;
        link.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
        link.SetChannelAttribute("Delay", StringValue("10ms"));
        Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
        for (auto ue = ues.Begin(); ue != ues.End(); ++ue)
        {
            const auto ends = addresses.Assign(link.Install(sn, *ue));
            addresses.NewNetwork();
            Ipv4StaticRoutingHelper()
                .GetStaticRouting(ends.Get(1).first)
                ->SetDefaultRoute(ends.GetAddress(0), ends.Get(1).second);
            m_ues.push_back(Bind(*ue, ends.GetAddress(1)));
        }
        m_sn = Bind(sn, Ipv4Address::GetAny());
    }

    Ue GetUe(uint32_t ue) const override
    {
        return {m_ues.at(ue), 0, Time(), std::nullopt};
    }

    Ptr<Socket> GetSnSocket(uint32_t /* sn */) const override
    {
        return m_sn;
    }

    Address GetSnAddress(uint32_t /* sn */) const override
    {
        return InetSocketAddress("10.0.0.1", PORT);
    }

    void SwitchOff(uint32_t /* ue */) override
    {
    }

    bool IsEndless() const override
    {
        return false;
    }

    Ptr<RadioChannel> GetChannel() const override
    {
        return nullptr;
    }

  private:
    std::vector<Ptr<Socket>> m_ues;
    Ptr<Socket> m_sn;
};

} // namespace

std::unique_ptr<RadioAccess>
InstallIpStar(const NodeContainer& ues, const NodeContainer& sns, int64_t& /* stream */)
{
    return std::make_unique<IpStar>(ues, sns.Get(0));
}

} // namespace ns3::aka
