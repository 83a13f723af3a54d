// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-options.h"

#include "ns3/aka-groups.h"
#include "ns3/aka-hints.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-version.h"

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
    for (const OptionSpec& spec : GetOptionTable().GetSpecs())
    {
        known.push_back(spec.name);
    }
    return InputError("unknown option " + Quoted("--" + name) +
                      (StartsWith(name, "group")
                           ? "; the nearest is --group.NAME.share"
                           : Suggest(name, known, "--", "./aka run --help lists them")));
}

void
Apply(const OptionSpec& spec, const std::string& value, Settings& settings)
{
    if (spec.defaultValue != AUTO || !OptionTable::IsWord(value, AUTO))
    {
        spec.parse(settings, value);
    }
    else if (!spec.idealValue.empty())
    {
        spec.parse(settings, GetAccessValue(settings.radio.access, spec));
    }
}

/// Returns true if the value equals the option's default. SEM passes every default explicitly, so
/// such a value must count as not given.
bool
IsDefault(const OptionSpec& spec, const std::string& value)
{
    if (spec.defaultValue == AUTO)
    {
        return OptionTable::IsWord(value, AUTO);
    }
    const auto canonical = [&](const std::string& text) {
        Settings scratch;
        Apply(spec, text, scratch);
        return spec.format(scratch);
    };
    return canonical(value) == canonical(spec.defaultValue);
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

/// Throws an InputError if the option does not take the value.
void
Check(const OptionSpec& spec, const std::string& value, Checking checking)
{
    Settings scratch;
    Apply(spec, value, scratch);
    if (!scratch.usim.delayVariable.empty())
    {
        CheckDelayVariable(scratch.usim.delayVariable, checking);
    }
}

/// Gives the reason why the option has no effect on any of `affected`, or an empty string if it has
/// an effect on at least one.
std::string
ExplainNoEffect(const OptionSpec& spec, const std::vector<const Settings*>& affected)
{
    std::string reason = "when every UE is in a group with a value of its own";
    for (const Settings* settings : affected)
    {
        reason.clear();
        for (auto why = spec.noEffectReasons.begin();
             why != spec.noEffectReasons.end() && reason.empty();
             ++why)
        {
            reason = (*why)(*settings);
        }
        if (reason.empty())
        {
            break;
        }
    }
    return reason;
}

void
DescribeGroup(UeGroup& group, NamedValues& row)
{
    row.emplace_back(GroupedName{group.name, SHARE}.Format(), FormatNumber(group.share));
    for (const OptionSpec& spec : GetOptionTable().GetSpecs())
    {
        if (group.ownOptions.count(spec.name) > 0)
        {
            row.emplace_back(GroupedName{group.name, spec.name}.Format(),
                             spec.format(group.settings));
        }
    }
}

} // namespace

std::vector<std::string>
OptionInfo::ExpandKeyword(const std::string& value) const
{
    // A user's protocol may be named "every".
    const bool isEvery = OptionTable::IsWord(value, "every") && !FindIndex(choices, "every");
    std::vector<std::string> expanded;
    for (const std::string& choice : choices)
    {
        if (isEvery || (OptionTable::IsWord(value, "all") && !FindIndex(newerChoices, choice)))
        {
            expanded.push_back(choice);
        }
    }
    return expanded;
}

std::vector<OptionInfo>
ListOptions()
{
    const auto& specs = GetOptionTable().GetSpecs();
    return {specs.begin(), specs.end()};
}

OptionInfo
FindOption(const std::string& name)
{
    if (const auto grouped = GroupedName::Parse(name))
    {
        return FindGroupOption(*grouped);
    }
    if (const OptionSpec* spec = GetOptionTable().Find(name))
    {
        return *spec;
    }
    throw UnknownOption(name);
}

Options::Options(Checking checking)
    : m_checking(checking)
{
}

void
Options::Set(const std::string& name, const std::string& value)
{
    if (const auto grouped = GroupedName::Parse(name))
    {
        WithContext("--" + FindGroupOption(*grouped).name, [&] {
            if (const OptionSpec* spec = GetOptionTable().Find(grouped->member))
            {
                Check(*spec, value, m_checking);
            }
            else
            {
                std::ignore = ParseShare(value);
            }
        });
        m_groups[grouped->group][grouped->member] = value;
        return;
    }
    if (const OptionSpec* spec = GetOptionTable().Find(name))
    {
        WithContext("--" + spec->name, [&] { Check(*spec, value, m_checking); });
        if (m_given.count(name == spec->name ? spec->attribute : spec->name) > 0)
        {
            throw InputError("--" + spec->name + " and --" + spec->attribute +
                             " are the same option; write only one");
        }
    }
    else if (IsGlobalValue(name) || name.find("::") != std::string::npos)
    {
        WithContext("--" + name, [&] {
            Settings scratch;
            ApplyToNs3(name, value, scratch);
            if (!scratch.attributes.empty())
            {
                CheckAttribute(name, value, m_checking);
            }
        });
    }
    else
    {
        throw UnknownOption(name);
    }
    m_given[name] = value;
}

void
Options::ReplaceRadio()
{
    m_isRadioReplaced = true;
}

Settings
Options::ResolveWith(const Values& own, const Settings* sameFiles) const
{
    Settings settings;
    const auto resolve = [&](const OptionSpec& spec) {
        std::optional<std::string> value =
            spec.attribute.empty() ? std::nullopt : FindChangedDefault(spec.attribute);
        const auto takeFrom = [&value](const Values& values, const std::string& name) {
            if (const auto given = values.find(name); given != values.end())
            {
                value = given->second;
            }
        };
        takeFrom(m_given, spec.name);
        takeFrom(m_given, spec.attribute);
        takeFrom(own, spec.name);
        WithContext("--" + spec.name,
                    [&] { Apply(spec, value.value_or(spec.defaultValue), settings); });
        if (value && !IsDefault(spec, *value))
        {
            settings.changed.insert(spec.name);
        }
    };
    // The timers follow the kind of access, but are declared before it.
    resolve(*GetOptionTable().Find("access"));
    for (const OptionSpec& spec : GetOptionTable().GetSpecs())
    {
        resolve(spec);
    }
    settings.rngSeed = RngSeedManager::GetSeed();
    settings.rngRun = RngSeedManager::GetRun();
    for (const auto& [name, value] : m_given)
    {
        if (!GetOptionTable().Find(name))
        {
            ApplyToNs3(name, value, settings);
        }
    }
    settings.radio.isReplaced = m_isRadioReplaced;
    if (sameFiles)
    {
        settings.home.subscribers = sameFiles->home.subscribers;
        settings.radio.traceContent = sameFiles->radio.traceContent;
    }
    CompleteSettings(settings);
    return settings;
}

Settings
Options::Resolve(const Settings* sameFiles) const
{
    Settings settings = ResolveWith({}, sameFiles);
    for (const auto& entry : m_groups)
    {
        Values own = entry.second;
        const auto share = own.extract(SHARE);
        if (share.empty())
        {
            throw InputError("the group " + entry.first + " has no size; add, for instance, --" +
                             GroupedName{entry.first, SHARE}.Format() + "=30%");
        }
        UeGroup group;
        group.name = entry.first;
        group.share = ParseShare(share.mapped());
        group.settings =
            WithContext("in group " + group.name, [&] { return ResolveWith(own, &settings); });
        for (const auto& [name, value] : own)
        {
            group.ownOptions.insert(name);
        }
        settings.groups.push_back(std::move(group));
    }
    if (!settings.groups.empty())
    {
        CompleteGroups(settings);
    }
    return settings;
}

std::vector<std::string>
ListWarnings(const Settings& settings)
{
    std::vector<std::string> warnings;
    const auto warnOfNoEffect = [&](const std::string& name, const std::string& reason) {
        if (!reason.empty())
        {
            warnings.push_back("--" + name + " has no effect " + reason);
        }
    };
    for (const OptionSpec& spec : GetOptionTable().GetSpecs())
    {
        if (settings.WasChanged(spec.name))
        {
            warnOfNoEffect(spec.name,
                           ExplainNoEffect(spec, ListAffectedSettings(settings, spec.name)));
        }
        for (const UeGroup& group : settings.groups)
        {
            if (group.ownOptions.count(spec.name) > 0 &&
                (group.settings.WasChanged(spec.name) || settings.WasChanged(spec.name)))
            {
                warnOfNoEffect(GroupedName{group.name, spec.name}.Format(),
                               ExplainNoEffect(spec, {&group.settings}));
            }
        }
    }
    warnings.insert(warnings.end(), settings.notices.begin(), settings.notices.end());
    for (const UeGroup& group : settings.groups)
    {
        for (const std::string& notice : group.settings.notices)
        {
            if (!FindIndex(settings.notices, notice))
            {
                warnings.push_back("in group " + group.name + ": " + notice);
            }
        }
    }
    return warnings;
}

NamedValues
Describe(const Settings& settings)
{
    Settings copy = settings; // OptionSpec::format needs non-const settings.
    NamedValues row;
    for (const OptionSpec& spec : GetOptionTable().GetSpecs())
    {
        if (spec.kind != OptionKind::SECRET && spec.kind != OptionKind::OUTPUT)
        {
            row.emplace_back(spec.name, spec.format(copy));
        }
    }
    for (UeGroup& group : copy.groups)
    {
        if (group.name != REST)
        {
            DescribeGroup(group, row);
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
