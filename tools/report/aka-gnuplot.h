// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GNUPLOT_H
#define AKA_GNUPLOT_H

#include "ns3/aka-figure.h"

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// A position in points, measured from the top left corner.
struct Place
{
    double x;
    double y;
};

struct Box
{
    Place topLeft;
    Place bottomRight;
};

/// One line of text.
struct Text
{
    enum class Anchor
    {
        LEFT,
        CENTRE,
        RIGHT,
    };

    std::string text;
    Place place;
    Anchor anchor;
    int degrees;
};

/// Computes where each part of a figure goes. A figure is either 7 inches wide, or half that to fit
/// one column of a paper. Long text is wrapped instead of truncated.
class FigureLayout
{
  public:
    explicit FigureLayout(const Figure& figure);

    double width;
    double height = 0;
    std::vector<Box> panels;
    std::vector<Box> keySamples;
    std::vector<Text> texts; ///< All text except the numbers at the ticks

  private:
    double PlaceKey(const Figure& figure);
    void PlaceCategories(const Figure& figure, size_t panel, bool isSlanted);
    void AddLines(const std::vector<std::string>& lines, Place first, Text::Anchor anchor);
};

/// Writes each figure's script and data into the folder, and runs gnuplot to draw them.
void DrawFigures(const std::vector<Figure>& figures, const std::filesystem::path& folder);

/// Removes the files that DrawFigures() wrote into the folder, and leaves all others alone.
void RemoveFigures(const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_GNUPLOT_H
