// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-recorder.h"

#include "ns3/aka-groups.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <filesystem>
#include <utility>

namespace ns3::aka
{

namespace
{

/// Writes a row for each interval, up to the last one in which something is counted.
class TimeSeries : public Recorder
{
  public:
    explicit TimeSeries(const Scenario& scenario)
        : Recorder("out", scenario.GetSettings().output.folder + "/series.csv"),
          m_step(scenario.GetSettings().output.timeSeries.value()),
          m_queues(scenario.GetApplications().hns.size())
    {
        m_file.Write("time_s,attempts,successes,resyncs,hn_queue_max,registered\n");
        scenario.GetTally()->onCensus = [this](const RecoveryMeter::Census& census) {
            OnCensus(census);
        };
        FindEnds(scenario.GetSettings());
        scenario.GetApplications().AddObserver(*this);
        Connect(scenario.GetApplications().hns,
                "QueueLength",
                MakeCallback(&TimeSeries::OnQueue, this));
    }

  private:
    struct Row
    {
        uint64_t attempts{0};
        uint64_t successes{0};
        uint64_t resyncs{0};
        uint64_t longestQueue{0};
        /// `present` and `registered` are the times for which the UEs that stay registered were in
        /// that state, added up over the UEs.
        double present{0};
        double registered{0};
    };

    /// Finds the times at which the series ends. A UE in the middle of a step switches off just
    /// after its duration. That delay must not start another row, in which hardly any UE would be
    /// registered.
    void FindEnds(const Settings& settings)
    {
        Time ofStaying;
        Time ofAll;
        for (const Settings* own : ListPopulated(settings))
        {
            const Time end = own->load.duration.value_or(Time::Max());
            ofAll = std::max(ofAll, end);
            ofStaying = own->rules.staysRegistered ? std::max(ofStaying, end) : ofStaying;
        }
        m_stayingEnd = ofStaying.IsZero() ? Time::Max() : ofStaying;
        m_rowsEnd = ofStaying == ofAll ? m_stayingEnd : Time::Max();
    }

    void Integrate(Time until)
    {
        until = std::min(until, m_stayingEnd);
        const double span = (until - std::exchange(m_integratedUntil, until)).GetDouble();
        m_row.present += static_cast<double>(m_census.present) * span;
        m_row.registered += static_cast<double>(m_census.registered) * span;
    }

    void OnCensus(const RecoveryMeter::Census& census)
    {
        AdvanceTo(Simulator::Now());
        Integrate(Simulator::Now());
        m_census = census;
    }

    /// Writes the rows before the one that holds that time.
    void AdvanceTo(const Time& time)
    {
        while (time >= m_start + m_step && m_start + m_step < m_rowsEnd)
        {
            Integrate(m_start + m_step);
            WriteRow();
            m_start += m_step;
            m_row = {0, 0, 0, m_queued};
        }
    }

    Row& GetCurrentRow()
    {
        AdvanceTo(Simulator::Now());
        return m_row;
    }

    void OnEvent(const Actor& /* actor */, const Event& happened) override
    {
        std::visit(Overloaded{[&](const event::RegistrationEnded& e) {
                                  GetCurrentRow().successes +=
                                      e.outcome == RegistrationOutcome::SUCCEEDED;
                              },
                              [&](const event::Resynchronised&) { ++GetCurrentRow().resyncs; },
                              [](const auto&) {}},
                   happened);
    }

    void OnSend(const Actor& actor, const Message& message) override
    {
        if (actor.role == RoleKind::UE && message.kind == MessageKind::REQUEST)
        {
            ++GetCurrentRow().attempts;
        }
    }

    void OnQueue(uint32_t hn, uint32_t length)
    {
        Row& row = GetCurrentRow();
        m_queued = m_queued + length - std::exchange(m_queues[hn], length);
        row.longestQueue = std::max(row.longestQueue, m_queued);
    }

    void WriteEnd() override
    {
        if (m_census.present > 0) // A script has stopped the simulator early.
        {
            OnCensus({});
        }
        WriteRow();
    }

    void WriteRow()
    {
        m_file.Write(FormatCsvRow(
            {FormatSeconds(m_start),
             std::to_string(m_row.attempts),
             std::to_string(m_row.successes),
             std::to_string(m_row.resyncs),
             std::to_string(m_row.longestQueue),
             m_row.present > 0 ? FormatDecimals(m_row.registered / m_row.present, 6) : ""}));
    }

    Time m_step;
    Time m_start;
    Row m_row;
    RecoveryMeter::Census m_census;
    Time m_integratedUntil;
    Time m_stayingEnd;
    Time m_rowsEnd;
    std::vector<uint32_t> m_queues;
    uint64_t m_queued{0}; ///< The requests that wait at all HNs together
};

} // namespace

Recorder::Recorder(const std::string& option, const std::string& path)
    : m_file(option, path)
{
}

void
Recorder::Finish()
{
    WriteEnd();
    m_file.Flush();
}

void
Recorder::Commit()
{
    m_file.Commit();
}

std::string
Recorder::FormatSeconds(const Time& time)
{
    return FormatNumber(static_cast<double>(time.GetNanoSeconds()) / 1e9);
}

void
Recorder::WriteEnd()
{
}

Recorders
MakeRecorders(Scenario& scenario)
{
    const Settings& settings = scenario.GetSettings();
    Recorders recorders;
    if (!settings.output.folder.empty())
    {
        std::error_code reportedOnOpening;
        std::filesystem::create_directories(settings.output.folder, reportedOnOpening);
        recorders.push_back(MakeRunRow(scenario));
        recorders.push_back(MakeRegistrationLog(scenario));
    }
    if (settings.output.timeSeries)
    {
        recorders.push_back(std::make_unique<TimeSeries>(scenario));
    }
    if (settings.output.events)
    {
        recorders.push_back(MakeEventLog(scenario));
    }
    if (settings.output.chartUe)
    {
        recorders.push_back(MakeSequenceChart(scenario));
    }
    if (!settings.output.pcap.empty())
    {
        recorders.push_back(MakePcapRecorder(scenario));
    }
    return recorders;
}

void
CloseAll(const Recorders& recorders)
{
    std::for_each(recorders.begin(), recorders.end(), std::mem_fn(&Recorder::Finish));
    std::for_each(recorders.begin(), recorders.end(), std::mem_fn(&Recorder::Commit));
}

} // namespace ns3::aka
