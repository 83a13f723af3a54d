// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SETTING_TABLE_H
#define AKA_SETTING_TABLE_H

#include "ns3/aka-setting.h"

#include <algorithm>

/// Names a member of Settings for a SettingTable.
#define AKA_FIELD(member) (+[](::ns3::aka::Settings & s) -> auto& { return s.member; })

/// Makes a Condition from an expression about the Settings `s`.
#define AKA_IF(expression) [](const ::ns3::aka::Settings& s) { return expression; }

namespace ns3::aka
{

template <typename T>
inline constexpr bool IS_OPTIONAL = false;
template <typename T>
inline constexpr bool IS_OPTIONAL<std::optional<T>> = true;

/// Collects the declarations. Each Add function takes the option's name, the member of Settings,
/// the default and then the range.
class SettingTable
{
  public:
    template <typename T>
    using Field = T& (*)(Settings&);

    /// Begins a section. The settings that are added next get these values for the members of
    /// Setting with the same names.
    void Begin(const char* section,
               std::vector<NoEffect> noEffects = {},
               Condition plainValueMatters = nullptr)
    {
        m_section = section;
        m_noEffects = std::move(noEffects);
        m_plainValueMatters = plainValueMatters;
    }

    template <typename T>
    Setting& AddCount(const std::string& name,
                      Field<T> field,
                      std::optional<uint64_t> initial,
                      uint64_t min,
                      uint64_t max)
    {
        return Add(OptionKind::COUNT, name, field, ToValue(initial), min, max);
    }

    template <typename T>
    Setting& AddNumber(const std::string& name,
                       Field<T> field,
                       std::optional<double> initial,
                       double min,
                       double max)
    {
        return Add(OptionKind::NUMBER, name, field, ToValue(initial), min, max);
    }

    Setting& AddShare(const std::string& name, Field<double> field, double initial)
    {
        return Add(OptionKind::SHARE, name, field, initial, 0.0, 1.0);
    }

    template <typename T>
    Setting& AddTime(const std::string& name,
                     Field<T> field,
                     std::optional<Duration> initial,
                     Duration min = {},
                     Duration max = Duration::max())
    {
        return Add(OptionKind::TIME, name, field, ToValue(initial), min, max);
    }

    /// \param names the names of the enumeration's values, in order
    /// \param initial the name of the default, which is otherwise the first
    template <typename Enum>
    Setting& AddChoice(const std::string& name,
                       Field<Enum> field,
                       const std::vector<std::string>& names,
                       const char* initial = nullptr)
    {
        Setting& setting = Add(OptionKind::CHOICE, name, initial ? initial : names.front());
        setting.listChoices = [names] { return names; };
        setting.get = [=](const Settings& s) {
            return names.at(static_cast<size_t>(Read(field, s)));
        };
        setting.set = [=](Settings& s, const SettingValue& value) {
            const auto chosen = std::find(names.begin(), names.end(), std::get<std::string>(value));
            field(s) = static_cast<Enum>(chosen - names.begin());
        };
        return setting;
    }

    Setting& AddBool(const std::string& name, Field<bool> field, bool initial)
    {
        Setting& setting = AddChoice(name, field, {"false", "true"}, initial ? "true" : "false");
        setting.listChoices = [] { return std::vector<std::string>{"true", "false"}; };
        return setting;
    }

    /// Adds a setting that names a file. The member is empty for none, which is the default.
    Setting& AddPath(const std::string& name, Field<std::string> field)
    {
        return Add(OptionKind::INPUT, name, field, {}).OrNone("");
    }

    template <typename T>
    Setting& Add(OptionKind kind,
                 const std::string& name,
                 Field<T> field,
                 SettingValue initial,
                 SettingValue min = {},
                 SettingValue max = {})
    {
        Setting& setting = Add(kind, name, std::move(initial));
        setting.min = std::move(min);
        setting.max = std::move(max);
        setting.mayBeNone = IS_OPTIONAL<T>;
        setting.mayBeVariable = std::is_same_v<T, RandomTime>;
        setting.get = [field](const Settings& s) { return ToValue(Read(field, s)); };
        setting.set = [field](Settings& s, const SettingValue& value) {
            FromValue(value, field(s));
        };
        return setting;
    }

    /// Adds a setting whose `get` and `set` the caller supplies.
    Setting& Add(OptionKind kind, const std::string& name, SettingValue initial)
    {
        Setting& setting = settings.emplace_back();
        setting.name = name;
        setting.index = settings.size() - 1;
        setting.section = m_section;
        setting.noEffects = m_noEffects;
        setting.plainValueMatters = m_plainValueMatters;
        setting.kind = kind;
        setting.initial = std::move(initial);
        return setting;
    }

    std::deque<Setting> settings;

  private:
    template <typename T>
    static const T& Read(Field<T> field, const Settings& settings)
    {
        return field(const_cast<Settings&>(settings)); // A Field only names a member.
    }

    template <typename T>
    static SettingValue ToValue(const T& member)
    {
        if constexpr (IS_OPTIONAL<T>)
        {
            return member ? ToValue(*member) : SettingValue();
        }
        else if constexpr (std::is_same_v<T, Time>)
        {
            return Duration(member.GetNanoSeconds());
        }
        else if constexpr (std::is_same_v<T, RandomTime>)
        {
            return member.variable.empty() ? ToValue(member.fixed) : member.variable;
        }
        else if constexpr (std::is_same_v<T, DataRate>)
        {
            return member.GetBitRate();
        }
        else if constexpr (std::is_same_v<T, Plmn>)
        {
            return member.ToString();
        }
        else if constexpr (std::is_same_v<T, std::string>)
        {
            return member.empty() ? SettingValue() : member;
        }
        else
        {
            return std::conditional_t<std::is_integral_v<T>, uint64_t, T>{member};
        }
    }

    template <typename T>
    static void FromValue(const SettingValue& value, T& member)
    {
        if (std::holds_alternative<std::monostate>(value))
        {
            member = T{};
            return;
        }
        if constexpr (IS_OPTIONAL<T>)
        {
            FromValue(value, member.emplace());
        }
        else if constexpr (std::is_same_v<T, Time>)
        {
            member = NanoSeconds(std::get<Duration>(value).count());
        }
        else if constexpr (std::is_same_v<T, RandomTime>)
        {
            const bool isDrawn = std::holds_alternative<std::string>(value);
            FromValue(isDrawn ? value : SettingValue(), member.variable);
            FromValue(isDrawn ? SettingValue() : value, member.fixed);
        }
        else if constexpr (std::is_same_v<T, Plmn>)
        {
            member = Plmn::Parse(std::get<std::string>(value)).value_or(Plmn());
        }
        else if constexpr (std::is_integral_v<T> || std::is_same_v<T, DataRate>)
        {
            member = static_cast<T>(std::get<uint64_t>(value));
        }
        else
        {
            member = std::get<T>(value);
        }
    }

    const char* m_section{""};
    std::vector<NoEffect> m_noEffects;
    Condition m_plainValueMatters{nullptr};
};

inline constexpr NoEffect WITHOUT_SQN{AKA_IF(!s.protocol->GetTraits().usesSqn),
                                      "on a protocol without sequence numbers"};

inline constexpr NoEffect WITHOUT_STATE{
    AKA_IF(WITHOUT_SQN.holds(s) && !s.protocol->GetTraits().hasMemory),
    "on a protocol without sequence numbers or other memory"};

inline constexpr NoEffect WITHOUT_STAYING{AKA_IF(!s.rules.staysRegistered),
                                          "without --stayRegistered=true"};

/// The requests of a flood, and the answers to them, use the ungrouped values of the options.
inline constexpr Condition HAS_FLOOD = AKA_IF(s.faults.floodRate > 0);

// Each of these declares one or more sections.
void DeclareProtocolSettings(SettingTable& table);
void DeclareLoadSettings(SettingTable& table);
void DeclareRadioSettings(SettingTable& table);
void DeclareCoreSettings(SettingTable& table);
void DeclarePlaceSettings(SettingTable& table);
void DeclareRemainingSettings(SettingTable& table);
void DeclareParameter(SettingTable& table, const ProtocolParameter& parameter);

} // namespace ns3::aka

#endif // AKA_SETTING_TABLE_H
