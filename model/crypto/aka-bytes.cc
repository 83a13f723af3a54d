// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-bytes.h"

#include <boost/algorithm/hex.hpp>
#include <boost/endian/conversion.hpp>
#include <cryptopp/misc.h>
#include <ostream>

namespace ns3::aka
{

ByteView
ByteReader::Take(size_t size)
{
    if (size > m_rest.size())
    {
        m_good = false;
        m_rest = {};
        return {};
    }
    const ByteView field(m_rest.data(), size);
    m_rest = {m_rest.data() + size, m_rest.size() - size};
    return field;
}

ByteView
ByteReader::TakeRest()
{
    return Take(m_rest.size());
}

uint8_t
ByteReader::TakeByte()
{
    const ByteView field = Take(1);
    return field.empty() ? 0 : field[0];
}

uint16_t
ByteReader::TakeU16()
{
    const ByteView field = Take(2);
    return field.empty() ? 0 : boost::endian::load_big_u16(field.data());
}

uint32_t
ByteReader::TakeU32()
{
    const ByteView field = Take(4);
    return field.empty() ? 0 : boost::endian::load_big_u32(field.data());
}

void
Append(Bytes& bytes, ByteView more)
{
    bytes.insert(bytes.end(), more.begin(), more.end());
}

Bytes
Join(std::initializer_list<ByteView> parts)
{
    size_t size = 0;
    for (const ByteView part : parts)
    {
        size += part.size();
    }
    Bytes bytes(size);
    auto next = bytes.begin();
    for (const ByteView part : parts)
    {
        next = std::copy(part.begin(), part.end(), next);
    }
    return bytes;
}

std::array<uint8_t, 2>
BigEndian16(size_t value)
{
    if (value > UINT16_MAX)
    {
        throw std::length_error("a field is too long for its 16-bit length");
    }
    std::array<uint8_t, 2> bytes{};
    boost::endian::store_big_u16(bytes.data(), static_cast<uint16_t>(value));
    return bytes;
}

std::array<uint8_t, 4>
BigEndian32(uint32_t value)
{
    std::array<uint8_t, 4> bytes{};
    boost::endian::store_big_u32(bytes.data(), value);
    return bytes;
}

std::string
ToHex(ByteView bytes)
{
    std::string text;
    boost::algorithm::hex_lower(bytes.begin(), bytes.end(), std::back_inserter(text));
    return text;
}

std::optional<Bytes>
FromHex(std::string_view text)
{
    try
    {
        Bytes bytes;
        boost::algorithm::unhex(text.begin(), text.end(), std::back_inserter(bytes));
        return bytes;
    }
    catch (const boost::algorithm::hex_decode_error&)
    {
        return std::nullopt;
    }
}

bool
AreEqual(ByteView a, ByteView b)
{
    return a.size() == b.size() &&
           (a.empty() || CryptoPP::VerifyBufsEqual(a.data(), b.data(), a.size()));
}

void
Wipe(uint8_t* data, size_t size)
{
    CryptoPP::SecureWipeBuffer(data, size);
}

std::ostream&
operator<<(std::ostream& out, ByteView bytes)
{
    return out << ToHex(bytes);
}

} // namespace ns3::aka
