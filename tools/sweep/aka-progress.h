// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROGRESS_H
#define AKA_PROGRESS_H

#include "ns3/aka-plan.h"

#include <chrono>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// A bar on the last line of standard error, if that is a terminal. It is erased at the end.
class ProgressBar
{
  public:
    ProgressBar();
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    [[nodiscard]] bool IsOnTerminal() const
    {
        return m_isTerminal;
    }

  protected:
    using Clock = std::chrono::steady_clock;

    void Draw(double share, const std::string& text);
    void Erase();

    /// Gives ", about 5 min left" if that share of the work has been done since m_start.
    [[nodiscard]] std::string DescribeRest(double share) const;

    Clock::time_point m_start = Clock::now();
    Clock::time_point m_lastShown = m_start;

  private:
    bool m_isTerminal;
    bool m_isDrawn{false};
};

/// Shows the simulated time of a single run, and an estimate of the time left. It schedules no
/// event, and so changes no result.
class RunProgress : public ProgressBar, public RoleObserver
{
  public:
    /// The settings must outlive this object.
    explicit RunProgress(const Settings& settings);

  private:
    void OnEvent(const Actor& actor, const Event& happened) override;
    void OnRegistrationEnded(uint32_t ue, const RegistrationRecord& record) override;

    const Settings& m_settings;
    bool m_hasBegun{false};
    uint64_t m_plannedEnded{0};
};

/// Shows a sweep's progress on standard error, as a bar on a terminal and as occasional lines
/// otherwise.
class Progress : public ProgressBar
{
  public:
    /// \param pending the runs still to be executed
    /// \param total the number of runs in the sweep, including those already stored
    Progress(const std::vector<SweepRun>& pending, uint64_t total);

    void Count(const SweepRun& run);
    void Show();

    /// Prints a message on its own line, above the bar.
    void Say(const std::string& line);

  private:
    uint64_t m_total;
    uint64_t m_done;
    /// The estimated seconds of all pending runs. Progress is weighted by this, because the longest
    /// runs start first.
    double m_cost = 0;
    double m_costDone = 0;
};

} // namespace ns3::aka::sweep

#endif // AKA_PROGRESS_H
