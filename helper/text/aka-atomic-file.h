// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ATOMIC_FILE_H
#define AKA_ATOMIC_FILE_H

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace ns3::aka
{

/// Writes a file under a temporary name and then renames it, so that it appears complete or not at
/// all. A device or a pipe is written directly. On failure it throws a std::runtime_error that
/// names the file.
class AtomicFile
{
  public:
    explicit AtomicFile(std::filesystem::path path);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    void Write(std::string_view text);

    /// Flushes the contents to disk. Call it on each of several files before committing any, so
    /// that none appears unless all are complete.
    void Flush();

    /// Flushes the contents, and gives the file its final name.
    void Commit();

  private:
    void Require(bool hasSucceeded) const;

    std::filesystem::path m_path;
    std::filesystem::path m_draft; ///< Is empty if the file is written directly
    std::FILE* m_file;
};

} // namespace ns3::aka

#endif // AKA_ATOMIC_FILE_H
