// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-captured-attempt.h"

#include "ns3/aka-eap.h"
#include "ns3/aka-message-names.h"

#include <utility>

namespace ns3::aka::capture
{

namespace
{

/// Gives a name for the UeDirectory. UEs differ in the spare bits of a GUTI.
std::string
NameByBytes(const Bytes& identity)
{
    const auto guti = Guti::Decode(identity);
    return ToHex(guti ? guti->Encode() : identity);
}

} // namespace

std::optional<NasPdu>
DecodeThroughProtection(ByteView bytes)
{
    const auto outer = DecodeNasPdu(bytes);
    const auto* wrapper = FindBody<ProtectedMessage>(outer);
    const ByteView plain = wrapper ? ByteView(wrapper->message) : bytes;
    if (auto pdu = wrapper ? DecodeNasPdu(plain) : outer)
    {
        return pdu;
    }
    // A request whose optional elements are malformed is still an attempt.
    constexpr size_t BEFORE_IDENTITY = 4;
    ByteReader reader(plain);
    reader.Take(BEFORE_IDENTITY);
    reader.Take(reader.TakeU16());
    auto request = DecodeNasPdu(plain.Slice(0, plain.size() - reader.GetRemaining()));
    return FindBody<RegistrationRequest>(request) ? request : std::nullopt;
}

std::string
CapturedAttempt::Mark::Name() const
{
    const std::string name = nas.empty() ? "InitialContextSetupRequest" : NameNasMessage(nas);
    return (name.substr(0, 2) == "a " ? name.substr(2) : name) + InFrame(frame);
}

CapturedAttempt::CapturedAttempt(const CapturedMessage& first,
                                 const RegistrationRequest& request,
                                 LabKeys& lab,
                                 UeDirectory& ues,
                                 CaptureTotals& totals)
    : m_lab(lab),
      m_ues(ues),
      m_totals(totals),
      m_check(lab, totals, m_evidence),
      m_row{first.frame, first.time, "", "", {}, "", 0, "", {}, Finding::OK},
      m_simulatedUe(first.association == 0 ? std::optional(first.ueId) : std::nullopt),
      m_last{first.frame, first.time, true, first.nas}
{
    m_totals.isSimulated = m_simulatedUe.has_value();
    m_check.location = first.serving;
    m_row.identity = Suci::Decode(request.identity)   ? "suci"
                     : Guti::Decode(request.identity) ? "guti"
                                                      : "";
    TakeIdentity(request.identity, first.frame);
    if (m_row.identity == "guti" && !m_simulatedUe)
    {
        m_ue = m_ues.Find(m_ueName); // The GUTI may be replaced before this attempt is finished.
    }
}

void
CapturedAttempt::TakeIdentity(const Bytes& identity, uint64_t frame)
{
    const auto suci = Suci::Decode(identity);
    if (m_ueName.empty() || (suci && !m_ues.Find(m_ueName)))
    {
        m_ueName = NameByBytes(identity);
    }
    const auto kind = suci ? FindSuciKind(*suci) : std::nullopt;
    m_hasStandardSuci = !suci || (kind && !kind->format.isProprietary);
    if (!suci || !kind)
    {
        return;
    }
    m_check.home = suci->home;
    m_totals.home = m_totals.home.value_or(suci->home);
    m_totals.profile = m_totals.profile.value_or(kind->profile);
    const bool isConcealed = kind->profile != Profile::NULL_SCHEME;
    m_totals.concealedSucis += isConcealed ? 1 : 0;
    const HomeKey key = m_lab.homeKey.value_or(HomeKey());
    const Curve curve = GetCurve(kind->profile);
    if (isConcealed &&
        (!m_lab.homeKey || key.curve.value_or(curve) != curve || !IsPrivateKey(curve, key.key)))
    {
        return;
    }
    const auto contents = OpenSuci(m_lab.crypto, *suci, *kind, key.key);
    m_totals.openedSucis += isConcealed && contents ? 1 : 0;
    if (!contents || !contents->supi)
    {
        m_suciFault =
            "In the SUCI" + InFrame(frame) + ", " +
            (contents ? DescribeBadMsin(contents->msin) : "the MAC is invalid under --hnKey") + ".";
        return;
    }
    m_suciFault.clear();
    m_check.eciesKey = isConcealed ? std::optional(contents->eciesKey) : std::nullopt;
    m_ueName = m_row.imsi = contents->supi->GetImsi();
    m_ue = nullptr;
}

// A UE that gives an unknown GUTI may give its SUCI next, so it is looked up as late as possible.
CapturedUe&
CapturedAttempt::GetUe()
{
    if (!m_ue)
    {
        m_ue = &m_ues.Provide(m_simulatedUe ? "UE " + std::to_string(*m_simulatedUe) : m_ueName);
        m_ue->number = m_simulatedUe.value_or(m_ue->number);
        m_ue->imsi = m_row.imsi.empty() ? m_ue->imsi : m_row.imsi;
    }
    return *m_ue;
}

void
CapturedAttempt::Take(const CapturedMessage& message, const std::optional<NasPdu>& pdu)
{
    // Ciphered bytes can look like a message by chance.
    const auto outer = m_isCiphered ? DecodeNasPdu(message.nas) : std::nullopt;
    const auto* wrapper = FindBody<ProtectedMessage>(outer);
    const bool isHidden = wrapper && (wrapper->header == SecurityHeader::CIPHERED ||
                                      wrapper->header == SecurityHeader::NEW_CONTEXT_CIPHERED);
    const std::optional<NasPdu> none;
    if (message.IsUplink())
    {
        TakeUplink(message, isHidden ? none : pdu);
    }
    else if (!TakeDownlink(message, isHidden ? none : pdu))
    {
        return;
    }
    m_last = {message.frame, message.time, message.IsUplink(), message.nas};
}

void
CapturedAttempt::TakeUplink(const CapturedMessage& message, const std::optional<NasPdu>& pdu)
{
    m_check.location = message.serving ? message.serving : m_check.location;
    m_isOneSided = m_isOneSided || (!m_hasDownlink && !FindBody<RegistrationRequest>(pdu));
    if (const auto* response = FindBody<IdentityResponse>(pdu))
    {
        TakeIdentity(response->identity, message.frame);
    }
    else if (pdu && (FindBody<AuthenticationResponse>(pdu) || FindBody<AuthenticationFailure>(pdu)))
    {
        TakeAnswer(message, pdu->body);
    }
    else if (FindBody<RegistrationComplete>(pdu) || (m_hasAcceptMessage && !m_simulatedUe))
    {
        m_isComplete = true;
    }
}

void
CapturedAttempt::TakeAnswer(const CapturedMessage& message, const NasBody& answer)
{
    m_isOneSided = m_isOneSided || m_challengesSent == 0;
    const auto* response = std::get_if<AuthenticationResponse>(&answer);
    const auto failure =
        response ? FindEapFailure(response->response) : std::get<AuthenticationFailure>(answer);
    if (failure && !failure->opaque.empty())
    {
        m_row.syncFailures.reset(); // The protocol hides the true cause.
    }
    else if (failure)
    {
        if (failure->cause == Cause::SYNCH_FAILURE && m_row.syncFailures)
        {
            ++*m_row.syncFailures;
        }
        m_totals.macFailures += failure->cause == Cause::MAC_FAILURE ? 1 : 0;
        m_totals.ksiFailures += failure->cause == Cause::NGKSI_ALREADY_IN_USE ? 1 : 0;
    }
    if (const auto challengedAt = std::exchange(m_challengedAt, std::nullopt))
    {
        m_totals.firstAnswers += m_challengesSent == 1 ? 1 : 0;
        m_totals.ueTimes.Add(std::max(message.time - *challengedAt, Nanoseconds()).count());
    }
    else if (m_check.CountChallenges() > 0 && !m_simulatedUe)
    {
        return; // The answer is a repeat, or the capture lacks its challenge.
    }
    if (CapturedUe& ue = GetUe(); ue.challenges == 1 && !ue.beganOutOfStep &&
                                  (!failure || failure->cause == Cause::SYNCH_FAILURE))
    {
        ue.beganOutOfStep = failure.has_value();
    }
    if (failure)
    {
        const auto eap = response ? EapAkaMessage::Parse(response->response) : std::nullopt;
        m_check.TakeFailure(GetUe(),
                            message.frame,
                            *failure,
                            eap && eap->GetSubtype() == EapSubtype::CLIENT_ERROR);
    }
    else if (response)
    {
        m_check.TakeResponse(GetUe(), message.frame, response->response);
    }
}

/// Returns false if the message belongs to an earlier attempt.
bool
CapturedAttempt::TakeDownlink(const CapturedMessage& message, const std::optional<NasPdu>& pdu)
{
    const auto* request = FindBody<AuthenticationRequest>(pdu);
    const auto* reject = FindBody<RegistrationReject>(pdu);
    const auto* accept = FindBody<RegistrationAccept>(pdu);
    // A simulated SN sends these rejects after a challenge, which may be that of an earlier
    // attempt.
    const bool endsExchange = reject ? reject->cause == Cause::SECURITY_MODE_REJECTED
                                     : FindBody<AuthenticationReject>(pdu) != nullptr;
    const bool isStaleReject =
        m_simulatedUe && endsExchange && m_challengesSent == 0 && !GetUe().lastChallenge.empty();
    if (isStaleReject || (request && !TakeChallenge(message, request->challenge)))
    {
        return false;
    }
    m_hasDownlink = true;
    m_hasHiddenDownlink = m_hasHiddenDownlink || !pdu;
    if (const auto* command = FindBody<SecurityModeCommand>(pdu))
    {
        m_isCiphered = command->algorithms >> 4 != 0;
        m_isAuthenticated = true;
    }
    else if (reject || FindBody<AuthenticationReject>(pdu))
    {
        m_reject = {{message.frame, message.time, false, message.nas},
                    reject ? std::optional(reject->cause) : std::nullopt,
                    m_last};
    }
    else if (accept || (message.carrier == Carrier::CONTEXT_SETUP && !pdu))
    {
        // A context setup without a readable NAS message may precede the ACCEPT, or carry it
        // ciphered.
        m_acceptedAt = m_hasAcceptMessage ? m_acceptedAt : message.time;
        m_hasAcceptMessage = m_hasAcceptMessage || !message.nas.empty();
        m_isAuthenticated = true;
    }
    if (accept && accept->guti)
    {
        m_ues.AssignGuti(GetUe(), NameByBytes(accept->guti->Encode()));
    }
    return true;
}

/// Returns false if the challenge belongs to an earlier attempt.
bool
CapturedAttempt::TakeChallenge(const CapturedMessage& message, const Challenge& challenge)
{
    CapturedUe& ue = GetUe();
    // A simulated capture does not show connections, and the SN may still repeat an old challenge.
    if (message.nas == ue.lastChallenge)
    {
        return false;
    }
    m_challengedAt = message.time;
    m_totals.firstChallenges += ++m_challengesSent == 1 ? 1 : 0;
    if (!m_check.TakeChallenge(ue, message.frame, challenge))
    {
        ++m_totals.repeatedChallenges;
        return true;
    }
    ++ue.challenges;
    if (m_simulatedUe)
    {
        m_ownChallenge = message.nas;
    }
    if (m_challengesSent == 1 && m_last.isUplink)
    {
        m_totals.coreTimes.Add(std::max(message.time - m_last.time, Nanoseconds()).count());
    }
    m_acceptedAt.reset();
    m_reject.reset();
    m_hasAcceptMessage = false;
    m_isAuthenticated = false;
    return true;
}

bool
CapturedAttempt::IsOver() const
{
    // In a simulated capture, a reject may also belong to an earlier attempt.
    return m_isComplete || (m_reject && !m_simulatedUe);
}

Nanoseconds
CapturedAttempt::GetLastTime() const
{
    return m_last.time;
}

void
CapturedAttempt::ExplainReject(const Reject& reject)
{
    const std::string text = "The core sends " + reject.mark.Name();
    const bool isUnchallenged = m_check.CountChallenges() == 0;
    const bool isUnlisted =
        m_lab.HasSubscribers() && !m_row.imsi.empty() && !m_lab.FindKeys(m_row.imsi);
    const bool refusesIdentity = !reject.cause || reject.cause == Cause::ILLEGAL_UE ||
                                 reject.cause == Cause::SERVICES_NOT_ALLOWED;
    if (!reject.before.isUplink)
    {
        m_evidence.emplace(Finding::UE_SILENT,
                           text + ", since the " + reject.before.Name() + " has no answer.");
    }
    else if (isUnchallenged && refusesIdentity && m_simulatedUe &&
             (!m_hasStandardSuci || !m_suciFault.empty()))
    {
        // Some protocols prove the key in their request, so a wrong key looks the same.
        m_evidence.emplace(Finding::UNKNOWN, text + ", for an unknown subscriber or a wrong key.");
    }
    else if (isUnchallenged && !m_simulatedUe && !m_suciFault.empty() &&
             reject.cause != Cause::PAYLOAD_NOT_FORWARDED)
    {
        m_evidence.emplace(Finding::SUCI_UNREADABLE, m_suciFault + " " + text + ".");
    }
    else if (isUnchallenged && (isUnlisted || refusesIdentity))
    {
        m_evidence.emplace(
            Finding::UNKNOWN_SUBSCRIBER,
            text + ", without a challenge." +
                (isUnlisted ? " The file does not list the IMSI either."
                 : m_row.imsi.empty()
                     ? " It would do the same if it could not open the SUCI, which --hnKey checks."
                     : ""));
    }
    else
    {
        m_evidence.emplace(reject.cause == Cause::CONGESTION              ? Finding::CONGESTION
                           : reject.cause == Cause::PAYLOAD_NOT_FORWARDED ? Finding::CORE_SILENT
                                                                          : Finding::UNKNOWN,
                           text + ", after the " + reject.before.Name() + ".");
    }
}

void
CapturedAttempt::ExplainSilence(AttemptEnd end)
{
    const auto* doubt = m_isOneSided          ? "The capture lacks the core's messages, up to the "
                        : m_hasHiddenDownlink ? "The core's messages cannot be read, up to the "
                        : end == AttemptEnd::CAPTURE_CUT ? "The file is cut short after the "
                                                         : nullptr;
    if (doubt)
    {
        m_evidence.emplace(Finding::UNKNOWN, doubt + m_last.Name() + ".");
        return;
    }
    m_row.outcome = "unfinished";
    m_evidence.emplace(
        m_last.isUplink ? Finding::CORE_SILENT : Finding::UE_SILENT,
        "The " + m_last.Name() + " has no answer." +
            (end == AttemptEnd::CAPTURE_ENDS && !m_simulatedUe
                 ? " The capture may have been stopped too soon, since its NAS messages end there."
                 : ""));
}

AttemptRow
CapturedAttempt::Finish(AttemptEnd end)
{
    constexpr size_t MAX_FRAMES = 5;
    CapturedUe& ue = GetUe();
    m_row.imsi = ue.imsi;
    // A simulation captures each message as it is sent, so only the COMPLETE shows that the ACCEPT
    // has arrived.
    const bool isAccepted = m_isComplete || (m_acceptedAt && !m_reject && !m_simulatedUe);
    m_check.Finish(ue,
                   m_isAuthenticated || isAccepted ? std::optional(true)
                   : m_reject                      ? std::optional(false)
                                                   : std::nullopt);
    if (isAccepted)
    {
        m_row.outcome = "accepted";
        ++ue.successes;
        ++m_totals.accepted;
    }
    else if (m_reject)
    {
        m_row.outcome = "rejected";
        ++m_totals.rejected;
        ExplainReject(*m_reject);
    }
    else
    {
        ExplainSilence(end);
        m_totals.unfinished += m_row.outcome.empty() ? 0 : 1;
    }
    if (isAccepted && m_acceptedAt && *m_acceptedAt >= m_row.time)
    {
        m_row.latency = *m_acceptedAt - m_row.time;
        m_totals.latencies.Add(m_row.latency->count());
    }
    if (!m_isOneSided)
    {
        m_row.challenges = m_check.CountChallenges();
    }
    m_row.sqns = m_check.ListSqns();
    ++m_totals.attempts;
    m_totals.challenges += m_check.CountChallenges();
    m_totals.syncFailures += m_row.syncFailures.value_or(0);
    m_totals.withGuti += m_row.identity == "guti" ? 1 : 0;
    m_totals.anonymous += ue.imsi.empty() && !m_simulatedUe ? 1 : 0;
    ue.firstSeen = std::min(ue.firstSeen.value_or(m_row.time), m_row.time);
    ue.lastChallenge = m_ownChallenge.empty() ? ue.lastChallenge : m_ownChallenge;
    if (m_evidence.empty())
    {
        return m_row;
    }
    // Besides the first finding, only those about the SQN are kept, since the others are
    // consequences of the first.
    m_row.finding = m_evidence.begin()->first;
    for (const auto& [finding, text] : m_evidence)
    {
        if (finding == m_row.finding || ShowsUsimSqn(finding))
        {
            CapturedUe::Trouble& trouble = ue.troubles[finding];
            trouble.evidence = trouble.attempts++ == 0 ? text : trouble.evidence;
            if (trouble.frames.size() < MAX_FRAMES)
            {
                trouble.frames.push_back(m_row.frame);
            }
        }
    }
    return m_row;
}

} // namespace ns3::aka::capture
