// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SESSION_PROTOCOL_H
#define AKA_SESSION_PROTOCOL_H

#include "ns3/aka-concealment.h"
#include "ns3/aka-usim.h"

#include <map>
#include <memory>

namespace ns3::aka
{

/// The party that decides whether the SN treats a UE as authenticated.
enum class Judge : uint8_t
{
    HN, ///< The SN waits for the HN's confirmation, which brings the SUPI
    SN, ///< The SN decides with session::Admit, and only reports to the HN
};

/// A numeric parameter of a protocol, which a user sets with the option `param.NAME`. Protocols
/// that declare the same name share that option, and must agree on its kind, default and range.
struct ProtocolParameter
{
    enum class Kind : uint8_t
    {
        COUNT,  ///< A whole number
        NUMBER, ///< Any number
        SHARE,  ///< A number from 0 to 1, which may be written as a percentage; it needs no range
    };

    std::string name;  ///< Consists of letters and digits
    std::string label; ///< The name on the axis of a figure
    std::string help;
    Kind kind{};
    double initial{0};
    double min{0};
    double max{1};
};

/// The value of each of a protocol's parameters, by ProtocolParameter::name.
using ParameterValues = std::map<std::string, double>;

/// The properties of a protocol that the UE, SN and HN roles need in order to run it.
struct ProtocolTraits
{
    std::string name;  ///< The value of the protocol option: lower-case letters, digits and hyphens
    std::string label; ///< The name shown in figures, in UTF-8
    SuciFormat suciFormat{};

    /// If true, the HN keeps a counter, gives each vector an SQN and accepts AUTS. In a Protocol,
    /// it also implies checksSeveralChallenges.
    bool usesSqn{false};

    /// If true, the AUTHENTICATION REQUEST and RESPONSE already confirm the key, so the security
    /// mode procedure may be left out.
    bool confirmsKey{false};

    /// If true, the UE may send the same SUCI again while T3519 runs, provided that the rules allow
    /// it too.
    bool mayReuseSuci{false};

    bool allowsNullProfile{false}; ///< If true, the protocol also works with an unencrypted SUCI

    /// If true, the protocol also works with Profile::ML_KEM, whose SUCI has no elliptic-curve key.
    bool allowsMlKemProfile{false};

    /// If set, every SUCI has this profile, whichever the user has chosen.
    std::optional<Profile> fixedProfile{};

    /// If true, the UE checks further challenges in an attempt after it has accepted or refused
    /// one. Otherwise a refusal ends the attempt, and an accepted challenge is the last.
    bool checksSeveralChallenges{false};

    /// If true, the HN's steps after the first also occupy a worker, and are served before new
    /// requests. Set it if those steps are costly.
    bool continuesInWorker{false};

    Judge judge{Judge::HN};

    /// If true, the protocol keeps bytes that outlive an attempt, in Usim::memory and in
    /// session::Home::memory. SessionProtocol::Provision() gives their first values.
    bool hasMemory{false};

    /// A protocol that declares parameters must override SessionProtocol::WithParameters().
    std::vector<ProtocolParameter> parameters{};
};

/// The result of a challenge that the UE has accepted.
struct Accepted
{
    Response response;
    AnchorKey anchorKey;
};

/// The part of an authentication vector that the SN holds.
struct ServingVector
{
    Bytes bytes;                        ///< The HN's latest message, such as HomeVector::serving
    std::optional<AnchorKey> anchorKey; ///< Present if the HN has sent the key ahead
    Plmn serving;                       ///< The SN's own PLMN
};

/// One authentication as an eavesdropper on the radio has recorded it.
struct Recording
{
    Suci suci;
    Challenge challenge; ///< The last round's challenge
    Response response;   ///< The last round's response
    Plmn serving;
    std::vector<std::pair<Challenge, Response>> earlierRounds{};
    Bytes lastWord{}; ///< session::Confirm::eapResult, as the SECURITY MODE COMMAND carried it
};

/// The inputs of the UE, SN and HN parts of a SessionProtocol, and the moves that each part can
/// make.
///
/// Each part has a `state`, in which it keeps whatever it needs until its next step. The state is
/// bytes, so that the exhaustive check can copy and compare it. Write it with Join(), and read it
/// with a ByteReader.
namespace session
{

/// The inputs from which a UE makes the identity in its request.
struct Start
{
    Crypto& crypto;
    Usim& usim;
    const HomePublicKey& homeKey;
    const Plmn& serving;
    unsigned attempt; ///< Counts the attempts of this registration from 1
};

/// The UE's side of one attempt.
struct Ue
{
    Crypto& crypto;
    Usim& usim;
    const Plmn& serving; ///< The network that the cell broadcasts
    UeSecrets& secrets;  ///< The secrets behind the SUCI, which the protocol may wipe after use
    Bytes& state;        ///< Is empty at the first challenge
    const HomePublicKey* homeKey{nullptr}; ///< The role always sets this
};

/// The SN's side of one exchange.
struct Sn
{
    Crypto& crypto;
    const ServingVector& vector;
    Bytes& state; ///< Starts as the result of SessionProtocol::StartSn()
};

/// The records of a home network, as one replica holds them during one step.
class Home
{
  public:
    virtual ~Home() = default;

    /// Gives the network's own keys.
    [[nodiscard]] virtual const HomePrivateKeys& GetKeys() const = 0;

    /// Returns true if the bytes are neither an alias of any subscriber, nor any subscriber's MSIN
    /// in BCD.
    [[nodiscard]] virtual bool IsFree(ByteView alias) const = 0;

    /// Chooses the subscriber of the exchange, and loads `memory`. Only SessionProtocol::Identify()
    /// may call this. Returns null if no subscriber of this protocol has that alias.
    virtual const Subscriber* Select(ByteView alias) = 0;

    /// Chooses the subscriber by its permanent identity, and otherwise acts like the overload
    /// above.
    virtual const Subscriber* Select(const Supi& supi) = 0;

    /// The bytes that the protocol keeps for the subscriber. After each step, the HN stores and
    /// replicates any change, even if the step refuses the request. SessionProtocol::Identify() can
    /// only read them.
    Bytes memory;
};

/// The HN's side of one exchange. A resynchronisation starts a new one.
struct Hn
{
    Crypto& crypto;
    const Subscriber& subscriber; ///< Is a placeholder until the subscriber has been identified
    const std::string& snn;       ///< The serving network name
    Bytes& state;                 ///< Starts empty
    Home* home{nullptr};          ///< The role always sets this
};

/// The result of SessionProtocol::Identify().
enum class Lookup : uint8_t
{
    OTHER,         ///< The SUCI is an ordinary one, or belongs to another protocol
    FOUND,         ///< Home::Select() has found the subscriber
    LATER,         ///< A later message will name the subscriber
    UNKNOWN_ALIAS, ///< The HN refuses the request, which counts in the column alias_rejects
};

/// The request with which an exchange starts at the HN.
struct Request
{
    /// The decrypted SUCI. If SessionProtocol::Identify() has recognised the SUCI, its whole scheme
    /// output is in `trailer` instead.
    const Revealed& suci;
    ByteView addition; ///< The result of SessionProtocol::StartSn()
    Profile profile;   ///< The subscriber's profile, even where the SN asks by SUPI
    Sqn sqn;           ///< The sequence number to use, if the protocol uses one
    bool followsResync;
};

/// The UE responds, and expects another challenge before it has the key.
struct Respond
{
    Response response;
};

/// The UE discards a challenge without answering, such as a late copy from an earlier round.
struct Ignore
{
};

/// The SN sends an AUTHENTICATION REQUEST, and repeats it as the rules say.
struct AskUe
{
    Challenge challenge;
    std::optional<uint8_t> eapIdentifier{}; ///< If absent, the SN uses its next identifier
};

/// The SN sends the HN a message, and waits for the answer.
struct AskHn
{
    Bytes message;
};

/// The SN takes the UE as authenticated without waiting for the HN. This needs Judge::SN.
struct Admit
{
    Supi supi;
    AnchorKey anchorKey;
    Bytes report; ///< Goes to the HN, which does not answer
};

/// The HN sends the SN a message, usually with the next challenge.
struct AskSn
{
    Bytes message;
    std::optional<AnchorKey> anchorKey{}; ///< Present if the SN needs the key before the verdict
};

/// The HN takes the UE as authenticated.
struct Confirm
{
    AnchorKey anchorKey;
    /// An EAP-Success or another final message for the UE (the "last word"). The SECURITY MODE
    /// COMMAND carries it to SessionProtocol::FinishUe(). Under ProtocolTraits::confirmsKey, that
    /// command may be left out.
    Bytes eapResult{};
};

/// The SN or the HN ends the exchange, and the UE gets an AUTHENTICATION REJECT.
struct Reject
{
    Bytes eapResult{};        ///< An EAP-Failure, which the AUTHENTICATION REJECT carries
    bool isMacFailure{false}; ///< The HN has found a wrong MAC, which counts in mac_failures
};

/// What the HN needs in order to resynchronise.
struct Resync
{
    Rand rand; ///< The HN passes this through SessionProtocol::RevealRand()
    Auts auts;
};

/// The UE's answer to a challenge. The UE returns Accepted only in the last round.
using UeMove = std::variant<Accepted, Refused, Respond, Ignore>;
/// What the SN does after a message from the UE or the HN.
using SnMove = std::variant<AskUe, AskHn, Admit, Reject>;
/// What the HN does after a message from the SN.
using HnMove = std::variant<AskSn, Confirm, Reject>;

} // namespace session

/// The general interface of an authentication protocol, with any number of rounds. It says what the
/// UE, the SN and the HN compute, and the roles add the timers and retries. One object serves all
/// exchanges at once, so it must not change. It must accept bytes of any size and content from
/// another party.
///
/// Protocol is a shorter way to write a scheme with one challenge and one response.
class SessionProtocol
{
  public:
    virtual ~SessionProtocol() = default;

    /// Returns the protocol's name and properties.
    [[nodiscard]] const ProtocolTraits& GetTraits() const
    {
        return m_traits;
    }

    /// Makes a copy of the protocol with the given parameter values, which lie within their ranges.
    /// The default throws std::logic_error.
    [[nodiscard]] virtual std::shared_ptr<const SessionProtocol> WithParameters(
        const ParameterValues& values) const;

    /// Sets `hn.home->memory` for a new subscriber, and returns the first Usim::memory. It is
    /// called only under ProtocolTraits::hasMemory. The default leaves both empty.
    [[nodiscard]] virtual Bytes Provision(const session::Hn& hn) const;

    /// Lists, from the oldest to the newest, the aliases by which session::Home::Select() finds a
    /// subscriber who has this memory at the HN. The default lists none.
    [[nodiscard]] virtual std::vector<Bytes> ListAliases(ByteView homeMemory) const;

    /// Makes the identity that the UE sends, and may change the USIM's memory. The default calls
    /// StartUe(). A protocol may put any bytes into a SUCI if it also overrides Identify(). It
    /// should mark them with the scheme 0x0c and a key identifier from 0x10 to 0x3f.
    [[nodiscard]] virtual Concealed MakeIdentity(const session::Start& ue) const;

    /// Finds the subscriber of a request. The HN offers each request to every protocol in use,
    /// before it opens the SUCI in the ordinary way. The default returns Lookup::OTHER.
    ///
    /// \param hn its `state` is passed on to the next step
    /// \param suci the identity in the request
    /// \param message is empty at first; after Lookup::LATER it is each further message of the SN
    [[nodiscard]] virtual session::Lookup Identify(const session::Hn& hn,
                                                   const Suci& suci,
                                                   ByteView message) const;

    /// Makes the UE's SUCI. The default conceals only the MSIN.
    [[nodiscard]] virtual Concealed StartUe(Crypto& crypto,
                                            const Usim& usim,
                                            const HomePublicKey& key,
                                            const Plmn& serving) const;

    /// Returns what the SN adds to its request to the HN, which by default is nothing. The SN does
    /// not know the subscriber's protocol yet, so add only to a SUCI that has this protocol's form.
    [[nodiscard]] virtual Bytes StartSn(Crypto& crypto, const Suci& suci) const;

    /// Makes the HN's first message. Returns nothing to refuse the request.
    [[nodiscard]] virtual std::optional<session::AskSn> StartHn(
        const session::Hn& hn,
        const session::Request& request) const = 0;

    /// Handles the HN's message at the SN. The message is in `sn.vector`.
    [[nodiscard]] virtual session::SnMove ContinueSnFromHn(const session::Sn& sn) const = 0;

    /// Handles a challenge at the UE. The role answers a retransmission of the last challenge
    /// without calling this.
    [[nodiscard]] virtual session::UeMove ContinueUe(
        const session::Ue& ue,
        const AuthenticationRequest& request) const = 0;

    /// Handles the UE's response at the SN. The role discards a response with a stale EAP
    /// identifier.
    [[nodiscard]] virtual session::SnMove ContinueSnFromUe(
        const session::Sn& sn,
        const AuthenticationResponse& response) const = 0;

    /// Handles the SN's message at the HN. The role discards a message from an earlier round.
    [[nodiscard]] virtual session::HnMove ContinueHn(const session::Hn& hn,
                                                     ByteView message) const = 0;

    /// Handles the HN's final message (session::Confirm::eapResult) at the UE, once the SECURITY
    /// MODE COMMAND has been verified. Returning false fails the attempt. The default accepts
    /// anything.
    [[nodiscard]] virtual bool FinishUe(const session::Ue& ue, ByteView lastWord) const;

    /// Turns AuthenticationFailure::opaque into the USIM's SQN_MS, or returns nothing to refuse it,
    /// as the default does. It is called only under ProtocolTraits::usesSqn.
    ///
    /// \param hn the exchange that would follow; its `state` is empty, unless Identify() has set it
    /// \param request the UE's request, which the SN has sent again
    /// \param rand the result of GetResyncRand() and RevealRand()
    /// \param opaque the bytes that the UE has sent
    [[nodiscard]] virtual std::optional<Sqn> OpenFailure(const session::Hn& hn,
                                                         const session::Request& request,
                                                         const Rand& rand,
                                                         ByteView opaque) const;

    /// Returns the RAND that the SN sends to the HN along with the AUTS of an AUTHENTICATION
    /// FAILURE. The default is the first 16 bytes of the vector.
    [[nodiscard]] virtual Rand GetResyncRand(const ServingVector& vector) const;

    /// Looks for an AUTS in the SN's message, for a protocol whose failures travel as responses. If
    /// there is one, the HN resynchronises instead of calling ContinueHn(). The default finds none.
    [[nodiscard]] virtual std::optional<session::Resync> FindResync(ByteView hnState,
                                                                    ByteView message) const;

    /// Recovers the RAND that the USIM works on from the value that was sent, given the ECIES key
    /// of the SUCI. The default returns `sent` unchanged.
    [[nodiscard]] virtual Rand RevealRand(Crypto& crypto,
                                          const EciesKey& key,
                                          const Rand& sent) const;

    /// Computes the anchor key as an attacker would, from a recorded authentication and leaked
    /// keys. Returns nothing if they are not enough.
    [[nodiscard]] virtual std::optional<AnchorKey> RecoverKey(Crypto& crypto,
                                                              const Recording& recording,
                                                              const Leak& leak) const = 0;

  protected:
    /// Stores the traits that GetTraits() returns.
    explicit SessionProtocol(ProtocolTraits traits);

  private:
    ProtocolTraits m_traits;
};

} // namespace ns3::aka

#endif // AKA_SESSION_PROTOCOL_H
