// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TABLE_TEXT_H
#define AKA_TABLE_TEXT_H

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

namespace ns3::aka
{

/// The rows of a table. The first row is the header.
using Rows = std::vector<std::vector<std::string>>;

/// The cell for a number that is not 0, but too small to show.
constexpr const char* NEARLY_ZERO = "≈ 0";

enum class TableFormat : uint8_t
{
    TEXT,
    CSV,
    MARKDOWN,
    LATEX, ///< Floats for a two-column paper, which need the package booktabs
};

/// Prints the rows, with the columns of numbers aligned to the right. Every cell is plain text, and
/// is escaped as the format needs. Only Markdown and LaTeX show the caption.
void PrintRows(std::ostream& out,
               const Rows& rows,
               TableFormat format,
               const std::string& caption = "");

} // namespace ns3::aka

#endif // AKA_TABLE_TEXT_H
