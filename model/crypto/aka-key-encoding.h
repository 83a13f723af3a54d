// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEY_ENCODING_H
#define AKA_KEY_ENCODING_H

#include "ns3/aka-key-types.h"

namespace ns3::aka
{

/// A private key, and the curve that its file names.
struct CurveKey
{
    Curve curve;
    PrivateKey key;
};

/// Decodes a private key of X25519 or P-256 in PEM or DER, as PKCS #8 or SEC 1. Throws
/// std::invalid_argument with the cause, which never shows the key.
[[nodiscard]] CurveKey DecodePrivateKey(const std::string& contents);

/// Decodes base64, and skips any character that is not of its alphabet.
[[nodiscard]] std::string DecodeBase64(const std::string& text);

} // namespace ns3::aka

#endif // AKA_KEY_ENCODING_H
