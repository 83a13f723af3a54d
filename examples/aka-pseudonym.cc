// SPDX-License-Identifier: GPL-2.0-only

// A protocol with memory, added from outside the library: 5G-AKA with a rolling pseudonym in place
// of the SUCI. doc/tutorial.md goes through it.
//
//     ./aka example pseudonym run --protocol=rolling --loss=0.1
//     ./aka example pseudonym check --protocol=rolling --param.grace=0

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-main.h"
#include "ns3/aka-protocol-registry.h"

using namespace ns3::aka;

namespace
{

using Alias = Octets<8, struct AliasTag>;

// These mark a SUCI whose scheme output is one of our aliases.
constexpr uint8_t SCHEME = 0x0c;
constexpr uint8_t KEY_ID = 0x10;

Alias
DrawAlias(Crypto& crypto, const session::Home& home)
{
    auto alias = crypto.Random<Alias>(Draw::ALIAS);
    while (!home.IsFree(alias))
    {
        alias = crypto.Random<Alias>(Draw::ALIAS);
    }
    return alias;
}

/// RAND is 8 random bytes and the next alias, which is masked with an HMAC of those bytes. The MAC
/// in AUTN covers RAND, and so the alias too.
Alias
Mask(Crypto& crypto, const Credentials& credentials, const Alias& nonce, const Alias& alias)
{
    return crypto.Xor(alias, crypto.Hmac(credentials.k, {nonce}));
}

/// The USIM's memory is its alias. The HN's is a list of aliases, which ends with the next one.
class Rolling : public FiveGAka
{
  public:
    explicit Rolling(bool hasGrace = true)
        : FiveGAka(Describe()),
          m_hasGrace(hasGrace)
    {
    }

    std::shared_ptr<const SessionProtocol> WithParameters(
        const ParameterValues& values) const override
    {
        return std::make_shared<Rolling>(values.at("grace") == 1);
    }

    // Called for each subscriber before the run. The return value becomes the USIM's memory.
    Bytes Provision(const session::Hn& hn) const override
    {
        hn.home->memory = Join({DrawAlias(hn.crypto, *hn.home)});
        return hn.home->memory;
    }

    // HN. It finds a subscriber by these aliases, also after replication or a restore.
    std::vector<Bytes> ListAliases(ByteView homeMemory) const override
    {
        std::vector<Bytes> aliases;
        for (ByteReader reader(homeMemory); reader.GetRemaining() > 0;)
        {
            aliases.push_back(reader.Take(Alias::SIZE).Copy());
        }
        return aliases;
    }

    // UE, message 1
    Concealed MakeIdentity(const session::Start& ue) const override
    {
        return {Suci{ue.usim.GetSupi().GetHome(), SCHEME, KEY_ID, ue.usim.memory}, {}};
    }

    // HN, message 2
    session::Lookup Identify(const session::Hn& hn,
                             const Suci& suci,
                             ByteView /* message */) const override
    {
        if (suci.scheme != SCHEME || suci.keyId != KEY_ID)
        {
            return session::Lookup::OTHER;
        }
        return hn.home->Select(suci.output) ? session::Lookup::FOUND
                                            : session::Lookup::UNKNOWN_ALIAS;
    }

    // UE, message 4
    std::variant<Accepted, Refused> Answer(Crypto& crypto,
                                           Usim& usim,
                                           UeSecrets& secrets,
                                           const Challenge& challenge,
                                           const Plmn& serving) const override
    {
        auto verdict = FiveGAka::Answer(crypto, usim, secrets, challenge, serving);
        // A delayed challenge must not bring back an alias that the HN has forgotten.
        if (std::holds_alternative<Accepted>(verdict) && usim.IsOfferedSqnHighest())
        {
            const Rand& rand = std::get<RandAndAutn>(challenge).rand;
            usim.memory =
                Join({Mask(crypto, usim.GetCredentials(), Alias::From(rand), Alias::Low(rand))});
        }
        return verdict;
    }

  private:
    // HN, message 3. A request with the newest alias shows that the UE has received it, so the HN
    // draws the next alias.
    Rand ChooseRand(Crypto& crypto, const VectorInput& input) const override
    {
        Bytes& memory = input.home->memory;
        if (const auto newest = Alias::Low(memory); AreEqual(input.request.trailer, newest))
        {
            memory = Join({m_hasGrace ? newest : ByteView(), DrawAlias(crypto, *input.home)});
        }
        const auto nonce = crypto.Random<Alias>(Draw::HN_RANDOM);
        return Rand::From(
            Join({nonce, Mask(crypto, input.subscriber.credentials, nonce, Alias::Low(memory))}));
    }

    static ProtocolTraits Describe()
    {
        ProtocolTraits traits{"rolling", "Rolling pseudonym"};
        traits.usesSqn = true;
        traits.hasMemory = true;
        traits.fixedProfile = Profile::NULL_SCHEME; // The UE encrypts nothing for the HN.
        traits.parameters = {
            {"grace",
             "Old aliases kept",
             "Whether the HN keeps an alias until the UE has used the next: 1 or 0",
             ProtocolParameter::Kind::COUNT,
             /* initial */ 1,
             /* min */ 0,
             /* max */ 1}};
        return traits;
    }

    bool m_hasGrace;
};

} // namespace

int
main(int argc, char* argv[])
{
    RegisterProtocol(std::make_shared<Rolling>());
    return Main(argc, argv);
}
