// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_VALUES_H
#define AKA_SUBSCRIBER_VALUES_H

#include "ns3/aka-subscriber.h"
#include "ns3/aka-values.h"

// Readers of identities and keys, in the manner of aka-values.h. No error shows what may be a key.

namespace ns3::aka
{

/// A network's codes, as in 001-01.
[[nodiscard]] Plmn ParsePlmn(std::string_view text);

/// The digits of an IMSI, which may be grouped or follow "imsi-".
[[nodiscard]] std::string ParseImsiDigits(std::string_view text);

/// An IMSI of that home network, which is 001-01 if the user named none.
[[nodiscard]] Supi ParseImsi(std::string_view text, const std::optional<Plmn>& home);

/// A key, or any other value of a fixed size, in hex.
template <typename T>
[[nodiscard]] T
ParseOctets(std::string_view text)
{
    return T::From(ParseHex(text, T::SIZE));
}

// Numbers in hex, whose leading zeros may be left out.
[[nodiscard]] Amf ParseAmf(std::string_view text);
[[nodiscard]] Sqn ParseSqn(std::string_view text);

/// Throws for text such as 1.01E+12, which a spreadsheet makes of a long string of digits.
void RefuseSpreadsheetNumber(std::string_view text, const std::string& what);

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_VALUES_H
