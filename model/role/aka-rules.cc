// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-rules.h"

namespace ns3::aka
{

Rules::Rules(RuleSet set)
{
    std::transform(TIMERS.begin(), TIMERS.end(), timers.begin(), [](const TimerInfo& timer) {
        return timer.standard;
    });
    if (set == RuleSet::PAPER)
    {
        return;
    }
    sqn.policy = SqnPolicy::ARRAY;
    maxRetransmissions = 4; // TS 24.501 5.4.1.3.7
    reuseSuci = true;
    if (set == RuleSet::OPEN5GS)
    {
        sqn.advance = SqnAdvance::CONFIRMATION;
    }
    else
    {
        sqn.index = SqnIndex::CYCLIC;
    }
}

} // namespace ns3::aka
