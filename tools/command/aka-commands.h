// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COMMANDS_H
#define AKA_COMMANDS_H

#include "ns3/aka-arguments.h"
#include "ns3/aka-protocol-list.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-table-text.h"

#include <string>
#include <vector>

namespace ns3::aka
{

/// How a command was started.
struct Invocation
{
    std::string command;                ///< The command's name, such as "sweep"
    std::vector<std::string> arguments; ///< The arguments after the program and the command
    /// True if started as "PROGRAM sweep" or the like, in which case "PROGRAM run" is available
    /// too.
    bool isSubcommand;
};

// Each returns the exit status, or throws an InputError.
int AttackCommand(const Invocation& invocation);
int BenchCommand(const Invocation& invocation);
int CaptureCommand(const Invocation& invocation);
int CheckCommand(const Invocation& invocation);
int ExplainCommand(const Invocation& invocation);
int PaperCommand(const Invocation& invocation);
int PlotCommand(const Invocation& invocation);
int CompareCommand(const Invocation& invocation);
int RunCommand(const Invocation& invocation);
int SweepCommand(const Invocation& invocation);

/// Prints an error or a warning on one line, whatever text of the user's it quotes.
void PrintToStderr(std::string message);

inline void
Warn(const std::string& warning)
{
    PrintToStderr("warning: " + warning);
}

void AddFormatOption(CommandOptions& options);
[[nodiscard]] TableFormat GetFormatOption(const CommandOptions& options);

/// Returns the indices of the choices in a list such as "a,b". The word "every" selects all of
/// them, and "all" those that are not among `newer`.
[[nodiscard]] std::vector<size_t> ParseChoices(std::string_view text,
                                               const std::vector<std::string>& choices,
                                               const std::vector<std::string>& newer);

/// Declares param.NAME for each parameter of a protocol.
void AddParameterOptions(CommandOptions& options);

/// Gives the protocols with the values of the param.NAME options. Warns of such an option if none
/// of the protocols has that parameter.
[[nodiscard]] ProtocolList ApplyParameterOptions(const CommandOptions& options,
                                                 ProtocolList protocols);

/// Warns if the protocol's verdicts say nothing about the scheme that it is named after.
void WarnIfNoEvidence(const SessionProtocol& protocol);

/// Declares --protocol as a list, and the protocols' parameters.
void AddProtocolsOption(CommandOptions& options);

/// Gives `protocols` followed by the chosen ones, each with the values of its parameters.
[[nodiscard]] ProtocolList GetProtocolsOption(const CommandOptions& options,
                                              ProtocolList protocols = {});

/// Prints the properties of the protocols beside the paper's, for `aka paper`.
void PrintPropertyTable(const ProtocolList& protocols, TableFormat format);

/// Lets another command offer some of the options of `aka run`. It also adds a --protocol option
/// that takes a list.
class BorrowedOptions
{
  public:
    /// Declares the named options. An entry written "name=value" overrides the default of `aka
    /// run`.
    BorrowedOptions(CommandOptions& options, const std::vector<std::string>& names);

    /// Returns the validated settings for each listed protocol. Call CommandOptions::Parse() first.
    /// \param crypto the value of that option
    [[nodiscard]] std::vector<Settings> Resolve(const std::string& crypto) const;

  private:
    const CommandOptions& m_options;
    std::vector<std::string> m_names;
};

} // namespace ns3::aka

#endif // AKA_COMMANDS_H
