// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TABLE_H
#define AKA_TABLE_H

#include "ns3/aka-text.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::aka
{

struct TableRow
{
    std::vector<std::string> cells;
    uint64_t line = 0; ///< The number of the line on which the row starts
};

/// Reads a table row by row. Cells are separated by commas, semicolons, tabs, or what a "sep=" line
/// gives. Skips titles above the header, empty rows, # comments and repeats of the header, and
/// drops spaces outside quotes. Throws an InputError that names the file and line.
class TableReader
{
  public:
    using HeaderTest = std::function<bool(const std::vector<std::string>& cells)>;

    /// The header is the first row that has a column of this name.
    TableReader(TextReader text, const std::string& keyColumn);

    /// Takes the first row that passes `isHeader` as the header. If no row does, the error shows
    /// the example.
    /// \param isWholeHeader a stricter test. If a line passes it only when it is split at runs of
    ///     spaces, then spaces separate the table's columns.
    TableReader(TextReader text,
                const HeaderTest& isHeader,
                const std::string& example,
                const HeaderTest& isWholeHeader = {});

    /// Returns the header row, with the column names as they were typed.
    [[nodiscard]] const TableRow& GetHeader() const;

    /// Treats the table as having no header, so that Next() first returns the row that passed the
    /// header test.
    void TakeHeaderAsRow();

    /// Finds a column, ignoring case, spaces, - and _ in its name. Throws if two columns match.
    [[nodiscard]] std::optional<size_t> FindColumn(const std::string& name) const;
    [[nodiscard]] size_t RequireColumn(const std::string& name) const;

    /// Reads the next row, or returns false at the end. Throws if the row does not have as many
    /// cells as the header.
    [[nodiscard]] bool Next(TableRow& row);

    /// Replaces the decimal comma of a numeric cell with a point. A comma that might separate
    /// thousands is left for the number parser to refuse. Throws an InputError, without the file
    /// and line, once the table has had both a decimal comma (1,5) and an ambiguous point (1.234).
    [[nodiscard]] std::string WithDecimalPoint(std::string cell) const;

    /// Returns the underlying reader, for building error messages that name the file and line.
    [[nodiscard]] const TextReader& GetText() const;

  private:
    [[nodiscard]] bool TryHeader(const Line& line,
                                 const HeaderTest& isHeader,
                                 std::string_view separators);

    TextReader m_text;
    Line m_line;
    TableRow m_header;
    bool m_hasHeader = true;
    std::optional<TableRow> m_firstRow;
    mutable bool m_hasDecimalComma = false;
    /// A cell such as 1.234 was seen, whose point might separate thousands.
    mutable bool m_hasPointBeforeThree = false;
    /// The candidates; only one remains once the header is found.
    std::string m_separators = ",;\t";
};

/// Formats a CSV cell so that no spreadsheet takes it for a formula. TableReader reads it back
/// unchanged, except that control characters other than tab and line feed become spaces.
[[nodiscard]] std::string FormatCsvCell(std::string_view text);

/// Cells joined by commas, with a line feed at the end.
[[nodiscard]] std::string FormatCsvRow(const std::vector<std::string>& cells);

} // namespace ns3::aka

#endif // AKA_TABLE_H
