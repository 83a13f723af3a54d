// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RADIO_SETTINGS_H
#define AKA_RADIO_SETTINGS_H

#include "ns3/data-rate.h"
#include "ns3/nstime.h"

#include <cstdint>
#include <memory>
#include <string>

namespace ns3::aka
{

struct Ns2Trace;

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

    RadioKind kind{};
    uint32_t cells{};
    double cellDistance{}; ///< Metres
    uint32_t sns{};
    MobilityKind mobility{};
    double speed{};            ///< Metres a second
    std::string trace;         ///< Empty for none
    std::string traceActivity; ///< Empty for none

    /// What those two files hold, if they have been read already.
    std::shared_ptr<const Ns2Trace> traceContent;
};

} // namespace ns3::aka

#endif // AKA_RADIO_SETTINGS_H
