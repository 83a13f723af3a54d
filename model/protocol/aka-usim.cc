// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-usim.h"

#include "ns3/aka-key-notes.h"

namespace ns3::aka
{

namespace
{

constexpr Amf RESYNC_AMF{}; // MAC-S uses an all-zero AMF (TS 33.102 6.3.3)

} // namespace

Usim::Usim(const Subscriber& subscriber, const SqnRules& rules)
    : m_supi(subscriber.supi),
      m_credentials(subscriber.credentials),
      m_rules(rules),
      m_accepted(subscriber.sqn)
{
}

std::variant<CardKeys, Refused>
Usim::Authenticate(Crypto& crypto, const RandAndAutn& challenge)
{
    const Milenage milenage = Call(crypto, challenge.rand);
    const Ak ak = milenage.F5();
    const auto sqn = crypto.Xor(SqnBytes::From(challenge.autn), ak);
    const auto amf = Amf::From(challenge.autn, SqnBytes::SIZE);
    if (!AreEqual(milenage.F1(sqn, amf), Mac::Low(challenge.autn)))
    {
        return Refused{Cause::MAC_FAILURE};
    }
    if ((amf[0] & AMF_5G[0]) == 0)
    {
        return Refused{Cause::NON_5G_AUTHENTICATION};
    }
    m_offered = Sqn::Decode(sqn);
    if (!m_accepted.Accept(m_offered, m_rules))
    {
        const SqnBytes highest = GetHighestSqn().Encode();
        const auto auts = Auts::From(
            Join({crypto.Xor(highest, milenage.F5Star()), milenage.F1Star(highest, RESYNC_AMF)}));
        crypto.Note("auts", auts);
        return Refused{Cause::SYNCH_FAILURE, auts};
    }
    crypto.Count(Operation::ADD);
    const CardKeys keys(milenage);
    crypto.Note("ak", ak);
    NoteCardKeys(crypto, keys);
    return keys;
}

Milenage
Usim::Call(Crypto& crypto, const Rand& rand) const
{
    return {crypto, CallWithKey(crypto), rand};
}

const Credentials&
Usim::CallWithKey(Crypto& crypto) const
{
    crypto.Count(Operation::CARD_CALL);
    return m_credentials;
}

Autn
MakeAutn(Crypto& crypto, const Milenage& milenage, const Sqn& sqn, const Amf& amf)
{
    const SqnBytes bytes = sqn.Encode();
    const auto autn =
        Autn::From(Join({crypto.Xor(bytes, milenage.F5()), amf, milenage.F1(bytes, amf)}));
    crypto.Note("autn", autn);
    return autn;
}

std::optional<Sqn>
OpenAuts(Crypto& crypto, const Milenage& milenage, const Auts& auts)
{
    const auto sqn = crypto.Xor(SqnBytes::From(auts), milenage.F5Star());
    if (!AreEqual(milenage.F1Star(sqn, RESYNC_AMF), Mac::Low(auts)))
    {
        return std::nullopt;
    }
    return Sqn::Decode(sqn);
}

} // namespace ns3::aka
