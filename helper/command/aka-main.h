// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MAIN_H
#define AKA_MAIN_H

#include <string>

namespace ns3::aka
{

/// Runs the command that the first argument names (run, sweep, plot, explain, attack, check, paper
/// or bench), with every protocol registered so far. Returns the exit status.
int Main(int argc, char* argv[]);

/// Runs one command with all the arguments.
int Main(const std::string& command, int argc, char* argv[]);

} // namespace ns3::aka

#endif // AKA_MAIN_H
