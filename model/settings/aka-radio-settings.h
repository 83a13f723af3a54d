// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_SETTINGS_H
#define AKA_RADIO_SETTINGS_H

#include "ns3/data-rate.h"
#include "ns3/nstime.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace ns3::aka
{

struct MobilityTrace;

enum class RadioKind
{
    LINK,
    CELLS,
    LTE,
};

enum class MobilityKind
{
    STATIC,
    WAYPOINT,
    HIGHWAY,
};

enum class AccessKind
{
    IDEAL,
    NR,
    NB_IOT,
    LEO,
    GEO,
};

/// The Radio and Place options, with the values in effect.
struct RadioSettings
{
    static constexpr uint32_t MAX_CELLS = 10000;

    /// Whether the UEs move by the options mobility and speed.
    [[nodiscard]] bool MovesAtSpeed() const
    {
        return kind != RadioKind::LINK && trace.empty() && mobility != MobilityKind::STATIC;
    }

    double loss{};
    double uplinkLoss{};
    double downlinkLoss{};
    Time burst;
    Time delay;
    Time jitter;
    DataRate rate; ///< With 0, sending takes no time

    AccessKind access{};
    uint32_t blockSize{}; ///< With 0, a packet is one block
    uint32_t blockRetries{};
    Time retryDelay;
    uint32_t rachPreambles{}; ///< With 0, there is no random access
    Time rachPeriod;
    Time rachWait;
    Time rachBackoff;
    uint32_t rachTries{};

    bool isReplaced{false}; ///< A script has supplied a radio of its own
    RadioKind kind{};
    uint32_t cells{};
    double cellDistance{}; ///< In metres
    uint32_t sns{};
    std::optional<uint32_t> trackingArea; ///< In cells
    MobilityKind mobility{};
    double speed{};            ///< In metres a second
    std::string trace;         ///< Is empty if there is none
    std::string traceActivity; ///< Is empty if there is none

    /// The contents of the trace and its activity file, or null if they have not been read.
    std::shared_ptr<const MobilityTrace> traceContent;
};

} // namespace ns3::aka

#endif // AKA_RADIO_SETTINGS_H
