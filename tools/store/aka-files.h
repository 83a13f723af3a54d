// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FILES_H
#define AKA_FILES_H

#include "ns3/aka-atomic-file.h"

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::aka::sweep
{

/// Writes a file, which appears complete or not at all.
void WriteFile(const std::filesystem::path& path, std::string_view text);

/// Returns the raw bytes of a file, or nothing if it cannot be opened.
[[nodiscard]] std::optional<std::string> ReadFile(const std::filesystem::path& path);

/// Returns the first 64 bits of the SHA-256 hash in hex. This is enough to tell contents apart, and
/// it does not reveal a key among them.
[[nodiscard]] std::string Fingerprint(std::string_view bytes);
[[nodiscard]] std::string FingerprintFile(const std::filesystem::path& path);

/// Keeps other sweep and plot commands out of a folder until this object is destroyed or the
/// process ends.
class FolderLock
{
  public:
    /// Throws an InputError if the folder is in use or cannot be written to.
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

    static constexpr const char* FILE_NAME = ".lock";

  private:
    int m_descriptor;
};

} // namespace ns3::aka::sweep

#endif // AKA_FILES_H
