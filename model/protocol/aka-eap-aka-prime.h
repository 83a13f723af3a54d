// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EAP_AKA_PRIME_H
#define AKA_EAP_AKA_PRIME_H

#include "ns3/aka-eap-keys.h"
#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// EAP-AKA' as 5G uses it (RFC 9048 and TS 33.501 6.1.3.1). It runs between the UE and the HN, and
/// the SN only passes its packets on. It has no pseudonyms, fast re-authentication or negotiation.
class EapAkaPrime : public SessionProtocol
{
  public:
    enum class Variant : uint8_t
    {
        STANDARD,
        FORWARD_SECRET, ///< With the key exchange of RFC 9678, on which both ends insist
    };

    explicit EapAkaPrime(Variant variant);

    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override;
    session::SnMove ContinueSnFromHn(const session::Sn& sn) const override;
    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override;
    session::SnMove ContinueSnFromUe(const session::Sn& sn,
                                     const AuthenticationResponse& response) const override;
    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override;
    std::optional<session::Resync> FindResync(ByteView hnState, ByteView message) const override;
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override;

  private:
    [[nodiscard]] EapKeys DeriveKeys(Crypto& crypto,
                                     const CardKeys& card,
                                     const std::string& snn,
                                     const Autn& autn,
                                     const Supi& supi) const;

    bool m_isForwardSecret;
};

} // namespace ns3::aka

#endif // AKA_EAP_AKA_PRIME_H
