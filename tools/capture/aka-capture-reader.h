// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CAPTURE_READER_H
#define AKA_CAPTURE_READER_H

#include "ns3/aka-identity.h"

#include <chrono>
#include <functional>

namespace ns3::aka::capture
{

using Nanoseconds = std::chrono::nanoseconds;

/// The NGAP message that carries a NAS message.
enum class Carrier : uint8_t
{
    INITIAL, ///< InitialUEMessage, which opens a connection
    UPLINK,
    DOWNLINK,
    CONTEXT_SETUP, ///< InitialContextSetupRequest, which need not hold a NAS message
};

/// One NAS message of a capture.
struct CapturedMessage
{
    [[nodiscard]] bool IsUplink() const
    {
        return carrier == Carrier::INITIAL || carrier == Carrier::UPLINK;
    }

    uint64_t frame;
    Nanoseconds time;
    /// The number of the SCTP association, from 1. It is 0 in a capture that `aka run` wrote.
    uint32_t association;
    uint32_t ueId; ///< The RAN's id for the UE's connection, or the index of a simulated UE
    Carrier carrier;
    Bytes nas;
    std::optional<Plmn> serving{}; ///< From the user location
};

/// What a capture says beyond its NAS messages.
struct CaptureFacts
{
    bool isCutShort{false};
    std::string nodeNames; ///< Some of the names in NG Setup, in lower case
    std::vector<std::string> warnings;
};

/// The largest file that is read. tshark's memory grows with the packets.
constexpr uint64_t MAX_CAPTURE_BYTES = uint64_t{2} << 30;

/// Returns the command with which tshark prints the fields that ReadCapture() needs.
[[nodiscard]] std::vector<std::string> MakeTsharkCommand(const std::string& path);

/// Passes each NAS message to `take`, in the order of their times. Throws an InputError if the file
/// is no capture or has no NAS message, and std::runtime_error if tshark is missing.
[[nodiscard]] CaptureFacts ReadCapture(const std::string& path,
                                       const std::function<void(const CapturedMessage&)>& take);

} // namespace ns3::aka::capture

#endif // AKA_CAPTURE_READER_H
