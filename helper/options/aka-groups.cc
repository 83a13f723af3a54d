// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-groups.h"

#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::aka
{

namespace
{

constexpr size_t MAX_GROUPS = 16;
constexpr double ROUNDING = 1e-9; // The error in a sum of shares is below this.

void
CheckName(const std::string& name)
{
    constexpr size_t MAX_LENGTH = 32;
    const bool isWord =
        !name.empty() && name.size() <= MAX_LENGTH &&
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string::npos;
    if (!isWord)
    {
        throw InputError(
            "a group's name has up to " + std::to_string(MAX_LENGTH) +
            " letters, digits, - and _; write, for instance, --group.meters.share=30%");
    }
    if (FoldName(name) == REST)
    {
        throw InputError("rest is the UEs that are in no group, and they have the plain options; "
                         "write the option without group.rest., or choose another name");
    }
}

OptionInfo
DescribeMember(const GroupedName& name)
{
    CheckName(name.group);
    if (name.member == SHARE)
    {
        OptionInfo share;
        share.kind = OptionKind::SHARE;
        share.defaultValue = "30%"; // Not a real default: error messages show it as an example.
        share.label = "Share of UEs";
        return share;
    }
    const Setting* setting = FindSetting(name.member);
    if (setting && setting->isForEachGroup && setting->name == name.member)
    {
        return FindOption(name.member);
    }
    if (setting && !setting->isForEachGroup)
    {
        throw InputError("all groups share that option; write --" +
                         (setting->name.empty() ? setting->attribute : setting->name) +
                         " without a group");
    }
    std::vector<std::string> known{SHARE};
    for (const Setting& other : ListSettings())
    {
        if (other.isForEachGroup)
        {
            known.push_back(other.name);
        }
    }
    throw InputError("a group has no such option" +
                     Suggest(name.member,
                             known,
                             "--" + GroupedName{name.group, ""}.Format(),
                             "doc/reference.md marks those that it has"));
}

/// Throws if two groups' names differ only in case, - or _, because tables and study files could
/// not tell them apart.
void
RequireDistinctNames(const std::vector<UeGroup>& groups)
{
    std::map<std::string, std::string> seen;
    for (const UeGroup& group : groups)
    {
        if (const auto [other, isNew] = seen.emplace(FoldName(group.name), group.name); !isNew)
        {
            throw InputError("the groups " + other->second + " and " + group.name +
                             " have nearly the same name; spell them alike, or rename one");
        }
    }
}

/// All groups share the HN, so it must wait for as long as the slowest kind of access needs.
void
ShareHomeTimers(Settings& settings)
{
    for (const Timer timer : {Timer::GUARD, Timer::HOME_WAIT})
    {
        Duration longest{};
        for (const Settings* own : ListPopulated(settings))
        {
            longest = std::max(longest, own->rules[timer]);
        }
        settings.rules[timer] = longest;
    }
}

/// All groups share the SN, so it assigns GUTIs by default if any of them stays registered.
void
ShareIdentity(Settings& settings)
{
    const auto populated = ListPopulated(settings);
    const auto staying = std::find_if(populated.begin(), populated.end(), [](const Settings* own) {
        return own->rules.staysRegistered;
    });
    const Rules shared = (staying == populated.end() ? populated.front() : *staying)->rules;
    const auto share = [&shared](Settings& own) {
        own.rules.identity = shared.identity;
        own.rules.reauthenticate = shared.reauthenticate;
    };
    share(settings);
    for (UeGroup& group : settings.groups)
    {
        share(group.settings);
    }
}

void
RequireOneBandForEachAccess(const Settings& settings)
{
    std::map<AccessKind, const Settings*> bands{{settings.radio.access, &settings}};
    for (const UeGroup& group : settings.groups)
    {
        const Settings& own = group.settings;
        const Settings& band =
            group.size > 0 ? *bands.emplace(own.radio.access, &own).first->second : own;
        for (const Setting& setting : ListSettings())
        {
            if (setting.owner == Owner::BAND && setting.get(own) != setting.get(band))
            {
                throw InputError(
                    "--" + GroupedName{group.name, setting.name}.Format() +
                    ": all groups share that option if they have the same access; write --" +
                    setting.name + " without a group, or give this group another access");
            }
        }
    }
}

} // namespace

OptionInfo
FindGroupOption(const GroupedName& name)
{
    OptionInfo option =
        WithContext("option " + Quoted("--" + name.Format()), [&] { return DescribeMember(name); });
    option.name = name.Format();
    option.label += " in group " + name.group;
    return option;
}

void
CompleteGroups(Settings& settings)
{
    if (settings.groups.size() > MAX_GROUPS)
    {
        throw InputError("there are " + std::to_string(settings.groups.size()) + " groups; write " +
                         std::to_string(MAX_GROUPS) + " at most");
    }
    RequireDistinctNames(settings.groups);

    UeGroup rest{REST, 1, settings.load.ues, {}, settings};
    rest.settings.groups.clear();
    for (UeGroup& group : settings.groups)
    {
        const std::string option = "--" + GroupedName{group.name, SHARE}.Format();
        if (group.share > rest.share + ROUNDING)
        {
            throw InputError(option + ": the groups' shares add up to more than 100%; write " +
                             FormatNumber(RoundToDigits(100 * std::max(rest.share, 0.0), 6)) +
                             "% or less");
        }
        // The rounded sizes can add up to more than all UEs, so a later group gets at most the UEs
        // that are left.
        group.size = std::min<uint32_t>(std::lround(group.share * settings.load.ues), rest.size);
        if (group.size == 0 && group.share > 0)
        {
            settings.notices.push_back(option + " gives the group no UE; a larger --ues would");
        }
        rest.share -= group.share;
        rest.size -= group.size;
    }
    // If the shares add up to 100%, the UEs that rounding leaves over go to the largest group.
    if (rest.share < ROUNDING)
    {
        const auto isSmaller = [](const UeGroup& a, const UeGroup& b) { return a.share < b.share; };
        std::max_element(settings.groups.begin(), settings.groups.end(), isSmaller)->size +=
            std::exchange(rest.size, 0);
    }
    settings.groups.push_back(std::move(rest));
    ShareHomeTimers(settings);
    ShareIdentity(settings);
    RequireOneBandForEachAccess(settings);
}

std::vector<std::string>
ListGroupNames(const Settings& settings)
{
    std::vector<std::string> names;
    for (const UeGroup& group : settings.groups)
    {
        names.push_back(group.name);
    }
    return names;
}

std::vector<const Settings*>
ListPopulated(const Settings& settings)
{
    std::vector<const Settings*> populated;
    for (const UeGroup& group : settings.groups)
    {
        if (group.size > 0)
        {
            populated.push_back(&group.settings);
        }
    }
    return settings.groups.empty() ? std::vector{&settings} : populated;
}

} // namespace ns3::aka
