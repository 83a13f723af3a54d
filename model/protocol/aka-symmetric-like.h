// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SYMMETRIC_LIKE_H
#define AKA_SYMMETRIC_LIKE_H

#include "ns3/aka-eap.h"
#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// A reconstruction of Braeken, "Symmetric key based 5G AKA authentication protocol satisfying
/// anonymity and unlinkability" (Computer Networks 181). The fields have the names that
/// doc/protocols.md gives them. An alias (a, b) is the IMSI encrypted under the HN's master key M.
///
/// The HN keeps a counter. The USIM keeps c, its alias, its counter n, and the number of requests
/// since the last good reply.
class SymmetricLike : public SessionProtocol
{
  public:
    SymmetricLike()
        : SessionProtocol(Describe())
    {
    }

    Bytes Provision(const session::Hn& hn) const override
    {
        const Block id = PadImsi(hn.subscriber.supi);
        const auto [a, b] = DrawAlias(hn, id);
        hn.home->memory = Join({BigEndian32(0)});
        return Card{H(hn.crypto, {hn.home->GetKeys().secret, id}), a, b, 0, 0}.Encode();
    }

    Concealed MakeIdentity(const session::Start& ue) const override
    {
        Crypto& crypto = ue.crypto;
        Card card = Card::Decode(ue.usim.memory);
        const SubscriberKey& k = ue.usim.CallWithKey(crypto).k;
        const Block id = PadImsi(ue.usim.GetSupi());
        const Block n = Widen(card.n);
        Bytes request = Join({card.a, card.b});
        if (card.unanswered < SHORT_REQUESTS)
        {
            ++card.unanswered;
            Append(request, H(crypto, {k, id, card.c, card.a, card.b, n}));
        }
        else
        {
            const auto r = crypto.Random<Block>(Draw::UE_RANDOM);
            const Block y = crypto.Xor(crypto.Xor(card.a, id), r);
            const Block z = crypto.Xor(n, H(crypto, {k, r, y}));
            Append(request, Join({y, z, H(crypto, {k, id, card.c, card.a, card.b, n, z})}));
        }
        crypto.Note("suci_output", request);
        crypto.Count(Operation::ADD);
        const Bytes sent = Join({BigEndian32(card.n++)});
        ue.usim.memory = card.Encode();
        return {{ue.usim.GetSupi().GetHome(), SCHEME, KEY_ID, request}, {{}, {}, {}, sent}};
    }

    /// Stores c and the request's counter in `hn.state`. If the hash of a long request is wrong, it
    /// stores only c, since only a wrong key can cause that.
    session::Lookup Identify(const session::Hn& hn,
                             const Suci& suci,
                             ByteView /* message */) const override
    {
        if (suci.scheme != SCHEME || suci.keyId != KEY_ID)
        {
            return session::Lookup::OTHER;
        }
        Crypto& crypto = hn.crypto;
        const Block& m = hn.home->GetKeys().secret;
        const bool isShort = suci.output.size() == 3 * Block::SIZE;
        ByteReader request(suci.output);
        const auto a = request.Take<Block>();
        const auto b = request.Take<Block>();
        const auto y = isShort ? Block{} : request.Take<Block>();
        const auto z = isShort ? Block{} : request.Take<Block>();
        const auto hash = request.Take<Block>();
        const Block id = crypto.Xor(a, H(crypto, {m, crypto.Xor(crypto.Xor(a, b), m)}));
        const auto supi = UnpadImsi(id, suci.home);
        const Subscriber* subscriber = request.IsExact() && supi ? hn.home->Select(*supi) : nullptr;
        if (!subscriber)
        {
            return session::Lookup::UNKNOWN_ALIAS;
        }
        const SubscriberKey& k = subscriber->credentials.k;
        const Block c = H(crypto, {m, id});
        const uint32_t expected = ByteReader(hn.home->memory).TakeU32();
        if (!isShort)
        {
            const Block n = crypto.Xor(z, H(crypto, {k, crypto.Xor(crypto.Xor(y, a), id), y}));
            const bool isValid = AreEqual(hash, H(crypto, {k, id, c, a, b, n, z}));
            const auto low = Counter::Low(n);
            hn.state = Join({c, isValid ? low : ByteView()});
            return isValid && ByteReader(low).TakeU32() < expected ? session::Lookup::UNKNOWN_ALIAS
                                                                   : session::Lookup::FOUND;
        }
        for (uint32_t n = expected; n - expected <= WINDOW; ++n)
        {
            if (AreEqual(hash, H(crypto, {k, id, c, a, b, Widen(n)})))
            {
                hn.state = Join({c, BigEndian32(n)});
                return session::Lookup::FOUND;
            }
        }
        return session::Lookup::UNKNOWN_ALIAS;
    }

    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& /* request */) const override
    {
        Crypto& crypto = hn.crypto;
        ByteReader state(hn.state);
        const auto c = state.Take<Block>();
        const uint32_t n = state.TakeU32();
        if (!state.IsExact())
        {
            return std::nullopt;
        }
        crypto.Count(Operation::ADD);
        hn.home->memory = Join({BigEndian32(n + 1)});

        const Supi& supi = hn.subscriber.supi;
        const Block id = PadImsi(supi);
        const auto f = crypto.Random<Block>(Draw::HN_RANDOM);
        crypto.Note("hnRandom", f);
        const auto [a, b] = DrawAlias(hn, id);
        const Block eta = crypto.Xor(H(crypto, {f, c}), a);
        const Block mu = crypto.Xor(H(crypto, {c, f}), b);
        const Block key = H(crypto, {hn.subscriber.credentials.k, f, eta, mu, Widen(n + 2)});
        const AnchorKey anchorKey = DeriveKey(crypto, key, hn.snn);
        hn.state = Join({anchorKey});
        return session::AskSn{Join({crypto.Xor(c, f),
                                    eta,
                                    mu,
                                    H(crypto, {key, a, b, id, c}),
                                    supi.GetHome().Encode(),
                                    supi.EncodeMsin()}),
                              anchorKey};
    }

    session::SnMove ContinueSnFromHn(const session::Sn& sn) const override
    {
        return session::AskUe{EapFields{ByteReader(sn.vector.bytes).Take(REPLY_SIZE).Copy()}};
    }

    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override
    {
        Card card = Card::Decode(ue.usim.memory);
        const auto key = OpenReply(ue.crypto,
                                   ue.usim.CallWithKey(ue.crypto).k,
                                   ue.usim.GetSupi(),
                                   ViewEapFields(request.challenge),
                                   ByteReader(ue.secrets.hidden).TakeU32(),
                                   card);
        if (!key)
        {
            return Refused{Cause::MAC_FAILURE};
        }
        card.unanswered = 0;
        ue.usim.memory = card.Encode();
        const AnchorKey anchorKey = DeriveKey(ue.crypto, *key, ue.serving.GetName());
        return Accepted{EapFields{Join({H(ue.crypto, {anchorKey})})}, anchorKey};
    }

    session::SnMove ContinueSnFromUe(const session::Sn& sn,
                                     const AuthenticationResponse& response) const override
    {
        ByteReader vector(sn.vector.bytes);
        vector.Take(REPLY_SIZE);
        const auto home = Plmn::Decode(vector.Take<PlmnBytes>());
        const auto supi = home ? Supi::DecodeMsin(vector.TakeRest(), *home) : std::nullopt;
        const auto& key = sn.vector.anchorKey;
        const ByteView proof = ViewEapFields(response.response);
        if (supi && key && AreEqual(proof, H(sn.crypto, {*key})))
        {
            return session::Admit{*supi, *key, proof.Copy()};
        }
        return session::Reject{};
    }

    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override
    {
        if (AreEqual(message, H(hn.crypto, {hn.state})))
        {
            return session::Confirm{AnchorKey::From(hn.state)};
        }
        return session::Reject{};
    }

    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        // The leaked memory holds c. The recorded request used a counter below the USIM's present
        // one, so each lower value is tried.
        Card card = Card::Decode(leak.memory);
        for (uint32_t n = card.n; leak.supi && n-- > 0;)
        {
            if (const auto key = OpenReply(crypto,
                                           leak.credentials.k,
                                           *leak.supi,
                                           ViewEapFields(recording.challenge),
                                           n,
                                           card))
            {
                return DeriveKey(crypto, *key, recording.serving.GetName());
            }
        }
        return std::nullopt;
    }

  private:
    using Counter = Octets<4, struct CounterTag>;

    static constexpr uint8_t SCHEME = 0x0c;
    static constexpr uint8_t KEY_ID = 0x40;
    static constexpr uint32_t WINDOW = 100; ///< How far a short request may be ahead of the HN
    /// After this many requests without a reply, the UE sends long ones.
    static constexpr uint8_t SHORT_REQUESTS = 3;
    static constexpr size_t REPLY_SIZE = 4 * Block::SIZE;

    /// The USIM's memory.
    struct Card
    {
        static Card Decode(ByteView memory)
        {
            ByteReader reader(memory);
            return {reader.Take<Block>(),
                    reader.Take<Block>(),
                    reader.Take<Block>(),
                    reader.TakeU32(),
                    reader.TakeByte()};
        }

        [[nodiscard]] Bytes Encode() const
        {
            return Join({c, a, b, BigEndian32(n), ByteView(&unanswered, 1)});
        }

        Block c;
        Block a;
        Block b;
        uint32_t n;
        uint8_t unanswered;
    };

    static ProtocolTraits Describe()
    {
        ProtocolTraits traits{"symmetric-like", "Symmetric-like"};
        traits.confirmsKey = true;
        traits.fixedProfile = Profile::NULL_SCHEME;
        traits.judge = Judge::SN;
        traits.hasMemory = true;
        return traits;
    }

    /// Checks the reply to the request with the counter `n`. If it is good, this returns its key
    /// and puts its alias into `card`.
    static std::optional<Block> OpenReply(Crypto& crypto,
                                          const SubscriberKey& k,
                                          const Supi& supi,
                                          ByteView bytes,
                                          uint32_t n,
                                          Card& card)
    {
        ByteReader reply(bytes);
        const Block f = crypto.Xor(reply.Take<Block>(), card.c);
        const auto eta = reply.Take<Block>();
        const auto mu = reply.Take<Block>();
        const Block a = crypto.Xor(H(crypto, {f, card.c}), eta);
        const Block b = crypto.Xor(H(crypto, {card.c, f}), mu);
        const Block key = H(crypto, {k, f, eta, mu, Widen(n + 2)});
        if (!AreEqual(reply.TakeRest(), H(crypto, {key, a, b, PadImsi(supi), card.c})))
        {
            return std::nullopt;
        }
        card.a = a;
        card.b = b;
        return key;
    }

    static std::pair<Block, Block> DrawAlias(const session::Hn& hn, const Block& id)
    {
        const Block& m = hn.home->GetKeys().secret;
        const auto k = hn.crypto.Random<Block>(Draw::ALIAS);
        const Block a = hn.crypto.Xor(id, H(hn.crypto, {m, k}));
        return {a, hn.crypto.Xor(hn.crypto.Xor(a, m), k)};
    }

    static Block H(Crypto& crypto, Parts parts)
    {
        return Block::Low(crypto.Sha256(parts));
    }

    static AnchorKey DeriveKey(Crypto& crypto, const Block& key, const std::string& snn)
    {
        return AnchorKey::From(crypto.Kdf(key, 0x6c, {snn}));
    }

    static Block Widen(uint32_t n)
    {
        return Block::Low(Join({Block{}, BigEndian32(n)}));
    }

    static Block PadImsi(const Supi& supi)
    {
        return Block::From(Join({supi.GetImsi(), Block{}}));
    }

    static std::optional<Supi> UnpadImsi(const Block& id, const Plmn& home)
    {
        return Supi::Parse(std::string(id.begin(), std::find(id.begin(), id.end(), 0)), home);
    }
};

} // namespace ns3::aka

#endif // AKA_SYMMETRIC_LIKE_H
