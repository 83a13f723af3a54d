// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-arguments.h"

#include "ns3/aka-strings.h"

#include <algorithm>
#include <set>

namespace ns3::aka
{
namespace
{

/// Returns the length in bytes of the dashes before an option's name, or 0 if the argument is not
/// an option. As in ns-3, one dash is as good as two. En and em dashes are accepted too, because
/// word processors substitute them.
size_t
MeasureDashes(const std::string& argument)
{
    for (const std::string_view dashes : {"--", "-", "\xe2\x80\x93", "\xe2\x80\x94"})
    {
        if (StartsWith(argument, dashes))
        {
            return argument.size() > dashes.size() && !TryParseNumber(argument) ? dashes.size() : 0;
        }
    }
    return 0;
}

} // namespace

bool
Arguments::HasFlag(const std::string& name) const
{
    return std::find(flags.begin(), flags.end(), name) != flags.end();
}

std::optional<std::string>
Arguments::FindHelpWord() const
{
    for (const auto& [name, value] : options)
    {
        if (name == "help")
        {
            return value;
        }
    }
    const bool isAsked = HasFlag("help") || HasFlag("h") || HasFlag("PrintHelp");
    return isAsked ? std::optional<std::string>("") : std::nullopt;
}

Arguments
SplitArguments(const std::vector<std::string>& arguments)
{
    Arguments result;
    std::set<std::string> seen;
    const auto end = std::find(arguments.begin(), arguments.end(), "--");
    for (auto argument = arguments.begin(); argument != end; ++argument)
    {
        const size_t dashes = MeasureDashes(*argument);
        if (dashes == 0)
        {
            result.positionals.push_back(*argument);
            continue;
        }
        const size_t equals = argument->find('=');
        const std::string name = argument->substr(0, equals).substr(dashes);
        if (!seen.insert(FoldName(name)).second)
        {
            throw InputError("--" + name + " is given twice; give it once");
        }
        if (equals == std::string::npos)
        {
            result.flags.push_back(name);
        }
        else
        {
            result.options.emplace_back(name, argument->substr(equals + 1));
        }
    }
    if (end != arguments.end())
    {
        result.positionals.insert(result.positionals.end(), end + 1, arguments.end());
    }
    return result;
}

CommandOptions::CommandOptions(std::string usage, std::string summary)
    : m_usage(std::move(usage)),
      m_summary(std::move(summary))
{
}

void
CommandOptions::Add(const std::string& name,
                    const std::string& defaultValue,
                    const std::string& help)
{
    m_options.push_back({name, defaultValue, help, false, std::nullopt});
}

void
CommandOptions::AddFlag(const std::string& name, const std::string& help)
{
    m_options.push_back({name, "false", help, true, std::nullopt});
}

bool
CommandOptions::Parse(const std::vector<std::string>& arguments, size_t maxPositionals)
{
    const Arguments split = SplitArguments(arguments);
    if (const auto word = split.FindHelpWord())
    {
        GetHelp().Print(*word);
        return false;
    }
    for (const auto& [name, value] : split.options)
    {
        m_options[IndexOf(name)].given = value;
    }
    for (const std::string& name : split.flags)
    {
        Option& option = m_options[IndexOf(name)];
        if (!option.isFlag)
        {
            throw InputError("--" + name + " needs a value after an equals sign; write --" + name +
                             "=" + (option.defaultValue.empty() ? "VALUE" : option.defaultValue));
        }
        option.given = "true";
    }
    if (split.positionals.size() > maxPositionals)
    {
        // The message gives the argument's position, not its text, which might be part of a secret
        // key.
        const auto stray =
            std::find(arguments.begin(), arguments.end(), split.positionals[maxPositionals]);
        throw InputError("argument " + std::to_string(stray - arguments.begin() + 1) +
                         " is not an option; write options as --name=value, in: " + m_usage);
    }
    m_positionals = split.positionals;
    return true;
}

bool
CommandOptions::WasGiven(const std::string& name) const
{
    return m_options[IndexOf(name)].given.has_value();
}

std::string
CommandOptions::Get(const std::string& name) const
{
    const Option& option = m_options[IndexOf(name)];
    return option.given.value_or(option.defaultValue);
}

size_t
CommandOptions::GetChoice(const std::string& name, const std::vector<std::string>& choices) const
{
    return Get(name, ParseChoice, choices);
}

const std::vector<std::string>&
CommandOptions::GetPositionals() const
{
    return m_positionals;
}

Help
CommandOptions::GetHelp() const
{
    Help help{m_usage, m_summary, {}};
    for (const Option& option : m_options)
    {
        const bool hasDefault = !option.isFlag && !option.defaultValue.empty();
        help.leading.push_back(
            {Help::OWN,
             option.name,
             option.help + (hasDefault ? " [" + option.defaultValue + ']' : "")});
    }
    return help;
}

size_t
CommandOptions::IndexOf(const std::string& name) const
{
    std::vector<std::string> known;
    for (const Option& option : m_options)
    {
        if (option.name == name)
        {
            return known.size();
        }
        known.push_back(option.name);
    }
    known.emplace_back("help");
    throw InputError("--" + name + " is not an option" +
                     Suggest(name, known, "--", "--help lists them"));
}

} // namespace ns3::aka
