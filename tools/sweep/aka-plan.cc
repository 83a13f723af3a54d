// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-plan.h"

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-files.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-process.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-sweep-values.h"
#include "ns3/aka-values.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace ns3::aka::sweep
{
namespace
{

namespace fs = std::filesystem;

/// Computes the fingerprints of input files and secret keys, whose contents a row does not show. It
/// reads each file only once, however many points name it.
class Fingerprinter
{
  public:
    NamedValues operator()(const NamedValues& given)
    {
        NamedValues fingerprints;
        for (const auto& [name, value] : given)
        {
            const Setting* setting = FindSetting(name);
            const auto option =
                setting && setting->name == name ? std::optional(FindOption(name)) : std::nullopt;
            if (NamesFile(option, value))
            {
                std::string& known = m_files[value];
                if (known.empty())
                {
                    known = FingerprintFile(value);
                }
                fingerprints.emplace_back(name, "content " + known);
            }
            else if (option && option->kind == OptionKind::SECRET && value != option->defaultValue)
            {
                fingerprints.emplace_back(name, "content " + Fingerprint(value));
            }
        }
        return fingerprints;
    }

  private:
    std::map<std::string, std::string> m_files;
};

NamedValues
MergeIdentity(const NamedValues& description, const NamedValues& fingerprints)
{
    std::map<std::string, std::string> merged(fingerprints.begin(), fingerprints.end());
    merged.insert(description.begin(), description.end());
    merged.erase("RngRun");
    return {merged.begin(), merged.end()};
}

std::string
MakeKey(const NamedValues& identity)
{
    std::string text;
    for (const auto& [name, value] : identity)
    {
        text.append(name).append(1, '\0').append(value).append(1, '\0');
    }
    return Fingerprint(text);
}

Options
ToOptions(const NamedValues& given, uint64_t rngRun)
{
    Options options(TryInChild);
    for (const auto& [name, value] : given)
    {
        options.Set(name, value);
    }
    options.Set("RngRun", std::to_string(rngRun));
    return options;
}

/// Runs the check, and starts its error with the option's line if it comes from a file.
template <typename Check>
void
CheckAt(const StudyOption& option, Check check)
{
    if (option.place.empty())
    {
        check();
    }
    else
    {
        WithContext(option.place, check);
    }
}

std::string
Locate(const StudyOption& option, const std::optional<OptionInfo>& info, const std::string& value)
{
    return NamesFile(info, value) ? (fs::path(option.folder) / value).string() : value;
}

std::vector<std::string>
ExpandOption(const StudyOption& option, const std::optional<OptionInfo>& info)
{
    if (info && info->kind == OptionKind::OUTPUT)
    {
        throw InputError("is for a single run, and a sweep writes only its folder; give it to "
                         "./aka run, with the values and the RngRun of a row of runs.csv");
    }
    if (info && info->kind == OptionKind::SECRET)
    {
        if (option.items.size() > 1)
        {
            throw InputError("cannot be swept, for no result may show it; give one value");
        }
        if (option.items[0] == WITHHELD)
        {
            throw InputError("is never stored; give it again, as --" + option.name + "=HEX");
        }
        return option.items;
    }
    auto values = ExpandItems(info, option.items);
    if (option.name == "RngRun" && values.size() > 1)
    {
        throw InputError("is the first replication, not a list; write --RngRun=1 --runs=10");
    }
    return values;
}

/// Counts the points that each warning is about.
class Warnings
{
  public:
    void Add(const std::vector<std::string>& warnings)
    {
        for (const std::string& warning : warnings)
        {
            ++m_counts[warning];
        }
    }

    void AppendTo(std::vector<std::string>& lines, size_t points) const
    {
        for (const auto& [warning, count] : m_counts)
        {
            const std::string share =
                " (at " + std::to_string(count) + " of " + std::to_string(points) + " points)";
            lines.push_back(warning + (count < points ? share : ""));
        }
    }

  private:
    std::map<std::string, size_t> m_counts;
};

/// Steps to the next combination of values. Returns false after the last combination.
bool
Advance(std::vector<size_t>& choice, const std::vector<std::vector<std::string>>& values)
{
    for (size_t i = choice.size(); i-- > 0; choice[i] = 0)
    {
        if (++choice[i] < values[i].size())
        {
            return true;
        }
    }
    return false;
}

void
SetCell(NamedValues& description, const std::string& name, const std::string& value)
{
    for (auto& cell : description)
    {
        if (cell.first == name)
        {
            cell.second = value;
        }
    }
}

} // namespace

bool
IsSecret(const std::string& option)
{
    const auto info = LookUpOption(option);
    return info && info->kind == OptionKind::SECRET;
}

std::vector<std::string>
SweepRun::ListArguments() const
{
    std::vector<std::string> arguments;
    for (const auto& [name, value] : point->given)
    {
        arguments.push_back("--" + name + "=" + (IsSecret(name) ? WITHHELD : value));
    }
    arguments.push_back("--RngRun=" + std::to_string(rngRun));
    return arguments;
}

Results
SweepRun::Execute(bool hasDefaultStack) const
{
    Settings settings = ToOptions(point->given, rngRun).Resolve();
    const NamedValues description = Describe(settings);
    settings.core.isDirect = hasDefaultStack && settings.attributes.empty() &&
                             settings.core.transport == CoreTransport::UDP;
    Results results = Simulate(settings);
    // Check the fingerprints after the run, so that they also cover a file that changed while the
    // run was reading it.
    if (MakeKey(MergeIdentity(description, Fingerprinter()(point->given))) != point->key)
    {
        throw std::runtime_error("an input file, a key or the program changed during the sweep");
    }
    return results;
}

Plan::Plan(Study study)
    : m_study(std::move(study)),
      m_warnings(m_study.warnings)
{
    if (const auto variable = FindNs3Variable())
    {
        throw InputError(*variable + " is set, and no result would show it; unset it, and write "
                                     "its values as options, such as --RngSeed=2");
    }
    ExpandOptions();
    MakePoints();
    // Refuse the study now if its stored form could not be read back later.
    std::ignore = ReadStudy(TextReader::FromBytes("the study", FormatStudy(GetStudyFor("."))));
}

void
Plan::ExpandOptions()
{
    // The options are sorted as the columns are, so that the order of typing changes no file.
    std::map<std::string, size_t> ranks;
    for (const OptionInfo& info : ListOptions())
    {
        ranks.emplace(info.name, ranks.size());
    }
    std::set<std::string> names;
    for (StudyOption& option : m_study.options)
    {
        const auto info = LookUpOption(option.name);
        option.name = info ? info->name : option.name;
        if (!names.insert(option.name).second)
        {
            throw InputError("--" + option.name + " is given by its attribute too; write only one");
        }
        ranks.emplace(option.name, SIZE_MAX);
    }
    std::sort(m_study.options.begin(), m_study.options.end(), [&](const auto& a, const auto& b) {
        return std::tie(ranks[a.name], a.name) < std::tie(ranks[b.name], b.name);
    });

    uint64_t points = 1;
    for (StudyOption& option : m_study.options)
    {
        const auto info = LookUpOption(option.name);
        CheckAt(option, [&] {
            m_values.push_back(
                WithContext("--" + option.name, [&] { return ExpandOption(option, info); }));
            points *= m_values.back().size();
            if (points > MAX_SWEEP_POINTS || points * m_study.runs > MAX_SWEEP_RUNS)
            {
                throw InputError("--" + option.name + " takes the sweep past the limit of " +
                                 std::to_string(MAX_SWEEP_POINTS) + " points or " +
                                 std::to_string(MAX_SWEEP_RUNS) +
                                 " runs; write fewer values, or a lower --runs");
            }
            for (const std::string& value : m_values.back())
            {
                Options(TryInChild).Set(option.name, Locate(option, info, value));
            }
        });
        if (info && info->kind == OptionKind::CHOICE)
        {
            option.items = m_values.back(); // Store the list, since "all" depends on the program.
        }
        if (const auto doubt = info ? FindAmbiguity(info->kind, option.items) : std::nullopt)
        {
            m_warnings.push_back("--" + option.name + " " + *doubt);
        }
        if (option.name == "RngRun")
        {
            m_firstRngRun = WithContext("--RngRun", [&] {
                return ParseCount(m_values.back()[0], 0, UINT64_MAX - MAX_SWEEP_RUNS);
            });
        }
    }
}

void
Plan::MakePoints()
{
    std::vector<std::optional<OptionInfo>> infos;
    for (const StudyOption& option : m_study.options)
    {
        infos.push_back(LookUpOption(option.name));
    }
    const auto swept = ListSwept();
    const bool doFilesVary = std::any_of(swept.begin(), swept.end(), [](const std::string& name) {
        return name == "subscribers" || name == "home" || StartsWith(name, "trace");
    });
    std::optional<Settings> first;
    Fingerprinter fingerprint;
    Warnings warnings;
    std::set<std::string> keys;
    size_t repeats = 0;
    std::vector<size_t> choice(m_values.size());
    do
    {
        SweepPoint point;
        NamedValues paths;
        std::string place;
        for (size_t i = 0; i < choice.size(); ++i)
        {
            const StudyOption& option = m_study.options[i];
            const std::string& value = m_values[i][choice[i]];
            place += m_values[i].size() > 1 ? " " + option.name + "=" + value : "";
            if (option.name != "RngRun")
            {
                point.given.emplace_back(option.name, Locate(option, infos[i], value));
            }
            if (NamesFile(infos[i], value))
            {
                paths.emplace_back(option.name, value);
            }
        }
        const Options options = ToOptions(point.given, m_firstRngRun);
        const auto resolve = [&] {
            return options.Resolve(first && !doFilesVary ? &*first : nullptr);
        };
        const Settings settings = place.empty() ? resolve() : WithContext("at" + place, resolve);

        if (!first)
        {
            first = settings;
        }
        // A row shows a path as it was typed, which is the same from any working directory.
        NamedValues description = Describe(settings);
        for (const auto& [name, path] : paths)
        {
            SetCell(description, name, path);
        }
        m_columns.clear();
        for (const auto& [name, cell] : description)
        {
            m_columns.push_back(name);
            point.cells.push_back(cell);
        }
        point.fingerprints = fingerprint(point.given);
        point.key = MakeKey(Identify(point));
        point.groups = ListGroupNames(settings);
        point.cost = EstimateCost(settings);
        if (keys.insert(point.key).second)
        {
            warnings.Add(ListWarnings(settings));
            m_points.push_back(std::move(point));
        }
        else if (repeats++ == 0)
        {
            m_warnings.push_back("points that repeat others are left out, the first at" + place);
        }
    } while (Advance(choice, m_values));
    warnings.AppendTo(m_warnings, m_points.size());
}

const Study&
Plan::GetStudy() const
{
    return m_study;
}

const std::vector<SweepPoint>&
Plan::GetPoints() const
{
    return m_points;
}

std::vector<SweepRun>
Plan::ListRuns(const SweepPoint& point) const
{
    std::vector<SweepRun> runs;
    for (uint64_t i = 0; i < m_study.runs; ++i)
    {
        runs.push_back({&point, m_firstRngRun + i});
    }
    return runs;
}

uint64_t
Plan::CountRuns() const
{
    return m_points.size() * m_study.runs;
}

uint64_t
Plan::GetFirstRngRun() const
{
    return m_firstRngRun;
}

const std::vector<std::string>&
Plan::GetColumns() const
{
    return m_columns;
}

std::vector<std::string>
Plan::ListSwept() const
{
    std::vector<std::string> names;
    for (size_t i = 0; i < m_values.size(); ++i)
    {
        if (m_values[i].size() > 1)
        {
            names.push_back(m_study.options[i].name);
        }
    }
    return names;
}

NamedValues
Plan::Identify(const SweepPoint& point) const
{
    NamedValues description;
    for (size_t i = 0; i < m_columns.size(); ++i)
    {
        description.emplace_back(m_columns[i], point.cells[i]);
    }
    return MergeIdentity(description, point.fingerprints);
}

const std::vector<std::string>&
Plan::GetWarnings() const
{
    return m_warnings;
}

Study
Plan::GetStudyFor(const fs::path& folder) const
{
    Study study = m_study;
    for (StudyOption& option : study.options)
    {
        const auto info = LookUpOption(option.name);
        for (std::string& item : option.items)
        {
            item = IsSecret(option.name) && item != info->defaultValue
                       ? WITHHELD
                       : Rebase(info, item, option.folder, folder);
        }
    }
    return study;
}

std::vector<std::string>
SetFirstPoint(const Study& study, const NamedValues& replaced, Options& options)
{
    const auto spell = [](const std::string& name) {
        const auto info = LookUpOption(name);
        return info ? info->name : name;
    };
    std::vector<std::string> warnings = study.warnings;
    std::vector<std::string> chosen;
    for (const StudyOption& option : study.options)
    {
        const std::string name = spell(option.name);
        if (std::any_of(replaced.begin(), replaced.end(), [&](const auto& given) {
                return spell(given.first) == name;
            }))
        {
            continue;
        }
        CheckAt(option, [&] {
            const auto info = LookUpOption(name);
            const auto values =
                WithContext("--" + name, [&] { return ExpandOption(option, info); });
            options.Set(name, Locate(option, info, values.front()));
            if (values.size() > 1)
            {
                chosen.push_back("--" + name + "=" + values.front());
            }
        });
    }
    if (!chosen.empty())
    {
        warnings.push_back("the study has several points, and this run takes " + Join(chosen, " ") +
                           "; give other values to choose another point");
    }
    return warnings;
}

StoredResults
OutlineResults(const Plan& plan)
{
    const size_t rngRun = FindIndex(plan.GetColumns(), "RngRun").value();
    const auto optionsOf = [rngRun](std::vector<std::string> cells) {
        cells.erase(cells.begin() + rngRun);
        return cells;
    };
    StoredResults results{plan.GetStudy(), optionsOf(plan.GetColumns()), {}, {}, {}};
    results.resultNames = ListResultNames(plan.GetPoints().front().groups);
    for (const SweepPoint& point : plan.GetPoints())
    {
        results.points.push_back({optionsOf(point.cells), {}, {}});
    }
    ShowAutoWhereGroupsDiffer(results);
    return results;
}

} // namespace ns3::aka::sweep
