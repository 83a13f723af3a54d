// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HOME_KEY_H
#define AKA_HOME_KEY_H

#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

/// The value of the option hnKey.
struct HomeKey
{
    /// Throws an InputError if the key cannot serve for that profile.
    void RequireFit(Profile profile) const;

    PrivateKey key;
    std::optional<Curve> curve; ///< Is known if the key came from a file
    std::string file;
};

/// Returns true if a value of hnKey is meant as a path, because it is not made of hex digits.
[[nodiscard]] bool IsKeyPath(std::string_view value);

/// Takes a key in hex, or reads it from a file in PEM or DER. No error shows a value that may be a
/// key.
[[nodiscard]] HomeKey ReadHomeKey(const std::string& value);

} // namespace ns3::aka

#endif // AKA_HOME_KEY_H
