// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-xml.h"

#include "ns3/aka-document-text.h"

#ifdef AKA_HAVE_XML
#include <exception>
#include <expat.h>
#endif

namespace ns3::aka
{

std::optional<std::string_view>
XmlElement::Find(std::string_view attribute) const
{
    for (const char** pair = m_attributes; *pair != nullptr; pair += 2)
    {
        if (pair[0] == attribute)
        {
            return pair[1];
        }
    }
    return std::nullopt;
}

#ifdef AKA_HAVE_XML

namespace
{

class XmlReader
{
  public:
    XmlReader(TextReader& text, const std::function<void(const XmlElement&)>& onElement)
        : m_text(text),
          m_document(text),
          m_onElement(onElement),
          m_parser(XML_ParserCreate("UTF-8"), XML_ParserFree) // TextReader has converted the text.
    {
        if (!m_parser)
        {
            throw std::bad_alloc();
        }
        XML_SetUserData(m_parser.get(), this);
        XML_SetElementHandler(m_parser.get(), OnStart, OnEnd);
        XML_SetStartDoctypeDeclHandler(m_parser.get(), OnDoctype);
    }

    void Read()
    {
        constexpr size_t SIZE = 1 << 16;
        for (bool isEnd = false; !isEnd;)
        {
            const std::string_view bytes = m_document.Take(SIZE);
            isEnd = bytes.empty();
            const XML_Status status =
                XML_Parse(m_parser.get(), bytes.data(), static_cast<int>(bytes.size()), isEnd);
            if (m_failure)
            {
                std::rethrow_exception(m_failure);
            }
            if (status != XML_STATUS_OK)
            {
                const std::string cause = XML_ErrorString(XML_GetErrorCode(m_parser.get()));
                throw m_text.Error(isEnd ? m_document.GetLine() : GetLine(),
                                   isEnd ? "the XML ends too soon, as if the file was cut short"
                                         : "this is not valid XML (" + cause + ")");
            }
        }
    }

  private:
    [[nodiscard]] uint64_t GetLine() const
    {
        // This function is deprecated, but most installed versions of Expat lack its replacement.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
        return XML_GetCurrentLineNumber(m_parser.get());
#pragma GCC diagnostic pop
    }

    /// An exception must not pass through the library, so it is kept for later.
    template <typename Work>
    static void Guard(void* reader, Work work)
    {
        auto& self = *static_cast<XmlReader*>(reader);
        try
        {
            if (!self.m_failure)
            {
                work(self);
            }
        }
        catch (...)
        {
            self.m_failure = std::current_exception();
            XML_StopParser(self.m_parser.get(), XML_FALSE);
        }
    }

    static void OnStart(void* reader, const char* name, const char** attributes)
    {
        Guard(reader, [&](XmlReader& self) {
            self.m_document.Enter();
            try
            {
                self.m_onElement({name, self.m_depth++, attributes});
            }
            catch (const InputError& error)
            {
                throw self.m_text.Error(self.GetLine(), error.what());
            }
        });
    }

    static void OnEnd(void* reader, const char* /* name */)
    {
        Guard(reader, [](XmlReader& self) {
            self.m_document.Leave();
            --self.m_depth;
        });
    }

    static void OnDoctype(void* reader,
                          const char* /* name */,
                          const char* /* system */,
                          const char* /* id */,
                          int /* hasSubset */)
    {
        Guard(reader, [](XmlReader& self) {
            throw self.m_text.Error(
                self.m_document.GetLine(),
                "a DOCTYPE is not read, since it may define entities; remove it");
        });
    }

    TextReader& m_text;
    DocumentText m_document;
    const std::function<void(const XmlElement&)>& m_onElement;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> m_parser;
    unsigned m_depth{0};
    std::exception_ptr m_failure;
};

} // namespace

void
ReadXml(TextReader& text, const std::function<void(const XmlElement&)>& onElement)
{
    XmlReader(text, onElement).Read();
}

#else

void
ReadXml(TextReader& text, const std::function<void(const XmlElement&)>& /* onElement */)
{
    throw MakeMissingLibraryError(text, "XML", "libexpat1-dev");
}

#endif

} // namespace ns3::aka
