// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ue-mobility.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"

#include <utility>

namespace ns3::aka
{

namespace
{

/// TS 24.501 5.3.20.2 leaves this limit to the UE, up to 10.
constexpr unsigned MAX_PLAIN_REJECTS = 5;

/// Draws a time that is uniform between the mean times 1 - spread and the mean times 1 + spread.
Duration
DrawAround(Step& step, Duration mean, double spread)
{
    return std::chrono::round<Duration>(mean * (1 + spread * (2 * step.chance->Uniform() - 1)));
}

} // namespace

void
UeMobility::Start(Step& step, Timer timer, std::optional<Duration> length)
{
    AKA_ASSERT(Describe(timer).role == RoleKind::UE);
    m_running.set(static_cast<size_t>(timer));
    step.timers.push_back({timer, 0, length.value_or((*m_rules)[timer])});
}

void
UeMobility::Stop(Step& step, Timer timer)
{
    if (IsRunning(timer))
    {
        m_running.reset(static_cast<size_t>(timer));
        step.timers.push_back({timer, 0, std::nullopt});
    }
}

void
UeMobility::StopAll(Step& step)
{
    for (size_t timer = 0; m_running.any(); ++timer)
    {
        Stop(step, static_cast<Timer>(timer));
    }
    m_forbiddenAreas.clear();
}

bool
UeMobility::NoteExpiry(Timer timer)
{
    if (timer == Timer::T3247)
    {
        m_forbiddenAreas.clear();
    }
    const bool wasRunning = IsRunning(timer);
    m_running.reset(static_cast<size_t>(timer));
    return wasRunning;
}

void
UeMobility::HoldBack(Step& step, Timer timer, Duration length)
{
    Start(step, timer, length);
    step.events.emplace_back(event::BackOffStarted{Describe(timer).name, length});
}

bool
UeMobility::IsHeldBack() const
{
    const Part area{m_place.sn, m_place.area};
    return IsRunning(Timer::T3511) || IsRunning(Timer::T3502) || IsRunning(Timer::T3346) ||
           IsRunning(Timer::T390) ||
           (IsRunning(Timer::CELL_BAR) && m_barredCell == Part{m_place.sn, m_place.cell}) ||
           std::count(m_forbiddenAreas.begin(), m_forbiddenAreas.end(), area) > 0;
}

bool
UeMobility::PassAccessControl(Step& step)
{
    if (m_rules->barringFactor == 1 || m_rules->GetUeQuirks().ignoresBarringFactor ||
        step.chance->Uniform() < m_rules->barringFactor)
    {
        return true;
    }
    // TS 38.331 5.3.14.5
    HoldBack(step, Timer::T390, DrawAround(step, (*m_rules)[Timer::T390], 0.3));
    return false;
}

bool
UeMobility::CountFailure()
{
    return ++m_failedAttempts < m_rules->maxAttempts;
}

void
UeMobility::ResetAttemptCounter(Step& step)
{
    m_failedAttempts = 0;
    Stop(step, Timer::T3511);
    Stop(step, Timer::T3519);
}

void
UeMobility::WaitAfterFailure(Step& step)
{
    if (m_rules->BacksOff())
    {
        HoldBack(step, Timer::T3502, (*m_rules)[Timer::T3502]);
    }
    else if (m_rules->staysRegistered)
    {
        Start(step, Timer::T3511);
    }
}

void
UeMobility::BarCell(Step& step)
{
    if (m_rules->BacksOff())
    {
        m_barredCell = {m_place.sn, m_place.cell};
        HoldBack(step, Timer::CELL_BAR, (*m_rules)[Timer::CELL_BAR]);
    }
}

std::optional<Duration>
UeMobility::FindT3346(Step& step, const RegistrationReject& reject, bool isProtected) const
{
    const uint8_t byte = reject.t3346.value_or(0);
    if (!m_rules->BacksOff() || reject.cause != Cause::CONGESTION ||
        DecodeGprsTimer(byte) == Duration::zero())
    {
        return std::nullopt;
    }
    // TS 24.501 5.5.1.2.5: anyone can forge a plain reject, so the UE does not trust its value.
    const UeQuirks& quirks = m_rules->GetUeQuirks();
    if (!isProtected)
    {
        return quirks.plainT3346 ? *quirks.plainT3346 : step.chance->Draw(Timer::T3346);
    }
    return quirks.readsT3346AsSeconds ? std::chrono::seconds(byte) : DecodeGprsTimer(byte);
}

void
UeMobility::WaitForCongestion(Step& step, Duration t3346)
{
    ResetAttemptCounter(step);
    SetRegistered(step, false);
    HoldBack(step, Timer::T3346, t3346);
}

void
UeMobility::TakeIdentityReject(Step& step, bool isProtected)
{
    if (isProtected || m_rules->GetUeQuirks().lacksT3247 || ++m_plainRejects > MAX_PLAIN_REJECTS)
    {
        m_isUsimValid = false;
        StopAll(step);
        return;
    }
    m_forbiddenAreas.emplace_front(m_place.sn, m_place.area);
    if (!IsRunning(Timer::T3247))
    {
        // TS 24.501 5.4.1.3.5: from 30 to 60 minutes
        HoldBack(step, Timer::T3247, DrawAround(step, (*m_rules)[Timer::T3247], 1.0 / 3));
    }
}

UeMobility::Change
UeMobility::MoveTo(Step& step, const UePlace& place)
{
    const UePlace old = std::exchange(m_place, place);
    const bool isOtherSn = place.serving != old.serving || place.sn != old.sn;
    if (isOtherSn || place.cell != old.cell)
    {
        Stop(step, Timer::T390); // The new cell makes its own check (TS 38.331 7.1.1).
    }
    if (!isOtherSn && place.area == old.area)
    {
        return Change::CELL;
    }
    Stop(step, Timer::T3502); // TS 24.501 5.2.2.3.3
    if (isOtherSn)
    {
        SetRegistered(step, false);
    }
    if (place.serving == old.serving)
    {
        return Change::AREA;
    }
    Stop(step, Timer::T3346); // TS 24.501 5.3.9
    return Change::NETWORK;
}

void
UeMobility::SetRegistered(Step& step, bool isRegistered)
{
    if (m_isRegistered && !isRegistered)
    {
        step.events.emplace_back(event::RegistrationLost{});
    }
    m_isRegistered = isRegistered && m_rules->staysRegistered;
}

void
UeMobility::ForgetGuti(Step& step)
{
    guti.reset();
    security.reset();
    SetRegistered(step, false);
}

void
UeMobility::AppendState(Bytes& out) const
{
    StateWriter write(out);
    write(m_place.serving, m_place.sn, m_place.area, m_place.cell, m_running.to_ulong());
    write(m_failedAttempts, m_barredCell.first, m_barredCell.second, m_plainRejects);
    write(m_isUsimValid,
          m_isRegistered,
          std::distance(m_forbiddenAreas.begin(), m_forbiddenAreas.end()),
          guti.has_value());
    for (const auto& [sn, area] : m_forbiddenAreas)
    {
        write(sn, area);
    }
    if (guti)
    {
        write(guti->tmsi, security, ngKsi);
    }
}

} // namespace ns3::aka
