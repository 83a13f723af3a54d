// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CELL_LAYOUT_H
#define AKA_CELL_LAYOUT_H

#include "ns3/aka-keyed-random.h"

#include "ns3/vector.h"

#include <cstdint>
#include <vector>

namespace ns3::aka
{

/// A rectangle on the ground, in metres.
struct Area
{
    Vector2D low;
    Vector2D high;
};

/// Where the sites stand: on a hexagonal grid, of which a line is one row. Cells are numbered back
/// and forth along the rows, so any run of numbers is a contiguous area. Heights are ignored.
class CellLayout
{
  public:
    /// Site i is at (i * distance, 0).
    [[nodiscard]] static CellLayout Line(uint32_t cells, double distance);

    /// About as many rows as columns, from site 0 at the origin towards positive x and y.
    [[nodiscard]] static CellLayout Grid(uint32_t cells, double distance);

    /// Centred on the area, and of about its shape.
    [[nodiscard]] static CellLayout Over(const Area& area, uint32_t cells, double distance);

    /// How many cells Over() needs to span the area.
    [[nodiscard]] static double CountCellsToSpan(const Area& area, double distance);

    [[nodiscard]] uint32_t GetN() const;
    [[nodiscard]] double GetDistance() const;
    [[nodiscard]] Vector GetSite(uint32_t cell) const;

    /// The rectangle around all the hexagons.
    [[nodiscard]] Area GetBounds() const;

    /// Uniform over the hexagons.
    [[nodiscard]] Vector DrawPoint(KeyedRandom& random) const;

    [[nodiscard]] uint32_t FindNearest(const Vector& position) const;

    /// The nearest cell if the serving site is more than `ratio` times as far, else `serving`.
    [[nodiscard]] uint32_t Reselect(uint32_t serving, const Vector& position, double ratio) const;

    /// Seconds until Reselect() first gives another cell on a straight course, or `horizon` if that
    /// is sooner. The ratio must exceed 1.
    [[nodiscard]] double PredictReselection(uint32_t serving,
                                            const Vector& position,
                                            const Vector& velocity,
                                            double ratio,
                                            double horizon) const;

  private:
    CellLayout(uint32_t cells, uint32_t columns, double distance);

    [[nodiscard]] uint32_t GetCell(int64_t row, int64_t column) const;

    /// Whether the nearest site is sure to be that cell's or a neighbour's.
    [[nodiscard]] bool IsNear(uint32_t cell, const Vector& position) const;

    double m_distance;
    uint32_t m_columns;
    std::vector<Vector> m_sites;
    std::vector<std::vector<uint32_t>> m_neighbours;
    std::vector<uint32_t> m_all;
};

} // namespace ns3::aka

#endif // AKA_CELL_LAYOUT_H
