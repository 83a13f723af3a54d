// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-eap-keys.h"
#include "ns3/aka-explain-options.h"
#include "ns3/aka-key-checks.h"
#include "ns3/aka-known-protocols.h"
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
        : m_options(options),
          m_protocol(GetKnownProtocols().names.at(
              options.GetChoice("protocol", GetKnownProtocols().names)))
    {
    }

    Diagnosis Run()
    {
        WarnOfUnusedOptions();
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
        if (m_options.Has("resStar"))
        {
            ExplainResStar();
        }
        return std::move(m_diagnosis);
    }

  private:
    [[nodiscard]] bool IsEap() const
    {
        return m_protocol == "eap-aka-prime";
    }

    void WarnOfUnusedOptions() const
    {
        const bool derivesKeys = m_options.Has("autn") || m_options.Has("resStar");
        if (m_protocol != "5g-aka" && !(IsEap() && m_options.Has("autn")))
        {
            m_options.WarnIfGiven("protocol",
                                  "when working backwards, except as eap-aka-prime with --autn");
        }
        if (!IsEap() || !m_options.Has("autn"))
        {
            m_options.WarnIfGiven("imsi",
                                  "when working backwards, except for the keys of eap-aka-prime");
        }
        for (const char* name : {"profile",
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
            if (!derivesKeys && !m_options.Has("auts"))
            {
                m_options.WarnIfGiven(name, "without --autn, --auts or --resStar");
            }
        }
        for (const char* name : {"serving", "home"})
        {
            if (!derivesKeys)
            {
                m_options.WarnIfGiven(name, "without --autn or --resStar");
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

    /// Shows whether a MAC is valid, and returns `isValid`.
    bool Judge(const std::string& name, bool isValid)
    {
        Show(name, isValid ? "valid" : "invalid");
        m_diagnosis.isValid = m_diagnosis.isValid && isValid;
        return isValid;
    }

    void ExplainSuci()
    {
        const Suci suci = m_options.Get("suci", ParseSuciText);
        m_home = suci.home;
        Begin("SUCI");
        Show("home", suci.home.ToString());
        Show("scheme", std::to_string(suci.scheme));
        Show("key_id", std::to_string(suci.keyId));
        const auto kind = FindSuciKind(suci);
        if (!kind)
        {
            throw InputError("--suci: its scheme is not that of profile A, B or null, so no key "
                             "can be given for it");
        }
        const Profile profile = kind->profile;
        Show("profile", PROFILE_NAMES.at(static_cast<size_t>(profile)));
        const bool isEncrypted = profile != Profile::NULL_SCHEME;
        const PrivateKey key = isEncrypted ? ReadKeyOfSuci(profile) : PrivateKey{};
        const auto contents = OpenSuci(m_crypto, suci, *kind, key);
        if (isEncrypted)
        {
            Judge("suci_mac", contents.has_value());
        }
        if (!contents)
        {
            Show("suci_hint",
                 "the UE used another public key than hn_public_key, or the SUCI is incomplete");
            Show("hn_public_key", ToHex(m_crypto.GetPublicKey(GetCurve(profile), key)));
        }
        else if (contents->supi)
        {
            m_imsi = contents->supi->GetImsi();
            Show("imsi", m_imsi);
        }
        else if (isEncrypted)
        {
            Show("plaintext", ToHex(contents->msin));
            Show("suci_hint", "the key is right; " + DescribeBadMsin(contents->msin));
        }
        else
        {
            throw InputError("--suci: " + DescribeBadMsin(contents->msin) +
                             "; copy the whole SUCI");
        }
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

    [[nodiscard]] Credentials SwapCode(const Credentials& given) const
    {
        return SwapOperatorCode(given,
                                m_options.Get(m_options.Has("op") ? "op" : "opc", ParseOctets<Op>));
    }

    [[nodiscard]] std::string DescribeSwap(const std::string& what) const
    {
        return "OP and OPc are swapped: " + what + " is valid if the value of " +
               (m_options.Has("op") ? "--op is OPc" : "--opc is OP");
    }

    /// Checks a MAC with the given keys. If it fails, tries the commonest mistake, which is to take
    /// OP for OPc or the reverse.
    /// \param open returns the SQN if the MAC fits
    template <typename Open>
    std::optional<Sqn> JudgeWithKeys(const std::string& name, Open open)
    {
        const Credentials given = ReadCredentials(name);
        const auto rand = m_options.Get("rand", ParseOctets<Rand>);
        const std::optional<Sqn> sqn = open(Milenage(m_crypto, given, rand));
        if (!Judge(name + "_mac", sqn.has_value()))
        {
            Show(name + "_hint",
                 open(Milenage(m_crypto, SwapCode(given), rand))
                     ? DescribeSwap("the MAC")
                     : "the other end has another K or OPc, or RAND is from another challenge");
        }
        return sqn;
    }

    void ExplainAutn()
    {
        const auto autn = m_options.Get("autn", ParseOctets<Autn>);
        const auto amf = Amf::From(autn, SqnBytes::SIZE);
        Begin("AUTN");
        Show("amf", ToHex(amf));
        const auto sqn = JudgeWithKeys("autn", [&](const Milenage& milenage) {
            return OpenAutn(m_crypto, milenage, autn);
        });
        if (!sqn)
        {
            return;
        }
        const auto rand = m_options.Get("rand", ParseOctets<Rand>);
        const Milenage milenage(m_crypto, ReadCredentials("autn"), rand);
        const CardKeys keys(milenage);
        Show("sqn", ToHex(sqn->Encode()));
        if ((amf[0] & AMF_5G[0]) == 0)
        {
            Show("amf_hint",
                 "the top bit is clear, so a 5G UE refuses this challenge with cause #26");
        }
        Show("ak", ToHex(milenage.F5()));
        Show("res", ToHex(keys.res));
        Show("ck", ToHex(Ck::From(keys.ckIk)));
        Show("ik", ToHex(Ik::Low(keys.ckIk)));

        Begin(IsEap() ? "What follows in EAP-AKA′" : "What follows in 5G-AKA");
        const std::string snn = ShowServingNetwork().GetName();
        AusfKey ausfKey{};
        if (IsEap())
        {
            const auto eap =
                EapKeys::Derive(m_crypto, keys.ckIk, snn, autn, ReadImsi(), EapKeys::FULL_MK_SIZE);
            Show("ck_prime", ToHex(Ck::Low(eap.ikCk)));
            Show("ik_prime", ToHex(Ik::From(eap.ikCk)));
            Show("k_aut", ToHex(eap.GetMacKey()));
            Show("emsk", ToHex(eap.GetEmsk()));
            ausfKey = AusfKey::From(eap.GetEmsk()); // TS 33.501 6.1.3.1
        }
        else
        {
            const ResStar resStar = DeriveResStar(m_crypto, keys, snn, rand);
            Show("res_star", ToHex(resStar));
            Show("hres_star", ToHex(HashResStar(m_crypto, rand, resStar)));
            ausfKey = DeriveAusfKey(m_crypto, keys, snn, autn);
        }
        Show("k_ausf", ToHex(ausfKey));
        Show("k_seaf", ToHex(DeriveAnchorKey(m_crypto, ausfKey, snn)));
    }

    [[nodiscard]] std::string ReadImsi() const
    {
        if (!m_options.Has("imsi") && m_imsi.empty())
        {
            throw InputError("--protocol: the keys of EAP-AKA′ depend on the IMSI; add --imsi");
        }
        return m_options.Has("imsi") ? m_options.Get("imsi", ParseImsiDigits) : m_imsi;
    }

    /// Returns the serving network. The first call shows it, and where it comes from.
    Plmn ShowServingNetwork()
    {
        if (m_serving)
        {
            return *m_serving;
        }
        Plmn serving = m_home.value_or(Plmn());
        std::string source = m_home ? "the home network in the SUCI" : "the test network";
        if (m_options.Has("serving") || m_options.Has("home"))
        {
            serving = m_options.Get(m_options.Has("serving") ? "serving" : "home", ParsePlmn);
            source = "the home network";
        }
        else if (IsEap() && m_options.Has("autn") && !m_home)
        {
            serving = ParsePlmn(ReadImsi().substr(0, 5).insert(3, "-"));
            source = "the first five digits of the IMSI";
        }
        Show("serving", serving.ToString());
        if (!m_options.Has("serving"))
        {
            Show("serving_hint", "assumed to be " + source + "; give --serving if it is another");
        }
        Show("snn", serving.GetName());
        m_serving = serving;
        return serving;
    }

    void ExplainResStar()
    {
        if (IsEap())
        {
            throw InputError("--resStar: EAP-AKA′ has no RES*; compare its AT_RES with the res "
                             "that --autn gives");
        }
        const auto captured = m_options.Get("resStar", ParseOctets<ResStar>);
        const Credentials given = ReadCredentials("resStar");
        const auto rand = m_options.Get("rand", ParseOctets<Rand>);
        Begin("RES*");
        const std::string snn = ShowServingNetwork().GetName();
        const CardKeys keys(Milenage(m_crypto, given, rand));
        if (Judge("res_star_check", DeriveResStar(m_crypto, keys, snn, rand) == captured))
        {
            return;
        }
        const CardKeys swapped(Milenage(m_crypto, SwapCode(given), rand));
        if (DeriveResStar(m_crypto, swapped, snn, rand) == captured)
        {
            Show("res_star_hint", DescribeSwap("RES*"));
            return;
        }
        const auto other = SearchServingNetwork(m_crypto, keys, rand, captured);
        Show("res_star_hint",
             other
                 ? "the serving network differs: RES* is valid with --serving=" + other->ToString()
                 : "it fits no serving network, so the UE has another K or OPc, or RAND is from "
                   "another challenge");
    }

    void ExplainAuts()
    {
        const auto auts = m_options.Get("auts", ParseOctets<Auts>);
        Begin("AUTS");
        if (const auto sqn = JudgeWithKeys("auts", [&](const Milenage& milenage) {
                return OpenAuts(m_crypto, milenage, auts);
            }))
        {
            Show("cardSqn", ToHex(sqn->Encode()));
        }
    }

    const ExplainOptions& m_options;
    std::string m_protocol;
    Crypto m_crypto{Seed{}};
    Diagnosis m_diagnosis{{}, true};
    std::optional<Plmn> m_home; ///< The home network in the SUCI
    std::string m_imsi;         ///< The IMSI in the SUCI
    std::optional<Plmn> m_serving;
};

} // namespace

Diagnosis
Diagnose(const ExplainOptions& options)
{
    return Diagnoser(options).Run();
}

} // namespace ns3::aka
