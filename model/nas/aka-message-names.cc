// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-message-names.h"

#include "ns3/aka-core-message.h"
#include "ns3/aka-eap.h"

namespace ns3::aka
{

namespace
{

constexpr const char* MALFORMED = "a malformed message";

std::string
NameCause(Cause cause)
{
    return " #" + std::to_string(static_cast<int>(cause));
}

} // namespace

std::string
NameNasMessage(ByteView bytes)
{
    // In the order of NasMessage.
    constexpr std::array NAMES{"REGISTRATION REQUEST",
                               "AUTHENTICATION REQUEST",
                               "AUTHENTICATION RESPONSE",
                               "AUTHENTICATION FAILURE",
                               "AUTHENTICATION REJECT",
                               "REGISTRATION REJECT",
                               "IDENTITY RESPONSE",
                               "SECURITY MODE COMMAND",
                               "SECURITY MODE COMPLETE",
                               "REGISTRATION ACCEPT",
                               "REGISTRATION COMPLETE",
                               "a protected message"};
    static_assert(NAMES.size() == std::variant_size_v<NasMessage>);
    auto message = DecodeNas(bytes);
    if (const auto* wrapper = message ? std::get_if<ProtectedMessage>(&*message) : nullptr)
    {
        message = DecodeNas(wrapper->message);
    }
    if (!message)
    {
        return IsIdentityRequest(bytes) ? "IDENTITY REQUEST" : MALFORMED;
    }
    const std::string name = NAMES.at(message->index());
    if (const auto* failure = std::get_if<AuthenticationFailure>(&*message))
    {
        return name + NameCause(failure->cause);
    }
    const auto* response = std::get_if<AuthenticationResponse>(&*message);
    if (const auto failure = response ? FindEapFailure(response->response) : std::nullopt)
    {
        return name + (failure->cause == Cause::SYNCH_FAILURE ? " (synch failure)" : " (refusal)");
    }
    const auto* reject = std::get_if<RegistrationReject>(&*message);
    return name + (reject ? NameCause(reject->cause) : "");
}

std::string
NameCoreMessage(ByteView bytes)
{
    // In the order of CoreMessage::Body.
    constexpr std::array NAMES{"vector request",
                               "resync request",
                               "vector",
                               "confirmation request",
                               "confirmation",
                               "refusal"};
    static_assert(NAMES.size() == std::variant_size_v<CoreMessage::Body>);
    const auto message = DecodeCore(bytes);
    return message ? NAMES.at(message->body.index()) : MALFORMED;
}

} // namespace ns3::aka
