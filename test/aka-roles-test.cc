// SPDX-License-Identifier: GPL-2.0-only

// The timers and retries of doc/protocols.md. With the links' 10 ms and 20 ms, the first challenge
// leaves the SN at 0.05 s and reaches the UE at 0.06 s.

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

namespace ns3::aka::test
{
namespace
{

using namespace std::chrono_literals;
using Kind = MessageKind;

/// Drops the first few radio messages of that kind from that party.
std::function<Fate(Transit&)>
Lose(Party sender, Kind kind, size_t count = SIZE_MAX)
{
    return [=](const Transit& m) mutable {
        const bool isLost =
            m.link == Link::RADIO && m.sender == sender && m.kind == kind && count > 0;
        count -= isLost ? 1 : 0;
        return isLost ? DROP : DELIVER;
    };
}

/// Flips a bit of the message with that number, so many bytes before its end.
std::function<Fate(Transit&)>
Corrupt(size_t number, size_t fromEnd = 1)
{
    return [=](Transit& m) {
        if (m.number == number)
        {
            m.bytes.at(m.bytes.size() - fromEnd) ^= 1;
        }
        return DELIVER;
    };
}

std::string
ListEnds(const MemoryNetwork& network)
{
    return ListTimes(network.GetEvents<event::AttemptEnded>());
}

std::string
GetLastOnRadio(const MemoryNetwork& network)
{
    return ToHex(network.GetSent(Party::SN, Kind::CLOSING).back().bytes);
}

/// The last context of that role goes at that time, and no sooner.
template <typename Role>
void
ExpectContextUntil(MemoryNetwork& network, const Role& role, Duration end)
{
    network.Run(end - 1ns);
    AKA_EXPECT_EQ(role.CountContexts(), 1);
    network.Run(end);
    AKA_EXPECT_EQ(role.CountContexts(), 0);
}

void
ExpectRegistration(MemoryNetwork& network, size_t messages, int radioHops, int coreHops)
{
    network.Run();
    AKA_EXPECT_EQ(network.CountSuccesses(), 1);
    AKA_EXPECT_EQ(network.CountAuthMessages(), messages);
    AKA_EXPECT_EQ(network.GetSent().size(), messages + 2);
    AKA_EXPECT_EQ(network.GetEvents<event::RegistrationEnded>().at(0).time.count(),
                  (radioHops * RADIO_DELAY + coreHops * CORE_DELAY).count());
    AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
}

AKA_TEST(ARegistrationTakesNineOrSevenMessages)
{
    for (size_t i = 0; i < PROTOCOLS.size(); ++i)
    {
        for (const Profile profile : {Profile::A, Profile::B})
        {
            const Trying trying(PROTOCOLS[i]);
            MemoryNetwork network(PROTOCOLS[i], Rules(), {}, Arithmetic::REAL);
            network.AddUe(MakeSubscriber(), MakeSubscriber(), profile);
            ExpectRegistration(network, std::array{9, 9, 7, 7}[i], std::array{6, 6, 4, 4}[i], 4);
        }
    }
}

AKA_TEST(AResyncTakesThirteenMessagesOrFifteenWithARestart)
{
    for (const char* protocol : {"5g-aka", "5g-aka-prime"})
    {
        for (const RuleSet set : {RuleSet::PAPER, RuleSet::OPEN5GS, RuleSet::THREE_GPP})
        {
            const Trying trying(protocol + (", rules " + Show(set)));
            Rules rules(set);
            MemoryNetwork rechallenge(protocol, rules);
            rechallenge.AddUe(MakeSubscriber(1000));
            ExpectRegistration(rechallenge, 13, 8, 6);

            rules.resync = ResyncFlow::RESTART;
            MemoryNetwork restart(protocol, rules);
            restart.AddUe(MakeSubscriber(1000));
            ExpectRegistration(restart, 15, 8, 6);
            AKA_EXPECT_EQ(ListTimes(restart.GetEvents<event::AttemptStarted>()), "0 0.06");
        }
    }
}

AKA_TEST(AStatelessProtocolKeepsNoCounterAndMayStillChooseAlgorithms)
{
    for (const char* protocol : {"protocol-1", "protocol-2"})
    {
        Rules rules;
        rules.securityMode = SecurityMode::ALWAYS;
        MemoryNetwork network(protocol, rules);
        network.AddUe(MakeSubscriber(1000));
        ExpectRegistration(network, 9, 6, 4);
        AKA_EXPECT_EQ(network.ues[0].GetUsim().GetHighestSqn().seq, 1000);
        AKA_EXPECT_EQ(network.hn.GetStore().GetCounter(0).seq, 0);
    }
}

AKA_TEST(T3510AndT3511SpaceFiveAttempts)
{
    MemoryNetwork network("5g-aka");
    network.fate = Lose(Party::UE, Kind::REQUEST);
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(ListTimes(network.GetSent()), "0 25 50 75 100");
    AKA_EXPECT_EQ(ListEnds(network), "15 40 65 90 115");
    const auto end = network.GetEvents<event::RegistrationEnded>().at(0);
    AKA_EXPECT(end.outcome == RegistrationOutcome::FAILED && end.attempts == 5 && end.time == 115s);
}

AKA_TEST(T3520TakesOverFromT3510AtAFailure)
{
    MemoryNetwork network("5g-aka", OneAttempt(RuleSet::PAPER));
    network.fate = Lose(Party::UE, Kind::FAILURE);
    network.AddUe(MakeSubscriber(1000));
    network.Run();
    AKA_EXPECT_EQ(ListEnds(network), "15.06");
}

AKA_TEST(T3510StartsAfreshAtAValidChallenge)
{
    Rules rules = OneAttempt();
    rules[Timer::T3510] = 20s;
    MemoryNetwork network("5g-aka", rules);
    network.fate = Lose(Party::UE, Kind::RESPONSE);
    network.AddUe(MakeSubscriber(1000));
    network.Run();
    AKA_EXPECT_EQ(ListEnds(network), "20.12");
}

AKA_TEST(ARepeatedChallengeGetsTheKeptAnswerWithoutTheCard)
{
    for (const char* protocol : PROTOCOLS)
    {
        const Trying trying(protocol);
        MemoryNetwork network(protocol);
        network.fate = Lose(Party::UE, Kind::RESPONSE, 1);
        network.AddUe();
        network.Run(1s);
        network.crypto.TakeCounts();
        network.Run();
        AKA_EXPECT_EQ(network.crypto.TakeCounts()[Operation::CARD_CALL], 0);
        const auto answers = network.GetSent(Party::UE, Kind::RESPONSE);
        AKA_EXPECT_EQ(ListTimes(answers), "0.06 6.06");
        AKA_EXPECT(answers.at(1).bytes == answers.at(0).bytes && answers.at(1).isRetransmission);
        AKA_EXPECT_EQ(network.CountSuccesses(), 1);
    }
}

AKA_TEST(WithoutTheCacheOrAfterT3516ARepeatDrawsAResync)
{
    Rules uncached(RuleSet::THREE_GPP);
    uncached.responseCache = false;
    Rules forgetful(RuleSet::THREE_GPP);
    forgetful[Timer::T3516] = 5s;
    for (const Rules& rules : {uncached, forgetful})
    {
        MemoryNetwork network("5g-aka", rules);
        network.fate = Lose(Party::UE, Kind::RESPONSE, 1);
        network.AddUe();
        network.Run();
        AKA_EXPECT_EQ(ListTimes(network.GetEvents<event::Resynchronised>()), "6.09");
        AKA_EXPECT_EQ(ListEnds(network), "6.2");
    }
}

AKA_TEST(AnAnswerIsNotKeptBeyondItsAttempt)
{
    MemoryNetwork network("5g-aka", Rules());
    network.fate = [](const Transit& m) {
        return m.sender == Party::UE && m.number > 1 ? DROP : DELIVER;
    };
    network.AddUe();
    network.Run(26s);
    Transit old = network.GetSent(Party::SN, Kind::CHALLENGE).at(0);
    old.flow = 2;
    network.Deliver(old);
    AKA_EXPECT_EQ(network.CountRefusals(Cause::SYNCH_FAILURE), 1);
}

/// A letter for each attempt's SUCI, over two registrations in which no request arrives.
std::string
ListSucis(const char* protocol, RuleSet set)
{
    Rules rules(set);
    rules.backOff = BackOff::NONE;
    MemoryNetwork network(protocol, rules);
    network.fate = Lose(Party::UE, Kind::REQUEST);
    network.AddUe();
    network.Run(116s);
    network.Register();
    std::map<Bytes, char> letters;
    std::string list;
    for (const Transit& request : network.GetSent())
    {
        list += letters.emplace(request.bytes, 'a' + letters.size()).first->second;
    }
    return list;
}

AKA_TEST(OnlyPlain5gAkaReusesItsSuciDuringT3519)
{
    AKA_EXPECT_EQ(ListSucis("5g-aka", RuleSet::THREE_GPP), "aaabbc");
    AKA_EXPECT_EQ(ListSucis("5g-aka", RuleSet::OPEN5GS), "aaabbc");
    AKA_EXPECT_EQ(ListSucis("5g-aka", RuleSet::PAPER), "abcdef");
    for (const char* protocol : {"5g-aka-prime", "protocol-1", "protocol-2"})
    {
        AKA_EXPECT_EQ(ListSucis(protocol, RuleSet::THREE_GPP), "abcdef");
    }
}

AKA_TEST(UnderThePapersRulesTheSnSendsNothingAgain)
{
    MemoryNetwork network("5g-aka", OneAttempt(RuleSet::PAPER));
    network.fate = Lose(Party::SN, Kind::CHALLENGE);
    network.AddUe();
    ExpectContextUntil(network, network.sn, 6050ms);
    AKA_EXPECT_EQ(network.GetSent().size(), 4);
}

AKA_TEST(T3560RepeatsMessage8WhichIsAnsweredAgainWithARisingCount)
{
    MemoryNetwork network("5g-aka");
    network.fate = Lose(Party::UE, Kind::CONFIRMATION, 2);
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::SN, Kind::CONFIRMATION)), "0.11 6.11 12.11");
    AKA_EXPECT_EQ(ListEnds(network), "12.14");
    std::string headers;
    for (const Transit& message : network.GetSent())
    {
        if (message.link == Link::RADIO && message.bytes[1] != 0)
        {
            headers += Show(message.bytes[1]) + ":" + Show(message.bytes[6]) + " ";
        }
    }
    AKA_EXPECT_EQ(headers, "3:0 4:0 3:1 4:1 3:2 4:2 2:3 2:3 ");
}

AKA_TEST(T3550RepeatsTheAcceptWhichIsAnsweredAgain)
{
    Rules rules(RuleSet::THREE_GPP);
    rules[Timer::T3550] = 2s;
    MemoryNetwork network("protocol-1", rules);
    network.fate = Lose(Party::UE, Kind::CLOSING);
    network.AddUe();
    ExpectContextUntil(network, network.sn, 10110ms);
    AKA_EXPECT_EQ(ListTimes(network.GetSent(Party::UE, Kind::CLOSING)), "0.12 2.12 4.12 6.12 8.12");
    AKA_EXPECT_EQ(network.CountSuccesses(), 1);
}

AKA_TEST(TheGuardDropsAContextThatWaitsOnTheCore)
{
    MemoryNetwork network("5g-aka", OneAttempt());
    network.fate = [](const Transit& m) { return m.number == 3 ? DROP : DELIVER; };
    network.AddUe();
    ExpectContextUntil(network, network.sn, 60010ms);
    ExpectContextUntil(network, network.hn, 60030ms);
    AKA_EXPECT_EQ(network.GetSent().size(), 3);
}

AKA_TEST(ANewConnectionReplacesTheOldContext)
{
    MemoryNetwork network("5g-aka");
    network.fate = [](const Transit& m) { return m.link == Link::CORE ? DROP : DELIVER; };
    network.AddUe();
    network.Run(51s);
    AKA_EXPECT_EQ(network.GetSent(Party::UE, Kind::REQUEST).at(2).flow, 3);
    AKA_EXPECT_EQ(network.sn.CountContexts(), 1);
}

AKA_TEST(AChallengeForAClosedConnectionCostsNoCryptography)
{
    for (const Duration late : {16s, 26s}) // between attempts, and in the next
    {
        MemoryNetwork network("5g-aka", Rules());
        network.fate = Lose(Party::SN, Kind::CHALLENGE);
        network.AddUe();
        network.Run(late);
        network.crypto.TakeCounts();
        network.Deliver(network.GetSent().at(3));
        AKA_EXPECT_EQ(network.crypto.TakeCounts()[Operation::MILENAGE], 0);
        AKA_EXPECT_EQ(network.GetEvents<event::LateChallenge>().size(), 1);
    }
}

AKA_TEST(TheUeGivesUpAtItsThirdFailedChallengeAndKeepsNoFailure)
{
    MemoryNetwork network("5g-aka", OneAttempt());
    network.fate = Lose(Party::UE, Kind::FAILURE);
    network.AddUe(MakeSubscriber(1000));
    network.Run();
    AKA_EXPECT_EQ(network.crypto.TakeCounts()[Operation::CARD_CALL], 3);
    AKA_EXPECT_EQ(ListEnds(network), "12.06");
}

AKA_TEST(OnlyFailedChallengesInARowCount)
{
    MemoryNetwork network("5g-aka", OneAttempt());
    network.fate = [](const Transit& m) { return m.number > 3 ? DROP : DELIVER; };
    network.AddUe();
    network.Run(1s);
    const Transit good = network.GetSent().at(3);
    Transit bad = good;
    bad.bytes.back() ^= 1;
    for (const Transit& challenge : {bad, bad, good, bad, bad})
    {
        network.Deliver(challenge);
    }
    AKA_EXPECT_EQ(ListEnds(network), "");
    network.Deliver(bad);
    AKA_EXPECT_EQ(ListEnds(network), "1");
}

AKA_TEST(TheSnRejectsAtTheFirstMacFailureAndAUeWithoutBackOffTriesAgain)
{
    Rules rules(RuleSet::THREE_GPP);
    rules.backOff = BackOff::NONE;
    MemoryNetwork network("5g-aka", rules);
    network.fate = Corrupt(4);
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(ToHex(network.GetSent().at(4).bytes), "7e005914");
    AKA_EXPECT_EQ(ToHex(network.GetSent().at(5).bytes), "7e0058");
    AKA_EXPECT_EQ(ListEnds(network), "0.08 10.22");
}

AKA_TEST(TheSnRejectsAtAVectorThatIsNotFor5g)
{
    Subscriber record = MakeSubscriber();
    record.amf = {{0x7f, 0xff}};
    MemoryNetwork network("5g-aka", OneAttempt());
    network.AddUe(MakeSubscriber(), record);
    network.Run();
    AKA_EXPECT_EQ(ToHex(network.GetSent().at(4).bytes), "7e00591a");
    AKA_EXPECT_EQ(GetLastOnRadio(network), "7e0058");
    AKA_EXPECT_EQ(network.ues[0].GetUsim().GetHighestSqn().seq, 0);
}

AKA_TEST(SnAndHnEachRejectAWrongResponse)
{
    for (const char* protocol : PROTOCOLS)
    {
        // Every field of message 5, then of message 6.
        const bool hasKcMac = protocol[0] == 'p';
        for (const auto& [number, fromEnd] : {std::pair{5, 1},
                                              {5, 4},
                                              {5, hasKcMac ? 20 : 16},
                                              {6, 1},
                                              {6, hasKcMac ? 33 : 8},
                                              {6, hasKcMac ? 48 : 16}})
        {
            const Trying trying(protocol +
                                (", message " + Show(number) + ", byte -" + Show(fromEnd)));
            MemoryNetwork network(protocol, OneAttempt());
            network.fate = Corrupt(number, fromEnd);
            network.AddUe();
            network.Run();
            AKA_EXPECT_EQ(GetLastOnRadio(network), "7e0058");
            AKA_EXPECT_EQ(network.CountAuthMessages(), number == 5 ? 5 : 7);
            AKA_EXPECT(network.GetEvents<event::HomeAuthenticated>().empty());
        }
    }
}

AKA_TEST(AnUnknownSubscriberAndABadMacGetTheSameReject)
{
    Subscriber otherKey = MakeSubscriber();
    otherKey.credentials.k[0] ^= 1;
    for (const auto& record : {std::optional<Subscriber>(), std::optional(otherKey)})
    {
        MemoryNetwork network("protocol-2", OneAttempt());
        network.AddUe(MakeSubscriber(), record);
        network.Run();
        AKA_EXPECT_EQ(network.GetEvents<event::RequestRefused>().at(0).cause,
                      record ? RefusalCause::MAC : RefusalCause::IDENTITY);
        AKA_EXPECT_EQ(GetLastOnRadio(network), "7e004407");
        AKA_EXPECT_EQ(ListEnds(network), "0.06");
    }
}

AKA_TEST(AFullQueueGivesCause22)
{
    MemoryNetwork network("5g-aka", OneAttempt());
    network.fate = [&](Transit& m) {
        if (m.number == 2)
        {
            Step step(network.crypto);
            HnRole::RefuseForCongestion(step, 0, m.bytes);
            m.bytes = step.messages.at(0).bytes;
            m.receiver = Party::SN;
        }
        return DELIVER;
    };
    network.AddUe();
    network.Run(1s);
    AKA_EXPECT_EQ(GetLastOnRadio(network), "7e0044165f0136"); // With a T3346 of 22 min
    AKA_EXPECT_EQ(network.GetEvents<event::AttemptEnded>().at(0).outcome, AttemptOutcome::REJECTED);
}

AKA_TEST(AStatelessUeEndsItsAttemptAtABadChallenge)
{
    for (const char* protocol : {"protocol-1", "protocol-2"})
    {
        for (const size_t fromEnd : {1, 4, 35}) // the serving network, N, and MAC* or N
        {
            // With back-off, it waits for the reject.
            for (const RuleSet set : {RuleSet::PAPER, RuleSet::THREE_GPP})
            {
                MemoryNetwork network(protocol, OneAttempt(set));
                network.fate = Corrupt(4, fromEnd);
                network.AddUe();
                network.Run();
                AKA_EXPECT_EQ(ToHex(network.GetSent().at(4).bytes), "7e005914");
                AKA_EXPECT_EQ(ListEnds(network), set == RuleSet::PAPER ? "0.06" : "0.08");
            }
        }
    }
}

AKA_TEST(AfterAGoodChallengeAStatelessUeIgnoresAnyOther)
{
    MemoryNetwork network("protocol-2");
    network.AddUe();
    network.Run(61ms);
    Transit other = network.GetSent().at(3);
    other.bytes.at(20) ^= 1;
    network.Deliver(other);
    ExpectRegistration(network, 7, 4, 4);
}

AKA_TEST(TheEapIdentifierCountsChallengesOverAllUes)
{
    constexpr size_t IDENTIFIER_DOWN = 11;
    constexpr size_t IDENTIFIER_UP = 7;
    MemoryNetwork network("protocol-1");
    for (unsigned ue = 0; ue < 257; ++ue)
    {
        network.AddUe(MakeSubscriber(0, ue), MakeSubscriber(0, ue));
    }
    network.Run();
    for (const size_t ue : {0, 1, 255, 256})
    {
        AKA_EXPECT_EQ(network.GetSent(Party::SN, Kind::CHALLENGE).at(ue).bytes[IDENTIFIER_DOWN],
                      (ue + 1) % 256);
        AKA_EXPECT_EQ(network.GetSent(Party::UE, Kind::RESPONSE).at(ue).bytes[IDENTIFIER_UP],
                      (ue + 1) % 256);
    }
    AKA_EXPECT_EQ(network.CountSuccesses(), 257);
}

AKA_TEST(AForgedAcceptIsNoSuccess)
{
    for (const std::string forged : {"7e00420101", "7e0200000000007e00420101"})
    {
        MemoryNetwork network("protocol-1", OneAttempt(RuleSet::PAPER));
        network.fate = [&](Transit& m) {
            m.bytes = m.kind == Kind::CLOSING ? Hex(forged) : m.bytes;
            return DELIVER;
        };
        network.AddUe();
        network.Run();
        AKA_EXPECT_EQ(ListEnds(network), "15");
        AKA_EXPECT_EQ(network.CountSuccesses(), 0);
    }
}

AKA_TEST(EnteringAnotherNetworkStartsAgainAtOnce)
{
    const Plmn other = Require(Plmn::Parse("001-02"));
    MemoryNetwork network("5g-aka", OneAttempt(), other);
    network.AddUe();
    network.Run(20ms);
    network.Act([](UeRole& ue, Step& step) { ue.Camp(step, {Plmn()}); });
    network.Run(25ms);
    network.Act([&](UeRole& ue, Step& step) { ue.Camp(step, {other}); });
    network.Run();
    AKA_EXPECT_EQ(ListEnds(network), "0.02 0.025 0.165");
    AKA_EXPECT_EQ(network.CountSuccesses(), 1);
    network.Act([](UeRole& ue, Step& step) { ue.Camp(step, {Plmn()}); });
    AKA_EXPECT_EQ(network.GetEvents<event::RegistrationStarted>().size(), 2);
}

AKA_TEST(EnteringAnotherNetworkResetsTheAttemptCounter)
{
    // TS 24.501 5.5.1.1. The UE moves in its fourth back-off, or in its fourth attempt.
    for (const auto& [when, times] :
         {std::pair{93s, "0 25 50 75 93 118 143 168 193"}, {80s, "0 25 50 75 80 105 130 155 180"}})
    {
        MemoryNetwork network("5g-aka");
        network.fate = Lose(Party::UE, Kind::REQUEST);
        network.AddUe();
        network.Run(when);
        network.Act(
            [](UeRole& ue, Step& step) { ue.Camp(step, {Require(Plmn::Parse("001-02"))}); });
        network.Run();
        AKA_EXPECT_EQ(ListTimes(network.GetSent()), times);
        AKA_EXPECT(network.GetSent().at(4).bytes != network.GetSent().at(3).bytes);
        AKA_EXPECT_EQ(network.GetEvents<event::RegistrationEnded>().at(0).attempts, 9);
    }
}

AKA_TEST(SwitchingOffLeavesARegistrationUnfinished)
{
    for (const Duration when : {1s, 20s}) // in an attempt, and between two
    {
        MemoryNetwork network("5g-aka");
        network.fate = Lose(Party::UE, Kind::REQUEST);
        network.AddUe();
        network.Run(when);
        network.Act(&UeRole::SwitchOff);
        network.Run();
        AKA_EXPECT_EQ(network.GetEvents<event::RegistrationEnded>().at(0).outcome,
                      RegistrationOutcome::UNFINISHED);
        AKA_EXPECT_EQ(network.GetSent().size(), 1);
        AKA_EXPECT_EQ(network.FindFault(), "");
    }
}

/// The SQN of each vector as SEQ/IND, when one message of the first attempt is lost.
std::string
ListSqns(RuleSet set, size_t lost)
{
    Rules rules(set);
    rules.maxRetransmissions = 0;
    rules.backOff = BackOff::NONE; // Open5GS rejects at the last expiry of T3560.
    MemoryNetwork network("5g-aka", rules);
    network.fate = [=](const Transit& m) { return m.number == lost ? DROP : DELIVER; };
    network.AddUe();
    network.Run();
    std::string list;
    for (const auto& vector : network.GetEvents<event::VectorMade>())
    {
        list += Show(vector.sqn.seq) + "/" + Show(vector.sqn.ind) + " ";
    }
    return list + "with " + Show(network.GetEvents<event::Resynchronised>().size());
}

AKA_TEST(WhichLossCausesAResyncDependsOnTheRules)
{
    AKA_EXPECT_EQ(ListSqns(RuleSet::PAPER, 4), "1/0 2/0 1/0 with 1");
    AKA_EXPECT_EQ(ListSqns(RuleSet::PAPER, 5), "1/0 2/0 with 0");
    AKA_EXPECT_EQ(ListSqns(RuleSet::OPEN5GS, 4), "1/0 1/0 with 0");
    AKA_EXPECT_EQ(ListSqns(RuleSet::OPEN5GS, 5), "1/0 1/0 2/1 with 1");
    AKA_EXPECT_EQ(ListSqns(RuleSet::THREE_GPP, 4), "1/0 2/1 with 0");
    AKA_EXPECT_EQ(ListSqns(RuleSet::THREE_GPP, 5), "1/0 2/1 with 0");
}

AKA_TEST(AnAutsLeavesACounterThatIsAlreadyAcceptable)
{
    MemoryNetwork network("5g-aka");
    network.AddUe(MakeSubscriber(1000));
    network.Run(80ms);
    network.hn.GetStore().Replicate({event::CounterChanged{0, {2000, 0}, false}});
    network.Run();
    AKA_EXPECT_EQ(network.GetEvents<event::Resynchronised>().size(), 1);
    AKA_EXPECT_EQ(network.ues[0].GetUsim().GetHighestSqn().seq, 2001);
}

AKA_TEST(ARestorePutsBackTheCyclicPositionToo)
{
    MemoryNetwork network("5g-aka");
    network.AddUe();
    network.Run();
    Step step(network.crypto);
    network.hn.Restore(step);
    network.Register();
    network.Run();
    const Sqn again = network.GetEvents<event::VectorMade>().at(1).sqn;
    AKA_EXPECT(again.seq == 1 && again.ind == 0);
    AKA_EXPECT_EQ(network.GetEvents<event::Resynchronised>().size(), 1);
}

} // namespace
} // namespace ns3::aka::test
