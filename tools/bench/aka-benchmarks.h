// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BENCHMARKS_H
#define AKA_BENCHMARKS_H

#include <string>
#include <vector>

namespace ns3::aka
{

/// The first argument with which the benchmarks start this program, to measure a whole process.
constexpr const char* BENCH_CHILD = "--child";

/// One benchmark, beside what it is compared with.
struct Measure
{
    std::string name;
    double value;
    double reference;
    std::string unit;
    std::string against;
    std::string target;
};

/// \param isSubcommand whether this program needs "bench" as its first argument
/// \param scale multiplies every number of UEs
[[nodiscard]] std::vector<Measure> RunBenchmarks(bool isSubcommand, double scale);

} // namespace ns3::aka

#endif // AKA_BENCHMARKS_H
