// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-nas-codec.h"

#include "ns3/aka-eap.h"

#include <bitset>

namespace ns3::aka
{

namespace
{

constexpr uint8_t MOBILITY_MANAGEMENT = 0x7e;
constexpr uint8_t PLAIN = 0;

/// The message types of TS 24.501 9.7.
enum Type : uint8_t
{
    REGISTRATION_REQUEST = 0x41,
    REGISTRATION_ACCEPT = 0x42,
    REGISTRATION_COMPLETE = 0x43,
    REGISTRATION_REJECT = 0x44,
    SERVICE_REQUEST = 0x4c,
    SERVICE_REJECT = 0x4d,
    SERVICE_ACCEPT = 0x4e,
    AUTHENTICATION_REQUEST = 0x56,
    AUTHENTICATION_RESPONSE = 0x57,
    AUTHENTICATION_REJECT = 0x58,
    AUTHENTICATION_FAILURE = 0x59,
    IDENTITY_REQUEST = 0x5b,
    IDENTITY_RESPONSE = 0x5c,
    SECURITY_MODE_COMMAND = 0x5d,
    SECURITY_MODE_COMPLETE = 0x5e,
};

/// Information element identifiers
enum Iei : uint8_t
{
    IEI_AUTN = 0x20,
    IEI_RAND = 0x21,
    IEI_RES = 0x2d,
    IEI_SECURITY_CAPABILITY = 0x2e,
    IEI_AUTS = 0x30,
    IEI_ABBA = 0x38,
    IEI_LAST_VISITED_TAI = 0x52,
    IEI_EPS_ALGORITHMS = 0x57,
    IEI_T3346 = 0x5f,
    IEI_CONTAINER = 0x71,
    IEI_GUTI = 0x77,
    IEI_EAP = 0x78,
};

// The registration types of TS 24.501 9.11.3.7. The first two have a follow-on request pending.
constexpr uint8_t INITIAL_REGISTRATION = 0x09;
constexpr uint8_t MOBILITY_UPDATE = 0x0a;
constexpr uint8_t PERIODIC_UPDATE = 0x03;
constexpr uint8_t REGISTRATION_TYPE_MASK = 0x07;
constexpr uint8_t IDENTITY_TYPE_MASK = 0x07; // TS 24.501 9.11.3.3
constexpr uint8_t S_TMSI = 0xf4;             // The first byte of a 5G-S-TMSI (TS 24.501 9.11.3.4)
constexpr size_t S_TMSI_SIZE = 7;
constexpr uint8_t NG_KSI_MASK = 0x07; // TS 24.501 9.11.3.32
// Each of these elements starts with its length.
constexpr std::array<uint8_t, 3> ABBA{2, 0, 0};
constexpr std::array<uint8_t, 3> SECURITY_CAPABILITY{2, 0xf0, 0xf0};
constexpr std::array<uint8_t, 2> ACCESS_3GPP{1, 1};

template <typename... T>
std::array<uint8_t, sizeof...(T)>
MakeOctets(T... values)
{
    return {static_cast<uint8_t>(values)...};
}

std::array<uint8_t, 3>
Header(Type type)
{
    return {MOBILITY_MANAGEMENT, PLAIN, type};
}

/// Encodes an element whose length takes two bytes. It is left out if it has no value.
Bytes
EncodeLongElement(Iei iei, ByteView value)
{
    return value.empty() ? Bytes() : Join({MakeOctets(iei), BigEndian16(value.size()), value});
}

Bytes
EncodeEapElement(ByteView packet)
{
    return EncodeLongElement(IEI_EAP, packet);
}

Bytes
Encode(const RegistrationRequest& m)
{
    const uint8_t update = m.ngKsi == NO_NG_KSI ? INITIAL_REGISTRATION : MOBILITY_UPDATE;
    const uint8_t type = m.isPeriodic ? PERIODIC_UPDATE : update;
    return Join({Header(REGISTRATION_REQUEST),
                 MakeOctets(m.ngKsi << 4 | type),
                 BigEndian16(m.identity.size()),
                 m.identity,
                 MakeOctets(IEI_SECURITY_CAPABILITY),
                 SECURITY_CAPABILITY});
}

Bytes
Encode(const AuthenticationRequest& m)
{
    const auto* aka = std::get_if<RandAndAutn>(&m.challenge);
    return Join(
        {Header(AUTHENTICATION_REQUEST),
         MakeOctets(m.ngKsi),
         ABBA,
         aka ? Join({MakeOctets(IEI_RAND), aka->rand, MakeOctets(IEI_AUTN, Autn::SIZE), aka->autn})
             : EncodeEapElement(EncodeEap(EapCode::REQUEST,
                                          m.eapIdentifier,
                                          std::get<EapFields>(m.challenge)))});
}

Bytes
Encode(const AuthenticationResponse& m)
{
    if (const auto* resStar = std::get_if<ResStar>(&m.response))
    {
        return Join(
            {Header(AUTHENTICATION_RESPONSE), MakeOctets(IEI_RES, ResStar::SIZE), *resStar});
    }
    return Join(
        {Header(AUTHENTICATION_RESPONSE),
         EncodeEapElement(
             EncodeEap(EapCode::RESPONSE, m.eapIdentifier, std::get<EapFields>(m.response)))});
}

Bytes
Encode(const AuthenticationFailure& m)
{
    return Join({Header(AUTHENTICATION_FAILURE),
                 MakeOctets(m.cause),
                 m.auts ? Join({MakeOctets(IEI_AUTS, Auts::SIZE), *m.auts}) : Bytes{},
                 EncodeLongElement(IEI_CONTAINER, m.opaque)});
}

Bytes
Encode(const AuthenticationReject& m)
{
    return Join({Header(AUTHENTICATION_REJECT), EncodeEapElement(m.eapResult)});
}

Bytes
Encode(const RegistrationReject& m)
{
    return Join({Header(REGISTRATION_REJECT),
                 MakeOctets(m.cause),
                 m.t3346 ? Bytes{IEI_T3346, 1, *m.t3346} : Bytes()});
}

Bytes
Encode(const ServiceRequest& m)
{
    return Join({Header(SERVICE_REQUEST),
                 MakeOctets(m.serviceType << 4 | m.ngKsi, 0, S_TMSI_SIZE, S_TMSI),
                 BigEndian16(m.amf),
                 BigEndian32(m.tmsi)});
}

Bytes
Encode(const ServiceAccept&)
{
    return Join({Header(SERVICE_ACCEPT)});
}

Bytes
Encode(const ServiceReject& m)
{
    return Join({Header(SERVICE_REJECT), MakeOctets(m.cause)});
}

Bytes
Encode(const IdentityResponse& m)
{
    return Join({Header(IDENTITY_RESPONSE), BigEndian16(m.identity.size()), m.identity});
}

Bytes
Encode(const SecurityModeCommand& m)
{
    // TS 24.501 8.2.25: the ABBA element comes with an EAP-Success.
    return Join({Header(SECURITY_MODE_COMMAND),
                 MakeOctets(m.algorithms, m.ngKsi),
                 SECURITY_CAPABILITY,
                 m.eapResult.empty()
                     ? Bytes()
                     : Join({EncodeEapElement(m.eapResult), MakeOctets(IEI_ABBA), ABBA})});
}

Bytes
Encode(const SecurityModeComplete& m)
{
    return Join({Header(SECURITY_MODE_COMPLETE),
                 MakeOctets(IEI_CONTAINER),
                 BigEndian16(m.registrationRequest.size()),
                 m.registrationRequest});
}

Bytes
Encode(const RegistrationAccept& m)
{
    if (!m.guti)
    {
        return Join({Header(REGISTRATION_ACCEPT), ACCESS_3GPP});
    }
    const Bytes guti = m.guti->Encode();
    return Join({Header(REGISTRATION_ACCEPT),
                 ACCESS_3GPP,
                 MakeOctets(IEI_GUTI),
                 BigEndian16(guti.size()),
                 guti});
}

Bytes
Encode(const RegistrationComplete&)
{
    return Join({Header(REGISTRATION_COMPLETE)});
}

Bytes
Encode(const ProtectedMessage& m)
{
    return Join(
        {MakeOctets(MOBILITY_MANAGEMENT, m.header), m.mac, MakeOctets(m.sequence), m.message});
}

Bytes
Encode(const IdentityRequest& m)
{
    return Join({Header(IDENTITY_REQUEST), MakeOctets(m.identityType)});
}

Bytes
Encode(const OtherMessage& m)
{
    return Join({Header(Type{m.type}), m.contents});
}

/// The optional information elements at the end of a message.
class Elements
{
  public:
    /// \param reader must have passed the mandatory fields by the time of any other call
    Elements(const ByteReader& reader, Type type)
        : m_type(type),
          m_start(reader)
    {
    }

    /// Returns the value of an element. If it is repeated, the first one counts (TS 24.501 7.6.3).
    std::optional<ByteView> Find(Iei wanted)
    {
        m_isKnown.set(wanted);
        for (ByteReader reader = m_start; reader.GetRemaining() > 0;)
        {
            const uint8_t iei = reader.TakeByte();
            const ByteView value = TakeValue(reader, iei);
            if (iei == wanted)
            {
                return value;
            }
        }
        return std::nullopt;
    }

    /// Gives the elements that Find() has not been asked for, or nothing if any element is
    /// truncated.
    std::optional<Bytes> CopyOthers() const
    {
        Bytes others;
        ByteReader reader = m_start;
        while (reader.GetRemaining() > 0)
        {
            ByteReader element = reader;
            const uint8_t iei = reader.TakeByte();
            TakeValue(reader, iei);
            if (!m_isKnown[iei])
            {
                Append(others, element.Take(element.GetRemaining() - reader.GetRemaining()));
            }
        }
        return reader.IsGood() ? std::optional(std::move(others)) : std::nullopt;
    }

    /// Returns the value of an element, or no bytes if it is absent.
    Bytes Copy(Iei wanted)
    {
        return Find(wanted).value_or(ByteView{}).Copy();
    }

    template <typename T>
    std::optional<T> Find(Iei wanted)
    {
        const auto value = Find(wanted);
        return value && value->size() == T::SIZE ? std::optional(T::From(*value)) : std::nullopt;
    }

  private:
    /// Reads the value of one element. Its format follows from the IEI (TS 24.007 11.2.4), except
    /// for three elements that have a fixed size and no length field.
    ByteView TakeValue(ByteReader& reader, uint8_t iei) const
    {
        if (iei >= 0x80)
        {
            return {};
        }
        if (m_type == AUTHENTICATION_REQUEST && iei == IEI_RAND)
        {
            return reader.Take(Rand::SIZE);
        }
        if (m_type == REGISTRATION_REQUEST && iei == IEI_LAST_VISITED_TAI)
        {
            return reader.Take(6);
        }
        if (m_type == SECURITY_MODE_COMMAND && iei == IEI_EPS_ALGORITHMS)
        {
            return reader.Take(1);
        }
        return reader.Take(iei >= 0x70 ? reader.TakeU16() : reader.TakeByte());
    }

    Type m_type;
    const ByteReader& m_start;
    std::bitset<256> m_isKnown;
};

template <typename Message>
std::optional<Message>
DecodeEapElement(Elements& elements, EapCode code)
{
    auto packet = DecodeEap(code, elements.Find(IEI_EAP).value_or(ByteView{}));
    if (!packet)
    {
        return std::nullopt;
    }
    return Message{std::move(packet->fields), packet->identifier};
}

std::optional<NasBody>
DecodeChallenge(ByteReader& reader, Elements& elements)
{
    const uint8_t ngKsi = reader.TakeByte() & NG_KSI_MASK;
    reader.Take(reader.TakeByte()); // ABBA

    const auto rand = elements.Find<Rand>(IEI_RAND);
    const auto autn = elements.Find<Autn>(IEI_AUTN);
    auto request = rand && autn
                       ? AuthenticationRequest{RandAndAutn{*rand, *autn}}
                       : DecodeEapElement<AuthenticationRequest>(elements, EapCode::REQUEST);
    if (request)
    {
        request->ngKsi = ngKsi;
    }
    return request;
}

std::optional<NasBody>
DecodeResponse(Elements& elements)
{
    if (const auto resStar = elements.Find<ResStar>(IEI_RES))
    {
        return AuthenticationResponse{*resStar};
    }
    return DecodeEapElement<AuthenticationResponse>(elements, EapCode::RESPONSE);
}

std::optional<NasBody>
DecodeServiceRequest(ByteReader& reader)
{
    const uint8_t first = reader.TakeByte();
    ByteReader identity(reader.Take(reader.TakeU16()));
    const bool isTmsi = ((identity.TakeByte() ^ S_TMSI) & IDENTITY_TYPE_MASK) == 0;
    const ServiceRequest request{identity.TakeU16(),
                                 identity.TakeU32(),
                                 static_cast<uint8_t>(first & NG_KSI_MASK),
                                 static_cast<uint8_t>(first >> 4)};
    return isTmsi && identity.IsExact() ? std::optional<NasBody>(request) : std::nullopt;
}

/// Decodes the body of an unprotected message, and leaves the reader at its optional elements.
std::optional<NasBody>
DecodePlain(ByteReader& reader, Type type, Elements& elements)
{
    switch (type)
    {
    case REGISTRATION_REQUEST: {
        const uint8_t first = reader.TakeByte();
        const ByteView identity = reader.Take(reader.TakeU16());
        elements.Find(IEI_SECURITY_CAPABILITY); // Skipped, as Encode() writes its own.
        return RegistrationRequest{identity.Copy(),
                                   static_cast<uint8_t>(first >> 4 & NG_KSI_MASK),
                                   (first & REGISTRATION_TYPE_MASK) == PERIODIC_UPDATE};
    }
    case AUTHENTICATION_REQUEST:
        return DecodeChallenge(reader, elements);
    case AUTHENTICATION_RESPONSE:
        return DecodeResponse(elements);
    case AUTHENTICATION_FAILURE: {
        const Cause cause{reader.TakeByte()};
        return AuthenticationFailure{cause,
                                     elements.Find<Auts>(IEI_AUTS),
                                     elements.Copy(IEI_CONTAINER)};
    }
    case AUTHENTICATION_REJECT:
        return AuthenticationReject{elements.Copy(IEI_EAP)};
    case REGISTRATION_REJECT: {
        const Cause cause{reader.TakeByte()};
        const ByteView t3346 = elements.Find(IEI_T3346).value_or(ByteView{});
        return RegistrationReject{cause,
                                  t3346.empty() ? std::nullopt : std::optional(*t3346.data())};
    }
    case SERVICE_REQUEST:
        return DecodeServiceRequest(reader);
    case SERVICE_ACCEPT:
        return ServiceAccept{};
    case SERVICE_REJECT:
        return ServiceReject{Cause{reader.TakeByte()}};
    case IDENTITY_RESPONSE:
        return IdentityResponse{reader.Take(reader.TakeU16()).Copy()};
    case SECURITY_MODE_COMMAND: {
        const uint8_t algorithms = reader.TakeByte();
        const uint8_t ngKsi = reader.TakeByte() & NG_KSI_MASK;
        reader.Take(reader.TakeByte()); // replayed capabilities
        elements.Find(IEI_ABBA);        // Skipped, as Encode() writes its own.
        return SecurityModeCommand{algorithms, ngKsi, elements.Copy(IEI_EAP)};
    }
    case SECURITY_MODE_COMPLETE:
        return SecurityModeComplete{elements.Copy(IEI_CONTAINER)};
    case REGISTRATION_ACCEPT:
        reader.Take(reader.TakeByte()); // registration result
        return RegistrationAccept{Guti::Decode(elements.Find(IEI_GUTI).value_or(ByteView{}))};
    case REGISTRATION_COMPLETE:
        return RegistrationComplete{};
    case IDENTITY_REQUEST:
        return IdentityRequest{static_cast<uint8_t>(reader.TakeByte() & IDENTITY_TYPE_MASK)};
    }
    return OtherMessage{type, reader.TakeRest().Copy()};
}

} // namespace

std::chrono::seconds
DecodeGprsTimer(uint8_t byte)
{
    // TS 24.008 10.5.7.3: the top three bits choose the unit, and the unassigned ones mean minutes.
    constexpr std::array UNIT_SECONDS{2, 60, 360, 60, 60, 60, 60, 0};
    return std::chrono::seconds(UNIT_SECONDS.at(byte >> 5) * (byte & 0x1f));
}

uint8_t
EncodeGprsTimer(std::chrono::nanoseconds time)
{
    constexpr uint8_t LONGEST = 0x5f;
    const auto error = [time](uint8_t byte) { return abs(DecodeGprsTimer(byte) - time); };
    uint8_t nearest = 0;
    for (uint8_t byte = 1; byte <= LONGEST; ++byte)
    {
        nearest = error(byte) < error(nearest) ? byte : nearest;
    }
    return nearest;
}

Bytes
EncodeNasPdu(const NasPdu& pdu)
{
    Bytes bytes = std::visit([](const auto& m) { return Encode(m); }, pdu.body);
    Append(bytes, pdu.otherElements);
    return bytes;
}

std::optional<NasPdu>
DecodeNasPdu(ByteView bytes)
{
    ByteReader reader(bytes);
    const uint8_t discriminator = reader.TakeByte();
    const uint8_t header = reader.TakeByte() & 0xf;
    if (discriminator != MOBILITY_MANAGEMENT ||
        header > static_cast<uint8_t>(SecurityHeader::NEW_CONTEXT_CIPHERED))
    {
        return std::nullopt;
    }
    if (header != PLAIN)
    {
        NasPdu pdu{ProtectedMessage{SecurityHeader{header},
                                    reader.Take<NasMac>(),
                                    reader.TakeByte(),
                                    reader.TakeRest().Copy()}};
        return reader.IsGood() ? std::optional(std::move(pdu)) : std::nullopt;
    }
    const Type type{reader.TakeByte()};
    Elements elements(reader, type);
    auto body = DecodePlain(reader, type, elements);
    auto others = elements.CopyOthers();
    return body && others ? std::optional(NasPdu{std::move(*body), std::move(*others)})
                          : std::nullopt;
}

} // namespace ns3::aka
