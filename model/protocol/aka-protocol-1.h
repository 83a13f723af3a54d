// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_1_H
#define AKA_PROTOCOL_1_H

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

/// Protocol I of Sultan et al. (arXiv:2507.17491), as reconstructed in doc/protocols.md. The UE's
/// own random R makes the challenge fresh, so neither end keeps a counter.
class ProtocolOne : public Protocol
{
  public:
    ProtocolOne();

    Concealed MakeRequest(Crypto& crypto,
                          const Usim& usim,
                          const HomePublicKey& key) const override;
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
    bool Confirm(Crypto& crypto, const HomeVector& vector, ByteView proof) const override;
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override;

  protected:
    /// The HN's contribution.
    struct Share
    {
        Bytes n; ///< Travels
        Bytes s; ///< Goes into the anchor key
    };

    ProtocolOne(std::string name, std::string label);

    [[nodiscard]] virtual std::optional<Share> MakeShare(Crypto& crypto,
                                                         const Revealed& request) const;

    /// S at the UE.
    [[nodiscard]] virtual std::optional<Bytes> OpenShare(Crypto& crypto,
                                                         UeSecrets& secrets,
                                                         ByteView n) const;

    /// S at an attacker.
    [[nodiscard]] virtual std::optional<Bytes> RecoverShare(Crypto& crypto,
                                                            const Leak& leak,
                                                            const Revealed& request,
                                                            ByteView n) const;
};

} // namespace ns3::aka

#endif // AKA_PROTOCOL_1_H
