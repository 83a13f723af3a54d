// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-capture-report.h"

#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"

#include <iomanip>
#include <sstream>

namespace ns3::aka::capture
{

namespace
{

struct FindingText
{
    std::string_view name;
    const char* meaning;
    const char* remedy;
};

/// In the order of Finding.
constexpr std::array<FindingText, static_cast<size_t>(Finding::OK) + 1> FINDING_TEXTS{{
    {"op_opc_swapped",
     "One side has the operator's code as OP, and the other as OPc.",
     "Give the code the same type in the USIM, the core and the file, as with opType in UERANSIM."},
    {"key_differs",
     "The USIM, the core and the file do not all have the same K and OPc.",
     "Copy K and OPc to the side that differs, and check there whether the code is entered as OP "
     "or OPc."},
    {"serving_network_differs",
     "The keys are derived with the name of the serving network, and two sides have different "
     "names.",
     "Make the MCC and MNC that the cell broadcasts, those of the AMF, and any --serving the "
     "same."},
    {"amf_bit_clear",
     "A 5G UE refuses a challenge whose AMF field lacks its top bit.",
     "Store 8000 as the subscriber's AMF field in the core."},
    {"suci_unreadable",
     "The core rejects a SUCI from which --hnKey gives no IMSI either.",
     "Give the UE the public key and the key identifier that belong to the core's private key. "
     "./aka explain --suci shows the public key."},
    {"unknown_subscriber",
     "The core refuses the UE's identity.",
     "Add the IMSI to the core, or correct it in the UE. If the core has it, check its log, the "
     "MCC and MNC, and the identifier of the SUCI's key."},
    {"mac_failure",
     "The UE refuses a challenge, and the given keys do not show why.",
     "If the challenge could not be checked, give its keys; the usual cause is another K or OPc. "
     "Otherwise look in the UE's log."},
    {"usim_ahead",
     "The USIM has accepted a higher SQN than the core offers, as after the database was reset or "
     "the card was used elsewhere.",
     "A valid AUTS normally repairs this. If it does not, or to spare the resync after a reset, "
     "store the SQN that is given here in the core."},
    {"sqn_reused",
     "The core offers a SEQ that the USIM has already accepted.",
     "The core went back to a backup, did not store its new SQN because a response was lost, or "
     "repeated a challenge. If that recurs, check that the core can write to its database, and "
     "store the SQN that is given here."},
    {"usim_behind",
     "The core offers a higher SQN than the USIM allows, as when a USIM with a narrow window has "
     "missed challenges.",
     "A valid AUTS normally repairs this. If it does not, store the SQN that is given here in the "
     "core."},
    {"sync_failure",
     "The UE reports that the SQN is out of step, but a wrong key can look the same.",
     "Give the subscriber's keys with --subscribers, which shows both SQNs and the one to store."},
    {"congestion",
     "The core rejects with cause #22, which free5GC also sends if its UDM refuses or is silent.",
     "Check the core's load and its log."},
    {"core_silent",
     "The UE gets no answer from the core, or the AMF gets none from the home network.",
     "Check that the AUSF, the UDM and its database are running. In a simulated capture, the UE's "
     "message may have been lost."},
    {"ue_silent",
     "The core gets no answer from the UE.",
     "Check the radio link and the UE's log. A UE also drops a protected message if its keys or "
     "algorithms differ."},
    {"unknown",
     "The capture does not show the cause.",
     "Look in the logs of the core and the UE at the time of these frames."},
    {"ok", "", ""},
}};

std::string
DescribeTrouble(const CapturedUe& ue, Finding finding, const CapturedUe::Trouble& trouble)
{
    std::vector<std::string> frames;
    for (const uint64_t frame : trouble.frames)
    {
        frames.push_back(std::to_string(frame));
    }
    std::string text =
        NameUe(ue) + ", in " +
        (trouble.attempts == 1 ? "the attempt at frame "
                               : std::to_string(trouble.attempts) + " attempts, at frames ") +
        Join(frames, ", ") + (trouble.attempts > frames.size() ? " and later. " : ". ") +
        trouble.evidence;
    if (ShowsUsimSqn(finding) && ue.hasCounterFallen)
    {
        text += " The UE's counter fell during the capture, which a USIM's never does, so no SQN "
                "is sure to fit. A software UE may have been reset.";
    }
    else if (ShowsUsimSqn(finding) && ue.usimSqn)
    {
        text += " The highest SQN that the USIM has accepted is " + FormatSqn(*ue.usimSqn) +
                (ue.usimSqn->seq < Sqn::MAX_SEQ
                     ? ", so the SQN to store is " +
                           FormatSqn({ue.usimSqn->seq + 1, ue.usimSqn->ind}) + "."
                     : ", where its counter is used up, so it must be programmed anew.");
    }
    return text;
}

} // namespace

std::string_view
NameFinding(Finding finding)
{
    return FINDING_TEXTS.at(static_cast<size_t>(finding)).name;
}

std::string
NameUe(const CapturedUe& ue)
{
    return "UE " + std::to_string(ue.number) + (ue.imsi.empty() ? "" : ", IMSI " + ue.imsi);
}

std::string
FormatAttemptHeader()
{
    return "frame,time_s,imsi,identity,challenges,sqns,sync_failures,outcome,latency_ms,finding\n";
}

std::string
FormatAttemptRow(const AttemptRow& row)
{
    using Milliseconds = std::chrono::duration<double, std::milli>;
    return FormatCsvRow({std::to_string(row.frame),
                         FormatDecimals(std::chrono::duration<double>(row.time).count(), 6),
                         row.imsi,
                         row.identity,
                         row.challenges ? std::to_string(*row.challenges) : "",
                         row.sqns,
                         row.syncFailures ? std::to_string(*row.syncFailures) : "",
                         row.outcome,
                         row.latency ? FormatDecimals(Milliseconds(*row.latency).count(), 3) : "",
                         std::string(NameFinding(row.finding))});
}

void
PrintWrapped(std::ostream& out, const std::string& text, size_t indent)
{
    constexpr size_t WIDTH = 100;
    std::istringstream words(text);
    std::string line;
    for (std::string word; words >> word; line += (line.empty() ? "" : " ") + word)
    {
        if (!line.empty() && indent + line.size() + 1 + word.size() > WIDTH)
        {
            out << std::string(indent, ' ') << line << '\n';
            line.clear();
        }
    }
    out << std::string(indent, ' ') << line << '\n';
}

void
PrintItem(std::ostream& out, const std::string& text)
{
    std::ostringstream item;
    PrintWrapped(item, text, 4);
    out << item.str().replace(2, 1, "-");
}

void
PrintCaptureSummary(std::ostream& out, const CaptureTotals& totals, size_t ues, const LabKeys& lab)
{
    const auto print = [&](const char* label, const std::string& total, const std::string& each) {
        out << std::left << std::setw(27) << label << std::right << std::setw(12) << total
            << std::setw(each.empty() ? 0 : 18) << each << '\n';
    };
    const auto count = [&](const char* label, uint64_t value, bool isAlwaysShown = false) {
        if (value > 0 || isAlwaysShown)
        {
            print(label,
                  std::to_string(value),
                  FormatDecimals(static_cast<double>(value) /
                                     static_cast<double>(std::max<uint64_t>(totals.attempts, 1)),
                                 3));
        }
    };
    print("", "total", "per attempt");
    print(totals.anonymous > 0 && ues > 1 ? "UEs, at most" : "UEs", std::to_string(ues), "");
    print("Attempts", std::to_string(totals.attempts), "");
    count("Succeeded", totals.accepted, true);
    count("Rejected", totals.rejected);
    count("Unfinished", totals.unfinished);
    count("Outcome not known",
          totals.attempts - totals.accepted - totals.rejected - totals.unfinished);
    count("Challenges", totals.challenges, true);
    count("Repeated challenges", totals.repeatedChallenges);
    count("Sync failures", totals.syncFailures, true);
    count("  With a valid AUTS", totals.resyncs);
    count("ngKSI failures", totals.ksiFailures);
    count("MAC failures", totals.macFailures);
    Results results;
    totals.latencies.Summarise(results);
    for (const auto& [label, value] :
         {std::pair{"Mean latency", results.latencyMeanMs},
          std::pair{"Median latency", results.latencyP50Ms},
          std::pair{"95th percentile of latency", results.latencyP95Ms}})
    {
        if (value)
        {
            print(label, FormatDecimals(*value, 2) + " ms", "");
        }
    }
    std::vector<std::string> notes;
    const auto noteIf = [&notes](bool applies, const std::string& text) {
        if (applies)
        {
            notes.push_back(text);
        }
    };
    noteIf(results.latencyMeanMs.has_value(),
           "Latency is that of an attempt that succeeded, from its request to the first ACCEPT.");
    const uint64_t unchecked =
        totals.challenges -
        std::min(totals.challenges, totals.checkedChallenges + totals.opaqueChallenges);
    noteIf(unchecked > 0,
           lab.HasSubscribers()
               ? "The file has no keys for " + std::to_string(unchecked) + " of the challenges."
               : "No MAC was checked; give the keys with --subscribers.");
    noteIf(totals.opaqueChallenges > 0,
           "Only the challenges of 5G-AKA, 5G-AKA′ and EAP-AKA′ can be checked, and " +
               std::to_string(totals.opaqueChallenges) + " are of another protocol.");
    noteIf(totals.concealedSucis > 0 && !lab.homeKey, "The IMSIs in encrypted SUCIs need --hnKey.");
    noteIf(totals.anonymous > 0 && ues > 1,
           "A UE whose IMSI is not known may count once for each of its identities.");
    noteIf(!totals.servingNetworks.empty(),
           "RES* was checked for the serving network " +
               Join({totals.servingNetworks.begin(), totals.servingNetworks.end()}, ", ") +
               (lab.serving          ? ", as --serving says."
                : totals.isSimulated ? ", which is assumed to be the home network."
                                     : ", from the user location."));
    if (!notes.empty())
    {
        out << '\n';
        PrintWrapped(out, Join(notes, " "), 0);
    }
}

void
PrintFindings(std::ostream& out, const UeDirectory& ues)
{
    std::map<Finding, std::map<uint32_t, const CapturedUe*>> affected;
    for (const CapturedUe& ue : ues.all)
    {
        for (const auto& entry : ue.troubles)
        {
            affected[entry.first][ue.number] = &ue;
        }
    }
    out << (affected.empty() && !ues.all.empty() ? "\nNo attempt has a finding.\n" : "");
    for (const auto& [finding, byNumber] : affected)
    {
        const FindingText& text = FINDING_TEXTS.at(static_cast<size_t>(finding));
        out << '\n'
            << text.name << ": " << byNumber.size() << (byNumber.size() == 1 ? " UE\n" : " UEs\n");
        PrintWrapped(out, text.meaning, 2);
        for (const auto& [number, ue] : byNumber)
        {
            PrintItem(out, DescribeTrouble(*ue, finding, ue->troubles.at(finding)));
        }
        PrintWrapped(out, std::string("Remedy: ") + text.remedy, 2);
    }
}

} // namespace ns3::aka::capture
