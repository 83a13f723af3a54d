// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-group-names.h"
#include "ns3/aka-options.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-values.h"

namespace ns3::aka
{

namespace
{

struct Form
{
    const char* suffix;
    double (*parse)(const std::string& cell);
};

std::optional<Form>
FindForm(const std::string& name)
{
    const auto grouped = GroupedName::Parse(name);
    const Setting* setting = FindSetting(grouped ? grouped->member : name);
    switch (setting ? setting->kind : OptionKind::CHOICE)
    {
    case OptionKind::TIME:
        return Form{"_s", [](const std::string& cell) {
                        return static_cast<double>(ParseTime(cell).GetNanoSeconds()) / 1e9;
                    }};
    case OptionKind::RATE:
        return Form{"_bps", [](const std::string& cell) {
                        return static_cast<double>(ParseRate(cell).GetBitRate());
                    }};
    case OptionKind::SPEED:
        return Form{"_kmh", [](const std::string& cell) {
                        return RoundToDigits(3.6 * ParseSpeed(cell), 12);
                    }};
    default:
        return std::nullopt;
    }
}

std::string
Convert(const Form& form, const std::string& cell)
{
    // A word such as none, or a random variable, has no numeric form.
    const bool isAmount = !cell.empty() && std::isdigit(static_cast<unsigned char>(cell[0])) != 0;
    try
    {
        return isAmount ? FormatNumber(form.parse(cell)) : "";
    }
    catch (const InputError&)
    {
        return ""; // A script can set an attribute beyond the option's range.
    }
}

} // namespace

std::vector<std::string>
ListNumericNames(const std::vector<std::string>& names)
{
    std::vector<std::string> numeric;
    for (const std::string& name : names)
    {
        if (const auto form = FindForm(name))
        {
            numeric.push_back(name + form->suffix);
        }
    }
    return numeric;
}

std::vector<std::string>
ListNumericCells(const std::vector<std::string>& names, const std::vector<std::string>& cells)
{
    std::vector<std::string> numeric;
    for (size_t i = 0; i < names.size(); ++i)
    {
        if (const auto form = FindForm(names[i]))
        {
            numeric.push_back(Convert(*form, cells.at(i)));
        }
    }
    return numeric;
}

} // namespace ns3::aka
