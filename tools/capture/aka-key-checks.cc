// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-key-checks.h"

#include "ns3/aka-known-protocols.h"

namespace ns3::aka
{

std::optional<SuciKind>
FindSuciKind(const Suci& suci)
{
    for (const auto& protocol : GetKnownProtocols().protocols)
    {
        const SuciFormat& format = protocol->GetTraits().suciFormat;
        for (const Profile profile : {Profile::NULL_SCHEME, Profile::A, Profile::B})
        {
            if (FindProfile({suci.home, suci.scheme, static_cast<uint8_t>(profile), {}}, format))
            {
                return SuciKind{profile, format};
            }
        }
    }
    return std::nullopt;
}

std::optional<SuciContents>
OpenSuci(Crypto& crypto, const Suci& suci, const SuciKind& kind, const PrivateKey& key)
{
    const auto withoutLast = [](const Bytes& bytes, size_t size) {
        return ByteView(bytes).Slice(0, bytes.size() - std::min(size, bytes.size()));
    };
    const ByteView sealed = withoutLast(suci.output, kind.format.trailerSize);
    const auto opened = kind.profile == Profile::NULL_SCHEME
                            ? Opened{sealed.Copy(), {}}
                            : DecryptAtHome(crypto, {key, key}, kind.profile, sealed);
    if (!opened)
    {
        return std::nullopt;
    }
    const ByteView msin = withoutLast(opened->plaintext, kind.format.hiddenSize);
    return SuciContents{msin.Copy(), Supi::DecodeMsin(msin, suci.home), opened->key};
}

std::string
DescribeBadMsin(ByteView msin)
{
    const auto isDigit = [](uint8_t c) { return c >= '0' && c <= '9'; };
    return !msin.empty() && std::all_of(msin.begin(), msin.end(), isDigit)
               ? "the UE concealed the digits " + std::string(msin.begin(), msin.end()) +
                     " as ASCII, but an MSIN is in BCD, with two digits in each byte"
               : "the UE concealed " + std::to_string(msin.size()) +
                     " bytes that are not an MSIN, which has up to ten digits in BCD";
}

std::optional<Sqn>
OpenAutn(Crypto& crypto, const Milenage& milenage, const Autn& autn)
{
    const SqnBytes sqn = crypto.Xor(SqnBytes::From(autn), milenage.F5());
    return milenage.F1(sqn, Amf::From(autn, SqnBytes::SIZE)) == Mac::Low(autn)
               ? std::optional(Sqn::Decode(sqn))
               : std::nullopt;
}

Credentials
SwapOperatorCode(const Credentials& given, const Op& code)
{
    const auto asOpc = Opc::From(code);
    return {given.k, given.opc == asOpc ? Milenage::DeriveOpc(given.k, code) : asOpc};
}

std::optional<Plmn>
SearchServingNetwork(Crypto& crypto, const CardKeys& keys, const Rand& rand, const ResStar& resStar)
{
    for (int mcc = 0; mcc < 1000; ++mcc)
    {
        const std::string country = std::to_string(1000 + mcc).substr(1) + '-';
        for (int mnc = 0; mnc < 1000; ++mnc)
        {
            const auto network =
                Plmn::Parse(country + std::to_string(1000 + mnc).substr(mnc < 100 ? 2 : 1));
            if (network && DeriveResStar(crypto, keys, network->GetName(), rand) == resStar)
            {
                return network;
            }
        }
    }
    return std::nullopt;
}

} // namespace ns3::aka
