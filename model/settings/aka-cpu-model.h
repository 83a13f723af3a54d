// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CPU_MODEL_H
#define AKA_CPU_MODEL_H

#include "ns3/aka-step.h"

namespace ns3::aka
{

/// Microseconds for each operation, in the order of Operation.
using CpuCosts = std::array<double, CPU_OPERATIONS>;

/// Gives the built-in table of costs that cpu=measured uses.
[[nodiscard]] CpuCosts GetShippedCpuCosts();

/// Says how long a role's step takes in simulated time.
class CpuModel
{
  public:
    /// Reads "measured", "paper", "none", or a text as Format() writes it. Gives nothing for any
    /// other text.
    [[nodiscard]] static std::optional<CpuModel> Parse(const std::string& text);

    CpuModel() = default;

    explicit CpuModel(const CpuCosts& costs)
        : m_costs(costs)
    {
    }

    /// Writes the costs as "sha256=0.06 hmac=0.5 ...".
    [[nodiscard]] std::string Format() const;

    /// Whether no step takes any time.
    [[nodiscard]] bool IsFree() const
    {
        return !m_usesPaperTimes && m_costs == CpuCosts{};
    }

    /// Gives the time of a step in which those operations were counted.
    [[nodiscard]] Duration Charge(const OperationCounts& counts, const Step& step) const;

    /// Gives the time for which a request occupies one of the HN's workers, in addition to
    /// Charge(). It is zero except under cpu=paper.
    [[nodiscard]] Duration ChargeRequest(RequestKind kind,
                                         const SessionProtocol& protocol,
                                         ResyncFlow flow) const;

  private:
    CpuCosts m_costs{};
    /// If true, each role is charged the paper's time once for each attempt, instead of a time for
    /// each operation.
    bool m_usesPaperTimes{false};
};

} // namespace ns3::aka

#endif // AKA_CPU_MODEL_H
