// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LOCK_OUT_PROBE_H
#define AKA_LOCK_OUT_PROBE_H

#include "ns3/aka-party.h"
#include "ns3/aka-state-writer.h"

#include <boost/container_hash/hash.hpp>
#include <unordered_map>

namespace ns3::aka
{

/// Finds out whether a USIM and an HN can still register, whatever memory a run has left them.
class LockOutProbe
{
  public:
    static constexpr unsigned ATTEMPTS = 10;

    /// \param arithmetic must be that of the Cast under test, so that an all-zero seed gives the
    ///     same keys
    LockOutProbe(const RoleConfig& config, Arithmetic arithmetic)
        : m_crypto(Seed{}, arithmetic),
          m_fresh(m_crypto, WithoutWaits(config), Profile::A)
    {
    }

    /// Puts the USIM into a new UE behind a new SN, and lets it try without any fault.
    [[nodiscard]] bool IsLockedOut(PartyId ue, const Usim& usim, const Party& hn)
    {
        Bytes key;
        StateWriter write(key);
        write(ue, usim.GetHighestSqn().Encode(), usim.GetSlots(), usim.memory);
        hn.AppendState(key);
        const auto [known, isNew] = m_verdicts.try_emplace(std::move(key), true);
        if (isNew)
        {
            Cast cast = m_fresh;
            cast.parties[ue].Get<UeRole>().SetUsim(usim);
            cast.parties[THE_HN] = hn;
            known->second = !Registers(cast, ue);
        }
        return known->second;
    }

  private:
    static RoleConfig WithoutWaits(const RoleConfig& config)
    {
        RoleConfig plain{config.protocol, Rules()};
        plain.rules.maxAttempts = ATTEMPTS;
        plain.rules.resync = config.rules.resync;
        return plain;
    }

    bool Registers(Cast& cast, PartyId ue)
    {
        const auto handle = [this](Party& party, const Stimulus& stimulus) {
            return party.Handle(m_crypto, stimulus);
        };
        const UeRole& role = cast.parties[ue].Get<UeRole>();
        m_crypto.SelectStream(1); // Neither the keys nor the search use this stream.
        cast.Run(handle, {Stimulus::Kind::START, ue});
        while (role.IsRegistering())
        {
            // The expiry of a timer that is not running has no effect.
            for (const Timer timer : {Timer::T3510, Timer::T3520, Timer::T3511})
            {
                cast.Run(handle, {Stimulus::Kind::EXPIRY, ue, {}, 0, timer});
            }
        }
        return role.IsRegistered();
    }

    Crypto m_crypto;
    Cast m_fresh;
    std::unordered_map<Bytes, bool, boost::hash<Bytes>> m_verdicts;
};

} // namespace ns3::aka

#endif // AKA_LOCK_OUT_PROBE_H
