// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-eap.h"

#include <bitset>

namespace ns3::aka
{

namespace
{

constexpr uint8_t EAP_AKA_PRIME = 50;
constexpr size_t EAP_HEADER_SIZE = 4;
constexpr size_t SUBTYPE_SIZE = 3; // With two reserved bytes
constexpr size_t ATTRIBUTE_HEADER_SIZE = 2;
constexpr size_t WORD_SIZE = 4;
constexpr size_t RESERVED_BEFORE_MAC = 2;

std::array<uint8_t, EAP_HEADER_SIZE>
MakeEapHeader(EapCode code, uint8_t identifier, size_t dataSize)
{
    const auto length = BigEndian16(EAP_HEADER_SIZE + dataSize);
    return {static_cast<uint8_t>(code), identifier, length[0], length[1]};
}

/// Reads an attribute's length and value. Returns no bytes if the length is zero or too great.
ByteView
TakeAttributeValue(ByteReader& reader)
{
    const size_t words = reader.TakeByte();
    return words == 0 ? ByteView() : reader.Take(words * WORD_SIZE - ATTRIBUTE_HEADER_SIZE);
}

bool
IsAllowed(EapAttribute type, bool isRepeat)
{
    constexpr uint8_t FIRST_SKIPPABLE = 128;
    switch (type)
    {
    case EapAttribute::KDF:
    case EapAttribute::KDF_FS:
        return true; // A server may offer several, with its favourite first.
    case EapAttribute::RAND:
    case EapAttribute::AUTN:
    case EapAttribute::RES:
    case EapAttribute::AUTS:
    case EapAttribute::MAC:
    case EapAttribute::CLIENT_ERROR_CODE:
    case EapAttribute::KDF_INPUT:
    case EapAttribute::PUB_ECDHE:
        return !isRepeat;
    }
    return static_cast<uint8_t>(type) >= FIRST_SKIPPABLE;
}

} // namespace

Bytes
EncodeEap(EapCode code, uint8_t identifier, const EapFields& fields)
{
    return Join({MakeEapHeader(code, identifier, 1 + fields.bytes.size()),
                 ByteView(&fields.type, 1),
                 fields.bytes});
}

Bytes
EncodeEapResult(EapCode code, uint8_t identifier)
{
    return Join({MakeEapHeader(code, identifier, 0)});
}

std::optional<EapPacket>
DecodeEap(EapCode code, ByteView bytes)
{
    ByteReader reader(bytes);
    const EapCode actualCode{reader.TakeByte()};
    const uint8_t identifier = reader.TakeByte();
    const size_t length = reader.TakeU16();
    const uint8_t type = reader.TakeByte();
    if (!reader.IsGood() || actualCode != code || length != bytes.size())
    {
        return std::nullopt;
    }
    return EapPacket{identifier, {reader.TakeRest().Copy(), type}};
}

Bytes
EncodeEapAttribute(EapAttribute type, std::initializer_list<ByteView> parts)
{
    Bytes bytes =
        Join({std::array<uint8_t, ATTRIBUTE_HEADER_SIZE>{static_cast<uint8_t>(type)}, Join(parts)});
    const size_t words = (bytes.size() + WORD_SIZE - 1) / WORD_SIZE;
    bytes.resize(words * WORD_SIZE);
    bytes.at(1) = static_cast<uint8_t>(words);
    return bytes;
}

EapFields
MakeEapAka(EapSubtype subtype, std::initializer_list<ByteView> attributes)
{
    return {
        Join({std::array<uint8_t, SUBTYPE_SIZE>{static_cast<uint8_t>(subtype)}, Join(attributes)}),
        EAP_AKA_PRIME};
}

std::optional<EapAkaMessage>
EapAkaMessage::Parse(const EapFields& fields)
{
    ByteReader reader(fields.bytes);
    if (fields.type != EAP_AKA_PRIME || reader.Take(SUBTYPE_SIZE).empty())
    {
        return std::nullopt;
    }
    for (std::bitset<UINT8_MAX + 1> seen; reader.GetRemaining() > 0;)
    {
        const uint8_t type = reader.TakeByte();
        if (TakeAttributeValue(reader).empty() || !IsAllowed(EapAttribute{type}, seen[type]))
        {
            return std::nullopt;
        }
        seen.set(type);
    }
    return EapAkaMessage(fields.bytes);
}

ByteView
EapAkaMessage::Find(EapAttribute type) const
{
    ByteReader reader(m_bytes);
    for (reader.Take(SUBTYPE_SIZE); reader.GetRemaining() > 0;)
    {
        const EapAttribute found{reader.TakeByte()};
        const ByteView value = TakeAttributeValue(reader);
        if (found == type)
        {
            return value;
        }
    }
    return {};
}

EapFields
EapAkaMessage::WithoutMac() const
{
    EapFields fields{m_bytes.Copy(), EAP_AKA_PRIME};
    if (const ByteView value = Find(EapAttribute::MAC); !value.empty())
    {
        const auto start = fields.bytes.begin() + (value.data() - m_bytes.data());
        std::fill(start + RESERVED_BEFORE_MAC, start + value.size(), 0);
    }
    return fields;
}

std::optional<AuthenticationFailure>
FindEapFailure(const Response& response)
{
    const auto message = EapAkaMessage::Parse(response);
    if (!message || message->GetSubtype() == EapSubtype::CHALLENGE)
    {
        return std::nullopt;
    }
    if (message->GetSubtype() == EapSubtype::SYNCHRONIZATION_FAILURE)
    {
        return AuthenticationFailure{Cause::SYNCH_FAILURE,
                                     message->Find<Auts>(EapAttribute::AUTS, 0)};
    }
    return AuthenticationFailure{Cause::MAC_FAILURE, std::nullopt};
}

} // namespace ns3::aka
