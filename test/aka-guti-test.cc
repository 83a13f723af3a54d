// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-memory-network.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-message-names.h"

#include <cmath>

namespace ns3::aka::test
{
namespace
{

using namespace std::chrono_literals;

constexpr double A = 7;
constexpr double B = 31;

/// The latency of a UE's second registration, with radio delay A and core delay B and nothing else
/// that takes time.
double
MeasureSecond(const std::string& options)
{
    const std::string line = "ues=1 identity=guti cpu=none radioDelay=7ms coreDelay=31ms "
                             "radioRate=10000Gbps coreRate=10000Gbps " +
                             options;
    return 2 * Run(line + " registrationsPerUe=2").latencyMeanMs.value_or(0) -
           Run(line + " registrationsPerUe=1").latencyMeanMs.value_or(0);
}

Rules
WithGuti(double reauthenticate, RuleSet set = RuleSet::THREE_GPP)
{
    Rules rules(set);
    rules.identity = Identity::GUTI;
    rules.reauthenticate = reauthenticate;
    return rules;
}

/// Registers once more, and lists the radio messages.
std::string
ListNextRegistration(MemoryNetwork& network)
{
    const size_t first = network.GetSent().size();
    network.Register();
    network.Run();
    std::string names;
    for (size_t i = first; i < network.GetSent().size(); ++i)
    {
        if (const Transit& message = network.GetSent()[i]; message.link == Link::RADIO)
        {
            names += (names.empty() ? "" : ", ") + NameNasMessage(message.bytes);
        }
    }
    return names;
}

const std::string UNAUTHENTICATED =
    "REGISTRATION REQUEST, REGISTRATION ACCEPT, REGISTRATION COMPLETE";

AKA_TEST(TheGutiOfARealAmfIsDecodedAndEncodedAlike)
{
    // From the scenario first-then-guti in test/data/open5gs-timelines.csv.
    const Bytes element = Hex("f200f110020040c000136a");
    const auto accept = Require(DecodeNas(
        Hex("7e0042010177000bf200f110020040c000136a54074000f11000000115020101210201005e0192")));
    const Guti guti = Require(std::get<RegistrationAccept>(accept).guti);
    AKA_EXPECT_EQ(guti.network.ToString(), "001-01");
    AKA_EXPECT_EQ(guti.amf, 0x020040);
    AKA_EXPECT_EQ(guti.tmsi, 0xc000136a);
    AKA_EXPECT_EQ(ToHex(EncodeNas(accept)), "7e0042010177000b" + ToHex(element));
    AKA_EXPECT_EQ(ToHex(EncodeNas(RegistrationRequest{guti.Encode()})),
                  "7e004179000b" + ToHex(element) + "2e02f0f0");
    AKA_EXPECT(!Guti::Decode(ByteView(element).Slice(0, 10)) && !Suci::Decode(element));
}

AKA_TEST(LatencyWithAKnownGutiFollowsItsClosedForm)
{
    for (const auto& [protocol, crossings] :
         {std::pair{"5g-aka", 6}, {"5g-aka-prime", 8}, {"protocol-1", 6}, {"protocol-2", 6}})
    {
        for (const char* rules : {"paper", "3gpp", "open5gs"})
        {
            const std::string options = std::string("protocol=") + protocol + " rules=" + rules;
            AKA_EXPECT_NEAR(MeasureSecond(options), crossings * A + 4 * B, 0.001);
            AKA_EXPECT_NEAR(MeasureSecond(options + " reauthenticate=0"), 2 * A, 0.001);
        }
    }
}

AKA_TEST(FiveGAkaWithAKnownGutiNeedsNoCurve)
{
    MemoryNetwork network("5g-aka", WithGuti(1));
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(network.crypto.TakeCounts()[Operation::X25519_AGREE], 2);
    network.Register();
    network.Run();
    AKA_EXPECT_EQ(network.crypto.TakeCounts()[Operation::X25519_AGREE], 0);
    AKA_EXPECT_EQ(network.GetEvents<event::ServingAuthenticated>().size(), 2);
}

AKA_TEST(AnSnThatDoesNotKnowTheGutiAsksForTheSuci)
{
    MemoryNetwork network("5g-aka", WithGuti(0));
    const SnRole fresh = network.sn;
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(ListNextRegistration(network), UNAUTHENTICATED);
    network.sn = fresh;
    AKA_EXPECT_EQ(ListNextRegistration(network),
                  "REGISTRATION REQUEST, IDENTITY REQUEST, IDENTITY RESPONSE, AUTHENTICATION "
                  "REQUEST, AUTHENTICATION RESPONSE, SECURITY MODE COMMAND, SECURITY MODE "
                  "COMPLETE, REGISTRATION ACCEPT, REGISTRATION COMPLETE");
}

AKA_TEST(TheOldGutiServesUntilCompleteArrives)
{
    MemoryNetwork network("protocol-1", WithGuti(0, RuleSet::PAPER));
    network.AddUe();
    network.Run();
    const uint32_t first = Require(network.ues[0].GetMobility().guti).tmsi;
    const size_t accept = network.GetSent().size() + 2;
    network.fate = [&](const Transit& m) { return m.number == accept ? DROP : DELIVER; };
    AKA_EXPECT_EQ(ListNextRegistration(network),
                  "REGISTRATION REQUEST, REGISTRATION ACCEPT, " + UNAUTHENTICATED);
    AKA_EXPECT(!network.sn.FindSubscriber(first));
    AKA_EXPECT(
        network.sn.FindSubscriber(Require(network.ues[0].GetMobility().guti).tmsi).has_value());
}

AKA_TEST(AForgedOrReplayedRequestGetsNoAccept)
{
    for (const bool isReplay : {false, true})
    {
        MemoryNetwork network("5g-aka", WithGuti(0, RuleSet::PAPER));
        network.AddUe();
        network.Run();
        const size_t start = network.GetSent().size();
        // Losing the ACCEPT keeps the request's GUTI valid.
        network.fate = [&](const Transit& m) {
            return isReplay && m.sender == Party::UE ? DELIVER : DROP;
        };
        network.Register();
        network.Run(network.GetSent().back().time + 1s);
        Transit copy = network.GetSent()[start];
        ++copy.flow;
        copy.bytes[2] ^= isReplay ? 0 : 1;
        network.Deliver(copy);
        AKA_EXPECT_EQ(NameCoreMessage(network.GetSent().back().bytes), "vector request");
    }
}

AKA_TEST(TheNasCountGoesOnPastOneByte)
{
    const Results results =
        Run("ues=2 registrationsPerUe=1000 identity=guti reauthenticate=0 rules=3gpp loss=0.1");
    AKA_EXPECT_EQ(results.macFailures, 0);
    // A failed registration forgets its GUTI, and a lost first ACCEPT leaves the UE without one.
    AKA_EXPECT_EQ(results.authentications, 2 + results.failed);
}

AKA_TEST(TheChosenShareOfKnownUesIsAuthenticated)
{
    const std::string options = "ues=1000 identity=guti reauthenticate=30% protocol=";
    const uint64_t authentications = Run(options + "5g-aka").authentications;
    AKA_EXPECT_NEAR(authentications, 1000 + 0.3 * 4000, 4 * std::sqrt(4000 * 0.3 * 0.7));
    AKA_EXPECT_EQ(Run(options + "protocol-2").authentications, authentications);
    AKA_EXPECT_EQ(Run("ues=10").authentications, 50);
}

AKA_TEST(EachNewTrackingAreaCausesARegistration)
{
    const std::string options =
        "ues=50 radio=cells cells=12 mobility=highway access=nr registrationsPerUe=1 "
        "startWindow=0s duration=1000s identity=guti reauthenticate=0 ";
    const Results without = Run(options);
    AKA_EXPECT_EQ(without.registrations, 50);
    const Results each = Run(options + "trackingArea=1");
    AKA_EXPECT_NEAR(each.registrations, 50 + without.handovers, 2);
    AKA_EXPECT_EQ(each.authentications, 50);
    // Of the 11 borders between cells, 2 are between areas of four.
    AKA_EXPECT_NEAR(Run(options + "trackingArea=4").registrations - 50,
                    without.handovers * 2.0 / 11,
                    30);
}

} // namespace
} // namespace ns3::aka::test
