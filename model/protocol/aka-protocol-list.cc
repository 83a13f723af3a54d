// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-list.h"

#include "ns3/aka-5g-aka-prime.h"
#include "ns3/aka-protocol-2.h"

namespace ns3::aka
{

ProtocolList
MakeBuiltInProtocols()
{
    return {std::make_shared<FiveGAka>(),
            std::make_shared<FiveGAkaPrime>(),
            std::make_shared<ProtocolOne>(),
            std::make_shared<ProtocolTwo>()};
}

} // namespace ns3::aka
