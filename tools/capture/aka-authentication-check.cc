// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-authentication-check.h"

#include "ns3/aka-5g-aka-prime.h"
#include "ns3/aka-eap.h"
#include "ns3/aka-strings.h"

namespace ns3::aka::capture
{

namespace
{

constexpr size_t EAP_RESERVED = 2;

/// An answer is compared with this many of the attempt's last challenges.
constexpr size_t RECENT_CHALLENGES = 4;

void
NoteAccepted(CapturedUe& ue, const Sqn& sqn)
{
    constexpr size_t MAX_KEPT = 32;
    if (!ue.usimSqn || sqn.seq > ue.usimSqn->seq)
    {
        ue.usimSqn = sqn;
    }
    if (ue.acceptedSeqs.size() == MAX_KEPT)
    {
        ue.acceptedSeqs.erase(ue.acceptedSeqs.begin());
    }
    ue.acceptedSeqs.push_back(sqn.seq);
}

} // namespace

AuthenticationCheck::AuthenticationCheck(LabKeys& lab, CaptureTotals& totals, Evidence& evidence)
    : m_lab(lab),
      m_totals(totals),
      m_evidence(evidence)
{
}

bool
AuthenticationCheck::TakeChallenge(CapturedUe& ue, uint64_t frame, const Challenge& challenge)
{
    Checked checked{frame, {}};
    const auto eap = EapAkaMessage::Parse(challenge);
    const auto rand = eap ? eap->Find<Rand>(EapAttribute::RAND, EAP_RESERVED) : std::nullopt;
    const auto autn = eap ? eap->Find<Autn>(EapAttribute::AUTN, EAP_RESERVED) : std::nullopt;
    if (const auto* plain = std::get_if<RandAndAutn>(&challenge))
    {
        checked.values = *plain;
    }
    else if (eap && rand && autn)
    {
        checked.values = {*rand, *autn};
        ByteReader input(eap->Find(EapAttribute::KDF_INPUT));
        const ByteView name = input.Take(input.TakeU16());
        checked.networkName.assign(name.begin(), name.end());
    }
    else
    {
        const bool isNew = m_rands.insert(ToHex(ViewEapFields(challenge))).second;
        m_totals.opaqueChallenges += isNew ? 1 : 0;
        return isNew;
    }
    const auto hasThisAutn = [&](const Checked& c) { return c.values.autn == checked.values.autn; };
    if (!m_rands.insert(ToHex(checked.values.rand)).second &&
        std::any_of(m_challenges.rbegin(), m_challenges.rend(), hasThisAutn))
    {
        return false;
    }
    m_totals.eapChallenges += eap ? 1 : 0;
    CheckAutn(ue, checked);
    if (checked.sqn && ue.offeredSqn)
    {
        if (const uint64_t step = ToInteger(*checked.sqn) - ToInteger(*ue.offeredSqn);
            step > 0 && step <= Sqn::SLOTS + 1)
        {
            ++m_totals.sqnSteps[step];
        }
    }
    ue.offeredSqn = checked.sqn;
    m_challenges.push_back(std::move(checked));
    return true;
}

void
AuthenticationCheck::CheckAutn(const CapturedUe& ue, Checked& challenge)
{
    auto& keys = challenge.keys;
    keys = ue.imsi.empty() ? m_lab.FindKeys(challenge.values) : m_lab.FindKeys(ue.imsi);
    if (!keys)
    {
        return;
    }
    ++m_totals.checkedChallenges;
    const auto open = [&](const Credentials& credentials, const Rand& rand) {
        challenge.sqn = OpenAutn(m_lab.crypto,
                                 Milenage(m_lab.crypto, credentials, rand),
                                 challenge.values.autn);
        return challenge.sqn.has_value();
    };
    Rand& rand = challenge.values.rand;
    if (!open(keys->given, rand) && eciesKey && m_totals.isSimulated)
    {
        // The challenge of 5G-AKA′ looks like that of 5G-AKA, but its RAND is encrypted.
        const Rand revealed = FiveGAkaPrime().RevealRand(m_lab.crypto, *eciesKey, rand);
        challenge.isPrime = open(keys->swapped, revealed) || open(keys->given, revealed);
        rand = challenge.isPrime ? revealed : rand;
        m_totals.primeChallenges += challenge.isPrime ? 1 : 0;
    }
    if (open(keys->given, rand))
    {
        return;
    }
    if (open(keys->swapped, rand))
    {
        std::swap(keys->given, keys->swapped);
        m_evidence.emplace(Finding::OP_OPC_SWAPPED,
                           "The AUTN" + InFrame(challenge.frame) +
                               " is valid only with the file's OP and OPc swapped, so the core has "
                               "them the other way round.");
        return;
    }
    m_evidence.emplace(Finding::KEY_DIFFERS,
                       "The AUTN" + InFrame(challenge.frame) +
                           " is invalid under the file's keys, so the core has others.");
}

void
AuthenticationCheck::TakeResponse(CapturedUe& ue, uint64_t frame, const Response& response)
{
    const auto* resStar = std::get_if<ResStar>(&response);
    const auto eap = EapAkaMessage::Parse(response);
    const auto isValid = [&](const Checked& challenge) {
        if (!challenge.keys || !challenge.sqn)
        {
            return false;
        }
        const CardKeys keys = GetCardKeys(challenge.keys->given, challenge);
        return resStar ? DeriveResStar(m_lab.crypto,
                                       keys,
                                       GetServing().GetName(),
                                       challenge.values.rand) == *resStar
                       : eap && eap->Find<Res>(EapAttribute::RES, EAP_RESERVED) == keys.res;
    };
    if (m_challenges.empty() || (!resStar && !eap))
    {
        return;
    }
    const auto oldest =
        m_challenges.rbegin() +
        static_cast<std::ptrdiff_t>(std::min(m_challenges.size(), RECENT_CHALLENGES));
    const auto found = std::find_if(m_challenges.rbegin(), oldest, isValid);
    const Checked& challenge = found == oldest ? m_challenges.back() : *found;
    if (!challenge.sqn)
    {
        return;
    }
    NoteAccepted(ue, *challenge.sqn);
    m_answer = {frame,
                static_cast<size_t>(&challenge - m_challenges.data()),
                resStar ? std::optional(*resStar) : std::nullopt,
                found != oldest};
    m_proofFrame = found == oldest ? m_proofFrame : frame;
    if (constexpr size_t MAX_LISTED = 5; m_totals.servingNetworks.size() < MAX_LISTED && resStar)
    {
        m_totals.servingNetworks.insert(GetServing().ToString());
    }
}

void
AuthenticationCheck::TakeFailure(CapturedUe& ue,
                                 uint64_t frame,
                                 const AuthenticationFailure& failure,
                                 bool isClientError)
{
    m_answer.reset();
    const bool isSync = failure.cause == Cause::SYNCH_FAILURE;
    if (!failure.opaque.empty())
    {
        m_evidence.emplace(Finding::UNKNOWN,
                           "The failure" + InFrame(frame) +
                               " hides its contents in a form that is not standard.");
    }
    else if (isSync && failure.auts && !m_challenges.empty() && m_challenges.back().keys)
    {
        CheckAuts(ue, frame, *failure.auts);
    }
    else if (isSync)
    {
        m_evidence.emplace(Finding::SYNC_FAILURE,
                           "The UE reports a synch failure" + InFrame(frame) +
                               ", whose AUTS could not be checked.");
    }
    else if (failure.cause == Cause::MAC_FAILURE || failure.cause == Cause::NON_5G_AUTHENTICATION)
    {
        if (!m_challenges.empty() &&
            (m_challenges.back().values.autn[SqnBytes::SIZE] & AMF_5G[0]) == 0 &&
            (failure.cause != Cause::MAC_FAILURE || !m_challenges.back().networkName.empty()))
        {
            m_evidence.emplace(
                Finding::AMF_BIT_CLEAR,
                "The AUTN" + InFrame(m_challenges.back().frame) + " has the AMF field " +
                    ToHex(Amf::From(m_challenges.back().values.autn, SqnBytes::SIZE)) +
                    ", and the UE refuses it" + InFrame(frame) + ".");
        }
        else if (failure.cause == Cause::MAC_FAILURE)
        {
            CheckMacFailure(ue, frame, isClientError);
        }
    }
}

void
AuthenticationCheck::CheckAuts(CapturedUe& ue, uint64_t frame, const Auts& auts)
{
    const auto open = [&](const Credentials& keys, const Checked& challenge) {
        return OpenAuts(m_lab.crypto, Milenage(m_lab.crypto, keys, challenge.values.rand), auts);
    };
    for (size_t age = 1; age <= std::min(m_challenges.size(), RECENT_CHALLENGES); ++age)
    {
        const Checked& challenge = m_challenges[m_challenges.size() - age];
        if (const auto usim =
                challenge.keys ? open(challenge.keys->given, challenge) : std::nullopt)
        {
            CompareSqns(ue, frame, challenge, *usim);
            ue.hasCounterFallen |= ue.usimSqn && usim->seq < ue.usimSqn->seq;
            ue.usimSqn = usim;
            return;
        }
    }
    const Checked& last = m_challenges.back();
    if (!last.keys || !last.sqn)
    {
        return; // The file's keys differ from the core's, which is already reported.
    }
    // The AUTN is valid but the AUTS is not. A UE with a wrong key behaves so if it checks the SQN
    // before the MAC.
    const bool isSwapped = open(last.keys->swapped, last).has_value();
    ue.hasWrongKey = true;
    m_evidence.emplace(isSwapped ? Finding::OP_OPC_SWAPPED : Finding::KEY_DIFFERS,
                       "The AUTN" + InFrame(last.frame) + " is valid, but the AUTS" +
                           InFrame(frame) +
                           (isSwapped ? " is valid only with OP and OPc swapped, so the USIM has "
                                        "them the other way round from the core."
                                      : " is not, so the USIM has other keys than the core, though "
                                        "it reports a synch failure."));
}

void
AuthenticationCheck::CompareSqns(const CapturedUe& ue,
                                 uint64_t frame,
                                 const Checked& challenge,
                                 const Sqn& usim)
{
    if (!challenge.sqn)
    {
        return;
    }
    ++m_totals.resyncs;
    m_proofFrame = frame;
    const uint64_t seq = challenge.sqn->seq;
    const bool isReused =
        seq == usim.seq || std::count(ue.acceptedSeqs.begin(), ue.acceptedSeqs.end(), seq) > 0;
    m_evidence.emplace(isReused && seq <= usim.seq ? Finding::SQN_REUSED
                       : seq < usim.seq            ? Finding::USIM_AHEAD
                                                   : Finding::USIM_BEHIND,
                       "The AUTN" + InFrame(challenge.frame) + " offers SQN " +
                           FormatSqn(*challenge.sqn) + ", and the valid AUTS" + InFrame(frame) +
                           " shows the USIM at " + FormatSqn(usim) + ".");
}

void
AuthenticationCheck::CheckMacFailure(CapturedUe& ue, uint64_t frame, bool isClientError)
{
    const std::string refusal = "The UE reports " +
                                std::string(isClientError ? "an error" : "a MAC failure") +
                                InFrame(frame);
    if (!m_challenges.empty() && NoteOtherNetworkName(m_challenges.back()))
    {
        return;
    }
    if (m_challenges.empty() || !m_challenges.back().sqn)
    {
        m_evidence.emplace(Finding::MAC_FAILURE,
                           refusal + ", about a challenge that could not be checked.");
        return;
    }
    const std::string text =
        refusal + ", though the AUTN" + InFrame(m_challenges.back().frame) + " is valid";
    if (m_proofFrame || isClientError)
    {
        m_evidence.emplace(Finding::MAC_FAILURE,
                           text + (m_proofFrame ? ", and it has shown the right keys" +
                                                      InFrame(*m_proofFrame) + "."
                                                : "."));
        return;
    }
    ue.hasWrongKey = true;
    m_evidence.emplace(Finding::KEY_DIFFERS, text + ", so the USIM has other keys than the core.");
}

/// Returns true if a challenge of EAP-AKA′ names another network than the one that serves the UE.
bool
AuthenticationCheck::NoteOtherNetworkName(const Checked& challenge)
{
    if (challenge.networkName.empty() || !(m_lab.serving || location) ||
        challenge.networkName == GetServing().GetName())
    {
        return false;
    }
    m_evidence.emplace(Finding::SERVING_NETWORK_DIFFERS,
                       "The challenge" + InFrame(challenge.frame) + " names the network " +
                           Quoted(challenge.networkName) + ", but " +
                           (m_lab.serving ? "--serving is " : "the UE is in ") +
                           GetServing().ToString() + ".");
    return true;
}

void
AuthenticationCheck::Finish(CapturedUe& ue, std::optional<bool> verdict)
{
    if (!m_answer || m_challenges[m_answer->challenge].isPrime)
    {
        return;
    }
    const Answer answer = *m_answer;
    const bool isRejected = verdict == false;
    if (!answer.resStar)
    {
        const bool namesOtherNetwork =
            (m_lab.serving || isRejected) && NoteOtherNetworkName(m_challenges[answer.challenge]);
        if (!namesOtherNetwork && !answer.isValid && verdict != true)
        {
            ue.hasWrongKey = true;
            m_evidence.emplace(Finding::KEY_DIFFERS,
                               "The RES" + InFrame(answer.frame) +
                                   " is invalid, so the USIM has other keys than the core.");
        }
    }
    else if (!answer.isValid && (m_lab.serving || isRejected || (location && !verdict)))
    {
        ExplainResStar(ue, answer, *answer.resStar, verdict == true);
    }
    else if (answer.isValid && isRejected)
    {
        // Both ends have shown that they hold the same keys, so the serving network name is the
        // only input of RES* that can differ.
        const bool isRoaming = home && location && home->GetName() != location->GetName();
        m_evidence.emplace(
            isRoaming ? Finding::SERVING_NETWORK_DIFFERS : Finding::UNKNOWN,
            "The RES*" + InFrame(answer.frame) + " is valid for " + GetServing().ToString() +
                ", but the core rejects it" +
                (isRoaming ? ", and the UE is roaming from " + home->ToString() + "." : "."));
    }
}

void
AuthenticationCheck::ExplainResStar(CapturedUe& ue,
                                    const Answer& answer,
                                    const ResStar& resStar,
                                    bool isTaken)
{
    const Checked& challenge = m_challenges[answer.challenge];
    const LabKeys::Keys keys = challenge.keys.value_or(LabKeys::Keys());
    const Rand& rand = challenge.values.rand;
    const std::string subject = "The RES*" + InFrame(answer.frame);
    const bool isThorough = m_lab.MaySearch();
    if (DeriveResStar(m_lab.crypto,
                      GetCardKeys(keys.swapped, challenge),
                      GetServing().GetName(),
                      rand) == resStar)
    {
        ue.hasWrongKey = true;
        m_evidence.emplace(Finding::OP_OPC_SWAPPED,
                           subject + " is valid only with OP and OPc swapped, so the USIM has them "
                                     "the other way round from the core.");
    }
    else if (const auto other =
                 m_lab.FindNetwork(GetCardKeys(keys.given, challenge), rand, resStar))
    {
        m_evidence.emplace(
            Finding::SERVING_NETWORK_DIFFERS,
            subject + " is valid for " + other->ToString() + ", and not for " +
                GetServing().ToString() +
                (isTaken ? ". The core takes it, so it is --serving that is wrong." : "."));
    }
    else
    {
        ue.hasWrongKey = ue.hasWrongKey || (isThorough && !isTaken);
        m_evidence.emplace(isThorough && !isTaken ? Finding::KEY_DIFFERS : Finding::UNKNOWN,
                           subject + " is invalid for " +
                               (isThorough ? "every serving network" : GetServing().ToString()) +
                               ", though the AUTN is valid.");
    }
}

CardKeys
AuthenticationCheck::GetCardKeys(const Credentials& keys, const Checked& challenge) const
{
    return CardKeys(Milenage(m_lab.crypto, keys, challenge.values.rand));
}

Plmn
AuthenticationCheck::GetServing() const
{
    return m_lab.serving.value_or(location.value_or(home.value_or(m_totals.home.value_or(Plmn()))));
}

size_t
AuthenticationCheck::CountChallenges() const
{
    return m_rands.size();
}

std::string
AuthenticationCheck::ListSqns() const
{
    std::vector<std::string> sqns;
    for (const Checked& challenge : m_challenges)
    {
        if (challenge.sqn)
        {
            sqns.push_back(ToHex(challenge.sqn->Encode()));
        }
    }
    return Join(sqns, " ");
}

} // namespace ns3::aka::capture
