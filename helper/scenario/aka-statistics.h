// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STATISTICS_H
#define AKA_STATISTICS_H

#include "ns3/aka-results.h"

#include "ns3/simple-ref-count.h"

namespace ns3::aka
{

/// Counts what happens in a scenario.
class Statistics : public SimpleRefCount<Statistics>
{
  public:
    virtual ~Statistics() = default;

    /// The results so far. A registration that is under way counts as unfinished, and a message
    /// on its way as dropped.
    [[nodiscard]] virtual Results GetSummary() const = 0;
};

} // namespace ns3::aka

#endif // AKA_STATISTICS_H
