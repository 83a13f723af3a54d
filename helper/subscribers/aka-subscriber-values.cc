// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-subscriber-values.h"

#include "ns3/aka-strings.h"

#include <algorithm>

namespace ns3::aka
{
namespace
{

constexpr size_t MAX_IMSI_DIGITS = 15;
constexpr std::string_view REMEDY = "format the column as text and enter it again";

template <typename T>
T
ParsePadded(std::string_view text)
{
    std::string digits = ToLower(WithoutSpaces(text));
    if (StartsWith(digits, "0x"))
    {
        digits.erase(0, 2);
    }
    if (!digits.empty() && digits.size() < 2 * T::SIZE &&
        digits.find_first_not_of("0123456789abcdef") == std::string::npos)
    {
        return ParseOctets<T>(std::string(2 * T::SIZE - digits.size(), '0') + digits);
    }
    return ParseOctets<T>(text);
}

} // namespace

Plmn
ParsePlmn(std::string_view text)
{
    if (const auto plmn = Plmn::Parse(Trim(text)))
    {
        return *plmn;
    }
    throw InputError(Quoted(text) + " is not a network; write the MCC in 3 digits, a hyphen and "
                                    "the MNC in 2 or 3, such as 001-01");
}

std::string
ParseImsiDigits(std::string_view text)
{
    RefuseSpreadsheetNumber(text, "IMSI");
    std::string digits = FoldName(text);
    if (StartsWith(digits, "imsi")) // The service-based interfaces write a SUPI this way
    {
        digits.erase(0, 4);
    }
    const std::string example = "; write 6 to 15 digits, such as 001010000000001";
    if (digits.find_first_not_of("0123456789") != std::string::npos)
    {
        throw InputError("the IMSI holds more than digits" + example);
    }
    if (digits.empty())
    {
        throw InputError("the IMSI is missing" + example);
    }
    if (digits.size() < 6 || digits.size() > MAX_IMSI_DIGITS)
    {
        throw InputError("the IMSI has " + std::to_string(digits.size()) + " digits" + example);
    }
    return digits;
}

Supi
ParseImsi(std::string_view text, const std::optional<Plmn>& home)
{
    const std::string imsi = ParseImsiDigits(text);
    const Plmn network = home.value_or(Plmn());
    if (const auto supi = Supi::Parse(imsi, network))
    {
        return *supi;
    }
    if (Supi::Parse("0" + imsi, network) || Supi::Parse("00" + imsi, network))
    {
        throw InputError("IMSI " + imsi + " was turned into a number and lost its leading zeros; " +
                         std::string(REMEDY));
    }
    // An IMSI does not show whether its MNC has two digits or three, so suggest both.
    const std::string option = "--home=" + imsi.substr(0, 3) + "-";
    const std::string choices =
        option + imsi.substr(3, 2) + (imsi.size() > 6 ? " or " + option + imsi.substr(3, 3) : "");
    throw InputError("IMSI " + imsi + " is not of the " + (home ? "" : "default ") +
                     "home network " + network.ToString() + "; name its network, as in " + choices);
}

Amf
ParseAmf(std::string_view text)
{
    return ParsePadded<Amf>(text);
}

Sqn
ParseSqn(std::string_view text)
{
    return Sqn::Decode(ParsePadded<SqnBytes>(text));
}

void
RefuseSpreadsheetNumber(std::string_view text, const std::string& what)
{
    if (text.find_first_of(".,+") == std::string_view::npos)
    {
        return;
    }
    std::string number = WithoutSpaces(text);
    number.erase(
        std::remove_if(number.begin(), number.end(), [](char c) { return c == ',' || c == '.'; }),
        number.end());
    if (!StartsWith(number, "+") && TryParseNumber(number))
    {
        throw InputError("the " + what + " was turned into a number, as a spreadsheet does; " +
                         std::string(REMEDY));
    }
}

} // namespace ns3::aka
