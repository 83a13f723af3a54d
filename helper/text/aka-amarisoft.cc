// SPDX-License-Identifier: GPL-2.0-only

// Reads the syntax of Amarisoft's configuration files, for which there is no library.

#include "ns3/aka-document.h"

#include <charconv>
#include <vector>

namespace ns3::aka
{

namespace
{

class AmarisoftReader
{
  public:
    AmarisoftReader(TextReader& text, DocumentHandler& handler)
        : m_text(text),
          m_handler(handler)
    {
    }

    void Read()
    {
        m_handler.OpenMap(""); // The outermost braces may be left out.
        while (m_text.Next(m_line))
        {
            const std::string_view line = Trim(m_line.text);
            if (!m_isInComment && IsDirective(line))
            {
                FollowDirective(WithoutSpaces(line.substr(0, line.find('/'))));
            }
            else if (m_skippedDepth == 0)
            {
                for (std::string_view rest = line; !rest.empty();)
                {
                    rest = Trim(rest.substr(TakeToken(rest)));
                }
            }
        }
        if (m_levels.size() > 1 || m_isInComment || m_conditions > 0)
        {
            throw Error("a bracket, comment or #if is still open, as if the file was cut short");
        }
        EndValue();
        m_handler.CloseMap();
    }

  private:
    struct Level
    {
        char closer;
        std::string name; ///< The name of the next value
    };

    [[nodiscard]] InputError Error(const std::string& cause) const
    {
        return m_text.Error(m_line.number, cause);
    }

    /// Any other line that starts with # is taken as a comment.
    static bool IsDirective(std::string_view line)
    {
        const std::string_view rest = StartsWith(line, "#") ? Trim(line.substr(1)) : "";
        return FindIndex(
                   {"if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include"},
                   rest.substr(0, rest.find_first_of(" \t/(\"")))
            .has_value();
    }

    /// Of the preprocessor, only the conditions that switch lines off and on are followed.
    void FollowDirective(const std::string& directive)
    {
        const bool isOutermost = m_skippedDepth == 0 || m_skippedDepth == m_conditions;
        if (directive == "#if0" || directive == "#if1" ||
            (m_skippedDepth > 0 && StartsWith(directive, "#if")))
        {
            ++m_conditions;
            if (m_skippedDepth == 0 && directive == "#if0")
            {
                m_skippedDepth = m_conditions;
            }
        }
        else if (directive == "#else" && m_conditions > 0 && isOutermost)
        {
            m_skippedDepth = m_skippedDepth == 0 ? m_conditions : 0;
        }
        else if (directive == "#endif" && m_conditions > 0)
        {
            m_skippedDepth = isOutermost ? 0 : m_skippedDepth;
            --m_conditions;
        }
        else if (m_skippedDepth == 0 || (isOutermost && StartsWith(directive, "#elif")))
        {
            throw Error("of Amarisoft's preprocessor, only #if 0, #if 1, #else and #endif are "
                        "read; copy the list of UEs into a file of its own");
        }
    }

    /// Handles the start of the text, and returns the number of bytes that it has used.
    size_t TakeToken(std::string_view text)
    {
        if (m_isInComment)
        {
            const size_t end = text.find("*/");
            m_isInComment = end == std::string_view::npos;
            return m_isInComment ? text.size() : end + 2;
        }
        if (StartsWith(text, "//") || StartsWith(text, "/*") || text[0] == '#')
        {
            m_isInComment = StartsWith(text, "/*");
            return m_isInComment ? 2 : text.size();
        }
        if (text[0] == '"' || text[0] == '\'')
        {
            size_t end = 1;
            for (; end < text.size() && text[end] != text[0]; ++end)
            {
                end += text[end] == '\\' ? 1 : 0;
            }
            if (end >= text.size())
            {
                throw Error("a quote is not closed on its line");
            }
            AddWord(text.substr(1, end - 1), true);
            return end + 1;
        }
        const size_t size = std::min(text.find_first_of("{}[]:,\"'/ \t"), text.size());
        if (size > 0 || text[0] == '/')
        {
            AddWord(text.substr(0, std::max<size_t>(size, 1)), false);
            return std::max<size_t>(size, 1);
        }
        TakePunctuation(text[0]);
        return 1;
    }

    /// Adds a word to the current value. An expression of several words becomes one value, which
    /// the parsers of numbers and keys then refuse.
    void AddWord(std::string_view word, bool isQuoted)
    {
        if (m_value && m_value->text == "include")
        {
            throw Error("include is not followed; give the file that holds the list of UEs");
        }
        if (!m_value)
        {
            m_value = {std::string(word), !isQuoted, m_line.number};
        }
        else if (m_value->text.size() < m_text.GetLimits().lineBytes)
        {
            m_value->text += " + " + std::string(word);
        }
    }

    void TakePunctuation(char mark)
    {
        constexpr size_t MAX_DEPTH = 64;
        if (mark == ':')
        {
            if (!m_value || m_value->text.find(' ') != std::string::npos)
            {
                throw Error("a name or a comma is missing before this colon");
            }
            m_levels.back().name = m_value->text;
            m_value.reset();
            return;
        }
        EndValue();
        if (mark == '{' || mark == '[')
        {
            if (m_levels.size() > MAX_DEPTH)
            {
                throw Error("the nesting is deeper than the limit of 64 levels");
            }
            const std::string name = m_levels.back().name;
            m_levels.push_back({mark == '{' ? '}' : ']', name});
            if (mark == '{')
            {
                m_handler.OpenMap(name);
            }
        }
        else if (mark != ',')
        {
            if (m_levels.back().closer != mark)
            {
                throw Error("this bracket closes none of its kind");
            }
            m_levels.pop_back();
            if (mark == '}')
            {
                m_handler.CloseMap();
            }
        }
    }

    void EndValue()
    {
        if (!m_value)
        {
            return;
        }
        std::string& text = m_value->text;
        if (m_value->isNumber && StartsWith(ToLower(text), "0x"))
        {
            uint64_t number = 0;
            const char* end = text.data() + text.size();
            const auto [stop, error] = std::from_chars(text.data() + 2, end, number, 16);
            text = stop == end && error == std::errc() ? std::to_string(number) : text;
        }
        m_handler.AddScalar(m_levels.back().name, *m_value);
        m_value.reset();
    }

    TextReader& m_text;
    DocumentHandler& m_handler;
    Line m_line;
    std::vector<Level> m_levels{{'\0', ""}};
    std::optional<Scalar> m_value; ///< The last value read; it becomes a name if a colon follows
    bool m_isInComment{false};
    unsigned m_conditions{0};   ///< The number of open #if lines
    unsigned m_skippedDepth{0}; ///< The depth of the #if that disables the current line, or 0
};

} // namespace

void
ReadAmarisoft(TextReader& text, DocumentHandler& handler)
{
    AmarisoftReader(text, handler).Read();
}

} // namespace ns3::aka
