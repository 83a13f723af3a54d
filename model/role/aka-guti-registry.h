// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GUTI_REGISTRY_H
#define AKA_GUTI_REGISTRY_H

#include "ns3/aka-events.h"
#include "ns3/aka-nas-security.h"
#include "ns3/aka-protocol.h"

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
    };

    /// Replaces the subscriber's record, if there is one.
    void Store(Record record);

    /// Finds a record by its new or its old TMSI. The pointer is valid until the next Store().
    [[nodiscard]] Record* Find(uint32_t tmsi);

    /// Notes that the UE has received this TMSI, so that its old one is no longer valid.
    void Acknowledge(uint32_t tmsi);

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const;

  private:
    void ForgetOldTmsi(Record& record);

    std::vector<Record> m_records;
    std::unordered_map<std::string, size_t> m_byImsi;
    std::unordered_map<uint32_t, size_t> m_byTmsi;
};

} // namespace ns3::aka

#endif // AKA_GUTI_REGISTRY_H
