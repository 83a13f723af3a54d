// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_1_H
#define AKA_PROTOCOL_1_H

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

/// Protocol I of Sultan et al. (arXiv:2507.17491), as reconstructed in doc/protocols.md. The
/// challenge is fresh because it depends on a nonce R that the UE hides in its SUCI, so neither end
/// keeps a sequence number.
class ProtocolOne : public Protocol
{
  public:
    /// Creates the protocol under the name "protocol-1".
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
    /// The HN's contribution to the anchor key. In Protocol I, N and S are the same random bytes.
    struct Share
    {
        Bytes n; ///< The public value N, which is sent to the UE in the challenge
        Bytes s; ///< The value S, which is an input of the anchor key
    };

    /// Lets a variant of Protocol I supply its own name and label (see ProtocolTraits). A variant
    /// may use the key on the curve in the SUCI, so it does not take Profile::ML_KEM.
    ProtocolOne(std::string name, std::string label);

    /// Makes a new share at the HN. Returns nothing to refuse the request.
    [[nodiscard]] virtual std::optional<Share> MakeShare(Crypto& crypto,
                                                         const Revealed& request) const;

    /// Computes S at the UE from the N in a challenge. Returns nothing if N is invalid.
    [[nodiscard]] virtual std::optional<Bytes> OpenShare(Crypto& crypto,
                                                         UeSecrets& secrets,
                                                         ByteView n) const;

    /// Computes S as an attacker would, from a recorded N. Returns nothing if the leaked keys are
    /// not enough.
    [[nodiscard]] virtual std::optional<Bytes> RecoverShare(Crypto& crypto,
                                                            const Leak& leak,
                                                            const Revealed& request,
                                                            ByteView n) const;
};

} // namespace ns3::aka

#endif // AKA_PROTOCOL_1_H
