// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-arguments.h"
#include "ns3/aka-command-table.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-cpu-costs.h"
#include "ns3/aka-ip-star.h"
#include "ns3/aka-options.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"

#include "ns3/simulator.h"

#include <chrono>
#include <fcntl.h>
#include <filesystem>
#include <iostream>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::aka
{

namespace
{

using Words = std::vector<std::string>;

/// The first argument with which the benchmark starts itself, to measure a whole process.
constexpr const char* CHILD = "--child";

int
RunBaseline(const Words& arguments)
{
    Options options;
    for (const auto& [name, value] : SplitArguments(arguments).options)
    {
        options.Set(name, value);
    }
    const Settings settings = options.Resolve();
    const NodeContainer ues(settings.load.ues);
    const Scenario* const scenario = &Scenario::Install(settings, ues, 0, InstallIpStar);
    Simulator::Run();
    std::cout << FormatRunCsv(Describe(settings), scenario->GetTally()->GetSummary());
    return 0;
}

struct Usage
{
    double cpuSeconds;
    double wallSeconds;
    double peakBytes;
    double registrations;

    [[nodiscard]] double GetMicrosecondsEach() const
    {
        return 1e6 * cpuSeconds / registrations;
    }
};

/// Runs this program as child processes, which write their files into a temporary folder.
class Bench
{
  public:
    Bench(const Invocation& invocation, double scale)
        : m_isSubcommand(invocation.isSubcommand),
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

    /// Runs one simulation. The radio and the HN get ample capacity, so that each registration
    /// takes one attempt however many UEs there are.
    Usage Run(const std::string& command, double ues, unsigned registrations, Words options) const
    {
        options.insert(options.begin(),
                       {command,
                        Ues(ues),
                        "--registrationsPerUe=" + std::to_string(registrations),
                        "--radioRate=10Gbps",
                        "--hnWorkers=64",
                        "--format=csv"});
        Usage usage = Spawn(options);
        TableReader table(TextReader(m_folder + "/out"), "registrations");
        TableRow row;
        usage.registrations =
            table.Next(row) ? ParseNumber(row.cells[table.RequireColumn("succeeded")]) : 0;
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
        const std::string out = m_folder + "/tiny";
        std::filesystem::remove_all(out);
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
        words.insert(words.begin(), CHILD);
        if (m_isSubcommand)
        {
            words.insert(words.begin(), "bench");
        }
        std::string self = std::filesystem::read_symlink("/proc/self/exe");
        std::vector<char*> argv{self.data()};
        for (std::string& word : words)
        {
            argv.push_back(word.data());
        }
        argv.push_back(nullptr);

        const std::string out = m_folder + "/out";
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addopen(&actions,
                                         STDOUT_FILENO,
                                         out.c_str(),
                                         O_WRONLY | O_CREAT | O_TRUNC,
                                         0600);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
        const auto start = std::chrono::steady_clock::now();
        pid_t child = 0;
        const int error =
            posix_spawn(&child, self.c_str(), &actions, nullptr, argv.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        int status = 0;
        rusage used{};
        if (error != 0 || wait4(child, &status, 0, &used) < 0 || status != 0)
        {
            throw std::runtime_error("this benchmark failed; to see why, run: ./aka " + line);
        }
        const auto seconds = [](const timeval& time) {
            return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
        };
        return {seconds(used.ru_utime) + seconds(used.ru_stime),
                std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
                1024.0 * static_cast<double>(used.ru_maxrss),
                0};
    }

    bool m_isSubcommand;
    double m_scale;
    std::string m_folder;
};

struct Measure
{
    std::string name;
    double value;
    double reference;
    std::string unit;
    std::string against;
    std::string target;
};

/// Returns the least of three measurements, since other load on the machine can only add time.
template <typename Take>
double
LeastOfThree(Take take)
{
    return std::min({take(), take(), take()});
}

std::vector<Measure>
MeasureAll(const Bench& bench)
{
    const CpuCosts costs = MeasureCpuCosts();
    const double floor = costs[static_cast<size_t>(Operation::X25519_KEYGEN)] +
                         2 * costs[static_cast<size_t>(Operation::X25519_AGREE)];
    const Words fast{"--crypto=fast"};
    const double real =
        LeastOfThree([&] { return bench.Run("run", 5000, 10, {}).GetMicrosecondsEach(); });
    const double quick =
        LeastOfThree([&] { return bench.Run("run", 5000, 10, fast).GetMicrosecondsEach(); });
    const double baseline = bench.Run("baseline", 5000, 10, {}).GetMicrosecondsEach();
    const Usage small = bench.Run("run", 30'000, 2, fast);
    const Usage large = bench.Run("run", 300'000, 2, fast);
    const Usage busy = bench.Run("run", 30'000, 20, fast);
    const Usage million = bench.Run("run", 1'000'000, 1, fast);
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
    // Next to no UE gets through, so the time is divided by the UEs and not by the successes.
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
    const double inSweep = LeastOfThree([&] { return bench.SweepTinyRuns(); });
    const double alone = LeastOfThree([&] { return bench.StartTinyRuns(); });
    const double oneWorker = LeastOfThree([&] { return bench.Sweep(1).wallSeconds; });
    const double twoWorkers = LeastOfThree([&] { return bench.Sweep(2).wallSeconds; });
    return {{"registration, real", real, floor, "us", "the floor", "<= 1.6"},
            {"registration, fast", quick, floor, "us", "the floor", "<= 0.4"},
            {"registration, baseline", baseline, real, "us", "real", ""},
            {"registration, 300,000 UEs",
             large.GetMicrosecondsEach(),
             small.GetMicrosecondsEach(),
             "us",
             "30,000 UEs",
             "<= 1.5"},
            {"memory a UE, of 1,000,000",
             million.peakBytes / bench.Scale(1'000'000),
             4000,
             "B",
             "4 KB",
             "<= 1"},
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
            {"a UE of 100,000, access collapsed",
             collapsedLarge,
             collapsedSmall,
             "us",
             "10,000 UEs",
             ""},
            {"a one-UE run in a sweep", inSweep, alone, "ms", "aka run", "<= 0.2"},
            {"sweep, one worker", oneWorker, twoWorkers, "s", "two workers", ">= 1.8"}};
}

Rows
Tabulate(const std::vector<Measure>& measures)
{
    Rows rows{{"measure", "value", "reference", "unit", "against", "ratio", "target"}};
    for (const Measure& m : measures)
    {
        rows.push_back({m.name,
                        FormatDecimals(m.value, 1),
                        FormatDecimals(m.reference, 1),
                        m.unit,
                        m.against,
                        FormatDecimals(m.value / m.reference, 2),
                        m.target});
    }
    return rows;
}

} // namespace

int
BenchCommand(const Invocation& invocation)
{
    if (const Words& words = invocation.arguments; words.size() > 2 && words[0] == CHILD)
    {
        const Invocation child{words[1], {words.begin() + 2, words.end()}, false};
        if (child.command == "baseline")
        {
            return RunBaseline(child.arguments);
        }
        return child.command == "sweep" ? SweepCommand(child) : RunCommand(child);
    }
    CommandOptions options("aka bench [options]",
                           "Measures whole processes of 5G-AKA on profile A without loss. It takes "
                           "about ten minutes and 3.4 GB.");
    options.Add("scale", "1", "Multiplies every number of UEs; the targets are for 1");
    AddFormatOption(options);
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    const TableFormat format = GetFormatOption(options);
    const Bench bench(invocation, options.Get("scale", ParseNumber, 0.001, 10.0));
    PrintRows(std::cout, Tabulate(MeasureAll(bench)), format);
    return 0;
}

} // namespace ns3::aka
