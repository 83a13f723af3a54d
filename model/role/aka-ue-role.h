// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_UE_ROLE_H
#define AKA_UE_ROLE_H

#include "ns3/aka-ue-mobility.h"

namespace ns3::aka
{

/// A UE with its USIM. It runs the procedures of TS 24.501 for registration, authentication and
/// service requests, whenever its UeMobility allows.
class UeRole
{
  public:
    /// \param index goes into the MessageId of what the UE sends, and nowhere else
    UeRole(std::shared_ptr<const RoleConfig> config,
           const Subscriber& usim,
           std::shared_ptr<const HomePublicKey> homeKey,
           const UePlace& place,
           uint32_t index = 0);

    /// Replaces the USIM, as between two registrations.
    void SetUsim(Usim usim)
    {
        m_usim = std::move(usim);
    }

    /// Gives the USIM the first memory of its protocol.
    void Provision(Bytes memory)
    {
        m_usim.memory = std::move(memory);
    }

    /// Begins a registration as soon as no timer forbids it, unless one is under way or the UE has
    /// given up.
    void Register(Step& step);

    void Receive(Step& step, Connection connection, ByteView bytes);
    void Expire(Step& step, Timer timer);

    /// Ends the procedure on that connection, if it is still under way, because the link has
    /// failed.
    void LoseLink(Step& step, Connection connection, AttemptOutcome outcome);

    /// Enters another cell. If that is in another network or tracking area, a registered UE
    /// registers there, and one that is registering begins a new attempt.
    void Camp(Step& step, const UePlace& place);

    void SwitchOff(Step& step);

    /// Whether a registration is under way, or waits for a timer before it can begin.
    [[nodiscard]] bool IsRegistering() const
    {
        return HasBegunRegistration() || m_isRegistrationDue;
    }

    [[nodiscard]] bool IsRegistered() const
    {
        return m_state == State::REGISTERED;
    }

    /// Whether the UE has anything left to do of its own accord.
    [[nodiscard]] bool IsActive() const
    {
        return IsRegistering() || m_state == State::REQUESTING_SERVICE ||
               (m_state == State::REGISTERED && GetRules().staysRegistered);
    }

    /// Whether a reject has made the UE stop registering permanently, as UERANSIM does. A standard
    /// UE with an invalid USIM still begins registrations, and fails each at once.
    [[nodiscard]] bool HasGivenUp() const
    {
        return !m_mobility.IsUsimValid() && GetRules().GetUeQuirks().lacksT3247;
    }

    [[nodiscard]] const Usim& GetUsim() const
    {
        return m_usim;
    }

    [[nodiscard]] const UeMobility& GetMobility() const
    {
        return m_mobility;
    }

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const;

  private:
    enum class State : uint8_t
    {
        IDLE,
        ATTEMPTING,
        BACKING_OFF, ///< A registration has begun, and waits for its next attempt
        REGISTERED,
        REQUESTING_SERVICE,
    };

    /// The state that exists only during an attempt, from its first challenge on.
    struct Authentication
    {
        std::optional<AnchorKey> anchorKey;
        Bytes session; ///< The state of the protocol's UE part
        Bytes keptChallenge;
        Bytes keptAnswer;
    };

    /// The state that exists only during a registration, from its first attempt on.
    struct Exchange
    {
        Bytes suci; ///< The encoded SUCI, which stays empty while the UE needs only its GUTI
        UeSecrets secrets;
        internal::Box<Authentication> authentication;
    };

    /// Begins whichever procedure is due, unless one is under way or a timer forbids it.
    void Proceed(Step& step);

    /// Calls Proceed() after an input that may have ended a wait.
    void Resume(Step& step, bool wasHeldBack);

    void OpenConnection();
    void OnPlain(Step& step, const std::optional<NasPdu>& message, ByteView bytes);
    void OnProtected(Step& step, const ProtectedMessage& message);

    /// Handles a reject of any kind. Returns false if the message is not one that the UE can take
    /// now.
    [[nodiscard]] bool TakeReject(Step& step,
                                  const std::optional<NasPdu>& message,
                                  bool isProtected);

    void Send(Step& step, MessageKind kind, Bytes bytes, bool isRepeat = false);

    // The registration procedure, in aka-ue-registration.cc
    void BeginRegistration(Step& step);
    void StartAttempt(Step& step);
    void MakeSuci(Step& step);
    [[nodiscard]] RegistrationRequest MakeRequest() const;
    void OnIdentityRequest(Step& step);
    void OnAccept(Step& step, NasSecurity& security, const RegistrationAccept& accept);
    void OnReject(Step& step, const RegistrationReject& reject, bool isProtected);

    /// \param cause is empty for an AUTHENTICATION REJECT
    void OnIdentityReject(Step& step, std::optional<Cause> cause, bool isProtected);
    void OnNewArea(Step& step, UeMobility::Change change);
    void CloseAttempt(Step& step, const event::AttemptEnded& ended);
    void FailAttempt(Step& step, const event::AttemptEnded& ended);
    void EndRegistration(Step& step, RegistrationOutcome outcome);

    // The authentication procedure, in aka-ue-challenge.cc
    void OnChallenge(Step& step, const AuthenticationRequest& request, ByteView bytes);
    [[nodiscard]] session::UeMove AskProtocol(Step& step, const AuthenticationRequest& request);

    /// Passes the HN's final message to SessionProtocol::FinishUe(). Returns false if the protocol
    /// refuses it, which fails the attempt.
    [[nodiscard]] bool TakeLastWord(Step& step, ByteView lastWord);

    /// Reports an event if the protocol has changed the USIM's memory.
    void NoteMemory(Step& step, const Bytes& before) const;
    void OnAccepted(Step& step, const AnchorKey& anchorKey, uint8_t ngKsi);
    void OnRefused(Step& step, const Refused& refused, uint8_t eapIdentifier, bool wasAccepted);
    void AnswerChallenge(Step& step, bool isRepeat);
    void ForgetChallenge(Step& step);
    void ForgetSession();

    // The service request procedure, in aka-ue-service.cc
    void GoIdle(Step& step);
    void RequestService(Step& step);
    void EndService(Step& step, AttemptOutcome outcome);
    void OnServiceReject(Step& step, Cause cause);

    [[nodiscard]] bool HasBegunRegistration() const
    {
        return m_state == State::ATTEMPTING || m_state == State::BACKING_OFF;
    }

    /// Call it only during an attempt.
    [[nodiscard]] Authentication& GetAuthentication()
    {
        return m_exchange->authentication.Provide();
    }

    [[nodiscard]] const Rules& GetRules() const
    {
        return m_config->rules;
    }

    [[nodiscard]] const Plmn& GetServing() const
    {
        return m_mobility.GetPlace().serving;
    }

    std::shared_ptr<const RoleConfig> m_config;
    std::shared_ptr<const HomePublicKey> m_homeKey;
    Usim m_usim;
    UeMobility m_mobility;
    Connection m_connection{0};
    uint32_t m_index;
    uint32_t m_registrations{0};
    State m_state{State::IDLE};
    bool m_isRegistrationDue{false};
    uint8_t m_failedChallenges{0}; ///< Consecutive failures; UERANSIM counts them across attempts
    uint8_t m_serviceTimeouts{0};  ///< The service request attempt counter of TS 24.501 5.6.1.1

    // The state of the current registration
    unsigned m_attempts{0};
    uint8_t m_networkChanges{0};
    uint8_t m_deferrals{0}; ///< How often T3346 has deferred the registration
    bool m_isPeriodic{false};
    internal::Box<Exchange> m_exchange;

    // The state of the current connection
    MessageCounter m_sent;
    std::optional<NasSecurity> m_security; ///< From this attempt's challenge
    uint8_t m_ngKsi{NO_NG_KSI};
    bool m_isSecured{false}; ///< A protected message has been verified
    /// No challenge has been checked yet, or #71 has asked for another.
    bool m_awaitsChallenge{false};
};

} // namespace ns3::aka

#endif // AKA_UE_ROLE_H
