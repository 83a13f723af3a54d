// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-rules.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

// This is the table of the stacks. The roles read it, and never ask which stack is imitated.

CoreQuirks
ListQuirks(RuleSet set)
{
    CoreQuirks core;
    switch (set)
    {
    case RuleSet::PAPER:
        break;
    case RuleSet::THREE_GPP:
        core.imposesBackOff = true;
        break;
    case RuleSet::OPEN5GS:
        core.autsAlwaysResets = true;
        core.countsConfirmations = true;
        core.repeatsWithSameCount = true;
        core.raisesNgKsiAtResync = true;
        core.continuesSameSuci = true;
        core.asksByOldSuci = true;
        core.halvesT3570 = true;
        core.rejectsSilentUe = true;
        core.sparesUdr = true;
        core.causeIfRefused = Cause::SERVICES_NOT_ALLOWED;
        core.causeIfHomeIsSilent = Cause::PAYLOAD_NOT_FORWARDED;
        core.homeWait = 10s;
        break;
    case RuleSet::FREE5GC:
        core.autsAlwaysResets = true;
        core.countsWholeSqn = true;
        core.repeatsWithSameCount = true;
        core.keepsChallengeAtNgKsiFailure = true;
        core.causeIfRefused = Cause::CONGESTION;
        core.causeIfHomeIsSilent = Cause::CONGESTION;
        core.homeWait = 10s;
        break;
    }
    return core;
}

UeQuirks
ListQuirks(UeRules rules)
{
    UeQuirks ue;
    switch (rules)
    {
    case UeRules::STANDARD:
        break;
    case UeRules::UERANSIM:
        ue.refusesRepeatedChallenge = true;
        ue.lacksT3520 = true;
        ue.lacksT3247 = true;
        ue.readsT3346AsSeconds = true;
        ue.plainT3346 = 5s;
        ue.ignoresBarringFactor = true;
        break;
    }
    return ue;
}

} // namespace

Rules::Rules(RuleSet set)
    : quirks(ListQuirks(set))
{
    for (size_t timer = 0; timer < TIMERS; ++timer)
    {
        timers[timer] = Describe(static_cast<Timer>(timer)).standard;
    }
    (*this)[Timer::HOME_WAIT] = quirks.homeWait.value_or((*this)[Timer::GUARD]);
    if (set == RuleSet::PAPER)
    {
        return;
    }
    sqn.policy = SqnPolicy::ARRAY;
    sqn.advance = quirks.countsConfirmations ? SqnAdvance::CONFIRMATION : SqnAdvance::VECTOR;
    sqn.index = quirks.countsConfirmations ? SqnIndex::FIXED : SqnIndex::CYCLIC;
    maxRetransmissions = 4; // TS 24.501 5.4.1.3.7
    reuseSuci = true;
    backOff = BackOff::STANDARD;
}

const UeQuirks&
Rules::GetUeQuirks() const
{
    static const std::array QUIRKS{ListQuirks(UeRules::STANDARD), ListQuirks(UeRules::UERANSIM)};
    return QUIRKS.at(static_cast<size_t>(ue));
}

bool
NeedsFreshSuci(const SessionProtocol& protocol)
{
    const ProtocolTraits& traits = protocol.GetTraits();
    const SuciFormat& format = traits.suciFormat;
    return !traits.allowsNullProfile || traits.fixedProfile || !traits.mayReuseSuci ||
           format.isProprietary || format.hiddenSize > 0 || format.trailerSize > 0 ||
           traits.hasMemory;
}

void
RequireMemory(const SessionProtocol& protocol)
{
    if (!protocol.GetTraits().hasMemory)
    {
        throw std::logic_error(protocol.GetTraits().name +
                               " changes its memory, so it must set ProtocolTraits::hasMemory");
    }
}

} // namespace ns3::aka
