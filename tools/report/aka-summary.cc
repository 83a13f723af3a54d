// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-files.h"
#include "ns3/aka-metric.h"
#include "ns3/aka-options.h"
#include "ns3/aka-report.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-table.h"
#include "ns3/aka-values.h"

namespace ns3::aka::sweep
{

namespace
{

using Cells = std::vector<std::string>;

std::string
FormatCell(double value, int digits)
{
    return FormatNumber(RoundToDigits(value, digits));
}

} // namespace

void
WriteSummary(const StoredResults& results, const std::filesystem::path& folder)
{
    const std::vector<Metric> metrics = ListMetrics(results);

    Cells names = results.optionNames;
    names.emplace_back("runs");
    for (const Metric& metric : metrics)
    {
        names.insert(names.end(), {metric.name, metric.name + "_ci95"});
        if (metric.countsRuns)
        {
            names.push_back(metric.name + "_runs");
        }
        if (metric.percent)
        {
            names.insert(names.end(), {metric.name + "_low", metric.name + "_high"});
        }
    }
    AtomicFile file(folder / SUMMARY_FILE);
    file.Write(FormatCsvRow(Concatenate({names, ListNumericNames(results.optionNames)})));
    for (const StoredPoint& point : results.points)
    {
        Cells cells = point.cells;
        cells.push_back(std::to_string(point.runs.size()));
        for (const Metric& metric : metrics)
        {
            const Estimate estimate = metric.Measure(point);
            const auto& interval = estimate.interval;
            cells.push_back(estimate.value ? FormatCell(*estimate.value, 10) : "");
            cells.push_back(interval ? FormatCell(interval->GetHalfWidth(), 6) : "");
            if (metric.countsRuns)
            {
                cells.push_back(std::to_string(estimate.runs));
            }
            if (metric.percent)
            {
                cells.push_back(interval ? FormatCell(interval->low, 10) : "");
                cells.push_back(interval ? FormatCell(interval->high, 10) : "");
            }
        }
        file.Write(
            FormatCsvRow(Concatenate({cells, ListNumericCells(results.optionNames, point.cells)})));
    }
    file.Commit();
}

} // namespace ns3::aka::sweep
