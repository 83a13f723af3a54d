// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-document-text.h"
#include "ns3/aka-document.h"

#ifdef AKA_HAVE_JSON
#include <istream>
#include <nlohmann/json.hpp>
#endif

namespace ns3::aka
{

#ifdef AKA_HAVE_JSON

namespace
{

/// Presents the text as the stream from which the parser takes one byte at a time.
class JsonBuffer : public std::streambuf
{
  public:
    explicit JsonBuffer(DocumentText& text)
        : m_text(text)
    {
    }

  private:
    int_type underflow() override
    {
        constexpr size_t SIZE = 4096;
        m_bytes = m_text.Take(SIZE);
        setg(m_bytes.data(), m_bytes.data(), m_bytes.data() + m_bytes.size());
        return m_bytes.empty() ? traits_type::eof() : traits_type::to_int_type(m_bytes[0]);
    }

    DocumentText& m_text;
    std::string m_bytes;
};

class JsonEvents : public nlohmann::json_sax<nlohmann::json>
{
  public:
    JsonEvents(DocumentText& text, DocumentHandler& handler)
        : m_text(text),
          m_handler(handler)
    {
    }

    bool null() override
    {
        return Add("", false);
    }

    bool boolean(bool value) override
    {
        return Add(value ? "true" : "false", false);
    }

    bool number_integer(number_integer_t value) override
    {
        return Add(std::to_string(value), true);
    }

    bool number_unsigned(number_unsigned_t value) override
    {
        return Add(std::to_string(value), true);
    }

    bool number_float(number_float_t /* value */, const string_t& text) override
    {
        return Add(text, true);
    }

    bool string(string_t& value) override
    {
        return Add(value, false);
    }

    bool binary(binary_t& /* value */) override
    {
        return false;
    }

    bool start_object(size_t /* size */) override
    {
        m_text.Enter();
        m_handler.OpenMap(m_names.back());
        m_names.emplace_back();
        return true;
    }

    bool key(string_t& name) override
    {
        m_names.back() = name;
        return true;
    }

    bool end_object() override
    {
        m_text.Leave();
        m_names.pop_back();
        m_handler.CloseMap();
        return true;
    }

    bool start_array(size_t /* size */) override
    {
        m_text.Enter();
        return true;
    }

    bool end_array() override
    {
        m_text.Leave();
        return true;
    }

    // The library's message is dropped, because it quotes the text, which may be a key.
    bool parse_error(size_t /* position */,
                     const std::string& /* token */,
                     const nlohmann::json::exception& /* error */) override
    {
        return false;
    }

  private:
    bool Add(std::string text, bool isNumber)
    {
        m_text.NoteProgress();
        m_handler.AddScalar(m_names.back(), {std::move(text), isNumber, m_text.GetLine()});
        return true;
    }

    DocumentText& m_text;
    DocumentHandler& m_handler;
    std::vector<std::string> m_names{""}; ///< The current name at each level
};

/// Returns false if only white space is left.
bool
SkipToValue(std::streambuf& buffer)
{
    int next = buffer.sgetc();
    while (next == ' ' || next == '\t' || next == '\n')
    {
        next = buffer.snextc();
    }
    return next != std::streambuf::traits_type::eof();
}

} // namespace

void
ReadJson(TextReader& text, DocumentHandler& handler)
{
    DocumentText document(text);
    JsonBuffer buffer(document);
    std::istream stream(&buffer);
    JsonEvents events(document, handler);
    while (SkipToValue(buffer))
    {
        if (!nlohmann::json::sax_parse(stream,
                                       &events,
                                       nlohmann::json::input_format_t::json,
                                       false))
        {
            throw text.Error(document.GetLine(),
                             stream.eof() ? "the JSON ends too soon, as if the file was cut short"
                                          : "this is not valid JSON; look for a missing or extra "
                                            "comma, a comment, or text without double quotes");
        }
    }
}

#else

void
ReadJson(TextReader& text, DocumentHandler& /* handler */)
{
    throw MakeMissingLibraryError(text, "JSON", "nlohmann-json3-dev");
}

#endif

} // namespace ns3::aka
