// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GUTI_REGISTRY_H
#define AKA_GUTI_REGISTRY_H

#include "ns3/aka-events.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-nas-security.h"
#include "ns3/aka-protocol.h"
#include "ns3/aka-state-writer.h"

#include <unordered_map>

namespace ns3::aka
{

/// What an SN keeps for the UEs to which it has assigned a GUTI: one record for each subscriber.
class GutiRegistry
{
  public:
    struct Record
    {
        Supi supi;
        Peer home;
        const SessionProtocol* protocol;
        NasSecurity security;
        uint32_t tmsi;
        /// The TMSI with which the UE registered. It stays valid until the UE has acknowledged the
        /// new one (TS 24.501 5.5.1.2.8).
        std::optional<uint32_t> oldTmsi;
        Suci suci{}; ///< Is kept only under CoreQuirks::asksByOldSuci
    };

    /// Replaces the subscriber's record, if there is one.
    void Store(Record record)
    {
        const auto [entry, isNew] = m_byImsi.try_emplace(record.supi.GetImsi(), m_records.size());
        const size_t index = entry->second;
        // A UE can name any TMSI in its request, but it must not take over that of another
        // subscriber.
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

    /// Finds a record by its new or its old TMSI. The pointer is valid until the next Store().
    [[nodiscard]] Record* Find(uint32_t tmsi)
    {
        const auto found = m_byTmsi.find(tmsi);
        return found == m_byTmsi.end() ? nullptr : &m_records[found->second];
    }

    /// Notes that the UE has received this TMSI, so that its old one is no longer valid.
    void Acknowledge(uint32_t tmsi)
    {
        if (Record* record = Find(tmsi); record && record->tmsi == tmsi)
        {
            ForgetOldTmsi(*record);
        }
    }

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const
    {
        StateWriter write(out);
        for (const Record& record : m_records)
        {
            write(record.supi.EncodeMsin(), record.security, record.tmsi, record.oldTmsi);
            write(record.suci.output);
        }
    }

  private:
    void ForgetOldTmsi(Record& record)
    {
        if (record.oldTmsi)
        {
            m_byTmsi.erase(*record.oldTmsi);
            record.oldTmsi.reset();
        }
    }

    std::vector<Record> m_records;
    std::unordered_map<std::string, size_t> m_byImsi;
    std::unordered_map<uint32_t, size_t> m_byTmsi;
};

} // namespace ns3::aka

#endif // AKA_GUTI_REGISTRY_H
