// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-trace-formats.h"
#include "ns3/aka-xml.h"

#include <cmath>
#include <unordered_map>

namespace ns3::aka
{

namespace
{

/// Reads SUMO's floating car data: a series of time steps, each with the vehicles and persons that
/// are there.
class FcdReader
{
  public:
    void Add(const XmlElement& element)
    {
        if (element.depth == 0 && element.name != "fcd-export")
        {
            throw InputError(
                "this XML holds " + Quoted(element.name) +
                ", and not SUMO's floating car data; give the file that sumo --fcd-output writes");
        }
        if (element.depth == 1 && element.name == "timestep")
        {
            StartStep(ReadTime(Require(element, "time")));
        }
        else if (element.name == "vehicle" || element.name == "person" ||
                 element.name == "container")
        {
            AddSample(element);
        }
    }

    MobilityTrace Finish(const TextReader& text)
    {
        if (m_paths.empty())
        {
            throw InputError(text.GetName() +
                             ": holds no vehicle or person; let SUMO run until one has departed");
        }
        m_degrees.RequireMetres(text);
        constexpr double USUAL_STEP = 1;
        for (size_t i = 0; i < m_paths.size(); ++i)
        {
            m_trace.nodes[i].leaves = m_paths[i].GetTime() + m_step.value_or(USUAL_STEP);
            m_trace.nodes[i].legs = m_paths[i].Finish();
            MarkGaps(m_trace.nodes[i], m_step.value_or(USUAL_STEP));
        }
        return std::move(m_trace);
    }

  private:
    static std::string_view Require(const XmlElement& element, const char* name)
    {
        if (const auto value = element.Find(name))
        {
            return *value;
        }
        throw InputError("the " + std::string(element.name) + " has no attribute " + name +
                         "; let SUMO write id, x and y");
    }

    static double Read(const XmlElement& element,
                       const char* name,
                       const char* what,
                       double min,
                       double max)
    {
        return ReadTraceNumber(Require(element, name), what, min, max);
    }

    /// Reads seconds, or [days:]hours:minutes:seconds as SUMO's --human-readable-time writes it.
    static double ReadTime(std::string_view text)
    {
        double seconds = 0;
        for (const double unit : {1, 60, 3600, 24 * 3600})
        {
            const size_t colon = text.rfind(':');
            seconds +=
                unit *
                ReadTraceNumber(text.substr(colon + 1), "a time in seconds", 0, MAX_TRACE_SECONDS);
            if (colon == std::string_view::npos && seconds <= MAX_TRACE_SECONDS)
            {
                return seconds;
            }
            text = text.substr(0, colon);
        }
        throw InputError("the time is later than the limit of 2400 hours");
    }

    void StartStep(double time)
    {
        if (m_time && time <= *m_time)
        {
            throw InputError("this time step is not later than the one before; give the output of "
                             "one run of SUMO");
        }
        if (m_time)
        {
            m_step = std::min(m_step.value_or(INFINITY), time - *m_time);
        }
        m_time = time;
    }

    void AddSample(const XmlElement& element)
    {
        if (!m_time || element.depth < 2)
        {
            throw InputError("the " + std::string(element.name) + " is not inside a timestep");
        }
        const auto readAxis = [&](const char* name) {
            return Read(element, name, "a position in metres", -MAX_TRACE_METRES, MAX_TRACE_METRES);
        };
        // The height is left out, since it is that of the terrain and the cells stand on level
        // ground.
        const Vector place{readAxis("x"), readAxis("y"), 0};
        // A person may have the same id as a vehicle.
        const std::string key = element.name[0] + std::string(Require(element, "id"));
        const auto [entry, isNew] = m_indices.try_emplace(key, m_paths.size());
        if (isNew)
        {
            m_paths.emplace_back(place);
            m_trace.nodes.push_back({entry->second, {}, *m_time, {}, TraceForm::FLOATING_CAR});
        }
        SampledPath& path = m_paths[entry->second];
        if (!isNew && path.GetTime() == *m_time)
        {
            throw InputError("this " + std::string(element.name) +
                             " is in its time step twice; give each its own id");
        }
        if (!isNew)
        {
            constexpr double WALKING_SPEED = 1;
            const double speed =
                element.Find("speed")
                    ? Read(element, "speed", "a speed in m/s", -MAX_TRACE_SPEED, MAX_TRACE_SPEED)
                    : WALKING_SPEED;
            m_degrees.Add(path, *m_time, place, speed);
        }
        path.Add(*m_time, place);
    }

    MobilityTrace m_trace;
    std::vector<SampledPath> m_paths; ///< One for each node of the trace
    std::unordered_map<std::string, uint32_t> m_indices;
    std::optional<double> m_time;
    std::optional<double> m_step; ///< The shortest so far
    DegreeCheck m_degrees;
};

} // namespace

MobilityTrace
ReadFcdTrace(TextReader& text)
{
    FcdReader reader;
    ReadXml(text, [&reader](const XmlElement& element) { reader.Add(element); });
    return reader.Finish(text);
}

} // namespace ns3::aka
