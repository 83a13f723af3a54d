// SPDX-License-Identifier: GPL-2.0-only

// Kinds of fault that real 5G stacks have shipped. The rules are 3gpp, and nothing is lost, unless
// a case says otherwise.

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

namespace ns3::aka::test
{
namespace
{

using namespace std::chrono_literals;

/// Lets `change` alter each core message whose body is a Body.
template <typename Body, typename Change>
std::function<Fate(Transit&)>
Rewrite(Change change)
{
    return [change](Transit& m) {
        auto message = m.link == Link::CORE ? DecodeCore(m.bytes) : std::nullopt;
        if (message && std::holds_alternative<Body>(message->body))
        {
            change(*message, std::get<Body>(message->body));
            m.bytes = EncodeCore(*message);
        }
        return DELIVER;
    };
}

size_t
CountResyncs(const MemoryNetwork& network)
{
    return network.GetEvents<event::Resynchronised>().size();
}

void
RegisterAgain(MemoryNetwork& network, int times)
{
    for (network.Run(); times > 0; --times)
    {
        network.Register();
        network.Run();
    }
}

AKA_TEST(AnAutsIsNotIgnored)
{
    MemoryNetwork network("5g-aka");
    network.AddUe(MakeSubscriber(5000));
    network.Run();
    AKA_EXPECT_EQ(network.CountRefusals(Cause::SYNCH_FAILURE), 1);
    AKA_EXPECT_EQ(network.GetEvents<event::ChallengeAccepted>().at(0).sqn.seq, 5001);
    AKA_EXPECT_EQ(network.CountAuthMessages(), 13);
}

AKA_TEST(ACounterResetByAnEditCostsOneResync)
{
    MemoryNetwork network("5g-aka");
    network.AddUe();
    RegisterAgain(network, 99);
    AKA_EXPECT_EQ(CountResyncs(network), 0);
    network.hn.GetStore().Replicate({event::CounterChanged{0, {1, 0}, true}});
    RegisterAgain(network, 1);
    AKA_EXPECT_EQ(CountResyncs(network), 1);
    RegisterAgain(network, 40);
    AKA_EXPECT_EQ(CountResyncs(network), 1);
    AKA_EXPECT_EQ(network.CountSuccesses(), 141);
}

AKA_TEST(IndIsNotTakenForTheCounter)
{
    Crypto crypto(Seed{});
    const Subscriber subscriber = MakeSubscriber(10);
    Usim card(subscriber, Rules(RuleSet::THREE_GPP).sqn);
    const auto offer = [&](std::string_view sqn) {
        const Milenage milenage(crypto, subscriber.credentials, Rand{});
        return card.Authenticate(
            crypto,
            {Rand{}, MakeAutn(crypto, milenage, Sqn::Decode(Hex<SqnBytes>(sqn)), AMF_5G)});
    };
    AKA_EXPECT_EQ(std::get<Refused>(offer("000000000141")).cause, Cause::SYNCH_FAILURE); // 321
    AKA_EXPECT(std::holds_alternative<CardKeys>(offer("000000000160")));                 // 352
}

AKA_TEST(OnlyAnAutsMadeWithF1StarAndAmfZeroResyncs)
{
    for (const uint8_t flip : {0, 1})
    {
        MemoryNetwork network("5g-aka", OneAttempt());
        network.fate = Rewrite<ResyncRequest>([&](CoreMessage&, ResyncRequest& resync) {
            const Milenage milenage(network.crypto, MakeSubscriber().credentials, resync.rand);
            const SqnBytes sqn = Sqn{5000, 0}.Encode();
            const auto auts = Auts::From(
                Join({network.crypto.Xor(sqn, milenage.F5Star()), milenage.F1Star(sqn, Amf{})}));
            AKA_EXPECT_EQ(ToHex(resync.auts), ToHex(auts));
            resync.auts.back() ^= flip;
        });
        network.AddUe(MakeSubscriber(5000));
        network.Run();
        AKA_EXPECT_EQ(CountResyncs(network), 1 - flip);
        AKA_EXPECT_EQ(network.hn.GetStore().GetCounter(0).seq, flip == 0 ? 5001 : 1);
    }
}

AKA_TEST(AnAutsWithTheRandOfAnOlderChallengeIsRefused)
{
    MemoryNetwork network("5g-aka", OneAttempt());
    network.AddUe();
    network.Run();
    const auto older =
        std::get<AuthenticationRequest>(Require(DecodeNas(network.GetSent().at(3).bytes)));
    network.fate = Rewrite<ResyncRequest>([&](CoreMessage&, ResyncRequest& resync) {
        resync.rand = std::get<RandAndAutn>(older.challenge).rand;
    });
    network.hn.GetStore().Replicate({event::CounterChanged{0, {0, 0}, true}});
    RegisterAgain(network, 1);
    AKA_EXPECT_EQ(network.GetEvents<event::RequestRefused>().at(0).cause, RefusalCause::MAC);
    AKA_EXPECT_EQ(CountResyncs(network), 0);
}

AKA_TEST(ACounterThatNeverSticksEndsInAReject)
{
    MemoryNetwork network("5g-aka", OneAttempt());
    network.fate = Rewrite<ResyncRequest>([&](CoreMessage& message, const ResyncRequest& resync) {
        Step step(network.crypto);
        network.hn.Expire(step, message.context);
        message.body = VectorRequest(resync.request);
    });
    network.AddUe(MakeSubscriber(5000));
    network.Run();
    AKA_EXPECT_EQ(network.GetSent(Party::SN, MessageKind::CHALLENGE).size(), 2);
    AKA_EXPECT_EQ(network.CountRefusals(Cause::SYNCH_FAILURE), 2);
    AKA_EXPECT_EQ(ToHex(network.GetSent().back().bytes), "7e0058");
    AKA_EXPECT_EQ(network.FindFault(), "");
}

AKA_TEST(ANewCardTakesTheFirstSqn)
{
    MemoryNetwork network("5g-aka");
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(ToHex(network.ues[0].GetUsim().GetHighestSqn().Encode()), "000000000020");
    AKA_EXPECT_EQ(network.CountAuthMessages(), 9);
    AKA_EXPECT(!SqnArray({}).Accept(Sqn::Decode(Hex<SqnBytes>("00000000001f")),
                                    Rules(RuleSet::THREE_GPP).sqn));
}

AKA_TEST(NoOldTimerIsLeftRunning)
{
    MemoryNetwork deaf("5g-aka", OneAttempt());
    deaf.fate = [](const Transit& m) { return m.kind == MessageKind::RESPONSE ? DROP : DELIVER; };
    deaf.AddUe();
    deaf.Run(30049ms);
    AKA_EXPECT_EQ(deaf.sn.CountContexts(), 1);
    deaf.Run(30050ms);
    AKA_EXPECT_EQ(deaf.sn.CountContexts(), 0);
    deaf.Run();
    AKA_EXPECT_EQ(ListTimes(deaf.GetSent(Party::SN, MessageKind::CHALLENGE)),
                  "0.05 6.05 12.05 18.05 24.05");

    MemoryNetwork once("5g-aka", OneAttempt());
    once.fate = [](const Transit& m) { return m.number == 5 ? DROP : DELIVER; };
    once.AddUe();
    once.Run();
    AKA_EXPECT_EQ(ListTimes(once.GetSent(Party::SN, MessageKind::CHALLENGE)), "0.05 6.05");
    AKA_EXPECT(once.GetSent().at(6).bytes == once.GetSent().at(4).bytes);
    AKA_EXPECT_EQ(once.CountRefusals(Cause::SYNCH_FAILURE), 0);
    AKA_EXPECT_EQ(once.CountSuccesses(), 1);
}

AKA_TEST(EachProfileUsesItsOwnHomeKey)
{
    MemoryNetwork network("5g-aka", OneAttempt(), {}, Arithmetic::REAL);
    for (const Profile profile : {Profile::NULL_SCHEME, Profile::A, Profile::B})
    {
        const Subscriber subscriber = MakeSubscriber(0, static_cast<unsigned>(profile));
        network.AddUe(subscriber, subscriber, profile);
    }
    network.Run();
    AKA_EXPECT_EQ(network.CountSuccesses(), 3);
    for (const auto& served : network.GetEvents<event::ServingAuthenticated>())
    {
        AKA_EXPECT_EQ(served.supi, MakeSubscriber(0, served.ue).supi);
    }
}

AKA_TEST(ABadSuciIsRejectedAndHarmsNoOther)
{
    const std::map<std::string, void (*)(Suci&)> damages{
        {"unknown key id", [](Suci& suci) { suci.keyId = 7; }},
        {"bad tag", [](Suci& suci) { suci.output.back() ^= 1; }},
        // No point of P-256 has x = 1.
        {"point off the curve",
         [](Suci& suci) {
             std::fill_n(&suci.output[1], 31, 0);
             suci.output[32] = 1;
         }},
    };
    for (const auto& damage : damages)
    {
        const Trying trying(damage.first);
        MemoryNetwork network("5g-aka", OneAttempt(), {}, Arithmetic::REAL);
        network.fate = [&](Transit& m) {
            if (m.number == 4) // the fourth UE's request
            {
                Suci suci = Require(Suci::Decode(
                    std::get<RegistrationRequest>(Require(DecodeNas(m.bytes))).identity));
                damage.second(suci);
                m.bytes = EncodeNas(RegistrationRequest{suci.Encode()});
            }
            return DELIVER;
        };
        for (unsigned ue = 0; ue < 10; ++ue)
        {
            network.AddUe(MakeSubscriber(0, ue), MakeSubscriber(0, ue), Profile::B);
        }
        network.Run();
        const auto refusals = network.GetEvents<event::RequestRefused>();
        AKA_EXPECT(refusals.size() == 1 && refusals[0].cause == RefusalCause::IDENTITY);
        AKA_EXPECT_EQ(network.GetEvents<event::AttemptEnded>().at(0).outcome,
                      AttemptOutcome::REJECTED);
        AKA_EXPECT_EQ(network.CountSuccesses(), 9);
    }
}

AKA_TEST(NothingIsKeptForEachSuci)
{
    MemoryNetwork network("5g-aka");
    const auto measureState = [&] {
        Bytes state;
        network.ues[0].AppendState(state);
        network.sn.AppendState(state);
        network.hn.AppendState(state);
        return state.size();
    };
    network.AddUe();
    network.Run();
    const size_t afterOne = measureState();
    RegisterAgain(network, 1999);
    AKA_EXPECT_EQ(network.CountSuccesses(), 2000);
    AKA_EXPECT_EQ(network.sn.CountContexts() + network.hn.CountContexts(), 0);
    AKA_EXPECT_EQ(measureState(), afterOne);
}

AKA_TEST(NoDigitOfTheMncIsLost)
{
    MemoryNetwork network("5g-aka", OneAttempt(), Require(Plmn::Parse("999-123")));
    network.AddUe();
    network.Run();
    AKA_EXPECT_EQ(network.CountSuccesses(), 1);

    network.fate = Rewrite<VectorRequest>([](CoreMessage&, VectorRequest& request) {
        AKA_EXPECT_EQ(request.snn, "5G:mnc123.mcc999.3gppnetwork.org");
        request.snn = "5G:mnc012.mcc999.3gppnetwork.org";
    });
    RegisterAgain(network, 1);
    AKA_EXPECT_EQ(network.GetEvents<event::ChallengeAccepted>().size(), 2);
    AKA_EXPECT_EQ(ToHex(network.GetSent().back().bytes), "7e0058");
    AKA_EXPECT_EQ(network.CountSuccesses(), 1);
}

AKA_TEST(OpTakenForOpcIsAMacFailure)
{
    Subscriber record = MakeSubscriber();
    record.credentials.opc =
        Milenage::DeriveOpc(record.credentials.k, Op::From(record.credentials.opc));
    MemoryNetwork network("5g-aka");
    network.AddUe(MakeSubscriber(), record);
    network.Run();
    AKA_EXPECT_EQ(network.CountRefusals(Cause::MAC_FAILURE), 1); // The reject starts T3247.
    AKA_EXPECT_EQ(CountResyncs(network), 0);
    AKA_EXPECT(network.ues[0].GetUsim().GetSlots() == SqnArray::Slots{});
}

} // namespace
} // namespace ns3::aka::test
