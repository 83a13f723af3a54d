// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-document-text.h"
#include "ns3/aka-document.h"

#ifdef AKA_HAVE_YAML
#include <algorithm>
#include <exception>
#include <yaml.h>
#endif

namespace ns3::aka
{

#ifdef AKA_HAVE_YAML

namespace
{

class YamlReader
{
  public:
    YamlReader(TextReader& text, DocumentHandler& handler)
        : m_text(text),
          m_document(text),
          m_handler(handler)
    {
        if (!yaml_parser_initialize(&m_parser))
        {
            throw std::bad_alloc();
        }
        yaml_parser_set_input(&m_parser, Supply, this);
    }

    ~YamlReader()
    {
        yaml_event_delete(&m_event);
        yaml_parser_delete(&m_parser);
    }

    YamlReader(const YamlReader&) = delete;
    YamlReader& operator=(const YamlReader&) = delete;

    void Read()
    {
        while (m_event.type != YAML_STREAM_END_EVENT)
        {
            yaml_event_delete(&m_event);
            if (!yaml_parser_parse(&m_parser, &m_event))
            {
                ThrowParserError();
            }
            m_document.NoteProgress();
            Handle();
        }
    }

  private:
    /// A list or a map that is open.
    struct Level
    {
        bool isMap;
        std::string name; ///< The name of the next value
        bool expectsName;
    };

    /// An exception must not pass through the library, so it is kept for later.
    static int Supply(void* reader, unsigned char* buffer, size_t size, size_t* taken)
    {
        auto& self = *static_cast<YamlReader*>(reader);
        try
        {
            const std::string_view bytes = self.m_document.Take(size);
            *taken = std::copy(bytes.begin(), bytes.end(), buffer) - buffer;
            return 1;
        }
        catch (...)
        {
            self.m_failure = std::current_exception();
            return 0;
        }
    }

    [[noreturn]] void ThrowParserError() const
    {
        if (m_failure)
        {
            std::rethrow_exception(m_failure);
        }
        // The library's messages are fixed texts, so they show no key.
        const uint64_t line = m_parser.error == YAML_READER_ERROR ? m_document.GetLine()
                                                                  : m_parser.problem_mark.line + 1;
        throw m_text.Error(line,
                           std::string("this is not valid YAML (") +
                               (m_parser.problem ? m_parser.problem : "out of memory") +
                               "); indent with spaces, and close each quote");
    }

    void Handle()
    {
        const uint64_t line = m_event.start_mark.line + 1;
        switch (m_event.type)
        {
        case YAML_ALIAS_EVENT:
            throw m_text.Error(line, "aliases such as *name are not read; write the value out");
        case YAML_SCALAR_EVENT:
            OnScalar(line);
            break;
        case YAML_MAPPING_START_EVENT:
        case YAML_SEQUENCE_START_EVENT:
            Open(m_event.type == YAML_MAPPING_START_EVENT);
            break;
        case YAML_MAPPING_END_EVENT:
        case YAML_SEQUENCE_END_EVENT:
            Close();
            break;
        default:
            break;
        }
    }

    void OnScalar(uint64_t line)
    {
        const auto& scalar = m_event.data.scalar;
        std::string text(scalar.value, scalar.value + scalar.length);
        if (m_levels.back().expectsName)
        {
            m_levels.back().name = std::move(text);
        }
        else
        {
            const bool isNull =
                scalar.style == YAML_PLAIN_SCALAR_STYLE && (text == "~" || ToLower(text) == "null");
            m_handler.AddScalar(m_levels.back().name, {isNull ? "" : text, false, line});
        }
        FinishItem();
    }

    void Open(bool isMap)
    {
        m_document.Enter();
        std::string name = m_levels.back().expectsName ? "" : m_levels.back().name;
        if (isMap)
        {
            m_handler.OpenMap(name);
        }
        m_levels.push_back({isMap, std::move(name), isMap});
    }

    void Close()
    {
        m_document.Leave();
        if (m_levels.back().isMap)
        {
            m_handler.CloseMap();
        }
        m_levels.pop_back();
        FinishItem();
    }

    /// In a map, names and values take turns.
    void FinishItem()
    {
        Level& level = m_levels.back();
        level.expectsName = level.isMap && !level.expectsName;
    }

    TextReader& m_text;
    DocumentText m_document;
    DocumentHandler& m_handler;
    yaml_parser_t m_parser{};
    yaml_event_t m_event{};
    std::vector<Level> m_levels{{false, "", false}};
    std::exception_ptr m_failure;
};

} // namespace

void
ReadYaml(TextReader& text, DocumentHandler& handler)
{
    YamlReader(text, handler).Read();
}

#else

void
ReadYaml(TextReader& text, DocumentHandler& /* handler */)
{
    throw MakeMissingLibraryError(text, "YAML", "libyaml-dev");
}

#endif

} // namespace ns3::aka
