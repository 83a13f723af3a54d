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

/// A warning about a field that the simulation ignores.
struct FieldWarning
{
    std::string text;
    /// The name of an option, or empty. If that option has the value `choice`, the warning is not
    /// shown.
    std::string option;
    std::string choice;
};

struct SubscriberList
{
    std::vector<Subscriber> subscribers; ///< In the file's order; at least one
    std::vector<Plmn> homes;             ///< Their home networks, in order of first appearance
    std::vector<std::string> warnings;   ///< One line each
    std::vector<FieldWarning> wishes;    ///< Further warnings, which an option can make needless
    /// For each subscriber, the OP or OPc as the file has it. It shows whether the two are swapped.
    std::vector<Op> operatorCodes;
};

/// Gives the home network of the subscribers for whom a file has no mcc and mnc.
struct HomeHint
{
    /// Without a network, 001-01 is used.
    HomeHint(std::optional<Plmn> home = std::nullopt)
        : given(home)
    {
    }

    /// Takes the first five digits of each IMSI, for a caller that needs only IMSIs and keys.
    static HomeHint Any()
    {
        HomeHint hint;
        hint.isFromImsi = true;
        return hint;
    }

    std::optional<Plmn> given;
    bool isFromImsi{false};
};

/// Reads IMSIs and keys from a table, JSON, YAML or Amarisoft's syntax, as doc/inputs.md describes.
/// Throws an InputError that names the file and line. Errors and warnings never contain a key.
[[nodiscard]] SubscriberList ReadSubscribers(const std::string& path, const HomeHint& home);
[[nodiscard]] SubscriberList ReadSubscribers(TextReader text, const HomeHint& home);

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_FILE_H
