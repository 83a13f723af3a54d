// SPDX-License-Identifier: GPL-2.0-only

// The part of UeRole that takes its inputs, and passes each to a procedure.

#include "ns3/aka-ue-role.h"

#include "ns3/aka-state-writer.h"

#include <utility>

namespace ns3::aka
{

UeRole::UeRole(std::shared_ptr<const RoleConfig> config,
               const Subscriber& usim,
               std::shared_ptr<const HomePublicKey> homeKey,
               const UePlace& place,
               uint32_t index)
    : m_config(std::move(config)),
      m_homeKey(std::move(homeKey)),
      m_usim(usim, m_config->rules.sqn),
      m_mobility(m_config->rules, place),
      m_index(index)
{
}

void
UeRole::Register(Step& step)
{
    if (!IsRegistering() && !HasGivenUp())
    {
        m_isRegistrationDue = true;
        Proceed(step);
    }
}

void
UeRole::Proceed(Step& step)
{
    if (m_state == State::ATTEMPTING || m_state == State::REQUESTING_SERVICE ||
        m_mobility.IsHeldBack())
    {
        return;
    }
    if (std::exchange(m_isRegistrationDue, false))
    {
        BeginRegistration(step);
    }
    if (m_state == State::BACKING_OFF && m_mobility.PassAccessControl(step))
    {
        StartAttempt(step);
    }
    else if (m_state == State::REGISTERED && GetRules().staysRegistered && m_mobility.guti &&
             !m_mobility.IsRunning(Timer::PAUSE) && !m_mobility.IsRunning(Timer::T3525))
    {
        RequestService(step);
    }
}

void
UeRole::Resume(Step& step, bool wasHeldBack)
{
    if (wasHeldBack && !m_mobility.IsHeldBack() && !IsActive())
    {
        step.events.emplace_back(event::BackOffEnded{});
    }
    Proceed(step);
}

void
UeRole::Receive(Step& step, Connection connection, ByteView bytes)
{
    const auto message = DecodeNasPdu(bytes);
    if (!message)
    {
        step.Discard("it is malformed");
    }
    else if (connection != m_connection || m_state == State::IDLE || m_state == State::BACKING_OFF)
    {
        step.Discard("its attempt has ended");
        if (FindBody<AuthenticationRequest>(message))
        {
            step.events.emplace_back(event::LateChallenge{connection});
        }
    }
    else if (const auto* wrapper = FindBody<ProtectedMessage>(message))
    {
        OnProtected(step, *wrapper);
    }
    else if (m_isSecured)
    {
        step.Discard("it is unprotected, and NAS security is on"); // TS 24.501 4.4.4.2
    }
    else
    {
        OnPlain(step, message, bytes);
    }
}

void
UeRole::OnPlain(Step& step, const std::optional<NasPdu>& message, ByteView bytes)
{
    const bool isAttempting = m_state == State::ATTEMPTING;
    if (const auto* request = FindBody<IdentityRequest>(message);
        isAttempting && request && request->identityType == IdentityRequest::SUCI)
    {
        OnIdentityRequest(step);
    }
    else if (const auto* challenge = FindBody<AuthenticationRequest>(message);
             isAttempting && challenge)
    {
        OnChallenge(step, *challenge, bytes);
    }
    else if (!TakeReject(step, message, false))
    {
        step.Discard("the UE does not expect it without protection");
    }
}

void
UeRole::OnProtected(Step& step, const ProtectedMessage& message)
{
    if (!m_security && m_state == State::ATTEMPTING && GetAuthentication().anchorKey)
    {
        m_security.emplace(step.crypto,
                           *GetAuthentication().anchorKey,
                           m_usim.GetSupi(),
                           Direction::UPLINK);
    }
    // Once the UE has accepted a challenge, the old keys no longer serve in this attempt.
    auto& security = m_security ? m_security : m_mobility.security;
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
    const bool requestsService = m_state == State::REQUESTING_SERVICE;
    if (isCommand)
    {
        if (!wasSecured && !TakeLastWord(step, FindBody<SecurityModeCommand>(inner)->eapResult))
        {
            return;
        }
        ForgetChallenge(step);
        Send(step,
             MessageKind::CONFIRMATION,
             security->Protect(step.crypto, SecurityModeComplete{EncodeNasPdu({MakeRequest()})}),
             wasSecured);
    }
    else if (const auto* accept = FindBody<RegistrationAccept>(inner); accept && !requestsService)
    {
        OnAccept(step, *security, *accept);
    }
    else if (FindBody<ServiceAccept>(inner) && requestsService)
    {
        EndService(step, AttemptOutcome::SUCCEEDED);
        Proceed(step);
    }
    else if (!TakeReject(step, inner, true))
    {
        step.Discard("the UE does not expect it");
    }
}

bool
UeRole::TakeReject(Step& step, const std::optional<NasPdu>& message, bool isProtected)
{
    const bool isAttempting = m_state == State::ATTEMPTING;
    if (const auto* reject = FindBody<RegistrationReject>(message); reject && isAttempting)
    {
        OnReject(step, *reject, isProtected);
    }
    else if (FindBody<AuthenticationReject>(message) && isAttempting)
    {
        OnIdentityReject(step, std::nullopt, isProtected);
    }
    else if (const auto* ofService = FindBody<ServiceReject>(message);
             ofService && m_state == State::REQUESTING_SERVICE)
    {
        OnServiceReject(step, ofService->cause);
    }
    else
    {
        return false;
    }
    Proceed(step);
    return true;
}

void
UeRole::Expire(Step& step, Timer timer)
{
    const bool wasHeldBack = m_mobility.IsHeldBack();
    if (!m_mobility.NoteExpiry(timer))
    {
        return;
    }
    if (timer == Timer::T3510 || timer == Timer::T3520)
    {
        FailAttempt(step,
                    {m_connection, AttemptOutcome::TIMED_OUT, std::nullopt, Describe(timer).name});
        if (timer == Timer::T3520)
        {
            m_mobility.BarCell(step); // TS 24.501 5.4.1.3.7 g
        }
    }
    else if (timer == Timer::T3516)
    {
        ForgetChallenge(step);
    }
    else if (timer == Timer::T3517)
    {
        EndService(step, AttemptOutcome::TIMED_OUT);
    }
    else if (timer == Timer::T3512 && !m_isRegistrationDue)
    {
        m_isRegistrationDue = m_isPeriodic = true;
    }
    // The other timers need no action here: the UE was only waiting for them to stop.
    Resume(step, wasHeldBack);
}

void
UeRole::LoseLink(Step& step, Connection connection, AttemptOutcome outcome)
{
    if (connection == m_connection && m_state == State::ATTEMPTING)
    {
        FailAttempt(step, {m_connection, outcome}); // TS 24.501 5.5.1.2.7 e
    }
    else if (connection == m_connection && m_state == State::REQUESTING_SERVICE)
    {
        EndService(step, outcome);
        Proceed(step);
    }
}

void
UeRole::Camp(Step& step, const UePlace& place)
{
    const bool wasHeldBack = m_mobility.IsHeldBack();
    if (const auto change = m_mobility.MoveTo(step, place); change != UeMobility::Change::CELL)
    {
        if (m_state == State::REQUESTING_SERVICE)
        {
            EndService(step, AttemptOutcome::CHANGED_NETWORK);
        }
        OnNewArea(step, change);
    }
    Resume(step, wasHeldBack);
}

void
UeRole::SwitchOff(Step& step)
{
    if (m_state == State::ATTEMPTING)
    {
        CloseAttempt(step, {m_connection, AttemptOutcome::SWITCHED_OFF});
    }
    else if (m_state == State::REQUESTING_SERVICE)
    {
        EndService(step, AttemptOutcome::SWITCHED_OFF);
    }
    if (HasBegunRegistration())
    {
        EndRegistration(step, RegistrationOutcome::UNFINISHED);
    }
    m_mobility.StopAll(step);
    m_isRegistrationDue = false;
    m_state = State::IDLE;
}

void
UeRole::OpenConnection()
{
    if (m_mobility.guti && m_isSecured && m_security)
    {
        m_mobility.security = m_security;
        m_mobility.ngKsi = m_ngKsi;
    }
    ++m_connection;
    m_isSecured = false;
    m_security.reset();
}

void
UeRole::Send(Step& step, MessageKind kind, Bytes bytes, bool isRepeat)
{
    step.messages.push_back(
        {Link::RADIO, kind, 0, m_connection, std::move(bytes), isRepeat, m_sent.Next(kind)});
}

void
UeRole::AppendState(Bytes& out) const
{
    m_mobility.AppendState(out);
    StateWriter write(out);
    write(m_usim.GetHighestSqn().Encode(), m_usim.GetSlots(), m_usim.memory, m_state, m_connection);
    write(m_isRegistrationDue, m_isPeriodic, m_serviceTimeouts, m_deferrals);
    write(m_networkChanges, m_awaitsChallenge);
    write(m_attempts, m_failedChallenges, m_isSecured, m_security);
    const Exchange exchange = m_exchange ? *m_exchange : Exchange();
    write(exchange.suci, exchange.secrets.ephemeralKey, exchange.secrets.hidden);
    const Authentication a = exchange.authentication ? *exchange.authentication : Authentication();
    write(a.anchorKey, a.session, a.keptChallenge, a.keptAnswer);
    if (m_mobility.guti)
    {
        write(m_ngKsi);
    }
}

} // namespace ns3::aka
