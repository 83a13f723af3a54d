// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MULTI_IMSI_LIKE_H
#define AKA_MULTI_IMSI_LIKE_H

#include "ns3/aka-pseudonym-aka.h"

namespace ns3::aka
{

/// A reconstruction of Khan and Mitchell, "Improving Air Interface User Privacy in Mobile
/// Telephony" (2015); see doc/protocols.md. A RAND may carry a new MSIN, which MILENAGE masks and
/// marks.
///
/// The USIM keeps one MSIN. The HN keeps the same MSIN, followed by the new MSIN that it is sending
/// to the USIM, if there is one.
class MultiImsiLike : public PseudonymAka
{
  public:
    MultiImsiLike()
        : PseudonymAka(DescribeWithoutSuci("multi-imsi-like", "MultiIMSI-like"))
    {
    }

    Bytes Provision(const session::Hn& hn) const override
    {
        hn.home->memory = Join({DrawPseudonym(hn.crypto, *hn.home, hn.subscriber.supi.GetHome())});
        return hn.home->memory;
    }

    std::vector<Bytes> ListAliases(ByteView homeMemory) const override
    {
        std::vector<Bytes> aliases;
        for (ByteReader reader(homeMemory); reader.GetRemaining() > 0;)
        {
            aliases.push_back(reader.Take(Pseudonym::SIZE).Copy());
        }
        return aliases;
    }

    Concealed MakeIdentity(const session::Start& ue) const override
    {
        return SendInClear(ue, Pseudonym::From(ue.usim.memory));
    }

  private:
    Rand ChooseRand(Crypto& crypto, const VectorInput& input) const override
    {
        Bytes& memory = input.home->memory;
        const auto newest = Pseudonym::Low(memory);
        if (AreEqual(input.request.trailer, newest))
        {
            memory = Join({newest});
        }
        if (memory.size() == Pseudonym::SIZE)
        {
            return FiveGAka::ChooseRand(crypto, input);
        }
        const SqnBytes sqn = input.sqn.Encode();
        const Milenage milenage = RunOnSqn(crypto, input.subscriber.credentials, sqn);
        const auto masked = crypto.Xor(Ak::From(Join({newest, Bytes{0}})), milenage.F5());
        return Rand::From(
            Join({masked, milenage.F1(sqn, input.subscriber.amf), DrawFiller<2>(crypto)}));
    }

    void ReadRand(Crypto& crypto, Usim& usim, const RandAndAutn& challenge) const override
    {
        const SqnBytes sqn = usim.GetOfferedSqn().Encode();
        const Milenage milenage = RunOnSqn(crypto, usim.GetCredentials(), sqn);
        if (AreEqual(milenage.F1(sqn, Amf::From(challenge.autn, SqnBytes::SIZE)),
                     Mac::From(challenge.rand, Ak::SIZE)))
        {
            usim.memory = Join({crypto.Xor(Pseudonym::From(challenge.rand), milenage.F5())});
        }
    }

    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override
    {
        session::HnMove move = FiveGAka::ContinueHn(hn, message);
        if (std::holds_alternative<session::Confirm>(move) &&
            hn.home->memory.size() == Pseudonym::SIZE)
        {
            Append(hn.home->memory,
                   DrawPseudonym(hn.crypto, *hn.home, hn.subscriber.supi.GetHome()));
        }
        return move;
    }

    /// Prepares MILENAGE with the SQN, padded with zeros, in place of a RAND.
    static Milenage RunOnSqn(Crypto& crypto, const Credentials& credentials, const SqnBytes& sqn)
    {
        return {crypto, credentials, Rand::From(Join({sqn, Rand{}}))};
    }
};

} // namespace ns3::aka

#endif // AKA_MULTI_IMSI_LIKE_H
