// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PLUS_LIKE_H
#define AKA_PLUS_LIKE_H

#include "ns3/aka-eap.h"
#include "ns3/aka-profiles.h"

#include <boost/endian/conversion.hpp>

namespace ns3::aka
{

/// A reconstruction of AKA+ from Koutsos, "The 5G-AKA Authentication Protocol Privacy" (EuroS&P
/// 2019). The fields have the names that doc/protocols.md gives them. A UE identifies itself with a
/// temporary identity G, which it uses only once. A UE without a G answers the HN's nonce with a
/// SUCI, which also resynchronises the counter S. The SN only relays.
///
/// The memory at both ends is S, followed by G if there is one.
class AkaPlusLike : public SessionProtocol
{
  public:
    AkaPlusLike()
        : SessionProtocol(Describe())
    {
    }

    Bytes Provision(const session::Hn& hn) const override
    {
        hn.home->memory = Join({SqnBytes{}});
        return hn.home->memory;
    }

    std::vector<Bytes> ListAliases(ByteView homeMemory) const override
    {
        return ViewG(homeMemory).empty() ? std::vector<Bytes>()
                                         : std::vector<Bytes>{ViewG(homeMemory).Copy()};
    }

    /// Deletes G from the USIM's memory, and keeps the previous memory in UeSecrets::hidden for
    /// this attempt.
    Concealed MakeIdentity(const session::Start& ue) const override
    {
        Concealed request{{ue.usim.GetSupi().GetHome(),
                           SCHEME,
                           static_cast<uint8_t>(KEY_ID | static_cast<uint8_t>(ue.homeKey.profile)),
                           ViewG(ue.usim.memory).Copy()},
                          {ue.homeKey.profile, {}, {}, ue.usim.memory}};
        ue.usim.memory.resize(SqnBytes::SIZE);
        return request;
    }

    session::Lookup Identify(const session::Hn& hn,
                             const Suci& suci,
                             ByteView message) const override
    {
        const Profile profile{static_cast<uint8_t>(suci.keyId ^ KEY_ID)};
        if (suci.scheme != SCHEME || profile == Profile::NULL_SCHEME || profile > Profile::HYBRID)
        {
            return session::Lookup::OTHER;
        }
        if (!suci.output.empty())
        {
            return hn.home->Select(suci.output) ? session::Lookup::FOUND
                                                : session::Lookup::UNKNOWN_ALIAS;
        }
        if (hn.state.empty())
        {
            return session::Lookup::LATER;
        }
        Suci inner = MakeEmptySuci(suci.home, profile, GetTraits().suciFormat);
        inner.output = ViewSuci(message).Copy();
        const auto revealed = Reveal(hn.crypto, GetTraits().suciFormat, inner, hn.home->GetKeys());
        if (!revealed || !hn.home->Select(revealed->supi))
        {
            return session::Lookup::OTHER;
        }
        Append(hn.state, revealed->hidden);
        return session::Lookup::FOUND;
    }

    /// The state is n and S, followed by G if the UE has sent one. Otherwise Identify() adds S.
    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override
    {
        if (request.suci.profile != Profile::NULL_SCHEME)
        {
            // The request is an ordinary SUCI, which no UE of this protocol sends.
            return std::nullopt;
        }
        const auto n = hn.crypto.Random<Rand>(Draw::HN_RANDOM);
        hn.crypto.Note("hnRandom", n);
        Bytes& memory = hn.home->memory;
        hn.state = Join({n, memory});
        if (request.suci.trailer.empty())
        {
            return session::AskSn{Join({n})};
        }
        const Functions with{hn.crypto, hn.subscriber.credentials.k, n};
        Bytes challenge = Join({n, with.MaskS(SqnBytes::From(memory)), with.M3(memory)});
        memory.resize(SqnBytes::SIZE);
        return session::AskSn{std::move(challenge)};
    }

    session::SnMove ContinueSnFromHn(const session::Sn& sn) const override
    {
        return session::AskUe{EapFields{sn.vector.bytes}};
    }

    /// Leaves n and S in the state.
    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override
    {
        const bool hasSentG = !ViewG(ue.secrets.hidden).empty();
        const auto s = SqnBytes::From(hasSentG ? ue.secrets.hidden : ue.usim.memory);
        ByteReader challenge(ViewEapFields(request.challenge));
        const Functions with{ue.crypto, ue.usim.CallWithKey(ue.crypto).k, challenge.Take<Rand>()};
        const bool isValid =
            !hasSentG || (with.MaskS(challenge.Take<SqnBytes>()) == s &&
                          AreEqual(challenge.Take<Mac>(), with.M3(ue.secrets.hidden)));
        if (!isValid || !challenge.IsExact())
        {
            return Refused{Cause::MAC_FAILURE};
        }
        const std::string snn = ue.serving.GetName();
        Bytes response;
        if (!hasSentG)
        {
            Concealed c = Conceal(ue.crypto,
                                  GetTraits().suciFormat,
                                  ue.usim.GetSupi(),
                                  *ue.homeKey,
                                  Join({s}));
            c.secrets.Wipe();
            response = std::move(c.suci.output);
        }
        Append(response, with.Sign(response, snn));
        ue.state = Join({with.n, s});
        ue.usim.memory = Join({Raise(ue.crypto, s)});
        return Accepted{EapFields{std::move(response)}, with.DeriveKey(snn, s)};
    }

    session::SnMove ContinueSnFromUe(const session::Sn& /* sn */,
                                     const AuthenticationResponse& response) const override
    {
        return session::AskHn{ViewEapFields(response.response).Copy()};
    }

    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override
    {
        ByteReader state(hn.state);
        const Functions with{hn.crypto, hn.subscriber.credentials.k, state.Take<Rand>()};
        const auto s = state.Take<SqnBytes>();
        const bool hadG = state.GetRemaining() > 0;
        const ByteView c = hadG ? ByteView() : ViewSuci(message);
        if (!AreEqual(message, Join({c, with.Sign(c, hn.snn)})))
        {
            return session::Reject{{}, true};
        }
        const SqnBytes next = Raise(hn.crypto, s);
        auto g = hn.crypto.Random<TemporaryId>(Draw::ALIAS);
        while (!hn.home->IsFree(g))
        {
            g = hn.crypto.Random<TemporaryId>(Draw::ALIAS);
        }
        Bytes& memory = hn.home->memory;
        if (hadG ? AreEqual(memory, s) : s >= SqnBytes::From(memory))
        {
            memory = Join({next, g});
        }
        const Bytes word =
            Join({hadG ? Bytes() : Join({with.M2(next)}), with.MaskG(g), with.M5(g)});
        return session::Confirm{with.DeriveKey(hn.snn, s), EncodeEap(EapCode::REQUEST, 0, {word})};
    }

    bool FinishUe(const session::Ue& ue, ByteView lastWord) const override
    {
        const Functions with{ue.crypto,
                             ue.usim.CallWithKey(ue.crypto).k,
                             ByteReader(ue.state).Take<Rand>()};
        const auto next = SqnBytes::From(ue.usim.memory);
        const Bytes fields = Unwrap(lastWord);
        ByteReader word(fields);
        if (ViewG(ue.secrets.hidden).empty() && !AreEqual(word.Take<Mac>(), with.M2(next)))
        {
            return false;
        }
        const TemporaryId g = with.MaskG(word.Take<TemporaryId>());
        if (!AreEqual(word.TakeRest(), with.M5(g)))
        {
            return false;
        }
        ue.usim.memory = Join({next, g});
        return true;
    }

    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        ByteReader challenge(ViewEapFields(recording.challenge));
        const Functions with{crypto, leak.credentials.k, challenge.Take<Rand>()};
        const std::string snn = recording.serving.GetName();
        if (challenge.GetRemaining() > 0)
        {
            return with.DeriveKey(snn, with.MaskS(challenge.Take<SqnBytes>()));
        }
        // The SUCI hides S, so the attacker tries each of the few values below the USIM's S. M2
        // shows which value is right.
        const auto m2 = ByteReader(Unwrap(recording.lastWord)).Take<Mac>();
        const auto last = ByteReader(leak.memory).Take<SqnBytes>();
        for (SqnBytes s{}; s < last; s = Raise(crypto, s))
        {
            if (with.M2(Raise(crypto, s)) == m2)
            {
                return with.DeriveKey(snn, s);
            }
        }
        return std::nullopt;
    }

  private:
    using TemporaryId = Octets<8, struct TemporaryIdTag>;

    static constexpr uint8_t SCHEME = 0x0c;
    static constexpr uint8_t KEY_ID = 0x48; ///< Its low bits give the profile of a later SUCI

    /// The functions of one exchange. Each is an HMAC whose input starts with its number.
    struct Functions
    {
        /// Gives M1 for a SUCI `c`, or M4 if `c` is empty. Both cover the serving network's name.
        /// Otherwise the HN would confirm a UE that has derived its key for another network.
        [[nodiscard]] Mac Sign(ByteView c, const std::string& snn) const
        {
            return Mac::From(F(c.empty() ? 4 : 1, c, n, snn));
        }

        [[nodiscard]] Mac M2(const SqnBytes& next) const
        {
            return Mac::From(F(2, n, next));
        }

        [[nodiscard]] Mac M3(ByteView sAndG) const
        {
            return Mac::From(F(3, n, sAndG));
        }

        [[nodiscard]] Mac M5(const TemporaryId& g) const
        {
            return Mac::From(F(5, g, n));
        }

        [[nodiscard]] SqnBytes MaskS(const SqnBytes& s) const
        {
            return crypto.Xor(s, F(6, n));
        }

        [[nodiscard]] TemporaryId MaskG(const TemporaryId& g) const
        {
            return crypto.Xor(g, F(7, n));
        }

        [[nodiscard]] AnchorKey DeriveKey(const std::string& snn, const SqnBytes& s) const
        {
            return AnchorKey::From(crypto.Kdf(k, 0x6c, {snn, n, s}));
        }

        [[nodiscard]] Digest F(uint8_t number, ByteView a, ByteView b = {}, ByteView c = {}) const
        {
            return crypto.Hmac(k, {ByteView(&number, 1), a, b, c});
        }

        Crypto& crypto;
        SubscriberKey k;
        Rand n;
    };

    static ProtocolTraits Describe()
    {
        ProtocolTraits traits{"aka-plus-like", "AKA⁺-like", {false, SqnBytes::SIZE, 0}};
        traits.allowsMlKemProfile = true;
        traits.continuesInWorker = true;
        traits.hasMemory = true;
        return traits;
    }

    static ByteView ViewG(ByteView memory)
    {
        ByteReader reader(memory);
        reader.Take<SqnBytes>();
        return reader.TakeRest();
    }

    /// Gives what comes before the MAC in a response.
    static ByteView ViewSuci(ByteView response)
    {
        return response.Slice(0, response.size() - std::min(response.size(), Mac::SIZE));
    }

    static Bytes Unwrap(ByteView lastWord)
    {
        return DecodeEap(EapCode::REQUEST, lastWord).value_or(EapPacket{}).fields.bytes;
    }

    static SqnBytes Raise(Crypto& crypto, SqnBytes s)
    {
        crypto.Count(Operation::ADD);
        boost::endian::store_big_u48(s.data(), boost::endian::load_big_u48(s.data()) + 1);
        return s;
    }
};

} // namespace ns3::aka

#endif // AKA_PLUS_LIKE_H
