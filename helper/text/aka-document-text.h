// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DOCUMENT_TEXT_H
#define AKA_DOCUMENT_TEXT_H

#include "ns3/aka-text.h"

namespace ns3::aka
{

/// Feeds a file to the parser of a library for JSON, YAML or XML, and keeps that parser's memory
/// small.
class DocumentText
{
  public:
    explicit DocumentText(TextReader& text)
        : m_text(text)
    {
    }

    /// Returns up to `size` bytes of UTF-8, or none at the end. Throws an InputError if the parser
    /// has taken too much without finding anything, since it holds all of that in memory.
    [[nodiscard]] std::string_view Take(size_t size);

    /// Notes that the parser has found a value, a name or a tag.
    void NoteProgress()
    {
        m_bytesSinceProgress = 0;
    }

    /// Notes that the parser has opened a level of nesting. Throws an InputError if there are too
    /// many.
    void Enter();
    void Leave();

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
[[nodiscard]] InputError MakeMissingLibraryError(const TextReader& text,
                                                 const std::string& format,
                                                 const std::string& package);

} // namespace ns3::aka

#endif // AKA_DOCUMENT_TEXT_H
