// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_5G_AKA_FS_H
#define AKA_5G_AKA_FS_H

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

/// 5G-AKA-FS of You et al. (Sensors 24(1):159), as reconstructed in doc/rivals.md. The HN sends an
/// ephemeral public key Y in place of RAND. Its Diffie-Hellman secret with the key of the SUCI goes
/// into the input of MILENAGE and into K_AUSF.
class FiveGAkaFs : public Protocol
{
  public:
    FiveGAkaFs();

    std::optional<HomeVector> MakeVector(Crypto& crypto, const VectorInput& input) const override;
    Challenge MakeChallenge(const ServingVector& vector) const override;
    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override;
    std::optional<Bytes> CheckResponse(Crypto& crypto,
                                       const ServingVector& vector,
                                       const Response& response) const override;
    Rand RevealRand(Crypto& crypto, const EciesKey& key, const Rand& sent) const override;
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override;
};

} // namespace ns3::aka

#endif // AKA_5G_AKA_FS_H
