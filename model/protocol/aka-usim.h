// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_USIM_H
#define AKA_USIM_H

#include "ns3/aka-milenage.h"
#include "ns3/aka-nas-message.h"
#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

/// The reason why a UE has refused a challenge, as sent in its AUTHENTICATION FAILURE.
struct Refused
{
    Cause cause;
    std::optional<Auts> auts{}; ///< Present with Cause::SYNCH_FAILURE
    /// If present, the UE sends this in an AUTHENTICATION RESPONSE instead, as an EAP method does.
    std::optional<Response> response{};
    /// If present, the UE sends this AUTHENTICATION FAILURE instead of the standard one. Its cause
    /// may differ from the true cause.
    std::optional<AuthenticationFailure> failure{};
};

/// A USIM, which holds a subscriber's long-term secrets and accepted sequence numbers.
class Usim
{
  public:
    /// Provisions the USIM. `rules` decides which sequence numbers it accepts.
    Usim(const Subscriber& subscriber, const SqnRules& rules);

    /// Checks a challenge's MAC, separation bit and freshness, in that order (TS 33.102 6.3.3). The
    /// record of accepted sequence numbers changes only if all three checks pass.
    [[nodiscard]] std::variant<CardKeys, Refused> Authenticate(Crypto& crypto,
                                                               const RandAndAutn& challenge);

    /// Gives access to all the MILENAGE functions for `rand`, at the cost of one call to the USIM.
    /// Protocols I and II need this, but a standard USIM does not offer it.
    [[nodiscard]] Milenage Call(Crypto& crypto, const Rand& rand) const;

    /// Gives access to the long-term key, at the cost of one call to the USIM. It stands for a USIM
    /// that has been changed to run a protocol's own functions.
    [[nodiscard]] const Credentials& CallWithKey(Crypto& crypto) const;

    /// Gives the long-term key at no cost, for further work within a call that has been counted.
    [[nodiscard]] const Credentials& GetCredentials() const
    {
        return m_credentials;
    }

    /// Returns true if the last challenge that reached the freshness check has the highest SQN yet.
    /// Under SqnPolicy::ARRAY, a delayed challenge can be accepted although its SQN is not the
    /// highest.
    [[nodiscard]] bool IsOfferedSqnHighest() const
    {
        return m_offered.Encode() == GetHighestSqn().Encode();
    }

    /// Returns the subscriber's permanent identity.
    [[nodiscard]] const Supi& GetSupi() const
    {
        return m_supi;
    }

    /// Returns SQN_MS, the highest sequence number accepted so far.
    [[nodiscard]] const Sqn& GetHighestSqn() const
    {
        return m_accepted.GetHighest();
    }

    /// Returns the highest accepted SEQ for each value of IND.
    [[nodiscard]] const SqnArray::Slots& GetSlots() const
    {
        return m_accepted.GetSlots();
    }

    /// Returns the SQN of the last challenge that reached the freshness check, whether or not it
    /// passed.
    [[nodiscard]] const Sqn& GetOfferedSqn() const
    {
        return m_offered;
    }

    /// What the protocol keeps from one attempt to the next; see ProtocolTraits::hasMemory.
    Bytes memory;

  private:
    Supi m_supi;
    Credentials m_credentials;
    SqnRules m_rules;
    SqnArray m_accepted;
    Sqn m_offered;
};

/// Makes the AUTN of a challenge at the home network (TS 33.102 6.3.2).
[[nodiscard]] Autn MakeAutn(Crypto& crypto,
                            const Milenage& milenage,
                            const Sqn& sqn,
                            const Amf& amf);

/// Extracts SQN_MS from an AUTS at the home network (TS 33.102 6.3.5). Returns nothing if the MAC
/// is wrong.
[[nodiscard]] std::optional<Sqn> OpenAuts(Crypto& crypto,
                                          const Milenage& milenage,
                                          const Auts& auts);

} // namespace ns3::aka

#endif // AKA_USIM_H
