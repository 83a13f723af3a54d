// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ARGUMENTS_H
#define AKA_ARGUMENTS_H

#include "ns3/aka-help.h"
#include "ns3/aka-values.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ns3::aka
{

/// A command's arguments, sorted by kind and otherwise in the order given. Names are stored without
/// their leading dashes.
struct Arguments
{
    std::vector<std::pair<std::string, std::string>> options; ///< --name=value
    std::vector<std::string> flags;                           ///< --name
    std::vector<std::string> positionals; ///< All other arguments, and everything after "--"

    [[nodiscard]] bool HasFlag(const std::string& name) const;

    /// Gives the word of --help=WORD, which is empty for --help, -h and --PrintHelp. Gives nothing
    /// if the user did not ask for help.
    [[nodiscard]] std::optional<std::string> FindHelpWord() const;
};

/// Throws an InputError if a name is given twice.
[[nodiscard]] Arguments SplitArguments(const std::vector<std::string>& arguments);

/// The options of a simple command. Declare them with Add(), call Parse(), and read them with
/// Get().
class CommandOptions
{
  public:
    /// \param usage as in "aka plot DIR [options]"
    /// \param summary what the command does
    CommandOptions(std::string usage, std::string summary);

    /// An empty default is left out of the help.
    void Add(const std::string& name, const std::string& defaultValue, const std::string& help);

    /// An option that is false unless given, and needs no value. Read it with Get(name, ParseBool).
    void AddFlag(const std::string& name, const std::string& help);

    /// Returns false if help was asked for, having printed it to standard output. Throws an
    /// InputError for an unknown or repeated option, a missing value or a stray argument.
    [[nodiscard]] bool Parse(const std::vector<std::string>& arguments, size_t maxPositionals = 0);

    [[nodiscard]] bool WasGiven(const std::string& name) const;

    /// The text that was given, or else the default.
    [[nodiscard]] std::string Get(const std::string& name) const;

    /// Returns parse(text, extra...) for the option's text, and adds the option's name to any
    /// InputError. An example is Get("trials", ParseCount, 1, 1000).
    template <typename Parser, typename... Extra>
    [[nodiscard]] auto Get(const std::string& name, Parser parse, const Extra&... extra) const
    {
        return WithContext("--" + name, [&] { return parse(Get(name), extra...); });
    }

    /// The index of the choice that the option names.
    [[nodiscard]] size_t GetChoice(const std::string& name,
                                   const std::vector<std::string>& choices) const;

    [[nodiscard]] const std::vector<std::string>& GetPositionals() const;

    [[nodiscard]] Help GetHelp() const;

  private:
    struct Option
    {
        std::string name;
        std::string defaultValue;
        std::string help;
        bool isFlag;
        std::optional<std::string> given;
    };

    [[nodiscard]] size_t IndexOf(const std::string& name) const;

    std::string m_usage;
    std::string m_summary;
    std::vector<Option> m_options;
    std::vector<std::string> m_positionals;
};

} // namespace ns3::aka

#endif // AKA_ARGUMENTS_H
