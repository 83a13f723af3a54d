// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_SETTINGS_H
#define AKA_RADIO_SETTINGS_H

#include "ns3/data-rate.h"
#include "ns3/nstime.h"

#include <cstdint>
#include <functional>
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
    double loss{};
    double uplinkLoss{};
    double downlinkLoss{};
    Time burst;
    Time delay;
    Time jitter;
    DataRate rate;

    AccessKind access{};
    std::optional<uint32_t> blockSize;
    uint32_t blockRetries{};
    Time retryDelay;
    std::optional<uint32_t> rachPreambles;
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

/// Gives the settings of one UE's link and movement. UEs of one group must get the same object.
using RadioOfUe = std::function<const RadioSettings&(uint32_t ue)>;

} // namespace ns3::aka

#endif // AKA_RADIO_SETTINGS_H
