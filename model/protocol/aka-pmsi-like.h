// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PMSI_LIKE_H
#define AKA_PMSI_LIKE_H

#include "ns3/aka-pseudonym-aka.h"

namespace ns3::aka
{

/// A reconstruction of van den Broek, Verdult and de Ruiter, "Defeating IMSI Catchers" (CCS 2015);
/// see doc/protocols.md. Each RAND carries the next pseudonym, encrypted under a key kappa.
///
/// The USIM keeps kappa and one pseudonym. The HN keeps kappa, the current pseudonym and the next.
class PmsiLike : public PseudonymAka
{
  public:
    PmsiLike()
        : PseudonymAka(DescribeWithoutSuci("pmsi-like", "PMSI-like"))
    {
    }

    Bytes Provision(const session::Hn& hn) const override
    {
        const Plmn& home = hn.subscriber.supi.GetHome();
        const auto kappa = hn.crypto.Random<AesKey>(Draw::ALIAS);
        const Pseudonym first = DrawPseudonym(hn.crypto, *hn.home, home);
        hn.home->memory = Join({kappa, first, DrawPseudonym(hn.crypto, *hn.home, home, first)});
        return Join({kappa, first});
    }

    std::vector<Bytes> ListAliases(ByteView homeMemory) const override
    {
        return {Join({Pseudonym::From(homeMemory, AesKey::SIZE)}),
                Join({Pseudonym::Low(homeMemory)})};
    }

    Concealed MakeIdentity(const session::Start& ue) const override
    {
        return SendInClear(ue, Pseudonym::Low(ue.usim.memory));
    }

  private:
    Rand ChooseRand(Crypto& crypto, const VectorInput& input) const override
    {
        Bytes& memory = input.home->memory;
        const auto kappa = AesKey::From(memory);
        if (const auto next = Pseudonym::Low(memory); AreEqual(input.request.trailer, next))
        {
            memory = Join(
                {kappa, next, DrawPseudonym(crypto, *input.home, input.subscriber.supi.GetHome())});
        }
        const Bytes plain =
            Join({Pseudonym::Low(memory), input.sqn.Encode(), DrawFiller<5>(crypto)});
        return Rand::From(crypto.Encrypt(kappa, Block::From(plain)));
    }

    void ReadRand(Crypto& crypto, Usim& usim, const RandAndAutn& challenge) const override
    {
        const auto kappa = AesKey::From(usim.memory);
        const Block plain = crypto.Decrypt(kappa, Block::From(challenge.rand));
        if (SqnBytes::From(plain, Pseudonym::SIZE) == usim.GetOfferedSqn().Encode())
        {
            usim.memory = Join({kappa, Pseudonym::From(plain)});
        }
    }
};

} // namespace ns3::aka

#endif // AKA_PMSI_LIKE_H
