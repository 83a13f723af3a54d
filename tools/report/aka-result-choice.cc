// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-result-choice.h"

#include "ns3/aka-group-names.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace ns3::aka::sweep
{

namespace
{

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

void
AddMissing(Names& names, const Names& more)
{
    std::copy_if(more.begin(), more.end(), std::back_inserter(names), [&](const std::string& name) {
        return !FindIndex(names, name);
    });
}

/// Names each folder by the last part of its path, with its parent if those parts are not distinct.
Names
NameFolders(const std::vector<fs::path>& folders)
{
    Names names;
    std::set<fs::path> seen;
    for (const fs::path& folder : folders)
    {
        const fs::path whole = fs::canonical(folder);
        if (!seen.insert(whole).second)
        {
            throw InputError(Quoted(folder.string()) + " is there twice; name each folder once");
        }
        names.push_back(whole.filename().string());
    }
    if (std::set(names.begin(), names.end()).size() < names.size())
    {
        for (size_t i = 0; i < folders.size(); ++i)
        {
            const fs::path whole = fs::canonical(folders[i]);
            names[i] = (whole.parent_path().filename() / whole.filename()).string();
        }
    }
    if (std::set(names.begin(), names.end()).size() < names.size())
    {
        throw InputError("two folders have the same name, and so do their parents; rename one");
    }
    return names;
}

/// Gives a point from `own` the columns of `all`. An option that the point's release did not have
/// gets its default value.
StoredPoint
Widen(StoredPoint point, const StoredResults& own, const StoredResults& all)
{
    const Names cells = std::exchange(point.cells, {});
    for (const std::string& name : all.optionNames)
    {
        const auto column = own.FindOptionColumn(name);
        const auto option = column || GroupedName::Parse(name) ? std::nullopt : LookUpOption(name);
        point.cells.push_back(column ? cells[*column] : option ? option->defaultValue : "");
    }
    for (StoredRun& run : point.runs)
    {
        const std::vector<double> values = std::exchange(run.values, {});
        for (const std::string& name : all.resultNames)
        {
            const auto column = own.FindResultColumn(name);
            run.values.push_back(column ? values[*column] : NAN);
        }
    }
    return point;
}

bool
TellApart(const Names& options, const StoredResults& results)
{
    std::set<Names> places;
    for (const StoredPoint& point : results.points)
    {
        Names place;
        for (const std::string& name : options)
        {
            place.push_back(point.cells[results.FindOptionColumn(name).value_or(0)]);
        }
        places.insert(place);
    }
    return places.size() == results.points.size();
}

/// Lists in the study of the merged results the options that count as swept.
void
ChooseSwept(StoredResults& all, const std::vector<StoredResults>& parts, bool byFolder)
{
    Names swept;
    for (const StoredResults& part : parts)
    {
        for (const Axis& axis : ListSweptAxes(part))
        {
            AddMissing(swept, {axis.name});
        }
    }
    Names differing;
    for (const StoredResults& part : parts)
    {
        for (const StudyOption& option : part.study.options)
        {
            const auto column = all.FindOptionColumn(option.name);
            if (column && !FindIndex(swept, option.name) &&
                MakeAxis(all, *column).values.size() > 1)
            {
                AddMissing(differing, {option.name});
            }
        }
    }
    const size_t versions =
        MakeAxis(all, all.FindOptionColumn("aka_version").value_or(0)).values.size();
    const bool isClear = !byFolder && differing.size() <= 1 && versions == 1 &&
                         TellApart(Concatenate({swept, differing}), all);
    AddMissing(swept, isClear ? differing : Names{FOLDER_COLUMN});
    for (const std::string& name : swept)
    {
        // Any two items mark the option as swept. The last one shows the unit as typed.
        StudyOption option{name, {"", ""}, "", ""};
        for (const StoredResults& part : parts)
        {
            const StudyOption* given = part.study.Find(name);
            option.items.back() = given ? given->items.back() : option.items.back();
        }
        all.study.options.push_back(option);
    }
}

/// Adds to the study of the merged results the options that a folder fixes.
void
KeepFixed(StoredResults& all, const StoredResults& part)
{
    for (const StudyOption& option : part.study.options)
    {
        if (!all.study.Find(option.name))
        {
            // One item that is no range marks the option as fixed, and shows the unit as typed.
            const std::string& item = option.items.back();
            all.study.options.push_back({option.name, {item.substr(item.rfind(':') + 1)}, "", ""});
        }
    }
}

} // namespace

void
RequireSweep(const fs::path& folder)
{
    if (std::error_code ignored; !fs::exists(folder / STUDY_FILE, ignored))
    {
        throw InputError(Quoted(folder.string()) + " has no " + STUDY_FILE +
                         "; write the folder that a sweep made, such as results/loss");
    }
}

StoredResults
ReadFinishedSweep(const fs::path& folder)
{
    RequireSweep(folder);
    if (fs::exists(folder / UNFINISHED_FILE) || !fs::exists(folder / RUNS_FILE))
    {
        throw InputError("the sweep in " + folder.string() +
                         " has not finished; its own command resumes it");
    }
    StoredResults results = ReadStoredResults(folder);
    if (results.points.empty())
    {
        throw std::runtime_error((folder / RUNS_FILE).string() + " holds no run");
    }
    return results;
}

StoredResults
ReadSweeps(const std::vector<fs::path>& folders, bool byFolder)
{
    std::vector<StoredResults> parts;
    std::transform(folders.begin(), folders.end(), std::back_inserter(parts), ReadFinishedSweep);
    if (parts.size() == 1)
    {
        return std::move(parts[0]);
    }
    const Names names = NameFolders(folders);
    StoredResults all;
    all.study.title = parts[0].study.title;
    all.study.formatVersion = STUDY_FORMAT_VERSION;
    for (const StoredResults& part : parts)
    {
        AddMissing(all.optionNames, part.optionNames);
        AddMissing(all.resultNames, part.resultNames);
        AddMissing(all.missing, part.missing);
        all.study.formatVersion = std::min(all.study.formatVersion, part.study.formatVersion);
    }
    all.optionNames.emplace_back(FOLDER_COLUMN);
    for (size_t i = 0; i < parts.size(); ++i)
    {
        for (const StoredPoint& point : parts[i].points)
        {
            all.points.emplace_back(Widen(point, parts[i], all)).cells.back() = names[i];
        }
    }
    ChooseSwept(all, parts, byFolder);
    for (const StoredResults& part : parts)
    {
        KeepFixed(all, part);
    }
    return all;
}

std::pair<std::string, std::string>
SplitCondition(const std::string& text, const std::string& example)
{
    const size_t equals = text.find('=');
    if (equals == std::string::npos)
    {
        throw InputError(Quoted(text) + " is not NAME=VALUE; write, for instance, " + example);
    }
    return {std::string(Trim(text.substr(0, equals))), std::string(Trim(text.substr(equals + 1)))};
}

Axis
FindAxis(const StoredResults& results, const std::string& name)
{
    const auto option = LookUpOption(name);
    if (const auto column = results.FindOptionColumn(option ? option->name : name))
    {
        return MakeAxis(results, *column);
    }
    Names swept;
    for (const Axis& axis : ListSweptAxes(results))
    {
        swept.push_back(axis.name);
    }
    throw InputError(Quoted(name) + " is not an option of these results; they vary " +
                     (swept.empty() ? "nothing" : Join(swept, ", ")));
}

AxisValue
FindValue(const Axis& axis, const std::string& text)
{
    const auto option = LookUpOption(axis.name);
    const OptionKind kind = option ? option->kind : OptionKind::NUMBER;
    const auto amount = TryParseAmount(kind, text);
    Names known;
    for (const AxisValue& value : axis.values)
    {
        const auto own = TryParseAmount(kind, value.cell);
        if (value.cell == text || (option && ToLower(value.cell) == ToLower(text)) ||
            (amount && own && RoundToDigits(*amount, 12) == RoundToDigits(*own, 12)))
        {
            return value;
        }
        known.push_back(kind == OptionKind::SPEED ? WithoutSpaces(value.text) : value.cell);
    }
    throw InputError("no run has " + axis.name + " = " + Quoted(text) + "; write one of " +
                     Join(known, ", "));
}

std::string
KeepWhere(StoredResults& results, const std::string& conditions)
{
    std::map<size_t, std::set<std::string>> allowed;
    Names words;
    for (const std::string& condition : SplitList(conditions))
    {
        const auto [name, text] = SplitCondition(condition, "--where=ues=200,rules=3gpp");
        const Axis axis = FindAxis(results, name);
        const AxisValue value = FindValue(axis, text);
        allowed[axis.column].insert(value.cell);
        words.push_back(axis.Describe(value));
    }
    const auto fails = [&allowed](const StoredPoint& point) {
        return std::any_of(allowed.begin(), allowed.end(), [&point](const auto& entry) {
            return entry.second.count(point.cells[entry.first]) == 0;
        });
    };
    auto& points = results.points;
    points.erase(std::remove_if(points.begin(), points.end(), fails), points.end());
    if (points.empty())
    {
        throw InputError("no run meets all of these conditions; leave one out");
    }
    return Join(words, ", ");
}

} // namespace ns3::aka::sweep
