// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-commands.h"
#include "ns3/aka-referee.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-strings.h"

#include <iostream>

namespace ns3::aka
{
namespace
{

/// Warns where a verdict rests on too little evidence, so that it is not mistaken for a finding.
void
WarnOfWeakEvidence(const std::string& cell, const AttackScore& score)
{
    if (score.unprepared > 0)
    {
        std::cerr << "aka: warning: " << cell << ": the target failed to register in "
                  << score.unprepared << " of " << score.trials
                  << " trials, which lowers the rate\n";
    }
    if (score.GetVerdict() == "inconclusive")
    {
        std::cerr << "aka: warning: " << cell << ": the interval reaches above "
                  << FormatDecimals(score.GetThreshold(), 1)
                  << ", so more --trials may change the verdict\n";
    }
}

} // namespace

int
AttackCommand(const Invocation& invocation)
{
    const std::vector<std::string> names = ListAttackNames();
    CommandOptions options("aka attack [options]",
                           "Runs attacks against protocols on the simulated radio, and reports "
                           "how often they succeed. doc/security.md describes each attack.");
    options.Add("attack",
                "all",
                "The attacks to run: all for the first five, every, or a list of " +
                    Join(names, ", "));
    const BorrowedOptions borrowed(options, {"rules", "loss", "profile", "RngSeed", "RngRun"});
    options.Add("trials", "500", "How many times each attack is tried against each protocol");
    options.Add("crypto", "real", "Must be real, because fast cryptography is insecure by design");
    AddFormatOption(options);
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    const std::vector<size_t> attacks =
        options.Get("attack",
                    ParseChoices,
                    names,
                    std::vector<std::string>{"quantum", "blocked-link"});
    const auto trials = options.Get("trials", ParseCount, 1, 10'000'000);
    const TableFormat format = GetFormatOption(options);
    const std::vector<Settings> targets = borrowed.Resolve(options.Get("crypto"));

    Rows rows{{"attack", "protocol", "trials", "successes", "rate_low", "rate_high", "verdict"}};
    for (const size_t attack : attacks)
    {
        for (const Settings& settings : targets)
        {
            const AttackScore score = PlayAttack(static_cast<Attack>(attack), settings, trials);
            const std::string& protocol = settings.protocol->GetTraits().name;
            WarnOfWeakEvidence(names[attack] + " against " + protocol, score);
            rows.push_back({names[attack],
                            protocol,
                            std::to_string(score.trials),
                            std::to_string(score.successes),
                            FormatDecimals(score.GetLowRate(), 4),
                            FormatDecimals(score.GetHighRate(), 4),
                            score.GetVerdict()});
        }
    }
    PrintRows(std::cout, rows, format);
    for (const Settings& settings : targets)
    {
        WarnIfNoEvidence(*settings.protocol);
    }
    if (format == TableFormat::TEXT)
    {
        std::cout << "\nA protocol is vulnerable where the rate's 95% interval lies above chance + "
                     "0.1, and resists\nwhere it lies below. In between, the trials are "
                     "inconclusive.\nChance is 0.5 for failure-link, suci-replay and blocked-link, "
                     "and 0 for the rest.\n";
    }
    return 0;
}

} // namespace ns3::aka
