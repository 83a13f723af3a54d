// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-nas-security.h"

#include "ns3/aka-key-derivation.h"

namespace ns3::aka
{

namespace
{

constexpr uint8_t BEARER_3GPP_ACCESS = 1; // TS 33.501 6.4.3.1

SecurityHeader
ChooseHeader(const NasBody& message)
{
    if (std::holds_alternative<RegistrationRequest>(message))
    {
        return SecurityHeader::INTEGRITY; // TS 24.501 4.4.6: the SN must be able to read the GUTI.
    }
    if (std::holds_alternative<SecurityModeCommand>(message))
    {
        return SecurityHeader::NEW_CONTEXT;
    }
    return std::holds_alternative<SecurityModeComplete>(message)
               ? SecurityHeader::NEW_CONTEXT_CIPHERED
               : SecurityHeader::CIPHERED;
}

} // namespace

NasSecurity::NasSecurity(Crypto& crypto,
                         const AnchorKey& anchorKey,
                         const Supi& supi,
                         Direction sending)
    : m_key(DeriveNasKey(crypto, DeriveAmfKey(crypto, anchorKey, supi.GetImsi()))),
      m_sending(sending)
{
}

Bytes
NasSecurity::Protect(Crypto& crypto, NasBody message)
{
    ProtectedMessage wrapper{ChooseHeader(message),
                             {},
                             static_cast<uint8_t>(m_nextSent),
                             EncodeNasPdu({std::move(message)})};
    wrapper.mac = Sign(crypto, m_sending, m_nextSent++, wrapper);
    return EncodeNasPdu({std::move(wrapper)});
}

bool
NasSecurity::IsReplay(const ProtectedMessage& message) const
{
    return EstimateCount(message) < m_nextExpected;
}

bool
NasSecurity::HasValidMac(Crypto& crypto, const ProtectedMessage& message) const
{
    const auto receiving = m_sending == Direction::UPLINK ? Direction::DOWNLINK : Direction::UPLINK;
    return AreEqual(Sign(crypto, receiving, EstimateCount(message), message), message.mac);
}

bool
NasSecurity::Verify(Crypto& crypto, const ProtectedMessage& message)
{
    if (IsReplay(message) || !HasValidMac(crypto, message))
    {
        return false;
    }
    m_nextExpected = EstimateCount(message) + 1;
    return true;
}

Bytes
NasSecurity::EncodeState() const
{
    return Join({m_key, BigEndian32(m_nextSent), BigEndian32(m_nextExpected)});
}

/// Only the low 8 bits of a NAS COUNT are sent (TS 24.501 4.4.3.1). Of the values that end in those
/// bits, this takes the one nearest to the expected COUNT.
uint32_t
NasSecurity::EstimateCount(const ProtectedMessage& message) const
{
    const auto ahead = static_cast<uint8_t>(message.sequence - m_nextExpected);
    const uint32_t count = m_nextExpected + ahead;
    return ahead >= 128 && count >= 256 ? count - 256 : count;
}

NasMac
NasSecurity::Sign(Crypto& crypto,
                  Direction direction,
                  uint32_t count,
                  const ProtectedMessage& message) const
{
    return crypto.Nia2(m_key,
                       count,
                       BEARER_3GPP_ACCESS,
                       direction,
                       Join({ByteView(&message.sequence, 1), message.message}));
}

} // namespace ns3::aka
