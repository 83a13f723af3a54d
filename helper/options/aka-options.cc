// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-options.h"

#include "ns3/aka-completion.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"
#include "ns3/aka-version.h"

#include "ns3/address.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"

namespace ns3::aka
{

namespace
{

constexpr const char* RNG_SEED = "RngSeed";
constexpr const char* RNG_RUN = "RngRun";

InputError
UnknownOption(const std::string& name)
{
    std::vector<std::string> known{RNG_SEED, RNG_RUN};
    for (const OptionInfo& option : ListOptions())
    {
        known.push_back(option.name);
    }
    return InputError("unknown option " + Quoted("--" + name) +
                      (StartsWith(name, "group")
                           ? "; the nearest is --group.NAME.share"
                           : Suggest(name, known, "--", "./aka run --help lists them")));
}

/// Stores the value of RngSeed, RngRun, or an ns-3 global or attribute that has no equivalent
/// option.
void
ApplyToNs3(const std::string& name, const std::string& value, Settings& settings)
{
    constexpr uint64_t MAX_SEED = 4294944442; // Below the smaller modulus of MRG32k3a
    constexpr uint64_t MAX_RUN =
        (uint64_t{1} << 51) - 1; // MRG32k3a has 2^51 substreams in a stream
    if (name == RNG_SEED)
    {
        settings.rngSeed = ParseCount(value, 1, MAX_SEED);
    }
    else if (name == RNG_RUN)
    {
        settings.rngRun = ParseCount(value, 0, MAX_RUN);
    }
    else
    {
        settings.attributes[name] = value;
    }
}

/// Finds the setting of an option, by the option's name or by its attribute's.
const Setting*
FindOptionSetting(const std::string& name)
{
    const Setting* setting = FindSetting(name);
    return setting && !setting->name.empty() ? setting : nullptr;
}

OptionInfo
ToOption(const Setting& setting)
{
    const std::string initial = FormatOption(setting, setting.initial);
    OptionInfo option{setting.name,
                      setting.section,
                      setting.isOutput ? OptionKind::OUTPUT : setting.kind,
                      setting.autoMeaning.empty() ? initial : AUTO,
                      setting.label,
                      setting.help,
                      {},
                      {},
                      setting.isForEachGroup};
    option.help += setting.noneMeaning.empty() ? "" : "; none " + setting.noneMeaning;
    option.help += setting.autoMeaning.empty() ? "" : "; auto " + setting.autoMeaning;
    option.help += setting.followsAccess ? ", and is " + initial + " under ideal access" : "";
    option.choices = setting.listChoices ? setting.listChoices() : option.choices;
    option.newerChoices =
        setting.listNewerChoices ? setting.listNewerChoices() : option.newerChoices;
    return option;
}

/// Throws an InputError for a value that the attribute accepts but the option does not, such as a
/// time of over 2400h. The command line could not repeat such a run.
std::optional<SettingValue>
RequireRepeatable(const Setting& setting, const std::optional<SettingValue>& value)
{
    return value ? ParseOption(setting, FormatOption(setting, *value)) : value;
}

/// Takes over what a script has given to Config::SetDefault().
void
ApplyDefaults(Settings& settings)
{
    for (const auto& [name, value] : ListDefaultsThatWereSet())
    {
        if (const Setting* setting = FindOptionSetting(name))
        {
            WithContext("--" + setting->name, [&, &value = value] {
                setting->Assign(settings,
                                RequireRepeatable(*setting, FromAttribute(*setting, *value)));
            });
        }
        else if (!DynamicCast<const PointerValue>(value) && !DynamicCast<const AddressValue>(value))
        {
            settings.attributes[name] = FormatAttribute(*value);
        }
    }
}

} // namespace

std::vector<std::string>
OptionInfo::ExpandKeyword(const std::string& value) const
{
    // A user's protocol may be named "every".
    const bool isEvery = IsKeyword(value, "every") && !FindIndex(choices, "every");
    std::vector<std::string> expanded;
    for (const std::string& choice : choices)
    {
        if (isEvery || (IsKeyword(value, "all") && !FindIndex(newerChoices, choice)))
        {
            expanded.push_back(choice);
        }
    }
    return expanded;
}

std::vector<OptionInfo>
ListOptions()
{
    std::vector<OptionInfo> options;
    for (const Setting& setting : ListSettings())
    {
        if (!setting.name.empty())
        {
            options.push_back(ToOption(setting));
        }
    }
    return options;
}

OptionInfo
FindOption(const std::string& name)
{
    if (const auto grouped = GroupedName::Parse(name))
    {
        return FindGroupOption(*grouped);
    }
    if (const Setting* setting = FindOptionSetting(name))
    {
        return ToOption(*setting);
    }
    throw UnknownOption(name);
}

Options::Options(Trial trial)
    : m_trial(trial)
{
}

std::optional<SettingValue>
Options::Parse(const Setting& setting, const std::string& name, const std::string& text) const
{
    auto value = name == setting.attribute
                     ? RequireRepeatable(setting, ParseAttribute(setting, text))
                     : ParseOption(setting, text);
    if (setting.mayBeVariable && value && std::holds_alternative<std::string>(*value))
    {
        CheckTimeVariable(std::get<std::string>(*value), std::get<Duration>(setting.max), m_trial);
    }
    return value;
}

void
Options::Set(const std::string& name, const std::string& value)
{
    if (const auto grouped = GroupedName::Parse(name))
    {
        WithContext("--" + FindGroupOption(*grouped).name, [&] {
            if (const Setting* setting = FindSetting(grouped->member))
            {
                const auto parsed = Parse(*setting, grouped->member, value);
                m_groups[grouped->group].own[setting] = parsed;
            }
            else
            {
                const double share = ParseShare(value);
                m_groups[grouped->group].share = share;
            }
        });
    }
    else if (const Setting* setting = FindOptionSetting(name))
    {
        const auto parsed =
            WithContext("--" + setting->name, [&] { return Parse(*setting, name, value); });
        if (m_nameGiven.emplace(setting, name).first->second != name)
        {
            throw InputError("--" + setting->name + " and --" + setting->attribute +
                             " are the same option; write only one");
        }
        m_plain[setting] = parsed;
    }
    else if (IsGlobalValue(name) || name.find("::") != std::string::npos)
    {
        WithContext("--" + name, [&] {
            Settings scratch;
            ApplyToNs3(name, value, scratch);
            if (!scratch.attributes.empty())
            {
                CheckAttribute(name, value, m_trial);
            }
        });
        m_ns3Values[name] = value;
    }
    else
    {
        throw UnknownOption(name);
    }
}

void
Options::ReplaceRadio()
{
    m_isRadioReplaced = true;
}

Settings
Options::ResolvePlain() const
{
    Settings settings = *GetDefaultSettings();
    settings.radio.isReplaced = m_isRadioReplaced;
    settings.rngSeed = RngSeedManager::GetSeed();
    settings.rngRun = RngSeedManager::GetRun();
    ApplyDefaults(settings);
    for (const auto& [setting, value] : m_plain)
    {
        setting->Assign(settings, value);
    }
    for (const auto& [name, value] : m_ns3Values)
    {
        ApplyToNs3(name, value, settings);
    }
    // A few settings are attributes without an option.
    for (const auto& [name, value] : settings.attributes)
    {
        if (const Setting* setting = FindSetting(name))
        {
            setting->Assign(settings, ParseAttribute(*setting, value));
        }
    }
    FollowAll(settings);
    return settings;
}

Settings
Options::Resolve(const Settings* sameFiles) const
{
    Settings settings = ResolvePlain();
    ReadInputs(settings, sameFiles);
    std::vector<UeGroup> groups;
    for (const auto& [name, given] : m_groups)
    {
        if (!given.share)
        {
            throw InputError("the group " + name + " has no size; add, for instance, --" +
                             GroupedName{name, SHARE}.Format() + "=30%");
        }
        UeGroup& group = groups.emplace_back(UeGroup{name, *given.share, 0, {}, settings});
        for (const auto& [setting, value] : given.own)
        {
            setting->Assign(group.settings, value);
            group.ownOptions.insert(setting->name);
        }
        FollowAll(group.settings);
    }
    if (!groups.empty())
    {
        settings.groups = std::move(groups);
        CompleteGroups(settings);
    }
    CompleteSettings(settings);
    return settings;
}

NamedValues
Describe(const Settings& settings)
{
    NamedValues row;
    const auto addOptions = [&row](const std::string& group, const Settings& values) {
        for (const Setting& setting : ListSettings())
        {
            const bool isShown =
                !setting.name.empty() && !setting.isOutput && setting.kind != OptionKind::SECRET;
            if (isShown && (group.empty() || setting.isForEachGroup))
            {
                row.emplace_back(GroupedName{group, setting.name}.Format(),
                                 FormatOption(setting, setting.get(values)));
            }
        }
    };
    addOptions("", settings);
    for (const UeGroup& group : settings.groups)
    {
        if (group.name != REST)
        {
            row.emplace_back(GroupedName{group.name, SHARE}.Format(), FormatNumber(group.share));
            addOptions(group.name, group.settings);
        }
    }
    row.insert(row.end(), settings.attributes.begin(), settings.attributes.end());
    row.emplace_back(RNG_SEED, std::to_string(settings.rngSeed));
    row.emplace_back(RNG_RUN, std::to_string(settings.rngRun));
    row.emplace_back("aka_version", GetModuleVersion());
    row.emplace_back("ns3_version", GetNs3Version());
    return row;
}

} // namespace ns3::aka
