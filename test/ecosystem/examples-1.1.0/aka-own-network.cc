// SPDX-License-Identifier: GPL-2.0-only

// UEs register over a LAN and a routed core, in which background traffic shares a 1 Mbps link.
//
//     20 UEs --- SN --- router --- HN          ./aka example own-network --background=1.2Mbps

#include "ns3/aka-sn-helper.h"
#include "ns3/aka-statistics.h"
#include "ns3/aka-ue-helper.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/csma-module.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    DataRate background("500kbps");
    CommandLine line(__FILE__);
    line.AddValue("background",
                  "The rate of the traffic from the SN's node to the HN's",
                  background);
    line.Parse(argc, argv);

    const NodeContainer stations(20);
    const NodeContainer core(3); // The SN, the router and the HN
    InternetStackHelper().Install(NodeContainer(stations, core));

    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("100Mbps"));
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Mbps"));
    link.SetChannelAttribute("Delay", StringValue("10ms"));
    Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
    const auto assign = [&addresses](const NetDeviceContainer& devices) {
        addresses.NewNetwork();
        return addresses.Assign(devices);
    };
    const Ipv4Address snAddress = assign(lan.Install({core.Get(0), stations})).GetAddress(0);
    assign(link.Install(core.Get(0), core.Get(1)));
    const Ipv4Address hnAddress = assign(link.Install(core.Get(1), core.Get(2))).GetAddress(1);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    aka::HnHelper hn;
    const ApplicationContainer hns = hn.Install(core.Get(2));
    aka::SnHelper sn;
    sn.AddHomeNetwork(hn, hnAddress);
    const ApplicationContainer sns = sn.Install(core.Get(0));
    aka::UeHelper ue(hn, snAddress);
    ue.SetAttribute("Protocol", StringValue("protocol-2"));
    ue.SetAttribute("Registrations", UintegerValue(1));
    const auto statistics = aka::AttachStatistics(ue.Install(stations), sns, hns);

    const InetSocketAddress sink(hnAddress, 9);
    PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(core.Get(2));
    OnOffHelper source("ns3::UdpSocketFactory", sink);
    source.SetConstantRate(background);
    source.Install(core.Get(0)).Stop(Seconds(60));

    FlowMonitorHelper flows;
    const Ptr<FlowMonitor> monitor = flows.InstallAll();
    Simulator::Stop(Seconds(300)); // FlowMonitor never runs out of events.
    Simulator::Run();

    std::cout << statistics->GetSummary() << "\nFlows to the HN's node\n";
    const auto classifier = DynamicCast<Ipv4FlowClassifier>(flows.GetClassifier());
    for (const auto& [id, flow] : monitor->GetFlowStats())
    {
        const auto ends = classifier->FindFlow(id);
        if (ends.destinationAddress == hnAddress && flow.rxPackets > 0)
        {
            std::cout << "  port " << ends.destinationPort << ": " << flow.rxPackets << " of "
                      << flow.txPackets << " packets, after "
                      << (flow.delaySum / flow.rxPackets).GetMilliSeconds() << " ms on average\n";
        }
    }
    Simulator::Destroy();
    return 0;
}
