// SPDX-License-Identifier: GPL-2.0-only

// The part of UeRole that runs a registration and its attempts (TS 24.501 5.5.1).

#include "ns3/aka-invariant.h"
#include "ns3/aka-ue-role.h"

namespace ns3::aka
{

namespace
{

/// Lets a registration end even where the network changes faster than an attempt can finish.
constexpr unsigned MAX_NETWORK_CHANGES = 100;

} // namespace

void
UeRole::BeginRegistration(Step& step)
{
    m_mobility.Stop(step, Timer::T3512);
    m_mobility.Stop(step, Timer::T3525);
    m_state = State::BACKING_OFF;
    ++m_registrations;
    m_attempts = 0;
    m_networkChanges = 0;
    m_deferrals = 0;
    step.events.emplace_back(event::RegistrationStarted{m_usim.GetHighestSqn()});
    if (!m_mobility.IsUsimValid())
    {
        EndRegistration(step, RegistrationOutcome::FAILED);
    }
}

void
UeRole::StartAttempt(Step& step)
{
    AKA_ASSERT(!m_mobility.IsRunning(Timer::T3510) && !m_mobility.IsRunning(Timer::T3520));
    OpenConnection();
    m_state = State::ATTEMPTING;
    ++m_attempts;
    if (!GetRules().GetUeQuirks().lacksT3520)
    {
        m_failedChallenges = 0;
    }
    m_sent = MessageCounter({m_index, m_registrations, m_attempts});
    m_awaitsChallenge = true;
    m_exchange.Provide();
    // The UE keeps its last SUCI only while T3519 runs.
    if (!m_mobility.IsRunning(Timer::T3519))
    {
        m_exchange->secrets.Wipe();
        m_exchange->suci.clear();
    }
    step.events.emplace_back(event::AttemptStarted{m_connection, GetServing()});
    if (auto& security = m_mobility.security; m_mobility.guti && security)
    {
        Send(step, MessageKind::REQUEST, security->Protect(step.crypto, MakeRequest()));
    }
    else
    {
        MakeSuci(step);
        Send(step, MessageKind::REQUEST, EncodeNasPdu({MakeRequest()}));
    }
    m_mobility.Start(step, Timer::T3510);
}

/// Makes a SUCI, unless the UE holds one that it may send again.
void
UeRole::MakeSuci(Step& step)
{
    if (!m_exchange->suci.empty())
    {
        return;
    }
    const SessionProtocol& protocol = *m_config->protocol;
    const Bytes memory = m_usim.memory;
    Concealed request =
        protocol.MakeIdentity({step.crypto, m_usim, *m_homeKey, GetServing(), m_attempts});
    NoteMemory(step, memory);
    m_exchange->suci = request.suci.Encode();
    m_exchange->secrets = request.secrets;
    request.secrets.Wipe();
    if (GetRules().reuseSuci && protocol.GetTraits().mayReuseSuci)
    {
        m_mobility.Start(step, Timer::T3519);
    }
}

RegistrationRequest
UeRole::MakeRequest() const
{
    const auto& guti = m_mobility.guti;
    return guti ? RegistrationRequest{guti->Encode(), m_mobility.ngKsi, m_isPeriodic}
                : RegistrationRequest{m_exchange->suci};
}

void
UeRole::OnIdentityRequest(Step& step)
{
    MakeSuci(step);
    Send(step, MessageKind::IDENTITY, EncodeNasPdu({IdentityResponse{m_exchange->suci}}));
    Message& response = step.messages.back();
    response.isRetransmission = response.id.repeat > 0;
}

void
UeRole::OnAccept(Step& step, NasSecurity& security, const RegistrationAccept& accept)
{
    const bool isRepeat = m_state == State::REGISTERED;
    Send(step,
         MessageKind::CLOSING,
         security.Protect(step.crypto, RegistrationComplete{}),
         isRepeat);
    m_mobility.guti = accept.guti;
    if (!accept.guti)
    {
        m_mobility.security.reset();
    }
    if (!isRepeat)
    {
        CloseAttempt(step, {m_connection, AttemptOutcome::SUCCEEDED});
        EndRegistration(step, RegistrationOutcome::SUCCEEDED);
    }
}

void
UeRole::OnReject(Step& step, const RegistrationReject& reject, bool isProtected)
{
    const event::AttemptEnded ended{m_connection, AttemptOutcome::REJECTED, reject.cause};
    if (reject.cause == Cause::IDENTITY_NOT_DERIVED)
    {
        m_mobility.Stop(step, Timer::T3519); // The same identity would only be refused again.
    }
    if (reject.cause == Cause::ILLEGAL_UE || reject.cause == Cause::ILLEGAL_ME ||
        reject.cause == Cause::SERVICES_NOT_ALLOWED)
    {
        OnIdentityReject(step, reject.cause, isProtected);
    }
    else if (const auto t3346 = m_mobility.FindT3346(step, reject, isProtected))
    {
        m_mobility.WaitForCongestion(step, *t3346);
        CloseAttempt(step, ended);
        if (++m_deferrals == GetRules().maxDeferrals)
        {
            EndRegistration(step, RegistrationOutcome::FAILED);
            m_mobility.WaitAfterFailure(step);
        }
    }
    else
    {
        FailAttempt(step, ended);
    }
}

void
UeRole::OnIdentityReject(Step& step, std::optional<Cause> cause, bool isProtected)
{
    const bool lacksT3247 = GetRules().GetUeQuirks().lacksT3247;
    const bool wasChallenged =
        m_mobility.IsRunning(Timer::T3516) || m_mobility.IsRunning(Timer::T3520);
    if (GetRules().BacksOff() && !lacksT3247 && !cause && !isProtected && !wasChallenged)
    {
        // TS 24.501 5.4.1.3.7 m
        step.Discard("it is an unprotected reject that follows no challenge");
        return;
    }
    m_mobility.ForgetGuti(step); // TS 24.501 5.4.1.3.5 and 5.5.1.2.5
    const event::AttemptEnded ended{m_connection, AttemptOutcome::REJECTED, cause};
    if (!GetRules().BacksOff() && !lacksT3247)
    {
        FailAttempt(step, ended);
        return;
    }
    CloseAttempt(step, ended);
    m_mobility.TakeIdentityReject(step, isProtected);
    EndRegistration(step, RegistrationOutcome::FAILED);
}

void
UeRole::OnNewArea(Step& step, UeMobility::Change change)
{
    m_isPeriodic = false;
    if (m_state == State::REGISTERED)
    {
        m_isRegistrationDue = true;
    }
    else if (HasBegunRegistration() && m_networkChanges < MAX_NETWORK_CHANGES)
    {
        ++m_networkChanges;
        // TS 24.501 5.5.1.1: an area of the same network resets the counter only between attempts.
        if (change == UeMobility::Change::NETWORK || m_state == State::BACKING_OFF)
        {
            m_mobility.ResetAttemptCounter(step);
        }
        if (m_state == State::ATTEMPTING)
        {
            CloseAttempt(step, {m_connection, AttemptOutcome::CHANGED_NETWORK});
        }
    }
    else if (m_state == State::ATTEMPTING)
    {
        FailAttempt(step, {m_connection, AttemptOutcome::CHANGED_NETWORK});
    }
}

void
UeRole::CloseAttempt(Step& step, const event::AttemptEnded& ended)
{
    AKA_ASSERT(m_state == State::ATTEMPTING);
    m_state = State::BACKING_OFF;
    m_mobility.Stop(step, Timer::T3510);
    m_mobility.Stop(step, Timer::T3520);
    ForgetChallenge(step);
    ForgetSession();
    m_exchange->authentication.reset();
    if (!m_mobility.IsRunning(Timer::T3519))
    {
        m_exchange->secrets.Wipe();
    }
    step.events.emplace_back(ended);
}

void
UeRole::FailAttempt(Step& step, const event::AttemptEnded& ended)
{
    CloseAttempt(step, ended);
    if (!m_mobility.CountFailure())
    {
        // A request with a GUTI is an update, whose failure leaves the GUTI (TS 24.501 5.5.1.3.7).
        EndRegistration(step, RegistrationOutcome::FAILED);
        m_mobility.WaitAfterFailure(step);
        return;
    }
    // A restart waits for a T3511 of zero length. That makes it a separate step, so the #21 is not
    // delayed by the time to compute the new SUCI.
    m_mobility.Start(step,
                     Timer::T3511,
                     ended.outcome == AttemptOutcome::RESTARTED ? std::optional(Duration::zero())
                                                                : std::nullopt);
}

void
UeRole::EndRegistration(Step& step, RegistrationOutcome outcome)
{
    AKA_ASSERT(m_state == State::BACKING_OFF);
    m_mobility.ResetAttemptCounter(step);
    if (m_exchange)
    {
        m_exchange->secrets.Wipe();
        m_exchange.reset();
    }
    m_isPeriodic = false;
    const bool hasSucceeded = outcome == RegistrationOutcome::SUCCEEDED;
    m_mobility.SetRegistered(step, hasSucceeded);
    m_state = hasSucceeded ? State::REGISTERED : State::IDLE;
    step.events.emplace_back(
        event::RegistrationEnded{outcome, m_attempts, hasSucceeded && m_security});
    if (GetRules().staysRegistered && hasSucceeded)
    {
        m_serviceTimeouts = 0;
        GoIdle(step);
    }
    else if (GetRules().staysRegistered)
    {
        m_isRegistrationDue = m_mobility.IsUsimValid();
    }
}

} // namespace ns3::aka
