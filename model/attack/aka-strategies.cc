// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-strategies.h"

#include "ns3/aka-eap.h"

#include <utility>

namespace ns3::aka
{

namespace
{

template <typename T>
std::optional<T>
DecodeAs(ByteView bytes)
{
    const auto message = DecodeNas(bytes);
    const T* wanted = message ? std::get_if<T>(&*message) : nullptr;
    return wanted ? std::optional(*wanted) : std::nullopt;
}

/// Reads a refusal, whether it is an AUTHENTICATION FAILURE or travels in EAP.
std::optional<AuthenticationFailure>
FindFailure(ByteView bytes)
{
    const auto response = DecodeAs<AuthenticationResponse>(bytes);
    return response ? FindEapFailure(response->response) : DecodeAs<AuthenticationFailure>(bytes);
}

std::optional<SecurityModeCommand>
FindCommand(ByteView bytes)
{
    const auto wrapper = DecodeAs<ProtectedMessage>(bytes);
    return wrapper ? DecodeAs<SecurityModeCommand>(wrapper->message) : std::nullopt;
}

} // namespace

Fate
Eavesdropping::Intercept(Adversary& /* adversary */, const Heard& heard)
{
    if (DecodeAs<RegistrationRequest>(heard.bytes))
    {
        m_lastRequest = heard.bytes;
        m_isNewAttempt = true;
    }
    else if (DecodeAs<AuthenticationRequest>(heard.bytes) && heard.bytes != m_exchange.challenge)
    {
        if (std::exchange(m_isNewAttempt, false))
        {
            m_exchange = {m_lastRequest, {}, {}};
        }
        else if (!m_exchange.response.empty() && !FindFailure(m_exchange.response))
        {
            m_exchange.earlierRounds.emplace_back(m_exchange.challenge, m_exchange.response);
        }
        m_exchange.challenge = heard.bytes;
        m_exchange.response.clear();
    }
    else if (DecodeAs<AuthenticationResponse>(heard.bytes))
    {
        m_exchange.response = heard.bytes;
    }
    else if (FindCommand(heard.bytes))
    {
        m_exchange.command = heard.bytes;
    }
    return Fate::PASS;
}

const Exchange&
Eavesdropping::GetExchange() const
{
    return m_exchange;
}

Fate
Probe::Intercept(Adversary& adversary, const Heard& heard)
{
    if (heard.direction == Direction::DOWNLINK)
    {
        return Fate::PASS;
    }
    if (m_hasAnswer)
    {
        return Fate::DROP;
    }
    if (DecodeAs<RegistrationRequest>(heard.bytes))
    {
        m_round = 0;
        Provoke(adversary, heard.contact);
    }
    else if (DecodeNas(heard.bytes))
    {
        m_failure = FindFailure(heard.bytes);
        m_hasAnswer = m_failure || !ProvokeAgain(adversary, heard, m_round++);
    }
    return Fate::DROP;
}

bool
Probe::HasFoundTarget() const
{
    return m_hasAnswer && (!m_failure || m_failure->cause != Cause::MAC_FAILURE);
}

std::optional<Auts>
Probe::GetAuts() const
{
    if (m_failure && m_failure->opaque.size() >= Auts::SIZE)
    {
        return m_failure->auts.value_or(Auts::From(m_failure->opaque));
    }
    return m_failure ? m_failure->auts : std::nullopt;
}

bool
Probe::ProvokeAgain(Adversary& /* adversary */,
                    const Heard& /* response */,
                    size_t /* round */) const
{
    return false;
}

ChallengeReplay::ChallengeReplay(const Exchange& recorded)
{
    for (const auto& [challenge, response] : recorded.earlierRounds)
    {
        m_challenges.push_back(challenge);
    }
    m_challenges.push_back(recorded.challenge);
}

void
ChallengeReplay::Provoke(Adversary& adversary, const Contact& contact) const
{
    adversary.Send(contact, Direction::DOWNLINK, m_challenges.front());
}

bool
ChallengeReplay::ProvokeAgain(Adversary& adversary, const Heard& response, size_t round) const
{
    const bool hasMore = round + 1 < m_challenges.size();
    if (hasMore)
    {
        adversary.Send(response.contact, Direction::DOWNLINK, m_challenges[round + 1]);
    }
    return hasMore;
}

RequestReplay::RequestReplay(const Exchange& recorded)
    : m_request(recorded.request),
      m_earlierRounds(recorded.earlierRounds.size())
{
}

void
RequestReplay::Provoke(Adversary& adversary, const Contact& contact) const
{
    adversary.Send(contact, Direction::UPLINK, m_request);
}

bool
RequestReplay::ProvokeAgain(Adversary& adversary, const Heard& response, size_t round) const
{
    const bool hasMore = round < m_earlierRounds;
    if (hasMore)
    {
        adversary.Send(response.contact, Direction::UPLINK, response.bytes);
    }
    return hasMore;
}

std::optional<SqnBytes>
InferSqnXor(const Probe& before, const Probe& after)
{
    const auto first = before.GetAuts();
    const auto second = after.GetAuts();
    if (!first || !second)
    {
        return std::nullopt;
    }
    auto result = SqnBytes::From(*first);
    std::transform(result.begin(), result.end(), second->begin(), result.begin(), std::bit_xor<>());
    return result;
}

std::optional<Recording>
DecodeExchange(const Exchange& exchange, const Plmn& serving)
{
    const auto request = DecodeAs<RegistrationRequest>(exchange.request);
    const auto challenge = DecodeAs<AuthenticationRequest>(exchange.challenge);
    const auto response = DecodeAs<AuthenticationResponse>(exchange.response);
    const auto suci = request ? Suci::Decode(request->identity) : std::nullopt;
    if (!suci || !challenge || !response)
    {
        return std::nullopt;
    }
    Recording recording{*suci, challenge->challenge, response->response, serving};
    for (const auto& round : exchange.earlierRounds)
    {
        const auto asked = DecodeAs<AuthenticationRequest>(round.first);
        const auto answered = DecodeAs<AuthenticationResponse>(round.second);
        if (!asked || !answered)
        {
            return std::nullopt;
        }
        recording.earlierRounds.emplace_back(asked->challenge, answered->response);
    }
    recording.lastWord = FindCommand(exchange.command).value_or(SecurityModeCommand{}).eapResult;
    return recording;
}

} // namespace ns3::aka
