// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BYTES_H
#define AKA_BYTES_H

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::aka
{

using Bytes = std::vector<uint8_t>;

/// Bytes that someone else owns.
class ByteView
{
  public:
    ByteView() = default;

    ByteView(const uint8_t* data, size_t size)
        : m_data(data),
          m_size(size)
    {
    }

    ByteView(const Bytes& bytes)
        : ByteView(bytes.data(), bytes.size())
    {
    }

    template <size_t N>
    ByteView(const std::array<uint8_t, N>& bytes)
        : ByteView(bytes.data(), N)
    {
    }

    ByteView(const std::string& text)
        : ByteView(reinterpret_cast<const uint8_t*>(text.data()), text.size())
    {
    }

    const uint8_t* data() const
    {
        return m_data;
    }

    size_t size() const
    {
        return m_size;
    }

    bool empty() const
    {
        return m_size == 0;
    }

    const uint8_t* begin() const
    {
        return m_data;
    }

    const uint8_t* end() const
    {
        return m_data + m_size;
    }

    uint8_t operator[](size_t index) const
    {
        return m_data[index];
    }

    [[nodiscard]] ByteView Slice(size_t offset, size_t size) const
    {
        if (offset > m_size || size > m_size - offset)
        {
            throw std::out_of_range("a slice lies outside its bytes");
        }
        return {m_data + offset, size};
    }

    [[nodiscard]] Bytes Copy() const
    {
        return {begin(), end()};
    }

  private:
    const uint8_t* m_data{nullptr};
    size_t m_size{0};
};

/// N bytes with a meaning. The tag keeps a RAND from being passed as a key.
template <size_t N, typename Tag>
struct Octets : std::array<uint8_t, N>
{
    static constexpr size_t SIZE = N;

    /// The N bytes from `offset` on.
    [[nodiscard]] static Octets From(ByteView bytes, size_t offset = 0)
    {
        Octets result{};
        std::copy_n(bytes.Slice(offset, N).data(), N, result.begin());
        return result;
    }

    /// The last N bytes.
    [[nodiscard]] static Octets Low(ByteView bytes)
    {
        return From(bytes, bytes.size() - N);
    }
};

/// Takes fields off the front. Past the end it gives zeros and remembers that.
class ByteReader
{
  public:
    explicit ByteReader(ByteView bytes)
        : m_rest(bytes)
    {
    }

    ByteView Take(size_t size);
    ByteView TakeRest();
    uint8_t TakeByte();
    uint16_t TakeU16();
    uint32_t TakeU32();

    template <typename T>
    T Take()
    {
        const ByteView field = Take(T::SIZE);
        return field.empty() ? T{} : T::From(field);
    }

    [[nodiscard]] size_t GetRemaining() const
    {
        return m_rest.size();
    }

    /// Whether every field so far was there.
    [[nodiscard]] bool IsGood() const
    {
        return m_good;
    }

    /// Whether every field was there, and nothing more.
    [[nodiscard]] bool IsExact() const
    {
        return m_good && m_rest.empty();
    }

  private:
    ByteView m_rest;
    bool m_good{true};
};

void Append(Bytes& bytes, ByteView more);
[[nodiscard]] Bytes Join(std::initializer_list<ByteView> parts);
[[nodiscard]] std::array<uint8_t, 2> BigEndian16(size_t value);
[[nodiscard]] std::array<uint8_t, 4> BigEndian32(uint32_t value);

[[nodiscard]] std::string ToHex(ByteView bytes);
[[nodiscard]] std::optional<Bytes> FromHex(std::string_view text);

/// Compares in constant time.
[[nodiscard]] bool AreEqual(ByteView a, ByteView b);

/// Zeroes a secret in a way that the compiler cannot drop.
void Wipe(uint8_t* data, size_t size);

template <typename T>
void
Wipe(T& secret)
{
    Wipe(secret.data(), secret.size());
}

/// Prints hex.
std::ostream& operator<<(std::ostream& out, ByteView bytes);

} // namespace ns3::aka

#endif // AKA_BYTES_H
