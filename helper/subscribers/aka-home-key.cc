// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-key-encoding.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"

#include <filesystem>
#include <fstream>

namespace ns3::aka
{

namespace
{

bool
HasOnlyHex(std::string_view text)
{
    return WithoutSpaces(text).find_first_not_of("0123456789abcdefABCDEFxX:-") == std::string::npos;
}

/// Decodes a key in base64. The decoded text may be the key's 32 bytes, or a whole key file as in a
/// Kubernetes secret. Returns nothing for any other text.
std::optional<HomeKey>
TryBase64Key(std::string_view text)
{
    const std::string digits = WithoutSpaces(text);
    if (digits.size() % 4 != 0 ||
        ToLower(digits).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789+/=") !=
            std::string::npos)
    {
        return std::nullopt;
    }
    const std::string bytes = DecodeBase64(digits);
    if (bytes.size() == PrivateKey::SIZE)
    {
        return HomeKey{PrivateKey::From(bytes), std::nullopt, ""};
    }
    if (const auto hex = FromHex(Trim(bytes)); hex && hex->size() == PrivateKey::SIZE)
    {
        return HomeKey{PrivateKey::From(*hex), std::nullopt, ""};
    }
    try
    {
        const CurveKey decoded = DecodePrivateKey(bytes);
        return HomeKey{decoded.key, decoded.curve, ""};
    }
    catch (const std::invalid_argument&)
    {
        return std::nullopt;
    }
}

/// Decodes a key in hex or base64. Returns nothing if the text is neither.
std::optional<HomeKey>
TryTextKey(std::string_view text)
{
    return HasOnlyHex(text) ? HomeKey{ParseOctets<PrivateKey>(text), std::nullopt, ""}
                            : TryBase64Key(text);
}

} // namespace

void
HomeKey::RequireFit(Profile profile) const
{
    if (HasCurve(profile) && curve && *curve != GetCurve(profile))
    {
        throw InputError(*curve == Curve::P256
                             ? "the file holds a key of P-256; add --profile=B"
                             : "the file holds a key of X25519; write --profile=A");
    }
    if (!IsPrivateKey(GetCurve(profile), key))
    {
        throw InputError("that is not a private key of P-256; write a number from 1 to below the "
                         "curve's order, in 64 hex digits");
    }
}

bool
IsKeyPath(std::string_view value)
{
    return !HasOnlyHex(value) && !TryBase64Key(value);
}

HomeKey
ReadHomeKey(const std::string& value)
{
    constexpr uintmax_t MAX_BYTES = 1 << 16;
    if (const auto key = TryTextKey(value))
    {
        return *key;
    }
    std::error_code error;
    if (!std::filesystem::is_regular_file(value, error))
    {
        throw InputError("the value is not a key in hex or base64, nor the path of a file; write "
                         "64 hex digits, or "
                         "a path such as curve25519-1.key");
    }
    std::ifstream file(value, std::ios::binary);
    if (!file || std::filesystem::file_size(value, error) > MAX_BYTES)
    {
        throw InputError(value + (file ? " is too large to be a key file" : " cannot be read"));
    }
    std::string contents(std::istreambuf_iterator<char>(file), {});
    // Windows may have saved a text file in UTF-16, whose zero bytes can simply be dropped.
    std::string narrow = contents;
    narrow.erase(std::remove(narrow.begin(), narrow.end(), '\0'), narrow.end());
    const size_t afterMark =
        std::min(narrow.find_first_not_of("\xef\xbb\xbf\xfe\xff"), narrow.size());
    if (auto key = WithContext(value, [&] { return TryTextKey(Trim(narrow.substr(afterMark))); }))
    {
        key->file = value;
        return *key;
    }
    try
    {
        const CurveKey decoded =
            DecodePrivateKey(narrow.find("-----BEGIN") == std::string::npos ? contents : narrow);
        return {decoded.key, decoded.curve, value};
    }
    catch (const std::invalid_argument& failure)
    {
        throw InputError(value + ": " + failure.what());
    }
}

} // namespace ns3::aka
