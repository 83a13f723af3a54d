// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-columns.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include "ns3/mobility-model.h"

#include <algorithm>
#include <utility>

namespace ns3::aka
{

namespace
{

/// Gives the name of the column that counts a cause, without its prefix "resyncs_".
std::string
NameCause(ResyncCauses::Cause cause)
{
    const auto& columns = ListColumnSpecs();
    const auto column = std::find_if(columns.begin(), columns.end(), [cause](const ColumnSpec& c) {
        return c.counter == cause;
    });
    return column->name.substr(column->whole.size() + 1);
}

/// Writes a row for each registration as it ends.
class RegistrationLog : public Recorder
{
  public:
    explicit RegistrationLog(const Scenario& scenario)
        : Recorder("out", scenario.GetSettings().output.folder + "/registrations.csv"),
          m_scenario(scenario),
          m_histories(scenario.GetApplications().ues.size())
    {
        m_file.Write(
            "ue,start_s,end_s,outcome,attempts,latency_ms,planned,imsi,group,cell,sn,x_m,y_m,"
            "resyncs,resync_causes,last_failure\n");
        AddObserver(scenario.GetApplications().ues, *this);
        scenario.GetTally()->onResyncCause =
            [this](uint32_t ue, ResyncCauses::Cause cause, int64_t amount) {
                OnResync(ue, cause, amount);
            };
    }

  private:
    /// What has happened in a UE's current registration.
    struct History
    {
        std::vector<ResyncCauses::Cause> resyncs;
        std::string lastFailure;
    };

    void OnEvent(const Actor& actor, const Event& happened) override
    {
        const auto* ended = std::get_if<event::AttemptEnded>(&happened);
        if (std::holds_alternative<event::RegistrationStarted>(happened))
        {
            m_histories[actor.index] = {};
        }
        else if (ended && ended->outcome != AttemptOutcome::SUCCEEDED &&
                 ended->outcome != AttemptOutcome::SWITCHED_OFF)
        {
            m_histories[actor.index].lastFailure = NameFailure(*ended);
        }
    }

    static std::string NameFailure(const event::AttemptEnded& ended)
    {
        const OutcomeInfo outcome = Describe(ended.outcome);
        return ended.cause ? std::string(outcome.nameWithCause) +
                                 std::to_string(static_cast<int>(*ended.cause))
                           : std::string(ended.timer.empty() ? outcome.name : ended.timer);
    }

    /// Records the cause of a resync. A change of cause arrives as a negative amount for the old
    /// cause, and then a positive amount for the new one. It is applied only to the resyncs of the
    /// current registration.
    void OnResync(uint32_t ue, ResyncCauses::Cause cause, int64_t amount)
    {
        History& history = m_histories[ue];
        auto& resyncs = history.resyncs;
        if (amount < 0)
        {
            m_isMoving = true;
            m_moved = 0;
            for (auto at = resyncs.end(); at != resyncs.begin() && m_moved < -amount;)
            {
                if (*--at == cause)
                {
                    at = resyncs.erase(at);
                    ++m_moved;
                }
            }
        }
        else
        {
            resyncs.insert(resyncs.end(),
                           std::exchange(m_isMoving, false) ? m_moved : amount,
                           cause);
        }
    }

    void OnRegistrationEnded(uint32_t ue, const RegistrationRecord& record) override
    {
        const UeApplication& application = *m_scenario.GetApplications().ues[ue];
        const auto& groups = m_scenario.GetSettings().groups;
        const auto channel = m_scenario.GetRadio().GetChannel();
        const auto mobility = application.GetNode()->GetObject<MobilityModel>();
        const auto latency = static_cast<double>((record.end - record.start).GetNanoSeconds());
        std::vector<std::string> causes;
        std::transform(m_histories[ue].resyncs.begin(),
                       m_histories[ue].resyncs.end(),
                       std::back_inserter(causes),
                       NameCause);
        m_file.Write(FormatCsvRow(
            {std::to_string(ue),
             FormatSeconds(record.start),
             FormatSeconds(record.end),
             std::string(Describe(record.outcome).name),
             std::to_string(record.attempts),
             record.outcome == RegistrationOutcome::SUCCEEDED ? FormatNumber(latency / 1e6) : "",
             record.isPlanned ? "true" : "false",
             application.GetSupi().GetImsi(),
             groups.empty() ? "" : groups[m_scenario.GetPopulation().groupOf[ue]].name,
             channel ? std::to_string(channel->GetServingCell(ue)) : "",
             std::to_string(m_scenario.GetServingSn(ue)),
             mobility ? FormatDecimals(mobility->GetPosition().x, 1) : "",
             mobility ? FormatDecimals(mobility->GetPosition().y, 1) : "",
             std::to_string(causes.size()),
             Join(causes, " "),
             m_histories[ue].lastFailure}));
    }

    const Scenario& m_scenario;
    std::vector<History> m_histories; ///< By UE
    bool m_isMoving{false};
    int64_t m_moved{0}; ///< The resyncs that have lost one cause, and are about to get another
};

} // namespace

std::unique_ptr<Recorder>
MakeRegistrationLog(Scenario& scenario)
{
    return std::make_unique<RegistrationLog>(scenario);
}

} // namespace ns3::aka
