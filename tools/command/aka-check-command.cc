// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-checker.h"
#include "ns3/aka-commands.h"
#include "ns3/aka-setting.h"

#include <iomanip>
#include <iostream>
#include <sstream>

namespace ns3::aka
{
namespace
{

enum class Plant : uint8_t
{
    NONE,
    NO_GUARD_TIMER,
    WRONG_SUPI,
    NEWEST_ALIAS_ONLY,
};

Tamper
GetTamper(Plant plant)
{
    return plant == Plant::NO_GUARD_TIMER ? ForgetGuardTimer
           : plant == Plant::WRONG_SUPI   ? NameWrongSupi
                                          : Tamper();
}

void
WarnIfPlantIsIdle(Plant plant, const ProtocolTraits& traits)
{
    if (plant == Plant::WRONG_SUPI && traits.judge == Judge::SN)
    {
        std::cerr
            << "aka: warning: --plant has no effect on a protocol whose HN sends no confirmation\n";
    }
    if (plant == Plant::NEWEST_ALIAS_ONLY && !traits.hasMemory)
    {
        std::cerr << "aka: warning: --plant has no effect on a protocol without memory\n";
    }
}

std::string
GetVerdict(const CheckResult& result)
{
    if (result.violation)
    {
        return "fails";
    }
    return result.isExhaustive ? "passes" : "incomplete";
}

void
PrintFinding(std::ostream& out, const std::string& protocol, const CheckResult& result)
{
    if (result.violation)
    {
        out << '\n' << protocol << ": " << result.violation->cause << ".\n";
        out << (result.trace.empty() ? "" : "A shortest trace:\n");
        for (size_t step = 0; step < result.trace.size(); ++step)
        {
            out << std::setw(4) << step + 1 << "  " << result.trace[step] << '\n';
        }
    }
    else if (!result.isExhaustive)
    {
        out << '\n' << protocol << ": stopped at --maxStates; raise it, or lower the bound.\n";
    }
}

} // namespace

int
CheckCommand(const Invocation& invocation)
{
    CommandOptions options(
        "aka check [options]",
        "Takes the real state machines of two UEs, an SN and an HN through every order of events "
        "up to a bound. Checks injective agreement on K_SEAF, agreement on SUPI and serving "
        "network, and that no context is stranded and no UE locked out. Exits 1 unless every "
        "protocol passes.");
    const BorrowedOptions borrowed(options,
                                   {"rules",
                                    "ueRules",
                                    "maxAttempts=2",
                                    "maxRetransmissions",
                                    "responseCache",
                                    "resync",
                                    "securityMode",
                                    "identity",
                                    "reauthenticate",
                                    "core",
                                    "backOff",
                                    "snLimit",
                                    "barringFactor",
                                    "stayRegistered"});
    options.Add("faults",
                "1",
                "The maximum number of faults in one run: lost or replayed messages, early "
                "timers, UEs misled about their serving network, barred accesses, and restarts of "
                "the SN with stayRegistered");
    options.Add("registrationsPerUe",
                AUTO,
                "The maximum number of registrations of each UE, and of its service requests; auto "
                "is 1, or 2 with identity=guti or a protocol with memory");
    options.Add("maxStates",
                "10000000",
                "The search stops after this many states, of about 230 bytes each");
    options.Add("plant",
                "none",
                "A deliberate bug for the check to find: none, no-guard-timer, wrong-supi, "
                "newest-alias-only");
    AddFormatOption(options);
    if (!options.Parse(invocation.arguments))
    {
        return 0;
    }
    CheckBound bound;
    bound.faults = options.Get("faults", ParseCount, 0, 100);
    const auto registrations =
        options.Get("registrationsPerUe", [](const std::string& text) -> std::optional<unsigned> {
            return text == AUTO ? std::nullopt : std::optional<unsigned>(ParseCount(text, 1, 100));
        });
    bound.states = options.Get("maxStates", ParseCount, 1, 4'000'000'000);
    bound.onProgress = [](size_t states) { std::cerr << "  " << states << " states\n"; };
    const auto plant = static_cast<Plant>(
        options.GetChoice("plant", {"none", "no-guard-timer", "wrong-supi", "newest-alias-only"}));
    const TableFormat format = GetFormatOption(options);

    Rows rows{{"protocol", "faults", "attempts", "registrations", "states", "verdict", "property"}};
    std::ostringstream findings;
    // The checker chooses its own cryptography, and must not be refused for the lack of ML-KEM.
    for (Settings& settings : borrowed.Resolve("fast"))
    {
        const ProtocolTraits& traits = settings.protocol->GetTraits();
        const std::string& protocol = traits.name;
        bound.registrations = registrations.value_or(
            settings.rules.identity == Identity::GUTI || traits.hasMemory ? 2 : 1);
        std::cerr << "Checking " << protocol << '\n';
        WarnIfPlantIsIdle(plant, traits);
        WarnIfNoEvidence(*settings.protocol);
        settings.rules.forgetsOldAliases = plant == Plant::NEWEST_ALIAS_ONLY;
        const auto result =
            CheckExhaustively({settings.protocol, settings.rules}, bound, GetTamper(plant));
        rows.push_back({protocol,
                        std::to_string(bound.faults),
                        std::to_string(settings.rules.maxAttempts),
                        std::to_string(bound.registrations),
                        std::to_string(result.states),
                        GetVerdict(result),
                        result.violation ? GetPropertyName(result.violation->property) : ""});
        PrintFinding(findings, protocol, result);
    }
    PrintRows(std::cout, rows, format);
    (format == TableFormat::TEXT ? std::cout : std::cerr) << findings.str();
    return findings.str().empty() ? 0 : 1;
}

} // namespace ns3::aka
