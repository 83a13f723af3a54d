// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ns2-file.h"

#include "ns3/aka-trace-formats.h"

#include <algorithm>

namespace ns3::aka
{

namespace
{

/// One line of a trace, split into words. The "$ns_ at TIME" prefix, quotes and any comment have
/// been removed.
struct Statement
{
    std::optional<double> time;
    std::vector<std::string_view> words;
};

Statement
Split(std::string_view text)
{
    constexpr std::string_view BLANKS = " \t\";";
    text = Trim(text.substr(0, text.find('#')));
    Statement statement;
    auto& words = statement.words;
    for (size_t at = text.find_first_not_of(BLANKS); at != std::string_view::npos;)
    {
        const size_t end = text.find_first_of(BLANKS, at);
        words.push_back(text.substr(at, end - at));
        at = text.find_first_not_of(BLANKS, end);
    }
    if (std::count(text.begin(), text.end(), '"') % 2 != 0)
    {
        throw InputError("a quote is not closed, as if the file was cut short; a whole line is "
                         "$ns_ at 1.0 \"$node_(0) setdest 50.0 20.0 12.5\"");
    }
    if (words.size() > 3 && (words[0] == "$ns_" || words[0] == "$ns") && words[1] == "at")
    {
        statement.time = ReadTraceNumber(words[2], "a time in seconds", 0, MAX_TRACE_SECONDS);
        words.erase(words.begin(), words.begin() + 3);
    }
    return statement;
}

/// Calls use(statement, line number) for each line that is neither blank nor a comment.
template <typename Use>
void
ForEachStatement(TextReader& text, Use use)
{
    for (Line line; text.Next(line);)
    {
        try
        {
            const Statement statement = Split(line.text);
            if (!statement.words.empty())
            {
                use(statement, line.number);
            }
        }
        catch (const InputError& error)
        {
            throw text.Error(line.number, error.what());
        }
    }
}

/// Extracts the id from a word such as "$node_(7)".
uint32_t
ReadId(std::string_view word, const std::string& prefix)
{
    const std::string_view id = word.substr(prefix.size(), word.size() - prefix.size() - 1);
    if (word.back() != ')' || id.empty() || id.size() > 9 ||
        id.find_first_not_of("0123456789") != std::string_view::npos)
    {
        throw InputError(Quoted(word) + " has no whole number for an id; write one such as " +
                         prefix + "7), or export from SUMO without --orig-ids");
    }
    return std::stoul(std::string(id));
}

void
AddSet(const Statement& statement, uint64_t line, Ns2Script& script)
{
    constexpr std::array<std::string_view, 3> NAMES{"X_", "Y_", "Z_"};
    const auto& words = statement.words;
    const uint8_t axis =
        words.size() == 4 ? std::find(NAMES.begin(), NAMES.end(), words[2]) - NAMES.begin() : 3;
    if (axis == 3)
    {
        throw InputError("set takes X_, Y_ or Z_ and one number, as in $node_(0) set X_ 12.5");
    }
    const double value =
        ReadTraceNumber(words[3], "a position in metres", -MAX_TRACE_METRES, MAX_TRACE_METRES);
    if (statement.time && (*statement.time > 0 || script.isGiven[axis]))
    {
        script.commands.push_back({*statement.time, line, {value}, 1, axis});
        return;
    }
    if (script.isGiven[axis] && script.start.*NS2_AXES[axis] != value)
    {
        throw InputError("this node already has another starting " + std::string(words[2]) +
                         "; give each node its own id, or move it with $ns_ at 5.0 \"...\"");
    }
    script.start.*NS2_AXES[axis] = value;
    script.isGiven[axis] = true;
}

void
AddSetdest(const Statement& statement, uint64_t line, Ns2Script& script)
{
    const auto& words = statement.words;
    if (!statement.time || words.size() < 5 || words.size() > 6)
    {
        throw InputError("setdest needs a time, a place and a speed, as in "
                         "$ns_ at 1.0 \"$node_(0) setdest 50.0 20.0 12.5\"");
    }
    Ns2Command command{*statement.time, line, {}, static_cast<uint8_t>(words.size() - 2), 0};
    for (size_t i = 0; i < command.count; ++i)
    {
        command.numbers[i] =
            i + 1 < command.count
                ? ReadTraceNumber(words[i + 2],
                                  "a position in metres",
                                  -MAX_TRACE_METRES,
                                  MAX_TRACE_METRES)
                : ReadTraceNumber(words[i + 2], "a speed in m/s", 0, MAX_TRACE_SPEED);
    }
    script.commands.push_back(command);
}

void
AddSwitch(const Statement& statement, Ns2Script& script)
{
    const std::string state = statement.words.size() == 3 ? ToLower(statement.words[2]) : "";
    if (state != "on" && state != "off")
    {
        throw InputError("switch takes ON or OFF, as in $ns_ at 1.0 \"$node_(0) switch ON\"");
    }
    script.switches.emplace_back(statement.time.value_or(0), state == "on");
}

/// Returns false for a statement that is not about a node's movement.
bool
AddStatement(const Statement& statement, uint64_t line, std::map<uint32_t, Ns2Script>& scripts)
{
    const auto& words = statement.words;
    if (words.size() < 2 || !StartsWith(words[0], "$node_(") ||
        (words[1] != "set" && words[1] != "setdest" && words[1] != "switch"))
    {
        return false;
    }
    Ns2Script& script = scripts[ReadId(words[0], "$node_(")];
    if (script.firstLine == 0)
    {
        script.firstLine = line;
    }
    if (words[1] == "set")
    {
        AddSet(statement, line, script);
    }
    else if (words[1] == "switch")
    {
        AddSwitch(statement, script);
    }
    else
    {
        AddSetdest(statement, line, script);
    }
    return true;
}

void
CheckScript(const TextReader& text, uint32_t id, const Ns2Script& script)
{
    const std::string node = "$node_(" + std::to_string(id) + ")";
    if (!script.isGiven[0] || !script.isGiven[1])
    {
        throw text.Error(script.firstLine,
                         node + " has no starting position; add lines such as " + node +
                             " set X_ 0.0 and " + node + " set Y_ 0.0");
    }
    for (const auto& command : script.commands)
    {
        const auto [x, y, speed, status] = command.numbers;
        if (script.HasStatus(command) && (speed < 0 || (status != 0 && status != 1 && status != 2)))
        {
            throw text.Error(command.line,
                             "setdest has a height, but the node starts at none; add " + node +
                                 " set Z_ 1.5");
        }
    }
}

} // namespace

Ns2File
ReadNs2File(TextReader& text)
{
    Ns2File file;
    ForEachStatement(text, [&](const Statement& statement, uint64_t line) {
        const auto& words = statement.words;
        if (words[0] == "$RoutingAgent" || (words.size() > 1 && words[1] == "RoutingAgent"))
        {
            file.switchesAgents = true;
        }
        else if (StartsWith(words[0], "$g("))
        {
            throw InputError("this is SUMO's activity file; give it as --traceActivity, and the "
                             "mobility file as --trace");
        }
        // ns-2's setdest tool writes hop counts as $god_ lines. They do not affect movement.
        else if (words[0] != "$god_" && !AddStatement(statement, line, file.scripts))
        {
            throw InputError("this is not ns-2 movement, such as $node_(0) set X_ 12.5 or "
                             "$ns_ at 1.0 \"$node_(0) setdest 50.0 20.0 12.5\"");
        }
    });
    if (file.scripts.empty())
    {
        throw InputError(text.GetName() + ": holds no node; an ns-2 trace has lines such as "
                                          "$node_(0) set X_ 12.5");
    }
    for (auto& [id, script] : file.scripts)
    {
        CheckScript(text, id, script);
        std::stable_sort(script.commands.begin(),
                         script.commands.end(),
                         [](const Ns2Command& a, const Ns2Command& b) { return a.time < b.time; });
        std::stable_sort(script.switches.begin(),
                         script.switches.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
    }
    return file;
}

void
ReadNs2Activity(TextReader text, MobilityTrace& trace)
{
    if (trace.nodes.front().form == TraceForm::FLOATING_CAR)
    {
        throw InputError(text.GetName() +
                         ": SUMO's FCD output has the times itself; leave --traceActivity out");
    }

    struct Activity
    {
        std::optional<double> start;
        std::optional<double> stop;
    };

    std::map<uint32_t, Activity> activities;
    for (const auto& node : trace.nodes)
    {
        activities[node.id] = {};
    }
    ForEachStatement(text, [&](const Statement& statement, uint64_t /* line */) {
        const auto& words = statement.words;
        if (!statement.time || words.size() != 2 || !StartsWith(words[0], "$g(") ||
            (words[1] != "start" && words[1] != "stop"))
        {
            throw InputError("this is not SUMO's activity, such as $ns_ at 4.0 \"$g(0) start\"");
        }
        const auto found = activities.find(ReadId(words[0], "$g("));
        if (found == activities.end())
        {
            throw InputError(Quoted(words[0]) + " is not in the trace; export both files together");
        }
        auto& [start, stop] = found->second;
        auto& time = words[1] == "start" ? start : stop;
        if (time)
        {
            throw InputError("this is the vehicle's second " + std::string(words[1]) +
                             "; give each one start and at most one stop");
        }
        time = statement.time;
        if (start && stop && *stop < *start)
        {
            throw InputError("the vehicle stops before it starts; give its stop the later time");
        }
    });
    const bool hasVehicles = std::any_of(activities.begin(),
                                         activities.end(),
                                         [](const auto& entry) { return entry.second.start; });
    for (auto& node : trace.nodes)
    {
        const auto& [start, stop] = activities[node.id];
        if (!start && !stop && node.legs.size() == 1 && node.form == TraceForm::COMMANDS &&
            hasVehicles)
        {
            continue; // A node that never moves, such as a roadside unit, was added to the export.
        }
        if (!start)
        {
            throw InputError(text.GetName() + ": has no line such as $ns_ at 0.0 \"$g(" +
                             std::to_string(node.id) + ") start\"; export both files together");
        }
        node.enters = *start;
        node.leaves = stop;
        const auto isOutside = [&node](const std::pair<double, double>& absence) {
            return absence.first <= node.enters ||
                   absence.second >= node.leaves.value_or(Leg::FOR_EVER);
        };
        auto& absences = node.absences;
        absences.erase(std::remove_if(absences.begin(), absences.end(), isOutside), absences.end());
    }
    trace.hasActivityFile = true;
}

} // namespace ns3::aka
