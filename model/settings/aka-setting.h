// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SETTING_H
#define AKA_SETTING_H

#include "ns3/aka-settings.h"

#include "ns3/type-id.h"

#include <deque>
#include <functional>
#include <variant>

namespace ns3::aka
{

/// The keyword for a value that follows from other settings.
constexpr const char* AUTO = "auto";
/// The keyword for the absence of a value.
constexpr const char* NONE = "none";

enum class OptionKind
{
    COUNT,
    NUMBER,
    SHARE,
    TIME,
    RATE,
    SPEED,
    CHOICE,
    PLMN,
    INPUT,  ///< May name a file that is read
    SECRET, ///< Changes a run, but is never printed or stored
    OUTPUT, ///< Says where or how to write, and changes no result
};

/// The class that has a setting as an attribute.
enum class Owner : uint8_t
{
    NOBODY,
    ROLES, ///< The UE, the SN and the HN alike
    UE,
    SN,
    HN,
    LINK, ///< RadioChannel, where each UE may have its own value
    BAND, ///< RadioChannel, where all UEs with one kind of access share the value
};

/// A setting's value: none, a count or a rate in bit/s, a number, a time, or a name.
using SettingValue = std::variant<std::monostate, uint64_t, double, Duration, std::string>;

using Condition = bool (*)(const Settings&);

/// A condition under which a setting has no effect.
struct NoEffect
{
    Condition holds;
    const char* reason; ///< Completes the warning "--name has no effect "
};

/// The declaration of one member of Settings. The option, the attribute, the help and the column
/// are all made from it.
struct Setting
{
    Setting& Words(const std::string& itsLabel, const std::string& itsHelp)
    {
        label = itsLabel;
        help = itsHelp;
        return *this;
    }

    /// Makes the setting an attribute too, which an application reads once, when it starts.
    /// Each group can have its own value of an attribute of the UE or of the radio.
    Setting& Attribute(Owner of, const std::string& attributeName);

    /// Lets the attribute be set while the simulation runs. All attributes of the radio allow that.
    Setting& Live()
    {
        isLive = true;
        return *this;
    }

    /// Lets each group of UEs have its own value.
    Setting& ForEachGroup()
    {
        isForEachGroup = true;
        return *this;
    }

    /// Makes the default auto.
    /// \param meaning completes "auto " in the help
    /// \param derive computes the value from settings that are declared earlier. It is null if the
    ///     value depends on the contents of a file, or on a value that is known only later.
    Setting& Auto(const std::string& meaning, void (*derive)(Settings&) = nullptr)
    {
        autoMeaning = meaning;
        follow = derive;
        return *this;
    }

    /// Makes the default auto, which takes the value that the rule set has.
    Setting& FollowRules();
    /// Allows the value none. A member that is not a std::optional stores none as 0.
    /// \param meaning completes "none " in the help
    Setting& OrNone(const std::string& meaning);
    /// Makes the default auto, which depends on the kind of access. It is the initial value under
    /// ideal access, and otherwise the matching argument.
    Setting& ByAccess(Duration nr, Duration nbIot, Duration leo, Duration geo);
    Setting& ByAccess(double nr, double nbIot, double leo, double geo);

    /// Adds a condition under which a user who changes the option is warned.
    Setting& NoEffectIf(const NoEffect& condition)
    {
        noEffects.push_back(condition);
        return *this;
    }

    /// Sets the condition under which the ungrouped value still has an effect, even if every UE is
    /// in a group that overrides it.
    Setting& PlainValueMattersIf(Condition condition)
    {
        plainValueMatters = condition;
        return *this;
    }

    /// Sets the setting explicitly. If `value` is empty, the setting is derived from the others
    /// instead. Call FollowAll() afterwards.
    void Assign(Settings& settings, const std::optional<SettingValue>& value) const;

    size_t index{};
    std::string name;    ///< The name of the option and of its column; empty if there is no option
    std::string label;   ///< The name on the axis of a figure
    std::string help;    ///< Must hold no brackets and no "--", which SEM would misread
    std::string section; ///< The heading under which the reference lists it
    OptionKind kind{};
    bool isOutput{false};
    SettingValue initial;
    SettingValue min;
    SettingValue max;
    /// Lists the setting's choices, if any. It is a function because the list of protocols can
    /// grow.
    std::function<std::vector<std::string>()> listChoices;
    /// Lists the choices that "all" leaves out, so that it keeps the meaning that it had in
    /// release 1.0.
    std::function<std::vector<std::string>()> listNewerChoices;

    std::function<SettingValue(const Settings&)> get;
    std::function<void(Settings&, const SettingValue&)> set;
    std::function<void(Settings&)> follow;
    std::string autoMeaning; ///< Is empty unless the default is auto
    std::string noneMeaning;
    bool mayBeNone{false};
    bool mayBeVariable{false}; ///< The option also takes an ns-3 random variable
    bool followsAccess{false};

    Owner owner{};
    std::string attribute; ///< The full name, such as ns3::aka::UeApplication::T3510
    bool isLive{false};

    std::string parameter; ///< The name of the protocol parameter that the setting sets, if any

    bool isForEachGroup{false};
    std::vector<NoEffect> noEffects;
    Condition plainValueMatters{nullptr};
};

/// Gives every setting, in the order of a row's columns. Registering a protocol may add some.
[[nodiscard]] const std::deque<Setting>& ListSettings();

/// Finds a setting by the name of its option or of its attribute. Gives null if there is none.
[[nodiscard]] const Setting* FindSetting(std::string_view name);

/// Computes the value of each setting that is derived from other settings.
void FollowAll(Settings& settings);

/// Whether two groups differ in any attribute of that owner.
[[nodiscard]] bool DifferIn(Owner owner, const Settings& a, const Settings& b);

/// Gives the class each attribute that a Setting declares for it. The class must be a Configurable.
[[nodiscard]] TypeId WithSettings(TypeId type);

/// Converts a value that the setting's attribute has accepted. Gives nothing for the value that
/// stands for auto.
[[nodiscard]] std::optional<SettingValue> FromAttribute(const Setting& setting,
                                                        const AttributeValue& value);

} // namespace ns3::aka

#endif // AKA_SETTING_H
