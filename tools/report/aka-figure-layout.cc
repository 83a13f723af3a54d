// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-gnuplot.h"

#include <algorithm>
#include <cmath>

namespace ns3::aka::sweep
{
namespace
{

using Anchor = Text::Anchor;

/// A slight overestimate of the mean width of a character in 8-point type, in points.
constexpr double CHARACTER_WIDTH = 4.7;
constexpr double LINE_HEIGHT = 11;
constexpr double RIGHT_MARGIN = 10;
constexpr double NOTE_MARGIN = 4;
constexpr double MAX_SLANTED_WIDTH = 16 * CHARACTER_WIDTH;
constexpr double MAX_ROW_NAME_WIDTH = 20 * CHARACTER_WIDTH;

bool
StartsCharacter(unsigned char byte)
{
    return (byte & 0xc0) != 0x80;
}

double
Measure(const std::string& text)
{
    return CHARACTER_WIDTH *
           static_cast<double>(std::count_if(text.begin(), text.end(), StartsCharacter));
}

double
MeasureTicks(const Scale& scale)
{
    double widest = 0;
    for (const Tick& tick : scale.ticks)
    {
        widest = std::max(widest, Measure(tick.text));
    }
    return widest;
}

/// Returns how many bytes of the text go on its first line when it is wrapped to `width`.
size_t
FindBreak(const std::string& text, double width)
{
    size_t fits = 0;
    for (double used = 0; fits < text.size(); ++fits)
    {
        used += StartsCharacter(text[fits]) ? CHARACTER_WIDTH : 0;
        if (used > std::max(width, CHARACTER_WIDTH))
        {
            break;
        }
    }
    if (fits == text.size())
    {
        return fits;
    }
    const std::string line = text.substr(0, fits);
    for (const size_t at : {line.rfind(", "), line.rfind(" per "), line.find_last_of(" /|[:")})
    {
        if (at != std::string::npos && at > 0)
        {
            return at + (text[at] == ',' ? 2 : 1);
        }
    }
    return fits;
}

/// Splits text into lines of at most `width`, breaking after a comma if possible and otherwise
/// after a word.
std::vector<std::string>
Wrap(const std::string& text, double width)
{
    std::vector<std::string> lines;
    for (size_t start = 0; start < text.size(); start += lines.back().size())
    {
        const std::string rest = text.substr(start);
        lines.push_back(rest.substr(0, FindBreak(rest, width)));
    }
    return lines;
}

double
MeasureHeight(const std::string& text, double width)
{
    return LINE_HEIGHT * static_cast<double>(Wrap(text, width).size());
}

double
MeasureTickHeight(const Scale& scale, double width)
{
    double tallest = 0;
    for (const Tick& tick : scale.ticks)
    {
        tallest = std::max(tallest, MeasureHeight(tick.text, width));
    }
    return tallest;
}

} // namespace

FigureLayout::FigureLayout(const Figure& figure)
    : width(figure.isWide ? 504 : 252)
{
    const bool isBars = figure.mark == Mark::BARS;
    const auto columns = static_cast<double>(figure.columns);
    const double rows = std::ceil(static_cast<double>(figure.panels.size()) / columns);
    const double rowHeight = MeasureTickHeight(figure.y, MAX_ROW_NAME_WIDTH) + 3;
    const double panelHeight = isBars     ? rowHeight * static_cast<double>(figure.y.ticks.size())
                               : rows > 1 ? 104
                                          : 128;
    const auto yLabel = Wrap(figure.y.label, std::max(panelHeight * rows + 20, 80.0));
    const double left = std::min(MeasureTicks(figure.y), MAX_ROW_NAME_WIDTH) + 14 +
                        LINE_HEIGHT * static_cast<double>(yLabel.size());
    const double gap = isBars ? 18 : 10;
    const double panelWidth = (width - left - RIGHT_MARGIN - gap * (columns - 1)) / columns;

    double titleHeight = 6;
    for (const Panel& panel : figure.panels)
    {
        titleHeight = std::max(titleHeight, 6 + MeasureHeight(panel.title, panelWidth + gap));
    }
    const double slot = panelWidth / static_cast<double>(figure.x.ticks.size());
    const double widest = MeasureTicks(figure.x);
    const bool isSlanted = widest > slot && widest <= MAX_SLANTED_WIDTH;
    const double tickHeight = figure.mark != Mark::MARKERS ? 14
                              : isSlanted                  ? 12 + 0.7 * widest
                                                           : 5 + MeasureTickHeight(figure.x, slot);

    const double top = PlaceKey(figure) + titleHeight;
    for (size_t i = 0; i < figure.panels.size(); ++i)
    {
        const size_t row = i / figure.columns;
        const double x = left + static_cast<double>(i % figure.columns) * (panelWidth + gap);
        const double y =
            top + static_cast<double>(row) * (panelHeight + tickHeight + titleHeight + 7);
        panels.push_back({{x, y}, {x + panelWidth, y + panelHeight}});
        const auto title = Wrap(figure.panels[i].title, panelWidth + gap);
        AddLines(title,
                 {x + panelWidth / 2, y + 3 - LINE_HEIGHT * static_cast<double>(title.size())},
                 Anchor::CENTRE);
        PlaceCategories(figure, i, isSlanted);
    }

    const double bottom = panels.back().bottomRight.y;
    const auto xLabel = Wrap(figure.x.label, width - left);
    AddLines(xLabel, {(left + width - RIGHT_MARGIN) / 2, bottom + tickHeight + 10}, Anchor::CENTRE);
    height = std::ceil(bottom + tickHeight + 8 + LINE_HEIGHT * static_cast<double>(xLabel.size()));
    AddLines(Wrap(figure.settings, width - 2 * NOTE_MARGIN),
             {NOTE_MARGIN, height + 8},
             Anchor::LEFT);
    height += MeasureHeight(figure.settings, width - 2 * NOTE_MARGIN) + 4;
    for (size_t i = 0; i < yLabel.size(); ++i)
    {
        const Place place{8 + LINE_HEIGHT * static_cast<double>(i), (top + bottom) / 2};
        texts.push_back({yLabel[i], place, Anchor::CENTRE, 90});
    }
}

/// Lays out the key's entries from left to right, in centred lines of about equal length. The
/// entries of many protocols are aligned in columns. Returns the height of the key.
double
FigureLayout::PlaceKey(const Figure& figure)
{
    constexpr double SPACE = 12;
    const double sample =
        figure.mark == Mark::CURVES || figure.mark == Mark::LINES || figure.mark == Mark::STEPS ? 28
                                                                                                : 9;
    const double room = width - 8;
    double widest = 0;
    for (const KeyEntry& entry : figure.key)
    {
        widest = std::max(widest, Measure(entry.label));
    }
    const bool hasColumns =
        figure.palette == Palette::PROTOCOLS && figure.key.size() > MAX_FEW_CURVES;
    const auto measure = [&](const KeyEntry& entry) {
        return std::min(sample + 4 + (hasColumns ? widest : Measure(entry.label)) + SPACE, room);
    };
    double total = 0;
    for (const KeyEntry& entry : figure.key)
    {
        total += measure(entry);
    }
    const double perLine =
        std::ceil(static_cast<double>(figure.key.size()) / std::ceil(total / room));
    AddLines(Wrap(figure.keyTitle, room), {width / 2, 9}, Anchor::CENTRE);
    double y = 9 + MeasureHeight(figure.keyTitle, room);
    for (auto entry = figure.key.begin(); entry != figure.key.end();)
    {
        auto end = entry;
        double used = 0;
        while (end != figure.key.end() && static_cast<double>(end - entry) < perLine &&
               used + measure(*end) <= room)
        {
            used += measure(*end++);
        }
        double tallest = 0;
        for (double x = (width - used + SPACE) / 2; entry != end; x += measure(*entry++))
        {
            keySamples.push_back({{x, y - 4}, {x + sample, y + 4}});
            AddLines(Wrap(entry->label, room - sample - SPACE), {x + sample + 4, y}, Anchor::LEFT);
            tallest = std::max(tallest, MeasureHeight(entry->label, room - sample - SPACE));
        }
        y += tallest + 3;
    }
    return y - 7;
}

/// Places the category names as ordinary text. They may come from the user, and as tick labels
/// gnuplot would truncate them and interpret them as printf formats.
void
FigureLayout::PlaceCategories(const Figure& figure, size_t panel, bool isSlanted)
{
    const auto [from, to] = panels[panel];
    const auto& ticks = figure.mark == Mark::BARS ? figure.y.ticks : figure.x.ticks;
    const auto count = static_cast<double>(ticks.size());
    for (const Tick& tick : ticks)
    {
        const double x = from.x + figure.x.ShareOf(tick.position) * (to.x - from.x);
        if (figure.mark == Mark::BARS && panel % figure.columns == 0)
        {
            const auto lines = Wrap(tick.text, MAX_ROW_NAME_WIDTH);
            const double rise = LINE_HEIGHT * static_cast<double>(lines.size() - 1) / 2;
            const double y = to.y - figure.y.ShareOf(tick.position) * (to.y - from.y);
            AddLines(lines, {from.x - 5, y - rise}, Anchor::RIGHT);
        }
        else if (figure.mark == Mark::MARKERS && isSlanted)
        {
            texts.push_back({tick.text, {x, to.y + 7}, Anchor::RIGHT, 45});
        }
        else if (figure.mark == Mark::MARKERS)
        {
            AddLines(Wrap(tick.text, (to.x - from.x) / count), {x, to.y + 11}, Anchor::CENTRE);
        }
    }
}

void
FigureLayout::AddLines(const std::vector<std::string>& lines, Place first, Anchor anchor)
{
    for (const std::string& line : lines)
    {
        texts.push_back({line, first, anchor, 0});
        first.y += LINE_HEIGHT;
    }
}

} // namespace ns3::aka::sweep
