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

/// What surrounds a table in a document.
struct TableFrame
{
    std::string caption; ///< Markdown and LaTeX show it
    std::string label; ///< The key by which LaTeX refers to the table, which must need no escaping
    /// The width of a LaTeX table in columns of a paper, 1 or 2. With 0, the contents decide.
    uint64_t columns = 0;
};

/// Prints the rows, with the columns of numbers aligned to the right. The cells and the caption are
/// plain text, and are escaped as the format needs. Warns if a LaTeX table must shrink so far that
/// it is hard to read.
void PrintRows(std::ostream& out,
               const Rows& rows,
               TableFormat format,
               const TableFrame& frame = {});

} // namespace ns3::aka

#endif // AKA_TABLE_TEXT_H
