// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_5G_AKA_H
#define AKA_5G_AKA_H

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

/// 5G-AKA (TS 33.501 6.1.3.2). Message 3 is RAND, AUTN and HXRES*.
class FiveGAka : public Protocol
{
  public:
    FiveGAka();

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
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override;

  protected:
    explicit FiveGAka(ProtocolTraits traits);

    /// The inverse of RevealRand().
    [[nodiscard]] virtual Rand ConcealRand(Crypto& crypto,
                                           const EciesKey& key,
                                           const Rand& rand) const;
};

} // namespace ns3::aka

#endif // AKA_5G_AKA_H
