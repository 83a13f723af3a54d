// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-estimate.h"

#include <array>
#include <boost/math/distributions/students_t.hpp>
#include <charconv>
#include <cmath>

namespace ns3::aka::sweep
{

Estimate
EstimateMean(const std::vector<double>& values)
{
    Estimate estimate;
    estimate.runs = values.size();
    if (values.empty())
    {
        return estimate;
    }
    // Welford's method, which gives equal values an interval of exactly zero.
    double n = 0;
    double mean = 0;
    double squares = 0;
    for (const double value : values)
    {
        const double step = value - mean;
        mean += step / ++n;
        squares += step * (value - mean);
    }
    estimate.mean = mean;
    if (n > 1)
    {
        const double t = boost::math::quantile(boost::math::students_t(n - 1), 0.975);
        estimate.halfWidth = t * std::sqrt(squares / (n - 1) / n);
    }
    return estimate;
}

double
RoundToDigits(double value, int significantDigits)
{
    // Through text, so that the result is the nearest number to a short decimal.
    std::array<char, 40> text{};
    const auto written = std::to_chars(text.data(),
                                       text.data() + text.size(),
                                       value,
                                       std::chars_format::scientific,
                                       significantDigits - 1);
    std::from_chars(text.data(), written.ptr, value);
    return value;
}

} // namespace ns3::aka::sweep
