// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ATOMIC_FILE_H
#define AKA_ATOMIC_FILE_H

#include "ns3/aka-input-error.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <stdexcept>
#include <string_view>
#include <unistd.h>
#include <utility>

namespace ns3::aka
{

/// Writes a file under a temporary name and then renames it, so that it appears complete or not at
/// all. A device or a pipe is written directly. On failure it throws a std::runtime_error that
/// names the file.
class AtomicFile
{
  public:
    explicit AtomicFile(std::filesystem::path path)
        : m_path(std::move(path))
    {
        // A rename would replace a link or a device, and not write to it.
        std::error_code absent;
        if (std::filesystem::is_regular_file(m_path, absent) &&
            std::filesystem::is_symlink(m_path, absent))
        {
            m_path = std::filesystem::canonical(m_path);
        }
        const auto status = std::filesystem::symlink_status(m_path, absent);
        if (!std::filesystem::exists(status) || std::filesystem::is_regular_file(status))
        {
            m_draft = m_path.string() + ".tmp";
        }
        m_file = std::fopen((m_draft.empty() ? m_path : m_draft).c_str(), "wb");
        Require(m_file != nullptr);
    }

    /// Throws an InputError that names the option if the file cannot be made.
    AtomicFile(const std::string& option, const std::filesystem::path& path)

    try : AtomicFile(path)
    {
    }

    catch (const std::runtime_error& error)
    {
        throw InputError("--" + option + ": " + error.what());
    }

    ~AtomicFile()
    {
        if (m_file != nullptr)
        {
            std::fclose(m_file);
        }
        std::remove(m_draft.c_str());
    }

    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    /// Gives the file's name until it is committed, or nothing if it is written directly.
    [[nodiscard]] const std::filesystem::path& GetDraft() const
    {
        return m_draft;
    }

    void Write(std::string_view text)
    {
        Require(std::fwrite(text.data(), 1, text.size(), m_file) == text.size());
    }

    /// Flushes the contents to disk. Call it on each of several files before committing any, so
    /// that none appears unless all are complete.
    void Flush()
    {
        // EINVAL only means that the file system does not support fsync.
        Require(std::fflush(m_file) == 0 && (fsync(fileno(m_file)) == 0 || errno == EINVAL));
    }

    /// Flushes the contents, and gives the file its final name.
    void Commit()
    {
        Flush();
        Require(std::fclose(std::exchange(m_file, nullptr)) == 0);
        Require(m_draft.empty() || std::rename(m_draft.c_str(), m_path.c_str()) == 0);
    }

  private:
    void Require(bool hasSucceeded) const
    {
        if (!hasSucceeded)
        {
            const std::string cause = std::strerror(errno);
            throw std::runtime_error("cannot write " + m_path.string() + ": " + cause +
                                     "; once that is mended, repeat the command");
        }
    }

    std::filesystem::path m_path;
    std::filesystem::path m_draft; ///< Is empty if the file is written directly
    std::FILE* m_file;
};

} // namespace ns3::aka

#endif // AKA_ATOMIC_FILE_H
