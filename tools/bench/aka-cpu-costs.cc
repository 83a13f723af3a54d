// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-benchmarks.h"
#include "ns3/aka-kem.h"
#include "ns3/aka-key-derivation.h"

#include <cmath>
#include <ctime>

namespace ns3::aka
{

namespace
{

/// Returns the time of one call of `work` in the fastest of several batches, since other load on
/// the machine can only add time.
template <typename Work>
double
TimeMicroseconds(Work work)
{
    constexpr double BATCH_SECONDS = 0.004;
    constexpr int BATCHES = 12;
    const auto run = [&](uint64_t calls) {
        const std::clock_t start = std::clock();
        for (uint64_t call = 0; call < calls; ++call)
        {
            work();
        }
        return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    };
    uint64_t calls = 1;
    while (run(calls) < BATCH_SECONDS)
    {
        calls *= 2;
    }
    double least = INFINITY;
    for (int batch = 0; batch < BATCHES; ++batch)
    {
        least = std::min(least, run(calls) * 1e6 / static_cast<double>(calls));
    }
    return least;
}

double
ToThreeDigits(double value)
{
    const double scale = std::pow(10, std::max(0.0, 2 - std::floor(std::log10(value))));
    return std::round(value * scale) / scale;
}

} // namespace

CpuCosts
MeasureCpuCosts()
{
    Crypto crypto(Seed{});
    const std::string snn = Plmn().GetName();
    const auto key = crypto.Random<PrivateKey>(Draw::HN_RANDOM);
    // Each result feeds the next call, so no key schedule is reused and no call can be left out.
    auto digest = crypto.Random<Digest>(Draw::HN_RANDOM);
    const auto feed = [&](ByteView result) { digest[0] += result[0] | 1; };

    CpuCosts costs{};
    const auto time = [&](Operation operation, auto work, double operationsInWork = 1) {
        costs.at(static_cast<size_t>(operation)) =
            ToThreeDigits(TimeMicroseconds([&] { feed(work()); }) / operationsInWork);
    };
    const auto timeCurve = [&](Curve curve, Operation keygen, Operation agree) {
        const Bytes point = crypto.GetPublicKey(curve, key);
        time(keygen, [&] { return crypto.GetPublicKey(curve, PrivateKey::From(digest)); });
        time(agree, [&] { return crypto.Agree(curve, PrivateKey::From(digest), point).value(); });
    };
    const auto vector = [&] {
        const Milenage milenage(crypto, {SubscriberKey::From(digest), {}}, {});
        return Join(
            {milenage.F1({}, {}), milenage.F2(), milenage.F3(), milenage.F4(), milenage.F5()});
    };
    const auto msin = [&](Operation as) { return crypto.Ctr(AesKey::From(digest), {}, Ak{}, as); };
    volatile uint64_t counter = 0;

    time(Operation::SHA256, [&] { return crypto.Sha256({digest}); });
    time(Operation::HMAC, [&] { return crypto.Kdf(digest, 0x6b, {snn, Rand{}, Res{}}); });
    time(Operation::ECIES_KDF, [&] { return crypto.X963Kdf(SharedSecret::From(digest), key); });
    time(Operation::MILENAGE, vector, 5);
    time(Operation::ENCRYPT, [&] { return msin(Operation::ENCRYPT); });
    time(Operation::DECRYPT, [&] { return msin(Operation::DECRYPT); });
    timeCurve(Curve::X25519, Operation::X25519_KEYGEN, Operation::X25519_AGREE);
    timeCurve(Curve::P256, Operation::P256_KEYGEN, Operation::P256_AGREE);
    time(Operation::XOR, [&] { return crypto.Xor(Ak::From(digest), key); });
    time(Operation::ADD, [&] {
        counter = counter + 1;
        return Amf{};
    });
    time(Operation::RANDOM, [&] { return crypto.Random<Rand>(Draw::HN_RANDOM); });
    time(Operation::NAS_KDF, [&] { return DeriveNasKey(crypto, AmfKey::From(digest)); });
    time(Operation::NAS_MAC,
         [&] { return crypto.Nia2(NasKey::From(digest), 0, 1, Direction::UPLINK, Rand{}); });
    if (IsKemAvailable(Arithmetic::REAL))
    {
        const KemKeys keys = crypto.MakeKemKeys({});
        const auto encapsulate = [&] {
            return crypto.Encapsulate(keys.publicKey, KemRandom::From(digest)).value().ciphertext;
        };
        const Bytes ciphertext = encapsulate();
        time(Operation::ML_KEM_KEYGEN, [&] {
            return crypto.MakeKemKeys(KemSeed::From(Join({digest, key}))).publicKey;
        });
        time(Operation::ML_KEM_ENCAPS, encapsulate);
        time(Operation::ML_KEM_DECAPS,
             [&] { return crypto.Decapsulate(keys.privateKey, ciphertext).value(); });
    }
    return costs;
}

} // namespace ns3::aka
