// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-gnuplot.h"

#include "ns3/aka-files.h"
#include "ns3/aka-process.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <sstream>
#include <utility>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

struct Style
{
    const char* colour;
    double width;
    const char* dashes;
    int marker; ///< A point type that looks the same in gnuplot's svg and cairo terminals
    double size;
};

// These are based on Okabe and Ito's colour-blind-safe palette. The curves of two protocols often
// coincide, so the styles come in pairs that stay visible on top of each other: a wide, light line
// with an open marker, and a thin, dark, dashed line whose marker fits inside it.
constexpr std::array<Style, 17> PROTOCOL_STYLES{{{"#E69F00", 2.6, "solid", 6, 1.5},
                                                 {"#7A2E00", 0.9, "(5,4)", 2, 0.85},
                                                 {"#56B4E9", 1.8, "solid", 4, 1.0},
                                                 {"#003A66", 0.9, "(1.5,3)", 7, 0.5},
                                                 {"#009E73", 1.1, "(9,3,1.5,3)", 12, 1.25},
                                                 {"#CC79A7", 1.1, "(10,4)", 8, 1.4},
                                                 {"#000000", 0.9, "(3,6)", 1, 1.4},
                                                 {"#777777", 1.1, "(6,2,1,2,1,2)", 10, 1.4},
                                                 {"#D55E00", 1.1, "(3,2)", 14, 1.3},
                                                 {"#5D3A9B", 1.1, "(14,3)", 3, 1.1},
                                                 {"#117733", 1.1, "(7,3)", 9, 0.9},
                                                 {"#999933", 1.8, "solid", 10, 1.9},
                                                 {"#0072B2", 1.1, "(2,2)", 13, 0.9},
                                                 {"#AA4499", 1.1, "(8,2,2,2)", 11, 0.9},
                                                 {"#44AA99", 1.1, "(12,3,3,3)", 5, 0.7},
                                                 {"#882255", 1.1, "(4,2,1,2)", 15, 0.9},
                                                 {"#333333", 1.1, "(16,5)", 12, 1.8}}};

// These colours are from the viridis palette, and can still be told apart in greyscale.
constexpr std::array<Style, 6> VALUE_STYLES{{{"#440154", 1.1, "solid", 8, 1.5},
                                             {"#21918C", 1.1, "(6,3)", 13, 0.9},
                                             {"#A0C020", 1.1, "(1.5,3)", 10, 1.5},
                                             {"#3B528B", 1.1, "(9,3,1.5,3)", 1, 1.3},
                                             {"#4AB86D", 1.1, "(10,4)", 14, 1.3},
                                             {"#555555", 1.1, "(3,6)", 9, 0.9}}};

// Paul Tol's muted palette, ordered dark and light in turn so that adjacent segments differ in
// greyscale.
constexpr std::array<const char*, 9> PART_COLOURS{"#332288",
                                                  "#88CCEE",
                                                  "#117733",
                                                  "#CC6677",
                                                  "#DDCC77",
                                                  "#888888",
                                                  "#882255",
                                                  "#44AA99",
                                                  "#AA4499"};

// ColorBrewer's YlGnBu, from light to dark.
constexpr std::array<const char*, MAX_LEVEL + 1> LEVEL_COLOURS{"#FFFFD9",
                                                               "#EDF8B1",
                                                               "#C7E9B4",
                                                               "#7FCDBB",
                                                               "#41B6C4",
                                                               "#1D91C0",
                                                               "#225EA8",
                                                               "#253494",
                                                               "#081D58"};

/// A cell of a heat map shows its value if it is at least this wide and high, in points.
constexpr Place MIN_LABELLED_CELL{20, 10};

std::string
Number(double value)
{
    // Large numbers need more digits, because values of RngRun may differ only in the last ones.
    const int digits = std::abs(value) < 1e5 ? 8 : 15;
    return std::isfinite(value) ? FormatNumber(RoundToDigits(value, digits)) : "NaN";
}

std::string
OnOneLine(std::string text)
{
    std::replace_if(
        text.begin(),
        text.end(),
        [](unsigned char c) { return c < ' '; },
        ' ');
    return text;
}

/// Quotes text as a gnuplot string. Inside single quotes, gnuplot expands no backticks, macros or
/// escapes. It misreads some doubled apostrophes, so each apostrophe is concatenated as a separate
/// double-quoted string.
std::string
Literal(const std::string& text)
{
    return "'" + boost::replace_all_copy(OnOneLine(text), "'", R"('."'".')") + "'";
}

/// Converts a position to gnuplot's screen coordinates, which are fractions of the figure's size
/// measured from the bottom left.
std::pair<std::string, std::string>
ToScreen(const FigureLayout& layout, Place place)
{
    return {Number(RoundToDigits(place.x / layout.width, 4)),
            Number(RoundToDigits(1 - place.y / layout.height, 4))};
}

std::string
At(const FigureLayout& layout, Place place)
{
    const auto [x, y] = ToScreen(layout, place);
    return "screen " + x + ", " + y;
}

void
WriteStyles(std::ostream& out, const Figure& figure)
{
    for (size_t i = 0; i < figure.key.size(); ++i)
    {
        const size_t index = figure.key[i].style;
        if (figure.palette == Palette::PARTS || figure.palette == Palette::LEVELS)
        {
            out << "set style line " << i + 1 << " lc rgb '"
                << (figure.palette == Palette::PARTS ? PART_COLOURS[index % PART_COLOURS.size()]
                                                     : LEVEL_COLOURS.at(index))
                << "' lw 0.3\n";
            continue;
        }
        Style style = figure.palette == Palette::PROTOCOLS
                          ? PROTOCOL_STYLES[index % PROTOCOL_STYLES.size()]
                          : VALUE_STYLES[index % VALUE_STYLES.size()];
        if (figure.palette == Palette::VALUES)
        {
            // Each time the colours repeat, they are paired with other markers.
            style.marker =
                VALUE_STYLES[(index + index / VALUE_STYLES.size()) % VALUE_STYLES.size()].marker;
        }
        out << "set style line " << i + 1 << " lc rgb '" << style.colour << "' lw "
            << Number(style.width) << " dt " << style.dashes << '\n';
        out << "set style line " << i + 101 << " lc rgb '" << style.colour << "' lw 0.9 pt "
            << style.marker << " ps " << Number(style.size) << " * marker\n";
    }
}

void
WriteKeyAndTexts(std::ostream& out, const Figure& figure, const FigureLayout& layout)
{
    for (size_t i = 0; i < figure.key.size(); ++i)
    {
        const auto [from, to] = layout.keySamples[i];
        const double y = (from.y + to.y) / 2;
        if (figure.mark == Mark::BARS || figure.mark == Mark::CELLS)
        {
            out << "set object rectangle from " << At(layout, from) << " to " << At(layout, to)
                << " fc ls " << i + 1 << " fs solid noborder noclip\n";
            continue;
        }
        if (figure.mark != Mark::MARKERS)
        {
            out << "set arrow from " << At(layout, {from.x, y}) << " to " << At(layout, {to.x, y})
                << " nohead ls " << i + 1 << '\n';
        }
        if (figure.mark != Mark::LINES)
        {
            out << "set label at " << At(layout, {(from.x + to.x) / 2, y}) << " front point ls "
                << i + 101 << '\n';
        }
    }
    constexpr std::array ANCHORS{" left", " center", " right"};
    for (const Text& text : layout.texts)
    {
        out << "set label " << Literal(text.text) << " at " << At(layout, text.place)
            << ANCHORS.at(static_cast<size_t>(text.anchor))
            << (text.degrees == 0 ? "" : " rotate by " + std::to_string(text.degrees)) << '\n';
    }
}

std::string
FormatTicks(const Scale& scale, bool isLabelled)
{
    std::vector<std::string> ticks;
    for (const Tick& tick : scale.ticks)
    {
        ticks.push_back(Literal(isLabelled ? tick.text : "") + ' ' + Number(tick.position));
    }
    return ticks.empty() ? "autofreq" : '(' + Join(ticks, ", ") + ')';
}

void
WriteScale(std::ostream& out, char axis, const Scale& scale)
{
    out << "set " << axis << "range [" << Number(scale.min) << ':' << Number(scale.max) << "]\n";
    if (scale.isLog)
    {
        out << "set logscale " << axis << '\n';
    }
}

/// Where many protocols' curves may coincide, their markers would hide each other. So the first
/// half of the curves marks only the even points, and the second half the odd ones.
std::string
ChooseMarkedPoints(const Figure& figure, const Panel& panel, size_t series)
{
    constexpr size_t MIN_POINTS = 4;
    const auto& samples = panel.series[series];
    const bool isWhole = std::all_of(samples.begin(), samples.end(), [](const Sample& sample) {
        return std::isfinite(sample.y);
    });
    if (figure.mark != Mark::CURVES || figure.palette != Palette::PROTOCOLS ||
        figure.key.size() <= MAX_FEW_CURVES || samples.size() < MIN_POINTS || !isWhole)
    {
        return "";
    }
    return 2 * series < figure.key.size() ? " every 2::0" : " every 2::1";
}

/// Adds the plot clauses for one block of the data file to three layers: lines, error bars and
/// markers. They are drawn in that order, so that no line hides a marker.
void
AppendPlots(const Figure& figure,
            const Panel& panel,
            size_t series,
            const std::string& block,
            std::array<std::vector<std::string>, 3>& layers)
{
    const std::string line = " ls " + std::to_string(series + 1);
    const std::string marker = " ls " + std::to_string(series + 101);
    switch (figure.mark)
    {
    case Mark::BARS:
        layers[0].push_back(block + " using 3:2:3:4:($2-0.36):($2+0.36) with boxxyerror" + line);
        return;
    case Mark::CELLS:
        layers[0].push_back(block + " using 1:2:(0.5):(0.5) with boxxyerror" + line);
        layers[2].push_back(
            block + " using 1:2:(labelled ? strcol(4) : '') with labels font small textcolor rgb " +
            (figure.key[series].style > MAX_LEVEL / 2 ? "'white'" : "'black'"));
        return;
    case Mark::STEPS:
        layers[0].push_back(block + " using 1:2 with steps" + line);
        layers[2].push_back(block + " using 1:3 with points" + marker);
        return;
    case Mark::LINES:
        layers[0].push_back(block + " using 1:2 with lines" + line);
        return;
    case Mark::CURVES:
        layers[0].push_back(block + " using 1:2 with lines" + line);
        break;
    case Mark::MARKERS:
        break;
    }
    // A logarithmic scale cannot show 0, so an interval that reaches it is drawn to the bottom
    // edge.
    const std::string low = figure.y.isLog ? "($3 > 0 ? $3 : " + Number(figure.y.min) + ")" : "3";
    layers[1].push_back(block + " using 1:($3 < $4 ? $2 : NaN):" + low + ":4 with yerrorbars" +
                        marker + " pt -1");
    layers[2].push_back(block + ChooseMarkedPoints(figure, panel, series) +
                        " using 1:2 with points" + marker);
}

bool
HasMarks(const std::vector<Sample>& samples)
{
    return std::any_of(samples.begin(), samples.end(), [](const Sample& sample) {
        return std::isfinite(sample.x) && std::isfinite(sample.y);
    });
}

void
WritePanels(std::ostream& out, const Figure& figure, const FigureLayout& layout)
{
    size_t blocks = 0;
    for (size_t i = 0; i < figure.panels.size(); ++i)
    {
        const Panel& panel = figure.panels[i];
        const auto [left, top] = ToScreen(layout, layout.panels[i].topLeft);
        const auto [right, bottom] = ToScreen(layout, layout.panels[i].bottomRight);
        out << "\nset margins at screen " << left << ", at screen " << right << ", at screen "
            << bottom << ", at screen " << top << '\n';
        out << "set ytics "
            << FormatTicks(figure.y, i % figure.columns == 0 && figure.mark != Mark::BARS) << '\n';
        for (const size_t row : panel.absentRows)
        {
            out << "set label ' not run' at graph 0, first " << row << " textcolor rgb '#666666'\n";
        }
        std::array<std::vector<std::string>, 3> layers;
        for (size_t series = 0; series < panel.series.size(); ++series)
        {
            if (HasMarks(panel.series[series]))
            {
                AppendPlots(figure,
                            panel,
                            series,
                            "data index " + std::to_string(blocks++),
                            layers);
            }
        }
        layers[0].insert(layers[0].end(), layers[1].begin(), layers[1].end());
        layers[0].insert(layers[0].end(), layers[2].begin(), layers[2].end());
        out << "plot " << (layers[0].empty() ? "NaN" : Join(layers[0], ", \\\n     ")) << '\n';
        out << "unset label; unset arrow; unset object\n";
    }
}

/// Extends a distribution curve down to 0 at its start and out to the right edge, and adds a few
/// evenly spaced markers. A sample that has a marker holds its height in `low`.
std::vector<Sample>
CompleteSteps(std::vector<Sample> steps, const Scale& x)
{
    constexpr int MARKERS = 6;
    steps.insert(steps.begin(), {steps.front().x, 0, NAN, NAN});
    steps.push_back({x.max, steps.back().y, NAN, NAN});
    for (int i = 0; i < MARKERS; ++i)
    {
        const double share = (i + 0.75) / MARKERS;
        const double at =
            x.isLog ? x.min * std::pow(x.max / x.min, share) : x.min + (x.max - x.min) * share;
        const auto next = std::find_if(steps.begin(), steps.end(), [at](const Sample& step) {
            return step.x > at;
        });
        if (next != steps.begin())
        {
            const double y = std::prev(next)->y;
            steps.insert(next, {at, y, y, NAN});
        }
    }
    return steps;
}

std::string
FormatFirstLine(const std::string& name)
{
    return "# Written by aka plot, anew each time. To draw it again: gnuplot " + name + ".gp\n";
}

/// Replaces gnuplot's own title elements, which a browser shows as tooltips, with one for the whole
/// figure. The user's text cannot be mistaken for such an element, because gnuplot escapes it.
void
ReplaceTitles(std::string& svg, const std::string& title)
{
    const std::string open = "<title>";
    const std::string close = "</title>";
    std::string replacement = open + EscapeMarkup(OnOneLine(title)) + close;
    for (size_t at = svg.find(open); at != std::string::npos; at = svg.find(open, at))
    {
        svg.replace(at, svg.find(close, at) + close.size() - at, replacement);
        at += std::exchange(replacement, "").size();
    }
}

/// Post-processes gnuplot's output. The SVG gets a title, fallback fonts and markers as bold as the
/// PDF's. The PDF loses its date, so that the same results give the same bytes. Throws if either
/// file is truncated, because gnuplot does not report a full disk.
void
PostProcess(const Figure& figure, const fs::path& folder)
{
    const fs::path stem = folder / figure.name;
    const fs::path svgPath = stem.string() + ".svg";
    const fs::path pdfPath = stem.string() + ".pdf";
    std::string svg = ReadFile(svgPath).value_or("");
    std::string pdf = ReadFile(pdfPath).value_or("");
    if (svg.rfind("</svg>") == std::string::npos || pdf.rfind("%%EOF") == std::string::npos)
    {
        throw std::runtime_error("gnuplot left " + stem.string() +
                                 " unfinished; is the disk full?");
    }
    ReplaceTitles(svg, figure.heading + ". " + figure.settings);
    boost::replace_all(svg, "family=\"DejaVu Sans", "family=\"DejaVu Sans, Verdana, sans-serif");
    boost::replace_all(svg, "' stroke-width='0.167'", "' stroke-width='0.28'");
    if (const size_t date = pdf.rfind("/CreationDate ("); date != std::string::npos)
    {
        const size_t size = pdf.find(')', date) + 1 - date;
        pdf.replace(date, size, size, ' ');
    }
    WriteFile(svgPath, svg);
    WriteFile(pdfPath, pdf);
}

/// Returns the gnuplot script that draws NAME.svg and NAME.pdf from NAME.dat.
std::string
FormatScript(const Figure& figure)
{
    const FigureLayout layout(figure);
    const bool isBars = figure.mark == Mark::BARS;
    const bool isMap = figure.mark == Mark::CELLS;
    std::ostringstream out;
    out << FormatFirstLine(figure.name) << "reset\nset encoding utf8\n"
        << "data = '" << figure.name << ".dat'\n"
        << "do for [format in 'svg pdf'] {\n"
        << "if (format eq 'svg') {\n"
        << "  set terminal svg size " << Number(2 * layout.width) << ", "
        << Number(2 * layout.height)
        << " noenhanced font 'DejaVu Sans,16' background 'white' linewidth 1.7\n"
        << "  marker = 0.85\n"
        << (isMap ? "  small = ',13'\n" : "") << "} else {\n"
        << "  set terminal pdfcairo size " << Number(layout.width / 72) << "in, "
        << Number(layout.height / 72) << "in noenhanced font 'DejaVu Sans,12' linewidth 1.7\n"
        << "  marker = 0.82\n"
        << (isMap ? "  small = ',10'\n" : "") << "}\n"
        << "set output '" << figure.name << ".'.format\n"
        << "set key noautotitle\nunset key\nset clip two\n"
        << "set border " << (isBars ? 1 : 3) << " back lc rgb '#444444' lw 0.6\n"
        << "set tics nomirror out scale 0.5 textcolor rgb 'black'\n"
        << (isBars ? "set ytics scale 0\n" : "") << "set grid "
        << (isBars  ? "xtics noytics"
            : isMap ? "noxtics noytics"
                    : "noxtics ytics")
        << " back lt 1 lc rgb '#E2E2E2' lw 0.5\n"
        << "set errorbars 0.8\nset pointintervalbox 0.001\nset style fill solid border rgb "
           "'white'\n";
    if (isMap)
    {
        const auto [from, to] = layout.panels[0];
        out << "labelled = "
            << (to.x - from.x >= MIN_LABELLED_CELL.x * (figure.x.max - figure.x.min) &&
                to.y - from.y >= MIN_LABELLED_CELL.y * (figure.y.max - figure.y.min))
            << '\n';
    }
    WriteStyles(out, figure);
    WriteScale(out, 'x', figure.x);
    WriteScale(out, 'y', figure.y);
    out << "set xtics offset 0, 0.3 " << FormatTicks(figure.x, figure.mark != Mark::MARKERS)
        << "\nset ytics offset 0.3, 0\nset multiplot\n";
    WriteKeyAndTexts(out, figure, layout);
    WritePanels(out, figure, layout);
    out << "\nunset multiplot\nunset output\n}\n";
    return out.str();
}

/// Formats a value in about four characters, so that it fits into a cell of a heat map.
std::string
FormatInCell(double value)
{
    if (value > 99.9 && value < 100)
    {
        return FormatDecimals(value, KeepBelowHundred(value, 1));
    }
    return value >= 1e4 ? FormatNumber(RoundToDigits(value / 1e3, 2)) + 'k'
           : value >= 1 ? FormatNumber(RoundToDigits(value, 3))
           : value == 0 ? "0"
                        : FormatDecimals(value, 2);
}

std::string
FormatData(const Figure& figure)
{
    std::string text = "# " + OnOneLine(figure.settings) + "\n# x: " + OnOneLine(figure.x.label) +
                       "\n# y: " + OnOneLine(figure.y.label);
    text += figure.mark == Mark::BARS    ? "\n# Columns: x, row, start and end of the part\n"
            : figure.mark == Mark::CELLS ? "\n# Columns: column, row, value, the value as shown\n"
            : figure.mark == Mark::LINES ? "\n# Columns: x, y\n"
            : figure.mark == Mark::STEPS ? "\n# Columns: x, y, y where a marker is drawn\n"
                                         : "\n# Columns: x, mean, its 95% interval's two ends\n";
    for (const Panel& panel : figure.panels)
    {
        for (size_t series = 0; series < panel.series.size(); ++series)
        {
            const auto& samples = panel.series[series];
            if (!HasMarks(samples))
            {
                continue;
            }
            text += "# " + OnOneLine(figure.key[series].label) + (panel.title.empty() ? "" : "; ") +
                    OnOneLine(panel.title) + '\n';
            const bool isSteps = figure.mark == Mark::STEPS;
            for (const Sample& sample : isSteps ? CompleteSteps(samples, figure.x) : samples)
            {
                const std::string last =
                    figure.mark == Mark::CELLS ? FormatInCell(sample.low) : Number(sample.high);
                const std::string rest = ' ' + Number(sample.low) + (isSteps ? "" : ' ' + last);
                text += Number(sample.x) + ' ' + Number(sample.y) +
                        (figure.mark == Mark::LINES ? "" : rest) + '\n';
            }
            text += "\n\n";
        }
    }
    return text;
}

} // namespace

void
DrawFigures(const std::vector<Figure>& figures, const fs::path& folder)
{
    fs::create_directories(folder);
    std::vector<std::string> words{"gnuplot", "--default-settings"};
    for (const Figure& figure : figures)
    {
        WriteFile(folder / (figure.name + ".gp"), FormatScript(figure));
        WriteFile(folder / (figure.name + ".dat"), FormatData(figure));
        words.push_back("./" + figure.name + ".gp");
    }
    // From 1.18 on, cairo compresses the PDF's date, where PostProcess() could not remove it.
    const auto leaveUncompressed = [] { setenv("CAIRO_DEBUG_PDF", "1", 1); };
    if (const Ending ending = RunProgram(words, folder.string(), leaveUncompressed);
        !ending.IsSuccess())
    {
        throw std::runtime_error("the tables are stored, but drawing failed: " + ending.Explain() +
                                 "; figures need gnuplot 5.2 or later, with its cairo terminals");
    }
    for (const Figure& figure : figures)
    {
        PostProcess(figure, folder);
    }
}

void
RemoveFigures(const fs::path& folder)
{
    std::error_code absent;
    const fs::directory_iterator listing(folder, absent);
    for (fs::path path : std::vector<fs::path>(begin(listing), end(listing)))
    {
        if (path.extension() == ".gp" &&
            StartsWith(ReadFile(path).value_or(""), FormatFirstLine(path.stem().string())))
        {
            for (const char* extension : {".svg", ".pdf", ".dat", ".gp"})
            {
                fs::remove(path.replace_extension(extension));
            }
        }
    }
}

} // namespace ns3::aka::sweep
