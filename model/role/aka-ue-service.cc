// SPDX-License-Identifier: GPL-2.0-only

// The part of UeRole that sends SERVICE REQUESTs while the UE stays registered (TS 24.501 5.6.1).

#include "ns3/aka-invariant.h"
#include "ns3/aka-ue-role.h"

namespace ns3::aka
{

namespace
{

constexpr uint8_t MAX_SERVICE_TIMEOUTS = 5; // TS 24.501 5.6.1.7

} // namespace

void
UeRole::GoIdle(Step& step)
{
    m_state = State::REGISTERED;
    m_mobility.Start(step, Timer::T3512); // TS 24.501 5.3.7
    // Timer::PAUSE keeps running during a registration. It is restarted only if it has expired
    // meanwhile.
    if (m_mobility.guti && !m_mobility.IsRunning(Timer::PAUSE))
    {
        m_mobility.Start(step, Timer::PAUSE, step.chance->Draw(Timer::PAUSE));
    }
}

void
UeRole::RequestService(Step& step)
{
    OpenConnection();
    const auto& guti = m_mobility.guti;
    AKA_ASSERT(guti && m_mobility.security);
    m_state = State::REQUESTING_SERVICE;
    m_sent = MessageCounter({m_index, m_registrations, m_connection});
    step.events.emplace_back(event::ServiceStarted{m_connection});
    const ServiceRequest request{static_cast<uint16_t>(guti->amf), guti->tmsi, m_mobility.ngKsi};
    Send(step, MessageKind::SERVICE, m_mobility.security->Protect(step.crypto, request));
    m_mobility.Stop(step, Timer::T3512);
    // TS 24.501 10.2 gives T3517 the value of T3510 on each kind of access.
    m_mobility.Start(step, Timer::T3517, GetRules()[Timer::T3510]);
}

void
UeRole::EndService(Step& step, AttemptOutcome outcome)
{
    AKA_ASSERT(m_state == State::REQUESTING_SERVICE);
    m_mobility.Stop(step, Timer::T3517);
    step.events.emplace_back(event::ServiceEnded{m_connection, outcome});
    if (outcome == AttemptOutcome::SUCCEEDED)
    {
        m_serviceTimeouts = 0;
    }
    else if (outcome == AttemptOutcome::TIMED_OUT && ++m_serviceTimeouts >= MAX_SERVICE_TIMEOUTS)
    {
        m_serviceTimeouts = MAX_SERVICE_TIMEOUTS;
        m_mobility.Start(step, Timer::T3525);
    }
    GoIdle(step);
}

void
UeRole::OnServiceReject(Step& step, Cause cause)
{
    EndService(step, AttemptOutcome::REJECTED);
    if (cause == Cause::IDENTITY_NOT_DERIVED) // TS 24.501 5.6.1.5
    {
        m_mobility.ForgetGuti(step);
        m_state = State::IDLE;
        m_isRegistrationDue = true;
    }
}

} // namespace ns3::aka
