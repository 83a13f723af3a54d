// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-explain-options.h"
#include "ns3/aka-key-derivation.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-suci-text.h"

namespace ns3::aka
{

namespace
{

class Diagnoser
{
  public:
    explicit Diagnoser(const ExplainOptions& options)
        : m_options(options)
    {
    }

    Diagnosis Run()
    {
        WarnOfUnusedOptions(m_options.Has("autn") || m_options.Has("auts"));
        if (m_options.Has("suci"))
        {
            ExplainSuci();
        }
        if (m_options.Has("autn"))
        {
            ExplainAutn();
        }
        if (m_options.Has("auts"))
        {
            ExplainAuts();
        }
        return std::move(m_diagnosis);
    }

  private:
    void WarnOfUnusedOptions(bool hasChallenge) const
    {
        for (const char* name : {"protocol",
                                 "profile",
                                 "imsi",
                                 "amf",
                                 "sqn",
                                 "cardSqn",
                                 "sqnPolicy",
                                 "ephemeralKey",
                                 "ueRandom",
                                 "hnRandom",
                                 "RngSeed",
                                 "RngRun"})
        {
            m_options.WarnIfGiven(name, "when working backwards from a capture");
        }
        for (const char* name : {"k", "opc", "op", "rand"})
        {
            if (!hasChallenge)
            {
                m_options.WarnIfGiven(name, "without --autn or --auts");
            }
        }
        if (!m_options.Has("suci"))
        {
            m_options.WarnIfGiven("hnKey", "without --suci");
        }
    }

    void Begin(const std::string& title)
    {
        m_diagnosis.transcript.push_back({title, {}});
    }

    void Show(const std::string& name, const std::string& value)
    {
        m_diagnosis.transcript.back().values.emplace_back(name, value);
    }

    /// Shows whether a MAC is valid, and returns that.
    bool Judge(const std::string& name, bool isValid)
    {
        Show(name, isValid ? "valid" : "invalid");
        m_diagnosis.isValid = m_diagnosis.isValid && isValid;
        return isValid;
    }

    void ExplainSuci()
    {
        Suci suci = m_options.Get("suci", ParseSuciText);
        m_home = suci.home;
        Begin("SUCI");
        Show("home", suci.home.ToString());
        Show("scheme", std::to_string(suci.scheme));
        Show("key_id", std::to_string(suci.keyId));
        // A lab numbers its keys as it likes, so only the scheme says which profile this is.
        for (const auto& protocol : GetKnownProtocols().protocols)
        {
            const SuciFormat& format = protocol->GetTraits().suciFormat;
            for (const Profile profile : {Profile::NULL_SCHEME, Profile::A, Profile::B})
            {
                suci.keyId = static_cast<uint8_t>(profile);
                if (FindProfile(suci, format) == profile)
                {
                    RevealSuci(suci, format, profile);
                    return;
                }
            }
        }
        throw InputError("--suci: its scheme is not that of profile A, B or null, so no key can be "
                         "given for it");
    }

    void RevealSuci(const Suci& suci, const SuciFormat& format, Profile profile)
    {
        Show("profile", PROFILE_NAMES.at(static_cast<size_t>(profile)));
        const bool isEncrypted = profile != Profile::NULL_SCHEME;
        const PrivateKey key = isEncrypted ? ReadKeyOfSuci(profile) : PrivateKey{};
        const auto revealed = Reveal(m_crypto, format, suci, {key, key});
        if (isEncrypted && !Judge("suci_mac", revealed.has_value()))
        {
            Show("suci_hint",
                 "the UE used another public key than hn_public_key, or the SUCI is incomplete");
            Show("hn_public_key", ToHex(m_crypto.GetPublicKey(GetCurve(profile), key)));
            return;
        }
        if (!revealed)
        {
            throw InputError("--suci: its scheme output is not an MSIN; copy the whole SUCI");
        }
        Show("imsi", revealed->supi.GetImsi());
    }

    [[nodiscard]] PrivateKey ReadKeyOfSuci(Profile profile) const
    {
        if (!m_options.Has("hnKey"))
        {
            throw InputError(
                "--suci: it is encrypted; add the home network's private key as --hnKey");
        }
        const HomeKey home = m_options.Get("hnKey", ReadHomeKey);
        if (home.curve && *home.curve != GetCurve(profile))
        {
            throw InputError(
                std::string(
                    "--hnKey: the file's key is on the other curve; the SUCI needs one of ") +
                (profile == Profile::A ? "X25519" : "P-256"));
        }
        return m_options.ReadHomeKey(profile);
    }

    /// \param needer the option that needs the keys
    [[nodiscard]] Credentials ReadCredentials(const std::string& needer) const
    {
        if (!m_options.Has("rand") || !m_options.Has("k") ||
            !(m_options.Has("opc") || m_options.Has("op")))
        {
            throw InputError(
                "--" + needer +
                " needs the challenge's --rand, and the subscriber's --k with --opc or --op");
        }
        return m_options.ReadCredentials({});
    }

    /// Checks a MAC with the given keys. If it fails, tries the commonest mistake, which is to take
    /// OP for OPc or the reverse. \param check returns true if the MAC fits
    template <typename Check>
    bool JudgeWithKeys(const std::string& name, Check check)
    {
        const Credentials given = ReadCredentials(name);
        const auto rand = m_options.Get("rand", ParseOctets<Rand>);
        if (Judge(name + "_mac", check(Milenage(m_crypto, given, rand))))
        {
            return true;
        }
        const bool isOp = m_options.Has("op");
        const Opc swapped = isOp ? m_options.Get("op", ParseOctets<Opc>)
                                 : Milenage::DeriveOpc(given.k, Op::From(given.opc));
        if (!check(Milenage(m_crypto, {given.k, swapped}, rand)))
        {
            Show(name + "_hint",
                 "the other end has another K or OPc, or RAND is from another challenge");
        }
        else
        {
            Show(name + "_hint",
                 isOp ? "OP and OPc are swapped: the MAC is valid if the value of --op is OPc"
                      : "OP and OPc are swapped: the MAC is valid if the value of --opc is OP");
        }
        return false;
    }

    void ExplainAutn()
    {
        const auto autn = m_options.Get("autn", ParseOctets<Autn>);
        const auto amf = Amf::From(autn, SqnBytes::SIZE);
        Begin("AUTN");
        Show("amf", ToHex(amf));
        const auto fits = [&](const Milenage& milenage) {
            return milenage.F1(Unmask(milenage, autn), amf) == Mac::Low(autn);
        };
        if (!JudgeWithKeys("autn", fits))
        {
            return;
        }
        const auto rand = m_options.Get("rand", ParseOctets<Rand>);
        const Milenage milenage(m_crypto, ReadCredentials("autn"), rand);
        const CardKeys keys(milenage);
        Show("sqn", ToHex(Unmask(milenage, autn)));
        if ((amf[0] & AMF_5G[0]) == 0)
        {
            Show("amf_hint",
                 "the top bit is clear, so a 5G UE refuses this challenge with cause #26");
        }
        Show("ak", ToHex(milenage.F5()));
        Show("res", ToHex(keys.res));
        Show("ck", ToHex(Ck::From(keys.ckIk)));
        Show("ik", ToHex(Ik::Low(keys.ckIk)));

        const bool isNetworkKnown = m_options.Has("serving") || m_options.Has("home") || m_home;
        const Plmn serving = m_options.Has("serving") ? m_options.Get("serving", ParsePlmn)
                             : m_options.Has("home")  ? m_options.Get("home", ParsePlmn)
                                                      : m_home.value_or(Plmn());
        const std::string snn = serving.GetName();
        const AusfKey ausfKey = DeriveAusfKey(m_crypto, keys, snn, autn);
        const ResStar resStar = DeriveResStar(m_crypto, keys, snn, rand);
        Begin(std::string("What follows in 5G-AKA") +
              (isNetworkKnown ? "" : "; give --serving if the network is not 001-01"));
        Show("snn", snn);
        Show("res_star", ToHex(resStar));
        Show("hres_star", ToHex(HashResStar(m_crypto, rand, resStar)));
        Show("k_ausf", ToHex(ausfKey));
        Show("k_seaf", ToHex(DeriveAnchorKey(m_crypto, ausfKey, snn)));
    }

    void ExplainAuts()
    {
        const auto auts = m_options.Get("auts", ParseOctets<Auts>);
        Begin("AUTS");
        std::optional<Sqn> sqn;
        if (JudgeWithKeys("auts", [&](const Milenage& milenage) {
                return (sqn = OpenAuts(m_crypto, milenage, auts)).has_value();
            }))
        {
            Show("cardSqn", ToHex(sqn.value_or(Sqn()).Encode()));
        }
    }

    SqnBytes Unmask(const Milenage& milenage, const Autn& autn)
    {
        return m_crypto.Xor(SqnBytes::From(autn), milenage.F5());
    }

    const ExplainOptions& m_options;
    Crypto m_crypto{Seed{}};
    Diagnosis m_diagnosis{{}, true};
    std::optional<Plmn> m_home; ///< That of the SUCI
};

} // namespace

Diagnosis
Diagnose(const ExplainOptions& options)
{
    return Diagnoser(options).Run();
}

} // namespace ns3::aka
