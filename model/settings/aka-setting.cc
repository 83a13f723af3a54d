// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-setting.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-setting-table.h"

#include <utility>

namespace ns3::aka
{

namespace
{

/// In the order of Owner.
constexpr std::array CLASSES{"",
                             "RoleApplication",
                             "UeApplication",
                             "SnApplication",
                             "HnApplication",
                             "RadioChannel",
                             "RadioChannel"};

Setting&
FollowAccess(Setting& setting, const std::array<SettingValue, 5>& byAccess)
{
    setting.Auto("follows access").followsAccess = true;
    setting.follow = [&setting, byAccess](Settings& s) {
        setting.set(s, byAccess.at(static_cast<size_t>(s.radio.access)));
    };
    return setting;
}

} // namespace

Setting&
Setting::Attribute(Owner of, const std::string& attributeName)
{
    owner = of;
    attribute =
        std::string("ns3::aka::") + CLASSES.at(static_cast<size_t>(of)) + "::" + attributeName;
    isLive = of == Owner::LINK || of == Owner::BAND;
    isForEachGroup = isLive || (of == Owner::UE && !name.empty());
    return *this;
}

Setting&
Setting::FollowRules()
{
    Auto("follows rules").follow = [this](Settings& s) {
        const Rules own = std::exchange(s.rules, Rules(s.ruleSet));
        const SettingValue value = get(s);
        s.rules = own;
        set(s, value);
    };
    return *this;
}

Setting&
Setting::OrNone(const std::string& meaning)
{
    noneMeaning = meaning;
    if (!std::exchange(mayBeNone, true))
    {
        get = [getMember = get](const Settings& s) {
            const SettingValue value = getMember(s);
            return value == SettingValue(uint64_t{0}) ? SettingValue() : value;
        };
        initial = initial == SettingValue(uint64_t{0}) ? SettingValue() : initial;
    }
    return *this;
}

Setting&
Setting::ByAccess(Duration nr, Duration nbIot, Duration leo, Duration geo)
{
    return FollowAccess(*this, {initial, nr, nbIot, leo, geo});
}

Setting&
Setting::ByAccess(double nr, double nbIot, double leo, double geo)
{
    const auto typed = [this](double value) {
        return kind == OptionKind::NUMBER ? SettingValue(value) : static_cast<uint64_t>(value);
    };
    return FollowAccess(*this, {initial, typed(nr), typed(nbIot), typed(leo), typed(geo)});
}

void
Setting::Assign(Settings& settings, const std::optional<SettingValue>& value) const
{
    AKA_ASSERT(value || !autoMeaning.empty());
    settings.isSet.set(index, value.has_value());
    set(settings, value.value_or(initial));
}

const std::deque<Setting>&
ListSettings()
{
    static SettingTable all = [] {
        SettingTable table;
        DeclareProtocolSettings(table);
        DeclareLoadSettings(table);
        DeclareRadioSettings(table);
        DeclareCoreSettings(table);
        DeclarePlaceSettings(table);
        DeclareRemainingSettings(table);
        return table;
    }();
    static size_t declared = 0;
    for (const auto& parameters = GetKnownProtocols().parameters; declared < parameters.size();
         ++declared)
    {
        DeclareParameter(all, parameters[declared]);
    }
    return all.settings;
}

const Setting*
FindSetting(std::string_view name)
{
    const auto& all = ListSettings();
    const auto found = std::find_if(all.begin(), all.end(), [name](const Setting& setting) {
        return setting.name == name || setting.attribute == name;
    });
    return found == all.end() || name.empty() ? nullptr : &*found;
}

void
FollowAll(Settings& settings)
{
    for (const Setting& setting : ListSettings())
    {
        if (setting.follow && !settings.isSet[setting.index])
        {
            setting.follow(settings);
        }
    }
    if (const ProtocolTraits& traits = settings.protocol->GetTraits(); !traits.parameters.empty())
    {
        settings.protocol = GetKnownProtocols().Find(traits.name, settings.parameters);
    }
}

bool
Settings::WasChanged(std::string_view option) const
{
    const Setting* setting = FindSetting(option);
    AKA_ASSERT(setting);
    return isSet[setting->index] &&
           (!setting->autoMeaning.empty() || setting->get(*this) != setting->initial);
}

Settings
Settings::WithoutRun() const
{
    Settings copy = *this;
    copy.groups.clear();
    copy.home.subscribers.reset();
    copy.radio.traceContent.reset();
    return copy;
}

bool
DifferIn(Owner owner, const Settings& a, const Settings& b)
{
    return std::any_of(ListSettings().begin(), ListSettings().end(), [&](const Setting& setting) {
        return setting.owner == owner && setting.isForEachGroup && setting.get(a) != setting.get(b);
    });
}

const std::shared_ptr<const Settings>&
GetDefaultSettings()
{
    static const std::shared_ptr<const Settings> defaults = [] {
        auto settings = std::make_shared<Settings>();
        for (const Setting& setting : ListSettings())
        {
            setting.set(*settings, setting.initial);
        }
        FollowAll(*settings);
        return settings;
    }();
    return defaults;
}

} // namespace ns3::aka
