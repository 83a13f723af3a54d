// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-arguments.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-help.h"
#include "ns3/aka-mobility-trace.h"
#include "ns3/aka-options.h"
#include "ns3/aka-plan.h"
#include "ns3/aka-process.h"
#include "ns3/aka-progress.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-simulation.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-workers.h"

#include "ns3/command-line.h"

#include <boost/algorithm/string/split.hpp>
#include <filesystem>
#include <iostream>
#include <list>

namespace ns3::aka
{

namespace
{

constexpr const char* RUN_SUMMARY =
    "Runs one simulation. Times need a unit, as in 20ms; a share is 0.1 or 10%. With a study file, "
    "it runs one point of that study, which your options choose.";

/// Passes --PrintHelp and the related options to ns-3, which handles them and ends the process.
/// Campaign tools such as SEM read that form of the help.
void
PrintAsNs3Does(const std::string& argument)
{
    CommandLine line("aka-run");
    line.Usage(RUN_SUMMARY);
    std::list<std::string> defaults;
    for (const OptionInfo& option : ListOptions())
    {
        const std::string choices =
            option.choices.empty() ? "" : " (" + Join(option.choices, ", ") + ")";
        line.AddValue(option.name,
                      option.help + choices,
                      defaults.emplace_back(option.defaultValue));
    }
    line.Parse({"aka-run", argument});
}

void
HandlePrintRequests(const Arguments& arguments)
{
    for (const char* flag :
         {"PrintHelp", "PrintGlobals", "PrintGroups", "PrintTypeIds", "PrintVersion"})
    {
        if (arguments.HasFlag(flag))
        {
            PrintAsNs3Does(std::string("--") + flag);
        }
    }
    for (const auto& [name, value] : arguments.options)
    {
        if (TypeId type; name == "PrintAttributes" && !TypeId::LookupByNameFailSafe(value, &type))
        {
            throw InputError("--PrintAttributes: there is no class " + Quoted(value) +
                             "; write, for instance, ns3::aka::RadioChannel");
        }
        if (name == "PrintAttributes" || name == "PrintGroup")
        {
            PrintAsNs3Does("--" + name + "=" + value);
        }
    }
}

/// Returns true if a sweep would take the value as several values of the option.
bool
IsSeveralValues(const std::string& name, const std::string& value)
{
    try
    {
        std::vector<std::string> items;
        boost::split(items, value, [](char c) { return c == ','; });
        const auto values = sweep::ExpandItems(sweep::LookUpOption(name), items);
        for (const std::string& one : values)
        {
            Options(sweep::TryInChild).Set(name, one);
        }
        return values.size() > 1;
    }
    catch (const InputError&)
    {
        return false;
    }
}

/// Tells a user who wants several runs which command makes them.
InputError
PointToSweep(const std::string& name, const std::string& value, const InputError& error)
{
    if (FindIndex({"runs", "jobs", "engine", "plot", "replications", "repetitions"}, name))
    {
        return InputError{"--" + name +
                          ": run makes one simulation; for several, write ./aka sweep --runs=10"};
    }
    if (!sweep::IsSecret(name) && IsSeveralValues(name, value))
    {
        return InputError{error.what() +
                          ("; or, for several values, write ./aka sweep --" + name + "=" + value)};
    }
    return error;
}

Options
ReadOptions(const Arguments& arguments)
{
    if (!arguments.flags.empty())
    {
        const std::string& name = arguments.flags.front();
        const std::string example =
            name == "RngRun" || name == "RngSeed" ? "1" : FindOption(name).defaultValue;
        throw InputError("--" + name +
                         " needs a value after an equals sign; write, for instance, --" + name +
                         "=" + example);
    }
    Options options(sweep::TryInChild);
    for (const std::string& word : arguments.positionals)
    {
        std::error_code ignored;
        const bool isFile = std::filesystem::path(word).extension() == ".ini" ||
                            std::filesystem::exists(word, ignored);
        if (!isFile || &word != &arguments.positionals.front())
        {
            throw InputError("run takes options and one study file, not " + Quoted(word) +
                             "; write options as --loss=0.1");
        }
        for (const std::string& warning :
             sweep::SetFirstPoint(sweep::ReadStudy(TextReader(word)), arguments.options, options))
        {
            Warn(warning);
        }
    }
    for (const auto& [name, value] : arguments.options)
    {
        try
        {
            options.Set(name, value);
        }
        catch (const InputError& error)
        {
            throw PointToSweep(name, value, error);
        }
    }
    return options;
}

bool
WasGiven(const Settings& settings, const std::string& column)
{
    const auto grouped = GroupedName::Parse(column);
    if (!grouped)
    {
        return settings.attributes.count(column) > 0 ||
               (FindSetting(column) && settings.WasChanged(column));
    }
    return std::any_of(settings.groups.begin(), settings.groups.end(), [&](const UeGroup& group) {
        return group.name == grouped->group &&
               (grouped->member == SHARE || group.ownOptions.count(grouped->member) > 0);
    });
}

/// Prints what was simulated: the protocol and the rule set, then each option that differs from its
/// default.
void
PrintHeading(const Settings& settings)
{
    const auto described = Describe(settings);
    std::map<std::string, std::string> row(described.begin(), described.end());
    std::cout << settings.protocol->GetTraits().label << " under " << row["rules"] << " rules, "
              << settings.load.ues << (settings.load.ues == 1 ? " UE" : " UEs") << ", RngRun "
              << settings.rngRun << '\n';
    std::vector<std::string> others;
    for (const auto& [name, value] : described)
    {
        const bool isInHeading = name == "protocol" || name == "rules" || name == "ues";
        if (!isInHeading && WasGiven(settings, name))
        {
            others.push_back(name + "=" + value);
        }
    }
    std::cout << (others.empty() ? "" : Join(others, ", ") + "\n");
    if (const auto& trace = settings.radio.traceContent)
    {
        std::cout << "The trace was read like this: " << trace->Describe() << '\n';
    }
    std::cout << '\n';
}

/// Names the function whose workers had the most to do, which limits the rate of registrations.
void
PrintBusiest(const Settings& settings, const Results& results)
{
    const double ausf = results.ausfBusyMs.value_or(0);
    const double udm = results.udmBusyMs.value_or(0);
    const double udr = results.udrBusyMs.value_or(0);
    const double atHome =
        1.0 * settings.home.workers * settings.home.replicas * settings.home.networks;
    const std::array<double, CORE_FUNCTIONS> each{results.amfBusyMs.value_or(0) /
                                                      settings.core.snWorkers / settings.radio.sns,
                                                  ausf / atHome,
                                                  udm / atHome,
                                                  udr / atHome,
                                                  (results.hnBusyMs - ausf - udm - udr) / atHome};
    if (const auto* most = std::max_element(each.begin(), each.end());
        settings.rules.HasSbi() && *most > 0)
    {
        std::cout << "\nThe busiest function was the "
                  << Describe(static_cast<CoreFunction>(most - each.begin())).name << ", with "
                  << FormatDecimals(*most, 2) << " ms for each of its workers.\n";
    }
}

Results
SimulateWithProgress(const Settings& settings)
{
    sweep::RunProgress progress(settings);
    return Simulate(settings, progress.IsOnTerminal() ? &progress : nullptr);
}

} // namespace

int
RunCommand(const Invocation& invocation)
{
    const Arguments arguments = SplitArguments(invocation.arguments);
    HandlePrintRequests(arguments);
    if (const auto word = arguments.FindHelpWord())
    {
        Help help{"aka run [STUDY.ini] [options]", RUN_SUMMARY, {}};
        help.AddRunOptions(true);
        help.Print(*word);
        return 0;
    }
    const Settings settings = ReadOptions(arguments).Resolve();
    sweep::RequireMemory(EstimateCost(settings));
    for (const std::string& warning : ListWarnings(settings))
    {
        Warn(warning);
    }
    const Results results = SimulateWithProgress(settings);
    for (const std::string& warning :
         ListCaveats(results.registrations, results.unfinished, results.missedArrivals))
    {
        Warn(warning);
    }
    if (settings.output.format == OutputFormat::CSV)
    {
        std::cout << FormatRunCsv(Describe(settings), results);
    }
    else
    {
        PrintHeading(settings);
        std::cout << results;
        PrintBusiest(settings, results);
    }
    return 0;
}

} // namespace ns3::aka
