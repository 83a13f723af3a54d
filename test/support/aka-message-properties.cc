// SPDX-License-Identifier: GPL-2.0-only

#include "aka-memory-network.h"
#include "aka-properties.h"

#include "ns3/aka-kem.h"
#include "ns3/aka-profiles.h"

#include <utility>

namespace ns3::aka::test
{
namespace
{

/// Takes a choice among `count` out of `bits`.
unsigned
Choose(uint32_t& bits, unsigned count)
{
    return std::exchange(bits, bits / count) % count;
}

/// Lists the protocols, and the values of their parameters that bring other messages.
std::vector<const char*>
ListVariants()
{
    std::vector<const char*> variants{"sqn-fix-like fix=1", "sqn-fix-like fix=2"};
    variants.insert(variants.end(), EVERY_PROTOCOL.begin(), EVERY_PROTOCOL.end());
    return variants;
}

/// One interference with the exchange.
struct Meddling
{
    explicit Meddling(ByteReader& reader)
    {
        uint32_t bits = reader.TakeU16();
        target = Choose(bits, 20);
        source = Choose(bits, 16);
        keepsOriginal = Choose(bits, 2) == 1;
        isTurnedBack = Choose(bits, 4) == 3;
        delay = std::array<Duration, 4>{
            {{}, {}, std::chrono::milliseconds(45), std::chrono::seconds(7)}}[Choose(bits, 4)];
        const size_t size = reader.TakeByte();
        bytes = reader.Take(std::min(size, reader.GetRemaining()));
    }

    /// The bytes as they are, or laid over a true message so that deep checks are reached.
    [[nodiscard]] Bytes Forge(const std::vector<Transit>& sent) const
    {
        if (source == 0)
        {
            return bytes.Copy();
        }
        Bytes forged = sent[sent.size() - 1 - (source < 8 ? 0 : (source - 7) % sent.size())].bytes;
        for (ByteReader edits(bytes); edits.GetRemaining() >= 2;)
        {
            uint8_t& byte = forged[edits.TakeByte() % forged.size()];
            byte ^= edits.TakeByte();
        }
        return forged;
    }

    size_t target; ///< Among the messages on the link
    size_t source;
    bool keepsOriginal;
    bool isTurnedBack;
    Duration delay;
    ByteView bytes;
};

/// The first bytes choose a network. The rest say how to meddle with its messages on one link.
void
CheckRoles(ByteView bytes, Link link)
{
    ByteReader reader(bytes);
    uint32_t bits = reader.TakeU16();
    const std::vector<const char*> variants = ListVariants();
    const char* protocol = variants.at(Choose(bits, variants.size()));
    Rules rules(static_cast<RuleSet>(Choose(bits, 3)));
    rules.maxAttempts = 2;
    rules.resync = static_cast<ResyncFlow>(Choose(bits, 2));
    rules.securityMode = static_cast<SecurityMode>(Choose(bits, 2));
    rules.responseCache = Choose(bits, 2) == 0;
    Subscriber card = MakeSubscriber(1000 * Choose(bits, 2));
    const bool isImpostor = Choose(bits, 4) == 3;
    card.credentials.k[0] ^= isImpostor ? 1 : 0;
    const Profile profile = std::array{Profile::A, Profile::B, Profile::HYBRID}[Choose(bits, 3)];
    rules.core = static_cast<CoreKind>(Choose(bits, 2));
    // Real cryptography is chosen seldom, because it is slow.
    const bool needsKem = HasKem(profile) || protocol == std::string("beyond-5g");
    const bool isReal = Choose(bits, 32) == 1 && (!needsKem || IsKemAvailable(Arithmetic::REAL));

    constexpr size_t MAX_MEDDLINGS = 4;
    std::vector<Meddling> meddlings;
    while (reader.GetRemaining() > 0 && meddlings.size() < MAX_MEDDLINGS)
    {
        meddlings.emplace_back(reader);
    }

    MemoryNetwork network(protocol, rules, {}, isReal ? Arithmetic::REAL : Arithmetic::FAST);
    std::vector<Transit> sent;
    network.fate = [&](const Transit& message) {
        if (message.link != link)
        {
            return DELIVER;
        }
        sent.push_back(message);
        bool isKept = true;
        for (const Meddling& meddling : meddlings)
        {
            if (meddling.target + 1 == sent.size())
            {
                Transit forged = message;
                forged.bytes = meddling.Forge(sent);
                forged.receiver = meddling.isTurnedBack ? message.sender : message.receiver;
                network.Post(forged, meddling.delay);
                isKept = isKept && meddling.keepsOriginal;
            }
        }
        return isKept ? DELIVER : DROP;
    };
    network.AddUe(card, MakeSubscriber(), profile);
    network.Run();
    network.Register(); // A protocol with memory may take another path the second time.
    network.Run();

    // The SN believes what comes over the core, so there only the UE's verdict can be held to.
    const std::string fault =
        network.FindFault() + (link == Link::RADIO ? network.FindUnfoundedTrust() : "");
    Ensure(fault.empty(), fault);
    Ensure(!isImpostor || (network.CountSuccesses() == 0 &&
                           network.GetEvents<event::HomeAuthenticated>().empty()),
           "a card with the wrong key was authenticated");
}

std::vector<Bytes>
Deframe(ByteView stream, size_t segment)
{
    Deframer deframer;
    std::vector<Bytes> messages;
    for (ByteReader reader(stream); reader.GetRemaining() > 0;)
    {
        deframer.Feed(reader.Take(std::min(segment, reader.GetRemaining())));
        while (auto message = deframer.Next())
        {
            messages.push_back(std::move(*message));
        }
    }
    return messages;
}

void
CheckRadioBytes(ByteView bytes)
{
    if (const auto message = DecodeNas(bytes))
    {
        const Bytes canonical = EncodeNas(*message);
        const auto again = DecodeNas(canonical);
        Ensure(again && again->index() == message->index() && EncodeNas(*again) == canonical,
               "a NAS message does not read back");
    }
    CheckRoles(bytes, Link::RADIO);
}

void
CheckCoreBytes(ByteView bytes)
{
    if (const auto message = DecodeCore(bytes))
    {
        const Bytes canonical = EncodeCore(*message);
        const auto again = DecodeCore(canonical);
        Ensure(again && canonical.size() == bytes.size() && EncodeCore(*again) == canonical,
               "a core message does not read back");
    }
    const auto messages = Deframe(bytes, SIZE_MAX);
    Ensure(messages == Deframe(bytes, 1 + bytes.size() % 7), "frames depend on how they are cut");
    Bytes stream;
    for (const Bytes& message : messages)
    {
        Append(stream, Frame(message));
    }
    Ensure(AreEqual(stream, bytes.Slice(0, stream.size())), "frames differ from their stream");
    CheckRoles(bytes, Link::CORE);
}

std::vector<Bytes>
RecordMessages(Link link)
{
    std::vector<Bytes> samples;
    for (const char* protocol : ListVariants())
    {
        MemoryNetwork network(protocol);
        network.AddUe(MakeSubscriber(1000));
        network.Run();
        for (const Transit& message : network.GetSent())
        {
            if (message.link == link)
            {
                samples.push_back(message.bytes);
            }
        }
    }
    return samples;
}

} // namespace

Property
MakeNasProperty()
{
    return {CheckRadioBytes, RecordMessages(Link::RADIO)};
}

Property
MakeCoreProperty()
{
    return {CheckCoreBytes, RecordMessages(Link::CORE)};
}

} // namespace ns3::aka::test
