// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BLOCKING_H
#define AKA_BLOCKING_H

#include "ns3/aka-adversary.h"
#include "ns3/aka-nas-codec.h"

namespace ns3::aka
{

/// Blocks every message, and keeps the scheme output of each SUCI with which a UE tries to
/// register.
class Blocking : public Strategy
{
  public:
    Fate Intercept(Adversary& /* adversary */, const Heard& heard) override
    {
        const auto message = DecodeNasPdu(heard.bytes);
        const auto* request = FindBody<RegistrationRequest>(message);
        if (auto suci = request ? Suci::Decode(request->identity) : std::nullopt)
        {
            identities.push_back(std::move(suci->output));
        }
        return Fate::DROP;
    }

    std::vector<Bytes> identities;
};

/// Gives the longest run of bytes that an identity in `these` and an identity in `those` have in
/// common at the same offset. Gives 0 if the run is so short that it could be chance.
[[nodiscard]] inline size_t
MeasureLikeness(const std::vector<Bytes>& these, const std::vector<Bytes>& those)
{
    constexpr size_t BEYOND_CHANCE = 4;
    size_t longest = 0;
    for (const Bytes& a : these)
    {
        for (const Bytes& b : those)
        {
            for (size_t at = 0, run = 0; at < std::min(a.size(), b.size()); ++at)
            {
                run = a[at] == b[at] ? run + 1 : 0;
                longest = std::max(longest, run);
            }
        }
    }
    return longest < BEYOND_CHANCE ? 0 : longest;
}

} // namespace ns3::aka

#endif // AKA_BLOCKING_H
