// SPDX-License-Identifier: GPL-2.0-only

// The three applications and their helpers, on a script's own nodes.

#include "support/aka-capture.h"
#include "support/aka-test.h"

#include "ns3/aka-sn-helper.h"
#include "ns3/aka-statistics.h"
#include "ns3/aka-ue-helper.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/internet-module.h"
#include "ns3/log.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <regex>
#include <set>

namespace ns3::aka::test
{

namespace
{

constexpr double A = 5;  // Milliseconds between a UE and the SN
constexpr double B = 20; // Milliseconds between the SN and the HN

/// Stations that each have a link to the SN's node, which has one to the HN's. The links are so
/// fast that only their delays count. The helpers charge no processing time.
struct Network
{
    explicit Network(uint32_t count, bool isIpv6 = false)
        : stations(count),
          core(2)
    {
        Config::SetDefault("ns3::aka::RoleApplication::Cpu", StringValue("none"));
        InternetStackHelper().Install(NodeContainer(stations, core));
        hnAddress = Join(core.Get(0), core.Get(1), B, isIpv6);
        for (uint32_t i = 0; i < count; ++i)
        {
            snAddress = Join(stations.Get(i), core.Get(0), A, isIpv6);
            snAddresses.push_back(snAddress);
        }
        hns = hn.Install(core.Get(1));
        SnHelper sn;
        sn.AddHomeNetwork(hn, hnAddress);
        sns = sn.Install(core.Get(0));
    }

    /// Gives the second node's address on the new link, which is the first node's default route.
    Address Join(Ptr<Node> from, Ptr<Node> to, double milliseconds, bool isIpv6)
    {
        PointToPointHelper link;
        link.SetDeviceAttribute("DataRate", StringValue("1000Gbps"));
        link.SetChannelAttribute("Delay", TimeValue(Seconds(milliseconds / 1000)));
        const NetDeviceContainer devices = link.Install(from, to);
        const std::string number = std::to_string(++links);
        if (isIpv6)
        {
            Ipv6AddressHelper addresses(("2001:db8:" + number + "::").c_str(), Ipv6Prefix(64));
            const auto ends = addresses.Assign(devices);
            Ipv6StaticRoutingHelper()
                .GetStaticRouting(from->GetObject<Ipv6>())
                ->SetDefaultRoute(ends.GetAddress(1, 1), ends.GetInterfaceIndex(0));
            return ends.GetAddress(1, 1);
        }
        const auto ends =
            Ipv4AddressHelper(("10.0." + number + ".0").c_str(), "255.255.255.0").Assign(devices);
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(ends.Get(0).first)
            ->SetDefaultRoute(ends.GetAddress(1), ends.Get(0).second);
        return ends.GetAddress(1);
    }

    /// Gives a helper for UEs that register once, as soon as they start.
    [[nodiscard]] UeHelper MakeUeHelper() const
    {
        UeHelper ue(hn, snAddress);
        ue.SetAttribute("Registrations", UintegerValue(1));
        ue.SetAttribute("StartWindow", TimeValue(Seconds(0)));
        ue.SetAttribute("MaxAttempts", UintegerValue(1));
        return ue;
    }

    [[nodiscard]] Ptr<Statistics> Watch(const ApplicationContainer& ues) const
    {
        return AttachStatistics(ues, sns, hns);
    }

    NodeContainer stations;
    NodeContainer core;
    unsigned links{0};
    Address snAddress;
    std::vector<Address> snAddresses; ///< On each station's own link
    Address hnAddress;
    HnHelper hn;
    ApplicationContainer hns;
    ApplicationContainer sns;
};

AKA_TEST(LatencyIsTheClosedFormOverBothVersionsOfIp)
{
    for (const bool isIpv6 : {false, true})
    {
        for (const std::string transport : {"udp", "tcp"})
        {
            const Trying trying(transport + (isIpv6 ? " over IPv6" : " over IPv4"));
            Config::SetDefault("ns3::aka::HnApplication::Transport", StringValue(transport));
            Network network(4, isIpv6);
            UeHelper ue(network.hn, network.snAddress);
            ApplicationContainer old =
                ue.Install({network.stations.Get(0), network.stations.Get(1)});
            ue.SetAttribute("Protocol", StringValue("protocol-2"));
            ApplicationContainer stateless =
                ue.Install({network.stations.Get(2), network.stations.Get(3)});
            ApplicationContainer ues = old;
            ues.Add(stateless);
            for (uint32_t i = 0; i < ues.GetN(); ++i)
            {
                // Over IPv6, a node takes only packets for the address of the link that they came
                // on.
                ues.Get(i)->SetAttribute("Remote", AddressValue(network.snAddresses[i]));
            }
            ues.Start(Seconds(5));
            ues.Stop(Seconds(3000));
            const auto ofOld = network.Watch(old);
            const auto ofStateless = network.Watch(stateless);
            const auto ofAll = network.Watch(ues);
            Simulator::Run();
            Simulator::Destroy();

            AKA_EXPECT_NEAR(ofOld->GetSummary().latencyMeanMs.value_or(0), 6 * A + 4 * B, 1e-3);
            AKA_EXPECT_NEAR(ofStateless->GetSummary().latencyMeanMs.value_or(0),
                            4 * A + 4 * B,
                            1e-3);
            AKA_EXPECT_EQ(ofOld->GetSummary().authMessages, 2 * 5 * 9);
            AKA_EXPECT_EQ(ofStateless->GetSummary().authMessages, 2 * 5 * 7);
            const Results all = ofAll->GetSummary();
            AKA_EXPECT_EQ(all.succeeded, 4 * 5);
            AKA_EXPECT_EQ(all.dropped + all.keyMismatches + all.openContexts, 0);
        }
    }
}

AKA_TEST(AnObjectFactoryMakesWorkingApplications)
{
    Network network(1);
    const auto hn = ObjectFactory("ns3::aka::HnApplication",
                                  "Port",
                                  UintegerValue(1),
                                  "Plmn",
                                  StringValue("208-93"))
                        .Create<HnApplication>();
    const auto sn =
        ObjectFactory("ns3::aka::SnApplication", "Port", UintegerValue(2)).Create<SnApplication>();
    const InetSocketAddress remote(Ipv4Address::ConvertFrom(network.snAddress), 2);
    const auto ue = ObjectFactory("ns3::aka::UeApplication", "Remote", AddressValue(remote))
                        .Create<UeApplication>();
    sn->AddHomeNetwork(hn, network.hnAddress);
    ue->Subscribe(hn);
    network.core.Get(1)->AddApplication(hn);
    network.core.Get(0)->AddApplication(sn);
    network.stations.Get(0)->AddApplication(ue);
    const auto statistics = AttachStatistics({ue}, {sn}, {hn});
    Simulator::Run();
    AKA_EXPECT_EQ(ue->GetSupi().GetImsi(), "208930000000001");
    AKA_EXPECT_EQ(statistics->GetSummary().succeeded, 5);
}

bool
IsPortFree(Ptr<Node> node, uint16_t port)
{
    const auto socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
    const bool isFree = socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), port)) == 0;
    socket->Close();
    return isFree;
}

AKA_TEST(AStoppedNetworkAnswersNoMoreAndFreesItsPort)
{
    for (const bool stopsHn : {false, true})
    {
        Network network(2);
        (stopsHn ? network.hns : network.sns).Stop(Seconds(10));
        const ApplicationContainer ues = network.MakeUeHelper().Install(network.stations);
        ues.Get(1)->SetStartTime(Seconds(20));
        const auto early = network.Watch(ues.Get(0));
        const auto late = network.Watch(ues.Get(1));
        Simulator::Run();
        AKA_EXPECT_EQ(early->GetSummary().succeeded, 1);
        AKA_EXPECT_EQ(late->GetSummary().timeouts, 1);
        AKA_EXPECT_EQ(late->GetSummary().challengeMessages, 0);
        AKA_EXPECT_EQ(IsPortFree(network.core.Get(0), 9000), !stopsHn);
        AKA_EXPECT_EQ(IsPortFree(network.core.Get(1), 7777), stopsHn);
        Simulator::Destroy();
    }
}

AKA_TEST(StoppingAUeLeavesItsRegistrationUnfinished)
{
    Network network(1);
    ApplicationContainer ues = network.MakeUeHelper().Install(network.stations);
    ues.Stop(MilliSeconds(30));
    const auto statistics = network.Watch(ues);
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().unfinished, 1);
    AKA_EXPECT_EQ(statistics->GetSummary().responseMessages, 0);
}

AKA_TEST(AStoppedUeSendsNothingWhenItsUsimAnswers)
{
    Network network(1);
    UeHelper ue = network.MakeUeHelper();
    ue.SetAttribute("UsimDelay", TimeValue(Seconds(5)));
    ApplicationContainer ues = ue.Install(network.stations);
    ues.Stop(Seconds(1));
    const auto statistics = network.Watch(ues);
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().challengeMessages, 2);
    AKA_EXPECT_EQ(statistics->GetSummary().responseMessages, 0);
}

AKA_TEST(ANetworkThatStopsBeforeItsStartStaysOff)
{
    Network network(1);
    network.hns.Start(Seconds(2));
    network.hns.Stop(Seconds(1));
    ApplicationContainer ues = network.MakeUeHelper().Install(network.stations);
    ues.Start(Seconds(3));
    const auto statistics = network.Watch(ues);
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().failed, 1);
}

void
CutLink(Ptr<NetDevice> device)
{
    const auto errors = CreateObject<RateErrorModel>();
    errors->SetRate(1);
    device->SetAttribute("ReceiveErrorModel", PointerValue(errors));
}

AKA_TEST(TcpDrainsEvenIfItsPathIsDead)
{
    Config::SetDefault("ns3::aka::HnApplication::Transport", StringValue("tcp"));
    for (const bool stopsHn : {false, true})
    {
        Network network(1);
        const auto statistics = network.Watch(network.MakeUeHelper().Install(network.stations));
        Simulator::Schedule(Seconds(5), &CutLink, network.core.Get(0)->GetDevice(1));
        (stopsHn ? network.hns : network.sns).Stop(Seconds(6));
        Simulator::Stop(Seconds(5000));
        Simulator::Run();
        const uint64_t events = Simulator::GetEventCount();
        Simulator::Stop(Seconds(5000));
        Simulator::Run();
        AKA_EXPECT_EQ(Simulator::GetEventCount(), events + 1);
        AKA_EXPECT_EQ(statistics->GetSummary().succeeded, 1);
        Simulator::Destroy();
    }
}

AKA_TEST(SnAndHnMayShareANodeOverTcp)
{
    Network network(1);
    network.sns.Start(Seconds(5000)); // Over TCP, two SNs cannot run on one node.
    HnHelper hn;
    hn.SetAttribute("Transport", StringValue("tcp"));
    const ApplicationContainer hns = hn.Install(network.core.Get(0));
    SnHelper sn;
    sn.SetAttribute("Port", UintegerValue(2));
    sn.AddHomeNetwork(hn, network.snAddress);
    const ApplicationContainer sns = sn.Install(network.core.Get(0));
    UeHelper ue(hn, InetSocketAddress(Ipv4Address::ConvertFrom(network.snAddress), 2));
    const auto statistics = AttachStatistics(ue.Install(network.stations), sns, hns);
    Simulator::Run();
    AKA_EXPECT_NEAR(statistics->GetSummary().latencyMeanMs.value_or(0), 6 * A, 1e-3);
}

AKA_TEST(AUeRegistersAgainAtAnotherSnOfTheSameNetwork)
{
    Network network(1);
    SnHelper helper;
    helper.SetAttribute("Port", UintegerValue(2));
    helper.AddHomeNetwork(network.hn, network.hnAddress);
    const auto second = DynamicCast<SnApplication>(helper.Install(network.core.Get(0)).Get(0));
    const auto ue =
        DynamicCast<UeApplication>(network.MakeUeHelper().Install(network.stations).Get(0));
    ue->SetAttribute("StayOn", BooleanValue(true));
    AKA_EXPECT_ERROR(std::ignore = network.Watch({ue}), "every SN");
    network.sns.Add(second);
    const auto statistics = network.Watch({ue});

    const Address address = InetSocketAddress(Ipv4Address::ConvertFrom(network.snAddress), 2);
    Simulator::Schedule(Seconds(10), &UeApplication::Camp, ue, second->GetPlmn(), address);
    Simulator::Schedule(Seconds(20), &UeApplication::Camp, ue, second->GetPlmn(), address);
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().succeeded, 2);
}

AKA_TEST(AUeOnItsOwnNodeStaysRegisteredThroughARestartAndARestore)
{
    Config::SetDefault("ns3::aka::RoleApplication::StayRegistered", BooleanValue(true));
    Network network(1);
    UeHelper helper = network.MakeUeHelper();
    helper.SetAttribute("Interval", TimeValue(Hours(1000)));
    helper.SetAttribute("T3512", TimeValue(Seconds(100)));
    const auto statistics = network.Watch(helper.Install(network.stations));
    const auto hn = DynamicCast<HnApplication>(network.hns.Get(0));
    Simulator::Schedule(Seconds(10), &HnApplication::BackUpCounters, hn);
    Simulator::Schedule(Seconds(20), &HnApplication::RestoreCounters, hn);
    Simulator::Schedule(Seconds(30),
                        &SnApplication::Restart,
                        DynamicCast<SnApplication>(network.sns.Get(0)));
    network.sns.Stop(Seconds(250));
    Simulator::Stop(Seconds(250) + TimeStep(1));
    Simulator::Run();
    Simulator::Destroy();

    // The first periodic registration finds out, and needs the identity procedure.
    const Results r = statistics->GetSummary();
    const double first = (6 * A + 4 * B) / 1000;
    const double back = first + 100 + (8 * A + 4 * B) / 1000;
    AKA_EXPECT(r.succeeded == 3 && r.authentications == 2 && r.resyncs == 0);
    AKA_EXPECT_NEAR(r.recoveryP99S.value_or(0), back - 30, 1e-4);
    AKA_EXPECT_NEAR(r.availability.value_or(0), 1 - (first + back - 30) / 250, 1e-6);
}

AKA_TEST(AUeThatStaysRegisteredWithoutItsSnIsReported)
{
    Network network(1);
    UeHelper helper = network.MakeUeHelper();
    helper.SetAttribute("StayRegistered", BooleanValue(true));
    helper.Install(network.stations).Stop(Seconds(10));
    const Capture errors(std::cerr);
    Simulator::Run();
    AKA_EXPECT(errors.text.str().find("StayRegistered on the SN") != std::string::npos);
}

AKA_TEST(AnSnOfAnotherNetworkThanTheUeBelievesIsReported)
{
    Network network(1);
    network.sns.Get(0)->SetAttribute("Plmn", StringValue("208-93"));
    const auto statistics = network.Watch(network.MakeUeHelper().Install(network.stations));
    const Capture errors(std::cerr);
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().failed, 1);
    AKA_EXPECT(errors.text.str().find("ServingNetwork") != std::string::npos);
}

AKA_TEST(ReplicasMustAgreeOnWhatTheSnCannotKnow)
{
    for (const auto& attribute : {std::pair{"Port", "8000"}, {"Transport", "tcp"}})
    {
        Network network(1);
        network.hn.SetAttribute(attribute.first, StringValue(attribute.second));
        network.hn.Install(network.stations);
        AKA_EXPECT_ERROR(Simulator::Run(), "replicas");
        Simulator::Destroy();
    }
}

AKA_TEST(APortThatIsTakenIsAnError)
{
    Network network(1);
    const auto socket = Socket::CreateSocket(network.core.Get(0), UdpSocketFactory::GetTypeId());
    AKA_EXPECT_EQ(socket->Bind(InetSocketAddress(Ipv4Address::GetAny(), 9000)), 0);
    AKA_EXPECT_ERROR(Simulator::Run(), "9000");
}

AKA_TEST(ASendThatFailsIsReported)
{
    Network network(1);
    UeHelper ue = network.MakeUeHelper();
    const NodeContainer island(1);
    InternetStackHelper().Install(island);
    ue.Install(island);
    const Capture errors(std::cerr);
    Simulator::Run();
    AKA_EXPECT(errors.text.str().find("no route") != std::string::npos);
}

AKA_TEST(RulesThatAreSetOnOneHelperOnlyAreReported)
{
    Network network(1);
    UeHelper ue = network.MakeUeHelper();
    ue.SetAttribute("Rules", StringValue("3gpp"));
    ue.Install(network.stations);
    const Capture errors(std::cerr);
    Simulator::Run();
    AKA_EXPECT(errors.text.str().find("differs from its HN's") != std::string::npos);
}

void
NoteStart(std::vector<Time>* starts, uint32_t /* ue */, const RegistrationRecord& record)
{
    starts->push_back(record.start);
}

/// Gives the start times of two UEs that two helpers have installed.
std::vector<Time>
RecordStarts(std::optional<int64_t> stream)
{
    Network network(2);
    std::vector<Time> starts;
    std::set<std::string> imsis;
    for (uint32_t i = 0; i < 2; ++i)
    {
        UeHelper ue(network.hn, network.snAddress);
        ue.SetAttribute("Registrations", UintegerValue(1));
        const auto application =
            DynamicCast<UeApplication>(ue.Install(network.stations.Get(i)).Get(0));
        application->TraceConnectWithoutContext("RegistrationEnded",
                                                MakeBoundCallback(&NoteStart, &starts));
        imsis.insert(application->GetSupi().GetImsi());
        if (stream)
        {
            AKA_EXPECT_EQ(ue.AssignStreams(network.stations.Get(i), *stream + i), 1);
        }
    }
    Simulator::Run();
    Simulator::Destroy();
    AKA_EXPECT_EQ(imsis.size(), 2);
    AKA_EXPECT(starts.at(0) != starts.at(1));
    return starts;
}

AKA_TEST(StreamsDecideTheStartTimes)
{
    const std::vector<Time> fixed = RecordStarts(7);
    AKA_EXPECT(RecordStarts(std::nullopt) != fixed);
    AKA_EXPECT(RecordStarts(70) != fixed);
    AKA_EXPECT(RecordStarts(7) == fixed);
}

AKA_TEST(MistakesWithTheHelpersAreNamed)
{
    Network network(1);
    UeHelper ue = network.MakeUeHelper();
    AKA_EXPECT_ERROR(ue.SetAttribute("Protocl", StringValue("5g-aka")), "the nearest is Protocol");
    AKA_EXPECT_ERROR(ue.SetAttribute("Protocol", StringValue("aka3")), "protocol-2");
    AKA_EXPECT_ERROR(ue.SetAttribute("T3510", StringValue("soon")), "T3510");
    AKA_EXPECT_ERROR(ue.SetAttribute("T3510", BooleanValue(true)), "TimeValue");
    AKA_EXPECT_ERROR(SnHelper().Install(network.core), "AddHomeNetwork");
    AKA_EXPECT_ERROR(UeHelper(HnHelper(), network.snAddress).Install(network.stations),
                     "HnHelper::Install");

    const ApplicationContainer ues = ue.Install(network.stations);
    AKA_EXPECT_ERROR(std::ignore = AttachStatistics(ues, network.hns, network.sns), "`sns`");
    AKA_EXPECT_ERROR(std::ignore = AttachStatistics(ues, network.sns, {}), "every replica");
    Simulator::Run();
    AKA_EXPECT_ERROR(std::ignore = network.Watch(ues), "before the UEs start");
    AKA_EXPECT(!ues.Get(0)->SetAttributeFailSafe("Protocol", StringValue("protocol-1")));
}

AKA_TEST(TheLogExplainsDecisionsAndHoldsNoKey)
{
    Network network(3);
    const ApplicationContainer ues = network.MakeUeHelper().Install(network.stations);
    ues.Get(0)->SetAttribute("SqnLead", UintegerValue(1000));
    ues.Get(1)->SetAttribute("WrongKey", BooleanValue(true));
    ues.Get(2)->SetAttribute("T3510", TimeValue(MilliSeconds(1)));
    ues.Get(2)->SetAttribute("StayOn", BooleanValue(true));

    const Capture log(std::clog);
    for (const char* component : {"AkaUeApplication", "AkaSnApplication", "AkaHnApplication"})
    {
        LogComponentEnable(component, LOG_LEVEL_ALL);
    }
    Simulator::Run();
    LogComponentDisableAll(LOG_LEVEL_ALL);
    const std::string text = log.text.str();
    if (text.empty())
    {
        return; // An optimised ns-3 tree compiles the log out. The commands' tests require it.
    }
    for (const char* line : {"UE 0 refuses the challenge with cause #21",
                             "the USIM was offered SEQ 1 with IND 0, and its highest is SEQ 1000",
                             "UE 1 refuses the challenge with cause #20: its MAC is wrong",
                             "UE 2: T3510 expires",
                             "its attempt has ended",
                             "SN 0: T3560 expires"})
    {
        const Trying trying(line);
        AKA_EXPECT(text.find(line) != std::string::npos);
    }
    // The longest number that may appear is an IMSI, and no key has fewer than 32 hex digits.
    AKA_EXPECT(!std::regex_search(text, std::regex("[0-9a-fA-F]{16}|[^ -~\n]")));
}

} // namespace

} // namespace ns3::aka::test
