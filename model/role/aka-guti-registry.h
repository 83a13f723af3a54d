// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GUTI_REGISTRY_H
#define AKA_GUTI_REGISTRY_H

#include "ns3/aka-events.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-nas-security.h"
#include "ns3/aka-number-map.h"
#include "ns3/aka-protocol.h"
#include "ns3/aka-state-writer.h"

#include <deque>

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
        const uint64_t imsi = ToKey(record.supi);
        const uint32_t index = m_byImsi.Find(imsi).value_or(m_records.size());
        const bool isNew = m_byImsi.Set(imsi, index);
        // A UE can name any TMSI in its request, but it must not take over another subscriber's
        // TMSI.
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
            m_byTmsi.Erase(m_records[index].tmsi);
            m_records[index] = std::move(record);
        }
        const Record& stored = m_records[index];
        const bool isTmsiFree = m_byTmsi.Set(stored.tmsi, index);
        AKA_ASSERT(isTmsiFree);
        if (stored.oldTmsi)
        {
            m_byTmsi.Set(*stored.oldTmsi, index);
        }
    }

    /// Finds a record by its new or its old TMSI.
    [[nodiscard]] Record* Find(uint32_t tmsi)
    {
        const auto found = m_byTmsi.Find(tmsi);
        return found ? &m_records[*found] : nullptr;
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
            m_byTmsi.Erase(*record.oldTmsi);
            record.oldTmsi.reset();
        }
    }

    std::deque<Record> m_records; ///< A vector would need twice the memory while it grows
    NumberMap<uint64_t, uint32_t> m_byImsi;
    NumberMap<uint32_t, uint32_t> m_byTmsi;
};

} // namespace ns3::aka

#endif // AKA_GUTI_REGISTRY_H
