// SPDX-License-Identifier: GPL-2.0-only

// The long waits of TS 24.501, and the defences against congestion.

#include "support/aka-memory-network.h"
#include "support/aka-rows.h"
#include "support/aka-run.h"
#include "support/aka-test.h"

#include "ns3/aka-message-names.h"

namespace ns3::aka::test
{
namespace
{

using namespace std::chrono_literals;
using Kind = MessageKind;

Rules
Staying(RuleSet set = RuleSet::THREE_GPP)
{
    Rules rules(set);
    rules.backOff = BackOff::STANDARD;
    rules.staysRegistered = true;
    rules.identity = Identity::GUTI;
    rules.reauthenticate = 0;
    return rules;
}

std::string
ListRequests(const MemoryNetwork& network)
{
    return ListTimes(network.GetSent(Party::UE, Kind::REQUEST));
}

void
MoveAt(MemoryNetwork& network, Duration time, const UePlace& place)
{
    network.Run(time);
    network.Act([&](UeRole& ue, Step& step) { ue.Camp(step, place); });
}

/// Answers each REGISTRATION REQUEST at once with that plain message, in place of the SN.
void
AnswerWith(MemoryNetwork& network, const std::string& hex)
{
    network.fate = [&network, hex](Transit m) {
        m.receiver = Party::UE;
        m.bytes = Hex(hex);
        network.Post(m, -RADIO_DELAY);
        return DROP;
    };
}

const Plmn OTHER_NETWORK = Plmn::Parse("001-02").value_or(Plmn());

AKA_TEST(ASilentNetworkGetsItsSixthRequestAfterT3502)
{
    for (const UeRules ue : {UeRules::STANDARD, UeRules::UERANSIM})
    {
        Rules rules = Staying();
        rules.ue = ue;
        MemoryNetwork network("5g-aka", rules);
        network.fate = [](const Transit&) { return DROP; };
        network.AddUe();
        network.Run(870s);
        AKA_EXPECT_EQ(ListRequests(network), "0 25 50 75 100 835 860");
        AKA_EXPECT_EQ(network.GetEvents<event::RegistrationStarted>().size(), 2);
    }
}

AKA_TEST(WithoutBackOffTheNextRoundBeginsAfterT3511)
{
    Rules rules = Staying();
    rules.backOff = BackOff::NONE;
    MemoryNetwork network("5g-aka", rules);
    network.fate = [](const Transit&) { return DROP; };
    network.AddUe();
    network.Run(130s);
    AKA_EXPECT_EQ(ListRequests(network), "0 25 50 75 100 125");
}

AKA_TEST(APlannedRegistrationWaitsForT3502UnlessTheUeEntersAnotherArea)
{
    for (const auto& [place, times] :
         {std::pair{UePlace{{}, 0, 0, 1}, "0 735"}, {{{}, 0, 1, 1}, "0 200"}})
    {
        MemoryNetwork network("5g-aka", OneAttempt());
        network.fate = [](const Transit&) { return DROP; };
        network.AddUe();
        network.Run(100s);
        network.Register();
        MoveAt(network, 200s, place);
        network.Run();
        AKA_EXPECT_EQ(ListTimes(network.GetEvents<event::RegistrationStarted>()), times);
    }
}

AKA_TEST(ANewAreaResetsTheAttemptCounterOnlyBetweenAttempts)
{
    // The UE moves in its fourth back-off, or in its fourth attempt, which then does not count.
    for (const auto& [when, times] :
         {std::pair{93s, "0 25 50 75 93 118 143 168 193"}, {80s, "0 25 50 75 80 105"}})
    {
        MemoryNetwork network("5g-aka");
        network.fate = [](const Transit&) { return DROP; };
        network.AddUe();
        MoveAt(network, when, {{}, 0, 1});
        network.Run();
        AKA_EXPECT_EQ(ListRequests(network), times);
    }
}

AKA_TEST(AnUnansweredSynchFailureBarsTheCellFor300Seconds)
{
    // The UE sends #21 at 0.06 s. In the other cell it need only wait for T3511.
    for (const auto& [cell, times] : {std::pair{0U, "0 315.06"}, {1U, "0 25.06"}})
    {
        MemoryNetwork network("5g-aka");
        network.fate = [](const Transit& m) { return m.number == 6 ? DROP : DELIVER; };
        network.AddUe(MakeSubscriber(1ULL << 40));
        MoveAt(network, 20s, {{}, 0, 0, cell});
        network.Run();
        AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::UE, Kind::FAILURE)).substr(0, 5), "0.06 ");
        AKA_EXPECT_EQ(ListRequests(network), times);
        AKA_EXPECT_EQ(network.CountSuccesses(), 1);
    }
}

AKA_TEST(TheThirdFailedChallengeBarsTheCellButNotUeransims)
{
    for (const auto& [ue, times] :
         {std::pair{UeRules::STANDARD, "0 312.06"}, {UeRules::UERANSIM, "0 25"}})
    {
        Rules rules(RuleSet::THREE_GPP);
        rules.ue = ue;
        rules.maxAttempts = 2;
        MemoryNetwork network("5g-aka", rules);
        network.fate = [](const Transit& m) { return m.kind == Kind::FAILURE ? DROP : DELIVER; };
        network.AddUe(MakeSubscriber(1000));
        network.Run();
        AKA_EXPECT_EQ(ListRequests(network), times);
    }
}

AKA_TEST(AnAuthenticationRejectBeforeAnyChallengeIsDiscarded)
{
    MemoryNetwork network("5g-aka");
    AnswerWith(network, "7e0058");
    network.AddUe();
    network.Run(30s);
    AKA_EXPECT_EQ(ListRequests(network), "0 25");
}

AKA_TEST(FivePlainRejectsStartT3247AndTheSixthInvalidatesTheUsim)
{
    for (const char* reject : {"7e004403", "7e004406", "7e004407"})
    {
        MemoryNetwork network("5g-aka", Staying());
        AnswerWith(network, reject);
        network.AddUe();
        network.Run();
        // Without a simulator, each draw gives its lowest value.
        AKA_EXPECT_EQ(ListRequests(network), "0 1800 3600 5400 7200 9000");
    }
    const Results planned = Run("rules=3gpp ues=10 wrongKey=1 registrationsPerUe=9");
    AKA_EXPECT_EQ(planned.failed, 10 * 9);
    AKA_EXPECT_EQ(planned.attempts, 10 * 6);
}

AKA_TEST(UnderT3247TheUeTriesOnlyInOtherAreas)
{
    MemoryNetwork network("5g-aka", Staying());
    AnswerWith(network, "7e004407");
    network.AddUe();
    MoveAt(network, 100s, {{}, 0, 1});
    MoveAt(network, 200s, {{}, 0, 0});
    network.Run(1900s);
    AKA_EXPECT_EQ(ListRequests(network), "0 100 1800");
}

AKA_TEST(AWrongKeyCostsEveryProtocolAMeanWaitOf2700Seconds)
{
    for (const std::string protocol : EVERY_PROTOCOL)
    {
        const Trying trying(protocol);
        const std::string out = TemporaryPath(protocol);
        const Results r = Run(
            "rules=3gpp ues=1000 wrongKey=1 registrationsPerUe=2 interval=1s protocol=" + protocol +
            " out=" + out);
        // The first three requests of symmetric-like are refused as unknown aliases.
        AKA_EXPECT_EQ(r.attempts, protocol == "symmetric-like" ? 5000 : 2000);
        std::map<std::string, double> waits;
        for (Row& row : ReadRows(out + "/registrations.csv", "ue"))
        {
            const bool isFirst = waits.count(row["ue"]) == 0;
            waits[row["ue"]] += isFirst ? -std::stod(row["end_s"]) : std::stod(row["start_s"]);
        }
        double sum = 0;
        for (const auto& [ue, wait] : waits)
        {
            AKA_EXPECT(wait >= 1800 && wait <= 3600);
            sum += wait;
        }
        AKA_EXPECT_NEAR(sum / 1000, 2700, 4 * 1800 / std::sqrt(12 * 1000));
    }
}

AKA_TEST(T3346IsAGprsTimer)
{
    const auto reject = std::get<RegistrationReject>(Require(DecodeNas(Hex("7e0044165f0125"))));
    AKA_EXPECT(reject.cause == Cause::CONGESTION && DecodeGprsTimer(Require(reject.t3346)) == 5min);
    AKA_EXPECT_EQ(ToHex(EncodeNas(reject)), "7e0044165f0125");
    for (const auto& [byte, time] : {std::pair{0x05, 10s}, {0x2c, 12min}, {0x49, 54min}})
    {
        AKA_EXPECT(DecodeGprsTimer(byte) == time && EncodeGprsTimer(time) == byte);
    }
    AKA_EXPECT(DecodeGprsTimer(EncodeGprsTimer(100s)) == 2min);
}

AKA_TEST(Cause22WithoutAValueIsAnOrdinaryFailure)
{
    for (const char* reject : {"7e004416", "7e0044165f0100", "7e0044165f01e5"})
    {
        MemoryNetwork network("5g-aka");
        AnswerWith(network, reject);
        network.AddUe();
        network.Run();
        AKA_EXPECT_EQ(ListRequests(network), "0 10 20 30 40");
    }
}

AKA_TEST(OnlyANewNetworkStopsT3346)
{
    for (const auto& [place, times] :
         {std::pair{UePlace{{}, 0, 1}, "0 1350"}, {{OTHER_NETWORK}, "0 100"}})
    {
        MemoryNetwork network("5g-aka");
        AnswerWith(network, "7e0044165f0105");
        network.AddUe();
        MoveAt(network, 100s, place);
        network.Run(1400s);
        AKA_EXPECT_EQ(ListRequests(network), times);
    }
}

AKA_TEST(AHundredDeferralsFailARegistration)
{
    MemoryNetwork network("5g-aka");
    AnswerWith(network, "7e0044165f0105");
    network.AddUe();
    network.Run();
    const auto ended = network.GetEvents<event::RegistrationEnded>().at(0);
    AKA_EXPECT(ended.outcome == RegistrationOutcome::FAILED && ended.attempts == 100);
}

AKA_TEST(AUeTakesT3346FromAProtectedRejectOnly)
{
    // The SN sends 22 min, whose byte is 0x36. UERANSIM reads that as 54 s.
    for (const auto& [ue, plain, protectedWait] :
         {std::tuple{UeRules::STANDARD, 1350s, 1320s}, {UeRules::UERANSIM, 5s, 54s}})
    {
        Rules rules = Staying();
        rules.staysRegistered = false;
        rules.ue = ue;
        rules.snLimit = 1;
        MemoryNetwork network("5g-aka", rules);
        network.AddUe();
        network.AddUe(MakeSubscriber(0, 2), MakeSubscriber(0, 2));
        network.Run();
        network.Register(0);
        network.Register(1);
        network.Run();
        const auto waits = network.GetEvents<event::BackOffStarted>();
        AKA_EXPECT(waits.size() == 2 && waits[0].length == plain &&
                   waits[1].length == protectedWait);
        AKA_EXPECT_EQ(network.CountSuccesses(), 4);
        AKA_EXPECT_EQ(network.FindFault(), "");
    }
}

const std::string INSTANT = " radioDelay=1us coreDelay=1us radioRate=none coreRate=1000Gbps "
                            "cpu=none startWindow=0s registrationsPerUe=1 rules=3gpp ";

AKA_TEST(AfterPlainRejectsUesReturnEvenlyWithin900Seconds)
{
    // All but one are rejected at once, by the SN or by the HN.
    for (const std::string limit : {"snLimit=1", "hnQueue=0 hnRequestTime=1ms"})
    {
        const Results r = Run("ues=4000" + INSTANT + limit);
        AKA_EXPECT_NEAR(r.congestionRejects, 4000, 40);
        AKA_EXPECT_EQ(r.succeeded, 4000);
        AKA_EXPECT_NEAR(Require(r.latencyMeanMs) / 1e3, 1350, 20);
        AKA_EXPECT_NEAR(Require(r.latencyP50Ms) / 1e3, 900 + 0.5 * 900, 25);
        AKA_EXPECT_NEAR(Require(r.latencyP95Ms) / 1e3, 900 + 0.95 * 900, 15);
    }
    AKA_EXPECT_NEAR(Require(Run("ues=2 snLimit=1 t3346Default=7s" + INSTANT).latencyP99Ms),
                    7000,
                    1);
    AKA_EXPECT_NEAR(Require(Run("ues=2 snLimit=1 backOff=none" + INSTANT).latencyP99Ms), 10000, 1);
    AKA_EXPECT_NEAR(Require(Run("ues=2 snLimit=1" + INSTANT + "rules=open5gs").latencyP99Ms),
                    10000,
                    1);
}

AKA_TEST(BarringDelaysARegistrationByTheClosedForm)
{
    // T (1 - p) / p is 12 s, with a standard deviation of 14 s.
    const std::string barred = "ues=10000 barringFactor=25% barringTime=4s" + INSTANT;
    const Results r = Run(barred);
    AKA_EXPECT_NEAR(Require(r.latencyMeanMs) / 1e3, 12, 4 * 14 / 100.0);
    AKA_EXPECT_NEAR(PerRegistration(r, &Results::barredAccesses), 3, 4 * 3.5 / 100);
    AKA_EXPECT(r.attempts == 10000 && r.timeouts == 0);
    AKA_EXPECT_EQ(Run(barred + "ueRules=ueransim").barredAccesses, 0);

    const Results shut = Run("ues=10 barringFactor=0 duration=1h");
    AKA_EXPECT(shut.unfinished == 10 && shut.radioMessages == 0);
}

AKA_TEST(AUeInBackOffIsNotIdleForArrivals)
{
    // Each registration takes its UE away for 15 + 720 s, so five begin in an hour.
    const Results r = Run("rules=3gpp ues=3 loss=1 maxAttempts=1 arrivalRate=1 duration=1h");
    AKA_EXPECT_EQ(r.registrations, 3 * 5);
    AKA_EXPECT(r.missedArrivals > 3000);
}

AKA_TEST(AMovingUeEscapesItsBarredCell)
{
    // Each UE resyncs, and the HN's answer comes after T3520. A cell of 1 km passes in 25 s.
    const std::string slow =
        "rules=3gpp ues=20 registrationsPerUe=1 desync=1 t3520=30ms maxAttempts=2 "
        "radio=cells cells=20 cellDistance=1000 mobility=highway speed=";
    const Results still = Run(slow + "0");
    const Results moving = Run(slow + "40");
    AKA_EXPECT(still.cellBars == 20 && moving.cellBars == 20 && moving.succeeded == 20);
    AKA_EXPECT_NEAR(Require(still.latencyMeanMs) / 1e3, 300, 1);
    AKA_EXPECT(Require(moving.latencyP50Ms) < 30e3);
}

AKA_TEST(AFailedUpdateKeepsTheGuti)
{
    Rules rules = OneAttempt(RuleSet::PAPER);
    rules.identity = Identity::GUTI;
    MemoryNetwork network("5g-aka", rules);
    network.fate = [](const Transit& m) { return m.id.registration == 2 ? DROP : DELIVER; };
    network.AddUe();
    for (int again = 0; again < 2; ++again)
    {
        network.Run();
        network.Register();
    }
    AKA_EXPECT_EQ(ToHex(network.GetSent().back().bytes).substr(14, 8), "7e00410a");
}

AKA_TEST(AnIdleUeRegistersPeriodicallyUnlessItAsksForService)
{
    // Without a simulator, each pause is 60 s. T3512 starts afresh after each connection.
    for (const auto& [t3512, requests, services] :
         {std::tuple{50s, "0 50.14 110.16", "60.14 120.16"}, {70s, "0", "60.14 120.16"}})
    {
        Rules rules = Staying();
        rules[Timer::T3512] = t3512;
        MemoryNetwork network("5g-aka", rules);
        network.AddUe();
        network.Run(160s);
        AKA_EXPECT_EQ(ListRequests(network), requests);
        AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::UE, Kind::SERVICE)), services);
        AKA_EXPECT_EQ(network.GetEvents<event::VectorMade>().size(), 1);
        const bool isPeriodic = t3512 < 60s;
        const Kind last = isPeriodic ? Kind::REQUEST : Kind::SERVICE;
        // These are the type 3 with ngKSI 0, and the 5G-S-TMSI 1 of set 1 (TS 24.501 8.2).
        AKA_EXPECT_EQ(
            ToHex(network.GetSent(Party::UE, last).back().bytes).substr(14, isPeriodic ? 8 : 26),
            isPeriodic ? "7e004103" : "7e004c000007f4004000000001");
    }
}

AKA_TEST(FiveTimeoutsOfAServiceRequestImposeAPause)
{
    struct NoPause : Chance
    {
        Duration Draw(Timer /* timer */) override
        {
            return 1s;
        }
    } chance;

    MemoryNetwork network("protocol-1", Staying());
    network.chance = &chance;
    network.fate = [](const Transit& m) { return m.kind == Kind::SERVICE ? DROP : DELIVER; };
    network.AddUe();
    network.Run(220s);
    AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::UE, Kind::SERVICE)),
                  "1.12 17.12 33.12 49.12 65.12 140.12 215.12");
    AKA_EXPECT(network.GetEvents<event::RegistrationLost>().empty());
}

AKA_TEST(AfterARestartCause9LeadsToARegistrationBySuci)
{
    for (const char* protocol : EVERY_PROTOCOL)
    {
        const Trying trying(protocol);
        MemoryNetwork network(protocol, Staying());
        network.AddUe();
        network.Run(30s);
        Step step(network.crypto);
        network.sn.Restart(step);
        network.Run(150s);
        const auto answers = network.GetSent(Party::SN, Kind::SERVICE);
        AKA_EXPECT_EQ(ToHex(answers.at(0).bytes), "7e004d09");
        AKA_EXPECT_EQ(NameNasMessage(answers.at(1).bytes), "SERVICE ACCEPT");
        AKA_EXPECT_EQ(ToHex(network.GetSent(Party::UE, Kind::REQUEST).at(1).bytes).substr(0, 8),
                      "7e004179");
        AKA_EXPECT_EQ(network.GetEvents<event::ServingAuthenticated>().size(), 2);
    }
}

AKA_TEST(AUeStaysRegisteredUntilItsFifthPeriodicAttemptFails)
{
    Rules rules = Staying();
    rules[Timer::T3512] = 50s;
    MemoryNetwork network("protocol-1", rules);
    network.fate = [](const Transit& m) { return m.id.registration == 2 ? DROP : DELIVER; };
    network.AddUe();
    network.Run(890s);
    AKA_EXPECT_EQ(ListTimes(network.GetEvents<event::RegistrationLost>()), "165.12");
    // It has kept its keys, and so is back without an authentication.
    AKA_EXPECT_EQ(network.CountSuccesses(), 2);
    AKA_EXPECT_EQ(network.GetEvents<event::VectorMade>().size(), 1);
}

} // namespace
} // namespace ns3::aka::test
