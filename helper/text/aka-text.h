// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TEXT_H
#define AKA_TEXT_H

#include "ns3/aka-input-error.h"
#include "ns3/aka-strings.h"

#include <cstdint>
#include <memory>
#include <string>

namespace ns3::aka
{

/// The size limits for one kind of input file.
struct TextLimits
{
    uint64_t fileBytes;
    size_t lineBytes;
};

/// The limits for files that people type, such as studies and CPU tables.
constexpr TextLimits SMALL_TEXT{uint64_t{16} << 20, size_t{1} << 20};

/// The limits for generated files, such as subscriber lists, traces and stored results.
constexpr TextLimits LARGE_TEXT{uint64_t{8} << 30, size_t{1} << 20};

/// One line in UTF-8, without its line end.
struct Line
{
    std::string text;
    uint64_t number = 0;            ///< Lines are numbered from 1
    bool isEncodingGuessed = false; ///< The line was not valid UTF-8 and was read as Windows-1252
};

/// Reads a text file line by line, without loading all of it. Accepts UTF-8, UTF-16, UTF-32 and
/// Windows-1252, with any line ending. Throws an InputError that names the file if it is missing,
/// is not a regular file, is not text, or exceeds a limit.
class TextReader
{
  public:
    explicit TextReader(const std::string& path, TextLimits limits = SMALL_TEXT);

    /// Reads bytes as if they were a file of that name.
    [[nodiscard]] static TextReader FromBytes(const std::string& name,
                                              const std::string& bytes,
                                              TextLimits limits = SMALL_TEXT);

    TextReader(TextReader&&) noexcept;
    TextReader& operator=(TextReader&&) noexcept;
    ~TextReader();

    /// Reads the next line, which may be empty. Returns false at the end of the file.
    [[nodiscard]] bool Next(Line& line);

    /// Is like Next(), but gives a long line in several pieces, and keeps a line feed at its end.
    [[nodiscard]] bool NextPiece(Line& piece);

    /// Returns up to 64 KiB from the start of the file, by which to tell its format. Call it before
    /// anything is read.
    [[nodiscard]] std::string_view Peek();

    [[nodiscard]] const std::string& GetName() const;
    [[nodiscard]] TextLimits GetLimits() const;

    /// Returns a location for a message, such as "study.ini, line 3".
    [[nodiscard]] std::string Where(uint64_t lineNumber) const;

    /// Returns an error for the caller to throw, such as "study.ini, line 3: cause".
    [[nodiscard]] InputError Error(uint64_t lineNumber, const std::string& cause) const;

  private:
    class Decoder;

    TextReader(std::string name, TextLimits limits, std::unique_ptr<Decoder> decoder);
    [[nodiscard]] bool Read(Line& line, bool maySplit);
    void RequireText(const Line& line) const;

    std::string m_name;
    TextLimits m_limits;
    std::unique_ptr<Decoder> m_decoder;
    std::string m_block; ///< The current decoded block, consumed up to m_position
    size_t m_position = 0;
    uint64_t m_lineNumber = 0;
    bool m_isAfterCr = false;
    bool m_isInLine = false; ///< The last piece did not end its line
};

} // namespace ns3::aka

#endif // AKA_TEXT_H
