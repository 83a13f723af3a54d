// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BEYOND_5G_H
#define AKA_BEYOND_5G_H

#include "ns3/aka-eap.h"
#include "ns3/aka-key-derivation.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// The stateless, post-quantum protocol of Damir, Meskanen, Ramezanian and Niemi (2022), as
/// reconstructed in doc/protocols.md. The UE hides a new ML-KEM key in its SUCI, and the HN's
/// challenge is a ciphertext for that key. The UE's response lets the SN decrypt the anchor key and
/// the SUPI.
class BeyondFiveG : public SessionProtocol
{
  public:
    BeyondFiveG()
        : SessionProtocol(MakeBeyondTraits())
    {
    }

    Concealed StartUe(Crypto& crypto,
                      const Usim& usim,
                      const HomePublicKey& key,
                      const Plmn& serving) const override
    {
        const auto seed = crypto.Random<KemSeed>(Draw::UE_RANDOM);
        crypto.Note("ueRandom", seed);
        KemKeys keys = crypto.MakeKemKeys(seed);
        Concealed request = Conceal(crypto,
                                    BEYOND_FORMAT,
                                    usim.GetSupi(),
                                    key,
                                    Join({keys.publicKey, serving.Encode()}));
        request.secrets.hidden = std::move(keys.privateKey);
        return request;
    }

    Bytes StartSn(Crypto& crypto, const Suci& suci) const override
    {
        if (FindProfile(suci, BEYOND_FORMAT) != Profile::ML_KEM ||
            suci.output.size() < KEM_CIPHERTEXT_SIZE + BEYOND_FORMAT.hiddenSize)
        {
            return {};
        }
        const auto nonce = crypto.Random<SnNonce>(Draw::SN_RANDOM);
        crypto.Note("r_sn", nonce);
        return Join({nonce});
    }

    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override
    {
        Crypto& crypto = hn.crypto;
        ByteReader hidden(request.suci.hidden);
        const ByteView ueKey = hidden.Take(KEM_PUBLIC_KEY_SIZE);
        const auto serving = Plmn::Decode(hidden.Take<PlmnBytes>());
        if (!serving || serving->GetName() != hn.snn || request.addition.size() != SnNonce::SIZE)
        {
            return std::nullopt;
        }
        const auto random = crypto.Random<KemRandom>(Draw::HN_RANDOM);
        crypto.Note("hnRandom", random);
        const auto kem = crypto.Encapsulate(ueKey, random);
        if (!kem)
        {
            return std::nullopt;
        }
        const KemFunctions functions(crypto, hn.subscriber.credentials.k, kem->secret);
        const auto nonce = SnNonce::From(request.addition);
        const SnNonce ak = functions.MakeAk();
        const SnNonce conc = crypto.Xor(nonce, ak);
        const LongMac mac = functions.MakeMac(nonce);
        const auto [xresStar, anchorKey] = functions.MakeResults(conc, hn.snn);
        const HresStar hxresStar = HashWithNonce(crypto, xresStar, nonce);
        const Supi& supi = hn.subscriber.supi;
        const Bytes result = Join({anchorKey, supi.GetHome().Encode(), supi.EncodeMsin()});
        crypto.Note("conc", conc);
        crypto.Note("mac", mac);
        crypto.Note("hres_star", hxresStar);
        hn.state = Join({xresStar, anchorKey});
        return session::AskSn{
            Join({kem->ciphertext,
                  conc,
                  mac,
                  hxresStar,
                  CipherResult(crypto, xresStar, ak, result, Operation::ENCRYPT)})};
    }

    session::SnMove ContinueSnFromHn(const session::Sn& sn) const override
    {
        return session::AskUe{
            EapFields{ByteReader(sn.vector.bytes).Take(KemChallenge::SIZE).Copy()}};
    }

    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override
    {
        const KemChallenge fields(request.challenge);
        const auto s = ue.crypto.Decapsulate(ue.secrets.hidden, fields.ciphertext);
        Wipe(ue.secrets.hidden);
        if (!s)
        {
            return Refused{Cause::MAC_FAILURE};
        }
        const KemFunctions functions(ue.crypto, ue.usim.CallWithKey(ue.crypto).k, *s);
        if (!AreEqual(functions.MakeMac(ue.crypto.Xor(fields.conc, functions.MakeAk())),
                      fields.mac))
        {
            return Refused{Cause::MAC_FAILURE};
        }
        const auto [resStar, anchorKey] = functions.MakeResults(fields.conc, ue.serving.GetName());
        ue.crypto.Note("kem_secret", *s);
        ue.crypto.Note("res_star", resStar);
        return Accepted{resStar, anchorKey};
    }

    session::SnMove ContinueSnFromUe(const session::Sn& sn,
                                     const AuthenticationResponse& response) const override
    {
        ByteReader vector(sn.vector.bytes);
        const KemChallenge fields(vector.Take(KemChallenge::SIZE));
        const auto nonce = ByteReader(sn.state).Take<SnNonce>();
        const auto* resStar = std::get_if<ResStar>(&response.response);
        if (!resStar ||
            !AreEqual(HashWithNonce(sn.crypto, *resStar, nonce), vector.Take<HresStar>()))
        {
            return session::Reject{};
        }
        const Bytes result = CipherResult(sn.crypto,
                                          *resStar,
                                          sn.crypto.Xor(fields.conc, nonce),
                                          vector.TakeRest(),
                                          Operation::DECRYPT);
        ByteReader reader(result);
        const auto anchorKey = reader.Take<AnchorKey>();
        const auto home = Plmn::Decode(reader.Take<PlmnBytes>());
        if (auto supi = home ? Supi::DecodeMsin(reader.TakeRest(), *home) : std::nullopt)
        {
            return session::Admit{std::move(*supi), anchorKey, Join({*resStar})};
        }
        return session::Reject{};
    }

    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override
    {
        ByteReader state(hn.state);
        if (AreEqual(state.Take<ResStar>(), message))
        {
            return session::Confirm{state.Take<AnchorKey>()};
        }
        return session::Reject{};
    }

    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override
    {
        const KemChallenge fields(recording.challenge);
        for (const Bytes& key : leak.kemKeys)
        {
            // Decapsulation with a wrong key also gives a secret, so only the MAC shows whether the
            // key was right.
            const KemFunctions functions(
                crypto,
                leak.credentials.k,
                crypto.Decapsulate(key, fields.ciphertext).value_or(SharedSecret{}));
            if (functions.MakeMac(crypto.Xor(fields.conc, functions.MakeAk())) == fields.mac)
            {
                return functions.MakeResults(fields.conc, recording.serving.GetName()).second;
            }
        }
        return std::nullopt;
    }

  private:
    using SnNonce = Octets<16, struct SnNonceTag>; ///< R_SN, and also AK and CONC
    using LongMac = Octets<16, struct LongMacTag>;

    /// The SUCI hides the UE's public key and the serving PLMN after the MSIN.
    static constexpr SuciFormat BEYOND_FORMAT{false, KEM_PUBLIC_KEY_SIZE + PlmnBytes::SIZE, 0};

    static ProtocolTraits MakeBeyondTraits()
    {
        ProtocolTraits traits{"beyond-5g", "Beyond-5G", BEYOND_FORMAT};
        traits.confirmsKey = true;
        traits.fixedProfile = Profile::ML_KEM;
        traits.judge = Judge::SN;
        return traits;
    }

    /// The fields of the AUTHENTICATION REQUEST.
    struct KemChallenge
    {
        static constexpr size_t SIZE = KEM_CIPHERTEXT_SIZE + SnNonce::SIZE + LongMac::SIZE;

        /// Leaves the ciphertext empty if the bytes have the wrong size.
        explicit KemChallenge(ByteView bytes)
        {
            ByteReader reader(bytes.size() == SIZE ? bytes : ByteView());
            ciphertext = reader.Take(KEM_CIPHERTEXT_SIZE);
            conc = reader.Take<SnNonce>();
            mac = reader.Take<LongMac>();
        }

        explicit KemChallenge(const Challenge& challenge)
            : KemChallenge(ViewEapFields(challenge))
        {
        }

        ByteView ciphertext;
        SnNonce conc{};
        LongMac mac{};
    };

    /// The values that follow from the subscriber's key and the encapsulated secret S. MILENAGE's
    /// inputs are too short, so each function is an HMAC whose input starts with the function's
    /// number.
    class KemFunctions
    {
      public:
        KemFunctions(Crypto& crypto, const SubscriberKey& k, const SharedSecret& s)
            : m_crypto(crypto),
              m_k(k),
              m_s(s)
        {
        }

        [[nodiscard]] LongMac MakeMac(const SnNonce& nonce) const
        {
            return LongMac::From(F(1, nonce));
        }

        [[nodiscard]] SnNonce MakeAk() const
        {
            return SnNonce::From(F(5));
        }

        /// Returns RES* and the anchor key.
        [[nodiscard]] std::pair<ResStar, AnchorKey> MakeResults(const SnNonce& conc,
                                                                const std::string& snn) const
        {
            const Digest res = F(2);
            const Bytes ckIk = Join({Ck::From(F(3)), Ik::From(F(4))});
            const auto resStar = ResStar::Low(m_crypto.Kdf(ckIk, 0x6b, {m_s, res, snn}));
            const auto ausfKey = AusfKey::From(m_crypto.Kdf(ckIk, 0x6a, {m_s, conc, snn}));
            return {resStar, DeriveAnchorKey(m_crypto, ausfKey, snn)};
        }

      private:
        [[nodiscard]] Digest F(uint8_t number, ByteView more = {}) const
        {
            return m_crypto.Hmac(m_k, {ByteView(&number, 1), m_s, more});
        }

        Crypto& m_crypto;
        SubscriberKey m_k;
        SharedSecret m_s;
    };

    static HresStar HashWithNonce(Crypto& crypto, const ResStar& resStar, const SnNonce& nonce)
    {
        return HresStar::Low(crypto.Sha256({resStar, nonce}));
    }

    /// Encrypts or decrypts M. Its key is used only once, so the counter starts at zero.
    static Bytes CipherResult(Crypto& crypto,
                              const ResStar& resStar,
                              const SnNonce& ak,
                              ByteView text,
                              Operation as)
    {
        return crypto.Ctr(crypto.Xor(AesKey::From(resStar), ak), {}, text, as);
    }
};

} // namespace ns3::aka

#endif // AKA_BEYOND_5G_H
