// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-key-encoding.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"

#include <filesystem>
#include <fstream>

namespace ns3::aka
{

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
    return WithoutSpaces(value).find_first_not_of("0123456789abcdefABCDEFxX:-") !=
           std::string::npos;
}

HomeKey
ReadHomeKey(const std::string& value)
{
    constexpr uintmax_t MAX_BYTES = 1 << 16;
    if (!IsKeyPath(value))
    {
        return {ParseOctets<PrivateKey>(value), std::nullopt, ""};
    }
    std::error_code error;
    if (!std::filesystem::is_regular_file(value, error))
    {
        throw InputError("the value is neither hex nor the path of a file; write 64 hex digits, or "
                         "a path such as curve25519-1.key");
    }
    std::ifstream file(value, std::ios::binary);
    if (!file || std::filesystem::file_size(value, error) > MAX_BYTES)
    {
        throw InputError(value + (file ? " is too large to be a key file" : " cannot be read"));
    }
    std::string contents(std::istreambuf_iterator<char>(file), {});
    // Windows may have saved a PEM file in UTF-16, whose zero bytes can simply be dropped.
    std::string narrow = contents;
    narrow.erase(std::remove(narrow.begin(), narrow.end(), '\0'), narrow.end());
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
