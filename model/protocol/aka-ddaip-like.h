// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DDAIP_LIKE_H
#define AKA_DDAIP_LIKE_H

#include "ns3/aka-pseudonym-aka.h"

#include <utility>

namespace ns3::aka
{

/// A reconstruction of Khan, Ginzboorg, Järvinen and Niemi, "Defeating the Downgrade Attack on
/// Identity Privacy in 5G" (arXiv:1811.02293); see doc/protocols.md. The UE sends a pseudonym in an
/// attempt that stands for a downgrade to LTE. Otherwise it sends a SUCI, which tells the HN which
/// pseudonyms the UE has.
///
/// Both ends keep the key kappa and a list of numbered pseudonyms. The USIM's list holds the newest
/// two.
class DdaipLike : public PseudonymAka
{
  public:
    explicit DdaipLike(double downgrade = DEFAULT_DOWNGRADE)
        : PseudonymAka(Describe()),
          m_downgrade(downgrade)
    {
    }

    std::shared_ptr<const SessionProtocol> WithParameters(
        const ParameterValues& values) const override
    {
        return std::make_shared<DdaipLike>(values.at("downgrade"));
    }

    Bytes Provision(const session::Hn& hn) const override
    {
        const Plmn& home = hn.subscriber.supi.GetHome();
        const auto kappa = hn.crypto.Random<AesKey>(Draw::ALIAS);
        const Pseudonym first = DrawPseudonym(hn.crypto, *hn.home, home);
        const Pseudonym second = DrawPseudonym(hn.crypto, *hn.home, home, first);
        hn.home->memory = Memory(kappa, {{first, 1}, {second, 2}}).Encode();
        return hn.home->memory;
    }

    std::vector<Bytes> ListAliases(ByteView homeMemory) const override
    {
        std::vector<Bytes> aliases;
        for (const Entry& entry : Memory(homeMemory).list)
        {
            aliases.push_back(Join({entry.pseudonym}));
        }
        return aliases;
    }

    Concealed MakeIdentity(const session::Start& ue) const override
    {
        const Memory memory(ue.usim.memory);
        if (ue.attempt == 1 && IsDowngraded(ue.crypto))
        {
            return SendInClear(ue, memory.list.back().pseudonym);
        }
        const Supi& supi = ue.usim.GetSupi();
        const Bytes range =
            Join({ToSerial(memory.list.front().serial), ToSerial(memory.list.back().serial)});
        const Mac mac = SignRange(ue.crypto, ue.usim.CallWithKey(ue.crypto), supi, range);
        return Conceal(ue.crypto, GetTraits().suciFormat, supi, ue.homeKey, Join({range, mac}));
    }

  private:
    using Serial = Octets<3, struct SerialTag>;

    static constexpr double DEFAULT_DOWNGRADE = 0.5;
    // The first 60 bits of RAND's plaintext are the pseudonym as a number, its serial and the flag.
    static constexpr unsigned NUMBER_SHIFT = 30;
    static constexpr unsigned SERIAL_SHIFT = 6;
    static constexpr unsigned FLAG_SHIFT = 4;

    struct Entry
    {
        Pseudonym pseudonym;
        uint32_t serial;
    };

    struct Memory
    {
        Memory(const AesKey& key, std::vector<Entry> entries)
            : kappa(key),
              list(std::move(entries))
        {
        }

        explicit Memory(ByteView bytes)
        {
            ByteReader reader(bytes);
            kappa = reader.Take<AesKey>();
            isLastFuture = reader.TakeByte() != 0;
            while (reader.GetRemaining() > 0)
            {
                list.push_back({reader.Take<Pseudonym>(), TakeSerial(reader)});
            }
        }

        [[nodiscard]] Bytes Encode() const
        {
            Bytes bytes = Join({kappa, Bytes{isLastFuture}});
            for (const Entry& entry : list)
            {
                Append(bytes, Join({entry.pseudonym, ToSerial(entry.serial)}));
            }
            return bytes;
        }

        AesKey kappa{};
        /// True if the HN has offered the last entry to the UE, and has had no confirmation of it.
        bool isLastFuture{false};
        std::vector<Entry> list; ///< In the order of their serials
    };

    static ProtocolTraits Describe()
    {
        ProtocolTraits traits{"ddaip-like", "DDAIP-like", {false, 2 * Serial::SIZE + Mac::SIZE, 0}};
        traits.usesSqn = true;
        traits.allowsMlKemProfile = true;
        traits.hasMemory = true;
        traits.parameters = {{"downgrade",
                              "First attempts with a pseudonym",
                              "The share of first attempts in which a UE of ddaip-like sends its "
                              "pseudonym, as it would in LTE",
                              ProtocolParameter::Kind::SHARE,
                              DEFAULT_DOWNGRADE}};
        return traits;
    }

    std::optional<session::AskSn> StartHn(const session::Hn& hn,
                                          const session::Request& request) const override
    {
        Memory memory(hn.home->memory);
        const ByteView hidden = request.suci.hidden;
        if (!hidden.empty() && !AreEqual(Mac::Low(hidden),
                                         SignRange(hn.crypto,
                                                   hn.subscriber.credentials,
                                                   hn.subscriber.supi,
                                                   hidden.Slice(0, 2 * Serial::SIZE))))
        {
            return std::nullopt;
        }
        if (!std::exchange(memory.isLastFuture, true))
        {
            memory.list.push_back({DrawPseudonym(hn.crypto, *hn.home, hn.subscriber.supi.GetHome()),
                                   memory.list.back().serial + 1});
        }
        // A request with a pseudonym has no serials, which then read as 0.
        ByteReader range(hidden);
        const uint32_t lowest = TakeSerial(range);
        while (!IsAhead(hidden, memory) && memory.list.size() > 1 &&
               memory.list.front().serial < lowest)
        {
            memory.list.erase(memory.list.begin());
        }
        hn.home->memory = memory.Encode();
        auto move = FiveGAka::StartHn(hn, request);
        Append(hn.state, memory.list.back().pseudonym);
        return move;
    }

    Rand ChooseRand(Crypto& crypto, const VectorInput& input) const override
    {
        const Memory memory(input.home->memory);
        const Entry& future = memory.list.back();
        const auto filler = DrawFiller<9>(crypto);
        Block plain = Block::Low(Join({Block{}, filler}));
        boost::endian::store_big_u64(
            plain.data(),
            ToNumber(future.pseudonym) << NUMBER_SHIFT | uint64_t{future.serial} << SERIAL_SHIFT |
                uint64_t{IsAhead(input.request.hidden, memory)} << FLAG_SHIFT | (filler[0] & 0xf));
        return Rand::From(crypto.Encrypt(memory.kappa, plain));
    }

    void ReadRand(Crypto& crypto, Usim& usim, const RandAndAutn& challenge) const override
    {
        Memory memory(usim.memory);
        const Block plain = crypto.Decrypt(memory.kappa, Block::From(challenge.rand));
        const uint64_t bits = boost::endian::load_big_u64(plain.data());
        const Entry offered{ToPseudonym(bits >> NUMBER_SHIFT, usim.GetSupi().GetHome()),
                            static_cast<uint32_t>(bits >> SERIAL_SHIFT & 0xffffff)};
        if ((bits >> FLAG_SHIFT & 1) != 0)
        {
            memory.list = {offered, offered};
        }
        else if (offered.serial > memory.list.back().serial)
        {
            memory.list = {memory.list.back(), offered};
        }
        usim.memory = memory.Encode();
    }

    session::HnMove ContinueHn(const session::Hn& hn, ByteView message) const override
    {
        const auto carried = Pseudonym::Low(hn.state);
        hn.state.resize(hn.state.size() - Pseudonym::SIZE);
        session::HnMove move = FiveGAka::ContinueHn(hn, message);
        if (Memory memory(hn.home->memory); std::holds_alternative<session::Confirm>(move) &&
                                            memory.list.back().pseudonym == carried)
        {
            memory.isLastFuture = false;
            hn.home->memory = memory.Encode();
        }
        return move;
    }

    [[nodiscard]] bool IsDowngraded(Crypto& crypto) const
    {
        const auto coin = crypto.Random<Octets<4, void>>(Draw::UE_RANDOM);
        crypto.Note("ueRandom", coin);
        return ByteReader(coin).TakeU32() < m_downgrade * 0x1p32;
    }

    /// Whether the SUCI's highest serial is above the last one in the HN's list, which means that
    /// the HN has lost records.
    static bool IsAhead(ByteView hidden, const Memory& memory)
    {
        ByteReader range(hidden);
        range.Take<Serial>();
        return TakeSerial(range) > memory.list.back().serial;
    }

    static Mac SignRange(Crypto& crypto,
                         const Credentials& credentials,
                         const Supi& supi,
                         ByteView range)
    {
        return Mac::From(crypto.Hmac(credentials.k, {supi.EncodeMsin(), range}));
    }

    static Serial ToSerial(uint32_t serial)
    {
        return Serial::Low(BigEndian32(serial));
    }

    static uint32_t TakeSerial(ByteReader& reader)
    {
        return boost::endian::load_big_u24(reader.Take<Serial>().data());
    }

    static uint64_t ToNumber(const Pseudonym& pseudonym)
    {
        uint64_t number = 0;
        for (const uint8_t byte : pseudonym)
        {
            number = number * 10 + (byte & 0xf);
            number = byte >> 4 == 0xf ? number : number * 10 + (byte >> 4);
        }
        return number;
    }

    double m_downgrade;
};

} // namespace ns3::aka

#endif // AKA_DDAIP_LIKE_H
