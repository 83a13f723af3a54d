// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-document-text.h"

namespace ns3::aka
{

std::string_view
DocumentText::Take(size_t size)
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
        throw m_text.Error(m_line,
                           "a single value or comment is longer than the limit for a line; look "
                           "for a quote that is not closed");
    }
    return bytes;
}

void
DocumentText::Enter()
{
    constexpr unsigned MAX_DEPTH = 64;
    NoteProgress();
    if (++m_depth > MAX_DEPTH)
    {
        throw m_text.Error(m_line,
                           "the nesting is deeper than the limit of " + std::to_string(MAX_DEPTH) +
                               " levels");
    }
}

void
DocumentText::Leave()
{
    NoteProgress();
    --m_depth;
}

InputError
MakeMissingLibraryError(const TextReader& text,
                        const std::string& format,
                        const std::string& package)
{
    return InputError{text.GetName() + " is " + format +
                      ", which this build cannot read; install " + package +
                      ", and configure and build again"};
}

} // namespace ns3::aka
