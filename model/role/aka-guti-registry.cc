// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-guti-registry.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-state-writer.h"

namespace ns3::aka
{

void
GutiRegistry::Store(Record record)
{
    const auto [entry, isNew] = m_byImsi.try_emplace(record.supi.GetImsi(), m_records.size());
    const size_t index = entry->second;
    // A UE can name any TMSI in its request, but it must not take over that of another subscriber.
    if (record.oldTmsi && (isNew || Find(*record.oldTmsi) != &m_records[index]))
    {
        record.oldTmsi.reset();
    }
    if (isNew)
    {
        m_records.push_back(std::move(record));
    }
    else
    {
        ForgetOldTmsi(m_records[index]);
        m_byTmsi.erase(m_records[index].tmsi);
        m_records[index] = std::move(record);
    }
    const Record& stored = m_records[index];
    const bool isTmsiFree = m_byTmsi.emplace(stored.tmsi, index).second;
    AKA_ASSERT(isTmsiFree);
    if (stored.oldTmsi)
    {
        m_byTmsi[*stored.oldTmsi] = index;
    }
}

GutiRegistry::Record*
GutiRegistry::Find(uint32_t tmsi)
{
    const auto found = m_byTmsi.find(tmsi);
    return found == m_byTmsi.end() ? nullptr : &m_records[found->second];
}

void
GutiRegistry::Acknowledge(uint32_t tmsi)
{
    if (Record* record = Find(tmsi); record && record->tmsi == tmsi)
    {
        ForgetOldTmsi(*record);
    }
}

void
GutiRegistry::ForgetOldTmsi(Record& record)
{
    if (record.oldTmsi)
    {
        m_byTmsi.erase(*record.oldTmsi);
        record.oldTmsi.reset();
    }
}

void
GutiRegistry::AppendState(Bytes& out) const
{
    StateWriter write(out);
    for (const Record& record : m_records)
    {
        write(record.supi.EncodeMsin(), record.security, record.tmsi, record.oldTmsi);
    }
}

} // namespace ns3::aka
