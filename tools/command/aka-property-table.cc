// SPDX-License-Identifier: GPL-2.0-only

// Decides the cells of Table 1 in Sultan et al. by the exhaustive check and the attacks.

#include "ns3/aka-checker.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-paper-properties.h"
#include "ns3/aka-referee.h"

#include <iostream>

namespace ns3::aka
{

namespace
{

using TableColumn = PaperProperties::Column;

/// The name of each column in CSV, and its heading in text.
constexpr std::array<std::pair<const char*, const char*>, TableColumn::COLUMNS> PROPERTY_NAMES{
    {{"mutual_authentication", "mutual"},
     {"resists_active_attacks", "active"},
     {"forward_secrecy", "forward"},
     {"needs_resyncs", "resyncs"},
     {"fits_usim", "USIM"},
     {"fits_sn", "SN"}}};

/// What the code makes of one cell.
struct Decision
{
    std::optional<bool> holds{};
    std::string evidence{};
};

/// Plays the attacks until one succeeds. Each begins with a few trials, and is repeated with more
/// while its verdict is inconclusive.
Decision
Withstands(const Settings& settings, std::initializer_list<Attack> attacks)
{
    if (settings.UsesKem() && !IsKemAvailable(Arithmetic::REAL))
    {
        return {std::nullopt, KEM_ADVICE};
    }
    Decision decision{true};
    for (const Attack attack : attacks)
    {
        std::string verdict = "inconclusive";
        for (uint32_t trials = 40; trials < 5000 && verdict == "inconclusive"; trials *= 3)
        {
            verdict = PlayAttack(attack, settings, trials).GetVerdict();
        }
        const std::string name = ListAttackNames().at(static_cast<size_t>(attack));
        if (verdict == "vulnerable")
        {
            return {false, "It falls to " + name + "."};
        }
        decision =
            verdict == "resists" ? decision : Decision{std::nullopt, name + " is inconclusive."};
    }
    return decision;
}

std::array<Decision, TableColumn::COLUMNS>
Decide(const std::shared_ptr<const SessionProtocol>& protocol)
{
    Settings settings = *GetDefaultSettings();
    settings.protocol = protocol;
    settings.rngSeed = 1;
    settings.rngRun = 1;
    RoleConfig checked{protocol, Rules()};
    checked.rules.maxAttempts = 1;
    const CheckResult check = CheckExhaustively(checked, {});
    return {Decision{check.isExhaustive && !check.violation,
                     check.violation ? "The check finds that " + check.violation->cause + "." : ""},
            Withstands(settings,
                       {Attack::FAILURE_LINK,
                        Attack::SUCI_REPLAY,
                        Attack::SQN_INFERENCE,
                        Attack::BLOCKED_LINK}),
            Withstands(settings, {Attack::LEAK_K_AND_HN_KEY}),
            {protocol->GetTraits().usesSqn}};
}

std::string
FormatTick(std::optional<bool> tick)
{
    return !tick ? "" : *tick ? "yes" : "no";
}

std::string
Remark(const PaperProperties* row, size_t column, const Decision& decision)
{
    if (row && row->isMadeToFit && decision.holds)
    {
        return "This is no evidence, since the protocol was made to meet the table.";
    }
    const bool isExplained = row && row->difference && row->difference->first == column &&
                             decision.holds == !row->ticks.at(column);
    return !isExplained ? decision.evidence
                        : decision.evidence + (decision.evidence.empty() ? "" : " ") +
                              std::string(row->difference->second);
}

} // namespace

void
PrintPropertyTable(const ProtocolList& protocols, TableFormat format)
{
    Rows cells{{"scheme", "protocol", "property", "paper", "measured", "remark"}};
    Rows table{{"scheme", "protocol"}};
    for (const auto& names : PROPERTY_NAMES)
    {
        table[0].emplace_back(names.second);
    }
    std::string remarks;
    for (const auto& protocol : protocols)
    {
        const PaperProperties* row = FindPaperProperties(*protocol);
        const std::string scheme(row ? row->scheme : "");
        const std::string& name = protocol->GetTraits().name;
        const auto decisions = Decide(protocol);
        const bool isMadeToFit = row && row->isMadeToFit;
        table.push_back({scheme, name + (isMadeToFit ? " (no evidence)" : "")});
        for (size_t column = 0; column < decisions.size(); ++column)
        {
            const auto& [property, heading] = PROPERTY_NAMES.at(column);
            const std::string paper = row ? FormatTick(row->ticks.at(column)) : "";
            const std::string measured = FormatTick(decisions[column].holds);
            const std::string remark = Remark(row, column, decisions[column]);
            const bool differs = row && !measured.empty() && measured != paper;
            cells.push_back({scheme, name, property, paper, measured, remark});
            table.back().push_back(std::string(differs ? "*" : "") +
                                   (measured.empty() ? "-" : measured) +
                                   (row ? " (" + paper + ")" : ""));
            if (measured != paper && !remark.empty() && row)
            {
                remarks += "* " + name + ", " + heading + ": " + remark + '\n';
            }
        }
        if (isMadeToFit)
        {
            remarks += "* " + name +
                       " was made to meet the table, so its row is no evidence about " + scheme +
                       ".\n";
        }
    }
    if (format == TableFormat::CSV)
    {
        PrintRows(std::cout, cells, format);
        return;
    }
    std::cout << "Table 1: mutual authentication, resistance to active attacks, forward secrecy, "
                 "the need for\n"
                 "resyncs, and fitting today's USIM and SN. The paper's cell is in brackets, and * "
                 "marks a\n"
                 "difference. A protocol whose name ends in -like is a reconstruction without its "
                 "paper;\n"
                 "doc/protocols.md gives the basis of each.\n\n";
    PrintRows(std::cout, table, format);
    std::cout << (remarks.empty() ? "" : "\n") << remarks;
}

} // namespace ns3::aka
