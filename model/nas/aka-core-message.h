// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CORE_MESSAGE_H
#define AKA_CORE_MESSAGE_H

#include "ns3/aka-identity.h"
#include "ns3/aka-key-types.h"

#include <variant>

namespace ns3::aka
{

// Between SN and HN, in this project's own encoding: a type byte, the context in 4 bytes, then
// the members in order. A member of varying size has its length before it in 2 bytes.

/// The SN's number for one authentication.
using ContextId = uint32_t;

/// Message 2.
struct VectorRequest
{
    Suci suci;
    std::string snn;
};

struct ResyncRequest
{
    VectorRequest request;
    Rand rand; ///< As it travelled on the radio
    Auts auts;
};

/// Message 3.
struct VectorReply
{
    Bytes vector;
    std::optional<AnchorKey> anchorKey;
};

/// Message 6.
struct ConfirmRequest
{
    Bytes proof;
};

/// Message 7. It has the anchor key where message 3 had not, and else the SUCI.
struct ConfirmReply
{
    Supi supi;
    std::variant<AnchorKey, Suci> binding;
};

enum class RefusalCause : uint8_t
{
    IDENTITY, ///< The SUCI cannot be opened, or names no subscriber
    MAC,      ///< Of the request, or of an AUTS
    RESPONSE,
    CONGESTION,
};

/// In place of message 3 or 7.
struct Refusal
{
    RefusalCause cause;
};

struct CoreMessage
{
    using Body = std::
        variant<VectorRequest, ResyncRequest, VectorReply, ConfirmRequest, ConfirmReply, Refusal>;

    ContextId context;
    Body body;
};

[[nodiscard]] Bytes EncodeCore(const CoreMessage& message);
[[nodiscard]] std::optional<CoreMessage> DecodeCore(ByteView bytes);

enum class RequestKind : uint8_t
{
    VECTOR,
    RESYNC,
    OTHER,
};

/// Looks at the type alone.
[[nodiscard]] RequestKind ClassifyRequest(ByteView bytes);

/// Puts a message's length before it, in 2 bytes, for a byte stream.
[[nodiscard]] Bytes Frame(ByteView message);

/// Cuts a byte stream into the messages that were framed.
class Deframer
{
  public:
    void Feed(ByteView bytes);
    [[nodiscard]] std::optional<Bytes> Next();

  private:
    Bytes m_buffer;
    size_t m_consumed{0};
};

} // namespace ns3::aka

#endif // AKA_CORE_MESSAGE_H
