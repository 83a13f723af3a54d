// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-scenario-helper.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-options.h"
#include "ns3/aka-population.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-runtime.h"

#include "ns3/simulator.h"

#include <iostream>

namespace ns3::aka
{

namespace
{

void
CloseAtDestroy(std::shared_ptr<Recorders> recorders)
{
    CloseAll(*recorders);
}

} // namespace

ScenarioHelper::ScenarioHelper()
    : m_options(std::make_unique<Options>(nullptr))
{
}

ScenarioHelper::~ScenarioHelper() = default;

void
ScenarioHelper::Set(const std::string& option, const std::string& value)
{
    RequireNotInstalled();
    m_options->Set(option, value);
}

void
ScenarioHelper::SetProtocol(const std::string& name)
{
    Set("protocol", name);
}

void
ScenarioHelper::SetRadioAttribute(const std::string& name, const AttributeValue& value)
{
    Set(RadioChannel::GetTypeId().GetName() + "::" + name, FormatAttribute(value));
}

void
ScenarioHelper::SetRadio(RadioInstaller installer)
{
    RequireNotInstalled();
    m_installRadio = std::move(installer);
}

void
ScenarioHelper::SetStopWhenDone(bool stops)
{
    RequireNotInstalled();
    m_stopsWhenDone = stops;
}

int64_t
ScenarioHelper::AssignStreams(int64_t stream)
{
    RequireNotInstalled();
    m_stream = stream;
    return stream::COUNT;
}

Ptr<Statistics>
ScenarioHelper::Install(const NodeContainer& ues)
{
    Set("ues", std::to_string(ues.GetN()));
    if (m_installRadio)
    {
        m_options->ReplaceRadio();
    }
    const Settings settings = m_options->Resolve();
    for (const std::string& warning : ListWarnings(settings))
    {
        std::cerr << "aka: warning: " << warning << '\n';
    }
    Scenario::ApplyGlobals(settings);
    const int64_t nextFree = Runtime::Get()->scenarios++ * stream::COUNT;
    m_scenario = &Scenario::Install(settings, ues, m_stream.value_or(nextFree), m_installRadio);
    m_scenario->GetMonitor().stopsSimulator = m_stopsWhenDone;
    Simulator::ScheduleDestroy(&CloseAtDestroy,
                               std::make_shared<Recorders>(MakeRecorders(*m_scenario)));
    return m_scenario->GetTally();
}

void
ScenarioHelper::Register(uint32_t ue) const
{
    const auto& ues = GetScenario().GetApplications().ues;
    if (ue >= ues.size())
    {
        throw std::out_of_range("there is no UE " + std::to_string(ue) +
                                "; they are counted from 0 to " + std::to_string(ues.size() - 1));
    }
    ues[ue]->Register();
}

ApplicationContainer
ScenarioHelper::GetUes() const
{
    return ToContainer(GetScenario().GetApplications().ues);
}

ApplicationContainer
ScenarioHelper::GetSns() const
{
    return ToContainer(GetScenario().GetApplications().sns);
}

ApplicationContainer
ScenarioHelper::GetHns() const
{
    return ToContainer(GetScenario().GetApplications().hns);
}

Ptr<RadioChannel>
ScenarioHelper::GetRadioChannel() const
{
    return GetScenario().GetRadio().GetChannel();
}

void
ScenarioHelper::RequireNotInstalled() const
{
    if (m_scenario)
    {
        throw std::logic_error("a ScenarioHelper cannot be changed after Install()");
    }
}

const Scenario&
ScenarioHelper::GetScenario() const
{
    if (!m_scenario)
    {
        throw std::logic_error("call ScenarioHelper::Install() first");
    }
    return *m_scenario;
}

} // namespace ns3::aka
