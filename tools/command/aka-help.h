// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HELP_H
#define AKA_HELP_H

#include <string>
#include <vector>

namespace ns3::aka
{

/// What --help says about a command.
struct Help
{
    /// The heading of a command's own options, as against those of a run.
    static constexpr const char* OWN = "This command";

    struct Option
    {
        std::string heading;
        std::string name;
        std::string text; ///< What the option does, followed by its choices and its default
    };

    /// Adds the options of a run, under the headings of the reference. Those that most users need
    /// join the leading ones.
    /// \param withOutput false leaves out the options for a single run's output
    void AddRunOptions(bool withOutput);

    /// Prints the help to standard output, in lines that fit the terminal. Without a word, it
    /// describes the leading options and names the others. With a word, it describes each option
    /// that mentions it, and throws an InputError if there is none.
    void Print(const std::string& word) const;

    std::string usage; ///< Such as "aka plot DIR [options]"
    std::string summary;
    std::vector<Option> leading;
    std::vector<Option> headed{}; ///< Options under headings, which may repeat leading ones
};

} // namespace ns3::aka

#endif // AKA_HELP_H
