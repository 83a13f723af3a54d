// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-table.h"

#include "ns3/aka-values.h"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace ns3::aka
{
namespace
{

constexpr auto NONE = std::string::npos;
constexpr uint64_t MAX_TITLE_LINES = 1000;
constexpr std::string_view DIGITS = "0123456789";

/// Returns true if a spreadsheet would treat the text as a formula, ignoring leading apostrophes.
bool
IsFormula(std::string_view text)
{
    const size_t first = text.find_first_not_of("' \t\n");
    return first != NONE && std::string_view("=+-@").find(text[first]) != NONE;
}

/// Removes the two kinds of escaping that make a spreadsheet keep a cell as text: '=1+1 and ="007".
void
UnescapeText(std::string& cell)
{
    if (StartsWith(cell, "'") && IsFormula(cell))
    {
        cell.erase(0, 1);
    }
    else if (StartsWith(cell, "=\"") && cell.find('"', 2) == cell.size() - 1)
    {
        cell = cell.substr(2, cell.size() - 3);
    }
}

/// Splits the lines of one row into cells (RFC 4180).
class RowSplitter
{
  public:
    enum class Result
    {
        COMPLETE,
        IN_QUOTES, ///< The row goes on in the next line
        TEXT_AFTER_QUOTES,
    };

    RowSplitter(char separator, std::vector<std::string>& cells)
        : m_separator(separator),
          m_cells(cells)
    {
        m_cells.clear();
    }

    Result Add(std::string_view line)
    {
        if (m_separator == ' ')
        {
            std::istringstream words{std::string(line)};
            m_cells.assign(std::istream_iterator<std::string>(words), {});
            m_cells.resize(std::max<size_t>(m_cells.size(), 1));
            return Result::COMPLETE;
        }
        while (true)
        {
            if (!m_isInQuotes)
            {
                StartCell(line);
            }
            if (m_isInQuotes && !ReadQuoted(line))
            {
                return Result::IN_QUOTES;
            }
            const size_t end = line.find(m_separator);
            if (!Trim(line.substr(0, end)).empty())
            {
                return Result::TEXT_AFTER_QUOTES;
            }
            UnescapeText(m_cells.back());
            if (end == NONE)
            {
                return Result::COMPLETE;
            }
            line.remove_prefix(end + 1);
        }
    }

  private:
    /// Consumes an unquoted cell, or the opening quote of a quoted one.
    void StartCell(std::string_view& line)
    {
        const std::string_view raw = line.substr(0, line.find(m_separator));
        const std::string_view plain = Trim(raw);
        m_isInQuotes = StartsWith(plain, "\"");
        m_cells.emplace_back(m_isInQuotes ? "" : plain);
        line.remove_prefix(m_isInQuotes ? raw.find('"') + 1 : raw.size());
    }

    /// Consumes text up to the closing quote. Returns false if the line ends first.
    bool ReadQuoted(std::string_view& line)
    {
        for (size_t quote = line.find('"'); quote != NONE; quote = line.find('"'))
        {
            const bool isDoubled = line.substr(quote + 1, 1) == "\"";
            m_cells.back() += line.substr(0, isDoubled ? quote + 1 : quote);
            line.remove_prefix(isDoubled ? quote + 2 : quote + 1);
            if (!isDoubled)
            {
                m_isInQuotes = false;
                return true;
            }
        }
        m_cells.back().append(line).append("\n");
        return false;
    }

    char m_separator;
    std::vector<std::string>& m_cells;
    bool m_isInQuotes = false;
};

/// Removes empty cells from the end of a row, but leaves at least `keep` cells.
void
DropEmptyTail(std::vector<std::string>& cells, size_t keep)
{
    while (cells.size() > keep && cells.back().empty())
    {
        cells.pop_back();
    }
}

/// Returns the separator that a line such as "sep=;" declares, or nothing for any other line.
std::optional<char>
ReadSeparatorLine(std::string_view line)
{
    if (StartsWith(line, "\""))
    {
        line.remove_prefix(1);
    }
    if (line.size() < 5 || ToLower(line.substr(0, 4)) != "sep=" || line[4] == '"')
    {
        return std::nullopt;
    }
    return line[4];
}

bool
IsComment(std::string_view line)
{
    return StartsWith(Trim(line), "#");
}

} // namespace

TableReader::TableReader(TextReader text, const std::string& keyColumn)
    : TableReader(
          std::move(text),
          [key = FoldName(keyColumn)](const std::vector<std::string>& cells) {
              return std::any_of(cells.begin(), cells.end(), [&](const std::string& cell) {
                  return FoldName(cell) == key;
              });
          },
          keyColumn + ",...")
{
}

TableReader::TableReader(TextReader text,
                         const HeaderTest& isHeader,
                         const std::string& example,
                         const HeaderTest& isWholeHeader)
    : m_text(std::move(text))
{
    bool isEmpty = true;
    while (m_text.Next(m_line) && m_line.number <= MAX_TITLE_LINES)
    {
        isEmpty = isEmpty && Trim(m_line.text).empty();
        if (const auto separator = ReadSeparatorLine(m_line.text))
        {
            m_separators.assign(1, *separator);
        }
        else if ((isWholeHeader && (TryHeader(m_line, isWholeHeader, m_separators) ||
                                    TryHeader(m_line, isWholeHeader, " "))) ||
                 TryHeader(m_line, isHeader, m_separators))
        {
            return;
        }
    }
    throw InputError(m_text.GetName() +
                     (isEmpty ? " is empty, without a header" : " has no header") +
                     "; start it with one such as " + example +
                     ", with commas, semicolons or tabs between the columns");
}

bool
TableReader::TryHeader(const Line& line, const HeaderTest& isHeader, std::string_view separators)
{
    std::optional<char> best;
    for (const char separator : separators)
    {
        std::vector<std::string> cells;
        if (RowSplitter(separator, cells).Add(line.text) != RowSplitter::Result::COMPLETE)
        {
            continue;
        }
        DropEmptyTail(cells, 1);
        const bool isNumberColumn = cells.size() > 1 && cells[0] == "#";
        if ((!IsComment(line.text) || isNumberColumn) && cells.size() > m_header.cells.size() &&
            isHeader(cells))
        {
            m_header = {std::move(cells), line.number};
            best = separator;
        }
    }
    if (best)
    {
        m_separators.assign(1, *best);
    }
    return best.has_value();
}

const TableRow&
TableReader::GetHeader() const
{
    return m_header;
}

void
TableReader::TakeHeaderAsRow()
{
    m_hasHeader = false;
    m_firstRow = m_header;
}

std::optional<size_t>
TableReader::FindColumn(const std::string& name) const
{
    const std::string key = FoldName(name);
    std::optional<size_t> found;
    for (size_t column = 0; column < m_header.cells.size(); ++column)
    {
        if (FoldName(m_header.cells[column]) != key)
        {
            continue;
        }
        if (found)
        {
            throw m_text.Error(m_header.line, "two columns are named " + name + "; keep one");
        }
        found = column;
    }
    return found;
}

size_t
TableReader::RequireColumn(const std::string& name) const
{
    if (const auto column = FindColumn(name))
    {
        return *column;
    }
    throw m_text.Error(m_header.line, "the header has no column " + name + "; add one");
}

bool
TableReader::Next(TableRow& row)
{
    if (m_firstRow)
    {
        row = std::move(*m_firstRow);
        m_firstRow.reset();
        return true;
    }
    const size_t width = m_header.cells.size();
    while (m_text.Next(m_line))
    {
        if (IsComment(m_line.text))
        {
            continue;
        }
        row.line = m_line.number;
        RowSplitter splitter(m_separators[0], row.cells);
        auto result = splitter.Add(m_line.text);
        for (size_t size = m_line.text.size(); result == RowSplitter::Result::IN_QUOTES;
             size += m_line.text.size() + 1)
        {
            if (size > m_text.GetLimits().lineBytes || !m_text.Next(m_line))
            {
                throw m_text.Error(row.line, "a quote is never closed; end the cell with \"");
            }
            result = splitter.Add(m_line.text);
        }
        if (result == RowSplitter::Result::TEXT_AFTER_QUOTES)
        {
            throw m_text.Error(row.line,
                               "text follows a closing quote; write a quote inside a cell as \"\"");
        }
        DropEmptyTail(row.cells, width);
        const auto isEmpty = [](const std::string& cell) { return cell.empty(); };
        if (std::all_of(row.cells.begin(), row.cells.end(), isEmpty) ||
            (m_hasHeader && row.cells == m_header.cells))
        {
            continue;
        }
        // There is no telling which cell is missing or extra, and a wrong guess would put values in
        // the wrong columns.
        if (row.cells.size() != width)
        {
            throw m_text.Error(
                row.line,
                "the row has " + std::to_string(row.cells.size()) +
                    (row.cells.size() == 1 ? " cell" : " cells") + " and line " +
                    std::to_string(m_header.line) + " has " + std::to_string(width) +
                    "; write one for each column, and quote any that holds a separator");
        }
        return true;
    }
    return false;
}

std::string
TableReader::WithDecimalPoint(std::string cell) const
{
    const size_t start = StartsWith(cell, "-") ? 1 : 0;
    const size_t mark = cell.find_first_not_of(DIGITS, start);
    if (mark == NONE)
    {
        return cell;
    }
    const size_t end = std::min(cell.find_first_not_of(DIGITS, mark + 1), cell.size());
    const bool mayBeThousands = end - mark == 4 && mark - start <= 3 && cell[start] != '0';
    m_hasPointBeforeThree |= cell[mark] == '.' && mayBeThousands;
    // Spreadsheets separate cells with semicolons in locales that have a decimal comma, so in such
    // a table the comma does not separate thousands.
    if (cell[mark] == ',' && (!mayBeThousands || m_separators == ";"))
    {
        m_hasDecimalComma = true;
        cell[mark] = '.';
    }
    if (m_hasDecimalComma && m_hasPointBeforeThree)
    {
        throw InputError("the table has both decimal commas and points that may separate "
                         "thousands; use one decimal mark and no other, as in 1234.5");
    }
    return cell;
}

const TextReader&
TableReader::GetText() const
{
    return m_text;
}

std::string
FormatCsvCell(std::string_view text)
{
    std::string cell;
    for (const char c : text)
    {
        const bool isControl = static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n';
        if (c == '"')
        {
            cell += '"';
        }
        cell += isControl ? ' ' : c;
    }
    if (IsFormula(cell) && !TryParseNumber(cell))
    {
        cell.insert(0, 1, '\'');
    }
    if (cell.find_first_of(",;\t\n\"") != NONE || Trim(cell) != cell || IsComment(cell))
    {
        return '"' + cell + '"';
    }
    return cell;
}

std::string
FormatCsvRow(const std::vector<std::string>& cells)
{
    std::vector<std::string> formatted(cells.size());
    std::transform(cells.begin(), cells.end(), formatted.begin(), FormatCsvCell);
    return Join(formatted, ",") + '\n';
}

} // namespace ns3::aka
