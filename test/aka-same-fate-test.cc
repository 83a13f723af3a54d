// SPDX-License-Identifier: GPL-2.0-only

// A message meets the same loss and jitter in every protocol, and whatever other UEs do.

#include "support/aka-rows.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

namespace ns3::aka::test
{
namespace
{

/// One column of registrations.csv for the first UEs, by UE and then in the order of time.
std::vector<std::vector<std::string>>
ListForEachUe(const std::string& options, const std::string& column, size_t ues = 40)
{
    const std::string folder = TemporaryPath("run");
    std::ignore =
        Run("ues=40 cpu=none radioRate=10000Gbps coreRate=10000Gbps out=" + folder + " " + options);
    std::vector<std::vector<std::string>> cells(ues);
    for (Row& row : ReadRows(folder + "/registrations.csv", "ue"))
    {
        if (const size_t ue = std::stoul(row["ue"]); ue < ues)
        {
            cells[ue].push_back(row[column]);
        }
    }
    return cells;
}

const std::string LOSSY = " loss=0.25 coreLoss=0.05 radioJitter=30ms coreJitter=30ms";

AKA_TEST(ProtocolsWithTheSameMessagesGiveTheSameCounts)
{
    int run = 0;
    // Open5GS remembers a UE's failures by its SUCI, which only 5G-AKA can send twice.
    for (const char* rules : {"paper",
                              "open5gs reuseSuci=false",
                              "3gpp",
                              "free5gc",
                              "open5gs ueRules=ueransim reuseSuci=false"})
    {
        const std::string options = LOSSY + " cpu=none RngRun=" + Show(++run) + " rules=" + rules;
        const Trying trying(options);
        for (const auto& pair : {SQN_PROTOCOLS, STATELESS_PROTOCOLS})
        {
            const Results first = Run("protocol=" + pair[0] + options);
            const Results second = Run("protocol=" + pair[1] + options);
            AKA_EXPECT(first.attempts > first.registrations);
            for (const auto count : {&Results::attempts,
                                     &Results::succeeded,
                                     &Results::failed,
                                     &Results::dropped,
                                     &Results::resyncs,
                                     &Results::ksiFailures})
            {
                AKA_EXPECT_EQ(first.*count, second.*count);
            }
        }
    }
}

AKA_TEST(AShorterExchangeNeverNeedsMoreAttempts)
{
    // Protocol I's messages are some of 5G-AKA's. Where one of them is lost, 5G-AKA fails as well.
    const std::string options = LOSSY + " sqnPolicy=array maxAttempts=50 protocol=";
    const auto longer = ListForEachUe(options + "5g-aka", "attempts");
    const auto shorter = ListForEachUe(options + "protocol-1", "attempts");
    AKA_EXPECT(longer != shorter);
    for (size_t ue = 0; ue < longer.size(); ++ue)
    {
        for (size_t registration = 0; registration < 5; ++registration)
        {
            AKA_EXPECT(std::stoi(shorter[ue].at(registration)) <=
                       std::stoi(longer[ue].at(registration)));
        }
    }
    AKA_EXPECT(ListForEachUe(options + "protocol-1 securityMode=always", "attempts") == longer);
}

AKA_TEST(MoreUesOnAnIdleNetworkChangeNothingForTheOthers)
{
    for (const char* more : {"", " rules=3gpp sns=3 hnReplicas=2", " rules=open5gs burst=2s"})
    {
        const Trying trying(more);
        for (const char* column : {"attempts", "latency_ms"})
        {
            const auto few = ListForEachUe(LOSSY + more + " ues=10", column, 10);
            AKA_EXPECT(few == ListForEachUe(LOSSY + more + " ues=200", column, 10));
            AKA_EXPECT(few != ListForEachUe(LOSSY + more + " ues=10 RngRun=2", column, 10));
        }
    }
}

AKA_TEST(EachAnswerToAReplayMeetsALossOfItsOwn)
{
    // Half of the replays' requests reach the HN, and half of its vectors come back.
    const Results r =
        Run("ues=1 registrationsPerUe=1 startWindow=0s duration=100s floodRate=50 coreLoss=0.5");
    AKA_EXPECT_NEAR(static_cast<double>(r.dropped) / static_cast<double>(r.replays), 0.75, 0.03);
}

} // namespace
} // namespace ns3::aka::test
