// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NAS_MESSAGE_H
#define AKA_NAS_MESSAGE_H

#include "ns3/aka-identity.h"
#include "ns3/aka-key-types.h"

#include <variant>

namespace ns3::aka
{

// The 5GMM messages of TS 24.501 clause 8.2, with the elements that authentication needs.

/// The 5GMM cause values that the roles use (TS 24.501 9.11.3.2).
enum class Cause : uint8_t
{
    ILLEGAL_UE = 3,
    ILLEGAL_ME = 6,
    SERVICES_NOT_ALLOWED = 7,
    IDENTITY_NOT_DERIVED = 9,
    MAC_FAILURE = 20,
    SYNCH_FAILURE = 21,
    CONGESTION = 22,
    SECURITY_MODE_REJECTED = 24,
    NON_5G_AUTHENTICATION = 26,
    NGKSI_ALREADY_IN_USE = 71,
    PAYLOAD_NOT_FORWARDED = 90,
};

/// The challenge of 5G-AKA.
struct RandAndAutn
{
    Rand rand;
    Autn autn;
};

/// The contents of an EAP request or response (RFC 3748 4.1). A non-standard protocol carries its
/// fields in one of the experimental type 255.
struct EapFields
{
    Bytes bytes;
    uint8_t type{0xff}; ///< The EAP method
};

/// The protocol-specific contents of an AUTHENTICATION REQUEST.
using Challenge = std::variant<RandAndAutn, EapFields>;
/// The protocol-specific contents of an AUTHENTICATION RESPONSE.
using Response = std::variant<ResStar, EapFields>;

/// The ngKSI of a UE that has no key (TS 24.501 9.11.3.32).
constexpr uint8_t NO_NG_KSI = 7;

/// The REGISTRATION REQUEST with which a UE starts an attempt.
struct RegistrationRequest
{
    Bytes identity;           ///< The encoded 5GS mobile identity: a SUCI or a 5G-GUTI
    uint8_t ngKsi{NO_NG_KSI}; ///< Names the key that the UE has kept from its last registration
    bool isPeriodic{false};   ///< T3512 has expired, and the UE has not moved
};

/// The AUTHENTICATION REQUEST in which the SN challenges the UE.
struct AuthenticationRequest
{
    Challenge challenge;
    uint8_t eapIdentifier{0}; ///< Sent only with EapFields; the response must repeat it
    uint8_t ngKsi{0}; ///< The key set identifier, from 0 to 6, that the network gives the new key
};

/// The AUTHENTICATION RESPONSE with which the UE answers a challenge that it has accepted.
struct AuthenticationResponse
{
    Response response;
    uint8_t eapIdentifier{0}; ///< Sent only with EapFields; it repeats the request's identifier
};

/// The AUTHENTICATION FAILURE with which the UE refuses a challenge.
struct AuthenticationFailure
{
    Cause cause;
    std::optional<Auts> auts; ///< Present with Cause::SYNCH_FAILURE
    /// A protocol's own bytes, which the SN forwards to the HN whatever the cause. TS 24.501 has no
    /// element for them, so they travel in one that a standard SN skips.
    Bytes opaque{};
};

/// The AUTHENTICATION REJECT with which the SN ends a failed authentication.
struct AuthenticationReject
{
    Bytes eapResult{}; ///< The EAP-Failure packet of an EAP method, or empty
};

/// The REGISTRATION REJECT with which the SN refuses a registration, for example under congestion.
struct RegistrationReject
{
    Cause cause;
    /// The UE's back-off time, as a GPRS timer 2 byte (TS 24.008 10.5.7.4).
    std::optional<uint8_t> t3346{};
};

/// The IDENTITY RESPONSE in which a UE that registers with a GUTI gives its SUCI.
struct IdentityResponse
{
    Bytes identity;
};

/// The SECURITY MODE COMMAND with which the SN takes the new key into use.
struct SecurityModeCommand
{
    uint8_t algorithms{0x02}; ///< The selected ciphering and integrity algorithms, NEA0 and NIA2
    uint8_t ngKsi{0};         ///< The ngKSI of the AUTHENTICATION REQUEST that established the key
    Bytes eapResult{};        ///< The EAP-Success packet of an EAP method, or empty
};

/// The SECURITY MODE COMPLETE with which the UE shows that it holds the new key.
struct SecurityModeComplete
{
    Bytes registrationRequest; ///< The UE's initial message, repeated under integrity protection
};

/// The REGISTRATION ACCEPT with which the SN grants a registration.
struct RegistrationAccept
{
    std::optional<Guti> guti{}; ///< The identity with which the UE is to register next time
};

/// The REGISTRATION COMPLETE with which the UE acknowledges a REGISTRATION ACCEPT.
struct RegistrationComplete
{
};

/// The security header types of a protected message (TS 24.501 9.3.1).
enum class SecurityHeader : uint8_t
{
    INTEGRITY = 1,
    CIPHERED = 2,
    NEW_CONTEXT = 3,
    NEW_CONTEXT_CIPHERED = 4,
};

/// A security-protected NAS message (TS 24.501 9.1.1).
struct ProtectedMessage
{
    SecurityHeader header;
    NasMac mac;
    uint8_t sequence; ///< The low 8 bits of the NAS COUNT
    Bytes message;    ///< The encoded inner message, which NEA0 leaves unencrypted
};

/// Any NAS message that this module can encode and decode.
using NasMessage = std::variant<RegistrationRequest,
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
                                ProtectedMessage>;

/// Encodes a message in the wire format of TS 24.501.
[[nodiscard]] Bytes EncodeNas(const NasMessage& message);

/// Decodes a message, skipping any optional information elements that it does not know. Returns
/// nothing if the message is malformed or of an unknown type.
[[nodiscard]] std::optional<NasMessage> DecodeNas(ByteView bytes);

/// Encodes the IDENTITY REQUEST with which the SN asks for a SUCI. NasMessage has no alternative
/// for this message, because adding one would break user code that visits every alternative.
[[nodiscard]] Bytes EncodeIdentityRequest();

/// Returns true if the bytes are an IDENTITY REQUEST for a SUCI, which DecodeNas() does not decode.
[[nodiscard]] bool IsIdentityRequest(ByteView bytes);

} // namespace ns3::aka

#endif // AKA_NAS_MESSAGE_H
