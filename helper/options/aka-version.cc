// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-version.h"

namespace ns3::aka
{

std::string
GetModuleVersion()
{
    return AKA_VERSION;
}

std::string
GetNs3Version()
{
    return AKA_NS3_VERSION;
}

} // namespace ns3::aka
