// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-atomic-file.h"
#include "ns3/aka-capture-analysis.h"
#include "ns3/aka-capture-report.h"
#include "ns3/aka-commands.h"

#include <iostream>
#include <utility>

namespace ns3::aka
{

namespace
{

void
PrintCaptureWarnings(const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
    {
        PrintToStderr("warning: " + warning);
    }
}

void
ReadLabKeys(const CommandOptions& options, capture::LabKeys& lab)
{
    if (options.WasGiven("subscribers"))
    {
        SubscriberList list = ReadSubscribers(options.Get("subscribers"), HomeHint::Any());
        PrintCaptureWarnings(list.warnings);
        lab.SetSubscribers(std::move(list));
    }
    if (options.WasGiven("hnKey"))
    {
        lab.homeKey = options.Get("hnKey", ReadHomeKey);
    }
    if (options.WasGiven("serving"))
    {
        lab.serving = options.Get("serving", ParsePlmn);
    }
}

/// Returns a UE's number or IMSI in the form in which the analysis compares it.
std::string
ParseChartUe(const std::string& text)
{
    constexpr size_t MAX_NUMBER_SIZE = 8;
    return text.size() > MAX_NUMBER_SIZE ? ParseImsiDigits(text)
                                         : std::to_string(ParseCount(text, 0, UINT32_MAX));
}

/// Opens a file in the output folder, unless that would replace an input.
std::unique_ptr<AtomicFile>
OpenCaptureOutput(const CommandOptions& options, const std::string& name)
{
    const std::filesystem::path path = std::filesystem::path(options.Get("out")) / name;
    std::error_code ignored;
    for (const std::string& input :
         {options.GetPositionals().front(), options.Get("subscribers"), options.Get("hnKey")})
    {
        if (std::filesystem::equivalent(path, input, ignored))
        {
            throw InputError("--out: " + path.string() + " is an input; write another folder");
        }
    }
    std::filesystem::create_directories(path.parent_path(), ignored);
    return std::make_unique<AtomicFile>("out", path);
}

} // namespace

int
CaptureCommand(const Invocation& invocation)
{
    CommandOptions options(
        "aka capture FILE [options]",
        "Reads a capture of NGAP, or one that aka run wrote, and says why each "
        "attempt at registration failed.\nIt needs tshark, and takes files of up to 2 GiB.");
    options.Add("subscribers",
                "",
                "A file of IMSIs and keys, with which the MACs, SQNs and RES* are checked");
    options.Add(
        "hnKey",
        "",
        "The home network's private key, which opens the SUCIs; in hex or base64, or as a file");
    options.Add("serving",
                "",
                "The serving network, as MCC-MNC; if left out, that of NGAP's user location, or "
                "else the home network");
    options.Add("out", "", "A folder for attempts.csv");
    options.Add("chartUe",
                "",
                "Writes chart.svg into the output folder, with the messages of this UE; give its "
                "IMSI, or its number from 0");
    options.Add("format",
                "text",
                "The output format: text for a summary with the findings, or csv for a row for "
                "each attempt");
    if (!options.Parse(invocation.arguments, 1))
    {
        return 0;
    }
    if (options.GetPositionals().empty())
    {
        throw InputError("capture needs a file; write, for instance, ./aka capture ngap.pcap "
                         "--subscribers=subscribers.csv");
    }
    const bool isCsv = GetFormatOption(options) == TableFormat::CSV;
    const std::string chartUe =
        options.WasGiven("chartUe") ? options.Get("chartUe", ParseChartUe) : "";
    if (options.Get("out").empty() && (options.WasGiven("out") || !chartUe.empty()))
    {
        throw InputError(
            std::string(chartUe.empty()
                            ? "--out is empty"
                            : "--chartUe: the chart is written into the output folder") +
            "; add --out=results/capture");
    }
    capture::LabKeys lab;
    ReadLabKeys(options, lab);
    const auto table =
        options.WasGiven("out") ? OpenCaptureOutput(options, "attempts.csv") : nullptr;
    const auto chart = chartUe.empty() ? nullptr : OpenCaptureOutput(options, "chart.svg");

    // The header waits for the first row, so that a file that is refused prints nothing.
    std::string header = capture::FormatAttemptHeader();
    const auto write = [&](const std::string& row) {
        const std::string text = std::exchange(header, "") + row;
        std::cout << (isCsv ? text : "");
        if (table)
        {
            table->Write(text);
        }
    };
    capture::CaptureAnalysis analysis(
        lab,
        [&](const capture::AttemptRow& row) { write(capture::FormatAttemptRow(row)); },
        chartUe);
    const capture::CaptureFacts facts = analysis.Read(options.GetPositionals().front());
    write("");
    PrintCaptureWarnings(facts.warnings);
    if (chart && analysis.chart.rows.empty())
    {
        throw InputError("--chartUe: the capture has no attempt of that UE; write one of its "
                         "IMSIs, or a number such as 0");
    }
    if (chart)
    {
        chart->Write(analysis.chart.Draw());
        chart->Commit();
    }
    if (table)
    {
        table->Commit();
    }
    if (!isCsv)
    {
        capture::PrintCaptureSummary(std::cout, analysis.totals, analysis.ues.all.size(), lab);
        capture::PrintFindings(std::cout, analysis.ues);
        if (analysis.totals.attempts > 0)
        {
            capture::PrintSimulation(std::cout, analysis.totals, analysis.ues, facts);
        }
    }
    return 0;
}

} // namespace ns3::aka
