// SPDX-License-Identifier: GPL-2.0-only

// Prints doc/reference.md from the code's own tables.

#include "ns3/aka-option-table.h"
#include "ns3/aka-results.h"
#include "ns3/aka-strings.h"

#include <iostream>

using namespace ns3;
using namespace ns3::aka;

namespace
{

std::string
Code(const std::string& text)
{
    return "`" + text + "`";
}

void
PrintRow(const std::vector<std::string>& cells)
{
    std::cout << "| " << Join(cells, " | ") << " |\n";
}

void
PrintHeader(const std::string& title, const std::vector<std::string>& cells)
{
    std::cout << '\n' << title << "\n\n";
    PrintRow(cells);
    PrintRow(std::vector<std::string>(cells.size(), "---"));
}

void
PrintOptions()
{
    std::cout << "\n## Options\n\nThese are the options of `run` and `sweep`, and of "
                 "`ScenarioHelper::Set`. Times need a unit, as in `20ms`.\n"
                 "A share is `0.1` or `10%`. `--RngRun`, `--RngSeed` and "
                 "`--ns3::Class::Attribute=` work too.\n";
    std::string group;
    for (const OptionSpec& spec : GetOptionTable().GetSpecs())
    {
        if (spec.group != group)
        {
            group = spec.group;
            PrintHeader("### " + group, {"Option", "Default", "Meaning"});
        }
        const std::string choices =
            spec.choices.empty() ? "" : ": `" + Join(spec.choices, "`, `") + "`";
        PrintRow({Code(spec.name), Code(spec.defaultValue), spec.help + choices});
    }
}

void
PrintColumns()
{
    PrintHeader(
        "## Columns\n\nA run's row holds each option with the value in effect, except `hnKey` and "
        "those for output; each other\n"
        "attribute that was set; `RngSeed`, `RngRun`, `aka_version` and `ns3_version`; and these.",
        {"Column", "Counts"});
    for (const Column& column : ListColumns())
    {
        PrintRow({Code(column.name), column.help});
    }
}

/// The module's classes by name.
std::map<std::string, TypeId>
ListTypes()
{
    std::map<std::string, TypeId> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        if (const TypeId type = TypeId::GetRegistered(i); StartsWith(type.GetName(), "ns3::aka::"))
        {
            types.emplace(type.GetName().substr(std::string("ns3::aka::").size()), type);
        }
    }
    return types;
}

void
PrintAttributes()
{
    PrintHeader("## Attributes\n\nAll are in `ns3::aka`. Where one has an option, setting either "
                "sets both.",
                {"Attribute", "Option", "Meaning"});
    for (const auto& [name, type] : ListTypes())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const std::string attribute = name + "::" + type.GetAttribute(i).name;
            std::string option;
            for (const OptionSpec& spec : GetOptionTable().GetSpecs())
            {
                option += spec.attribute == "ns3::aka::" + attribute ? Code(spec.name) : "";
            }
            PrintRow({Code(attribute), option, type.GetAttribute(i).help});
        }
    }
}

void
PrintTraces()
{
    PrintHeader("## Trace sources\n\nThose of `RoleApplication` are on the UE, SN and HN "
                "applications alike.",
                {"Source", "Signature", "Fires when"});
    for (const auto& [name, type] : ListTypes())
    {
        for (size_t i = 0; i < type.GetTraceSourceN(); ++i)
        {
            const auto source = type.GetTraceSource(i);
            PrintRow({Code(name + "::" + source.name),
                      Code(source.callback.substr(source.callback.rfind(':') + 1)),
                      source.help});
        }
    }
}

} // namespace

int
main()
{
    std::cout << "# Reference\n\n<!-- Generated: build/bin/aka-reference >doc/reference.md -->\n";
    PrintOptions();
    PrintColumns();
    PrintAttributes();
    PrintTraces();
    return 0;
}
