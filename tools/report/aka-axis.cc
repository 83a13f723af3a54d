// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-axis.h"

#include "ns3/aka-group-names.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace ns3::aka::sweep
{
namespace
{

struct Unit
{
    std::string name;
    double scale;
};

Unit
ChooseUnit(OptionKind kind, double largest, const StudyOption* given)
{
    switch (kind)
    {
    case OptionKind::SHARE:
        return {"%", 100};
    case OptionKind::TIME:
        return largest > 0 && largest < 2 ? Unit{"ms", 1e3} : Unit{"s", 1};
    case OptionKind::RATE:
        return largest < 2e6 ? Unit{"kbit/s", 1e-3} : Unit{"Mbit/s", 1e-6};
    case OptionKind::SPEED:
        // Runs hold metres a second, but a reader expects the unit that was typed.
        return given != nullptr && IsInKmh(given->items.back()) ? Unit{"km/h", 3.6}
                                                                : Unit{"m/s", 1};
    default:
        return {"", 1};
    }
}

/// Returns a kind of amount as which all the values can be parsed, or nothing if there is none.
std::optional<OptionKind>
FindKind(const std::optional<OptionInfo>& option, const std::vector<AxisValue>& values)
{
    const OptionKind declared = option ? option->kind : OptionKind::NUMBER;
    for (const OptionKind kind : {declared, OptionKind::TIME, OptionKind::RATE})
    {
        if (std::all_of(values.begin(), values.end(), [kind](const AxisValue& value) {
                return TryParseAmount(kind, value.cell).has_value();
            }))
        {
            return kind;
        }
    }
    return std::nullopt;
}

void
PlaceAmounts(Axis& axis, OptionKind kind, const StudyOption* given)
{
    for (AxisValue& value : axis.values)
    {
        value.position = TryParseAmount(kind, value.cell).value_or(0);
    }
    std::stable_sort(axis.values.begin(), axis.values.end(), [](const auto& a, const auto& b) {
        return a.position < b.position;
    });
    const Unit unit = ChooseUnit(kind, axis.values.back().position, given);
    axis.unit = unit.name.empty() ? axis.unit : unit.name;
    axis.scale = unit.scale;
    for (AxisValue& value : axis.values)
    {
        value.position = RoundToDigits(value.position * unit.scale, 10);
        value.text = axis.Format(value.position);
    }
}

bool
IsProtocolOfGroup(const std::string& option)
{
    const auto grouped = GroupedName::Parse(option);
    return grouped && grouped->member == "protocol";
}

bool
HasGroupWithOwnProtocol(const StoredResults& results)
{
    for (size_t column = 0; column < results.optionNames.size(); ++column)
    {
        if (IsProtocolOfGroup(results.optionNames[column]) && results.IsOwnOfGroup(column))
        {
            return true;
        }
    }
    return false;
}

std::string
LabelProtocol(const std::string& name)
{
    const auto protocol = GetKnownProtocols().Find(name);
    return protocol && !protocol->GetTraits().label.empty() ? protocol->GetTraits().label : name;
}

/// Labels a value for the reader. A curve covers all UEs, so a protocol's label gets " and groups"
/// if some group sets a protocol of its own.
std::string
LabelValue(const StoredResults& results, const std::string& option, const std::string& cell)
{
    if (option == "protocol")
    {
        return LabelProtocol(cell) + (HasGroupWithOwnProtocol(results) ? " and groups" : "");
    }
    return IsProtocolOfGroup(option) ? LabelProtocol(cell) : cell;
}

} // namespace

std::string
LabelGroup(const StoredResults& results, const std::string& group)
{
    auto column = results.FindOptionColumn(GroupedName{group, "protocol"}.Format());
    if (!column)
    {
        column = results.FindOptionColumn("protocol");
    }
    if (!column || !HasGroupWithOwnProtocol(results))
    {
        return group;
    }
    const Axis protocols = MakeAxis(results, *column);
    return protocols.values.size() == 1
               ? group + " (" + LabelProtocol(protocols.values[0].cell) + ")"
               : group;
}

size_t
Axis::IndexOf(const StoredPoint& point) const
{
    const auto isIt = [&](const AxisValue& value) { return value.cell == point.cells[column]; };
    return std::find_if(values.begin(), values.end(), isIt) - values.begin();
}

bool
Axis::Determines(const Axis& other, const StoredResults& results) const
{
    std::map<std::string, std::string> follows;
    return std::all_of(results.points.begin(), results.points.end(), [&](const StoredPoint& point) {
        const std::string& cell = point.cells[other.column];
        return follows.emplace(point.cells[column], cell).first->second == cell;
    });
}

std::string
Axis::Describe(const AxisValue& value) const
{
    return name == "protocol" ? value.text : label + ": " + value.text;
}

std::string
Axis::Format(double position) const
{
    // A unit such as 1/s is written as in "20/s".
    return FormatNumber(position) + (unit.empty() || unit == "%" ? unit
                                     : StartsWith(unit, "1/")    ? unit.substr(1)
                                                                 : ' ' + unit);
}

std::string
Axis::GetHeading() const
{
    return unit.empty() || !isNumeric ? label : label + " (" + unit + ")";
}

std::vector<std::string>
Axis::ListTexts() const
{
    std::vector<std::string> texts;
    for (const AxisValue& value : values)
    {
        texts.push_back(value.text);
    }
    return texts;
}

Axis
Axis::Thinned(size_t count) const
{
    Axis thinned = *this;
    if (count < values.size())
    {
        thinned.values.clear();
        for (size_t i = 0; i < count; ++i)
        {
            const size_t last = values.size() - 1;
            thinned.values.push_back(values[count == 1 ? last : i * last / (count - 1)]);
        }
    }
    return thinned;
}

Axis
MakeAxis(const StoredResults& results, size_t column)
{
    const std::string& name = results.optionNames[column];
    const auto option = LookUpOption(name);
    Axis axis{name,
              column,
              option             ? option->label
              : name == "folder" ? "Folder"
                                 : name,
              "",
              false,
              {}};
    if (const size_t open = axis.label.rfind(" ("); option && open != std::string::npos)
    {
        axis.unit = axis.label.substr(open + 2, axis.label.size() - open - 3);
        axis.label.erase(open);
    }
    std::set<std::string> seen;
    for (const StoredPoint& point : results.points)
    {
        if (const std::string& cell = point.cells[column]; seen.insert(cell).second)
        {
            axis.values.push_back(
                {cell, LabelValue(results, name, cell), static_cast<double>(axis.values.size())});
        }
    }
    if (const auto kind = FindKind(option, axis.values))
    {
        axis.isNumeric = true;
        PlaceAmounts(axis, *kind, results.study.Find(name));
    }
    return axis;
}

std::vector<Axis>
ListSweptAxes(const StoredResults& results)
{
    std::vector<Axis> axes;
    for (const StudyOption& option : results.study.options)
    {
        const auto column = results.FindOptionColumn(option.name);
        const bool isList =
            option.items.size() > 1 || option.items[0].find(':') != std::string::npos;
        if (column && isList)
        {
            if (Axis axis = MakeAxis(results, *column); axis.values.size() > 1)
            {
                axes.push_back(std::move(axis));
            }
        }
    }
    const auto merit = [&](const Axis& axis) {
        return std::tuple(axis.name == results.study.x,
                          axis.isNumeric,
                          axis.name != "protocol",
                          axis.name != "rules",
                          axis.values.size());
    };
    std::stable_sort(axes.begin(), axes.end(), [&](const Axis& a, const Axis& b) {
        return merit(a) > merit(b);
    });
    return axes;
}

std::optional<size_t>
FindBuiltInProtocol(const std::string& name)
{
    const ProtocolList protocols = MakeBuiltInProtocols();
    for (size_t i = 0; i < protocols.size(); ++i)
    {
        if (protocols[i]->GetTraits().name == name)
        {
            return i;
        }
    }
    return std::nullopt;
}

std::string
WithinSentence(const std::string& label)
{
    const bool isWord = label.size() > 1 && ToLower(label.substr(1, 1)) == label.substr(1, 1) &&
                        std::isalpha(static_cast<unsigned char>(label[1])) != 0;
    return isWord ? ToLower(label.substr(0, 1)) + label.substr(1) : label;
}

bool
Selection::Matches(const StoredPoint& point) const
{
    return std::all_of(cells.begin(), cells.end(), [&](const auto& cell) {
        return point.cells[cell.first] == cell.second;
    });
}

Selection
Selection::With(const Axis& axis, const AxisValue& value) const
{
    Selection narrower = *this;
    narrower.title += (title.empty() ? "" : ", ") + axis.Describe(value);
    narrower.cells.emplace_back(axis.column, value.cell);
    return narrower;
}

const StoredPoint*
Selection::Find(const StoredResults& results) const
{
    const auto& points = results.points;
    const auto point = std::find_if(points.begin(), points.end(), [this](const auto& candidate) {
        return Matches(candidate);
    });
    return point == points.end() ? nullptr : &*point;
}

std::vector<Selection>
Combine(const std::vector<Axis>& axes)
{
    std::vector<Selection> selections(1);
    for (const Axis& axis : axes)
    {
        std::vector<Selection> narrower;
        for (const Selection& selection : selections)
        {
            for (const AxisValue& value : axis.values)
            {
                narrower.push_back(selection.With(axis, value));
            }
        }
        selections = std::move(narrower);
    }
    return selections;
}

std::string
ThinToFit(std::vector<Axis>& axes, size_t combinations)
{
    std::vector<size_t> counts;
    for (const Axis& axis : axes)
    {
        counts.push_back(std::min(axis.values.size(), combinations));
    }
    // Protocols and rule sets are what a reader compares, so those axes are thinned last.
    const auto excess = [&](size_t i) {
        const bool isKept = axes[i].name == "protocol" || axes[i].name == "rules";
        return std::tuple(counts[i] > 1, !isKept, counts[i]);
    };
    while (std::accumulate(counts.begin(), counts.end(), 1.0, std::multiplies<>()) >
           static_cast<double>(combinations))
    {
        size_t widest = 0;
        for (size_t i = 1; i < axes.size(); ++i)
        {
            widest = excess(i) > excess(widest) ? i : widest;
        }
        --counts[widest];
    }
    std::string note;
    for (size_t i = 0; i < axes.size(); ++i)
    {
        if (counts[i] < axes[i].values.size())
        {
            note += " Shown are " + std::to_string(counts[i]) + " of the " +
                    std::to_string(axes[i].values.size()) + " values of " + axes[i].name + ".";
            axes[i] = axes[i].Thinned(counts[i]);
        }
    }
    return note;
}

std::vector<Axis>
Without(std::vector<Axis> axes, const std::string& name)
{
    const auto isIt = [&](const Axis& axis) { return axis.name == name; };
    axes.erase(std::remove_if(axes.begin(), axes.end(), isIt), axes.end());
    std::stable_partition(axes.begin(), axes.end(), [](const Axis& axis) {
        return axis.name != "rules";
    });
    return axes;
}

} // namespace ns3::aka::sweep
