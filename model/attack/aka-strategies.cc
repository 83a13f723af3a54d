// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-strategies.h"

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

} // namespace

Fate
Eavesdropping::Intercept(Adversary& /* adversary */, const Heard& heard)
{
    if (DecodeAs<RegistrationRequest>(heard.bytes))
    {
        m_lastRequest = heard.bytes;
    }
    else if (DecodeAs<AuthenticationRequest>(heard.bytes))
    {
        if (heard.bytes != m_exchange.challenge)
        {
            m_exchange = {m_lastRequest, heard.bytes, {}};
        }
    }
    else if (DecodeAs<AuthenticationResponse>(heard.bytes))
    {
        m_exchange.response = heard.bytes;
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
    if (m_answer)
    {
        return Fate::DROP;
    }
    if (DecodeAs<RegistrationRequest>(heard.bytes))
    {
        Provoke(adversary, heard.contact);
    }
    else
    {
        m_answer = DecodeNas(heard.bytes);
    }
    return Fate::DROP;
}

bool
Probe::HasFoundTarget() const
{
    if (!m_answer)
    {
        return false;
    }
    const auto* failure = std::get_if<AuthenticationFailure>(&*m_answer);
    return !failure || failure->cause != Cause::MAC_FAILURE;
}

std::optional<Auts>
Probe::GetAuts() const
{
    const auto* failure = m_answer ? std::get_if<AuthenticationFailure>(&*m_answer) : nullptr;
    return failure ? failure->auts : std::nullopt;
}

ChallengeReplay::ChallengeReplay(const Exchange& recorded)
    : m_challenge(recorded.challenge)
{
}

void
ChallengeReplay::Provoke(Adversary& adversary, const Contact& contact) const
{
    adversary.Send(contact, Direction::DOWNLINK, m_challenge);
}

RequestReplay::RequestReplay(const Exchange& recorded)
    : m_request(recorded.request)
{
}

void
RequestReplay::Provoke(Adversary& adversary, const Contact& contact) const
{
    adversary.Send(contact, Direction::UPLINK, m_request);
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
    return Recording{*suci, challenge->challenge, response->response, serving};
}

} // namespace ns3::aka
