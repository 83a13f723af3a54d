// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BEYOND_5G_H
#define AKA_BEYOND_5G_H

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// The stateless, post-quantum protocol of Damir, Meskanen, Ramezanian and Niemi (2022), as
/// reconstructed in doc/rivals.md. The UE hides a new ML-KEM key in its SUCI, and the HN's
/// challenge is a ciphertext for that key. The UE's response lets the SN decrypt the anchor key and
/// the SUPI.
class BeyondFiveG : public SessionProtocol
{
  public:
    BeyondFiveG();

    Concealed StartUe(Crypto& crypto,
                      const Usim& usim,
                      const HomePublicKey& key,
                      const Plmn& serving) const override;
    Bytes StartSn(Crypto& crypto, const Suci& suci) const override;
    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override;
    session::SnMove ContinueSnFromHn(const session::Sn& sn) const override;
    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override;
    session::SnMove ContinueSnFromUe(const session::Sn& sn,
                                     const AuthenticationResponse& response) const override;
    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override;
    std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                        const Recording& recording,
                                        const Leak& leak) const override;
};

} // namespace ns3::aka

#endif // AKA_BEYOND_5G_H
