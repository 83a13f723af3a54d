// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_VALUES_H
#define AKA_SUBSCRIBER_VALUES_H

#include "ns3/aka-subscriber.h"
#include "ns3/aka-values.h"

// Parsers for identities and keys. Each throws an InputError with the cause and a valid example. No
// error message shows text that might be a key.

namespace ns3::aka
{

/// Parses a PLMN written as MCC-MNC, such as 001-01.
[[nodiscard]] Plmn ParsePlmn(std::string_view text);

/// Returns the digits of an IMSI. The text may have separators, or the prefix "imsi-".
[[nodiscard]] std::string ParseImsiDigits(std::string_view text);

/// Parses an IMSI that must belong to `home`, or to 001-01 if `home` is empty.
[[nodiscard]] Supi ParseImsi(std::string_view text, const std::optional<Plmn>& home);

/// Parses a key, or any other value of a fixed size, from hex.
template <typename T>
[[nodiscard]] T
ParseOctets(std::string_view text)
{
    return T::From(ParseHex(text, T::SIZE));
}

// These two parse hex numbers whose leading zeros may be left out.
[[nodiscard]] Amf ParseAmf(std::string_view text);
[[nodiscard]] Sqn ParseSqn(std::string_view text);

/// Throws an InputError for text such as 1.01E+12, which is what a spreadsheet turns a long string
/// of digits into.
void RefuseSpreadsheetNumber(std::string_view text, const std::string& what);

/// The value of the option hnKey.
struct HomeKey
{
    /// Throws an InputError if the key cannot serve for that profile.
    void RequireFit(Profile profile) const;

    PrivateKey key;
    std::optional<Curve> curve; ///< Is known if the key came in PEM or DER
    std::string file;
};

/// Returns true if a value of hnKey is meant as a path, because it is neither hex nor a key in
/// base64.
[[nodiscard]] bool IsKeyPath(std::string_view value);

/// Takes a key in hex or base64, or reads a file with either, or with PEM or DER. No error shows a
/// value that may be a key.
[[nodiscard]] HomeKey ReadHomeKey(const std::string& value);

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_VALUES_H
