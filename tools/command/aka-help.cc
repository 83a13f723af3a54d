// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-help.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-options.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <sys/ioctl.h>
#include <unistd.h>

namespace ns3::aka
{
namespace
{

using HelpOptions = std::vector<Help::Option>;

/// Gives the length of a line: that of COLUMNS or of the terminal, within what is easy to read.
size_t
MeasureTerminal()
{
    winsize size{};
    const bool isTerminal = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    const char* variable = std::getenv("COLUMNS");
    const double columns =
        TryParseNumber(variable ? variable : "").value_or(isTerminal ? size.ws_col : 80);
    return static_cast<size_t>(std::clamp(columns, 50.0, 120.0));
}

/// Prints the text after `start`, and indents its further lines as far.
void
PrintWrapped(const std::string& start, const std::string& text)
{
    const size_t width = MeasureTerminal();
    std::string line = start;
    std::istringstream words(text);
    for (std::string word; words >> word; line += word + ' ')
    {
        if (line.size() > start.size() && line.size() + word.size() > width)
        {
            std::cout << line.substr(0, line.size() - 1) << '\n';
            line.assign(start.size(), ' ');
        }
    }
    std::cout << line.substr(0, line.size() - 1) << '\n';
}

void
DescribeOptions(const std::string& heading, const HelpOptions& options)
{
    size_t width = 0;
    for (const Help::Option& option : options)
    {
        width = std::max(width, option.name.size());
    }
    std::cout << '\n' << heading << ":\n";
    for (const auto& [section, name, text] : options)
    {
        PrintWrapped("  --" + name + std::string(width + 2 - name.size(), ' '), text);
    }
}

void
NameOptions(const std::string& heading, const HelpOptions& options)
{
    std::string names;
    for (const Help::Option& option : options)
    {
        names += " --" + option.name;
    }
    std::cout << heading << ":\n";
    PrintWrapped("  ", names);
}

void
PrintByHeading(const HelpOptions& options, void (*print)(const std::string&, const HelpOptions&))
{
    for (auto first = options.begin(); first != options.end();)
    {
        const auto end = std::find_if(first, options.end(), [first](const Help::Option& option) {
            return option.heading != first->heading;
        });
        print(first->heading, {first, end});
        first = end;
    }
}

HelpOptions
SearchHelp(const Help& help, const std::string& word)
{
    HelpOptions all;
    std::copy_if(help.leading.begin(),
                 help.leading.end(),
                 std::back_inserter(all),
                 [](const Help::Option& option) { return option.heading == Help::OWN; });
    all.insert(all.end(), help.headed.begin(), help.headed.end());
    HelpOptions found;
    std::vector<std::string> names;
    for (const Help::Option& option : all)
    {
        names.push_back(option.name);
        const std::string text = ToLower(option.heading + " --" + option.name + " " + option.text);
        if (word == "all" || text.find(ToLower(word)) != std::string::npos)
        {
            found.push_back(option);
        }
    }
    if (found.empty())
    {
        throw InputError("--help: no option mentions " + Quoted(word) +
                         Suggest(word, names, "--help=", "--help=all describes every option"));
    }
    return found;
}

} // namespace

void
Help::AddRunOptions(bool withOutput)
{
    const auto add = [withOutput](HelpOptions& list, const OptionInfo& option) {
        const std::string choices = option.choices.empty() ? "" : ": " + Join(option.choices, ", ");
        if (withOutput || option.kind != OptionKind::OUTPUT)
        {
            list.push_back({option.section,
                            option.name,
                            option.help + choices + " [" + option.defaultValue + "]"});
        }
    };
    for (const OptionInfo& option : ListOptions())
    {
        add(headed, option);
    }
    for (const std::string name : {"protocol",
                                   "rules",
                                   "ues",
                                   "registrationsPerUe",
                                   "loss",
                                   "access",
                                   "coreDelay",
                                   "core",
                                   "stayRegistered",
                                   "duration",
                                   "crypto",
                                   "out"})
    {
        add(leading, FindOption(name));
    }
    headed.insert(
        headed.end(),
        {{"Groups of UEs", "group.NAME.share", "Makes a group of this share of the UEs"},
         {"Groups of UEs", "group.NAME.OPTION", "Gives the group its own value of an option"},
         {"ns-3", "RngRun", "The replication, which picks the random numbers with the seed [1]"},
         {"ns-3", "RngSeed", "The seed of the random numbers [1]"},
         {"ns-3", "ns3::Class::Attribute", "Sets the default of any attribute"}});
}

void
Help::Print(const std::string& word) const
{
    const HelpOptions found = word.empty() ? HelpOptions() : SearchHelp(*this, word);
    PrintWrapped("Usage: ", usage);
    if (!found.empty())
    {
        PrintByHeading(found, DescribeOptions);
        return;
    }
    std::cout << '\n';
    PrintWrapped("", summary);
    DescribeOptions(headed.empty() ? "Options, written --name=value"
                                   : "The main options, written --name=value",
                    leading);
    if (!headed.empty())
    {
        std::cout << '\n';
        PrintByHeading(headed, NameOptions);
        std::cout << '\n';
        PrintWrapped("",
                     "--help=WORD describes each option that has the word in its name, text or "
                     "heading, and --help=all describes them all.");
    }
}

} // namespace ns3::aka
