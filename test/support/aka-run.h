// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RUN_H
#define AKA_RUN_H

#include "ns3/aka-options.h"
#include "ns3/aka-results.h"

#include <string>

namespace ns3::aka::test
{

inline const std::vector<std::string> SQN_PROTOCOLS{"5g-aka", "5g-aka-prime"};
inline const std::vector<std::string> STATELESS_PROTOCOLS{"protocol-1", "protocol-2"};
inline const std::vector<std::string> ALL_PROTOCOLS{"5g-aka",
                                                    "5g-aka-prime",
                                                    "protocol-1",
                                                    "protocol-2"};

/// Reads "loss=0.1 ues=20". Of a repeated name the last counts.
[[nodiscard]] Options ReadOptions(const std::string& line);

/// Returns the value in effect of an option, as a result row shows it.
[[nodiscard]] std::string ValueOf(const std::string& line, const std::string& name);

/// Simulates, with crypto=fast unless the line says otherwise, and expects every sum to hold.
[[nodiscard]] Results Run(const std::string& line);

[[nodiscard]] double PerRegistration(const Results& results, uint64_t Results::*count);

/// Every result column, as text.
[[nodiscard]] std::string FormatResults(const Results& results);

} // namespace ns3::aka::test

#endif // AKA_RUN_H
