// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-files.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-process.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-workers.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <sched.h>
#include <set>
#include <sys/resource.h>
#include <thread>
#include <unistd.h>
#include <vector>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

/// Returns the folders of this process's cgroup and its ancestors, any of which may set a limit.
std::vector<fs::path>
ListControlGroups()
{
    std::vector<fs::path> groups{"/sys/fs/cgroup"};
    std::ifstream file("/proc/self/cgroup");
    for (std::string line; std::getline(file, line);)
    {
        if (line.rfind("0::/", 0) == 0)
        {
            for (const fs::path& part : fs::path(line.substr(4)))
            {
                groups.push_back(groups.back() / part);
            }
        }
    }
    return groups;
}

/// Returns the number that follows `name` in a file such as /proc/meminfo.
std::optional<uint64_t>
ReadField(const fs::path& path, const std::string& name)
{
    std::ifstream file(path);
    for (std::string word; file >> word;)
    {
        if (uint64_t value = 0; word == name && file >> value)
        {
            return value;
        }
    }
    return std::nullopt;
}

/// Returns how much more this process may allocate under `ulimit -v` and `ulimit -d`.
uint64_t
MeasureAllowance()
{
    uint64_t bytes = UINT64_MAX;
    for (const auto& [resource, field] :
         {std::pair{RLIMIT_AS, "VmSize:"}, std::pair{RLIMIT_DATA, "VmData:"}})
    {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        {
            const uint64_t used = ReadField("/proc/self/status", field).value_or(0) * 1024;
            bytes = std::min(bytes, limit.rlim_cur - std::min<uint64_t>(limit.rlim_cur, used));
        }
    }
    return bytes;
}

std::string
FormatGigabytes(uint64_t bytes)
{
    return FormatDecimals(static_cast<double>(bytes) / 1e9, bytes < 1'000'000'000 ? 2 : 1) + " GB";
}

} // namespace

unsigned
CountCores()
{
    unsigned cores = std::thread::hardware_concurrency();
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        cores = CPU_COUNT(&allowed);
    }
#endif
    for (const fs::path& group : ListControlGroups())
    {
        if (double quota = 0, period = 0; std::ifstream(group / "cpu.max") >> quota >> period)
        {
            cores = std::min(cores, static_cast<unsigned>(std::ceil(quota / period)));
        }
    }
    return std::max(cores, 1U);
}

uint64_t
MeasureFreeMemory()
{
    const auto kibibytes = ReadField("/proc/meminfo", "MemAvailable:");
    uint64_t bytes = kibibytes ? *kibibytes * 1024
                               : static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) / 2 * getpagesize();
    for (const fs::path& group : ListControlGroups())
    {
        if (uint64_t limit = 0; std::ifstream(group / "memory.max") >> limit)
        {
            const uint64_t used = ReadField(group / "memory.stat", "anon").value_or(0);
            bytes = std::min(bytes, limit - std::min(limit, used));
        }
    }
    return bytes;
}

void
RequireMemory(const RunCost& cost)
{
    constexpr uint64_t ALWAYS_TRIED = 100'000'000;
    const uint64_t swap = ReadField("/proc/meminfo", "SwapFree:").value_or(0) * 1024;
    const uint64_t available = std::min(MeasureFreeMemory() + swap, MeasureAllowance());
    if (cost.memoryBytes <= std::max(available, ALWAYS_TRIED))
    {
        return;
    }
    const auto countFitting = [&](uint64_t bytes) {
        const uint64_t ues =
            (available - std::min(available, PROCESS_BYTES)) / ((bytes - PROCESS_BYTES) / cost.ues);
        // The estimate is rough, so it is rounded down to two significant digits.
        std::string digits = std::to_string(std::max<uint64_t>(ues, 1));
        std::fill(digits.begin() + std::min<ptrdiff_t>(digits.size(), 2), digits.end(), '0');
        return digits;
    };
    const std::string storm = "up to " + FormatGigabytes(cost.memoryBytes) + " in a storm";
    const std::string need = "the run needs about " + FormatGigabytes(cost.likelyBytes) +
                             " of memory, or " + storm + ", and " + FormatGigabytes(available) +
                             " is available";
    // The forecast errs on the high side, so a run that needs only slightly more than is available
    // may try.
    if (cost.likelyBytes / 10 * 9 > available)
    {
        throw InputError("--ues: " + need + "; about " + countFitting(cost.likelyBytes) +
                         " UEs fit, so write that, or --ues=" + countFitting(cost.memoryBytes) +
                         " if they will overload the network");
    }
    std::cerr << "aka: warning: " << need << "; " << countFitting(cost.memoryBytes)
              << " UEs would fit in a storm too\n";
}

std::string
FingerprintBuild()
{
    std::set<fs::path> files{GetProgramPath()};
    std::ifstream maps("/proc/self/maps");
    for (std::string line; std::getline(maps, line);)
    {
        if (line.find("/libns3") != std::string::npos)
        {
            files.insert(line.substr(line.find('/')));
        }
    }
    std::string stamps;
    for (const fs::path& file : files)
    {
        std::error_code ignored;
        const auto changed = fs::last_write_time(file, ignored).time_since_epoch();
        stamps += std::to_string(fs::file_size(file, ignored)) + ' ' +
                  std::to_string(static_cast<int64_t>(changed.count())) + '\n';
    }
    return Fingerprint(stamps);
}

} // namespace ns3::aka::sweep
