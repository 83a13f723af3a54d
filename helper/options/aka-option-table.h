// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_OPTION_TABLE_H
#define AKA_OPTION_TABLE_H

#include "ns3/aka-options.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-values.h"

#include <functional>

/// Names a member of Settings for an OptionTable.
#define AKA_FIELD(member) (+[](::ns3::aka::Settings & s) -> auto& { return s.member; })

namespace ns3::aka
{

/// The value of an option that follows other options.
constexpr const char* AUTO = "auto";
constexpr const char* NONE = "none";

/// All that there is to know of one option.
struct OptionSpec : OptionInfo
{
    /// Says why the option can have no effect, or gives an empty text.
    using Idleness = std::function<std::string(const Settings&)>;

    /// The attribute that means the same. Setting either sets both.
    OptionSpec& Attribute(std::string attributeName);

    /// Warns, as in "has no effect without movement", if it was changed and the condition holds.
    OptionSpec& IdleIf(std::function<bool(const Settings&)> condition, std::string reason);

    std::function<void(Settings&, const std::string&)> parse;
    std::function<std::string(Settings&)> format;
    std::string attribute;
    std::vector<Idleness> idleness;
};

/// Where each option is declared, once. Options are applied in this order, and one that is AUTO
/// keeps what an earlier one has set.
class OptionTable
{
  public:
    template <typename T>
    using Field = T& (*)(Settings&);

    struct Text
    {
        std::string name;
        std::string defaultValue;
        std::string label;
        std::string help; ///< SEM misreads a help text with brackets or "--" in it
    };

    /// The group of the options that follow.
    void BeginGroup(std::string group);

    template <typename T, typename Parse, typename Format>
    OptionSpec& Add(OptionKind kind, Text text, Field<T> field, Parse parse, Format format)
    {
        OptionSpec& spec = Add(kind, std::move(text));
        spec.parse = [=](Settings& s, const std::string& value) { field(s) = parse(value); };
        spec.format = [=](Settings& s) { return format(field(s)); };
        return spec;
    }

    /// An optional member may also be NONE.
    template <typename T, typename Parse, typename Format>
    OptionSpec& Add(OptionKind kind,
                    Text text,
                    Field<std::optional<T>> field,
                    Parse parse,
                    Format format)
    {
        OptionSpec& spec = Add(kind, std::move(text));
        spec.parse = [=](Settings& s, const std::string& value) {
            field(s) = IsWord(value, NONE) ? std::nullopt : std::optional<T>(parse(value));
        };
        spec.format = [=](Settings& s) { return field(s) ? format(*field(s)) : std::string(NONE); };
        return spec;
    }

    /// The caller sets `parse` and `format`.
    OptionSpec& Add(OptionKind kind, Text text);

    template <typename T>
    OptionSpec& AddCount(Text text, Field<T> field, uint64_t min, uint64_t max)
    {
        return Add(
            OptionKind::COUNT,
            std::move(text),
            field,
            [=](const std::string& value) { return ParseCount(value, min, max); },
            [](uint64_t value) { return std::to_string(value); });
    }

    template <typename T>
    OptionSpec& AddTime(Text text, Field<T> field)
    {
        return Add(OptionKind::TIME, std::move(text), field, ParseTime, FormatTime);
    }

    /// The choices name the values of the enum, in order.
    template <typename Enum>
    OptionSpec& AddChoice(Text text, Field<Enum> field, const std::vector<std::string>& choices)
    {
        OptionSpec& spec = Add(
            OptionKind::CHOICE,
            std::move(text),
            field,
            [=](const std::string& value) {
                return static_cast<Enum>(ParseChoice(value, choices));
            },
            [=](Enum value) { return choices.at(static_cast<size_t>(value)); });
        spec.choices = choices;
        return spec;
    }

    OptionSpec& AddBool(Text text, Field<bool> field);
    OptionSpec& AddShare(Text text, Field<double> field);
    OptionSpec& AddNumber(Text text, Field<double> field, double min, double max);
    OptionSpec& AddRate(Text text, Field<DataRate> field);

    /// NONE leaves the member empty.
    OptionSpec& AddPath(OptionKind kind, Text text, Field<std::string> field);

    [[nodiscard]] const std::vector<OptionSpec>& GetSpecs() const
    {
        return m_specs;
    }

    /// Whether the value is that keyword, in any case.
    [[nodiscard]] static bool IsWord(const std::string& value, const char* word);

  private:
    std::string m_group;
    std::vector<OptionSpec> m_specs;
};

/// The options of a run.
[[nodiscard]] const OptionTable& GetOptionTable();

// The Radio and Place groups.
void AddRadioOptions(OptionTable& table);
void AddPlaceOptions(OptionTable& table);

/// Fills in what is AUTO, reads the files, and checks the options against each other.
void CompleteSettings(Settings& settings);

/// The part of that for the radio, which comes before the number of UEs is known.
/// \return the number of nodes in the trace, if there is one
[[nodiscard]] std::optional<uint32_t> CompleteRadioSettings(Settings& settings);

/// The checks and notices of the radio that need the number of UEs.
void CheckRadioSettings(Settings& settings);

} // namespace ns3::aka

#endif // AKA_OPTION_TABLE_H
