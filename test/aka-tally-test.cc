// SPDX-License-Identifier: GPL-2.0-only

// The result columns against counts that are made elsewhere, and against planted faults.

#include "support/aka-rows.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-adversary.h"
#include "ns3/aka-message-names.h"
#include "ns3/aka-nas-security.h"
#include "ns3/aka-scenario-helper.h"
#include "ns3/aka-traces.h"

#include "ns3/config.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::aka::test
{
namespace
{

/// Counts the packets that the links carry, by the name that their bytes give.
struct Wiretap
{
    void OnRadio(const RadioTransmission& sent)
    {
        constexpr size_t CONNECTION_NUMBER = 4;
        ++counts[NameNasMessage(Read(*sent.packet, CONNECTION_NUMBER, radioBytes))];
    }

    void OnCore(Ptr<const Packet> packet)
    {
        constexpr size_t PPP_IP_AND_UDP = 2 + 20 + 8;
        ++counts[NameCoreMessage(Read(*packet, PPP_IP_AND_UDP, coreBytes))];
    }

    static Bytes Read(const Packet& packet, size_t headers, uint64_t& total)
    {
        Bytes bytes(packet.GetSize());
        packet.CopyData(bytes.data(), bytes.size());
        total += bytes.size() - headers;
        return {bytes.begin() + headers, bytes.end()};
    }

    /// Each of them must have been seen.
    [[nodiscard]] uint64_t Sum(const std::vector<std::string>& names) const
    {
        uint64_t sum = 0;
        for (const std::string& name : names)
        {
            const Trying trying(name);
            sum += counts.at(name);
        }
        return sum;
    }

    std::map<std::string, uint64_t> counts;
    uint64_t radioBytes{0};
    uint64_t coreBytes{0};
};

AKA_TEST(TheMessageColumnsCountWhatIsOnTheLinks)
{
    ScenarioHelper scenario;
    scenario.Set("rules", "open5gs");
    scenario.Set("ueRules", "ueransim");
    scenario.Set("loss", "0.2");
    scenario.Set("coreLoss", "0.05");
    scenario.Set("wrongKey", "0.1");
    const auto statistics = scenario.Install(NodeContainer(100));
    Wiretap tap;
    scenario.GetRadioChannel()->TraceConnectWithoutContext("Tx",
                                                           MakeCallback(&Wiretap::OnRadio, &tap));
    Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/$ns3::PointToPointNetDevice/MacTx",
                                  MakeCallback(&Wiretap::OnCore, &tap));
    Simulator::Run();
    const Results r = statistics->GetSummary();

    const uint64_t closing = tap.Sum({"REGISTRATION ACCEPT",
                                      "REGISTRATION COMPLETE",
                                      "AUTHENTICATION REJECT",
                                      "REGISTRATION REJECT #24",
                                      "REGISTRATION REJECT #90"});
    uint64_t all = 0;
    for (const auto& entry : tap.counts)
    {
        all += entry.second;
    }
    AKA_EXPECT_EQ(r.closingMessages, closing);
    AKA_EXPECT_EQ(r.authMessages, all - closing);
    AKA_EXPECT_EQ(r.attempts, tap.Sum({"REGISTRATION REQUEST"}));
    AKA_EXPECT_EQ(r.syncFailures, tap.Sum({"AUTHENTICATION FAILURE #21"}));
    AKA_EXPECT_EQ(r.ksiFailures, tap.Sum({"AUTHENTICATION FAILURE #71"}));
    AKA_EXPECT_EQ(r.macFailures, tap.Sum({"AUTHENTICATION FAILURE #20"}));
    AKA_EXPECT_EQ(r.requestMessages, tap.Sum({"REGISTRATION REQUEST", "vector request"}));
    AKA_EXPECT_EQ(r.challengeMessages, tap.Sum({"vector", "AUTHENTICATION REQUEST"}));
    AKA_EXPECT_EQ(r.responseMessages,
                  tap.Sum({"AUTHENTICATION RESPONSE", "confirmation request", "confirmation"}));
    AKA_EXPECT_EQ(r.failureMessages,
                  r.syncFailures + r.ksiFailures + r.macFailures + tap.Sum({"resync request"}));
    AKA_EXPECT_EQ(r.confirmationMessages,
                  tap.Sum({"SECURITY MODE COMMAND", "SECURITY MODE COMPLETE"}));
    AKA_EXPECT_EQ(r.radioBytes, tap.radioBytes);
    AKA_EXPECT_EQ(r.coreBytes, tap.coreBytes);
}

AKA_TEST(ARunsPercentilesAreThoseOfItsSortedLatencies)
{
    const std::string folder = TemporaryPath("run");
    const Results r = Run("ues=200 loss=0.2 rules=3gpp radioJitter=2s out=" + folder);
    std::vector<double> latencies;
    for (Row& row : ReadRows(folder + "/registrations.csv", "ue"))
    {
        if (row["outcome"] == "succeeded")
        {
            latencies.push_back(std::stod(row["latency_ms"]));
        }
    }
    std::sort(latencies.begin(), latencies.end());
    for (const auto& [percent, reported] :
         {std::pair{50, r.latencyP50Ms}, {95, r.latencyP95Ms}, {99, r.latencyP99Ms}})
    {
        const double expected = latencies.at((latencies.size() * percent + 99) / 100 - 1);
        AKA_EXPECT_NEAR(reported.value_or(0), expected, expected / 1000);
    }
}

/// Has stolen the anchor key of UE 1. It keeps that UE's response from the SN, and sends the ACCEPT
/// itself, so the UE registers with a key that neither network has confirmed.
class KeyThief : public Strategy
{
  public:
    void OnEvent(uint32_t /* ue */, const Event& happened)
    {
        if (const auto* accepted = std::get_if<event::ChallengeAccepted>(&happened))
        {
            m_key = accepted->anchorKey;
        }
    }

    Fate Intercept(Adversary& adversary, const Heard& heard) override
    {
        const auto key = std::exchange(m_key, std::nullopt);
        if (!key)
        {
            return Fate::PASS;
        }
        Crypto crypto(Seed{});
        NasSecurity security(crypto,
                             *key,
                             Supi::Parse("001010000000002", Plmn()).value(),
                             Direction::DOWNLINK);
        adversary.Send(heard.contact,
                       Direction::DOWNLINK,
                       security.Protect(crypto, RegistrationAccept{}));
        return Fate::DROP;
    }

  private:
    std::optional<AnchorKey> m_key;
};

AKA_TEST(ASuccessWithoutTheNetworksIsAKeyMismatch)
{
    ScenarioHelper scenario;
    scenario.Set("registrationsPerUe", "3");
    const auto statistics = scenario.Install(NodeContainer(4));
    KeyThief thief;
    Adversary adversary(scenario.GetRadioChannel());
    adversary.SetStrategy(&thief);
    scenario.GetUes().Get(1)->TraceConnectWithoutContext("Event",
                                                         MakeCallback(&KeyThief::OnEvent, &thief));
    Simulator::Run();
    AKA_EXPECT_EQ(statistics->GetSummary().succeeded, 4 * 3);
    AKA_EXPECT_EQ(statistics->GetSummary().keyMismatches, 3);
}

AKA_TEST(AContextWhoseTimerNeverRanIsOpen)
{
    // No challenge arrives, so each UE leaves a context at the SN for 6 s and at the HN for 60 s.
    ScenarioHelper scenario;
    scenario.Set("downlinkLoss", "1");
    scenario.Set("startWindow", "0s");
    scenario.Set("registrationsPerUe", "1");
    scenario.Set("maxAttempts", "1");
    const auto statistics = scenario.Install(NodeContainer(7));
    for (const auto& [seconds, open] : {std::pair{5, 2 * 7}, {50, 7}, {10, 0}})
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
        AKA_EXPECT_EQ(statistics->GetSummary().openContexts, open);
    }
}

} // namespace
} // namespace ns3::aka::test
