// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GNUPLOT_H
#define AKA_GNUPLOT_H

#include "ns3/aka-figure.h"

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// Writes each figure's script and data into the folder, and runs gnuplot to draw them.
void DrawFigures(const std::vector<Figure>& figures, const std::filesystem::path& folder);

/// Removes the files that DrawFigures() wrote into the folder, and leaves all others alone.
void RemoveFigures(const std::filesystem::path& folder);

} // namespace ns3::aka::sweep

#endif // AKA_GNUPLOT_H
