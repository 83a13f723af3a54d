// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-list.h"

#include "ns3/aka-5g-aka-fs.h"
#include "ns3/aka-5g-aka-prime.h"
#include "ns3/aka-beyond-5g.h"
#include "ns3/aka-eap-aka-prime.h"
#include "ns3/aka-protocol-2.h"

namespace ns3::aka
{

ProtocolList
MakeBuiltInProtocols()
{
    return {std::make_shared<FiveGAka>(),
            std::make_shared<FiveGAkaPrime>(),
            std::make_shared<ProtocolOne>(),
            std::make_shared<ProtocolTwo>(),
            std::make_shared<EapAkaPrime>(EapAkaPrime::Variant::STANDARD),
            std::make_shared<EapAkaPrime>(EapAkaPrime::Variant::FORWARD_SECRET),
            std::make_shared<FiveGAkaFs>(),
            std::make_shared<BeyondFiveG>()};
}

} // namespace ns3::aka
