// SPDX-License-Identifier: GPL-2.0-only

// NIST's known answers for ML-KEM-768, where libsodium and the optional folder are there.

#include "support/aka-memory-network.h"
#include "support/aka-rows.h"
#include "support/aka-test.h"

#include "ns3/aka-kem.h"

namespace ns3::aka::test
{
namespace
{

AKA_TEST(AllKnownAnswers)
{
    if (!IsKemAvailable(Arithmetic::REAL))
    {
        Skip("this build has no ML-KEM");
    }
    Crypto crypto(Seed{});
    const auto rows = ReadRows(SharedFile("vectors/mlkem768.csv"), "op");
    AKA_EXPECT_EQ(rows.size(), 12);
    for (Row row : rows)
    {
        const Trying trying(row["op"] + " " + row["note"]);
        if (row["op"] == "keygen")
        {
            const KemKeys keys = crypto.MakeKemKeys(Hex<KemSeed>(row["seed"]));
            AKA_EXPECT_EQ(ToHex(keys.publicKey), row["ek"]);
            AKA_EXPECT_EQ(ToHex(keys.privateKey), row["dk"]);
            AKA_EXPECT_EQ(ToHex(GetKemPublicKey(keys.privateKey)), row["ek"]);
        }
        else if (row["op"] == "encaps")
        {
            const auto made = Require(crypto.Encapsulate(Hex(row["ek"]), Hex<KemRandom>(row["m"])));
            AKA_EXPECT_EQ(ToHex(made.ciphertext), row["c"]);
            AKA_EXPECT_EQ(ToHex(made.secret), row["k"]);
        }
        else if (row["op"] == "decaps")
        {
            AKA_EXPECT_EQ(ToHex(Require(crypto.Decapsulate(Hex(row["dk"]), Hex(row["c"])))),
                          row["k"]);
        }
        else
        {
            AKA_EXPECT(!crypto.Encapsulate(Hex(row["ek"]), {}));
        }
    }
}

} // namespace
} // namespace ns3::aka::test
