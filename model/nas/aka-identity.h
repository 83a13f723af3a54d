// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_IDENTITY_H
#define AKA_IDENTITY_H

#include "ns3/aka-bytes.h"

namespace ns3::aka
{

using PlmnBytes = Octets<3, struct PlmnTag>;

/// A network's country and network codes. 001-01 and 001-001 are different networks.
class Plmn
{
  public:
    /// The test network 001-01.
    Plmn() = default;

    /// Reads "208-93" or "999-123".
    [[nodiscard]] static std::optional<Plmn> Parse(std::string_view text);
    [[nodiscard]] static std::optional<Plmn> Decode(const PlmnBytes& bytes);

    /// TS 24.501 9.11.3.4
    [[nodiscard]] const PlmnBytes& Encode() const
    {
        return m_bytes;
    }

    [[nodiscard]] std::string GetMcc() const;
    [[nodiscard]] std::string GetMnc() const;
    [[nodiscard]] std::string ToString() const;

    /// The serving network name of TS 24.501 9.12.1.
    [[nodiscard]] std::string GetName() const;

    bool operator==(const Plmn& other) const
    {
        return m_bytes == other.m_bytes;
    }

    bool operator!=(const Plmn& other) const
    {
        return !(*this == other);
    }

  private:
    PlmnBytes m_bytes{{0x00, 0xf1, 0x10}};
};

/// A subscriber's permanent identity, an IMSI.
class Supi
{
  public:
    /// Gives nothing unless the IMSI is the home network's digits, then more, and at most 15 in
    /// all.
    [[nodiscard]] static std::optional<Supi> Parse(std::string_view imsi, const Plmn& home);
    [[nodiscard]] static std::optional<Supi> DecodeMsin(ByteView bcd, const Plmn& home);

    [[nodiscard]] const std::string& GetImsi() const
    {
        return m_imsi;
    }

    [[nodiscard]] const Plmn& GetHome() const
    {
        return m_home;
    }

    [[nodiscard]] Bytes EncodeMsin() const;

    bool operator==(const Supi& other) const
    {
        return m_imsi == other.m_imsi && m_home == other.m_home;
    }

    bool operator!=(const Supi& other) const
    {
        return !(*this == other);
    }

  private:
    Supi(std::string imsi, const Plmn& home);

    std::string m_imsi;
    Plmn m_home;
};

/// A concealed identity (TS 23.003 2.2B).
struct Suci
{
    Plmn home;
    uint8_t scheme{0};
    uint8_t keyId{0};
    Bytes output;

    /// As a 5GS mobile identity (TS 24.501 9.11.3.4), with routing indicator 0.
    [[nodiscard]] Bytes Encode() const;

    /// Gives nothing for any other kind of identity.
    [[nodiscard]] static std::optional<Suci> Decode(ByteView identity);

    /// Tells SUCIs apart for an observer. It is no cryptographic hash.
    [[nodiscard]] size_t GetHash() const;
};

/// The MCC and MNC in a serving network name, as one number: 208093 for 208-93.
[[nodiscard]] uint32_t GetNetworkNumber(std::string_view snn);

std::ostream& operator<<(std::ostream& out, const Plmn& plmn);
std::ostream& operator<<(std::ostream& out, const Supi& supi);

} // namespace ns3::aka

#endif // AKA_IDENTITY_H
