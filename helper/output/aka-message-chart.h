// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MESSAGE_CHART_H
#define AKA_MESSAGE_CHART_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3::aka
{

/// A picture of the messages between up to six parties, each of which has a vertical lane.
struct MessageChart
{
    /// A chart ends after this many rows, since viewers cannot open a much larger picture.
    static constexpr size_t MAX_ROWS = 2000;

    /// A message, or a note if `from` and `to` are the same lane.
    struct Row
    {
        double seconds;
        size_t from;
        size_t to;
        std::string text;
        bool hasArrived{true};
    };

    /// Returns the chart as SVG.
    [[nodiscard]] std::string Draw() const;

    std::string title;
    std::string timeLabel;
    int decimals; ///< The number of decimals with which times are shown
    std::vector<std::string_view> lanes;
    std::vector<Row> rows{};
    bool isCut{false}; ///< Further rows were left out
};

} // namespace ns3::aka

#endif // AKA_MESSAGE_CHART_H
