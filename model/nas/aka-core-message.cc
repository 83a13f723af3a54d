// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-core-message.h"

namespace ns3::aka
{

namespace
{

enum CoreType : uint8_t
{
    VECTOR_REQUEST = 1,
    RESYNC_REQUEST,
    VECTOR,
    VECTOR_WITH_KEY,
    CONFIRM_REQUEST,
    CONFIRMED_WITH_KEY,
    CONFIRMED_WITH_SUCI,
    REFUSAL,
    REPORT,
    OPAQUE_RESYNC_REQUEST,
};

constexpr unsigned PROTOCOL_SHIFT = 4;
constexpr uint8_t TYPE_MASK = 0x0f;

Bytes
Build(uint8_t type, ContextId context, std::initializer_list<ByteView> members)
{
    constexpr size_t USUAL_SIZE = 128;
    Bytes bytes;
    bytes.reserve(USUAL_SIZE);
    bytes.push_back(type);
    Append(bytes, BigEndian32(context));
    for (const ByteView member : members)
    {
        Append(bytes, member);
    }
    return bytes;
}

Bytes
FrameIfAny(ByteView member)
{
    return member.empty() ? Bytes() : Frame(member);
}

ByteView
ViewIfAny(const uint8_t& round)
{
    return {&round, round == 0 ? 0U : 1U};
}

Bytes
Encode(ContextId context, const VectorRequest& m)
{
    return Build(VECTOR_REQUEST,
                 context,
                 {Frame(m.suci.Encode()), Frame(m.snn), FrameIfAny(m.addition)});
}

Bytes
Encode(ContextId context, const ResyncRequest& m)
{
    return Build(m.opaque.empty() ? RESYNC_REQUEST : OPAQUE_RESYNC_REQUEST,
                 context,
                 {Frame(m.request.suci.Encode()),
                  Frame(m.request.snn),
                  m.rand,
                  m.opaque.empty() ? m.auts : ByteView(Frame(m.opaque)),
                  FrameIfAny(m.request.addition)});
}

Bytes
Encode(ContextId context, const VectorReply& m)
{
    const uint8_t type = m.protocol << PROTOCOL_SHIFT | (m.anchorKey ? VECTOR_WITH_KEY : VECTOR);
    return Build(
        type,
        context,
        {Frame(m.vector), m.anchorKey ? ByteView(*m.anchorKey) : ByteView(), ViewIfAny(m.round)});
}

Bytes
Encode(ContextId context, const ConfirmRequest& m)
{
    return Build(m.isReport ? REPORT : CONFIRM_REQUEST,
                 context,
                 {Frame(m.proof), ViewIfAny(m.round)});
}

Bytes
Encode(ContextId context, const ConfirmReply& m)
{
    const Bytes msin = Frame(m.supi.EncodeMsin());
    const PlmnBytes& home = m.supi.GetHome().Encode();
    if (const auto* key = std::get_if<AnchorKey>(&m.binding))
    {
        return Build(CONFIRMED_WITH_KEY, context, {home, msin, *key, FrameIfAny(m.eapResult)});
    }
    return Build(CONFIRMED_WITH_SUCI,
                 context,
                 {home, msin, Frame(std::get<Suci>(m.binding).Encode()), FrameIfAny(m.eapResult)});
}

Bytes
Encode(ContextId context, const Refusal& m)
{
    return Build(REFUSAL, context, {Bytes{static_cast<uint8_t>(m.cause)}, FrameIfAny(m.eapResult)});
}

ByteView
TakeFramed(ByteReader& reader)
{
    return reader.Take(reader.TakeU16());
}

// An optional last member is never sent if it is empty or 0. If one arrives anyway, the next two
// functions leave it unread, so the message counts as malformed.

Bytes
TakeLastFramed(ByteReader& reader)
{
    return ByteReader(reader).TakeU16() == 0 ? Bytes() : TakeFramed(reader).Copy();
}

uint8_t
TakeRound(ByteReader& reader)
{
    return ByteReader(reader).TakeByte() == 0 ? 0 : reader.TakeByte();
}

std::optional<CoreMessage::Body>
DecodeRequest(ByteReader& reader, CoreType type)
{
    auto suci = Suci::Decode(TakeFramed(reader));
    const ByteView snn = TakeFramed(reader);
    if (!suci)
    {
        return std::nullopt;
    }
    VectorRequest request{std::move(*suci), {snn.begin(), snn.end()}};
    if (type == VECTOR_REQUEST)
    {
        request.addition = TakeLastFramed(reader);
        return request;
    }
    ResyncRequest resync{std::move(request), reader.Take<Rand>(), {}};
    if (type == RESYNC_REQUEST)
    {
        resync.auts = reader.Take<Auts>();
    }
    else if (resync.opaque = TakeFramed(reader).Copy(); resync.opaque.empty())
    {
        return std::nullopt;
    }
    resync.request.addition = TakeLastFramed(reader);
    return resync;
}

std::optional<CoreMessage::Body>
DecodeConfirmation(ByteReader& reader, CoreType type)
{
    const auto home = Plmn::Decode(reader.Take<PlmnBytes>());
    const auto supi = home ? Supi::DecodeMsin(TakeFramed(reader), *home) : std::nullopt;
    if (!supi)
    {
        return std::nullopt;
    }
    if (type == CONFIRMED_WITH_KEY)
    {
        return ConfirmReply{*supi, reader.Take<AnchorKey>(), TakeLastFramed(reader)};
    }
    if (auto suci = Suci::Decode(TakeFramed(reader)))
    {
        return ConfirmReply{*supi, std::move(*suci), TakeLastFramed(reader)};
    }
    return std::nullopt;
}

std::optional<CoreMessage::Body>
DecodeBody(ByteReader& reader, uint8_t typeByte)
{
    const auto type = static_cast<CoreType>(typeByte & TYPE_MASK);
    const uint8_t protocol = typeByte >> PROTOCOL_SHIFT;
    if (protocol != 0 && type != VECTOR && type != VECTOR_WITH_KEY)
    {
        return std::nullopt;
    }
    switch (type)
    {
    case VECTOR_REQUEST:
    case RESYNC_REQUEST:
    case OPAQUE_RESYNC_REQUEST:
        return DecodeRequest(reader, type);
    case VECTOR:
        return VectorReply{TakeFramed(reader).Copy(), std::nullopt, protocol, TakeRound(reader)};
    case VECTOR_WITH_KEY:
        return VectorReply{TakeFramed(reader).Copy(),
                           reader.Take<AnchorKey>(),
                           protocol,
                           TakeRound(reader)};
    case CONFIRM_REQUEST:
    case REPORT:
        return ConfirmRequest{TakeFramed(reader).Copy(), TakeRound(reader), type == REPORT};
    case CONFIRMED_WITH_KEY:
    case CONFIRMED_WITH_SUCI:
        return DecodeConfirmation(reader, type);
    case REFUSAL:
        if (const RefusalCause cause{reader.TakeByte()}; cause <= RefusalCause::FAILURE)
        {
            return Refusal{cause, TakeLastFramed(reader)};
        }
    }
    return std::nullopt;
}

} // namespace

Bytes
EncodeCore(const CoreMessage& message)
{
    return std::visit([&](const auto& body) { return Encode(message.context, body); },
                      message.body);
}

std::optional<CoreMessage>
DecodeCore(ByteView bytes)
{
    ByteReader reader(bytes);
    const uint8_t type = reader.TakeByte();
    const ContextId context = reader.TakeU32();
    auto body = DecodeBody(reader, type);
    if (!body || !reader.IsExact())
    {
        return std::nullopt;
    }
    return CoreMessage{context, std::move(*body)};
}

RequestKind
ClassifyRequest(ByteView bytes)
{
    const uint8_t type = ByteReader(bytes).TakeByte();
    if (type == VECTOR_REQUEST)
    {
        return RequestKind::VECTOR;
    }
    return type == RESYNC_REQUEST || type == OPAQUE_RESYNC_REQUEST ? RequestKind::RESYNC
                                                                   : RequestKind::OTHER;
}

Bytes
Frame(ByteView message)
{
    return Join({BigEndian16(message.size()), message});
}

void
Deframer::Feed(ByteView bytes)
{
    m_buffer.erase(m_buffer.begin(), m_buffer.begin() + m_consumed);
    m_consumed = 0;
    Append(m_buffer, bytes);
}

std::optional<Bytes>
Deframer::Next()
{
    ByteReader reader(ByteView(m_buffer).Slice(m_consumed, m_buffer.size() - m_consumed));
    const ByteView message = TakeFramed(reader);
    if (!reader.IsGood())
    {
        return std::nullopt;
    }
    m_consumed = m_buffer.size() - reader.GetRemaining();
    return message.Copy();
}

} // namespace ns3::aka
