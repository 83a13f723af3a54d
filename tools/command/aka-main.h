// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MAIN_H
#define AKA_MAIN_H

#include <string>

namespace ns3::aka
{

/// Runs the command that the first argument names: run, sweep, plot, compare, capture, explain,
/// attack, check, paper or bench. Every protocol that has been registered is available to it.
/// Returns the exit status.
int Main(int argc, char* argv[]);

/// Runs the given command, and passes it all the arguments after the program's name. Returns the
/// exit status.
int Main(const std::string& command, int argc, char* argv[]);

} // namespace ns3::aka

#endif // AKA_MAIN_H
