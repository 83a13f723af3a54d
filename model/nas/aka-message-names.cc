// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-message-names.h"

#include "ns3/aka-core-message.h"
#include "ns3/aka-eap.h"
#include "ns3/aka-nas-codec.h"
#include "ns3/aka-subscription-call.h"

#include <map>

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

/// Names a plain message after its third byte, which is its type (TS 24.501 table 9.7.1).
std::string
NameType(ByteView message)
{
    static const std::map<uint8_t, const char*> names{
        {0x41, "REGISTRATION REQUEST"},
        {0x42, "REGISTRATION ACCEPT"},
        {0x43, "REGISTRATION COMPLETE"},
        {0x44, "REGISTRATION REJECT"},
        {0x45, "DEREGISTRATION REQUEST"},
        {0x46, "DEREGISTRATION ACCEPT"},
        {0x47, "DEREGISTRATION REQUEST"},
        {0x48, "DEREGISTRATION ACCEPT"},
        {0x4c, "SERVICE REQUEST"},
        {0x4d, "SERVICE REJECT"},
        {0x4e, "SERVICE ACCEPT"},
        {0x4f, "CONTROL PLANE SERVICE REQUEST"},
        {0x50, "NETWORK SLICE-SPECIFIC AUTHENTICATION COMMAND"},
        {0x51, "NETWORK SLICE-SPECIFIC AUTHENTICATION COMPLETE"},
        {0x52, "NETWORK SLICE-SPECIFIC AUTHENTICATION RESULT"},
        {0x54, "CONFIGURATION UPDATE COMMAND"},
        {0x55, "CONFIGURATION UPDATE COMPLETE"},
        {0x56, "AUTHENTICATION REQUEST"},
        {0x57, "AUTHENTICATION RESPONSE"},
        {0x58, "AUTHENTICATION REJECT"},
        {0x59, "AUTHENTICATION FAILURE"},
        {0x5a, "AUTHENTICATION RESULT"},
        {0x5b, "IDENTITY REQUEST"},
        {0x5c, "IDENTITY RESPONSE"},
        {0x5d, "SECURITY MODE COMMAND"},
        {0x5e, "SECURITY MODE COMPLETE"},
        {0x5f, "SECURITY MODE REJECT"},
        {0x64, "5GMM STATUS"},
        {0x65, "NOTIFICATION"},
        {0x66, "NOTIFICATION RESPONSE"},
        {0x67, "UL NAS TRANSPORT"},
        {0x68, "DL NAS TRANSPORT"},
    };
    const auto name = names.find(message.data()[2]);
    return name == names.end() ? "a message of unknown type" : name->second;
}

} // namespace

std::string
NameNasMessage(ByteView bytes)
{
    const auto outer = DecodeNasPdu(bytes);
    const auto* wrapper = FindBody<ProtectedMessage>(outer);
    const auto message = wrapper ? DecodeNasPdu(wrapper->message) : outer;
    if (!message)
    {
        const bool isCiphered =
            wrapper && (wrapper->header == SecurityHeader::CIPHERED ||
                        wrapper->header == SecurityHeader::NEW_CONTEXT_CIPHERED);
        return isCiphered ? "a ciphered message" : MALFORMED;
    }
    if (FindBody<ProtectedMessage>(message))
    {
        return "a protected message";
    }
    const std::string name = NameType(wrapper ? ByteView(wrapper->message) : bytes);
    if (const auto* failure = FindBody<AuthenticationFailure>(message))
    {
        return name + NameCause(failure->cause);
    }
    const auto* response = FindBody<AuthenticationResponse>(message);
    if (const auto failure = response ? FindEapFailure(response->response) : std::nullopt)
    {
        return name + (failure->cause == Cause::SYNCH_FAILURE ? " (synch failure)" : " (refusal)");
    }
    if (const auto* reject = FindBody<ServiceReject>(message))
    {
        return name + NameCause(reject->cause);
    }
    const auto* reject = FindBody<RegistrationReject>(message);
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
    if (const auto call = SubscriptionCall::Decode(bytes))
    {
        return std::string(SubscriptionCall::NAMES.at(call->number)) +
               (call->IsAnswer() ? " answer" : " request");
    }
    const auto message = DecodeCore(bytes);
    const auto* refusal = message ? std::get_if<Refusal>(&message->body) : nullptr;
    if (refusal && refusal->cause == RefusalCause::ALIAS)
    {
        return "refusal of an unknown alias";
    }
    return message ? NAMES.at(message->body.index()) : MALFORMED;
}

} // namespace ns3::aka
