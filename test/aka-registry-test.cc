// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-test.h"

#include "ns3/aka-5g-aka.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-options.h"
#include "ns3/aka-protocol-registry.h"
#include "ns3/aka-strings.h"

namespace ns3::aka::test
{
namespace
{

struct Named : FiveGAka
{
    explicit Named(const std::string& name)
        : FiveGAka({name, "Mine"})
    {
    }
};

std::string
Expand(const std::string& option, const std::string& keyword)
{
    return Join(FindOption(option).ExpandKeyword(keyword), " ");
}

AKA_TEST(AllKeepsItsMeaningEvenIfAUsersProtocolHasANewerName)
{
    const std::string papers = "5g-aka 5g-aka-prime protocol-1 protocol-2";
    AKA_EXPECT_EQ(Expand("profile", "all"), "A B null");
    AKA_EXPECT_EQ(Expand("profile", "every"), "A B null ml-kem hybrid");
    AKA_EXPECT_EQ(Expand("protocol", "all"), papers);
    AKA_EXPECT_EQ(GetProtocols().size(), 4);

    const auto own = std::make_shared<Named>("5g-aka-fs");
    RegisterProtocol(own);
    AKA_EXPECT_EQ(Expand("protocol", "all"), papers + " 5g-aka-fs");
    AKA_EXPECT_EQ(Expand("protocol", "every"),
                  papers +
                      " eap-aka-prime eap-aka-prime-fs beyond-5g pmsi-like multi-imsi-like "
                      "ddaip-like sqn-fix-like symmetric-like aka-plus-like tsa-like 5g-aka-fs");
    AKA_EXPECT(GetProtocols().at(4) == own && GetKnownProtocols().Find("5g-aka-fs") == own);
    AKA_EXPECT_ERROR(RegisterProtocol(own), "a new name");
    AKA_EXPECT_ERROR(RegisterProtocol(std::make_shared<Named>("protocol-1")), "a new name");
}

} // namespace
} // namespace ns3::aka::test
