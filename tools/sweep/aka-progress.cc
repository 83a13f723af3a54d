// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-progress.h"

#include "ns3/aka-groups.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <unistd.h>
#include <utility>

namespace ns3::aka::sweep
{
namespace
{

using namespace std::chrono_literals;

constexpr size_t BAR_WIDTH = 30;

std::string
FormatDuration(double seconds)
{
    const auto whole = std::llround(std::ceil(seconds));
    if (whole < 100)
    {
        return std::to_string(whole) + " s";
    }
    const auto minutes = (whole + 30) / 60;
    return (minutes < 60 ? "" : std::to_string(minutes / 60) + " h ") +
           std::to_string(minutes % 60) + " min";
}

} // namespace

ProgressBar::ProgressBar()
    : m_isTerminal(isatty(STDERR_FILENO) != 0)
{
}

ProgressBar::~ProgressBar()
{
    Erase();
}

void
ProgressBar::Draw(double share, const std::string& text)
{
    std::string bar(std::lround(share * BAR_WIDTH), '#');
    bar.resize(BAR_WIDTH, '-');
    // The cursor goes back to the start of the line, so that a warning takes the bar's place.
    std::cerr << "\r[" + bar + "] " + text + "\033[K\r";
    m_isDrawn = true;
}

void
ProgressBar::Erase()
{
    if (std::exchange(m_isDrawn, false))
    {
        std::cerr << "\r\033[K";
    }
}

std::string
ProgressBar::DescribeRest(double share) const
{
    const std::chrono::duration<double> spent = Clock::now() - m_start;
    return share > 0 && share < 1
               ? ", about " + FormatDuration(spent.count() * (1 / share - 1)) + " left"
               : "";
}

RunProgress::RunProgress(const Settings& settings)
    : m_settings(settings)
{
    constexpr uint32_t SLOW_TO_SET_UP = 100'000;
    if (IsOnTerminal() && settings.load.ues >= SLOW_TO_SET_UP)
    {
        Draw(0, "setting up " + std::to_string(settings.load.ues) + " UEs");
    }
}

void
RunProgress::OnRegistrationEnded(uint32_t /* ue */, const RegistrationRecord& record)
{
    m_plannedEnded += record.isPlanned;
}

void
RunProgress::OnEvent(const Actor& /* actor */, const Event& /* happened */)
{
    const auto now = Clock::now();
    if (!std::exchange(m_hasBegun, true))
    {
        m_start = now; // The set-up time is left out of the estimate.
    }
    if (now - m_lastShown < 1s)
    {
        return;
    }
    m_lastShown = now;

    // The run is over once its planned registrations are, or else at the end of its duration.
    double planned = 0;
    Time end;
    for (const Settings* own : ListPopulated(m_settings))
    {
        const bool isPlanned = !own->rules.staysRegistered && !own->load.arrivalRate;
        planned = isPlanned ? std::max(planned, own->load.CountRegistrations()) : INFINITY;
        end = std::max(end, own->load.duration.value_or(Time::Max()));
    }
    const double seconds = Simulator::Now().GetSeconds();
    const double share = std::min(
        std::max(static_cast<double>(m_plannedEnded) / planned, seconds / end.GetSeconds()),
        1.0);
    constexpr double LEAST_FOR_ESTIMATE = 0.001;
    Draw(share,
         FormatDuration(seconds) + " simulated" +
             (share < LEAST_FOR_ESTIMATE ? "" : DescribeRest(share)));
}

Progress::Progress(const std::vector<SweepRun>& pending, uint64_t total)
    : m_total(total),
      m_done(total - pending.size())
{
    for (const SweepRun& run : pending)
    {
        m_cost += run.point->cost.seconds;
    }
    if (IsOnTerminal())
    {
        m_lastShown -= 1s; // Lets the bar appear at once
    }
    Show();
}

void
Progress::Count(const SweepRun& run)
{
    ++m_done;
    m_costDone += run.point->cost.seconds;
    Show();
}

void
Progress::Show()
{
    const auto now = Clock::now();
    // In a log, the interval between lines grows with the elapsed time, so that a long sweep does
    // not flood it.
    const Clock::duration pause =
        IsOnTerminal() ? 100ms : std::max<Clock::duration>(10s, (now - m_start) / 10);
    if (now - m_lastShown < pause)
    {
        return;
    }
    m_lastShown = now;
    const double share = m_cost > 0 ? std::min(m_costDone / m_cost, 1.0) : 0;
    const std::string text = std::to_string(m_done) + " of " + std::to_string(m_total) + " runs" +
                             (m_done < m_total ? DescribeRest(share) : "");
    if (IsOnTerminal())
    {
        Draw(share, text);
    }
    else
    {
        std::cerr << "aka: " + text + '\n';
    }
}

void
Progress::Say(const std::string& line)
{
    Erase();
    std::cerr << "aka: " + line + '\n';
}

} // namespace ns3::aka::sweep
