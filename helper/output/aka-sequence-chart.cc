// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-log-text.h"
#include "ns3/aka-message-chart.h"
#include "ns3/aka-nas-codec.h"
#include "ns3/aka-options.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-sbi-routes.h"
#include "ns3/aka-strings.h"

#include "ns3/simulator.h"

namespace ns3::aka
{

namespace
{

constexpr const char* RESTORED = "Restored from its backup";

/// The UE has the first lane, and each CoreFunction one of those that follow. In the simple core,
/// the SN has the AMF's lane and the HN has the AUSF's.
using Lane = size_t;
constexpr Lane UE_LANE = 0;

constexpr Lane
ToLane(CoreFunction function)
{
    return static_cast<size_t>(function) + 1;
}

constexpr Lane SN_LANE = ToLane(CoreFunction::AMF);

/// \param message a message that the role sends or receives, if it matters which function that is
Lane
ToLane(RoleKind role, ByteView message = {})
{
    return role == RoleKind::UE   ? UE_LANE
           : role == RoleKind::SN ? SN_LANE
                                  : ToLane(FindGateway(message));
}

std::vector<std::string_view>
NameLanes(const Rules& rules)
{
    if (!rules.HasSbi())
    {
        return {"UE", "SN", "HN"};
    }
    std::vector<std::string_view> names{"UE"};
    for (size_t function = 0; function < CORE_FUNCTIONS; ++function)
    {
        names.push_back(Describe(static_cast<CoreFunction>(function)).name);
    }
    return names;
}

/// Draws one UE's messages on the radio and in the core, a row for each, in the order of sending.
class SequenceChart : public Recorder
{
  public:
    explicit SequenceChart(const Scenario& scenario)
        : Recorder("out", scenario.GetSettings().output.folder + "/chart.svg"),
          m_ue(scenario.GetSettings().output.chartUe.value()),
          m_settings(scenario.GetPopulation().GetSettings(m_ue)),
          m_serving(scenario.GetPopulation().serving),
          m_home(scenario.GetApplications().ues.at(m_ue)->GetSupi().GetHome())
    {
        const auto& [ues, sns, hns] = scenario.GetApplications();
        ues.at(m_ue)->AddObserver(*this);
        AddObserver(sns, *this);
        AddObserver(hns, *this);
    }

  private:
    /// A message, or a note if `from` and `to` are the same lane.
    struct Row
    {
        Time sent;
        Lane from;
        Lane to;
        std::string text;
        Connection connection{0};
        Bytes bytes{};
        bool hasArrived{false};
    };

    void Add(Row row)
    {
        m_isCut = m_rows.size() == MessageChart::MAX_ROWS;
        if (!m_isCut)
        {
            m_rows.push_back(std::move(row));
        }
    }

    void OnSend(const Actor& actor, const Message& message) override
    {
        if (actor.ue != m_ue)
        {
            return;
        }
        const bool isRadio = message.link == Link::RADIO;
        const bool isFromSn = actor.role == RoleKind::SN;
        std::string name =
            NameMessage(message.link, message.bytes) + (message.isRetransmission ? ", again" : "");
        if (isFromSn && m_serving.size() > 1 && message.kind == MessageKind::REQUEST)
        {
            name += " from " + m_serving[actor.index].ToString();
        }
        if (actor.role == RoleKind::UE && m_settings.protocol->GetTraits().hasMemory)
        {
            name += DescribeIdentity(message.bytes);
        }
        const Lane to = !isFromSn ? SN_LANE
                        : isRadio ? UE_LANE
                                  : ToLane(RoleKind::HN, message.bytes);
        Add({Simulator::Now(),
             ToLane(actor.role, message.bytes),
             to,
             name,
             isRadio ? message.flow : 0,
             message.bytes});
    }

    /// Marks the message as arrived. If several identical messages were sent, it marks the latest
    /// one that has had time to cross the link.
    void OnReceive(const Actor& actor, const Arrival& arrival) override
    {
        if (actor.role != RoleKind::UE && actor.ue != m_ue)
        {
            return;
        }
        const Time latest = Simulator::Now() -
                            (arrival.link == Link::RADIO && m_settings.radio.kind != RadioKind::LTE
                                 ? m_settings.radio.delay
                                 : Time());
        const auto row = std::find_if(m_rows.rbegin(), m_rows.rend(), [&](const Row& r) {
            return !r.hasArrived && r.to == ToLane(actor.role, arrival.bytes) &&
                   r.connection == arrival.connection && r.sent <= latest &&
                   AreEqual(r.bytes, arrival.bytes);
        });
        if (row != m_rows.rend())
        {
            row->hasArrived = true;
        }
    }

    void OnHop(const Actor& actor, const Hop& hop) override
    {
        if (actor.ue == m_ue)
        {
            Add({Simulator::Now(),
                 ToLane(hop.from),
                 ToLane(hop.to),
                 hop.call ? hop.call : "",
                 0,
                 {},
                 true});
        }
    }

    void OnExpiry(const Actor& actor, Timer timer) override
    {
        if (actor.ue == m_ue)
        {
            Add({Simulator::Now(),
                 ToLane(actor.role),
                 ToLane(actor.role),
                 DescribeForLog(timer) + " expires"});
        }
    }

    static std::string DescribeSqn(const Sqn& sqn)
    {
        return "SQN " + std::to_string(sqn.seq * Sqn::SLOTS + sqn.ind) + " (SEQ " +
               std::to_string(sqn.seq) + ")";
    }

    /// Gives the first bytes of an alias in hex, which is enough to tell it from the others.
    static std::string Abbreviate(ByteView alias)
    {
        return ToHex(alias.Slice(0, std::min<size_t>(alias.size(), 3)));
    }

    static std::string DescribeIdentity(ByteView bytes)
    {
        const auto message = DecodeNasPdu(bytes);
        const auto* request = FindBody<RegistrationRequest>(message);
        const auto* response = FindBody<IdentityResponse>(message);
        const auto suci = Suci::Decode(request    ? request->identity
                                       : response ? response->identity
                                                  : ByteView());
        return suci && !suci->output.empty() ? " as " + Abbreviate(suci->output) : "";
    }

    [[nodiscard]] std::string DescribeHomeMemory(ByteView memory) const
    {
        constexpr size_t MOST = 3;
        const std::vector<Bytes> aliases = m_settings.protocol->ListAliases(memory);
        std::vector<std::string> shown(aliases.size() > MOST ? 1 : 0, "…");
        for (size_t at = aliases.size() - std::min(aliases.size(), MOST); at < aliases.size(); ++at)
        {
            shown.push_back(Abbreviate(aliases[at]));
        }
        return shown.empty() ? "Memory changed" : "Aliases " + Join(shown, ", ");
    }

    void OnEvent(const Actor& actor, const Event& happened) override
    {
        const Lane records =
            ToLane(m_settings.rules.HasSbi() ? CoreFunction::UDM : CoreFunction::AUSF);
        const auto note = [&](const std::string& text) {
            Add({Simulator::Now(), UE_LANE, UE_LANE, text});
        };
        std::visit(
            Overloaded{
                [&](const event::AttemptEnded& e) { note(std::string(Describe(e.outcome).note)); },
                [&](const event::ChallengeRefused& e) {
                    if (e.cause == Cause::SYNCH_FAILURE)
                    {
                        note("Offered " + DescribeSqn(e.offered));
                        note("Highest " + DescribeSqn(e.highest));
                    }
                },
                [&](const event::BackOffStarted& e) {
                    std::string text = DescribeForLog(e);
                    note(text.replace(0, 1, "S"));
                },
                [&](const event::MemoryChanged& e) {
                    if (actor.role == RoleKind::UE)
                    {
                        note("USIM's memory changed");
                    }
                    else if (e.subscriber == m_ue)
                    {
                        Add({Simulator::Now(), records, records, DescribeHomeMemory(e.memory)});
                    }
                },
                [&](const event::CountersRestored& e) {
                    if (e.home == m_home && (m_rows.empty() || m_rows.back().text != RESTORED))
                    {
                        Add({Simulator::Now(), records, records, RESTORED});
                    }
                },
                [&](const event::LateChallenge&) { note("Challenge too late"); },
                [&](const event::RegistrationEnded& e) {
                    if (e.outcome == RegistrationOutcome::FAILED)
                    {
                        note("Registration failed");
                    }
                },
                [](const auto&) {}},
            happened);
    }

    void WriteEnd() override
    {
        const Setting& rules = *FindSetting("rules");
        MessageChart chart{m_settings.protocol->GetTraits().label + " under " +
                               FormatOption(rules, rules.get(m_settings)) + " rules, UE " +
                               std::to_string(m_ue),
                           "Sent (s)",
                           m_settings.rules.HasSbi() ? 4 : 3,
                           NameLanes(m_settings.rules)};
        for (const Row& row : m_rows)
        {
            chart.rows.push_back(
                {row.sent.GetSeconds(), row.from, row.to, row.text, row.hasArrived});
        }
        chart.isCut = m_isCut;
        m_file.Write(chart.Draw());
    }

    uint32_t m_ue;
    Settings m_settings; ///< The settings of the UE's group
    std::vector<Plmn> m_serving;
    Plmn m_home;
    std::vector<Row> m_rows;
    bool m_isCut{false};
};

} // namespace

std::unique_ptr<Recorder>
MakeSequenceChart(Scenario& scenario)
{
    return std::make_unique<SequenceChart>(scenario);
}

} // namespace ns3::aka
