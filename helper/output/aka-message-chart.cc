// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-message-chart.h"

#include "ns3/aka-strings.h"

#include <array>
#include <sstream>
#include <utility>

namespace ns3::aka
{

namespace
{

constexpr int TOP = 92;
constexpr int ROW_HEIGHT = 28;
constexpr std::array LANE_X{320, 590, 860, 990, 1120, 1250};
constexpr int RIGHT_MARGIN = 60;

void
DrawChartRow(std::ostream& svg, const MessageChart::Row& row, int decimals, int y)
{
    const int from = LANE_X.at(row.from);
    const int to = LANE_X.at(row.to);
    svg << "<text x='90' y='" << y + 4 << "' text-anchor='end' fill='#555'>"
        << FormatDecimals(row.seconds, decimals) << "</text>";
    if (from == to)
    {
        svg << "<text x='" << from - 8 << "' y='" << y + 4
            << "' text-anchor='end' font-style='italic'>" << EscapeMarkup(row.text)
            << "</text><circle cx='" << from << "' cy='" << y << "' r='3'/>\n";
        return;
    }
    const char* colour = row.hasArrived ? "black" : "#d55e00";
    const int end = row.hasArrived ? to : from + (to - from) * 4 / 5;
    const int back = to > from ? -8 : 8;
    svg << "<text x='" << (from + to) / 2 << "' y='" << y - 7 << "' text-anchor='middle' fill='"
        << colour << "'>" << EscapeMarkup(row.text) << (row.hasArrived ? "" : " (lost)")
        << "</text>"
        << "<g stroke='" << colour << "'><path d='M" << from << ' ' << y << 'H' << end
        << (row.hasArrived ? "'/>" : "' stroke-dasharray='5 3'/>") << "<path d='M" << end << ' '
        << y;
    if (row.hasArrived)
    {
        svg << 'l' << back << " -3v6z'/></g>\n";
    }
    else
    {
        svg << "m-4 -4l8 8m0 -8l-8 8' stroke-width='2'/></g>\n";
    }
}

} // namespace

std::string
MessageChart::Draw() const
{
    const int height = TOP + ROW_HEIGHT * (static_cast<int>(rows.size()) + 1);
    std::ostringstream svg;
    svg.imbue(std::locale::classic());
    svg << "<svg xmlns='http://www.w3.org/2000/svg' width='"
        << LANE_X.at(lanes.size() - 1) + RIGHT_MARGIN << "' height='" << height
        << "' font-family='sans-serif' font-size='12'>\n"
        << "<rect width='100%' height='100%' fill='white'/>\n"
        << "<text x='12' y='24' font-size='15' font-weight='bold'>" << EscapeMarkup(title)
        << (isCut ? ", the first " + std::to_string(MAX_ROWS) + " rows" : "") << "</text>\n"
        << "<text x='90' y='56' text-anchor='end' font-weight='bold'>" << timeLabel << "</text>\n";
    for (size_t lane = 0; lane < lanes.size(); ++lane)
    {
        svg << "<text x='" << LANE_X[lane] << "' y='56' text-anchor='middle' font-weight='bold'>"
            << lanes[lane] << "</text><path d='M" << LANE_X[lane] << " 64V" << height - 12
            << "' stroke='#999'/>\n";
    }
    int y = TOP;
    for (const Row& row : rows)
    {
        DrawChartRow(svg, row, decimals, std::exchange(y, y + ROW_HEIGHT));
    }
    return svg.str() + "</svg>\n";
}

} // namespace ns3::aka
