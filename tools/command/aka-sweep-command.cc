// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-arguments.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-figure-maker.h"
#include "ns3/aka-process.h"
#include "ns3/aka-report.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-sweep-driver.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-workers.h"

#include <algorithm>
#include <boost/tokenizer.hpp>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <tuple>
#include <unistd.h>

namespace ns3::aka
{
namespace
{

namespace fs = std::filesystem;
using namespace sweep;

using Words = std::vector<std::string>;

constexpr uint64_t MAX_JOBS = 100'000;

/// Each worker needs a file descriptor, and a process is often limited to 1024 of them.
constexpr unsigned MAX_WORKERS = 960;

/// The settings that are part of a study, and so may appear in a study file.
const Words STUDY_SETTINGS{"runs", "title", "description", "x", "y"};

/// The settings that control how a sweep is run. They are allowed only on the command line.
const Words COMMAND_SETTINGS{"out",
                             "jobs",
                             "format",
                             "plot",
                             "engine",
                             "sbatch",
                             "taskTime",
                             "detach",
                             "dryRun"};

const Words UNUSABLE_SBATCH_OPTIONS{"--array",
                                    "-a",
                                    "--job-name",
                                    "-J",
                                    "--clusters",
                                    "-M",
                                    "--wait",
                                    "-W",
                                    "--wrap",
                                    "--test-only"};

bool
Contains(const Words& words, const std::string& word)
{
    return std::find(words.begin(), words.end(), word) != words.end();
}

CommandOptions
DeclareSweepOptions()
{
    CommandOptions options(
        "aka sweep [STUDY.ini] [options]",
        "Runs every combination of the values given, and writes tables, figures and a report. "
        "Any option of 'aka run' may be a list (--rules=paper,3gpp), a range FROM:TO:STEP "
        "(--loss=0:0.3:0.05) or, for a choice, all (--protocol=all). A study file holds the same "
        "as lines of name = value. The same command resumes a sweep that was interrupted.");
    options.Add("runs",
                "10",
                "The number of runs at each point, with consecutive values of RngRun");
    options.AddFlag("dryRun", "Shows the points and their runs, and writes nothing");
    options.Add("title", "", "The report's title");
    options.Add("description", "", "A paragraph to show under the report's title");
    options.Add("x", "", "The option or column on the x axis of the report's main figures");
    options.Add("y", "", "A list of columns to draw in addition to the default ones");
    options.Add("out", "results/STUDY", "The folder for the results");
    options.Add("jobs",
                "auto",
                "The number of parallel runs; auto is one per core, or as many as Slurm allows");
    options.Add("format", "text", "text prints the report's path; csv prints summary.csv");
    options.Add("plot",
                "true",
                "Whether to make the figures and the report; 'aka plot' can do it later");
    options.Add("engine", "local", "Where to run: local, or slurm to submit a job array");
    options.Add("sbatch", "", "Extra options for sbatch, in quotes and separated by spaces");
    options.Add("taskTime",
                "60s",
                "Short runs are grouped into Slurm tasks of at least this estimated time");
    options.AddFlag("detach",
                    "Return after submitting to Slurm; repeat the command to collect the results");
    return options;
}

/// Rejects a command-line setting in a study, and a misspelling of one of the sweep's own options.
/// Options::Set() would suggest only the options of a run.
void
CheckName(const StudyOption& option)
{
    Words known = STUDY_SETTINGS;
    known.insert(known.end(), COMMAND_SETTINGS.begin(), COMMAND_SETTINGS.end());
    const Words own = known;
    known.insert(known.end(), {"RngRun", "RngSeed"});
    for (const OptionInfo& info : ListOptions())
    {
        known.push_back(info.name);
    }
    const std::string place = option.place.empty() ? "" : option.place + ": ";
    if (Contains(COMMAND_SETTINGS, option.name))
    {
        throw InputError(place + option.name +
                         " is not part of a study; write it on the command line, as --" +
                         option.name + "=" + option.items[0]);
    }
    const std::string nearest = FindMeantName(option.name, known).value_or("");
    if (!Contains(own, nearest))
    {
        return;
    }
    try
    {
        Options(sweep::TryInChild).Set(option.name, option.items[0]);
    }
    catch (const InputError&)
    {
        if (option.name.find("::") == std::string::npos)
        {
            throw InputError(place + "--" + option.name + " is not an option; the nearest is --" +
                             nearest);
        }
    }
}

Study
MakeStudy(const Arguments& arguments)
{
    // Check the flags first. Otherwise the key in "--hnKey KEY" would be taken for a study file,
    // and printed in the error message.
    auto given = arguments.options;
    for (const std::string& name : arguments.flags)
    {
        // As in ns-3, a Boolean option without a value means true.
        const auto info = LookUpOption(name);
        if (info && Contains(info->choices, "true"))
        {
            given.emplace_back(name, "true");
        }
        else if (!Contains(COMMAND_SETTINGS, name))
        {
            throw InputError("--" + name + " has no value; write --name=value, as in --loss=0,0.1");
        }
    }
    if (arguments.positionals.size() > 1)
    {
        throw InputError("a sweep takes one study file, and options as --name=value; write a list "
                         "without spaces, as in --loss=0,0.1");
    }
    Study study =
        arguments.positionals.empty() ? Study() : ReadStudy(TextReader(arguments.positionals[0]));
    for (const auto& [name, value] : given)
    {
        if (!Contains(COMMAND_SETTINGS, name))
        {
            study.Set(name, value);
        }
    }
    std::for_each(study.options.begin(), study.options.end(), CheckName);
    return study;
}

/// Returns only the arguments in COMMAND_SETTINGS, for CommandOptions to parse.
Words
SelectOwn(const Arguments& arguments)
{
    Words own;
    for (const auto& [name, value] : arguments.options)
    {
        if (Contains(COMMAND_SETTINGS, name))
        {
            own.push_back("--" + name + "=" + value);
        }
    }
    for (const std::string& name : arguments.flags)
    {
        if (Contains(COMMAND_SETTINGS, name))
        {
            own.push_back("--" + name);
        }
    }
    return own;
}

fs::path
ChooseFolder(const CommandOptions& options, const Arguments& arguments)
{
    if (options.WasGiven("out"))
    {
        return options.Get("out");
    }
    const fs::path file = arguments.positionals.empty() ? "sweep" : arguments.positionals[0];
    const fs::path beside = file.has_parent_path() ? file.parent_path() : ".";
    if (file.filename() == STUDY_FILE && StudyFolder::IsAt(beside))
    {
        return beside;
    }
    return "results" / file.stem();
}

/// Splits the text at spaces outside double quotes. The words go to sbatch without a shell.
Words
SplitSbatchOptions(const std::string& text)
{
    Words words;
    const boost::escaped_list_separator<char> separator("", " \t", "\"");
    for (const std::string& word : boost::tokenizer(text, separator))
    {
        if (!word.empty())
        {
            words.push_back(word);
        }
    }
    for (const std::string& word : words)
    {
        const std::string name = word.substr(0, word.find('='));
        if (Contains(UNUSABLE_SBATCH_OPTIONS, name))
        {
            throw InputError("the sweep could not follow a job with " + name +
                             "; write others, as in --sbatch='--partition=short --time=30'");
        }
    }
    if (!words.empty() && !StartsWith(words[0], "-"))
    {
        throw InputError(Quoted(words[0]) +
                         " is not an option; write --sbatch='--partition=short'");
    }
    return words;
}

/// Returns the command line that starts `aka run`, for use in messages. It falls back on the
/// launcher if no run program has been built next to this one.
Words
FindRunCommand(const Invocation& invocation)
{
    const fs::path program = GetProgramPath();
    if (invocation.isSubcommand)
    {
        return {program.string(), "run"};
    }
    std::string name = program.filename().string();
    if (const size_t at = name.rfind("sweep"); at != std::string::npos)
    {
        if (const fs::path run = program.parent_path() / name.replace(at, 5, "run");
            fs::exists(run))
        {
            return {run.string()};
        }
    }
    return {"./aka", "run"};
}

SweepSettings
MakeSettings(const CommandOptions& options, const Invocation& invocation)
{
    SweepSettings settings;
    std::optional<unsigned> jobs;
    if (options.Get("jobs") != "auto")
    {
        jobs = options.Get("jobs", ParseCount, uint64_t{1}, MAX_JOBS);
    }
    settings.jobs = std::min(jobs.value_or(CountCores()), MAX_WORKERS);
    settings.isDetached = options.Get("detach", ParseBool);
    settings.runCommand = FindRunCommand(invocation);
    SlurmSettings slurm{{GetProgramPath()},
                        options.Get("sbatch", SplitSbatchOptions),
                        options.Get("taskTime", ParseTime).GetSeconds(),
                        jobs};
    if (invocation.isSubcommand)
    {
        slurm.program.push_back(invocation.command);
    }
    if (options.GetChoice("engine", {"local", "slurm"}) == 1)
    {
        settings.slurm = slurm;
    }
    for (const std::string name : {"sbatch", "taskTime", "detach"})
    {
        // This is an error, not a warning, because work meant for a cluster would otherwise start
        // on its login node.
        if (!settings.slurm && options.WasGiven(name))
        {
            throw InputError("--" + name + " is only for Slurm; add --engine=slurm");
        }
    }
    return settings;
}

/// Reports the interruption and exits. Nothing needs saving, because each finished run is already
/// on disk.
void
OnInterrupt(int signal)
{
    constexpr std::string_view NOTE = "\naka: interrupted; the same command resumes\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, NOTE.data(), NOTE.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void
HandleSignals()
{
    for (const int signal : {SIGINT, SIGTERM})
    {
        if (std::signal(signal, OnInterrupt) == SIG_IGN)
        {
            std::signal(signal, SIG_IGN);
        }
    }
}

/// Runs one task of a job array. The batch script starts this on a compute node.
int
RunSlurmTask(const std::string& store)
{
    const char* task = std::getenv("SLURM_ARRAY_TASK_ID");
    if (task == nullptr)
    {
        throw InputError("--slurmTask is for the tasks of a job array; write --engine=slurm");
    }
    return SlurmJob(RunStore(store)).RunTask(ParseCount(task, 0, MAX_SWEEP_RUNS)) ? 0 : 1;
}

} // namespace

int
SweepCommand(const Invocation& invocation)
{
    const Arguments arguments = SplitArguments(invocation.arguments);
    if (arguments.options.size() == 1 && arguments.options[0].first == "slurmTask")
    {
        return RunSlurmTask(arguments.options[0].second);
    }
    CommandOptions options = DeclareSweepOptions();
    if (const auto word = arguments.FindHelpWord())
    {
        Help help = options.GetHelp();
        help.AddRunOptions(false);
        help.Print(*word);
        return 0;
    }
    std::ignore = options.Parse(SelectOwn(arguments));
    const SweepSettings settings = MakeSettings(options, invocation);
    const bool isCsv = options.GetChoice("format", {"text", "csv"}) == 1;
    const bool isPlotted = options.Get("plot", ParseBool);
    const Study study = MakeStudy(arguments);
    const Plan plan(study);
    const StoredResults outline = OutlineResults(plan);
    FigureMaker(outline).Check(study.x, study.y);

    const fs::path path = ChooseFolder(options, arguments);
    if (options.Get("dryRun", ParseBool))
    {
        PreviewSweep(plan, path, settings, isCsv ? TableFormat::CSV : TableFormat::TEXT);
        return 0;
    }
    const StudyFolder folder(path);
    HandleSignals();
    const SweepOutcome outcome = RunSweep(plan, folder, settings);
    if (outcome == SweepOutcome::QUEUED)
    {
        return 0;
    }
    if (isPlotted)
    {
        Plot(path);
    }
    else if (fs::exists(path / REQUESTS_FILE) && !fs::exists(path / REPORT_FILE))
    {
        std::cerr << "aka: the figures that you chose are out of date, and were removed; to draw "
                     "them again: "
                  << FormatCommand({"./aka", "plot", path.string()}) << '\n';
    }
    std::cout << (isCsv ? ReadFile(path / SUMMARY_FILE).value_or("")
                        : (path / (isPlotted ? REPORT_FILE : SUMMARY_FILE)).string() + '\n');
    return outcome == SweepOutcome::COMPLETE ? 0 : 1;
}

} // namespace ns3::aka
