// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-table-text.h"

#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cctype>
#include <iostream>
#include <map>
#include <sstream>

namespace ns3::aka
{

namespace
{

using Cells = std::vector<std::string>;

// The sizes of an IEEE page and of its 8-point type, in points.
constexpr double COLUMN_WIDTH = 252;
constexpr double PAGE_WIDTH = 516;
constexpr double CHARACTER_WIDTH = 4;
constexpr double CELL_PADDING = 8;

/// Below this scale, the 8-point type is smaller than 6 points.
constexpr double MIN_READABLE_SCALE = 0.75;

/// Opens a box that scales its contents down if they are wider than the float.
constexpr const char* SHRINK_TO_FIT =
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n";

/// A float cannot break across pages, so a longer table is split.
constexpr size_t MAX_FLOAT_ROWS = 56;

size_t
CountCharacters(const std::string& text)
{
    return std::count_if(text.begin(), text.end(), [](unsigned char c) {
        return (c & 0xc0) != 0x80;
    });
}

/// Whether each cell below the header is empty or starts with a number, as "10%" and "1.2 ± 0.1"
/// do.
bool
IsNumeric(const Rows& rows, size_t column)
{
    return std::all_of(rows.begin() + 1, rows.end(), [column](const Cells& row) {
        const std::string& cell = row.at(column);
        return cell.empty() || cell == "–" || StartsWith(cell, NEARLY_ZERO) ||
               TryParseNumber(cell.substr(0, cell.find_first_of(" %")));
    });
}

size_t
MeasureColumn(Rows::const_iterator first, Rows::const_iterator end, size_t column)
{
    size_t width = 0;
    for (; first != end; ++first)
    {
        width = std::max(width, CountCharacters(first->at(column)));
    }
    return width;
}

std::string
Escape(std::string_view text, const std::map<std::string_view, std::string_view>& replacements)
{
    std::string escaped;
    while (!text.empty())
    {
        const auto found =
            std::find_if(replacements.begin(), replacements.end(), [text](const auto& entry) {
                return StartsWith(text, entry.first);
            });
        if (found != replacements.end())
        {
            escaped += found->second;
        }
        else
        {
            escaped += static_cast<unsigned char>(text[0]) < ' ' ? ' ' : text[0];
        }
        text.remove_prefix(found != replacements.end() ? found->first.size() : 1);
    }
    return escaped;
}

std::string
EscapeLatex(std::string_view text)
{
    // A row that began with [ or * would be read as an argument of the line break before it.
    static const std::map<std::string_view, std::string_view> replacements{
        {"\\", "\\textbackslash{}"},
        {"{", "\\{"},
        {"}", "\\}"},
        {"$", "\\$"},
        {"&", "\\&"},
        {"#", "\\#"},
        {"_", "\\_"},
        {"%", "\\%"},
        {"^", "\\^{}"},
        {"~", "\\~{}"},
        {"<", "\\textless{}"},
        {">", "\\textgreater{}"},
        {"|", "\\textbar{}"},
        {"[", "{[}"},
        {"*", "{*}"},
        {"--", "-{}-{}"},
        {"′", "$'$"},
        {"±", "$\\pm$"},
        {"–", "--"},
        {"−", "$-$"},
        {"≈", "$\\approx$"},
        {"≤", "$\\le$"},
        {"≥", "$\\ge$"}};
    const bool isNegative =
        text.size() > 1 && text[0] == '-' && std::isdigit(static_cast<unsigned char>(text[1])) != 0;
    return (isNegative ? "$-$" : "") + Escape(text.substr(isNegative ? 1 : 0), replacements);
}

std::string
EscapeMarkdown(std::string_view text)
{
    static const std::map<std::string_view, std::string_view> replacements{{"\\", "\\\\"},
                                                                           {"`", "\\`"},
                                                                           {"*", "\\*"},
                                                                           {"_", "\\_"},
                                                                           {"[", "\\["},
                                                                           {"]", "\\]"},
                                                                           {"|", "\\|"},
                                                                           {"#", "\\#"},
                                                                           {"~", "\\~"},
                                                                           {"$", "\\$"},
                                                                           {"<", "&lt;"},
                                                                           {">", "&gt;"},
                                                                           {"&", "&amp;"}};
    return Escape(text, replacements);
}

Cells
EscapeEach(Cells cells, std::string (*escape)(std::string_view))
{
    std::transform(cells.begin(), cells.end(), cells.begin(), escape);
    return cells;
}

void
PrintText(std::ostream& out, const Rows& rows)
{
    Cells lines(rows.size());
    for (size_t column = 0; column < rows[0].size(); ++column)
    {
        const size_t width = MeasureColumn(rows.begin(), rows.end(), column);
        const bool isNumeric = IsNumeric(rows, column);
        for (size_t row = 0; row < rows.size(); ++row)
        {
            const std::string& cell = rows[row][column];
            const std::string space(width - CountCharacters(cell), ' ');
            lines[row] += (isNumeric ? space + cell : cell + space) + "  ";
        }
    }
    for (const std::string& line : lines)
    {
        out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
}

void
PrintMarkdown(std::ostream& out, const Rows& rows, const std::string& caption)
{
    out << (caption.empty() ? "" : "Table: " + EscapeMarkdown(caption) + "\n\n");
    for (const Cells& row : rows)
    {
        out << "| " << Join(EscapeEach(row, EscapeMarkdown), " | ") << " |\n";
        for (size_t column = 0; &row == &rows[0] && column < row.size(); ++column)
        {
            out << (IsNumeric(rows, column) ? "| ---: " : "| --- ")
                << (column + 1 == row.size() ? "|\n" : "");
        }
    }
}

/// Breaks a heading between words, into lines of about that many characters.
Cells
WrapHeading(const std::string& heading, size_t width)
{
    Cells lines;
    std::istringstream words(heading);
    for (std::string word; words >> word;)
    {
        if (lines.empty() || CountCharacters(lines.back() + word) >= width)
        {
            lines.push_back(word);
        }
        else
        {
            lines.back() += ' ' + word;
        }
    }
    return lines;
}

/// Estimates a text's width in points. A digit is CHARACTER_WIDTH wide, and a capital or a sign is
/// wider.
double
EstimateWidth(const std::string& text)
{
    double characters = 0;
    for (const unsigned char c : text)
    {
        characters += c == ' ' || c == '.'                           ? 0.5
                      : c >= 0x80                                    ? 0.8
                      : std::isupper(c) != 0 || c == '-' || c == '%' ? 1.5
                                                                     : 1;
    }
    return CHARACTER_WIDTH * characters;
}

void
PrintLatex(std::ostream& out, const Rows& rows, const TableFrame& frame)
{
    constexpr size_t MIN_HEADING_WIDTH = 11;
    std::string alignments;
    Cells headings;
    double width = 0;
    for (size_t column = 0; column < rows[0].size(); ++column)
    {
        const size_t characters = MeasureColumn(rows.begin() + 1, rows.end(), column);
        const Cells lines = WrapHeading(rows[0][column], std::max(characters, MIN_HEADING_WIDTH));
        double widest = 0;
        for (const std::string& line : lines)
        {
            widest = std::max(widest, EstimateWidth(line));
        }
        for (auto row = rows.begin() + 1; row != rows.end(); ++row)
        {
            widest = std::max(widest, EstimateWidth((*row)[column]));
        }
        width += widest + CELL_PADDING;
        const std::string alignment = IsNumeric(rows, column) ? "r" : "l";
        alignments += alignment;
        headings.push_back("\\begin{tabular}[b]{@{}" + alignment + "@{}}" +
                           Join(EscapeEach(lines, EscapeLatex), "\\\\ ") + "\\end{tabular}");
    }
    const bool isWide = frame.columns == 0 ? width > COLUMN_WIDTH : frame.columns == 2;
    const std::string environment = isWide ? "{table*}" : "{table}";
    const double scale = (isWide ? PAGE_WIDTH : COLUMN_WIDTH) / width;
    if (scale < MIN_READABLE_SCALE)
    {
        std::cerr << "aka: warning: the table must shrink to about "
                  << FormatDecimals(100 * scale, 0)
                  << "% of its size to fit; for fewer columns, narrow it with --y or --where\n";
    }
    // The width is only an estimate for one class of document, so LaTeX measures it again where the
    // user has chosen a width.
    const bool mayShrink = scale < 1 || frame.columns != 0;
    out << "% This needs \\usepackage{booktabs" << (mayShrink ? ",graphicx" : "") << "}.\n";
    for (size_t first = 1; first < rows.size(); first += MAX_FLOAT_ROWS)
    {
        out << "\\begin" << environment << "[!tp]\n\\caption{" << EscapeLatex(frame.caption)
            << (first > 1 ? " (Continued)" : "") << "}\n"
            << (first > 1 || frame.label.empty() ? "" : "\\label{" + frame.label + "}\n")
            << "\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
            << (mayShrink ? SHRINK_TO_FIT : "") << "\\begin{tabular}{" << alignments
            << "}\n\\toprule\n"
            << Join(headings, " &\n") << " \\\\\n\\midrule\n";
        for (size_t row = first; row < std::min(first + MAX_FLOAT_ROWS, rows.size()); ++row)
        {
            out << Join(EscapeEach(rows[row], EscapeLatex), " & ") << " \\\\\n";
        }
        out << "\\bottomrule\n\\end{tabular}" << (mayShrink ? "}" : "") << "\n\\end" << environment
            << '\n';
    }
}

} // namespace

void
PrintRows(std::ostream& out, const Rows& rows, TableFormat format, const TableFrame& frame)
{
    switch (format)
    {
    case TableFormat::TEXT:
        PrintText(out, rows);
        break;
    case TableFormat::CSV:
        for (const Cells& row : rows)
        {
            out << FormatCsvRow(row);
        }
        break;
    case TableFormat::MARKDOWN:
        PrintMarkdown(out, rows, frame.caption);
        break;
    case TableFormat::LATEX:
        PrintLatex(out, rows, frame);
        break;
    }
}

} // namespace ns3::aka
