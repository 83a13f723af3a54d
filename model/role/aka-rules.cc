// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-rules.h"

namespace ns3::aka
{

Rules::Rules(RuleSet set)
{
    for (size_t timer = 0; timer < TIMERS; ++timer)
    {
        timers[timer] = Describe(static_cast<Timer>(timer)).standard;
    }
    if (set == RuleSet::PAPER)
    {
        return;
    }
    sqn.policy = SqnPolicy::ARRAY;
    maxRetransmissions = 4; // TS 24.501 5.4.1.3.7
    reuseSuci = true;
    if (set == RuleSet::OPEN5GS || set == RuleSet::FREE5GC)
    {
        quirks.autsAlwaysResets = true;
        quirks.repeatsWithSameCount = true;
    }
    if (set == RuleSet::OPEN5GS)
    {
        sqn.advance = SqnAdvance::CONFIRMATION;
        quirks.countsConfirmations = true;
        quirks.raisesNgKsiAtResync = true;
        quirks.sendsRegistrationRejects = true;
        (*this)[Timer::HOME_WAIT] = std::chrono::seconds(10);
    }
    else
    {
        sqn.index = SqnIndex::CYCLIC;
        quirks.countsWholeSqn = set == RuleSet::FREE5GC;
    }
}

bool
NeedsFreshSuci(const SessionProtocol& protocol)
{
    const ProtocolTraits& traits = protocol.GetTraits();
    const SuciFormat& format = traits.suciFormat;
    return !traits.allowsNullProfile || traits.fixedProfile || !traits.mayReuseSuci ||
           format.isProprietary || format.hiddenSize > 0 || format.trailerSize > 0;
}

} // namespace ns3::aka
