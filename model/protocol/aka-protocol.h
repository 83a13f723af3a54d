// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROTOCOL_H
#define AKA_PROTOCOL_H

#include "ns3/aka-concealment.h"
#include "ns3/aka-usim.h"

namespace ns3::aka
{

/// What the roles need to know in order to run a protocol.
struct ProtocolTraits
{
    std::string name;  ///< As an option's value: lower-case letters, digits and hyphens
    std::string label; ///< For figures, in UTF-8
    SuciFormat suciFormat{};

    /// The HN gives each vector an SQN and takes AUTS. The UE may judge several challenges in an
    /// attempt, where otherwise it judges one.
    bool usesSqn{false};
    bool confirmsKey{false};  ///< Messages 4 and 5 do, so that 8 and 9 are not needed
    bool mayReuseSuci{false}; ///< During T3519, under rules that say so
    bool allowsNullProfile{false};
};

/// A challenge that the UE took.
struct Accepted
{
    Response response;
    AnchorKey anchorKey;
};

/// What the HN makes for one request.
struct HomeVector
{
    Bytes serving;  ///< Message 3, for MakeChallenge() and CheckResponse()
    Bytes expected; ///< Stays at the HN, for Confirm()
    AnchorKey anchorKey;
    bool isKeySentAhead{false}; ///< In message 3 and not in 7, as CheckResponse() needs it
};

/// What the HN knows when it makes a vector.
struct VectorInput
{
    const Revealed& request;
    const Subscriber& subscriber;
    const std::string& snn;
    Sqn sqn; ///< If the protocol uses one
};

/// The SN's part of a vector.
struct ServingVector
{
    Bytes bytes; ///< HomeVector::serving
    std::optional<AnchorKey> anchorKey;
    Plmn serving;
};

/// One exchange as an eavesdropper saw it.
struct Recording
{
    Suci suci;
    Challenge challenge;
    Response response;
    Plmn serving;
};

/// What each role computes and checks. A protocol holds no state: the roles keep what it returns,
/// and add timers and retries. Bytes from another role may be of any size and content.
class Protocol
{
  public:
    virtual ~Protocol() = default;

    [[nodiscard]] const ProtocolTraits& GetTraits() const
    {
        return m_traits;
    }

    /// UE: message 1. By default a SUCI of the MSIN alone.
    [[nodiscard]] virtual Concealed MakeRequest(Crypto& crypto,
                                                const Usim& usim,
                                                const HomePublicKey& key) const;

    /// HN: message 3. Gives nothing where the request's own MAC is wrong.
    [[nodiscard]] virtual std::optional<HomeVector> MakeVector(Crypto& crypto,
                                                               const VectorInput& input) const = 0;

    /// SN: message 4.
    [[nodiscard]] virtual Challenge MakeChallenge(const ServingVector& vector) const = 0;

    /// UE: judges message 4 and makes message 5. It may wipe secrets that it has used.
    [[nodiscard]] virtual std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                                                 Usim& usim,
                                                                 UeSecrets& secrets,
                                                                 const Challenge& challenge,
                                                                 const Plmn& serving) const = 0;

    /// SN: checks message 5. Gives the proof for message 6, or nothing for a wrong response.
    [[nodiscard]] virtual std::optional<Bytes> CheckResponse(Crypto& crypto,
                                                             const ServingVector& vector,
                                                             const Response& response) const = 0;

    /// HN: checks message 6. By default the proof must be what was expected.
    [[nodiscard]] virtual bool Confirm(Crypto& crypto,
                                       const HomeVector& vector,
                                       ByteView proof) const;

    /// SN: the RAND to send along with an AUTS. By default the first 16 bytes of the vector.
    [[nodiscard]] virtual Rand GetResyncRand(const ServingVector& vector) const;

    /// The RAND that the card saw, from the one that travelled. By default they are the same.
    [[nodiscard]] virtual Rand RevealRand(Crypto& crypto,
                                          const EciesKey& key,
                                          const Rand& sent) const;

    /// Attacker: works the anchor key out, if the recording and the leak suffice.
    [[nodiscard]] virtual std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                                              const Recording& recording,
                                                              const Leak& leak) const = 0;

  protected:
    explicit Protocol(ProtocolTraits traits);

  private:
    ProtocolTraits m_traits;
};

} // namespace ns3::aka

#endif // AKA_PROTOCOL_H
