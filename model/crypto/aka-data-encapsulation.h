// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DATA_ENCAPSULATION_H
#define AKA_DATA_ENCAPSULATION_H

#include "ns3/aka-ecies.h"

namespace ns3::aka
{

// The symmetric half of ECIES (TS 33.501 C.3), which is the same whichever way the secret Z and its
// public value C0 were made. It is defined in aka-ecies.cc.

/// Returns C0 || C1 || tag, and the keying material.
[[nodiscard]] Sealed SealData(Crypto& crypto, ByteView z, ByteView c0, ByteView plaintext);

/// Returns nothing if the scheme output is too short or its tag is wrong.
[[nodiscard]] std::optional<Opened> OpenData(Crypto& crypto,
                                             ByteView z,
                                             size_t c0Size,
                                             ByteView output);

} // namespace ns3::aka

#endif // AKA_DATA_ENCAPSULATION_H
