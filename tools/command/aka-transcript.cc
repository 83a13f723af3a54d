// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-transcript.h"

#include "ns3/aka-eap.h"
#include "ns3/aka-key-derivation.h"
#include "ns3/aka-message-names.h"
#include "ns3/aka-party.h"
#include "ns3/aka-profiles.h"

#include <map>
#include <utility>

namespace ns3::aka
{
namespace
{

std::string
GetName(PartyId party)
{
    return party == FIRST_UE ? "UE" : GetPartyName(party);
}

/// The name under which a message's bytes are printed, and the message's title.
struct Label
{
    std::string name;
    std::string title;
};

Label
LabelNas(ByteView bytes)
{
    // The names are in the order of NasMessage, whose last alternative is ProtectedMessage.
    constexpr std::array NAMES{"nas_request",
                               "nas_challenge",
                               "nas_response",
                               "nas_failure",
                               "nas_reject",
                               "nas_reject",
                               "nas_identity",
                               "nas_security_mode_command",
                               "nas_security_mode_complete",
                               "nas_accept",
                               "nas_complete"};
    static_assert(NAMES.size() + 1 == std::variant_size_v<NasMessage>);
    const auto message = DecodeNas(bytes);
    if (!message)
    {
        return {"nas_message", NameNasMessage(bytes)};
    }
    const auto* wrapper = std::get_if<ProtectedMessage>(&*message);
    if (wrapper)
    {
        return LabelNas(wrapper->message);
    }
    // The transcript adds the cause of a refusal to the title by itself.
    const auto* response = std::get_if<AuthenticationResponse>(&*message);
    return response && FindEapFailure(response->response)
               ? Label{"nas_failure", "AUTHENTICATION RESPONSE"}
               : Label{NAMES.at(message->index()), NameNasMessage(bytes)};
}

Label
LabelCore(ByteView bytes)
{
    // In the order of CoreMessage::Body.
    constexpr std::array NAMES{"core_request",
                               "core_resync",
                               "core_vector",
                               "core_response",
                               "core_result",
                               "core_refusal"};
    static_assert(NAMES.size() == std::variant_size_v<CoreMessage::Body>);
    const auto message = DecodeCore(bytes);
    if (!message)
    {
        throw std::logic_error("a role sent a core message that cannot be read");
    }
    return {NAMES.at(message->body.index()), NameCoreMessage(bytes)};
}

std::string
Describe(Cause cause)
{
    if (cause == Cause::NON_5G_AUTHENTICATION)
    {
        return " (the AMF field is not for 5G)";
    }
    return cause == Cause::SYNCH_FAILURE ? " (synch failure)" : " (MAC failure)";
}

class Transcriber
{
  public:
    explicit Transcriber(const ExchangeInput& input)
        : m_input(input),
          m_crypto(input.seed)
    {
        m_crypto.onNote = [this](std::string_view name, ByteView value) {
            Note(std::string(name), ToHex(value));
        };
        for (const auto& [purpose, value] : input.draws)
        {
            m_crypto.Preset(purpose, value);
        }
    }

    Transcript Run()
    {
        const auto config = std::make_shared<const RoleConfig>(m_input.config);
        const auto directory = std::make_shared<SubscriberDirectory>();
        directory->Add(m_input.record, config.get());
        Subscriber usim = m_input.record;
        usim.sqn = m_input.cardSqn;
        const Plmn& home = usim.supi.GetHome();
        const HomePrivateKeys keys{m_input.homeKey,
                                   m_input.homeKey,
                                   MakeHomeKemKey(m_input.seed, Arithmetic::REAL),
                                   MakeHomeSecret(m_input.seed)};
        const HnRole hn(config->rules, directory, {home, keys});
        UeRole ue(config, usim, MakeHomeKey(keys), {m_input.serving});
        if (config->protocol->GetTraits().hasMemory)
        {
            ue.Provision(hn.Provision(m_crypto, *directory, 0));
            Note("hn_secret", ToHex(keys.secret));
            Note("hn_memory", ToHex(directory->provisioned.Find(0)->memory));
            Note("usim_memory", ToHex(ue.GetUsim().memory));
        }
        m_transcript.push_back({"Known beforehand", std::exchange(m_values, {})});
        Cast cast(ue,
                  SnRole(config->rules, directory->GetProtocols(), m_input.serving, {home}),
                  hn);
        cast.Run([this](Party& party, const Stimulus& stimulus) {
            Actions actions = party.Handle(m_crypto, stimulus);
            Record(stimulus.to, actions);
            return actions;
        });
        m_transcript.push_back({(m_isRegistered ? "Registered after " : "Not registered after ") +
                                    std::to_string(m_numbered) + " authentication messages",
                                {}});
        return std::move(m_transcript);
    }

  private:
    std::shared_ptr<const HomePublicKey> MakeHomeKey(const HomePrivateKeys& keys)
    {
        HomePublicKey key = MakeHomePublicKey(m_crypto, keys, m_input.config.profile);
        if (!key.point.empty())
        {
            Note("hn_public_key", ToHex(key.point));
        }
        if (!key.kemKey.empty())
        {
            Note("hn_kem_key", ToHex(key.kemKey));
        }
        Note("snn", m_input.serving.GetName());
        return std::make_shared<const HomePublicKey>(std::move(key));
    }

    void Note(const std::string& name, const std::string& value)
    {
        const unsigned times = ++m_timesNamed[name];
        m_values.emplace_back(times == 1 ? name : name + "_" + std::to_string(times), value);
    }

    /// Adds the step that a role has just made to the transcript.
    void Record(PartyId sender, const Actions& actions)
    {
        std::string remark;
        for (const Event& event : actions.events)
        {
            std::visit(
                Overloaded{[&](const event::ChallengeAccepted& e) { NoteKeys(e.anchorKey); },
                           [&](const event::ChallengeRefused& e) { remark = Describe(e.cause); },
                           [&](const event::VectorMade& e) { NoteSqn(e.sqn); },
                           [&](const event::MemoryChanged& e) {
                               Note(sender == THE_HN ? "hn_memory" : "usim_memory",
                                    ToHex(e.memory));
                           },
                           [&](const event::RegistrationEnded& e) {
                               m_isRegistered = e.outcome == RegistrationOutcome::SUCCEEDED;
                           },
                           [](const auto&) {}},
                event);
        }
        for (const Message& message : actions.messages)
        {
            const bool isRadio = message.link == Link::RADIO;
            const PartyId receiver = Stimulus::Of(sender, message).to;
            const Label label = isRadio ? LabelNas(message.bytes) : LabelCore(message.bytes);
            const std::string number = message.kind == MessageKind::CLOSING
                                           ? "Closing"
                                           : "Message " + std::to_string(++m_numbered);
            Note(label.name, ToHex(message.bytes));
            m_transcript.push_back({number + ", " + GetName(sender) + " to " + GetName(receiver) +
                                        ": " + label.title + remark,
                                    std::exchange(m_values, {})});
        }
    }

    void NoteKeys(const AnchorKey& anchorKey)
    {
        const AmfKey amfKey = DeriveAmfKey(m_crypto, anchorKey, m_input.record.supi.GetImsi());
        Note("k_seaf", ToHex(anchorKey));
        Note("k_amf", ToHex(amfKey));
        Note("k_nas_int", ToHex(DeriveNasKey(m_crypto, amfKey)));
    }

    /// Notes a vector's SQN. The first one is skipped, because it is already printed among the
    /// inputs.
    void NoteSqn(const Sqn& sqn)
    {
        if (m_timesNamed.emplace("sqn", 1).second)
        {
            return;
        }
        Note("sqn", ToHex(sqn.Encode()));
    }

    const ExchangeInput& m_input;
    Crypto m_crypto;

    Transcript m_transcript;
    std::vector<std::pair<std::string, std::string>> m_values; ///< Values for the next part
    std::map<std::string, unsigned> m_timesNamed;
    unsigned m_numbered{0};
    bool m_isRegistered{false};
};

} // namespace

Transcript
Transcribe(const ExchangeInput& input)
{
    return Transcriber(input).Run();
}

std::optional<std::string>
FindValue(const Transcript& transcript, const std::string& name)
{
    for (const TranscriptPart& part : transcript)
    {
        for (const auto& value : part.values)
        {
            if (value.first == name)
            {
                return value.second;
            }
        }
    }
    return std::nullopt;
}

} // namespace ns3::aka
