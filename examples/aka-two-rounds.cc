// SPDX-License-Identifier: GPL-2.0-only

// A protocol with two challenge rounds, added from outside the library. The first round is an AKA
// challenge. The second is a Diffie-Hellman exchange under the first round's key, so the HN does no
// further curve multiplication for a UE that has failed the first round. doc/tutorial.md goes
// through it.
//
//     ./aka example two-rounds run --protocol=two-rounds --loss=0.1

#include "ns3/aka-key-derivation.h"
#include "ns3/aka-main.h"
#include "ns3/aka-protocol-registry.h"

using namespace ns3::aka;

namespace
{

constexpr Curve CURVE = Curve::X25519;
constexpr size_t FIRST_CHALLENGE_SIZE = Rand::SIZE + Autn::SIZE;

/// Returns the fields of a challenge or a response, or no bytes if it is not of this protocol.
template <typename Contents>
ByteView
GetFields(const Contents& contents)
{
    const auto* fields = std::get_if<EapFields>(&contents);
    return fields ? ByteView(fields->bytes) : ByteView();
}

/// Appends a MAC to a public key. The MAC covers the direction, so that an attacker cannot reflect
/// a message back to its sender.
Bytes
Sign(Crypto& crypto, const AusfKey& key, Direction direction, ByteView point)
{
    return Join({point, crypto.Hmac(key, {Bytes{static_cast<uint8_t>(direction)}, point})});
}

ByteView
GetPoint(ByteView message)
{
    return ByteReader(message).Take(GetPointSize(CURVE));
}

/// Checks the other end's message of the second round, and derives the anchor key.
std::optional<AnchorKey>
Finish(Crypto& crypto, const AusfKey& key, const PrivateKey& own, Direction from, ByteView message)
{
    const bool isSigned = AreEqual(message, Sign(crypto, key, from, GetPoint(message)));
    const auto secret = isSigned ? crypto.Agree(CURVE, own, GetPoint(message)) : std::nullopt;
    return secret ? std::optional(AnchorKey::From(crypto.Hmac(key, {*secret}))) : std::nullopt;
}

class TwoRounds : public SessionProtocol
{
  public:
    TwoRounds()
        : SessionProtocol(Describe())
    {
    }

    // The HN's state is K_AUSF, followed by XRES* in the first round and its private key in the
    // second.
    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override
    {
        const auto rand = hn.crypto.Random<Rand>(Draw::HN_RANDOM);
        const Milenage milenage(hn.crypto, hn.subscriber.credentials, rand);
        const Autn autn = MakeAutn(hn.crypto, milenage, request.sqn, hn.subscriber.amf);
        const CardKeys keys(milenage);
        hn.state = Join({DeriveAusfKey(hn.crypto, keys, hn.snn, autn),
                         DeriveResStar(hn.crypto, keys, hn.snn, rand)});
        return session::AskSn{Join({rand, autn})};
    }

    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override
    {
        ByteReader state(hn.state);
        const auto key = state.Take<AusfKey>();
        if (state.GetRemaining() == PrivateKey::SIZE)
        {
            const auto anchorKey =
                Finish(hn.crypto, key, state.Take<PrivateKey>(), Direction::UPLINK, message);
            return anchorKey ? session::HnMove(session::Confirm{*anchorKey}) : session::Reject{};
        }
        if (!AreEqual(state.TakeRest(), message))
        {
            return session::Reject{};
        }
        const auto own = hn.crypto.Random<PrivateKey>(Draw::HN_RANDOM);
        hn.state = Join({key, own});
        return session::AskSn{
            Sign(hn.crypto, key, Direction::DOWNLINK, hn.crypto.GetPublicKey(CURVE, own))};
    }

    // The SN only passes messages on.
    session::SnMove ContinueSnFromHn(const session::Sn& sn) const override
    {
        return session::AskUe{EapFields{sn.vector.bytes}};
    }

    session::SnMove ContinueSnFromUe(const session::Sn& /* sn */,
                                     const AuthenticationResponse& response) const override
    {
        return session::AskHn{GetFields(response.response).Copy()};
    }

    // The UE's state is empty in the first round, K_AUSF in the second, and one byte after that.
    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override
    {
        const ByteView fields = GetFields(request.challenge);
        const bool isFirst = fields.size() == FIRST_CHALLENGE_SIZE;
        if (isFirst && ue.state.empty())
        {
            return AnswerFirst(ue, {Rand::From(fields), Autn::Low(fields)});
        }
        if (isFirst || ue.state.size() != AusfKey::SIZE)
        {
            return session::Ignore{}; // It is a copy of another round's challenge.
        }
        const auto key = AusfKey::From(ue.state);
        const auto own = ue.crypto.Random<PrivateKey>(Draw::UE_RANDOM);
        const auto anchorKey = Finish(ue.crypto, key, own, Direction::DOWNLINK, fields);
        if (!anchorKey)
        {
            return Refused{Cause::MAC_FAILURE};
        }
        ue.state = {0};
        const Bytes point = ue.crypto.GetPublicKey(CURVE, own);
        return Accepted{EapFields{Sign(ue.crypto, key, Direction::UPLINK, point)}, *anchorKey};
    }

    // The attacker repeats the key derivation, if the leaked keys are enough for it.
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        if (recording.earlierRounds.empty())
        {
            return std::nullopt;
        }
        ByteReader first(GetFields(recording.earlierRounds.back().first));
        const CardKeys keys(Milenage(crypto, leak.credentials, first.Take<Rand>()));
        const AusfKey key =
            DeriveAusfKey(crypto, keys, recording.serving.GetName(), first.Take<Autn>());
        for (const PrivateKey& leaked : leak.privateKeys)
        {
            if (AreEqual(crypto.GetPublicKey(CURVE, leaked),
                         GetPoint(GetFields(recording.response))))
            {
                return Finish(crypto,
                              key,
                              leaked,
                              Direction::DOWNLINK,
                              GetFields(recording.challenge));
            }
        }
        return std::nullopt;
    }

  private:
    static session::UeMove AnswerFirst(const session::Ue& ue, const RandAndAutn& challenge)
    {
        const auto verdict = ue.usim.Authenticate(ue.crypto, challenge);
        if (const auto* refused = std::get_if<Refused>(&verdict))
        {
            return *refused;
        }
        const auto& keys = std::get<CardKeys>(verdict);
        const std::string snn = ue.serving.GetName();
        ue.state = Join({DeriveAusfKey(ue.crypto, keys, snn, challenge.autn)});
        return session::Respond{
            EapFields{Join({DeriveResStar(ue.crypto, keys, snn, challenge.rand)})}};
    }

    static ProtocolTraits Describe()
    {
        ProtocolTraits traits{"two-rounds", "AKA, then DH"};
        traits.usesSqn = true;
        traits.checksSeveralChallenges = true; // Another challenge follows a synch failure.
        traits.allowsMlKemProfile = true;
        traits.continuesInWorker = true; // The HN's later steps each cost a multiplication.
        return traits;
    }
};

} // namespace

int
main(int argc, char* argv[])
{
    RegisterProtocol(std::make_shared<TwoRounds>());
    return Main(argc, argv);
}
