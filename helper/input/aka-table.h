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
    uint64_t line = 0; ///< Where it starts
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

    /// The header is the first row that passes the test. An error shows the example if none does.
    TableReader(TextReader text, const HeaderTest& isHeader, const std::string& example);

    /// The names as they were typed.
    [[nodiscard]] const TableRow& GetHeader() const;

    /// For a table without a header: the row that passed the test is the first that Next gives.
    void TakeHeaderAsRow();

    /// Compares names as FoldName does. Throws if two columns have that name.
    [[nodiscard]] std::optional<size_t> FindColumn(const std::string& name) const;
    [[nodiscard]] size_t RequireColumn(const std::string& name) const;

    /// Gives a row with as many cells as the header, or throws. Returns false after the last.
    [[nodiscard]] bool Next(TableRow& row);

    /// A cell that starts with a number, with a point for its decimal comma. A comma that may
    /// separate thousands stays, for the parser to refuse. Throws, without the place, once it has
    /// seen both 1,5 and 1.234.
    [[nodiscard]] std::string WithDecimalPoint(std::string cell) const;

    /// For the file's name, Where and Error.
    [[nodiscard]] const TextReader& GetText() const;

  private:
    [[nodiscard]] bool TryHeader(const Line& line, const HeaderTest& isHeader);

    TextReader m_text;
    Line m_line;
    TableRow m_header;
    bool m_hasHeader = true;
    std::optional<TableRow> m_firstRow;
    mutable bool m_hasDecimalComma = false;
    mutable bool m_hasPointBeforeThree = false;
    std::string m_separators = ",;\t"; ///< Those still possible; one, once the header is found
};

/// A cell of CSV that no spreadsheet takes for a formula, and that TableReader reads back as it
/// was, but for control characters other than tab and line feed, which become spaces.
[[nodiscard]] std::string FormatCsvCell(std::string_view text);

/// Cells joined by commas, with a line feed at the end.
[[nodiscard]] std::string FormatCsvRow(const std::vector<std::string>& cells);

} // namespace ns3::aka

#endif // AKA_TABLE_H
