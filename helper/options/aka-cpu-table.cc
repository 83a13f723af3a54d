// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-cpu-table.h"

#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

#include <utility>

namespace ns3::aka
{

namespace
{

constexpr auto OPERATIONS_BEFORE_KEM = static_cast<size_t>(Operation::ML_KEM_KEYGEN);

} // namespace

CpuCosts
ReadCpuTable(TextReader text, bool needsKem)
{
    constexpr double MAX_MICROSECONDS = 1e8;
    const std::vector<std::string> names(OPERATION_NAMES.begin(), OPERATION_NAMES.end());
    TableReader table(std::move(text), "operation");
    const size_t nameColumn = table.RequireColumn("operation");
    const size_t costColumn = table.RequireColumn("microseconds");

    CpuCosts costs{};
    std::array<uint64_t, CPU_OPERATIONS> lines{};
    for (TableRow row; table.Next(row);)
    {
        WithContext(table.GetText().Where(row.line), [&] {
            const size_t operation = ParseChoice(row.cells[nameColumn], names);
            if (const uint64_t first = std::exchange(lines.at(operation), row.line))
            {
                throw InputError(names[operation] + " is on line " + std::to_string(first) +
                                 " too; keep one of them");
            }
            costs.at(operation) =
                ParseNumber(table.WithDecimalPoint(row.cells[costColumn]), 0, MAX_MICROSECONDS);
        });
    }
    const auto end = lines.begin() + (needsKem ? CPU_OPERATIONS : OPERATIONS_BEFORE_KEM);
    if (const auto missing = std::find(lines.begin(), end, 0); missing != end)
    {
        const std::string& name = names[missing - lines.begin()];
        throw InputError(table.GetText().GetName() + ": the operation " + name +
                         " has no row; add one, such as " + name + ",0");
    }
    return costs;
}

std::string
FormatCpuTable(const CpuCosts& costs)
{
    std::string text = FormatCsvRow({"operation", "microseconds"});
    const size_t rows = costs[OPERATIONS_BEFORE_KEM] > 0 ? CPU_OPERATIONS : OPERATIONS_BEFORE_KEM;
    for (size_t operation = 0; operation < rows; ++operation)
    {
        text += FormatCsvRow(
            {std::string(OPERATION_NAMES.at(operation)), FormatNumber(costs[operation])});
    }
    return text;
}

} // namespace ns3::aka
