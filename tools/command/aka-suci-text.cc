// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-suci-text.h"

#include "ns3/aka-nas-message.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"

#include <boost/algorithm/string/split.hpp>

namespace ns3::aka
{

namespace
{

constexpr const char* SUCI_EXAMPLE = "; write one such as suci-0-001-01-0-0-0-0000000001, or the "
                                     "hex of the 5GS mobile identity, which starts 01";

/// Parses the form of TS 29.503 Annex C: suci-type-MCC-MNC-routing-scheme-key-output.
Suci
ParseSuciName(const std::string& text)
{
    constexpr size_t PARTS = 8;
    std::vector<std::string> parts;
    boost::split(parts, text, [](char c) { return c == '-'; });
    const auto home = parts.size() == PARTS ? Plmn::Parse(parts[2] + "-" + parts[3]) : std::nullopt;
    const auto scheme = home ? FromHex("0" + parts[5]) : std::nullopt;
    if (!home || !scheme || scheme->size() != 1 || parts[1] != "0")
    {
        throw InputError(std::string("this is not the SUCI of an IMSI") + SUCI_EXAMPLE);
    }
    Suci suci{*home, scheme->front(), static_cast<uint8_t>(ParseCount(parts[6], 0, UINT8_MAX)), {}};
    if (suci.scheme == 0)
    {
        suci.output = ParseImsi(parts[2] + parts[3] + parts[7], home).EncodeMsin();
    }
    else
    {
        suci.output = ParseHex(parts[7], parts[7].size() / 2);
    }
    return suci;
}

/// Returns the mobile identity in a NAS message, or else the bytes themselves.
Bytes
FindIdentity(const Bytes& bytes)
{
    const auto message = DecodeNas(bytes);
    if (!message)
    {
        return bytes;
    }
    if (const auto* wrapper = std::get_if<ProtectedMessage>(&*message))
    {
        return FindIdentity(wrapper->message);
    }
    if (const auto* request = std::get_if<RegistrationRequest>(&*message))
    {
        return request->identity;
    }
    const auto* response = std::get_if<IdentityResponse>(&*message);
    return response ? response->identity : bytes;
}

} // namespace

Suci
ParseSuciText(std::string_view text)
{
    std::string digits = ToLower(WithoutSpaces(text));
    if (StartsWith(digits, "suci-"))
    {
        return ParseSuciName(digits);
    }
    digits.erase(std::remove(digits.begin(), digits.end(), ':'), digits.end());
    const auto bytes = FromHex(digits.substr(StartsWith(digits, "0x") ? 2 : 0));
    const Bytes identity = bytes ? FindIdentity(*bytes) : Bytes();
    if (auto suci = Suci::Decode(identity))
    {
        return std::move(*suci);
    }
    throw InputError(std::string(Guti::Decode(identity)
                                     ? "this is a GUTI, which holds no IMSI"
                                     : "this is not a whole SUCI, with its network and scheme") +
                     SUCI_EXAMPLE);
}

} // namespace ns3::aka
