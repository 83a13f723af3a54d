// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROCESS_H
#define AKA_PROCESS_H

#include <functional>
#include <string>
#include <string_view>
#include <sys/types.h>
#include <vector>

namespace ns3::aka::sweep
{

/// How a child process ended.
struct Ending
{
    int status = 0; ///< The exit status, if no signal ended the process
    int signal = 0; ///< The signal that ended the process, or 0
    std::string output;
    double cpuSeconds = 0;
    double peakBytes = 0; ///< The most memory that it held

    [[nodiscard]] bool IsSuccess() const;

    /// Describes the ending in one line: the signal if there was one, else the output, else the
    /// exit status.
    [[nodiscard]] std::string Explain() const;
};

/// A forked child process. The destructor kills it if it is still running.
class Child
{
  public:
    /// Forks and calls `body` in the child, passing it the descriptor of a pipe to the parent. The
    /// string that it returns becomes the child's output. If it throws, the output is the
    /// exception's message and the exit status is 1.
    explicit Child(const std::function<std::string(int output)>& body);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// Returns the read end of the child's output pipe, for poll().
    [[nodiscard]] int GetDescriptor() const;

    /// Reads the next part of the child's output. Returns false at the end of it.
    [[nodiscard]] bool Read();

    /// Passes each whole line of the output so far to `take`, and forgets it.
    void TakeLines(const std::function<void(std::string_view line)>& take);

    [[nodiscard]] Ending Wait();

  private:
    pid_t m_pid;
    int m_descriptor;
    std::string m_output;
};

/// The status of a program that could not be started.
constexpr int NOT_STARTED = 127;

/// Runs a program without a shell, and gathers its standard output and error.
/// \param prepare is called in the new process first, where it may change the environment
[[nodiscard]] Ending RunProgram(std::vector<std::string> words,
                                const std::string& folder = ".",
                                const std::function<void()>& prepare = {});

/// Runs a program as RunProgram() does, but passes each line of its standard output to `take` as it
/// comes. The output of the Ending is the start of what the program wrote to standard error.
[[nodiscard]] Ending ReadProgram(std::vector<std::string> words,
                                 const std::function<void(std::string_view line)>& take,
                                 const std::function<void()>& prepare);

/// The Trial with which the commands check a value for ns-3.
[[nodiscard]] bool TryInChild(const std::function<bool()>& attempt);

/// Joins words into a command line, quoting them as needed for a POSIX shell.
[[nodiscard]] std::string FormatCommand(const std::vector<std::string>& words);

/// Returns the path of the running program, or an empty string if the system does not provide it.
[[nodiscard]] std::string GetProgramPath();

} // namespace ns3::aka::sweep

#endif // AKA_PROCESS_H
