// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CELL_MODEL_H
#define AKA_CELL_MODEL_H

#include "ns3/mobility-model.h"
#include "ns3/nstime.h"
#include "ns3/propagation-loss-model.h"

#include <optional>

namespace ns3::aka
{

/// What all cells have in common: the signal, the errors that follow from it, and the rules of
/// handover. One link budget serves both directions, and there is no interference.
class CellModel : public Object
{
  public:
    static TypeId GetTypeId();

    /// Fixes the streams of the PropagationLossModel, and returns the number used.
    int64_t AssignStreams(int64_t stream);

    /// The one given by attribute, or else a log-distance model with PathLossExponent.
    [[nodiscard]] Ptr<PropagationLossModel> GetPropagationLossModel();

    /// The probability that a packet between a site and a UE is lost: a logistic curve of the SNR.
    /// Nothing if the PropagationLossModel breaks down, as some do at a height of zero.
    [[nodiscard]] std::optional<double> GetErrorRate(Ptr<MobilityModel> site,
                                                     Ptr<MobilityModel> ue);

    /// Gives a site or a UE what the models of ns-3's buildings module expect to find on it.
    void Equip(Ptr<MobilityModel> mobility);

    /// Hysteresis as a ratio of distances, which is above 1.
    [[nodiscard]] double GetHandoverRatio() const;

    [[nodiscard]] Time GetInterruption() const;
    [[nodiscard]] Time GetPollInterval() const;
    [[nodiscard]] double GetSiteHeight() const;

  private:
    Ptr<PropagationLossModel> m_propagation;
    double m_exponent{};
    double m_txPower{};
    double m_noise{};
    double m_halfLossSnr{};
    double m_errorSlope{};
    double m_hysteresis{};
    double m_siteHeight{};
    Time m_interruption;
    Time m_pollInterval;
};

} // namespace ns3::aka

#endif // AKA_CELL_MODEL_H
