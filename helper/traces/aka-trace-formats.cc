// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-trace-formats.h"

#include "ns3/aka-values.h"

namespace ns3::aka
{

double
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

void
SampledPath::Add(double time, const Vector& place)
{
    if (time > m_time)
    {
        m_legs.push_back(Leg::Between(m_time, m_place, time, place));
    }
    m_time = time;
    m_place = place;
}

std::vector<Leg>
SampledPath::Finish()
{
    m_legs.push_back({m_time, Leg::FOR_EVER, m_place, {}});
    m_legs.shrink_to_fit();
    return std::move(m_legs);
}

void
DegreeCheck::Add(const SampledPath& path, double time, const Vector& place, double speed)
{
    m_covered += CalculateDistance(path.GetPlace(), place);
    m_driven += speed * (time - path.GetTime());
}

void
DegreeCheck::RequireMetres(const TextReader& text) const
{
    if (m_covered > 0 && m_covered * 1000 < m_driven)
    {
        throw InputError(
            text.GetName() +
            ": its positions are in degrees, not metres; run SUMO without --fcd-output.geo");
    }
}

} // namespace ns3::aka
