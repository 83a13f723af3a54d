// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PSEUDONYM_AKA_H
#define AKA_PSEUDONYM_AKA_H

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-profiles.h"

#include <boost/endian/conversion.hpp>

namespace ns3::aka
{

/// An MSIN of 9 or 10 digits in BCD, which a UE sends in place of its own.
using Pseudonym = Octets<5, struct PseudonymTag>;

/// The base of the variants of 5G-AKA in which the HN sends the UE a new pseudonym inside RAND. The
/// UE sends a pseudonym as a SUCI with the null scheme.
class PseudonymAka : public FiveGAka
{
  public:
    session::Lookup Identify(const session::Hn& hn,
                             const Suci& suci,
                             ByteView /* message */) const override
    {
        if (FindProfile(suci, {}) != Profile::NULL_SCHEME)
        {
            return session::Lookup::OTHER;
        }
        return hn.home->Select(suci.output) ? session::Lookup::FOUND
                                            : session::Lookup::UNKNOWN_ALIAS;
    }

    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override
    {
        auto verdict = FiveGAka::Answer(crypto, usim, secrets, challenge, serving);
        // A delayed challenge could otherwise bring back a pseudonym that the HN has freed.
        if (std::holds_alternative<Accepted>(verdict) && usim.IsOfferedSqnHighest())
        {
            ReadRand(crypto, usim, std::get<RandAndAutn>(challenge));
        }
        return verdict;
    }

  protected:
    using FiveGAka::FiveGAka;

    /// Lets the USIM take a pseudonym from the newest challenge that it has accepted.
    virtual void ReadRand(Crypto& crypto, Usim& usim, const RandAndAutn& challenge) const = 0;

    /// Gives the traits of a scheme whose UE never sends anything but its pseudonym.
    static ProtocolTraits DescribeWithoutSuci(const char* name, const char* label)
    {
        ProtocolTraits traits{name, label};
        traits.usesSqn = true;
        traits.hasMemory = true;
        traits.fixedProfile = Profile::NULL_SCHEME;
        return traits;
    }

    static Concealed SendInClear(const session::Start& ue, const Pseudonym& pseudonym)
    {
        ue.crypto.Note("pseudonym", pseudonym);
        return {{ue.usim.GetSupi().GetHome(), 0, 0, Join({pseudonym})}, {}};
    }

    /// Gives the pseudonym whose digits are the last ones of `number`.
    static Pseudonym ToPseudonym(uint64_t number, const Plmn& home)
    {
        constexpr uint64_t LEADING_ONE = 10'000'000'000;
        const std::string digits = std::to_string(number % LEADING_ONE + LEADING_ONE);
        const std::string msin = digits.substr(home.GetMnc().size() - 1);
        // NOLINTNEXTLINE(bugprone-unchecked-optional-access): these are 15 digits of that network
        return Pseudonym::From(
            Supi::Parse(home.GetMcc() + home.GetMnc() + msin, home)->EncodeMsin());
    }

    /// Draws a pseudonym that no subscriber has. It also differs from `other`, a pseudonym that the
    /// caller has drawn and not yet stored.
    static Pseudonym DrawPseudonym(Crypto& crypto,
                                   const session::Home& records,
                                   const Plmn& home,
                                   ByteView other = {})
    {
        for (;;)
        {
            const auto random = crypto.Random<Octets<8, void>>(Draw::ALIAS);
            const Pseudonym drawn = ToPseudonym(boost::endian::load_big_u64(random.data()), home);
            if (records.IsFree(drawn) && !AreEqual(drawn, other))
            {
                return drawn;
            }
        }
    }

    /// Draws the bytes that fill the rest of RAND.
    template <size_t N>
    static Octets<N, void> DrawFiller(Crypto& crypto)
    {
        const auto filler = crypto.Random<Octets<N, void>>(Draw::HN_RANDOM);
        crypto.Note("hnRandom", filler);
        return filler;
    }
};

} // namespace ns3::aka

#endif // AKA_PSEUDONYM_AKA_H
