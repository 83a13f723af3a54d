// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STUDY_H
#define AKA_STUDY_H

#include "ns3/aka-group-names.h"
#include "ns3/aka-text.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// The format version of the sweep folders that this release writes. It also reads earlier ones.
constexpr uint64_t STUDY_FORMAT_VERSION = 2;

constexpr uint64_t MAX_SWEEP_POINTS = 100'000;
constexpr uint64_t MAX_SWEEP_RUNS = 1'000'000;

/// The placeholder that a stored study holds instead of a secret key.
constexpr const char* WITHHELD = "withheld";

/// An option of a run, with the values that a study gives it.
struct StudyOption
{
    std::string name;
    std::vector<std::string> items; ///< Values and ranges, as they were typed
    std::string place;              ///< The file and line, or empty for the command line
    std::string folder; ///< The folder against which relative paths in `items` are resolved
};

/// The settings from a study file and the command line. Run options are kept as unchecked text, so
/// a stored study can be read even if its protocols, files or options no longer exist.
struct Study
{
    uint64_t formatVersion = 0; ///< The format of the folder that stored it; 0 for a user's file
    std::string title;
    std::string description;
    uint64_t runs = 10;
    std::string x;              ///< The x axis of the report's main figures, if one was chosen
    std::vector<std::string> y; ///< Columns to draw in addition to the default ones
    std::vector<StudyOption> options;
    std::vector<std::string> warnings; ///< Warnings from reading the study file

    /// Sets a value from the command line, replacing any that the file gave.
    void Set(const std::string& name, const std::string& value);

    /// Whether the group inherits the option from an ungrouped option that is swept over several
    /// values, one of which is auto.
    [[nodiscard]] bool MayLeaveAtAuto(const GroupedName& option) const;

    /// Returns the named option, or null if the study does not set it.
    [[nodiscard]] const StudyOption* Find(const std::string& name) const;
};

/// Parses a study file. Throws an InputError that names the file and line.
[[nodiscard]] Study ReadStudy(TextReader text);

/// Formats a study as a file that ReadStudy() can read, marked with the current format version.
[[nodiscard]] std::string FormatStudy(const Study& study);

/// Splits a list from the command line at its commas. An empty text gives no items.
[[nodiscard]] std::vector<std::string> SplitList(const std::string& text);

/// Joins items into one value for a study file or the command line, quoting them where needed.
[[nodiscard]] std::string FormatList(const std::vector<std::string>& items,
                                     const std::string& separator);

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

#endif // AKA_STUDY_H
