// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NAS_CODEC_H
#define AKA_NAS_CODEC_H

#include "ns3/aka-nas-message.h"

#include <chrono>

namespace ns3::aka
{

// The codec of 5GMM messages. It is not public, so messages can be added to it. DecodeNas() and
// EncodeNas() wrap it for the fixed set of messages in the public type NasMessage.

/// The IDENTITY REQUEST with which the SN asks a UE who it is.
struct IdentityRequest
{
    static constexpr uint8_t SUCI = 1;

    uint8_t identityType{SUCI}; ///< TS 24.501 9.11.3.3
};

/// The SERVICE REQUEST with which a registered UE asks for a connection.
struct ServiceRequest
{
    uint16_t amf; ///< The AMF's set and pointer, which with the TMSI form the 5G-S-TMSI
    uint32_t tmsi;
    uint8_t ngKsi;
    uint8_t serviceType{0}; ///< 0 stands for signalling (TS 24.501 9.11.3.50)
};

struct ServiceAccept
{
};

struct ServiceReject
{
    Cause cause;
};

/// A plain 5GMM message that has no struct of its own, such as a DEREGISTRATION REQUEST.
struct OtherMessage
{
    uint8_t type; ///< TS 24.501 9.7
    Bytes contents;
};

using NasBody = std::variant<RegistrationRequest,
                             AuthenticationRequest,
                             AuthenticationResponse,
                             AuthenticationFailure,
                             AuthenticationReject,
                             RegistrationReject,
                             IdentityResponse,
                             SecurityModeCommand,
                             SecurityModeComplete,
                             RegistrationAccept,
                             RegistrationComplete,
                             ProtectedMessage,
                             IdentityRequest,
                             ServiceRequest,
                             ServiceAccept,
                             ServiceReject,
                             OtherMessage>;

struct NasPdu // NOLINT(bugprone-exception-escape): std::variant may throw
{
    NasBody body;
    Bytes otherElements{}; ///< The optional elements that the codec does not know, unchanged
};

/// Encodes a message. The elements in `otherElements` come after the known elements.
[[nodiscard]] Bytes EncodeNasPdu(const NasPdu& pdu);

/// Decodes any 5GMM message. Returns nothing only if it is malformed.
[[nodiscard]] std::optional<NasPdu> DecodeNasPdu(ByteView bytes);

/// Gives the time that a GPRS timer 2 byte stands for, or zero if it says "deactivated".
[[nodiscard]] std::chrono::seconds DecodeGprsTimer(uint8_t byte);

/// Gives the GPRS timer 2 byte that comes nearest to the time.
[[nodiscard]] uint8_t EncodeGprsTimer(std::chrono::nanoseconds time);

/// Gives the message's body if it is of that type, and otherwise null.
template <typename Body>
[[nodiscard]] const Body*
FindBody(const std::optional<NasPdu>& pdu)
{
    return pdu ? std::get_if<Body>(&pdu->body) : nullptr;
}

} // namespace ns3::aka

#endif // AKA_NAS_CODEC_H
