// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EXPLAIN_OPTIONS_H
#define AKA_EXPLAIN_OPTIONS_H

#include "ns3/aka-arguments.h"
#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

/// The options of `aka explain`, with the readers that both of its directions need.
class ExplainOptions : public CommandOptions
{
  public:
    ExplainOptions();

    /// An empty value counts as left out, so that a script can pass any row of a table of test
    /// vectors.
    [[nodiscard]] bool Has(const std::string& name) const;

    /// \param when continues "has no effect"
    void WarnIfGiven(const std::string& name, const std::string& when) const;

    /// Reads k, and opc or op. What is not given comes from `defaults`.
    [[nodiscard]] Credentials ReadCredentials(Credentials defaults) const;

    /// Reads hnKey, which must have been given and must fit the profile.
    [[nodiscard]] PrivateKey ReadHomeKey(Profile profile) const;
};

} // namespace ns3::aka

#endif // AKA_EXPLAIN_OPTIONS_H
