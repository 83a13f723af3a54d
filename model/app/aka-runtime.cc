// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-runtime.h"

#include "ns3/object-factory.h"
#include "ns3/simulation-singleton.h"

#include <iostream>
#include <sstream>
#include <utility>

namespace ns3::aka
{

namespace
{

/// The random streams from this one on serve T3346, far from any that a script assigns.
constexpr int64_t T3346_STREAMS = int64_t{1} << 60;

/// Applications may outlive the simulation, so they share the ownership of its Runtime.
struct RuntimeHolder
{
    std::shared_ptr<Runtime> runtime{std::make_shared<Runtime>()};
};

} // namespace

Ptr<RandomVariableStream>
MakeVariable(const std::string& text)
{
    ObjectFactory factory;
    std::istringstream in(text);
    in >> factory;
    const bool isWhole =
        !in.fail() && in.eof() && (text.find('[') == std::string::npos || text.back() == ']');
    return isWhole ? DynamicCast<RandomVariableStream>(factory.Create()) : nullptr;
}

Runtime::SeparateNumbering::SeparateNumbering()
    : m_previous(std::exchange(Get()->numbering, std::make_shared<Numbering>()))
{
}

Runtime::SeparateNumbering::~SeparateNumbering()
{
    Get()->numbering = m_previous;
}

const std::shared_ptr<Runtime>&
Runtime::Get()
{
    return SimulationSingleton<RuntimeHolder>::Get()->runtime;
}

KeyedRandom
Runtime::GetDefaultRandom(uint32_t ue)
{
    if (!m_defaultRandom)
    {
        m_defaultRandom = KeyedRandom::FromStream(-1);
    }
    return m_defaultRandom->Fork(ue);
}

KeyedRandom
Runtime::GetSnRandom()
{
    if (!m_snRandom)
    {
        m_snRandom = KeyedRandom::FromStream(T3346_STREAMS);
    }
    return *m_snRandom;
}

Duration
Runtime::DrawT3346(const RandomTime& time, double key)
{
    if (time.variable.empty())
    {
        return Duration(time.fixed.GetNanoSeconds());
    }
    Ptr<RandomVariableStream>& variable = m_variables[time.variable];
    if (!variable)
    {
        variable = MakeVariable(time.variable);
    }
    variable->SetStream(T3346_STREAMS + static_cast<int64_t>(key * 0x1p32));
    using Real = std::chrono::duration<double>;
    return std::chrono::round<Duration>(
        std::clamp(Real(variable->GetValue()), Real::zero(), Real(MAX_T3346)));
}

void
Runtime::WarnOnce(const std::string& topic, const std::string& warning)
{
    if (m_warnedTopics.insert(topic).second)
    {
        std::cerr << "aka: warning: " << warning << '\n';
    }
}

} // namespace ns3::aka
