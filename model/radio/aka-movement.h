// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MOVEMENT_H
#define AKA_MOVEMENT_H

#include "ns3/aka-cell-layout.h"

#include <limits>
#include <memory>

namespace ns3::aka
{

/// A straight stretch at constant speed. Times are in seconds.
struct Leg
{
    static constexpr double FOR_EVER = std::numeric_limits<double>::infinity();

    double start{};
    double end{FOR_EVER};
    Vector from;
    Vector velocity;

    /// The leg that arrives at `to` at `end`.
    [[nodiscard]] static Leg Between(double start,
                                     const Vector& from,
                                     double end,
                                     const Vector& to);

    [[nodiscard]] Vector GetPosition(double time) const
    {
        const double elapsed = time - start;
        return {from.x + velocity.x * elapsed,
                from.y + velocity.y * elapsed,
                from.z + velocity.z * elapsed};
    }
};

/// How all UEs move. It has no state, so nothing that happens in a simulation can change it.
class Movement
{
  public:
    virtual ~Movement() = default;

    /// Leg 0 starts at time 0, and each later one when `previous` ends.
    [[nodiscard]] virtual Leg GetLeg(uint32_t ue, uint64_t index, const Leg& previous) const = 0;
};

/// Each UE stands at a uniform place in the cells.
[[nodiscard]] std::unique_ptr<Movement> MakeStaticMovement(const CellLayout& layout,
                                                           KeyedRandom random);

/// Random waypoint over the cells, without pauses, in its steady state from the start.
[[nodiscard]] std::unique_ptr<Movement> MakeWaypointMovement(const CellLayout& layout,
                                                             double speed,
                                                             KeyedRandom random);

/// Back and forth along a line of cells, from a uniform place in a random direction.
[[nodiscard]] std::unique_ptr<Movement> MakeHighwayMovement(const CellLayout& line,
                                                            double speed,
                                                            KeyedRandom random);

} // namespace ns3::aka

#endif // AKA_MOVEMENT_H
