// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NAS_SECURITY_H
#define AKA_NAS_SECURITY_H

#include "ns3/aka-crypto.h"
#include "ns3/aka-key-derivation.h"
#include "ns3/aka-nas-codec.h"

namespace ns3::aka
{

/// The NAS security context of a UE or an SN, with NIA2 and NEA0 (TS 24.501 4.4).
class NasSecurity
{
  public:
    NasSecurity(Crypto& crypto, const AnchorKey& anchorKey, const Supi& supi, Direction sending)
        : m_key(DeriveNasKey(crypto, DeriveAmfKey(crypto, anchorKey, supi.GetImsi()))),
          m_sending(sending)
    {
    }

    [[nodiscard]] Bytes Protect(Crypto& crypto, NasBody message)
    {
        ProtectedMessage wrapper{ChooseHeader(message),
                                 {},
                                 static_cast<uint8_t>(m_nextSent),
                                 EncodeNasPdu({std::move(message)})};
        wrapper.mac = Sign(crypto, m_sending, m_nextSent++, wrapper);
        return EncodeNasPdu({std::move(wrapper)});
    }

    /// Makes the next protected message repeat the NAS COUNT of the previous one.
    void ReuseLastCount()
    {
        --m_nextSent;
    }

    /// Returns true if the message's NAS COUNT is not above the last one accepted (TS 24.501
    /// 4.4.3.2).
    [[nodiscard]] bool IsReplay(const ProtectedMessage& message) const
    {
        return EstimateCount(message) < m_nextExpected;
    }

    /// Checks only the MAC, so a replayed message passes too.
    [[nodiscard]] bool HasValidMac(Crypto& crypto, const ProtectedMessage& message) const
    {
        const auto receiving =
            m_sending == Direction::UPLINK ? Direction::DOWNLINK : Direction::UPLINK;
        return AreEqual(Sign(crypto, receiving, EstimateCount(message), message), message.mac);
    }

    /// Checks the COUNT and the MAC. Only a message that passes both changes the context.
    [[nodiscard]] bool Verify(Crypto& crypto, const ProtectedMessage& message)
    {
        if (IsReplay(message) || !HasValidMac(crypto, message))
        {
            return false;
        }
        m_nextExpected = EstimateCount(message) + 1;
        return true;
    }

    /// Returns bytes that are equal for two contexts of one role only if they will behave alike.
    [[nodiscard]] Bytes EncodeState() const
    {
        return Join({m_key, BigEndian32(m_nextSent), BigEndian32(m_nextExpected)});
    }

  private:
    static constexpr uint8_t BEARER_3GPP_ACCESS = 1; // TS 33.501 6.4.3.1

    static SecurityHeader ChooseHeader(const NasBody& message)
    {
        // TS 24.501 4.4.6: the SN must be able to read the identity in an initial message.
        if (std::holds_alternative<RegistrationRequest>(message) ||
            std::holds_alternative<ServiceRequest>(message))
        {
            return SecurityHeader::INTEGRITY;
        }
        if (std::holds_alternative<SecurityModeCommand>(message))
        {
            return SecurityHeader::NEW_CONTEXT;
        }
        return std::holds_alternative<SecurityModeComplete>(message)
                   ? SecurityHeader::NEW_CONTEXT_CIPHERED
                   : SecurityHeader::CIPHERED;
    }

    /// Only the low 8 bits of a NAS COUNT are sent (TS 24.501 4.4.3.1). Of the values that end in
    /// those bits, this takes the one nearest to the expected COUNT.
    [[nodiscard]] uint32_t EstimateCount(const ProtectedMessage& message) const
    {
        const auto ahead = static_cast<uint8_t>(message.sequence - m_nextExpected);
        const uint32_t count = m_nextExpected + ahead;
        return ahead >= 128 && count >= 256 ? count - 256 : count;
    }

    NasMac Sign(Crypto& crypto,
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

    NasKey m_key;
    Direction m_sending;
    uint32_t m_nextSent{0};
    uint32_t m_nextExpected{0};
};

} // namespace ns3::aka

#endif // AKA_NAS_SECURITY_H
