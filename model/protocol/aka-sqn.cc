// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-sqn.h"

#include <boost/endian/conversion.hpp>

namespace ns3::aka
{

namespace
{

template <typename Used>
auto
FindSlot(Used& used, uint8_t ind)
{
    if (ind >= Sqn::SLOTS)
    {
        throw std::out_of_range("an IND has only five bits");
    }
    return std::find_if(used.begin(), used.end(), [ind](uint64_t sqn) {
        return sqn % Sqn::SLOTS == ind;
    });
}

} // namespace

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
    : m_highest(at),
      m_firstSeq(at.seq)
{
}

uint64_t
SqnArray::GetSlot(uint8_t ind) const
{
    const auto used = FindSlot(m_used, ind);
    return used == m_used.end() ? m_firstSeq : *used >> Sqn::IND_BITS;
}

void
SqnArray::SetSlot(const Sqn& sqn)
{
    const auto used = FindSlot(m_used, sqn.ind);
    (used == m_used.end() ? m_used.emplace_back() : *used) = sqn.seq << Sqn::IND_BITS | sqn.ind;
    if (m_slots)
    {
        m_slots->at(sqn.ind) = sqn.seq;
    }
}

const SqnArray::Slots&
SqnArray::GetSlots() const
{
    Slots& slots = m_slots.Provide();
    slots.fill(m_firstSeq);
    for (const uint64_t used : m_used)
    {
        slots[used % Sqn::SLOTS] = used >> Sqn::IND_BITS;
    }
    return slots;
}

bool
SqnArray::Accept(const Sqn& sqn, const SqnRules& rules)
{
    if (rules.MayFollow(sqn.seq, m_highest.seq))
    {
        m_highest = sqn;
    }
    else if (rules.policy != SqnPolicy::ARRAY || sqn.seq > m_highest.seq ||
             sqn.seq <= GetSlot(sqn.ind) || (rules.age && m_highest.seq - sqn.seq >= *rules.age))
    {
        return false;
    }
    else if (sqn.seq == m_highest.seq)
    {
        m_highest.ind = std::max(m_highest.ind, sqn.ind);
    }
    SetSlot(sqn);
    return true;
}

} // namespace ns3::aka
