// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SCENARIO_H
#define AKA_SCENARIO_H

#include "ns3/aka-arrivals.h"
#include "ns3/aka-population.h"
#include "ns3/aka-run-monitor.h"
#include "ns3/aka-tally.h"

#include <cstdint>

namespace ns3::aka
{

/// Holds the radio, the applications and the statistics of one run, until Simulator::Destroy().
class Scenario
{
  public:
    /// Applies the seed, the run and the attribute defaults of the settings. Call it before
    /// creating any node.
    static void ApplyGlobals(const Settings& settings);

    /// Builds a scenario around the UEs' nodes, of which there must be as many as the settings say.
    /// \param firstStream the first of the stream::COUNT random streams that it may take
    /// \param installRadio builds the radio in place of the one that the settings describe
    static Scenario& Install(const Settings& settings,
                             const NodeContainer& ues,
                             int64_t firstStream = 0,
                             const RadioInstaller& installRadio = {});

    Scenario(const Scenario&) = delete;
    Scenario& operator=(const Scenario&) = delete;

    [[nodiscard]] const Settings& GetSettings() const
    {
        return m_settings;
    }

    [[nodiscard]] const Population& GetPopulation() const
    {
        return m_population;
    }

    [[nodiscard]] const Applications& GetApplications() const
    {
        return m_applications;
    }

    [[nodiscard]] RadioAccess& GetRadio() const
    {
        return *m_radio;
    }

    /// Gives the index of the SN that serves the UE now.
    [[nodiscard]] uint32_t GetServingSn(uint32_t ue) const
    {
        return m_snOfUe.at(ue);
    }

    [[nodiscard]] Ptr<Tally> GetTally() const
    {
        return m_tally;
    }

    [[nodiscard]] RunMonitor& GetMonitor() const
    {
        return *m_monitor;
    }

    /// Is called for each REGISTRATION REQUEST that the flood replays to an SN.
    std::function<void(uint32_t sn, ByteView request)> onReplay;

  private:
    Scenario(Settings settings, int64_t firstStream);

    void BuildRadio(const NodeContainer& ues,
                    const NodeContainer& sns,
                    int64_t stream,
                    const RadioInstaller& installRadio);
    void OnHandover(uint32_t ue, uint32_t sn);

    /// Tells the UE's application in which network, tracking area and cell it is.
    void PlaceUe(uint32_t ue);

    Settings m_settings;
    Population m_population;
    std::unique_ptr<RadioAccess> m_radio;
    std::vector<uint8_t> m_snOfUe;
    uint32_t m_handovers{0};
    Applications m_applications;
    std::unique_ptr<RunMonitor> m_monitor;
    Ptr<Tally> m_tally;
    std::unique_ptr<Arrivals> m_arrivals;
};

} // namespace ns3::aka

#endif // AKA_SCENARIO_H
