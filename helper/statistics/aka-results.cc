// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-results.h"

#include "ns3/aka-columns.h"
#include "ns3/aka-strings.h"

#include <iomanip>
#include <ostream>
#include <sstream>

namespace ns3::aka
{

std::string
Column::Format(const Results& results) const
{
    const auto value = get(results);
    // An availability of five nines needs more digits than a time does.
    return value ? FormatDecimals(*value, isCount ? 0 : name == "availability" ? 7 : 4) : "";
}

namespace
{

std::string
FormatTable(const Results& results)
{
    constexpr int LABEL = 27;
    constexpr int NUMBER = 12;
    std::ostringstream table;
    const auto row =
        [&](const std::string& label, const std::string& total, const std::string& each) {
            table << std::left << std::setw(LABEL) << label << std::right << std::setw(NUMBER)
                  << total << std::setw(each.empty() ? 0 : NUMBER + 6) << each << '\n';
        };
    row("", "total", "per registration");
    for (const ColumnSpec& column : ListColumnSpecs())
    {
        const double value = column.get(results).value_or(0) * (column.unit == "%" ? 100 : 1);
        const bool repeatsSuccesses =
            column.name == "authentications" && results.authentications == results.succeeded;
        const bool isRecovery =
            results.availability &&
            (column.unit == "%" || column.aggregation == Aggregation::MEAN_OF_ALL);
        if (column.shown == Shown::NEVER || repeatsSuccesses ||
            (value < 0.005 && column.shown != Shown::ALWAYS && !isRecovery))
        {
            continue;
        }
        const std::string unit = column.isCount ? "" : ' ' + column.unit;
        const bool hasShare = column.aggregation == Aggregation::SUM && results.registrations > 0 &&
                              column.name != "registrations";
        row((column.whole.empty() ? "" : "  ") + column.label,
            column.get(results) ? FormatDecimals(value, column.isCount ? 0 : 2) + unit
                                : "not reached",
            hasShare ? FormatDecimals(value / static_cast<double>(results.registrations), 3) + unit
                     : "");
    }
    if (results.latencyMeanMs && results.succeeded < results.registrations)
    {
        table << "\nLatency counts only the " << results.succeeded << " of "
              << results.registrations << " registrations that succeeded.\n";
    }
    return table.str();
}

} // namespace

std::ostream&
operator<<(std::ostream& out, const Results& results)
{
    out << FormatTable(results);
    for (const Results& group : results.groups)
    {
        if (group.registrations > 0)
        {
            out << "\nGroup " << group.name << '\n' << FormatTable(group);
        }
    }
    return out;
}

} // namespace ns3::aka
