// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FILES_H
#define AKA_FILES_H

#include "ns3/aka-atomic-file.h"
#include "ns3/aka-crypto.h"
#include "ns3/aka-input-error.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <unistd.h>

namespace ns3::aka::sweep
{

/// Writes a file, which appears complete or not at all.
inline void
WriteFile(const std::filesystem::path& path, std::string_view text)
{
    AtomicFile file(path);
    file.Write(text);
    file.Commit();
}

/// Returns the raw bytes of a file, or nothing if it cannot be opened.
[[nodiscard]] inline std::optional<std::string>
ReadFile(const std::filesystem::path& path)
{
    const std::ifstream file(path, std::ios::binary);
    if (!file)
    {
        return std::nullopt;
    }
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

/// Returns the first 64 bits of the SHA-256 hash in hex. This is enough to tell contents apart, and
/// it does not reveal a key among them.
[[nodiscard]] inline std::string
Fingerprint(std::string_view bytes)
{
    static Crypto crypto(Seed{});
    const ByteView view(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size());
    return ToHex(crypto.Sha256({view})).substr(0, 16);
}

[[nodiscard]] inline std::string
FingerprintFile(const std::filesystem::path& path)
{
    std::ifstream file(path, std::ios::binary);
    std::string block(size_t{1} << 20, '\0');
    std::string fingerprints;
    while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
    {
        fingerprints += Fingerprint({block.data(), static_cast<size_t>(file.gcount())});
    }
    if (!file.eof())
    {
        throw InputError("cannot read " + path.string());
    }
    return Fingerprint(fingerprints);
}

/// Keeps other sweep and plot commands out of a folder until this object is destroyed or the
/// process ends.
class FolderLock
{
  public:
    /// Throws an InputError if the folder is in use or cannot be written to.
    explicit FolderLock(const std::filesystem::path& folder)
        : m_descriptor(open((folder / FILE_NAME).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666))
    {
        if (m_descriptor < 0)
        {
            const std::string cause = std::strerror(errno);
            throw InputError("cannot write in " + folder.string() + ": " + cause +
                             "; use a folder that you may write to");
        }
        // A POSIX record lock works over NFS. Forked workers do not inherit it, so one that
        // outlives a killed sweep cannot keep the folder locked.
        struct flock whole = {};
        whole.l_type = F_WRLCK;
        whole.l_whence = SEEK_SET;
        if (fcntl(m_descriptor, F_SETLK, &whole) == 0)
        {
            return;
        }
        if (errno == EACCES || errno == EAGAIN)
        {
            close(m_descriptor);
            throw InputError(
                folder.string() +
                " is in use by another sweep or plot; wait for it, or use another folder");
        }
        std::cerr << "aka: warning: this file system has no locks, so take care to start no second "
                     "sweep in the folder\n";
    }

    ~FolderLock()
    {
        close(m_descriptor);
    }

    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

    static constexpr const char* FILE_NAME = ".lock";

  private:
    int m_descriptor;
};

} // namespace ns3::aka::sweep

#endif // AKA_FILES_H
