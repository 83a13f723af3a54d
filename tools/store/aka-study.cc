// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-study.h"

#include "ns3/aka-values.h"

#include <algorithm>
#include <filesystem>
#include <map>

namespace ns3::aka::sweep
{
namespace
{

constexpr size_t NONE = std::string::npos;
constexpr size_t MAX_SETTINGS = 1000;

/// Where a value comes from. Only a value from a file can be followed by a comment.
struct Source
{
    std::string place;
    std::string folder;

    [[nodiscard]] bool IsFile() const
    {
        return !place.empty();
    }
};

/// Removes a quoted string from the start of `text` and returns its contents, in which "" stands
/// for one quote. Returns nothing if the text does not start with a complete one.
std::optional<std::string>
TakeQuoted(std::string_view& text)
{
    if (!StartsWith(text, "\""))
    {
        return std::nullopt;
    }
    std::string value;
    for (size_t i = 1; i < text.size(); ++i)
    {
        if (text[i] == '"' && !StartsWith(text.substr(++i), "\""))
        {
            text = Trim(text.substr(i));
            return value;
        }
        value += text[i];
    }
    return std::nullopt;
}

std::string
InQuotes(const std::string& text)
{
    std::string quoted = "\"";
    for (const char c : text)
    {
        if (c == '"')
        {
            quoted += '"';
        }
        quoted += c;
    }
    return quoted + '"';
}

bool
IsComment(std::string_view text)
{
    return StartsWith(text, "#") || StartsWith(text, ";");
}

/// A semicolon starts a comment, but some users separate list items with it. Throws if the text
/// after a semicolon looks like further values, so that they are not silently dropped.
void
RequireClearComment(std::string_view comment)
{
    const std::string_view words = Trim(comment.substr(1));
    if (comment[0] == ';' && !words.empty() &&
        (words.find(' ') > words.find(';') || words.find(' ') == NONE || words.find(" ;") != NONE ||
         TryParseNumber(words.substr(0, 1))))
    {
        throw InputError("what follows the semicolon could be a value or a comment; write lists "
                         "as a, b and comments after #");
    }
}

/// Removes one list item from the start of `text`, leaving the comma or comment that follows it.
std::string
TakeItem(std::string_view& text, const Source& source)
{
    std::string_view rest = text;
    if (const auto quoted = TakeQuoted(rest);
        quoted && (rest.empty() || rest[0] == ',' || (source.IsFile() && IsComment(rest))))
    {
        text = rest;
        return *quoted;
    }
    size_t end = 0;
    for (; end < text.size() && text[end] != ','; ++end)
    {
        const bool startsWord = end == 0 || text[end - 1] == ' ' || text[end - 1] == '\t';
        if (source.IsFile() && startsWord && IsComment(text.substr(end)))
        {
            break;
        }
    }
    std::string item(Trim(text.substr(0, end)));
    text.remove_prefix(end);
    return item;
}

std::vector<std::string>
SplitItems(std::string_view text, const Source& source)
{
    std::vector<std::string> items;
    for (bool hasMore = true; hasMore;)
    {
        text = Trim(text);
        items.push_back(TakeItem(text, source));
        if (items.back().empty())
        {
            throw InputError("a value is missing; write one, or a list such as a,b");
        }
        hasMore = StartsWith(text, ",");
        if (hasMore)
        {
            text.remove_prefix(1);
        }
    }
    if (!text.empty())
    {
        RequireClearComment(text);
    }
    return items;
}

std::string
ReadOneValue(std::string_view text, const Source& source)
{
    const auto items = SplitItems(text, source);
    if (items.size() > 1)
    {
        throw InputError("takes one value, not a list; write " + Quoted(items[0]) + " alone");
    }
    return items[0];
}

/// Reads a title or a description, in which commas and # have no special meaning.
std::string
ReadProse(std::string_view text, const Source& source)
{
    std::string_view rest = text;
    const auto quoted = source.IsFile() ? TakeQuoted(rest) : std::nullopt;
    return quoted && rest.empty() ? *quoted : std::string(text);
}

std::string
FormatProse(const std::string& text)
{
    return StartsWith(text, "\"") || Trim(text) != text ? InQuotes(text) : text;
}

void
SetOption(Study& study, StudyOption option)
{
    for (StudyOption& earlier : study.options)
    {
        if (FoldName(earlier.name) == FoldName(option.name))
        {
            earlier = std::move(option);
            return;
        }
    }
    study.options.push_back(std::move(option));
}

void
SetValue(Study& study, const std::string& name, std::string_view value, const Source& source)
{
    if (std::any_of(value.begin(), value.end(), [](unsigned char c) {
            return c < ' ' && c != '\t';
        }))
    {
        throw InputError("holds a line break or a control character; write one line of text");
    }
    const std::string key = FoldName(name);
    if (key == "title")
    {
        study.title = ReadProse(value, source);
    }
    else if (key == "description")
    {
        study.description = ReadProse(value, source);
    }
    else if (key == "runs")
    {
        study.runs = ParseCount(ReadOneValue(value, source), 1, MAX_SWEEP_RUNS);
    }
    else if (key == "x")
    {
        study.x = ReadOneValue(value, source);
    }
    else if (key == "y")
    {
        study.y = SplitItems(value, source);
    }
    else if (key == "formatversion" && source.IsFile())
    {
        study.formatVersion = ParseCount(ReadOneValue(value, source), 1, UINT32_MAX);
        if (study.formatVersion > STUDY_FORMAT_VERSION)
        {
            throw InputError("this release reads format " + std::to_string(STUDY_FORMAT_VERSION) +
                             " at most; use the release that wrote the file, or a later one");
        }
    }
    else
    {
        SetOption(study, {name, SplitItems(value, source), source.place, source.folder});
    }
}

} // namespace

void
Study::Set(const std::string& name, const std::string& value)
{
    WithContext("--" + name, [&] { SetValue(*this, name, value, {}); });
}

std::vector<std::string>
SplitList(const std::string& text)
{
    return text.empty() ? std::vector<std::string>() : SplitItems(text, {});
}

bool
Study::MayLeaveAtAuto(const GroupedName& option) const
{
    const StudyOption* plain = Find(option.member);
    const auto isAuto = [](const std::string& item) { return ToLower(item) == "auto"; };
    return plain && !Find(option.Format()) && plain->items.size() > 1 &&
           std::any_of(plain->items.begin(), plain->items.end(), isAuto);
}

const StudyOption*
Study::Find(const std::string& name) const
{
    const auto option = std::find_if(options.begin(), options.end(), [&](const auto& candidate) {
        return FoldName(candidate.name) == FoldName(name);
    });
    return option == options.end() ? nullptr : &*option;
}

Study
ReadStudy(TextReader text)
{
    Study study;
    const std::string folder = std::filesystem::path(text.GetName()).parent_path().string();
    std::map<std::string, uint64_t> lines;
    for (Line line; text.Next(line);)
    {
        const std::string_view content = Trim(line.text);
        if (content.empty() || IsComment(content) || (content[0] == '[' && content.back() == ']'))
        {
            continue;
        }
        const size_t equals = content.find('=');
        std::string name(Trim(content.substr(0, equals)));
        name.erase(0, name.find_first_not_of('-'));
        if (equals == NONE || name.empty())
        {
            throw text.Error(line.number,
                             "this is not a name, an equals sign and a value; write, for "
                             "instance, loss = 0, 0.1, or start a comment with #");
        }
        if (const auto [first, isNew] = lines.emplace(FoldName(name), line.number); !isNew)
        {
            throw text.Error(line.number,
                             Quoted(name) + " was given on line " + std::to_string(first->second) +
                                 " too; give it once, as a list such as a, b");
        }
        if (lines.size() > MAX_SETTINGS)
        {
            throw text.Error(line.number,
                             "a study has at most " + std::to_string(MAX_SETTINGS) + " settings");
        }
        const Source source{text.Where(line.number), folder};
        if (line.isEncodingGuessed && study.warnings.empty())
        {
            study.warnings.push_back(source.place + " is not UTF-8, and was read as Windows-1252; "
                                                    "if that is wrong, save the file as UTF-8");
        }
        WithContext(source.place + ": " + name,
                    [&] { SetValue(study, name, Trim(content.substr(equals + 1)), source); });
    }
    if (lines.empty())
    {
        throw InputError(text.GetName() + " sets nothing; write, for instance, loss = 0:0.3:0.05");
    }
    return study;
}

std::string
FormatStudy(const Study& study)
{
    std::string text = "# Written anew by every sweep into this folder. Edit a copy.\n";
    const auto add = [&text](const std::string& name, const std::string& value) {
        if (!value.empty())
        {
            text += name + " = " + value + '\n';
        }
    };
    add("formatVersion", std::to_string(STUDY_FORMAT_VERSION));
    add("title", FormatProse(study.title));
    add("description", FormatProse(study.description));
    add("runs", std::to_string(study.runs));
    add("x", FormatList({study.x}, ""));
    add("y", FormatList(study.y, ", "));
    for (const StudyOption& option : study.options)
    {
        add(option.name, FormatList(option.items, ", "));
    }
    return text;
}

std::string
FormatList(const std::vector<std::string>& items, const std::string& separator)
{
    std::vector<std::string> formatted;
    for (const std::string& item : items)
    {
        const bool isPlain = item.find_first_of(",;#\"") == NONE && Trim(item) == item;
        formatted.push_back(isPlain ? item : InQuotes(item));
    }
    return Join(formatted, separator);
}

} // namespace ns3::aka::sweep
