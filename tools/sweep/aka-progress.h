// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROGRESS_H
#define AKA_PROGRESS_H

#include "ns3/aka-plan.h"

#include <chrono>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// Shows a sweep's progress on standard error, as a bar on a terminal and as occasional lines
/// otherwise.
class Progress
{
  public:
    /// \param pending the runs still to be executed
    /// \param total the number of runs in the sweep, including those already stored
    Progress(const std::vector<SweepRun>& pending, uint64_t total);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void Count(const SweepRun& run);
    void Show();

    /// Prints a message on its own line, above the bar.
    void Say(const std::string& line);

  private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] std::string Describe() const;
    void Erase() const;

    bool m_isTerminal;
    uint64_t m_total;
    uint64_t m_done;
    /// The estimated seconds of all pending runs. Progress is weighted by this, because the longest
    /// runs start first.
    double m_cost = 0;
    double m_costDone = 0;
    Clock::time_point m_start = Clock::now();
    Clock::time_point m_lastShown = m_start;
};

} // namespace ns3::aka::sweep

#endif // AKA_PROGRESS_H
