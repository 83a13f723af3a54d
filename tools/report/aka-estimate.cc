// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-estimate.h"

#include "ns3/aka-latency-histogram.h"

#include <algorithm>
// With long double, Boost's initialisers throw at start-up under Valgrind, which lacks its range.
#define BOOST_MATH_PROMOTE_DOUBLE_POLICY false
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <random>

namespace ns3::aka::sweep
{
namespace
{

constexpr size_t RESAMPLES = 2000;

/// Returns the half-width of a 95% confidence interval in standard errors, for this many runs.
double
GetStudentFactor(double runs)
{
    return boost::math::quantile(boost::math::students_t(runs - 1), 0.975);
}

/// Finds a percentile of the pooled latencies of several runs. A run may be included more than
/// once, as bootstrap resampling requires.
class RunPool
{
  public:
    RunPool(const std::vector<const std::vector<LatencyBin>*>& runs, unsigned percent)
        : m_percent(percent)
    {
        // A pooled percentile always lies between the lowest and the highest percentile of the
        // individual runs, so only the latencies in that range are candidates.
        double lowest = INFINITY;
        double highest = 0;
        for (const auto* bins : runs)
        {
            const double own = FindPercentile(*bins, percent);
            lowest = std::min(lowest, own);
            highest = std::max(highest, own);
        }
        for (const auto* bins : runs)
        {
            auto& cumulative = m_cumulative.emplace_back();
            uint64_t count = 0;
            for (const LatencyBin& bin : *bins)
            {
                count += bin.count;
                cumulative.push_back({bin.milliseconds, count});
                if (bin.milliseconds >= lowest && bin.milliseconds <= highest)
                {
                    m_candidates.push_back(bin.milliseconds);
                }
            }
        }
        std::sort(m_candidates.begin(), m_candidates.end());
        m_candidates.erase(std::unique(m_candidates.begin(), m_candidates.end()),
                           m_candidates.end());
    }

    /// \param copies how often each run is in the pool
    [[nodiscard]] double GetPercentile(const std::vector<uint64_t>& copies) const
    {
        const uint64_t total = CountUpTo(INFINITY, copies);
        return *std::partition_point(m_candidates.begin(), m_candidates.end(), [&](double latency) {
            return CountUpTo(latency, copies) * 100 < total * m_percent;
        });
    }

  private:
    [[nodiscard]] uint64_t CountUpTo(double latency, const std::vector<uint64_t>& copies) const
    {
        uint64_t count = 0;
        for (size_t run = 0; run < copies.size(); ++run)
        {
            const auto& bins = m_cumulative[run];
            const auto end = std::partition_point(bins.begin(), bins.end(), [&](const auto& bin) {
                return bin.milliseconds <= latency;
            });
            count += end == bins.begin() ? 0 : copies[run] * std::prev(end)->count;
        }
        return count;
    }

    unsigned m_percent;
    std::vector<std::vector<LatencyBin>> m_cumulative; ///< Each count includes the bins below it
    std::vector<double> m_candidates;                  ///< In rising order
};

} // namespace

Estimate
EstimateMean(const std::vector<WeightedValue>& runs)
{
    if (runs.empty())
    {
        return {};
    }
    // An incremental mean has no rounding error if all values are equal, so that their interval has
    // a width of exactly zero.
    double weights = 0;
    double mean = 0;
    for (const auto& [value, weight] : runs)
    {
        weights += weight;
        mean += (value - mean) * (weight / weights);
    }
    if (runs.size() == 1)
    {
        return {1, mean, std::nullopt};
    }
    // The variance of a ratio estimator (Cochran, Sampling Techniques, chapter 6).
    const auto n = static_cast<double>(runs.size());
    double squares = 0;
    for (const auto& [value, weight] : runs)
    {
        squares += std::pow((value - mean) * weight / weights, 2);
    }
    const double half = GetStudentFactor(n) * std::sqrt(squares * n / (n - 1));
    return {runs.size(), mean, Interval{mean - half, mean + half}};
}

Estimate
EstimatePercentile(const std::vector<const std::vector<LatencyBin>*>& runs, unsigned percent)
{
    if (runs.empty())
    {
        return {};
    }
    const RunPool pool(runs, percent);
    const double value = pool.GetPercentile(std::vector<uint64_t>(runs.size(), 1));
    if (runs.size() == 1)
    {
        return {1, value, std::nullopt};
    }
    std::mt19937_64 random(1);
    std::vector<double> resampled(RESAMPLES);
    for (double& percentile : resampled)
    {
        std::vector<uint64_t> copies(runs.size());
        for (size_t draw = 0; draw < runs.size(); ++draw)
        {
            ++copies[random() % runs.size()];
        }
        percentile = pool.GetPercentile(copies);
    }
    std::sort(resampled.begin(), resampled.end());

    // With few runs, the middle 95% of the resamples is too narrow an interval. It is widened to
    // match a t interval (Hesterberg's expanded percentile interval).
    const auto n = static_cast<double>(runs.size());
    const double tail =
        boost::math::cdf(boost::math::normal(), -std::sqrt(n / (n - 1)) * GetStudentFactor(n));
    const auto skipped = static_cast<size_t>(tail * RESAMPLES);
    return {runs.size(), value, Interval{resampled[skipped], resampled[RESAMPLES - 1 - skipped]}};
}

} // namespace ns3::aka::sweep
