// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-commands.h"
#include "ns3/aka-explain-options.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-table.h"
#include "ns3/aka-transcript.h"

#include <iostream>

namespace ns3::aka
{
namespace
{

/// Builds the input of an exchange from the options, and records the effective values for printing.
class InputReader
{
  public:
    explicit InputReader(const ExplainOptions& options)
        : m_options(options),
          m_generator(ReadSeed(0))
    {
    }

    ExchangeInput Read()
    {
        auto protocol = ReadProtocol();
        m_profile = ReadProfile(protocol->GetTraits());
        const Supi supi = ReadSupi();
        const Plmn serving =
            m_options.Has("serving") ? m_options.Get("serving", ParsePlmn) : supi.GetHome();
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
    void Show(const std::string& name, const std::string& value)
    {
        m_shown.values.emplace_back(name, value);
    }

    Seed ReadSeed(uint32_t use) const
    {
        const uint64_t seed = m_options.Get("RngSeed", ParseCount, 1, UINT32_MAX);
        const uint64_t run = m_options.Get("RngRun", ParseCount, 0, UINT64_MAX);
        return Seed::From(
            Join({BigEndian32(use), BigEndian32(seed), BigEndian32(run >> 32), BigEndian32(run)}));
    }

    /// A value is drawn even if it is given, so that giving one does not change the others.
    template <typename T>
    T DrawValue()
    {
        ++m_stream;
        return T::From(
            Join({m_generator.GetBlock(m_stream, 0), m_generator.GetBlock(m_stream, 1)}));
    }

    std::shared_ptr<const SessionProtocol> ReadProtocol()
    {
        const std::vector<std::string>& names = GetKnownProtocols().names;
        const size_t chosen = m_options.GetChoice("protocol", names);
        Show("protocol", names[chosen]);
        auto protocol =
            ApplyParameterOptions(m_options, {GetKnownProtocols().protocols[chosen]}).front();
        for (const ProtocolParameter& parameter : protocol->GetTraits().parameters)
        {
            const std::string name = std::string(PARAMETER_PREFIX) + parameter.name;
            Show(name, m_options.Get(name));
        }
        return protocol;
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
            m_options.WarnIfGiven("profile", "with this protocol and profile");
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
            m_options.Has("home") ? std::optional(m_options.Get("home", ParsePlmn)) : std::nullopt;
        std::string first = home.value_or(Plmn()).GetMcc() + home.value_or(Plmn()).GetMnc();
        first.resize(14, '0');
        Supi supi = m_options.Has("imsi") ? m_options.Get("imsi", ParseImsi, home)
                                          : ParseImsi(first + "1", home);
        Show("imsi", supi.GetImsi());
        Show("home", supi.GetHome().ToString());
        return supi;
    }

    Credentials ReadCredentials()
    {
        const Credentials credentials =
            m_options.ReadCredentials({DrawValue<SubscriberKey>(), DrawValue<Opc>()});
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
                m_options.WarnIfGiven(name, "with this protocol and profile");
            }
            return;
        }
        const Sqn sqn = m_options.Has("sqn") ? m_options.Get("sqn", ParseSqn) : Sqn{1, 0};
        if (sqn.seq == 0 && !m_options.Has("cardSqn"))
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
        input.record.amf = m_options.Has("amf") ? m_options.Get("amf", ParseAmf) : AMF_5G;
        input.cardSqn =
            m_options.Has("cardSqn") ? m_options.Get("cardSqn", ParseSqn) : input.record.sqn;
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
            m_options.WarnIfGiven("hnKey", "with this protocol and profile");
            return;
        }
        const auto drawn = DrawValue<PrivateKey>();
        input.homeKey = m_options.Has("hnKey") ? m_options.ReadHomeKey(m_profile) : drawn;
        Show("hnKey", ToHex(input.homeKey));
    }

    /// Only the protocol knows which random values it draws and how long they are, so a trial run
    /// finds that out first.
    void ReadDraws(ExchangeInput& input) const
    {
        ExchangeInput rehearsal = input;
        rehearsal.seed = ReadSeed(2);
        const Transcript transcript = Transcribe(rehearsal);
        if (m_options.Has("rand") && m_options.Has("hnRandom"))
        {
            throw InputError("--rand and --hnRandom are both given; give one of them");
        }
        for (const auto& [noted, purpose] : {std::pair{"ephemeralKey", Draw::EPHEMERAL_KEY},
                                             std::pair{"ueRandom", Draw::UE_RANDOM},
                                             std::pair{"hnRandom", Draw::HN_RANDOM}})
        {
            const std::string name =
                purpose == Draw::HN_RANDOM && m_options.Has("rand") ? "rand" : noted;
            const auto drawn = FindValue(transcript, noted);
            if (!drawn)
            {
                m_options.WarnIfGiven(name, "with this protocol and profile");
                continue;
            }
            const size_t size = drawn->size() / 2;
            const Bytes value =
                m_options.Has(name) ? m_options.Get(name, ParseHex, size) : ParseHex(*drawn, size);
            if (size == PrivateKey::SIZE)
            {
                RequirePrivateKey(name, value);
            }
            input.draws.emplace_back(purpose, value);
        }
    }

    const ExplainOptions& m_options;
    Generator m_generator;
    uint64_t m_stream{0};
    Profile m_profile{};
    TranscriptPart m_shown{"Inputs", {}};
};

Transcript
RunExchange(const ExplainOptions& options)
{
    InputReader reader(options);
    Transcript transcript = Transcribe(reader.Read());
    transcript.insert(transcript.begin(), reader.GetShown());
    return transcript;
}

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
    ExplainOptions options;
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    const bool isCsv = options.GetChoice("format", {"text", "csv"}) == 1;
    const bool isBackwards =
        options.Has("autn") || options.Has("auts") || options.Has("resStar") || options.Has("suci");
    const auto [transcript, isValid] =
        isBackwards ? Diagnose(options) : Diagnosis{RunExchange(options), true};
    if (isCsv)
    {
        PrintCsv(transcript);
    }
    else
    {
        PrintText(transcript);
    }
    return isValid ? 0 : 1;
}

} // namespace ns3::aka
