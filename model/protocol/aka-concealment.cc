// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-concealment.h"

#include "ns3/aka-data-encapsulation.h"
#include "ns3/aka-profiles.h"

namespace ns3::aka
{

namespace
{

// C0 and the secret Z each consist of the curve's part, followed by ML-KEM's.

size_t
GetCurvePartSize(Profile profile)
{
    return HasCurve(profile) ? GetPointSize(GetCurve(profile)) : 0;
}

Sealed
Seal(Crypto& crypto, const HomePublicKey& key, UeSecrets& secrets, ByteView plaintext)
{
    const Curve curve = GetCurve(key.profile);
    if (HasCurve(key.profile))
    {
        secrets.ephemeralKey = crypto.Random<PrivateKey>(Draw::EPHEMERAL_KEY);
        crypto.Note("ephemeralKey", secrets.ephemeralKey);
    }
    if (!HasKem(key.profile))
    {
        return EciesSeal(crypto, curve, key.point, secrets.ephemeralKey, plaintext);
    }
    const auto kem = crypto.Encapsulate(key.kemKey, crypto.Random<KemRandom>(Draw::EPHEMERAL_KEY));
    if (kem && !HasCurve(key.profile))
    {
        return SealData(crypto, kem->secret, kem->ciphertext, plaintext);
    }
    const auto secret = crypto.Agree(curve, secrets.ephemeralKey, key.point);
    if (!kem || !secret)
    {
        throw std::invalid_argument("the home network's public key is not valid");
    }
    return SealData(crypto,
                    Join({*secret, kem->secret}),
                    Join({crypto.GetPublicKey(curve, secrets.ephemeralKey), kem->ciphertext}),
                    plaintext);
}

/// Decrypts a scheme output. `agree` gives the Diffie-Hellman secret for the UE's point.
template <typename Agree>
std::optional<Opened>
Unseal(Crypto& crypto, Profile profile, Agree agree, ByteView kemKey, ByteView sealed)
{
    ByteReader reader(sealed);
    const ByteView point = reader.Take(GetCurvePartSize(profile));
    const auto secret = HasCurve(profile) ? agree(point) : std::nullopt;
    if (HasCurve(profile) && !secret)
    {
        return std::nullopt;
    }
    const ByteView curvePart = secret ? ByteView(*secret) : ByteView();
    if (!HasKem(profile))
    {
        return OpenData(crypto, curvePart, point.size(), sealed);
    }
    const auto kemPart = crypto.Decapsulate(kemKey, reader.Take(KEM_CIPHERTEXT_SIZE));
    if (!kemPart)
    {
        return std::nullopt;
    }
    return OpenData(crypto,
                    Join({curvePart, *kemPart}),
                    point.size() + KEM_CIPHERTEXT_SIZE,
                    sealed);
}

/// Checks and parses a SUCI. `open` does the decryption: it is called with the profile and with the
/// scheme output minus the trailer.
template <typename Open>
std::optional<Revealed>
RevealWith(const SuciFormat& format, const Suci& suci, Open open)
{
    const auto found = FindProfile(suci, format);
    if (!found || suci.output.size() < format.trailerSize)
    {
        return std::nullopt;
    }
    const Profile profile = *found;
    const bool isNull = profile == Profile::NULL_SCHEME;
    ByteReader output(suci.output);
    const ByteView sealed = output.Take(suci.output.size() - format.trailerSize);
    const std::optional<Opened> opened = isNull ? Opened{sealed.Copy(), {}} : open(profile, sealed);
    if (!opened || opened->plaintext.size() < format.hiddenSize)
    {
        return std::nullopt;
    }
    ByteReader plaintext(opened->plaintext);
    auto supi =
        Supi::DecodeMsin(plaintext.Take(opened->plaintext.size() - format.hiddenSize), suci.home);
    if (!supi)
    {
        return std::nullopt;
    }
    return Revealed{std::move(*supi),
                    profile,
                    sealed.Slice(0, GetCurvePartSize(profile)).Copy(),
                    opened->key,
                    plaintext.TakeRest().Copy(),
                    output.TakeRest().Copy()};
}

} // namespace

Bytes
EncryptForHome(Crypto& crypto, const HomePublicKey& key, ByteView plaintext)
{
    UeSecrets secrets;
    Sealed sealed = Seal(crypto, key, secrets, plaintext);
    secrets.Wipe();
    return std::move(sealed.output);
}

std::optional<Opened>
DecryptAtHome(Crypto& crypto, const HomePrivateKeys& keys, Profile profile, ByteView sealed)
{
    const auto agree = [&](ByteView point) {
        return crypto.Agree(GetCurve(profile), keys.Get(profile), point);
    };
    return Unseal(crypto, profile, agree, keys.kem, sealed);
}

void
UeSecrets::Wipe()
{
    aka::Wipe(ephemeralKey);
    aka::Wipe(eciesKey);
    aka::Wipe(hidden);
    hidden = Bytes();
}

Concealed
Conceal(Crypto& crypto,
        const SuciFormat& format,
        const Supi& supi,
        const HomePublicKey& key,
        Bytes hidden)
{
    Concealed result{MakeEmptySuci(supi.GetHome(), key.profile, format),
                     {key.profile, {}, {}, std::move(hidden)}};
    result.suci.output = Join({supi.EncodeMsin(), result.secrets.hidden});
    if (key.profile != Profile::NULL_SCHEME)
    {
        Sealed sealed = Seal(crypto, key, result.secrets, result.suci.output);
        result.suci.output = std::move(sealed.output);
        result.secrets.eciesKey = sealed.key;
    }
    crypto.Note("suci_output", result.suci.output);
    return result;
}

std::optional<Revealed>
Reveal(Crypto& crypto, const SuciFormat& format, const Suci& suci, const HomePrivateKeys& keys)
{
    return RevealWith(format, suci, [&](Profile profile, ByteView sealed) {
        return DecryptAtHome(crypto, keys, profile, sealed);
    });
}

std::optional<SharedSecret>
Leak::Agree(Crypto& crypto, ByteView a, ByteView b) const
{
    const Curve curve = GetCurve(homeKey.profile);
    for (const PrivateKey& key : privateKeys)
    {
        const Bytes point = crypto.GetPublicKey(curve, key);
        if (AreEqual(point, a) || AreEqual(point, b))
        {
            return crypto.Agree(curve, key, AreEqual(point, a) ? b : a);
        }
    }
    return std::nullopt;
}

std::optional<Revealed>
Leak::Reveal(Crypto& crypto, const SuciFormat& format, const Suci& suci) const
{
    return RevealWith(format, suci, [&](Profile profile, ByteView sealed) {
        const auto agree = [&](ByteView point) { return Agree(crypto, point, homeKey.point); };
        auto opened = Unseal(crypto, profile, agree, {}, sealed);
        for (auto key = kemKeys.begin(); !opened && key != kemKeys.end(); ++key)
        {
            opened = Unseal(crypto, profile, agree, *key, sealed);
        }
        return opened;
    });
}

} // namespace ns3::aka
