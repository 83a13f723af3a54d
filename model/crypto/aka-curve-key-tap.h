// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CURVE_KEY_TAP_H
#define AKA_CURVE_KEY_TAP_H

#include "ns3/aka-crypto.h"

namespace ns3::aka
{

/// Collects the private key of every key pair that is made on a curve while it exists. It stands
/// for a quantum computer, which could work each of them out from the public key.
class CurveKeyTap
{
  public:
    CurveKeyTap(Crypto& crypto, std::vector<PrivateKey>& keys)
        : m_crypto(crypto)
    {
        m_crypto.m_tappedKeys = &keys;
    }

    ~CurveKeyTap()
    {
        m_crypto.m_tappedKeys = nullptr;
    }

    CurveKeyTap(const CurveKeyTap&) = delete;
    CurveKeyTap& operator=(const CurveKeyTap&) = delete;

  private:
    Crypto& m_crypto;
};

} // namespace ns3::aka

#endif // AKA_CURVE_KEY_TAP_H
