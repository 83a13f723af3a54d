// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NGAP_WRITER_H
#define AKA_NGAP_WRITER_H

#include "ns3/aka-capture-reader.h"

#include <map>

namespace ns3::aka::capture
{

/// Makes captures of NGAP over SCTP, for the benchmark and the tests of `aka capture`.
class NgapWriter
{
  public:
    /// One direction of an association.
    struct Path
    {
        uint32_t source;
        uint32_t destination;
        uint32_t tag;
    };

    /// Gives the direction in which the message travels, on an association of its own gNB. All
    /// ports are 38412.
    [[nodiscard]] static Path FindPath(const CapturedMessage& message)
    {
        constexpr uint32_t AMF = 0x0a010000;
        const uint32_t gnb = AMF + 1 + message.association;
        return message.IsUplink() ? Path{gnb, AMF, 2 * gnb} : Path{AMF, gnb, 2 * gnb + 1};
    }

    /// Encodes the NGAP message with only its UE ids, its NAS message and its user location, in
    /// aligned PER (TS 38.413 9.4).
    [[nodiscard]] static Bytes Encode(const CapturedMessage& message)
    {
        constexpr std::array<uint8_t, 4> PROCEDURES{15, 46, 4, 14}; // In the order of Carrier
        Bytes elements;
        uint8_t count = 0;
        const auto add = [&](uint8_t id, const Bytes& value) {
            Append(elements, Join({Bytes{0, id, 0}, WithLength(value)}));
            ++count;
        };
        if (message.carrier != Carrier::INITIAL)
        {
            add(10, Join({Bytes{0x60}, BigEndian32(message.ueId + 1000)}));
        }
        add(85, Join({Bytes{0xc0}, BigEndian32(message.ueId)}));
        if (!message.nas.empty())
        {
            add(38, WithLength(message.nas));
        }
        if (message.IsUplink())
        {
            const PlmnBytes plmn = message.serving.value_or(Plmn()).Encode();
            add(121, Join({Bytes{0x40}, plmn, Bytes{0, 0, 0, 1, 0}, plmn, Bytes{0, 0, 1}}));
        }
        return Join({Bytes{0, PROCEDURES.at(static_cast<size_t>(message.carrier)), 0x40},
                     WithLength(Join({Bytes{0, 0, count}, elements}))});
    }

    /// Adds a packet with a DATA chunk for each NGAP message. The checksums are left at zero.
    void AddPacket(Nanoseconds time, const Path& path, const std::vector<Bytes>& messages)
    {
        constexpr uint16_t PORT = 38412;
        constexpr uint32_t NGAP = 60;
        Bytes sctp = Join({BigEndian16(PORT), BigEndian16(PORT), BigEndian32(path.tag), Bytes(4)});
        for (const Bytes& message : messages)
        {
            const uint32_t tsn = m_nextTsn[path.tag]++;
            Append(sctp,
                   Join({Bytes{0, 3},
                         BigEndian16(16 + message.size()),
                         BigEndian32(tsn),
                         BigEndian16(1),
                         BigEndian16(tsn & 0xffff),
                         BigEndian32(NGAP),
                         message,
                         Bytes(-message.size() % 4)}));
        }
        const Bytes packet = Join({Bytes{0x45, 0},
                                   BigEndian16(20 + sctp.size()),
                                   Bytes{0, 0, 0, 0, 64, 132, 0, 0},
                                   BigEndian32(path.source),
                                   BigEndian32(path.destination),
                                   sctp});
        constexpr int64_t SECOND = 1'000'000'000;
        AddWords({static_cast<uint32_t>(time.count() / SECOND),
                  static_cast<uint32_t>(time.count() % SECOND),
                  static_cast<uint32_t>(packet.size()),
                  static_cast<uint32_t>(packet.size())});
        file.append(packet.begin(), packet.end());
    }

    void Add(const CapturedMessage& message)
    {
        AddPacket(message.time, FindPath(message), {Encode(message)});
    }

    NgapWriter()
    {
        // The header says: times in nanoseconds, version 2.4, and packets of bare IPv4.
        AddWords({0xa1b23c4d, 0x00020004, 0, 0, UINT16_MAX, 228});
    }

    std::string file; ///< The contents of the pcap file

  private:
    static Bytes WithLength(const Bytes& value)
    {
        return value.size() < 128 ? Join({Bytes{static_cast<uint8_t>(value.size())}, value})
                                  : Join({BigEndian16(0x8000 | value.size()), value});
    }

    void AddWords(std::initializer_list<uint32_t> words)
    {
        for (const uint32_t word : words)
        {
            const auto bytes = BigEndian32(word);
            file.append(bytes.begin(), bytes.end());
        }
    }

    std::map<uint32_t, uint32_t> m_nextTsn; ///< By tag
};

} // namespace ns3::aka::capture

#endif // AKA_NGAP_WRITER_H
