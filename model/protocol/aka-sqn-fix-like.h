// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SQN_FIX_LIKE_H
#define AKA_SQN_FIX_LIKE_H

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-profiles.h"

namespace ns3::aka
{

/// A reconstruction of the three countermeasures of Borgaonkar, Hirschi, Park and Shaik, "New
/// Privacy Threat on 3G, 4G, and Upcoming 5G AKA Protocols" (PoPETs 2019); see
/// doc/protocols.md. It is 5G-AKA with a different AUTHENTICATION FAILURE.
class SqnFixLike : public FiveGAka
{
  public:
    enum Fix : uint8_t
    {
        ENCRYPT_WITH_CK = 1,
        MASK_AFRESH,
        ENCRYPT_FOR_HOME,
    };

    explicit SqnFixLike(Fix fix = ENCRYPT_FOR_HOME)
        : FiveGAka(Describe(fix)),
          m_fix(fix)
    {
    }

    std::shared_ptr<const SessionProtocol> WithParameters(
        const ParameterValues& values) const override
    {
        return std::make_shared<SqnFixLike>(Fix{static_cast<uint8_t>(values.at("fix"))});
    }

    std::optional<Sqn> OpenFailure(const session::Hn& hn,
                                   const session::Request& request,
                                   const Rand& rand,
                                   ByteView opaque) const override
    {
        Crypto& crypto = hn.crypto;
        const Milenage milenage(crypto, hn.subscriber.credentials, rand);
        if (m_fix == ENCRYPT_FOR_HOME)
        {
            const auto opened = DecryptAtHome(crypto, hn.home->GetKeys(), request.profile, opaque);
            ByteReader reader(opened ? ByteView(opened->plaintext) : ByteView());
            const Cause cause{reader.TakeByte()};
            const auto auts = reader.Take<Auts>();
            return reader.IsExact() && cause == Cause::SYNCH_FAILURE
                       ? OpenAuts(crypto, milenage, auts)
                       : std::nullopt;
        }
        if (opaque.size() != (m_fix == MASK_AFRESH ? Auts::SIZE + Rand::SIZE : Block::SIZE))
        {
            return std::nullopt;
        }
        const Bytes plain =
            m_fix == MASK_AFRESH
                ? Join({Mask(crypto,
                             hn.subscriber.credentials,
                             SqnBytes::From(opaque),
                             Rand::Low(opaque)),
                        Mac::From(opaque, SqnBytes::SIZE)})
                : Join({crypto.Decrypt(AesKey::From(milenage.F3()), Block::From(opaque))});
        const auto sqn = SqnBytes::From(plain);
        return AreEqual(milenage.F1Star(sqn, {}), Mac::From(plain, SqnBytes::SIZE))
                   ? std::optional(Sqn::Decode(sqn))
                   : std::nullopt;
    }

  private:
    static ProtocolTraits Describe(Fix fix)
    {
        ProtocolTraits traits{"sqn-fix-like", "SQN-fix-like"};
        traits.usesSqn = true;
        traits.mayReuseSuci = true;
        traits.allowsNullProfile = fix != ENCRYPT_FOR_HOME;
        traits.allowsMlKemProfile = true;
        traits.parameters = {
            {"fix",
             "Countermeasure",
             "How sqn-fix-like hides the USIM's SQN in a failure: 1 encrypts it with CK, 2 masks "
             "it afresh, and 3 encrypts the whole failure for the HN",
             ProtocolParameter::Kind::COUNT,
             ENCRYPT_FOR_HOME,
             ENCRYPT_WITH_CK,
             ENCRYPT_FOR_HOME}};
        return traits;
    }

    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override
    {
        session::UeMove move = FiveGAka::ContinueUe(ue, request);
        auto* refused = std::get_if<Refused>(&move);
        if (refused && m_fix == ENCRYPT_FOR_HOME)
        {
            const Bytes plain =
                Join({Bytes{static_cast<uint8_t>(refused->cause)}, refused->auts.value_or(Auts{})});
            refused->failure = {Cause::MAC_FAILURE,
                                {},
                                EncryptForHome(ue.crypto, *ue.homeKey, plain)};
        }
        else if (refused && refused->auts)
        {
            const Rand& rand = std::get<RandAndAutn>(request.challenge).rand;
            refused->failure = {refused->cause, {}, HideSqn(ue, rand, Mac::Low(*refused->auts))};
        }
        return move;
    }

    /// Makes the bytes that replace the AUTS under the first two countermeasures.
    [[nodiscard]] Bytes HideSqn(const session::Ue& ue, const Rand& rand, const Mac& macS) const
    {
        const SqnBytes sqn = ue.usim.GetHighestSqn().Encode();
        const Credentials& credentials = ue.usim.GetCredentials();
        if (m_fix == ENCRYPT_WITH_CK)
        {
            const auto key = AesKey::From(Milenage(ue.crypto, credentials, rand).F3());
            return Join({ue.crypto.Encrypt(key, Block::From(Join({sqn, macS, Block{}})))});
        }
        const auto r = ue.crypto.Random<Rand>(Draw::UE_RANDOM);
        ue.crypto.Note("ueRandom", r);
        return Join({Mask(ue.crypto, credentials, sqn, r), macS, r});
    }

    static SqnBytes Mask(Crypto& crypto,
                         const Credentials& credentials,
                         const SqnBytes& sqn,
                         const Rand& r)
    {
        return crypto.Xor(sqn, Milenage(crypto, credentials, r).F5Star());
    }

    Fix m_fix;
};

} // namespace ns3::aka

#endif // AKA_SQN_FIX_LIKE_H
