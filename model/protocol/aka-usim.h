// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_USIM_H
#define AKA_USIM_H

#include "ns3/aka-milenage.h"
#include "ns3/aka-nas-message.h"
#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

/// Why a UE turns a challenge down.
struct Refused
{
    Cause cause;
    std::optional<Auts> auts{}; ///< With Cause::SYNCH_FAILURE
};

/// The card.
class Usim
{
  public:
    Usim(const Subscriber& subscriber, const SqnRules& rules);

    /// Checks the MAC, the separation bit and freshness. Only an accepted challenge changes the
    /// card.
    [[nodiscard]] std::variant<CardKeys, Refused> Authenticate(Crypto& crypto,
                                                               const RandAndAutn& challenge);

    /// One call for any of the functions, which a stock card does not offer.
    [[nodiscard]] Milenage Call(Crypto& crypto, const Rand& rand) const;

    [[nodiscard]] const Supi& GetSupi() const
    {
        return m_supi;
    }

    [[nodiscard]] const Sqn& GetHighestSqn() const
    {
        return m_accepted.GetHighest();
    }

    [[nodiscard]] const SqnArray::Slots& GetSlots() const
    {
        return m_accepted.GetSlots();
    }

    /// The SQN in the last challenge with a good MAC, fresh or not.
    [[nodiscard]] const Sqn& GetOfferedSqn() const
    {
        return m_offered;
    }

  private:
    Supi m_supi;
    Credentials m_credentials;
    SqnRules m_rules;
    SqnArray m_accepted;
    Sqn m_offered;
};

/// The home network's side of Usim::Authenticate (TS 33.102 6.3.2).
[[nodiscard]] Autn MakeAutn(Crypto& crypto,
                            const Milenage& milenage,
                            const Sqn& sqn,
                            const Amf& amf);

/// Gives SQN_MS if the token's MAC is good (TS 33.102 6.3.5).
[[nodiscard]] std::optional<Sqn> OpenAuts(Crypto& crypto,
                                          const Milenage& milenage,
                                          const Auts& auts);

} // namespace ns3::aka

#endif // AKA_USIM_H
