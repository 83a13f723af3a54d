// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-benchmarks.h"

#include "ns3/aka-atomic-file.h"
#include "ns3/aka-nas-codec.h"
#include "ns3/aka-ngap-writer.h"
#include "ns3/aka-process.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <chrono>
#include <cmath>
#include <fcntl.h>
#include <filesystem>
#include <iostream>
#include <unistd.h>

namespace ns3::aka
{

namespace
{

using Words = std::vector<std::string>;

struct Usage
{
    double cpuSeconds;
    double wallSeconds;
    double peakBytes;
    std::string output;
    double registrations;
    double messages;

    [[nodiscard]] double GetMicrosecondsEach() const
    {
        return 1e6 * cpuSeconds / registrations;
    }
};

/// Returns the least of three measurements, since other load on the machine can only add time.
template <typename Take>
double
LeastOfThree(Take take)
{
    return std::min({take(), take(), take()});
}

/// Runs this program as child processes, which write their files into a temporary folder.
class Bench
{
  public:
    Bench(bool isSubcommand, double scale)
        : m_isSubcommand(isSubcommand),
          m_scale(scale)
    {
        m_folder = (std::filesystem::temp_directory_path() / "aka-bench-XXXXXX").string();
        if (mkdtemp(m_folder.data()) == nullptr)
        {
            throw std::runtime_error("cannot make a folder for the benchmark's files");
        }
    }

    ~Bench()
    {
        std::error_code ignored;
        std::filesystem::remove_all(m_folder, ignored);
    }

    Bench(const Bench&) = delete;
    Bench& operator=(const Bench&) = delete;

    /// Runs one simulation. The radio, and by default the HN, get ample capacity, so that each
    /// registration takes one attempt however many UEs there are.
    Usage Run(const std::string& command,
              double ues,
              unsigned registrations,
              Words options,
              unsigned hnWorkers = 64) const
    {
        options.insert(options.begin(),
                       {command,
                        Ues(ues),
                        "--registrationsPerUe=" + std::to_string(registrations),
                        "--radioRate=10Gbps",
                        "--hnWorkers=" + std::to_string(hnWorkers),
                        "--format=csv"});
        Usage usage = Spawn(options);
        TableReader table(TextReader::FromBytes("the run's row", usage.output), "registrations");
        TableRow row;
        const auto read = [&, hasRow = table.Next(row)](const char* name) {
            return hasRow ? ParseNumber(row.cells[table.RequireColumn(name)]) : 0;
        };
        usage.registrations = read("succeeded");
        usage.messages = read("radio_messages") + read("core_messages");
        return usage;
    }

    Usage Sweep(unsigned jobs) const
    {
        const std::string out = m_folder + "/sweep";
        std::filesystem::remove_all(out);
        return Spawn(
            {"sweep", Ues(1000), "--runs=16", "--jobs=" + std::to_string(jobs), "--out=" + out});
    }

    /// Gives the CPU time for each run of a sweep of one-UE runs, in milliseconds.
    double SweepTinyRuns() const
    {
        constexpr int RUNS = 400;
        // Each sweep gets a new folder, because ext4 is slow to make files where some were just
        // deleted.
        const auto others = std::distance(std::filesystem::directory_iterator(m_folder), {});
        const std::string out = m_folder + "/tiny-" + std::to_string(others);
        return 1e3 / RUNS *
               Spawn({"sweep",
                      "--ues=1",
                      "--runs=" + std::to_string(RUNS),
                      "--plot=false",
                      "--out=" + out})
                   .cpuSeconds;
    }

    /// Gives the mean CPU time of a process that makes one such run, in milliseconds.
    double StartTinyRuns() const
    {
        constexpr int RUNS = 10;
        double seconds = 0;
        for (int run = 0; run < RUNS; ++run)
        {
            seconds += Spawn({"run", "--ues=1"}).cpuSeconds;
        }
        return 1e3 * seconds / RUNS;
    }

    /// Gives the wall times in which aka capture, with all keys, and tshark alone read 100,000 NGAP
    /// messages.
    std::pair<double, double> ReadNgap() const
    {
        constexpr double UES = 14'286; // Each has seven messages.
        const std::string nas = m_folder + "/nas.pcap";
        const std::string ngap = m_folder + "/ngap.pcap";
        const std::string list = m_folder + "/subscribers.csv";
        const std::string key(2 * SubscriberKey::SIZE, '1');
        const Words keys{"--subscribers=" + list, "--hnKey=" + key + key};
        const auto write = [](const std::string& path, const std::string& contents) {
            AtomicFile file(path);
            file.Write(contents);
            file.Commit();
        };
        write(list,
              "imsi,k,opc,count\n001010000000001," + key + "," + key + "," +
                  std::to_string(std::lround(Scale(UES))) + "\n");
        Run("run", UES, 1, Concatenate({keys, {"--pcap=" + nas}}));
        capture::NgapWriter writer;
        std::ignore = capture::ReadCapture(nas, [&writer](capture::CapturedMessage message) {
            if (FindBody<RegistrationRequest>(DecodeNasPdu(message.nas)))
            {
                message.carrier = capture::Carrier::INITIAL;
            }
            writer.Add(message);
        });
        write(ngap, writer.file);
        const auto timeTshark = [&ngap] {
            const auto start = std::chrono::steady_clock::now();
            std::ignore = sweep::ReadProgram(capture::MakeTsharkCommand(ngap), [](auto) {}, {});
            return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        };
        return {LeastOfThree([&] {
                    return Spawn(Concatenate({{"capture", ngap}, keys})).wallSeconds;
                }),
                LeastOfThree(timeTshark)};
    }

    [[nodiscard]] const std::string& GetFolder() const
    {
        return m_folder;
    }

    [[nodiscard]] double Scale(double ues) const
    {
        return std::ceil(ues * m_scale);
    }

  private:
    [[nodiscard]] std::string Ues(double ues) const
    {
        return "--ues=" + std::to_string(std::lround(Scale(ues)));
    }

    Usage Spawn(Words words) const
    {
        const std::string line = Join(words, " ");
        std::cerr << "bench: " << line << '\n';
        words.insert(words.begin(), BENCH_CHILD);
        if (m_isSubcommand)
        {
            words.insert(words.begin(), "bench");
        }
        words.insert(words.begin(), sweep::GetProgramPath());
        const auto start = std::chrono::steady_clock::now();
        const sweep::Ending ending =
            sweep::RunProgram(words, ".", [] { dup2(open("/dev/null", O_WRONLY), STDERR_FILENO); });
        const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
        if (!ending.IsSuccess())
        {
            throw std::runtime_error("this benchmark failed; to see why, run: ./aka " + line);
        }
        return {ending.cpuSeconds, wall.count(), ending.peakBytes, ending.output, 0, 0};
    }

    bool m_isSubcommand;
    double m_scale;
    std::string m_folder;
};

} // namespace

std::vector<Measure>
RunBenchmarks(bool isSubcommand, double scale)
{
    const Bench bench(isSubcommand, scale);
    const Words fast{"--crypto=fast"};
    const Words withSbi{"--crypto=fast", "--core=sbi", "--snWorkers=64"};
    double floor = INFINITY;
    double real = INFINITY;
    double quick = INFINITY;
    double sbi = INFINITY;
    // The measurements are interleaved, so that a period of load on the host does not affect only
    // one of them.
    for (int round = 0; round < 3; ++round)
    {
        const CpuCosts costs = MeasureCpuCosts();
        floor = std::min(floor,
                         costs[static_cast<size_t>(Operation::X25519_KEYGEN)] +
                             2 * costs[static_cast<size_t>(Operation::X25519_AGREE)]);
        real = std::min(real, bench.Run("run", 5000, 10, {}).GetMicrosecondsEach());
        quick = std::min(quick, bench.Run("run", 5000, 10, fast).GetMicrosecondsEach());
        sbi = std::min(sbi, bench.Run("run", 5000, 10, withSbi).GetMicrosecondsEach());
    }
    const double baseline = bench.Run("baseline", 5000, 10, {}).GetMicrosecondsEach();
    const Usage small = bench.Run("run", 30'000, 2, fast);
    const Usage large = bench.Run("run", 300'000, 2, fast);
    const Usage busy = bench.Run("run", 30'000, 20, fast);
    const Usage most = bench.Run("run", 10'000'000, 1, {"--crypto=fast", "--startWindow=1h"});
    // With one worker, nearly all requests still wait at the HN when the last has been sent.
    const auto storm = [&bench](const Words& options) {
        const Words common{"--crypto=fast", "--rules=3gpp", "--startWindow=1s"};
        return bench.Run("run", 1'000'000, 1, Concatenate({common, options}), 1).peakBytes /
               bench.Scale(1'000'000);
    };
    const double simpleStorm =
        storm({"--hnRequestTime=2.5ms", "--hnQueue=1000000", "--maxAttempts=1"});
    const double sbiStorm = storm({"--core=sbi", "--duration=2min"});
    const Usage still = bench.Run("run", 100'000, 5, fast);
    const Usage moving = bench.Run("run",
                                   100'000,
                                   5,
                                   {"--crypto=fast",
                                    "--radio=cells",
                                    "--cells=100",
                                    "--mobility=waypoint",
                                    "--duration=10min"});
    const Words detailed{"--crypto=fast",
                         "--access=nr",
                         "--identity=guti",
                         "--startWindow=1h",
                         "--interval=1h"};
    const Words plain{"--crypto=fast", "--startWindow=1h", "--interval=1h"};
    const double plainSmall =
        LeastOfThree([&] { return bench.Run("run", 10'000, 5, plain).GetMicrosecondsEach(); });
    const double detailedSmall =
        LeastOfThree([&] { return bench.Run("run", 10'000, 5, detailed).GetMicrosecondsEach(); });
    const double detailedLarge = bench.Run("run", 100'000, 5, detailed).GetMicrosecondsEach();
    const auto stay = [&bench](const std::string& duration) {
        return bench.Run("run",
                         100'000,
                         1,
                         {"--crypto=fast",
                          "--stayRegistered=true",
                          "--startWindow=1h",
                          "--interval=1h",
                          "--duration=" + duration});
    };
    const Usage hours = stay("3h");
    const Usage day = stay("24h");
    // Almost no UE registers, so the time is divided by the UEs and not by the successes.
    const auto collapse = [&bench](double ues) {
        return 1e6 *
               bench
                   .Run("run",
                        ues,
                        1,
                        {"--crypto=fast", "--access=nr", "--startWindow=1s", "--rachPreambles=1"})
                   .cpuSeconds /
               bench.Scale(ues);
    };
    const double collapsedSmall = collapse(10'000);
    const double collapsedLarge = collapse(100'000);
    const auto install = [&bench](const Words& options) {
        return LeastOfThree([&] { return 1e3 * bench.Run("run", 50'000, 1, options).cpuSeconds; });
    };
    const double withFiles = install({"--duration=0s", "--out=" + bench.GetFolder() + "/run"});
    const double withoutFiles = install({"--duration=0s"});
    const double inSweep = LeastOfThree([&] { return bench.SweepTinyRuns(); });
    const double alone = LeastOfThree([&] { return bench.StartTinyRuns(); });
    const double oneWorker = LeastOfThree([&] { return bench.Sweep(1).wallSeconds; });
    const double twoWorkers = LeastOfThree([&] { return bench.Sweep(2).wallSeconds; });
    std::vector<Measure> measures{
        {"registration, real", real, floor, "us", "the floor", "<= 1.25"},
        {"registration, fast", quick, floor, "us", "the floor", "<= 0.2"},
        {"registration, fast, core=sbi", sbi, quick, "us", "core=simple", "<= 2.5"},
        {"registration, baseline", baseline, real, "us", "real", ""},
        {"registration, 300,000 UEs",
         large.GetMicrosecondsEach(),
         small.GetMicrosecondsEach(),
         "us",
         "30,000 UEs",
         "<= 1.3"},
        {"memory a UE, of 10,000,000",
         most.peakBytes / bench.Scale(10'000'000),
         1600,
         "B",
         "1.6 KB",
         "<= 1"},
        {"the same, of 1,000,000 in a storm", simpleStorm, 3000, "B", "3 KB", "<= 1"},
        {"the same, with retries on core=sbi", sbiStorm, 6000, "B", "6 KB", "<= 1"},
        {"the same, of 300,000 that stay on",
         large.peakBytes / bench.Scale(300'000),
         1600,
         "B",
         "1.6 KB",
         ""},
        {"memory, 20 registrations",
         busy.peakBytes / 1e6,
         small.peakBytes / 1e6,
         "MB",
         "2 registrations",
         "<= 1.1"},
        {"registration, moving",
         moving.GetMicrosecondsEach(),
         still.GetMicrosecondsEach(),
         "us",
         "link",
         "<= 3"},
        {"registration, nr and guti", detailedSmall, plainSmall, "us", "the defaults", "<= 2"},
        {"the same, 100,000 UEs", detailedLarge, detailedSmall, "us", "10,000 UEs", "<= 1.5"},
        {"a message, registered for a day",
         1e6 * day.cpuSeconds / day.messages,
         1e6 * still.cpuSeconds / still.messages,
         "us",
         "planned",
         "<= 1"},
        {"memory, registered for a day",
         day.peakBytes / 1e6,
         hours.peakBytes / 1e6,
         "MB",
         "3 hours",
         "<= 1.1"},
        {"a UE of 100,000, access collapsed",
         collapsedLarge,
         collapsedSmall,
         "us",
         "10,000 UEs",
         ""},
        {"installing 50,000 UEs, with out", withFiles, withoutFiles, "ms", "without", "<= 1.2"},
        {"a one-UE run in a sweep", inSweep, alone, "ms", "aka run", "<= 0.1"},
        {"sweep, one worker", oneWorker, twoWorkers, "s", "two workers", ">= 1.8"}};
    if (sweep::RunProgram({"tshark", "--version"}).IsSuccess())
    {
        const auto [own, tshark] = bench.ReadNgap();
        measures.push_back({"capture, 100,000 messages", own, tshark, "s", "tshark", "<= 1.5"});
    }
    else
    {
        std::cerr << "aka: warning: the benchmark of capture is left out; install tshark\n";
    }
    return measures;
}

} // namespace ns3::aka
