// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-progress.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <unistd.h>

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

Progress::Progress(const std::vector<SweepRun>& pending, uint64_t total)
    : m_isTerminal(isatty(STDERR_FILENO) != 0),
      m_total(total),
      m_done(total - pending.size())
{
    for (const SweepRun& run : pending)
    {
        m_cost += run.point->cost.seconds;
    }
    if (m_isTerminal)
    {
        m_lastShown -= 1s; // Lets the bar appear at once
    }
    Show();
}

Progress::~Progress()
{
    Erase();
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
        m_isTerminal ? 100ms : std::max<Clock::duration>(10s, (now - m_start) / 10);
    if (now - m_lastShown < pause)
    {
        return;
    }
    m_lastShown = now;
    if (!m_isTerminal)
    {
        std::cerr << "aka: " + Describe() + '\n';
        return;
    }
    const double share = m_cost > 0 ? std::min(m_costDone / m_cost, 1.0) : 0;
    std::string bar(std::lround(share * BAR_WIDTH), '#');
    bar.resize(BAR_WIDTH, '-');
    std::cerr << "\r[" + bar + "] " + Describe() + "\033[K";
}

void
Progress::Say(const std::string& line)
{
    Erase();
    std::cerr << "aka: " + line + '\n';
}

std::string
Progress::Describe() const
{
    std::string text = std::to_string(m_done) + " of " + std::to_string(m_total) + " runs";
    if (m_costDone > 0 && m_done < m_total)
    {
        const std::chrono::duration<double> spent = Clock::now() - m_start;
        text += ", about " + FormatDuration(spent.count() * (m_cost / m_costDone - 1)) + " left";
    }
    return text;
}

void
Progress::Erase() const
{
    if (m_isTerminal)
    {
        std::cerr << "\r\033[K";
    }
}

} // namespace ns3::aka::sweep
