// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SN_ROLE_H
#define AKA_SN_ROLE_H

#include "ns3/aka-guti-registry.h"
#include "ns3/aka-protocol-list.h"
#include "ns3/aka-step.h"
#include "ns3/aka-subscription-call.h"

#include <unordered_map>

namespace ns3::aka
{

/// What the code that runs an SnRole tells it about a UE's request, besides its bytes.
struct RequestTerms
{
    /// The request's id, from which the SN derives the ids of its messages in the same attempt.
    MessageId id;
    /// A uniform number from [0, 1). A known UE is authenticated if this number is below
    /// Rules::reauthenticate.
    double draw{0};
    /// If not null, this supplies T3550 and T3560, which depend on the UE's kind of access.
    const Rules* timers{nullptr};
};

/// A serving network: one context for each UE that is being authenticated.
class SnRole
{
  public:
    /// \param protocols the protocols in use; VectorReply::protocol is an index into this list
    /// \param homes the home networks; Message::to is an index into this list
    /// \param lastContext the contexts are numbered from the next number on
    SnRole(const Rules& rules,
           std::shared_ptr<const ProtocolList> protocols,
           const Plmn& plmn,
           std::vector<Plmn> homes,
           ContextId lastContext = 0);

    void ReceiveRadio(Step& step,
                      Peer ue,
                      Connection connection,
                      ByteView bytes,
                      const RequestTerms& terms = {});
    void ReceiveCore(Step& step, ByteView bytes);
    void Expire(Step& step, uint64_t context);

    /// Drops the context of that connection, if there is one, because the link has failed.
    void LoseLink(Step& step, Peer ue, Connection connection);

    /// Loses all contexts and GUTIs. It tells no UE.
    void Restart(Step& step);

    [[nodiscard]] size_t CountContexts() const
    {
        return m_contexts.size();
    }

    /// Gives the attempt that a context belongs to, or an empty id if there is no such context.
    [[nodiscard]] MessageId FindAttempt(uint64_t context) const;

    /// Lists the attempt that each open context belongs to.
    [[nodiscard]] std::vector<MessageId> ListOpenContexts() const;

    /// Gives the subscriber for whom the SN holds that TMSI, if any.
    [[nodiscard]] std::optional<Supi> FindSubscriber(uint32_t tmsi);

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const;

  private:
    /// What a context waits for.
    enum class Phase : uint8_t
    {
        IDENTITY,
        VECTOR,
        RESPONSE,
        CONFIRMATION, ///< The HN's confirmation, or its next challenge if there are several rounds
        SECURITY_MODE_COMPLETE,
        SUBSCRIPTION, ///< The answer to a SubscriptionCall
        REGISTRATION_COMPLETE,
    };

    /// The state that a context needs only once it has a vector or keys. In a registration storm,
    /// most contexts have neither.
    struct Held
    {
        ServingVector vector;
        Bytes challenge;                     ///< The last AUTHENTICATION REQUEST
        Bytes eapResult;                     ///< For the SECURITY MODE COMMAND
        std::optional<NasSecurity> security; ///< Moves to the registry once a GUTI is assigned
        std::optional<Supi> supi;            ///< Is known once the HN has confirmed it
    };

    struct Context
    {
        ContextId id{};
        Peer ue{};
        Connection connection{};
        Peer home{};
        Suci suci;
        Phase phase{Phase::VECTOR};
        bool hasResynced{false};
        /// A resync took place in an earlier attempt; see CoreQuirks::continuesSameSuci.
        bool hadResynced{false};
        bool mayUseOldKeys{false}; ///< The request was verified, and no challenge has followed it
        uint8_t ngKsi{0};
        uint8_t eapIdentifier{0};
        uint8_t round{0}; ///< The number of ConfirmRequests since the last request for a vector
        uint8_t calls{0}; ///< The number of SubscriptionCalls that have been answered
        unsigned retransmissions{0};
        const SessionProtocol* protocol{nullptr}; ///< Is known once a vector has come
        Bytes session;                            ///< The state of the protocol's SN part
        internal::Box<Held> held;
        std::optional<uint32_t> oldTmsi; ///< From the GUTI in the request
        const Rules* timers{nullptr};    ///< As in RequestTerms
        MessageCounter sent;

        [[nodiscard]] Held& GetHeld()
        {
            return held.Provide();
        }

        [[nodiscard]] const Held& GetHeld() const
        {
            static const Held nothing{};
            return held ? *held : nothing;
        }
    };

    /// Makes the context for a request. It inherits some state from `open`, the UE's open context,
    /// unless that is null.
    [[nodiscard]] Context MakeContext(const RegistrationRequest& request,
                                      const Context* open) const;

    /// \param wrapper is null if the request came without protection
    void OnRequest(Step& step,
                   Context& context,
                   const RegistrationRequest& request,
                   const ProtectedMessage* wrapper,
                   double draw);

    /// Answers at once, and so opens no context.
    void OnServiceRequest(Step& step,
                          Message answer,
                          const ServiceRequest& request,
                          const ProtectedMessage* wrapper);
    void OnIdentity(Step& step, Context& context, const IdentityResponse& response);
    void OnSuci(Step& step, Context& context, ByteView identity);
    void OnResponse(Step& step, Context& context, const AuthenticationResponse& response);
    void OnFailure(Step& step, Context& context, const AuthenticationFailure& failure);
    void OnNgKsiInUse(Step& step, Context& context);
    void OnProtected(Step& step, Context& context, const ProtectedMessage& message);
    void OnVector(Step& step, Context& context, VectorReply& reply);
    void OnConfirmed(Step& step, Context& context, ConfirmReply& reply);
    void OnRefusal(Step& step, Context& context, Refusal& refusal);
    void OnAuthenticated(Step& step, Context& context, const Supi& supi, const AnchorKey& key);

    /// Does what the protocol has decided.
    /// \param kind is given to a message for the HN
    void Follow(Step& step, Context& context, session::SnMove move, MessageKind kind);

    /// Keeps the context under the next free id.
    Context& Open(Context&& context);
    void RequestVector(Step& step, Context& context);

    /// Starts the protocol's exchange, or starts it again, and returns the request for the HN.
    [[nodiscard]] VectorRequest StartExchange(Step& step, Context& context) const;

    /// Makes the next SubscriptionCall for an authenticated UE, or accepts it if none is left.
    void Subscribe(Step& step, Context& context);
    void OnSubscriptionAnswer(Step& step, const SubscriptionCall& answer);
    void Accept(Step& step, Context& context);
    [[nodiscard]] RegistrationAccept MakeAccept(const Context& context) const;

    /// Returns null if the context has no keys yet, or if a later registration has replaced them.
    [[nodiscard]] NasSecurity* FindSecurity(Context& context);
    [[nodiscard]] Context* FindContext(Peer ue);

    /// Enters a phase that waits for the UE.
    void AskUe(Step& step, Context& context, Phase phase);
    void Transmit(Step& step, Context& context);
    void AskHome(Step& step,
                 Context& context,
                 Phase phase,
                 MessageKind kind,
                 CoreMessage::Body body);
    static void TellHome(Step& step, Context& context, MessageKind kind, CoreMessage::Body body);

    /// \param security protects the message, unless it is null
    void Reject(Step& step,
                Context& context,
                const NasBody& reject = AuthenticationReject{},
                NasSecurity* security = nullptr);
    void RejectIdentity(Step& step, Context& context);
    void RejectForCongestion(Step& step, Context& context);

    /// Ends a context whose last timer has expired.
    void GiveUp(Step& step, Context& context);
    void Close(Step& step, Context& context);
    void StartTimer(Step& step, const Context& context) const;
    [[nodiscard]] static Timer GetTimer(Phase phase);
    [[nodiscard]] static uint8_t NextNgKsi(uint8_t ngKsi);

    Rules m_rules;
    std::shared_ptr<const ProtocolList> m_protocols;
    Plmn m_plmn;
    std::string m_name;
    std::vector<Plmn> m_homes;
    std::unordered_map<ContextId, Context> m_contexts;
    NumberMap<Peer, uint64_t> m_contextOfUe;
    GutiRegistry m_gutis;
    ContextId m_lastContext;
    uint8_t m_challenges{0}; ///< Counts challenges, to give each its EAP identifier
};

} // namespace ns3::aka

#endif // AKA_SN_ROLE_H
