// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NAS_CODEC_H
#define AKA_NAS_CODEC_H

#include "ns3/aka-nas-message.h"

namespace ns3::aka
{

// The one codec of 5GMM messages. It is not public, so it can grow. DecodeNas() and EncodeNas()
// wrap it for the messages of NasMessage, which cannot.

/// The IDENTITY REQUEST with which the SN asks a UE who it is.
struct IdentityRequest
{
    static constexpr uint8_t SUCI = 1;

    uint8_t identityType{SUCI}; ///< TS 24.501 9.11.3.3
};

/// A plain 5GMM message that has no struct of its own, such as a SERVICE REQUEST.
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
                             OtherMessage>;

struct NasPdu // NOLINT(bugprone-exception-escape): std::variant may throw
{
    NasBody body;
    Bytes otherElements{}; ///< The optional elements that the codec does not know, as they came
};

/// Encodes a message, with the elements that the codec does not know after those that it does.
[[nodiscard]] Bytes EncodeNasPdu(const NasPdu& pdu);

/// Decodes any 5GMM message. Returns nothing only if it is malformed.
[[nodiscard]] std::optional<NasPdu> DecodeNasPdu(ByteView bytes);

/// Gives the message's body if it is of that type, and otherwise null.
template <typename Body>
[[nodiscard]] const Body*
FindBody(const std::optional<NasPdu>& pdu)
{
    return pdu ? std::get_if<Body>(&pdu->body) : nullptr;
}

} // namespace ns3::aka

#endif // AKA_NAS_CODEC_H
