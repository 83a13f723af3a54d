// SPDX-License-Identifier: GPL-2.0-only

// Reads subscribers from a table.

#include "ns3/aka-subscriber-collector.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace ns3::aka
{

namespace
{

using Cells = std::vector<std::string>;
using Column = std::optional<size_t>;
using Field = SubscriberField;

constexpr const char* EXAMPLE_HEADER = "imsi,k,opc";

/// Says which column holds each value.
struct TableLayout : BySubscriberField<Column>
{
    SqnBase sqnBase{SqnBase::UNSTATED};
};

/// Returns the name of a column without the prefix that mongoexport gives the keys of Open5GS.
std::string
FoldColumnName(const std::string& name)
{
    constexpr std::string_view PREFIX = "security.";
    const std::string folded = FoldName(name);
    return folded.substr(StartsWith(folded, PREFIX) ? PREFIX.size() : 0);
}

bool
HasColumn(const Cells& cells, std::initializer_list<std::string_view> names)
{
    return std::any_of(cells.begin(), cells.end(), [&](const std::string& cell) {
        return IsAnyOf(FoldColumnName(cell), names);
    });
}

bool
IsHeader(const Cells& cells)
{
    return cells.size() > 1 && HasColumn(cells, {"imsi", "supi", "ueid", "ueidstart", "startimsi"});
}

bool
IsKey(const std::string& cell)
{
    const std::string digits = FoldName(cell);
    return digits.size() == 2 * SubscriberKey::SIZE && FromHex(digits);
}

/// Recognises a row of srsRAN, whose lists have no header. All its layouts are of the form
/// Name,[Auth,]IMSI,Key,[OP_Type,]OP,AMF[,SQN][,QCI[,IP_alloc,...]].
std::optional<TableLayout>
FindSrsranLayout(const Cells& cells)
{
    const auto cell = [&](size_t column) { return column < cells.size() ? cells[column] : ""; };
    const auto isType = [&](size_t column) { return IsAnyOf(cell(column), {"op", "opc"}); };
    TableLayout layout;
    size_t next = 1;
    if (cells.size() > 7 && (IsAnyOf(cell(1), {"mil", "xor"}) || isType(4)))
    {
        layout[Field::ALGORITHM] = next++;
    }
    layout[Field::IMSI] = next++;
    layout[Field::K] = next++;
    if (layout[Field::ALGORITHM] || isType(next))
    {
        layout[Field::OP_TYPE] = next++;
    }
    else if (cells.size() > 6 || !IsKey(cell(2)) || !IsKey(cell(3)) ||
             cell(4).size() != 2 * Amf::SIZE || TryParseNumber(cell(0)))
    {
        return std::nullopt;
    }
    layout[Field::OP] = next++;
    layout[Field::AMF] = next++;
    // The lists for Open5GS have no SQN. There, a QCI and an address follow the AMF.
    constexpr size_t MAX_QCI_DIGITS = 3;
    const bool isQci = !layout[Field::ALGORITHM] && cell(next).size() <= MAX_QCI_DIGITS &&
                       next + 1 < cells.size() && !TryParseNumber(cell(next + 1));
    if (next < cells.size() && !isQci)
    {
        layout[Field::SQN] = next;
    }
    return next <= cells.size() ? std::optional(layout) : std::nullopt;
}

/// PyHSS's subscribers.csv has its header in a comment.
std::optional<TableLayout>
FindPyhssLayout(const Cells& cells, bool hasItsComment)
{
    TableLayout layout;
    size_t next = 0;
    for (const Field field : {Field::IMSI, Field::K, Field::OP, Field::AMF, Field::SQN})
    {
        layout[field] = next++;
    }
    layout.sqnBase = SqnBase::DECIMAL;
    return hasItsComment && cells.size() >= next ? std::optional(layout) : std::nullopt;
}

/// Returns true if a line has a key between spaces, and no other separator.
bool
HasKeysBetweenSpaces(std::string_view text)
{
    std::istringstream lines{std::string(text)};
    for (std::string line; std::getline(lines, line);)
    {
        std::istringstream words(line);
        if (line.find_first_of(",;") == std::string::npos && line.find(' ') != std::string::npos &&
            std::any_of(std::istream_iterator<std::string>(words), {}, IsKey))
        {
            return true;
        }
    }
    return false;
}

/// Opens the table at its header or first subscriber. A row that contains a key is never skipped as
/// a title, because that would silently lose a subscriber.
TableReader
OpenTable(TextReader text)
{
    const auto hasKey = [](const Cells& cells) {
        return std::any_of(cells.begin(), cells.end(), IsKey);
    };
    const auto isSpacedHeader = [](const Cells& cells) {
        return (IsHeader(cells) && HasColumn(cells, {"k", "ki", "key"}) &&
                HasColumn(cells, {"op", "opc", "op/opc", "opvalue"})) ||
               std::count_if(cells.begin(), cells.end(), IsKey) > 1;
    };
    // A line such as "IMSI Ki OPc list" counts as a header only if the rows are separated by spaces
    // too. Otherwise it is a title.
    const bool hasSpacedRows = HasKeysBetweenSpaces(text.Peek());
    return {std::move(text),
            [&](const Cells& cells) {
                return IsHeader(cells) || FindSrsranLayout(cells) || hasKey(cells);
            },
            EXAMPLE_HEADER,
            hasSpacedRows ? isSpacedHeader : TableReader::HeaderTest()};
}

class SubscriberTable
{
  public:
    SubscriberTable(TextReader text, const HomeHint& home)
        : m_isPyhss(FoldName(text.Peek().substr(0, 1000)).find("#imsi,k,op,amf,sqn") !=
                    std::string::npos),
          m_table(OpenTable(std::move(text))),
          m_collector(m_table.GetText(), home)
    {
        if (IsHeader(m_table.GetHeader().cells))
        {
            ReadHeader();
        }
        else
        {
            RecogniseRow();
        }
    }

    SubscriberList Read()
    {
        SubscriberRecord record;
        record.needsOpType = m_layout[Field::OP_TYPE].has_value();
        record.sqnBase = m_layout.sqnBase;
        record.countsKeys = HasColumn(m_table.GetHeader().cells, {"simalgo"});
        for (TableRow row; m_table.Next(row);)
        {
            record.line = row.line;
            for (size_t field = 0; field < record.all.size(); ++field)
            {
                const Column& column = m_layout.all[field];
                std::string_view cell = column ? Trim(row.cells[*column]) : "";
                // A spreadsheet marks digits as text with an apostrophe.
                record.all[field] = cell.substr(StartsWith(cell, "'") ? 1 : 0);
            }
            for (const size_t column : m_unread)
            {
                const std::string& name = m_table.GetHeader().cells[column];
                if (const auto warning = FindFieldWarning(name, Trim(row.cells[column])))
                {
                    m_collector.Warn(row.line, *warning);
                }
            }
            m_collector.Add(record);
        }
        return m_collector.Finish("add a row under its header");
    }

    void CheckLength()
    {
        TableRow row;
        for (size_t count = 0; m_table.Next(row); ++count)
        {
            m_collector.RequireRoom(count, row.line);
        }
    }

  private:
    InputError HeaderError(const std::string& cause) const
    {
        return m_table.GetText().Error(m_table.GetHeader().line, cause);
    }

    void RecogniseRow()
    {
        const TableRow& row = m_table.GetHeader();
        const auto pyhss = FindPyhssLayout(row.cells, m_isPyhss);
        const auto layout = pyhss ? pyhss : FindSrsranLayout(row.cells);
        if (!layout)
        {
            throw HeaderError(
                std::string("no header stands above this subscriber, so OP cannot be told from "
                            "OPc; start the file with the names of its columns, such as ") +
                EXAMPLE_HEADER);
        }
        m_layout = *layout;
        if (!pyhss && !m_layout[Field::OP_TYPE])
        {
            m_collector.Warn(row.line,
                             "this is read as an early list of srsRAN, whose fourth column is OP; "
                             "add a header if it is OPc");
        }
        m_table.TakeHeaderAsRow();
    }

    /// Finds the column that has one of these names. Throws if more than one does.
    Column Find(std::initializer_list<std::string_view> names) const
    {
        const Cells& header = m_table.GetHeader().cells;
        Column found;
        for (size_t column = 0; column < header.size(); ++column)
        {
            if (!IsAnyOf(FoldColumnName(header[column]), names))
            {
                continue;
            }
            if (found)
            {
                throw HeaderError("the columns " + Quoted(header[*found]) + " and " +
                                  Quoted(header[column]) + " mean the same; keep one");
            }
            found = column;
        }
        return found;
    }

    void ReadHeader()
    {
        const bool isPyhssDatabase = Find({"aucid"}).has_value();
        TableLayout& c = m_layout;
        c[Field::IMSI] = Find({"imsi"})   ? Find({"imsi"})
                         : Find({"supi"}) ? Find({"supi"})
                                          : Find({"ueid", "ueidstart", "startimsi"});
        c[Field::LAST_IMSI] = Find({"ueidend", "endimsi"});
        c[Field::COUNT] = Find({"count", "uecount"});
        c[Field::K] = Find({"k", "ki"}) ? Find({"k", "ki"}) : Find({"key"});
        c[Field::OP_TYPE] = Find({"optype"});
        c[Field::OP] = c[Field::OP_TYPE] ? Find({"op", "op/opc", "opvalue"}) : Find({"op"});
        c[Field::OPC] = Find({"opc"});
        c[Field::AMF] = Find({"amf"});
        c[Field::SQN] = Find({"sqn"});
        c[Field::MCC] = Find({"mcc"});
        c[Field::MNC] = Find({"mnc"});
        // PyHSS's column `algo` names the 2G algorithm, so it is ignored.
        c[Field::ALGORITHM] =
            isPyhssDatabase
                ? Column()
                : Find({"auth", "algo", "algorithm", "algorithmid", "simalgo", "authalgorithm"});
        if (isPyhssDatabase || m_table.FindColumn("security.sqn"))
        {
            c.sqnBase = SqnBase::DECIMAL;
        }
        CheckHeader();
    }

    void CheckHeader()
    {
        if (!m_layout[Field::K])
        {
            throw HeaderError(std::string("the header has no column k or ki; write one such as ") +
                              EXAMPLE_HEADER);
        }
        if (!m_layout[Field::OP] && !m_layout[Field::OPC])
        {
            throw HeaderError("the header has no column op or opc; name it by which of the two it "
                              "holds, as that cannot be told from the value");
        }
        if (m_layout[Field::MCC].has_value() != m_layout[Field::MNC].has_value())
        {
            throw HeaderError("the header has only one of mcc and mnc; give both or neither");
        }
        const TableRow& header = m_table.GetHeader();
        for (size_t column = 0; column < header.cells.size(); ++column)
        {
            if (std::count(m_layout.all.begin(), m_layout.all.end(), column) > 0)
            {
                continue;
            }
            m_unread.push_back(column);
            if (SuggestsCredential(header.cells[column]))
            {
                m_collector.WarnUnread(header.line, "column", header.cells[column]);
            }
        }
    }

    bool m_isPyhss;
    TableReader m_table;
    SubscriberCollector m_collector;
    TableLayout m_layout;
    std::vector<size_t> m_unread; ///< The columns of the header that are not in the layout
};

} // namespace

SubscriberList
ReadSubscriberTable(TextReader text, const HomeHint& home)
{
    return SubscriberTable(std::move(text), home).Read();
}

void
CheckSubscriberTableLength(TextReader text)
{
    SubscriberTable(std::move(text), {}).CheckLength();
}

} // namespace ns3::aka
