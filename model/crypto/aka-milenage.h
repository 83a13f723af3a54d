// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MILENAGE_H
#define AKA_MILENAGE_H

#include "ns3/aka-crypto.h"

namespace ns3::aka
{

/// The functions of TS 35.206 for one RAND.
class Milenage
{
  public:
    Milenage(Crypto& crypto, const Credentials& credentials, const Rand& rand);

    [[nodiscard]] Mac F1(const SqnBytes& sqn, const Amf& amf) const;
    [[nodiscard]] Mac F1Star(const SqnBytes& sqn, const Amf& amf) const;
    [[nodiscard]] Res F2() const;
    [[nodiscard]] Ck F3() const;
    [[nodiscard]] Ik F4() const;
    [[nodiscard]] Ak F5() const;
    [[nodiscard]] Ak F5Star() const;

    [[nodiscard]] static Opc DeriveOpc(const SubscriberKey& k, const Op& op);

  private:
    Block Out1(const SqnBytes& sqn, const Amf& amf) const;
    Block Out(size_t rotation, uint8_t constant) const;
    Block Finish(const Block& input) const;

    Crypto& m_crypto;
    Credentials m_credentials;
    Block m_temp;
};

/// What f2, f3 and f4 give.
struct CardKeys
{
    explicit CardKeys(const Milenage& milenage);

    Res res;
    Octets<32, struct CkIkTag> ckIk; ///< CK || IK, the key of the 5G derivations
};

} // namespace ns3::aka

#endif // AKA_MILENAGE_H
