// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-columns.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::aka
{

namespace
{

template <uint64_t Results::*MEMBER>
ColumnSpec
Count(const char* name, const char* label)
{
    return {{name,
             label,
             "",
             true,
             [](const Results& r) { return std::optional(static_cast<double>(r.*MEMBER)); }},
            "",
            MEMBER};
}

/// Declares a count of something that belongs to no UE, and so to no group.
template <uint64_t Results::*MEMBER>
ColumnSpec
CountOfRun(const char* name, const char* label)
{
    ColumnSpec column = Count<MEMBER>(name, label);
    column.get = [](const Results& r) {
        return r.name.empty() ? std::optional(static_cast<double>(r.*MEMBER)) : std::nullopt;
    };
    return column;
}

template <auto MEMBER>
ColumnSpec
Amount(const char* name, const char* label, const char* unit)
{
    return {
        {name, label, "", false, [](const Results& r) { return std::optional<double>(r.*MEMBER); }},
        unit};
}

template <MessageKind KIND>
bool
CountsAs(const Traffic& traffic)
{
    return Describe(traffic.kind).countsAs == KIND;
}

} // namespace

const std::vector<ColumnSpec>&
ListColumnSpecs()
{
    using R = Results;
    static const std::vector<ColumnSpec> columns{
        Count<&R::registrations>("registrations", "Registrations")
            .Help("Registrations that began: succeeded + failed + unfinished")
            .On<event::RegistrationStarted>()
            .Show(Shown::ALWAYS),
        Count<&R::succeeded>("succeeded", "Succeeded")
            .Help("Registrations in which the UE verified the REGISTRATION ACCEPT")
            .On(&event::RegistrationEnded::outcome, RegistrationOutcome::SUCCEEDED)
            .Show(Shown::ALWAYS),
        Count<&R::failed>("failed", "Failed")
            .Help("Registrations that used up their attempts, or that a reject ended")
            .On(&event::RegistrationEnded::outcome, RegistrationOutcome::FAILED),
        Count<&R::unfinished>("unfinished", "Unfinished")
            .Help("Registrations that were under way when the UE switched off"),
        Count<&R::authentications>("authentications", "Authentications")
            .Help("Successful registrations that included an authentication; with identity=suci, "
                  "all do")
            .On(&event::RegistrationEnded::wasAuthenticated, true)
            .Show(Shown::ALWAYS),
        CountOfRun<&R::missedArrivals>("missed_arrivals", "Missed arrivals")
            .Help("Arrivals of arrivalRate that found no idle UE, and so began no registration; "
                  "empty for a group"),
        Count<&R::attempts>("attempts", "Attempts")
            .Help("REGISTRATION REQUESTs that UEs sent")
            .Messages([](const Traffic& t) {
                return t.sender == RoleKind::UE && t.kind == MessageKind::REQUEST;
            })
            .Show(Shown::ALWAYS),
        Count<&R::accessFailures>("access_failures", "Access failures")
            .Help("Attempts that ran out of tries at random access; they do not count in attempts")
            .On(&event::AttemptEnded::outcome, AttemptOutcome::ACCESS_FAILED),
        Count<&R::linkFailures>("link_failures", "Link failures")
            .Help("Connections that ended because a block ran out of tries"),
        Count<&R::timeouts>("timeouts", "Timeouts")
            .Help("Attempts that ended because T3510 or T3520 expired")
            .On(&event::AttemptEnded::outcome, AttemptOutcome::TIMED_OUT),
        Count<&R::syncFailures>("sync_failures", "Sync failures")
            .Help("AUTHENTICATION FAILUREs with cause #21 that UEs sent")
            .On(&event::ChallengeRefused::cause, Cause::SYNCH_FAILURE),
        Count<&R::ksiFailures>("ksi_failures", "ngKSI failures")
            .Help("AUTHENTICATION FAILUREs with cause #71, which UEs send only under "
                  "ueRules=ueransim")
            .On(&event::ChallengeRefused::cause, Cause::NGKSI_ALREADY_IN_USE),
        Count<&R::macFailures>("mac_failures", "MAC failures")
            .Help("MAC checks that failed at a UE or an HN")
            .On(&event::ChallengeRefused::cause, Cause::MAC_FAILURE)
            .On<event::BadNasMac>()
            .On(&event::RequestRefused::cause, RefusalCause::MAC),
        Count<&R::resyncs>("resyncs", "Resyncs")
            .Help("Valid AUTS that an HN handled; the sum of the nine resyncs_ columns")
            .On<event::Resynchronised>()
            .Show(Shown::ALWAYS),
        Count<&R::resyncsChallengeLost>("resyncs_challenge_lost", "Challenge lost")
            .Help("Resyncs because the USIM missed a challenge that was lost, in silence or with a "
                  "link failure")
            .PartOf("resyncs"),
        Count<&R::resyncsChallengeLate>("resyncs_challenge_late", "Challenge too late")
            .Help(
                "Resyncs because the USIM missed a challenge that came after its attempt had ended")
            .PartOf("resyncs"),
        Count<&R::resyncsCounterNotAdvanced>("resyncs_counter_not_advanced", "Counter not advanced")
            .Help("Resyncs because the USIM accepted a SEQ that the HN never stored, for lack of a "
                  "confirmation")
            .PartOf("resyncs"),
        Count<&R::resyncsSnChange>("resyncs_sn_change", "Change of SN")
            .Help("Resyncs because the UE entered another SN or tracking area in the middle of an "
                  "authentication")
            .PartOf("resyncs"),
        Count<&R::resyncsRestore>("resyncs_restore", "Restore")
            .Help("Resyncs because the HN had gone back to the counters of its backup")
            .PartOf("resyncs"),
        Count<&R::resyncsReplicaLag>("resyncs_replica_lag", "Replica lag")
            .Help("Resyncs because one replica of the HN had not yet seen another's change to the "
                  "counter")
            .PartOf("resyncs"),
        Count<&R::resyncsOutOfStep>("resyncs_out_of_step", "Started out of step")
            .Help("Resyncs because the USIM started ahead of the HN")
            .PartOf("resyncs"),
        Count<&R::resyncsChallengeRepeated>("resyncs_challenge_repeated", "Challenge repeated")
            .Help("Resyncs because a UE without a response cache gave its USIM the same challenge "
                  "twice")
            .PartOf("resyncs"),
        Count<&R::resyncsReplay>("resyncs_replay", "Replayed request")
            .Help("Resyncs because an attacker's replay moved the HN's counter")
            .PartOf("resyncs"),
        Count<&R::congestionRejects>("congestion_rejects", "Congestion rejects")
            .Help("Requests that an HN refused because its queue was full, or an SN because of "
                  "snLimit")
            .On<event::LimitReached>()
            .On(&event::RequestRefused::cause, RefusalCause::CONGESTION),
        Count<&R::identityRejects>("identity_rejects", "Identity rejects")
            .Help("Requests that an HN refused because it could not open the SUCI or did not know "
                  "the subscriber")
            .On(&event::RequestRefused::cause, RefusalCause::IDENTITY),
        Count<&R::authMessages>("auth_messages", "Authentication messages")
            .Help("Messages sent, whether or not they arrived; the sum of the request, challenge, "
                  "response, failure and confirmation messages")
            .Messages([](const Traffic& t) {
                return t.kind != MessageKind::CLOSING && t.kind != MessageKind::SERVICE &&
                       t.kind != MessageKind::SUBSCRIPTION;
            })
            .Show(Shown::ALWAYS),
        Count<&R::closingMessages>("closing_messages", "Closing messages")
            .Help("REGISTRATION ACCEPT, REGISTRATION COMPLETE, and the rejects of a registration "
                  "on the radio")
            .Messages(CountsAs<MessageKind::CLOSING>)
            .Show(Shown::ALWAYS),
        Count<&R::retransmissions>("retransmissions", "Retransmissions")
            .Help(
                "Radio messages that an SN repeated after a timeout, and the UE's answers to them")
            .Messages([](const Traffic& t) { return t.isRetransmission; }),
        Count<&R::requestMessages>("request_messages", "Requests")
            .Help("REGISTRATION REQUESTs, IDENTITY REQUESTs and RESPONSEs, and the SNs' requests "
                  "for a vector")
            .Messages(CountsAs<MessageKind::REQUEST>)
            .Show(Shown::NEVER),
        Count<&R::challengeMessages>("challenge_messages", "Challenges")
            .Help("The HNs' vectors and refusals, and AUTHENTICATION REQUESTs")
            .Messages(CountsAs<MessageKind::CHALLENGE>)
            .Show(Shown::NEVER),
        Count<&R::responseMessages>("response_messages", "Responses")
            .Help("AUTHENTICATION RESPONSEs, and the two core messages that confirm each")
            .Messages(CountsAs<MessageKind::RESPONSE>)
            .Show(Shown::NEVER),
        Count<&R::failureMessages>("failure_messages", "Failures and resyncs")
            .Help("AUTHENTICATION FAILUREs, and the requests that carry an AUTS to the HN")
            .Messages(CountsAs<MessageKind::FAILURE>)
            .Show(Shown::NEVER),
        Count<&R::confirmationMessages>("confirmation_messages", "Key confirmation")
            .Help("SECURITY MODE COMMANDs and SECURITY MODE COMPLETEs")
            .Messages(CountsAs<MessageKind::CONFIRMATION>)
            .Show(Shown::NEVER),
        Count<&R::radioMessages>("radio_messages", "Radio messages")
            .Help("Messages of every kind between UEs and SNs")
            .Messages([](const Traffic& t) { return t.link == Link::RADIO; })
            .Show(Shown::NEVER),
        Count<&R::coreMessages>("core_messages", "Core messages")
            .Help("Messages of every kind between SNs and HNs, with core=sbi also the calls after "
                  "an authentication")
            .Messages([](const Traffic& t) { return t.link == Link::CORE; })
            .Show(Shown::NEVER),
        Count<&R::radioBytes>("radio_bytes", "Radio bytes")
            .Help("NAS bytes of the radio messages, without link or IP headers")
            .BytesOf([](const Traffic& t) { return t.link == Link::RADIO; })
            .Show(Shown::ALWAYS),
        Count<&R::uplinkBytes>("uplink_bytes", "Uplink bytes")
            .Help("The part of radio_bytes that UEs sent")
            .BytesOf([](const Traffic& t) { return t.sender == RoleKind::UE; })
            .Show(Shown::NEVER),
        Count<&R::downlinkBytes>("downlink_bytes", "Downlink bytes")
            .Help("The part of radio_bytes that SNs sent")
            .BytesOf(
                [](const Traffic& t) { return t.sender == RoleKind::SN && t.link == Link::RADIO; })
            .Show(Shown::NEVER),
        Count<&R::coreBytes>("core_bytes", "Core bytes")
            .Help(
                "Bytes of the core messages in this module's encoding, without headers or framing")
            .BytesOf([](const Traffic& t) { return t.link == Link::CORE; })
            .Show(Shown::ALWAYS),
        Count<&R::dropped>("dropped", "Dropped").Help("Messages and replays that never arrived"),
        CountOfRun<&R::replays>("replays", "Replays")
            .Help("REGISTRATION REQUESTs that an attacker replayed; they do not count as messages, "
                  "but the answers to them do; empty for a group"),
        Amount<&R::latencyMeanMs>("latency_mean_ms", "Mean latency", "ms")
            .Help("The mean time from a registration's first attempt to the verified ACCEPT; empty "
                  "if none succeeded")
            .Mean("succeeded"),
        Amount<&R::latencyP50Ms>("latency_p50_ms", "Median latency", "ms")
            .Help("The median of the latency, by nearest rank and to four digits")
            .Percentile(50),
        Amount<&R::latencyP95Ms>("latency_p95_ms", "95th percentile of latency", "ms")
            .Help("The 95th percentile of the latency")
            .Percentile(95),
        Amount<&R::latencyP99Ms>("latency_p99_ms", "99th percentile of latency", "ms")
            .Help("The 99th percentile of the latency")
            .Percentile(99),
        Amount<&R::hnWaitMeanMs>("hn_wait_mean_ms", "Mean wait at the HN", "ms")
            .Help("The mean time in an HN's queue, over the requests for a vector that were "
                  "served, replays included; with core=sbi, in all its queues together")
            .Mean(),
        Amount<&R::radioWaitMeanMs>("radio_wait_mean_ms", "Mean wait for the cell", "ms")
            .Help("The mean time for which a transmission waits for its cell or for a handover, "
                  "without random access; empty unless radio is link or cells")
            .Mean(),
        Amount<&R::hnBusyMs>("hn_busy_ms", "HN busy time", "ms")
            .Help("The total time that the HNs' workers spent on requests, replays included; with "
                  "core=sbi, that of AUSF, UDM, UDR and PCF together"),
        Amount<&R::ueEnergyMj>("ue_energy_mj", "UE energy", "mJ")
            .Help("The total energy that the UEs used, from the four power options; empty unless "
                  "radio is link or cells"),
        Count<&R::handovers>("handovers", "Handovers").Help("Changes of cell"),
        Count<&R::snChanges>("sn_changes", "Changes of SN")
            .Help("Handovers into another serving network"),
        Count<&R::keyMismatches>("key_mismatches", "Key mismatches")
            .Help("Successes in which UE, SN and HN do not hold the same K_SEAF; must be 0"),
        Count<&R::openContexts>("open_contexts", "Open contexts")
            .Help("Contexts that SNs and HNs still hold after the last timer; must be 0"),
        Count<&R::cellBars>("cell_bars", "Cell bars")
            .Help("Times that a UE barred its cell, because T3520 expired or three challenges in a "
                  "row failed")
            .On(&event::BackOffStarted::timer, Describe(Timer::CELL_BAR).name),
        Count<&R::barredAccesses>("barred_accesses", "Barred accesses")
            .Help("Checks of unified access control that a UE failed")
            .On(&event::BackOffStarted::timer, Describe(Timer::T390).name),
        Count<&R::serviceRequests>("service_requests", "Service requests")
            .Help("SERVICE REQUESTs that UEs sent; they and their answers count in radio_messages, "
                  "and in none of the kinds of message")
            .Messages([](const Traffic& t) {
                return t.sender == RoleKind::UE && t.kind == MessageKind::SERVICE;
            }),
        Amount<&R::availability>("availability", "Availability", "%")
            .Help("The share of the UEs' time, from switching on, for which they were registered "
                  "and their SN knew them; covers only the UEs with stayRegistered")
            .Mean(),
        Amount<&R::recoveryP50S>("recovery_p50_s", "Time until 50% are back", "s")
            .Help("The time from the end of the last outage, restart or restore, or from 0, until "
                  "half of those UEs are registered in that sense; empty if they never are")
            .MeanOfAll(),
        Amount<&R::recoveryP99S>("recovery_p99_s", "Time until 99% are back", "s")
            .Help("The same time, until 99% are registered")
            .MeanOfAll(),
        Count<&R::aliasRejects>("alias_rejects", "Alias rejects")
            .Help("Requests that an HN refused because it did not know their pseudonym or "
                  "temporary identity")
            .On(&event::RequestRefused::cause, RefusalCause::ALIAS),
        Count<&R::strandedUes>("stranded_ues", "UEs stranded")
            .Help("UEs that had a registration fail, and never registered after it"),
        Count<&R::sbiCalls>("sbi_calls", "Calls in the core")
            .Help("Requests that one network function sent to another, whether or not they "
                  "arrived; 0 without core=sbi"),
        Amount<&R::amfBusyMs>("amf_busy_ms", "AMF busy time", "ms")
            .Help("The total time that the workers of the AMFs spent on messages; empty without "
                  "core=sbi"),
        Amount<&R::ausfBusyMs>("ausf_busy_ms", "AUSF busy time", "ms")
            .Help("The total time that the workers of the AUSFs spent on messages; empty without "
                  "core=sbi"),
        Amount<&R::udmBusyMs>("udm_busy_ms", "UDM busy time", "ms")
            .Help("The total time that the workers of the UDMs spent on messages; empty without "
                  "core=sbi"),
        Amount<&R::udrBusyMs>("udr_busy_ms", "UDR busy time", "ms")
            .Help("The total time that the workers of the UDRs spent on messages; empty without "
                  "core=sbi"),
    };
    return columns;
}

const std::vector<Column>&
ListColumns()
{
    static const std::vector<Column> columns(ListColumnSpecs().begin(), ListColumnSpecs().end());
    return columns;
}

ColumnSpec
FindColumn(const std::string& name)
{
    for (const ColumnSpec& column : ListColumnSpecs())
    {
        if (column.name == name)
        {
            return column;
        }
    }
    const std::string unit = boost::ends_with(name, "_ms")   ? "ms"
                             : boost::ends_with(name, "_mj") ? "mJ"
                                                             : "";
    return {{name, name, "", unit.empty(), nullptr},
            unit,
            nullptr,
            unit == "ms" ? Aggregation::MEAN : Aggregation::SUM};
}

} // namespace ns3::aka
