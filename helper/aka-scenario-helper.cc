// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-scenario-helper.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-options.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-recorder.h"

#include "ns3/simulator.h"

#include <iostream>

namespace ns3::aka
{

namespace
{

template <typename App>
ApplicationContainer
ToContainer(const std::vector<Ptr<App>>& applications)
{
    ApplicationContainer container;
    for (const auto& application : applications)
    {
        container.Add(application);
    }
    return container;
}

void
CloseAll(std::shared_ptr<Recorders> recorders)
{
    for (const auto& recorder : *recorders)
    {
        recorder->Close();
    }
}

} // namespace

ScenarioHelper::ScenarioHelper()
    : m_options(std::make_unique<Options>())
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

int64_t
ScenarioHelper::AssignStreams(int64_t stream)
{
    RequireNotInstalled();
    m_stream = stream;
    return Scenario::STREAMS;
}

Ptr<Statistics>
ScenarioHelper::Install(const NodeContainer& ues)
{
    Set("ues", std::to_string(ues.GetN()));
    const Settings settings = m_options->Resolve();
    for (const std::string& warning : ListWarnings(settings))
    {
        std::cerr << "aka: warning: " << warning << '\n';
    }
    Scenario::ApplyGlobals(settings);
    m_scenario = &Scenario::Install(settings, ues, m_stream, m_installRadio);
    Simulator::ScheduleDestroy(&CloseAll, std::make_shared<Recorders>(MakeRecorders(*m_scenario)));
    return m_scenario->GetStatistics();
}

void
ScenarioHelper::Register(uint32_t ue) const
{
    GetScenario().GetUes().at(ue)->Register();
}

ApplicationContainer
ScenarioHelper::GetUes() const
{
    return ToContainer(GetScenario().GetUes());
}

ApplicationContainer
ScenarioHelper::GetSns() const
{
    return ToContainer(GetScenario().GetSns());
}

ApplicationContainer
ScenarioHelper::GetHns() const
{
    return ToContainer(GetScenario().GetHns());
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
