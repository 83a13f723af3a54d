// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-sqn.h"

#include <boost/endian/conversion.hpp>

namespace ns3::aka
{

Sqn
Sqn::Decode(const SqnBytes& bytes)
{
    const uint64_t value = boost::endian::load_big_u48(bytes.data());
    return {value >> IND_BITS, static_cast<uint8_t>(value % SLOTS)};
}

SqnBytes
Sqn::Encode() const
{
    SqnBytes bytes{};
    boost::endian::store_big_u48(bytes.data(), seq << IND_BITS | ind);
    return bytes;
}

bool
SqnRules::MayFollow(uint64_t seq, uint64_t highest) const
{
    return seq > highest && seq - highest <= (policy == SqnPolicy::STRICT ? 1 : delta);
}

SqnArray::SqnArray(const Sqn& at)
    : m_highest(at)
{
    m_slots.fill(at.seq);
}

bool
SqnArray::Accept(const Sqn& sqn, const SqnRules& rules)
{
    if (rules.MayFollow(sqn.seq, m_highest.seq))
    {
        m_highest = sqn;
    }
    else if (rules.policy != SqnPolicy::ARRAY || sqn.seq > m_highest.seq ||
             sqn.seq <= m_slots.at(sqn.ind) || (rules.age && m_highest.seq - sqn.seq >= *rules.age))
    {
        return false;
    }
    else if (sqn.seq == m_highest.seq)
    {
        m_highest.ind = std::max(m_highest.ind, sqn.ind);
    }
    m_slots.at(sqn.ind) = sqn.seq;
    return true;
}

} // namespace ns3::aka
