// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-identity.h"

#include <ostream>

namespace ns3::aka
{

namespace
{

constexpr size_t MCC_DIGITS = 3;
constexpr size_t MAX_IMSI_DIGITS = 15;
constexpr size_t MNC_OFFSET_IN_SNN = 6;
constexpr size_t MCC_OFFSET_IN_SNN = 13;
constexpr uint8_t FILLER = 0xf;
constexpr uint8_t SUCI_OF_IMSI = 0x01;
constexpr uint8_t GUTI = 0xf2;

bool
AreDigits(std::string_view text)
{
    return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Converts the low nibble to a digit. A nibble above 9 gives a character that AreDigits() rejects.
char
ToDigit(int nibble)
{
    return static_cast<char>('0' + (nibble & 0xf));
}

uint8_t
Pack(char low, char high)
{
    return static_cast<uint8_t>((low - '0') | (high - '0') << 4);
}

} // namespace

std::optional<Plmn>
Plmn::Parse(std::string_view text)
{
    if ((text.size() != 6 && text.size() != 7) || text[MCC_DIGITS] != '-')
    {
        return std::nullopt;
    }
    const auto mcc = text.substr(0, MCC_DIGITS);
    const auto mnc = text.substr(MCC_DIGITS + 1);
    if (!AreDigits(mcc) || !AreDigits(mnc))
    {
        return std::nullopt;
    }
    Plmn plmn;
    plmn.m_bytes = {{Pack(mcc[0], mcc[1]),
                     Pack(mcc[2], mnc.size() == 3 ? mnc[2] : ToDigit(FILLER)),
                     Pack(mnc[0], mnc[1])}};
    return plmn;
}

std::optional<Plmn>
Plmn::Decode(const PlmnBytes& bytes)
{
    Plmn plmn;
    plmn.m_bytes = bytes;
    return AreDigits(plmn.GetMcc()) && AreDigits(plmn.GetMnc()) ? std::optional(plmn)
                                                                : std::nullopt;
}

std::string
Plmn::GetMcc() const
{
    return {ToDigit(m_bytes[0]), ToDigit(m_bytes[0] >> 4), ToDigit(m_bytes[1])};
}

std::string
Plmn::GetMnc() const
{
    std::string mnc{ToDigit(m_bytes[2]), ToDigit(m_bytes[2] >> 4)};
    if (m_bytes[1] >> 4 != FILLER)
    {
        mnc += ToDigit(m_bytes[1] >> 4);
    }
    return mnc;
}

std::string
Plmn::ToString() const
{
    return GetMcc() + '-' + GetMnc();
}

std::string
Plmn::GetName() const
{
    const std::string mnc = GetMnc();
    const std::string mcc = GetMcc();
    std::string name = "5G:mnc000.mcc000.3gppnetwork.org";
    std::copy(mnc.begin(), mnc.end(), &name[MNC_OFFSET_IN_SNN + 3 - mnc.size()]);
    std::copy(mcc.begin(), mcc.end(), &name[MCC_OFFSET_IN_SNN]);
    return name;
}

Supi::Supi(std::string imsi, const Plmn& home)
    : m_imsi(std::move(imsi)),
      m_home(home)
{
}

std::optional<Supi>
Supi::Parse(std::string_view imsi, const Plmn& home)
{
    const std::string prefix = home.GetMcc() + home.GetMnc();
    if (imsi.size() <= prefix.size() || imsi.size() > MAX_IMSI_DIGITS || !AreDigits(imsi) ||
        imsi.substr(0, prefix.size()) != prefix)
    {
        return std::nullopt;
    }
    return Supi(std::string(imsi), home);
}

std::optional<Supi>
Supi::DecodeMsin(ByteView bcd, const Plmn& home)
{
    std::string imsi = home.GetMcc() + home.GetMnc();
    for (size_t at = 0; at < bcd.size(); ++at)
    {
        imsi += ToDigit(bcd[at]);
        if (bcd[at] >> 4 != FILLER || at + 1 < bcd.size())
        {
            imsi += ToDigit(bcd[at] >> 4);
        }
    }
    return Parse(imsi, home);
}

Bytes
Supi::EncodeMsin() const
{
    Bytes bcd;
    bcd.reserve(MAX_IMSI_DIGITS / 2);
    for (size_t at = MCC_DIGITS + m_home.GetMnc().size(); at < m_imsi.size(); at += 2)
    {
        bcd.push_back(Pack(m_imsi[at], at + 1 < m_imsi.size() ? m_imsi[at + 1] : ToDigit(FILLER)));
    }
    return bcd;
}

Bytes
Suci::Encode() const
{
    const std::array<uint8_t, 1> type{SUCI_OF_IMSI};
    const std::array<uint8_t, 4> routingAndScheme{0xf0, 0xff, scheme, keyId};
    return Join({type, home.Encode(), routingAndScheme, output});
}

std::optional<Suci>
Suci::Decode(ByteView identity)
{
    constexpr uint8_t FORMAT_AND_TYPE = 0x77;
    ByteReader reader(identity);
    const uint8_t type = reader.TakeByte() & FORMAT_AND_TYPE;
    const auto home = Plmn::Decode(reader.Take<PlmnBytes>());
    reader.Take(2); // routing indicator
    const uint8_t scheme = reader.TakeByte() & 0xf;
    const uint8_t keyId = reader.TakeByte();
    if (!reader.IsGood() || type != SUCI_OF_IMSI || !home)
    {
        return std::nullopt;
    }
    return Suci{*home, scheme, keyId, reader.TakeRest().Copy()};
}

size_t
Suci::GetHash() const
{
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(output.data()), output.size()});
}

Bytes
Guti::Encode() const
{
    const auto amfBytes = BigEndian32(amf);
    return Join(
        {ByteView(&GUTI, 1), network.Encode(), ByteView(amfBytes).Slice(1, 3), BigEndian32(tmsi)});
}

std::optional<Guti>
Guti::Decode(ByteView identity)
{
    constexpr uint8_t TYPE = 0x07;
    ByteReader reader(identity);
    if ((reader.TakeByte() & TYPE) != (GUTI & TYPE))
    {
        return std::nullopt;
    }
    const auto network = Plmn::Decode(reader.Take<PlmnBytes>());
    const uint32_t region = reader.TakeByte();
    const uint32_t amf = region << 16 | reader.TakeU16();
    const uint32_t tmsi = reader.TakeU32();
    if (!reader.IsGood() || reader.GetRemaining() > 0 || !network)
    {
        return std::nullopt;
    }
    return Guti{*network, amf, tmsi};
}

uint32_t
GetNetworkNumber(std::string_view snn)
{
    uint32_t number = 0;
    for (const size_t start : {MCC_OFFSET_IN_SNN, MNC_OFFSET_IN_SNN})
    {
        for (const char digit : snn.substr(std::min(start, snn.size()), 3))
        {
            number = number * 10 + (digit & 0xf);
        }
    }
    return number;
}

std::ostream&
operator<<(std::ostream& out, const Plmn& plmn)
{
    return out << plmn.ToString();
}

std::ostream&
operator<<(std::ostream& out, const Supi& supi)
{
    return out << supi.GetImsi();
}

} // namespace ns3::aka
