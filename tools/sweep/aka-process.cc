// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-process.h"

#include "ns3/aka-strings.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <iostream>
#include <memory>
#include <sys/resource.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace ns3::aka::sweep
{
namespace
{

[[noreturn]] void
RunChild(const std::function<std::string(int)>& body, int output)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    // The parent's handlers print a message for the whole sweep, which no child should repeat.
    for (const int signal : {SIGINT, SIGTERM})
    {
        if (std::signal(signal, SIG_DFL) == SIG_IGN)
        {
            std::signal(signal, SIG_IGN);
        }
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);
    int status = 1;
    std::string text;
    try
    {
        text = body(output);
        status = 0;
    }
    catch (const std::bad_alloc&)
    {
        text = "out of memory";
    }
    catch (const std::exception& error)
    {
        text = error.what();
    }
    catch (...)
    {
        text = "an unknown exception";
    }
    std::cout.flush();
    std::FILE* pipe = fdopen(output, "w");
    const bool isSent = pipe != nullptr &&
                        std::fwrite(text.data(), 1, text.size(), pipe) == text.size() &&
                        std::fflush(pipe) == 0;
    // Skip the destructors: inherited objects belong to the parent, and tearing down a large
    // simulation is slow.
    _exit(isSent ? status : 1);
}

/// Turns this process into the program.
[[noreturn]] void
Execute(std::vector<std::string>& words,
        int output,
        int errors,
        const std::string& folder,
        const std::function<void()>& prepare)
{
    std::vector<char*> arguments(words.size() + 1);
    std::transform(words.begin(), words.end(), arguments.begin(), [](std::string& word) {
        return word.data();
    });
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    std::signal(SIGXFSZ, SIG_DFL); // Another program may not notice that its file is cut short.
    if (prepare)
    {
        prepare();
    }
    if (chdir(folder.c_str()) == 0)
    {
        execvp(arguments[0], arguments.data());
    }
    const std::string cause = std::strerror(errno);
    std::cerr << "cannot start " << words[0] << ": " << cause;
    _exit(NOT_STARTED);
}

std::string
QuoteForShell(const std::string& word)
{
    const auto isPlain = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               std::string_view("%+,-./:=@_").find(c) != std::string_view::npos;
    };
    if (!word.empty() && word[0] != '=' && std::all_of(word.begin(), word.end(), isPlain))
    {
        return word;
    }
    // --title='a b' reads better than '--title=a b'.
    const auto stop =
        std::find_if(word.begin(), word.end(), [&](char c) { return c == '=' || !isPlain(c); });
    const auto value = StartsWith(word, "--") && *stop == '=' ? stop + 1 : word.begin();
    std::string quoted = std::string(word.begin(), value) + '\'';
    std::for_each(value, word.end(), [&](char c) {
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    });
    return quoted + '\'';
}

} // namespace

bool
Ending::IsSuccess() const
{
    return status == 0 && signal == 0;
}

std::string
Ending::Explain() const
{
    if (signal != 0)
    {
        return "signal " + std::to_string(signal) + ", " + strsignal(signal);
    }
    std::string line(Trim(output));
    std::replace(line.begin(), line.end(), '\n', ' ');
    return line.empty() ? "exit status " + std::to_string(status) : line;
}

Child::Child(const std::function<std::string(int)>& body)
{
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0)
    {
        throw std::system_error(errno, std::generic_category(), "cannot start a process");
    }
    std::cout.flush();
    m_descriptor = ends[0];
    m_pid = fork();
    const int error = errno;
    if (m_pid == 0)
    {
        close(ends[0]);
        RunChild(body, ends[1]);
    }
    close(ends[1]);
    if (m_pid < 0)
    {
        close(ends[0]);
        throw std::system_error(error, std::generic_category(), "cannot start a process");
    }
}

Child::~Child()
{
    close(m_descriptor);
    if (m_pid > 0)
    {
        kill(m_pid, SIGKILL);
        waitpid(m_pid, nullptr, 0);
    }
}

int
Child::GetDescriptor() const
{
    return m_descriptor;
}

bool
Child::Read()
{
    std::array<char, 65536> block;
    const ssize_t size = read(m_descriptor, block.data(), block.size());
    if (size < 0)
    {
        return errno == EINTR;
    }
    m_output.append(block.data(), size);
    return size > 0;
}

void
Child::TakeLines(const std::function<void(std::string_view)>& take)
{
    size_t start = 0;
    for (size_t end = 0; (end = m_output.find('\n', start)) != std::string::npos; start = end + 1)
    {
        take(std::string_view(m_output).substr(start, end - start));
    }
    m_output.erase(0, start);
}

Ending
Child::Wait()
{
    while (Read())
    {
    }
    int status = 0;
    rusage used{};
    while (wait4(m_pid, &status, 0, &used) < 0 && errno == EINTR)
    {
    }
    m_pid = 0;
    const auto seconds = [](const timeval& time) {
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    };
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 0,
            WIFSIGNALED(status) ? WTERMSIG(status) : 0,
            std::move(m_output),
            seconds(used.ru_utime) + seconds(used.ru_stime),
            1024.0 * static_cast<double>(used.ru_maxrss)};
}

Ending
RunProgram(std::vector<std::string> words,
           const std::string& folder,
           const std::function<void()>& prepare)
{
    return Child(
               [&](int output) -> std::string { Execute(words, output, output, folder, prepare); })
        .Wait();
}

Ending
ReadProgram(std::vector<std::string> words,
            const std::function<void(std::string_view)>& take,
            const std::function<void()>& prepare)
{
    const auto closeFile = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(closeFile)> errors(std::tmpfile(), closeFile);
    if (!errors)
    {
        throw std::system_error(errno, std::generic_category(), "cannot make a temporary file");
    }
    Child child([&](int output) -> std::string {
        Execute(words, output, fileno(errors.get()), ".", prepare);
    });
    while (child.Read())
    {
        child.TakeLines(take);
    }
    Ending ending = child.Wait();
    ending.output.resize(4096);
    std::rewind(errors.get());
    ending.output.resize(std::fread(ending.output.data(), 1, ending.output.size(), errors.get()));
    return ending;
}

bool
TryInChild(const std::function<bool()>& attempt)
{
    Child child([&attempt](int /* output */) -> std::string {
        const rlimit noCore{0, 0};
        const rlimit twoSeconds{2, 2};
        setrlimit(RLIMIT_CORE, &noCore);
        setrlimit(RLIMIT_CPU, &twoSeconds);
        const int silence = open("/dev/null", O_WRONLY);
        dup2(silence, STDOUT_FILENO);
        dup2(silence, STDERR_FILENO);
        _exit(attempt() ? 0 : 1);
    });
    return child.Wait().IsSuccess();
}

std::string
FormatCommand(const std::vector<std::string>& words)
{
    std::vector<std::string> quoted(words.size());
    std::transform(words.begin(), words.end(), quoted.begin(), QuoteForShell);
    return Join(quoted, " ");
}

std::string
GetProgramPath()
{
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored).string();
}

} // namespace ns3::aka::sweep
