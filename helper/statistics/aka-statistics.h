// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STATISTICS_H
#define AKA_STATISTICS_H

#include "ns3/aka-results.h"

#include "ns3/application-container.h"
#include "ns3/ptr.h"
#include "ns3/simple-ref-count.h"

namespace ns3::aka
{

/// Collects the results for a set of UEs, including the messages that SNs and HNs send on their
/// behalf. AttachStatistics() and ScenarioHelper::Install() create it.
class Statistics : public SimpleRefCount<Statistics>
{
  public:
    virtual ~Statistics() = default;

    /// Gives the results so far, and may also be called after Simulator::Destroy(). A registration
    /// that is under way counts as unfinished, and a message in flight counts as dropped.
    [[nodiscard]] virtual Results GetSummary() const = 0;
};

/// Starts counting for those UEs. What the SNs and HNs do for other UEs is left out, so a call for
/// each set of UEs gives each set's results. The applications do not see cells or attackers, so the
/// columns `handovers`, `sn_changes` and `replays` stay 0; only a ScenarioHelper counts those.
///
/// Throws std::invalid_argument if a container holds another kind of application, if an SN or an HN
/// is missing, if a ScenarioHelper's applications are mixed with others, or if a UE has started.
/// \param sns every SN that reaches the UEs' home networks
/// \param hns every replica of those home networks
[[nodiscard]] Ptr<Statistics> AttachStatistics(const ApplicationContainer& ues,
                                               const ApplicationContainer& sns,
                                               const ApplicationContainer& hns);

} // namespace ns3::aka

#endif // AKA_STATISTICS_H
