// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NAS_SECURITY_H
#define AKA_NAS_SECURITY_H

#include "ns3/aka-crypto.h"
#include "ns3/aka-nas-codec.h"

namespace ns3::aka
{

/// The NAS security context of a UE or an SN, with NIA2 and NEA0 (TS 24.501 4.4).
class NasSecurity
{
  public:
    NasSecurity(Crypto& crypto, const AnchorKey& anchorKey, const Supi& supi, Direction sending);

    [[nodiscard]] Bytes Protect(Crypto& crypto, NasBody message);

    /// Makes the next protected message repeat the NAS COUNT of the previous one.
    void ReuseLastCount()
    {
        --m_nextSent;
    }

    /// Returns true if the message's NAS COUNT is not above the last one accepted (TS 24.501
    /// 4.4.3.2).
    [[nodiscard]] bool IsReplay(const ProtectedMessage& message) const;

    /// Checks only the MAC, so a replayed message passes too.
    [[nodiscard]] bool HasValidMac(Crypto& crypto, const ProtectedMessage& message) const;

    /// Checks the COUNT and the MAC. Only a message that passes both changes the context.
    [[nodiscard]] bool Verify(Crypto& crypto, const ProtectedMessage& message);

    /// Returns bytes that are equal for two contexts of one role only if they will behave alike.
    [[nodiscard]] Bytes EncodeState() const;

  private:
    [[nodiscard]] uint32_t EstimateCount(const ProtectedMessage& message) const;
    NasMac Sign(Crypto& crypto,
                Direction direction,
                uint32_t count,
                const ProtectedMessage& message) const;

    NasKey m_key;
    Direction m_sending;
    uint32_t m_nextSent{0};
    uint32_t m_nextExpected{0};
};

} // namespace ns3::aka

#endif // AKA_NAS_SECURITY_H
