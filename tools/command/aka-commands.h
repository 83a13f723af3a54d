// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COMMANDS_H
#define AKA_COMMANDS_H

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
int CheckCommand(const Invocation& invocation);
int ExplainCommand(const Invocation& invocation);
int PaperCommand(const Invocation& invocation);
int PlotCommand(const Invocation& invocation);
int CompareCommand(const Invocation& invocation);
int RunCommand(const Invocation& invocation);
int SweepCommand(const Invocation& invocation);

} // namespace ns3::aka

#endif // AKA_COMMANDS_H
