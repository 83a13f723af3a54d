// SPDX-License-Identifier: GPL-2.0-only

// The roles against recordings of Open5GS 2.7.7 and UERANSIM 3.3.0. See doc/validation.md.

#include "support/aka-memory-network.h"
#include "support/aka-rows.h"
#include "support/aka-test.h"

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-message-names.h"
#include "ns3/aka-strings.h"

namespace ns3::aka::test
{
namespace
{

/// Describes the NAS messages of one scenario by all that does not depend on random values.
class Timeline
{
  public:
    struct Entry
    {
        std::string text;
        double seconds;
        bool isLost;
        size_t attempt;
    };

    /// Returns false for a message that the comparison leaves out.
    bool Add(double seconds, const Bytes& bytes, bool isLost = false)
    {
        const NasMessage message = Require(DecodeNas(bytes));
        std::string text = NameNasMessage(bytes);
        if (const auto* request = std::get_if<RegistrationRequest>(&message))
        {
            text +=
                ", SUCI " + Show(m_sucis.emplace(request->identity, m_sucis.size()).first->second);
            m_attemptStart = seconds;
            ++m_attempts;
        }
        else if (seconds > m_attemptStart + 16 &&
                 (std::holds_alternative<AuthenticationRequest>(message) ||
                  std::holds_alternative<AuthenticationReject>(message)))
        {
            // The recording was made at the UE, so it lacks most of what the AMF sends on a
            // connection that T3510 has closed.
            return false;
        }
        else if (const auto* challenge = std::get_if<AuthenticationRequest>(&message))
        {
            const auto& [rand, autn] = std::get<RandAndAutn>(challenge->challenge);
            m_rand = rand;
            text += ", SQN " + ToHex(m_crypto.Xor(SqnBytes::From(autn), GetMilenage().F5())) +
                    DescribeNgKsi(challenge->ngKsi);
        }
        else if (const auto* failure = std::get_if<AuthenticationFailure>(&message);
                 failure && failure->auts)
        {
            text += ", SQN_MS " +
                    ToHex(Require(OpenAuts(m_crypto, GetMilenage(), *failure->auts)).Encode());
        }
        else if (const auto* wrapper = std::get_if<ProtectedMessage>(&message))
        {
            const auto inner = DecodeNas(wrapper->message);
            if (!inner)
            {
                AKA_EXPECT_EQ(ToHex(wrapper->message).substr(0, 6),
                              "7e0054"); // CONFIGURATION UPDATE
                return false;
            }
            const auto* command = std::get_if<SecurityModeCommand>(&*inner);
            text += ", COUNT " + Show(wrapper->sequence) +
                    (command ? DescribeNgKsi(command->ngKsi) : "");
        }
        entries.push_back({text, seconds, isLost, m_attempts});
        return true;
    }

    std::vector<Entry> entries;

  private:
    Milenage GetMilenage()
    {
        return {m_crypto, MakeSubscriber().credentials, m_rand};
    }

    static std::string DescribeNgKsi(uint8_t ngKsi)
    {
        return ", ngKSI " + Show(ngKsi);
    }

    Crypto m_crypto{Seed{}};
    std::map<Bytes, size_t> m_sucis;
    size_t m_attempts{0};
    double m_attemptStart{0};
    Rand m_rand{};
};

/// Runs that scenario, and drops the messages that were dropped in the recording.
void
Replay(const std::string& scenario, const Timeline& recorded, Timeline& simulated)
{
    Rules rules(RuleSet::OPEN5GS);
    rules.ue =
        scenario.find("standard-ue") == std::string::npos ? UeRules::UERANSIM : UeRules::STANDARD;
    Subscriber card =
        MakeSubscriber(scenario == "resync" || scenario == "syncfail-lost-1" ? 1000 : 0);
    card.credentials.k[0] ^= scenario == "wrong-key" ? 1 : 0;

    MemoryNetwork network("5g-aka", rules);
    network.fate = [&](Transit& m) {
        const size_t place = simulated.entries.size();
        if (m.link == Link::CORE)
        {
            return DELIVER;
        }
        if (scenario == "bad-key-id" && m.kind == MessageKind::REQUEST)
        {
            constexpr size_t KEY_ID = 13;
            m.bytes.at(KEY_ID) = 9;
        }
        const bool isCompared =
            simulated.Add(std::chrono::duration<double>(m.time).count(), m.bytes);
        return isCompared && place < recorded.entries.size() && recorded.entries[place].isLost
                   ? DROP
                   : DELIVER;
    };
    network.AddUe(card, MakeSubscriber(0, scenario == "unknown-subscriber" ? 2 : 1));
    network.Run();
    AKA_EXPECT_EQ(network.FindFault(), "");
}

AKA_TEST(EachRecordedScenarioRepeatsMessageForMessage)
{
    std::map<std::string, Timeline> recordings;
    for (Row& row : ReadRows(DataFile("open5gs-timelines.csv"), "scenario"))
    {
        if (row["scenario"] != "first-then-guti")
        {
            recordings[row["scenario"]].Add(std::stod(row["time_s"]),
                                            Hex(row["nas"]),
                                            row["lost"] == "1");
        }
    }
    AKA_EXPECT_EQ(recordings.size(), 17);
    for (const auto& [scenario, recorded] : recordings)
    {
        const Trying trying(scenario);
        Timeline simulated;
        Replay(scenario, recorded, simulated);
        AKA_EXPECT_EQ(simulated.entries.size(), recorded.entries.size());
        for (size_t i = 0; i < std::min(simulated.entries.size(), recorded.entries.size()); ++i)
        {
            const Timeline::Entry& real = recorded.entries[i];
            AKA_EXPECT_EQ(simulated.entries[i].text, real.text);
            // Each earlier attempt has run T3510 and T3511, which UERANSIM checks once a second.
            // The links here take up to 0.3 s more than the loopback did.
            AKA_EXPECT_NEAR(simulated.entries[i].seconds,
                            real.seconds,
                            0.3 + 2.0 * (real.attempt - 1));
        }
    }
}

/// Reads "suci-0-MCC-MNC-0-SCHEME-KEY-OUTPUT", in which the null scheme has the MSIN's digits.
Suci
ParseSuci(const std::string& text, const Supi& supi)
{
    const std::string prefix = "suci-0-001-01-0-";
    AKA_EXPECT(StartsWith(text, prefix));
    const auto scheme = static_cast<uint8_t>(text.at(prefix.size()) - '0');
    const auto keyId = static_cast<uint8_t>(text.at(prefix.size() + 2) - '0');
    const std::string output = text.substr(prefix.size() + 4);
    AKA_EXPECT(scheme != 0 || "00101" + output == supi.GetImsi());
    return {Plmn(), scheme, keyId, scheme == 0 ? supi.EncodeMsin() : Hex(output)};
}

void
ExpectExchange(Row& row)
{
    const auto config = std::make_shared<RoleConfig>(
        RoleConfig{std::make_shared<FiveGAka>(), Rules(RuleSet::OPEN5GS)});
    Subscriber subscriber{Require(Supi::Parse(row["imsi"], Plmn())),
                          {Hex<SubscriberKey>(row["k"]), Hex<Opc>(row["opc"])}};
    const auto directory = std::make_shared<SubscriberDirectory>();
    directory->Add(subscriber, config.get());
    const auto key = row["hnKey"].empty() ? PrivateKey{} : Hex<PrivateKey>(row["hnKey"]);
    HnRole hn(config->rules, directory, {Plmn(), {key, key}});
    Crypto crypto(Seed{});

    const auto ask = [&](const CoreMessage::Body& request) {
        Step step(crypto);
        hn.Receive(step, 0, EncodeCore({1, request}));
        return Require(DecodeCore(step.messages.at(0).bytes)).body;
    };
    const auto askForVector = [&](const CoreMessage::Body& request, const std::string& rand) {
        crypto.Preset(Draw::HN_RANDOM, Hex(rand));
        return std::get<VectorReply>(ask(request)).vector;
    };
    const auto answer = [&](const Bytes& vector) {
        Usim usim(subscriber, config->rules.sqn);
        UeSecrets secrets{};
        const Challenge challenge = FiveGAka().MakeChallenge({vector, {}, Plmn()});
        auto verdict = FiveGAka().Answer(crypto, usim, secrets, challenge, Plmn());
        return std::pair{verdict, ToHex(usim.GetOfferedSqn().Encode())};
    };

    const VectorRequest request{ParseSuci(row["suci"], subscriber.supi), Plmn().GetName()};
    const Bytes vector = askForVector(request, row["rand"]);
    AKA_EXPECT_EQ(ToHex(vector), row["rand"] + row["autn"] + row["hxres_star"]);
    const auto [verdict, sqn] = answer(vector);
    AKA_EXPECT_EQ(sqn, row["sqn"]);
    AKA_EXPECT_EQ(ToHex(std::get<ResStar>(std::get<Accepted>(verdict).response)), row["res_star"]);
    AKA_EXPECT_EQ(ToHex(std::get<Accepted>(verdict).anchorKey), row["k_seaf"]);
    const auto confirmed = std::get<ConfirmReply>(ask(ConfirmRequest{Hex(row["res_star"])}));
    AKA_EXPECT_EQ(confirmed.supi.GetImsi(), row["imsi"]);
    AKA_EXPECT_EQ(ToHex(std::get<AnchorKey>(confirmed.binding)), row["k_seaf"]);

    subscriber.sqn = Sqn::Decode(Hex<SqnBytes>(row["card_sqn"]));
    const auto refused = std::get<Refused>(answer(askForVector(request, row["resync_rand"])).first);
    AKA_EXPECT_EQ(ToHex(Require(refused.auts)), row["auts"]);
    const ResyncRequest resync{request, Hex<Rand>(row["resync_rand"]), Hex<Auts>(row["auts"])};
    AKA_EXPECT_EQ(answer(askForVector(resync, row["rand"])).second, row["sqn_after_resync"]);
}

AKA_TEST(EachRecordedExchangeMatches)
{
    std::vector<Row> rows = ReadRows(DataFile("open5gs-exchanges.csv"), "imsi");
    AKA_EXPECT_EQ(rows.size(), 12);
    for (Row& row : rows)
    {
        const Trying trying(row["imsi"] + ", profile " + row["profile"]);
        ExpectExchange(row);
    }
}

} // namespace
} // namespace ns3::aka::test
