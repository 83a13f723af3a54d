// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIPTION_CALL_H
#define AKA_SUBSCRIPTION_CALL_H

#include "ns3/aka-core-message.h"

namespace ns3::aka
{

/// One of the calls that a service-based core's AMF makes between authenticating a UE and accepting
/// it (TS 23.502 4.2.2.2.2, steps 14 and 16), or the answer to such a call. CoreMessage::Body has
/// no alternative for it, because adding one would break user code that visits every alternative.
struct SubscriptionCall
{
    /// The calls, in the order in which Open5GS makes them.
    static constexpr std::array NAMES{"AMF registration",
                                      "access data",
                                      "SMF selection data",
                                      "SMF context data",
                                      "data subscription",
                                      "policy"};
    static constexpr uint8_t COUNT = NAMES.size();
    static constexpr uint8_t TYPE = 0x0f; ///< No CoreMessage has this type byte

    /// The bytes are the type, the context, the number, and in a request the SUPI.
    [[nodiscard]] Bytes Encode() const
    {
        return Join({ByteView(&TYPE, 1), BigEndian32(context), ByteView(&number, 1), supi});
    }

    /// Decodes a call, or gives nothing for any other message. The result points into `bytes`.
    [[nodiscard]] static std::optional<SubscriptionCall> Decode(ByteView bytes)
    {
        if (bytes.empty() || bytes[0] != TYPE)
        {
            return std::nullopt;
        }
        ByteReader reader(bytes.Slice(1, bytes.size() - 1));
        const SubscriptionCall call{reader.TakeU32(), reader.TakeByte(), reader.TakeRest()};
        return reader.IsGood() && call.number < COUNT ? std::optional(call) : std::nullopt;
    }

    [[nodiscard]] bool IsAnswer() const
    {
        return supi.empty();
    }

    ContextId context;
    uint8_t number;
    ByteView supi{}; ///< The digits of the IMSI
};

} // namespace ns3::aka

#endif // AKA_SUBSCRIPTION_CALL_H
