// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_5G_AKA_H
#define AKA_5G_AKA_H

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

/// 5G-AKA (TS 33.501 6.1.3.2). The vector that the HN sends to the SN is RAND || AUTN || HXRES*.
class FiveGAka : public Protocol
{
  public:
    /// Creates the protocol under the name "5g-aka".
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
    /// Lets a variant of 5G-AKA supply its own name and traits.
    explicit FiveGAka(ProtocolTraits traits);

    /// Returns the RAND of a vector, in which a variant may hide a message for the USIM. 5G-AKA
    /// draws it at random.
    [[nodiscard]] virtual Rand ChooseRand(Crypto& crypto, const VectorInput& input) const;

    /// Returns the value that is sent in place of RAND, and that RevealRand() turns back into RAND.
    /// 5G-AKA sends RAND unchanged. `key` is the ECIES key of the request's SUCI.
    [[nodiscard]] virtual Rand ConcealRand(Crypto& crypto,
                                           const EciesKey& key,
                                           const Rand& rand) const;
};

} // namespace ns3::aka

#endif // AKA_5G_AKA_H
