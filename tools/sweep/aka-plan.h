// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PLAN_H
#define AKA_PLAN_H

#include "ns3/aka-options.h"
#include "ns3/aka-simulation.h"
#include "ns3/aka-stored-results.h"
#include "ns3/aka-study.h"

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// One combination of a study's values.
struct SweepPoint
{
    std::string key;                 ///< The fingerprint of everything that determines its results
    NamedValues given;               ///< The options for its runs, including secret keys
    std::vector<std::string> cells;  ///< The cells of its rows that precede the results
    NamedValues fingerprints;        ///< The fingerprint of each file and key that it is given
    std::vector<std::string> groups; ///< The names of its groups of UEs, the same at every point
    RunCost cost{};
};

/// One replication of a point.
struct SweepRun
{
    const SweepPoint* point;
    uint64_t rngRun;

    /// Returns the arguments with which `aka run` repeats this run. The value of a secret key is
    /// replaced by WITHHELD.
    [[nodiscard]] std::vector<std::string> ListArguments() const;

    /// Simulates the run, which must be the only simulation of this process. Throws if its settings
    /// or input files differ from those that were planned, as when a file was edited meanwhile.
    /// \param hasDefaultStack what DirectCore::HasDefaultStack() gives, if the caller knows it
    [[nodiscard]] Results Execute(bool hasDefaultStack = false) const;
};

/// The points and runs of a study. The options of every point have been checked.
class Plan
{
  public:
    /// Throws an InputError if any point cannot run.
    explicit Plan(Study study);

    [[nodiscard]] const Study& GetStudy() const;

    /// Gives every combination of the values. The last option varies fastest.
    [[nodiscard]] const std::vector<SweepPoint>& GetPoints() const;
    [[nodiscard]] std::vector<SweepRun> ListRuns(const SweepPoint& point) const;
    [[nodiscard]] uint64_t CountRuns() const;
    [[nodiscard]] uint64_t GetFirstRngRun() const;

    /// Gives the names of a point's cells.
    [[nodiscard]] const std::vector<std::string>& GetColumns() const;

    /// Gives the options that have several values.
    [[nodiscard]] std::vector<std::string> ListSwept() const;

    /// Gives the values from which the point's key is computed. These are its cells without RngRun,
    /// with fingerprints in place of the input files' paths and for secret keys.
    [[nodiscard]] NamedValues Identify(const SweepPoint& point) const;

    /// Gives each warning once, however many points it is about.
    [[nodiscard]] const std::vector<std::string>& GetWarnings() const;

    /// Gives the study as it is stored in that folder, with secret keys withheld and with relative
    /// paths that start from the folder.
    [[nodiscard]] Study GetStudyFor(const std::filesystem::path& folder) const;

  private:
    void ExpandOptions();
    void MakePoints();

    Study m_study;
    std::vector<std::vector<std::string>> m_values; ///< For each option of the study
    uint64_t m_firstRngRun = 1;
    std::vector<std::string> m_columns;
    std::vector<SweepPoint> m_points;
    std::vector<std::string> m_warnings;
};

[[nodiscard]] bool IsSecret(const std::string& option);

/// Sets each option of the study to its first value, except the options that are named in
/// `replaced`. Returns warnings, among them one that names the values that it chose.
[[nodiscard]] std::vector<std::string> SetFirstPoint(const Study& study,
                                                     const NamedValues& replaced,
                                                     Options& options);

/// Gives the columns and points that the plan's results will have, without any runs.
[[nodiscard]] StoredResults OutlineResults(const Plan& plan);

} // namespace ns3::aka::sweep

#endif // AKA_PLAN_H
