// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LATENCY_HISTOGRAM_H
#define AKA_LATENCY_HISTOGRAM_H

#include "ns3/aka-results.h"
#include "ns3/aka-state-writer.h"

#include <unordered_map>

namespace ns3::aka
{

/// Returns a percentile by the nearest-rank method. `bins` must be non-empty and in rising order.
[[nodiscard]] inline double
FindPercentile(const std::vector<LatencyBin>& bins, unsigned percent)
{
    uint64_t total = 0;
    for (const LatencyBin& bin : bins)
    {
        total += bin.count;
    }
    auto bin = bins.begin();
    for (uint64_t upTo = bin->count; upTo * 100 < total * percent; upTo += bin->count)
    {
        ++bin;
    }
    return bin->milliseconds;
}

/// Collects latencies in bins of four significant digits, so that memory use does not grow with the
/// length of the run.
class LatencyHistogram
{
  public:
    void Add(int64_t nanoseconds)
    {
        constexpr int64_t FIVE_DIGITS = 10'000;
        int64_t width = 1;
        while (nanoseconds / width >= FIVE_DIGITS)
        {
            width *= 10;
        }
        Bin& bin = m_bins[nanoseconds - nanoseconds % width];
        ++bin.count;
        bin.excess += static_cast<double>(nanoseconds % width);
    }

    /// Fills in the latency bins, mean and percentiles of `results`.
    void Summarise(Results& results) const
    {
        uint64_t total = 0;
        double sum = 0;
        for (const int64_t start : SortKeys(m_bins))
        {
            const Bin& bin = m_bins.at(start);
            const auto count = static_cast<double>(bin.count);
            const double milliseconds = (static_cast<double>(start) + bin.excess / count) / 1e6;
            results.latencies.push_back({milliseconds, bin.count});
            total += bin.count;
            sum += milliseconds * count;
        }
        if (total == 0)
        {
            return;
        }
        results.latencyMeanMs = sum / static_cast<double>(total);
        results.latencyP50Ms = FindPercentile(results.latencies, 50);
        results.latencyP95Ms = FindPercentile(results.latencies, 95);
        results.latencyP99Ms = FindPercentile(results.latencies, 99);
    }

  private:
    struct Bin
    {
        uint64_t count{0};
        /// The sum of the latencies' offsets from the bin's start, in nanoseconds.
        double excess{0};
    };

    std::unordered_map<int64_t, Bin> m_bins; ///< Keyed by the bin's start in nanoseconds
};

} // namespace ns3::aka

#endif // AKA_LATENCY_HISTOGRAM_H
