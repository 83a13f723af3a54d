// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ue-role.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"

#include <utility>

namespace ns3::aka
{

namespace
{

/// Lets a registration end even where the network changes faster than an attempt can finish.
constexpr unsigned MAX_NETWORK_CHANGES = 100;

} // namespace

UeRole::UeRole(std::shared_ptr<const RoleConfig> config,
               const Subscriber& usim,
               std::shared_ptr<const HomePublicKey> homeKey,
               const Plmn& serving,
               uint32_t index)
    : m_config(std::move(config)),
      m_homeKey(std::move(homeKey)),
      m_usim(usim, m_config->rules.sqn),
      m_serving(serving),
      m_index(index)
{
}

void
UeRole::Register(Step& step)
{
    if (IsRegistering() || HasGivenUp())
    {
        return;
    }
    ++m_registrations;
    m_attempts = 0;
    m_failedAttempts = 0;
    m_networkChanges = 0;
    step.events.emplace_back(event::RegistrationStarted{m_usim.GetHighestSqn()});
    StartAttempt(step);
}

void
UeRole::Receive(Step& step, Connection connection, ByteView bytes)
{
    const auto message = DecodeNasPdu(bytes);
    if (!message)
    {
        step.Discard("it is malformed");
        return;
    }
    const auto* challenge = FindBody<AuthenticationRequest>(message);
    if (connection != m_connection ||
        (m_state != State::ATTEMPTING && m_state != State::REGISTERED))
    {
        step.Discard("its attempt has ended");
        if (challenge)
        {
            step.events.emplace_back(event::LateChallenge{connection});
        }
        return;
    }
    if (const auto* wrapper = FindBody<ProtectedMessage>(message))
    {
        OnProtected(step, *wrapper);
        return;
    }
    if (m_isSecured)
    {
        step.Discard("it is unprotected, and NAS security is on"); // TS 24.501 4.4.4.2
        return;
    }
    if (const auto* request = FindBody<IdentityRequest>(message);
        request && request->identityType == IdentityRequest::SUCI)
    {
        OnIdentityRequest(step);
    }
    else if (challenge)
    {
        OnChallenge(step, *challenge, bytes);
    }
    else if (const auto* reject = FindBody<RegistrationReject>(message))
    {
        OnReject(step, reject->cause);
    }
    else if (FindBody<AuthenticationReject>(message))
    {
        OnReject(step, std::nullopt);
    }
    else
    {
        step.Discard("a UE takes no such message without protection");
    }
}

void
UeRole::Expire(Step& step, Timer timer)
{
    if (!IsRunning(timer))
    {
        return;
    }
    m_running.reset(static_cast<size_t>(timer));
    if (timer == Timer::T3510 || timer == Timer::T3520)
    {
        FailAttempt(step,
                    {m_connection, AttemptOutcome::TIMED_OUT, std::nullopt, Describe(timer).name});
    }
    else if (timer == Timer::T3511)
    {
        StartAttempt(step);
    }
    else if (timer == Timer::T3516)
    {
        ForgetChallenge(step);
    }
    // The SUCI counts as kept for as long as T3519 runs.
}

void
UeRole::LoseLink(Step& step, Connection connection, AttemptOutcome outcome)
{
    if (m_state == State::ATTEMPTING && connection == m_connection)
    {
        FailAttempt(step, {m_connection, outcome}); // TS 24.501 5.5.1.2.7 e
    }
}

void
UeRole::Camp(Step& step, const Plmn& serving)
{
    m_serving = serving;
    if (m_state == State::REGISTERED)
    {
        Register(step);
    }
    else if (IsRegistering() && m_networkChanges < MAX_NETWORK_CHANGES)
    {
        // TS 24.501 5.5.1.1: a new network resets the attempt counter, which also drops the SUCI.
        ++m_networkChanges;
        m_failedAttempts = 0;
        Stop(step, Timer::T3511);
        Stop(step, Timer::T3519);
        if (m_state == State::ATTEMPTING)
        {
            CloseAttempt(step, {m_connection, AttemptOutcome::CHANGED_NETWORK});
        }
        StartAttempt(step);
    }
    else if (m_state == State::ATTEMPTING)
    {
        FailAttempt(step, {m_connection, AttemptOutcome::CHANGED_NETWORK});
    }
}

void
UeRole::SwitchOff(Step& step)
{
    if (m_state == State::ATTEMPTING)
    {
        CloseAttempt(step, {m_connection, AttemptOutcome::SWITCHED_OFF});
    }
    if (IsRegistering())
    {
        EndRegistration(step, RegistrationOutcome::UNFINISHED);
    }
    m_state = State::IDLE;
}

void
UeRole::StartAttempt(Step& step)
{
    AKA_ASSERT(!IsRunning(Timer::T3510) && !IsRunning(Timer::T3511) && !IsRunning(Timer::T3520));
    if (m_guti && m_isSecured && m_security)
    {
        m_oldSecurity = m_security;
        m_oldNgKsi = m_ngKsi;
    }
    m_state = State::ATTEMPTING;
    ++m_connection;
    ++m_attempts;
    if (!IsUeransim())
    {
        m_failedChallenges = 0;
    }
    m_sent = MessageCounter({m_index, m_registrations, m_attempts});
    m_isSecured = false;
    m_awaitsChallenge = true;
    m_security.reset();
    if (!IsRunning(Timer::T3519))
    {
        m_secrets.Wipe();
        m_suci.clear();
    }
    step.events.emplace_back(event::AttemptStarted{m_connection, m_serving});
    if (m_guti && m_oldSecurity)
    {
        Send(step, MessageKind::REQUEST, m_oldSecurity->Protect(step.crypto, MakeRequest()));
    }
    else
    {
        MakeSuci(step);
        Send(step, MessageKind::REQUEST, EncodeNasPdu({MakeRequest()}));
    }
    Start(step, Timer::T3510);
}

/// Makes a SUCI, unless the UE holds one that it may send again.
void
UeRole::MakeSuci(Step& step)
{
    if (!m_suci.empty())
    {
        return;
    }
    const SessionProtocol& protocol = *m_config->protocol;
    Concealed request = protocol.StartUe(step.crypto, m_usim, *m_homeKey, m_serving);
    m_suci = request.suci.Encode();
    m_secrets = request.secrets;
    request.secrets.Wipe();
    if (m_config->rules.reuseSuci && protocol.GetTraits().mayReuseSuci)
    {
        Start(step, Timer::T3519);
    }
}

RegistrationRequest
UeRole::MakeRequest() const
{
    return m_guti ? RegistrationRequest{m_guti->Encode(), m_oldNgKsi} : RegistrationRequest{m_suci};
}

void
UeRole::ForgetGuti()
{
    m_guti.reset();
    m_oldSecurity.reset();
}

void
UeRole::CloseAttempt(Step& step, const event::AttemptEnded& ended)
{
    AKA_ASSERT(m_state == State::ATTEMPTING);
    Stop(step, Timer::T3510);
    Stop(step, Timer::T3520);
    ForgetChallenge(step);
    ForgetSession();
    m_anchorKey.reset();
    if (!IsRunning(Timer::T3519))
    {
        m_secrets.Wipe();
    }
    step.events.emplace_back(ended);
}

void
UeRole::FailAttempt(Step& step, const event::AttemptEnded& ended)
{
    CloseAttempt(step, ended);
    AKA_ASSERT(m_failedAttempts < m_attempts);
    if (++m_failedAttempts >= m_config->rules.maxAttempts)
    {
        EndRegistration(step, RegistrationOutcome::FAILED);
        return;
    }
    m_state = State::BACKING_OFF;
    // A restart is a step of its own, so that the #21 does not wait for the new SUCI.
    Start(step,
          Timer::T3511,
          ended.outcome == AttemptOutcome::RESTARTED ? std::optional(Duration::zero())
                                                     : std::nullopt);
}

void
UeRole::EndRegistration(Step& step, RegistrationOutcome outcome)
{
    AKA_ASSERT(IsRegistering() && m_attempts > 0);
    Stop(step, Timer::T3511);
    Stop(step, Timer::T3519);
    m_secrets.Wipe();
    m_suci = Bytes();
    const bool hasSucceeded = outcome == RegistrationOutcome::SUCCEEDED;
    if (!hasSucceeded)
    {
        ForgetGuti(); // TS 24.501 5.5.1.2.7
    }
    m_state = hasSucceeded ? State::REGISTERED : State::IDLE;
    step.events.emplace_back(
        event::RegistrationEnded{outcome, m_attempts, hasSucceeded && m_security});
}

void
UeRole::OnReject(Step& step, std::optional<Cause> cause)
{
    const bool isAboutIdentity = !cause || cause == Cause::SERVICES_NOT_ALLOWED;
    if (isAboutIdentity)
    {
        ForgetGuti(); // TS 24.501 5.4.1.3.5 and 5.5.1.2.5
    }
    if (!isAboutIdentity || !IsUeransim())
    {
        FailAttempt(step, {m_connection, AttemptOutcome::REJECTED, cause});
        return;
    }
    CloseAttempt(step, {m_connection, AttemptOutcome::REJECTED, cause});
    EndRegistration(step, RegistrationOutcome::FAILED);
    m_state = State::GIVEN_UP;
}

void
UeRole::OnIdentityRequest(Step& step)
{
    MakeSuci(step);
    Send(step, MessageKind::IDENTITY, EncodeNasPdu({IdentityResponse{m_suci}}));
    Message& response = step.messages.back();
    response.isRetransmission = response.id.repeat > 0;
}

void
UeRole::OnProtected(Step& step, const ProtectedMessage& message)
{
    if (!m_security && m_anchorKey)
    {
        m_security.emplace(step.crypto, *m_anchorKey, m_usim.GetSupi(), Direction::UPLINK);
    }
    // Once the UE has accepted a challenge, the old keys no longer serve in this attempt.
    auto& security = m_security ? m_security : m_oldSecurity;
    const auto inner = DecodeNasPdu(message.message);
    const bool isCommand =
        FindBody<SecurityModeCommand>(inner) && m_state == State::ATTEMPTING && m_security;
    // Real cores repeat a SECURITY MODE COMMAND with its old COUNT, and need an answer to it.
    if (!security || (security->IsReplay(message) && !isCommand))
    {
        step.Discard(security ? "it repeats a NAS COUNT" : "there is no key to verify it with");
        return;
    }
    if (security->IsReplay(message) ? !security->HasValidMac(step.crypto, message)
                                    : !security->Verify(step.crypto, message))
    {
        step.Discard("it fails the integrity check");
        step.events.emplace_back(event::BadNasMac{});
        return;
    }
    const bool wasSecured = std::exchange(m_isSecured, true);
    if (isCommand)
    {
        ForgetChallenge(step);
        Send(step,
             MessageKind::CONFIRMATION,
             security->Protect(step.crypto, SecurityModeComplete{EncodeNasPdu({MakeRequest()})}),
             wasSecured);
    }
    else if (const auto* accept = FindBody<RegistrationAccept>(inner))
    {
        OnAccept(step, *security, *accept);
    }
    else
    {
        step.Discard("the UE does not expect it");
    }
}

void
UeRole::OnAccept(Step& step, NasSecurity& security, const RegistrationAccept& accept)
{
    const bool isRepeat = m_state == State::REGISTERED;
    Send(step,
         MessageKind::CLOSING,
         security.Protect(step.crypto, RegistrationComplete{}),
         isRepeat);
    if (!isRepeat)
    {
        CloseAttempt(step, {m_connection, AttemptOutcome::SUCCEEDED});
        EndRegistration(step, RegistrationOutcome::SUCCEEDED);
    }
    m_guti = accept.guti;
    if (!m_guti)
    {
        m_oldSecurity.reset();
    }
}

void
UeRole::Send(Step& step, MessageKind kind, Bytes bytes, bool isRepeat)
{
    step.messages.push_back(
        {Link::RADIO, kind, 0, m_connection, std::move(bytes), isRepeat, m_sent.Next(kind)});
}

void
UeRole::Start(Step& step, Timer timer, std::optional<Duration> duration)
{
    AKA_ASSERT(Describe(timer).role == RoleKind::UE);
    m_running.set(static_cast<size_t>(timer));
    step.timers.push_back({timer, 0, duration.value_or(m_config->rules[timer])});
}

void
UeRole::Stop(Step& step, Timer timer)
{
    if (IsRunning(timer))
    {
        m_running.reset(static_cast<size_t>(timer));
        step.timers.push_back({timer, 0, std::nullopt});
    }
}

bool
UeRole::IsRunning(Timer timer) const
{
    return m_running.test(static_cast<size_t>(timer));
}

bool
UeRole::IsUeransim() const
{
    return m_config->rules.ue == UeRules::UERANSIM;
}

void
UeRole::AppendState(Bytes& out) const
{
    StateWriter write(out);
    write(m_usim.GetHighestSqn().Encode(),
          m_usim.GetSlots(),
          m_serving,
          m_state,
          m_running.to_ulong(),
          m_connection);
    write(m_failedAttempts, m_networkChanges, m_awaitsChallenge);
    write(m_attempts, m_suci, m_secrets.ephemeralKey, m_secrets.hidden, m_session);
    write(m_failedChallenges, m_isSecured, m_keptChallenge, m_keptAnswer, m_anchorKey, m_security);
    if (m_guti)
    {
        write(m_guti->tmsi, m_oldSecurity, m_oldNgKsi, m_ngKsi);
    }
}

} // namespace ns3::aka
