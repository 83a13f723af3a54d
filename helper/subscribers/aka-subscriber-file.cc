// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-subscriber-file.h"

#include "ns3/aka-settings.h"
#include "ns3/aka-subscriber-collector.h"

#include <algorithm>
#include <filesystem>

namespace ns3::aka
{

namespace
{

enum class SubscriberFormat : uint8_t
{
    TABLE,
    JSON,
    YAML,
    AMARISOFT,
};

/// Returns true if a line starts with one of the words, once both are folded as FoldName() does.
bool
HasLineStart(std::string_view text, std::initializer_list<std::string_view> words)
{
    constexpr size_t LONGEST_COMPARED = 200;
    for (size_t at = 0; at < text.size();)
    {
        const size_t end = std::min(text.find_first_of("\r\n", at), text.size());
        const std::string line = FoldName(text.substr(at, std::min(end - at, LONGEST_COMPARED)));
        if (std::any_of(words.begin(), words.end(), [&](std::string_view word) {
                return StartsWith(line, word);
            }))
        {
            return true;
        }
        at = end + 1;
    }
    return false;
}

/// Returns true if a line that is no comment holds both parts, in this order.
bool
HasCommand(std::string_view text, std::string_view program, std::string_view argument)
{
    for (size_t at = text.find(program); at != std::string_view::npos;
         at = text.find(program, at + 1))
    {
        const size_t start = text.find_last_of("\r\n", at) + 1;
        const std::string_view rest = text.substr(at, text.find_first_of("\r\n", at) - at);
        if (!StartsWith(Trim(text.substr(start)), "#") &&
            rest.find(argument) != std::string_view::npos)
        {
            return true;
        }
    }
    return false;
}

/// Throws for the formats that labs keep subscribers in, but that are not read.
void
RefuseOtherFormats(const std::string& name, std::string_view start)
{
    const auto has = [&](std::string_view part) {
        return start.find(part) != std::string_view::npos;
    };
    if (HasLineStart(start, {"mysqldump", "mariadbdump", "postgresqldatabasedump"}) ||
        (HasLineStart(start, {"insertinto", "createtable"}) && has("(") && has(";")))
    {
        throw InputError(
            name + " is an SQL dump, which is not read; load it, and export the subscribers as CSV "
                   "with the header imsi,k,opc,amf,sqn. doc/inputs.md has the command for OAI");
    }
    // The CSV of mongoexport has ObjectId() too, but no braces.
    if (has("{") && (has("ObjectId(") || has("NumberLong(") || has("Long(\"") || has("Long('")))
    {
        throw InputError(name + " is text from or for the MongoDB shell, and not JSON; write the "
                                "file with: mongoexport --db=open5gs --collection=subscribers");
    }
    if (StartsWith(Trim(start), "<?xml"))
    {
        throw InputError(name + " is XML, from which no subscribers are read; save it as CSV with "
                                "the header imsi,k,opc");
    }
    for (const auto& [program, argument] :
         {std::pair{"open5gs-dbctl", " add"}, std::pair{"pySim-prog", " -k "}})
    {
        if (HasCommand(start, program, argument))
        {
            throw InputError(name + " holds commands for " + program +
                             ", which are not read; copy each IMSI, K and OPc into a CSV table "
                             "with the header imsi,k,opc");
        }
    }
    if (HasLineStart(start, {"imsi=", "ue1imsi="}) &&
        HasLineStart(start, {"k=", "ki=", "key=", "ue1ki="}))
    {
        throw InputError(
            name +
            " holds the settings of one UE, as srsUE's, OAI's and Docker's do, which are not "
            "read; copy its values into a CSV table with the header imsi,k,opc");
    }
}

SubscriberFormat
FindSubscriberFormat(TextReader& text)
{
    const std::string_view start = Trim(text.Peek());
    RefuseOtherFormats(text.GetName(), start);
    // A table may begin with any title, such as "[Lab]" or "Note: old cards", so a bracket or a
    // colon alone does not show that the file is JSON or YAML.
    const std::string opening = WithoutSpaces(start.substr(0, 1000)).substr(0, 2);
    const std::string extension =
        ToLower(std::filesystem::path(text.GetName()).extension().string());
    const bool isNamedYaml = extension == ".yaml" || extension == ".yml";
    const std::string dense = WithoutSpaces(start);
    if (!isNamedYaml && ((HasLineStart(start, {"{simalgo:", "simalgo:"}) &&
                          dense.find("\",") != std::string::npos) ||
                         dense.find("ue_db:[") != std::string::npos ||
                         dense.find("ue_list:[") != std::string::npos ||
                         dense.find("\"ue_db\":[") != std::string::npos))
    {
        return SubscriberFormat::AMARISOFT;
    }
    if (!isNamedYaml &&
        (opening == "{\"" || opening == "{}" || opening == "[{" || opening == "[[" ||
         opening == "[]" ||
         HasLineStart(start, {"\"imsi\":", "{\"imsi\":", "\"ueid\":", "{\"ueid\":"}) ||
         (extension == ".json" && (StartsWith(start, "{") || StartsWith(start, "[")))))
    {
        return SubscriberFormat::JSON;
    }
    const bool hasYamlFields =
        HasLineStart(
            start,
            {"imsi:", "supi:", "ueid:", "msin:", "initialmsisdn:", "ueidstart:", "startimsi:"}) &&
        HasLineStart(start, {"k:", "ki:", "key:", "op:", "opc:"});
    return isNamedYaml || hasYamlFields ? SubscriberFormat::YAML : SubscriberFormat::TABLE;
}

} // namespace

SubscriberList
ReadSubscribers(const std::string& path, const HomeHint& home)
{
    TextReader text(path, LARGE_TEXT);
    if (std::error_code error;
        std::filesystem::file_size(path, error) > MAX_SUBSCRIBERS * MIN_SUBSCRIBER_BYTES &&
        FindSubscriberFormat(text) == SubscriberFormat::TABLE)
    {
        CheckSubscriberTableLength(TextReader(path, LARGE_TEXT));
    }
    return ReadSubscribers(std::move(text), home);
}

SubscriberList
ReadSubscribers(TextReader text, const HomeHint& home)
{
    const SubscriberFormat format = FindSubscriberFormat(text);
    if (format == SubscriberFormat::TABLE)
    {
        return ReadSubscriberTable(std::move(text), home);
    }
    return ReadSubscriberDocument(std::move(text),
                                  home,
                                  format == SubscriberFormat::JSON   ? ReadJson
                                  : format == SubscriberFormat::YAML ? ReadYaml
                                                                     : ReadAmarisoft);
}

} // namespace ns3::aka
