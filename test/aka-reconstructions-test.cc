// SPDX-License-Identifier: GPL-2.0-only

// The bytes of the seven protocols whose names end in -like, against doc/protocols.md.

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

#include "ns3/aka-eap.h"
#include "ns3/aka-nas-codec.h"
#include "ns3/aka-profiles.h"

namespace ns3::aka::test
{
namespace
{

const Credentials KEYS = MakeSubscriber().credentials;

/// Gives each message of that type on the radio, without its security header.
template <typename Body>
std::vector<Body>
ListSent(const MemoryNetwork& network)
{
    std::vector<Body> bodies;
    for (const Transit& message : network.GetSent())
    {
        const auto outer = message.link == Link::RADIO ? DecodeNasPdu(message.bytes) : std::nullopt;
        const auto* wrapper = FindBody<ProtectedMessage>(outer);
        const auto inner = wrapper ? DecodeNasPdu(wrapper->message) : outer;
        if (const auto* body = FindBody<Body>(inner))
        {
            bodies.push_back(*body);
        }
    }
    return bodies;
}

Bytes
GetIdentity(const MemoryNetwork& network, size_t attempt)
{
    return Require(Suci::Decode(ListSent<RegistrationRequest>(network).at(attempt).identity))
        .output;
}

Challenge
GetChallenge(const MemoryNetwork& network, size_t number)
{
    return ListSent<AuthenticationRequest>(network).at(number).challenge;
}

Rand
GetRand(const MemoryNetwork& network, size_t number)
{
    return std::get<RandAndAutn>(GetChallenge(network, number)).rand;
}

/// Adds a UE, and runs that many registrations.
void
Register(MemoryNetwork& network, unsigned times, const Subscriber& card = MakeSubscriber())
{
    network.AddUe(card);
    for (network.Run(); --times > 0; network.Run())
    {
        network.Register();
    }
}

std::string
Part(ByteView bytes, size_t offset, size_t size)
{
    return ToHex(bytes.Slice(offset, size));
}

AKA_TEST(PmsiHidesTheNextPseudonymAndTheSqnInRand)
{
    MemoryNetwork network("pmsi-like", Rules());
    Register(network, 3);
    const auto kappa = AesKey::From(network.ues[0].GetUsim().memory);
    for (const size_t number : {0, 1})
    {
        const Block plain = network.crypto.Decrypt(kappa, Block::From(GetRand(network, number)));
        AKA_EXPECT_EQ(Part(plain, 0, 5), ToHex(GetIdentity(network, number + 1)));
        AKA_EXPECT_EQ(Part(plain, 5, 6), number == 0 ? "000000000020" : "000000000040");
        AKA_EXPECT(GetIdentity(network, number) != GetIdentity(network, number + 1));
    }
    AKA_EXPECT(Supi::DecodeMsin(GetIdentity(network, 0), {}) != MakeSubscriber().supi);
}

AKA_TEST(EachMsinOfMultiImsiServesTwiceAndComesUnderMilenage)
{
    MemoryNetwork network("multi-imsi-like", Rules());
    Register(network, 5);
    AKA_EXPECT(GetIdentity(network, 0) == GetIdentity(network, 1) &&
               GetIdentity(network, 1) != GetIdentity(network, 2) &&
               GetIdentity(network, 2) == GetIdentity(network, 3) &&
               GetIdentity(network, 3) != GetIdentity(network, 4));
    const Milenage milenage(network.crypto, KEYS, Hex<Rand>("00000000004000000000000000000000"));
    const Rand rand = GetRand(network, 1);
    AKA_EXPECT_EQ(ToHex(network.crypto.Xor(Ak::From(rand), milenage.F5())),
                  ToHex(GetIdentity(network, 2)) + "00");
    AKA_EXPECT_EQ(Part(rand, 6, 8), ToHex(milenage.F1(Hex<SqnBytes>("000000000040"), AMF_5G)));
}

AKA_TEST(DdaipSendsItsPseudonymOnlyInAFirstAttemptAndPacksItInto34Bits)
{
    MemoryNetwork network("ddaip-like downgrade=1");
    network.fate = [](const Transit& m) { return m.number == 1 ? DROP : DELIVER; };
    Register(network, 2);
    AKA_EXPECT_EQ(GetIdentity(network, 0).size(), 5);
    AKA_EXPECT_EQ(GetIdentity(network, 1).size(), 32 + 5 + 3 + 3 + 8 + 8);
    const auto kappa = AesKey::From(network.ues[0].GetUsim().memory);
    const uint64_t bits =
        std::stoull(Part(network.crypto.Decrypt(kappa, Block::From(GetRand(network, 0))), 0, 8),
                    nullptr,
                    16);
    AKA_EXPECT_EQ(
        bits >> 30,
        std::stoull(Require(Supi::DecodeMsin(GetIdentity(network, 2), {})).GetImsi().substr(5)));
    AKA_EXPECT_EQ(bits >> 4 & 0x3ffffff, 3 << 2); // The third serial, and no flag
}

AKA_TEST(ADelayedChallengeBringsNoOldPseudonymBack)
{
    for (const char* protocol : {"pmsi-like", "multi-imsi-like"})
    {
        const Trying trying(protocol);
        MemoryNetwork network(protocol, OneAttempt());
        network.fate = [&](const Transit& m) {
            return m.receiver == Party::UE && ListSent<RegistrationRequest>(network).size() == 2
                       ? DROP
                       : DELIVER;
        };
        Register(network, 7);
        // The second registration's challenge is still fresh for its IND.
        Transit delayed = network.GetSent(Party::SN, MessageKind::CHALLENGE).at(1);
        delayed.flow = 8;
        const Bytes before = network.ues[0].GetUsim().memory;
        const size_t accepted = network.GetEvents<event::ChallengeAccepted>().size();
        network.Register();
        network.Deliver(delayed);
        AKA_EXPECT_EQ(network.GetEvents<event::ChallengeAccepted>().size(), accepted + 1);
        AKA_EXPECT(network.ues[0].GetUsim().memory == before);
    }
}

AKA_TEST(OpaqueFailuresHaveTheirSizesAndResynchronise)
{
    const std::vector<std::tuple<const char*, size_t, Cause>> cases{
        {"sqn-fix-like fix=1", 16, Cause::SYNCH_FAILURE},
        {"sqn-fix-like fix=2", 30, Cause::SYNCH_FAILURE},
        {"sqn-fix-like", 55, Cause::MAC_FAILURE},
        {"tsa-like", 16, Cause::MAC_FAILURE}};
    for (const auto& [protocol, size, shown] : cases)
    {
        const Trying trying(protocol);
        MemoryNetwork network(protocol, Rules());
        Register(network, 1, MakeSubscriber(1000));
        const AuthenticationFailure failure = ListSent<AuthenticationFailure>(network).at(0);
        AKA_EXPECT(failure.opaque.size() == size && failure.cause == shown && !failure.auts);
        AKA_EXPECT_EQ(network.CountRefusals(Cause::SYNCH_FAILURE), 1);
        AKA_EXPECT_EQ(network.CountAuthMessages(), 13);
        AKA_EXPECT_EQ(network.ues[0].GetUsim().GetHighestSqn().seq, 1001);
    }
}

AKA_TEST(TheFirstTwoFixesHideTheSqnAsSpecified)
{
    const auto sqn = Hex<SqnBytes>("000000007d00"); // SEQ 1000
    for (const bool isFirst : {true, false})
    {
        MemoryNetwork network(isFirst ? "sqn-fix-like fix=1" : "sqn-fix-like fix=2", Rules());
        Register(network, 1, MakeSubscriber(1000));
        Crypto& crypto = network.crypto;
        const Bytes sent = ListSent<AuthenticationFailure>(network).at(0).opaque;
        const Milenage milenage(crypto, KEYS, GetRand(network, 0));
        const Mac macS = milenage.F1Star(sqn, {});
        const auto r = Rand::Low(sent);
        AKA_EXPECT(sent ==
                   (isFirst
                        ? Join({crypto.Encrypt(AesKey::From(milenage.F3()),
                                               Block::From(Join({sqn, macS, Hex("0000")})))})
                        : Join({crypto.Xor(sqn, Milenage(crypto, KEYS, r).F5Star()), macS, r})));
    }
}

AKA_TEST(AHiddenMacFailureLooksLikeASynchFailureAndIsRejected)
{
    for (const auto& [protocol, size] : {std::pair{"sqn-fix-like", 55U}, {"tsa-like", 16U}})
    {
        for (const auto flow : {ResyncFlow::RECHALLENGE, ResyncFlow::RESTART})
        {
            Rules rules = OneAttempt();
            rules.resync = flow;
            MemoryNetwork network(protocol, rules);
            Subscriber card = MakeSubscriber();
            card.credentials.k[0] ^= 1;
            Register(network, 1, card);
            AKA_EXPECT_EQ(ListSent<AuthenticationFailure>(network).at(0).opaque.size(), size);
            AKA_EXPECT_EQ(network.GetEvents<event::RequestRefused>().at(0).cause,
                          RefusalCause::FAILURE);
            AKA_EXPECT_EQ(ListSent<AuthenticationReject>(network).size(), 1);
        }
    }
}

AKA_TEST(SymmetricsMessagesFollowFromTheMasterKey)
{
    MemoryNetwork network("symmetric-like", Rules());
    Register(network, 2);
    Crypto& crypto = network.crypto;
    const auto h = [&](Parts parts) { return Block::Low(crypto.Sha256(parts)); };
    const Block m = MakeHomeSecret({});
    const auto id = Block::From(Join({std::string("001011000000001"), Bytes{0}}));
    const Block c = h({m, id});
    const Bytes request = GetIdentity(network, 0);
    const auto a = Block::From(request);
    const auto b = Block::From(request, 16);
    AKA_EXPECT(crypto.Xor(a, h({m, crypto.Xor(crypto.Xor(a, b), m)})) == id);
    AKA_EXPECT(request == Join({a, b, h({KEYS.k, id, c, a, b, Block{}})}));

    const Bytes reply = ViewEapFields(GetChallenge(network, 0)).Copy();
    const Block f = crypto.Xor(c, reply);
    const auto nextA = Block::From(GetIdentity(network, 1));
    const auto nextB = Block::From(GetIdentity(network, 1), 16);
    const Block eta = crypto.Xor(h({f, c}), nextA);
    const Block mu = crypto.Xor(h({c, f}), nextB);
    const Block key = h({KEYS.k, f, eta, mu, Hex("00000000000000000000000000000002")});
    AKA_EXPECT(reply == Join({crypto.Xor(c, f), eta, mu, h({key, nextA, nextB, id, c})}));
    AKA_EXPECT_EQ(ToHex(network.GetEvents<event::ChallengeAccepted>().at(0).anchorKey),
                  ToHex(crypto.Kdf(key, 0x6c, {Plmn().GetName()})));
    AKA_EXPECT_EQ(network.CountAuthMessages(), 2 * 6);
}

AKA_TEST(SymmetricRepairsARestoreBeyondItsWindowWithItsFourthRequest)
{
    for (const unsigned lead : {100, 101})
    {
        MemoryNetwork network("symmetric-like", Rules());
        Register(network, lead);
        network.hn.GetStore().Restore();
        network.Register();
        network.Run();
        AKA_EXPECT_EQ(network.CountSuccesses(), lead + 1);
        const size_t refusals = network.GetEvents<event::RequestRefused>().size();
        AKA_EXPECT_EQ(refusals, lead == 100 ? 0 : 3);
        AKA_EXPECT_EQ(GetIdentity(network, lead + refusals).size(), lead == 100 ? 48 : 80);
    }
}

AKA_TEST(AkaPlusSendsASuciFirstAndThenItsTemporaryIdentity)
{
    MemoryNetwork network("aka-plus-like", Rules());
    Register(network, 2);
    AKA_EXPECT_EQ(network.CountAuthMessages(), 2 * 9);
    const auto responses = ListSent<AuthenticationResponse>(network);
    AKA_EXPECT(GetIdentity(network, 0).empty());
    AKA_EXPECT_EQ(ViewEapFields(responses.at(0).response).size(), 51 + 8);

    Crypto& crypto = network.crypto;
    const Bytes g = GetIdentity(network, 1);
    const auto s = Hex<SqnBytes>("000000000001");
    const auto first = Rand::From(ViewEapFields(GetChallenge(network, 0)));
    const auto mac = [&](uint8_t i, Parts inputs) {
        return Mac::From(crypto.Hmac(KEYS.k, {Bytes{i}, Join(inputs)}));
    };
    const auto word = Require(
        DecodeEap(EapCode::REQUEST, ListSent<SecurityModeCommand>(network).at(0).eapResult));
    AKA_EXPECT(word.fields.bytes ==
               Join({mac(2, {first, s}), crypto.Xor(mac(7, {first}), g), mac(5, {g, first})}));
    const Bytes challenge = ViewEapFields(GetChallenge(network, 1)).Copy();
    const auto n = Rand::From(challenge);
    AKA_EXPECT(challenge == Join({n, crypto.Xor(s, mac(6, {n})), mac(3, {n, s, g})}));
    AKA_EXPECT(AreEqual(ViewEapFields(responses.at(1).response), mac(4, {n, Plmn().GetName()})));
}

AKA_TEST(AWrongLastWordFailsTheAttemptAndLeavesNoTemporaryIdentity)
{
    MemoryNetwork network("aka-plus-like", Rules());
    network.fate = [](Transit& m) {
        m.bytes.back() ^= m.number == 7 ? 1 : 0;
        return DELIVER;
    };
    Register(network, 1);
    AKA_EXPECT_EQ(network.GetEvents<event::AttemptEnded>().at(0).outcome,
                  AttemptOutcome::BAD_CHALLENGE);
    AKA_EXPECT(GetIdentity(network, 1).empty());
    AKA_EXPECT_EQ(network.CountSuccesses(), 1);
    AKA_EXPECT_EQ(network.FindFault(), "");
}

/// Calls `check` with the bytes cut, lengthened, and changed at each place.
void
ForEachDamage(const Bytes& good, const std::function<void(const Bytes&)>& check)
{
    check(Join({good, Bytes{0}}));
    for (size_t at = 0; at < good.size(); ++at)
    {
        const Trying trying("byte " + Show(at));
        Bytes changed = good;
        changed[at] ^= 1;
        check(changed);
        check(ByteView(good).Slice(0, std::max<size_t>(at, good.size() > 1)).Copy());
    }
}

AKA_TEST(AMalformedAliasIsRefusedWithCause9)
{
    for (const char* protocol : {"pmsi-like",
                                 "multi-imsi-like",
                                 "ddaip-like downgrade=1",
                                 "symmetric-like",
                                 "aka-plus-like"})
    {
        const Trying trying(protocol);
        MemoryNetwork honest(protocol, OneAttempt());
        Register(honest, 2);
        ForEachDamage(GetIdentity(honest, 1), [&](const Bytes& alias) {
            MemoryNetwork network(protocol, OneAttempt());
            network.fate = [&](Transit& m) {
                if (m.sender == Party::UE && m.kind == MessageKind::REQUEST && m.flow == 2)
                {
                    Suci suci = Require(
                        Suci::Decode(ListSent<RegistrationRequest>(network).back().identity));
                    suci.output = alias;
                    m.bytes = EncodeNasPdu({RegistrationRequest{suci.Encode()}});
                }
                return DELIVER;
            };
            Register(network, 2);
            AKA_EXPECT_EQ(network.GetEvents<event::RequestRefused>().at(0).cause,
                          RefusalCause::ALIAS);
            AKA_EXPECT_EQ(ListSent<RegistrationReject>(network).at(0).cause,
                          Cause::IDENTITY_NOT_DERIVED);
            AKA_EXPECT_EQ(network.FindFault(), "");
        });
    }
}

AKA_TEST(AMalformedFailureResynchronisesNothing)
{
    for (const char* protocol :
         {"sqn-fix-like fix=1", "sqn-fix-like fix=2", "sqn-fix-like", "tsa-like"})
    {
        const Trying trying(protocol);
        MemoryNetwork honest(protocol, OneAttempt());
        Register(honest, 1, MakeSubscriber(1000));
        const AuthenticationFailure good = ListSent<AuthenticationFailure>(honest).at(0);
        ForEachDamage(good.opaque, [&](const Bytes& opaque) {
            MemoryNetwork network(protocol, OneAttempt());
            network.fate = [&](Transit& m) {
                if (m.sender == Party::UE && m.kind == MessageKind::FAILURE)
                {
                    m.bytes = EncodeNasPdu({AuthenticationFailure{good.cause, {}, opaque}});
                }
                return DELIVER;
            };
            Register(network, 1, MakeSubscriber(1000));
            AKA_EXPECT(network.GetEvents<event::Resynchronised>().empty());
            AKA_EXPECT_EQ(ListSent<AuthenticationReject>(network).size(), 1);
            AKA_EXPECT_EQ(network.FindFault(), "");
        });
    }
}

} // namespace
} // namespace ns3::aka::test
