// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STUDY_FOLDER_H
#define AKA_STUDY_FOLDER_H

#include "ns3/aka-files.h"
#include "ns3/aka-plan.h"
#include "ns3/aka-run-store.h"

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// A sweep's output folder, which is locked against other sweeps while this object exists.
class StudyFolder
{
  public:
    /// Brings the files that are computed from the tables up to date.
    using DerivedFileUpdater =
        std::function<void(const std::filesystem::path& folder, bool haveRunsChanged)>;

    /// Returns true if `path` is a folder that a sweep has written.
    [[nodiscard]] static bool IsAt(const std::filesystem::path& path);

    /// Throws the InputError with which a sweep of the plan would refuse the folder's contents.
    /// Writes nothing.
    static void Check(const std::filesystem::path& path, const Plan& plan);

    /// Opens the folder, creating it if necessary. Throws an InputError if it holds unrelated files
    /// or is in use.
    explicit StudyFolder(const std::filesystem::path& path);

    /// Records the plan as the folder's study. Throws an InputError, without changing anything, if
    /// the plan omits a point that has stored results or runs queued in Slurm.
    void Adopt(const Plan& plan, bool areRunsQueued) const;

    /// If the stored runs come from another build of the program, repeats a sample of them. Throws
    /// an InputError if the results differ.
    void CheckBuild(const Plan& plan, unsigned jobs) const;

    /// Writes the study file and the tables from the stored runs.
    /// \param missing one line for each run that failed
    void Publish(const Plan& plan,
                 const std::vector<std::string>& missing,
                 const DerivedFileUpdater& updateDerivedFiles) const;

    [[nodiscard]] const RunStore& GetStore() const;

  private:
    StudyFolder(const std::filesystem::path& path, bool isLocked);

    void RequireSameStudy(const Plan& plan, bool areRunsQueued) const;
    [[nodiscard]] InputError Refuse(const std::string& cause) const;

    std::filesystem::path m_path;
    std::optional<FolderLock> m_lock;
    RunStore m_store;
};

} // namespace ns3::aka::sweep

#endif // AKA_STUDY_FOLDER_H
