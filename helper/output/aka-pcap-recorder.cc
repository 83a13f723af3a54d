// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-recorder.h"
#include "ns3/aka-ue-role.h"

#include "ns3/simulator.h"

#include <boost/endian/buffers.hpp>

namespace ns3::aka
{

namespace
{

/// The link type of Wireshark's "exported PDU" format. The tags before each message name its
/// dissector, its source and its destination.
constexpr uint32_t LINK_TYPE = 252;
constexpr uint16_t TAG_END = 0;
constexpr uint16_t TAG_DISSECTOR = 12;
constexpr uint16_t TAG_SOURCE = 20;
constexpr uint16_t TAG_DESTINATION = 21;

Bytes
Tag(uint16_t tag, ByteView value)
{
    return Join({BigEndian16(tag), Frame(value)});
}

/// Captures each radio message once, as it is sent.
class PcapRecorder : public Recorder
{
  public:
    explicit PcapRecorder(Scenario& scenario)
        : Recorder("pcap", scenario.GetSettings().output.pcap),
          m_serving(scenario.GetPopulation().serving),
          m_snOfUe(scenario.GetApplications().ues.size())
    {
        // The header says: times in nanoseconds, version 2.4, UTC, and records of up to 65535
        // bytes.
        WriteWords({0xa1b23c4d, 0x00040002, 0, 0, UINT16_MAX, LINK_TYPE});
        scenario.GetApplications().AddObserver(*this);
        scenario.onReplay = [this](uint32_t sn, ByteView request) {
            Write(PCAP_ATTACKER, PCAP_FIRST_SN + sn, request);
        };
    }

  private:
    void OnEvent(const Actor& actor, const Event& happened) override
    {
        if (const auto* attempt = std::get_if<event::AttemptStarted>(&happened))
        {
            m_snOfUe[actor.index] =
                std::find(m_serving.begin(), m_serving.end(), attempt->serving) - m_serving.begin();
        }
    }

    void OnSend(const Actor& actor, const Message& message) override
    {
        if (actor.role == RoleKind::UE)
        {
            Write(PCAP_FIRST_UE + actor.index,
                  PCAP_FIRST_SN + m_snOfUe[actor.index],
                  message.bytes);
        }
        else if (message.link == Link::RADIO)
        {
            Write(PCAP_FIRST_SN + actor.index,
                  actor.ue ? PCAP_FIRST_UE + *actor.ue : PCAP_ATTACKER,
                  message.bytes);
        }
    }

    void Write(uint32_t source, uint32_t destination, ByteView message)
    {
        constexpr int64_t SECOND = 1'000'000'000;
        const Bytes record = Join({Tag(TAG_DISSECTOR, std::string("nas-5gs") + '\0'),
                                   Tag(TAG_SOURCE, BigEndian32(source)),
                                   Tag(TAG_DESTINATION, BigEndian32(destination)),
                                   Tag(TAG_END, {}),
                                   message});
        const int64_t now = Simulator::Now().GetNanoSeconds();
        const auto size = static_cast<uint32_t>(record.size());
        WriteWords(
            {static_cast<uint32_t>(now / SECOND), static_cast<uint32_t>(now % SECOND), size, size});
        m_file.Write({reinterpret_cast<const char*>(record.data()), size});
    }

    void WriteWords(std::initializer_list<uint32_t> words)
    {
        for (const uint32_t word : words)
        {
            const boost::endian::little_uint32_buf_t bytes(word);
            m_file.Write({reinterpret_cast<const char*>(bytes.data()), sizeof(bytes)});
        }
    }

    std::vector<Plmn> m_serving;
    std::vector<uint8_t> m_snOfUe;
};

} // namespace

std::unique_ptr<Recorder>
MakePcapRecorder(Scenario& scenario)
{
    return std::make_unique<PcapRecorder>(scenario);
}

} // namespace ns3::aka
