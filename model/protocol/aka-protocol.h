// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_H
#define AKA_PROTOCOL_H

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// The authentication vector that the HN makes for one request.
struct HomeVector
{
    Bytes serving;  ///< The part sent to the SN, for MakeChallenge() and CheckResponse()
    Bytes expected; ///< The part that stays at the HN, for Confirm()
    AnchorKey anchorKey;
    /// If true, the SN gets the anchor key with the vector (message 3) instead of with the HN's
    /// confirmation (message 7), because CheckResponse() needs it.
    bool isKeySentAhead{false};
};

/// The inputs from which the HN makes an authentication vector.
struct VectorInput
{
    const Revealed& request; ///< The decrypted SUCI
    const Subscriber& subscriber;
    const std::string& snn;       ///< The serving network name
    Sqn sqn;                      ///< The vector's sequence number, if the protocol uses one
    session::Home* home{nullptr}; ///< Holds the subscriber's memory; the role always sets this
};

/// A simplified interface for a protocol with one challenge and one response. The SN checks the
/// response first, and then the HN does. The functions keep no state, because the roles store what
/// they return. An implementation must accept bytes of any size and content from another role, and
/// must also override RecoverKey().
///
/// The message numbers are those of the table in doc/protocols.md.
class Protocol : public SessionProtocol
{
  public:
    /// Makes the SUCI for the UE's REGISTRATION REQUEST (message 1). The default conceals only the
    /// MSIN.
    [[nodiscard]] virtual Concealed MakeRequest(Crypto& crypto,
                                                const Usim& usim,
                                                const HomePublicKey& key) const;

    /// Makes the HN's authentication vector (message 3). Returns nothing to refuse the request, for
    /// example because a MAC in it is wrong.
    [[nodiscard]] virtual std::optional<HomeVector> MakeVector(Crypto& crypto,
                                                               const VectorInput& input) const = 0;

    /// Makes the challenge for the SN's AUTHENTICATION REQUEST (message 4).
    [[nodiscard]] virtual Challenge MakeChallenge(const ServingVector& vector) const = 0;

    /// Checks a challenge at the UE, and makes the contents of the AUTHENTICATION RESPONSE (message
    /// 5) or the AUTHENTICATION FAILURE. It may wipe the secrets that it has used.
    [[nodiscard]] virtual std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                                                 Usim& usim,
                                                                 UeSecrets& secrets,
                                                                 const Challenge& challenge,
                                                                 const Plmn& serving) const = 0;

    /// Checks the UE's response at the SN. Returns the proof that the SN sends to the HN (message
    /// 6), or nothing if the response is wrong.
    [[nodiscard]] virtual std::optional<Bytes> CheckResponse(Crypto& crypto,
                                                             const ServingVector& vector,
                                                             const Response& response) const = 0;

    /// Checks the SN's proof (message 6) at the HN. The default requires it to equal
    /// HomeVector::expected.
    [[nodiscard]] virtual bool Confirm(Crypto& crypto,
                                       const HomeVector& vector,
                                       ByteView proof) const;

  protected:
    /// Stores the traits that GetTraits() returns.
    explicit Protocol(ProtocolTraits traits);

    // A protocol may override the next three functions and call them from its overrides, for
    // instance to change its memory at a confirmation.

    /// Calls MakeVector(), and keeps the vector in `hn.state`.
    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override;
    /// Calls Answer().
    session::UeMove ContinueUe(const session::Ue& ue,
                               const AuthenticationRequest& request) const override;
    /// Calls Confirm().
    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override;

  private:
    Concealed StartUe(Crypto& crypto,
                      const Usim& usim,
                      const HomePublicKey& key,
                      const Plmn& serving) const final;
    session::SnMove ContinueSnFromHn(const session::Sn& sn) const final;
    session::SnMove ContinueSnFromUe(const session::Sn& sn,
                                     const AuthenticationResponse& response) const final;
};

} // namespace ns3::aka

#endif // AKA_PROTOCOL_H
