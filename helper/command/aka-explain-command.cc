// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-arguments.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-milenage.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-role-setup.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-table.h"
#include "ns3/aka-transcript.h"

#include <iostream>

namespace ns3::aka
{
namespace
{

CommandOptions
DeclareOptions()
{
    CommandOptions options(
        "aka explain [options]",
        "Runs one exchange through the UE, SN and HN, and prints each value as "
        "name = hex.\nA value that is computed again after a resync has the suffix _2.");
    const std::string drawn = "; drawn from the seed if left out";
    options.Add("protocol", "5g-aka", "The protocol: " + Join(GetKnownProtocols().names, ", "));
    options.Add("profile", "A", "The SUCI's protection scheme: A, B, null, ml-kem or hybrid");
    options.Add("imsi", "", "The subscriber's IMSI; MSIN 1 of the home network if left out");
    options.Add("home", "001-01", "The home network, as MCC-MNC");
    options.Add("serving", "", "The serving network, as MCC-MNC; the home network if left out");
    options.Add("k", "", "The subscriber's long-term key K" + drawn);
    options.Add("opc", "", "The derived operator code OPc" + drawn);
    options.Add("op", "", "The operator code OP, from which OPc is then derived");
    options.Add("amf", "8000", "The AMF field of AUTN");
    options.Add("sqn", "000000000020", "The SQN of the first challenge, in hex");
    options.Add("cardSqn", "", "The USIM's highest accepted SQN; one SEQ below sqn if left out");
    options.Add("sqnPolicy", "strict", "Which SQNs the USIM accepts: strict, window or array");
    options.Add("hnKey", "", "The home network's private key on the curve" + drawn);
    options.Add("ephemeralKey", "", "The UE's private key on the curve for the SUCI" + drawn);
    options.Add("ueRandom",
                "",
                "The UE's nonce R, or the private key or seed of its own key pair" + drawn);
    options.Add("hnRandom", "", "The HN's RAND, or the random value that takes its place" + drawn);
    options.Add("RngSeed", "1", "The seed of the random values");
    options.Add("RngRun", "1", "The run number, which also changes the random values");
    options.Add("format", "text", "The output format: text or csv");
    return options;
}

/// Builds the input of an exchange from the options, and records the effective values for printing.
class InputReader
{
  public:
    explicit InputReader(const CommandOptions& options)
        : m_options(options),
          m_generator(ReadSeed(0))
    {
    }

    ExchangeInput Read()
    {
        auto protocol = ReadProtocol();
        m_profile = ReadProfile(protocol->GetTraits());
        const Supi supi = ReadSupi();
        const Plmn serving = Has("serving") ? m_options.Get("serving", ParsePlmn) : supi.GetHome();
        Show("serving", serving.ToString());
        ExchangeInput input{{std::move(protocol), Rules(), m_profile},
                            {supi, ReadCredentials()},
                            {},
                            serving,
                            {},
                            ReadSeed(1),
                            {}};
        ReadSequenceNumbers(input);
        ReadHomeKey(input);
        ReadDraws(input);
        return input;
    }

    [[nodiscard]] const TranscriptPart& GetShown() const
    {
        return m_shown;
    }

  private:
    /// An empty value counts as left out, so that a script can pass any row of a table of test
    /// vectors.
    bool Has(const std::string& name) const
    {
        return m_options.WasGiven(name) && !Trim(m_options.Get(name)).empty();
    }

    void Show(const std::string& name, const std::string& value)
    {
        m_shown.values.emplace_back(name, value);
    }

    void WarnIfGiven(const std::string& name) const
    {
        if (Has(name))
        {
            std::cerr << "aka: warning: --" << name
                      << " has no effect with this protocol and profile\n";
        }
    }

    Seed ReadSeed(uint32_t use) const
    {
        const uint64_t seed = m_options.Get("RngSeed", ParseCount, 1, UINT32_MAX);
        const uint64_t run = m_options.Get("RngRun", ParseCount, 0, UINT64_MAX);
        return Seed::From(
            Join({BigEndian32(use), BigEndian32(seed), BigEndian32(run >> 32), BigEndian32(run)}));
    }

    /// Returns the option's value, or else a random one. A stream is used up either way, so that
    /// giving one value does not change the other random values.
    template <typename T>
    T ReadOrDraw(const std::string& name)
    {
        ++m_stream;
        const T drawn =
            T::From(Join({m_generator.GetBlock(m_stream, 0), m_generator.GetBlock(m_stream, 1)}));
        return Has(name) ? m_options.Get(name, ParseOctets<T>) : drawn;
    }

    std::shared_ptr<const SessionProtocol> ReadProtocol()
    {
        const std::vector<std::string>& names = GetKnownProtocols().names;
        const size_t chosen = m_options.GetChoice("protocol", names);
        Show("protocol", names[chosen]);
        return GetKnownProtocols().protocols[chosen];
    }

    Profile ReadProfile(const ProtocolTraits& traits)
    {
        const Profile wanted{static_cast<uint8_t>(
            m_options.GetChoice("profile", {PROFILE_NAMES.begin(), PROFILE_NAMES.end()}))};
        if (const auto conflict = FindProfileConflict(traits, wanted))
        {
            throw InputError("--profile: " + *conflict + "; write A or B");
        }
        const Profile profile = ChooseProfile(traits, wanted);
        if (profile != wanted)
        {
            WarnIfGiven("profile");
        }
        if (HasKem(profile) && !IsKemAvailable(Arithmetic::REAL))
        {
            throw InputError(KEM_ADVICE);
        }
        Show("profile", PROFILE_NAMES.at(static_cast<size_t>(profile)));
        return profile;
    }

    Supi ReadSupi()
    {
        const auto home =
            Has("home") ? std::optional(m_options.Get("home", ParsePlmn)) : std::nullopt;
        std::string first = home.value_or(Plmn()).GetMcc() + home.value_or(Plmn()).GetMnc();
        first.resize(14, '0');
        Supi supi =
            Has("imsi") ? m_options.Get("imsi", ParseImsi, home) : ParseImsi(first + "1", home);
        Show("imsi", supi.GetImsi());
        Show("home", supi.GetHome().ToString());
        return supi;
    }

    Credentials ReadCredentials()
    {
        Credentials credentials{ReadOrDraw<SubscriberKey>("k"), ReadOrDraw<Opc>("opc")};
        if (Has("op") && Has("opc"))
        {
            throw InputError("--op and --opc are both given; give one of them");
        }
        if (Has("op"))
        {
            credentials.opc =
                Milenage::DeriveOpc(credentials.k, m_options.Get("op", ParseOctets<Op>));
        }
        Show("k", ToHex(credentials.k));
        Show("opc", ToHex(credentials.opc));
        return credentials;
    }

    void ReadSequenceNumbers(ExchangeInput& input)
    {
        if (!input.config.protocol->GetTraits().usesSqn)
        {
            for (const char* name : {"amf", "sqn", "cardSqn", "sqnPolicy"})
            {
                WarnIfGiven(name);
            }
            return;
        }
        const Sqn sqn = Has("sqn") ? m_options.Get("sqn", ParseSqn) : Sqn{1, 0};
        if (sqn.seq == 0 && !Has("cardSqn"))
        {
            throw InputError(
                "--sqn: SEQ is 0 (the low 5 bits are IND), so no USIM accepts it; write "
                "000000000020 or more, or give --cardSqn");
        }
        // With a cyclic index, the first vector takes its IND from the HN's record and uses the
        // next SEQ. The record therefore starts one SEQ below the requested SQN.
        SqnRules& rules = input.config.rules.sqn;
        rules.index = SqnIndex::CYCLIC;
        rules.policy =
            static_cast<SqnPolicy>(m_options.GetChoice("sqnPolicy", {"strict", "window", "array"}));
        input.record.sqn = {(sqn.seq - 1) & Sqn::MAX_SEQ, sqn.ind};
        input.record.amf = Has("amf") ? m_options.Get("amf", ParseAmf) : AMF_5G;
        input.cardSqn = Has("cardSqn") ? m_options.Get("cardSqn", ParseSqn) : input.record.sqn;
        Show("amf", ToHex(input.record.amf));
        Show("sqn", ToHex(sqn.Encode()));
        Show("cardSqn", ToHex(input.cardSqn.Encode()));
    }

    void RequirePrivateKey(const std::string& name, ByteView key) const
    {
        if (!IsPrivateKey(GetCurve(m_profile), PrivateKey::From(key)))
        {
            throw InputError("--" + name +
                             " is not a P-256 private key; write one above 0 and "
                             "below the curve's order, which starts ffffffff00000000");
        }
    }

    void ReadHomeKey(ExchangeInput& input)
    {
        if (!HasCurve(m_profile))
        {
            WarnIfGiven("hnKey");
            return;
        }
        input.homeKey = ReadOrDraw<PrivateKey>("hnKey");
        RequirePrivateKey("hnKey", input.homeKey);
        Show("hnKey", ToHex(input.homeKey));
    }

    /// Only the protocol knows which random values it draws and how long they are, so a trial run
    /// finds that out first.
    void ReadDraws(ExchangeInput& input) const
    {
        ExchangeInput rehearsal = input;
        rehearsal.seed = ReadSeed(2);
        const Transcript transcript = Transcribe(rehearsal);
        for (const auto& [name, purpose] : {std::pair{"ephemeralKey", Draw::EPHEMERAL_KEY},
                                            std::pair{"ueRandom", Draw::UE_RANDOM},
                                            std::pair{"hnRandom", Draw::HN_RANDOM}})
        {
            const auto drawn = FindValue(transcript, name);
            if (!drawn)
            {
                WarnIfGiven(name);
                continue;
            }
            const size_t size = drawn->size() / 2;
            const Bytes value =
                Has(name) ? m_options.Get(name, ParseHex, size) : ParseHex(*drawn, size);
            if (size == PrivateKey::SIZE)
            {
                RequirePrivateKey(name, value);
            }
            input.draws.emplace_back(purpose, value);
        }
    }

    const CommandOptions& m_options;
    Generator m_generator;
    uint64_t m_stream{0};
    Profile m_profile{};
    TranscriptPart m_shown{"Inputs", {}};
};

void
PrintText(const Transcript& transcript)
{
    for (const TranscriptPart& part : transcript)
    {
        std::cout << (&part == &transcript.front() ? "" : "\n") << "# " << part.title << '\n';
        for (const auto& [name, value] : part.values)
        {
            std::cout << name << " = " << value << '\n';
        }
    }
}

void
PrintCsv(const Transcript& transcript)
{
    std::vector<std::string> names;
    std::vector<std::string> values;
    for (const TranscriptPart& part : transcript)
    {
        for (const auto& [name, value] : part.values)
        {
            names.push_back(name);
            values.push_back(value);
        }
    }
    std::cout << FormatCsvRow(names) << FormatCsvRow(values);
}

} // namespace

int
ExplainCommand(const Invocation& invocation)
{
    CommandOptions options = DeclareOptions();
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    const bool isCsv = options.GetChoice("format", {"text", "csv"}) == 1;
    InputReader reader(options);
    Transcript transcript = Transcribe(reader.Read());
    transcript.insert(transcript.begin(), reader.GetShown());
    if (isCsv)
    {
        PrintCsv(transcript);
    }
    else
    {
        PrintText(transcript);
    }
    return 0;
}

} // namespace ns3::aka
