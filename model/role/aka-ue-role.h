// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_UE_ROLE_H
#define AKA_UE_ROLE_H

#include "ns3/aka-nas-security.h"
#include "ns3/aka-step.h"

#include <bitset>

namespace ns3::aka
{

/// A UE with its USIM: registrations, their attempts, and the timers of TS 24.501.
class UeRole
{
  public:
    /// \param index goes into the MessageId of what the UE sends, and nowhere else
    UeRole(std::shared_ptr<const RoleConfig> config,
           const Subscriber& usim,
           std::shared_ptr<const HomePublicKey> homeKey,
           const Plmn& serving,
           uint32_t index = 0);

    /// Begins a registration, unless one is under way or the UE has given up.
    void Register(Step& step);

    void Receive(Step& step, Connection connection, ByteView bytes);
    void Expire(Step& step, Timer timer);

    /// Ends the attempt on that connection, if it is still under way, because the link has failed.
    void LoseLink(Step& step, Connection connection, AttemptOutcome outcome);

    /// Enters another serving network or tracking area. A registered UE registers there. One that
    /// is registering begins a new attempt at once, with its attempt counter reset.
    void Camp(Step& step, const Plmn& serving);

    void SwitchOff(Step& step);

    [[nodiscard]] bool IsRegistering() const
    {
        return m_state == State::ATTEMPTING || m_state == State::BACKING_OFF;
    }

    /// Whether a reject has made it stop registering permanently, as UERANSIM does.
    [[nodiscard]] bool HasGivenUp() const
    {
        return m_state == State::GIVEN_UP;
    }

    [[nodiscard]] const Usim& GetUsim() const
    {
        return m_usim;
    }

    [[nodiscard]] const Plmn& GetServingNetwork() const
    {
        return m_serving;
    }

    [[nodiscard]] const std::optional<Guti>& GetGuti() const
    {
        return m_guti;
    }

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const;

  private:
    enum class State : uint8_t
    {
        IDLE,
        ATTEMPTING,
        BACKING_OFF,
        REGISTERED,
        GIVEN_UP,
    };

    void StartAttempt(Step& step);
    void MakeSuci(Step& step);
    [[nodiscard]] RegistrationRequest MakeRequest() const;
    void CloseAttempt(Step& step, const event::AttemptEnded& ended);
    void FailAttempt(Step& step, const event::AttemptEnded& ended);
    void EndRegistration(Step& step, RegistrationOutcome outcome);

    /// \param cause is empty for an AUTHENTICATION REJECT
    void OnReject(Step& step, std::optional<Cause> cause);
    void OnIdentityRequest(Step& step);
    void OnChallenge(Step& step, const AuthenticationRequest& request, ByteView bytes);
    [[nodiscard]] session::UeMove AskProtocol(Step& step, const AuthenticationRequest& request);
    void OnAccepted(Step& step, const AnchorKey& anchorKey, uint8_t ngKsi);
    void OnRefused(Step& step, const Refused& refused, uint8_t eapIdentifier, bool wasAccepted);
    void OnProtected(Step& step, const ProtectedMessage& message);
    void OnAccept(Step& step, NasSecurity& security, const RegistrationAccept& accept);
    void AnswerChallenge(Step& step, bool isRepeat);
    void ForgetChallenge(Step& step);
    void ForgetSession();
    void ForgetGuti();

    void Send(Step& step, MessageKind kind, Bytes bytes, bool isRepeat = false);
    void Start(Step& step, Timer timer, std::optional<Duration> duration = std::nullopt);
    void Stop(Step& step, Timer timer);
    [[nodiscard]] bool IsRunning(Timer timer) const;
    [[nodiscard]] bool IsUeransim() const;

    std::shared_ptr<const RoleConfig> m_config;
    std::shared_ptr<const HomePublicKey> m_homeKey;
    Usim m_usim;
    Plmn m_serving;
    State m_state{State::IDLE};
    std::bitset<UE_TIMERS> m_running;
    Connection m_connection{0};
    uint32_t m_index;
    uint32_t m_registrations{0};
    uint8_t m_failedChallenges{0}; ///< Consecutive ones, which UERANSIM counts across attempts
    std::optional<Guti> m_guti;
    std::optional<NasSecurity> m_oldSecurity; ///< From an earlier attempt; is kept with a GUTI
    uint8_t m_oldNgKsi{NO_NG_KSI};

    // The state of the current registration
    unsigned m_attempts{0};
    unsigned m_failedAttempts{0}; ///< The registration attempt counter of TS 24.501 5.5.1.1
    unsigned m_networkChanges{0};
    Bytes m_suci; ///< Encoded; stays empty while the UE gets by with its GUTI
    UeSecrets m_secrets;

    // The state of the current attempt
    MessageCounter m_sent;
    bool m_isSecured{false};       ///< A protected message has been verified
    bool m_awaitsChallenge{false}; ///< None has been accepted, or #71 has asked for another
    Bytes m_session;               ///< The state of the protocol's UE part
    Bytes m_keptChallenge;
    Bytes m_keptAnswer;
    std::optional<AnchorKey> m_anchorKey;
    uint8_t m_ngKsi{NO_NG_KSI};
    std::optional<NasSecurity> m_security; ///< From this attempt's challenge
};

} // namespace ns3::aka

#endif // AKA_UE_ROLE_H
