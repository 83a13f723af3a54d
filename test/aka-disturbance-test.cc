// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-memory-network.h"
#include "support/aka-properties.h"
#include "support/aka-test.h"

#include <random>

namespace ns3::aka::test
{
namespace
{

using namespace std::chrono_literals;

/// Calls `check` for each protocol and rule set, with a card in step and, in both flows, ahead.
void
ForEachSetting(const std::function<void(const char*, const Rules&, const Subscriber&)>& check)
{
    for (const char* protocol : EVERY_PROTOCOL)
    {
        for (const auto& [set, ue] : {std::pair{RuleSet::PAPER, UeRules::STANDARD},
                                      {RuleSet::OPEN5GS, UeRules::STANDARD},
                                      {RuleSet::OPEN5GS, UeRules::UERANSIM},
                                      {RuleSet::THREE_GPP, UeRules::STANDARD},
                                      {RuleSet::FREE5GC, UeRules::STANDARD}})
        {
            for (const auto& [seq, flow] : {std::pair{0, ResyncFlow::RECHALLENGE},
                                            {1000, ResyncFlow::RECHALLENGE},
                                            {1000, ResyncFlow::RESTART}})
            {
                const Trying trying(protocol + (", rules " + Show(set) + ", UE " + Show(ue) +
                                                ", card at " + Show(seq) + ", flow " + Show(flow)));
                Rules rules(set);
                rules.ue = ue;
                rules.resync = flow;
                check(protocol, rules, MakeSubscriber(seq));
            }
        }
    }
}

std::vector<Fate>
ListFates()
{
    // Past the next message, a retransmission, the attempt, the next one's start, and the guard.
    std::vector<Fate> fates{DROP, {0s, 0s}};
    for (const Duration delay : {25ms, 70ms, 7000ms, 16000ms, 25030ms, 61000ms})
    {
        fates.push_back({delay});
        fates.push_back({0s, delay});
    }
    return fates;
}

AKA_TEST(EachMessageMayBeDroppedRepeatedOrDelayed)
{
    const std::vector<Fate> fates = ListFates();
    ForEachSetting([&](const char* protocol, const Rules& rules, const Subscriber& card) {
        MemoryNetwork undisturbed(protocol, rules);
        undisturbed.AddUe(card);
        undisturbed.Run();
        for (size_t number = 1; number <= undisturbed.GetSent().size(); ++number)
        {
            for (size_t fate = 0; fate < fates.size(); ++fate)
            {
                const Trying trying("message " + Show(number) + ", fate " + Show(fate));
                MemoryNetwork network(protocol, rules);
                network.fate = [&](const Transit& m) {
                    return m.number == number ? fates[fate] : DELIVER;
                };
                network.AddUe(card);
                network.Run();
                network.Register();
                network.Run();
                AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
                // A #21 that comes twice draws a reject, after which UERANSIM does not try again.
                // A standard UE fails that registration, and makes the next one after T3247.
                const bool mayGiveUp = card.sqn.seq > 0 && fates[fate].size() == 2;
                const auto waits = network.GetEvents<event::BackOffStarted>();
                const bool wasRejected =
                    mayGiveUp && waits.size() == 1 && waits[0].timer == "t3247";
                AKA_EXPECT_EQ(network.CountSuccesses(),
                              mayGiveUp && network.ues[0].HasGivenUp() ? 0
                              : wasRejected                            ? 1
                                                                       : 2);
            }
        }
    });
}

/// Registers three times, and disturbs one message. Returns the number of messages that were sent.
size_t
RegisterThrice(const char* protocol,
               const Rules& rules,
               bool isForgotten,
               size_t number,
               const Fate& fate)
{
    MemoryNetwork network(protocol, rules);
    const SnRole fresh = network.sn;
    network.fate = [&](const Transit& m) { return m.number == number ? fate : DELIVER; };
    network.AddUe();
    network.Run();
    if (isForgotten)
    {
        network.sn = fresh;
    }
    for (int later = 0; later < 2; ++later)
    {
        network.Register();
        network.Run();
    }
    AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
    // A repeated challenge can draw a second #21 and so a reject, after which UERANSIM stops.
    AKA_EXPECT(network.CountSuccesses() == 3 || (fate.size() == 2 && network.ues[0].HasGivenUp()));
    return network.GetSent().size();
}

AKA_TEST(EachMessageOfARegistrationWithAGutiMayBeDroppedRepeatedOrDelayed)
{
    const std::vector<Fate> fates = ListFates();
    ForEachSetting([&](const char* protocol, Rules rules, const Subscriber& card) {
        rules.identity = Identity::GUTI;
        for (const auto& [share, isForgotten] : {std::pair{0, false}, {1, false}, {0, true}})
        {
            rules.reauthenticate = share;
            const size_t messages =
                card.sqn.seq > 0 ? 0 : RegisterThrice(protocol, rules, isForgotten, 0, DELIVER);
            for (size_t number = 1; number <= messages; ++number)
            {
                for (size_t fate = 0; fate < fates.size(); ++fate)
                {
                    const Trying trying("share " + Show(share) + ", forgotten " +
                                        Show(isForgotten) + ", message " + Show(number) +
                                        ", fate " + Show(fate));
                    RegisterThrice(protocol, rules, isForgotten, number, fates[fate]);
                }
            }
        }
    });
}

AKA_TEST(ManyUesSurviveLinksThatLoseRepeatAndReorder)
{
    std::mt19937 random(1);
    ForEachSetting([&](const char* protocol, const Rules& rules, const Subscriber& card) {
        MemoryNetwork network(protocol, rules);
        network.fate = [&](const Transit&) {
            Fate fate(std::array{0, 1, 1, 1, 1, 1, 1, 1, 1, 2}[random() % 10]);
            for (Duration& delay : fate)
            {
                delay = 1ms * (random() % 8 == 0 ? random() % 20000 : 0);
            }
            return fate;
        };
        for (unsigned ue = 0; ue < 40; ++ue)
        {
            network.AddUe(MakeSubscriber(card.sqn.seq, ue), MakeSubscriber(0, ue));
        }
        network.Run();
        AKA_EXPECT_EQ(network.FindFault() + network.FindUnfoundedTrust(), "");
        AKA_EXPECT(network.CountSuccesses() > 0);
    });
}

/// Tries random bytes, and each sample with a few bytes changed, added or cut.
void
TryMutations(const Property& property, int rounds)
{
    const auto& samples = property.samples;
    std::mt19937 random(1);
    for (int round = 0; round < rounds; ++round)
    {
        Bytes bytes = round % 2 == 0 ? samples[random() % samples.size()] : Bytes(random() % 24);
        for (size_t edits = round % 2 == 0 ? random() % 4 : 2 * bytes.size();
             edits > 0 && !bytes.empty();
             --edits)
        {
            const auto at = bytes.begin() + random() % bytes.size();
            const auto byte = static_cast<uint8_t>(random() % 2 == 0 ? random() : random() % 4);
            if (const auto kind = random() % 8; kind == 0)
            {
                bytes.erase(at);
            }
            else if (kind == 1)
            {
                bytes.insert(at, bytes[random() % bytes.size()]);
            }
            else
            {
                *at = byte;
            }
        }
        try
        {
            property.check(bytes);
        }
        catch (const std::exception& error)
        {
            Fail(ToHex(bytes), error.what(), "no error", __FILE__, __LINE__);
        }
    }
}

AKA_TEST(NoBytesOnTheRadioCauseACrashOrAFalseSuccess)
{
    TryMutations(MakeNasProperty(), 3000);
}

AKA_TEST(NoBytesInTheCoreCauseACrashOrAFalseSuccess)
{
    TryMutations(MakeCoreProperty(), 3000);
}

AKA_TEST(NoEapPacketCausesACrashOrAFalseSuccess)
{
    TryMutations(MakeEapProperty(), 3000);
}

AKA_TEST(NoTextCausesACrashOrAnUnsoundResult)
{
    TryMutations(MakeTextProperty(), 1500);
}

} // namespace
} // namespace ns3::aka::test
