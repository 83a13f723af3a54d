// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-profiles.h"

#include "ns3/aka-kem.h"

namespace ns3::aka
{

namespace
{

constexpr uint8_t BEFORE_PROPRIETARY_SCHEMES = 0x0b; // TS 33.501 C.1

/// The four proprietary schemes are all taken, so with ML-KEM this bit of the key identifier marks
/// a proprietary format.
constexpr uint8_t PROPRIETARY_KEY = 0x80;

} // namespace

Profile
ChooseProfile(const ProtocolTraits& traits, Profile wanted)
{
    return traits.fixedProfile.value_or(wanted);
}

bool
NeedsKem(const ProtocolTraits& traits, Profile wanted)
{
    return HasKem(ChooseProfile(traits, wanted));
}

std::optional<std::string>
FindProfileConflict(const ProtocolTraits& traits, Profile profile)
{
    if (traits.fixedProfile)
    {
        return std::nullopt;
    }
    if (profile == Profile::NULL_SCHEME && !traits.allowsNullProfile)
    {
        return traits.name + " needs the key of an encrypted SUCI";
    }
    if (profile == Profile::ML_KEM && !traits.allowsMlKemProfile)
    {
        return traits.name + " needs a SUCI with a key on a curve";
    }
    return std::nullopt;
}

Bytes
MakeHomeKemKey(const Seed& seed, Arithmetic arithmetic)
{
    if (!IsKemAvailable(arithmetic))
    {
        return {};
    }
    Crypto crypto(seed, arithmetic);
    crypto.SelectStream(UINT64_MAX);
    return crypto.MakeKemKeys(crypto.Random<KemSeed>(Draw::HN_RANDOM)).privateKey;
}

HomePublicKey
MakeHomePublicKey(Crypto& crypto, const HomePrivateKeys& keys, Profile profile)
{
    if (HasKem(profile) && keys.kem.empty())
    {
        throw std::runtime_error(KEM_ADVICE);
    }
    return {profile,
            HasCurve(profile) ? crypto.GetPublicKey(GetCurve(profile), keys.Get(profile)) : Bytes(),
            HasKem(profile) ? GetKemPublicKey(keys.kem).Copy() : Bytes()};
}

std::optional<Profile>
FindProfile(const Suci& suci, const SuciFormat& format)
{
    const Profile profile{static_cast<uint8_t>(suci.keyId & ~PROPRIETARY_KEY)};
    if (profile > Profile::HYBRID || (profile == Profile::NULL_SCHEME && format.isProprietary))
    {
        return std::nullopt;
    }
    const Suci expected = MakeEmptySuci(suci.home, profile, format);
    return suci.scheme == expected.scheme && suci.keyId == expected.keyId ? std::optional(profile)
                                                                          : std::nullopt;
}

Suci
MakeEmptySuci(const Plmn& home, Profile profile, const SuciFormat& format)
{
    Suci suci{home, static_cast<uint8_t>(profile), static_cast<uint8_t>(profile), {}};
    if (format.isProprietary || HasKem(profile))
    {
        suci.scheme += BEFORE_PROPRIETARY_SCHEMES;
    }
    if (format.isProprietary && HasKem(profile))
    {
        suci.keyId |= PROPRIETARY_KEY;
    }
    return suci;
}

} // namespace ns3::aka
