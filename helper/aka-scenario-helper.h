// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SCENARIO_HELPER_H
#define AKA_SCENARIO_HELPER_H

#include "ns3/aka-radio-access.h"
#include "ns3/aka-statistics.h"

#include "ns3/application-container.h"

namespace ns3::aka
{

class Options;
class Scenario;

/// Sets up serving and home networks, the links, and an application on each UE.
/// Every member throws an InputError for a value that it cannot use.
class ScenarioHelper
{
  public:
    ScenarioHelper();
    ~ScenarioHelper();

    /// Sets any option of `aka run`, written as on its command line: Set("rules", "3gpp").
    void Set(const std::string& option, const std::string& value);

    void SetProtocol(const std::string& name);

    /// Sets an attribute of the RadioChannel.
    void SetRadioAttribute(const std::string& name, const AttributeValue& value);

    /// Replaces the radio, with any link on which UEs and SNs have datagram sockets.
    void SetRadio(RadioInstaller installer);

    /// Fixes the random streams, and returns how many are taken. Call it before Install(), which
    /// draws keys and positions. The default is 0, as in `aka run`.
    int64_t AssignStreams(int64_t stream);

    /// Call it once, before Simulator::Run(). Output files are complete after Simulator::Destroy().
    Ptr<Statistics> Install(const NodeContainer& ues);

    /// Makes that UE begin a registration now, beyond its planned ones.
    void Register(uint32_t ue) const;

    // What Install() has made, until Simulator::Destroy().
    [[nodiscard]] ApplicationContainer GetUes() const;
    [[nodiscard]] ApplicationContainer GetSns() const;
    [[nodiscard]] ApplicationContainer GetHns() const;
    [[nodiscard]] Ptr<RadioChannel> GetRadioChannel() const;

  private:
    void RequireNotInstalled() const;
    [[nodiscard]] const Scenario& GetScenario() const;

    std::unique_ptr<Options> m_options;
    RadioInstaller m_installRadio;
    int64_t m_stream{0};
    Scenario* m_scenario{nullptr};
};

} // namespace ns3::aka

#endif // AKA_SCENARIO_HELPER_H
