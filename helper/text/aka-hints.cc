// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-strings.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

namespace ns3::aka
{

namespace
{

struct Synonyms
{
    const char* name;
    std::string_view words; ///< As FoldName() writes them, separated by spaces
};

/// Other words that users commonly type for options, choices and columns. An entry applies only if
/// its name is among the known names.
constexpr std::array<Synonyms, 42> SYNONYMS{{
    {"RngSeed", "seed randomseed"},
    {"RngRun", "run runnumber replication"},
    {"runs", "replications repetitions repeats trials seeds"},
    {"trials", "runs repetitions"},
    {"jobs", "j threads cores workers parallel"},
    {"ues", "n ue users nodes devices numues nues numue nue uecount nnodes"},
    {"loss", "per ber plr packetloss errorrate drop droprate"},
    {"radioDelay", "latency delay rtt"},
    {"radioJitter", "jitter"},
    {"radioRate", "rate bandwidth datarate bitrate throughput"},
    {"duration", "time simtime stoptime simulationtime"},
    {"speed", "velocity"},
    {"access", "energy battery rat"},
    {"out", "o output outdir outputdir dir folder"},
    {"maxAttempts", "retries attempts maxretries"},
    {"pcap", "capture wireshark"},
    {"home", "plmn hplmn mcc mnc"},
    {"serving", "vplmn snn"},
    {"profile", "scheme curve"},
    {"protocol", "method algorithm"},
    {"k", "ki key"},
    {"imsi", "supi"},
    {"cardSqn", "sqnms"},
    {"subscribers", "sims cards userdb"},
    {"trace", "fcd sumo"},
    {"cells", "gnbs enbs basestations"},
    {"5g-aka", "aka 5g"},
    {"5g-aka-prime", "5gaka' 5gaka′ aka' akaprime"},
    {"protocol-1", "protocoli protocolone p1 pi i 1"},
    {"protocol-2", "protocolii protocoltwo p2 pii ii 2"},
    {"eap-aka-prime", "eap eapaka eapaka' eapaka′"},
    {"eap-aka-prime-fs", "eapakafs eapaka'fs eapaka′fs"},
    {"A", "x25519 curve25519 1"},
    {"B", "p256 secp256r1 2"},
    {"null", "none 0"},
    {"ml-kem", "kyber pq mlkem768"},
    {"3gpp", "standard"},
    {"nr", "5g"},
    {"geo", "satellite"},
    {"latency_mean_ms", "latency delay"},
    {"success_rate", "success"},
    {"ue_energy_mj_per_registration", "energy"},
}};

/// Returns the edit distance, counting insertions, deletions, substitutions and swaps of adjacent
/// characters.
size_t
CountEdits(const std::string& from, const std::string& to)
{
    std::vector<size_t> older(to.size() + 1);
    std::vector<size_t> old(older.size());
    std::vector<size_t> row(older.size());
    std::iota(row.begin(), row.end(), 0);
    for (size_t i = 1; i <= from.size(); ++i)
    {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (size_t j = 1; j <= to.size(); ++j)
        {
            const size_t replaced = old[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, replaced});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
            {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

std::optional<std::string>
FindSynonym(const std::string& folded, const std::vector<std::string>& known)
{
    for (const auto& [name, words] : SYNONYMS)
    {
        if ((" " + std::string(words) + " ").find(" " + folded + " ") != std::string::npos &&
            FindIndex(known, name))
        {
            return name;
        }
    }
    return std::nullopt;
}

/// Returns how far a name is from the typed one, or nothing if it is too far to have been meant.
std::optional<size_t>
MeasureNearness(const std::string& typed, const std::string& name)
{
    constexpr size_t MIN_PART = 4;
    const size_t maxEdits = typed.size() < 3 ? 0 : typed.size() < 8 ? 1 : 2;
    const size_t edits = CountEdits(typed, name);
    if (edits <= maxEdits)
    {
        return edits;
    }
    // One name may contain the other, as "radioDelay" contains "delay". Such a match ranks after
    // any near spelling.
    const bool isPart =
        std::min(typed.size(), name.size()) >= MIN_PART &&
        (name.find(typed) != std::string::npos || typed.find(name) != std::string::npos);
    return isPart ? std::optional(maxEdits + edits) : std::nullopt;
}

} // namespace

std::optional<std::string>
FindMeantName(std::string_view typed, const std::vector<std::string>& known)
{
    constexpr size_t LONGEST_COMPARED = 100;
    const std::string folded = FoldName(typed.substr(0, LONGEST_COMPARED));
    std::optional<std::string> nearest;
    size_t best = SIZE_MAX;
    for (const std::string& name : known)
    {
        const auto distance = MeasureNearness(folded, FoldName(name));
        if (distance && *distance < best)
        {
            best = *distance;
            nearest = name;
        }
        else if (distance == best && best <= 2)
        {
            nearest.reset(); // Two names are equally near, as for protocol-3.
        }
    }
    const auto synonym = best == 0 ? std::nullopt : FindSynonym(folded, known);
    return synonym ? synonym : nearest;
}

std::string
Suggest(std::string_view typed,
        const std::vector<std::string>& known,
        const std::string& prefix,
        const std::string& otherwise)
{
    const auto meant = FindMeantName(typed, known);
    return "; " + (meant ? "the nearest is " + prefix + *meant : otherwise);
}

} // namespace ns3::aka
