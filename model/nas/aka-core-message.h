// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CORE_MESSAGE_H
#define AKA_CORE_MESSAGE_H

#include "ns3/aka-identity.h"
#include "ns3/aka-key-types.h"

#include <variant>

namespace ns3::aka
{

// The messages between an SN and an HN, in this project's own encoding: a type byte, the context in
// 4 bytes, and then the members in order. A member of varying size is preceded by its length in 2
// bytes. The upper four bits of a VectorReply's type byte hold its protocol. The members
// `addition`, `round` and `eapResult` come last, and are left out if they are empty or 0.

/// The SN's number for one authentication.
using ContextId = uint32_t;

/// The SN asks for an authentication vector.
struct VectorRequest
{
    Suci suci;
    std::string snn;
    Bytes addition{}; ///< What the protocol's SN part adds to the request
};

/// The SN passes an AUTS on, and asks for another vector.
struct ResyncRequest
{
    VectorRequest request;
    Rand rand; ///< The RAND as it was sent on the radio
    Auts auts;
    Bytes opaque{}; ///< AuthenticationFailure::opaque, which replaces `auts` unless it is empty
};

/// The HN sends the SN its part of the vector.
struct VectorReply
{
    /// How many protocols the subscribers of one core may use.
    static constexpr size_t MAX_PROTOCOLS = 16;

    Bytes vector;
    std::optional<AnchorKey> anchorKey; ///< Present if the SN needs it to check the response
    uint8_t protocol{0}; ///< The index of the subscriber's protocol among the protocols in use
    uint8_t round{0};    ///< The number of ConfirmRequests that the HN has answered in this context
};

/// The SN passes on the UE's response, or shows that it was correct.
struct ConfirmRequest
{
    Bytes proof;
    uint8_t round{0};     ///< The round of the VectorReply that this request answers
    bool isReport{false}; ///< The SN has authenticated the UE by itself, and expects no reply
};

/// The HN confirms the authentication. It sends the anchor key, or the SUCI if the SN
/// got the key with the vector.
struct ConfirmReply
{
    Supi supi;
    std::variant<AnchorKey, Suci> binding;
    Bytes eapResult{}; ///< An EAP-Success for the UE, or empty
};

/// Why an HN refuses a request.
enum class RefusalCause : uint8_t
{
    IDENTITY,   ///< The SUCI cannot be opened, or names no subscriber
    MAC,        ///< The MAC of the request or of the AUTS is wrong
    RESPONSE,   ///< The proof of the UE's response is wrong, or came too late
    CONGESTION, ///< The HN's queue is full
    ALIAS,      ///< The request's pseudonym or temporary identity is unknown
    FAILURE,    ///< The UE's opaque failure is malformed, or asks for no resynchronisation
};

/// The HN sends this in place of a vector or a confirmation.
struct Refusal
{
    RefusalCause cause;
    Bytes eapResult{}; ///< An EAP-Failure for the UE, or empty
};

/// Any message between an SN and an HN.
struct CoreMessage
{
    using Body = std::
        variant<VectorRequest, ResyncRequest, VectorReply, ConfirmRequest, ConfirmReply, Refusal>;

    ContextId context;
    Body body;
};

/// Gives the bytes of the message.
[[nodiscard]] Bytes EncodeCore(const CoreMessage& message);

/// Reads a message, and gives nothing if the bytes are malformed.
[[nodiscard]] std::optional<CoreMessage> DecodeCore(ByteView bytes);

/// Whether a core message is one of the two requests that occupy a worker of the HN.
enum class RequestKind : uint8_t
{
    VECTOR,
    RESYNC,
    OTHER,
};

/// Classifies a message by its type byte, without decoding the rest.
[[nodiscard]] RequestKind ClassifyRequest(ByteView bytes);

/// Puts a message's length before it, in 2 bytes, for a byte stream.
[[nodiscard]] Bytes Frame(ByteView message);

/// Cuts a byte stream into the messages that were framed.
class Deframer
{
  public:
    /// Appends bytes that have arrived.
    void Feed(ByteView bytes);

    /// Removes and returns the next message, if all of it has arrived.
    [[nodiscard]] std::optional<Bytes> Next();

  private:
    Bytes m_buffer;
    size_t m_consumed{0};
};

} // namespace ns3::aka

#endif // AKA_CORE_MESSAGE_H
