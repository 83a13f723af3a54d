// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CAPTURE_ANALYSIS_H
#define AKA_CAPTURE_ANALYSIS_H

#include "ns3/aka-captured-attempt.h"
#include "ns3/aka-message-chart.h"

#include <memory>

namespace ns3::aka::capture
{

/// Sorts the messages of a capture into attempts, and passes on a row for each, in the order in
/// which they began.
class CaptureAnalysis
{
  public:
    /// \param lab must outlive this object
    /// \param chartUe the number or the IMSI of the UE whose messages are drawn, or empty
    CaptureAnalysis(LabKeys& lab,
                    std::function<void(const AttemptRow&)> takeRow,
                    std::string chartUe = "");

    /// Reads the file, and returns what ReadCapture() does, with further warnings.
    [[nodiscard]] CaptureFacts Read(const std::string& path);

    UeDirectory ues;
    CaptureTotals totals;
    MessageChart chart; ///< Has no rows if no UE matches `chartUe`

  private:
    using ConnectionKey = std::pair<uint32_t, uint32_t>; ///< The association, and the UE's id in it

    struct Open
    {
        uint64_t order;
        std::unique_ptr<CapturedAttempt> attempt;
        std::vector<MessageChart::Row> drawn{};
    };

    using Connections = std::map<ConnectionKey, Open>;

    void Take(const CapturedMessage& message);
    void CloseIdle(Nanoseconds now);
    Connections::iterator Close(Connections::iterator open, AttemptEnd end);

    LabKeys& m_lab;
    std::function<void(const AttemptRow&)> m_takeRow;
    std::string m_chartUe;
    Connections m_open;
    /// Finished rows that wait for an earlier attempt to end, by order.
    std::map<uint64_t, AttemptRow> m_waiting;
    uint64_t m_opened{0};
    uint64_t m_passed{0};
    Nanoseconds m_now{};
    Nanoseconds m_lastSweep{};
};

} // namespace ns3::aka::capture

#endif // AKA_CAPTURE_ANALYSIS_H
