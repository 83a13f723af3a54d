// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

#include "ns3/aka-ecies.h"
#include "ns3/aka-milenage.h"

namespace ns3::aka::test
{
namespace
{

AKA_TEST(MilenageGivesTestSet1) // TS 35.208 4.3.1
{
    Crypto crypto(Seed{});
    const Credentials credentials = MakeSubscriber().credentials;
    const Milenage milenage(crypto, credentials, Hex<Rand>("23553cbe9637a89d218ae64dae47bf35"));
    const auto sqn = Hex<SqnBytes>("ff9bb4d0b607");
    const auto op = Hex<Op>("cdc202d5123e20f62b6d676ac72cb318");
    AKA_EXPECT_EQ(Milenage::DeriveOpc(credentials.k, op), credentials.opc);
    AKA_EXPECT_EQ(ToHex(milenage.F1(sqn, Hex<Amf>("b9b9"))), "4a9ffac354dfafb3");
    AKA_EXPECT_EQ(ToHex(milenage.F1Star(sqn, Hex<Amf>("b9b9"))), "01cfaf9ec4e871e9");
    AKA_EXPECT_EQ(ToHex(milenage.F2()), "a54211d5e3ba50bf");
    AKA_EXPECT_EQ(ToHex(milenage.F3()), "b40ba9a3c58b2a05bbf0d987b21bf8cb");
    AKA_EXPECT_EQ(ToHex(milenage.F4()), "f769bcd751044604127672711c6d3441");
    AKA_EXPECT_EQ(ToHex(milenage.F5()), "aa689c648370");
    AKA_EXPECT_EQ(ToHex(milenage.F5Star()), "451e8beca43b");
}

AKA_TEST(HmacGivesItsTestCases) // RFC 4231 4.3 and 4.7, whose key is longer than a block
{
    Crypto crypto(Seed{});
    const std::string first = "what do ya want ";
    const std::string second = "for nothing?";
    const std::string text = "Test Using Larger Than Block-Size Key - Hash Key First";
    AKA_EXPECT_EQ(ToHex(crypto.Hmac(std::string("Jefe"), {first, second})),
                  "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
    AKA_EXPECT_EQ(ToHex(crypto.Hmac(Bytes(131, 0xaa), {text})),
                  "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54");
}

AKA_TEST(Nia2GivesTestSet2) // TS 33.401 C.2.2
{
    const auto key = Hex<NasKey>("d3c5d592327fb11c4035c6680af8c6d1");
    Crypto crypto(Seed{});
    AKA_EXPECT_EQ(
        ToHex(crypto.Nia2(key, 0x398a59b4, 0x1a, Direction::DOWNLINK, Hex("484583d5afe082ae"))),
        "b93787e6");
}

void
ExpectEcies(Curve curve,
            std::string_view homeKey,
            std::string_view ephemeralKey,
            const std::string& output)
{
    Crypto crypto(Seed{});
    const auto key = Hex<PrivateKey>(homeKey);
    const Bytes msin = Hex("00012080f6");
    const Sealed sealed = EciesSeal(crypto,
                                    curve,
                                    crypto.GetPublicKey(curve, key),
                                    Hex<PrivateKey>(ephemeralKey),
                                    msin);
    AKA_EXPECT_EQ(ToHex(sealed.output), output);
    AKA_EXPECT(Require(EciesOpen(crypto, curve, key, Hex(output))).plaintext == msin);
    for (size_t at = 0; at < sealed.output.size(); ++at)
    {
        const Trying trying("byte " + Show(at));
        Bytes changed = sealed.output;
        changed[at] ^= 1;
        AKA_EXPECT(!EciesOpen(crypto, curve, key, changed));
        AKA_EXPECT(!EciesOpen(crypto, curve, key, ByteView(sealed.output).Slice(0, at)));
    }
}

AKA_TEST(ProfileAGivesItsTestData) // TS 33.501 C.4.3.1
{
    ExpectEcies(Curve::X25519,
                "c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d",
                "c80949f13ebe61af4ebdbd293ea4f942696b9e815d7e8f0096bbf6ed7de62256",
                "b2e92f836055a255837debf850b528997ce0201cb82adfe4be1f587d07d8457d"
                "cb02352410cddd9e730ef3fa87");
}

AKA_TEST(ProfileBGivesItsTestData) // TS 33.501 C.4.4.1
{
    ExpectEcies(Curve::P256,
                "f1ab1074477ebcc7f554ea1c5fc368b1616730155e0041ac447d6301975fecda",
                "99798858a1dc6a2c68637149a4b1dbfd1fdff5addd62a2142f06699ed7602529",
                "039aab8376597021e855679a9778ea0b67396e68c66df32c0f41e9acca2da9b9d1"
                "46a33fc2716ac7dae96aa30a4d");
}

AKA_TEST(BadPointsAreRefused)
{
    Crypto crypto(Seed{});
    const PrivateKey key{{1, 2, 3}};
    const std::string zeros(62, '0');
    // Points of small order give a secret of zeros (RFC 7748 6.1).
    AKA_EXPECT(!crypto.Agree(Curve::X25519, key, Hex("00" + zeros)));
    AKA_EXPECT(!crypto.Agree(Curve::X25519, key, Hex("01" + zeros)));
    // P-256 has a point with x = 5, and none with x = 1.
    AKA_EXPECT(crypto.Agree(Curve::P256, key, Hex("02" + zeros + "05")));
    AKA_EXPECT(!crypto.Agree(Curve::P256, key, Hex("02" + zeros + "01")));
    AKA_EXPECT(!crypto.Agree(Curve::P256, key, Hex("04" + zeros + "05")));
    AKA_EXPECT(!crypto.Agree(Curve::P256, key, Hex("00" + zeros + "00")));
    // The field's prime plus 5 is no encoding of 5 (SEC 1, 2.3.6).
    AKA_EXPECT(
        !crypto.Agree(Curve::P256,
                      key,
                      Hex("02ffffffff00000001000000000000000000000001000000000000000000000004")));
}

AKA_TEST(OnlyTheLowFourBytesOfTheCounterMove)
{
    Crypto crypto(Seed{});
    const Bytes stream = crypto.Ctr(AesKey{},
                                    Hex<Block>("000000000000000000000000ffffffff"),
                                    Bytes(32),
                                    Operation::ENCRYPT);
    // AES of a zero block under a zero key.
    AKA_EXPECT_EQ(ToHex(Block::Low(stream)), "66e94bd4ef8a2c3b884cfa59ca342b2e");
}

bool
Takes(const SqnRules& rules, uint64_t seq)
{
    return SqnArray({100, 0}).Accept({seq, 3}, rules);
}

AKA_TEST(AStrictCardTakesOnlyTheNextSeq)
{
    const SqnRules rules;
    AKA_EXPECT(!Takes(rules, 99) && !Takes(rules, 100) && Takes(rules, 101) && !Takes(rules, 102));
}

AKA_TEST(OtherCardsTakeAnySeqWithinDelta)
{
    for (const SqnPolicy policy : {SqnPolicy::WINDOW, SqnPolicy::ARRAY})
    {
        SqnRules rules;
        rules.policy = policy;
        AKA_EXPECT(!Takes(rules, 100) && Takes(rules, 101));
        AKA_EXPECT(Takes(rules, 100 + (1 << 28)) && !Takes(rules, 101 + (1 << 28)));
    }
}

AKA_TEST(OnlyAnArrayTakesNumbersOutOfOrder) // TS 33.102 C.2.2
{
    SqnRules rules;
    rules.policy = SqnPolicy::WINDOW;
    SqnArray card({100, 0});
    AKA_EXPECT(card.Accept({110, 1}, rules) && !card.Accept({105, 2}, rules));

    rules.policy = SqnPolicy::ARRAY;
    AKA_EXPECT(card.Accept({105, 2}, rules));
    AKA_EXPECT(!card.Accept({105, 2}, rules) && !card.Accept({104, 2}, rules));
    AKA_EXPECT(!card.Accept({106, 1}, rules));
    AKA_EXPECT_EQ(ToHex(card.GetHighest().Encode()), "000000000dc1"); // 110 * 32 + 1

    rules.age = 5;
    AKA_EXPECT(!card.Accept({105, 3}, rules) && card.Accept({106, 3}, rules));
}

AKA_TEST(AReferenceToTheSlotsFollowsItsOwnCard)
{
    SqnArray card({100, 0});
    const SqnArray::Slots& slots = card.GetSlots();
    const SqnArray copy = card;
    AKA_EXPECT(card.Accept({101, 31}, {}) && card.Accept({102, 31}, {}));

    SqnArray::Slots expected;
    expected.fill(100);
    AKA_EXPECT(copy.GetSlots() == expected);
    expected[31] = 102;
    AKA_EXPECT(slots == expected && card.GetSlots() == expected);
}

} // namespace
} // namespace ns3::aka::test
