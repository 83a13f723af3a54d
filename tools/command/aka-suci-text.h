// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUCI_TEXT_H
#define AKA_SUCI_TEXT_H

#include "ns3/aka-identity.h"

namespace ns3::aka
{

/// Parses a SUCI as people find it in logs and captures: in the form suci-0-001-01-0-1-1-HEX, or as
/// the hex of a 5GS mobile identity, a REGISTRATION REQUEST or an IDENTITY RESPONSE. Throws an
/// InputError.
[[nodiscard]] Suci ParseSuciText(std::string_view text);

} // namespace ns3::aka

#endif // AKA_SUCI_TEXT_H
