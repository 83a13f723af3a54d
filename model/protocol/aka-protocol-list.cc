// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-protocol-list.h"

#include "ns3/aka-5g-aka-fs.h"
#include "ns3/aka-5g-aka-prime.h"
#include "ns3/aka-beyond-5g.h"
#include "ns3/aka-ddaip-like.h"
#include "ns3/aka-eap-aka-prime.h"
#include "ns3/aka-multi-imsi-like.h"
#include "ns3/aka-plus-like.h"
#include "ns3/aka-pmsi-like.h"
#include "ns3/aka-protocol-2.h"
#include "ns3/aka-sqn-fix-like.h"
#include "ns3/aka-symmetric-like.h"
#include "ns3/aka-tsa-like.h"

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
            std::make_shared<BeyondFiveG>(),
            std::make_shared<PmsiLike>(),
            std::make_shared<MultiImsiLike>(),
            std::make_shared<DdaipLike>(),
            std::make_shared<SqnFixLike>(),
            std::make_shared<SymmetricLike>(),
            std::make_shared<AkaPlusLike>(),
            std::make_shared<TsaLike>()};
}

} // namespace ns3::aka
