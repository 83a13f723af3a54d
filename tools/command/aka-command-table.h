// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COMMAND_TABLE_H
#define AKA_COMMAND_TABLE_H

#include "ns3/aka-arguments.h"
#include "ns3/aka-protocol-list.h"
#include "ns3/aka-table-text.h"

// Shared code for the commands that print one table covering several protocols.

namespace ns3::aka
{

struct Settings;

void AddFormatOption(CommandOptions& options);
[[nodiscard]] TableFormat GetFormatOption(const CommandOptions& options);

/// Returns the indices of the choices in a list such as "a,b". The word "every" selects all of
/// them, and "all" those that are not among `newer`.
[[nodiscard]] std::vector<size_t> ParseChoices(std::string_view text,
                                               const std::vector<std::string>& choices,
                                               const std::vector<std::string>& newer);

/// Declares --protocol as a list.
void AddProtocolsOption(CommandOptions& options);
[[nodiscard]] ProtocolList GetProtocolsOption(const CommandOptions& options);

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

#endif // AKA_COMMAND_TABLE_H
