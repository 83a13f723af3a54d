// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-capture-analysis.h"

#include "ns3/aka-capture-report.h"
#include "ns3/aka-message-names.h"

#include <utility>

namespace ns3::aka::capture
{

namespace
{

/// An attempt without a message for this long is over. No timer of an attempt is as long.
constexpr std::chrono::minutes LONGEST_SILENCE(10);

} // namespace

CaptureAnalysis::CaptureAnalysis(LabKeys& lab,
                                 std::function<void(const AttemptRow&)> takeRow,
                                 std::string chartUe)
    : chart{"", "Time (s)", 4, {"UE", "AMF"}},
      m_lab(lab),
      m_takeRow(std::move(takeRow)),
      m_chartUe(std::move(chartUe))
{
}

CaptureFacts
CaptureAnalysis::Read(const std::string& path)
{
    CaptureFacts facts =
        ReadCapture(path, [this](const CapturedMessage& message) { Take(message); });
    for (auto open = m_open.begin(); open != m_open.end();)
    {
        const auto silence = m_now - open->second.attempt->GetLastTime();
        const bool isFresh =
            silence < (facts.isCutShort ? std::chrono::seconds(30) : std::chrono::seconds(1));
        open = Close(open,
                     !isFresh           ? AttemptEnd::SETTLED
                     : facts.isCutShort ? AttemptEnd::CAPTURE_CUT
                                        : AttemptEnd::CAPTURE_ENDS);
    }
    std::stable_sort(chart.rows.begin(), chart.rows.end(), [](const auto& a, const auto& b) {
        return a.seconds < b.seconds;
    });
    const auto warnIf = [&facts](bool applies, const std::string& text) {
        if (applies)
        {
            facts.warnings.push_back(text);
        }
    };
    warnIf(totals.attempts == 0,
           path + " has no REGISTRATION REQUEST that opens a connection, and so no attempt");
    warnIf(m_lab.homeKey && totals.concealedSucis == 0,
           "--hnKey has no effect, since no SUCI is of profile A or B");
    warnIf(m_lab.homeKey && totals.openedSucis < totals.concealedSucis,
           "--hnKey opens only " + std::to_string(totals.openedSucis) + " of the " +
               std::to_string(totals.concealedSucis) + " encrypted SUCIs");
    warnIf(m_lab.HasSubscribers() && totals.checkedChallenges == 0,
           "--subscribers has no effect, since it has the keys of no challenge in the capture");
    warnIf(m_lab.serving && totals.servingNetworks.empty() && totals.eapChallenges == 0,
           "--serving has no effect, since no RES* could be checked");
    return facts;
}

void
CaptureAnalysis::Take(const CapturedMessage& message)
{
    m_now = message.time;
    CloseIdle(m_now);
    const auto pdu = DecodeThroughProtection(message.nas);
    const auto* request = FindBody<RegistrationRequest>(pdu);
    const bool opensConnection =
        message.carrier == Carrier::INITIAL ||
        (message.association == 0 && (request || FindBody<ServiceRequest>(pdu)));
    const ConnectionKey key{message.association, message.ueId};
    auto open = m_open.find(key);
    if (opensConnection && open != m_open.end())
    {
        Close(std::exchange(open, m_open.end()), AttemptEnd::SETTLED);
    }
    if (opensConnection && request)
    {
        open =
            m_open
                .emplace(
                    key,
                    Open{m_opened++,
                         std::make_unique<CapturedAttempt>(message, *request, m_lab, ues, totals)})
                .first;
    }
    else if (open != m_open.end())
    {
        open->second.attempt->Take(message, pdu);
    }
    else
    {
        return;
    }
    if (auto& drawn = open->second.drawn;
        !m_chartUe.empty() && drawn.size() <= MessageChart::MAX_ROWS)
    {
        const size_t from = message.IsUplink() ? 0 : 1;
        drawn.push_back({std::chrono::duration<double>(message.time).count(),
                         from,
                         1 - from,
                         (message.nas.empty() ? "context setup" : NameNasMessage(message.nas)) +
                             " [" + std::to_string(message.frame) + "]"});
    }
    if (open->second.attempt->IsOver())
    {
        Close(open, AttemptEnd::SETTLED);
    }
}

void
CaptureAnalysis::CloseIdle(Nanoseconds now)
{
    if (abs(now - m_lastSweep) < LONGEST_SILENCE)
    {
        return;
    }
    m_lastSweep = now;
    for (auto open = m_open.begin(); open != m_open.end();)
    {
        const bool isIdle = now - open->second.attempt->GetLastTime() > LONGEST_SILENCE;
        open = isIdle ? Close(open, AttemptEnd::SETTLED) : std::next(open);
    }
}

CaptureAnalysis::Connections::iterator
CaptureAnalysis::Close(Connections::iterator open, AttemptEnd end)
{
    auto& [order, attempt, drawn] = open->second;
    const AttemptRow& row = m_waiting.emplace(order, attempt->Finish(end)).first->second;
    const CapturedUe& ue = attempt->GetUe();
    if (!m_chartUe.empty() && (m_chartUe == ue.imsi || m_chartUe == std::to_string(ue.number)))
    {
        chart.title = NameUe(ue) + ", with frame numbers in brackets";
        if (row.finding != Finding::OK)
        {
            drawn.push_back({drawn.back().seconds, 0, 0, std::string(NameFinding(row.finding))});
        }
        const size_t room = MessageChart::MAX_ROWS - chart.rows.size();
        chart.isCut = chart.isCut || drawn.size() > room;
        drawn.resize(std::min(drawn.size(), room));
        chart.rows.insert(chart.rows.end(), drawn.begin(), drawn.end());
    }
    for (; !m_waiting.empty() && m_waiting.begin()->first == m_passed; ++m_passed)
    {
        m_takeRow(m_waiting.begin()->second);
        m_waiting.erase(m_waiting.begin());
    }
    return m_open.erase(open);
}

} // namespace ns3::aka::capture
