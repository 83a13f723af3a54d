// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TRACE_FORMATS_H
#define AKA_TRACE_FORMATS_H

#include "ns3/aka-mobility-trace.h"
#include "ns3/aka-values.h"

namespace ns3::aka
{

// What the readers of the trace formats share.

constexpr double MAX_TRACE_METRES = 1e9;
constexpr double MAX_TRACE_SECONDS = 2400 * 3600;
constexpr double MAX_TRACE_SPEED = 1e30;

/// Throws an InputError unless the word is a number in the range.
/// \param what as in "a time in seconds"
[[nodiscard]] inline double
ReadTraceNumber(std::string_view word, const char* what, double min, double max)
{
    const auto number = TryParseNumber(word);
    if (!number || *number < min || *number > max)
    {
        throw InputError(Quoted(word) + " is not " + what + " from " + FormatNumber(min) + " to " +
                         FormatNumber(max) + "; write one such as 12.5, with a decimal point");
    }
    return *number;
}

/// Builds the path of a node whose position is known at certain times, and that moves in a straight
/// line between them.
class SampledPath
{
  public:
    explicit SampledPath(const Vector& start)
        : m_place(start)
    {
    }

    /// The times must not decrease.
    void Add(double time, const Vector& place)
    {
        if (time > m_time)
        {
            m_legs.push_back(Leg::Between(m_time, m_place, time, place));
        }
        m_time = time;
        m_place = place;
    }

    /// Returns the legs, and leaves this object empty.
    [[nodiscard]] std::vector<Leg> Finish()
    {
        m_legs.push_back({m_time, Leg::FOR_EVER, m_place, {}});
        m_legs.shrink_to_fit();
        return std::move(m_legs);
    }

    /// Returns the time of the last sample.
    [[nodiscard]] double GetTime() const
    {
        return m_time;
    }

    [[nodiscard]] const Vector& GetPlace() const
    {
        return m_place;
    }

  private:
    std::vector<Leg> m_legs;
    double m_time{0};
    Vector m_place;
};

/// Detects positions that are given in degrees instead of metres. Vehicles then cover far less
/// distance than their speeds imply.
class DegreeCheck
{
  public:
    /// Notes a vehicle's next sample. Call it before the sample is added to the path.
    void Add(const SampledPath& path, double time, const Vector& place, double speed)
    {
        m_covered += CalculateDistance(path.GetPlace(), place);
        m_driven += speed * (time - path.GetTime());
    }

    void RequireMetres(const TextReader& text) const
    {
        if (m_covered > 0 && m_covered * 1000 < m_driven)
        {
            throw InputError(
                text.GetName() +
                ": its positions are in degrees, not metres; run SUMO without --fcd-output.geo");
        }
    }

  private:
    double m_covered{0};
    double m_driven{0};
};

/// Makes a node wait where it enters, and stay where it leaves, since a trace may park it far away.
/// In the middle of an absence it jumps to the place where it returns.
void DropLegsWhileAway(TraceNode& node);

/// Finds the absences of a node whose legs come from a SampledPath. An absence lasts from the first
/// missing sample until the node's next sample.
/// \param step the time between the samples of the trace
void MarkGaps(TraceNode& node, double step);

// These two leave the trace's area for ReadTrace() to fill in.
[[nodiscard]] MobilityTrace ReadNs2Trace(TextReader& text);
[[nodiscard]] MobilityTrace ReadFcdTrace(TextReader& text);

} // namespace ns3::aka

#endif // AKA_TRACE_FORMATS_H
