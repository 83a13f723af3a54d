// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-commands.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-options.h"
#include "ns3/aka-paper-properties.h"
#include "ns3/aka-process.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-strings.h"

namespace ns3::aka
{

void
AddFormatOption(CommandOptions& options)
{
    options.Add("format", "text", "The output format: text or csv");
}

TableFormat
GetFormatOption(const CommandOptions& options)
{
    return static_cast<TableFormat>(options.GetChoice("format", {"text", "csv"}));
}

std::vector<size_t>
ParseChoices(std::string_view text,
             const std::vector<std::string>& choices,
             const std::vector<std::string>& newer)
{
    std::vector<size_t> chosen;
    OptionInfo keywords;
    keywords.choices = choices;
    keywords.newerChoices = newer;
    for (const std::string& choice : keywords.ExpandKeyword(std::string(text)))
    {
        chosen.push_back(ParseChoice(choice, choices));
    }
    if (!chosen.empty())
    {
        return chosen;
    }
    for (size_t start = 0; start <= text.size();)
    {
        const size_t end = std::min(text.find(',', start), text.size());
        const size_t choice = ParseChoice(Trim(text.substr(start, end - start)), choices);
        if (std::count(chosen.begin(), chosen.end(), choice) > 0)
        {
            throw InputError(choices[choice] + " is there twice; name it once");
        }
        chosen.push_back(choice);
        start = end + 1;
    }
    return chosen;
}

void
AddParameterOptions(CommandOptions& options)
{
    for (const Setting& setting : ListSettings())
    {
        if (!setting.parameter.empty())
        {
            options.Add(setting.name, FormatOption(setting, setting.initial), setting.help);
        }
    }
}

ProtocolList
ApplyParameterOptions(const CommandOptions& options, ProtocolList protocols)
{
    Settings settings = *GetDefaultSettings();
    for (const Setting& setting : ListSettings())
    {
        if (setting.parameter.empty() || !options.WasGiven(setting.name))
        {
            continue;
        }
        setting.Assign(settings, options.Get(setting.name, [&](const std::string& text) {
            return ParseOption(setting, text);
        }));
        if (std::none_of(protocols.begin(), protocols.end(), [&](const auto& protocol) {
                return HasParameter(*protocol, setting.parameter);
            }))
        {
            std::cerr << "aka: warning: --" << setting.name
                      << " has no effect on a protocol without that parameter\n";
        }
    }
    for (auto& protocol : protocols)
    {
        protocol = GetKnownProtocols().Find(protocol->GetTraits().name, settings.parameters);
    }
    return protocols;
}

void
WarnIfNoEvidence(const SessionProtocol& protocol)
{
    if (const PaperProperties* row = FindPaperProperties(protocol); row && row->isMadeToFit)
    {
        std::cerr << "aka: warning: " << row->protocol
                  << " was made to meet the paper's table, so its verdicts are no evidence about "
                  << row->scheme << '\n';
    }
}

void
AddProtocolsOption(CommandOptions& options)
{
    options.Add(
        "protocol",
        "all",
        "The protocols to run: all for the paper's four and your own, every, or a list of " +
            Join(GetKnownProtocols().names, ", "));
    AddParameterOptions(options);
}

ProtocolList
GetProtocolsOption(const CommandOptions& options, ProtocolList protocols)
{
    const KnownProtocols& known = GetKnownProtocols();
    for (const size_t index : options.Get("protocol", ParseChoices, known.names, known.newer))
    {
        protocols.push_back(known.protocols[index]);
    }
    return ApplyParameterOptions(options, std::move(protocols));
}

BorrowedOptions::BorrowedOptions(CommandOptions& options, const std::vector<std::string>& names)
    : m_options(options)
{
    AddProtocolsOption(options);
    for (const std::string& entry : names)
    {
        const size_t equals = entry.find('=');
        m_names.push_back(entry.substr(0, equals));
        if (StartsWith(entry, "Rng"))
        {
            options.Add(entry, "", "Selects the random numbers, as in any ns-3 program");
            continue;
        }
        const OptionInfo info = FindOption(m_names.back());
        options.Add(info.name,
                    equals == std::string::npos ? info.defaultValue : entry.substr(equals + 1),
                    info.help + (info.choices.empty() ? "" : ": " + Join(info.choices, ", ")));
    }
}

std::vector<Settings>
BorrowedOptions::Resolve(const std::string& crypto) const
{
    std::vector<Settings> all;
    for (const auto& protocol : GetProtocolsOption(m_options))
    {
        Options run(sweep::TryInChild);
        run.Set("protocol", protocol->GetTraits().name);
        run.Set("crypto", crypto);
        for (const ProtocolParameter& parameter : protocol->GetTraits().parameters)
        {
            const std::string name = std::string(PARAMETER_PREFIX) + parameter.name;
            run.Set(name, m_options.Get(name));
        }
        if (FindIndex(m_names, "stayRegistered"))
        {
            run.Set("duration", "1h"); // stayRegistered needs a duration, even without a clock.
        }
        for (const std::string& name : m_names)
        {
            if (m_options.WasGiven(name) || !m_options.Get(name).empty())
            {
                run.Set(name, m_options.Get(name));
            }
        }
        all.push_back(run.Resolve());
    }
    // A warning is due only if the option has no effect on any of the protocols.
    for (const std::string& name : m_names)
    {
        std::string last;
        const auto isIdle = [&](const Settings& settings) {
            const std::vector<std::string> warnings = ListWarnings(settings);
            return std::any_of(warnings.begin(), warnings.end(), [&](const std::string& warning) {
                last = warning;
                return StartsWith(warning, "--" + name + " has no effect");
            });
        };
        if (m_options.WasGiven(name) && std::all_of(all.begin(), all.end(), isIdle))
        {
            std::cerr << "aka: warning: " << last << '\n';
        }
    }
    return all;
}

} // namespace ns3::aka
