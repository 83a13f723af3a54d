// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LAYOUT_H
#define AKA_LAYOUT_H

// The names of the files in a sweep's folder, as doc/sweeps.md describes them. Later releases must
// still be able to read them.

namespace ns3::aka::sweep
{

constexpr const char* STUDY_FILE = "study.ini";
constexpr const char* RUNS_FILE = "runs.csv";
constexpr const char* SUMMARY_FILE = "summary.csv";
constexpr const char* LATENCIES_FILE = "latencies.csv";
constexpr const char* RUN_LATENCIES_FILE = "run-latencies.csv";     ///< Since format 2
constexpr const char* GROUP_LATENCIES_FILE = "group-latencies.csv"; ///< Only if there are groups
constexpr const char* MISSING_FILE = "missing.txt";
constexpr const char* REQUESTS_FILE = "chosen-figures.csv"; ///< Only if a user has chosen figures
constexpr const char* REPORT_FILE = "report.html";
constexpr const char* FIGURES_FOLDER = "figures";

/// This file exists while the tables are being replaced, during which they may disagree with each
/// other.
constexpr const char* UNFINISHED_FILE = ".unfinished";

/// The last column of runs.csv that describes the run. The result columns follow it.
constexpr const char* LAST_OPTION_COLUMN = "ns3_version";

/// This folder holds what a sweep needs in order to resume. Its layout may change between releases.
constexpr const char* STORE_FOLDER = "store";

} // namespace ns3::aka::sweep

#endif // AKA_LAYOUT_H
