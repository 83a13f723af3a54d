// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_FIGURE_H
#define AKA_FIGURE_H

#include "ns3/aka-scale.h"

#include <string>
#include <vector>

namespace ns3::aka::sweep
{

enum class Mark
{
    CURVES,  ///< Means joined by lines, with error bars
    MARKERS, ///< Means side by side at each category, with error bars
    LINES,   ///< The many values of a time series, without markers
    STEPS,   ///< A cumulative distribution
    BARS,    ///< Stacked horizontal bars: y is the row, and a segment spans low to high
    CELLS,   ///< A heat map: x and y are a cell's column and row, and low is its value
};

/// One data point and its interval. A NaN value leaves a gap, and a NaN interval is not drawn.
struct Sample
{
    double x;
    double y;
    double low;
    double high;
};

enum class Palette
{
    PROTOCOLS,
    VALUES, ///< For the values of any other option, so that they are not mistaken for protocols
    PARTS,  ///< For the segments of stacked bars
    LEVELS, ///< For the bands of a heat map, from 0 to MAX_LEVEL
};

constexpr size_t MAX_LEVEL = 8;

struct KeyEntry
{
    std::string label;
    size_t style; ///< An index into the figure's palette
};

struct Panel
{
    std::string title;
    std::vector<std::vector<Sample>> series; ///< One for each entry of the key
    /// The rows of a bar chart that were not simulated. They are labelled so that they do not look
    /// like zero.
    std::vector<size_t> absentRows{};
};

/// The contents of a figure, independent of the program that draws it.
struct Figure
{
    std::string name; ///< The file name, without an extension
    std::string section;
    std::string heading;
    std::string caption;
    std::string settings; ///< The text of DescribeSettings(), which is drawn under the figure
    Mark mark = Mark::CURVES;
    Scale x;
    Scale y;
    Palette palette = Palette::PROTOCOLS;
    std::vector<KeyEntry> key;
    std::vector<Panel> panels;
    size_t columns = 1;
    bool isWide = false;                 ///< Whether it spans both columns of a paper
    std::string keyTitle{};              ///< Says what the colours of a heat map stand for
    std::vector<std::string> warnings{}; ///< For the user who has just asked for the figure
};

/// A figure with more curves than this takes extra care that they can be told apart.
constexpr size_t MAX_FEW_CURVES = 6;

} // namespace ns3::aka::sweep

#endif // AKA_FIGURE_H
