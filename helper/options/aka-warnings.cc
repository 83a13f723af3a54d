// SPDX-License-Identifier: GPL-2.0-only

// Warns of the options that were given and have no effect.

#include "ns3/aka-groups.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-options.h"
#include "ns3/aka-values.h"

#include <cmath>

namespace ns3::aka
{

namespace
{

using Affected = std::vector<const Settings*>;

/// Gives the settings of everything that uses the option's ungrouped value.
Affected
ListAffected(const Settings& settings, const Setting& setting)
{
    Affected affected;
    for (const UeGroup& group : settings.groups)
    {
        if (group.size > 0 && group.ownOptions.count(setting.name) == 0)
        {
            affected.push_back(&group.settings);
        }
    }
    if (settings.groups.empty() ||
        (setting.plainValueMatters && setting.plainValueMatters(settings)))
    {
        affected.push_back(&settings);
    }
    return affected;
}

/// Gives the reason why the setting has no effect on any of `affected`, or null if it has one.
const char*
ExplainNoEffect(const Setting& setting, const Affected& affected)
{
    const char* reason = "when every UE is in a group with a value of its own";
    for (const Settings* settings : affected)
    {
        if (!setting.parameter.empty() && !HasParameter(*settings->protocol, setting.parameter))
        {
            reason = "on a protocol without that parameter";
            continue;
        }
        const auto why = std::find_if(
            setting.noEffects.begin(),
            setting.noEffects.end(),
            [settings](const NoEffect& condition) { return condition.holds(*settings); });
        if (why == setting.noEffects.end())
        {
            return nullptr;
        }
        reason = why->reason;
    }
    return reason;
}

/// Warns of each share of faulty USIMs that rounds to no UE. Groups with equal shares are one pool.
void
AddRoundingWarnings(const Settings& settings,
                    const Setting& setting,
                    std::vector<std::string>& warnings)
{
    struct Pool
    {
        std::string group; ///< Is empty if the value is the one without a group
        uint32_t ues{0};
    };

    std::map<double, Pool> pools;
    if (settings.groups.empty())
    {
        pools[std::get<double>(setting.get(settings))].ues = settings.load.ues;
    }
    for (const UeGroup& group : settings.groups)
    {
        Pool& pool = pools[std::get<double>(setting.get(group.settings))];
        pool.group =
            group.size > 0 && group.ownOptions.count(setting.name) > 0 ? group.name : pool.group;
        pool.ues += group.size;
    }
    for (const auto& [share, pool] : pools)
    {
        if (share > 0 && pool.ues > 0 && std::round(share * pool.ues) == 0)
        {
            warnings.push_back("--" + GroupedName{pool.group, setting.name}.Format() +
                               " picks no UE, since " + FormatNumber(share) + " of " +
                               std::to_string(pool.ues) + " rounds to 0; raise it, or --ues");
        }
    }
}

} // namespace

std::vector<std::string>
ListWarnings(const Settings& settings)
{
    std::vector<std::string> warnings;
    for (const Setting& setting : ListSettings())
    {
        const auto warnOfNoEffect = [&](const std::string& group, const Affected& affected) {
            if (const char* reason = ExplainNoEffect(setting, affected))
            {
                warnings.push_back("--" + GroupedName{group, setting.name}.Format() +
                                   " has no effect " + reason);
            }
        };
        if (!setting.name.empty() && settings.isSet[setting.index] &&
            settings.WasChanged(setting.name))
        {
            warnOfNoEffect("", ListAffected(settings, setting));
        }
        // SEM passes the default of every ungrouped option, but never a group's option. So a
        // group's option is checked even if it has its default value.
        for (const UeGroup& group : settings.groups)
        {
            if (group.ownOptions.count(setting.name) > 0 && group.settings.isSet[setting.index])
            {
                // The option may have no effect at the group's value, but have one at the ungrouped
                // value. Overriding it then does change the run, so the warning needs both values
                // to have no effect.
                Settings without = group.settings;
                setting.set(without, setting.get(settings));
                warnOfNoEffect(group.name, {&without, &group.settings});
            }
        }
    }
    for (const char* name : {"desync", "wrongKey", "unknownUes"})
    {
        AddRoundingWarnings(settings, *FindSetting(name), warnings);
    }
    warnings.insert(warnings.end(), settings.notices.begin(), settings.notices.end());
    return warnings;
}

} // namespace ns3::aka
