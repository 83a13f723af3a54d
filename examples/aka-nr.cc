// SPDX-License-Identifier: GPL-2.0-only

// Moving UEs register over 5G-LENA's NR stack. This example is built wherever ns-3 has the module
// nr, and doc/validation.md compares its results with those of --access=nr.
//
//     UEs ))) gNB --- SN --- HN          ./ns3 run "aka-nr --protocol=protocol-2"
//
// 5G-LENA has no NAS, so the messages travel as user data on a bearer that is already set up.

#include "ns3/aka-input-error.h"
#include "ns3/aka-sn-helper.h"
#include "ns3/aka-statistics.h"
#include "ns3/aka-ue-helper.h"

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/nr-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/propagation-module.h"

using namespace ns3;

namespace
{

/// Puts the site at the origin, and lets the UEs move about in a square of 20 m at that distance.
void
Place(Ptr<Node> site, const NodeContainer& phones, double distance, double speed)
{
    MobilityHelper mobility;
    mobility.Install(site);
    site->GetObject<MobilityModel>()->SetPosition({0, 0, 25});

    const auto constant = [](double value) {
        return PointerValue(
            CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(value)));
    };
    const auto start = CreateObject<ListPositionAllocator>();
    for (uint32_t i = 0; i < phones.GetN(); ++i)
    {
        start->Add(Vector(distance, 10.0 * i / phones.GetN(), 1.5));
    }
    mobility.SetPositionAllocator(start);
    mobility.SetMobilityModel("ns3::RandomDirection2dMobilityModel",
                              "Bounds",
                              RectangleValue({distance - 10, distance + 10, -10, 10}),
                              "Speed",
                              constant(speed),
                              "Pause",
                              constant(0));
    mobility.Install(phones);
}

/// Builds one cell of 5 MHz at 2 GHz with single antennas, and attaches the UEs to it.
void
BuildCell(NrHelper& nr, NrEpcHelper& epc, Ptr<Node> site, const NodeContainer& phones, bool fading)
{
    OperationBandInfo band = CcBwpCreator().CreateOperationBandContiguousCc({2e9, 5e6, 1});
    // The path loss is that of --radio=cells: 128.1 dB at 1 km, and 37.6 dB more for each decade.
    const auto channel = CreateObject<NrChannelHelper>();
    channel->ConfigureFactories("UMa", "NLOS", "ThreeGpp");
    channel->ConfigurePropagationFactory(LogDistancePropagationLossModel::GetTypeId());
    channel->SetPathlossAttribute("Exponent", DoubleValue(3.76));
    channel->SetPathlossAttribute("ReferenceLoss", DoubleValue(128.1 - 3 * 37.6));
    channel->AssignChannelsToBands({band},
                                   NrChannelHelper::INIT_PROPAGATION |
                                       (fading ? NrChannelHelper::INIT_FADING : 0));
    for (const char* size : {"NumRows", "NumColumns"})
    {
        nr.SetGnbAntennaAttribute(size, UintegerValue(1));
        nr.SetUeAntennaAttribute(size, UintegerValue(1));
    }
    const auto parts = CcBwpCreator::GetAllBwps({band});
    const NetDeviceContainer gnb = nr.InstallGnbDevice(NodeContainer(site), parts);
    const NetDeviceContainer devices = nr.InstallUeDevice(phones, parts);
    InternetStackHelper().Install(phones);
    epc.AssignUeIpv4Address(devices);
    nr.AttachToClosestGnb(devices, gnb);
}

} // namespace

int
main(int argc, char* argv[])
try
{
    // RLC is acknowledged, with the timers of a signalling bearer (TS 38.331 9.2.1).
    // Releases after 4.1 have another name for the first attribute.
    if (!Config::SetDefaultFailSafe("ns3::NrGnbRrc::EpsBearerToRlcMapping",
                                    StringValue("RlcAmAlways")))
    {
        Config::SetDefault("ns3::NrGnbRrc::QosFlowToRlcMapping", StringValue("RlcAmAlways"));
    }
    Config::SetDefault("ns3::NrRlcAm::PollRetransmitTimer", StringValue("45ms"));
    Config::SetDefault("ns3::NrRlcAm::ReorderingTimer", StringValue("35ms"));
    Config::SetDefault("ns3::NrRlcAm::StatusProhibitTimer", StringValue("0ms"));
    Config::SetDefault("ns3::NrGnbPhy::TxPower", DoubleValue(43));
    Config::SetDefault("ns3::NrUePhy::TxPower", DoubleValue(23));
    Config::SetDefault("ns3::aka::RoleApplication::Rules", StringValue("3gpp"));
    Config::SetDefault("ns3::aka::UeApplication::Registrations", UintegerValue(1000));
    Config::SetDefault("ns3::aka::UeApplication::StartWindow", StringValue("1s"));
    Config::SetDefault("ns3::aka::UeApplication::Interval", StringValue("200ms"));

    uint32_t ues = 4;
    double distance = 100;
    double speed = 3;
    bool fading = true;
    Time coreDelay("20ms");
    Time duration("10s");
    CommandLine line(__FILE__);
    line.AddValue("protocol", "ns3::aka::UeApplication::Protocol");
    line.AddValue("rules", "ns3::aka::RoleApplication::Rules");
    line.AddValue("ues", "The number of UEs", ues);
    line.AddValue("distance", "The UEs' distance from the site, in metres", distance);
    line.AddValue("speed", "The UEs' speed, in m/s", speed);
    line.AddValue("fading", "Whether the signal fades as in an urban cell of TR 38.901", fading);
    line.AddValue("coreDelay", "The one-way delay between the SN and the HN", coreDelay);
    line.AddValue("duration", "How long the UEs go on registering", duration);
    line.Parse(argc, argv);

    const NodeContainer phones(ues);
    const auto site = CreateObject<Node>();
    Place(site, phones, distance, speed);

    // The helpers must outlive the run.
    const auto epc = CreateObject<NrPointToPointEpcHelper>();
    const auto nr = CreateObject<NrHelper>();
    nr->SetEpcHelper(epc);
    BuildCell(*nr, *epc, site, phones, fading);

    // The SN runs on the gateway, which the UEs reach through the gNB.
    const Ptr<Node> serving = epc->GetPgwNode();
    const Ipv4Address snAddress = epc->GetUeDefaultGatewayAddress();
    const auto home = CreateObject<Node>();
    InternetStackHelper().Install(home);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    link.SetChannelAttribute("Delay", TimeValue(coreDelay));
    Ipv4AddressHelper addresses("198.18.0.0", "255.255.255.0");
    const Ipv4Address hnAddress = addresses.Assign(link.Install(serving, home)).GetAddress(1);

    aka::HnHelper hn;
    const ApplicationContainer hns = hn.Install(home);
    aka::SnHelper sn;
    sn.AddHomeNetwork(hn, hnAddress);
    const ApplicationContainer sns = sn.Install(serving);
    ApplicationContainer apps = aka::UeHelper(hn, snAddress).Install(phones);
    const Time attached("500ms"); // Packets that a UE sends before its bearer is up are lost.
    apps.Start(attached);
    apps.Stop(attached + duration);
    const auto statistics = aka::AttachStatistics(apps, sns, hns);

    Simulator::Stop(attached + duration + Seconds(1)); // NR's slots never run out.
    Simulator::Run();
    std::cout << statistics->GetSummary();
    Simulator::Destroy();
    return 0;
}

catch (const aka::InputError& error)
{
    std::cerr << "aka-nr: " << error.what() << '\n';
    return 2;
}
