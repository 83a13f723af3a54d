// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ESTIMATE_H
#define AKA_ESTIMATE_H

#include "ns3/aka-results.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace ns3::aka::sweep
{

struct Interval
{
    double low;
    double high;

    [[nodiscard]] double GetHalfWidth() const
    {
        return (high - low) / 2;
    }
};

/// An estimate of one quantity from the runs at one point of a sweep.
struct Estimate
{
    size_t runs = 0;                  ///< The number of runs that have a value
    std::optional<double> value;      ///< Empty if no run has a value
    std::optional<Interval> interval; ///< The 95% confidence interval; needs at least two runs
};

/// One run's contribution to a weighted mean.
struct WeightedValue
{
    double value;
    double weight = 1; ///< Must be greater than 0
};

/// Returns the weighted mean, with the Student-t interval of a ratio estimator. With equal weights,
/// that is the usual confidence interval of a mean.
[[nodiscard]] Estimate EstimateMean(const std::vector<WeightedValue>& runs);

/// Returns a percentile of the pooled latencies of all runs, with a bootstrap interval from
/// resampling whole runs. The bootstrap has a fixed seed, so the result is reproducible. Each run
/// must have at least one bin, and its bins must be in rising order.
[[nodiscard]] Estimate EstimatePercentile(const std::vector<const std::vector<LatencyBin>*>& runs,
                                          unsigned percent);

} // namespace ns3::aka::sweep

#endif // AKA_ESTIMATE_H
