// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-keyed-random.h"

#include "ns3/random-variable-stream.h"

namespace ns3::aka
{

KeyedRandom
KeyedRandom::FromStream(int64_t stream)
{
    auto source = CreateObject<UniformRandomVariable>();
    if (stream >= 0)
    {
        source->SetStream(stream);
    }
    const auto high = static_cast<uint64_t>(source->GetValue(0, 0x1p32));
    const auto low = static_cast<uint64_t>(source->GetValue(0, 0x1p32));
    return KeyedRandom(high << 32 | low);
}

} // namespace ns3::aka
