// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUMO_EXPORT_H
#define AKA_SUMO_EXPORT_H

#include "ns3/aka-ns2-file.h"

namespace ns3::aka
{

/// Tells which nodes of a file in ns-2's format come from SUMO's export, where a line gives a
/// position at its time and not a destination.
class SumoRecogniser
{
  public:
    explicit SumoRecogniser(const Ns2File& file);

    /// Returns the node's sampling interval, or nothing if it is not one of SUMO's.
    [[nodiscard]] std::optional<double> FindStep(const Ns2Script& script) const;

  private:
    std::optional<double> m_commonStep;
};

/// Returns true if a node starts late and has some of the marks of SUMO's export.
[[nodiscard]] bool ResemblesSumos(const Ns2Script& script);

} // namespace ns3::aka

#endif // AKA_SUMO_EXPORT_H
