// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DOCUMENT_TEXT_H
#define AKA_DOCUMENT_TEXT_H

#include "ns3/aka-text.h"

namespace ns3::aka
{

/// Feeds a file to a library's parser for JSON, YAML or XML, and limits the parser's memory use.
class DocumentText
{
  public:
    explicit DocumentText(TextReader& text)
        : m_text(text)
    {
    }

    /// Returns up to `size` bytes of UTF-8, or none at the end. Throws an InputError if the parser
    /// has read too many bytes since the last NoteProgress(), because it holds all of them in
    /// memory.
    [[nodiscard]] std::string_view Take(size_t size)
    {
        if (m_position == m_piece.text.size())
        {
            m_position = 0;
            if (!m_text.NextPiece(m_piece))
            {
                return {};
            }
            m_line = m_piece.number;
        }
        const std::string_view bytes = std::string_view(m_piece.text).substr(m_position, size);
        m_position += bytes.size();
        m_bytesSinceProgress += bytes.size();
        if (m_bytesSinceProgress > m_text.GetLimits().lineBytes)
        {
            throw m_text.Error(
                m_line,
                "a single value or comment is longer than the limit for a line; look "
                "for a quote that is not closed");
        }
        return bytes;
    }

    /// Notes that the parser has found a value, a name or a tag.
    void NoteProgress()
    {
        m_bytesSinceProgress = 0;
    }

    /// Notes that the parser has opened a level of nesting. Throws an InputError if there are too
    /// many.
    void Enter()
    {
        constexpr unsigned MAX_DEPTH = 64;
        NoteProgress();
        if (++m_depth > MAX_DEPTH)
        {
            throw m_text.Error(m_line,
                               "the nesting is deeper than the limit of " +
                                   std::to_string(MAX_DEPTH) + " levels");
        }
    }

    void Leave()
    {
        NoteProgress();
        --m_depth;
    }

    /// Returns the line of the last byte that was taken.
    [[nodiscard]] uint64_t GetLine() const
    {
        return m_line;
    }

  private:
    TextReader& m_text;
    Line m_piece;
    size_t m_position{0};
    uint64_t m_line{1};
    size_t m_bytesSinceProgress{0};
    unsigned m_depth{0};
};

/// Returns the error for a format whose library was missing when the module was built.
[[nodiscard]] inline InputError
MakeMissingLibraryError(const TextReader& text,
                        const std::string& format,
                        const std::string& package)
{
    return InputError{text.GetName() + " is " + format +
                      ", which this build cannot read; install " + package +
                      ", and configure and build again"};
}

} // namespace ns3::aka

#endif // AKA_DOCUMENT_TEXT_H
