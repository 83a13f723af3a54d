// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-group-names.h"

#include "ns3/aka-results.h"
#include "ns3/aka-strings.h"

namespace ns3::aka
{

namespace
{

constexpr std::string_view PREFIX = "group.";

} // namespace

std::optional<GroupedName>
GroupedName::Parse(const std::string& name)
{
    const size_t dot = name.find('.', PREFIX.size());
    if (!StartsWith(ToLower(name), PREFIX) || dot == std::string::npos)
    {
        return std::nullopt;
    }
    return GroupedName{ToLower(name.substr(PREFIX.size(), dot - PREFIX.size())),
                       name.substr(dot + 1)};
}

std::string
GroupedName::Format() const
{
    return group.empty() ? member : std::string(PREFIX) + group + '.' + member;
}

std::vector<std::string>
ListResultNames(const std::vector<std::string>& groups)
{
    std::vector<std::string> names;
    const auto addColumnsOf = [&names](const std::string& group) {
        for (const Column& column : ListColumns())
        {
            names.push_back(GroupedName{group, column.name}.Format());
        }
    };
    addColumnsOf("");
    for (const std::string& group : groups)
    {
        addColumnsOf(group);
    }
    return names;
}

std::vector<std::string>
ListResultCells(const Results& results)
{
    std::vector<std::string> cells;
    const auto addCellsOf = [&cells](const Results& part) {
        for (const Column& column : ListColumns())
        {
            cells.push_back(column.Format(part));
        }
    };
    addCellsOf(results);
    for (const Results& group : results.groups)
    {
        addCellsOf(group);
    }
    return cells;
}

std::vector<std::string>
ListGroupNames(const Results& results)
{
    std::vector<std::string> names;
    for (const Results& group : results.groups)
    {
        names.push_back(group.name);
    }
    return names;
}

std::vector<std::string>
ListCaveats(uint64_t registrations, uint64_t unfinished, uint64_t missedArrivals)
{
    std::vector<std::string> caveats;
    if (unfinished > 0)
    {
        caveats.push_back(
            std::to_string(unfinished) + " of " + std::to_string(registrations) +
            " registrations were cut off unfinished, by --duration or by their UE leaving. The "
            "slowest are the likeliest to be cut off, so both latency and success read too low");
    }
    if (missedArrivals > 0)
    {
        caveats.push_back(std::to_string(missedArrivals) +
                          " arrivals found no idle UE, so the load was lower than --arrivalRate "
                          "says; raise --ues");
    }
    return caveats;
}

} // namespace ns3::aka
