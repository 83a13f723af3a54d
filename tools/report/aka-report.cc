// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-report.h"

#include "ns3/aka-comparison.h"
#include "ns3/aka-files.h"
#include "ns3/aka-findings.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-process.h"
#include "ns3/aka-settings-note.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <array>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

constexpr size_t MAX_KEY_ROWS = 24;
constexpr size_t MAX_VALUES_LISTED = 16;
constexpr size_t MAX_FAILURES_LISTED = 10;

constexpr const char* STYLE = R"(
body { margin: 0; color: #1c2530; background: #fff;
  font: 16px/1.5 system-ui, "Segoe UI", Helvetica, "DejaVu Sans", sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1.25rem 4rem; }
h1 { font-size: 2rem; line-height: 1.2; margin: 0 0 .75rem; white-space: pre-wrap; }
h2 { font-size: 1.3rem; margin: 2.75rem 0 1rem; padding-bottom: .3rem;
  border-bottom: 2px solid #003a66; }
h1, p, dd, td, li, caption, figcaption { overflow-wrap: break-word; }
h3 { font-size: 1.05rem; margin: 0 0 .4rem; }
ul { margin: 0 0 1rem; }
li { margin: .3rem 0; }
a { color: #005a9c; }
code, pre { font: .85rem/1.5 ui-monospace, "DejaVu Sans Mono", monospace; }
pre { background: #f3f5f8; padding: 1rem; border-radius: 6px; white-space: pre-wrap;
  overflow-wrap: anywhere; }
.lead { color: #3d4854; }
.note, .ci, dt code { color: #5b6673; }
.note { font-size: .9rem; }
.alert { background: #fff4e0; border-left: 4px solid #d55e00; padding: .6rem 1rem; }
dl { display: grid; grid-template-columns: fit-content(50%) minmax(0, 1fr); gap: .25rem 2rem; }
dd { margin: 0; }
dd.swept { font-weight: 600; }
summary { cursor: pointer; color: #005a9c; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-size: .85rem;
  font-variant-numeric: tabular-nums; }
caption { caption-side: bottom; text-align: left; padding-top: .5rem; }
th, td { padding: .3rem .3rem .3rem .5rem; text-align: right; white-space: nowrap; }
td.ci { padding-left: 0; text-align: left; font-size: .75rem; }
thead th { vertical-align: bottom; white-space: normal; }
thead th[colspan] { width: 21%; text-align: center; border-bottom: 1px solid #c5ccd4; }
thead tr + tr th { font-weight: 400; color: #5b6673; }
tbody th { text-align: left; font-weight: 400; }
tbody th[colspan] { font-weight: 600; background: #f3f5f8; }
tbody { border-top: 1px solid #c5ccd4; }
.figures { display: flex; flex-wrap: wrap; gap: 2rem; }
figure { margin: 0; width: 100%; break-inside: avoid; }
figure.half { width: calc(50% - 1rem); }
.opening { row-gap: 1rem; }
.opening section { flex: 1 1 20rem; min-width: 0; }
.opening h2 { margin-top: 0; }
figure img { display: block; width: 100%; }
@media (max-width: 44rem) { figure.half { width: 100%; } }
)";

std::string
Element(const std::string& tag, const std::string& html, const std::string& attributes = "")
{
    return '<' + tag + (attributes.empty() ? "" : " ") + attributes + '>' + html + "</" + tag + '>';
}

std::string
Link(const std::string& path, const std::string& text)
{
    return Element("a", text, "href=\"" + path + '"');
}

std::string
Span(size_t columns)
{
    return "colspan=\"" + std::to_string(columns) + '"';
}

std::string
ToBase64(const std::string& bytes)
{
    using namespace boost::archive::iterators;
    using Encoder = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
    return std::string(Encoder(bytes.begin()), Encoder(bytes.end())) +
           std::string((3 - bytes.size() % 3) % 3, '=');
}

std::string
FormatWithThousands(double value, int decimals)
{
    std::string text = FormatDecimals(value, decimals);
    for (size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3)
    {
        text.insert(at - 3, ",");
    }
    return text;
}

std::string
Count(double count, const std::string& noun)
{
    return FormatWithThousands(count, 0) + ' ' + noun + (count == 1 ? "" : "s");
}

std::string
ChooseTitle(const StoredResults& results)
{
    std::vector<std::string> names;
    for (const Axis& axis : ListSweptAxes(results))
    {
        names.push_back(axis.name);
    }
    return !results.study.title.empty() ? results.study.title
           : names.empty()              ? "5G authentication at one point"
                                        : "5G authentication by " + Join(names, ", ");
}

std::string
FormatAlerts(const StoredResults& results)
{
    std::string html;
    if (const auto& missing = results.missing; !missing.empty())
    {
        const auto end = missing.begin() + std::min(missing.size(), MAX_FAILURES_LISTED);
        html += Element("p",
                        "These results lack " + Count(missing.size(), "run") +
                            ", which may bias them. " + Link(MISSING_FILE, MISSING_FILE) +
                            " lists each.",
                        "class=\"alert\"") +
                Element("pre", EscapeMarkup(Join({missing.begin(), end}, "\n")));
    }
    for (const std::string name : {"key_mismatches", "open_contexts"})
    {
        if (const double sum = results.Sum(name); sum > 0)
        {
            html += Element("p",
                            Element("code", name) + " must be 0, but adds up to " +
                                FormatWithThousands(sum, 0) + ". Do not trust these results.",
                            "class=\"alert\"");
        }
    }
    for (const std::string& warning : results.ListCaveats())
    {
        html += Element("p", EscapeMarkup(warning) + ".", "class=\"alert\"");
    }
    if (results.study.formatVersion == 1)
    {
        html += Element("p",
                        "Release 1.0 made these results, and CHANGELOG.md lists those that have "
                        "been corrected since. Here, latency pools the runs of a point, so it may "
                        "differ from this folder's summary.csv, which averages them.",
                        "class=\"alert\"");
    }
    return html;
}

std::string
FormatFindings(const StoredResults& results)
{
    std::string html;
    for (const ProtocolFindings& findings :
         results.study.runs > 1 ? DescribeFindings(results) : std::vector<ProtocolFindings>())
    {
        std::string items;
        for (const std::string& sentence : findings.sentences)
        {
            items += Element("li", EscapeMarkup(sentence));
        }
        html += Element("h3", EscapeMarkup(findings.heading)) + Element("ul", items) + '\n';
    }
    const std::string note =
        EscapeMarkup(DescribeSettings(results) + ' ' + ExplainFindings(results)) + ' ' +
        Element("code", "./aka compare") + " gives every point.";
    return html.empty() ? ""
                        : Element("section",
                                  "<h2>How the protocols differ</h2>\n" + html +
                                      Element("p", note, "class=\"note\""));
}

std::string
FormatOption(const Axis& axis)
{
    std::vector<std::string> texts;
    for (const AxisValue& value : axis.values)
    {
        texts.push_back(value.text);
    }
    if (texts.size() > MAX_VALUES_LISTED)
    {
        texts = {texts[0], texts[1], "…", texts.back() + " (" + Count(texts.size(), "value") + ")"};
    }
    const bool isUnitShown = axis.unit.empty() || texts[0].find(axis.unit) != std::string::npos;
    const std::string label = WithUnit(axis.label, isUnitShown ? "" : axis.unit);
    const std::string name = Element("code", EscapeMarkup(axis.name));
    return Element("dt", axis.label == axis.name ? name : EscapeMarkup(label) + ' ' + name) +
           Element("dd",
                   EscapeMarkup(Join(texts, ", ")),
                   texts.size() > 1 ? "class=\"swept\"" : "") +
           '\n';
}

std::string
FormatSetUp(const StoredResults& results)
{
    std::string chief;
    std::string rest;
    const bool isRecovery = !ListRecoveryResults(results).empty();
    for (size_t column = 0; column < results.optionNames.size(); ++column)
    {
        const std::string& name = results.optionNames[column];
        const bool isChief = results.study.Find(name) != nullptr || name == "protocol" ||
                             name == "rules" || name == "ues" ||
                             (name == "registrationsPerUe" && !isRecovery);
        if (!GroupedName::Parse(name) || results.IsOwnOfGroup(column))
        {
            (isChief ? chief : rest) += FormatOption(MakeAxis(results, column));
        }
    }
    double runs = 0;
    for (const StoredPoint& point : results.points)
    {
        runs += static_cast<double>(point.runs.size());
    }
    return "<h2>What was simulated</h2>\n" +
           Element("p",
                   Count(runs, "run") + " at " + Count(results.points.size(), "point") + ", with " +
                       Count(results.Sum("registrations"), "registration") + " in all.") +
           Element("dl", chief) +
           Element("details", Element("summary", "All other settings") + Element("dl", rest));
}

/// Gives one cell for the value and one for its interval, so that the values line up.
std::string
FormatEstimate(const Metric& metric, const StoredPoint* point, int decimals)
{
    const Estimate estimate = point != nullptr ? metric.Measure(*point) : Estimate{};
    if (!estimate.value)
    {
        return Element("td", "–") + Element("td", "");
    }
    const double half =
        (estimate.interval ? estimate.interval->GetHalfWidth() : 0) * metric.GetScale();
    const double mean = *estimate.value * metric.GetScale();
    decimals += metric.unit == "ms" && mean < 100 ? 1 : 0;
    decimals = metric.unit == "%" ? KeepBelowHundred(mean, decimals) : decimals;
    const bool isVisible = half >= std::pow(10, -decimals) / 2;
    return Element("td", FormatWithThousands(mean, decimals)) +
           Element("td",
                   isVisible ? "±" + FormatWithThousands(half, decimals) : "",
                   "class=\"ci\"");
}

/// Makes a table with a row for each protocol and group of UEs, and with columns for the two ends
/// of the leading option.
std::string
FormatKeyNumbers(const StoredResults& results)
{
    const std::vector<Metric> all = ListMetrics(results);
    std::vector<std::pair<const Metric*, int>> metrics; // with their decimals
    using Chosen = std::array<std::pair<const char*, int>, 4>;
    constexpr Chosen OF_PLANNED{{{"success_rate", 1},
                                 {"resyncs_per_registration", 3},
                                 {"latency_mean_ms", 0},
                                 {"auth_messages_per_registration", 1}}};
    constexpr Chosen OF_RECOVERY{{{"availability", 2},
                                  {"recovery_p50_s", 0},
                                  {"recovery_p99_s", 0},
                                  {"resyncs_per_registration", 3}}};
    for (const auto& [name, decimals] :
         ListRecoveryResults(results).empty() ? OF_PLANNED : OF_RECOVERY)
    {
        if (const Metric* metric = FindMetric(all, name))
        {
            metrics.emplace_back(metric, decimals);
        }
    }
    std::vector<Axis> others = Without(ListSweptAxes(results), "protocol");
    std::vector<Axis> lead;
    if (!others.empty() && others[0].isNumeric)
    {
        lead.push_back(others[0].Thinned(2));
        others.erase(others.begin());
    }
    const std::vector<Selection> ends = Combine(lead);
    const Axis protocols = MakeAxis(results, results.FindOptionColumn("protocol").value_or(0));
    const std::string note =
        ThinToFit(others, std::max<size_t>(1, MAX_KEY_ROWS / protocols.values.size()));

    std::string names = "<th></th>";
    std::string values = lead.empty() ? "" : Element("th", EscapeMarkup(lead[0].label) + ":");
    for (const auto& [metric, decimals] : metrics)
    {
        const std::string label = EscapeMarkup(LabelMetric(*metric, results));
        names += Element("th", label, Span(2 * ends.size()));
        for (size_t i = 0; !lead.empty() && i < ends.size(); ++i)
        {
            values += Element("th", EscapeMarkup(lead[0].values[i].text)) + Element("th", "");
        }
    }
    std::string table =
        Element("caption", EscapeMarkup(DescribeSettings(results)), "class=\"note\"") +
        Element("thead", Element("tr", names) + Element("tr", values));
    const std::string span = Span(1 + 2 * metrics.size() * ends.size());
    for (const Selection& block : Combine(others))
    {
        std::string rows = block.title.empty()
                               ? ""
                               : Element("tr", Element("th", EscapeMarkup(block.title), span));
        for (const AxisValue& protocol : protocols.values)
        {
            const auto addRow = [&](const std::string& title, const std::string& group) {
                std::string cells = Element("th", title);
                for (const auto& [metric, decimals] : metrics)
                {
                    const Metric* own = FindMetric(all, GroupedName{group, metric->name}.Format());
                    for (Selection end : ends)
                    {
                        end.cells.insert(end.cells.end(), block.cells.begin(), block.cells.end());
                        const StoredPoint* point =
                            own ? end.With(protocols, protocol).Find(results) : nullptr;
                        cells += FormatEstimate(own ? *own : *metric, point, decimals);
                    }
                }
                rows += Element("tr", cells) + '\n';
            };
            addRow(EscapeMarkup(protocol.text), "");
            for (const std::string& group : results.ListGroups())
            {
                addRow("&emsp;" + EscapeMarkup(LabelGroup(results, group)), group);
            }
        }
        table += Element("tbody", rows);
    }
    const std::string method = results.study.runs == 1
                                   ? "One run a point, so there are no intervals."
                                   : "Means over runs, ± half their 95% Student-t interval where "
                                     "it reaches the last digit.";
    return "<h2>Key numbers</h2>\n" + Element("div", Element("table", table), "class=\"scroll\"") +
           Element("p",
                   method + " Latency counts only the registrations that succeeded." +
                       EscapeMarkup(note) + ' ' + Link(SUMMARY_FILE, SUMMARY_FILE) +
                       " has every point, and " + Link(RUNS_FILE, RUNS_FILE) + " every run.",
                   "class=\"note\"");
}

/// Formats a figure for the report. The SVG is embedded as an image, so that its element ids cannot
/// clash with another figure's and it cannot run scripts.
std::string
FormatFigure(const Figure& figure, const fs::path& folder)
{
    const std::string stem = std::string(FIGURES_FOLDER) + '/' + figure.name;
    const std::string svg = ReadFile(folder / (stem + ".svg")).value_or("");
    const std::string links = Join({Link(stem + ".pdf", "PDF"),
                                    Link(stem + ".svg", "SVG"),
                                    Link(stem + ".gp", "script"),
                                    Link(stem + ".dat", "data")},
                                   " · ");
    return Element("figure",
                   Element("h3", EscapeMarkup(figure.heading)) + "<img alt=\"" +
                       EscapeMarkup(figure.heading + ": " + figure.x.label) +
                       "\" src=\"data:image/svg+xml;base64," + ToBase64(svg) + "\">" +
                       Element("figcaption",
                               EscapeMarkup(figure.caption + ' ' + figure.settings) + ' ' + links,
                               "class=\"note\""),
                   figure.isWide ? "" : "class=\"half\"") +
           '\n';
}

std::string
FormatFigures(const std::vector<Figure>& figures, const fs::path& folder)
{
    std::string html;
    for (auto figure = figures.begin(); figure != figures.end();)
    {
        const std::string& section = figure->section;
        std::string content;
        for (; figure != figures.end() && figure->section == section; ++figure)
        {
            content += FormatFigure(*figure, folder);
        }
        html += Element("h2", EscapeMarkup(section)) + Element("div", content, "class=\"figures\"");
    }
    return html;
}

std::string
FormatLongCommand(const std::vector<std::string>& words)
{
    constexpr size_t WIDTH = 96;
    std::vector<std::string> lines{FormatCommand({words[0]})};
    for (size_t i = 1; i < words.size(); ++i)
    {
        const std::string word = ' ' + FormatCommand({words[i]});
        if (lines.back().size() + word.size() > WIDTH)
        {
            lines.emplace_back(" ");
        }
        lines.back() += word;
    }
    return Join(lines, " \\\n");
}

std::string
FormatReproduction(const StoredResults& results)
{
    const Study& study = results.study;
    std::vector<std::string> words{"./aka", "sweep"};
    const auto add = [&words](const std::string& name, const std::string& value) {
        if (!value.empty())
        {
            words.push_back("--" + name + "=" + value);
        }
    };
    for (StudyOption option : study.options)
    {
        for (std::string& item : option.items)
        {
            item = Rebase(LookUpOption(option.name), item, option.folder, ".");
        }
        add(option.name, FormatList(option.items, ","));
    }
    add("runs", std::to_string(study.runs));
    add("x", FormatList({study.x}, ""));
    add("y", FormatList(study.y, ","));
    add("title", study.title);
    add("out", "results/again");
    const auto version = [&](const std::string& name) {
        const auto column = results.FindOptionColumn(name);
        return column ? EscapeMarkup(results.points[0].cells[*column]) : "";
    };
    std::string notes;
    for (const AxisValue& protocol :
         MakeAxis(results, results.FindOptionColumn("protocol").value_or(0)).values)
    {
        notes += FindBuiltInProtocol(protocol.cell)
                     ? ""
                     : " In place of ./aka, write the program that registers " +
                           EscapeMarkup(protocol.cell) + ".";
    }
    return "<h2>To reproduce it</h2>\n" +
           Element("p",
                   "With aka " + version("aka_version") + " on ns-" + version("ns3_version") +
                       ", this command gives the same numbers. So does a sweep of " +
                       Link(STUDY_FILE, STUDY_FILE) + "." + notes) +
           Element("pre", EscapeMarkup(FormatLongCommand(words)));
}

/// Whether a figure shows more than one value, and so is worth the report's first screen.
bool
ShowsVariation(const Figure& figure)
{
    Extent values;
    for (const Panel& panel : figure.panels)
    {
        for (const auto& samples : panel.series)
        {
            for (const Sample& sample : samples)
            {
                values.Add(figure.mark == Mark::CELLS ? sample.low : sample.y);
            }
        }
    }
    return values.least < values.greatest;
}

/// Takes the figure that opens the report out of the list, and formats it. It is the first curve or
/// heat map that is not flat, or else the first figure.
std::string
TakeOpeningFigure(std::vector<Figure>& figures, const fs::path& folder)
{
    if (figures.empty())
    {
        return "";
    }
    auto opening = std::find_if(figures.begin(), figures.end(), [](const Figure& figure) {
        return figure.mark != Mark::BARS && figure.mark != Mark::STEPS && ShowsVariation(figure);
    });
    opening = opening == figures.end() ? figures.begin() : opening;
    std::string html = FormatFigure(*opening, folder);
    figures.erase(opening);
    return html;
}

} // namespace

std::string
FormatReport(const StoredResults& results, std::vector<Figure> figures, const fs::path& folder)
{
    const std::string opening = TakeOpeningFigure(figures, folder);
    const std::string title = EscapeMarkup(ChooseTitle(results));
    const std::string& description = results.study.description;
    const std::string head = "<meta charset=\"utf-8\">\n"
                             "<meta name=\"viewport\" content=\"width=device-width\">\n" +
                             Element("title", title) + Element("style", STYLE);
    const std::string body =
        Join({Element("h1", title),
              description.empty() ? "" : Element("p", EscapeMarkup(description), "class=\"lead\""),
              FormatAlerts(results),
              Element("div", opening + FormatFindings(results), "class=\"figures opening\""),
              FormatSetUp(results),
              FormatKeyNumbers(results),
              FormatFigures(figures, folder),
              FormatReproduction(results)},
             "\n");
    return "<!DOCTYPE html>\n" +
           Element("html",
                   Element("head", head) + Element("body", Element("main", body)),
                   "lang=\"en\"") +
           '\n';
}

} // namespace ns3::aka::sweep
