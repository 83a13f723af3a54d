// SPDX-License-Identifier: GPL-2.0-only

// The part of UeRole that answers AUTHENTICATION REQUESTs.

#include "ns3/aka-invariant.h"
#include "ns3/aka-ue-role.h"

namespace ns3::aka
{

namespace
{

constexpr unsigned MAX_FAILED_CHALLENGES = 3; // TS 24.501 5.4.1.3.7

/// Whether two AUTHENTICATION REQUESTs are equal after their headers and ngKSIs.
bool
HoldSameChallenge(ByteView a, ByteView b)
{
    constexpr size_t START = 4;
    return a.size() == b.size() && a.size() > START &&
           std::equal(a.data() + START, a.data() + a.size(), b.data() + START);
}

} // namespace

void
UeRole::OnChallenge(Step& step, const AuthenticationRequest& request, ByteView bytes)
{
    const SessionProtocol& protocol = *m_config->protocol;
    const bool checksSeveral = protocol.GetTraits().checksSeveralChallenges;
    if (m_exchange->suci.empty() && NeedsFreshSuci(protocol))
    {
        step.Discard("the protocol needs a SUCI for the challenge, and the UE has sent none");
        return;
    }
    const bool isKept = AreEqual(bytes, GetAuthentication().keptChallenge);
    const bool refusesRepeat = GetRules().GetUeQuirks().refusesRepeatedChallenge;
    if (isKept && refusesRepeat)
    {
        // The SN will start the exchange again, with a new ngKSI.
        m_awaitsChallenge = true;
        ForgetSession();
        OnRefused(step, {Cause::NGKSI_ALREADY_IN_USE}, request.eapIdentifier, true);
        return;
    }
    if (isKept && (GetRules().responseCache || !checksSeveral))
    {
        AnswerChallenge(step, true);
        return;
    }
    if (!m_awaitsChallenge && !checksSeveral)
    {
        step.Discard("this attempt has accepted another challenge");
        return;
    }
    const auto respond = [&](Response& response) {
        GetAuthentication().keptChallenge = bytes.Copy();
        GetAuthentication().keptAnswer =
            EncodeNasPdu({AuthenticationResponse{std::move(response), request.eapIdentifier}});
        if (!refusesRepeat)
        {
            m_mobility.Start(step, Timer::T3516);
        }
        AnswerChallenge(step, false);
    };
    session::UeMove move = AskProtocol(step, request);
    std::visit(Overloaded{[&](Accepted& m) {
                              OnAccepted(step, m.anchorKey, request.ngKsi);
                              respond(m.response);
                          },
                          [&](session::Respond& m) { respond(m.response); },
                          [&](Refused& m) {
                              OnRefused(
                                  step,
                                  m,
                                  request.eapIdentifier,
                                  HoldSameChallenge(bytes, GetAuthentication().keptChallenge));
                          },
                          [&](session::Ignore&) { step.Discard("the protocol ignores it"); }},
               move);
}

session::UeMove
UeRole::AskProtocol(Step& step, const AuthenticationRequest& request)
{
    // A protocol may wipe the secrets that it uses, but the challenge after a #71 needs them again.
    std::optional<UeSecrets> spare = GetRules().GetUeQuirks().refusesRepeatedChallenge
                                         ? std::optional(m_exchange->secrets)
                                         : std::nullopt;
    const Bytes memory = m_usim.memory;
    session::UeMove move = m_config->protocol->ContinueUe({step.crypto,
                                                           m_usim,
                                                           GetServing(),
                                                           spare ? *spare : m_exchange->secrets,
                                                           GetAuthentication().session,
                                                           m_homeKey.get()},
                                                          request);
    NoteMemory(step, memory);
    if (spare)
    {
        spare->Wipe();
    }
    return move;
}

bool
UeRole::TakeLastWord(Step& step, ByteView lastWord)
{
    const Bytes memory = m_usim.memory;
    const bool isTaken = m_config->protocol->FinishUe({step.crypto,
                                                       m_usim,
                                                       GetServing(),
                                                       m_exchange->secrets,
                                                       GetAuthentication().session,
                                                       m_homeKey.get()},
                                                      lastWord);
    NoteMemory(step, memory);
    if (!isTaken)
    {
        m_isSecured = false; // The next attempt must not use these keys with its GUTI.
        FailAttempt(step, {m_connection, AttemptOutcome::BAD_CHALLENGE, Cause::MAC_FAILURE});
    }
    return isTaken;
}

void
UeRole::NoteMemory(Step& step, const Bytes& before) const
{
    if (m_usim.memory != before)
    {
        RequireMemory(*m_config->protocol);
        step.events.emplace_back(event::MemoryChanged{m_index, m_usim.memory});
    }
}

void
UeRole::OnAccepted(Step& step, const AnchorKey& anchorKey, uint8_t ngKsi)
{
    GetAuthentication().anchorKey = anchorKey;
    m_ngKsi = ngKsi;
    m_awaitsChallenge = false;
    m_security.reset();
    step.events.emplace_back(
        event::ChallengeAccepted{m_connection, anchorKey, GetServing(), m_usim.GetOfferedSqn()});
}

void
UeRole::OnRefused(Step& step, const Refused& refused, uint8_t eapIdentifier, bool wasAccepted)
{
    if (m_failedChallenges == MAX_FAILED_CHALLENGES)
    {
        // Only a UE without T3520 can have this many failures. It sends no further AUTHENTICATION
        // FAILURE until it has accepted a challenge.
        FailAttempt(step, {m_connection, AttemptOutcome::BAD_CHALLENGE, refused.cause});
        return;
    }
    AKA_ASSERT(m_failedChallenges < MAX_FAILED_CHALLENGES);
    ++m_failedChallenges;
    step.events.emplace_back(event::ChallengeRefused{refused.cause,
                                                     m_usim.GetOfferedSqn(),
                                                     m_usim.GetHighestSqn(),
                                                     wasAccepted});
    Send(step,
         MessageKind::FAILURE,
         refused.response ? EncodeNasPdu({AuthenticationResponse{*refused.response, eapIdentifier}})
                          : EncodeNasPdu({refused.failure.value_or(
                                AuthenticationFailure{refused.cause, refused.auts})}));
    const bool mayGetAnother = m_config->protocol->GetTraits().checksSeveralChallenges ||
                               refused.cause == Cause::NGKSI_ALREADY_IN_USE;
    const bool hasT3520 = !GetRules().GetUeQuirks().lacksT3520;
    if (!mayGetAnother)
    {
        m_awaitsChallenge = false;
        ForgetChallenge(step);
    }
    if (refused.cause == Cause::SYNCH_FAILURE && GetRules().resync == ResyncFlow::RESTART)
    {
        FailAttempt(step, {m_connection, AttemptOutcome::RESTARTED, refused.cause});
    }
    // A UE that checks only one challenge gives up at once, unless back-off is on. With back-off it
    // waits for the SN's reject like any other UE, so that a reject has the same cost in every
    // protocol.
    else if (!mayGetAnother && !GetRules().BacksOff())
    {
        FailAttempt(step, {m_connection, AttemptOutcome::BAD_CHALLENGE, refused.cause});
    }
    else if (hasT3520 && m_failedChallenges == MAX_FAILED_CHALLENGES)
    {
        FailAttempt(step, {m_connection, AttemptOutcome::BAD_CHALLENGE, refused.cause});
        m_mobility.BarCell(step); // TS 24.501 5.4.1.3.7 g
    }
    else if (hasT3520)
    {
        m_mobility.Stop(step, Timer::T3510);
        m_mobility.Start(step, Timer::T3520);
    }
}

void
UeRole::AnswerChallenge(Step& step, bool isRepeat)
{
    AKA_ASSERT(!GetAuthentication().keptAnswer.empty());
    m_failedChallenges = 0;
    if (m_mobility.IsRunning(Timer::T3520))
    {
        m_mobility.Stop(step, Timer::T3520);
        m_mobility.Start(step, Timer::T3510);
    }
    Send(step, MessageKind::RESPONSE, GetAuthentication().keptAnswer, isRepeat);
}

void
UeRole::ForgetChallenge(Step& step)
{
    m_mobility.Stop(step, Timer::T3516);
    GetAuthentication().keptChallenge = Bytes();
    GetAuthentication().keptAnswer = Bytes();
}

void
UeRole::ForgetSession()
{
    Wipe(GetAuthentication().session);
    GetAuthentication().session = Bytes();
}

} // namespace ns3::aka
