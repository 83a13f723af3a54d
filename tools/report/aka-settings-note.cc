// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-settings-note.h"

#include "ns3/aka-axis.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-options.h"
#include "ns3/aka-result-choice.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-sweep-values.h"

#include <algorithm>
#include <filesystem>

namespace ns3::aka::sweep
{
namespace
{

/// These options change no result, or only which random numbers a run draws.
const std::vector<std::string> BOOKKEEPING{"crypto", "RngSeed", "RngRun"};

/// Spells a value as an option takes it. A file is named without its folder, which would only
/// put the author's paths into a paper.
std::string
SpellValue(const Axis& axis, const AxisValue& value)
{
    if (NamesFile(LookUpOption(axis.name), value.cell))
    {
        return std::filesystem::path(value.cell).filename().string();
    }
    // The cell has a share as a fraction, and a speed in metres a second.
    return axis.unit == "%" || axis.unit == "km/h" ? WithoutSpaces(value.text) : value.cell;
}

/// Spells all the values of an option, as in "rules=paper" or "rules=paper/3gpp".
std::string
SpellOption(const Axis& axis)
{
    std::vector<std::string> values;
    for (const AxisValue& value : axis.values)
    {
        values.push_back(SpellValue(axis, value));
    }
    return axis.name + '=' + Join(values, "/");
}

/// Spells options that vary without being swept, as those that differ between folders do. Gives a
/// clause for each value of the swept option that determines them, as in "with folder=a: ues=10".
std::vector<std::string>
SpellFollowers(const StoredResults& results, const Axis& leader, const std::vector<Axis>& followers)
{
    std::vector<std::string> clauses;
    for (const AxisValue& value : leader.values)
    {
        const StoredPoint& point = *Selection().With(leader, value).Find(results);
        std::vector<std::string> items;
        for (const Axis& option : followers)
        {
            // A cell is empty in a folder that lacks the option's group or attribute.
            if (const AxisValue& own = option.values[option.IndexOf(point)]; !own.cell.empty())
            {
                items.push_back(option.name + '=' + SpellValue(option, own));
            }
        }
        if (!items.empty())
        {
            clauses.push_back("with " + leader.name + '=' + SpellValue(leader, value) + ": " +
                              Join(items, ", "));
        }
    }
    return clauses;
}

/// Adds to `changed` each option of one group whose cell differs from `settings`, and gives
/// `settings` that value. An empty group stands for the plain options.
void
AdoptRow(const std::vector<std::string>& names,
         const std::vector<std::string>& cells,
         const std::string& group,
         Settings& settings,
         std::vector<std::string>& changed)
{
    // The options at auto follow the others, so they are compared last.
    for (const bool isAuto : {false, true})
    {
        for (const Setting& setting : ListSettings())
        {
            const auto column = FindIndex(names, GroupedName{group, setting.name}.Format());
            if (!column || setting.autoMeaning.empty() == isAuto ||
                cells[*column] == FormatOption(setting, setting.get(settings)))
            {
                continue;
            }
            changed.push_back(names[*column]);
            // No option follows the name of a file, and the file may no longer exist.
            if (setting.kind == OptionKind::INPUT)
            {
                continue;
            }
            try
            {
                setting.Assign(settings, ParseOption(setting, cells[*column]));
                FollowAll(settings);
            }
            catch (const InputError&)
            {
                continue; // Another program made the run, with a protocol of its own, for instance.
            }
        }
    }
}

} // namespace

std::string
ListDecidingSettings(const StoredResults& results)
{
    std::vector<Axis> swept = ListSweptAxes(results);
    std::stable_partition(swept.begin(), swept.end(), [](const Axis& axis) {
        return axis.name == FOLDER_COLUMN;
    });
    std::vector<std::string> items;
    std::vector<std::vector<Axis>> followers(swept.size());
    for (size_t column = 0; column < results.optionNames.size(); ++column)
    {
        const std::string& name = results.optionNames[column];
        const bool isRules = name == "rules";
        const bool isSwept = std::any_of(swept.begin(), swept.end(), [&name](const Axis& axis) {
            return axis.name == name;
        });
        const bool isSet = name == "protocol" || results.study.Find(name) != nullptr;
        if (!isRules && (!isSet || isSwept || FindIndex(BOOKKEEPING, name)))
        {
            continue;
        }
        const Axis option = MakeAxis(results, column);
        const auto leader = std::find_if(swept.begin(), swept.end(), [&](const Axis& axis) {
            return !isSwept && option.values.size() > 1 && axis.Determines(option, results);
        });
        if (leader != swept.end())
        {
            followers[leader - swept.begin()].push_back(option);
        }
        else
        {
            items.insert(isRules ? items.begin() : items.end(), SpellOption(option));
        }
    }
    std::vector<std::string> clauses(items.empty() ? 0 : 1, Join(items, ", "));
    for (size_t i = 0; i < swept.size(); ++i)
    {
        clauses = Concatenate({clauses, SpellFollowers(results, swept[i], followers[i])});
    }
    return Join(clauses, "; ");
}

std::string
DescribeSettings(const StoredResults& results)
{
    return "Settings: " + ListDecidingSettings(results) + '.';
}

std::vector<std::string>
ListChangedOptions(const std::vector<std::string>& names, const std::vector<std::string>& cells)
{
    std::vector<std::string> changed;
    Settings plain = *GetDefaultSettings();
    AdoptRow(names, cells, "", plain, changed);
    for (const std::string& name : names)
    {
        if (const auto grouped = GroupedName::Parse(name); grouped && grouped->member == SHARE)
        {
            changed.push_back(name);
            Settings own = plain;
            AdoptRow(names, cells, grouped->group, own, changed);
        }
        else if (name.find("::") != std::string::npos)
        {
            changed.push_back(name); // A row holds an attribute only if it was set.
        }
    }
    return changed;
}

} // namespace ns3::aka::sweep
