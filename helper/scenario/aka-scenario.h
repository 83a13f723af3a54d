// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SCENARIO_H
#define AKA_SCENARIO_H

#include "ns3/aka-hn-application.h"
#include "ns3/aka-population.h"
#include "ns3/aka-radio-access.h"
#include "ns3/aka-sn-application.h"
#include "ns3/aka-statistics.h"
#include "ns3/aka-ue-application.h"

namespace ns3::aka
{

class Tally;

/// Connects to a trace source of each application, with one look-up for all.
template <typename App>
void
Connect(const std::vector<Ptr<App>>& applications,
        const std::string& source,
        const CallbackBase& callback)
{
    const auto accessor = App::GetTypeId().LookupTraceSourceByName(source);
    for (const auto& application : applications)
    {
        accessor->ConnectWithoutContext(PeekPointer(application), callback);
    }
}

/// The nodes, links and applications of one run. It lives until Simulator::Destroy().
class Scenario
{
  public:
    /// Applies the seed, the run and the attributes of the settings. Call it before making nodes.
    static void ApplyGlobals(const Settings& settings);

    /// `ues` must hold settings.ues nodes. Takes random streams from `firstStream` on.
    static Scenario& Install(const Settings& settings,
                             const NodeContainer& ues,
                             int64_t firstStream = 0,
                             const RadioInstaller& installRadio = {});

    /// No scenario takes more random streams than this.
    static constexpr int64_t STREAMS = 1000;

    Scenario(const Scenario&) = delete;
    Scenario& operator=(const Scenario&) = delete;
    ~Scenario();

    [[nodiscard]] const Settings& GetSettings() const
    {
        return m_settings;
    }

    [[nodiscard]] const Population& GetPopulation() const
    {
        return m_population;
    }

    [[nodiscard]] std::shared_ptr<const SubscriberDirectory> GetDirectory() const
    {
        return m_population.directory;
    }

    [[nodiscard]] const std::vector<Ptr<UeApplication>>& GetUes() const
    {
        return m_ues;
    }

    [[nodiscard]] const std::vector<Ptr<SnApplication>>& GetSns() const
    {
        return m_sns;
    }

    /// The replicas of the first home network, then those of the next.
    [[nodiscard]] const std::vector<Ptr<HnApplication>>& GetHns() const
    {
        return m_hns;
    }

    [[nodiscard]] RadioAccess& GetRadio() const
    {
        return *m_radio;
    }

    [[nodiscard]] Ptr<Statistics> GetStatistics() const;

    [[nodiscard]] bool IsAnyUeOn() const
    {
        return m_uesOn > 0;
    }

    /// Connects to a trace source of RoleApplication, on every application.
    void ConnectAll(const std::string& source, const CallbackBase& callback) const;

    /// An attacker calls each of these for a first message that it replays to an SN.
    std::vector<std::function<void(uint32_t sn, ByteView request)>> onReplay;

    /// And this for each answer that reaches it.
    std::function<void()> onAttackerRx;

  private:
    Scenario(const Settings& settings, int64_t firstStream);

    void InstallHomeNetworks();
    void InstallServingNetworks(const NodeContainer& nodes);
    void InstallUes(const NodeContainer& nodes);
    void ScheduleFaults();
    void OnHandover(uint32_t ue, uint32_t sn);
    void OnSwitchedOff(uint32_t ue);
    void StopWhenQuiet(bool wasQuiet);

    Settings m_settings;
    int64_t m_stream; ///< The next one to take
    std::shared_ptr<Runtime> m_runtime;
    Population m_population;
    std::unique_ptr<RadioAccess> m_radio;
    std::vector<Ptr<UeApplication>> m_ues;
    std::vector<Ptr<SnApplication>> m_sns;
    std::vector<Ptr<HnApplication>> m_hns;
    std::vector<uint8_t> m_snOfUe;
    uint32_t m_uesOn{0};
    Ptr<Tally> m_tally;
};

} // namespace ns3::aka

#endif // AKA_SCENARIO_H
