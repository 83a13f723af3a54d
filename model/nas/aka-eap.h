// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EAP_H
#define AKA_EAP_H

#include "ns3/aka-nas-message.h"

namespace ns3::aka
{

/// The kinds of EAP packet (RFC 3748 4).
enum class EapCode : uint8_t
{
    REQUEST = 1,
    RESPONSE,
    SUCCESS,
    FAILURE,
};

/// An EAP request or response.
struct EapPacket
{
    uint8_t identifier;
    EapFields fields;
};

[[nodiscard]] Bytes EncodeEap(EapCode code, uint8_t identifier, const EapFields& fields);

/// Returns the fields of the EAP message in a Challenge or a Response, or no bytes if it holds
/// none.
template <typename Other>
[[nodiscard]] ByteView
ViewEapFields(const std::variant<Other, EapFields>& contents)
{
    const auto* fields = std::get_if<EapFields>(&contents);
    return fields ? ByteView(fields->bytes) : ByteView();
}

/// Encodes an EAP-Success or an EAP-Failure.
[[nodiscard]] Bytes EncodeEapResult(EapCode code, uint8_t identifier);

/// Returns nothing unless the bytes are exactly one packet with that code.
[[nodiscard]] std::optional<EapPacket> DecodeEap(EapCode code, ByteView bytes);

/// The messages of EAP-AKA' that 5G uses (RFC 4187 11).
enum class EapSubtype : uint8_t
{
    CHALLENGE = 1,
    AUTHENTICATION_REJECT = 2,
    SYNCHRONIZATION_FAILURE = 4,
    CLIENT_ERROR = 14,
};

/// The attributes of those messages (RFC 4187 11, RFC 9048 3 and RFC 9678 6).
enum class EapAttribute : uint8_t
{
    RAND = 1,
    AUTN = 2,
    RES = 3,
    AUTS = 4,
    MAC = 11,
    CLIENT_ERROR_CODE = 22,
    KDF_INPUT = 23,
    KDF = 24,
    PUB_ECDHE = 152,
    KDF_FS = 153,
};

/// Encodes an attribute, whose value is the parts in order, and pads it to whole words.
[[nodiscard]] Bytes EncodeEapAttribute(EapAttribute type, std::initializer_list<ByteView> parts);

/// Makes an EAP-AKA' message from encoded attributes.
[[nodiscard]] EapFields MakeEapAka(EapSubtype subtype, std::initializer_list<ByteView> attributes);

/// A view of an EAP-AKA' message. The fields that it was parsed from must outlive it.
class EapAkaMessage
{
  public:
    /// Returns nothing if the fields are of another method, or if an attribute is truncated, empty,
    /// repeated without need, or unknown and not skippable (RFC 4187 8.1).
    [[nodiscard]] static std::optional<EapAkaMessage> Parse(const EapFields& fields);

    /// Parses the EAP-AKA' message in a Challenge or a Response, if it holds one.
    template <typename Other>
    [[nodiscard]] static std::optional<EapAkaMessage> Parse(
        const std::variant<Other, EapFields>& contents)
    {
        const auto* fields = std::get_if<EapFields>(&contents);
        return fields ? Parse(*fields) : std::nullopt;
    }

    [[nodiscard]] EapSubtype GetSubtype() const
    {
        return EapSubtype{m_bytes[0]};
    }

    /// Returns the value of the first such attribute with its padding, or no bytes if there is
    /// none.
    [[nodiscard]] ByteView Find(EapAttribute type) const;

    /// Returns a value that fills its attribute, apart from `reserved` bytes at the start.
    template <typename T>
    [[nodiscard]] std::optional<T> Find(EapAttribute type, size_t reserved) const
    {
        const ByteView value = Find(type);
        return value.size() == reserved + T::SIZE ? std::optional(T::Low(value)) : std::nullopt;
    }

    /// Returns the message as AT_MAC covers it, which is with zeros for that attribute's value.
    [[nodiscard]] EapFields WithoutMac() const;

  private:
    explicit EapAkaMessage(ByteView bytes)
        : m_bytes(bytes)
    {
    }

    ByteView m_bytes;
};

/// If the response is a refusal of EAP-AKA', returns the AUTHENTICATION FAILURE that means the
/// same.
[[nodiscard]] std::optional<AuthenticationFailure> FindEapFailure(const Response& response);

} // namespace ns3::aka

#endif // AKA_EAP_H
