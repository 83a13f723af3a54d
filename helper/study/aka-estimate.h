// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ESTIMATE_H
#define AKA_ESTIMATE_H

#include <cstddef>
#include <optional>
#include <vector>

namespace ns3::aka::sweep
{

/// The mean of one value from each replication, with its 95% Student-t interval.
struct Estimate
{
    size_t runs = 0;
    std::optional<double> mean;      ///< None without a run
    std::optional<double> halfWidth; ///< None with fewer than two
};

[[nodiscard]] Estimate EstimateMean(const std::vector<double>& values);

[[nodiscard]] double RoundToDigits(double value, int significantDigits);

} // namespace ns3::aka::sweep

#endif // AKA_ESTIMATE_H
