// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CURVE_KEY_TAP_H
#define AKA_CURVE_KEY_TAP_H

#include "ns3/aka-crypto.h"

namespace ns3::aka
{

/// While this object exists, it collects the private key of every elliptic-curve key pair that is
/// made. It models a quantum computer, which could compute each of them from the public key.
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
