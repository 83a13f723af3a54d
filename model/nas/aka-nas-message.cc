// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-nas-message.h"

#include "ns3/aka-nas-codec.h"

namespace ns3::aka
{

Bytes
EncodeNas(const NasMessage& message)
{
    return std::visit([](const auto& m) { return EncodeNasPdu({m}); }, message);
}

std::optional<NasMessage>
DecodeNas(ByteView bytes)
{
    const auto narrow = [](auto& body) -> std::optional<NasMessage> {
        if constexpr (std::is_constructible_v<NasMessage, decltype(body)>)
        {
            return std::move(body);
        }
        return std::nullopt;
    };
    auto pdu = DecodeNasPdu(bytes);
    return pdu ? std::visit(narrow, pdu->body) : std::nullopt;
}

Bytes
EncodeIdentityRequest()
{
    return EncodeNasPdu({IdentityRequest{}});
}

bool
IsIdentityRequest(ByteView bytes)
{
    const auto pdu = DecodeNasPdu(bytes);
    const auto* request = FindBody<IdentityRequest>(pdu);
    return request && request->identityType == IdentityRequest::SUCI;
}

} // namespace ns3::aka
