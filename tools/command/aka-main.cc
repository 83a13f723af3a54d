// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-main.h"

#include "ns3/aka-commands.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-version.h"

#include <algorithm>
#include <csignal>
#include <iostream>
#include <map>

namespace ns3::aka
{
namespace
{

constexpr int BAD_INPUT = 2;

int
Dispatch(const Invocation& invocation)
{
    static const std::map<std::string, int (*)(const Invocation&)> commands{
        {"attack", AttackCommand},
        {"bench", BenchCommand},
        {"capture", CaptureCommand},
        {"check", CheckCommand},
        {"compare", CompareCommand},
        {"explain", ExplainCommand},
        {"paper", PaperCommand},
        {"plot", PlotCommand},
        {"run", RunCommand},
        {"sweep", SweepCommand},
    };
    const auto& arguments = invocation.arguments;
    if (invocation.command == "--version" ||
        std::count(arguments.begin(), arguments.end(), "--version") > 0)
    {
        std::cout << "aka " << GetModuleVersion() << " (ns-" << GetNs3Version() << ")\n";
        return 0;
    }
    const auto command = commands.find(invocation.command);
    if (command == commands.end())
    {
        std::string names;
        for (const auto& entry : commands)
        {
            names += (names.empty() ? "" : ", ") + entry.first;
        }
        throw InputError("the first argument must be a command; write one of " + names);
    }
    return command->second(invocation);
}

int
Execute(const Invocation& invocation)
{
    // A file that outgrows ulimit -f then gives an error, and does not kill the process.
    std::signal(SIGXFSZ, SIG_IGN);
    // If SIGCHLD were inherited as ignored, waiting for a child process would fail.
    std::signal(SIGCHLD, SIG_DFL);
    try
    {
        const int status = Dispatch(invocation);
        if (!std::cout.flush())
        {
            throw std::runtime_error("cannot write to standard output");
        }
        return status;
    }
    catch (const InputError& error)
    {
        PrintToStderr(error.what());
        return BAD_INPUT;
    }
    catch (const std::bad_alloc&)
    {
        PrintToStderr("out of memory");
    }
    catch (const std::exception& error)
    {
        PrintToStderr(error.what());
    }
    return 1;
}

} // namespace

void
PrintToStderr(std::string message)
{
    std::replace_if(
        message.begin(),
        message.end(),
        [](unsigned char c) { return c < ' '; },
        ' ');
    std::cerr << "aka: " << message << '\n';
}

int
Main(int argc, char* argv[])
{
    if (argc < 2)
    {
        return Execute({"", {}, true});
    }
    return Execute({argv[1], {argv + 2, argv + argc}, true});
}

int
Main(const std::string& command, int argc, char* argv[])
{
    return Execute({command, {argv + 1, argv + argc}, false});
}

} // namespace ns3::aka
