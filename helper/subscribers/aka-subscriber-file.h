// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_FILE_H
#define AKA_SUBSCRIBER_FILE_H

#include "ns3/aka-subscriber.h"
#include "ns3/aka-text.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::aka
{

struct SubscriberList
{
    std::vector<Subscriber> subscribers; ///< In the file's order; at least one
    std::vector<Plmn> homes;             ///< Their home networks, in order of first appearance
    std::vector<std::string> warnings;   ///< One line each
};

/// Reads IMSIs and keys from a table, JSON or YAML, as doc/inputs.md describes. Throws an
/// InputError that names the file and line. Errors and warnings never contain a key.
/// \param home the home network of rows without mcc and mnc; 001-01 is used if it is empty
[[nodiscard]] SubscriberList ReadSubscribers(const std::string& path,
                                             const std::optional<Plmn>& home);
[[nodiscard]] SubscriberList ReadSubscribers(TextReader text, const std::optional<Plmn>& home);

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_FILE_H
