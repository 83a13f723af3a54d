// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KNOWN_PROTOCOLS_H
#define AKA_KNOWN_PROTOCOLS_H

#include "ns3/aka-protocol-list.h"

namespace ns3::aka
{

/// Comes before the name of a protocol's parameter in its option.
constexpr std::string_view PARAMETER_PREFIX = "param.";

[[nodiscard]] inline bool
HasParameter(const SessionProtocol& protocol, const std::string& name)
{
    const auto& own = protocol.GetTraits().parameters;
    return std::any_of(own.begin(), own.end(), [&](const auto& one) { return one.name == name; });
}

/// The protocols that the options and attributes of this program can name.
struct KnownProtocols
{
    /// Returns null if there is no such protocol.
    [[nodiscard]] std::shared_ptr<const SessionProtocol> Find(const std::string& name) const;

    /// Gives the protocol, configured with the entries of `values` that are its parameters. Its
    /// other parameters keep their defaults. Equal values give the same object.
    [[nodiscard]] std::shared_ptr<const SessionProtocol> Find(const std::string& name,
                                                              const ParameterValues& values) const;

    ProtocolList protocols;         ///< The built-in ones, followed by the registered ones
    std::vector<std::string> names; ///< In the same order
    std::vector<std::string> newer; ///< The built-in protocols that the keyword "all" leaves out
    std::vector<std::shared_ptr<const Protocol>> oneRound; ///< What GetProtocols() returns
    /// The parameters of all protocols; this list only grows.
    std::vector<ProtocolParameter> parameters;
    mutable std::map<std::pair<const SessionProtocol*, ParameterValues>,
                     std::shared_ptr<const SessionProtocol>>
        variants;
    size_t registrations{0}; ///< Changes whenever the lists do
};

/// It is defined in aka-protocol-registry.cc.
[[nodiscard]] const KnownProtocols& GetKnownProtocols();

} // namespace ns3::aka

#endif // AKA_KNOWN_PROTOCOLS_H
