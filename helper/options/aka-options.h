// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_OPTIONS_H
#define AKA_OPTIONS_H

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-setting.h"

#include <map>
#include <string>
#include <vector>

namespace ns3::aka
{

/// Describes one option of a run.
struct OptionInfo
{
    /// Gives the choices that the value stands for if it is "all" or "every", and otherwise none.
    [[nodiscard]] std::vector<std::string> ExpandKeyword(const std::string& value) const;

    std::string name;
    std::string section; ///< The heading under which the reference lists it
    OptionKind kind{};
    std::string defaultValue;
    std::string label; ///< The option's name on the axis of a figure
    std::string help;
    std::vector<std::string> choices;
    /// The choices that "all" leaves out, so that it keeps the meaning that it had in release 1.0.
    std::vector<std::string> newerChoices;
    bool isForEachGroup{false};
};

/// Gives every option of a run, except those of groups, in the order of the CSV columns.
[[nodiscard]] std::vector<OptionInfo> ListOptions();

/// Finds the plain option or the group's option of that name. Throws an InputError that offers the
/// nearest known name if there is none.
[[nodiscard]] OptionInfo FindOption(const std::string& name);

/// The options of one run, as a user wrote them.
class Options
{
  public:
    explicit Options(Trial trial);

    /// Takes an option of a run or of a group, RngRun, RngSeed, another ns-3 global, or
    /// ns3::Class::Attribute. Throws an InputError for an unknown name or a bad value.
    void Set(const std::string& name, const std::string& value);

    /// Notes that a script supplies the radio, so that the radio's options have no effect.
    void ReplaceRadio();

    /// Fills in what follows from other options, reads the files that they name, and checks the
    /// whole. Throws an InputError. Runs nothing and writes nothing.
    /// \param sameFiles earlier settings with the same subscriber file, home network and trace,
    /// whose contents are reused instead of being read again
    [[nodiscard]] Settings Resolve(const Settings* sameFiles = nullptr) const;

  private:
    /// The value that was given for each setting, which is empty for auto.
    using Values = std::map<const Setting*, std::optional<SettingValue>>;

    struct Group
    {
        std::optional<double> share;
        Values own;
    };

    [[nodiscard]] std::optional<SettingValue> Parse(const Setting& setting,
                                                    const std::string& name,
                                                    const std::string& text) const;
    [[nodiscard]] Settings ResolvePlain() const;

    Trial m_trial;
    bool m_isRadioReplaced{false};
    Values m_plain;
    /// The name by which each setting was given: its option or its attribute.
    std::map<const Setting*, std::string> m_nameGiven;
    std::map<std::string, std::string> m_ns3Values; ///< ns-3's globals and other attributes
    std::map<std::string, Group> m_groups;
};

/// Gives one line of warning for each option that was given but has no effect, followed by the
/// warnings that arose while the options and input files were checked.
[[nodiscard]] std::vector<std::string> ListWarnings(const Settings& settings);

/// The names and the cells of some columns of a row.
using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// Gives the columns of a run's CSV row that precede the results. They determine the run, so they
/// identify it and suffice to repeat it. They hold each option's value in effect (except SECRET and
/// OUTPUT options), each group's values in effect, other attributes, RngSeed, RngRun and the
/// versions.
[[nodiscard]] NamedValues Describe(const Settings& settings);

// An option's cell has a unit, as in 10ms. Tables add a column with a plain number for each time,
// rate and speed, under the option's name and a suffix: _s, _bps or _kmh.

/// Gives the names of the numeric columns that go with these columns.
[[nodiscard]] std::vector<std::string> ListNumericNames(const std::vector<std::string>& names);

/// Gives the cells of those numeric columns. A cell is empty where the option holds no amount.
[[nodiscard]] std::vector<std::string> ListNumericCells(const std::vector<std::string>& names,
                                                        const std::vector<std::string>& cells);

// Parses the text of an option into the setting's value. This function and ParseAttribute() throw
// an InputError for a bad value, and give nothing for auto.

[[nodiscard]] std::optional<SettingValue> ParseOption(const Setting& setting,
                                                      const std::string& text);

/// Parses a value that is given under the attribute's name. It may be written as for the option,
/// or as ns-3 writes the attribute.
[[nodiscard]] std::optional<SettingValue> ParseAttribute(const Setting& setting,
                                                         const std::string& text);

/// Writes a value so that ParseOption() reads it back exactly.
[[nodiscard]] std::string FormatOption(const Setting& setting, const SettingValue& value);

/// Whether the value is that keyword, in upper or lower case.
[[nodiscard]] bool IsKeyword(const std::string& value, const char* keyword);

} // namespace ns3::aka

#endif // AKA_OPTIONS_H
