// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol.h"

namespace ns3::aka
{

namespace
{

ProtocolTraits
AddImpliedTraits(ProtocolTraits traits)
{
    traits.checksSeveralChallenges = traits.checksSeveralChallenges || traits.usesSqn;
    return traits;
}

} // namespace

Protocol::Protocol(ProtocolTraits traits)
    : SessionProtocol(AddImpliedTraits(std::move(traits)))
{
}

Concealed
Protocol::MakeRequest(Crypto& crypto, const Usim& usim, const HomePublicKey& key) const
{
    return Conceal(crypto, GetTraits().suciFormat, usim.GetSupi(), key);
}

bool
Protocol::Confirm(Crypto& /* crypto */, const HomeVector& vector, ByteView proof) const
{
    return AreEqual(vector.expected, proof);
}

Concealed
Protocol::StartUe(Crypto& crypto,
                  const Usim& usim,
                  const HomePublicKey& key,
                  const Plmn& /* serving */) const
{
    return MakeRequest(crypto, usim, key);
}

std::optional<session::AskSn>
Protocol::StartHn(const session::Hn& hn, const session::Request& request) const
{
    auto vector =
        MakeVector(hn.crypto, {request.suci, hn.subscriber, hn.snn, request.sqn, hn.home});
    if (!vector)
    {
        return std::nullopt;
    }
    const std::array<uint8_t, 1> isKeySentAhead{vector->isKeySentAhead};
    hn.state = Join({isKeySentAhead, vector->anchorKey, vector->expected});
    return session::AskSn{std::move(vector->serving),
                          vector->isKeySentAhead ? std::optional(vector->anchorKey) : std::nullopt};
}

session::SnMove
Protocol::ContinueSnFromHn(const session::Sn& sn) const
{
    return session::AskUe{MakeChallenge(sn.vector)};
}

session::UeMove
Protocol::ContinueUe(const session::Ue& ue, const AuthenticationRequest& request) const
{
    return std::visit(
        [](auto&& verdict) -> session::UeMove { return std::forward<decltype(verdict)>(verdict); },
        Answer(ue.crypto, ue.usim, ue.secrets, request.challenge, ue.serving));
}

session::SnMove
Protocol::ContinueSnFromUe(const session::Sn& sn, const AuthenticationResponse& response) const
{
    if (auto proof = CheckResponse(sn.crypto, sn.vector, response.response))
    {
        return session::AskHn{std::move(*proof)};
    }
    return session::Reject{};
}

session::HnMove
Protocol::ContinueHn(const session::Hn& hn, ByteView message) const
{
    ByteReader state(hn.state);
    HomeVector vector{};
    vector.isKeySentAhead = state.TakeByte() != 0;
    vector.anchorKey = state.Take<AnchorKey>();
    vector.expected = state.TakeRest().Copy();
    if (Confirm(hn.crypto, vector, message))
    {
        return session::Confirm{vector.anchorKey};
    }
    return session::Reject{};
}

} // namespace ns3::aka
