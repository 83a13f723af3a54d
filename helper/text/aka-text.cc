// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-text.h"

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <utility>

namespace ns3::aka
{
/// This type is not in the unnamed namespace, because TextReader::Decoder has a member of it.
struct Encoding
{
    std::string_view mark;
    size_t unitBytes;
    bool isBigEndian;
};

namespace
{

using namespace std::string_view_literals;
namespace utf = boost::locale::utf;

constexpr size_t BLOCK_BYTES = 1 << 16;
constexpr std::string_view UTF8_MARK = "\xef\xbb\xbf";
constexpr char DOS_END_OF_FILE = '\x1a';

constexpr Encoding BYTES{"", 1, false};

Encoding
DetectEncoding(std::string_view start)
{
    for (const Encoding& encoding : {Encoding{"\xff\xfe\0\0"sv, 4, false},
                                     Encoding{"\0\0\xfe\xff"sv, 4, true},
                                     Encoding{"\xff\xfe", 2, false},
                                     Encoding{"\xfe\xff", 2, true}})
    {
        if (StartsWith(start, encoding.mark))
        {
            return encoding;
        }
    }
    // Input files are mostly ASCII, so in UTF-16 without a byte-order mark nearly every second byte
    // is zero.
    std::array<size_t, 2> zeros{};
    for (size_t i = 0; i < start.size(); ++i)
    {
        zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    const auto [few, many] = std::minmax(zeros[0], zeros[1]);
    return many > start.size() / 4 && few <= many / 16 ? Encoding{"", 2, zeros[0] > zeros[1]}
                                                       : BYTES;
}

/// Throws a specific error for the binary formats that users most often supply by mistake.
void
RefuseKnownBinary(const std::string& name, std::string_view start)
{
    if (StartsWith(start, "PK\x03\x04") || StartsWith(start, "\xd0\xcf\x11\xe0"))
    {
        throw InputError(name + " is a workbook, a document or an archive, not text; save it as "
                                "CSV or plain text");
    }
    if (StartsWith(start, "\x1f\x8b") || StartsWith(start, "\xfd\x37zXZ") ||
        StartsWith(start, "\x28\xb5\x2f\xfd"))
    {
        throw InputError(name + " is compressed; unpack it first");
    }
}

void
AppendUtf8(std::string& text, utf::code_point character)
{
    utf::utf_traits<char>::encode(character, std::back_inserter(text));
}

/// Advances past one valid UTF-8 character. Returns false, without advancing, if there is none.
bool
SkipUtf8(std::string::const_iterator& next, std::string::const_iterator end)
{
    auto after = next;
    const bool isValid = utf::is_valid_codepoint(utf::utf_traits<char>::decode(after, end));
    if (isValid)
    {
        next = after;
    }
    return isValid;
}

utf::code_point
FromWindows1252(unsigned char byte)
{
    // Windows-1252 differs from Unicode only from 0x80 to 0x9f.
    static constexpr std::u16string_view DIFFERENT =
        u"\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd"
        u"\u017d\ufffd\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a"
        u"\u0153\ufffd\u017e\u0178";
    return byte >= 0x80 && byte < 0xa0 ? DIFFERENT[byte - 0x80] : byte;
}

/// Converts each byte that is not valid UTF-8 from Windows-1252. Returns true if there was any.
bool
RepairUtf8(std::string& text)
{
    std::string mended;
    auto copied = text.cbegin();
    for (auto next = copied; next != text.cend();)
    {
        if (!SkipUtf8(next, text.cend()))
        {
            mended.append(copied, next);
            AppendUtf8(mended, FromWindows1252(*next));
            copied = ++next;
        }
    }
    if (mended.empty())
    {
        return false;
    }
    text = std::move(mended.append(copied, text.cend()));
    return true;
}

std::string
FormatSize(uint64_t bytes)
{
    size_t unit = 0;
    for (; unit < 3 && bytes % 1024 == 0; ++unit)
    {
        bytes /= 1024;
    }
    return std::to_string(bytes) + std::array{" bytes", " KiB", " MiB", " GiB"}[unit];
}

void
RequireSize(const std::string& name, uint64_t bytes, const TextLimits& limits)
{
    if (bytes > limits.fileBytes)
    {
        throw InputError(name + " is larger than " + FormatSize(limits.fileBytes) +
                         ", the limit for this kind of file");
    }
}

std::unique_ptr<std::istream>
Open(const std::string& path, const TextLimits& limits)
{
    namespace fs = std::filesystem;
    if (path.empty())
    {
        throw InputError("the file name is empty; give the path of a text file");
    }
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error)
    {
        throw InputError("cannot read " + path + ": " + error.message());
    }
    // A pipe could block for ever, and a sweep reads each file many times.
    if (!fs::is_regular_file(status))
    {
        throw InputError(path +
                         (fs::is_directory(status) ? " is a folder" : " is a device or a pipe") +
                         "; give the path of a text file");
    }
    RequireSize(path, fs::file_size(path, error), limits);
    auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
    if (!*file)
    {
        throw InputError("cannot read " + path + ": " + std::strerror(errno));
    }
    return file;
}

} // namespace

/// Reads a stream in blocks, and turns UTF-16 and UTF-32 into UTF-8.
class TextReader::Decoder
{
  public:
    explicit Decoder(std::unique_ptr<std::istream> stream)
        : m_stream(std::move(stream))
    {
    }

    /// Reads and decodes the next block. Returns false at the end of the stream.
    bool Read(const TextReader& reader, std::string& block)
    {
        block.resize(BLOCK_BYTES);
        m_stream->read(block.data(), BLOCK_BYTES);
        block.resize(m_stream->gcount());
        if (m_stream->bad())
        {
            throw InputError("cannot read " + reader.GetName() + ": " + std::strerror(errno));
        }
        if (m_bytesRead == 0)
        {
            RefuseKnownBinary(reader.GetName(), block);
            m_encoding = DetectEncoding(block);
        }
        m_bytesRead += block.size();
        RequireSize(reader.GetName(), m_bytesRead, reader.GetLimits()); // The file may be growing
        const bool isEnd = block.empty();
        if (m_encoding.unitBytes > 1 && (!ConvertToUtf8(block) || (isEnd && m_highSurrogate != 0)))
        {
            throw InputError(reader.GetName() + " starts as UTF-" +
                             std::to_string(8 * m_encoding.unitBytes) +
                             " but is damaged or not text; save it as UTF-8");
        }
        return !isEnd;
    }

  private:
    /// Converts a block from UTF-16 or UTF-32 to UTF-8. Returns false if it is malformed.
    [[nodiscard]] bool ConvertToUtf8(std::string& block)
    {
        const size_t width = m_encoding.unitBytes;
        std::string text;
        for (size_t start = 0; start + width <= block.size(); start += width)
        {
            utf::code_point unit = 0;
            for (size_t i = 0; i < width; ++i)
            {
                const size_t place = start + (m_encoding.isBigEndian ? i : width - 1 - i);
                unit = unit << 8 | static_cast<unsigned char>(block[place]);
            }
            if (m_highSurrogate == 0 && unit >> 10 == 0xd800 >> 10)
            {
                m_highSurrogate = unit;
                continue;
            }
            if (m_highSurrogate != 0 && unit >> 10 == 0xdc00 >> 10)
            {
                unit =
                    0x10000 + ((std::exchange(m_highSurrogate, 0) & 0x3ff) << 10 | (unit & 0x3ff));
            }
            if (m_highSurrogate != 0 || !utf::is_valid_codepoint(unit))
            {
                return false;
            }
            AppendUtf8(text, unit);
        }
        const bool isWhole = block.size() % width == 0;
        block = std::move(text);
        return isWhole;
    }

    std::unique_ptr<std::istream> m_stream;
    Encoding m_encoding = BYTES;
    uint64_t m_bytesRead = 0;
    utf::code_point m_highSurrogate = 0; ///< A surrogate pair may span two blocks
};

TextReader::TextReader(std::string name, TextLimits limits, std::unique_ptr<Decoder> decoder)
    : m_name(std::move(name)),
      m_limits(limits),
      m_decoder(std::move(decoder))
{
}

TextReader::TextReader(const std::string& path, TextLimits limits)
    : TextReader(path, limits, std::make_unique<Decoder>(Open(path, limits)))
{
}

TextReader
TextReader::FromBytes(const std::string& name, const std::string& bytes, TextLimits limits)
{
    RequireSize(name, bytes.size(), limits);
    return {name, limits, std::make_unique<Decoder>(std::make_unique<std::istringstream>(bytes))};
}

TextReader::TextReader(TextReader&&) noexcept = default;
TextReader& TextReader::operator=(TextReader&&) noexcept = default;
TextReader::~TextReader() = default;

bool
TextReader::Next(Line& line)
{
    return Read(line, false);
}

bool
TextReader::NextPiece(Line& piece)
{
    if (!Read(piece, true))
    {
        return false;
    }
    piece.text += m_isInLine ? "" : "\n";
    return true;
}

std::string_view
TextReader::Peek()
{
    if (m_block.empty())
    {
        m_decoder->Read(*this, m_block);
    }
    return std::string_view(m_block).substr(StartsWith(m_block, UTF8_MARK) ? UTF8_MARK.size() : 0);
}

bool
TextReader::Read(Line& line, bool maySplit)
{
    line.text.clear();
    m_isInLine = false;
    line.number = m_lineNumber + 1;
    bool isEnded = false;
    while (!isEnded && !m_isInLine)
    {
        if (m_position == m_block.size())
        {
            m_position = 0;
            if (!m_decoder->Read(*this, m_block))
            {
                break;
            }
            continue;
        }
        if (std::exchange(m_isAfterCr, false) && m_block[m_position] == '\n')
        {
            ++m_position;
            continue;
        }
        const auto start = m_block.begin() + m_position;
        const auto end =
            std::find_if(start, m_block.end(), [](char c) { return c == '\n' || c == '\r'; });
        line.text.append(start, end);
        isEnded = end != m_block.end();
        m_isAfterCr = isEnded && *end == '\r';
        m_position = end - m_block.begin() + (isEnded ? 1 : 0);
        m_isInLine = maySplit && !isEnded && line.text.size() >= BLOCK_BYTES;
        if (!maySplit && line.text.size() > m_limits.lineBytes)
        {
            RequireText(line);
            throw Error(line.number,
                        "the line is longer than the limit of " + FormatSize(m_limits.lineBytes));
        }
    }
    if (!isEnded && !line.text.empty() && line.text.back() == DOS_END_OF_FILE)
    {
        line.text.pop_back();
    }
    if (line.number == 1 && StartsWith(line.text, UTF8_MARK))
    {
        line.text.erase(0, UTF8_MARK.size());
    }
    if (!isEnded && line.text.empty())
    {
        return false;
    }
    RequireText(line);
    line.isEncodingGuessed = RepairUtf8(line.text);
    m_lineNumber += m_isInLine ? 0 : 1;
    return true;
}

void
TextReader::RequireText(const Line& line) const
{
    const auto isControl = [](unsigned char c) { return c < ' ' && (c < '\t' || c > '\r'); };
    if (std::any_of(line.text.begin(), line.text.end(), isControl))
    {
        throw Error(line.number, "this is binary data, not text; save the file as UTF-8 text");
    }
}

const std::string&
TextReader::GetName() const
{
    return m_name;
}

TextLimits
TextReader::GetLimits() const
{
    return m_limits;
}

std::string
TextReader::Where(uint64_t lineNumber) const
{
    return m_name + ", line " + std::to_string(lineNumber);
}

InputError
TextReader::Error(uint64_t lineNumber, const std::string& cause) const
{
    return InputError{Where(lineNumber) + ": " + cause};
}

} // namespace ns3::aka
